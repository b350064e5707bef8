"""Plan: which nodes exactly, and how sure is that?"""

import streamlit as st

from multirank_ui.dashboard import network_view, plan_choice, plan_forms, shell, show
from multirank_ui.figures import charts
from multirank_ui.results import findings, holding_up, node_tables, plan_findings, plan_tables
from multirank_ui.settings import node_input
from multirank_ui.text import escaping

WHOLE_TABLE = 40  # rows; a longer one scrolls

analysis = shell.begin("Plan", "Which nodes exactly, and how sure is that?")
settings = analysis.settings

with show.explained():
    plan_forms.question(analysis)
    nodes = plan_choice.chosen_plan(analysis)
    st.markdown(f"**{escaping.markdown(plan_findings.headline(analysis, nodes))}**")
    answer, forecast = st.columns(2, gap="medium")
    with answer:
        if settings.question == "fewest":
            show.sentence(plan_findings.target_line(analysis))
        scores = st.container()
        if settings.question != "evaluate" and len(nodes):
            names = node_input.as_text(analysis.network.names_of(nodes[: show.MOST_ROWS]))
            names += " …" * (len(nodes) > show.MOST_ROWS)
            long = len(names) > 150 or "\n" in names
            st.code(names, language=None, wrap_lines=True, height=105 if long else "content")
        show.download("Download the plan", "plan", lambda: plan_tables.plan_nodes(analysis, nodes))
        show.notes(plan_findings.conditions(analysis))
    with scores, show.explained():
        plan_choice.scores(analysis, nodes)

    show.heading("The network, before and after")
    network_view.draw(
        analysis.network, "plan_network", goals=analysis.goals, removed=nodes, with_before=True
    )
    if not plan_tables.has_regrowth(analysis):
        show.notes(["The picture shows the recorded edges, and each layer's largest component."])

    show.heading(findings.sizes_title(analysis))
    layers = plan_tables.plan_layers(analysis, nodes)
    show.table("plan_layers", layers, height=35 * len(layers) + 38)
    show.notes(plan_findings.caveats(analysis, nodes))

    if plan_choice.has_front(analysis):
        with show.explained():
            show.heading(
                "Would you rather destroy more, or keep more?",
                "Each diamond is a plan, and none is better than another on both goals. Scores can "
                "pass 1, because ranking by degree is not the best possible.",
            )
            plan_choice.from_front(analysis, nodes)

    show.heading(
        "What does each node do?",
        "Each layer's column has the node's centrality there, and its rank: 1st is that layer's "
        "first choice, which in a layer to keep is the least central.",
    )
    rows = plan_tables.plan_nodes(analysis, nodes, show.MOST_ROWS)
    if len(analysis.layer_names) > 2:  # these would not fit, so only the download has them
        rows = rows.drop(columns=plan_tables.regrowth_titles(analysis), errors="ignore")
    show.table(
        "plan_nodes",
        node_tables.readable(analysis, rows),
        lambda: plan_tables.plan_nodes(analysis, nodes),
        35 * len(rows) + 38 if len(rows) <= WHOLE_TABLE else None,
    )
    if plan_tables.has_regrowth(analysis):
        show.notes(
            [
                "Put back: how a score would change if only this node returned. The download "
                "also counts the nodes that each layer's largest component would then regain."
            ]
        )

    with forecast, show.explained():  # last, because it takes a forecast for each of its points
        show.chart(charts.forecasts(analysis, nodes))
        show.notes([holding_up.assumption(analysis)])
