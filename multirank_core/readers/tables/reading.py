"""One way to read a table, and how well the cells support it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from multirank_core.readers.options import Keywords
from multirank_core.readers.report import Doubt
from multirank_core.readers.tables.table import Table

PAIR_SHAPES = ("edges", "layer_columns")  # those with a row for each pair


class Grid(NamedTuple):
    """Where a matrix's cells lie in a table: the node of each row and column, by position."""

    rows: dict[int, str]
    columns: dict[int, str]
    named: bool = True


@dataclass(frozen=True, eq=False)
class Reading:
    """A shape for a table, with the roles of its columns or the place of its cells."""

    shape: str
    support: float  # in the points of `guessing.rules`
    table: Table  # with the header that this reading gives it
    roles: dict[str, int] = field(default_factory=dict)
    layer_columns: tuple[int, ...] = ()  # or in a table of groups, the columns of members
    grid: Grid | None = None
    keywords: Keywords = field(default_factory=dict)  # that select it, or its ends, in its shape
    remark: str = ""  # what is odd about it, for a question; for "skip", why it is skipped
    doubts: tuple[Doubt, ...] = ()  # that must be answered if it is taken
    one_of_several: bool = False  # whether other tables hold edges too
    explained: bool = False  # whether a config or a list of layers says how the table is laid out

    @property
    def ends(self) -> tuple[int, int]:
        """The columns of the source and the target, in a table of pairs."""
        return self.roles["source"], self.roles["target"]


def best_first(readings: list[Reading]) -> list[Reading]:
    """Return the readings by their support. Equal ones keep their order."""
    return sorted(readings, key=lambda reading: -reading.support)
