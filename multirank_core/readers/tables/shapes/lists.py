"""Lists beside the edges: nodes with their labels and attributes, and layers with their names."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

import pandas as pd

from multirank_core._support import limits, phrases
from multirank_core.readers import cells
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.options import Options
from multirank_core.readers.report import Choice, Doubt, Report
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import beside_the_point, matches, plain

_ROLE_IN_NAME = re.compile(r"(?i)(edge|node|link|tie|arc)s?(.?list)?|vertices|layout|labels|[\W_]")
_WIDEST_FOR_IDS = 20  # the columns that are searched for ids


class _Keyed(NamedTuple):
    """A list of nodes with its header settled, and the id that each of its rows is about."""

    table: Table
    column: int | None  # of the ids; None if the rows go by their order
    ids: list[str]


class _Labels(NamedTuple):
    """What a list calls its nodes."""

    column: int | None  # None if they keep their ids
    labels: list[str]
    spent: set[int]  # the columns that the labels take up


def attributes_of(
    table: Table, positions: Iterable[int], names: Sequence[str], report: Report
) -> pd.DataFrame:
    """Return these columns as attributes. `names` has the node that each row is about."""
    columns: dict[str, object] = {}
    unused = []
    for position in positions:
        sample, title = table.sample(position), table.titles[position]
        is_untitled = not (table.header and table.header[position])
        name = title
        if is_untitled:
            name = table.layer_name if table.width <= 2 else f"{table.layer_name} {position + 1}"
        if not sample.given:
            unused.append((title, "empty"))
        elif table.header and is_untitled and sample.numbering:
            unused.append((title, "row numbers"))
        elif name == "_pos" or all(cell.startswith("array([") for cell in sample.given):
            unused.append((name, "not single values"))
        elif beside_the_point(name) == "totals":
            unused.append((name, "totals"))
        elif table.cells(position) != list(names):
            distinct_name = f"{name} ({position + 1})" if name in columns else name
            columns[distinct_name] = _typed(table, position)
    report.skip_columns(table.name, unused)
    return pd.DataFrame(columns, index=pd.Index(names, dtype=object))


def _typed(table: Table, position: int) -> object:
    """Return a column as numbers, unless a cell would lose something, as 007 or a long id would."""
    text = table.cells(position)
    given = [cell for cell in set(text) if cell.lower() not in cells.MISSING]
    are_numbers = all(cells.is_number(cell) and not re.match(r"0\d|\d{16}", cell) for cell in given)
    if are_numbers and table.titles[position] not in (table.text_columns or ()):
        with suppress(cells.NotANumberError):
            return cells.numbers(table.columns[position], decimal_comma=table.decimal_comma)
    absent = ("", *cells.ERRORS, "NA") if table.bare_na else ("", *cells.ERRORS)
    return [None if cell in absent else cell for cell in text]


def read_layer_list(reading: Reading, builder: Builder) -> None:
    """Name the layers by a list whose first column has their ids."""
    table, header = reading.table, reading.table.header or []
    keys = table.cells(0)
    named = [
        position for position in matches(header, "label") + matches(header, "layer") if position > 0
    ]
    if named:
        labels, used = table.cells(named[0]), {0, named[0]}
    elif table.width == 1:
        labels, used = keys, {0}
    elif table.form.endswith("spaces"):  # a label's words became columns
        labels, used = _words_after_id(table), set(range(table.width))
    else:
        labels, used = table.cells(1), {0, 1}
    present = builder.layer_names()
    if present.isdisjoint(keys):
        if not present <= set(labels):
            builder.report.skip(table.name, "it lists layers, but none that the edges have")
        return
    builder.layer_labels |= distinct_labels(zip(keys, labels, strict=True), builder.report)
    builder.report.sources[table.name].columns = {"layer": (0,), "label": tuple(used - {0})}
    others = (title for position, title in enumerate(table.titles) if position not in used)
    builder.report.skip_columns(
        table.name, ((title, "layers have only a name") for title in others)
    )


def read_node_lists(lists: list[Reading], edge_tables: list[Table], builder: Builder) -> None:
    """Label and describe the nodes, once the edges have been read."""
    # Lists that give labels go first, since the others may use either name.
    tables = [reading.table for reading in lists]
    tables.sort(key=lambda table: not matches(table.header or [], "label"))
    owners = {table.name: _owners(table, edge_tables) for table in tables}
    are_paired = len(set(owners.values()) - {()}) > 1
    reader = _NodeLists(builder)
    for table in tables:
        builder.start(table.name)
        limits.check_listed_nodes(table.name, len(table))
        reader.read(table, scope=owners[table.name] if are_paired else ())
    reader.join_relabelled()


class _NodeLists:
    """Reads lists of nodes in turn, and remembers the labels that the earlier ones gave."""

    def __init__(self, builder: Builder) -> None:
        self.builder, self.report = builder, builder.report
        self.labels: dict[str, str] = {}  # by id, from the list that labels the nodes of all tables
        self.labelling_list = self.labelling_title = ""
        self.n_lists_with: Counter[tuple[str, str]] = Counter()  # by id and label, in single scopes

    def read(self, table: Table, scope: tuple[str, ...]) -> None:
        """Read one list. Its ids hold in the tables of `scope`, or in all if that is empty."""
        options = table.options(self.builder.options.only_for_table(table.name))
        used = self.builder.node_names(scope)
        keyed = _find_ids(table, options, used | set(self.labels), self.builder)
        if keyed is None:
            self.report.skip(table.name, "it holds no edges, and names no node that has one")
            return
        table, key, ids = keyed
        found = _find_labels(keyed, options)
        spent = found.spent
        self._note_unlinked(keyed, found, used)

        follows_labels = bool(self.labels) and not scope
        if follows_labels and set(ids) <= used - set(self.labels):
            names = ids  # it goes by the labels that another list gave
        elif follows_labels and not self.labels.keys().isdisjoint(ids):
            pairs = zip(ids, found.labels, strict=True)
            names, spent = [self.labels.get(node, label or node) for node, label in pairs], set()
            if self._contradicts(table, found, names):
                return
        else:
            names = self._relabel(keyed, found, used, scope)

        others = [
            position for position in range(table.width) if position != key and position not in spent
        ]
        self.builder.add_nodes(names, attributes_of(table, others, names, self.report))
        self.report.count_aside(ids.count(""), f"rows of {table.quoted} with no id")
        source = self.report.sources[table.name]
        source.preview, source.has_header = table.preview(), table.header is not None
        roles = {"node": key, "label": found.column}
        source.columns = {
            role: (position,) for role, position in roles.items() if position is not None
        }
        source.columns["attribute"] = tuple(others)

    def _note_unlinked(self, keyed: _Keyed, found: _Labels, used: set[str]) -> None:
        """Name the rows that no edge mentions. One may be misspelt, or be a second header."""
        known = used | set(self.labels)
        pairs = zip(keyed.ids, found.labels, strict=True)
        unlinked = {label or node for node, label in pairs if node and not {node, label} & known}
        if unlinked:
            listed = phrases.listing(sorted(unlinked), 4)
            self.report.note(f"{keyed.table.quoted} adds nodes that have no edge: {listed}.")

    def _relabel(
        self, keyed: _Keyed, found: _Labels, used: set[str], scope: tuple[str, ...]
    ) -> list[str]:
        """Turn the list's ids into its labels, and return each row's name."""
        table, _, ids = keyed
        # Another file may call the nodes by their labels.
        words = (label for label in found.labels if not label.isdecimal())
        if unlisted := sorted(used.difference(ids, words)):
            self.report.note(
                f"Nodes with edges but no row in {table.quoted} keep their ids as names: "
                f"{phrases.listing(unlisted, 4)}."
            )
        pairs = [*zip(ids, found.labels, strict=True), *zip(unlisted, unlisted, strict=True)]
        labels = distinct_labels(pairs, self.report)
        self.builder.relabel(labels, scope)
        if found.column is not None and scope:
            self.n_lists_with.update(labels.items())
        elif found.column is not None:
            self.labels = labels
            self.labelling_list, self.labelling_title = table.name, table.titles[found.column]
        return [labels.get(node, "") for node in ids]

    def _contradicts(self, table: Table, found: _Labels, names: list[str]) -> bool:
        """Ask which list is right, if this one has other names under the same title."""
        if found.column is None or table.titles[found.column] != self.labelling_title:
            return False
        if all(name == label for name, label in zip(names, found.labels, strict=True) if label):
            return False
        first, second = self.labelling_list, table.name
        question = (
            f"{phrases.quote(first)} and {phrases.quote(second)} give different names to the same "
            "ids. If each belongs to one file of edges, name them alike, as in work_edges and "
            "work_nodes."
        )
        choices = (
            Choice(f"the names in {phrases.quote(kept)}", {"tables": {other: {"shape": "skip"}}})
            for kept, other in ((first, second), (second, first))
        )
        self.report.ask(Doubt(question, tuple(choices), role="names"))
        self.report.skip(table.name, "its names contradict another list's")
        return True

    def join_relabelled(self) -> None:
        """Make one node of an id that is a word, if the layers' lists mostly agree on such ids."""
        labels_of: dict[str, list[str]] = {}  # the longest first
        for node, label in sorted(self.n_lists_with, key=lambda pair: (-len(pair[1]), pair)):
            labels_of.setdefault(node, []).append(label)
        disputed = [own for node, own in labels_of.items() if own[1:] and not node.isdecimal()]
        n_agreed = sum(
            count > 1 and len(labels_of[node]) == 1
            for (node, _), count in self.n_lists_with.items()
        )
        if not 0 < len(disputed) < n_agreed:
            return
        n_ids = Counter(label for _, label in self.n_lists_with)
        longest = {label: own[0] for own in disputed for label in own[1:] if n_ids[label] == 1}
        self.builder.relabel(longest)
        shown = phrases.listing(sorted(set(longest.values())), 4)
        self.report.note(f"Where lists label one id differently, the longest stands: {shown}.")


