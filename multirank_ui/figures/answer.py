"""The answer's two pictures: the plan beside its rivals, and what other budgets would do."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from multirank_ui.figures import style
from multirank_ui.figures.style import Chart, Trace, axis
from multirank_ui.results.answer import CHOICES, Side
from multirank_ui.settings import Settings
from multirank_ui.text import amounts, escaping


def _title(settings: Settings, side: Side) -> str:
    """In two lines."""
    outcome = settings.outcome_of(side.destroyed)
    if side.by_worst:
        return f"Left of the worst<br>layer to {settings.aim.goal_words[not side.destroyed]}"
    return outcome.title + f",<br>in {amounts.unit(settings, side.destroyed)}" * (
        outcome.unit == "node"
    )


def comparison(settings: Settings, sides: Sequence[Side]) -> Chart:
    """A panel of bars for each goal. A choice that breaks a constraint is hatched."""
    traces: list[Trace] = []
    layout: dict[str, Any] = {}
    broken = sides[0].rows.breaks.tolist()
    names = [
        f"{x}<br>(breaks your limit)" if y else x for x, y in zip(CHOICES, broken, strict=True)
    ]
    for number, (side, (across, _)) in enumerate(
        zip(sides, style.grid(len(sides), len(sides), 0.1 * (len(sides) > 1), 0), strict=True)
    ):
        rows, own = side.rows, style.COLOURS[amounts.goal(settings, side.destroyed)]
        form = amounts.share if side.by_worst else amounts.number
        where = {"xaxis": f"x{style.suffix(number)}", "y": names, "showlegend": False}
        hover = [
            f"{form(x.value)}{amounts.ends(x.low, x.high, form)}"
            + f" in {escaping.plotly(x.layer)}" * side.by_worst
            for x in rows.itertuples()
        ]
        whiskers = {
            "array": (rows.high - rows.value).tolist(),
            "arrayminus": (rows.value - rows.low).tolist(),
            "color": "#6B7280",
            "width": 0,
        }
        colours = [style.faded(style.GREY, 0.55)] * (len(names) - 1) + [own]
        marker = {"color": colours, "pattern": {"shape": ["/" * x for x in broken]}}
        bars = {"type": "bar", "orientation": "h", "x": rows.value.tolist(), "marker": marker}
        figures = {
            "type": "scatter",
            "mode": "text",
            "textposition": "middle right",
            "hoverinfo": "skip",
        }
        texts = [f" {form(x)}" for x in rows.value]
        traces += [
            where | bars | {"error_x": whiskers, "hovertext": hover, "hoverinfo": "text"},
            where
            | figures
            | {
                "x": rows[["value", "high"]].max(axis=1).tolist(),
                "text": texts,
                "cliponaxis": False,
            },
        ]
        top = float(rows[["value", "high"]].max(axis=None)) or 1
        layout[f"xaxis{style.suffix(number)}"] = axis(
            f"{_title(settings, side)}<br>({'less' if side.destroyed else 'more'} is better)",
            domain=across,
            range=[0, top * (1.05 + 0.15 * len(sides))],
            showticklabels=False,  # each bar has its figure
            anchor="y",
        )
        layout[f"xaxis{style.suffix(number)}"]["title"]["font"] = {"size": 13, "color": own}
    layout["yaxis"] = axis("", autorange="reversed", type="category", showgrid=False)
    margin = {"l": 8, "r": 8, "t": 8, "b": 64}
    table = pd.concat(
        {amounts.goal(settings, x.destroyed): x.rows for x in sides}, names=["goal", "choice"]
    )
    figure = style.figure(traces, height=270, margin=margin, bargap=0.3, **layout)
    return Chart("comparison", figure, table.reset_index())


def budgets(settings: Settings, side: Side, table: pd.DataFrame) -> Chart:
    colour, own = style.COLOURS[amounts.goal(settings, side.destroyed)], table[table.this_plan]
    shown = ".0%" if side.by_worst else ",.3~r"
    line = {"mode": "lines+markers", "line": {"color": colour}, "marker": {"size": 5}}
    mark = {
        "mode": "markers+text",
        "marker": {"color": colour, "symbol": "diamond", "size": 13},
        "text": ["this plan"],
        "textposition": "top right" if side.destroyed else "bottom right",
        "cliponaxis": False,
    }
    traces = [
        {
            "type": "scatter",
            "x": rows.budget.tolist(),
            "y": rows.value.tolist(),
            "showlegend": False,
        }
        | {"hovertemplate": f"%{{x:,}}: %{{y:{shown}}}<extra></extra>"}
        | look
        for rows, look in ((table, line), (own[:1], mark))
    ]
    figure = style.figure(
        traces,
        height=260,
        margin={"l": 60, "r": 16, "t": 12, "b": 52},
        xaxis=axis("Cost" if settings.costs else "Nodes chosen"),
        yaxis=axis(
            _title(settings, side),
            rangemode="tozero",
            tickformat=shown,
        ),
    )
    return Chart("budgets", figure, table)
