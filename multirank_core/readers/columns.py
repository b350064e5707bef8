"""Which column of a table is the source, the target, the layer and the weight.

The user's word comes first, then the header's names, then the values: the two ends of an edge
share their values, and a layer has few.
"""

from itertools import combinations, product
from numbers import Integral

import numpy as np

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.readers.options import ROLES, Column, Options, Report
from multirank_core.readers.table import Sample, Table
from multirank_core.readers.vocabulary import VAGUE_LAYERS, WORDS, candidates, matches, plain

Roles = dict[str, int | None]
_DIRECTIONS = {"directed", "undirected", "mutual"}
_FEW = 50  # distinct values, for a column of numbers that could be layers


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
        self._samples: dict[int, Sample] = {}

    def detect(self) -> Roles:
        table, roles = self.table, self.roles
        taken = [position for position in roles.values() if position is not None]
        if len(set(taken)) < len(taken):
            raise InputError(
                "One column cannot have two roles. Choose a different column for each."
            )
        if len(table.columns) < 2:
            raise InputError(
                f"{phrases.quote(table.name)} has only one column, and an edge needs two nodes. "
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
            if len(rest) == 1 and rest[0] > 0 and self._sample(rest[0]).numeric:
                roles["weight"] = rest[0]
        if self.unsure:
            self._doubt()
        return roles

    def _sample(self, position: int) -> Sample:
        if position not in self._samples:
            self._samples[position] = Sample.of(self.table, position)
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
            f"{phrases.quote(self.table.name)} has no column {phrases.quote(given)} to use as the "
            f"{role}. Its columns, counted from 0, are {phrases.listing(titles, 12)}."
        )

    def _by_name(self, header: list[str]) -> None:
        roles = self.roles
        for j, name in enumerate(header):  # Gephi's Type column
            if plain(name) in ("type", "direction") and j not in roles.values():
                words = {value.lower() for value in self._sample(j).distinct}
                if words and words <= _DIRECTIONS:
                    roles["direction"] = j

        def unclaimed() -> list[str]:
            return ["" if j in roles.values() else name for j, name in enumerate(header)]

        sides = [matches(unclaimed(), role) for role in ("source_layer", "target_layer")]
        if "layer" not in roles and all(sides):
            roles["layer"], roles["target_layer"] = sides[0][0], sides[1][0]
        self._ends_by_name(unclaimed())
        if "layer" not in roles:
            self._layer_by_name(unclaimed())
        if "weight" not in roles and (found := matches(unclaimed(), "weight")):
            title = header[found[0]]
            if "weight" in plain(title) or self._sample(found[0]).numeric:
                roles["weight"] = found[0]
            else:
                self.report.note(
                    f"{phrases.quote(title)} is not all numbers, so it is not the weight."
                )

    def _ends_by_name(self, header: list[str]) -> None:
        """`source` may as well name a database, so a pair that shares its values goes first."""
        roles = self.roles
        sources, targets = (
            [j] if (j := roles.get(role)) is not None else candidates(header, role)
            for role in ROLES[:2]
        )
        pairs = list(product(sources, targets))
        sharing = [(u, v) for u, v in pairs if self._sample(u).distinct & self._sample(v).distinct]
        if pairs:
            roles["source"], roles["target"] = best = (sharing or pairs)[0]
            rivals = [plain(header[j]) for j in {*sources, *targets} - set(best)]
            self.unsure |= any(plain(header[j]) in rivals for j in best)
        else:
            roles |= {
                role: found[0]
                for role, found in (("source", sources), ("target", targets))
                if found
            }

    def _layer_by_name(self, header: list[str]) -> None:
        found = [
            j for j in matches(header, "layer") if self._sample(j).distinct or not len(self.table)
        ]
        if not found:
            return
        title = header[found[0]]
        if self.one_layer and not plain(title).startswith("layer"):
            if len(self._sample(found[0]).distinct) == 1:
                return  # one value all the way down, such as "observed", merges no files
            if plain(title) in VAGUE_LAYERS:
                self._files_or_column(found[0])
                return
        if self.one_layer or not any(plain(title) in group for group in WORDS["layer"]):
            self._note_layer(found[0])
        self.roles["layer"] = found[0]
        self.unsure |= len(found) > 1

    def _note_layer(self, position: int) -> None:
        title = phrases.quote(self.table.titles[position])
        self.report.note(f"No column is called layer, so {title} was taken as the layer.")

    def _files_or_column(self, position: int) -> None:
        self.roles["layer"] = None
        title = phrases.quote(self.table.titles[position])
        guess = (
            f"The layer may be {title}, but the best guess is that each file or sheet is one layer."
        )
        self.report.doubt(guess, f"layer=False or layer={position}")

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
        decisive = counts[0] == counts[1] or max(same) > 0.99
        layer = int(same[1] >= same[0]) if decisive else int(counts[1] < counts[0])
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
                f"{phrases.quote(self.table.name)} has too few columns for a source and a target "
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
            counts = [len(self._sample(j).distinct) for j in free]
            # `node node weight`, unless the first column is so plain that it may be a layer.
            best, clear = (free[0], free[1]), 3 * counts[0] > min(counts[1:])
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
        roles, free, header = self.roles, self._free(), self.table.header
        samples = {j: self._sample(j) for j in free if self._sample(j).distinct}
        # A column with a new value in every row is a row number or a remark.
        repeating = [
            j for j, x in samples.items() if len(x.distinct) < len(x.cells) or len(x.cells) < 4
        ]
        text = [j for j in repeating if not samples[j].numeric]
        whole = [j for j in repeating if samples[j].whole]
        varied = [j for j in whole if len(samples[j].distinct) > 1]
        if not header and 0 in text + whole:
            roles["layer"] = 0
            self.unsure |= len(text) > 1
        elif self.one_layer:
            if text and not header:
                self._files_or_column(text[0])
        elif text:
            roles["layer"] = layer = min(text, key=lambda j: len(samples[j].distinct))
            self.unsure |= len(text) > 1
            if header:
                self._note_layer(layer)
        elif header:
            if few := [j for j in varied if len(samples[j].distinct) <= _FEW]:
                title = phrases.quote(header[few[0]])
                guess = (
                    f"{phrases.quote(self.table.name)} is read as one layer, but {title} may hold "
                    "its layers."
                )
                self.report.doubt(guess, f"layer={few[0]} or layer=False")
        elif whole:
            roles["layer"] = (varied or whole)[0]
            # A lone whole number after the nodes could as well be a weight.
            could_be_weight = len(free) == 1 and "weight" not in roles and not self.layer_list
            self.unsure |= len(varied) > 1 or (could_be_weight and bool(varied))

    def _doubt(self) -> None:
        titles = self.table.titles
        chosen = [(role, j) for role in ROLES if (j := self.roles.get(role)) is not None]
        reading = ", ".join(f"{phrases.quote(titles[j])} as the {role}" for role, j in chosen)
        guess = (
            f"The columns of {phrases.quote(self.table.name)} can be read in more than one way. "
            f"The best guess is {reading}."
        )
        keywords = ", ".join(f"{role}={j}" for role, j in chosen)
        self.report.doubt(guess, f"{keywords} (positions from 0, or names)")
