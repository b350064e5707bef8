"""From an aim to one answer: on Plan, in links and saved analyses, and on the command line."""

import shlex
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_ui.cli import main
from multirank_ui.export import saved, snippet
from multirank_ui.results import answer, planning, problems
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings, aims
from multirank_ui.settings.query import from_query, to_query
from tests.ui.driver import checked, herd, named, opened, text

pytestmark = pytest.mark.usefixtures("few_forecasts")
WARD = Settings("example", "synthetic_ward", effort=0.02, realizations=2, f=0.1)


def troop(**changes):
    """Dense and weighted, with one animal that was never seen."""
    graph = nx.gnp_random_graph(24, 0.7, seed=1)
    nx.set_edge_attributes(graph, {x: 1 + sum(x) % 7 for x in graph.edges}, "weight")
    graph.add_node(24)
    net = mr.Multiplex.from_networkx({"fight": graph, "groom": nx.star_graph(24)})
    settings = Settings("upload", destroy=("fight",), keep=(), f=0.12, effort=0.02)
    return Analysis(replace(settings, **changes), net)


def wrong_with(analysis):
    return list(problems.problems(analysis, planning.answer(analysis), with_missing=False))


@pytest.mark.parametrize(
    ("aim", "goals"),
    [
        (aims.STOP, mr.Goals(list("abcd"))),
        (aims.REDUCE, mr.Goals("a")),
        (aims.BREAK, mr.Goals(["a", "b"], ["c", "d"])),
        (aims.TELL, mr.Goals(promote=list("abcd"))),
    ],
)
def test_an_aim_sets_the_goals_and_a_budget_and_survives_a_link(aim, goals):
    settings = Settings("upload").with_aim(aim, "abcd", 755)
    assert (settings.aim, settings.goals("abcd"), round(settings.f * 755)) == (aim, goals, 20)
    assert from_query(to_query(settings)) == (settings, [])


def test_a_link_may_not_keep_and_promote():
    assert "kept and promoted" in from_query({"keep": ["a"], "promote": ["b"]})[1][0]


def test_a_plan_that_chance_matches_says_so_and_its_button_mends_that():
    [problem] = wrong_with(troop())
    assert "A random set does as well" in problem.text
    assert not wrong_with(replace(troop(), settings=problem.remedies[aims.REDUCE.title]))


def test_other_problems_have_buttons_that_mend_them():
    stars = mr.Multiplex.from_networkx(dict.fromkeys(("fight", "groom"), nx.star_graph(24)))
    for analysis, words in (
        (troop(outcome="pairs", f=0.7), "weights, which this answer ignores"),
        (troop(outcome="spread", weights="ignored"), "weights, which this answer ignores"),
        (troop(outcome="weight", f=0.96, protect=("0",)), "'24' has no edges"),
        (troop(outcome="weight", destroy=("groom",)), "Fewer would do: 1 of these 3"),
        (replace(troop(keep=("groom",), w=1), upload=stars), "Only 4% of 'groom' is kept"),
        (herd(protect_where=("stage=juvenile",)), "does not protect '13', whose value is unknown"),
    ):
        problem = next((x for x in wrong_with(analysis) if words in x.text), None)
        assert problem, words
        for mended in list(problem.remedies.values())[:1]:
            assert not [
                x for x in wrong_with(replace(analysis, settings=mended)) if words in x.text
            ]


def test_w_moves_along_the_front_and_a_half_is_the_best_balance():
    analysis = Analysis(Settings().for_network("example")).replace(effort=0.02)
    plans = planning.front(analysis).plans
    chosen = [planning.suggested(analysis.replace(w=w)) for w in np.linspace(0, 1, 5)]
    assert (chosen[0], chosen[-1]) == (plans[0], plans[-1])
    assert chosen[2] is max(plans, key=lambda x: min(x.o_destroy, x.o_keep))
    assert (np.diff([x.o_destroy for x in chosen]) >= 0).all()


def test_the_worst_layer_is_shown_and_a_rival_that_breaks_a_floor_is_left_out():
    analysis = Analysis(Settings().for_network("example")).replace(
        effort=0.02, keep_at_least=(("coauthor", 0.9),)
    )
    nodes = planning.answer(analysis)
    sizes = planning.comparison(analysis, nodes).table()
    kept = answer.sides(analysis, nodes)[1].rows
    assert (
        kept.value.iloc[-1]
        == (sizes.loc["plan"] / sizes.loc["none"])[["lunch", "coauthor", "work"]].min()
    )
    assert kept.breaks.tolist() == [False, True, True, True, False]
    assert "consensus" not in answer.sentence(analysis, nodes)


def test_the_page_and_the_command_line_give_one_answer(capsys):
    app = opened("Plan", example="florentine", effort="0.02")
    named(app.selectbox, "aim").set_value("message")
    names = checked(app).main.subheader[0].value.replace("\\", "")
    assert app.query_params["promote"] and "Tell these 5 families first" in text(app)
    promoted = ",".join(app.session_state["visit"].settings.keep)
    assert main(shlex.split(f"plan --example florentine --effort 0.02 --promote {promoted}")) == 0
    said = capsys.readouterr().err.splitlines()
    at = said.index(f"Tell these 5 families first: {names}.")
    assert said[at + 1] in text(app)
    [certificate] = [x for x in said if x.startswith("No 5 families would reach more than")]
    assert certificate in text(app)


@pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
def test_a_period_and_two_spreads_are_saved_and_repeated_in_python():
    settings = replace(
        WARD, outcome="message", destroy=("care",), keep=("advice",), stop="2025-03-05"
    )
    analysis = Analysis(replace(settings, sources=("synthetic_nurse_01",), effort=0))
    nodes, found = planning.answer(analysis), {}
    reopened = saved.load(saved.dump(analysis, nodes))
    assert (reopened.analysis.settings, reopened.notes) == (analysis.settings, [])
    assert reopened.analysis.network == analysis.whole.between(None, "2025-03-05") != analysis.whole
    exec(snippet.python_for(analysis, nodes, plan_only=True), found)
    assert found["plan"].seeds.tolist() == nodes.tolist()
    assert found["later"].left == planning.later(analysis).left


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--budget 3 -f 0.1", "only one of them"),
        ("--untreated 0.2", "needs --outcome spread"),
        ("--outcome spread --untreated 0.2 --transmission 0.1", "only one of --untreated"),
        ("--keep lunch --promote work", "kept and promoted"),
        ("--outcome spread --untreated 0.001", "cannot reach"),
        ("--outcome message --destroy lunch", "with --promote"),
        ("--example synthetic_ward --start 2099-01-01", "runs from 2025-03-03 to 2025-03-12"),
        ("--start 5", "has no times"),
    ],
)
def test_flags_that_contradict_are_refused(flags, message, capsys):
    assert main(["plan", "--example", "aarhus", *flags.split()]) == 1
    assert message in capsys.readouterr().err
