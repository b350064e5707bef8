"""Data: what was loaded?"""

from multirank_ui.dashboard import data_forms, loaded, reading_forms, shell, show, visit
from multirank_ui.figures import layers
from multirank_ui.results import findings, tables

analysis = shell.begin("Data", "What was loaded?", needs_network=False)
state, source = visit.current(), analysis.settings.source
upload = state.upload if source == "upload" else None
attempt = state.attempt if state.attempt and (upload or state.attempt.error) else None

data_forms.upload_box(state)
if not upload or (attempt and attempt.error):
    data_forms.accepted_forms()
if attempt:
    reading_forms.questions(state, attempt)
if attempt and attempt.error:
    reading_forms.account(state, attempt)

if source == "upload" and not upload:
    show.sentence("If you came by a link, it needs the file that it was made on.")
else:
    with show.explained():
        net = analysis.network
        if not upload or (attempt and attempt.error):
            show.heading("The network in use")
        loaded.summary(net, upload, findings.background(analysis))
        if attempt and not attempt.error:
            reading_forms.account(state, attempt)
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
