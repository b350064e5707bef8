"""Enough of a column to tell what it holds. The samples of one table are from the same rows."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from multirank_core.readers.cells import MARKS, MISSING, is_absent, is_number, is_value

SIZE, _RUN = 2000, 20
_ONE = re.compile(r"1([.,]0*)?([eE][-+]?0+)?")
_DATE = re.compile(r"<?[\[(]\d.*[\])]>?|\d{1,4}([-/.])\w{1,3}\1\d{1,4}([ T].*)?|\d\d?:\d\d.*")


@dataclass(frozen=True, eq=False)
class Sample:
    cells: list[str]

    @classmethod
    def of(cls, column: Any) -> "Sample":
        runs = [column]
        if len(column) > SIZE:  # spread out, because files are often sorted
            starts = np.linspace(0, len(column) - _RUN, SIZE // _RUN).astype(int)
            runs = [column[start : start + _RUN] for start in starts]
        return cls([cell.strip() for run in runs for cell in run.to_pylist()])

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(filter(None, self.cells))

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.counts)

    @cached_property
    def given(self) -> set[str]:
        """The distinct values that do not say "missing"."""
        return {cell for cell in self.counts if cell.lower() not in MISSING}

    @cached_property
    def names(self) -> set[str]:
        """The values as node names, where 1.0 is 1."""
        return {re.sub(r"[.,]0+$", "", x) for x in self.given} if self.whole else self.distinct

    @cached_property
    def numeric(self) -> bool:
        return bool(self.given) and all(map(is_number, self.given))

    @cached_property
    def values(self) -> bool:
        """Whether every cell could stand in a matrix: a number, a yes or no, or nothing."""
        return all(map(is_value, self.counts))

    @cached_property
    def numbers(self) -> list[float]:
        return sorted({float(x.replace(",", ".")) for x in self.given if is_number(x)})

    @cached_property
    def whole(self) -> bool:
        return self.numeric and all(0 <= x < 1e100 and x.is_integer() for x in self.numbers)

    @property
    def measures(self) -> bool:
        return self.numeric and not self.whole

    @cached_property
    def binary(self) -> bool:
        """Whether it says only yes and no. The letters x and y alone are more likely names."""
        words = {x.lower() for x in self.given if not is_number(x)}
        marks = words <= set(MARKS) and not words >= {"x", "y"}
        return marks and set(self.numbers) <= {0, 1} and 0 < self.absent < 1

    @cached_property
    def ticks(self) -> bool:
        """Whether it says yes or no, but for one slip or a total."""
        ones = {x for x in self.counts if x.lower() in MARKS or _ONE.fullmatch(x)}
        slips = sum(self.counts[x] for x in self.distinct - ones if not is_absent(x))
        return slips <= (len(self.cells) > 4)

    @property
    def lists(self) -> bool:
        """Whether its cells list names that come up again."""
        names = [name for cell in self.counts for name in re.split(r"[;,|\s]+", cell)]
        return len(names) > 2 * max(len(set(names)), 0.9 * len(self.counts))

    @cached_property
    def empty(self) -> float:
        return 1 - self.counts.total() / max(len(self.cells), 1)

    @cached_property
    def absent(self) -> float:
        """The share of cells that are empty, zero or a no."""
        said = sum(count for cell, count in self.counts.items() if is_absent(cell))
        return self.empty + said / max(len(self.cells), 1)

    @property
    def unique(self) -> bool:
        return 0 < len(self.counts) == self.counts.total()

    @cached_property
    def numbering(self) -> bool:
        """Whether it counts the rows."""
        counts = self.unique and self.whole and self.rising and len(self.cells) > 2
        gapless = counts and self.numbers[-1] - self.numbers[0] == len(self.cells) - 1
        return counts and self.numbers[0] <= 1 and (gapless or len(self.cells) == SIZE)

    @cached_property
    def times(self) -> bool:
        """Dates, intervals, seconds since 1970, or a clock that ticks in even steps."""
        if not self.numeric:
            return bool(self.given) and all(_DATE.fullmatch(x) for x in self.given)
        if self.numbers[0] > 1e8:
            return self.numbers[-1] < 20 * self.numbers[0]
        if not self.whole or len(self.numbers) <= 10 or not self.rising:
            return False
        return math.gcd(*(int(b - a) for a, b in pairwise(self.numbers))) >= 10

    @cached_property
    def prose(self) -> bool:
        return 2 * sum(cell.count(" ") >= 5 for cell in self.counts) > len(self.counts)

    @cached_property
    def rising(self) -> bool:
        values = [float(x.replace(",", ".")) for x in self.cells if is_number(x)]
        return values == sorted(values)

    def inside(self, names: set[str]) -> float:
        """The share of its values that are among these names."""
        return len(self.names & names) / max(len(self.names), 1)
