"""From a log with roles to the doses that best protect the patients."""

import math
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

import multirank_core as mr


def test_which_15_doses_best_protect_the_patients_at_r0_3_and_70_percent(app, tmp_path):
    ward = mr.load_example("synthetic_ward")
    contacts = ward.to_pandas().query("layer == 'care'")
    contacts[["time", "source", "target"]].to_csv(tmp_path / "log.csv", index=False)
    roles = ward.node_attributes.role
    roles.rename_axis("id").to_csv(tmp_path / "roles.csv")

    app.resize(1440, 900).open("data?effort=0.02")
    app.upload(tmp_path / "log.csv", tmp_path / "roles.csv").click("Stop something spreading")
    expect(app.main).to_contain_text("works 80% of the time is a guess")
    app.type("r0", 3).type("efficacy", 70).type("budget", 15)
    app.press("More").choose("importance", "role=patient").press("More")

    names = app.planned()
    net = mr.read_multiplex(tmp_path / "log.csv", tmp_path / "roles.csv")
    flu = mr.Spread(r0=3, efficacy=0.7, importance=list(roles.index[roles == "patient"]))
    plan = mr.evaluate_removal(net, mr.Goals("log"), names, outcome=flu)
    large = plan.outbreaks().loc[math.ceil(net.n_nodes / 10) :].sum()
    risks = app.keyed("answer").get_by_text("risk of a large outbreak").inner_text()
    assert len(names) == 15
    expect(app.keyed("answer")).to_contain_text("Cases with role=patient fall by")
    assert re.findall(r"\d+%", risks) == [f"{large['none']:.0%}", f"{large['plan']:.0%}"]
    expect(app.chart("outbreak_sizes")).to_be_in_viewport(ratio=1)
    assert len(app.prose()) <= 90

    shown = app.csv("small_table_groups").set_index("group")
    pd.testing.assert_series_equal(shown.chosen, plan.by_group("role").chosen, check_names=False)
    assert shown.reached_with["patient"] == pytest.approx(plan.sizes["log"], rel=0.05)
    policies = app.csv("small_chart_policies").set_index("choice").value
    assert policies.idxmin() == "This plan" and "role=nurse" in policies
