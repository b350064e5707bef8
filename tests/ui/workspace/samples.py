"""Small synthetic workspaces and files, and a way to chain edits."""

import random
from pathlib import Path
from urllib.parse import parse_qs

from multirank_core.readers import File
from multirank_ui.workspace import Settings, Upload, Views, Workspace, edits
from tests.helpers import random_network

FIXTURES = Path(__file__).with_name("fixtures")
NAMES = ["ann", "bo", "cy", "di", "ed", "flo", "gus", "hal", "ida", "jo", "kit", "lu"]

MODEL = Workspace(
    Settings(
        layers=("ER", "SF", "ER"),
        n_nodes=80,
        mean_degree=(3, 4.5, 3),
        gamma=(2.2,),
        distance=(0.2, 0.3, 0.4),
        destroy=("L2",),
        keep=("L3", "L1"),
        method="kemeny",
        w=0.33,
        f=1 / 3,
        realizations=3,
        seed=9,
        layer_centrality=(("L1", "pagerank"),),
        layer_weights=(("L3", 2.0),),
        protect=("4",),
        force=("5",),
        keep_at_least=(("L1", 0.2),),
        effort=0.02,
    ),
    Views(node="7", ties=True, compare=()),
)
# Its names hold the signs that separate values in links and flags.
AWKWARD_UPLOAD = Workspace(
    Settings(
        source="upload",
        destroy=("a: b",),
        keep=("c,'d",),
        realizations=4,
        effort=0.02,
        layer_centrality=(("a: b", "score x:y"),),
    ),
    upload=Upload(
        random_network(0, n=20, layers=2, density=0.1, directed=True, weighted=True).select(
            {"a": "a: b", "b": "c,'d"}
        )
    ),
    scores={"x:y": {str(node): node % 7 for node in range(20)}},
)
EXAMPLE = Workspace(Settings("example", "florentine", effort=0.02, realizations=3))
WORKSPACES = {"model": MODEL, "upload": AWKWARD_UPLOAD, "example": EXAMPLE}


def fixture(name):
    return FIXTURES / f"{name}.multirank.json"


def csv_file(name, *rows):
    return File(name, "".join(f"{row}\n" for row in rows).encode())


def contacts(layers=("fight", "groom", "play"), *, name="contacts.csv", per_layer=16, timed=False):
    """A weighted edge list among `NAMES`. Each layer starts with a ring, so that all are in it."""
    rng, rows = random.Random(name), []
    for layer in layers:
        ring = list(zip(NAMES, NAMES[1:] + NAMES[:1], strict=True))
        pairs = ring + [rng.sample(NAMES, 2) for _ in range(per_layer - len(ring))]
        for source, target in pairs:
            time = f",{rng.randrange(20)}" if timed else ""
            rows.append(f"{source},{target},{layer},{rng.randint(1, 4)}{time}")
    return csv_file(name, "source,target,layer,weight" + (",time" if timed else ""), *rows)


NODE_LIST = csv_file(
    "nodes.csv",
    "node,age,stage",
    *(f"{name},{age},{'young' if age < 4 else 'adult'}" for age, name in enumerate(NAMES, 1)),
)
COSTS = csv_file(
    "costs.csv", "node,cost", *(f"{name},{place % 3 + 1}" for place, name in enumerate(NAMES))
)
SCORES = csv_file(
    "scores.csv", "node,rank", *(f"{name},{place * 5 % 7}" for place, name in enumerate(NAMES))
)
# Either of its last two columns may be the layer.
DOUBTFUL = csv_file(
    "doubtful.csv",
    "from,to,type,relation",
    *(
        f"{NAMES[place]},{NAMES[(place * step + 1) % 12]},{kind},{'xy'[place % 2]}"
        for kind, step in (("fight", 1), ("groom", 5))
        for place in range(12)
    ),
)
BROKEN = csv_file("broken.graphml", "<graphml><graph>")
TYPO = csv_file("typo.csv", "source,target,weight", "ann,bo,1", "bo,cy,2", "cy,di,3o", "di,ed,4")


def uploaded(*files):
    """The workspace of someone who gave these files, and accepted how they were read."""
    return edits.accept_draft(edits.take_files(Workspace(), files).workspace).workspace


def changed(workspace, **changes):
    return edits.change(workspace, **changes).workspace


def with_aim(workspace, *names):
    for name in names:
        workspace = edits.choose_aim(workspace, name).workspace
    return workspace


def query_of(text):
    return parse_qs(text, keep_blank_values=True)


def linked(text, workspace=None):
    """The workspace of a link, which must open without a notice."""
    edited = edits.open_link(workspace or Workspace(), query_of(text))
    assert edited.resets == ()
    return edited.workspace
