import re

from playwright.sync_api import expect


def test_back_and_forward_follow_lessons_and_pages_and_keep_the_settings(app):
    app.open("data?N=50").slide("w", 2).go("Learn")
    with app.rerun():
        app.main.get_by_role("button", name="Next").click()
    for move, address, words in (
        (app.page.go_back, "lesson=hubs", "Next: 2"),
        (app.page.go_forward, "lesson=bridge", "Next: 3"),
        (app.page.go_back, "lesson=hubs", "Next: 2"),
        (app.page.go_back, "/data", "50 nodes"),
    ):
        with app.rerun():
            move()
        expect(app.main).to_contain_text(words)
        expect(app.page).to_have_url(re.compile(address))
        assert app.linked().w == 0.6


def test_a_tap_on_a_chart_shows_its_tooltip_until_a_tap_elsewhere(phone):
    chart = phone.open("tradeoff?example=florentine").chart("tradeoff")
    chart.scroll_into_view_if_needed()
    point = chart.locator(".scatterlayer .point").first.bounding_box()
    phone.page.touchscreen.tap(point["x"] + 3, point["y"] + 3)
    expect(chart.locator(".hovertext")).to_contain_text("w = ")
    phone.main.get_by_text("What does favouring").tap()
    expect(chart.locator(".hovertext")).to_have_count(0)
