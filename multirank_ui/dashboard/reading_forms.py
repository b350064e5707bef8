"""The Data page's corrections to a reading: a file's form and columns."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from multirank_core._support import phrases
from multirank_core.readers.options import ASSOCIATIONS, EMPTY_LAYER, SEPARATORS, SHAPES, Keywords
from multirank_core.readers.report import Source
from multirank_core.readers.text import CODE_PAGES
from multirank_ui.dashboard import loading, show
from multirank_ui.dashboard.controls import bound
from multirank_ui.dashboard.visit import Visit, current
from multirank_ui.settings.uploads import Attempt
from multirank_ui.text import read_back

_DETECT, _NONE = "Detect", -1
_ROLES = {
    "source": ("Source column", "The node that an edge starts at; in a survey, the respondent."),
    "target": ("Target column", "The node that an edge ends at."),
    "layer": ("Layer column", "The kind of link. With none, each file or sheet is one layer."),
    "weight": (
        "Weight column",
        "How strong a link is, or 0 and 1 for whether there is one. Degree ignores weights; "
        "strength and PageRank use them.",
    ),
    "time": (
        "Time column",
        "When a row happened, as a number or a date. The network is still the sum over all time; "
        "times let a plan be tested on a later period.",
    ),
    "target_layer": ("Target's layer", "Only where rows may join two layers. Those are set aside."),
    "node": ("Id column", "The ids that the edges use. With none, the rows go by their order."),
    "label": ("Name column", "What to call the nodes. With none, they keep their ids."),
    "group": ("Group column", "What tells the sightings apart. With none, each row is a group."),
    "member": ("Member column", "Who was seen."),
}
_OF_ROUTES = {
    "member": ("Stop column", "The stops, which become the nodes."),
    "order": ("Order column", "A stop's place in its trip. With none, the rows are in order."),
    "group": ("Trip column", "What tells the trips of one layer apart."),
}
_CHOICES: dict[str, tuple[str, Mapping[Any, str], str]] = {
    "groups_in": (
        "The groups are",
        {"rows": "the rows", "columns": "the columns"},
        "The other side has the individuals.",
    ),
    "association": (
        "Weight of a pair",
        {None: ASSOCIATIONS["count"], "simple_ratio": ASSOCIATIONS["simple_ratio"]},
        "The index is the groups with both in them, divided by those with either.",
    ),
    "empty_layer": (
        "Rows with no layer",
        EMPTY_LAYER,
        "What becomes of rows whose cell in the layer column is empty.",
    ),
    "day_first": (
        "Dates such as 03/04/2021",
        {True: "Day first: 3 April", False: "Month first: March 4"},
        "Which of the first two numbers is the day.",
    ),
}
_FILE_LIST = ["File or sheet", "Read as"]
_EDGE_LIST = ("source", "target", "layer", "weight", "time")
_ROLES_OF = {
    "edges": _EDGE_LIST,
    "attribute_value": _EDGE_LIST,
    "layer_columns": ("source", "target", "time"),
    "nominations": ("source",),
    "groups": ("group", "member", "layer", "time"),
    "routes": ("member", "order", "group", "layer"),
    "nodes": ("node", "label"),
}


def corrections(visit: Visit, attempt: Attempt, source: Source | None) -> None:
    """For the file or sheet that the read-back shows."""
    with st.expander("Correct the reading", expanded=bool(attempt.error)):
        _form(attempt, source)
        if source and source.preview is not None:
            _columns(visit, attempt, source, list(source.preview.columns))
        if len(sources := read_back.edges_first(attempt.report)) > 1:
            rows = pd.DataFrame([(x.name, x.taken_for) for x in sources], columns=_FILE_LIST)
            st.dataframe(rows, hide_index=True, height=min(35 * len(sources) + 38, 250))


def _choice(
    place: Any,
    label: str,
    key: str,
    value: Any,
    meanings: Mapping[Any, str],
    changed: Callable[[Any], Attempt],
    hint: str,
) -> None:
    """One of a keyword's values, or None to detect it."""
    meanings = {None: _DETECT} | dict(meanings)
    values = {text[0].upper() + text[1:]: x for x, text in meanings.items()}
    bound(
        place.selectbox,
        label,
        key,
        next(text for text, x in values.items() if x == value),
        lambda text: loading.reread(current(), changed(values[text])),
        options=list(values),
        help=hint,
    )


