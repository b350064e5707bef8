from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.picture_view import Picture
from tests.ui.picture import by_networkx


def test_every_frame_of_the_picture_and_its_table_agree_with_networkx(app):
    def states_without(removed):
        return {layer: by_networkx.states(net, [layer], "largest", removed) for layer in layers}

    picture = Picture.on(app.open("removal?example=aarhus&f=0.825"), "layers_drawn")
    analysis, table = app.analysis(), app.csv("small_chart_layers_drawn").set_index("node")
    net, layers = analysis.network, analysis.layer_names
    order = net.names_of(analysis.order)
    assert picture.states() == states_without(order[:50])
    for layer, states in states_without(order[:50]).items():
        assert table[f"{layer} at f = 0.825"].to_dict() == states

    for step, count in ((0, 0), (15, 9), (50, 31), (101, 61)):
        picture.element.get_by_role("slider").fill(str(step))
        picture.expect_largest_components(net, order[:count])
        assert picture.states() == states_without(order[:count])


@pytest.mark.parametrize("nodes", [400, 5001], ids=["in the browser", "on the server"])
def test_a_large_network_is_drawn_as_components_of_the_right_size(app, nodes):
    app.open(f"removal?N={nodes}&layers=ER,SF&realizations=1")
    picture, analysis = Picture.on(app, "layers_drawn"), app.analysis()
    picture.expect_largest_components(analysis.network, analysis.network.names_of(analysis.top))
    before = picture.pixels()
    picture.element.get_by_role("slider").fill("0")
    picture.expect_largest_components(analysis.network, [])
    app.until(lambda: picture.pixels() != before, "a new drawing")


def test_the_picture_plays_names_its_nodes_and_downloads_as_charts_do(app):
    def images():
        chart = app.chart("removal_by_layer")
        chart.hover()
        return app.download(chart.locator(".modebar-btn").first), picture.download()

    picture = Picture.on(app.open("removal?example=florentine"), "layers_drawn")
    picture.hover("Medici")
    expect(picture.tip).to_contain_text("Medici")

    picture.button("Play").click()
    expect(picture.button("Pause")).to_be_visible()
    picture.element.get_by_role("slider").fill("90")
    picture.button("Play").click()
    expect(picture.element).to_contain_text("f = 1.00")
    expect(picture.button("Play")).to_be_visible()

    assert all(image.startswith(b"\x89PNG") for image in images())
    app.click("Share and save").press("Download")
    app.click(app.control("image_format").get_by_text("SVG")).page.keyboard.press("Escape")
    curves, drawing = map(ElementTree.fromstring, images())
    assert curves.tag == drawing.tag == "{http://www.w3.org/2000/svg}svg"
    assert "f = 1.00" in "".join(drawing.itertext())


def test_the_page_after_moves_equals_one_opened_from_its_link(app):
    def shown():
        return app.drawn("removal_by_layer"), Picture.on(app, "layers_drawn").states()

    app.open("removal?N=200&realizations=2")
    app.chart("removal_by_layer").evaluate("chart => chart.original = true")
    first_chart, first_states = shown()
    app.slide("w", 2).slide("f", -2).slide("w", 1)
    chart, states = shown()
    assert chart != first_chart and states != first_states
    assert app.chart("removal_by_layer").evaluate("chart => chart.original")
    app.open("removal?N=200&realizations=2&w=0.65&f=0.28")
    assert shown() == (chart, states)
