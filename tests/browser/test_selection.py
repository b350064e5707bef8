"""One selected node for all views, and one selected pair of layers."""

from playwright.sync_api import expect

from tests.browser.picture_view import Picture

TABLE_ROW = 35  # pixels


def expect_selected(app, name):
    assert app.views.node == name
    expect(app.keyed("node_card")).to_contain_text(name)
    expect(app.control("node").locator("input")).to_have_value(name)


def lit_in(picture):
    """Return the name of the node that a picture shows as selected."""
    return picture.element.evaluate("""({player: {view}}) => view.network.names[view.selected]""")


def test_a_node_chosen_in_a_picture_a_table_a_chart_or_by_search_is_selected_everywhere(app):
    picture = Picture.on(app.open("?example=florentine&picture=side"), "targets")
    with app.rerun():
        picture.click("Strozzi")
    expect_selected(app, "Strozzi")
    app.choose("node", "Pazzi")
    expect_selected(app, "Pazzi")
    assert lit_in(picture) == "Pazzi"

    app.go("Consensus")
    expect_selected(app, "Pazzi")
    for chart in ("top_ranks", "centralities"):
        expect(app.chart(chart)).to_contain_text("Pazzi")

    scores = app.csv("small_chart_centralities").set_index("node")
    app.click_chart("centralities", *scores.loc["Medici"].tolist())
    expect_selected(app, "Medici")

    second = app.csv("small_table_ranking").node[1]
    table = app.keyed("table_ranking").locator(".dvn-scroller")
    cell = {"x": 30, "y": 2.5 * TABLE_ROW}  # below the titles and the first row
    table.hover(position=cell)  # as a hand would, before it clicks
    with app.settle().rerun():
        table.click(position=cell, delay=50)
    expect_selected(app, second)

    assert lit_in(Picture.on(app.go("Removal"), "layers_drawn")) == second
    app.click(app.keyed("clear_selection").get_by_role("button"))
    assert (app.views.node, lit_in(Picture.on(app, "layers_drawn"))) == ("", None)


def test_a_click_on_a_cell_of_the_heatmap_shows_that_pair(app):
    layers = app.open("consensus?example=aarhus").analysis().layer_names
    for column, row in ((3, 1), (0, 4)):
        app.click_chart("kemeny_distances", column, row)
        assert app.views.pair == (layers[column], layers[row])
        for axis, layer in zip("xy", app.views.pair, strict=True):
            expect(app.chart("centralities").locator(f".{axis}title")).to_contain_text(layer)