def _owners(node_list: Table, edge_tables: list[Table]) -> tuple[str, ...]:
    """Return the tables that a list is named after, as roots_nodes is after roots_edges."""

    def stem(table: Table) -> str:
        return _ROLE_IN_NAME.sub("", table.layer_name).lower()

    alike = tuple(table.name for table in edge_tables if stem(table) == stem(node_list))
    return node_list.belongs_to or alike


def _find_ids(table: Table, options: Options, used: set[str], builder: Builder) -> _Keyed | None:
    """Return how a list's rows match the nodes that are `used`, or None if they do not."""
    table = in_step(table, len(builder.row_order) or len(in_numbered_order(used)))
    if options.header is not None:
        table = table.headed if options.header else table.headless
    elif table.header is None and has_header(table, used, len(builder.row_order)):
        table = table.headed

    def keyed(position: int) -> _Keyed:
        coded = table.coded(position)
        if table.titles[position] not in (table.text_columns or ()):
            coded = cells.without_point_zero(coded)
        return _Keyed(table, position, coded.text().to_pylist())

    if stated := table.stated(options, "node"):
        return keyed(stated[0])
    titled = matches(table.header or [], "node")
    hits = {
        position: len(used.intersection(keyed(position).ids))
        for position in table.positions(_WIDEST_FOR_IDS)
    }
    key = max(hits, key=lambda position: (hits[position], position in titled))

    order = builder.row_order.to_pylist() if len(builder.row_order) == len(table) else []
    has_no_ids = options.node is False or hits[key] < (1 if order else 0.8) * len(table)
    if has_no_ids and not order and (key not in titled or options.node is False):
        order = in_numbered_order(used)
    if has_no_ids and len(order) == len(table):
        builder.report.note(f"The rows of {table.quoted} were matched to the nodes by their order.")
        return _Keyed(table, None, order)
    # Ages or scores may equal a few ids by chance.
    has_few = hits[key] < 0.8 * min(len(used), len(table))
    is_by_chance = has_few and table.sample(key).numeric and key not in (0, *titled)
    return keyed(key) if hits[key] and not is_by_chance else None


