"""The pages under each question, outcome and kind of goal."""

import pytest

import multirank_core as mr
from multirank_ui.settings.uploads import Upload
from tests.ui.driver import charts, checked, herd, named, opened, text, upload

pytestmark = pytest.mark.usefixtures("few_forecasts")
FLORENTINE = {"example": "florentine", "effort": "0.002", "realizations": "2"}


@pytest.mark.parametrize("page", ["Overview", "Consensus", "Removal", "Trade-off", "Plan"])
def test_a_single_layer_to_destroy_gets_results_and_no_refusal(page):
    app = opened(page, destroy="marriage", **FLORENTINE)
    assert not (app.error or app.info) and (charts(app) or app.dataframe)


@pytest.mark.parametrize("page", ["Removal", "Trade-off"])
def test_a_page_follows_the_outcome(page):
    app = opened(page, N="30", realizations="2", outcome="pairs")
    drawn = "".join(chart.proto.spec for chart in charts(app))
    titles = " ".join(title.value for title in app.main.subheader)
    assert "connected pairs" in (drawn + titles).lower()
    assert "Largest component" not in drawn and "Theory" not in drawn
    assert "covers the largest component only" in text(app)
    assert "Chance that an edge transmits" not in [slider.label for slider in app.slider]


def test_a_pasted_list_is_scored_and_its_unknown_names_stay_in_view():
    app = opened("Plan", destroy="marriage", question="evaluate", **FLORENTINE)
    assert "no list to check yet" in text(app)
    app.text_area[0].set_value("Medici\nGuadagni, Borgia")
    for _ in range(2):
        assert "No node is called 'Borgia'" in text(checked(app))
    assert "has 7 families instead of 15" in text(app)
    assert app.query_params["remove"] == ["Medici", "Guadagni"]


def test_costs_and_groups_come_from_attributes_on_the_page():
    app, analysis = opened("Plan", source="upload"), herd(keep=())
    visit = app.session_state["visit"]
    visit.settings, visit.upload = analysis.settings, Upload(analysis.network, ("a", "b"))
    named(checked(app).selectbox, "costs").set_value("attribute age")
    named(app.multiselect, "protect_where").select("stage=juvenile")
    named(checked(app).number_input, "total_budget").set_value(12.0)
    nodes = checked(app).dataframe[0].value
    assert 0 < nodes.age.sum() <= 12 and set(nodes.stage) == {"adult"}
    assert f"at a cost of {nodes.age.sum()}" in text(app)
    named(app.selectbox, "costs").set_value("table")
    assert "Upload it on the Plan page, under More" in text(checked(app))


def test_a_table_of_costs_gives_the_cheapest_removals():
    # Only every fifth node of a ring of 20 cuts it into pieces of 4 with 4 removals.
    ring = "from,to\n" + "".join(f"n{i},n{(i + 1) % 20}\n" for i in range(20))
    app = opened("Plan", source="upload", question="fewest", effort="0.05", target="0.2")
    upload(app, app.sidebar.file_uploader[0], {"ring.csv": ring})
    dear = app.dataframe[0].value.node.iloc[0]
    named(app.selectbox, "costs").set_value("table")
    upload(app, checked(app).main.file_uploader[0], {"costs.csv": f"node,cost\n{dear},100\n"})
    cheapest = list(app.dataframe[0].value.node)
    assert "at a cost of 4*" in text(app) and dear not in cheapest
    assert len(cheapest) == 4 and len({int(name[1:]) % 5 for name in cheapest}) == 1


def test_the_warning_leads_to_a_plan_for_missing_edges():
    net, goals = mr.Model(["ER"] * 2, 120).sample(), mr.Goals(["L1"], ["L2"])
    app = opened("Plan", layers="ER,ER", N="120", f="0.25", effort="0.1")
    assert "relies on complete data" in text(app)
    fragile = list(app.dataframe[0].value.node)
    next(x for x in app.button if x.label == "Plan for 10% of edges missing").click()
    assert "relies on complete data" not in text(checked(app))
    assert app.query_params["missing"] == "0.1"
    sturdy = list(app.dataframe[0].value.node)
    old, new = (mr.evaluate_removal(net, goals, x, missing=0.1) for x in (fragile, sturdy))
    assert new.o_destroy > old.o_destroy + 0.05
    assert f"It scores {new.o_destroy:.2f} (" in text(app)


def test_a_budget_without_scores_is_forecast_in_units():
    app = opened("Plan", budget="0", **FLORENTINE)
    assert "so go by the sizes" in text(app) and not app.error
    forecast = charts(app)[-1]
    assert "families" in forecast.proto.spec and "O<sub>" not in forecast.proto.spec
