"""Lists beside the edges: nodes with their labels and attributes, and layers with their names."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

import pandas as pd

from multirank_core._support import limits, phrases
from multirank_core.readers import cells
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.options import Options
from multirank_core.readers.report import Choice, Report
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import beside_the_point, matches, plain

_ROLE_IN_NAME = re.compile(r"(?i)(edge|node|link|tie|arc)s?(.?list)?|vertices|layout|labels|[\W_]")


def attributes_of(
    table: Table, positions: Iterable[int], names: Sequence[str], report: Report
) -> pd.DataFrame:
    """These columns as node attributes, for the node that each row is about."""
    columns: dict[str, object] = {}
    aside = []
    for j in positions:
        sample, untitled = table.sample(j), not (table.header and table.header[j])
        title = f"{table.layer_name} {j + 1}" if untitled else table.titles[j]
        title = table.layer_name if untitled and table.width <= 2 else title
        if not sample.given:
            aside.append((table.titles[j], "empty"))
        elif table.header and untitled and sample.numbering:
            aside.append((table.titles[j], "row numbers"))
        elif title == "_pos" or all(cell.startswith("array([") for cell in sample.given):
            aside.append((title, "not single values"))
        elif beside_the_point(title) == "totals":
            aside.append((title, "totals"))
        elif table.cells(j) != list(names):
            columns[f"{title} ({j + 1})" if title in columns else title] = _typed(table, j)
    report.skip_columns(table.name, aside)
    return pd.DataFrame(columns, index=pd.Index(names, dtype=object))


def _typed(table: Table, position: int) -> object:
    """Numbers, unless a cell would lose something as one, as 007 or a long identifier would."""
    text = table.cells(position)
    given = [cell for cell in set(text) if cell.lower() not in cells.MISSING]
    if all(cells.is_number(x) and not re.match(r"0\d|\d{16}", x) for x in given):
        try:
            return cells.numbers(table.columns[position], decimal_comma=table.decimal_comma)
        except cells.NotANumberError:
            pass
    return [cell if cell and cell not in cells.ERRORS else None for cell in text]


def read_layer_list(reading: Reading, builder: Builder) -> None:
    table = reading.table
    keys, labels, used = table.cells(0), table.cells(0), {0}
    named = matches(table.header or [], "label") + matches(table.header or [], "layer")
    if named := [j for j in named if j > 0]:
        labels, used = table.cells(named[0]), {0, named[0]}
    elif table.width > 1 and table.form.endswith("spaces"):  # a label's words became columns
        labels, used = _words_after_id(table), set(range(table.width))
    elif table.width > 1:
        labels, used = table.cells(1), {0, 1}
    present = builder.layer_names()
    if present.isdisjoint(keys):
        if not present <= set(labels):
            builder.report.skip(table.name, "it lists layers, but none that the edges have")
        return
    builder.layer_labels |= distinct_labels(zip(keys, labels, strict=True), builder.report)
    others = (title for j, title in enumerate(table.titles) if j not in used)
    builder.report.skip_columns(table.name, ((x, "layers have only a name") for x in others))


def read_node_lists(lists: list[Reading], edge_tables: list[Table], builder: Builder) -> None:
    """Call after the edges. Lists that give labels go first: the others may use either name."""
    labelled: dict[str, str] = {}
    first_list = first_title = ""
    lists = sorted(lists, key=lambda x: not matches(x.table.header or [], "label"))
    owners = {x.table.name: _owners(x.table, edge_tables) for x in lists}
    paired = len({*owners.values()} - {()}) > 1
    own_labels: Counter[tuple[str, str]] = Counter()
    for reading in lists:
        table = reading.table
        limits.check_listed_nodes(table.name, len(table))
        scope = owners[table.name] if paired else ()
        options = builder.options.only_for_table(table.name)
        used = builder.node_names(scope)
        found = _ids(reading, options, used | set(labelled), builder)
        if found is None:
            builder.report.skip(table.name, "it holds no edges, and names no node that has one")
            continue
        table, key, ids = found
        label, labels, spent = _labels(table, key, ids, options)
        source = builder.report.sources[table.name]
        source.preview = table.preview()
        source.roles = {x: j for x, j in (("node", key), ("label", label)) if j is not None}
        if labelled and not scope and set(ids) <= used - set(labelled):
            names = ids  # it goes by the labels that another list gave
        elif labelled and not scope and not labelled.keys().isdisjoint(ids):
            names = [labelled.get(x, own or x) for x, own in zip(ids, labels, strict=True)]
            same_column = label is not None and table.titles[label] == first_title
            if same_column and any(a != b for a, b in zip(names, labels, strict=True) if b):
                _ask_which_list(first_list, table.name, builder.report)
                builder.report.skip(table.name, "its names contradict another list's")
                continue
            spent = set()
        else:
            new = _named(table, ids, labels, used, builder.report)
            builder.relabel(new, scope)
            own_labels.update(new.items() if scope and label is not None else ())
            names = [new.get(x, "") for x in ids]
            if label is not None and not scope:
                labelled, first_list, first_title = new, table.name, table.titles[label]
        others = [j for j in range(table.width) if j != key and j not in spent]
        builder.origin = table.name
        builder.add_nodes(names, attributes_of(table, others, names, builder.report))
        builder.report.count_aside(ids.count(""), f"rows of {table.quoted} with no id")
    _join_relabelled(own_labels, builder)


def _join_relabelled(lists_with: Counter[tuple[str, str]], builder: Builder) -> None:
    """If the layers' lists mostly agree on ids that are words, one id is one node in all."""
    names: dict[str, list[str]] = {}
    for key, label in sorted(lists_with, key=lambda pair: (-len(pair[1]), pair)):
        names.setdefault(key, []).append(label)
    owners = Counter(label for _, label in lists_with)
    disputed = [x for key, x in names.items() if x[1:] and not key.isdecimal()]
    agreed = sum(count > 1 and not names[key][1:] for (key, _), count in lists_with.items())
    if 0 < len(disputed) < agreed:
        longest = {label: x[0] for x in disputed for label in x[1:] if owners[label] == 1}
        builder.relabel(longest)
        shown = phrases.listing(sorted(set(longest.values())), 4)
        builder.report.note(f"Where lists label one id differently, the longest stands: {shown}.")


