"""Data: what is in the files, and how they are read."""

import streamlit as st

from multirank_core.examples import EXAMPLES
from multirank_core.toolkit import phrases
from multirank_ui.dashboard import shell, show
from multirank_ui.dashboard.forms import aim, files, reading, tidy
from multirank_ui.dashboard.forms.sidebar import Offer
from multirank_ui.dashboard.views import loaded
from multirank_ui.results import charts, periods, pictures
from multirank_ui.text import read_back
from multirank_ui.workspace import Reading

PICTURE_HEIGHT = 400

network_only = Offer(aim=False, ranking=False, fraction=False, invites=False)
analysis = shell.begin("Data", "What is in my files?", offer=network_only).analysis
workspace = analysis.workspace
upload, draft = workspace.upload_in_use, workspace.draft


def draw_reading(shown: Reading) -> None:
    """Draw a file's columns with their menus, and beside them what is made of it."""
    result = shown.result
    left, right = st.columns([3, 2], gap="medium")
    with left:
        if draft:
            reading.problem_or_questions(draft)
        table = reading.chosen_table(workspace, result)
        if table:
            reading.columns(shown, table)
            reading.direction_and_form(shown, table)
        reading.offers(shown)
        if draft:
            reading.accept_or_discard(workspace, draft)
    with right, show.explained():
        if draft and result.network:
            loaded.preview(result.network, table)
        elif result.network:
            show.bullets(
                read_back.edge_line(edge)[:150] for edge in (table.samples if table else ())
            )
            show.notes([read_back.some_names(result.network)])
            reading.layer_directions(shown)


def draw_network_in_use() -> None:
    """Draw the picture, and beside it the layers in use, the tidying and what was set aside."""
    net = analysis.network
    left, right = st.columns([3, 2], gap="medium")
    with left, show.panel("network", "The network in use"):
        loaded.drawing(net, "loaded", PICTURE_HEIGHT, links=pictures.shows_links(analysis))
    with right:
        if upload:
            tidy.layer_choice(workspace, upload)
            tidy.draw(workspace, upload)
            loaded.account(net.notes, upload.accepted_doubts)
        elif workspace.settings.source == "example":
            show.sentence(EXAMPLES[workspace.settings.example].about)
        else:
            show.sentence(
                "This is the model's first network. ER layers have random links, and SF layers "
                "have hubs."
            )
        if net.attribute_names:
            show.notes([f"Node attributes: {phrases.listing(net.attribute_names, 12)}."])
        files.own_scores(workspace, net)


def draw_layers() -> None:
    """Draw the layers in numbers, and how their links are spread."""
    net = analysis.network
    left, right = st.columns([3, 2], gap="medium")
    with left, show.panel("layers", "The layers in numbers"):
        show.table("layers", net.describe())
    hint = (
        "A node's degree is its number of links. A curve that reaches far to the right means hubs."
    )
    with right, show.panel("degrees", "How are the links spread?", hint):
        show.chart(charts.degrees(analysis, 0.4, 300))


if upload or draft:
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(width="stretch"), show.explained():
            if upload and not draft:
                loaded.counts(analysis.network, upload.whole)
            elif draft:
                st.subheader("Check how your files are read", anchor=False)
        files.further_uploads(workspace)
else:
    files.first_upload()

with st.container():  # one element, so that what follows keeps its place
    if workspace.is_question_open and not draft:
        aim.invitation(explained=False)
if shown_reading := draft or (upload and upload.reading):
    with st.container(border=True, key="reading"):
        draw_reading(shown_reading)

if not workspace.awaits_file:
    with show.explained():
        draw_network_in_use()
    whole = workspace.given_network
    if whole and periods.timed_rows(whole):
        hint = "Drag across the chart to analyse only that period."
        with show.panel("activity", "When did it happen?", hint), show.explained():
            loaded.activity(analysis, whole)
    with show.explained():
        draw_layers()
