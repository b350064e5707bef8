"""Long tables, in which one record is spread over rows of id, attribute and value."""

from dataclasses import replace

from multirank_core._support import phrases
from multirank_core.errors import ReadingError
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import matches, names_edges

_MOST_ATTRIBUTES = 100


def in_usual_order(table: Table) -> Table:
    """Return the table with its id first, if the titles tell its three columns apart."""
    header = table.headed.header or []
    last_two = matches(header, "attribute") + matches(header, "value")
    if table.width != 3 or len(last_two) != 2 or last_two == [1, 2] or table.is_graph:
        return table
    order = [*({0, 1, 2} - set(last_two)), *last_two]
    columns = [table.headed.columns[position] for position in order]
    return table.with_columns([header[position] for position in order], columns)


def attribute_column(table: Table) -> int | None:
    """Return where the attributes' names are, if it is such a table. The values follow them."""
    if table.is_graph or not 3 <= table.width <= 6 or names_edges(table.header or []):
        return None
    for position in range(1, table.width - 1):
        names = table.headed.sample(position).distinct
        are_of_edges = len(names) <= _MOST_ATTRIBUTES and names_edges(sorted(names))
        if are_of_edges and _gives_each_once(table, position):
            return position
    header = table.headed.header or []
    is_titled = matches(header, "attribute") == [1] and matches(header, "value") == [2]
    return 1 if table.width == 3 and is_titled and _gives_each_once(table, 1) else None


def _gives_each_once(table: Table, position: int) -> bool:
    """Return whether records have several attributes, and none of them twice."""
    columns = (table.sample(each).cells for each in range(position + 1))
    rows = [row for row in zip(*columns, strict=True) if any(row)]
    return len(set(rows)) == len(rows) > len({row[:-1] for row in rows})


def widened(table: Table, position: int) -> Table:
    """Return the table with a row for each record, and a column for each attribute."""
    if table.width < 3:
        raise ReadingError(
            f"{table.quoted} is no attribute-value table, which has three columns: an id, an "
            "attribute and a value.",
            "Choose another shape.",
        )
    if len(table) and table.row(0)[position] not in table.headed.sample(position).distinct:
        table = table.headed
    records: dict[tuple[str, ...], dict[str, str]] = {}
    columns = (table.cells(each) for each in range(position + 2))
    for *key, name, value in zip(*columns, strict=True):
        if name and records.setdefault(tuple(key), {}).setdefault(name, value) != value:
            raise ReadingError(
                f"In {table.quoted}, {phrases.listing(key)} has two values of "
                f"{phrases.quote(name)}.",
                "Give each record an id of its own.",
            )
    names = sorted({name for record in records.values() for name in record})
    check_shape(table.name, len(records), len(names))
    rows = ([*key, *(record.get(name, "") for name in names)] for key, record in records.items())
    header = [*table.titles[: position - 1], "id", *names]
    wide = Table.from_rows(table.name, table.layer_name, header, rows)
    return replace(table, header=header, columns=wide.columns, widened=True)
