"""A workspace as the parameters of an address. Saved files and flags hold the same parameters."""

import json
import math
from typing import Any
from urllib.parse import urlencode

from multirank_core import MultirankError
from multirank_core.readers import Corrections
from multirank_core.toolkit import phrases
from multirank_ui.aims import AIMS, PAPERS_AIM
from multirank_ui.workspace import released
from multirank_ui.workspace.declaring import Declaration
from multirank_ui.workspace.released import Query
from multirank_ui.workspace.settings import DECLARED, UNSET, Settings
from multirank_ui.workspace.uploads import Awaited
from multirank_ui.workspace.value import Workspace
from multirank_ui.workspace.views import DECLARED_VIEWS, Views

LONGEST_LINK = 16_000  # characters; servers refuse much more
LONG_LISTS = ("remove", "plan")  # the parameters that are left out of a link that is too long


def parameter_of(field: str) -> str:
    """Return the name that a setting has in a link."""
    return DECLARED[field].parameter or field


PARAMETERS = (*map(parameter_of, DECLARED), *DECLARED_VIEWS, "file", "reading")


def to_link(workspace: Workspace) -> dict[str, list[str]]:
    """Return everything that the user has chosen. Of their files, it holds only a tag."""
    query = write_settings(workspace.settings) | write_views(workspace.views)
    # Two defaults are spelt out wherever the other parameters would imply something else.
    if "aim" not in query and released.translate_link(query)[0] != query:
        query["aim"] = [""]
    if released.translate_link(query)[0] != query:
        query["chances"] = [workspace.settings.chances]
    tag, corrections = workspace.awaited.tag, workspace.awaited.corrections
    if upload := workspace.upload_in_use:
        tag = upload.tag
        corrections = upload.reading.result.corrections if upload.reading else Corrections()
    if tag:
        query["file"] = [tag]
    if corrections:
        query["reading"] = [corrections.text]
    for name in sorted(LONG_LISTS, key=lambda name: len(query.get(name, ())), reverse=True):
        if name in query and len(urlencode(query, doseq=True)) > LONGEST_LINK:
            del query[name]
    return query


def from_link(query: Query) -> tuple[Workspace, list[str]]:
    """Return a link's workspace, with defaults for any invalid values, and what was wrong."""
    translated, contradictions = released.translate_link(query)
    settings, bad_settings = read_settings(translated)
    views, bad_views = read_views(translated)
    problems = [*contradictions, *bad_settings, *bad_views]
    if settings.source != "upload":
        return Workspace(settings, views), problems
    corrections = Corrections()
    if query.get("reading"):
        try:
            corrections = Corrections.of(dict(json.loads(query["reading"][-1])))
        except (ValueError, TypeError, RecursionError):
            problems.append("Its corrections to the reading of a file are damaged.")
    tag = query["file"][-1] if query.get("file") else ""
    return Workspace(settings, views, awaited=Awaited(tag, corrections)), problems


def write_settings(settings: Settings) -> dict[str, list[str]]:
    """Return the parameters of the settings that differ from their defaults."""
    query = _written(settings, UNSET, DECLARED)
    # Naming an example is enough to choose it, so any other source must then be named too.
    if settings.source == "example":
        del query["source"]
        return {"example": [settings.example]} | query
    if "example" in query:
        return {"source": [settings.source]} | query
    return query


def write_views(views: Views) -> dict[str, list[str]]:
    """Return the parameters of the switches that differ from their defaults."""
    return _written(views, Views(), DECLARED_VIEWS)


def read_settings(query: Query) -> tuple[Settings, list[str]]:
    """Return the settings in parameters of today's form, and what was wrong with any."""
    values, problems = _read(query, DECLARED)
    if "example" in values:
        values.setdefault("source", "example")
    if query.get("costs") and "costs" not in values:  # or a total would pass for a count
        values.pop("budget", None)
    problems += _drop_misshapen_model(values)
    problems += _drop_contradictions(values)
    return Settings(**values), problems


def read_views(query: Query) -> tuple[Views, list[str]]:
    """Return the switches in some parameters, and what was wrong with any."""
    values, problems = _read(query, DECLARED_VIEWS)
    return Views(**values), problems


def _written(value: Any, defaults: Any, declared: dict[str, Declaration]) -> dict[str, list[str]]:
    return {
        declaration.parameter or field: declaration.kind.write(getattr(value, field))
        for field, declaration in declared.items()
        if getattr(value, field) != getattr(defaults, field)
    }


def _read(query: Query, declared: dict[str, Declaration]) -> tuple[dict[str, Any], list[str]]:
    values, problems = {}, []
    for field, declaration in declared.items():
        name = declaration.parameter or field
        if query.get(name):
            try:
                values[field] = declaration.kind.read(name, query[name])
            except MultirankError as error:
                problems.append(str(error))
    return values, problems


def _drop_misshapen_model(values: dict[str, Any]) -> list[str]:
    """Drop the lists of numbers that do not match the number of layers, and say so."""
    count = len(values.get("layers", UNSET.layers))
    lengths = {"mean_degree": count, "gamma": count, "distance": math.comb(count, 2)}
    problems = []
    for field, length in lengths.items():
        if field in values and len(values[field]) not in (1, length):
            problems.append(
                f"With {count} layers, {parameter_of(field)} needs one value or {length}."
            )
            del values[field]
    return problems


def _drop_contradictions(values: dict[str, Any]) -> list[str]:
    """Drop the values that cannot hold together, and say so."""
    problems = []
    aim = AIMS.get(values.get("aim", ""), PAPERS_AIM)
    main, other = (set(values.get(side.setting, ())) for side in aim.sides)
    if both := main & other:
        problems.append(f"{phrases.listing(sorted(both))} is in both lists, but {aim.overlap}.")
        for side in aim.sides:
            del values[side.setting]
    if "budget" in values and "f" in values and not values.get("costs"):
        problems.append("Both budget and f say how many nodes to choose. Give only one of them.")
        del values["f"]
    return problems
