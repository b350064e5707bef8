import re

from playwright.sync_api import expect

from multirank_ui.lessons import CHALLENGES
from tests.browser.network_view import View


def play(view, letters):
    puzzle = CHALLENGES[view.name]
    for index in puzzle.network.indices_of(list(letters)):
        view.click(puzzle.xy[index])


def test_a_challenge_is_played_first_and_explained_afterwards(app):
    view = View(app.open("learn?lesson=consensus"), "consensus")
    play(view, "BFA")  # one more than the budget allows
    expect(view.element).to_contain_text("The budget is spent")
    view.expect_meters(CHALLENGES["consensus"].network, ["B", "F"])
    expect(app.settle().main).not_to_contain_text("Borda")
    view.button("Check my answer").click()
    expect(app.main).to_contain_text(
        "You score 1, and the best of the 91 possible answers scores 8"
    )
    expect(app.main).to_contain_text("Borda consensus")

    app.settle()
    play(view, "BD")
    expect(view.element).to_contain_text("Points: 8")
    view.button("Check my answer").click()
    expect(app.main).to_contain_text("None of the 91 possible answers does better")
    app.settle().press("Next: 6 Friends who gossip")
    expect(app.page).to_have_url(re.compile(r"learn\?lesson=alike$"))

    with app.settle().rerun():
        app.press("7 The missing link")
    view = View(app, "unseen")
    play(view, "H")
    expect(view.element).to_contain_text("Points: 8")
    view.button("Check my answer").click()
    expect(view.element).to_contain_text("Points: 1")
    expect(view.element.locator(".unseen path")).to_have_count(1)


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
