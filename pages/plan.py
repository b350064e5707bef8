"""Plan: which nodes exactly, and how sure is that?"""

import streamlit as st

from multirank_ui.dashboard import plan_forms, shell, show
from multirank_ui.results import plan_tables, planning
from multirank_ui.text import labels

analysis = shell.begin("Plan", "Which nodes exactly, and how sure is that?")

with show.explained():
    plan_forms.constraints(analysis)
    left, right = st.columns(2, gap="medium")
    with left:
        show.heading(
            "Choose a plan",
            "A search tries sets of nodes against the true component sizes. No diamond is better "
            "than another on both goals. Scores can pass 1, because ranking by degree is not the "
            "best possible.",
        )
        plan = plan_forms.choose(analysis)
    removed = planning.flags(analysis, plan.removed)
    with right:
        show.heading("The chosen plan")
        show.sentence(planning.summary(analysis, plan))
        names = planning.listed(analysis, plan, show.MOST_ROWS)
        long = len(names) > 200 or "\n" in names
        st.code(names, language=None, wrap_lines=True, height=130 if long else "content")
        show.download(
            "Download the plan", "plan", lambda: plan_tables.plan_nodes(analysis, removed)
        )
        show.notes(["Each layer's largest component, in nodes:"])
        show.table(
            "plan_layers",
            plan_tables.plan_layers(analysis, removed).iloc[:, :4],
        )
        show.notes([*planning.scale(analysis).notes, labels.PROXY_CAVEAT])

    show.heading(
        "Why is each node there?",
        "What would change if only this node were put back, and its rank in each layer, where 1 "
        "is that layer's first choice. The last columns count the nodes that each largest "
        "component would regain.",
    )
    nodes = plan_tables.plan_nodes(analysis, removed, show.MOST_ROWS)
    show.table("plan_nodes", nodes, lambda: plan_tables.plan_nodes(analysis, removed))

    show.heading(
        "How sure is it?",
        "Field data miss links. Here, some are dropped at random, 100 times over.",
    )
    left, right = st.columns([2, 3], gap="medium")
    with left:
        percent = st.slider(
            "Edges missing", 0, 50, 10, 5, "%d%%", help="The chance that each edge is dropped."
        )
        likely = planning.scored(analysis, plan.removed, percent / 100)
        show.sentence(
            f"If {percent}% of the true edges were never recorded, the plan is forecast to score "
            f"{likely.o_destroy:.2f} for destroying and {likely.o_keep:.2f} for keeping."
        )
        show.notes(
            [
                "The table shows how often each node stays among the consensus's targets. A plan "
                "may differ from those, because it looks beyond ranks."
            ]
        )
    with right:
        often = plan_tables.stability(analysis, removed, percent / 100, show.MOST_ROWS)
        show.table(
            "stability", often, lambda: plan_tables.stability(analysis, removed, percent / 100)
        )
