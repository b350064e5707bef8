"""Files to a `Multiplex`. Each format has a module, and all of them feed one builder."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from multirank_core._support import checks, phrases
from multirank_core._support.progress import checkpoint
from multirank_core.errors import AmbiguousError, InputError
from multirank_core.multiplex import Multiplex
from multirank_core.readers import gml, lists, mpx, muxviz, native, nx_edgelist, pajek, xml_graphs
from multirank_core.readers.builder import Builder
from multirank_core.readers.delimited import read_delimited
from multirank_core.readers.edge_list import read_edge_list
from multirank_core.readers.files import File, Unpacker
from multirank_core.readers.matrix import matrix_shape, read_matrix
from multirank_core.readers.options import Column, Options, Report
from multirank_core.readers.table import Table
from multirank_core.readers.text import as_utf8
from multirank_core.readers.vocabulary import names_edges
from multirank_core.readers.xlsx import read_workbook

_PROSE = re.compile(
    r"(?i)^(read.?me|licen[sc]e|terms|notice|citation)(\.(txt|html?|cff|rst))?$|^documentation\.csv$"
    r"|\.(md|pdf|png|jpe?g|docx?|py|r|ini|db)$|^~\$"
)
_UNREAD = (".adjlist", ".lgl", ".dl", ".vna", ".dot", ".gv")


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
) -> Multiplex:
    """Read one network from files, folders, archives or open files. docs/formats.md has the forms.

    What was set aside or assumed is listed in the result's `notes`. Where two readings are
    plausible, the error names the keyword that settles it.

    Args:
        source, target, layer, weight: a column's name or 0-based position. For the layer and the
            weight, False says that there is no such column.
        header: whether the first row names the columns.
        directed: True, False, or the names of the directed layers. By default, layers are
            undirected unless the file says otherwise.
        encoding: for text that is not Unicode, such as "cp1251".
        drop_interlayer: accept a file in which most rows join different layers.

    >>> import io
    >>> read_multiplex(io.StringIO("from,to,type\\nann,bob,work\\nbob,cy,lunch")).layer_names
    ('lunch', 'work')
    """
    if not (directed is None or isinstance(directed, bool)):
        directed = checks.names("directed", directed)
    options = Options(source, target, layer, weight, header, directed, encoding, drop_interlayer)
    report = Report()
    net = read_files(paths, options, report)
    if report.doubts:
        raise AmbiguousError(
            " ".join(f"{d.guess} To settle it, pass {d.keywords}." for d in report.doubts)
        )
    return net


def read_files(sources: Iterable[Any], options: Options, report: Report) -> Multiplex:
    """Read by the best guess. `report` is filled in as far as the reading gets."""
    files = Unpacker().open_all(sources)
    if not files:
        raise InputError("There is no file to read. Give at least one, or a folder that has some.")
    if prose := [file.name for file in files if _PROSE.search(file.name) and len(files) > 1]:
        report.note(f"Skipped files that are not data: {phrases.listing(prose)}.")
        files = [file for file in files if file.name not in prose]
    builder, config = Builder(options, report), muxviz.Config()
    names = {file.name for file in files}
    tables = []
    while files:  # each file's bytes are freed once it is parsed
        tables += _tables_in(files.pop(0), names, config, builder)
        checkpoint()
    _read_tables(tables, config, builder)
    return builder.build()


def _tables_in(file: File, names: set[str], config: muxviz.Config, builder: Builder) -> list[Table]:
    """Formats that are not tables go straight to the builder. Content decides, not the suffix."""
    options, report = builder.options, builder.report
    if file.data.startswith(b"PK\x03\x04"):
        return read_workbook(file, options, report)
    file = File(file.name, as_utf8(file, options, report))
    if xml_graphs.is_xml(file):
        graph = xml_graphs.read_xml(file)
        if native.is_native(file.name, list(graph.attributes)):
            native.declare_native_layers(file.name, graph, builder)
        return [graph.table(file, report)]
    if gml.is_gml(file):
        return [gml.read_gml(file).table(file, report)]
    if re.match(rb'\s*(\{\s*"|\[\s*[{\[])', file.data[:1000]):
        raise InputError(
            f"{phrases.quote(file.name)} is JSON, which is not read as a network. Save it as CSV. "
            "If it is a saved analysis, open it under Share and save, or with --analysis."
        )
    if file.suffix in _UNREAD or re.match(rb"(?i)\s*dl\s+n\s*=|#.*\n# GMT .*\n#", file.data[:1000]):
        raise InputError(
            f"{phrases.quote(file.name)} is in a graph format that is not read. "
            "Export it as an edge list or as GraphML."
        )
    if nx_edgelist.is_nx_edgelist(file):
        return [nx_edgelist.read_nx_edgelist(file).table(file, report)]
    if pajek.is_pajek(file):
        pajek.read_pajek(file, builder)
    elif mpx.is_mpx(file):
        mpx.read_mpx(file, builder)
    elif lists.is_graph_properties(file):
        lists.read_graph_properties(file, builder)
    elif muxviz.is_config(file):
        report.found("a muxViz config")
        if absent := muxviz.read_config(file, names, config):
            report.note(
                f"The config lists {phrases.listing(absent)}; without that, ids serve as names."
            )
    else:
        return [read_delimited(file, options, report)]
    return []


def _read_tables(tables: list[Table], config: muxviz.Config, builder: Builder) -> None:
    options, report = builder.options, builder.report
    by_kind: dict[str | None, list[Table]] = {None: [], "nodes": [], "layers": []}
    alone = len(tables) == 1 and not builder.parts
    named = any(names_edges(table.header or []) for table in tables)
    for table in tables:
        if not table.columns:
            report.note(f"Skipped {phrases.quote(table.name)}, which is empty.")
        elif alone or table.name in config.layer_names:
            by_kind[None].append(table)
        else:
            kind = config.kinds.get(table.name) or lists.list_kind(
                table, options, beside_named_edges=named
            )
            by_kind[kind].append(table)
    for name in config.layer_names.values():
        builder.declare_layer(name)
    edge_tables = [
        replace(x, layer_name=config.layer_names.get(x.name, x.layer_name)) for x in by_kind[None]
    ]
    stems = [table.layer_name for table in edge_tables]
    if shared := sorted({stem for stem in stems if stems.count(stem) > 1}):
        report.note(
            f"Several tables are called {phrases.listing(shared)}. Without a layer column, "
            "they are one layer."
        )
    layer_list = bool(by_kind["layers"] or builder.layer_labels)
    one_layer = (len(edge_tables) > 1 or bool(config.layer_names)) and not layer_list
    for table in edge_tables:
        if native.is_native(table.name, table.titles):
            native.read_native_table(table, builder)
        elif options.source is None and (shape := matrix_shape(table)):
            read_matrix(table, shape, builder)
        else:
            read_edge_list(table, builder, one_layer=one_layer, layer_list=layer_list)
        checkpoint()
    for table in by_kind["layers"]:
        lists.read_layer_list(table, builder)
    for table in by_kind["nodes"]:
        lists.read_node_list(table, builder)
