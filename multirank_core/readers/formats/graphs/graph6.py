"""nauty's graph6 and sparse6: an undirected graph on each line, whose nodes have no names."""

from multirank_core._support import limits
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.tables.shapes.matrix import add_matrix


def is_graph6(file: File) -> bool:
    return file.suffix in (".g6", ".s6") or file.starts(rb">>(graph|sparse)6<<")


def read_graph6(file: File, builder: Builder) -> None:
    import networkx as nx

    lines = [line.rpartition(b"6<<")[2] for line in file.data.split()]
    limits.check("bits", 6 * len(file.data), limits.LOOSE_VALUES, "Save it as an edge list.")
    limits.check_size(0, len(lines))
    for number, line in enumerate(lines, 1):
        try:
            if line.lstrip(b":").startswith(b"~~"):  # how a size over 258,047 starts
                raise ValueError
            graph = (nx.from_sparse6_bytes if line[:1] == b":" else nx.from_graph6_bytes)(line)
            limits.check_listed_nodes(file.name, len(graph) * len(lines))
            matrix = nx.to_scipy_sparse_array(graph)
        except (nx.NetworkXError, ValueError, IndexError):
            raise InputError(
                f"Line {number:,} of {file.quoted} is not graph6 or sparse6 with at "
                "most 258,047 nodes. Export it as an edge list."
            ) from None
        add_matrix(builder, f"{file.stem} {number}" if lines[1:] else file.stem, matrix)
    builder.report.found(file.title, "graph6 or sparse6")
