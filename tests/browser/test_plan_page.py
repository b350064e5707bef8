import csv
import io

import networkx as nx
from playwright.sync_api import expect

OPTIONS = "Costs, nodes to spare or include, and search effort"


def planned(app):
    data = app.download(app.page.get_by_role("button", name="Download the plan"))
    return [row["node"] for row in csv.DictReader(io.StringIO(data.decode()))]


def test_a_single_layer_file_gets_its_fewest_removals(app, tmp_path):
    def largest(removed):
        return max(map(len, nx.connected_components(graph.subgraph(set(graph) - set(removed)))))

    # No fewer than 4 nodes cut a ring of 20 into pieces of 4, and only every fifth will do.
    graph = nx.relabel_nodes(nx.cycle_graph(20), "n{}".format)
    rows = ["from,to", *map(",".join, graph.edges)]
    (tmp_path / "ring.csv").write_text("\n".join(rows))
    app.open("plan?source=upload&effort=0.05&target=0.5")
    app.upload(tmp_path / "ring.csv", within=app.sidebar)
    with app.rerun():
        app.page.get_by_text("The fewest removals to a target").click()
    fewest = planned(app.type("target", 20))
    assert (len(fewest), largest(fewest)) == (4, 4)
    expect(app.main).to_contain_text("has 4 nodes instead of 20")


def test_a_plan_spares_a_protected_node_and_is_saved_with_the_analysis(app, tmp_path):
    app.open("plan?example=aarhus&effort=0.05")
    assert "U124" in planned(app)
    app.press(OPTIONS).choose("protect", "U124")
    suggested = planned(app)
    assert len(suggested) == 24 and "U124" not in suggested

    point = app.chart("plans").locator(".scatterlayer .trace").first.locator(".point").last
    point.hover(force=True)
    expect(app.chart("plans").locator(".hovertext")).to_be_visible()
    with app.rerun():
        point.click(force=True)
    clicked = planned(app)
    assert set(clicked) != set(suggested) and "U124" not in clicked

    app.press("Share and save").press("Download")
    (tmp_path / "a.json").write_bytes(
        app.download(app.page.get_by_role("button", name="Save the analysis"))
    )
    app.open("data?source=upload").press("Share and save").press("Open a saved analysis")
    app.upload(tmp_path / "a.json", within=app.page.get_by_role("dialog"))
    assert planned(app.go("Plan")) == clicked
