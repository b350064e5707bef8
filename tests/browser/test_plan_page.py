import csv
import io

from playwright.sync_api import expect


def test_a_plan_spares_a_protected_node_and_is_saved_with_the_analysis(app, tmp_path):
    def planned():
        data = app.download(app.page.get_by_role("button", name="Download the plan"))
        return [row["node"] for row in csv.DictReader(io.StringIO(data.decode()))]

    app.open("plan?example=aarhus&effort=0.2")
    assert "U124" in planned()
    app.press("Costs, nodes to spare or include, and search effort").choose("protect", "U124")
    suggested = planned()
    assert len(suggested) == 24 and "U124" not in suggested

    point = app.chart("plans").locator(".scatterlayer .trace").first.locator(".point").last
    point.hover(force=True)
    expect(app.chart("plans").locator(".hovertext")).to_be_visible()
    with app.rerun():
        point.click(force=True)
    clicked = planned()
    assert set(clicked) != set(suggested) and "U124" not in clicked

    app.press("Share and save").press("Download")
    (tmp_path / "a.json").write_bytes(
        app.download(app.page.get_by_role("button", name="Save the analysis"))
    )
    app.open("plan?N=20&effort=0").press("Share and save").press("Open a saved analysis")
    app.upload(tmp_path / "a.json", within=app.page.get_by_role("dialog"))
    assert planned() == clicked
