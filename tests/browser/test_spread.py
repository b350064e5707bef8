"""Watching something spread within the dashboard. test_picture.py checks the runs themselves."""

import re

from playwright.sync_api import expect

from tests.browser.picture_view import Picture


def test_a_rumour_stops_at_the_node_that_was_removed_on_the_board(app):
    app.open("learn?lesson=bridge")
    board, player = Picture.on(app, "bridge"), Picture.on(app, "spread_bridge")
    with app.rerun():
        board.click("H")
    expect(player.element).to_contain_text("Removed: H")
    expect(player.element.locator(".expected")).to_have_text(["Expected: 15.0", "Expected: 6.5"])
    player.click("K")
    expect(player.element).to_contain_text("From K, it reached 15. With the chosen removed, it")
    expect(player.values).to_have_text(["15", "7"])


def test_a_finger_and_keys_run_a_hundred_and_reduced_motion_skips_to_the_end(phone):
    phone.page.emulate_media(reduced_motion="reduce")
    phone.open("sandbox?example=florentine&effort=0&remove=Medici")
    player = Picture.on(phone, "spread")
    message = player.element.locator(".message")
    Picture.on(phone, "sandbox").button("Watch it spread").tap()
    expect(message).to_contain_text("it reached")
    expect(player.surfaces.first).to_be_in_viewport()
    player.surfaces.first.press("ArrowRight")
    player.surfaces.first.press("Enter")
    assert "With Medici vaccinated, it never began" in message.text_content()
    player.button("Run 100").tap()
    means = player.element.locator(".mean").all_text_contents()
    assert all("101 runs" in mean for mean in means)  # the run from a picked node is no sample
    without, with_chosen = (float(re.findall(r"[\d.]+", mean)[-1]) for mean in means)
    assert without > with_chosen
