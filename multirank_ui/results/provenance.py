"""Which network a result is about, and whatever was left out of it or is in doubt."""

from collections.abc import Sequence

from multirank_core.centrality import estimate_notes
from multirank_core.examples import EXAMPLES
from multirank_core.readers import SET_ASIDE
from multirank_core.toolkit import phrases
from multirank_ui.results import periods
from multirank_ui.results.analysis import Analysis

_MOST_TYPES_LISTED = 6


def layer_types(types: Sequence[str]) -> str:
    """Return a model's layer types in order, or counted if that would be long."""
    if len(types) <= _MOST_TYPES_LISTED:
        return ", ".join(types)
    return ", ".join(f"{types.count(kind)} {kind}" for kind in dict.fromkeys(types))


def network_line(analysis: Analysis, *, first_only: bool = False) -> str:
    """Return one line on the network. A part of an upload is never called the whole."""
    settings, source = analysis.settings, analysis.source
    layers = phrases.counted(len(source.layer_names), "layer")
    upload = analysis.workspace.upload_in_use
    if upload and len(in_use := upload.layers_in_use(settings)) < len(upload.whole.layers):
        layers = f"{len(in_use):,} of {len(upload.whole.layers):,} layers"

    asides = [layer_types(settings.layers)] if settings.source == "model" else []
    n_with_goal = sum(map(len, analysis.workspace.layers.values()))
    if n_with_goal < len(source.layer_names):
        asides.append(f"{len(source.layer_names) - n_with_goal} with no goal")
    size = f"{source.n_nodes:,} nodes, {layers}"
    if asides:
        size += f" ({'; '.join(asides)})"
    if settings.start:
        size += f", from {settings.start}"
    if settings.stop:
        size += f", before {settings.stop}"

    if settings.source == "model":
        repeats = phrases.counted(settings.realizations, "realisation")
        return f"Synthetic model: {size}, {'first realisation only' if first_only else repeats}."
    if settings.source == "example":
        example = EXAMPLES[settings.example]
        return f"{example.title}: {size}. Data: {example.credit}."
    whose = "Part of your network" if _unused_parts(analysis) else "Your network"
    return f"{whose}: {size}, {source.n_edges:,} links."


def left_out(analysis: Analysis) -> list[str]:
    """Return a sentence for each thing in the user's files that is unused or was only guessed."""
    upload = analysis.workspace.upload_in_use
    if upload is None:
        return []
    doubts = [f"Read by a guess that you accepted: {doubt}" for doubt in upload.accepted_doubts]
    set_aside = [note for note in analysis.network.notes if note.startswith(SET_ASIDE)]
    return [*_unused_parts(analysis), *doubts, *set_aside]


def _unused_parts(analysis: Analysis) -> list[str]:
    upload, tidied = analysis.workspace.upload_in_use, analysis.workspace.given_network
    if upload is None or tidied is None:
        return []
    parts = []
    in_use, n_layers = upload.layers_in_use(analysis.settings), len(upload.whole.layers)
    if len(in_use) < n_layers:
        parts.append(f"Only {len(in_use):,} of the {n_layers:,} layers in your files are analysed.")
    rows, all_rows = periods.timed_rows(analysis.network), periods.timed_rows(tidied)
    if rows < all_rows:
        parts.append(f"The period holds {rows:,} of the {all_rows:,} timed rows.")
    if analysis.settings.weight_above is not None:
        parts.append(f"Only links that weigh more than {analysis.settings.weight_above:g} count.")
    return parts


def caveats(analysis: Analysis) -> list[str]:
    """Return what a reader of the ranks should know."""
    net = analysis.trial.net
    notes = [*estimate_notes(net, analysis.centrality), *analysis.ensemble().outcome_notes]
    if empty := [layer.name for layer in net.layers if not len(layer.edges)]:
        notes.append(f"Layers with no links tie every node: {phrases.listing(empty)}.")
    return notes
