"""Write every lesson, for every choice of its controls, as a page of figures and CSV files."""

import argparse
import html
import re
from collections.abc import Callable
from itertools import product
from pathlib import Path

from plotly.offline import get_plotlyjs

from multirank_core._support import checks
from multirank_core.errors import InputError
from multirank_ui.export import report
from multirank_ui.figures.style import Chart
from multirank_ui.lessons import LESSONS
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import escaping

_SCRIPT = "plotly.min.js"


def reproduce(base: Analysis, arguments: argparse.Namespace, say: Callable[[str], None]) -> None:
    papers = [name for name in LESSONS if name.startswith(("table", "figure"))]
    names = [checks.choice("figure", name, papers) for name in arguments.only or papers]
    folder = Path(arguments.out)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / _SCRIPT).write_text(get_plotlyjs(), encoding="utf-8")
        for name in names:
            _write_lesson(base, name, folder, not arguments.quick, say)
    except OSError as error:
        raise InputError(
            f"Cannot write to '{folder}': {error.strerror}. Choose another --out."
        ) from None


def _write_lesson(
    base: Analysis, name: str, folder: Path, full: bool, say: Callable[[str], None]
) -> None:
    lesson, body = LESSONS[name], ""
    for choices in product(*(control.options.items() for control in lesson.controls)):
        title = ", ".join(
            f"{control.label}: {text}"
            for control, (text, _) in zip(lesson.controls, choices, strict=True)
        )
        say(f"{lesson.title} ({title})")
        result = lesson.run(base, full, *(value for _, value in choices))
        stem = "_".join([name, *(str(value) for _, value in choices)])
        body += f"<h2>{html.escape(title)}</h2>{report.paragraph(result.finding)}"
        body += "".join(
            report.chart_html(Chart(f"{stem}_{x.name}", x.figure, x.table)) for x in result.charts
        )
        body += "".join(map(report.table_html, result.tables.values()))
        for part, table in (
            {chart.name: chart.table for chart in result.charts} | result.tables
        ).items():
            (folder / f"{stem}_{re.sub(r'[^a-z]+', '_', part.lower())}.csv").write_bytes(
                escaping.csv(table)
            )
    path = folder / f"{name}.html"
    path.write_text(
        report.page(f"{lesson.title}: {lesson.question}", body, _SCRIPT), encoding="utf-8"
    )
    print(path)
