"""Charts of the layers themselves: their links, their times, their agreement and their ranks."""

from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

import multirank_core as mr
from multirank_core import plot
from multirank_core.aggregation import ranking_table
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.charts.chart import Chart, goals_by_layer, style_for
from multirank_ui.results.ranking import agreement, node_tables
from multirank_ui.results.removal import tables
from multirank_ui.text import labels

_TOP_NODES = 10
_D_CON = "Distance to the layers, D<sub>con</sub>"


def degrees(analysis: Analysis, share: float, height: int | None = None) -> Chart:
    """Return how the links are spread over the nodes, in each layer."""
    table = tables.degrees(analysis.network)
    curves = {
        str(layer): pd.DataFrame({"x": rows.degree, "y": rows.share_at_least})
        for layer, rows in table[table.degree > 0].groupby("layer", sort=False)
    }
    style = style_for(analysis, share, height)
    figure = plot.line_chart(curves, "Degree, k", "Share with degree ≥ k", style, logarithmic=True)
    return Chart("degree_distributions", figure, table)


def activity(analysis: Analysis, whole: mr.Multiplex) -> Chart:
    """Return the rows of a log over time, with whatever lies outside the period veiled."""
    counted = analysis.cached(
        "Counting rows", 0, lambda: plot.count_activity(whole), ("activity", whole.digest)
    )
    period: Any = None, None
    if analysis.settings.start or analysis.settings.stop:
        with suppress(mr.MultirankError):  # the page says what is wrong with the period
            period = analysis.network.time_span
    figure = plot.activity_bars(counted, style_for(analysis, 1), period=period)
    return Chart("activity", figure, counted.counts.reset_index(allow_duplicates=True))


def distances(analysis: Analysis, share: float = 0.6, height: int | None = None) -> Chart:
    """Return the heatmap of Kemeny distances. A cell's x and y are its layers' positions."""
    style = style_for(analysis, share, height)
    figure = plot.distance_heatmap(agreement.pairs(analysis), analysis.layer_names, style)
    return Chart("kemeny_distances", figure, agreement.cells(analysis))


def pair(analysis: Analysis, layers: tuple[str, str], share: float, height: int) -> Chart:
    """Return two layers' centralities against each other. A point's customdata is its row."""
    titles, values = node_tables.layer_columns(analysis), node_tables.centralities(analysis)
    columns = {}
    for row in map(analysis.layer_names.index, layers):
        centrality = labels.centrality(titles[row].centrality)
        columns[f"{centrality} in {titles[row].layer}"] = values[row]
    scores = pd.DataFrame(columns, index=pd.Index(analysis.network.nodes, name="node"))
    figure = plot.centrality_scatter(
        scores,
        style_for(analysis, share, height),
        goals=[analysis.goal_of(layer).side.goal for layer in layers],
        selected=analysis.workspace.views.node or None,
    )
    return Chart("centralities", figure, scores.reset_index())


def ranks(analysis: Analysis, share: float, height: int, *, with_goals: bool = True) -> Chart:
    """Return the top nodes' places across the layers. A point's customdata is its row."""
    net, selected = analysis.network, analysis.workspace.views.node
    nodes = analysis.order[:_TOP_NODES]
    if selected and selected not in net.names_of(nodes):
        nodes = np.append(nodes, net.indices_of([selected]))
    names, by_layer = net.names_of(nodes), analysis.trial.ranks
    combined = analysis.consensus().ranks

    places = np.array([node_tables.best_places(own)[nodes] for own in by_layer])
    shown = ranking_table(
        names, node_tables.best_places(combined)[nodes], analysis.layer_names, places
    )
    figure = plot.rank_lines(
        shown,
        net.n_nodes,
        style_for(analysis, share, height),
        goals=goals_by_layer(analysis) if with_goals else None,
        selected=selected or None,
    )
    rows = ranking_table(names, combined[nodes], analysis.layer_names, by_layer[:, nodes])
    return Chart("top_ranks", figure, rows.reset_index(allow_duplicates=True))


def shuffles(analysis: Analysis, table: pd.DataFrame, share: float) -> Chart:
    """Return the rows of `agreement.shuffles` as bars, with one standard deviation."""
    panels = []
    for row in table.itertuples():
        columns = {
            "value": [row.shuffled_mean, row.d_con],
            "low": [row.shuffled_mean - row.shuffled_sd, row.d_con],
            "high": [row.shuffled_mean + row.shuffled_sd, row.d_con],
        }
        bars = pd.DataFrame(columns, index=["Names shuffled", "This network"])
        panels.append(plot.Bars(labels.METHODS[row.method], None, "Distance to the layers", bars))
    figure = plot.comparison_bars(panels, style_for(analysis, share))
    return Chart("consensus_against_chance", figure, table)


def consensus_by_distance(analysis: Analysis, table: pd.DataFrame, share: float) -> Chart:
    """Return how far each method's consensus is from the layers, as those differ more."""
    curves = {
        f"L = {count}, {'Borda' if method == 'borda' else 'Kemeny'}": pd.DataFrame(
            {"x": rows.D, "y": rows.d_con}
        )
        for (count, method), rows in table.groupby(["L", "method"], sort=False)
    }
    style = style_for(analysis, share, 420)
    figure = plot.line_chart(curves, "Kemeny distance between layers, D", _D_CON, style)
    # The two methods for one number of layers share a colour, and Kemeny's line is dashed.
    for number, trace in enumerate(figure["data"]):
        dash = "dash" if number % 2 else "solid"
        trace["line"] |= {"color": style.theme.series_colour(number // 2), "dash": dash}
    return Chart("consensus_by_distance", figure, table)
