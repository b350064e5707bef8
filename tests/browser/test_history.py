"""Undo and Redo, and the browser's Back and Forward."""

import re

from playwright.sync_api import expect

SMALL = "?N=50&realizations=2"


def test_undo_and_redo_follow_sliders_and_aims(app):
    undo, redo = (app.keyed(key).get_by_role("button") for key in ("undo", "redo"))
    first = app.open(SMALL).drawn("removal_curves")
    expect(undo).to_be_disabled()
    second = app.slide("w", 2).slide("f", 1).undo().drawn("removal_curves")  # all quick redraws
    assert (app.settings.w, app.settings.f) == (0.6, None)
    expect(app.slider("f")).to_have_value("0.3")
    while undo.is_enabled():  # two presses of a key may have been two steps
        app.undo()
    expect(app.slider("w")).to_have_value("0.5")
    assert app.drawn("removal_curves") == first != second
    assert app.page.url.endswith(SMALL)
    while redo.is_enabled():
        app.redo()
    assert (app.settings.w, app.settings.f) == (0.6, 0.31)
    expect(app.chart("removal_curves")).to_contain_text("f = 0.31")

    app.slide("distance", 1).choose("aim", "Spread a message").go("Consensus").undo()
    assert (app.settings.aim, app.settings.distance) == (None, (0.31,))
    expect(app.control("goal_keep")).to_contain_text("L4")
    expect(app.undo().slider("distance")).to_have_value("0.3")
    assert app.redo().redo().settings.aim == "tell"
    expect(app.control("goal_promote")).to_be_visible()

    app.page.mouse.move(700, 600)
    expect(app.page.get_by_test_id("stTooltipContent")).to_have_count(0)


def test_undo_and_redo_follow_a_mend_button(app):
    """With so large a budget a random set does as well, so Plan offers other aims."""

    def shown():
        return app.page.url, app.keyed("answer").inner_text()

    app.open("plan?example=florentine&effort=0.02&f=0.8&destroy=marriage")
    before = shown()
    app.click(app.keyed("caution_0").get_by_role("button", name="Reduce an activity"))
    mended = shown()
    assert app.settings.aim == "reduce" and mended[1] != before[1]
    app.undo()
    assert shown() == before
    app.redo()
    assert shown() == mended


def test_undo_and_back_return_to_an_earlier_file_with_its_settings(app, families, colleagues):
    def expect_the_families():
        expect(app.keyed("about")).to_contain_text("15 nodes")
        expect(app.control("goal_destroy").locator("[data-tag]")).to_have_count(2)
        assert (app.settings.f, len(app.settings.destroy)) == (0.31, 2)

    app.open("?source=upload&realizations=2").upload(families, within=app.sidebar)
    app.slide("f", 1).choose("goal_destroy", "marriage").upload(colleagues, within=app.sidebar)
    expect(app.keyed("about")).to_contain_text("61 nodes")
    app.undo()
    expect_the_families()
    expect(app.redo().keyed("about")).to_contain_text("61 nodes")
    app.slide("f", 2).back()
    expect_the_families()
    expect(app.forward().keyed("about")).to_contain_text("61 nodes")
    assert app.settings.f == 0.33


def test_back_and_forward_follow_networks_pages_and_lessons_with_their_settings(app):
    def expect_place(path, words, w):
        expect(app.page).to_have_url(re.compile(path))
        expect(app.main).to_contain_text(words)
        assert app.settings.w == w

    app.open(SMALL).slide("w", 2).click("Try a real example").slide("w", 2)
    app.go("Trade-off").slide("w", 2).go("Learn").click("Next: 2")
    app.back()
    expect_place("/learn", "Next: 2", 0.8)
    app.forward()
    expect_place("lesson=bridge", "Next: 3", 0.8)
    app.back().back()
    expect_place("/tradeoff", "Aarhus", 0.8)
    app.back()
    expect_place(r"/\?example=aarhus", "Aarhus", 0.7)
    expect(app.slider("w")).to_have_value("0.7")
    app.back()
    expect_place(r"/\?N=50", "50 nodes", 0.6)
    expect(app.chart("tradeoff")).to_contain_text("w = 0.6")
