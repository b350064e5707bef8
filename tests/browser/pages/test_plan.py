import re

import networkx as nx
import numpy as np
from playwright.sync_api import expect

from multirank_ui.aims import AIMS
from tests.helpers import PUBLIC_DATA, needs_public_data

MOST_WORDS = 90


def expect_the_answer_at_a_glance(app):
    """Check that the first screen has the whole answer, in few words and with one warning."""
    answer = app.keyed("answer")
    names, effect = answer.get_by_role("heading").all()
    for part in (names, effect, app.chart("comparison"), app.main.get_by_text("How sure?")):
        expect(part).to_be_in_viewport(ratio=1)
    expect(effect).to_contain_text(re.compile(r"\d"))
    assert 10 < len(app.prose()) <= MOST_WORDS, " ".join(app.prose())
    assert app.main.get_by_test_id("stAlert").filter(visible=True).count() <= 1


def test_an_upload_gets_to_a_plan_under_each_aim(app, families):
    app.resize(1440, 900).open("data?effort=0.02").upload(families)
    for name, aim in AIMS.items():
        app.click(app.keyed("aims").get_by_role("button", name=aim.title))
        assert ("/plan" in app.page.url, app.settings.aim) == (True, name)
        expect_the_answer_at_a_glance(app)
        names = app.keyed("answer").get_by_role("heading").first.inner_text()
        assert names.strip().split(", ") == app.planned()
        app.back()


def test_a_single_layer_file_gets_its_fewest_removals(app, tmp_path):
    # No fewer than 4 nodes cut a ring of 20 into pieces of 4, and only every fifth will do.
    ring = nx.relabel_nodes(nx.cycle_graph(20), "n{}".format)
    (tmp_path / "ring.csv").write_text("\n".join(["from,to", *map(",".join, ring.edges)]))
    app.open("plan?source=upload&effort=0.05&target=0.5")
    app.upload(tmp_path / "ring.csv", within=app.sidebar).press("More")
    app.click(app.control("question").get_by_text("fewest nodes"))
    app.page.keyboard.press("Escape")
    fewest = app.type("target", 20).planned()
    ring.remove_nodes_from(fewest)
    assert (len(fewest), max(map(len, nx.connected_components(ring)))) == (4, 4)
    expect(app.keyed("answer")).to_contain_text("4 nodes instead of 20")


def test_a_plan_spares_a_protected_node_and_is_saved_with_the_analysis(app, tmp_path):
    app.resize(1440, 900).open("plan?example=aarhus&effort=0.05")
    expect_the_answer_at_a_glance(app)
    assert "U124" in app.planned()
    suggested = app.press("More").choose("protect", "U124").press("More").planned()
    assert len(suggested) == 24 and "U124" not in suggested

    plans = app.csv("small_chart_plans").query("curve == 'Optimised plans'")
    clicked = app.click_chart("plans", plans.o_keep.iloc[-1], plans.o_destroy.iloc[-1]).planned()
    assert set(clicked) != set(suggested) and "U124" not in clicked

    (tmp_path / "saved.json").write_bytes(app.shared_file("Save the analysis"))
    app.open("data?source=upload").click("Share and save").press("Open a saved analysis")
    app.upload(tmp_path / "saved.json", within=app.page.get_by_role("dialog"))
    assert app.go("Plan").planned() == clicked


@needs_public_data
def test_one_click_leads_from_the_spider_monkeys_to_five_names_on_a_projector(app):
    monkeys = PUBLIC_DATA / "spider_monkeys" / "spidermonkey_beh_edgelist.csv"
    app.resize(1280, 720).open("data").upload(monkeys).click("Stop something spreading")
    answer = app.keyed("answer")
    expect(answer).to_contain_text("Vaccinate these 5 nodes")
    for part in (answer, app.chart("comparison"), app.main.get_by_text("How sure?")):
        expect(part).to_be_in_viewport(ratio=1)


def test_a_timed_log_gets_a_forecast_for_a_later_period(app, tmp_path):
    pairs = (20 * np.random.default_rng(0).random((400, 2)) ** 2).astype(int)
    rows = [f"2025-03-{1 + row // 40:02},p{one},p{other}" for row, (one, other) in enumerate(pairs)]
    (tmp_path / "log.csv").write_text("\n".join(["date,source,target", *rows]))
    app.open("plan?source=upload&effort=0.02").upload(tmp_path / "log.csv", within=app.sidebar)
    app.click("Stop something spreading")
    sureness = app.main.get_by_text("In a later period").inner_text()
    fall, low, high = map(int, re.findall(r"(\d+)%", sureness))
    assert 0 < low < fall < high < 100


def test_blocking_and_promoting_give_a_front_that_w_moves_along(app):
    app.open("plan?example=aarhus&effort=0.02&f=0.1").choose("aim", "Spread a message")
    app.press("More").choose("goal_destroy", "facebook").press("More")
    expect(app.keyed("answer")).to_contain_text("Vaccinate and tell these 6 people")
    assert app.chart("plans").locator(".scatterlayer .trace").first.locator(".point").count() > 2
    assert set(app.planned()) != set(app.slide("w", 10).planned())
