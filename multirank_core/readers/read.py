"""The way from files to a network, and `read_multiplex`, which raises or warns about doubts."""

import inspect
import textwrap
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from multirank_core._support import checks, phrases
from multirank_core.errors import AmbiguousError, LimitError, MultirankWarning, ReadingError
from multirank_core.multiplex import Multiplex
from multirank_core.readers import assembly
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import Unpacker
from multirank_core.readers.formats import dispatch
from multirank_core.readers.options import COLUMN_OPTIONS, OPTIONS, Option, Options
from multirank_core.readers.report import Report, as_python, asking
from multirank_core.readers.tables.guessing import questions
from multirank_core.readers.tables.read import read_tables
from multirank_core.readers.tables.vocabulary import plain


def read_multiplex(*paths: Any, **keywords: Any) -> Multiplex:
    """Read one network from files, folders, archives or DataFrames. docs/formats.md has the forms.

    Every keyword overrules what would be detected. A column is given by its name or by its
    position from 0, and False says that there is none. Several columns are given as a list.
    `directed` also takes the names of the directed layers, or a dictionary that says for some
    layers whether they are directed.

    Args:
        paths: The files or DataFrames of one network. A dictionary gives DataFrames their names.
        OPTIONS
        tables: Keywords for single files or sheets, by the name that messages use, such as
            `{"ties.csv": {"layer": 2}, "codes.csv": "skip"}`. A word alone is the shape. The
            shapes "nodes", "layers" and "skip" can be given only here.

    Returns:
        The `Multiplex`. Its `notes` list whatever was set aside or assumed, and its
        `node_attributes` hold what the files say about the nodes. If the reading is doubtful, a
        `MultirankWarning` has a question for each doubt, with the keywords that answer it.

    Raises:
        AmbiguousError: No reading is clearly best. Its `questions` give the keywords to pass.
        InputError: A file is damaged or holds no network, or a keyword does not fit it.
        LimitError: The files are past a documented limit.

    Example:
        >>> import io
        >>> read_multiplex(io.StringIO("from,to,type\\nann,bob,work\\nbob,cy,lunch")).layer_names
        ('lunch', 'work')
    """
    options, report = Options.of(keywords), Report(spell=as_python)
    net = read_files(paths, options, report)
    _refuse_unknown_names(options, report, net)
    if report.doubts:
        # The other roles of a table in doubt can be settled in the same call.
        tables = {doubt.table for doubt in report.doubts if doubt.role}
        by_role = [doubt for doubt in report.weak if doubt.role in ("layer", "weight")]
        asked = report.questions([*report.doubts, *(own for own in by_role if own.table in tables)])
        raise AmbiguousError(asking(asked), asked)
    if asked := report.questions(report.weak):
        warnings.warn(MultirankWarning(asking(asked), questions=asked), stacklevel=2)
    return net


def read_files(sources: Iterable[Any], options: Options, report: Report) -> Multiplex:
    """Return the network by the best guess. `report` is filled in as far as the reading gets."""
    try:
        files = Unpacker().open_all(sources)
        if not files:
            raise ReadingError(
                "There is no file to read.", "Give at least one, or a folder that has some."
            )
        builder = Builder(options, report)
        guesses = read_tables(dispatch.read_all(files, builder), builder)
        report.current = ""
        _check_named_columns(builder)
        net = assembly.build(builder)
        questions.ask_about_network(guesses, net, builder)
    except MemoryError:
        raise LimitError(
            "This computer has too little memory for these files. Leave out columns or layers "
            "that you do not need."
        ) from None
    return net


def _refuse_unknown_names(options: Options, report: Report, net: Multiplex) -> None:
    """Refuse options for a table or a layer that the files do not have."""
    for name in options.tables:
        checks.choice("file or sheet", name, report.sources)
    if isinstance(options.directed, tuple | Mapping):
        for layer in options.directed:
            checks.choice("layer", layer, net.layer_names)


def _check_named_columns(builder: Builder) -> None:
    """Make sure that no column which the user named is passed over in silence."""
    options, report = builder.options, builder.report
    if options.columns("time") and all(part.times is None for part in builder.parts):
        raise ReadingError(
            f"No row has a time under {phrases.listing(options.columns('time'))}.",
            "Times need a table with a row for each pair. Choose another column, or none.",
        )
    sources = report.sources.values()
    used = {role for source in sources for role, columns in source.columns.items() if columns}
    titles = [title for source in sources if source.preview is not None for title in source.preview]
    for name in COLUMN_OPTIONS:
        # A label may be an attribute of a graph file's nodes, which that reader checks itself.
        if name in used or name in ("label", "time"):
            continue
        for column in options.columns(name):
            role = name.replace("_", " ")
            if titles and isinstance(column, str) and plain(column) not in map(plain, titles):
                raise ReadingError(
                    f"There is no column {phrases.quote(column)} to use as the {role}.",
                    f"Choose from {phrases.listing(dict.fromkeys(titles), 12)}.",
                )
            report.note(f"These files need no {role}, so {phrases.quote(column)} was not used.")


def _documented(option: Option) -> str:
    text = f"{option.name}: {option.help}"
    if option.kind == "choice":
        text += f" One of {', '.join(map(repr, option.choices))}."
    return textwrap.fill(text, 92, subsequent_indent="    ")


def _publish_options(function: Any) -> None:
    """Show the declared options in a function's signature and in its docstring."""
    signature, defaults = inspect.signature(function), Options()
    keywords = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=getattr(defaults, name))
        for name in OPTIONS
    ]
    keywords.append(inspect.Parameter("tables", inspect.Parameter.KEYWORD_ONLY, default=None))
    function.__signature__ = signature.replace(
        parameters=[signature.parameters["paths"], *keywords]
    )
    entries = textwrap.indent("\n".join(map(_documented, OPTIONS.values())), "    ")
    function.__doc__ = (inspect.getdoc(function) or "").replace("    OPTIONS", entries)


_publish_options(read_multiplex)