def _owners(node_list: Table, edge_tables: list[Table]) -> tuple[str, ...]:
    """The tables that a list is named after, as roots_edges is by roots_nodes."""
    stem = _ROLE_IN_NAME.sub("", node_list.layer_name).lower()
    alike = (x.name for x in edge_tables if _ROLE_IN_NAME.sub("", x.layer_name).lower() == stem)
    return node_list.belongs_to or tuple(alike)


def _ids(
    reading: Reading, options: Options, used: set[str], builder: Builder
) -> tuple[Table, int | None, list[str]] | None:
    """The table with its header settled, its column of ids, and the id of each row."""
    table = in_step(reading.table, len(builder.row_order) or len(in_numbered_order(used)))
    if options.header is not None:
        table = table.headed if options.header else table.headless
    elif table.header is None and has_header(table, used, len(builder.row_order)):
        table = table.headed

    def ids(position: int) -> list[str]:
        return list(cells.without_point_zero(table.coded(position)).text().to_pylist())

    if options.node is not None and options.node is not False:
        key = table.position("node", options.node)
        return table, key, ids(key)
    preferred = matches(table.header or [], "node")
    hits = {j: len(used.intersection(ids(j))) for j in range(min(table.width, 20))}
    key = max(hits, key=lambda j: (hits[j], j in preferred))
    order = builder.row_order.to_pylist() if len(builder.row_order) == len(table) else []
    if (order and hits[key] < len(table)) or hits[key] < 0.8 * len(table) or options.node is False:
        if not order and (key not in preferred or options.node is False):
            order = in_numbered_order(used)
        if len(order) == len(table):
            builder.report.note(
                f"The rows of {table.quoted} were matched to the nodes by their order."
            )
            return table, None, order
    # Ages or scores may equal a few ids by chance.
    few = hits[key] < 0.8 * min(len(used), len(table))
    by_chance = few and table.sample(key).numeric and key not in (0, *preferred)
    return (table, key, ids(key)) if hits[key] and not by_chance else None


