"""From flags to an `Analysis`, through the same settings as the dashboard's."""

import argparse
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Ints
from multirank_core.errors import InputError
from multirank_core.readers.scores import read_scores
from multirank_ui.cli import reading
from multirank_ui.export import saved
from multirank_ui.results import planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings
from multirank_ui.settings.query import MODEL_ONLY, PARAMETERS, from_query, to_query

_LISTS = ("destroy", "keep", "protect", "force")


def analysis_from(arguments: argparse.Namespace) -> tuple[Analysis, Ints | None]:
    """The analysis, and the saved plan if there is one that still applies."""
    query = {name: given for name in PARAMETERS if (given := getattr(arguments, name, None))}
    files, saved_path = arguments.files, arguments.analysis
    if len(files) == 1 and not saved_path and reading.is_saved_analysis(files[0]):
        files, saved_path = [], files[0]
    is_model = any(name in query for name in MODEL_ONLY)
    if sum(map(bool, (files, arguments.example, saved_path or is_model))) != 1:
        raise InputError(
            "Give one network: files, --example NAME, --analysis FILE, or model options such as "
            "--layers ER,ER,SF,SF."
        )
    opened = saved.load(_read(saved_path)) if saved_path else None
    base = opened.analysis if opened else Analysis(Settings())
    if opened:
        query = to_query(base.settings) | query
    if files:
        base = replace(base, upload=reading.network(files, arguments))
        query["source"] = ["upload"]
    if arguments.scores:
        base = replace(base, scores=read_scores(arguments.scores)[0])

    rest = {name: given for name, given in query.items() if name not in _LISTS}
    source = replace(base, settings=_strict(rest)).source
    for name in set(_LISTS) & set(query):
        known = source.layer_names if name in _LISTS[:2] else getattr(source, "nodes", ())
        query[name] = _split(query[name], known)
    analysis = replace(base, settings=_strict(query))
    has_goals = "destroy" in query or "keep" in query
    if getattr(arguments, "no_goals", False) or (files and not has_goals):
        analysis = analysis.replace(destroy=source.layer_names, keep=())
    if arguments.drop_inactive and analysis.upload is not None:
        analysis = replace(
            analysis, upload=analysis.upload.select(analysis.layer_names, drop_inactive=True)
        )
    if getattr(arguments, "budget", None) is not None:
        n = analysis.source.n_nodes
        analysis = analysis.replace(f=checks.whole("--budget", arguments.budget, 0, n) / n)
    if missing := analysis.settings.fitted(
        source.layer_names, lambda: analysis.network.nodes, analysis.scores
    )[1]:
        raise InputError(
            f"There is no {', '.join(missing)}. The layers are "
            f"{phrases.listing(source.layer_names, 12)}."
        )
    same = opened and planning.question_key(opened.analysis) == planning.question_key(analysis)
    return analysis, opened.plan if opened and same else None


def _strict(query: dict[str, list[str]]) -> Settings:
    settings, problems = from_query(query)
    if problems:
        raise InputError(problems[0])
    return settings


def _split(texts: list[str], known: Collection[str]) -> list[str]:
    """Commas separate names, unless the whole text is one."""
    return [
        name.strip() for text in texts for name in ([text] if text in known else text.split(","))
    ]


def _read(path: str) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"Cannot open '{path}': {error.strerror}. Check the path.") from None
