from playwright.sync_api import expect


def test_a_lesson_opens_in_the_explorer(app):
    app.open("learn?lesson=figure-3").press("With hubs (SF)").press("Open in the explorer")
    assert "removal?layers=SF%2CSF%2CSF%2CSF" in app.page.url
    expect(app.chart("removal_by_layer")).to_contain_text("Kemeny")
    assert "lesson=figure-3" in app.go("Learn").page.url
