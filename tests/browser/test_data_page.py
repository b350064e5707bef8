import re

from playwright.sync_api import expect

from tests.helpers import PUBLIC_DATA, needs_public_data


def test_a_wrong_guess_is_seen_in_the_read_back_and_corrected(app, tmp_path):
    """The edges join each animal to its keeper, but an animal and its neighbour look likelier."""
    path = tmp_path / "care.csv"
    path.write_text(
        "pfleger,tier,nachbar,futter\nkim,ash,birch,12.5\nkim,birch,cedar,3.5\nlou,cedar,elm,7.5\n"
        "lou,elm,ash,2.5\nmax,ash,cedar,9.5\n"
    )
    app.page.set_viewport_size({"width": 1280, "height": 720})
    app.open("data?source=upload").upload(path)
    read_back = app.page.locator(".st-key-read_back")
    expect(read_back).to_contain_text("ash – birch, in kim")
    expect(app.main.get_by_role("button", name="Yes, that is right")).to_be_in_viewport(ratio=1)
    expect(app.go("Removal").main).to_contain_text("Is this right?")
    expect(app.chart("removal_by_layer")).to_have_count(0)

    app.page.set_viewport_size({"width": 1280, "height": 1200})
    app.go("Data").press("Correct the reading").choose("column_layer", "(none)")
    app.choose("column_target", "pfleger").choose("column_weight", "futter")
    expect(read_back).to_contain_text("ash – kim, in care, weight 12.5")
    expect(app.main).not_to_contain_text("Is this right?")
    expect(app.go("Removal").chart("removal_by_layer")).to_be_visible()


@needs_public_data
def test_five_carriers_of_the_us_flights_reach_a_trade_off(app):
    app.open("data?source=upload").upload(PUBLIC_DATA / "us_airports_2010" / "flights.csv")
    expect(app.main).to_contain_text("6 of 118")
    tags = app.control("chosen_layers").locator("[data-tag]")
    for _ in range(2):
        tags.last.get_by_role("button").click()
        app.settle()
    app.choose("chosen_layers", "American Airlines").press("Tidy").press(
        "Leave out nodes with no edges"
    )
    assert (
        "o_destroy"
        in app.go("Trade-off").download(app.main.get_by_role("button", name="CSV").first).decode()
    )
    expect(app.main).to_contain_text(re.compile(r"Your network: \d\d\d nodes, 5 layers"))
    expect(app.chart("tradeoff")).to_be_visible()


@needs_public_data
def test_three_macaque_files_reach_a_trade_off(app):
    app.open("data?source=upload").upload(*(PUBLIC_DATA / "macaque_cnprc_group1").iterdir())
    app.press("Tidy").type("new_name", "aggression").go("Trade-off").slide("f", 3)
    expect(app.control("goal_destroy")).to_contain_text("aggression")
    expect(app.main).to_contain_text("79 nodes, 3 layers")
    expect(app.chart("tradeoff")).to_be_visible()
