import networkx as nx
from playwright.sync_api import expect

import multirank_core as mr
from tests.browser.driver import edge_file
from tests.browser.picture_view import Picture

NAMES = ["<b>x</b>", "![a](b)", "=1+1", ":red[y] :smile:", "%{x} $z$ www.example.org"]


def test_names_stay_text_on_every_page_and_in_the_report(app, tmp_path):
    graphs = mr.Model(["ER"] * len(NAMES), 20).sample().to_networkx().values()
    graphs = [
        nx.relabel_nodes(graph, dict(zip(graph, NAMES[:2], strict=False))) for graph in graphs
    ]
    net = mr.Multiplex.from_networkx(dict(zip(NAMES, graphs, strict=True)))
    path = edge_file(tmp_path / "![a](b).csv", net)
    path.write_text(path.read_text() + ":red[y] :smile:,u,U\n")
    app.open("data?source=upload&effort=0.02&aim=break").upload(path)
    expect(app.main).to_contain_text("![a](b).csv")

    def count_interpreted():
        markup = "img[src$='b'], b:text-is('x'), a[href*='example.org'], tspan:text-is('x')"
        return app.page.locator(markup).count()

    app.go("Overview").choose("node", NAMES[1])
    expect(app.keyed("node_card")).to_contain_text(NAMES[1])
    for title in ("Overview", "Consensus", "Removal", "Trade-off", "Plan", "Data"):
        app.go(title)
        assert count_interpreted() == 0
        if title == "Removal":
            expect(Picture.on(app, "layers_drawn").element).to_contain_text("<b>x</b>")
        if title == "Consensus":
            expect(app.chart("kemeny_distances")).to_contain_text("<b>x</b>")
            expect(app.chart("kemeny_distances")).to_contain_text("%{x} $z$")

    (tmp_path / "report.html").write_bytes(app.shared_file("Report"))
    app.page.context.set_offline(True)
    app.page.goto((tmp_path / "report.html").as_uri())
    n_charts = app.page.locator(".plotly-graph-div").count()
    assert n_charts >= 4
    expect(app.page.locator(".js-plotly-plot")).to_have_count(n_charts)
    expect(app.page.locator("td", has_text="<b>x</b>").first).to_be_visible()
    assert count_interpreted() == 0
