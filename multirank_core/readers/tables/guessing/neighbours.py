"""Finding tables with a row for each node and the nodes it names: adjacency lists and surveys."""

import re
from itertools import pairwise

from multirank_core.readers.cells import MISSING
from multirank_core.readers.options import Options
from multirank_core.readers.tables.guessing.rules import points
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.sample import Sample
from multirank_core.readers.tables.table import WIDEST, WIDEST_FOR_PAIRS, Table
from multirank_core.readers.tables.vocabulary import matches, names_edges, plain, unnumbered

_MOST_RESPONDENTS = 50_000  # in a table that is taken for a survey without being told
_NO_ANSWER = re.compile(r"0|-\d+|9[789]|9{2,}[789]")
_BETWEEN_NAMES = re.compile(r"\s*[;,|]\s*")


def propose_adjacency(table: Table, options: Options) -> list[Reading]:
    """Return the reading in which each row is a node and then its neighbours, if it fits."""
    if options.shape == "adjacency":
        return [Reading("adjacency", 0, table.headed if options.header else table.headless)]
    if table.header is not None or table.width < 3 or len(table) < 3:
        return []
    samples = [table.sample(position) for position in table.positions(WIDEST_FOR_PAIRS)]
    if not samples[0].unique or any(sample.measures for sample in samples) or _has_gaps(samples):
        return []
    by_row = zip(*(sample.cells for sample in samples), strict=True)
    rows = [list(filter(None, row)) for row in by_row]
    # A node names a neighbour once, whereas weights and codes come up again within a row.
    if sum(len(set(row[1:])) < len(row) - 1 for row in rows) / len(rows) > 0.1:
        return []
    nodes, later = samples[0].names, {name for sample in samples[2:] for name in sample.names}
    if abs(_share_of_numbers(nodes) - _share_of_numbers(later)) >= 0.5:
        return []
    n_lengths = len({len(row) for row in rows if row})
    if n_lengths > 2:
        return [Reading("adjacency", points("rows_of_many_lengths"), table)]
    if len(later & (nodes | samples[1].names)) / max(len(later), 1) < 0.5:
        return []
    rule = "rows_of_two_lengths" if n_lengths == 2 else "rows_of_one_length"
    return [Reading("adjacency", points(rule), table)]


def _has_gaps(samples: list[Sample]) -> bool:
    """Return whether any row goes on after an empty cell."""
    return any(
        not cell and following
        for left, right in pairwise(samples)
        for cell, following in zip(left.cells, right.cells, strict=True)
    )


def _share_of_numbers(names: set[str]) -> float:
    return sum(name.isdecimal() for name in names) / max(len(names), 1)


def propose_nominations(table: Table, options: Options) -> list[Reading]:
    """Return the reading as a survey, with the respondent who explains the most columns."""
    is_asked = options.shape == "nominations"
    fits = table.width > 1 and 4 <= len(table) <= _MOST_RESPONDENTS
    if not is_asked and (names_edges(table.header or []) or not fits):
        return []
    table = table.headed
    header = (table.header or [])[:WIDEST]
    if options.source is not None:
        askers = [table.position("source", options.source)]
    else:
        named = matches(header, "source") + matches(header, "node")
        askers = list(dict.fromkeys([*named, *table.positions(3)]))
    stated = table.stated(options, "layer_columns")
    answers = {asker: stated or _answers(table, asker, lenient=is_asked) for asker in askers}

    def explained(asker: int) -> tuple[int, float]:
        respondents = table.sample(asker)
        known = sum(table.sample(position).inside(respondents.names) for position in answers[asker])
        return len(answers[asker]), known - 1 if respondents.times else known

    asker = max(answers, key=explained)
    columns, people = answers[asker], table.sample(asker).names
    is_matrix = not is_asked and any(header[position] in people for position in columns)
    if not columns or is_matrix:
        return []
    roles = {"source": asker}
    support = _as_survey(table, people, columns)
    return [Reading("nominations", support, table, roles, tuple(columns), keywords=roles)]


