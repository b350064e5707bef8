"""The Data page's account of an upload: its questions, and each file's shape and columns."""

from functools import partial

import pandas as pd
import streamlit as st

from multirank_core._support import phrases
from multirank_core.readers.options import EMPTY_LAYER, SHAPES, Keywords
from multirank_core.readers.report import Source
from multirank_core.readers.text import CODE_PAGES
from multirank_ui.dashboard import loading, show
from multirank_ui.dashboard.controls import bound
from multirank_ui.dashboard.visit import Visit
from multirank_ui.settings.uploads import Attempt
from multirank_ui.text import escaping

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
}
_EDGE_LIST = ("source", "target", "layer", "weight", "time")
_ROLES_OF = {
    "edges": _EDGE_LIST,
    "attribute_value": _EDGE_LIST,
    "layer_columns": ("source", "target", "time"),
    "nominations": ("source",),
    "nodes": ("node", "label"),
}


def questions(visit: Visit, attempt: Attempt) -> None:
    needed = attempt.report.questions()
    for number, doubt in enumerate(needed + attempt.report.questions(attempt.report.offers)):
        with st.container(border=True):
            st.warning(escaping.markdown(doubt.question), title="Please choose")
            source = attempt.report.sources.get(doubt.table)
            if source and source.preview is not None:
                st.dataframe(source.preview.head(3), hide_index=True)
            for place, choice in enumerate(doubt.choices):
                meaning = choice.meaning[:1].upper() + choice.meaning[1:]
                used = place == 0 and number < len(needed)
                st.button(
                    escaping.markdown(meaning + " (used for now)" * used),
                    key=f"choice_{number}_{place}",
                    on_click=loading.reread,
                    args=(visit, attempt.settled(choice.keywords)),
                    type="primary" if used else "secondary",
                )


def account(visit: Visit, attempt: Attempt) -> None:
    sources = sorted(
        attempt.report.sources.values(),
        key=lambda x: (x.shape == "skip", x.shape in ("nodes", "layers")),
    )
    show.heading("How your files were read")
    if len(sources) > 1:
        rows = {
            "File or sheet": [x.name for x in sources],
            "Read as": [x.taken_for for x in sources],
        }
        st.dataframe(pd.DataFrame(rows), hide_index=True, height=min(35 * len(sources) + 38, 250))
    elif sources and not attempt.error:
        show.sentence(f"{phrases.quote(sources[0].name)}: {sources[0].taken_for}.")
    source = _pick(visit, attempt, sources) if sources else None
    if source and source.preview is not None:
        st.dataframe(source.preview, hide_index=True)
        _columns(visit, attempt, source, list(source.preview.columns))
    _rarely_needed(visit, attempt, source)


def _pick(visit: Visit, attempt: Attempt, sources: list[Source]) -> Source:
    left, right = st.columns(2)
    source = sources[0]
    if len(sources) > 1:
        names = sorted(x.name for x in sources)  # in an order that no change of shape disturbs
        chosen = st.session_state.get("inspected_table")
        source = attempt.report.sources.get(chosen, source) if isinstance(chosen, str) else source
        st.session_state["inspected_table"] = source.name
        bound(
            left.selectbox,
            "Look at",
            "inspected",
            source.name,
            lambda name: st.session_state.update(inspected_table=name),
            options=names,
            help="The file or sheet to check or correct below.",
        )
    shapes = list(SHAPES) if source.shape and source.form != "a MultiRank edge list" else ["skip"]
    stated = attempt.options.tables.get(source.name, {}).get("shape")
    bound(
        (right if len(sources) > 1 else left).selectbox,
        "Read it as",
        "shape",
        stated or _DETECT,
        lambda x: loading.reread(visit, attempt.with_shape(source, None if x == _DETECT else x)),
        options=[_DETECT, *shapes],
        format_func=lambda x: SHAPES[x][0].upper() + SHAPES[x][1:] if x in SHAPES else x,
        help="Change this if it was taken for the wrong kind of table, or to leave it out.",
    )
    return source


