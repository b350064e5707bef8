"""What tables of nodes say about them: their ranks, the centralities behind those, attributes.

Downloads keep the paper's ranks, in which tied nodes share the worst of their places. A reader
expects the best of them, so `readable` gives "joint 1st".
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from multirank_core.aggregation import borda_scores
from multirank_core.centrality import layer_scores
from multirank_core.removal import TIE_BREAKINGS, target_frequency
from multirank_core.toolkit import Floats, Ints, cores
from multirank_ui.results import durations
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import amounts, labels
from multirank_ui.workspace import node_rules

_LINK_COUNTS = {"degree": "", "in_degree": " in", "out_degree": " out"}
_DIGIT_WIDE = "\u2007"  # padded with it, text lines up and sorts as its numbers do


@dataclass(frozen=True)
class LayerColumns:
    """The titles of one layer's columns."""

    layer: str
    centrality: str
    of_rank: str
    of_centrality: str
    for_reader: str


def ranking(analysis: Analysis, most: int | None = None, *, details: bool = True) -> pd.DataFrame:
    """Return the nodes in the order of the consensus, with each layer's rank."""
    nodes = analysis.order[:most]
    ranks = analysis.trial.ranks[:, nodes]
    columns = {
        "rank": analysis.consensus().ranks[nodes],
        "node": analysis.network.names_of(nodes),
        "borda_score": borda_scores(ranks, analysis.weights, analysis.source.n_nodes),
        "removed": np.arange(len(nodes)) < analysis.workspace.count,
    }
    table = pd.DataFrame(columns | layer_ranks(analysis, nodes))
    return with_details(analysis, table, nodes) if details else table


def summary(analysis: Analysis, most: int) -> pd.DataFrame:
    """Return the top of the ranking, with each node's links in each goal's layers together.

    Where the layers are ranked by strength, the links' weight stands in place of their number.
    """
    nodes, net = analysis.order[:most], analysis.network
    columns = {"rank": best_places(analysis.consensus().ranks)[nodes], "node": net.names_of(nodes)}
    ranked_by = {titles.layer: titles.centrality for titles in layer_columns(analysis)}
    for goal in analysis.each_goal:
        by_strength = all(ranked_by[name] == "strength" for name in goal.layers)
        shown = "strength" if by_strength else "degree"
        scores = [layer_scores(net, net.layer(name), shown, seed=0)[nodes] for name in goal.layers]
        texts = centrality_texts(np.sum(scores, axis=0), shown)
        if by_strength:
            texts = [f"weight {text}" for text in texts]
        columns[f"To {goal.side.verb}"] = texts
    return pd.DataFrame(columns)


def chosen_over_ties(analysis: Analysis) -> Floats:
    """Return, in the order of `ranking`, the share of tie-breakings that choose each node."""
    ensemble, count = analysis.ensemble(first_network=True), analysis.workspace.count
    method, w = analysis.settings.method, analysis.settings.w
    shares = analysis.rank_result(
        "Breaking ties",
        durations.curves(ensemble, method, TIE_BREAKINGS) / cores(),
        lambda: target_frequency(ensemble, method, w, count, TIE_BREAKINGS, analysis.executor),
        method,
        w,
        count,
    )
    return shares[analysis.order]


def tie_at_the_cut(analysis: Analysis) -> str:
    """Return a sentence if chance decides which of some tied nodes are chosen."""
    ranks, count = analysis.consensus().ranks[analysis.order], analysis.workspace.count
    if not 0 < count < len(ranks) or ranks[count - 1] != ranks[count]:
        return ""
    is_tied = ranks == ranks[count]
    return (
        f"The cut falls inside a tie: chance picks {is_tied[:count].sum():,} of "
        f"{is_tied.sum():,} equally ranked nodes."
    )


def layer_ranks(analysis: Analysis, nodes: Ints) -> dict[str, Ints]:
    """Return a column for each layer, with these nodes' ranks in it."""
    by_layer = zip(layer_columns(analysis), analysis.trial.ranks, strict=True)
    return {titles.of_rank: ranks[nodes] for titles, ranks in by_layer}


def with_details(analysis: Analysis, table: pd.DataFrame, nodes: Ints) -> pd.DataFrame:
    """Add a column for each layer's centrality, and one for each node attribute."""
    by_layer = zip(layer_columns(analysis), centralities(analysis), strict=True)
    columns = {titles.of_centrality: values[nodes] for titles, values in by_layer}
    return with_attributes(analysis, pd.concat([table, pd.DataFrame(columns)], axis=1), nodes)