def in_step(table: Table, n_nodes: int) -> Table:
    """Return a list without its blank rows, unless with them it has a row for each node."""
    surplus = len(table) - n_nodes
    has_row_each = surplus == 0 or (surplus == 1 and table.header is None)
    return table if has_row_each else table.without_blank_rows()


def in_numbered_order(names: set[str]) -> list[str]:
    """Return the names in order if they count from 0 or 1 without a gap, and else none."""
    if "1" not in names:
        return []
    first = 0 if "0" in names else 1
    numbers = [str(number) for number in range(first, first + len(names))]
    return numbers if names.issuperset(numbers) else []


def has_header(table: Table, used: set[str], n_nodes: int) -> bool:
    """Return whether a list's first row is a header, although none of its titles is known."""
    if len(table) < 2:
        return False
    first = table.row(0)
    if used.intersection(first) or any(map(cells.is_number, first)):
        return False
    if len(table) == n_nodes:  # then only a word above numbers shows that the list is a row short
        below = (table.headed.sample(position) for position in table.positions())
        pairs = zip(first, below, strict=False)
        return any(sample.numeric and not cells.is_value(cell) for cell, sample in pairs)
    # Alone in its row, a name is a node's.
    return table.width > 1 or table.headed.sample(0).numeric or len(table) == n_nodes + 1


def _find_labels(keyed: _Keyed, options: Options) -> _Labels:
    table, key, ids = keyed
    position = None
    if options.label is not None:
        position = next(iter(table.stated(options, "label")), None)
    elif table.header:
        position = _titled_label(table, table.header, key)
    elif key is None and table.sample(0).unique and not table.sample(0).measures:
        position = 0
    elif key == 0 and table.width > 1 and all(node.isdigit() for node in ids):
        if table.form.endswith("spaces") and table.sample(table.width - 1).empty:
            return _Labels(1, _words_after_id(table), set(range(table.width)))
        if _tells_apart(table.cells(1)) and not table.sample(1).measures:
            position = 1
    if position is None:
        return _Labels(None, ids, set())
    return _Labels(position, table.cells(position), {position})


def _titled_label(table: Table, header: list[str], key: int | None) -> int | None:
    if key is not None and plain(header[key]) in ("label", "nodelabel"):
        return None
    for position in matches(header, "label"):
        # In data for machine learning, a "label" is a class.
        if position != key and table.sample(position).given and _tells_apart(table.cells(position)):
            return position
    is_named_first = key is None and not table.sample(0).values and table.sample(0).unique
    return 0 if is_named_first else None


def _tells_apart(labels: list[str]) -> bool:
    given = [label for label in labels if label]
    return len(set(given)) > 0.6 * len(given)


def _words_after_id(table: Table) -> list[str]:
    rest = zip(*(table.cells(position) for position in range(1, table.width)), strict=True)
    return [" ".join(words).strip() for words in rest]
