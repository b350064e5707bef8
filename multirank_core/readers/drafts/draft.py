"""A reading that is not yet accepted, and the corrections that can be made to it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from multirank_core._support import checks
from multirank_core.errors import MultirankError, ReadingError
from multirank_core.multiplex import Multiplex
from multirank_core.readers.drafts import roles
from multirank_core.readers.drafts.corrections import Corrections
from multirank_core.readers.drafts.views import TableView, table_views
from multirank_core.readers.options import COLUMN_OPTIONS, OPTIONS, Keywords, Options
from multirank_core.readers.read import read_files
from multirank_core.readers.report import Choice, Doubt, Report, Speller

# After a change to one of these, the columns of a table may be other ones.
_LAYOUT_OPTIONS = ("shape", "separator")


@dataclass(frozen=True)
class Problem:
    """Why the files were refused."""

    cause: str
    remedy: str
    table: str = ""  # the one that was being read; empty if the fault lies in the whole

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}".strip()


@dataclass(frozen=True, eq=False)
class Draft:
    """Files as they are understood so far. Its methods return the corrections to read them with."""

    corrections: Corrections
    network: Multiplex | None  # by the best guess; None if the files were refused
    problem: Problem | None
    questions: tuple[Doubt, ...]  # the blocking ones first
    offers: tuple[Doubt, ...]  # changes that need no answer
    tables: tuple[TableView, ...]
    _report: Report

    @property
    def is_clear(self) -> bool:
        """Whether the network can be used without a look."""
        return self.problem is None and not self.questions

    @property
    def keywords(self) -> Keywords:
        """The corrections for `read_multiplex`, without those for absent tables and layers."""
        keywords = self.corrections.keywords
        tables = keywords.get("tables", {}).items()
        keywords["tables"] = {name: own for name, own in tables if name in self._report.sources}
        directed = keywords.get("directed")
        layers = self.network.layer_names if self.network else ()
        if isinstance(directed, dict):
            keywords["directed"] = {name: directed[name] for name in layers if name in directed}
        elif isinstance(directed, list):
            keywords["directed"] = [name for name in layers if name in directed]
        return Corrections.of(keywords).keywords

    def table(self, name: str) -> TableView:
        """Return the view of the table with this name."""
        views = {view.name: view for view in self.tables}
        return views[checks.choice("file or sheet", name, views)]

    def answer(self, doubt: Doubt, choice: Choice) -> Corrections:
        """Return the corrections with one question or offer answered."""
        return _answered(self.corrections, doubt, choice)

    def accept(self) -> Corrections:
        """Return the corrections that confirm the present guess, so that no question is left."""
        corrections = self.corrections
        for doubt in self.questions:
            corrections = _answered(corrections, doubt, doubt.choices[0])
        return corrections

    def with_role(self, table: str, column: int, role: str) -> Corrections:
        """Return the corrections that give one column a role, and keep the other roles as shown."""
        view = self.table(table)
        checks.choice("role", role, view.role_menu)
        checks.whole("The column", column, 0, len(view.roles) - 1)
        new_roles = roles.reassigned(view.roles, column, role)
        shape = roles.shape_for(new_roles, role, view.shape)
        keywords = roles.as_keywords(new_roles, shape)
        if role == "time":  # its partner, such as the time of day beside a date, is found anew
            keywords["time"] = column
        if "time" not in (role, view.roles[column], *new_roles):
            keywords["time"] = self.corrections.for_table(table).get("time")
        for name in self._still_open(view, column, role):
            keywords[name] = None
        is_open = any(doubt.role == "header" for doubt in self._doubts_of(table))
        if self._report.sources[table].has_header and not is_open:
            keywords["header"] = True
        return self.corrections.with_table_keywords((table, *view.alike), keywords)

    def with_option(self, table: str, name: str, value: Any) -> Corrections:
        """Return the corrections with one option of a table set, or with None detected again."""
        view, option = self.table(table), OPTIONS[checks.choice("option", name, OPTIONS)]
        if not option.per_table:
            return self.corrections.with_keywords({name: value})
        keywords: Keywords = {}
        if name in _LAYOUT_OPTIONS:
            keywords = dict.fromkeys((*COLUMN_OPTIONS, "groups_in"))
        keywords[name] = value
        # Leaving out one of many like files must not leave out the others.
        is_skipping = name == "shape" and "skip" in (value, view.shape)
        tables = (table,) if is_skipping else (table, *view.alike)
        corrections = self.corrections.with_table_keywords(tables, keywords)
        if name == "directed":  # it replaces what was said about single layers of these tables
            own = set().union(*(self._report.sources[each].layers for each in tables))
            others = {
                layer: directed
                for layer, directed in self._layer_directions().items()
                if layer not in own
            }
            if not isinstance(corrections.keywords.get("directed"), bool):
                corrections = corrections.with_keywords({"directed": others})
        return corrections

    def with_layer_direction(self, layer: str, directed: bool) -> Corrections:
        """Return the corrections with one layer's links running one way, or both ways."""
        directions = self._layer_directions() | {layer: directed}
        return self.corrections.with_keywords({"directed": directions})

    def _layer_directions(self) -> dict[str, bool]:
        """Return the direction of each layer that the general keyword `directed` settles."""
        stated = self.corrections.keywords.get("directed", {})
        if isinstance(stated, dict):
            return stated
        layers = self.network.layers if self.network else ()
        return {layer.name: layer.directed for layer in layers}

    def _doubts_of(self, table: str) -> list[Doubt]:
        return [doubt for doubt in self.questions if table in (doubt.table, *doubt.other_tables)]

    def _still_open(self, view: TableView, column: int, role: str) -> list[str]:
        """Return the doubtful roles that a change to one column does not answer."""
        return [
            doubt.role
            for doubt in self._doubts_of(view.name)
            if doubt.role in ("layer", "weight")
            and doubt.role != role
            and column not in doubt.columns
            and view.shape == "edges"
        ]


def read_draft(
    sources: Iterable[Any], corrections: Corrections | None = None, spell: Speller | None = None
) -> Draft:
    """Read files, paths or DataFrames by the best guess. A refusal is returned, not raised.

    With `spell`, a note ends in the keywords that change what it tells, written by that function.
    """
    corrections = corrections or Corrections()
    options, report = Options.of(corrections.keywords), Report(spell=spell)
    net, problem = None, None
    try:
        net = read_files(sources, options, report)
    except MultirankError as error:
        problem = _as_problem(error, report.current)
        if report.current and report.current not in report.sources:
            report.found(report.current, "")
    return Draft(
        corrections=corrections,
        network=net,
        problem=problem,
        questions=tuple(report.all_questions()),
        offers=tuple(report.questions(report.offers)),
        tables=tuple(table_views(report, options, net)),
        _report=report,
    )


def _as_problem(error: MultirankError, table: str) -> Problem:
    if isinstance(error, ReadingError):
        return Problem(error.cause, error.remedy, table)
    # The limits' messages are a sentence of cause and a sentence of remedy.
    cause, _, remedy = str(error).rpartition(". ")
    return Problem(f"{cause}.", remedy, table) if cause else Problem(remedy, "", table)


def _answered(corrections: Corrections, doubt: Doubt, choice: Choice) -> Corrections:
    """Keep an answer under its tables' names, so that it never reaches a file added later."""
    if not doubt.table or "tables" in choice.keywords:
        return corrections.with_keywords(choice.keywords)
    return corrections.with_table_keywords((doubt.table, *doubt.other_tables), choice.keywords)
