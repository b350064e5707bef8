"""Each challenge has the lesson that it claims, and each prediction the answer, by exhaustion."""

import math
import re
from collections import Counter, defaultdict
from functools import cache
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_ui.lessons import CHALLENGES, LESSONS
from multirank_ui.lessons.challenges.contagion import Contagion
from multirank_ui.lessons.challenges.rumour import Rumour
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.removal.curve_measures import ease
from multirank_ui.workspace import Workspace


def graph(links):
    return nx.Graph([tuple(pair) for pair in links.split()])


def loss(links, answer):
    whole = graph(links)
    parts = nx.connected_components(whole.subgraph(set(whole) - set(answer)))
    return len(whole) - max(map(len, parts))


def points(puzzle, answer):
    cost = loss(puzzle.friendships, answer) if puzzle.friendships else 0
    return loss(puzzle.rumours, answer) - cost


def tops(scores, count):
    """Every set that some breaking of ties puts first."""
    most = sum(sorted(scores.values())[-count:])
    return [x for x in combinations(sorted(scores), count) if sum(map(scores.get, x)) == most]


def hubs(puzzle):
    return tops(dict(graph(puzzle.rumours).degree), puzzle.budget)


def optima(puzzle):
    return [x for x, score in puzzle.points.items() if score == puzzle.points[puzzle.best]]


@cache
def exact_points(links, transmission, *, as_message=False, frail=""):
    """By node: how far a message from it gets, or how many cases its vaccination prevents."""
    nodes, chances = frozenset("ABCDEFGHIJKLMNO"), defaultdict(dict)
    counted = frozenset(frail or nodes)
    for (a, b), count in Counter(links.split()).items():
        chances[a][b] = chances[b][a] = 1 - (1 - transmission) ** count

    @cache
    def further(cases, healthy):
        """The expected new cases, over every way in which each case can infect the healthy."""
        if not cases:
            return 0.0
        total, near = 0.0, [x for x in chances[min(cases)].items() if x[0] in healthy]
        for luck in product((False, True), repeat=len(near)):
            caught = {x for (x, _), hit in zip(near, luck, strict=True) if hit}
            odds = math.prod(p if x in caught else 1 - p for x, p in near)
            left = healthy - caught
            active = (x for x in cases - {min(cases)} | caught if not left.isdisjoint(chances[x]))
            total += odds * (len(caught & counted) + further(frozenset(active), left))
        return total

    def reach(among):
        return {x: (x in counted) + further(frozenset(x), among - {x}) for x in among}

    if as_message:
        return reach(nodes)
    return {x: (sum(reach(nodes).values()) - sum(reach(nodes - {x}).values())) / 15 for x in nodes}


def true_points(puzzle):
    links = puzzle.contacts[puzzle.watchable.layers[0]]
    as_message = puzzle.watchable.is_message
    return exact_points(links, puzzle.transmission, as_message=as_message, frail=puzzle.frail)


@pytest.mark.parametrize("name", [x for x in CHALLENGES if isinstance(CHALLENGES[x], Contagion)])
def test_every_answer_is_scored_as_an_exact_count_of_all_outbreaks_scores_it(name):
    for puzzle in (CHALLENGES[name], CHALLENGES[name].revealed):
        shown = {x: score for (x,), score in puzzle.points.items()}
        assert shown == pytest.approx(true_points(puzzle), abs=0.15)
        assert optima(puzzle) == tops(true_points(puzzle), 1)


@pytest.mark.parametrize("name", CHALLENGES)
def test_only_a_best_answer_beats_the_score_and_a_wrong_one_gives_nothing_away(name):
    puzzle = CHALLENGES[name]
    best = puzzle.revealed.best
    assert list(filter(puzzle.is_solved_by, puzzle.points)) == optima(puzzle.revealed)
    table = puzzle.standings(best[::-1]).set_index("Who")
    assert table.loc["You"].equals(table.loc["Best possible"])
    worst = min(puzzle.points, key=puzzle.revealed.points.get)
    assert not set(best) & set(re.findall(r"\w+", puzzle.hint + puzzle.verdict(worst))) - {"A"}


