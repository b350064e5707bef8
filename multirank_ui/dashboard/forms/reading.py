"""Saying what a file's columns are: its first rows, with a menu over each column."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from multirank_core.readers import OPTIONS, ROLES, Corrections, Doubt, Draft, TableView
from multirank_core.toolkit import phrases
from multirank_ui.dashboard import show
from multirank_ui.dashboard.forms.controls import button, control, switch
from multirank_ui.text import amounts, escaping
from multirank_ui.workspace import Reading, Workspace, edits
from multirank_ui.workspace.edits import Edited

_ROWS_SHOWN = 5
_MOST_COLUMNS = 40  # besides those that have a role
_COLUMN_WIDTH = 110  # pixels
_COLUMNS_IN_VIEW = 5
_LONGEST_CELL = 14
_BUTTONS_IN_A_ROW = 4
_MAKE_LINKS = ROLES.keys() - {"unused", "attribute", "source_attributes", "target_attributes"}
_DETECT = "Detect"
_DIRECTIONS = {False: "Both ways", True: "One way"}


def chosen_table(workspace: Workspace, result: Draft) -> TableView | None:
    """Return the file or sheet on show, with a menu if there are several."""
    names = [table.name for table in result.tables]
    if not names:
        return None
    name = workspace.views.table if workspace.views.table in names else names[0]
    if len(names) > 1:
        hint = "The file or sheet to check or correct."
        switch(
            st.selectbox,
            f"One of {len(names)} tables",
            "table",
            name,
            options=sorted(names),
            help=hint,
        )
    return result.table(name)


def columns(reading: Reading, table: TableView) -> None:
    """Draw the first rows. Each column has a menu of roles."""
    if table.description:  # a refused file has none
        show.notes([f"{table.name} is read as {table.description}."])
    if table.rows is None:
        st.code(table.opening, language=None)
        return
    if not table.role_menu:
        st.dataframe(table.rows.head(_ROWS_SHOWN), hide_index=True, row_height=26)
        return
    positions = [
        position
        for position, role in enumerate(table.roles)
        if position < _MOST_COLUMNS or role != "unused" or position in table.doubts
    ]
    positions.sort(key=partial(_prominence, table))
    with st.container(horizontal=True, wrap=False, gap="xxsmall", key="columns"):
        for position in positions:
            _column(reading, table, position, table.rows.iloc[:, position])
    notes = []
    if len(positions) > _COLUMNS_IN_VIEW:
        notes.append(f"Scroll sideways to see all {len(positions)} columns.")
    if table.alike:
        notes.append(
            f"A change also applies to {phrases.counted(len(table.alike), 'table')} like it."
        )
    show.notes([" ".join(notes)])


def _prominence(table: TableView, position: int) -> tuple[bool, bool, bool]:
    """Sort the columns that make the links first, and the doubtful ones before the others."""
    role = table.roles[position]
    return role not in _MAKE_LINKS, position not in table.doubts, role == "unused"


def _column(reading: Reading, table: TableView, position: int, cells: pd.Series) -> None:
    role, doubt = table.roles[position], table.doubts.get(position)
    look = "used" if role != "unused" else "unused"
    with st.container(
        width=_COLUMN_WIDTH, key=f"column_{'doubtful' if doubt else look}_{position}"
    ):
        control(
            st.selectbox,
            escaping.markdown(cells.name),
            f"role_{position}",
            role,
            _correcting(reading, lambda result, new: result.with_role(table.name, position, new)),
            options=list(dict.fromkeys([*table.role_menu, role])),
            format_func=lambda name: ROLES[name].label,
            help=escaping.markdown(doubt or ROLES[role].help),
        )
        st.text("\n".join(map(_shortened, cells.head(_ROWS_SHOWN))))


def _shortened(cell: object) -> str:
    text = " ".join(str(cell).split()) or "·"
    return text if len(text) <= _LONGEST_CELL else f"{text[: _LONGEST_CELL - 1]}…"


def direction_and_form(reading: Reading, table: TableView) -> None:
    """Draw whether the links run one way, and a fold with the table's other options."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if table.samples:
            control(
                st.segmented_control,
                "Links run",
                "direction",
                table.directed,
                _correcting(
                    reading, lambda result, new: result.with_option(table.name, "directed", new)
                ),
                options=list(_DIRECTIONS),
                format_func=_DIRECTIONS.get,
                required=table.directed is not None,
                help="One way means from the first node to the second, as for movements or "
                "“infected by”. A spread then follows the links only in that direction.",
            )
        with st.popover("Form of the file", key="form_of_file"):
            for name, stated in table.options.items():
                if name != "directed":
                    _option(reading, table, name, stated)
            _layer_directions(reading)


