"""The readings of a table with a row for each pair: what the columns beside the ends are.

A reading as one plain layer has 0 points. The others gain by what they explain, and lose by the
rows that they drop, by a layer for every few rows, and by joining every pair of a census.
"""

import re
from dataclasses import replace

from multirank_core.errors import ReadingError
from multirank_core.readers.cells import is_absent, is_number
from multirank_core.readers.options import Options
from multirank_core.readers.tables.guessing import end_attributes, ends
from multirank_core.readers.tables.guessing.ends import OtherFiles, Roles
from multirank_core.readers.tables.guessing.rules import points, score
from multirank_core.readers.tables.guessing.signs import (
    idle_reason,
    is_line_list,
    lists_every_pair,
    pairs_recur,
)
from multirank_core.readers.tables.guessing.time_columns import date_parts
from multirank_core.readers.tables.header import EDGE_ROLES, settle_header
from multirank_core.readers.tables.reading import Reading, best_first
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import (
    VAGUE_LAYERS,
    is_arc,
    is_called,
    matches,
    plain,
    rank,
)

FEW_VALUES = 50  # that a column of numbers may have and still be layers
_SEVERAL_COLUMNS = ("layer_columns", "time", "source_attributes", "target_attributes")
_COMBINED = re.compile(r"combined|overall|total")
_HOPELESS = -2  # a layer with so few points is not proposed

Candidates = dict[int | None, float]  # the points of each column in a role, and of none


def propose(table: Table, options: Options, others: OtherFiles) -> list[Reading]:
    """Return the readings of a table as pairs, the best first."""
    table, doubts = settle_header(table, options)
    given = _stated_roles(table, options)
    stated_lists = {role: table.stated(options, role) for role in _SEVERAL_COLUMNS}
    reserved = [position for positions in stated_lists.values() for position in positions]
    if len({*given.values(), *reserved}) < len(given) + len(reserved):
        raise ReadingError(
            "One column cannot have two roles.", "Choose a different column for each."
        )
    layer_columns = stated_lists["layer_columns"]
    taken = given | {f"reserved {position}": position for position in reserved}
    extended = options.layer is None and options.target_layer is None and not layer_columns

    readings = []
    for found in ends.propose(table, taken, others, extended=extended):
        guesser = _Guesser(table, found.roles | given, reserved, options, others)
        own = guesser.readings(layer_columns)
        # The ends decide how well the table reads as pairs. The other roles only order the rest.
        top = max((reading.support for reading in own), default=0)
        readings += [
            replace(
                reading,
                support=found.support + reading.support - top,
                keywords=found.roles,
                doubts=doubts,
                one_of_several=others.one_layer,
            )
            for reading in own
        ]
    return best_first(readings)


def may_count_time(table: Table, position: int) -> bool:
    """Return whether an untitled column after the ends only rises, and has many values."""
    sample = table.sample(position)
    has_many = len(sample.distinct) > max(10, len(sample.cells) / 2)
    return not table.header and position > 1 and sample.numeric and sample.rising and has_many


def _stated_roles(table: Table, options: Options) -> Roles:
    roles = {"source": 0, "target": 1} if table.is_graph else {}
    for role in EDGE_ROLES:
        column = getattr(options, role)
        is_optional = role not in ("source", "target")
        if column is not None and not (column is False and is_optional):
            roles[role] = table.position(role, column)
    return roles


