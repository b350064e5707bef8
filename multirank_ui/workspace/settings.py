"""Every choice that bears on a result.

None means that the user has not chosen, and `Workspace` then supplies what suits the network and
the aim. The parameters' names, and the defaults that a link leaves out, are a promise to old links.
"""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from multirank_core import Model
from multirank_core.aggregation import METHODS
from multirank_core.centrality import CENTRALITIES
from multirank_core.errors import InputError
from multirank_core.examples import EXAMPLES
from multirank_core.model import LAYER_TYPES
from multirank_core.plans import MOST_MISSING, USUAL_TARGET
from multirank_core.removal import OUTCOMES
from multirank_core.toolkit import Floats, checks, phrases
from multirank_ui.aims import AIMS
from multirank_ui.workspace import declaring as kinds
from multirank_ui.workspace.declaring import ATTRIBUTE, OWN_SCORE, declarations, declare

Names = tuple[str, ...]
ByLayer = tuple[tuple[str, Any], ...]

SOURCES = ("model", "example", "upload")
QUESTIONS = ("budget", "fewest", "evaluate")
CHANCES = ("untreated", "r0", "transmission", "weights")
COST_TABLE = "table"
# The ways to measure how far a network has broken apart. Total weight is an aim of its own.
MEASURES = tuple(name for name in OUTCOMES if name != "weight")
LAYER_LISTS = ("destroy", "keep", "promote", "spare", "block")
NODE_LISTS = ("protect", "force", "remove", "sources", "plan")
BY_LAYER = ("layer_centrality", "layer_weights", "keep_at_least")
TIDYING = ("use_layers", "rename_layers", "merge_names", "weight_above", "drop_inactive")

_LAYER_COUNTS = (2, 32)
_ANSWERS = ("plan", "fewest", "evaluate")
_SEARCHES = ("plan", "fewest", "order")


def _read_layer_types(name: str, parts: list[str]) -> Names:
    checks.whole(f"The number of {name}", len(parts), *_LAYER_COUNTS)
    return tuple(checks.choice("layer type", part.strip().upper(), LAYER_TYPES) for part in parts)


def _read_aim(name: str, text: str) -> str | None:
    return checks.choice(name, text, AIMS) if text else None


def _read_centrality(_: str, text: str) -> str:
    if text.startswith((OWN_SCORE, ATTRIBUTE)):
        return text
    return checks.choice("centrality", text, CENTRALITIES)


def _read_costs(name: str, text: str) -> str:
    if text in ("", COST_TABLE) or text.startswith(ATTRIBUTE):
        return text
    raise InputError(
        f"{name} must be '{COST_TABLE}' or '{ATTRIBUTE}NAME', not {phrases.quote(text)}."
    )


_LAYERS = kinds.names("LAYERS")
_NODES = kinds.names("NODES")
_RULES = kinds.names("RULE")
_SHARE = kinds.number()
_CENTRALITY = kinds.single(_read_centrality)

_of_model = partial(declare, of_model=True)
_of_network = partial(declare, of_network=True)