def _option(reading: Reading, table: TableView, name: str, stated: Any) -> None:
    option = OPTIONS[name]

    def correction(to_value: Callable[[str], Any]) -> Callable[[Workspace, str], Edited]:
        return _correcting(
            reading, lambda result, text: result.with_option(table.name, name, to_value(text))
        )

    if not option.choices:
        control(
            st.text_input,
            option.label,
            f"option_{name}",
            "" if stated is None else option.to_text(stated),
            correction(lambda text: option.from_text(text) if text.strip() else None),
            placeholder=_DETECT,
            help=option.help,
        )
        return
    meanings = {None: _DETECT} | {
        value: amounts.capitalized(text) for value, text in option.choices.items()
    }
    meanings.setdefault(stated, str(stated))
    values = {text: value for value, text in meanings.items()}
    control(
        st.selectbox,
        option.label,
        f"option_{name}",
        meanings[stated],
        correction(values.get),
        options=list(values),
        help=option.help,
    )


def problem_or_questions(reading: Reading) -> None:
    """Say why the files are refused, or ask the first question that they leave open."""
    result = reading.result
    if result.problem:
        names, problem = phrases.listing(reading.file_names), str(result.problem)
        lead = "" if problem.startswith(names) else f"Could not load {names}. "
        st.error(escaping.markdown(lead + problem))
    for doubt in result.questions[:1]:
        more = f" One of {len(result.questions)} questions." if result.questions[1:] else ""
        st.warning(escaping.markdown(f"{doubt.question}{more}"))
        _choices(reading, doubt, "question", shows_first=result.network is not None)


def offers(reading: Reading) -> None:
    """Offer the other readings that need no answer."""
    for number, doubt in enumerate(reading.result.offers):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(escaping.markdown(doubt.question), width="content")
            _choices(reading, doubt, f"offer_{number}", shows_first=False)


def _choices(reading: Reading, doubt: Doubt, key: str, *, shows_first: bool) -> None:
    def draw(place: int) -> None:
        choice = doubt.choices[place]
        label = amounts.capitalized(choice.meaning)
        if shows_first and place == 0:
            label += " (as shown)"
        answer = _correcting(reading, lambda result, chosen: result.answer(doubt, chosen))
        button(escaping.markdown(label), answer, choice, key=f"choice_{key}_{place}")

    with st.container(horizontal=True, gap="xsmall", width="content"):
        for place in range(len(doubt.choices))[:_BUTTONS_IN_A_ROW]:
            draw(place)
        if len(doubt.choices) > _BUTTONS_IN_A_ROW:
            with st.popover("More"):
                for place in range(_BUTTONS_IN_A_ROW, len(doubt.choices)):
                    draw(place)


def accept_or_discard(workspace: Workspace, draft: Reading) -> None:
    """Draw the two ways out of a draft."""
    with st.container(horizontal=True, vertical_alignment="center"):
        can_be_used = draft.result.network is not None
        button("Use this reading", edits.accept_draft, type="primary", disabled=not can_be_used)
        button("Discard", edits.discard_draft)
        if not workspace.awaits_file:
            st.caption("The network in use has not been changed.")


def _layer_directions(reading: Reading) -> None:
    """Draw which layers run one way, where a file has several."""
    net = reading.result.network
    if net is None or len(net.layers) < 2:
        return
    directed = [layer.name for layer in net.layers if layer.directed]

    def choose(now: Workspace, names: list[str]) -> Edited:
        edited, latest = Edited(now), reading
        for name in sorted(set(names) ^ set(directed)):
            corrections = latest.result.with_layer_direction(name, name in names)
            edited = edits.correct(edited.workspace, latest, corrections)
            latest = edited.workspace.draft or latest
        return edited

    control(
        st.multiselect,
        "Layers that run one way",
        "directed_layers",
        directed,
        choose,
        options=net.layer_names,
        placeholder="None",
        help="In these, a link runs from its first node to its second. That matters to a spread "
        "and to some centralities. Components ignore it.",
    )


def _correcting(
    shown: Reading, corrections: Callable[[Draft, Any], Corrections]
) -> Callable[[Workspace, Any], Edited]:
    """Return the edit for one correction. It builds on any that were made since `shown`."""
    return partial(_corrected, shown, corrections)


def _corrected(
    shown: Reading,
    corrections: Callable[[Draft, Any], Corrections],
    workspace: Workspace,
    value: Any,
) -> Edited:
    draft = workspace.draft
    latest = draft if draft and draft.files is shown.files else shown
    return edits.correct(workspace, latest, corrections(latest.result, value))