def nominated(cell: str, people: set[str]) -> list[str]:
    """Return the names in a survey's cell, without codes that stand for no answer."""
    names = []
    for part in [cell] if cell in people else _BETWEEN_NAMES.split(cell):
        name = part if part in people else re.sub(r"^(\d+)\.0+$", r"\1", part)
        is_nobody = name.lower() in MISSING or _NO_ANSWER.fullmatch(name)
        if name and (name in people or not is_nobody):
            names.append(name)
    return names


def _as_survey(table: Table, people: set[str], columns: list[int]) -> float:
    samples = [table.sample(position) for position in columns]
    cells = (cell for sample in samples for cell in sample.given)
    if any(len(people.intersection(nominated(cell, people))) > 1 for cell in cells):
        return points("cells_list_respondents")
    header = table.header or table.titles
    if len({unnumbered(header[position]) for position in columns}) == len(columns):
        return points("columns_name_respondents") if len(columns) > 1 else 0
    if len(columns) == 2 and samples[0].numeric and not any(own.absent for own in samples):
        return points("two_full_numbered_answers")  # or an edge's number and its two ends
    return points("numbered_answers")


def _answers(table: Table, asker: int, *, lenient: bool) -> list[int]:
    """Return the columns that name respondents. A lenient search knows that there are some."""
    respondents = table.sample(asker)
    if not lenient and len(respondents.distinct) < 0.3 * len(respondents.cells):
        return []
    people = set(table.cells(asker)) | respondents.names
    by_question: dict[str, list[int]] = {}
    for position, title in enumerate((table.header or [])[:WIDEST]):
        # Beside member2 and member3, member1 is one of a group and no respondent.
        is_sibling = not lenient and unnumbered(title) == unnumbered(table.titles[asker])
        if position != asker and title and not is_sibling:
            by_question.setdefault(plain(unnumbered(title)), []).append(position)
    found = []
    for columns in by_question.values():
        answers = [table.sample(position) for position in columns]
        if _name_people(answers, respondents, people, lenient=lenient):
            found += columns
    return sorted(found)


def _name_people(
    answers: list[Sample], respondents: Sample, people: set[str], *, lenient: bool
) -> bool:
    """Return whether the answers to one question are people, and not ratings or ages."""
    by_row = zip(*(sample.cells for sample in answers), strict=True)
    rows = [[name for cell in row for name in nominated(cell, people)] for row in by_row]
    # Ratings from 1 to 5 may look like ids, but they repeat within a row.
    repeats = sum(len(set(row)) < len(row) for row in rows) / max(len(rows), 1)
    n_own = sum(asker in row for asker, row in zip(respondents.cells, rows, strict=True))
    if repeats > 0.1 or n_own > 0.2 * len(rows):
        return False
    named = {name for row in rows for name in row}
    known = len(named & people) / max(len(named), 1)

    if all(name.isdecimal() for name in named):
        least_known = 0.2 if len(answers) > 2 and len(named) > 12 else 0.6
        if len(named) <= min(7, 0.5 * len(people)) or known < least_known:
            return False
        if len(answers) > 1 or any(len(row) > 1 for row in rows):
            return True
        # A lone column of numbers may be an age or a class, unless it is all that there is.
        is_spread = len(named) > 0.3 * len(people) and known > 0.9 and not n_own
        return is_spread and (lenient or len(people) > 9)

    familiar = people | answers[0].distinct
    for sample in answers[1:]:  # such as a column of layers beside two of nodes
        if len(sample.given) > 1 and sample.empty == 0 and sample.distinct.isdisjoint(familiar):
            return False
    if len(answers) > 2 and respondents.unique:
        return True  # those who are named need not have answered themselves
    return known >= (0.2 if lenient or len(answers) > 1 else 0.5)
