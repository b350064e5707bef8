import io
import re

import pandas as pd
from playwright.sync_api import expect

import multirank_core as mr
from multirank_ui.export import saved
from multirank_ui.results.analysis import Analysis
from tests.browser.driver import edge_file
from tests.browser.network_view import View, by_networkx

FLORENCE = "sandbox?example=florentine&effort=0.02"


def linked(app, names):
    app.until(lambda: set(app.linked().remove) == set(names), f"a link that removes {names}")
    return app.settle()


def test_clicks_move_the_meters_and_the_link_reopens_them(app):
    net, view = mr.load_example("florentine"), View(app.open(FLORENCE), "sandbox")
    table, removed = view.table(), []
    for panel, name in enumerate(["Medici", "Strozzi", "Guadagni", "Strozzi", "Peruzzi"]):
        view.click(table.loc[name, ["x", "y"]], panel % 2)
        removed.remove(name) if name in removed else removed.append(name)
        view.expect_meters(net, removed)
    assert view.drawn(table) == by_networkx(net, removed)
    expect(view.element).to_contain_text("3 of 3 removed")
    assert set(view.element.locator(".chosen").all_text_contents()) == set(removed)
    plan = mr.evaluate_removal(net, mr.Goals("business", "marriage"), removed)
    scores = f"You score {plan.o_destroy:.2f} for destroying and {plan.o_keep:.2f} for keeping"
    expect(linked(app, removed).main).to_contain_text(scores)
    button = app.page.locator(".st-key-download_small_chart_sandbox_scores button:visible")
    curves = pd.read_csv(io.BytesIO(app.download(button))).curve
    assert set(curves) == {"You", "Consensus", "Best plans"}

    app.open(app.page.url.removeprefix(app.address))
    assert view.drawn(table) == by_networkx(net, removed)
    app.press("Share and save").press("Download")
    file = app.download(app.page.get_by_role("button", name="Save the analysis"))
    assert saved.load(file).analysis.settings.remove == tuple(removed)


def test_the_buttons_and_the_keyboard(app):
    net, view = mr.load_example("florentine"), View(app.open(FLORENCE), "sandbox")
    view.surfaces.first.press("ArrowRight")  # to the best-connected node
    view.surfaces.first.press("Enter")
    linked(app, ["Medici"])

    view.button("Hint").click()
    expect(view.element).to_contain_text("the best single step")
    hinted = view.search.input_value()
    view.search.press("Enter")
    linked(app, ["Medici", hinted])

    view.button("Let the planner finish this").click()
    expect(view.element).to_contain_text("3 of 3 removed")
    app.until(lambda: len(app.linked().remove) == 3, "the planner's node")
    assert app.linked().remove[:2] == ("Medici", hinted)
    view.button("Undo").click()
    linked(app, ["Medici", hinted])

    view.button("Start from the consensus").click()
    linked(app, net.names_of(Analysis(app.linked()).order[:3]))
    expect(app.main).to_contain_text("You are level with the consensus")
    view.button("Reset").click()
    view.expect_meters(net, [])
    linked(app, [])


def test_a_single_layer_takes_the_whole_width_and_its_table_is_not_clipped(app):
    app.page.set_viewport_size({"width": 1280, "height": 720})
    view = View(app.open(f"{FLORENCE}&destroy=marriage&f=0.13"), "sandbox")
    expect(view.surfaces).to_be_in_viewport(ratio=1)
    assert view.surfaces.bounding_box()["width"] > view.element.bounding_box()["width"] - 2
    scroller = app.main.locator(".dvn-scroller")
    assert scroller.evaluate("table => table.scrollWidth <= table.clientWidth")


def test_quick_clicks_outlast_a_page_change(app):
    view = View(app.open(FLORENCE), "sandbox")
    spots, removed = view.table()[["x", "y"]], []
    for names in (spots.index[:5], spots.index[5:10]):
        for name in [*names, names[0]]:
            view.click(spots.loc[name])
        removed += list(names[1:])
        app.page.get_by_role("link", name="Data", exact=True).click()
        expect(app.page).to_have_url(re.compile("/data"))
        linked(app, removed).go("Sandbox")
        view.expect_meters(mr.load_example("florentine"), removed)
        # The next clicks are lost on the way, as when Streamlit puts a page change in their place.
        app.page.evaluate("() => { window.dispatchEvent = () => true }")


def test_a_finger_plays_on_a_phone_with_an_upload_of_one_layer(phone, tmp_path):
    net = mr.load_example("florentine").select(["marriage"])
    phone.open("data?source=upload&effort=0.02&f=0.13").upload(edge_file(tmp_path / "one.csv", net))
    view = View(phone.go("Sandbox"), "sandbox")
    view.surfaces.first.tap(position=view.position(view.table().loc["Medici", ["x", "y"]]))
    view.expect_meters(net, ["Medici"])
    view.button("Let the planner finish this").tap()
    linked(phone, ["Medici", "Guadagni"])


def test_a_network_too_large_for_the_browser_is_played_by_name(app):
    view = View(app.open("sandbox?N=5001&layers=SF,ER&effort=0"), "sandbox")
    net = Analysis(app.linked()).network
    hub = net.nodes[net.layers[0].degrees().argmax()]
    for name in (hub, "nobody"):
        view.search.fill(name)
        view.search.press("Enter")
    expect(app.main).to_contain_text("has none: node 'nobody'")
    view.expect_meters(net, [hub])
    linked(app, [hub])
    view.button("Start from the consensus").click()
    expect(app.main).to_contain_text("too many for a link")
    analysis = Analysis(app.linked())
    view.expect_meters(net, net.names_of(analysis.order[: analysis.budget]))