def _columns(visit: Visit, attempt: Attempt, source: Source, titles: list[str]) -> None:
    options = attempt.options.for_table(source.name)
    shape = options.shape if attempt.error and options.shape else source.shape
    roles = _ROLES_OF.get(shape, ())
    if not roles:
        return
    if "target_layer" in source.roles or (shape == "edges" and options.target_layer is not None):
        roles = (*roles, "target_layer")
    _role_boxes(visit, attempt, source, titles, roles)
    if options.day_first is not None:  # until then, the order is plain or a question is open
        orders = {_DETECT: None, "Day first: 3 April": True, "Month first: March 4": False}
        bound(
            st.columns(2)[0].selectbox,
            "Dates such as 03/04/2021",
            "day_first",
            next(label for label, value in orders.items() if value is options.day_first),
            lambda x: loading.reread(visit, attempt.with_columns(source, {"day_first": orders[x]})),
            options=list(orders),
            help="Which of the first two numbers is the day.",
        )
    if shape in ("layer_columns", "nominations"):
        bound(
            st.multiselect,
            "Columns that are layers" if shape == "layer_columns" else "Columns with nominations",
            "layer_columns",
            [j for j in options.layer_columns or source.layer_columns if j in range(len(titles))],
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
    visit: Visit, attempt: Attempt, source: Source, titles: list[str], roles: tuple[str, ...]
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
                decided = name not in ("source", "target") and (name == role or source.roles)
                keywords[name] = False if decided else None
        # The time is never swapped or fixed by the way: what loses its column is detected anew.
        if role == "time" and swapped:
            keywords = dict.fromkeys(roles) | {"time": position}
        elif role != "time" and "time" in roles:
            keywords["time"] = None if "time" in swapped else options.time
        if source.shape in ("layer_columns", "nominations"):
            keywords["shape"] = source.shape
        loading.reread(visit, attempt.with_columns(source, keywords))

    for column, role in zip(st.columns(max(len(roles), 2)), roles, strict=False):
        bound(
            column.selectbox,
            _ROLES[role][0],
            f"column_{role}",
            mapping[role] if mapping[role] < len(titles) else _NONE,
            partial(assign, role),
            options=range(_NONE, len(titles)),
            format_func=lambda j: titles[j] if j >= 0 else "(none)",
            help=_ROLES[role][1],
        )


def _rarely_needed(visit: Visit, attempt: Attempt, source: Source | None) -> None:
    with st.expander("Header, empty layers and encoding"):
        first, second, third = st.columns(3)
        if source and source.preview is not None:
            options = attempt.options.for_table(source.name)

            def set_for_table(keyword: str, value: object) -> None:
                loading.reread(visit, attempt.with_columns(source, {keyword: value}))

            rows = {_DETECT: None, "A header": True, "Data": False}
            bound(
                first.selectbox,
                "First row",
                "header",
                next(label for label, value in rows.items() if value is options.header),
                lambda label: set_for_table("header", rows[label]),
                options=list(rows),
                help="Whether the first row names the columns.",
            )
            bound(
                second.selectbox,
                "Rows with no layer",
                "empty_layer",
                options.empty_layer or _DETECT,
                lambda way: set_for_table("empty_layer", None if way == _DETECT else way),
                options=[_DETECT, *EMPTY_LAYER],
                format_func=lambda way: EMPTY_LAYER.get(way, _DETECT).capitalize(),
                help="What becomes of rows whose cell in the layer column is empty.",
            )
        encoding = attempt.options.encoding
        bound(
            third.selectbox,
            "Encoding",
            "encoding",
            encoding or _DETECT,
            lambda x: loading.reread(
                visit, attempt.settled({"encoding": None if x == _DETECT else x})
            ),
            options=list(dict.fromkeys([_DETECT, "utf-8", *CODE_PAGES, encoding or _DETECT])),
            help="Change this if accents look wrong: cp1250 is Central European, cp1251 Cyrillic.",
        )