def with_groups(analysis: Analysis, table: pd.DataFrame, nodes: Ints) -> pd.DataFrame:
    """Add the attributes that have only a few values, such as a role."""
    groupings = node_rules.groupings(analysis.network.node_attributes)
    return with_attributes(analysis, table, nodes, groupings)


def with_attributes(
    analysis: Analysis, table: pd.DataFrame, nodes: Ints, names: Sequence[str] | None = None
) -> pd.DataFrame:
    """Add a column for each node attribute, under a title that no other column has."""
    if not analysis.network.attribute_names:
        return table
    columns = {}
    attributes = analysis.network.node_attributes
    for name, values in (attributes if names is None else attributes[list(names)]).items():
        title = name
        while title in table or title in columns or title in labels.COLUMNS:
            title += " (attribute)"
        columns[title] = values.array[nodes]
    return pd.concat([table, pd.DataFrame(columns)], axis=1)


def readable(analysis: Analysis, table: pd.DataFrame) -> pd.DataFrame:
    """Return a detailed ranking in which one cell, such as "7 links (joint 1st)", tells a layer."""
    nodes = analysis.order[: len(table)]
    columns = dict(table.items())
    columns["rank"] = best_places(analysis.consensus().ranks)[nodes]
    new_titles = {}
    for titles, ranks in zip(layer_columns(analysis), analysis.trial.ranks, strict=True):
        values = centrality_texts(columns.pop(titles.of_centrality).to_numpy(), titles.centrality)
        cells = zip(values, places(ranks, nodes), strict=True)
        columns[titles.of_rank] = [f"{value} ({place})" for value, place in cells]
        new_titles[titles.of_rank] = titles.for_reader
    for title in columns.keys() - labels.COLUMNS.keys():
        values = columns[title]
        if isinstance(values, pd.Series) and values.dtype.kind != "i":
            # An attribute keeps its own digits, and has an empty cell where it has no value.
            columns[title] = values.astype(object).where(values.notna(), None)
    return pd.DataFrame(columns).rename(columns=new_titles)


def best_places(ranks: Ints) -> Ints:
    """Return each node's place as in a race: tied nodes share the best of their places."""
    return np.asarray(np.searchsorted(np.sort(ranks), ranks) + 1)


def places(ranks: Ints, nodes: Ints) -> list[str]:
    """Return some nodes' places in words, such as "3rd" or "joint 1st"."""
    ascending = np.sort(ranks)
    ahead = np.searchsorted(ascending, ranks[nodes], side="left")
    level = np.searchsorted(ascending, ranks[nodes], side="right") - ahead
    return [
        f"{'joint ' if n_level > 1 else ''}{amounts.ordinal(n_ahead + 1)}"
        for n_ahead, n_level in zip(ahead.tolist(), level.tolist(), strict=True)
    ]


def centrality_texts(values: Any, centrality: str) -> list[str]:
    """Return centralities with as many decimals as tell them apart, and a unit if they count."""
    decimals = 0
    if (values != np.round(values)).any():
        decimals = int(np.clip(2 - np.floor(np.log10(np.abs(values).max())), 1, 9))
    figures = [f"{value:.{decimals}f}" for value in values.tolist()]
    width = max(map(len, figures), default=0)
    texts = []
    for figure in figures:
        text = figure.rjust(width, _DIGIT_WIDE)
        if centrality in _LINK_COUNTS:
            text += f" {'link' if figure == '1' else 'links'}{_LINK_COUNTS[centrality]}"
        texts.append(text)
    return texts


def layer_columns(analysis: Analysis) -> list[LayerColumns]:
    """Return the titles for each layer that has a goal."""
    used = analysis.ensemble(first_network=True).centrality
    own = dict(analysis.settings.layer_centrality)
    columns = []
    for name in analysis.layer_names:
        # The library may have made the choice more exact: seeds go by their links out.
        in_library = used.get(name) if isinstance(used, dict) else used
        chosen = own.get(name, analysis.workspace.centrality)
        centrality = in_library if isinstance(in_library, str) else chosen
        side = analysis.goal_of(name).side
        columns.append(
            LayerColumns(
                layer=name,
                centrality=centrality,
                of_rank=f"{name} ({side.goal})",
                of_centrality=f"{name}: {centrality}",
                for_reader=f"{name} ({side.verb})",
            )
        )
    return columns


def centralities(analysis: Analysis) -> list[Any]:
    """Return every node's centrality in each layer that has a goal."""
    net, ensemble = analysis.trial.net, analysis.ensemble(first_network=True)
    seed = analysis.settings.seed
    return analysis.rank_result(
        "Measuring centrality",
        durations.ranking(ensemble),
        lambda: [layer_scores(net, layer, ensemble.centrality, seed) for layer in net.layers],
    )
