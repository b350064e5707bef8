"""Write the paper's lessons, for every choice of their controls, as figures and CSV files."""

import argparse
import re
from dataclasses import replace
from itertools import product
from pathlib import Path

from plotly.offline import get_plotlyjs

from multirank_core.errors import InputError
from multirank_core.toolkit import checks
from multirank_ui.cli.output import say
from multirank_ui.export import html
from multirank_ui.lessons import LESSONS
from multirank_ui.results import Analysis
from multirank_ui.text import escaping

_SCRIPT = "plotly.min.js"


def reproduce(base: Analysis, arguments: argparse.Namespace) -> None:
    """Write a page for each of the paper's tables and figures, and print its path."""
    of_the_paper = [name for name in LESSONS if name.startswith(("table", "figure"))]
    names = [checks.choice("figure", name, of_the_paper) for name in arguments.only or of_the_paper]
    folder = Path(arguments.out)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / _SCRIPT).write_text(get_plotlyjs(), encoding="utf-8")
        for name in names:
            print(_write_lesson(base, name, folder, full_size=not arguments.quick))
    except OSError as error:
        raise InputError(
            f"Cannot write to '{folder}': {error.strerror}. Choose another --out."
        ) from None


def _write_lesson(base: Analysis, name: str, folder: Path, *, full_size: bool) -> Path:
    lesson, body = LESSONS[name], ""
    for texts in product(*(control.options for control in lesson.controls)):
        chosen = list(zip(lesson.controls, texts, strict=True))
        title = ", ".join(f"{control.label}: {text}" for control, text in chosen)
        values = [control.options[text] for control, text in chosen]
        say(f"{lesson.title} ({title})")
        result = lesson.run(base, full_size, *values)

        stem = "_".join([name, *map(str, values)])
        body += html.element("h2", title) + html.paragraphs(result.finding)
        for chart in result.charts:
            body += html.chart(replace(chart, name=f"{stem}_{chart.name}"))
        body += "".join(map(html.table, result.tables.values()))
        tables = {chart.name: chart.table for chart in result.charts} | result.tables
        for part, table in tables.items():
            file_name = f"{stem}_{re.sub(r'[^a-z]+', '_', part.lower())}.csv"
            (folder / file_name).write_bytes(escaping.csv(table))

    path = folder / f"{name}.html"
    path.write_text(
        html.page(f"{lesson.title}: {lesson.question}", body, _SCRIPT), encoding="utf-8"
    )
    return path
