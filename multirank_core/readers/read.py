"""Files to a `Multiplex`.

`files` unpacks what is given. `formats` parses each file, into tables or straight into the builder.
`tables` decides what each table and column is. `assembly` makes the network, and the report keeps
the account of it all.
"""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from multirank_core._support import checks, phrases
from multirank_core.errors import AmbiguousError, InputError, LimitError, MultirankWarning
from multirank_core.multiplex import Multiplex
from multirank_core.readers import assembly, doubts
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File, Unpacker
from multirank_core.readers.formats import dispatch
from multirank_core.readers.options import Column, Options
from multirank_core.readers.report import Report, asking
from multirank_core.readers.tables.read import read_tables


def read_multiplex(
    *paths: Any,
    source: Column = None,
    target: Column = None,
    layer: Column = None,
    weight: Column = None,
    header: bool | None = None,
    directed: bool | Iterable[str] | None = None,
    encoding: str | None = None,
    drop_interlayer: bool = False,
    shape: str | None = None,
    layer_columns: Sequence[str | int] | None = None,
    target_layer: Column = None,
    node: Column = None,
    label: Column = None,
    empty_layer: str | None = None,
    time: Column = None,
    day_first: bool | None = None,
    tables: Mapping[str, str | Mapping[str, Any]] | None = None,
    separator: str | None = None,
    group: Column = None,
    member: Column = None,
    order: Column = None,
    groups_in: str | None = None,
    association: str | None = None,
) -> Multiplex:
    """Read one network from files, folders, archives or open files. docs/formats.md has the forms.

    Every keyword overrules what would be detected. A column is given by its name, or by its
    position from 0.

    Args:
        paths: The files of one network.
        source: The column where an edge starts; in a survey, the respondent's.
        target: The column where an edge ends.
        layer: The column that names an edge's layer, or False if there is none.
        weight: The column of weights, or of 0 and 1 for whether there is a tie; or False.
        header: Whether the first row names the columns.
        directed: True, False, or the names of the directed layers. By default, layers are
            undirected unless the file says otherwise.
        encoding: For text that is not Unicode, such as "cp1251".
        drop_interlayer: Accept a file in which most rows join different layers.
        shape: Of the tables that hold the edges: "edges", "layer_columns", "nominations",
            "adjacency", "attribute_value", "matrix", "two_mode", "groups" or "routes".
        layer_columns: The columns that are a layer each; in a survey, those with nominations.
        target_layer: In an extended edge list, the column with the target's layer.
        node: In a list of nodes, the column with the ids that the edges use; False if the rows
            are in the order of a matrix.
        label: The column or attribute that names the nodes, or False to keep their ids.
        empty_layer: What becomes of rows with no layer: they take the one "above", form their
            "own", or are set aside ("skip").
        time: The column that says when a row happened, in numbers or dates; or False. One that is
            detected but cannot be read is left out with a note, and one given here is refused.
        day_first: Whether 03/04/2021 is in April (True) or in March (False).
        tables: Keywords for single files or sheets, by the name that messages use, such as
            `{"ties.csv": {"layer": 2}, "codes.csv": "skip"}`. A word alone is the shape, and here
            it may also be "nodes", "layers" or "skip".
        separator: Between the cells of a text file: a comma, semicolon, tab, bar or space.
        group: The column that tells the sightings, or a route's trips, apart; or False.
        member: The column that names who was seen, or the stop.
        order: The column that numbers a trip's stops, or False to go by the order of the rows.
        groups_in: For a group-by-individual matrix: whether the groups are "rows" or "columns".
        association: The weight of two who were seen together: "count", or "simple_ratio".

    Returns:
        The `Multiplex`. Its `notes` list whatever was set aside or assumed, and its
        `node_attributes` hold what the files say about the nodes. If the reading is a weak
        guess, a `MultirankWarning` gives the keywords that confirm it, and those for others.

    Raises:
        AmbiguousError: No reading is clearly best. The message gives the keywords for each.
        InputError: A file is damaged or holds no network, or a keyword does not fit it.
        LimitError: The files are past a documented limit.

    Example:
        >>> import io
        >>> read_multiplex(io.StringIO("from,to,type\\nann,bob,work\\nbob,cy,lunch")).layer_names
        ('lunch', 'work')
    """
    keywords = {name: x for name, x in locals().items() if name != "paths" and x is not None}
    report = Report()
    net = read_files(paths, Options(**keywords), report)
    if questions := report.questions():
        raise AmbiguousError(asking(questions), questions)
    if weak := report.questions(report.weak):
        warnings.warn(asking(weak), MultirankWarning, stacklevel=2)
    return net


def read_files(sources: Iterable[Any], options: Options, report: Report) -> Multiplex:
    """Read by the best guess. `report` is filled in as far as the reading gets."""
    try:
        return _network(Unpacker().open_all(sources), options, report)
    except MemoryError:
        raise LimitError(
            "This computer has too little memory for these files. Leave out columns or layers "
            "that you do not need."
        ) from None


def _network(files: list[File], options: Options, report: Report) -> Multiplex:
    if not files:
        raise InputError("There is no file to read. Give at least one, or a folder that has some.")
    builder = Builder(options, report)
    read_tables(dispatch.read_all(files, builder), builder)
    for name in options.tables:
        checks.choice("file or sheet", name, report.sources)
    if options.names_time and all(part.times is None for part in builder.parts):
        raise InputError(
            f"No row has a time under {phrases.quote(options.time)}. Times need a table with a "
            "row for each pair. Choose another column, or none."
        )
    net = assembly.build(builder)
    doubts.check(net, builder)
    return net
