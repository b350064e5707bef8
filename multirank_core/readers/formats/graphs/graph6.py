"""nauty's graph6 and sparse6: an undirected graph on each line, whose nodes have no names."""

from typing import Any

from multirank_core._support import limits
from multirank_core.errors import ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.tables.shapes.matrix import add_matrix


def is_graph6(file: File) -> bool:
    """Return whether a file has the ending or the optional heading of either format."""
    return file.suffix in (".g6", ".s6") or file.starts(rb">>(graph|sparse)6<<")


def read_graph6(file: File, builder: Builder) -> None:
    """Add a layer for each line."""
    lines = [line.rpartition(b"6<<")[2] for line in file.data.split()]
    limits.check("bits", 6 * len(file.data), limits.LOOSE_VALUES, "Save it as an edge list.")
    limits.check_size(0, len(lines))
    for number, line in enumerate(lines, 1):
        matrix = _matrix(line, file.name, len(lines))
        if matrix is None:
            raise ReadingError(
                f"Line {number:,} of {file.quoted} is not graph6 or sparse6 with at most 258,047 "
                "nodes.",
                "Export it as an edge list.",
            )
        add_matrix(builder, file.stem if len(lines) == 1 else f"{file.stem} {number}", matrix)
    builder.report.found(file.title, "graph6 or sparse6")


def _matrix(line: bytes, name: str, n_lines: int) -> Any:
    """Return a line's sparse matrix, or None if it is damaged or declares too many nodes."""
    import networkx as nx

    if line.lstrip(b":").startswith(b"~~"):  # how a size over 258,047 starts
        return None
    parse = nx.from_sparse6_bytes if line.startswith(b":") else nx.from_graph6_bytes
    try:
        graph = parse(line)
        limits.check_listed_nodes(name, len(graph) * n_lines)
        return nx.to_scipy_sparse_array(graph)
    except (nx.NetworkXError, ValueError, IndexError):
        return None
