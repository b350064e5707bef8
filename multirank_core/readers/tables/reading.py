"""One way to read a table, and how well the cells support it.

Support is in points. 2 is a reading that merely works; 7 is one that the header spells out.
Whatever a reading leaves unexplained takes points away.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from multirank_core.readers.options import SHAPES, Keywords
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.table import Table

CLEAR = 0.999  # the lead that a reading needs to be taken without asking
WEAK = 1.0  # below this, a reading is not worth offering


class Grid(NamedTuple):
    """Where a matrix's cells lie in a table, and the nodes that they join."""

    rows: dict[int, str]
    columns: dict[int, str]
    named: bool = True


@dataclass(frozen=True, eq=False)
class Reading:
    shape: str
    support: float
    table: Table  # with the header that this reading gives it
    roles: dict[str, int] = field(default_factory=dict)
    layer_columns: tuple[int, ...] = ()
    grid: Grid | None = None
    keywords: Keywords = field(default_factory=dict)  # that select it among those of its shape
    remark: str = ""  # what is odd about it, for a question; why it is skipped, for "skip"
    doubts: tuple[Doubt, ...] = ()  # that remain if it is taken
    one_of_several: bool = False  # whether other tables hold edges too

    def choice(self, *, with_shape: bool) -> Choice:
        stated = [(x.replace("_", " "), j) for x, j in self.roles.items() if x in self.keywords]
        parts = [f"{self.table.title(j)} as the {role}" for role, j in stated]
        if self.shape == "edges" and "layer" not in self.roles:
            parts.append("each file or sheet as one layer" if self.one_of_several else "one layer")
        if way := self.keywords.get("groups_in"):
            parts.append(f"a group in each {way[:-1]}")
        if self.layer_columns and "member" not in self.roles:
            titles = ", ".join(map(self.table.title, self.layer_columns[:6]))
            parts.append(f"layers from {titles}{' and more' * (len(self.layer_columns) > 6)}")
        if not with_shape:
            return Choice(", ".join(parts), self.keywords)
        meaning = ": ".join(filter(None, [SHAPES[self.shape], ", ".join(parts)]))
        return Choice(meaning, {"shape": self.shape} | self.keywords)


def best_first(readings: list[Reading]) -> list[Reading]:
    return sorted(readings, key=lambda reading: -reading.support)