@dataclass(frozen=True)
class Settings:
    """Declaring a field here gives it a place in links and saved files, and with `help` a flag."""

    # Which network.
    source: str = declare("model", "the network", kinds.choice(SOURCES))
    example: str = declare("aarhus", "the example", kinds.choice(EXAMPLES))
    layers: Names = _of_model(
        ("ER",) * 4,
        "the layer types",
        kinds.with_commas(_read_layer_types, "TYPES", *_LAYER_COUNTS),
        help="such as ER,ER,SF,SF",
    )
    n_nodes: int = _of_model(
        1000,
        "the number of nodes",
        kinds.whole(10, 10**6),
        parameter="N",
        help="number of nodes",
        flags=("--nodes", "-N"),
    )
    mean_degree: tuple[float, ...] = _of_model(
        (3.0,),
        "the mean degree",
        kinds.numbers(0.0, 20.0),
        parameter="c",
        help="one, or one per layer",
        flags=("--mean-degree",),
    )
    gamma: tuple[float, ...] = _of_model(
        (2.5,), "the degree exponent", kinds.numbers(2.05, 5.0), help="exponent of SF layers"
    )
    distance: tuple[float, ...] = _of_model(
        (0.3,),
        "the distance D",
        kinds.numbers(0.0, 1.0),
        parameter="D",
        help="Kemeny distance, or the matrix's upper triangle by rows",
        flags=("--distance", "-D"),
    )

    # Which part of it. The tidying applies to an upload only.
    use_layers: Names | None = declare(None, "the layers to analyse", _LAYERS)
    rename_layers: tuple[tuple[str, str], ...] = declare((), "the layers' names", kinds.pairs())
    merge_names: bool = declare(False, "the merging of names", kinds.switch())
    weight_above: float | None = declare(None, "the least weight", kinds.number(-1e100, 1e100))
    drop_inactive: bool = declare(False, "leaving out nodes with no links", kinds.switch())
    start: str = _of_network(
        "", "the start of the period", kinds.text("TIME"), help="use the log from this time on"
    )
    stop: str = _of_network(
        "", "the end of the period", kinds.text("TIME"), help="and up to, but without, this one"
    )

    # The aim, and its layers. Each aim reads two of these lists, and the others wait.
    aim: str | None = declare(
        None,
        "the aim",
        kinds.single(_read_aim),
        help="; ".join(f"{name}: {aim.title.lower()}" for name, aim in AIMS.items()),
    )
    destroy: Names | None = _of_network(
        None, "the layers to destroy", _LAYERS, help="with commas between, or repeated"
    )
    keep: Names | None = _of_network(
        None, "the layers to keep", _LAYERS, help="layers with no goal are ignored"
    )
    promote: Names | None = _of_network(
        None, "the message's layers", _LAYERS, help="to spread a message through"
    )
    spare: Names | None = _of_network(None, "the layers that isolation must spare", _LAYERS)
    block: Names | None = _of_network(None, "the layers of a disease beside a message", _LAYERS)

    # How the nodes are ranked.
    method: str = declare(
        "borda", "the consensus method", kinds.choice(METHODS), help=", ".join(METHODS)
    )
    w: float = declare(
        0.5, "the weight w", _SHARE, help="weight on destroying", flags=("-w", "--w")
    )
    centrality: str | None = declare(
        None,
        "the centrality",
        _CENTRALITY,
        help="degree, pagerank, betweenness, ..., 'score COLUMN' or 'attribute NAME'",
    )
    layer_centrality: ByLayer = _of_network(
        (), "the layers' own centralities", kinds.by_layer(_CENTRALITY), help="one layer's own"
    )
    layer_weights: ByLayer = _of_network(
        (),
        "the layers' weights",
        kinds.by_layer(kinds.number(0.0, 1000.0)),
        parameter="layer_weight",
        help="one layer's weight",
    )
    realizations: int = declare(
        20, "the realisations", kinds.whole(1, 1000), help="networks or tie-breakings to average"
    )
    seed: int = declare(0, "the seed", kinds.whole(0, 2**32 - 1), help="for every random choice")

    # How many are chosen. Without costs, the budget is a count and stands in place of f.
    f: float | None = declare(
        None,
        "the fraction f",
        _SHARE,
        help="fraction removed; each example and aim has its own default",
        flags=("-f", "--f"),
    )
    budget: float | None = declare(
        None,
        "the budget",
        kinds.number(0.0, math.inf),
        help="nodes to choose, in place of -f; with costs, a total",
        commands=("plan",),
    )
    costs: str = _of_network("", "the costs", kinds.single(_read_costs))

    # How a network that breaks apart is measured, and read.
    outcome: str = declare(
        "largest",
        "the measure",
        kinds.choice(MEASURES),
        help=", ".join([*OUTCOMES, "spread", "message"]),
    )
    guard: bool = declare(False, "reading the list as whom to guard", kinds.switch())

    # How something spreads.
    chances: str = declare(
        "untreated",
        "the way that chances are set",
        kinds.choice(CHANCES),
        help="what sets a spread's chances: untreated, r0, transmission or weights",
    )
    untreated: float | None = _of_network(
        None,
        "how far the disease gets",
        _SHARE,
        help="the share of the nodes that a spread reaches if nothing is done",
    )
    r0: float = declare(
        2.0, "R0", kinds.number(0.0, 1e6), help="how many one case infects, in place of --untreated"
    )
    efficacy: float | None = declare(
        None,
        "how often the vaccine works",
        _SHARE,
        help="the chance that a chosen node is immune (1; with --aim, a guess of 0.8)",
    )
    importance: str = _of_network(
        "",
        "whose cases count",
        kinds.text("RULE"),
        help="count only these cases, or this audience: role=patient, or 'attribute NAME'",
    )
    large: int | None = _of_network(
        None,
        "the size of a large outbreak",
        kinds.whole(1, 10**9),
        help="the fewest cases of a large outbreak (a tenth of the nodes, and at least 5)",
        commands=_ANSWERS,
    )
    message_reach: float | None = _of_network(
        None,
        "how far the message gets",
        _SHARE,
        help="likewise for a message",
    )
    transmission: float = declare(
        0.2,
        "the chance per contact",
        _SHARE,
        help="the chance that a contact transmits; for 'outbreak', an edge",
    )
    weights: str = declare(
        "contacts",
        "the use of weights",
        kinds.choice(("contacts", "ignored")),
        help="in a spread: contacts, or ignored",
    )
    arcs: str = declare(
        "one_way",
        "the use of directions",
        kinds.choice(("one_way", "both_ways")),
        help="in a spread: one_way, or both_ways",
    )
    sources: Names = _of_network(
        (), "the known first cases", _NODES, help="a spread's known first cases"
    )

    # What a plan must answer and respect.
    question: str = declare("budget", "the question", kinds.choice(QUESTIONS))
    target: float = declare(
        USUAL_TARGET,
        "the target",
        _SHARE,
        help="the target, as a share of the whole",
        flags=("--down-to",),  # since --target names a file's column
        commands=("fewest",),
    )
    missing: float | None = declare(
        None,
        "the share of links missing",
        kinds.number(0.0, MOST_MISSING),
        help="the share of the true edges never recorded",
        commands=(*_SEARCHES, "evaluate"),
    )
    protect: Names = _of_network(
        (), "the nodes never to choose", _NODES, help="never choose these", commands=_SEARCHES
    )
    force: Names = _of_network(
        (), "the nodes always to choose", _NODES, help="always choose these", commands=_SEARCHES
    )
    protect_where: Names = _of_network(
        (),
        "the groups never to choose",
        _RULES,
        help="never choose a node with this attribute: stage=juvenile, or 'age<2'",
        commands=_SEARCHES,
    )
    force_where: Names = _of_network(
        (),
        "the groups always to choose",
        _RULES,
        help="always choose a node with this attribute",
        commands=_SEARCHES,
    )
    keep_at_least: ByLayer = _of_network(
        (),
        "how much of a layer must be kept",
        kinds.by_layer(_SHARE),
        help="of its intact outcome: work:0.5",
        commands=("plan", "fewest"),
    )
    group_by: str = _of_network(
        "",
        "the groups to report by",
        kinds.text("ATTRIBUTE"),
        help="the node attribute that gives the groups",
        flags=("--by",),
        commands=_ANSWERS,
    )
    effort: float = declare(
        1.0,
        "the search effort",
        kinds.number(0.0, 100.0),
        help="scales the search",
        commands=_SEARCHES,
    )

    # Nodes that the user has chosen: in the Sandbox or as a list, and in a saved analysis.
    remove: Names = _of_network(
        (),
        "your own list of nodes, which is also the Sandbox's",
        _NODES,
        help="your own list of nodes, or a rule such as role=nurse",
        flags=("--remove", "--remove-where"),
        commands=("evaluate",),
    )
    plan: Names | None = _of_network(None, "the saved plan", _NODES)

    def model(self) -> Model:
        """Return the model that these settings describe, whatever their source."""
        distance: Any = self.distance[0] if len(self.distance) == 1 else self.distance_matrix()
        return Model(self.layers, self.n_nodes, distance, self.mean_degree, self.gamma)

    def distance_matrix(self) -> Floats:
        """Return the model's D for every pair of layers."""
        count = len(self.layers)
        upper = np.zeros((count, count))
        upper[np.triu_indices(count, 1)] = self.distance
        return upper + upper.T


DECLARED = declarations(Settings)
UNSET = Settings()
