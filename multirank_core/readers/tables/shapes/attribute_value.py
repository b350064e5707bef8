"""Long tables, in which one record is spread over rows of id, attribute and value."""

from dataclasses import replace

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import matches, names_edges


def in_usual_order(table: Table) -> Table:
    """With the id first, if the titles tell the three columns apart."""
    header = table.headed.header or []
    last = matches(header, "attribute") + matches(header, "value")
    if table.width != 3 or len(last) != 2 or last == [1, 2] or table.is_graph:
        return table
    order, table = [*({0, 1, 2} - set(last)), *last], table.headed
    columns = [table.columns[j] for j in order]
    return replace(table, header=[header[j] for j in order], columns=columns)


def attribute_column(table: Table) -> int | None:
    """Where the attributes' names are, if it is such a table. The values follow them."""
    if table.is_graph or not 3 <= table.width <= 6 or names_edges(table.header or []):
        return None
    header = table.headed.header or []
    for position in range(1, table.width - 1):
        names = table.headed.sample(position).distinct
        if len(names) <= 100 and names_edges(sorted(names)) and _once_each(table, position):
            return position
    if table.width == 3 and matches(header, "attribute") == [1] and matches(header, "value") == [2]:
        return 1 if _once_each(table, 1) else None
    return None


def _once_each(table: Table, position: int) -> bool:
    cells = (table.sample(j).cells for j in range(position + 1))
    rows = [row for row in zip(*cells, strict=True) if any(row)]
    return len(set(rows)) == len(rows) > len({row[:-1] for row in rows})


def widened(table: Table, position: int) -> Table:
    """With a row for each record, and a column for each attribute."""
    if table.width < 3:
        raise InputError(
            f"{table.quoted} is no attribute-value table, which has three columns: "
            "an id, an attribute and a value. Choose another shape."
        )
    if len(table) and table.row(0)[position] not in table.headed.sample(position).distinct:
        table = table.headed
    records: dict[tuple[str, ...], dict[str, str]] = {}
    for *key, name, value in zip(*(table.cells(j) for j in range(position + 2)), strict=True):
        if name and records.setdefault(tuple(key), {}).setdefault(name, value) != value:
            raise InputError(
                f"In {table.quoted}, {phrases.listing(key)} has two values of "
                f"{phrases.quote(name)}. Give each record an id of its own."
            )
    names = sorted({name for record in records.values() for name in record})
    check_shape(table.name, len(records), len(names))
    rows = ([*key, *(record.get(x, "") for x in names)] for key, record in records.items())
    header = [*table.titles[: position - 1], "id", *names]
    wide = Table.from_rows(table.name, table.layer_name, header, rows)
    return replace(table, header=header, columns=wide.columns, widened=True)
