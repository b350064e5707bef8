"""What a visitor may do next. Each move says which choices it asks to change."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import multirank_core as mr
from multirank_ui.aims import AIMS
from multirank_ui.results import Analysis
from multirank_ui.results.plans.answer import Answer
from multirank_ui.workspace import Settings, Views, Workspace, edits, saved
from multirank_ui.workspace.settings import DECLARED, MEASURES
from tests.ui.workspace import samples

QUICK = Settings(layers=("ER", "SF", "ER"), n_nodes=14, realizations=2, effort=0.002)
EVERY_SETTING = tuple(DECLARED)

_QUICK_LINK = "layers=ER,SF&N=12&realizations=2&effort=0.002"
_LINKS = [
    "aim=reduce&w=0.8",
    "example=florentine&outcome=spread&untreated=0.4",
    "example=florentine&promote=marriage&destroy=business&f=0.2",
    "source=upload&outcome=weight&protect=ann",
    "source=upload&destroy=fight&keep=nothing&budget=3&plan=ann&plan=bo&plan=cy",
    "source=upload&aim=stop&weight_above=1&start=4&rename_layers=fight&rename_layers=conflict",
    "destroy=L1&question=fewest&target=0.3&w=7",
]
_UPLOADS = [
    [samples.contacts()],
    [samples.contacts(), samples.NODE_LIST],
    [samples.contacts(["fight", "groom"], name="log.csv", per_layer=30, timed=True)],
    [samples.contacts(["touch"], name="one_layer.csv")],
    [samples.DOUBTFUL],
    [samples.TYPO],
    [samples.BROKEN],
]


@dataclass(frozen=True)
class Move:
    edit: Callable
    asks: tuple[str, ...] = ()


def changing(**changes):
    # A count and a fraction are two ways to make one choice.
    how_many = ("f", "budget") if changes.keys() & {"f", "budget"} else ()
    return Move(partial(edits.change, **changes), (*changes, *how_many))


def some(rng, items, least=0, most=2):
    return tuple(rng.sample(items, min(len(items), rng.randint(least, most))))


def nodes_of(workspace):
    net = workspace.given_network
    return net.nodes if net else tuple(map(str, range(workspace.settings.n_nodes)))


def slider(rng, workspace):
    field, values = rng.choice(
        [
            ("w", [0.0, 0.2, 0.5, 0.9]),
            ("f", [0.0, 0.1, 0.3, 0.5]),
            ("budget", [1.0, 3.0, 4.0, 13.0]),
            ("seed", [0, 1]),
            ("method", ["borda", "kemeny"]),
            ("outcome", MEASURES),
            ("guard", [False, True]),
            ("missing", [0.0, 0.1]),
            ("target", [0.2, 0.4]),
        ]
    )
    return changing(**{field: rng.choice(values)})


def spread(rng, workspace):
    field, values = rng.choice(
        [
            ("chances", ["untreated", "r0", "transmission"]),
            ("r0", [0.8, 1.5]),
            ("efficacy", [0.6, 1.0]),
            ("untreated", [0.3, 0.5]),
            ("message_reach", [0.2, 0.4]),
            ("transmission", [0.1, 0.6]),
            ("weights", ["contacts", "ignored"]),
            ("arcs", ["one_way", "both_ways"]),
        ]
    )
    return changing(**{field: rng.choice(values)})


def question(rng, workspace):
    asked = rng.choice(workspace.aim.questions)
    if asked == "evaluate":
        return changing(question=asked, remove=some(rng, nodes_of(workspace), 1, 3))
    return changing(question=asked, target=0.3)


def aim(rng, workspace):
    return Move(partial(edits.choose_aim, name=rng.choice(list(AIMS))), ("aim",))


def goal(rng, workspace):
    side = rng.choice(workspace.aim.sides)
    names = some(rng, workspace.outline.layer_names, int(side == workspace.aim.main))
    return Move(partial(edits.choose_layers, side=side, names=names), (side.setting,))


def one_layer(rng, workspace):
    field, value = rng.choice(
        [("layer_weights", 2.0), ("layer_centrality", "pagerank"), ("keep_at_least", 0.3)]
    )
    layers = some(rng, workspace.outline.layer_names)
    return changing(**{field: tuple((layer, value) for layer in layers)})


def named_nodes(rng, workspace):
    field = rng.choice(["protect", "force", "remove", "sources"])
    return changing(**{field: some(rng, nodes_of(workspace))})


def own_data(rng, workspace):
    return rng.choice(
        [
            Move(partial(edits.give_costs, file=samples.COSTS), ("costs", "cost_table")),
            Move(partial(edits.give_scores, file=samples.SCORES), ("scores",)),
            changing(costs=rng.choice(["", "attribute age"])),
            changing(centrality=rng.choice(["degree", "score rank", "attribute age"])),
            changing(protect_where=("stage=young",)),
            changing(importance="stage=adult", group_by="stage"),
        ]
    )


def switch(rng, workspace):
    changes = rng.choice(
        [{"ties": True}, {"for_goals": False}, {"node": rng.choice(nodes_of(workspace))}]
    )
    return Move(partial(edits.change_views, **changes))


def model(rng, workspace):
    if workspace.settings.source != "model":
        return None
    if rng.random() < 0.5:
        return rng.choice([changing(n_nodes=rng.choice([10, 16])), changing(distance=(0.6,))])
    return Move(partial(edits.set_layer_count, count=rng.randint(2, 6)), ("layers",))


def network(rng, workspace):
    source, example = rng.choice([("model", None), ("upload", None), ("example", "florentine")])
    choose = partial(edits.choose_network, source=source, example=example)
    return Move(choose, ("source", "example"))


def example_with_an_aim(rng, workspace):
    choose = partial(edits.choose_network, source="example", example="synthetic_ward")
    return Move(choose, ("source", "example"))


def upload(rng, workspace):
    if workspace.upload and rng.random() < 0.3:
        return Move(partial(edits.add_files, files=[samples.NODE_LIST]), ("source", "upload"))
    return Move(partial(edits.take_files, files=rng.choice(_UPLOADS)), ("source", "upload"))


def draft(rng, workspace):
    if workspace.draft is None:
        return None
    if rng.random() < 0.2:
        return Move(edits.discard_draft)
    return Move(edits.accept_draft, ("source", "upload"))


def correction(rng, workspace):
    reading = workspace.draft or (workspace.upload and workspace.upload.reading)
    if not reading:
        return None
    table = reading.result.tables[0].name
    name, value = rng.choice([("directed", True), ("weight", False), ("layer", False)])
    corrections = reading.result.with_option(table, name, value)
    return Move(partial(edits.correct, reading=reading, corrections=corrections))


def tidying(rng, workspace):
    if workspace.upload_in_use is None:
        return None
    layers = workspace.upload.whole.layer_names
    new_names = tuple((old, rng.choice(["merged", layers[0]])) for old in some(rng, layers))
    field, value = rng.choice(
        [
            ("use_layers", some(rng, layers, 1, 3)),
            ("rename_layers", new_names),
            ("weight_above", rng.choice([None, 1.0, 3.0])),
            ("drop_inactive", rng.random() < 0.5),
            ("merge_names", rng.random() < 0.5),
        ]
    )
    return Move(partial(edits.tidy, **{field: value}), (field,))


def period(rng, workspace):
    net = workspace.outline.net
    if not (workspace.upload_in_use and net.time_span):
        return None
    return changing(start=rng.choice(["", "5"]), stop=rng.choice(["", "15"]))


def lesson(rng, workspace):
    settings = rng.choice([QUICK, replace(QUICK, source="example", example="florentine")])
    return Move(partial(edits.open_lesson, lesson=Workspace(settings, Views(view="nulls"))))


def link(rng, workspace):
    query = samples.query_of(f"{_QUICK_LINK}&{rng.choice(_LINKS)}")
    return Move(partial(edits.open_link, query=query), EVERY_SETTING)


def saved_file(rng, workspace):
    data = rng.choice([samples.fixture("version_4").read_bytes(), saved.dump(Workspace(QUICK))])
    asks = ("source", "upload", "scores", "cost_table")
    return Move(partial(edits.open_saved, data=data), asks)


def mend_button(rng, workspace):
    try:
        cautions = Answer.to(Analysis(workspace)).cautions()
    except mr.MultirankError:
        return None
    remedies = [changes for caution in cautions for changes in caution.remedies.values()]
    return changing(**rng.choice(remedies)) if remedies else None


# How often each is tried. One that does not apply to the workspace returns None.
WITHOUT_A_NETWORK = {network: 1, upload: 4, draft: 8, correction: 1, aim: 1, slider: 1}
ANY_TIME = {
    slider: 4,
    spread: 2,
    question: 2,
    aim: 4,
    goal: 4,
    one_layer: 2,
    named_nodes: 2,
    own_data: 2,
    switch: 1,
    model: 3,
    network: 2,
    upload: 3,
    draft: 8,
    correction: 1,
    tidying: 5,
    period: 3,
    lesson: 1,
    link: 1,
    saved_file: 1,
}


def next_move(rng, workspace, kinds):
    if workspace.awaits_file:
        kinds = WITHOUT_A_NETWORK
    while True:
        [kind] = rng.choices(list(kinds), list(kinds.values()))
        if move := kind(rng, workspace):
            return move
