"""Gives each file to the reader of its format. The content decides, and the ending only helps."""

from collections.abc import Callable
from dataclasses import replace

from multirank_core._support import phrases
from multirank_core._support.progress import checkpoint
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats import foreign, native
from multirank_core.readers.formats.arrays import matlab, matrix_market, numpy_arrays, r_data
from multirank_core.readers.formats.graphs import (
    adjacency_lists,
    gml,
    graph6,
    json_graphs,
    nx_edgelist,
    xml_graphs,
)
from multirank_core.readers.formats.graphs.graph import Graph, tables_of
from multirank_core.readers.formats.programs import (
    konect,
    mpx,
    muxviz,
    netzschleuder,
    pajek,
    ucinet,
)
from multirank_core.readers.formats.tabular import frames, workbook
from multirank_core.readers.formats.tabular.delimited import read_delimited
from multirank_core.readers.formats.transport import gtfs, tntp
from multirank_core.readers.tables.guessing.classify import looks_like_edges
from multirank_core.readers.tables.table import Table
from multirank_core.readers.text import ForeignFileError, as_utf8

Parsed = list[Table] | list[Graph]
# A function that recognises a file, and one that reads it. That returns None if it fed the builder.
Format = tuple[Callable[[File], bool], Callable[[File, Builder], Parsed | None]]

_BINARY: tuple[Format, ...] = (
    (frames.is_parquet, frames.read_parquet),
    (numpy_arrays.is_numpy, numpy_arrays.read_numpy),
    (workbook.is_workbook, workbook.read_workbook),
    (r_data.is_r_data, r_data.read_r_data),
    (matlab.is_matlab, matlab.read_matlab),
)
_TEXT: tuple[Format, ...] = (
    (tntp.is_tntp, tntp.read_tntp),
    (xml_graphs.is_xml, xml_graphs.read_xml),
    (gml.is_gml, gml.read_gml),
    (json_graphs.is_json, json_graphs.read_json),
    (graph6.is_graph6, graph6.read_graph6),
    (matrix_market.is_matrix_market, matrix_market.read_matrix_market),
    (konect.is_konect, konect.read_konect),
    (konect.is_entities, konect.read_entities),
    (ucinet.is_dl, ucinet.read_dl),
    (adjacency_lists.is_sif, adjacency_lists.read_sif),
    (adjacency_lists.is_adjlist, adjacency_lists.read_adjlist),
    (nx_edgelist.is_nx_edgelist, nx_edgelist.read_nx_edgelist),
    (pajek.is_pajek, pajek.read_pajek),
    (mpx.is_mpx, mpx.read_mpx),
    (netzschleuder.is_graph_properties, netzschleuder.read_graph_properties),
)


def read_all(files: list[File], builder: Builder) -> list[Table]:
    """Parse the files, and return the tables whose columns still need roles.

    The list `files` is emptied, so that each file's bytes are freed once it is parsed.
    """
    options, report = builder.options, builder.report
    config, names = muxviz.Config(), [file.name for file in files]
    tables, refusals = gtfs.take_feed(files, builder), []
    # Deposits often add a MATLAB file as a copy of the rest, so those come last.
    files.sort(key=matlab.is_matlab)
    others_hold_edges = None
    while files:
        title = files[0].title
        builder.start(title)
        if others_hold_edges is None and matlab.is_matlab(files[0]):
            others_hold_edges = bool(builder.parts) or any(map(looks_like_edges, tables))
        try:
            if options.only_for_table(title).shape == "skip":
                report.skip(files.pop(0).title, "you chose so")
            elif others_hold_edges and title not in options.tables:
                report.skip(files.pop(0).title, "other files hold the edges; give it alone")
            else:
                tables += _as_tables(_parse(files.pop(0), names, config, builder), builder)
        except ForeignFileError as error:
            report.skip(title, error.reason)
            refusals.append(error)
        checkpoint()
    if refusals and not tables and not builder.parts:
        raise refusals[0]
    for name in config.layer_names.values():
        builder.declare_layer(name)
    return [config.applied(table) for table in tables if not native.read_if_native(table, builder)]


def _as_tables(parsed: Parsed, builder: Builder) -> list[Table]:
    graphs = [item for item in parsed if isinstance(item, Graph)]
    if not graphs:
        return [item for item in parsed if isinstance(item, Table)]
    if mark := native.version_in(graphs[0].file_name, list(graphs[0].attributes)):
        return [native.graphml_table(graphs[0], mark, builder)]
    return tables_of(graphs, builder)


def _parse(file: File, names: list[str], config: muxviz.Config, builder: Builder) -> Parsed:
    """Parse one file. `names` are those of all the files that were given."""
    if file.frame is not None:
        return [frames.as_table(file.frame, file)]
    # Whoever says how to read a file knows that it holds data.
    stated = builder.options.tables.get(file.title)
    if len(names) > 1 and stated is None:
        foreign.refuse_by_name(file)
    for has_format, read in _BINARY:
        if has_format(file):
            return read(file, builder) or []
    foreign.refuse_binary(file)

    file = replace(file, data=as_utf8(file, builder.options, builder.report))
    opening = file.data[:600].decode(errors="ignore").split("\n")[:5]
    builder.report.openings[file.title] = "\n".join(opening)
    if stated and stated.get("separator"):  # it is a table, whatever else it looks like
        return [read_delimited(file, builder.options, builder.report)]
    for has_format, read in _TEXT:
        if has_format(file):
            return read(file, builder) or []
    if muxviz.is_config(file):
        builder.report.found(file.title, "a muxViz config")
        if absent := muxviz.read_config(file, set(names), config):
            listed = phrases.listing(absent)
            builder.report.note(f"The config lists {listed}; without that, ids serve as names.")
        return []
    is_vouched_for = stated is not None or (len(names) == 1 and builder.options.columns("source"))
    if not is_vouched_for:
        foreign.refuse_text(file)
    return [read_delimited(file, builder.options, builder.report)]
