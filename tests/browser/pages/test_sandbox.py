import re

from playwright.sync_api import expect

import multirank_core as mr
from multirank_ui.text import labels
from multirank_ui.workspace import saved
from tests.browser.driver import edge_file
from tests.browser.picture_view import Picture
from tests.ui.picture import by_networkx

SANDBOX = "sandbox?example=florentine&effort=0.02"
FLORENCE = mr.load_example("florentine")


def expect_in_link(app, names):
    app.until(lambda: set(app.settings.remove) == set(names), f"a link that removes {names}")
    return app.settle()


def test_clicks_move_the_meters_and_the_link_reopens_them(app):
    board, removed = Picture.on(app.open(f"{SANDBOX}&picture=side"), "sandbox"), []
    for turn, name in enumerate(["Medici", "Strozzi", "Guadagni", "Strozzi", "Peruzzi"]):
        board.click(name, panel=turn % 2)
        if name in removed:
            removed.remove(name)
        else:
            removed.append(name)
        board.expect_largest_components(FLORENCE, removed)
    states = {
        layer: by_networkx.states(FLORENCE, [layer], "largest", removed)
        for layer in FLORENCE.layer_names
    }
    assert board.states() == states
    expect(board.element).to_contain_text("3 of 3 removed")
    assert set(board.element.locator(".chosen-names button").all_text_contents()) == set(removed)

    plan = mr.evaluate_removal(FLORENCE, mr.Goals("business", "marriage"), removed)
    scores = re.compile(f"You score {plan.o_destroy:.2f} .* {plan.o_keep:.2f}")
    expect(expect_in_link(app, removed).keyed("panel_scores")).to_contain_text(scores)
    assert set(app.csv("small_chart_sandbox_scores").curve) == {"You", "The ranking", "Best plans"}

    app.reload()
    assert board.states() == states
    opened = saved.load(app.shared_file("Save the analysis"))
    assert opened.workspace.settings.remove == tuple(removed)


def test_the_buttons_and_the_keyboard(app):
    board = Picture.on(app.open(SANDBOX), "sandbox")
    board.surfaces.first.press("ArrowRight")  # to the best-connected node
    board.surfaces.first.press("Enter")
    expect_in_link(app, ["Medici"])

    app.click(board.button("Hint"))
    expect(board.element).to_contain_text("the best single step")
    hinted = board.search.input_value()
    board.search.press("Enter")
    expect_in_link(app, ["Medici", hinted])

    app.click(board.button("Let the planner finish this"))
    expect(board.element).to_contain_text("3 of 3 removed")
    assert app.settings.remove[:2] == ("Medici", hinted) and len(app.settings.remove) == 3
    assert app.undo().settings.remove == ("Medici", hinted)
    board.expect_largest_components(FLORENCE, ["Medici", hinted])

    board.button("Start from the ranking").click()
    expect_in_link(app, FLORENCE.names_of(app.analysis().top))
    expect(app.keyed("panel_scores")).to_contain_text("You are level with")
    board.button("Reset").click()
    board.expect_largest_components(FLORENCE, [])
    expect_in_link(app, [])


def test_a_single_layer_takes_the_whole_width_and_its_table_is_not_clipped(app):
    board = Picture.on(app.resize(1280, 720).open(f"{SANDBOX}&destroy=marriage&f=0.13"), "sandbox")
    expect(board.surfaces).to_be_in_viewport(ratio=1)
    assert board.surfaces.bounding_box()["width"] > board.element.bounding_box()["width"] - 2
    scroller = app.main.locator(".dvn-scroller")
    assert scroller.evaluate("table => table.scrollWidth <= table.clientWidth")


def test_quick_clicks_outlast_a_page_change(app):
    board, removed = Picture.on(app.open(f"{SANDBOX}&picture=side"), "sandbox"), []
    for names in (FLORENCE.nodes[:5], FLORENCE.nodes[5:10]):
        for name in [*names, names[0]]:
            board.click(name)
        removed += names[1:]
        app.page.get_by_role("link", name="Data", exact=True).click()
        expect(app.page).to_have_url(re.compile("/data"))
        expect_in_link(app, removed).go("Sandbox")
        board.expect_largest_components(FLORENCE, removed)
        # The next clicks are lost on the way, as when Streamlit puts a page change in their place.
        app.page.evaluate("() => { window.dispatchEvent = () => true }")


def test_a_finger_plays_an_upload_of_one_layer_and_watches_it_spread(phone, tmp_path):
    net = FLORENCE.select(["marriage"])
    phone.page.emulate_media(reduced_motion="reduce")  # so that a spread skips to its end
    phone.open("data?source=upload&effort=0.02&f=0.13").upload(edge_file(tmp_path / "one.csv", net))
    board, spread = Picture.on(phone.go("Sandbox"), "sandbox"), Picture.on(phone, "spread")
    board.tap("Medici")
    board.expect_largest_components(net, ["Medici"])
    board.button("Let the planner finish this").tap()
    expect_in_link(phone, ["Medici", "Guadagni"])

    message = spread.element.locator(".message")
    board.button("Watch it spread").tap()
    expect(message).to_contain_text("it reached")
    expect(spread.surfaces.first).to_be_in_viewport()
    spread.surfaces.first.press("ArrowRight")
    spread.surfaces.first.press("Enter")
    expect(message).to_contain_text("With Medici vaccinated, it never began")
    spread.button("Run 100").tap()
    means = spread.element.locator(".mean").all_text_contents()
    assert all("101 runs" in mean for mean in means)  # the run from a picked node is no sample
    without, with_chosen = (float(re.findall(r"[\d.]+", mean)[-1]) for mean in means)
    assert without > with_chosen


def test_a_network_too_large_for_the_browser_is_played_by_name(app):
    board = Picture.on(app.open("sandbox?N=5001&layers=SF,ER&effort=0"), "sandbox")
    analysis = app.analysis()
    net = analysis.network
    hub = net.nodes[net.layers[0].degrees().argmax()]
    for name in (hub, "nobody"):
        board.search.fill(name)
        board.search.press("Enter")
    expect(app.main).to_contain_text("'nobody'")
    board.expect_largest_components(net, [hub])
    expect_in_link(app, [hub])
    board.button("Start from the ranking").click()
    expect(app.main).to_contain_text(labels.TOO_LONG_FOR_A_LINK)
    board.expect_largest_components(net, net.names_of(analysis.top))
