"""Data: what is in the files, and how they are read."""

import streamlit as st

from multirank_ui.dashboard import navigation, shell, show  # first, for the reason that it gives

# isort: split
from multirank_core.examples import EXAMPLES
from multirank_core.toolkit import phrases
from multirank_ui.dashboard.forms import aim, files, reading, tidy
from multirank_ui.dashboard.forms.sidebar import Offer
from multirank_ui.dashboard.views import loaded
from multirank_ui.results import charts, periods, pictures
from multirank_ui.workspace import Reading

SMALL_PICTURE = 400  # pixels high
LARGE_PICTURE = 480

network_only = Offer(aim=False, ranking=False, fraction=False, realizations=False)
page = shell.begin("Data", "What is in my files?", offer=network_only, shows_draft=True)
analysis, workspace = page.analysis, page.analysis.workspace
upload, draft = workspace.upload_in_use, workspace.draft


def draw_reading(shown: Reading) -> None:
    """Draw a file's columns with their menus, and the links that its first rows give."""
    if table := reading.chosen_table(workspace, shown.result):
        reading.columns(shown, table)
        reading.direction_and_form(shown, table)
        loaded.samples(table)
    reading.offers(shown)


def draw_draft(shown: Reading) -> None:
    """Draw files that are not in use yet, and beside them the network that they would give."""
    with st.container(border=True, key="reading"):
        reading.problem_or_questions(shown)
        left, right = st.columns([4, 3], gap="medium")
        with left:
            draw_reading(shown)
            reading.accept_or_discard(workspace, shown)
        if net := shown.result.network:
            with right, show.explained():
                loaded.counts(net, net, "draft_counts")
                loaded.drawing(net, "draft", SMALL_PICTURE - 60, tools=False, selects=False)


def draw_attributes() -> None:
    """Say what is known about the nodes."""
    if titles := analysis.network.attribute_names:
        show.notes([f"Node attributes: {phrases.listing(titles, 12)}."])


def draw_network_in_use() -> None:
    """Draw the picture. If it comes from files that nothing is replacing, those stand beside it."""
    if upload and upload.reading and not draft:
        left, right = st.columns([4, 3], gap="medium")
        with left, show.panel("reading", "How your files are read"):
            draw_reading(upload.reading)
        with right, show.explained():
            loaded.counts(analysis.network, upload.whole)
            draw_attributes()
            loaded.drawing(analysis.network, "loaded", SMALL_PICTURE, tools=False)
        return
    with show.panel("network", "The network in use"), show.explained():
        draw_attributes()
        links = pictures.shows_links(analysis)
        loaded.drawing(analysis.network, "loaded", LARGE_PICTURE, links=links)


def draw_about() -> None:
    """Draw the layers in use, the tidying and what was set aside; or what the network is."""
    net = analysis.network
    if upload:
        tidy.layer_choice(workspace, upload)
        tidy.draw(workspace, upload)
        loaded.account(net.notes, upload.accepted_doubts)
    elif workspace.settings.source == "example":
        show.sentence(EXAMPLES[workspace.settings.example].about)
    else:
        show.sentence(
            "This is the model's first network. ER layers have random links, and SF layers have "
            "hubs."
        )
    files.own_scores(workspace, net)


def draw_layers() -> None:
    """Draw how each layer's links are spread, and the layers in numbers."""
    left, right = st.columns([4, 3], gap="medium")
    with left, show.panel("about", "The layers"):
        draw_about()
    hint = (
        "A node's degree is its number of links. A curve that reaches far to the right means hubs."
    )
    with right, show.panel("degrees", "How are the links spread?", hint):
        show.chart(charts.degrees(analysis, 0.42, 300))
    with show.panel("layers", "The layers in numbers"):
        show.table("layers", analysis.network.describe())


if upload or draft:
    with page.beside_title:
        files.further_uploads(workspace)
else:
    files.first_upload()
with st.container():  # one element, so that what follows keeps its place
    if draft:
        draw_draft(draft)
    elif workspace.is_question_open:
        aim.invitation(explained=False)
    elif workspace.settings.plan is not None:
        label = "This analysis holds a plan. See it on the Plan page."
        navigation.link_to("Plan", label, icon=":material/arrow_forward:")
if workspace.awaits_file:
    st.stop()

draw_network_in_use()
whole = workspace.given_network
if whole and periods.timed_rows(whole):
    hint = "Drag across the chart to analyse only that period."
    with show.panel("activity", "When did it happen?", hint), show.explained():
        loaded.activity(analysis, whole)
with show.explained():
    draw_layers()
