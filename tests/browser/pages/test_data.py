import io
import json
import re

import pandas as pd
from playwright.sync_api import expect

from tests.browser.driver import ROOT
from tests.helpers import PUBLIC_DATA, needs_public_data

CASES = ROOT / "tests" / "core" / "readers" / "cases"
EXPECTED = json.loads((CASES / "expected_3.json").read_text(encoding="utf-8"))
LINE_LIST, SENSOR_LOG = "line_list_infected_by", "contact_log_with_outcome_columns"
MOST_CLICKS = 5


def load_case(app, case, answer):
    """Give a case's file, answer its question and accept. Return the rows of the network in use."""
    app.open("data").page.evaluate("""() => {
        window.clicks = 1;  // on the button that chooses the file
        document.addEventListener('pointerdown', () => window.clicks++, true);
    }""")
    app.upload(*(CASES / case).iterdir())
    app.click(app.keyed("reading").get_by_role("button", name=answer).first)
    app.click("Use this reading")
    assert app.page.evaluate("clicks") <= MOST_CLICKS
    expect(app.keyed("reading").get_by_role("alert")).to_have_count(0)

    rows = pd.read_csv(io.BytesIO(app.shared_file("Edge list")), dtype=str)
    links = rows.dropna(subset=["source", "target"])
    pairs = {tuple(sorted(pair)) for pair in zip(links.source, links.target, strict=True)}
    assert pairs == set(map(tuple, EXPECTED[case]["layers"]["1"]))
    assert links.layer.nunique() == 1
    return links


def test_a_line_list_loads_with_its_direction_in_five_clicks(app):
    links = load_case(app, LINE_LIST, "run one way")
    cases = pd.read_csv(CASES / LINE_LIST / "cases.csv", dtype=str).dropna(subset="infected_by")
    infected_by = dict(zip(cases.case_id, cases.infected_by, strict=True))
    assert dict(zip(links.target, links.source, strict=True)) == infected_by
    expect(app.control("direction").get_by_role("radio", name="One way")).to_be_checked()


def test_a_sensor_log_loads_in_five_clicks_and_a_drag_sets_its_period(app):
    links = load_case(app, SENSOR_LOG, "One layer")
    pairs = ["|".join(sorted(pair)) for pair in zip(links.source, links.target, strict=True)]
    seconds = links.weight.astype(float).groupby(pairs).sum()
    assert seconds.to_dict() == EXPECTED[SENSOR_LOG]["weights"]["1"]

    times = pd.to_datetime(pd.read_csv(CASES / SENSOR_LOG / "sensors.csv").t)
    start, stop = times.quantile([0.25, 0.5])
    chart = app.keyed("panel_activity").locator(".js-plotly-plot")
    app.page.mouse.move(*app.spot_on(chart, str(start), 0.5))
    app.page.mouse.down()
    app.page.mouse.move(*app.spot_on(chart, str(stop), 0.5), steps=4)
    with app.rerun():
        app.page.mouse.up()
    near = (times.max() - times.min()) / 20
    assert abs(pd.Timestamp(app.settings.start) - start) < near
    assert abs(pd.Timestamp(app.settings.stop) - stop) < near
    expect(app.keyed("about")).not_to_contain_text(f" {len(seconds)} links")
    assert app.click("Use the whole log").settings.start == ""