def in_step(table: Table, n_nodes: int) -> Table:
    """A blank row stands for a node only if the list then has a row for each."""
    fits = len(table) - n_nodes in (0, int(table.header is None))
    return table if fits else table.without_blank_rows()


def in_numbered_order(names: set[str]) -> list[str]:
    """Empty, unless the names count from 0 or 1 without a gap."""
    first = int("0" not in names)
    numbers = [str(number) for number in range(first, first + len(names))] if "1" in names else []
    return numbers if names.issuperset(numbers) else []


def has_header(table: Table, used: set[str], n_nodes: int) -> bool:
    """For a list whose first row has no known title. Alone in its row, a name is a node's."""
    if len(table) < 2 or len(table) == n_nodes:
        return False
    first = table.row(0)
    if used.intersection(first) or any(map(cells.is_number, first)):
        return False
    over_numbers = table.headed.sample(0).numeric or len(table) == n_nodes + 1
    return table.width > 1 or over_numbers


def _labels(
    table: Table, key: int | None, ids: list[str], options: Options
) -> tuple[int | None, list[str], set[int]]:
    """The column of labels, the label of each row, and the columns that they take up."""
    if options.label is not None:
        position = None if options.label is False else table.position("label", options.label)
    elif table.header:
        named = [j for j in matches(table.header, "label") if j != key and table.sample(j).given]
        # In data for machine learning, a "label" is a class.
        position = next((j for j in named if _tells_apart(table.cells(j))), None)
        if key is None and position is None and not table.sample(0).values:
            position = 0 if table.sample(0).unique else None
        if key is not None and plain(table.header[key]) in ("label", "nodelabel"):
            position = None
    elif key is None:
        position = 0 if table.sample(0).unique and not table.sample(0).measures else None
    elif key == 0 and table.width > 1 and all(x.isdigit() for x in ids):
        if table.form.endswith("spaces") and table.sample(table.width - 1).empty:
            return 1, _words_after_id(table), set(range(table.width))
        position = 1 if _tells_apart(table.cells(1)) and not table.sample(1).measures else None
    else:
        position = None
    return (None, ids, set()) if position is None else (position, table.cells(position), {position})


def _tells_apart(labels: list[str]) -> bool:
    given = [label for label in labels if label]
    return len(set(given)) > 0.6 * len(given)


def _named(
    table: Table, ids: list[str], labels: list[str], used: set[str], report: Report
) -> dict[str, str]:
    # Another file may call the nodes by their labels.
    unlisted = sorted(used.difference(ids, (x for x in labels if not x.isdecimal())))
    if unlisted:
        report.note(
            f"Nodes with edges but no row in {table.quoted} keep their ids as names: "
            f"{phrases.listing(unlisted, 4)}."
        )
    return distinct_labels([*zip(ids, labels, strict=True), *((x, x) for x in unlisted)], report)


def _ask_which_list(first: str, second: str, report: Report) -> None:
    report.ask(
        f"{phrases.quote(first)} and {phrases.quote(second)} give different names to the same ids. "
        "If each belongs to one file of edges, name them alike, as in work_edges and work_nodes.",
        *(
            Choice(f"the names in {phrases.quote(kept)}", {"tables": {other: {"shape": "skip"}}})
            for kept, other in ((first, second), (second, first))
        ),
    )


def _words_after_id(table: Table) -> list[str]:
    rest = zip(*(table.cells(j) for j in range(1, table.width)), strict=True)
    return [" ".join(words).strip() for words in rest]
