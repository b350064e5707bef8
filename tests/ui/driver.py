"""The pages without a browser, so that many settings can be tried."""

import re

import pandas as pd
from streamlit.testing.v1 import AppTest

from multirank_core import Multiplex
from multirank_ui.dashboard.navigation import PAGES
from multirank_ui.results import Analysis
from multirank_ui.workspace import Settings, Upload, Workspace
from tests.helpers import ROOT, random_network


def herd(**changes):
    """A small upload with attributes and a table of costs."""
    net = random_network(3, n=14, layers=3, density=0.25)
    attributes = {"age": range(14), "stage": ["juvenile"] * 4 + ["adult"] * 9 + [None]}
    net = Multiplex(net.nodes, net.layers, node_attributes=pd.DataFrame(attributes, net.nodes))
    settings = Settings("upload", destroy=("a", "b"), keep=("c",), realizations=2, effort=0.002)
    workspace = Workspace(settings, upload=Upload(net), cost_table={"4": 3, "9": 0.5})
    return Analysis(workspace.with_settings(**changes))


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


def text(app):
    parts = [*app.markdown, *app.caption, *app.info, *app.warning, *app.error]
    return re.sub("[\\\\\u2060]", "", " ".join(part.value for part in parts))


def charts(app):
    return [chart for chart in app.get("plotly_chart") if "chart_" in chart.proto.id]


def name_of(widget):
    return (widget.key or "").split("--")[0]


def named(widgets, name):
    return next(widget for widget in widgets if name_of(widget) == name)