def test_a_few_long_contacts_outweigh_many_brief_ones():
    puzzle = CHALLENGES["long-contacts"]
    links, exact = puzzle.contacts["contacts"], true_points(puzzle)
    degrees = dict(graph(links).degree)
    assert tops(exact, 1) == [("I",)] and tops(degrees, 1) == [("G",)]
    assert (degrees["I"], degrees["G"]) == (3, 7) and exact["I"] > 5 * exact["G"]
    all_alike = " ".join(set(links.split()))
    assert tops(exact_points(all_alike, puzzle.transmission), 1) == [("G",)]


def test_the_best_blocker_is_not_the_best_spreader():
    puzzle = CHALLENGES["spreader"]
    links, telling = puzzle.contacts["contacts"], true_points(puzzle)
    blocking = exact_points(links, puzzle.transmission)
    assert (tops(blocking, 1), tops(telling, 1)) == ([("G",)], [("L",)])
    assert sum(x > telling["G"] for x in telling.values()) == 5
    assert graph(links).degree["G"] == graph(links).degree["L"]
    assert (loss(links, "G") - 1, loss(links, "L") - 1) == (6, 0)
    assert puzzle.rivals() == {"Best to vaccinate": ("G",)}


def test_the_frail_are_best_protected_by_vaccinating_someone_else():
    puzzle = CHALLENGES["frail"]
    for_frail = true_points(puzzle)
    for_all = exact_points(puzzle.contacts["contacts"], puzzle.transmission)
    assert (tops(for_frail, 1), tops(for_all, 1)) == ([("I",)], [("G",)])
    assert for_frail["I"] > 2 * max(for_frail[node] for node in puzzle.frail + "G")


def test_this_weeks_best_plan_does_worse_than_chance_next_week_and_recurring_links_win():
    puzzle = CHALLENGES["next-week"]
    now, later = true_points(puzzle), true_points(puzzle.revealed)
    assert (tops(now, 1), tops(later, 1)) == ([("G",)], [("I",)])
    assert later["G"] < np.mean(list(later.values()))
    recurring = nx.intersection(*map(graph, puzzle.contacts.values()))
    assert tops(dict(recurring.degree), 1) == [("I",)]


@pytest.mark.parametrize("name", [x for x in CHALLENGES if isinstance(CHALLENGES[x], Rumour)])
def test_every_answer_is_scored_as_networkx_scores_it(name):
    for puzzle in dict.fromkeys([CHALLENGES[name], CHALLENGES[name].revealed]):
        answers = combinations(sorted(graph(puzzle.rumours)), puzzle.budget)
        assert puzzle.points == {answer: points(puzzle, answer) for answer in answers}


@pytest.mark.parametrize("name", CHALLENGES)
def test_no_link_is_drawn_through_a_third_node(name):
    puzzle = CHALLENGES[name].revealed
    for layer in puzzle.network.layers:
        for ends in layer.edges:
            line = np.linspace(*puzzle.xy[ends], 30)
            others = np.delete(puzzle.xy, ends, axis=0)
            assert np.linalg.norm(line[:, None] - others, axis=2).min() > 0.15


def test_hubs_win_by_far():
    puzzle = CHALLENGES["hubs"]
    assert hubs(puzzle) == optima(puzzle) == [("F", "G")]
    assert puzzle.points[puzzle.best] > 3 * np.mean(list(puzzle.points.values()))


def test_the_bridge_has_the_fewest_links_and_the_hubs_do_worse_than_chance():
    puzzle = CHALLENGES["bridge"]
    fewest = tops({node: -degree for node, degree in graph(puzzle.rumours).degree}, 1)
    assert optima(puzzle) == fewest == [("H",)] and graph(puzzle.rumours).degree["H"] == 2
    assert max(map(puzzle.points.get, hubs(puzzle))) < np.mean(list(puzzle.points.values()))


def test_the_best_single_move_is_no_part_of_the_best_pair():
    puzzle = CHALLENGES["pair"]
    alone = {node: points(puzzle, node) for node in puzzle.network.nodes}
    assert tops(alone, 1) == [("H",)] and optima(puzzle) == [("B", "O")]
    assert alone["B"] == alone["O"] == 1
    assert all("H" in answer for answer in hubs(puzzle))
    assert (
        2 * max(x for answer, x in puzzle.points.items() if "H" in answer) < puzzle.points["B", "O"]
    )


