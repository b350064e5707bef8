"""Each rule of the guesser is needed: some upload is read worse without it."""

import re
from pathlib import Path

import pytest

from multirank_core.readers.tables import guessing
from multirank_core.readers.tables.guessing.rules import RULES
from tests.core.readers.rule_cases import CAPS, CASES, RIVALS


def points_without(rule):
    """A rival is then never proposed, and a cap caps nothing. Any other rule adds nothing."""
    if rule in RIVALS:
        return -100
    return 100 if rule in CAPS else 0


@pytest.mark.parametrize("rule", RULES)
def test_a_case_passes_with_the_rule_and_fails_without_it(rule, monkeypatch):
    assert CASES[rule]()
    monkeypatch.setitem(RULES, rule, points_without(rule))
    assert not CASES[rule]()


def test_there_is_no_case_for_a_rule_that_is_gone():
    assert set(CASES) <= set(RULES)


def test_no_reading_gets_points_that_are_not_in_the_table():
    sources = (
        path.read_text(encoding="utf-8") for path in Path(guessing.__file__).parent.glob("*.py")
    )
    assert not re.findall(r'[rR]eading\(\s*"\w+", (?!0,)[\d.]+,', "".join(sources))
