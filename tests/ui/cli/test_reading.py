"""How the command reads files, and what it asks about them."""

import re
import shlex
from pathlib import Path

import pytest

from multirank_core.readers import Corrections, read_draft
from multirank_ui.cli import reading
from multirank_ui.cli.arguments import parser
from tests.helpers import ROOT
from tests.ui.cli.terminal import rows, run
from tests.ui.workspace.samples import fixture

CASES = sorted(path for path in (ROOT / "tests/core/readers/cases").iterdir() if path.is_dir())


def offered_flags(question):
    """The flags of each choice in one printed question."""
    choices = question.partition("To settle it, pass ")[2].split("; or ")
    return [choice.partition(" (")[0] for choice in choices]


def test_a_file_is_read_back_and_tidied():
    Path("bars.txt").write_text("a|b|x|2\nA|b|x|3\na|c|x|1\nb|c|y|4\nc|a|y|2\n")
    line = "describe bars.txt --separator bar --merge-names --weight-above 2 --rename-layer y z"
    how, starts, *_ = run(line).err.splitlines()
    assert "from 'column 1', to 'column 2', layer 'column 3', weight 'column 4'" in how
    assert starts.startswith("It starts: a – b, in x, weight 2; A – b, in x, weight 3;")
    assert rows(line).set_index("layer").edges.to_dict() == {"x": 1, "z": 1}


def test_each_doubtful_role_has_one_question_and_the_answers_can_be_typed_together():
    Path("two.csv").write_text(
        "from,to,type,relation,count,duration\n"
        + "".join(
            f"n{row},n{row * 3 % 7},{'xy'[row % 2]},{'pq'[row // 4]},{row},{row % 3}\n"
            for row in range(1, 7)
        )
    )
    done = run("describe two.csv")
    layer, weight = map(offered_flags, done.err.splitlines())
    assert done.status == 1
    assert set(layer) == {"--layer 2", "--layer 3", "--layer 5", "--layer none"}
    assert set(weight) == {"--weight 4", "--weight 5", "--weight none"}
    assert rows("describe two.csv --layer 3 --weight none").layer.tolist() == ["p", "q"]
    assert "To settle it" not in run(f"describe two.csv {layer[0]} {weight[0]}").err


def test_every_choice_in_the_cases_means_the_same_when_it_is_typed():
    describe, n_choices = parser(["describe"]), 0
    for folder in CASES:
        draft = read_draft([folder], Corrections())
        for doubt in (*draft.questions, *draft.offers):
            for choice in doubt.choices:
                flags = reading.as_flags(choice.keywords)
                typed = reading.keywords(describe.parse_args(["describe", *shlex.split(flags)]))
                assert Corrections.of(typed) == Corrections.of(choice.keywords), (folder, flags)
                n_choices += 1
    assert n_choices > 50


def test_a_warning_goes_once_its_first_choice_is_typed():
    Path("bare.txt").write_text("a b x 2\na c x 1\nb c y 4\nc a y 2\n")
    warnings = re.findall("Warning: .*", run("describe bare.txt").err)
    flags = " ".join(offered_flags(warning)[0] for warning in warnings)
    done = run(f"describe bare.txt {flags}")
    assert warnings and done.status == 0 and "Warning" not in done.err


def test_flags_settle_the_time_and_the_order_of_dates():
    Path("log.csv").write_text("source,target,seen\na,b,03/04/2021\nb,c,05/04/2021\n")
    done = run("describe log.csv --time seen")
    assert done.status and offered_flags(done.err) == ["--day-first", "--no-day-first"]
    for flags in ("--time 2 --day-first", "--table log.csv day_first=yes"):
        done = run(f"describe log.csv {flags}")
        assert done.status == 0 and "2021-04-03" in done.err


@pytest.mark.parametrize("network", ["--example aarhus", "--layers ER,ER"])
@pytest.mark.parametrize(
    "flags",
    [
        "--directed",
        "--no-header",
        "--layer none",
        "--source 0",
        "--table a.csv skip",
        "--merge-names",
        "--weight-above 0",
        "--rename-layer work job",
        "--drop-inactive",
    ],
)
def test_flags_for_files_are_refused_where_there_are_none(network, flags):
    done = run(f"describe {network} {flags}")
    assert (done.status, done.out) == (1, "")
    assert "files" in done.err and "Leave" in done.err


def test_a_saved_analysis_can_be_tidied_but_not_read_in_another_way():
    assert "has no effect" in run("describe --directed", fixture("version_3")).err
    renamed = rows("describe --rename-layer care work", fixture("version_3"))
    assert set(renamed.layer) == {"work", "kin", "lunch"}
