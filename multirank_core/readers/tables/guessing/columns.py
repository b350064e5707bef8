"""The readings of a table with a row for each pair: what the columns beside the ends are.

A reading as one plain layer has 0 points. The others gain by what they explain, and lose by the
rows they drop, by a layer for every few rows, and by joining every pair while a 0/1 column is idle.
"""

from dataclasses import replace

from multirank_core.errors import InputError
from multirank_core.readers.cells import is_absent, is_number
from multirank_core.readers.options import EDGE_ROLES, Keywords, Options
from multirank_core.readers.tables.guessing import ends as end_columns
from multirank_core.readers.tables.guessing.ends import OtherFiles, Roles
from multirank_core.readers.tables.guessing.signs import about_nodes, idle_reason, lists_every_pair
from multirank_core.readers.tables.header import settle_header
from multirank_core.readers.tables.reading import Reading, best_first
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import VAGUE_LAYERS, is_arc, matches, plain, rank

_FEW = 50  # distinct values, for a column of numbers that could be layers


def propose(table: Table, options: Options, other_files: OtherFiles) -> list[Reading]:
    table, doubts = settle_header(table, options)
    asked = {role: getattr(options, role) for role in EDGE_ROLES}
    asked["time"] = options.time if options.names_time else None
    if table.is_graph:
        asked |= {role: j for j, role in enumerate(EDGE_ROLES[:2]) if asked[role] is None}
    given = {
        role: table.position(role, column)
        for role, column in asked.items()
        if column is not None and not (column is False and role in EDGE_ROLES[2:])
    }
    chosen = [table.position("layer", column) for column in options.layer_columns or ()]
    if len({*given.values(), *chosen}) < len(given) + len(chosen):
        raise InputError("One column cannot have two roles. Choose a different column for each.")
    extended = options.layer is None and options.target_layer is None and not chosen
    taken = given | {f"layer {j}": j for j in chosen}
    found = end_columns.propose(table, taken, other_files, extended=extended)
    readings = []
    for ends in found:
        own = _Columns(table, ends.roles | given, options, other_files).readings(chosen)
        top = max((reading.support for reading in own), default=0)
        plainly_named = ends.named and len(found) == 1
        varying = ["layer", *["weight"] * any("weight" in reading.roles for reading in own)]
        stated = [*EDGE_ROLES[:2] * (not plainly_named), *varying]
        for x in own:
            x = replace(x, support=ends.support + x.support - top, keywords=_keywords(x, stated))
            readings.append(replace(x, doubts=doubts, one_of_several=other_files.one_layer))
    return best_first(readings)


def _keywords(reading: Reading, roles: list[str]) -> Keywords:
    keywords: Keywords = {role: reading.roles.get(role, False) for role in roles}
    if reading.layer_columns:
        ends = {role: keywords[role] for role in EDGE_ROLES[:2] if role in roles}
        return ends | {"layer_columns": list(reading.layer_columns)}
    return keywords | {x: j for x, j in reading.roles.items() if x in ("target_layer", "time")}


