"""How much input is accepted. docs/formats.md lists the same figures."""

from multirank_core.errors import LimitError

BYTES = 500 * 2**20  # all files together, unpacked
FILES = 5_000
NESTING = 3  # archives within archives
MARKUP_DEPTH = 100  # levels of XML or GML
ROWS = 20_000_000
COLUMNS = 10_000
CELLS = 250_000_000
LOOSE_VALUES = 20_000_000  # in a file that is parsed value by value: JSON, DL, R
GROUP = 2_000  # members, every two of whom are joined
NODES = 10_000_000
LISTED_NODES = 1_000_000  # that one file describes one by one, with a label or attributes
MEMORY = 3 * 2**30  # for a library that parses a workbook or an R file
LAYERS = 5_000
NODES_TIMES_LAYERS = 100_000_000


def check(what: str, amount: float, limit: int, remedy: str) -> None:
    """Raise a `LimitError` that names the remedy, if the amount is past the limit."""
    if amount > limit:
        raise LimitError(f"Too many {what}: {amount:,.0f}, and the limit is {limit:,}. {remedy}")


def check_size(n_nodes: int, n_layers: int, n_edges: float = 0) -> None:
    """Refuse a network with too many nodes, layers or edges."""
    check("layers", n_layers, LAYERS, "Check which column is the layer, or use fewer layers.")
    check("nodes", n_nodes, NODES, "Use a smaller network.")
    check("nodes × layers", n_nodes * n_layers, NODES_TIMES_LAYERS, "Use fewer nodes or layers.")
    check("edges", n_edges, ROWS, "Use fewer nodes, layers or edges per node.")


def check_listed_nodes(name: str, count: int) -> None:
    """Refuse a file that describes too many nodes one by one."""
    if count > LISTED_NODES:
        remedy = "Give the network as an edge list that holds the names."
        check(f"nodes described in '{name}'", count, LISTED_NODES, remedy)
