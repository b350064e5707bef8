from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import multirank_core as mr
from multirank_ui.results.analysis import Analysis
from tests.browser.network_view import View, by_networkx


def test_every_frame_of_the_drawing_and_its_table_agree_with_networkx(app):
    view = View(app.open("removal?example=aarhus&f=0.825"), "layers_drawn")
    net, table = mr.load_example("aarhus"), view.table()
    order = net.names_of(Analysis(app.linked()).order)
    expected = by_networkx(net, order[:50])
    assert view.drawn(table) == expected
    for layer, (states, _) in expected.items():
        assert table[f"{layer} at f = 0.825"].to_dict() == states

    for step, count in ((0, 0), (15, 9), (50, 31), (101, 61)):
        view.element.get_by_role("slider").fill(str(step))
        assert view.drawn(table) == by_networkx(net, order[:count])
        view.expect_meters(net, order[:count])


@pytest.mark.parametrize("nodes", [400, 5001], ids=["in the browser", "on the server"])
def test_a_large_network_is_drawn_as_components_of_the_right_size(app, nodes):
    view = View(app.open(f"removal?N={nodes}&layers=ER,SF&realizations=1"), "layers_drawn")
    analysis = Analysis(app.linked())
    net = analysis.network
    view.expect_meters(net, net.names_of(analysis.order[: analysis.budget]))
    giant = view.element.locator(".discs circle").first
    radius = float(giant.get_attribute("r"))
    view.element.get_by_role("slider").fill("0")
    view.expect_meters(net, [])
    assert float(giant.get_attribute("r")) > 1.1 * radius


def test_the_drawing_plays_names_its_nodes_and_downloads_as_charts_do(app):
    view = View(app.open("removal?example=florentine"), "layers_drawn")
    medici = view.table().loc["Medici"]
    view.surfaces.first.hover(position=view.position(medici[["x", "y"]]))
    expect(view.tip).to_contain_text("Medici: ")
    expect(view.element.locator(".ring")).to_have_count(2)
    view.search.fill("stroz")
    expect(view.tip).to_contain_text("Strozzi: ")

    view.button("Play").click()
    expect(view.button("Pause")).to_be_visible()
    view.element.get_by_role("slider").fill("90")
    view.button("Play").click()
    expect(view.element).to_contain_text("f = 1.00")
    expect(view.button("Play")).to_be_visible()

    def images(kind):
        app.chart("removal_by_layer").hover()
        curves = app.download(app.chart("removal_by_layer").locator(".modebar-btn").first)
        return curves, app.download(view.button(kind))

    assert all(image.startswith(b"\x89PNG") for image in images("PNG"))
    app.press("Share and save").press("Download").press("SVG").page.keyboard.press("Escape")
    curves, drawing = map(ElementTree.fromstring, images("SVG"))
    assert curves.tag == drawing.tag == "{http://www.w3.org/2000/svg}svg"
    assert "Fraction removed, f = 1.00" in drawing.itertext()


def test_the_page_after_moves_equals_one_opened_from_its_link(app):
    def shown():
        return app.drawn("removal_by_layer"), View(app, "layers_drawn").element.locator(
            ".panels"
        ).inner_html()

    app.open("removal?N=200&realizations=2")
    app.chart("removal_by_layer").evaluate("chart => chart.original = true")
    first = shown()
    app.slide("w", 2).slide("f", -2).slide("w", 1)
    followed = shown()
    assert followed[0] != first[0] and followed[1] != first[1]
    assert app.chart("removal_by_layer").evaluate("chart => chart.original")
    assert app.open("removal?N=200&realizations=2&w=0.65&f=0.28") and shown() == followed
