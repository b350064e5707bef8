import re

from playwright.sync_api import expect

from multirank_ui.lessons import CHALLENGES
from tests.browser.picture_view import Picture

# The tooltips in sight, of the page and of its pictures.
TOOLTIPS = "[data-testid=stTooltipContent]:visible, .picture .tip:visible"


def play(app, board, letters):
    for letter in letters:
        with app.rerun():
            board.click(letter)


def turn_to(app, topic):
    return app.click(app.control("lesson_Challenges").get_by_text(topic))


def test_a_wrong_answer_gets_a_hint_and_a_right_one_a_lasting_tick_on_a_projector(app):
    board = Picture.on(app.resize(1280, 720).open("learn?lesson=consensus"), "consensus")
    verdict, challenges = app.keyed("verdict"), app.control("lesson_Challenges")
    expect(board.element).to_be_in_viewport(ratio=1)
    expect(board.element).to_contain_text("Score to beat: 6")
    for letter in "BFA":  # one more than the budget allows
        board.click(letter)
    expect(board.element).to_contain_text("The budget is spent")
    board.expect_largest_components(CHALLENGES["consensus"].network, ["B", "F"])
    board.surfaces.last.press("Tab")
    expect(board.button("Check my answer")).to_be_focused()
    app.page.keyboard.press("Enter")
    expect(verdict).to_contain_text("You score 1, which does not beat 6")
    expect(verdict).to_contain_text("Hint.")
    expect(app.settle().main).not_to_contain_text(re.compile("Borda|Best possible|Average|✓"))

    play(app, board, "BD")
    expect(board.element).to_contain_text("Points: 8")
    app.click(board.button("Check my answer"))
    expect(verdict).to_contain_text("None of the 91 possible answers does better")
    expect(challenges).to_contain_text("✓ Two wish lists")
    expect(app.chart("wish_lists")).to_contain_text("F 5.5, D 6")
    assert app.click("Next: 6").page.url.endswith("learn?lesson=alike")
    expect(app.page.locator(TOOLTIPS)).to_have_count(0)

    expect(app.reload().main).to_contain_text("✓ Two wish lists")
    expect(app.open("learn?lesson=figure-3").main).to_contain_text("✓ Two wish lists")
    assert challenges.inner_text().count("✓") == 1


def test_undo_works_after_a_check_that_shows_the_true_network(app):
    def check_and_undo(name):
        board = Picture.on(app, name)
        play(app, board, "H")
        expect(board.element).to_contain_text("On paper:")
        app.click(board.button("Check my answer"))
        expect(board.element).to_contain_text("Points:")
        app.click(board.button("Undo"))
        expect(board.element).to_contain_text("0 of 1")
        assert "removed" not in next(iter(board.states().values())).values()

    seventh, tenth = list(CHALLENGES)[6], list(CHALLENGES)[9]
    app.open(f"learn?lesson={tenth}")
    check_and_undo(tenth)
    turn_to(app, CHALLENGES[seventh].topic)
    check_and_undo(seventh)

    expect(app.main).not_to_contain_text("Best possible")
    expect(app.click("Show the answer").main).to_contain_text("Best possible")
    expect(app.main).to_contain_text("7 The missing link")  # with no tick


def test_on_a_phone_the_verdict_and_the_next_task_come_into_sight(phone):
    board = Picture.on(phone.open("learn?lesson=two-layers"), "two-layers")
    with phone.rerun():
        board.tap("A")
    check = board.button("Check my answer")
    check.evaluate("button => button.scrollIntoView({block: 'end'})")
    with phone.rerun():
        check.tap()
    expect(phone.keyed("verdict").get_by_test_id("stAlert")).to_be_in_viewport(ratio=1)
    expect(phone.page.locator(TOOLTIPS)).to_have_count(0)

    with phone.rerun():
        phone.button("Next: 5").tap()
    opening = CHALLENGES["consensus"].task.replace("*", "")[:30]
    expect(phone.main.get_by_text(opening)).to_be_in_viewport(ratio=1)

    with phone.rerun():
        phone.keyed("undo").get_by_role("button").tap()
    with phone.rerun():
        phone.keyed("redo").get_by_role("button").tap()
    expect(phone.page.locator(TOOLTIPS)).to_have_count(0)


def test_a_lesson_asks_for_a_prediction_and_opens_in_the_explorer(app):
    app.open("learn?lesson=figure-3&example=florentine")
    expect(app.chart("removal_by_layer")).to_have_count(0)
    app.click(app.main.get_by_text("Only keeping"))
    expect(app.main).to_contain_text("You predicted “Only keeping”. Both do")
    app.click(app.main.get_by_text("With hubs (SF)")).click("Open in the explorer")
    expect(app.page).to_have_url(re.compile(r"removal\?.*layers=SF%2CSF%2CSF%2CSF"))
    expect(app.chart("removal_by_layer")).to_contain_text("Kemeny")
    assert app.settle().go("Learn").views.lesson == "figure-3"
    app.back().back()
    assert ("/learn" in app.page.url, app.settings.source) == (True, "example")


def test_a_rumour_starts_where_it_is_clicked_and_stops_at_the_removed(app):
    app.open("learn?lesson=bridge")
    play(app, Picture.on(app, "bridge"), "H")
    spread = Picture.on(app, "spread_bridge")
    expected = spread.element.locator(".expected")
    expect(expected).to_have_text([re.compile(r"\b15\.0\b"), re.compile(r"\b6\.5\b")])
    spread.click("K")
    expect(spread.element).to_contain_text("From K, it reached 15. With the chosen removed, it")
    expect(spread.values).to_have_text(["15", "7"])
