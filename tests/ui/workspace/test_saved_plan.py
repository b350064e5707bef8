"""A saved plan stays for as long as its question does."""

import pytest

from multirank_ui.workspace import edits
from tests.ui.driver import example, troop

PLAN = ("Medici", "Peruzzi", "Strozzi")


@pytest.mark.parametrize(
    ("asked", "changes", "stays"),
    [
        ({}, {"aim": "break", "f": 0.2}, True),
        ({}, {"centrality": "degree", "missing": 0.0, "destroy": ("business",)}, True),
        ({}, {"r0": 3.0, "transmission": 0.5, "target": 0.3, "promote": ("business",)}, True),
        ({"question": "fewest"}, {"w": 0.9, "f": 0.5}, True),
        ({"aim": "stop"}, {"r0": 3.0, "w": 0.9}, True),
        ({"aim": "stop"}, {"efficacy": 0.5}, False),
        ({"aim": "stop", "chances": "r0"}, {"r0": 1.1}, False),
        ({"outcome": "outbreak"}, {"transmission": 0.5}, False),
        ({}, {"w": 0.9}, False),
        ({}, {"outcome": "pairs"}, False),
        ({}, {"budget": 4.0}, False),
        ({}, {"keep": ()}, False),
    ],
)
def test_only_a_change_that_bears_on_it_discards_it(asked, changes, stays):
    edited = edits.change(example("florentine", plan=PLAN, **asked).workspace, **changes)
    assert (edited.workspace.settings.plan == PLAN, not edited.resets) == (stays, stays)


def test_a_links_plan_is_discarded_if_its_tidying_does_not_fit_the_files():
    query = {"source": ["upload"], "plan": ["1", "2", "3"], "use_layers": ["absent"]}
    query |= {"weight_above": ["1000"], "drop_inactive": ["yes"]}
    edited = edits.open_link(troop().workspace, query)
    assert edited.workspace.settings.plan is None and edited.resets
