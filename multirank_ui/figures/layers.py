"""Charts of the layers themselves: degrees, agreement and distance from the consensus."""

import math

import numpy as np
import pandas as pd

from multirank_ui.figures import style
from multirank_ui.figures.style import Chart, axis
from multirank_ui.text import escaping, labels

HALF_WIDTH_LAYERS = 6  # as many as a heatmap can label in half the page
# Not Plotly's title, which Streamlit restyles, and which is centred on the margins too.
_HEATMAP_TITLE = {
    "text": "Kemeny distance, D",
    "font": {"size": 15},
    "xref": "paper",
    "yref": "paper",
    "x": 0.5,
    "y": 1,
    "yanchor": "bottom",
    "showarrow": False,
}


def heatmap(pairs: pd.DataFrame, height: int = 380, *, full_width: bool = False) -> Chart:
    """Shows D, coloured by its gap from independence, which ties move below 0.5."""
    count = math.isqrt(len(pairs))
    names = pairs.other_layer[:count].tolist()
    distance, chance = (
        pairs[x].to_numpy().reshape(count, count) for x in ("distance", "if_independent")
    )
    gaps = np.where(np.eye(count, dtype=bool), np.nan, distance - chance)
    reach = max(0.35, np.nan_to_num(np.abs(gaps)).max())
    safe = [escaping.plotly(name) for name in names]
    cells = [[(a, b) for b in range(count)] for a in range(count)]
    trace = {
        "type": "heatmap",
        "z": gaps,
        "zmin": -reach,
        "zmax": reach,
        "text": [[f"{distance[a, b]:.2f}" if a != b else "" for a, b in row] for row in cells],
        "texttemplate": "%{text}" if count <= (32 if full_width else HALF_WIDTH_LAYERS) else "",
        "textfont": {"size": 15 if count <= 5 else 13 if count <= 16 else 10},
        "hovertext": [
            [
                f"{safe[a]} and {safe[b]}<br>D = {distance[a, b]:.3f}; unrelated: "
                f"{chance[a, b]:.3f}"
                for a, b in row
            ]
            for row in cells
        ],
        "hoverinfo": "text",
        "hoverongaps": False,
        "xgap": 1,
        "ygap": 1,
        "colorscale": [
            [0, "#1B7837"],
            [0.25, "#8FCE8F"],
            [0.5, "#E8E8E8"],
            [0.75, "#B894CC"],
            [1, "#762A83"],
        ],
        "colorbar": {
            "tickvals": [-0.9 * reach, 0, 0.9 * reach],
            "ticktext": ["agree", "unrelated", "opposed"],
            "thickness": 12,
            "outlinewidth": 0,
            "tickfont": {"size": 13},
        },
    }
    roomy = full_width or count <= HALF_WIDTH_LAYERS
    step = 1 if full_width else -(-count // 10)
    ticks = {
        "tickvals": list(range(0, count, step)),
        "ticktext": [style.short(name, 18, 2 if roomy else 1) for name in names[::step]],
        "showgrid": False,
    }
    figure = style.figure(
        [trace],
        xaxis=axis("Layer" if roomy else "The same layers", showticklabels=roomy, **ticks),
        annotations=[_HEATMAP_TITLE],
        margin={"l": 60, "r": 16, "t": 30, "b": 52},
        yaxis=axis("Layer", autorange="reversed", **ticks),
        height=max(height, min(900, 200 + 24 * count)) if full_width else height,
    )
    return Chart("kemeny_distances", figure, pairs)


def degree_distributions(table: pd.DataFrame) -> Chart:
    traces = []
    for number, (name, rows) in enumerate(table[table.degree > 0].groupby("layer", sort=False)):
        colour, shape = number % 5, (number + number // 5) % 5
        traces.append(
            {
                "type": "scatter",
                "x": rows.degree.to_numpy(),
                "y": rows.share_at_least.to_numpy(),
                "name": style.short(name, 32),
                "mode": "lines+markers",
                "line": {"color": style.SERIES[colour], "width": 2},
                "marker": {"symbol": style.SYMBOLS[shape], "size": 7},
            }
        )
    # Left to itself, Plotly labels 20 as a small 2.
    ticks = [digit * 10**power for power in range(7) for digit in (1, 2, 5)]
    figure = style.figure(
        traces,
        xaxis=axis("Degree, k", type="log", tickvals=ticks),
        yaxis=axis("Share of nodes with degree ≥ k", type="log", dtick=1),
        legend={"font": {"size": 14}},
    )
    return Chart("degree_distributions", figure, table)


def against_shuffles(table: pd.DataFrame, height: int) -> Chart:
    methods = [labels.METHODS[method] for method in table.method]
    spread = {"array": table.shuffled_sd.to_numpy(), "color": style.GREY}
    bars = [
        {"name": "This network", "y": table.d_con.to_numpy(), "marker": {"color": style.PURPLE}},
        {
            "name": "Names shuffled (± 1 s.d.)",
            "y": table.shuffled_mean.to_numpy(),
            "marker": {"color": "#C4C8CE"},
            "error_y": spread,
        },
    ]
    common = {
        "type": "bar",
        "x": methods,
        "texttemplate": "%{y:.3f}",
        "insidetextanchor": "middle",
        "textposition": "inside",
    }
    figure = style.figure(
        [common | bar for bar in bars],
        xaxis=axis("Method"),
        yaxis=axis("Distance to layers, D<sub>con</sub>"),
        height=height,
    )
    return Chart("consensus_against_chance", figure, table)


def consensus_by_distance(table: pd.DataFrame) -> Chart:
    traces = []
    for (count, method), rows in table.groupby(["L", "method"], sort=False):
        number = table.L.unique().tolist().index(count)
        traces.append(
            {
                "type": "scatter",
                "x": rows.D.to_numpy(),
                "y": rows.d_con.to_numpy(),
                "error_y": {"array": rows.d_con_sem.to_numpy(), "thickness": 1},
                "name": f"L = {count}, {'Borda' if method == 'borda' else 'Kemeny'}",
                "mode": "lines+markers",
                "marker": {
                    "symbol": style.SYMBOLS[number] + ("" if method == "borda" else "-open"),
                    "size": 8,
                },
                "line": {
                    "color": style.SERIES[number],
                    "dash": "solid" if method == "borda" else "dash",
                },
            }
        )
    figure = style.figure(
        traces,
        xaxis=axis("Kemeny distance between layers, D"),
        yaxis=axis("Distance to layers, D<sub>con</sub>"),
        legend={"font": {"size": 14}},
        height=400,
    )
    return Chart("consensus_by_distance", figure, table)
