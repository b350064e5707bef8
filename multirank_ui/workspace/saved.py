"""A whole workspace as one file of plain JSON. docs/saved.md describes each version."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from multirank_core import Multiplex, MultirankError, __version__
from multirank_core.errors import InputError
from multirank_core.toolkit import checks, limits
from multirank_ui.workspace import link, released, stored_network
from multirank_ui.workspace.declaring import as_text
from multirank_ui.workspace.fitting import fitted
from multirank_ui.workspace.node_input import checked_costs
from multirank_ui.workspace.settings import TIDYING, UNSET
from multirank_ui.workspace.stored_network import texts
from multirank_ui.workspace.uploads import Upload
from multirank_ui.workspace.value import Workspace

FORMAT = "multirank-analysis"
VERSION = 4

_DAMAGE = (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError)
_LARGEST_SCORE = 1e300


@dataclass(frozen=True)
class Opened:
    """What a saved file held, and what its reader should know."""

    workspace: Workspace
    notes: tuple[str, ...] = ()


def dump(workspace: Workspace, plan: Sequence[str] | None = None) -> bytes:
    """Return the file for a workspace, with the names of the plan in hand, if there is one.

    An upload is stored whole, with the layers and rows that are not in use. Even a model's network
    is stored, so that a plan outlives any change to the generator.
    """
    upload = workspace.upload_in_use
    plan = workspace.settings.plan if plan is None else plan
    settings = replace(workspace.settings, plan=None)
    content = {
        "format": FORMAT,
        "version": VERSION,
        "multirank": __version__,
        "settings": link.write_settings(settings) | link.write_views(workspace.views),
        "plan": None if plan is None else list(plan),
        "scores": workspace.scores,
        "costs": dict(workspace.cost_table),
        "doubts": upload.accepted_doubts if upload else [],
        "network": stored_network.write(upload.whole if upload else _made_network(workspace)),
    }
    return json.dumps(content, separators=(",", ":")).encode()


def load(data: bytes) -> Opened:
    """Return the workspace in a file of any version."""
    limits.check(
        "bytes in the saved analysis", len(data), limits.BYTES, "Load its edge list instead."
    )
    try:
        content = json.loads(data)
        if content["format"] != FORMAT:
            raise ValueError
        version = checks.whole("version", content["version"], 1)
        if version <= VERSION:
            for migrate in _MIGRATIONS[version - 1 :]:
                content = migrate(content)
            return _opened(content)
    except _DAMAGE as error:
        cause = f" {error}" if isinstance(error, MultirankError) else ""
        raise InputError(
            f"This is not a saved MultiRank analysis, or it is damaged.{cause} Save the analysis "
            "again. A network file goes on the Data page instead."
        ) from None
    raise InputError(
        f"This analysis was saved by a newer MultiRank (format {version}; this one reads up to "
        f"{VERSION}). Update MultiRank to open it."
    )


def _from_version_1(content: Any) -> Any:
    """Add the costs and the attributes. The settings that it lacks default to its behaviour."""
    return content | {"costs": {}, "network": content["network"] | {"attributes": {}}}


def _from_version_2(content: Any) -> Any:
    """Add that no layer has times. Its weights are already the sums over all time."""
    layers = [layer | {"log": None} for layer in content["network"]["layers"]]
    return content | {"network": content["network"] | {"layers": layers}}


def _from_version_3(content: Any) -> Any:
    """Translate the settings, and move the tidying into them. Every stored layer was in use."""
    query, problems = released.translate_saved(_query(content))
    _refuse(problems)
    settings = {name: list(values) for name, values in query.items()}
    tidy = content.get("tidy", {})
    if new_names := tidy.get("rename_layers"):
        settings["rename_layers"] = [name for pair in new_names.items() for name in pair]
    if tidy.get("weight_above") is not None:
        settings["weight_above"] = [as_text(float(tidy["weight_above"]))]
    for step in ("merge_names", "drop_inactive"):
        if tidy.get(step) is True:
            settings[step] = ["yes"]
    if settings.get("source") == ["upload"]:
        settings["use_layers"] = [layer["name"] for layer in content["network"]["layers"]]
    return content | {"settings": settings, "doubts": []}


_MIGRATIONS = (_from_version_1, _from_version_2, _from_version_3)


def _opened(content: Any) -> Opened:
    query = _query(content)
    settings, bad_settings = link.read_settings(query)
    views, bad_views = link.read_views(query)
    _refuse(bad_settings + bad_views)
    if content["plan"] is not None:
        settings = replace(settings, plan=tuple(dict.fromkeys(texts(content["plan"]))))

    stored = stored_network.read(content["network"])
    workspace = Workspace(
        settings,
        views,
        upload=Upload(stored, accepted_doubts=tuple(texts(content["doubts"]))),
        scores=_scores(content["scores"]),
        cost_table=checked_costs(content["costs"]),
    )
    notes = []
    if settings.source != "upload":
        if _is_made_alike(workspace, stored):
            workspace = replace(workspace, upload=None)
        else:
            workspace = _on_stored_network(workspace, stored)
            notes.append(
                "This version would not generate the saved network, so the saved one is used."
            )
    workspace, lacking = fitted(workspace)
    _refuse([f"there is no {thing}" for thing in lacking])
    return Opened(workspace, tuple(notes))


def _made_network(workspace: Workspace) -> Multiplex:
    """Return the example, or the model's first network."""
    return workspace.given_network or workspace.settings.model().sample(workspace.settings.seed)


def _is_made_alike(workspace: Workspace, stored: Multiplex) -> bool:
    made = _made_network(workspace)
    # An example may have gained attributes since.
    attributes = made.node_attributes.filter(items=stored.attribute_names)
    return Multiplex(made.nodes, made.layers, node_attributes=attributes) == stored


def _on_stored_network(workspace: Workspace, stored: Multiplex) -> Workspace:
    """Return the same question about the stored network. An upload has other defaults."""
    changes: dict[str, Any] = {name: getattr(UNSET, name) for name in TIDYING}
    changes |= {side.setting: names for side, names in workspace.layers.items()}
    if workspace.settings.budget is None:
        changes["f"] = workspace.f
    changes |= {"source": "upload", "use_layers": stored.layer_names}
    return workspace.with_settings(**changes)


def _query(content: Any) -> dict[str, list[str]]:
    return {name: texts(values) for name, values in content["settings"].items()}


def _scores(content: Any) -> dict[str, dict[str, float]]:
    return {
        column: {
            node: checks.number("A score", score, -_LARGEST_SCORE, _LARGEST_SCORE)
            for node, score in scores.items()
        }
        for column, scores in content.items()
    }


def _refuse(problems: list[str]) -> None:
    if problems:
        raise InputError(f"Its settings do not fit: {'; '.join(problems).rstrip('.')}.")