class _Guesser:
    """Weighs the columns beside one pair of ends as the layer and as the weight."""

    def __init__(
        self, table: Table, roles: Roles, reserved: list[int], options: Options, others: OtherFiles
    ) -> None:
        self.table, self.roles, self.options, self.others = table, dict(roles), options, others
        self.header = table.header or [""] * table.width
        self.ends = roles["source"], roles["target"]
        self.free = [
            position
            for position in table.positions()
            if position not in (*roles.values(), *reserved)
        ]
        self._claim(
            "direction", [position for position in self.free if self._says_direction(position)]
        )
        if options.time is None and "time" not in roles and pairs_recur(table, *self.ends):
            self._claim(
                "time", [position for position in self.free if self._is_elapsed_time(position)]
            )
        spoken_for = self._columns_about_nodes()
        if options.time is None:
            spoken_for.update(date_parts(table, self.free))
        self.free = [position for position in self.free if position not in spoken_for]

        self.active = [position for position in self.free if not idle_reason(table, position)]
        free_titles = [self.header[position] for position in self.free]
        self.called_weight = [self.free[index] for index in matches(free_titles, "weight")]
        self.gappy = [position for position in self.active if self._could_be_ties(position)]
        self.is_census = bool(self.gappy) and lists_every_pair(table, *self.ends)

    def readings(self, layer_columns: list[int]) -> list[Reading]:
        options = self.options
        if layer_columns or options.shape == "layer_columns":
            columns = layer_columns or [
                position for position in self.active if self.table.sample(position).values
            ]
            return [self._column_per_layer(columns, 0)] if columns else []
        readings = []
        for layer, layer_points in self._layers().items():
            for weight, weight_points in self._weights(layer).items():
                roles = dict(self.roles)
                if layer is not None:
                    roles["layer"] = layer
                if weight is not None:
                    roles["weight"] = weight
                readings.append(Reading("edges", layer_points + weight_points, self.table, roles))
        is_open = options.layer is None and options.weight is None and options.shape is None
        if is_open and "layer" not in self.roles and len(self.gappy) > 1:
            columns = self._evidence_columns() or self.gappy
            readings.append(self._column_per_layer(columns, self._as_layer_columns(columns)))
        return readings

    def _claim(self, role: str, fitting: list[int]) -> None:
        if fitting:
            self.roles[role] = fitting[0]
            self.free.remove(fitting[0])

    def _says_direction(self, position: int) -> bool:
        """Return whether it is like Gephi's Type column."""
        words = self.table.sample(position).distinct
        return bool(words) and None not in map(is_arc, words)

    def _is_elapsed_time(self, position: int) -> bool:
        return may_count_time(self.table, position) and not idle_reason(self.table, position)

    def _columns_about_nodes(self) -> set[int]:
        if is_line_list(self.table, *self.ends):
            return {
                position
                for position in self.free
                if plain(self.header[position]) not in ("layer", "weight")
            }
        pairs = end_attributes.find(self.table, self.ends, self.free)
        return {position for pair in pairs for position in (pair.of_source, pair.of_target)}

    def _could_be_ties(self, position: int) -> bool:
        """Return whether a column's zeros or gaps could mean that a pair is not tied."""
        if plain(self.header[position]) in ("layer", "layerid"):
            return False
        sample = self.table.sample(position)
        # One slip does not hide a layer: reading it will point to the cell.
        slips = sum(sample.counts[cell] for cell in sample.given if not is_number(cell))
        is_numeric = bool(sample.numbers) and slips <= (1 if len(sample.cells) > 5 else 0)
        return sample.binary or (is_numeric and sample.absent > 0.05)

    def _column_per_layer(self, columns: list[int], support: float) -> Reading:
        kept = ("source", "target", "direction", "time")
        roles = {role: position for role, position in self.roles.items() if role in kept}
        return Reading("layer_columns", support, self.table, roles, tuple(columns))

    def _evidence_columns(self) -> list[int]:
        """Return the scores that a combined score sums up, if some pairs have only a dense one."""
        combined = [
            position for position in self.free if _COMBINED.search(plain(self.header[position]))
        ]
        if not combined or not self._share_without_tie(self.gappy):
            return []
        scores = [
            position
            for position in self.active
            if position in self.gappy or self.table.sample(position).numeric
        ]
        return [position for position in scores if position not in combined]

    def _share_without_tie(self, columns: list[int]) -> float:
        targets = self.table.sample(self.roles["target"]).cells
        rows = zip(
            targets, *(self.table.sample(position).cells for position in columns), strict=True
        )
        return sum(bool(end) and all(map(is_absent, ties)) for end, *ties in rows) / len(targets)

    def _as_layer_columns(self, columns: list[int]) -> float:
        """Return the points of a reading in which each of these columns is a layer."""
        if self.is_census:
            return points("census_has_layer_columns")
        absent = sum(self.table.sample(position).absent for position in columns) / len(columns)
        dropped = self._share_without_tie(columns)
        if absent < 0.1 or (self.table.is_graph and (self.called_weight or dropped)):
            return points("full_columns_are_no_layers")
        unlikely = points("columns_rather_describe_edges")
        if absent < 0.2 or any(position not in columns for position in self.called_weight):
            return unlikely
        return max(score(gappy_columns_are_layers=True, layer_columns_drop_rows=dropped), unlikely)

    def _layers(self) -> Candidates:
        table = self.table
        if "layer" in self.roles or self.options.layer is False:
            return {self.roles.get("layer"): 0}
        found: dict[int, float] = {}
        for position in self.free:
            place = rank(self.header[position], "layer")
            if place is not None and (table.sample(position).distinct or not len(table)):
                found[position] = self._as_named_layer(position, place)
            elif position in self.active:
                found[position] = self._as_unnamed_layer(position)
        has_likely_words = any(
            position > 0 and total > 1 and not table.sample(position).numeric
            for position, total in found.items()
        )
        if has_likely_words and not table.header:
            for position in found:
                if position > 0 and table.sample(position).numeric:
                    found[position] += points("numbers_beside_words_are_weights")
        likely: Candidates = {None: 0}
        likely.update({position: total for position, total in found.items() if total > _HOPELESS})
        return likely

    def _as_named_layer(self, position: int, place: int) -> float:
        """Return the points of a column whose title is a word for layers, `place` down the list."""
        sample, title = self.table.sample(position), plain(self.header[position])
        if title.startswith("layer"):
            return score(called_layer=True, less_usual_title=min(place, 4))
        if self.others.one_layer and len(sample.distinct) == 1:
            return points("one_value_merges_no_files")
        if self.others.one_layer and title in VAGUE_LAYERS:
            return points("vague_title_among_layer_files")
        if sample.binary and sample.numeric:
            return _HOPELESS if self.is_census else points("named_layer_of_0_and_1")
        total = max(score(called_a_kind=True, less_usual_title=place), points("called_like_a_kind"))
        # An optional attribute of a graph file's edges leaves a default layer.
        is_sparse = sample.empty > 0.8 and not self.table.is_graph
        if is_sparse or self._has_too_many_values(position):
            return min(total, points("named_layer_with_odd_values"))
        return total

    def _as_unnamed_layer(self, position: int) -> float:
        sample = self.table.sample(position)
        never_recurs = sample.unique and (len(sample.cells) > 3 or sample.empty > 0)
        if sample.measures or never_recurs or is_called(self.header[position], "weight"):
            return points("measures_and_ids_are_no_layers")
        too_many = self._has_too_many_values(position)
        n_layers, n_rows = len(sample.distinct), sample.counts.total()
        return self._by_place_and_kind(position) + score(
            layer_for_every_few_rows=too_many,
            many_small_layers=not too_many and n_layers > 20 and n_rows < 8 * n_layers,
            layer_has_empty_cells=sample.empty,
            layer_ignores_census=self.is_census and position in self.gappy,
        )

    def _by_place_and_kind(self, position: int) -> float:
        """Return an unnamed layer's points for where it stands, and for what it holds."""
        table, sample = self.table, self.table.sample(position)
        is_constant = len(sample.distinct) == 1
        is_alone = not table.header and self.free == [position]
        if not table.header and position == 0:
            return score(
                constant_column_is_layer=is_constant,
                first_column_is_layer=not is_constant,
                first_column_has_layer_list=self.others.layer_list,
            )
        if self.others.one_layer:
            may_be_words = not table.header and not sample.values
            return points("words_among_layer_files") if may_be_words else _HOPELESS
        if not sample.numeric and not sample.binary:
            return score(
                constant_column_is_layer=is_constant,
                recurring_words_are_layers=not is_constant,
                each_further_layer=min(len(sample.distinct), FEW_VALUES),
            )
        if is_alone and self.others.layer_list and len(sample.distinct) <= FEW_VALUES:
            return points("lone_number_has_layer_list")
        if is_constant or len(sample.distinct) > FEW_VALUES:
            return _HOPELESS
        if table.header:
            return points("titled_numbers_may_be_layers")
        return score(
            untitled_numbers_may_be_layers=True,
            rows_are_arranged_by_layer=self._is_arranged_by(position),
        )

    def _is_arranged_by(self, position: int) -> bool:
        """Return whether the rows are sorted by a column, or repeat their pairs under it."""
        sources, targets = (self.table.sample(end).cells for end in self.ends)
        cells = self.table.sample(position).cells
        n_pairs = len(set(zip(sources, targets, strict=True)))
        n_triples = len(set(zip(sources, targets, cells, strict=True)))
        return n_triples > n_pairs or cells == sorted(cells)

    def _has_too_many_values(self, position: int) -> bool:
        sample = self.table.sample(position)
        n_layers = len(sample.distinct)
        if n_layers > 4 and sample.counts.total() < 2.5 * n_layers:
            return True
        return sample.whole and n_layers > FEW_VALUES and sample.numbers[-1] > 5000

    def _weights(self, layer: int | None) -> Candidates:
        table = self.table
        if "weight" in self.roles or self.options.weight is False:
            return {self.roles.get("weight"): 0}
        rest = [position for position in self.active if position != layer]
        gappy = [position for position in self.gappy if position != layer]
        named = [
            position
            for position in self.called_weight
            if position != layer and self._could_be_weights(position)
        ]
        # Unless one of the gappy columns is the weight, every pair of a census would be an edge.
        joins_all = score(weight_ignores_census=self.is_census and bool(gappy))

        found: Candidates = {None: joins_all}
        if named:
            found = {named[0]: 0 if named[0] in gappy else joins_all}
        elif not table.header and len(rest) == 1 and rest[0] > 0 and table.sample(rest[0]).numeric:
            found = {rest[0]: score(lone_number_is_weight=layer is None)}
        may_stand_alone = len(gappy) == 1 and layer is None and not named and not table.is_graph
        for position in gappy:
            if position not in found:
                found |= self._as_presence(position, may_stand_alone=may_stand_alone)
        return found

    def _could_be_weights(self, position: int) -> bool:
        sample, title = self.table.sample(position), plain(self.header[position])
        is_duration = sample.durations and title.startswith("dur")
        return sample.numeric or sample.binary or is_duration or "weight" in title

    def _as_presence(self, position: int, *, may_stand_alone: bool) -> Candidates:
        """Return the points of a column for saying which rows are ties, if it may say that."""
        sample, title = self.table.sample(position), self.header[position]
        is_titled = is_called(title, "presence") or plain(title) == plain(self.table.layer_name)
        if self.is_census or (is_titled and sample.binary):
            return {position: score(called_a_tie=is_titled)}
        zeros = sample.absent - sample.empty if sample.numeric else sample.absent
        if may_stand_alone and zeros >= 0.6:
            return {position: points("mostly_zero_marks_ties")}
        if may_stand_alone and sample.binary and not self.others.one_layer:
            return {position: points("yes_or_no_may_mark_ties")}
        return {}
