"""Which column of a table is the source, the target, the layer and the weight.

The user's word comes first, then the header's names, then the values: the two ends of an edge
share their values, and a layer has few.
"""

from dataclasses import dataclass
from itertools import combinations
from numbers import Integral

import numpy as np

from multirank_core import checks
from multirank_core.errors import InputError
from multirank_core.readers.options import Column, Doubt, Options, Report
from multirank_core.readers.table import Table, is_number
from multirank_core.readers.vocabulary import matches, plain

Roles = dict[str, int | None]
ROLES = ("source", "target", "layer", "weight")
DIRECTION_WORDS = {"directed", "undirected", "mutual"}
_SAMPLE = 5000


@dataclass(frozen=True)
class _Sample:
    cells: list[str]
    distinct: set[str]
    numeric: bool

    @classmethod
    def of(cls, table: Table, position: int) -> "_Sample":
        column = table.columns[position]
        if len(column) > _SAMPLE:  # spread out, because files are often sorted
            column = column.take(np.linspace(0, len(column) - 1, _SAMPLE).astype(int))
        cells = [cell.strip() for cell in column.to_pylist()]
        distinct = set(cells) - {""}
        return cls(cells, distinct, bool(distinct) and all(map(is_number, distinct)))

    @property
    def whole(self) -> bool:
        return all(value.isdigit() for value in self.distinct)

    @property
    def is_direction(self) -> bool:
        return bool(self.distinct) and {value.lower() for value in self.distinct} <= DIRECTION_WORDS


def settle_header(table: Table, options: Options, report: Report) -> Table:
    """Take the first row as a header, if it has unknown names but is unlike the rows below."""
    if table.header is not None or options.header is False or len(table) < 2:
        return table
    rest = table.with_header()
    first = rest.header or []
    samples = [_Sample.of(rest, position) for position in range(min(len(first), 40))]
    if any(cell in sample.distinct for cell in first for sample in samples):
        return table
    over_numbers = any(
        s.numeric and cell and not is_number(cell) for cell, s in zip(first, samples, strict=False)
    )
    if over_numbers or any(len(first[j]) > 2 for role in ROLES for j in matches(first, role)):
        return rest
    if any(map(is_number, first)) or all(len(s.distinct) == len(rest) for s in samples):
        return table
    if len(rest) > _SAMPLE and any(cell in rest.cells(j) for j, cell in enumerate(first)):
        return table
    guess = (
        f"The first row of {checks.quote(table.name)}, {checks.listing(first, 4)}, "
        "looks like a header, because none of it occurs again; but it could be an edge."
    )
    report.doubts.append(Doubt(guess, "header=True or header=False"))
    return rest


