import csv
import io
import re

from playwright.sync_api import expect

import multirank_core as mr
from tests.browser.driver import PAGES, App, server
from tests.helpers import PUBLIC_DATA, named_edges, needs_public_data


def edge_file(path, net):
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = sorted(named_edges(net))
        csv.writer(file).writerows([("type", "from", "to"), *rows])
    return path


def test_settings_and_an_upload_redraw_the_charts_and_survive_page_changes(app, tmp_path):
    app.open()
    for key, chart in (
        ("distance", "kemeny_distances"),
        ("w", "removal_curves"),
        ("f", "tradeoff"),
    ):
        before = app.drawn(chart)
        assert app.slide(key, 2).drawn(chart) != before
    assert re.search(r"D=0\.32&w=0\.6&f=0\.32", app.page.url)

    before = app.drawn("tradeoff")
    app.press("Upload").upload(
        edge_file(tmp_path / "mine.csv", mr.load_example("aarhus")), within=app.sidebar
    )
    assert app.drawn("tradeoff") != before
    app.go("Removal")
    expect(app.main).to_contain_text("Your network: 61 nodes, 5 layers, 620 edges")
    expect(app.sidebar).to_contain_text("0.60")

    (tmp_path / "bad.csv").write_text("just\nwords\n")
    app.go("Data").upload(tmp_path / "bad.csv")
    expect(app.main).to_contain_text("has only one column")
    expect(app.main).to_contain_text("Your network: 61 nodes")


def test_a_page_that_followed_the_sliders_equals_one_opened_from_its_link(app):
    def shown():
        ranking = app.page.locator(".st-key-download_small_table_ranking button:visible")
        charts = [app.drawn(name) for name in ("kemeny_distances", "removal_curves", "tradeoff")]
        return charts, app.main.locator("p").all_inner_texts(), app.download(ranking)

    app.open("?N=200&f=0.01").slide("f", -1)
    expect(app.main).to_contain_text("no value at this f")
    app.chart("removal_curves").evaluate("chart => chart.original = true")
    app.slide("f", 25).slide("w", 3)
    app.page.set_viewport_size({"width": 1300, "height": 1200})  # Streamlit then draws again
    followed = app.settle() and shown()
    assert app.chart("removal_curves").evaluate("chart => chart.original")
    assert app.page.url.endswith("?N=200&w=0.65&f=0.25")
    assert app.open("?N=200&w=0.65&f=0.25") and shown() == followed

    app.page.evaluate("window.Plotly = undefined")  # as a later Streamlit might have it
    assert app.slide("w", -1).drawn("removal_curves") != followed[0][1]


def test_every_page_opens_from_a_cold_deep_link(browser):
    """All at once on a fresh server, as a class would, and with the entry script never run."""
    with server() as (address, _):
        apps = [App(browser.new_page(), address) for _ in PAGES[1:]]
        for app, path in zip(apps, PAGES[1:], strict=True):
            app.page.goto(f"{address}{path}?example=florentine", wait_until="commit")
        for app in apps:
            app.page.locator(".js-plotly-plot:visible").first.wait_for(timeout=120_000)
            expect(app.settle().sidebar).to_contain_text("Fraction removed, f")
            app.page.close()

        # A server's first Overview runs twice, with an early result first. Its notes stay.
        app = App(browser.new_page(), address).open("?w=7")
        expect(app.main).to_contain_text("20 realisations")
        expect(app.settle().main).to_contain_text("w must be a number from 0 to 1")
        app.page.close()


@needs_public_data
def test_five_carriers_of_the_us_flights_reach_a_trade_off(app):
    app.open("data").upload(PUBLIC_DATA / "us_airports_2010" / "flights.csv")
    expect(app.main).to_contain_text("6 of 118")
    tags = app.control("chosen_layers").locator("[data-tag]")
    for _ in range(2):
        tags.last.get_by_role("button").click()
        app.settle()
    app.choose("chosen_layers", "American Airlines").press(
        "Drop nodes with no edge in any of these layers"
    )
    assert (
        "o_destroy"
        in app.go("Trade-off").download(app.main.get_by_role("button", name="CSV").first).decode()
    )
    expect(app.main).to_contain_text(re.compile(r"Your network: \d\d\d nodes, 5 layers"))
    expect(app.chart("tradeoff")).to_be_visible()


@needs_public_data
def test_three_macaque_files_reach_a_trade_off(app):
    app.open("data").upload(*(PUBLIC_DATA / "macaque_cnprc_group1").iterdir())
    app.type("new_name", "aggression").go("Trade-off").slide("f", 3)
    expect(app.control("goal_destroy")).to_contain_text("aggression")
    expect(app.main).to_contain_text("79 nodes, 3 layers")
    expect(app.chart("tradeoff")).to_be_visible()


def test_a_guess_is_shown_and_the_mapping_can_be_changed(app, tmp_path):
    (tmp_path / "two.csv").write_text("from,to,type,relation\na,b,x,p\nb,c,y,q\nc,a,y,r\n")
    app.open("data").upload(tmp_path / "two.csv")
    expect(app.main).to_contain_text("can be read in more than one way")
    app.choose("column_layer", "relation")
    expect(app.main).to_contain_text("3 nodes, 3 layers")
    expect(app.main).not_to_contain_text("more than one way")


