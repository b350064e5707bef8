"""What to ask about a table: one question for each role that is in doubt.

A question blocks the reading if another answer has nearly the support of the best one. Otherwise it
only warns. A choice gives the keywords of its own role, so that answers can be combined. Once the
user has stated any role, a doubt about the layer or the weight no longer blocks.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from multirank_core._support import phrases
from multirank_core.multiplex import Multiplex
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import is_number
from multirank_core.readers.options import NETWORK_SHAPES, SHAPES, Keywords
from multirank_core.readers.report import Choice, Doubt, Report
from multirank_core.readers.tables.guessing import columns, memberships
from multirank_core.readers.tables.guessing.rules import CLEAR, PLAIN, WEAK
from multirank_core.readers.tables.guessing.signs import (
    idle_reason,
    is_line_list,
    pairs_recur,
    sharing,
)
from multirank_core.readers.tables.guessing.squares import UNNAMED_ROWS
from multirank_core.readers.tables.reading import PAIR_SHAPES, Reading
from multirank_core.readers.tables.table import WIDEST_FOR_PAIRS
from multirank_core.readers.tables.vocabulary import are_twins, is_called, plain, rank

_MOST_COLUMNS = 5  # that one question offers; any other can still be stated
_PAIR_ROLES = ("source", "target", "layer", "weight", "layer_columns")


class Guess(NamedTuple):
    """How a table was read, kept in case the whole network casts doubt on that."""

    # Its first choice confirms the reading. Its question is a sign that the guess is weak, if any.
    doubt: Doubt
    is_settled: bool  # whether the user has stated the reading, or is already being asked


def ask_about(readings: list[Reading], builder: Builder) -> Guess:
    """Put the questions about one table, whose best reading has just been read."""
    asker = _Asker(readings, builder)
    best, options = asker.best, asker.options
    form = asker.form_doubt()
    ends = asker.ends_doubt() if best.shape in PAIR_SHAPES else None
    blocking = [doubt for doubt in (form, ends) if doubt]
    is_stated = bool(options.shape) or options.member is not None or best.table.is_graph
    is_stated = is_stated or None not in (options.source, options.target)
    sign = "" if is_stated or best.explained else _weak_sign(best)

    by_role = []
    if best.shape in PAIR_SHAPES:
        by_role = asker.role_doubts(is_unsure=bool(blocking or sign))
    confirmation = asker.confirmation(sign)
    if sign and not blocking and any(doubt.blocking for doubt in by_role):
        if memberships.as_groups_instead(best):  # the rows may be no pairs at all
            blocking = [replace(_as_a_guess(confirmation, sign), blocking=True)]
        else:  # no question about the ends is put, so each answer must hold them in place
            by_role = [_with_keywords(doubt, best.keywords) for doubt in by_role]
    report = builder.report
    report.doubts[:0] = blocking + [doubt for doubt in by_role if doubt.blocking]
    report.weak[:0] = [doubt for doubt in by_role if not doubt.blocking]
    is_asked = any(doubt.table == best.table.name for doubt in report.doubts)
    return Guess(confirmation, is_settled=is_stated or is_asked)


def ask_about_network(guesses: list[Guess], net: Multiplex, builder: Builder) -> None:
    """Warn about each guess that has a sign of being weak, in its table or in the network."""
    report, n_rows = builder.report, sum(map(len, builder.parts))
    names = net.names_of(range(0, net.n_nodes, net.n_nodes // 200 + 1))
    n_measures = sum(is_number(name) and not name.isdecimal() for name in names)
    listed = set(builder.layer_labels.values())
    unlisted = (name.isdecimal() and name not in listed for name in net.layer_names)
    signs = {
        "the names look like measurements": 2 * n_measures > len(names),
        "it gives more layers than nodes": len(net.layers) > net.n_nodes,
        "most of the rows were set aside": 2 * builder.lost_rows > n_rows,
        "some of its layers are not in the list of layers": bool(listed) and any(unlisted),
    }
    of_network = [sign for sign, is_seen in signs.items() if is_seen]
    weak = []
    for doubt, is_settled in guesses:
        seen = "; ".join(filter(None, [doubt.question, *of_network]))
        has_edges = report.sources[doubt.table].shape in NETWORK_SHAPES
        if seen and has_edges and not is_settled and not builder.exact_names:
            weak.append(_as_a_guess(doubt, seen))
    report.weak[:0] = weak
    _ask_about_unused_tables(guesses, n_rows + net.n_nodes, set(builder.options.tables), report)


def _ask_about_unused_tables(
    guesses: list[Guess], n_used_rows: int, settled: set[str], report: Report
) -> None:
    """Warn if most tables or most rows were set aside. A README or a picture never counts."""
    sources = sorted(report.sources.values(), key=lambda source: -source.n_rows)
    skipped = [source for source in sources if source.shape == "skip"]
    unused = [source for source in skipped if source.n_rows and source.name not in settled]
    n_unused_rows = sum(source.n_rows for source in unused)
    if n_unused_rows <= n_used_rows and len(unused) <= len(sources) - len(skipped):
        return
    names = [source.name for source in unused]
    choices = [
        Choice("they hold no edges", {"tables": {name: {"shape": "skip"} for name in names}})
    ]
    alternatives = {guess.doubt.table: guess.doubt.choices[1:2] for guess in guesses}
    for name in names[:3]:
        for other in alternatives.get(name, ()):
            meaning = f"{phrases.quote(name)} as {other.meaning}"
            choices.append(Choice(meaning, {"tables": {name: other.keywords}}))
    question = f"Most of the data was set aside: {phrases.listing(names, 4)}."
    report.warn(Doubt(question, tuple(choices), role="form"))


def _as_a_guess(doubt: Doubt, signs: str) -> Doubt:
    question = f"The reading of {phrases.quote(doubt.table)} is a guess: {signs}."
    return replace(doubt, question=question)


def _with_keywords(doubt: Doubt, keywords: Keywords) -> Doubt:
    ends = {role: keywords[role] for role in ("source", "target")}
    choices = (Choice(choice.meaning, ends | choice.keywords) for choice in doubt.choices)
    return replace(doubt, choices=tuple(choices))


def _weak_sign(reading: Reading) -> str:
    """Return why a reading is only a weak guess, or nothing if it is not."""
    table, grid = reading.table, reading.grid
    if reading.shape == "two_mode" or "groups_in" in reading.keywords:
        return "its rows and columns are of different kinds"
    if grid and min(grid.rows) and min(grid.columns) and is_number(table.row(0)[0]):
        return "its first row could be ids or weights"
    if reading.remark == UNNAMED_ROWS:
        return "its rows have no names, and may not be in the order of its columns"
    is_vague = reading.shape == "groups" and not memberships.are_plainly_sightings(reading)
    is_vague = is_vague or (reading.shape == "nominations" and reading.support < PLAIN)
    if reading.shape == "adjacency" or is_vague:
        return "no known header says what its rows list"
    if reading.shape not in PAIR_SHAPES:
        return ""

    source, target = reading.ends
    titles = table.titles[source], table.titles[target]
    if is_line_list(table, source, target) and is_called(titles[0], "infector"):
        return ""
    ranks = rank(titles[0], "source"), rank(titles[1], "target")
    is_named = bool(table.header) and (None not in ranks or are_twins(*titles))
    mixes_kinds = ranks != (0, 0) and table.sample(source).numeric != table.sample(target).numeric
    if (mixes_kinds or not is_named) and len(table) > 3 and not sharing(table, source, target):
        return f"{table.title(source)} and {table.title(target)} are of different kinds"
    return "" if is_named or table.width == 2 else "no known header names the two ends"


def _columns_for(role: str, choices: Iterable[Choice]) -> tuple[int, ...]:
    """Return the columns that any of these choices gives a role, each once."""
    positions: list[int] = []
    for choice in choices:
        named = choice.keywords.get("layer_columns", [choice.keywords.get(role, False)])
        positions += [position for position in named if position is not False]
    return tuple(dict.fromkeys(positions))


def _distinct(choices: Iterable[Choice]) -> tuple[Choice, ...]:
    """Return the choices without those that repeat an earlier one's keywords."""
    found: list[Choice] = []
    for choice in choices:
        if all(repr(choice.keywords) != repr(other.keywords) for other in found):
            found.append(choice)
    return tuple(found)


