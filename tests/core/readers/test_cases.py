"""The folders under cases/, whose README explains expected.json."""

import json
import shutil
import warnings
from itertools import permutations
from pathlib import Path

import pytest

import multirank_core as mr
from multirank_core.errors import AmbiguousError

CASES = Path(__file__).with_name("cases")
EXPECTED = {
    case: expected
    for name in ("expected.json", "expected_2.json", "expected_3.json")
    for case, expected in json.loads((CASES / name).read_text(encoding="utf-8")).items()
}
NEWEST = json.loads((CASES / "expected_3.json").read_text(encoding="utf-8"))


def pairs(net, layer):
    return [tuple(net.names_of(edge)) for edge in net.edges(layer)]


def unordered(listed):
    return {frozenset(pair) for pair in listed}


def best_guess(folder):
    """The network, and the questions that came with it. Those that block get their first answer."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            net = mr.read_multiplex(folder)
        except AmbiguousError as error:
            return mr.read_multiplex(
                folder, **error.questions[0].choices[0].keywords
            ), error.questions
    return net, [question for warning in caught for question in warning.message.questions]


# In these the best guess is not what was meant, so one of the choices must be.
NEEDS_AN_ANSWER = {
    "contact_log_with_outcome_columns": "one layer",
    "matrix_upper_half_zeros": "the links run both ways",
    "movements_head_count": "'num_animals' as the weight",
}


@pytest.mark.parametrize("case", EXPECTED)
def test_the_case_gives_its_result(case):
    expected = EXPECTED[case]
    net, questions = best_guess(CASES / case)
    assert expected.get("may_ask") or not any(question.blocking for question in questions)
    assert expected.get("may_ask") or case not in NEWEST or not questions
    if case in NEEDS_AN_ANSWER:
        choices = {choice.meaning: choice for question in questions for choice in question.choices}
        net = mr.read_multiplex(CASES / case, **choices[NEEDS_AN_ANSWER[case]].keywords)
    check(net, expected)


def check(net, expected):
    if span := expected.get("time_span"):
        days = [str(time)[:10] if isinstance(span[0], str) else time for time in net.time_span]
        assert days == span
    if expected.get("layers_together"):
        net = net.tidied(rename_layers=dict.fromkeys(net.layer_names, "all"))
    optional = set(expected.get("optional_nodes", ()))
    assert set(net.nodes) - optional == set(expected["nodes"]) - optional
    wanted = {name: unordered(listed) for name, listed in expected["layers"].items()}
    found = {name: unordered(pairs(net, name)) for name in net.layer_names}
    actual = dict(zip(wanted, wanted, strict=True))
    if expected.get("any_layer_names"):
        orders = (dict(zip(wanted, order, strict=True)) for order in permutations(found))
        actual = max(orders, key=lambda order: sum(found[order[x]] == wanted[x] for x in wanted))
    assert found == {actual[name]: edges for name, edges in wanted.items()}

    for name, weights in expected.get("weights", {}).items():
        keys = ("|".join(sorted(pair)) for pair in pairs(net, actual[name]))
        assert dict(zip(keys, net.weights(actual[name]), strict=True)) == weights
    for name, directed in expected.get("directed", {}).items():
        assert net.is_directed(actual[name]) == directed
    for name, arcs in expected.get("arcs", {}).items():
        assert sorted(pairs(net, actual[name])) == sorted(map(tuple, arcs))
    assert expected.get("note_says", "") in " ".join(net.notes)


@pytest.mark.parametrize("case", [x for x in EXPECTED if any((CASES / x).rglob("*.csv"))])
def test_blank_rows_change_nothing(case, tmp_path):
    padded = shutil.copytree(CASES / case, tmp_path / case)
    for path in padded.rglob("*.csv"):
        lines = path.read_text(encoding="utf-8").splitlines()
        blank = "".join(x for x in lines[0] if x in ",;")
        rows = [*lines[:2], "   ", blank, *lines[2:], *[blank] * 50]
        path.write_text("\n".join(rows), encoding="utf-8")

    def outcome(folder):
        try:
            net = mr.read_multiplex(folder)
        except AmbiguousError as error:
            return str(error)
        return net.nodes, [(x, pairs(net, x), [*net.weights(x)]) for x in net.layer_names]

    assert outcome(padded) == outcome(CASES / case)
