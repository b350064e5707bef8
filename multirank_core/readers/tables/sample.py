"""Enough of a column to tell what it holds. The samples of one table are from the same rows."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from multirank_core.readers.cells import DURATION, MARKS, MISSING, is_absent, is_number, is_value

SAMPLE_SIZE = 2000
_RUN = 20  # rows that are sampled together
_ONE = re.compile(r"1([.,]0*)?([eE][-+]?0+)?")
_DATE = re.compile(r"<?[\[(]\d.*[\])]>?|\d{1,4}([-/.])\w{1,3}\1\d{1,4}([ T].*)?|\d\d?:\d\d.*")
SECONDS_SINCE_1970 = 1e8  # a number above this is likely a timestamp


@dataclass(frozen=True, eq=False)
class Sample:
    """Some of a column's cells, trimmed."""

    cells: list[str]

    @classmethod
    def of(cls, column: Any) -> "Sample":
        """Return a sample that is spread over the column, because files are often sorted."""
        runs = [column]
        if len(column) > SAMPLE_SIZE:
            starts = np.linspace(0, len(column) - _RUN, SAMPLE_SIZE // _RUN).astype(int)
            runs = [column[start : start + _RUN] for start in starts]
        return cls([cell.strip() for run in runs for cell in run.to_pylist()])

    @cached_property
    def counts(self) -> Counter[str]:
        """How often each value occurs. An empty cell has no value."""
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
        if self.whole:
            return {re.sub(r"[.,]0+$", "", cell) for cell in self.given}
        return self.distinct

    @cached_property
    def numeric(self) -> bool:
        """Whether it has values, and each is a number."""
        return bool(self.given) and all(map(is_number, self.given))

    @cached_property
    def values(self) -> bool:
        """Whether every cell could stand in a matrix: a number, a yes or no, or nothing."""
        return all(map(is_value, self.counts))

    @cached_property
    def numbers(self) -> list[float]:
        """The distinct numbers among the values, in rising order."""
        return sorted({float(cell.replace(",", ".")) for cell in self.given if is_number(cell)})

    @cached_property
    def whole(self) -> bool:
        """Whether it holds only whole numbers that are not negative, as ids and counts are."""
        return self.numeric and all(
            0 <= number < 1e100 and number.is_integer() for number in self.numbers
        )

    @property
    def measures(self) -> bool:
        """Whether it holds numbers that cannot be ids."""
        return self.numeric and not self.whole

    @cached_property
    def durations(self) -> bool:
        """Whether every value is written like 1:02:30."""
        return bool(self.given) and all(DURATION.fullmatch(cell) for cell in self.given)

    @cached_property
    def binary(self) -> bool:
        """Whether it says only yes and no. The letters x and y alone are more likely names."""
        words = {cell.lower() for cell in self.given if not is_number(cell)}
        are_marks = words <= set(MARKS) and not words >= {"x", "y"}
        return are_marks and set(self.numbers) <= {0, 1} and 0 < self.absent < 1

    @cached_property
    def ticks(self) -> bool:
        """Whether it says yes or no, but for one slip or a total in a column of some length."""
        slips = sum(
            count
            for cell, count in self.counts.items()
            if not (cell.lower() in MARKS or _ONE.fullmatch(cell) or is_absent(cell))
        )
        return slips == 0 or (slips == 1 and len(self.cells) > 4)

    @property
    def lists(self) -> bool:
        """Whether its cells list names that come up again."""
        names = [name for cell in self.counts for name in re.split(r"[;,|\s]+", cell)]
        return len(names) > 2 * max(len(set(names)), 0.9 * len(self.counts))

    @cached_property
    def empty(self) -> float:
        """The share of cells that are empty."""
        return 1 - self.counts.total() / max(len(self.cells), 1)

    @cached_property
    def absent(self) -> float:
        """The share of cells that are empty, zero or a no."""
        said = sum(count for cell, count in self.counts.items() if is_absent(cell))
        return self.empty + said / max(len(self.cells), 1)

    @property
    def unique(self) -> bool:
        """Whether it has values, and none occurs twice."""
        return 0 < len(self.counts) == self.counts.total()

    @cached_property
    def numbering(self) -> bool:
        """Whether it counts the rows, from 0 or 1."""
        if not (self.unique and self.whole and self.rising and len(self.cells) > 2):
            return False
        is_gapless = self.numbers[-1] - self.numbers[0] == len(self.cells) - 1
        return self.numbers[0] <= 1 and (is_gapless or len(self.cells) == SAMPLE_SIZE)

    @cached_property
    def times(self) -> bool:
        """Whether it holds dates, intervals, seconds since 1970, or a clock with even steps."""
        if not self.numeric:
            return bool(self.given) and all(_DATE.fullmatch(cell) for cell in self.given)
        if self.numbers[0] > SECONDS_SINCE_1970:
            return self.numbers[-1] < 20 * self.numbers[0]
        if not self.whole or len(self.numbers) <= 10 or not self.rising:
            return False
        return math.gcd(*(int(later - earlier) for earlier, later in pairwise(self.numbers))) >= 10

    @property
    def written_times(self) -> bool:
        """Whether it holds dates or times of day that are not plain numbers."""
        return self.times and not self.numeric

    @cached_property
    def prose(self) -> bool:
        """Whether most of its values are sentences."""
        return 2 * sum(cell.count(" ") >= 5 for cell in self.counts) > len(self.counts)

    @cached_property
    def rising(self) -> bool:
        """Whether no number is smaller than the one before it."""
        values = [float(cell.replace(",", ".")) for cell in self.cells if is_number(cell)]
        return values == sorted(values)

    def inside(self, names: set[str]) -> float:
        """Return the share of its values that are among these names."""
        return len(self.names & names) / max(len(self.names), 1)