class _Asker:
    """Makes the questions about one table from its readings, of which the first was taken."""

    def __init__(self, readings: list[Reading], builder: Builder) -> None:
        self.readings, self.best = readings, readings[0]
        self.table = self.best.table
        self.options = self.table.options(builder.options)
        self.source = builder.report.sources[self.table.name]
        self.rivals = [other for other in readings if other.support > self.best.support - CLEAR]

    def form_doubt(self) -> Doubt | None:
        """Return the question of what shape the table has, if a rival is not a table of pairs."""
        if len(self.rivals) == 1 or all(rival.shape in PAIR_SHAPES for rival in self.rivals):
            return None
        remarks = [rival.remark for rival in self.rivals if rival.remark and rival.shape != "skip"]
        question = " ".join(
            [f"{self.table.quoted} can be read in more than one way.", *remarks[:1]]
        )
        choices = self._form_choices(self.rivals)
        return Doubt(question, choices, self.table.name, "form", blocking=True)

    def ends_doubt(self) -> Doubt | None:
        """Return the question of which columns are the ends, if rivals differ on that."""
        rivals = [rival for rival in self.rivals if rival.shape in PAIR_SHAPES]
        if all(rival.ends == self.best.ends for rival in rivals):
            return None
        question = f"In {self.table.quoted}, more than one pair of columns could be the two ends."
        positions = tuple(sorted({end for rival in rivals for end in rival.ends}))
        choices = self._ends_choices(rivals)
        return Doubt(question, choices, self.table.name, "ends", positions, blocking=True)

    def confirmation(self, sign: str) -> Doubt:
        """Return a question whose first choice confirms the ends, or the shape."""
        best, name = self.best, self.table.name
        plausible = [
            reading
            for reading in self.readings
            if reading is best or reading.support >= WEAK or reading.shape == "edges"
        ]
        if best.shape not in PAIR_SHAPES:
            return Doubt(sign, self._form_choices(plausible), name, "form")
        pairs = [reading for reading in plausible if reading.shape in PAIR_SHAPES]
        others = [reading for reading in plausible if reading.shape not in PAIR_SHAPES]
        choices = (*self._ends_choices(pairs), *self._form_choices(others))
        return Doubt(sign, _distinct(choices), name, "ends", best.ends)

    def role_doubts(self, *, is_unsure: bool) -> list[Doubt]:
        """Return the questions about the layer, the weight and the time of a table of pairs.

        If the ends are unsure, so is every role that no title names.
        """
        best, options = self.best, self.options
        same_ends = [
            rival for rival in self.rivals if rival.shape in PAIR_SHAPES and rival.ends == best.ends
        ]
        same_layer = [rival for rival in same_ends if _layer_of(rival) == _layer_of(best)]
        is_unsure = is_unsure or len(same_ends) > 1
        may_block = all(getattr(options, role) is None for role in _PAIR_ROLES)

        doubts = []
        is_layer_open = options.layer is None and not options.columns("layer_columns")
        if is_layer_open and (doubt := self._layer_doubt(same_ends, is_unsure=is_unsure)):
            doubts.append(replace(doubt, blocking=may_block and len(same_layer) < len(same_ends)))
        is_weight_open = options.weight is None and best.shape == "edges"
        if is_weight_open and (doubt := self._weight_doubt(same_layer, is_unsure=is_unsure)):
            doubts.append(replace(doubt, blocking=may_block and len(same_layer) > 1))
        if options.time is None and options.weight is None and (doubt := self._time_doubt()):
            doubts.append(doubt)
        return doubts

    def _spare_numbers(self) -> list[int]:
        """Return the columns of numbers that were left out, and that could mean something."""
        table = self.table
        used = {position for positions in self.source.columns.values() for position in positions}
        if table.header and not table.header[0]:
            used.add(0)  # the rows' own numbers, as R and pandas write them
        return [
            position
            for position in table.positions(WIDEST_FOR_PAIRS)
            if position not in used
            and table.sample(position).numeric
            and len(table.sample(position).numbers) > 1
            and not idle_reason(table, position)
        ]

    def _layer_doubt(self, rivals: list[Reading], *, is_unsure: bool) -> Doubt | None:
        table, best = self.table, self.best
        layer, spare = best.roles.get("layer"), self._spare_numbers()
        if "target_layer" in best.roles:
            return None
        choices = [self._layer_choice(rival) for rival in rivals]
        is_contested = len(_distinct(choices)) > 1
        is_named = layer is not None and is_called(table.titles[layer], "layer")
        few_valued = [position for position in spare if self._could_be_layers(position)]

        if is_contested:
            cause = self._undecided("layer", choices)
        elif best.layer_columns and spare:
            cause = f"{self._listed(spare)} was left out, but could be a layer like the others"
            more = replace(best, layer_columns=tuple(sorted({*best.layer_columns, *spare})))
            choices.append(self._layer_choice(more))
        elif best.layer_columns and is_unsure:
            cause = "each column with gaps was taken as a layer"
        elif layer is not None and not is_named and (table.header or is_unsure):
            cause = f"no column is called layer, so {table.title(layer)} is a guess"
        elif _layer_of(best) is None and few_valued and not best.one_of_several:
            cause = f"{self._listed(few_valued)} was left out, but could be the layer"
        else:
            return None

        alike = [own for own in self.readings if own.shape in PAIR_SHAPES and own.ends == best.ends]
        choices += map(self._layer_choice, alike)
        choices += [self._layer_choice(_with_layer(best, position)) for position in few_valued]
        one_layer = self._layer_choice(_with_layer(best, None))
        return self._doubt("layer", cause, (*_distinct(choices)[:_MOST_COLUMNS], one_layer))

    def _could_be_layers(self, position: int) -> bool:
        sample = self.table.sample(position)
        n_values = len(sample.numbers)
        return sample.whole and n_values <= min(columns.FEW_VALUES, len(sample.cells) / 2)

    def _layer_choice(self, reading: Reading) -> Choice:
        if reading.layer_columns:
            meaning = f"a layer each from {self._listed(reading.layer_columns)}"
            return Choice(meaning, {"layer_columns": list(reading.layer_columns)})
        if (position := reading.roles.get("layer")) is not None:
            return Choice(f"{self.table.title(position)} as the layer", {"layer": position})
        meaning = "each file or sheet as one layer" if reading.one_of_several else "one layer"
        if "time" in reading.keywords:  # the count of steps, which a rival takes as the layer
            time = reading.keywords["time"]
            meaning += f", with {self.table.title(time)} as the time"
            return Choice(meaning, {"layer": False, "time": time})
        return Choice(meaning, {"layer": False})

    def _weight_doubt(self, rivals: list[Reading], *, is_unsure: bool) -> Doubt | None:
        table, best = self.table, self.best
        weight, layer = best.roles.get("weight"), best.roles.get("layer")
        others = [
            position
            for position in self._spare_numbers()
            if not is_called(table.titles[position], "time")
        ]
        others += self._possible_travel_time()
        is_named = weight is not None and rank(table.titles[weight], "weight") == 0
        if len(rivals) > 1:
            contenders = [self._weight_choice(rival.roles.get("weight")) for rival in rivals]
            cause = self._undecided("weight", contenders)
        elif weight is None and others:
            cause = f"{self._listed(others)} could be the weight, but was not taken as that"
        elif weight is not None and not is_named and (others or is_unsure):
            cause = f"no column is called weight, so {table.title(weight)} is a guess"
        else:
            return None
        if layer is not None and self.options.layer is None and table.sample(layer).numeric:
            others.append(layer)
        candidates = [*(rival.roles.get("weight") for rival in rivals), *others]
        choices = _distinct(map(self._weight_choice, candidates))[:_MOST_COLUMNS]
        choices = (*choices, self._weight_choice(None))
        if weight is not None and layer is None and self.options.layer is None and not table.header:
            # Once it is no weight, an untitled column of numbers would be taken for the layer.
            choices += (Choice("no weight, and one layer", {"weight": False, "layer": False}),)
        return self._doubt("weight", cause, choices)

    def _weight_choice(self, position: int | None) -> Choice:
        if position is None:
            return Choice("no weight", {"weight": False})
        return Choice(f"{self.table.title(position)} as the weight", {"weight": position})

    def _possible_travel_time(self) -> list[int]:
        """Return the time column, if it may as well say how long each link takes."""
        table, times = self.table, self.source.columns.get("time", ())
        if len(times) != 1 or self.options.time is not None:
            return []
        sample = table.sample(times[0])
        is_unordered = sample.numeric and not sample.times and not sample.rising
        is_vague = plain(table.titles[times[0]]) == "time"
        if is_vague and is_unordered and not pairs_recur(table, *self.best.ends):
            return [times[0]]
        return []

    def _time_doubt(self) -> Doubt | None:
        """Return the question of whether an untitled column that only rises is the time."""
        for role in ("time", "weight"):
            position = self.best.roles.get(role)
            if position is not None and columns.may_count_time(self.table, position):
                title = self.table.title(position)
                choices = [
                    Choice(f"{title} as the time", {"time": position}),
                    self._weight_choice(position),
                ]
                cause = f"{title} only ever rises, so it could be the time or the weight"
                return self._doubt("time", cause, choices if role == "time" else choices[::-1])
        return None

    def _doubt(self, role: str, cause: str, choices: Iterable[Choice]) -> Doubt:
        offered = _distinct(choices)
        question = f"In {self.table.quoted}, {cause}."
        return Doubt(question, offered, self.table.name, role, _columns_for(role, offered))

    def _undecided(self, role: str, contenders: Iterable[Choice]) -> str:
        """Return the cause of a doubt between choices that have about equal support."""
        positions = _columns_for(role, contenders)
        if len(positions) > 1:
            return f"the {role} could come from any of {self._listed(positions)}"
        if positions:
            return f"{self._listed(positions)} may or may not be the {role}"
        return f"the {role} is in doubt"

    def _listed(self, positions: Iterable[int]) -> str:
        return phrases.listing((self.table.titles[position] for position in positions), 6)

    def _ends_choices(self, readings: list[Reading]) -> tuple[Choice, ...]:
        table = self.table
        by_ends = {reading.ends: reading.keywords for reading in reversed(readings)}
        found = [by_ends[ends] for ends in dict.fromkeys(reading.ends for reading in readings)]
        if len(found) == 1 and table.width > 2 and "layer" not in self.best.keywords:
            # With no rival, the likeliest slip is to be one column off.
            first = 0 if self.best.ends != (0, 1) else 1
            found.append({"source": first, "target": first + 1})
        choices = [
            Choice(f"from {table.title(own['source'])} to {table.title(own['target'])}", dict(own))
            for own in found[:_MOST_COLUMNS]
        ]
        return _distinct([*choices, *memberships.as_groups_instead(self.best)])

    def _form_choices(self, readings: list[Reading]) -> tuple[Choice, ...]:
        """Return a whole reading for each shape among these, and then variations on them."""
        by_shape: dict[str, Reading] = {}
        for reading in readings:
            by_shape.setdefault(reading.shape, reading)
        choices = [self._form_choice(reading) for reading in by_shape.values()]
        for reading in by_shape.values():
            choices += self._variations(reading)
        return _distinct(choices)

    def _form_choice(self, reading: Reading) -> Choice:
        keywords = {"shape": reading.shape} | reading.keywords
        details = [
            f"{reading.table.title(position)} as the {role.replace('_', ' ')}"
            for role, position in reading.roles.items()
            if role in reading.keywords
        ]
        if side := reading.keywords.get("groups_in"):
            details.append(f"a group in each {side.removesuffix('s')}")
        meaning = ": ".join(filter(None, [SHAPES[reading.shape], ", ".join(details)]))
        return Choice(meaning, keywords)

    def _variations(self, reading: Reading) -> list[Choice]:
        table = reading.table
        is_ticked = reading.shape == "two_mode" and table.headed.sample(table.width // 2).ticks
        if is_ticked or "groups_in" in reading.keywords:
            return [
                self._form_choice(Reading("groups", 0, table, keywords={"groups_in": side}))
                for side in ("rows", "columns")
            ]
        if reading.shape == "matrix" and is_number(table.row(0)[0]):
            return [Choice("a matrix without names", {"shape": "matrix", "header": False})]
        if reading.shape == "edges" and self.best.shape != "groups":
            return memberships.as_groups_instead(reading)
        return []


def _layer_of(reading: Reading) -> tuple[int, ...] | int | None:
    return reading.layer_columns or reading.roles.get("layer")


def _with_layer(reading: Reading, position: int | None) -> Reading:
    roles = {role: position for role, position in reading.roles.items() if role != "layer"}
    if position is not None:
        roles["layer"] = position
    return replace(reading, roles=roles, layer_columns=())
