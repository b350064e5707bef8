import csv
import io
import re

from playwright.sync_api import expect

from tests.helpers import PUBLIC_DATA, needs_public_data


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


def test_a_question_is_answered_by_a_click_and_a_table_can_be_read_another_way(app, tmp_path):
    (tmp_path / "ties.csv").write_text("from,to,wave\na,b,1\nb,c,2\nc,d,1\n")
    (tmp_path / "who.csv").write_text("name,boss,age\na,d,30\nb,d,41\nc,a,25\nd,,50\n")
    (tmp_path / "README.txt").write_text("Ties")
    app.open("data")
    expect(app.main).to_contain_text("UCINET DL")
    app.upload(*tmp_path.iterdir())
    expect(app.main).to_contain_text("Node attributes: 'boss', 'age'")
    expect(app.main).to_contain_text("'README.txt': its name says that it is documentation")
    with app.rerun():
        app.main.get_by_role("button", name="'wave' as the layer").click()
    expect(app.main).to_contain_text("4 nodes, 2 layers, 3 edges")
    app.choose("inspected", "who.csv").choose("shape", "nominations")
    expect(app.main).to_contain_text("4 nodes, 3 layers, 6 edges")
    app.choose("shape", "No part")
    expect(app.main).to_contain_text("'who.csv': you chose so")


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
