"""What every table of nodes says about them: ranks, the centralities behind those, attributes."""

from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Ints
from multirank_core.centrality import layer_scores
from multirank_ui.results import durations
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import amounts, labels

_TIES = {"degree": "", "in_degree": " in", "out_degree": " out"}
_DIGIT_WIDE = "\u2007"  # padded with it, text lines up and sorts as its numbers do


def layer_ranks(analysis: Analysis, nodes: Ints) -> dict[str, Ints]:
    rows = zip(_columns(analysis), analysis.trial.ranks, strict=True)
    return {title: ranks[nodes] for (title, _, _), ranks in rows}


def with_details(analysis: Analysis, table: pd.DataFrame, nodes: Ints) -> pd.DataFrame:
    """With a column for each layer's centrality, and one for each node attribute."""
    rows = zip(_columns(analysis), _centralities(analysis), strict=True)
    columns = {title: values[nodes] for (_, title, _), values in rows}
    return with_attributes(analysis, pd.concat([table, pd.DataFrame(columns)], axis=1), nodes)


def with_attributes(analysis: Analysis, table: pd.DataFrame, nodes: Ints) -> pd.DataFrame:
    net, columns = analysis.network, {}
    for title, values in net.node_attributes.items() if net.attribute_names else ():
        while title in table or title in columns or title in labels.COLUMNS:
            title += " (attribute)"
        columns[title] = values.array[nodes]
    return pd.concat([table, pd.DataFrame(columns)], axis=1)


def readable(analysis: Analysis, table: pd.DataFrame) -> pd.DataFrame:
    """For the eye: one cell, such as "27 ties, 1st", holds a layer's centrality and its rank."""
    columns = dict(table.items())
    for rank_title, value_title, how in _columns(analysis):
        texts = _as_text(columns.pop(value_title).to_numpy(), how)
        ranks = map(labels.ordinal, columns[rank_title].tolist())
        columns[rank_title] = [f"{x}, {rank}" for x, rank in zip(texts, ranks, strict=True)]
    for title in columns.keys() - labels.COLUMNS.keys():
        if isinstance(values := columns[title], pd.Series) and values.dtype.kind != "i":
            # An attribute keeps its own digits, and has an empty cell where it has no value.
            columns[title] = values.astype(object).where(values.notna(), None)
    return pd.DataFrame(columns)


def _as_text(values: Any, how: str) -> list[str]:
    whole = (values == np.round(values)).all()
    decimals = 0 if whole else np.clip(2 - np.floor(np.log10(np.abs(values).max())), 1, 9)
    texts = [f"{value:.{int(decimals)}f}" for value in values.tolist()]
    width = max(map(len, texts), default=0)
    return [
        text.rjust(width, _DIGIT_WIDE)
        + (f" tie{'s' * (text != '1')}{_TIES[how]}" if how in _TIES else "")
        for text in texts
    ]


def _columns(analysis: Analysis) -> list[tuple[str, str, str]]:
    """For each layer: the titles of its rank and of its centrality, and which centrality."""
    s, columns = analysis.settings, []
    for name, destroyed in zip(analysis.layer_names, analysis.destroyed, strict=True):
        how = dict(s.layer_centrality).get(name, s.centrality)
        if (
            how == "degree"
            and name in analysis.goals.promote
            and analysis.network.is_directed(name)
        ):
            how = "out_degree"
        columns.append((f"{name} ({amounts.goal(s, destroyed)})", f"{name}: {how}", how))
    return columns


def _centralities(analysis: Analysis) -> list[Any]:
    net, seed = analysis.trial.net, analysis.settings.seed
    return analysis.rank_result(
        "Measuring centrality",
        durations.ranking(analysis.ensemble(first_network=True)),
        lambda: [
            layer_scores(net, layer, analysis.ensemble(first_network=True).centrality, seed)
            for layer in net.layers
        ],
    )
