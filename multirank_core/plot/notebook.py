"""Figures in one call. Each function computes a result and hands it to a builder."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support import checks, limits
from multirank_core.aggregation import METHODS, ranking
from multirank_core.centrality import Centrality
from multirank_core.distance import agreement
from multirank_core.errors import InputError, MultirankWarning, UndefinedError
from multirank_core.goals import Goals, require_goals
from multirank_core.model import Model
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.plans import Plan, compare, question_of
from multirank_core.plot.canvas import Figure, Style
from multirank_core.plot.figures.comparison import Bars, comparison_bars
from multirank_core.plot.figures.drawing import VIEWS, network_drawing
from multirank_core.plot.figures.heatmap import distance_heatmap
from multirank_core.plot.figures.rank_lines import rank_lines
from multirank_core.plot.figures.removal_curves import removal_lines
from multirank_core.plot.figures.tradeoff_plane import tradeoff_plane
from multirank_core.plot.placement import has_coordinates, positions
from multirank_core.plot.theme import DARK, LIGHT
from multirank_core.removal import SOURCE_SAMPLES, Ensemble, mean_curves

_THEMES = {"light": LIGHT, "dark": DARK}
_MOST_LAYERS_DRAWN = 12
_MOST_EDGES_DRAWN = 500_000


def distances(
    net: Multiplex, *, centrality: Centrality = "degree", seed: int = 0, theme: str = "light"
) -> Any:
    """Draw the Kemeny distance between every two layers, as a heatmap.

    A cell's colour says how far its distance is from that of unrelated layers. Where most nodes
    are tied, the cells also give that distance by chance.

    Args:
        net: The network.
        centrality: As in `layer_ranks`.
        seed: As in `agreement`.
        theme: "light" or "dark".

    Returns:
        A Plotly figure.

    Raises:
        InputError: `net` is not a `Multiplex`, or the centrality or the theme is unknown.
        UndefinedError: The network has only one layer.

    Example:
        >>> import multirank_core as mr
        >>> mr.plot.distances(mr.load_example("aarhus")).data[0].text[0][1]
        '0.39'
    """
    pairs = agreement(net, centrality=centrality, seed=seed)
    if pairs.empty:
        raise UndefinedError("With one layer there is nothing to compare. Give two or more.")
    longest_name = min(max(map(len, net.layer_names)), 36)
    width = np.clip(9 * longest_name + 76 * len(net.layers), 440, 900)
    style = _style(theme, int(width))
    return _as_plotly(distance_heatmap(pairs, net.layer_names, style), style)


def ranks(
    net: Multiplex,
    goals: Goals | None = None,
    w: float = 0.5,
    *,
    top: int = 10,
    theme: str = "light",
    **options: Any,
) -> Any:
    """Draw the top nodes' ranks in each layer and in the consensus, with a line for each node.

    Args:
        net: The network.
        goals: As in `ranking`.
        w: As in `ranking`.
        top: How many nodes to draw.
        theme: "light" or "dark".
        **options: Further keywords of `ranking`, such as `method` and `centrality`.

    Returns:
        A Plotly figure.

    Raises:
        InputError: `ranking` refuses its arguments, `top` is not from 1 to 100, or the theme is
            unknown.

    Example:
        >>> import multirank_core as mr
        >>> len(mr.plot.ranks(mr.load_example("aarhus"), top=5).data)
        5
    """
    table = ranking(net, goals, w, **options).head(checks.whole("top", top, 1, 100))
    style = _style(theme, width=int(np.clip(260 + 110 * (table.shape[1] - 1), 480, 1040)))
    return _as_plotly(rank_lines(table, net.n_nodes, style, goals=_goal_by_layer(goals)), style)


def removal(
    net: Multiplex | Model,
    goals: Goals | None = None,
    w: float = 0.5,
    *,
    f: float | None = None,
    realizations: int = 20,
    seed: int = 0,
    method: str = "borda",
    centrality: Centrality = "degree",
    layer_weights: Mapping[str, float] | None = None,
    outcome: Any = "largest",
    transmission: Any = None,
    theme: str = "light",
) -> Any:
    """Draw S(f): what is left of each layer as nodes are removed in the order of the consensus.

    A pale band shows one standard error. Layers that share one figure share one curve.

    Args:
        net: A `Multiplex` or a `Model`.
        goals: The layers to destroy, and to keep or to promote. By default, all are destroyed.
        w: The weight of destroying, from 0 to 1; keeping has 1 - w.
        f: A fraction to mark with an upright line.
        realizations: As in `tradeoff`.
        seed: Fixes the result.
        method: As in `consensus`.
        centrality: As in `layer_ranks`.
        layer_weights: A further factor on each layer's weight, by name.
        outcome: As in `tradeoff`.
        transmission: As in `tradeoff`.
        theme: "light" or "dark".

    Returns:
        A Plotly figure.

    Raises:
        InputError: A layer, method, centrality, outcome or theme is unknown, or a number is out of
            range.

    Warns:
        MultirankWarning: A centrality is estimated, or "outbreak" ignores directions.

    Example:
        >>> import multirank_core as mr
        >>> net, goals = mr.load_example("florentine"), mr.Goals("business", "marriage")
        >>> mr.plot.removal(net, goals).layout.yaxis.title.text
        'Largest component, S'
    """
    style = _style(theme)
    if not isinstance(net, Multiplex | Model):
        raise InputError("Give a Multiplex or a Model to analyse.")
    goals = Goals(destroy=net.layer_names) if goals is None else goals
    f = None if f is None else checks.number("The fraction removed, f,", f)
    ensemble = Ensemble(
        net,
        goals,
        seed=seed,
        centrality=centrality,
        layer_weights=layer_weights,
        source_samples=SOURCE_SAMPLES,
        outcome=outcome,
        transmission=transmission,
    )
    _warn(ensemble.notes)
    curves = mean_curves(ensemble, checks.choice("method", method, METHODS), w, realizations)
    goal_by_layer = _goal_by_layer(goals)
    parts = []
    for group in ensemble.groups:
        row = curves.layer_names.index(group[0])
        about = {"layer": " + ".join(group), "goal": goal_by_layer[group[0]]}
        values = {"f": curves.f, "S": curves.mean[row], "S_sem": curves.sem[row]}
        parts.append(pd.DataFrame(about | values))
    outcomes = [measure.outcome for measure in ensemble.measures]
    title = " or ".join(dict.fromkeys(own.title.lower() for own in outcomes)).capitalize()
    top = 1 if all(own.is_the_papers for own in outcomes) else None
    figure = removal_lines(pd.concat(parts), style, f=f, title=f"{title}, S", top=top)
    return _as_plotly(figure, style)


def tradeoff(table: Any, *, theme: str = "light") -> Any:
    """Draw the destroying score against the keeping score. The ideal is at the top right.

    Args:
        table: What `tradeoff` gives, or the list of plans from `optimize_removal`. To compare
            several, such as null models, give a dictionary of them by label.
        theme: "light" or "dark".

    Returns:
        A Plotly figure.

    Raises:
        InputError: `table` is none of those, or the theme is unknown.
        UndefinedError: The plans have only one goal, and so only one score.

    Example:
        >>> import multirank_core as mr
        >>> model, goals = mr.Model(["ER", "ER"], 200), mr.Goals("L1", "L2")
        >>> curves = {"Model": mr.tradeoff(model, goals, realizations=5)}
        >>> mr.plot.tradeoff(curves).data[0].name
        'Model'
    """
    given = table if isinstance(table, Mapping) and table else {"Trade-off": table}
    curves = {str(label): _scores(curve) for label, curve in given.items()}
    style = _style(theme, width=690 if len(curves) > 2 else 500)
    return _as_plotly(tradeoff_plane(curves, style, zoom=len(curves) > 1), style)


def plan(plan: Plan, *, theme: str = "light") -> Any:
    """Draw what a plan leaves in each layer, beside other ways to spend its budget.

    Those are doing nothing, a random set, the best simple rule and the consensus, as in
    `Plan.compare`. A whisker shows each range.

    Args:
        plan: One `Plan`.
        theme: "light" or "dark".

    Returns:
        A Plotly figure.

    Raises:
        InputError: `plan` is not one `Plan`, or the theme is unknown.

    Example:
        >>> import multirank_core as mr
        >>> net, goals = mr.load_example("florentine"), mr.Goals(["marriage"])
        >>> bars = mr.plot.plan(mr.evaluate_removal(net, goals, ["Medici", "Guadagni"])).data[0]
        >>> bars.x[0], bars.x[-1]
        (15.0, 7.0)
    """
    if not isinstance(plan, Plan):
        raise InputError(
            "Give one plan, such as plans[0]. To draw a whole list of plans, use plot.tradeoff."
        )
    question = question_of(plan)
    style = _style(theme, width=min(300 + 170 * len(question.groups), 810))
    found = compare(question, plan)
    choices = {
        "none": "Doing nothing",
        "random": "A random set",
        found.rule: "The best simple rule",
        "consensus": "The consensus",
        "plan": "This plan",
    }
    rows = [found.rows.index(choice) for choice in choices]
    goal_by_layer = _goal_by_layer(question.goals)
    groups = []
    for measure in sorted(question.measures, key=lambda measure: not measure.destroyed):
        column, outcome = measure.rows[0], measure.outcome
        names = [found.layer_names[row] for row in measure.rows]
        bars = {
            "value": found.sizes[rows, column],
            "low": found.low[rows, column],
            "high": found.high[rows, column],
            "breaks": found.below_floor[rows, column],
        }
        groups.append(
            Bars(
                name=" + ".join(names),
                goal=goal_by_layer[names[0]],
                quantity=f"{outcome.title} (nodes)" if outcome.unit == "node" else outcome.title,
                rows=pd.DataFrame(bars, list(choices.values())),
            )
        )
    return _as_plotly(comparison_bars(groups, style), style)


def network(
    net: Multiplex,
    goals: Goals | None = None,
    *,
    chosen: Iterable[str | int] = (),
    view: str | None = None,
    seed: int = 0,
    theme: str = "light",
) -> Any:
    """Draw the network. A node has the same place in every layer and every view.

    Nodes stand at their coordinates if they have attributes such as lat and lon, or x and y.
    Otherwise they are laid out. Arrows show direction, and as many names are shown as fit.

    Args:
        net: The network.
        goals: With these, each layer has its goal's colour, and layers with no goal are left out.
        chosen: Nodes to mark, by name or by index, such as a plan's `removed`. Their links fade,
            except in a layer to promote.
        view: "side" has a panel for each layer, "stack" has the layers as planes above each other,
            and "map" has them all together on the nodes' coordinates. The default is the map if
            there is one, and otherwise "side".
        seed: Fixes the layout.
        theme: "light" or "dark".

    Returns:
        A Plotly figure.

    Raises:
        InputError: `net` is not a `Multiplex`; a layer, node, view or theme is unknown; or a map is
            asked of nodes that have no coordinates.
        LimitError: More than 20,000 nodes need a layout, or there are more than 500,000 edges.

    Warns:
        MultirankWarning: Only the 12 layers with the most edges are drawn.

    Example:
        >>> import multirank_core as mr
        >>> figure = mr.plot.network(mr.load_example("florentine"), chosen=["Medici"], view="stack")
        >>> figure.layout.annotations[0].text
        '<b>marriage</b>'
    """
    require_network(net)
    style = _style(theme, width=800)
    is_map = has_coordinates(net)
    if view is None:
        view = "map" if is_map else "side"
    if checks.choice("view", view, VIEWS) == "map" and not is_map:
        raise InputError(
            "A map needs coordinates for most nodes. Give them the attributes lat and lon, or x "
            "and y; or choose view='side' or view='stack'."
        )
    nodes = checks.one_or_many(chosen)
    indices = net.indices_of(nodes)
    _warn(net.index_notes(nodes))

    goal_by_layer = _goal_by_layer(goals)
    shown = net if goals is None else net.select(goals.layers_with_goal(net.layer_names))
    if len(shown.layers) > _MOST_LAYERS_DRAWN:
        _warn(
            [
                f"Only the {_MOST_LAYERS_DRAWN} of {len(shown.layers):,} layers with the most "
                "edges are drawn. To choose others, pass net.select([...])."
            ]
        )
        by_size = sorted(shown.layers, key=lambda layer: -len(layer.edges))
        shown = shown.with_layers(by_size[:_MOST_LAYERS_DRAWN])
    limits.check("edges to draw", shown.n_edges, _MOST_EDGES_DRAWN, "Draw fewer layers.")
    placed = positions(net, seed)
    figure = network_drawing(shown, placed, view, style, goals=goal_by_layer, chosen=indices)
    return _as_plotly(figure, style)


def _style(theme: str, width: int = 640) -> Style:
    return Style(_THEMES[checks.choice("theme", theme, _THEMES)], width)


def _as_plotly(figure: Figure, style: Style) -> Any:
    """Return a Plotly figure with the width that its labels were fitted to."""
    import plotly.graph_objects as go  # It is slow to import, and the builders do without it.

    return go.Figure(figure["data"], figure["layout"] | {"width": style.width})


def _goal_by_layer(goals: Goals | None) -> dict[str, str]:
    if goals is None:
        return {}
    require_goals(goals)
    return {name: goal for goal in ("destroy", "keep", "promote") for name in getattr(goals, goal)}


def _scores(curve: Any) -> pd.DataFrame:
    """Return a trade-off's table as it is, or a table of some plans' scores."""
    if isinstance(curve, Plan):
        curve = [curve]
    if isinstance(curve, Sequence) and curve and all(isinstance(item, Plan) for item in curve):
        scores = [(item.o_destroy, item.o_keep) for item in curve]
        curve = pd.DataFrame(scores, columns=["o_destroy", "o_keep"])
    if not isinstance(curve, pd.DataFrame) or not {"o_destroy", "o_keep"} <= set(curve.columns):
        raise InputError(
            "Give the table from tradeoff, a list of plans, or a dictionary of those by label."
        )
    if curve[["o_destroy", "o_keep"]].dropna().empty:
        raise UndefinedError(
            "There is no trade-off to draw, because nothing here has both scores. For a plan with "
            "one goal, use plot.plan."
        )
    return curve


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        warnings.warn(note, MultirankWarning, stacklevel=3)