def test_a_wrong_guess_is_seen_in_the_draft_and_corrected_by_role(app, tmp_path):
    """The edges join each animal to its keeper, but an animal and its neighbour look likelier."""
    path = tmp_path / "care.csv"
    path.write_text(
        "pfleger,tier,nachbar,futter\nkim,ash,birch,12.5\nkim,birch,cedar,3.5\nlou,cedar,elm,7.5\n"
        "lou,elm,ash,2.5\nmax,ash,cedar,9.5\n"
    )
    reading = app.resize(1280, 720).open("data?source=upload").upload(path).keyed("reading")
    expect(reading).to_contain_text("ash – birch, in kim")
    expect(reading.get_by_role("button", name="as shown")).to_be_in_viewport(ratio=1)
    expect(app.go("Removal").main).to_contain_text("not in use yet")
    expect(app.chart("removal_by_layer")).to_have_count(0)

    app.resize(1440, 1200).go("Data").choose("role_0", "To").choose("role_3", "Weight")
    expect(reading).to_contain_text("ash – kim, in care, weight 12.5")
    app.click("Use this reading").go("Removal")
    expect(app.main).not_to_contain_text("not in use yet")
    expect(app.chart("removal_by_layer")).to_be_visible()


def test_corrections_and_the_plan_survive_a_bad_upload_an_added_file_and_a_reload(app, tmp_path):
    def expect_the_corrected_network():
        expect(app.keyed("about")).to_contain_text("12 nodes, 1 layer")
        assert (app.settings.aim, app.settings.budget) == ("reduce", 3)
        assert app.planned() == plan

    log, bad, nodes = (
        CASES / SENSOR_LOG / "sensors.csv",
        tmp_path / "bad.csv",
        tmp_path / "nodes.csv",
    )
    bad.write_text("just\nwords\n")
    names = EXPECTED[SENSOR_LOG]["nodes"]
    nodes.write_text("node,height\n" + "".join(f"{name},{len(name)}\n" for name in names))
    app.open("data?effort=0.02&aim=reduce&budget=3").upload(log)
    plan = app.click("One layer").click("Use this reading").go("Plan").planned()

    app.upload(bad, within=app.sidebar)  # which leads to the Data page
    expect(app.keyed("reading")).to_contain_text("has only one column")
    expect(app.button("Use this reading")).to_be_disabled()
    expect(app.go("Plan").main).not_to_contain_text("bad.csv")
    expect_the_corrected_network()

    app.go("Data").upload(nodes, within=app.control("files_more"))
    expect(app.main).to_contain_text(re.compile("Node attributes:.*height"))
    expect(app.main).not_to_contain_text("bad.csv")
    app.go("Plan")
    expect_the_corrected_network()

    notice = app.resize(1280, 720).reload().main.get_by_test_id("stAlert").first
    expect(notice).to_contain_text(re.compile("give the file", re.IGNORECASE))
    assert notice.bounding_box()["y"] < 200
    app.upload(log, within=app.sidebar)  # the address has kept the correction
    expect_the_corrected_network()


@needs_public_data
def test_five_carriers_of_the_us_flights_reach_a_trade_off(app):
    app.open("data?source=upload").upload(PUBLIC_DATA / "us_airports_2010" / "flights.csv")
    expect(app.click("Use this reading").main).to_contain_text("6 of 118")
    for _ in range(2):
        app.click(app.control("chosen_layers").locator("[data-tag]").last.get_by_role("button"))
    app.choose("chosen_layers", "American Airlines").keyed("tidy").locator("summary").click()
    app.settle().click(app.control("drop_inactive").locator("label").first).go("Trade-off")
    assert "o_destroy" in app.csv("small_chart_tradeoff")
    expect(app.keyed("about")).to_contain_text(re.compile(r"\b\d\d\d nodes, 5 (of 118 )?layers"))
    expect(app.chart("tradeoff")).to_be_visible()


@needs_public_data
def test_three_macaque_files_reach_a_trade_off(app):
    app.open("data?source=upload").upload(*(PUBLIC_DATA / "macaque_cnprc_group1").iterdir())
    app.keyed("tidy").locator("summary").click()
    app.settle().type("new_name", "aggression").go("Trade-off").slide("f", 3)
    expect(app.control("goal_destroy")).to_contain_text("aggression")
    expect(app.keyed("about")).to_contain_text("79 nodes, 3 layers")
    expect(app.chart("tradeoff")).to_be_visible()
