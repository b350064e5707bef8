"""A plan by the nodes' groups, such as roles, and beside a policy of choosing within one group."""

import pandas as pd

from multirank_core import plans
from multirank_core.errors import UndefinedError
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.plans.assessment import Assessment
from multirank_ui.text import amounts
from multirank_ui.workspace import node_rules

_MOST_USUAL_GROUPS = 12  # an attribute with more is compared only if it is chosen
_ABOUT_AS_WELL = 0.9  # of what the plan achieves


def offered(analysis: Analysis) -> list[str]:
    """Return the attributes that sort the nodes into groups, the likeliest first."""
    net = analysis.network
    if not net.attribute_names:
        return []
    attributes = net.node_attributes
    titles = [
        title
        for title in node_rules.groupings(attributes)
        if 1 < attributes[title].nunique() <= net.n_nodes / 2
    ]
    numeric = node_rules.numeric(attributes)
    return sorted(titles, key=lambda title: (title in numeric, attributes[title].nunique()))


def attribute(analysis: Analysis) -> str:
    """Return the attribute that the user chose, or else the likeliest; or "" if there is none."""
    if analysis.settings.group_by:
        return analysis.settings.group_by
    for title in offered(analysis):
        if analysis.network.node_attributes[title].nunique() <= _MOST_USUAL_GROUPS:
            return title
    return ""


def table(assessed: Assessment) -> pd.DataFrame:
    """Return each group's members, how many are chosen, and for a spread whom it reaches."""
    title = _required_attribute(assessed.analysis)
    found = assessed.cached(
        f"Counting by {title}",
        lambda question, executor: plans.by_group(question, assessed.nodes, title, executor),
        assessed.nodes,
    )
    titles = {"none": "reached_without", "plan": "reached_with"}
    return found.rename(columns=titles).rename_axis("group").reset_index()


def policies(assessed: Assessment) -> pd.DataFrame:
    """Return the main goal's figure if the budget is spent at random within each group.

    The rows are those of a `Contest`: doing nothing, each group, and the plan.
    """
    analysis, title = assessed.analysis, _required_attribute(assessed.analysis)
    plan, order = assessed.plan, analysis.order
    found = assessed.cached(
        f"Trying each {title}",
        lambda question, executor: plans.compare(question, plan, order, executor, by=title),
        assessed.nodes,
        assessed.by_ranking,
    )
    labels = {row: row for row in found.rows if row.startswith(f"{title}=")}
    labels = {"none": "Doing nothing", **labels, "plan": "This plan"}
    return assessed.rows_for(analysis.each_goal[0], found, labels)


def best_policy(assessed: Assessment) -> tuple[str, float] | None:
    """Return the best group's rule, and its share of what the plan achieves, if that is any."""
    values = policies(assessed).value
    achieved = values - values.iloc[0]
    if not achieved.iloc[-1]:
        return None
    shares = achieved.iloc[1:-1] / achieved.iloc[-1]
    return str(shares.idxmax()), max(0.0, float(shares.max()))


def policies_line(assessed: Assessment) -> str:
    """Return what a policy is, and how the best one does."""
    text = "A policy spends the same budget at random within one group."
    if best := best_policy(assessed):
        rule, share = best
        text += f" The best, {rule}, achieves {amounts.share(share)} of what the plan does."
    return text


def simple_policy(assessed: Assessment) -> str:
    """Return a sentence if some group's policy does about as well as the list of names."""
    analysis = assessed.analysis
    # With a second goal, one figure cannot say that a policy is as good.
    if analysis.goals.two_sided or not attribute(analysis):
        return ""
    rule, share = best_policy(assessed) or ("", 0.0)
    if share < _ABOUT_AS_WELL:
        return ""
    return (
        f"A simple policy does about as well. Choosing at random among {rule} achieves "
        f"{amounts.share(share)} of what this list does."
    )


def _required_attribute(analysis: Analysis) -> str:
    if title := attribute(analysis):
        return title
    raise UndefinedError(
        "The nodes have no groups. Add a table of nodes, with a column such as role."
    )
