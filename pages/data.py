"""Data: what was loaded?"""

from multirank_ui.dashboard import (
    data_forms,
    loaded,
    read_back,
    reading_forms,
    shell,
    show,
    tidy_form,
    visit,
)
from multirank_ui.figures import layers
from multirank_ui.results import findings, tables

analysis = shell.begin("Data", "What was loaded?", needs_network=False)
state, source = visit.current(), analysis.settings.source
upload = state.upload if source == "upload" else None
attempt = state.attempt if state.attempt and (upload or state.attempt.error) else None
failed = bool(attempt and attempt.error)

if upload and not failed:
    with data_forms.beside_uploader(state):
        loaded.counts(upload.network, upload.whole)
else:
    data_forms.upload_box(state)
    data_forms.accepted_forms()
if attempt:
    shown = read_back.draw(attempt, upload.whole if upload and not failed else None)
    read_back.questions(state, attempt)
    reading_forms.corrections(state, attempt, shown)

if source == "upload" and not upload:
    show.sentence("If you came by a link, it needs the file that it was made on.")
else:
    with show.explained():
        net = analysis.network
        if not upload or failed:
            show.heading("The network in use")
            loaded.counts(net, upload.whole if upload else net)
        if upload:
            tidy_form.draw(state, upload)
        loaded.summary(net, findings.background(analysis), with_notes=bool(upload))
        if upload:
            data_forms.layer_choice(state, upload)
        show.heading("The layers in numbers")
        show.table("layers", net.describe())
        show.heading(
            "How are the links spread?",
            "A node's degree is its number of links. A curve that reaches far to the right means "
            "hubs.",
        )
        show.chart(layers.degree_distributions(tables.degrees(net)))
        data_forms.own_scores(state, net)
