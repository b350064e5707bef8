"""Edits of the user's files: giving, correcting, accepting and tidying them.

Files are first a draft beside the network in use. A draft with no doubt is accepted at once. Any
other replaces nothing until the user accepts it.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from multirank_core import readers
from multirank_core.errors import InputError
from multirank_core.readers import Corrections, Doubt, File, is_saved_analysis
from multirank_core.toolkit import phrases
from multirank_ui.workspace.edits.finishing import Edited, finish
from multirank_ui.workspace.edits.networks import (
    for_another_network,
    open_saved,
    with_awaited_files,
)
from multirank_ui.workspace.settings import BY_LAYER, DECLARED, LAYER_LISTS, TIDYING, Settings
from multirank_ui.workspace.uploads import Reading, Upload
from multirank_ui.workspace.value import Workspace


def take_files(workspace: Workspace, files: Iterable[File]) -> Edited:
    """Read the files of another network, or open a saved analysis."""
    given = readers.add_files((), list(files))
    if len(given) == 1 and is_saved_analysis(given[0].data):
        return open_saved(workspace, given[0].data)
    return _staged(workspace, Reading.of(given, workspace.awaited.corrections))


def add_files(workspace: Workspace, files: Iterable[File]) -> Edited:
    """Read more files with those in hand, under the same corrections, but not with refused ones."""
    base = workspace.draft
    if base is None or base.result.network is None:
        base = workspace.upload.reading if workspace.upload else None
    if base is None and workspace.upload:
        raise InputError(
            "This network came from a saved analysis, so there are no files to add to. Download "
            "its edge list, and give that together with the new files."
        )
    if base is None:
        return take_files(workspace, files)
    together = readers.add_files(base.files, list(files))
    return _staged(workspace, Reading.of(together, base.result.corrections, base.accepted_doubts))


def correct(workspace: Workspace, reading: Reading, corrections: Corrections) -> Edited:
    """Read the same files another way. The result is a draft, since more corrections may follow."""
    draft = Reading.of(reading.files, corrections, reading.accepted_doubts)
    return Edited(replace(workspace, draft=draft))


def discard_draft(workspace: Workspace) -> Edited:
    """Forget the draft."""
    return Edited(replace(workspace, draft=None))


def accept_draft(workspace: Workspace) -> Edited:
    """Use the draft as it is read now. Its open doubts are kept, to stand beside every answer."""
    reading = workspace.draft
    if reading is None:
        return Edited(workspace)
    if open_doubts := tuple(map(_with_its_guess, reading.result.questions)):
        doubts = tuple(dict.fromkeys(reading.accepted_doubts + open_doubts))
        reading = Reading.of(reading.files, reading.result.accept(), doubts)
    if reading.result.network is None:
        raise InputError(f"These files cannot be used yet. {reading.result.problem}")

    upload = Upload(reading.result.network, reading, reading.accepted_doubts)
    after = replace(workspace, upload=upload, draft=None).with_settings(source="upload")
    resets: list[str] = []
    if workspace.awaits_file:
        after, resets = with_awaited_files(_with_wanted_layers(after, upload))
    elif not _is_revision(workspace.upload_in_use, upload):
        after, resets = for_another_network(after, workspace.settings, also=TIDYING)
    n_layers, n_in_use = len(upload.whole.layers), len(upload.layers_in_use(after.settings))
    if after.settings.use_layers is None and n_in_use < n_layers:
        resets.append(
            f"Of the {n_layers:,} layers, only the {n_in_use} largest are analysed. Choose others "
            "on the Data page, under “Layers to analyse”."
        )
    return finish(workspace, after, resets)


def tidy(workspace: Workspace, **changes: Any) -> Edited:
    """Change the layers in use or their tidying. Each layer's goal follows it to its new name."""
    upload = workspace.upload_in_use
    if upload is None:
        raise InputError("Only a network from files can be tidied. Upload one first.")
    settings = replace(workspace.settings, **changes)
    upload.network(settings)  # refuses a tidying that leaves nothing

    old, new = upload.shown_names(workspace.settings), upload.shown_names(settings)
    successors: dict[str, list[str]] = {}
    for layer in old.keys() & new.keys():
        successors.setdefault(old[layer], []).append(new[layer])
    settings, resets = _following(settings, successors)
    return finish(workspace, replace(workspace, settings=settings), resets)


def _with_its_guess(doubt: Doubt) -> str:
    return f"{doubt.question} The guess: {doubt.choices[0].meaning}."


def _staged(workspace: Workspace, reading: Reading) -> Edited:
    staged = replace(workspace, draft=reading, views=replace(workspace.views, table=""))
    return accept_draft(staged) if reading.result.is_clear else Edited(staged)


def _is_revision(old: Upload | None, new: Upload) -> bool:
    """Return whether an upload is the old one corrected, added to, or in a later edition."""
    if old is None:
        return False
    if old.reading and new.reading and set(old.reading.file_names) & set(new.reading.file_names):
        return True
    return old.whole.layer_names == new.whole.layer_names


def _with_wanted_layers(workspace: Workspace, upload: Upload) -> Workspace:
    """Of very many layers, use those that a waiting link gives a goal, and not the largest."""
    settings = workspace.settings
    wanted = {name for field in LAYER_LISTS for name in getattr(settings, field) or ()}
    wanted &= set(upload.whole.layer_names)
    if settings.use_layers is not None or wanted <= set(upload.layers_in_use(settings)):
        return workspace
    return workspace.with_settings(
        use_layers=tuple(name for name in upload.whole.layer_names if name in wanted)
    )


def _following(
    settings: Settings, successors: Mapping[str, list[str]]
) -> tuple[Settings, list[str]]:
    """Rename the layers in the settings. A layer that is split passes its settings to each part.

    Where merged layers had different values, the first one's holds. If that puts a layer in both
    of the aim's lists, `finish` settles it.
    """

    def new_names(name: str) -> list[str]:
        return sorted(successors.get(name, [name]))

    changes: dict[str, Any] = {}
    for field in LAYER_LISTS:
        if (names := getattr(settings, field)) is not None:
            changes[field] = tuple(dict.fromkeys(new for old in names for new in new_names(old)))
    resets = []
    for field in BY_LAYER:
        values: dict[str, Any] = {}
        overruled = []
        for old, value in getattr(settings, field):
            for new in new_names(old):
                if values.setdefault(new, value) != value:
                    overruled.append(old)
        changes[field] = tuple(values.items())
        if overruled:
            resets.append(
                f"For {DECLARED[field].title}, {phrases.listing(dict.fromkeys(overruled))} now "
                "follows the layer that it is merged with."
            )
    return replace(settings, **changes), resets