def test_the_best_target_in_one_layer_loses_over_two():
    puzzle = CHALLENGES["two-layers"]
    damage = {node: loss(puzzle.rumours, node) for node in puzzle.network.nodes}
    assert tops(damage, 1) == hubs(puzzle) == [("I",)] and puzzle.points["I",] < 0
    assert optima(puzzle) == [("J",)]
    assert (damage["I"] - damage["J"], loss(puzzle.friendships, "J")) == (1, 1)


def test_the_consensus_is_optimal_where_each_layers_own_ranking_fails():
    puzzle = CHALLENGES["consensus"]
    rumours, friends = graph(puzzle.rumours).degree, graph(puzzle.friendships).degree
    nodes = puzzle.network.nodes
    beats = {
        x: sum(rumours[x] > rumours[y] for y in nodes) + sum(friends[x] < friends[y] for y in nodes)
        for x in nodes
    }
    assert tops(beats, 2) == optima(puzzle) == [puzzle.ranked(puzzle.goals)] == [("D", "F")]
    assert all(rumours[x] > friends[x] for x in "DF")
    assert puzzle.wish_lists().Average.to_dict() == {x: 14 - beats[x] / 2 for x in nodes}
    loners = tops({x: -friends[x] for x in nodes}, 2)
    assert {puzzle.points[answer] for answer in hubs(puzzle) + loners} == {1}


def test_layers_that_agree_leave_little_to_win():
    alike, unlike = CHALLENGES["alike"], CHALLENGES["consensus"]
    assert alike.rumours == unlike.rumours
    assert graph(alike.friendships).size() == graph(unlike.friendships).size()
    near, far = (mr.kemeny_distance(*mr.layer_ranks(x.network)) for x in (alike, unlike))
    assert near < far
    assert (alike.points[alike.best], unlike.points[unlike.best]) == (2, 8)
    assert "the 8 points" in alike.task


def test_the_plan_that_is_perfect_on_paper_fails_and_the_other_survives_any_link():
    puzzle = CHALLENGES["unseen"]
    assert (optima(puzzle), optima(puzzle.revealed)) == ([("H",)], [("G",)])
    whole = graph(puzzle.rumours)
    sides = nx.connected_components(whole.subgraph(set(whole) - {"H"}))
    assert {loss(f"{puzzle.rumours} {a}{b}", "H") for a, b in product(*sides)} == {1}
    worst = min(loss(f"{puzzle.rumours} {a}{b}", "G") for a, b in nx.non_edges(whole))
    assert worst == puzzle.points["G",] - 1


def _removal_gains(result):
    analysis = Analysis(result.workspace)
    size = {way: analysis.curves(way).mean[[0, -1], 300] for way in ("borda", "random")}
    destroying, keeping = (size["borda"] - size["random"]) * [-1, 1] > 0.02
    return "Both" if destroying and keeping else None


def _search_gain(result):
    table = result.charts[0].table.pivot(index=["L", "D"], columns="method", values="d_con")
    return "A little" if 0.94 < (table.insertion / table.borda)[4, 0.3] < 0.96 else None


def _with_more_layers(result):
    curves = result.charts[0].table.groupby("curve", sort=False)
    return (
        "Harder"
        if (np.diff([ease(curve) for x, curve in curves if "theory" not in x]) < 0).all()
        else None
    )


def _if_found(words, answer):
    return lambda result: answer if words in result.finding else None


ANSWERS = {
    "six-nodes": _if_found("the first target is A.", "A"),
    "table-1": lambda result: result.charts[0].table.nlargest(1, "degree").layer.item().title(),
    "figure-1": _search_gain,
    "figure-2": _if_found("agree more than by chance", "More than by chance"),
    "figure-3": _removal_gains,
    "figure-4": _if_found("differ by 0.00", "Under 0.01"),
    "figure-5": _with_more_layers,
    "figure-6": _if_found("Closest to the original: Names shuffled", "Shuffling names"),
}


@pytest.mark.parametrize("name", LESSONS)
def test_a_prediction_has_the_answer_that_the_lesson_computes(name):
    lesson = LESSONS[name]
    first = [next(iter(control.options.values())) for control in lesson.controls]
    assert lesson.prediction.answer in lesson.prediction.choices
    assert (
        ANSWERS[name](lesson.run(Analysis(Workspace()), False, *first)) == lesson.prediction.answer
    )