class _Columns:
    def __init__(self, table: Table, roles: Roles, options: Options, others: OtherFiles) -> None:
        self.table, self.roles, self.options, self.other_files = table, dict(roles), options, others
        self.header = table.header or [""] * table.width
        free = [j for j in range(min(table.width, WIDEST)) if j not in roles.values()]
        for j in free:  # Gephi's Type column
            words = table.sample(j).distinct
            if "direction" not in self.roles and words and None not in map(is_arc, words):
                self.roles["direction"] = j
        self.free = [j for j in free if j != self.roles.get("direction")]
        self.active = [j for j in self.free if not idle_reason(table, j)]
        free_titles = [self.header[j] for j in self.free]
        self.called_weight = [self.free[k] for k in matches(free_titles, "weight")]
        self.gappy = [j for j in self.active if self._could_be_ties(j)]
        self.census = bool(self.gappy) and lists_every_pair(table, roles["source"], roles["target"])

    def readings(self, chosen: list[int]) -> list[Reading]:
        options = self.options
        if chosen or options.shape == "layer_columns":
            columns = chosen or [j for j in self.active if self.table.sample(j).values]
            return [self._column_per_layer(columns, 0)] if columns else []
        readings = []
        for layer, points in self._layers().items():
            for weight, more in self._weights(layer).items():
                roles = {"layer": layer, "weight": weight}
                used = self.roles | {role: j for role, j in roles.items() if j is not None}
                readings.append(Reading("edges", points + more, self.table, used))
        undecided = options.layer is None and options.weight is None and options.shape is None
        if undecided and "layer" not in self.roles and len(self.gappy) > 1:
            readings.append(self._column_per_layer(self.gappy, self._wide_points()))
        return readings

    def _could_be_ties(self, position: int) -> bool:
        sample = self.table.sample(position)
        called_layer = plain(self.header[position]) in ("layer", "layerid")
        # One slip does not hide a layer: reading it will point to the cell.
        slips = sum(sample.counts[x] for x in sample.given if not is_number(x))
        counts = bool(sample.numbers) and slips <= (len(sample.cells) > 5) and sample.absent > 0.05
        return (sample.binary or counts) and not called_layer

    def _column_per_layer(self, columns: list[int], points: float) -> Reading:
        kept = ("source", "target", "direction", "time")
        roles = {x: j for x, j in self.roles.items() if x in kept}
        return Reading("layer_columns", points, self.table, roles, tuple(columns))

    def _wide_points(self) -> float:
        samples = [self.table.sample(j) for j in self.gappy]
        absent = sum(sample.absent for sample in samples) / len(samples)
        if self.census:
            return 4.5
        targets = self.table.sample(self.roles["target"]).cells
        rows = zip(targets, *(sample.cells for sample in samples), strict=True)
        dropped = sum(bool(end) and all(map(is_absent, row)) for end, *row in rows) / len(targets)
        weights = self.called_weight
        if absent < 0.1 or (self.table.is_graph and (weights or dropped)):
            return -2
        if absent < 0.2 or any(j not in self.gappy for j in weights):
            return -0.3  # more likely the attributes of edges that are all there
        return max(2.5 - 12 * dropped, -0.3)

    def _layers(self) -> dict[int | None, float]:
        if "layer" in self.roles or self.options.layer is False:
            return {self.roles.get("layer"): 0}
        described = about_nodes(self.table, self.roles["source"], self.roles["target"], self.free)
        found: dict[int | None, float] = {None: 0}
        for j in self.free:
            named = rank(self.header[j], "layer")
            if named is not None and (self.table.sample(j).distinct or not len(self.table)):
                found[j] = self._named_layer(j, named, j in described)
            elif j in self.active and j not in described:
                found[j] = self._unnamed_layer(j)
        # Beside a likely column of words, one of numbers is rather the weight.
        worded = any(j and x > 1 and not self.table.sample(j).numeric for j, x in found.items())
        for j in self.free if worded and not self.table.header else ():
            found[j] = found.get(j, -2) - 1.5 * (j > 0 and self.table.sample(j).numeric)
        return {j: points for j, points in found.items() if points > -2}

    def _named_layer(self, position: int, place: int, of_a_node: bool) -> float:
        sample, title = self.table.sample(position), plain(self.header[position])
        if title.startswith("layer"):
            return 20 - 1.5 * min(place, 4)
        if self.other_files.one_layer and len(sample.distinct) == 1:
            return -2  # one value all the way down, such as "observed", merges no files
        if self.other_files.one_layer and title in VAGUE_LAYERS:
            return -0.5
        if of_a_node:
            return -2
        if sample.binary and sample.numeric:
            return -2 if self.census else 0.5
        points = max(12 - 1.5 * place, 2.7)
        # An optional attribute of a graph file's edges leaves a default layer.
        sparse = sample.empty > 0.8 and not self.table.is_graph
        return min(points, 0.5) if sparse or self._too_many(position) > 2 else points

    def _unnamed_layer(self, position: int) -> float:
        table, sample = self.table, self.table.sample(position)
        if sample.measures or matches([self.header[position]], "weight"):
            return -2
        if sample.unique and (len(sample.cells) > 3 or sample.empty):
            return -2
        faults = self._too_many(position) + 4 * sample.empty
        faults += 4 * (self.census and position in self.gappy)
        constant = len(sample.distinct) == 1
        if not table.header and position == 0:
            return (1.2 if constant else 3) + self.other_files.layer_list - faults
        if self.other_files.one_layer:
            return (-0.5 if not table.header and not sample.values else -2) - faults
        if not sample.numeric and not sample.binary:
            # Of several, the plainest is the best guess.
            return (1.2 if constant else 1.7) - min(len(sample.distinct), 50) / 1000 - faults
        if constant or len(sample.distinct) > _FEW:
            lone = constant and not table.header and self.free == [position]
            return 3 if lone and self.other_files.layer_list else -2
        if table.header:
            return -0.5 - faults
        if self.other_files.layer_list and self.free == [position]:
            return 2.5 - faults
        # It may as well be the weight, but a layer's rows stand together or share their pairs.
        ends = [table.sample(self.roles[role]).cells for role in ("source", "target")]
        pairs = len(set(zip(*ends, strict=True)))
        rows = len(set(zip(*ends, sample.cells, strict=True)))
        return (1.3 if rows > pairs or sample.cells == sorted(sample.cells) else 1.1) - faults

    def _too_many(self, position: int) -> float:
        sample = self.table.sample(position)
        layers, rows = len(sample.distinct), sample.counts.total()
        if layers > 4 and rows < 2.5 * layers:
            return 3
        gaps = sample.whole and layers > _FEW and sample.numbers[-1] > 5000
        return 3 if gaps else 1.0 * (layers > 20 and rows < 8 * layers)

    def _weights(self, layer: int | None) -> dict[int | None, float]:
        table = self.table
        if "weight" in self.roles or self.options.weight is False:
            return {self.roles.get("weight"): 0}
        rest = [j for j in self.active if j != layer]
        gappy = [j for j in self.gappy if j != layer]
        header = self.header
        counts = [j for j in self.called_weight if (x := table.sample(j)).numeric or x.binary]
        fitting = [j for j in self.called_weight if j in counts or "weight" in plain(header[j])]
        named = [j for j in fitting if j != layer]
        # Without these, every pair would be an edge.
        idle = 3.0 * (self.census and bool(gappy))
        found: dict[int | None, float] = {None: -idle}
        if named:
            found = {named[0]: 0 if named[0] in gappy else -idle}
        elif not table.header and len(rest) == 1 and rest[0] > 0 and table.sample(rest[0]).numeric:
            found = {rest[0]: 1.2 * (layer is None)}  # a lone number after the nodes
        for j in gappy:
            sample, called = table.sample(j), rank(header[j], "presence") is not None
            called = called or plain(header[j]) == plain(table.layer_name)
            if j in found:
                continue
            if self.census or (called and sample.binary):
                found[j] = 2 * called
            elif len(gappy) == 1 and layer is None and not table.is_graph:
                zeros = sample.absent - sample.empty * sample.numeric
                if zeros >= 0.6 and not named:  # perhaps a sample of pairs, most of them untied
                    found[j] = 0.3
                elif sample.binary and not named and not self.other_files.one_layer:
                    found[j] = -0.3
        return found