class Detector:
    """`one_layer` says that other files or sheets suggest a layer per table."""

    def __init__(
        self, table: Table, options: Options, report: Report, *, one_layer: bool, layer_list: bool
    ) -> None:
        self.table, self.report = table, report
        self.one_layer, self.layer_list = one_layer, layer_list
        self.roles: Roles = {
            role: self._position(role, given)
            for role in ROLES
            if (given := getattr(options, role)) is not None
        }
        self.unsure = False
        self._samples: dict[int, _Sample] = {}

    def detect(self) -> Roles:
        table, roles = self.table, self.roles
        taken = [position for position in roles.values() if position is not None]
        if len(set(taken)) < len(taken):
            raise InputError(
                "One column cannot have two roles. Choose a different column for each."
            )
        if len(table.columns) < 2:
            raise InputError(
                f"{checks.quote(table.name)} has only one column, and an edge needs two nodes. "
                "Separate source, target and layer with commas, semicolons, tabs or spaces."
            )
        if table.header:
            self._by_name(table.header)
        if "source" not in roles and "target" not in roles and "layer" not in roles:
            self._extended()
        if "source" not in roles or "target" not in roles:
            self._ends_by_value()
        if "layer" not in roles:
            self._layer_by_value()
        if "weight" not in roles and not table.header:
            rest = self._free()
            if len(rest) == 1 and self._sample(rest[0]).numeric:
                roles["weight"] = rest[0]
        if self.unsure:
            self._doubt()
        return roles

    def _sample(self, position: int) -> _Sample:
        if position not in self._samples:
            self._samples[position] = _Sample.of(self.table, position)
        return self._samples[position]

    def _free(self) -> list[int]:
        return [j for j in range(min(len(self.table.columns), 40)) if j not in self.roles.values()]

    def _position(self, role: str, given: Column) -> int | None:
        titles = self.table.titles
        if given is False and role in ("layer", "weight"):
            return None
        if isinstance(given, Integral) and not isinstance(given, bool) and 0 <= given < len(titles):
            return int(given)
        if isinstance(given, str):
            for spell in (str, plain):
                if spell(given) and spell(given) in map(spell, titles):
                    return [*map(spell, titles)].index(spell(given))
        raise InputError(
            f"{checks.quote(self.table.name)} has no column {checks.quote(given)} to use as the "
            f"{role}. Its columns, counted from 0, are {checks.listing(titles, 12)}."
        )

    def _by_name(self, header: list[str]) -> None:
        roles = self.roles
        for j, name in enumerate(header):  # Gephi's Type column
            if (
                plain(name) in ("type", "direction")
                and j not in roles.values()
                and self._sample(j).is_direction
            ):
                roles["direction"] = j

        def unclaimed(role: str) -> list[int]:
            return matches(["" if j in roles.values() else x for j, x in enumerate(header)], role)

        if "layer" not in roles and unclaimed("source_layer") and unclaimed("target_layer"):
            roles["layer"], roles["target_layer"] = (
                unclaimed("source_layer")[0],
                unclaimed("target_layer")[0],
            )
        for role in ROLES:
            found = [] if role in roles else unclaimed(role)
            if role == "layer":
                found = [j for j in found if self._sample(j).distinct or not len(self.table)]
                if self.one_layer and found and not plain(header[found[0]]).startswith("layer"):
                    # One value all the way down, such as "observed", is no reason to merge files.
                    found = [j for j in found if len(self._sample(j).distinct) > 1]
            if role == "weight" and found and "weight" not in plain(header[found[0]]):
                found = [j for j in found if self._sample(j).numeric][:1]
            if found:
                roles[role] = found[0]
                self.unsure |= len(found) > 1 and (
                    role == "layer" or len({plain(header[j]) for j in found}) == 1
                )

    def _extended(self) -> None:
        """`node layer node layer [weight]`, or `layer node layer node [weight]`."""
        if len(self.table.columns) not in (4, 5) or self.one_layer or not len(self.table):
            return
        samples = [self._sample(j) for j in range(len(self.table.columns))]
        same = [
            np.mean([a == b for a, b in zip(samples[j].cells, samples[j + 2].cells, strict=True)])
            for j in (0, 1)
        ]
        counts = [len(samples[j].distinct | samples[j + 2].distinct) for j in (0, 1)]
        layer = int(same[1] >= same[0]) if counts[0] == counts[1] else int(counts[1] < counts[0])
        one, two = samples[layer].distinct, samples[layer + 2].distinct
        alike = len(one & two) > 0.5 * len(one | two)
        five_numbers = len(samples) == 5 and all(sample.numeric for sample in samples)
        if (five_numbers and alike) or sum(same) > 0.9:
            node = 1 - layer
            self.roles |= {
                "source": node,
                "target": node + 2,
                "layer": layer,
                "target_layer": layer + 2,
            }

    def _ends_by_value(self) -> None:
        roles, free = self.roles, self._free()
        known = [j for role in ("source", "target") if (j := roles.get(role)) is not None]
        pairs = [(known[0], j) for j in free] if known else list(combinations(free, 2))
        if not pairs:
            raise InputError(
                f"{checks.quote(self.table.name)} has too few columns for a source and a target "
                "beside the others. Check which column is which."
            )

        def overlap(pair: tuple[int, int]) -> float:
            one, two = map(self._sample, pair)
            return len(one.distinct & two.distinct) / (1.2 if one.numeric else 1)

        def variety(pair: tuple[int, int]) -> int:
            return sum(len(self._sample(j).distinct) for j in pair)

        pairs.sort(key=lambda pair: (-overlap(pair), -variety(pair)))
        best = pairs[0]
        clear = len(pairs) == 1 or overlap(best) > 1.5 * overlap(pairs[1])
        all_numbers = not known and all(self._sample(j).numeric for j in free)
        if all_numbers and self.one_layer and len(free) == 3:
            best, clear = (free[0], free[1]), True
        elif all_numbers and len(free) == len(self.table.columns) <= 4:
            # De Domenico's `layer node node [weight]`: small ids overlap, but the layer has fewest.
            counts = [len(self._sample(j).distinct) for j in range(min(3, len(free)))]
            if len(free) > 2 and (
                (self.layer_list and not clear) or 2 * counts[0] <= min(counts[1:])
            ):
                best, clear = (1, 2), True
        self.unsure |= not clear
        if known:
            roles["target" if "source" in roles else "source"] = best[1]
        else:
            roles["source"], roles["target"] = best

    def _layer_by_value(self) -> None:
        roles, free = self.roles, self._free()
        text = [j for j in free if self._sample(j).distinct and not self._sample(j).numeric]
        whole = [j for j in free if self._sample(j).numeric and self._sample(j).whole]
        leading = 0 in free and not self.table.header
        if self.one_layer and not leading and (self.table.header or not text):
            return
        if self.table.header:
            # Under an unknown name, only text that repeats can be a layer.
            text = [j for j in text if len(self._sample(j).distinct) < max(2, len(self.table))]
            if text:
                roles["layer"] = min(text, key=lambda j: len(self._sample(j).distinct))
                self.unsure |= len(text) > 1
                title = checks.quote(self.table.titles[roles["layer"] or 0])
                self.report.note(f"No column is called layer, so {title} was taken as the layer.")
        elif text:
            roles["layer"] = text[0]
            self.unsure |= len(text) > 1
        elif leading and 0 in whole:
            roles["layer"] = 0
        elif whole:
            varied = [j for j in whole if len(self._sample(j).distinct) > 1]
            roles["layer"] = (varied or whole)[0]
            # A lone whole number after the nodes could as well be a weight.
            could_be_weight = len(free) == 1 and "weight" not in roles and not self.layer_list
            self.unsure |= len(varied) > 1 or (could_be_weight and bool(varied))

    def _doubt(self) -> None:
        titles = self.table.titles
        chosen = [(role, j) for role in ROLES if (j := self.roles.get(role)) is not None]
        reading = ", ".join(f"{checks.quote(titles[j])} as the {role}" for role, j in chosen)
        guess = (
            f"The columns of {checks.quote(self.table.name)} can be read in more than one way. "
            f"The best guess is {reading}."
        )
        keywords = ", ".join(f"{role}={j}" for role, j in chosen)
        self.report.doubts.append(Doubt(guess, f"{keywords} (positions from 0, or names)"))
