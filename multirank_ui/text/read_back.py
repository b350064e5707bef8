"""How a file was understood, in words."""

from itertools import zip_longest

import numpy as np

from multirank_core import Multiplex
from multirank_core._support import phrases
from multirank_core.multiplex import periods
from multirank_core.readers.builder import Edges
from multirank_core.readers.report import Report, Source

_OF_SHAPE = {
    "routes": {"member": "stop", "group": "trip"},
    "nodes": {"node": "id", "label": "name"},
}


def edges_first(report: Report) -> list[Source]:
    def place(source: Source) -> tuple[bool, bool, bool]:
        beside = source.shape in ("nodes", "layers")
        return source.shape == "skip", beside, not _parts(report, source)

    return sorted(report.sources.values(), key=place)


def roles(source: Source) -> dict[int, str]:
    """What each column that is used was taken for."""
    if source.shape == "groups" and "member" not in source.roles:
        return {}  # a matrix
    words = _OF_SHAPE.get(source.shape, {})
    several = words.get("member", "member") if "member" in source.roles else "layer"
    named = {j: words.get(role, role).replace("_", " ") for role, j in source.roles.items()}
    return dict.fromkeys(source.layer_columns, several) | named


def first_edges(report: Report, source: Source, net: Multiplex) -> list[str]:
    """Such as "ash – birch, in groom, weight 12". Layers that are read apart take turns."""
    directed = {layer.name for layer in net.layers if layer.directed}
    turns = zip_longest(*(_in_words(part, directed) for part in _parts(report, source)[:5]))
    return [line for turn in turns for line in turn if line][:5]


def _parts(report: Report, source: Source) -> list[Edges]:
    # Each network in a project file has a number after the file's name.
    return [x for x in report.first_rows if source.name in (x.origin, x.origin.rpartition(" ")[0])]


def _in_words(part: Edges, directed: set[str]) -> list[str]:
    ends, lines = part.ends.text().to_pylist(), []
    for row, layer in enumerate(part.layers.text().to_pylist()):
        source, target = ends[row], ends[row + len(part)]
        words = [f"{source or '?'} {'→' if layer in directed else '–'} {target or '?'}"]
        if not (source and target and layer) or source == target:
            lines.append(f"{words[0]}: set aside")
            continue
        words.append(f"in {layer}")
        if part.weights is not None and not part.derived and not np.isnan(part.weights[row]):
            words.append(f"weight {part.weights[row]:g}")
        if part.times and not np.isnan(time := part.times.values[row]):
            words.append(f"at {periods.label(float(time), dated=part.times.dated)}")
        lines.append(", ".join(words))
    return lines


def some_names(net: Multiplex) -> str:
    """Spread over the canonical order, in which stray numbers come first and stray words last."""
    names = net.names_of(np.unique(np.linspace(0, net.n_nodes - 1, 5).astype(int)))
    more = " and others" * (net.n_nodes > len(names))
    return f"Nodes: {phrases.listing(names)}{more}. Layers: {phrases.listing(net.layer_names, 5)}."


def two_lines(report: Report, net: Multiplex) -> list[str]:
    """For the command line."""
    source, *others = (x for x in edges_first(report) if x.shape != "skip")
    titles = [] if source.preview is None else list(source.preview.columns)
    columns = [f"{x} {phrases.quote(titles[j])}" for j, x in roles(source).items() if titles[j:]]
    how = f"Read {phrases.quote(source.name)} as {source.taken_for}"
    how += f": {', '.join(columns[:8])}" * bool(columns)
    how += f"; and {len(others):,} more" * bool(others)
    starts = "; ".join(first_edges(report, source, net)[:3]) or "no edges"
    return [f"{how}.", f"It starts: {starts}. {some_names(net)}"]
