"""The pages under each question, outcome and kind of goal."""

import pytest

import multirank_core as mr
from multirank_ui.cli import main
from tests.ui.driver import charts, checked, herd, named, opened, opened_on, press, text, upload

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


def test_a_pasted_list_is_scored_and_its_unknown_names_stay_in_view():
    app = opened("Plan", destroy="marriage", question="evaluate", **FLORENTINE)
    assert "no list to check yet" in text(app)
    app.text_area[0].set_value("Medici\nGuadagni, Borgia")
    for _ in range(2):
        assert "No node is called 'Borgia'" in text(checked(app))
    assert "has 7 families instead of 15" in text(app)
    assert app.query_params["remove"] == ["Medici", "Guadagni"]


def test_costs_and_groups_come_from_attributes_on_the_page():
    app = opened_on(herd(keep=()).workspace, "Plan")
    named(app.selectbox, "costs").set_value("attribute age")
    named(app.multiselect, "protect_where").select("stage=juvenile")
    named(checked(app).number_input, "total_budget").set_value(12.0)
    nodes = checked(app).dataframe[0].value
    assert 0 < nodes.age.sum() <= 12 and set(nodes.stage) == {"adult"}
    assert f"at a cost of {nodes.age.sum()}" in text(app)


def test_costs_from_a_table_wait_for_it():
    assert "Upload it on the Plan page, under More" in text(
        opened("Plan", costs="table", **FLORENTINE)
    )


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


def test_the_question_leads_to_a_plan_for_missing_edges():
    net, goals = mr.Model(["ER"] * 2, 120).sample(), mr.Goals(["L1"], ["L2"])
    app = opened("Plan", layers="ER,ER", N="120", f="0.25", effort="0.1")
    assert "Could links be missing" in text(app)
    fragile = list(app.dataframe[0].value.node)
    press(app, "Plan for 10% missing")
    assert "Could links be missing" not in text(checked(app))
    assert app.query_params["missing"] == "0.1"
    sturdy = list(app.dataframe[0].value.node)
    old, new = (mr.evaluate_removal(net, goals, x, missing=0.1) for x in (fragile, sturdy))
    assert new.o_destroy > old.o_destroy + 0.05
    assert f"the plan scores {new.o_destroy:.2f} (" in text(app)


def test_a_budget_without_scores_is_forecast_in_units():
    app = opened("Plan", budget="0", **FLORENTINE)
    assert "so go by the sizes" in text(app) and not app.error
    forecast = charts(app)[-1]
    assert "Largest component" in forecast.proto.spec and "O<sub>" not in forecast.proto.spec


def test_the_page_and_the_command_line_give_one_answer(capsys):
    app = opened("Plan", example="florentine", effort="0.02")
    named(app.selectbox, "aim").set_value("tell")
    names = checked(app).main.subheader[0].value.replace("\\", "")
    assert "Tell these 5 families first" in text(app)
    assert main(["plan", "--example", "florentine", "--effort", "0.02", "--aim", "tell"]) == 0
    said = capsys.readouterr().err.splitlines()
    after_names = said[said.index(f"Tell these 5 families first: {names}.") + 1 :]
    headline, _, details = after_names[0].partition(". ")
    assert headline in text(app) and details in text(app)
    assert "95% confidence" in after_names[1] and after_names[1] in text(app)


def test_a_message_and_a_disease_cannot_share_a_layer_and_the_page_says_why():
    app = opened("Plan", aim="tell", promote="marriage", **FLORENTINE)
    named(app.multiselect, "goal_destroy").select("marriage")
    assert "cannot carry both the message and the disease" in text(checked(app))


def test_at_most_one_warning_shows_and_f_is_not_offered():
    app = opened("Plan", example="aarhus", effort="0.02")
    assert len(app.warning) <= 1
    assert [slider.label for slider in app.slider] == ["Weight on destroying, w"]
