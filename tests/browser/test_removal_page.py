import io
import re
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
from playwright.sync_api import expect

import multirank_core as mr
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings.query import from_query

STATES = {"removed": "removed", "fragment": "fragment", "largest": "largest component"}


def node_table(app):
    button = app.page.locator(".st-key-download_small_chart_layers_drawn button:visible")
    return pd.read_csv(io.BytesIO(app.download(button)), index_col="node")


def on_screen(app, table):
    """Each panel's node states and edges, read back from where its marks are."""
    spots = table[["x", "y"]].to_numpy() * [133.4, -133.4] + 145

    def named(x, y):
        gaps = np.hypot(*(spots - [float(x), float(y)]).T)
        assert gaps.min() < 0.2
        return table.index[gaps.argmin()]

    read = "svg => Object.fromEntries([...svg.children].map(g => [g.classList, g.innerHTML]))"
    for picture in app.player.locator(".picture svg").all():
        groups = picture.evaluate(read)
        states = {
            named(*spot): state
            for kind, state in STATES.items()
            for spot in re.findall(r"M([\d.]+) ([\d.]+)", groups[kind])
        }
        lines = re.findall(r"M([\d.]+) ([\d.]+) ([\d.]+) ([\d.]+)", groups["edges"])
        yield states, {frozenset([named(*line[:2]), named(*line[2:])]) for line in lines}


def by_networkx(net, removed):
    for graph in net.to_networkx().values():
        graph.remove_nodes_from(removed)
        parts = sorted(nx.connected_components(graph), key=lambda x: min(map(net.nodes.index, x)))
        states = dict.fromkeys(graph, "fragment") | dict.fromkeys(removed, "removed")
        states |= dict.fromkeys(max(parts, key=len, default=()), "largest component")
        yield states, set(map(frozenset, graph.edges))


def test_every_frame_of_the_drawing_and_its_table_agree_with_networkx(app):
    net = mr.load_example("aarhus")
    order = net.names_of(Analysis(from_query({"example": ["aarhus"]})[0]).order)
    table = node_table(app.open("removal?example=aarhus&f=0.825"))
    expected = list(by_networkx(net, order[:50]))
    assert list(on_screen(app, table)) == expected
    assert [table[x].to_dict() for x in table.columns[2:]] == [states for states, _ in expected]

    for step, count in ((0, 0), (15, 9), (50, 31), (75, 46), (101, 61)):
        app.player.get_by_role("slider").fill(str(step))
        assert list(on_screen(app, table)) == list(by_networkx(net, order[:count]))


def test_the_drawing_plays_names_its_nodes_and_downloads_as_charts_do(app):
    table = node_table(app.open("removal?example=florentine"))
    picture = app.player.locator(".picture").first
    x, y = (0.5 + table.loc["Medici", ["x", "y"]] * [0.46, -0.46]) * picture.bounding_box()["width"]
    picture.hover(position={"x": x, "y": y})
    expect(app.player.locator(".tip")).to_have_text(f"Medici: {table.loc['Medici'].iloc[2]}")

    app.player.get_by_role("button", name="Play").click()
    expect(app.player).to_contain_text(re.compile(r"f = 0\.[01]"))
    app.player.get_by_role("slider").fill("90")
    app.player.get_by_role("button", name="Play").click()
    expect(app.player).to_contain_text("f = 1.00")
    expect(app.player.get_by_role("button", name="Play")).to_be_visible()

    def images(kind):
        app.chart("removal_by_layer").hover()
        curves = app.download(app.chart("removal_by_layer").locator(".modebar-btn").first)
        return curves, app.download(app.player.get_by_role("button", name=kind))

    assert all(image.startswith(b"\x89PNG") for image in images("PNG"))
    app.press("Share and save").press("Download").press("SVG").page.keyboard.press("Escape")
    curves, drawing = map(ElementTree.fromstring, images("SVG"))
    assert curves.tag == drawing.tag == "{http://www.w3.org/2000/svg}svg"
    assert "Fraction removed, f = 1.00" in drawing.itertext()


def test_the_page_after_moves_equals_one_opened_from_its_link(app):
    def shown():
        return app.drawn("removal_by_layer"), app.player.locator(".panels").inner_html()

    app.open("removal?N=200")
    app.chart("removal_by_layer").evaluate("chart => chart.original = true")
    first = shown()
    app.slide("w", 2).slide("f", -4).slide("w", 3)
    followed = shown()
    assert followed[0] != first[0] and followed[1] != first[1]
    assert app.chart("removal_by_layer").evaluate("chart => chart.original")
    assert app.open("removal?N=200&w=0.75&f=0.26") and shown() == followed
