import re

from playwright.sync_api import expect

from tests.helpers import PUBLIC_DATA, needs_public_data


@needs_public_data
def test_five_carriers_of_the_us_flights_reach_a_trade_off(app):
    app.open("data?source=upload").upload(PUBLIC_DATA / "us_airports_2010" / "flights.csv")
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
    app.open("data?source=upload").upload(*(PUBLIC_DATA / "macaque_cnprc_group1").iterdir())
    app.type("new_name", "aggression").go("Trade-off").slide("f", 3)
    expect(app.control("goal_destroy")).to_contain_text("aggression")
    expect(app.main).to_contain_text("79 nodes, 3 layers")
    expect(app.chart("tradeoff")).to_be_visible()