def test_a_plan_spares_a_protected_node_and_is_saved_with_the_analysis(app, tmp_path):
    def planned():
        data = app.download(app.page.get_by_role("button", name="Download the plan"))
        return [row["node"] for row in csv.DictReader(io.StringIO(data.decode()))]

    app.open("plan?example=aarhus")
    assert "U124" in planned()
    app.choose("protect", "U124")
    suggested = planned()
    assert len(suggested) == 24 and "U124" not in suggested

    point = app.chart("plans").locator(".scatterlayer .trace").first.locator(".point").last
    point.hover(force=True)
    app.page.wait_for_timeout(300)
    point.click(force=True)
    app.page.wait_for_timeout(500)
    app.settle()
    clicked = planned()
    assert set(clicked) != set(suggested) and "U124" not in clicked

    app.press("Share and save").press("Download")
    (tmp_path / "a.json").write_bytes(
        app.download(app.page.get_by_role("button", name="Save the analysis"))
    )
    app.open("plan?N=20").press("Share and save").press("Open a saved analysis")
    app.upload(tmp_path / "a.json", within=app.page.get_by_role("dialog"))
    assert planned() == clicked


NAMES = ["<b>x</b>", "![a](b)", "=1+1", ":red[y] :smile:", "%{x} $z$ www.example.org"]


def test_names_stay_text_on_every_page_and_in_the_report(app, tmp_path):
    graphs = mr.load_example("aarhus").to_networkx().values()
    net = mr.Multiplex.from_networkx(dict(zip(NAMES, graphs, strict=True)))
    path = edge_file(tmp_path / "![a](b).csv", net)
    path.write_text(
        path.read_text().replace("U124", "<b>x</b>").replace("U91", "![a](b)")
        + ":red[y] :smile:,u,U\n"
    )
    app.open("data?effort=0.1").upload(path)
    expect(app.main).to_contain_text("'![a](b).csv'")

    def interpreted():
        return app.page.locator(
            "img[src$='b'], b, a[href*='example.org'], tspan[style*='bold']"
        ).count()

    for title in ("Overview", "Consensus", "Removal", "Trade-off", "Plan", "Data"):
        app.go(title)
        assert interpreted() == 0
        if title == "Removal":
            expect(app.player).to_contain_text("<b>x</b>: keep")
        if title == "Consensus":
            expect(app.chart("kemeny_distances")).to_contain_text("<b>x</b>")
            expect(app.chart("kemeny_distances")).to_contain_text("%{x} $z$")
    app.press("Share and save").press("Download")
    (tmp_path / "report.html").write_bytes(
        app.download(app.page.get_by_role("button", name="Report"))
    )
    app.page.context.set_offline(True)
    app.page.goto((tmp_path / "report.html").as_uri())
    expect(app.page.locator(".js-plotly-plot")).to_have_count(3)
    expect(app.page.locator("td", has_text="<b>x</b>").first).to_be_visible()
    assert interpreted() == 0


def test_a_long_job_asks_shows_early_results_and_gives_way(app):
    app.open("tradeoff?N=100000&realizations=1000")
    expect(app.main).to_contain_text("will take roughly")
    app.page.get_by_role("button", name="Start").click()
    expect(app.main).to_contain_text("Early result")
    expect(app.page.get_by_role("progressbar")).to_be_visible()
    app.press("Example")
    expect(app.main).to_contain_text("At w = 0.5")


def test_a_lesson_opens_in_the_explorer(app):
    app.open("learn?lesson=figure-3").press("With hubs (SF)").press("Open in the explorer")
    assert "removal?layers=SF%2CSF%2CSF%2CSF" in app.page.url
    expect(app.chart("removal_by_layer")).to_contain_text("Kemeny")
    assert "lesson=figure-3" in app.go("Learn").page.url


def test_layer_edits_keep_the_goals_and_own_scores_rank(app, tmp_path):
    (tmp_path / "e.csv").write_text("from,to,type\na,b,x\nb,a,x\nb,c,X\nc,d,y\nd,a,y\na,c,z\n")
    (tmp_path / "s.csv").write_text("name,sex,age\na,f,1\nb,m,2\nc,f,9\nd,m,4\n")
    app.open("data").upload(tmp_path / "e.csv").choose("goal_destroy", "y")
    app.choose("directed_layers", "x").slide("w", 1)
    expect(app.control("chosen_layers")).to_contain_text("x (2)")
    expect(app.page.get_by_test_id("stAlert")).to_have_count(0)

    app.type("new_name", "x")  # the layer X
    expect(app.main).to_contain_text("4 nodes, 3 layers")
    app.control("chosen_layers").locator("[data-tag]").last.get_by_role("button").click()
    assert "destroy=x&destroy=y&keep=&" in app.settle().page.url

    app.press("Rank by your own scores").upload(
        tmp_path / "s.csv", within=app.page.locator(".st-key-score_file")
    )
    app.press("Centrality and sampling").choose("centrality", "My score: age").go("Consensus")
    ranking = app.download(app.page.locator(".st-key-download_small_table_ranking button:visible"))
    assert [row["node"] for row in csv.DictReader(io.StringIO(ranking.decode()))] == list("cdba")
