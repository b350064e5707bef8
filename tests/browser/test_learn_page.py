import re

from playwright.sync_api import expect

from multirank_ui.lessons import CHALLENGES
from tests.browser.network_view import View


def play(view, letters):
    puzzle = CHALLENGES[view.name]
    for index in puzzle.network.indices_of(list(letters)):
        view.click(puzzle.xy[index])


def test_a_wrong_answer_gets_a_hint_and_a_right_one_a_tick_all_on_a_projector(app):
    app.page.set_viewport_size({"width": 1280, "height": 720})
    view = View(app.open("learn?lesson=consensus"), "consensus")
    expect(view.element).to_be_in_viewport(ratio=1)
    expect(view.element).to_contain_text("Score to beat: 6")
    play(view, "BFA")  # one more than the budget allows
    expect(view.element).to_contain_text("The budget is spent")
    view.expect_meters(CHALLENGES["consensus"].network, ["B", "F"])
    view.surfaces.last.press("Tab")
    expect(view.button("Check my answer")).to_be_focused()
    app.page.keyboard.press("Enter")
    expect(app.main).to_contain_text("You score 1, which does not beat 6")
    expect(app.settle().main).to_contain_text("Hint.")
    expect(app.main).not_to_contain_text(re.compile("Borda|Best possible|Average|✓"))

    play(view, "BD")
    expect(view.element).to_contain_text("Points: 8")
    view.button("Check my answer").click()
    expect(app.main).to_contain_text("None of the 91 possible answers does better")
    expect(app.main).to_contain_text("✓ Two wish lists")
    expect(app.chart("wish_lists")).to_contain_text("F 5.5, D 6")
    app.settle().press("Next: 6 Friends who gossip")
    expect(app.page).to_have_url(re.compile(r"learn\?lesson=alike$"))

    with app.settle().rerun():
        app.press("7 The missing link")
    view = View(app, "unseen")
    play(view, "H")
    expect(view.element).to_contain_text("On paper: 8")
    view.button("Check my answer").click()
    expect(view.element).to_contain_text("Points: 1")
    expect(view.element.locator(".unseen path")).to_have_count(1)
    expect(app.settle().main).not_to_contain_text("Best possible")
    app.press("Show the answer")
    expect(app.main).to_contain_text("Best possible")
    expect(app.main).to_contain_text("7 The missing link")  # with no tick


def test_a_lesson_asks_for_a_prediction_and_opens_in_the_explorer(app):
    app.open("learn?lesson=figure-3")
    expect(app.chart("removal_by_layer")).to_have_count(0)
    app.press("Only keeping")
    expect(app.main).to_contain_text("You predicted “Only keeping”. Both do")
    with app.settle().rerun():
        app.press("With hubs (SF)")
    app.press("Open in the explorer")
    expect(app.page).to_have_url(re.compile(r"removal\?layers=SF%2CSF%2CSF%2CSF"))
    expect(app.chart("removal_by_layer")).to_contain_text("Kemeny")
    assert "lesson=figure-3" in app.settle().go("Learn").page.url