def _form(attempt: Attempt, source: Source | None) -> None:
    options = attempt.options.for_table(source.name if source else "")
    places = iter(st.columns([2, 1, 1, 1]))
    if source:
        is_table = source.shape and source.form != "a MultiRank edge list"
        _choice(
            next(places),
            "Read it as",
            "shape",
            attempt.options.tables.get(source.name, {}).get("shape"),
            SHAPES if is_table else {"skip": SHAPES["skip"]},
            partial(attempt.with_shape, source),
            "Change this if it was taken for the wrong kind of table, or to leave it out.",
        )
    if source is None or source.form.startswith("text"):
        _choice(
            next(places),
            "Separator",
            "separator",
            options.separator,
            SEPARATORS,
            partial(attempt.with_separator, source),
            "What stands between the cells of a row.",
        )
    if source and source.preview is not None:
        _choice(
            next(places),
            "First row",
            "header",
            options.header,
            {True: "a header", False: "data"},
            lambda header: attempt.with_columns(source, {"header": header}),
            "Whether the first row names the columns.",
        )
    _choice(
        next(places),
        "Encoding",
        "encoding",
        options.encoding,
        {page: page for page in ("utf-8", *CODE_PAGES, options.encoding or "utf-8")},
        lambda page: attempt.settled({"encoding": page}),
        "Change this if accents look wrong: cp1250 is Central European, cp1251 Cyrillic.",
    )


def _columns(visit: Visit, attempt: Attempt, source: Source, titles: list[str]) -> None:
    options = attempt.options.for_table(source.name)
    shape = options.shape if attempt.error and options.shape else source.shape
    is_matrix = shape == "groups" and "member" not in source.roles and not attempt.error
    roles = () if is_matrix else _ROLES_OF.get(shape, ())
    if "target_layer" in source.roles or (shape == "edges" and options.target_layer is not None):
        roles = (*roles, "target_layer")
    if roles:
        _role_boxes(visit, attempt, source, titles, shape, roles)
    applies = {
        "groups_in": is_matrix,
        "association": shape == "groups",
        "empty_layer": "layer" in source.roles,
        # Until it is set, the order is plain or a question is open.
        "day_first": options.day_first is not None,
    }
    keywords = [keyword for keyword, shown in applies.items() if shown]
    for place, keyword in zip(st.columns(3) if keywords else (), keywords, strict=False):

        def changed(value: object, keyword: str = keyword) -> Attempt:
            stated = {"shape": shape} if shape == "groups" else {}
            return attempt.with_columns(source, stated | {keyword: value})

        label, meanings, hint = _CHOICES[keyword]
        _choice(place, label, keyword, getattr(options, keyword), meanings, changed, hint)
    if shape in ("layer_columns", "nominations"):
        bound(
            st.multiselect,
            "Columns that are layers" if shape == "layer_columns" else "Columns with nominations",
            "layer_columns",
            [
                j
                for j in options.columns("layer_columns") or source.layer_columns
                if j in range(len(titles))
            ],
            lambda chosen: loading.reread(
                visit,
                attempt.with_columns(source, {"shape": shape, "layer_columns": chosen or None}),
            ),
            options=range(len(titles)),
            format_func=titles.__getitem__,
            wrap=True,
            help="In such a column, 0 or an empty cell means no link.",
        )
    if (others := len(attempt.alike(source)) - 1) > 0:
        show.notes([f"A change applies to {phrases.counted(others, 'other table')} like it, too."])


def _role_boxes(
    visit: Visit,
    attempt: Attempt,
    source: Source,
    titles: list[str],
    shape: str,
    roles: tuple[str, ...],
) -> None:
    options = attempt.options.for_table(source.name)
    mapping = {role: source.roles.get(role, _NONE) for role in roles}
    for role in roles if attempt.error else ():  # after a failure, show what was asked for
        if (asked := getattr(options, role)) is not None:
            mapping[role] = _NONE if asked is False else asked

    def assign(role: str, position: int) -> None:
        # Taking another role's column swaps the two.
        swapped = {x: mapping[role] for x in roles if mapping[x] == position != _NONE}
        keywords: Keywords = mapping | swapped | {role: position}
        for name, value in keywords.items():
            if value == _NONE:
                decided = name not in ("source", "target", "member") and (
                    name == role or source.roles
                )
                keywords[name] = False if decided else None
        # The time is never swapped or fixed by the way: what loses its column is detected anew.
        if role == "time" and swapped:
            keywords = dict.fromkeys(roles) | {"time": position}
        elif role != "time" and "time" in roles:
            keywords["time"] = None if "time" in swapped else options.time
        if shape not in ("edges", "attribute_value", "nodes"):
            keywords["shape"] = shape
        loading.reread(visit, attempt.with_columns(source, keywords))

    words = _ROLES | (_OF_ROUTES if shape == "routes" else {})
    for column, role in zip(st.columns(max(len(roles), 2)), roles, strict=False):
        bound(
            column.selectbox,
            words[role][0],
            f"column_{role}",
            mapping[role] if mapping[role] < len(titles) else _NONE,
            partial(assign, role),
            options=range(_NONE, len(titles)),
            format_func=lambda j: titles[j] if j >= 0 else "(none)",
            help=words[role][1],
        )
