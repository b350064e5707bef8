import csv
import io
import re

import networkx as nx
import numpy as np
from playwright.sync_api import expect

from tests.helpers import PUBLIC_DATA, needs_public_data


def planned(app):
    data = app.download(app.page.get_by_role("button", name="Download the plan"))
    return [row["node"] for row in csv.DictReader(io.StringIO(data.decode()))]


def test_a_single_layer_file_gets_its_fewest_removals(app, tmp_path):
    def largest(removed):
        return max(map(len, nx.connected_components(graph.subgraph(set(graph) - set(removed)))))

    # No fewer than 4 nodes cut a ring of 20 into pieces of 4, and only every fifth will do.
    graph = nx.relabel_nodes(nx.cycle_graph(20), "n{}".format)
    rows = ["from,to", *map(",".join, graph.edges)]
    (tmp_path / "ring.csv").write_text("\n".join(rows))
    app.open("plan?source=upload&effort=0.05&target=0.5")
    app.upload(tmp_path / "ring.csv", within=app.sidebar)
    with app.press("More").rerun():
        app.page.get_by_text("The fewest nodes that reach a target").click()
    app.page.keyboard.press("Escape")
    fewest = planned(app.type("target", 20))
    assert (len(fewest), largest(fewest)) == (4, 4)
    expect(app.main).to_contain_text("has 4 nodes instead of 20")


def test_a_plan_spares_a_protected_node_and_is_saved_with_the_analysis(app, tmp_path):
    app.open("plan?example=aarhus&effort=0.05")
    assert "U124" in planned(app)
    app.press("More").choose("protect", "U124").press("More")
    suggested = planned(app)
    assert len(suggested) == 24 and "U124" not in suggested

    point = app.chart("plans").locator(".scatterlayer .trace").first.locator(".point").last
    point.hover(force=True)
    expect(app.chart("plans").locator(".hovertext")).to_be_visible()
    with app.rerun():
        point.click(force=True)
    clicked = planned(app)
    assert set(clicked) != set(suggested) and "U124" not in clicked

    app.press("Share and save").press("Download")
    (tmp_path / "a.json").write_bytes(
        app.download(app.page.get_by_role("button", name="Save the analysis"))
    )
    app.open("data?source=upload").press("Share and save").press("Open a saved analysis")
    app.upload(tmp_path / "a.json", within=app.page.get_by_role("dialog"))
    assert planned(app.go("Plan")) == clicked


def pressed(app, label):
    with app.rerun():
        app.page.get_by_role("button", name=label).click()
    return app


@needs_public_data
def test_one_click_leads_from_the_spider_monkeys_to_five_names(app):
    app.page.set_viewport_size({"width": 1280, "height": 720})
    app.open("data").upload(PUBLIC_DATA / "spider_monkeys" / "spidermonkey_beh_edgelist.csv")
    names = pressed(app, "Stop something spreading").main.locator(".st-key-answer")
    expect(names).to_contain_text("Vaccinate these 5 nodes")
    assert names.get_by_role("heading").inner_text().strip().split(", ") == planned(app)
    for part in (names, app.chart("comparison"), app.main.get_by_text("How sure?")):
        expect(part).to_be_in_viewport(ratio=1)


def test_a_timed_log_gets_a_forecast_for_a_later_period(app, tmp_path):
    rng = np.random.default_rng(0)
    pairs = (20 * rng.random((400, 2)) ** 2).astype(int)
    rows = [f"2025-03-{1 + k // 40:02},p{a},p{b}" for k, (a, b) in enumerate(pairs)]
    (tmp_path / "log.csv").write_text("\n".join(["date,source,target", *rows]))
    app.open("plan?source=upload&effort=0.02").upload(tmp_path / "log.csv", within=app.sidebar)
    said = pressed(app, "Stop something spreading").main.inner_text()
    forecast = re.search(r"In a later period, expect it to leave (\d+)% \((\d+)% to (\d+)%\)", said)
    left, low, high = map(int, forecast.groups())
    assert 0 < low < left < high < 100


def test_blocking_and_promoting_give_a_front_that_w_moves_along(app):
    app.open("plan?example=aarhus&effort=0.02&f=0.1").choose("aim", "Spread a message")
    app.choose("goal_destroy", "facebook")
    expect(app.main).to_contain_text("Vaccinate and tell these 6 people")
    assert "Promoting score" in app.drawn("plans")
    assert app.chart("plans").locator(".scatterlayer .trace").first.locator(".point").count() > 2
    assert set(planned(app)) != set(planned(app.slide("w", 10)))
