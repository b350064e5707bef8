"""From flags to an `Analysis`, through the same settings as the dashboard's."""

import argparse
import re
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

import multirank_core as mr
from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Ints
from multirank_core.errors import InputError
from multirank_core.readers.scores import read_scores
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
    if len(files) == 1 and files[0].lower().endswith(".json") and not saved_path:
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
        base = replace(base, upload=_network(files, arguments))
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


def _network(files: list[str], arguments: argparse.Namespace) -> mr.Multiplex:
    def column(role: str) -> str | int | None:
        text: str | None = getattr(arguments, f"{role}_column")
        return False if text == "none" else int(text) if text and text.isdecimal() else text

    try:
        return mr.read_multiplex(
            *files,
            source=column("source"),
            target=column("target"),
            layer=column("layer"),
            weight=column("weight"),
            header=arguments.header,
            directed=arguments.directed,
            encoding=arguments.encoding,
            drop_interlayer=arguments.drop_interlayer,
        )
    except InputError as error:
        raise InputError(_as_flags(str(error))) from None


def _as_flags(message: str) -> str:
    """The library's messages name keywords; here, the remedy is a flag."""
    for keyword, flag in (
        ("header=True or header=False", "--header or --no-header"),
        ("drop_interlayer=True", "--drop-interlayer"),
        ("weight=False", "--weight none"),
        ("layer=False", "--layer none"),
    ):
        message = message.replace(keyword, flag)
    return re.sub(r"\b(source|target|layer|weight|encoding)=(\d+|'\w+'),?", r"--\1 \2", message)
