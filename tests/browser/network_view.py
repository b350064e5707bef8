"""Reading and using a network view as a visitor does: by what is on the screen."""

import io
import re

import networkx as nx
import numpy as np
import pandas as pd
from playwright.sync_api import expect

_STATES = {"removed": "removed", "fragment": "fragment", "largest": "largest component"}
_PATHS = """(svg, kinds) => kinds.map(kind =>
    [...svg.querySelectorAll(`.${kind} path`)].map(path => path.getAttribute('d')).join(''))"""


class View:
    def __init__(self, app, name):
        self.app, self.name = app, name
        self.element = app.page.locator(f".st-key-chart_{name} .network")
        self.surfaces = self.element.locator(".surface")
        self.tip = self.element.locator(".tip")
        self.search = self.element.get_by_label("Find a node")

    def button(self, name):
        return self.element.get_by_role("button", name=name)

    def table(self):
        button = self.app.page.locator(f".st-key-download_small_chart_{self.name} button:visible")
        rows = pd.read_csv(io.BytesIO(self.app.download(button)), dtype={"node": str})
        return rows.set_index("node")

    def pixels(self, xy):
        """Where positions between -1 and 1 lie in a panel."""
        box = self.surfaces.first.bounding_box()
        return [box["width"], box["height"]] * (0.5 + np.asarray(xy, float) * [0.49, -0.49])

    def position(self, xy):
        return dict(zip("xy", self.pixels(xy).tolist(), strict=True))

    def click(self, xy, panel=0):
        self.surfaces.nth(panel).click(position=self.position(xy))

    def drawn(self, table):
        """By layer, the nodes' states and the edges, read back from where the marks are."""
        spots = self.pixels(table[["x", "y"]])

        def named(x, y):
            gaps = np.hypot(*(spots - [float(x), float(y)]).T)
            assert gaps.min() < 0.4
            return table.index[gaps.argmin()]

        layers = {}
        for figure in self.element.locator("figure").all():
            *marks, edges = figure.locator(".drawing").evaluate(_PATHS, [*_STATES, "edges"])
            states = {
                named(*spot): state
                for path, state in zip(marks, _STATES.values(), strict=True)
                for spot in re.findall(r"M([\d.]+) ([\d.]+)", path)
            }
            lines = re.findall(r"M([\d.]+) ([\d.]+) ([\d.]+) ([\d.]+)", edges)
            pairs = {frozenset([named(*line[:2]), named(*line[2:])]) for line in lines}
            layers[figure.locator(".title span").text_content()] = states, pairs
        return layers

    def expect_meters(self, net, removed):
        """Wait until every layer on show reads as networkx says that it should."""
        expected = by_networkx(net, removed)
        expect(self.surfaces.first).to_be_visible()
        sizes = [
            list(expected[name][0].values()).count("largest component")
            for name in self.element.locator(".title span").all_text_contents()
        ]
        expect(self.element.locator(".size")).to_have_text([f"{size:,}" for size in sizes])


def by_networkx(net, removed):
    layers, place = {}, {name: index for index, name in enumerate(net.nodes)}
    for name, graph in net.to_networkx().items():
        graph.remove_nodes_from(removed)
        parts = sorted(nx.connected_components(graph), key=lambda part: min(map(place.get, part)))
        states = dict.fromkeys(graph, "fragment") | dict.fromkeys(removed, "removed")
        states |= dict.fromkeys(max(parts, key=len, default=()), "largest component")
        layers[name] = states, set(map(frozenset, graph.edges))
    return layers
