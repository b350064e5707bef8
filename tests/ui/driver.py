"""The pages without a browser, so that many settings can be tried."""

import re

import networkx as nx
import pandas as pd
from streamlit.testing.v1 import AppTest

from multirank_core import Multiplex
from multirank_ui.dashboard.navigation import PAGES
from multirank_ui.dashboard.visit import Visit
from multirank_ui.results import Analysis
from multirank_ui.workspace import Settings, Upload, Workspace
from multirank_ui.workspace.history import History
from tests.helpers import ROOT, random_network


def herd(**changes):
    """A small upload with attributes and a table of costs."""
    net = random_network(3, n=14, layers=3, density=0.25)
    attributes = {"age": range(14), "stage": ["juvenile"] * 4 + ["adult"] * 9 + [None]}
    net = Multiplex(net.nodes, net.layers, node_attributes=pd.DataFrame(attributes, net.nodes))
    settings = Settings("upload", destroy=("a", "b"), keep=("c",), realizations=2, effort=0.002)
    workspace = Workspace(settings, upload=Upload(net), cost_table={"4": 3, "9": 0.5})
    return Analysis(workspace.with_settings(**changes))


def example(name, **settings):
    """A bundled example, with little search and few realisations."""
    settings = {"effort": 0.02, "realizations": 2} | settings
    return Analysis(Workspace(Settings("example", name, **settings)))


def of_graphs(graphs, **settings):
    """An upload made of networkx graphs, by layer."""
    upload = Upload(Multiplex.from_networkx(graphs))
    settings = {"effort": 0.02, "realizations": 2} | settings
    return Analysis(Workspace(Settings("upload", **settings), upload=upload))


def troop(**changes):
    """Dense and weighted, with one animal that was never seen fighting."""
    fights = nx.gnp_random_graph(24, 0.7, seed=1)
    nx.set_edge_attributes(fights, {pair: 1 + sum(pair) % 7 for pair in fights.edges}, "weight")
    fights.add_node(24)
    graphs = {"fight": fights, "groom": nx.star_graph(24)}
    return of_graphs(graphs, **{"destroy": ("fight",), "keep": (), "f": 0.12} | changes)


def opened_on(workspace, page="Overview"):
    """A page whose visitor has this workspace already."""
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).switch_page(PAGES[page])
    app.session_state["visit"] = Visit(History(workspace))
    return checked(app)


def opened(page="Overview", **query):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).switch_page(PAGES[page])
    app.query_params.update(query)
    return checked(app)


def checked(app):
    app.run()
    assert not app.exception, workspace_of(app).settings
    return app


def workspace_of(app):
    return app.session_state["visit"].workspace


def upload(app, box, files):
    typed = [(name, content.encode(), "text/plain") for name, content in files.items()]
    box.set_value(typed if box.accept_multiple_files else typed[0])
    return checked(app)


def press(app, words):
    """Click the first button whose label has these words."""
    next(button for button in app.button if words in button.label.replace("\\", "")).click()
    return checked(app)


def figures(app):
    return [metric.value for metric in app.metric]


def text(app):
    parts = [
        *app.header,
        *app.subheader,
        *app.markdown,
        *app.caption,
        *app.info,
        *app.warning,
        *app.error,
    ]
    return re.sub("[\\\\\u2060]", "", " ".join(part.value for part in parts))


def charts(app):
    return [chart for chart in app.get("plotly_chart") if "chart_" in chart.proto.id]


def name_of(widget):
    return (widget.key or "").split("--")[0]


def named(widgets, name):
    return next(widget for widget in widgets if name_of(widget) == name)
