"""From flags to an `Analysis`, through the same settings as the dashboard's."""

import argparse
import re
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
from multirank_ui.settings import ATTRIBUTE, COST_TABLE, Settings, aims, node_input
from multirank_ui.settings.fitting import fitted
from multirank_ui.settings.query import MODEL_ONLY, PARAMETERS, from_query, to_query

_LISTS = ("destroy", "keep", "promote", "protect", "force", "remove", "sources")


def analysis_from(arguments: argparse.Namespace) -> tuple[Analysis, Ints | None]:
    """The analysis, and the saved plan if there is one that still applies."""
    query = {x: given for x in (*PARAMETERS, "promote") if (given := getattr(arguments, x, None))}
    files, saved_path = arguments.files, arguments.analysis
    if len(files) == 1 and not saved_path and reading.is_saved_analysis(files[0]):
        files, saved_path = [], files[0]
    query |= _question(arguments)
    is_model = any(name in query for name in MODEL_ONLY)
    if sum(map(bool, (files, arguments.example, saved_path or is_model))) != 1:
        raise InputError(
            "Give one network: files, --example NAME, --analysis FILE, or model options such as "
            "--layers ER,ER,SF,SF."
        )
    opened = saved.load(_read(saved_path)) if saved_path else None
    base = opened.analysis if opened else Analysis(Settings())
    if opened:
        stored = to_query(base.settings)
        if "costs" in query:  # a total of other costs means nothing
            stored.pop("budget", None)
        if "promote" in query or "keep" in query:
            stored = {x: y for x, y in stored.items() if x not in ("keep", "promote")}
            stored |= {"outcome": ["message"]} if "promote" in query else {}
        if implied := [x for x in ("transmission", "untreated") if x in query]:
            stored["chances"] = [*implied]
        query = stored | query
    if files:
        base = replace(base, upload=reading.network(files, arguments))
        query["source"] = ["upload"]
    if steps := reading.tidying(arguments):
        if base.upload is None:
            raise InputError("Only a network from files can be tidied. Leave those flags out.")
        base = replace(base, upload=base.upload.tidied(**steps))
    if arguments.scores:
        base = replace(base, scores=read_scores(arguments.scores)[0])
    if getattr(arguments, "cost_file", None):
        base = replace(base, cost_table=node_input.read_costs(arguments.cost_file))

    rest = {name: given for name, given in query.items() if name not in _LISTS}
    source = replace(base, settings=_strict(rest)).source
    for name in set(_LISTS) & set(query):
        known = source.layer_names if name in _LISTS[:3] else getattr(source, "nodes", ())
        query[name] = _split(query[name], known)
    analysis = replace(base, settings=_strict(query))
    has_goals = query.keys() & _LISTS[:3] or analysis.settings.promotes
    if getattr(arguments, "no_goals", False) or (files and not has_goals):
        analysis = analysis.replace(destroy=source.layer_names, keep=())
    if arguments.drop_inactive and analysis.upload is not None:
        analysis = replace(
            analysis, upload=analysis.upload.select(analysis.layer_names, drop_inactive=True)
        )
    if path := getattr(arguments, "remove_file", None):
        known, unknown = node_input.names_in(_read_text(path), analysis.network.nodes)
        listed = analysis.settings.remove if arguments.remove else ()
        analysis = analysis.replace(remove=tuple(dict.fromkeys([*listed, *known, *unknown])))
    _refuse_meaningless(analysis, arguments)
    settings, unfit = fitted(
        analysis.settings, source.layer_names, analysis.upload, analysis.scores
    )
    if unfit:
        raise InputError(f"There is no {', '.join(unfit)}. {_what_there_is(analysis)}")
    if settings.aim is not aims.BREAK and not query.keys() & {"f", "budget"}:
        settings = settings.with_count(aims.usual_budget(source.n_nodes), source.n_nodes)
    analysis = replace(analysis, settings=settings)
    if not opened or opened.plan is None:
        return analysis, None
    same = planning.question_key(opened.analysis) == planning.question_key(analysis)
    return analysis, opened.plan if same else None


def _question(arguments: argparse.Namespace) -> dict[str, list[str]]:
    """The question and the costs. `plan` leaves a saved question alone, until given a budget."""
    query = {}
    if arguments.command in ("fewest", "evaluate"):
        query["question"] = [arguments.command]
    elif arguments.command == "plan" and (arguments.budget or arguments.f or arguments.front):
        query["question"] = ["budget"]
    if getattr(arguments, "cost_file", None):
        query["costs"] = [COST_TABLE]
    elif getattr(arguments, "cost_attribute", None):
        query["costs"] = [ATTRIBUTE + arguments.cost_attribute]
    return query


def _refuse_meaningless(analysis: Analysis, arguments: argparse.Namespace) -> None:
    s, command = analysis.settings, arguments.command
    if arguments.transmission and not s.measured.average:
        raise InputError("--transmission has a meaning only with --outcome spread or outbreak.")
    for name in ("untreated", "message_reach", "chances", "weights", "arcs", "sources"):
        if getattr(arguments, name) and not s.spreads:
            raise InputError(f"--{name.replace('_', '-')} needs --outcome spread, or --promote.")
    for name in ("untreated", "transmission"):
        if getattr(arguments, name) and s.spreads and s.chances != name:
            raise InputError("Give only one of --untreated, --transmission and --chances weights.")
    if s.promotes and not analysis.goals.promote:
        raise InputError("Say which layers the message passes through, with --promote.")
    if arguments.message_reach and not (s.promotes and analysis.goals.destroy):
        raise InputError("--message-reach needs both --promote and --destroy. Use --untreated.")
    if s.chances == "weights" and s.weights == "ignored" and arguments.weights:
        raise InputError("Weights cannot be both ignored and the chances. Leave one flag out.")
    if s.promotes and arguments.sources and not analysis.goals.destroy:
        raise InputError("A message starts at the chosen nodes. Use --force in place of --sources.")
    if command == "plan" and arguments.budget and arguments.f:
        raise InputError("Both --budget and -f say how much to remove. Give only one of them.")
    if command == "fewest" and re.fullmatch(r"\d*\.\d+", arguments.target_column or ""):
        raise InputError(
            f"--target names a file's column. Use --down-to {arguments.target_column}."
        )
    if command in ("fewest", "order", "evaluate") and arguments.f:
        raise InputError(f"'{command}' takes no budget. Leave -f out, or use 'plan'.")
    if command == "evaluate" and not s.remove:
        raise InputError("Name the nodes to evaluate, with --remove or --remove-file.")
    new_costs = command == "plan" and (arguments.cost_file or arguments.cost_attribute)
    if command == "plan" and s.costs and (arguments.f or (new_costs and not arguments.budget)):
        raise InputError("With costs, give the budget as a total, such as --budget 100, not as -f.")
    if s.budget is not None and not s.costs:
        count = int(s.budget) if s.budget == int(s.budget) else s.budget
        checks.whole("--budget", count, 0, analysis.source.n_nodes)


def _what_there_is(analysis: Analysis) -> str:
    text = f"The layers are {phrases.listing(analysis.source.layer_names, 12)}."
    if titles := getattr(analysis.source, "attribute_names", ()):
        text += f" The node attributes are {phrases.listing(titles, 12)}."
    return text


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


def _read_text(path: str) -> str:
    try:
        return _read(path).decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"'{path}' is not text in UTF-8. Save it as that.") from None
