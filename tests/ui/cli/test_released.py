"""Command lines of release 1.1 print what they did. The expected values are its own."""

import json
from pathlib import Path

import pytest

from tests.ui.cli.terminal import rows
from tests.ui.workspace.samples import fixture

WEIGHT = "contacts.csv --destroy fight --outcome weight"


@pytest.fixture(autouse=True)
def files_saved_by_the_release(among_sample_files):
    content = json.loads(fixture("version_3").read_bytes())
    settings = content["settings"]
    del settings["destroy"], settings["keep"]
    settings["outcome"] = ["weight"]
    Path("reduce.json").write_text(json.dumps(content))
    settings |= {"outcome": ["message"], "promote": ["kin"], "destroy": ["care"]}
    Path("tell.json").write_text(json.dumps(content))


@pytest.mark.parametrize(
    ("flags", "first", "layers"),
    [
        ("contacts.csv", "ed", "fight (destroy),groom (destroy),play (destroy)"),
        (WEIGHT, "hal", "fight (destroy)"),
        (
            "contacts.csv --outcome spread --destroy fight --keep play",
            "hal",
            "fight (destroy),play (keep)",
        ),
        ("contacts.csv --outcome message", "ed", "fight (promote),groom (promote),play (promote)"),
        ("reduce.json --outcome spread", "dee", "care (destroy),kin (destroy),lunch (destroy)"),
        ("reduce.json --outcome largest", "bob", "care (destroy),kin (keep),lunch (keep)"),
        ("tell.json --outcome spread", "dee", "care (destroy),kin (promote)"),
        ("tell.json --keep lunch", "eve", "care (destroy),lunch (promote)"),
    ],
)
def test_rank_has_the_same_goals_and_the_same_first_node(flags, first, layers):
    table = rows(f"rank {flags}")
    assert ",".join(table) == f"rank,node,borda_score,removed,{layers}"
    assert table.node[0] == first


@pytest.mark.parametrize(
    ("line", "header", "values"),
    [
        (
            f"evaluate {WEIGHT} --remove ann,gus",
            "layer,goal,weight_before,weight_after,by_consensus,by_rule",
            ["fight", "destroy", 48, 36, 24, 19],
        ),
        (
            f"plan {WEIGHT} --effort 0.01 --show layers",
            "layer,goal,weight_before,weight_after,by_consensus,by_rule",
            ["fight", "destroy", 48, 7, 12, 7],
        ),
        (
            f"evaluate nodes.csv {WEIGHT} --remove ann --show nodes --details",
            "node,fight (destroy),effect,standing,substitute,loss,fight: degree,age,stage",
            ["ann", 5, 7, "one of many", "hal", -8, 3, 1, "young"],
        ),
        (
            f"evaluate {WEIGHT} --remove ann --show effects --costs costs.csv",
            "node,cost,effect,standing,substitute,loss",
            ["ann", 1, 7, "one of many", "di", -4],
        ),
    ],
)
def test_an_answers_columns_keep_their_places_and_values(line, header, values):
    released_part = rows(line).iloc[0, : len(values)]
    assert (",".join(released_part.index), released_part.tolist()) == (header, values)


def test_beside_a_message_other_budgets_are_judged_by_the_disease():
    goals = "--destroy fight --promote play --transmission 1"
    table = rows(f"evaluate contacts.csv {goals} --remove ann --show budgets")
    assert list(table) == ["budget", "value", "this_plan"]
    assert table.value[:2].tolist() == pytest.approx([12, 121 / 12])
