"""All that is known about the selected node."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from multirank_core.toolkit import Ints
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.ranking import node_tables
from multirank_ui.text import amounts
from multirank_ui.workspace.declaring import as_text

_HIGH = 0.25  # a layer favours the nodes in this first share of its ranking


@dataclass(frozen=True, eq=False)
class NodeCard:
    """A node's attributes, its standing in each layer, and whether it is chosen."""

    name: str
    attributes: dict[str, str]
    layers: pd.DataFrame  # with the columns Layer, Links and Rank
    verdict: str


def node_card(analysis: Analysis, name: str) -> NodeCard:
    """Return the card of a node, with the consensus ranking's reasons for or against it."""
    net = analysis.network
    node = net.indices_of([name])
    attributes = {}
    if net.attribute_names:
        known = net.node_attributes.iloc[node[0]].dropna()
        attributes = {str(title): _value_text(value) for title, value in known.items()}

    rows = []
    for layer in net.layers:
        title, place = layer.name, "no goal"
        if layer.name in analysis.layer_names:
            ranks = analysis.trial.ranks[analysis.layer_names.index(layer.name)]
            title += f" ({analysis.goal_of(layer.name).side.verb})"
            [place] = node_tables.places(ranks, node)
        rows.append((title, int(layer.degrees()[node[0]]), place))
    layers = pd.DataFrame(rows, columns=["Layer", "Links", "Rank"])
    return NodeCard(name, attributes, layers, _verdict(analysis, node))


def _verdict(analysis: Analysis, node: Ints) -> str:
    [place] = node_tables.places(analysis.consensus().ranks, node)
    is_chosen = node[0] in analysis.top
    text = f"It is {place} in the ranking, and {'' if is_chosen else 'not '}among the top "
    text += f"{analysis.workspace.count:,}."

    places = np.array([node_tables.best_places(ranks)[node[0]] for ranks in analysis.trial.ranks])
    is_high = places <= max(1, _HIGH * analysis.source.n_nodes)
    names = np.array(analysis.layer_names, object)
    if is_chosen and is_high.any():
        return f"{text} It ranks high in {amounts.listed(names[is_high].tolist())}."
    if not is_chosen and not is_high.all():
        return f"{text} It ranks lowest in {names[places.argmax()]}."
    return text


def _value_text(value: object) -> str:
    return as_text(float(value)) if isinstance(value, float) else str(value)
