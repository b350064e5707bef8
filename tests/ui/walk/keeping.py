"""Checks that nothing is lost: by Undo, in a link, in a saved file, or without a notice."""

from dataclasses import replace
from urllib.parse import urlencode

from multirank_ui.workspace import Settings, Workspace, edits, link, saved
from multirank_ui.workspace.settings import DECLARED
from tests.ui.workspace.samples import query_of

_OF_LAYERS = ("destroy", "keep", "promote", "spare", "block")
_BY_LAYER = ("layer_weights", "layer_centrality", "keep_at_least")
_OF_NAMES = ("protect", "force", "remove", "sources", "protect_where", "use_layers")
# What a notice must say to concern a choice, unless it names the very layer or node.
_WORDS = {field: declared.title for field, declared in DECLARED.items()}


def choices(workspace):
    """All that was set, as (field, name, value), with each layer under its name in the files."""
    settings, upload = workspace.settings, workspace.upload_in_use
    shown = upload.shown_names(settings) if upload else {}

    def in_files(layer):
        return [name for name in shown if shown[name] == layer] or [layer]

    found = {("upload", "", workspace.upload)} if workspace.upload else set()
    for field in ("scores", "cost_table"):
        found |= {(field, name, None) for name in getattr(workspace, field)}
    for field, value in vars(settings).items():
        if value == getattr(Settings(), field):
            continue
        if field in _OF_LAYERS:
            found |= {(field, name, None) for layer in value for name in in_files(layer)}
        elif field in _BY_LAYER:
            found |= {(field, name, own) for layer, own in value for name in in_files(layer)}
        elif field in _OF_NAMES:
            found |= {(field, name, None) for name in value}
        else:
            found.add((field, "", value))
    return found


def check_notices(before, after, asks, notices):
    """Each choice that is gone, and that the move did not ask to change, has a notice."""
    said = " ".join(notices).lower()
    shown = before.upload_in_use.shown_names(before.settings) if before.upload_in_use else {}
    shown_now = after.upload_in_use.shown_names(after.settings) if after.upload_in_use else {}
    for field, name, _ in choices(before) - choices(after):
        if field in asks or is_kept_in_another_form(field, name, before, after):
            continue
        spellings = {name, shown.get(name, name), shown_now.get(name, name)}
        is_named = name and any(f"'{spelling}'".lower() in said for spelling in spellings)
        assert is_named or _WORDS.get(field, field).lower() in said, (field, name, notices)


def is_kept_in_another_form(field, name, before, after):
    if field == "budget":  # a count becomes the same share of the total cost
        return not before.settings.costs and after.settings.f == before.f
    # Other files may have a layer under the name that the old one had been given.
    if field in _OF_LAYERS + _BY_LAYER:
        return getattr(before.settings, field) == getattr(after.settings, field)
    return False


def check_undo(history, before):
    after = history.now
    if after != before:
        history.undo()
        assert history.now == before
        history.redo()
        assert history.now == after


def check_link(workspace):
    """Someone with the same files and tables gets the same workspace, and no notice."""
    query = query_of(urlencode(link.to_link(workspace), doseq=True))
    own_data = replace(workspace, settings=Settings(), views=Workspace().views)
    assert edits.open_link(own_data, query) == edits.Edited(workspace)

    upload = workspace.upload_in_use
    if upload and upload.reading:  # the link alone says how the files are to be read
        tables = Workspace(scores=workspace.scores, cost_table=workspace.cost_table)
        given = edits.take_files(edits.open_link(tables, query).workspace, upload.reading.files)
        assert (given.workspace.settings, given.resets) == (workspace.settings, ())
        assert given.workspace.upload.whole == upload.whole


def check_saved_file(workspace):
    if workspace.awaits_file:
        return
    edited = edits.open_saved(Workspace(), saved.dump(workspace))
    opened, upload = edited.workspace, workspace.upload_in_use
    assert edited.resets == ()
    assert replace(opened, upload=None) == replace(workspace, upload=None, draft=None)
    if upload:
        assert opened.upload.whole == upload.whole
        assert opened.upload.accepted_doubts == upload.accepted_doubts
