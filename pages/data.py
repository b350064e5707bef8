"""Data: what was loaded?"""

from multirank_ui.dashboard import data_forms, shell, show, visit
from multirank_ui.figures import layers
from multirank_ui.results import findings, tables

analysis = shell.begin("Data", "What was loaded?", needs_network=False)
state, source = visit.current(), analysis.settings.source

data_forms.upload_box(state)
if state.attempt and (source == "upload" or state.attempt.error):
    data_forms.reading(state, state.attempt)
if source == "upload" and state.upload:
    for note in state.upload.whole.notes:
        show.sentence(note)
    data_forms.layer_choice(state, state.upload)

if source == "upload" and not state.upload:
    show.sentence(
        "The simplest file is a table with a row for each link, under the header source, target, "
        "layer. The template shows one. If you came by a link, it needs the file that it was made "
        "on."
    )
else:
    with show.explained():
        net = analysis.network
        show.heading("The layers in numbers")
        show.notes(findings.background(analysis))
        show.table("layers", net.describe())
        show.heading(
            "How are the links spread?",
            "A node's degree is its number of links. A curve that reaches far to the right means "
            "hubs.",
        )
        show.chart(layers.degree_distributions(tables.degrees(net)))
        data_forms.own_scores(state, net)
