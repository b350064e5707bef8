from pathlib import Path

import pytest

from tests.ui.cli.terminal import run


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("rank", "Give one network"),
        ("rank missing.csv", "Cannot open 'missing.csv'"),
        ("rank --example nope", "Unknown example"),
        ("rank --example aarhus -w 2", "w must be a number"),
        ("rank --example aarhus --destroy nope", "There is no layer 'nope'"),
        ("rank --example aarhus --colour", "unrecognized arguments"),
        ("tradeoff --example aarhus --destroy work", "both --destroy and --keep"),
        ("tradeoff -D 0.9", "infeasible"),
        ("plan --example aarhus --budget 99", "from 0 to 61"),
        ("plan --example aarhus --budget 2.5", "must be a whole number"),
        ("plan --example aarhus --missing 10", "missing must be a number from 0 to 0.9"),
        ("plan --example aarhus --transmission 0.3", "only with --outcome spread or outbreak"),
        ("plan --example aarhus --cost-attribute pay --budget 3", "no numeric attribute 'pay'"),
        ("plan --example aarhus --protect-where x=1", "no node with 'x=1'"),
        ("plan --example aarhus --costs costs.csv", "give the budget as a total"),
        ("fewest --example florentine --costs costs.csv", "no node of this network"),
        ("fewest --example aarhus --target 0.1", "Use --down-to 0.1"),
        ("fewest --example aarhus -f 0.1", "takes no budget"),
        ("order --example aarhus --keep work", "This needs --destroy"),
        ("evaluate --example aarhus", "with --remove or --remove-file"),
        ("evaluate --example aarhus --remove U4,Bob", "no node 'Bob'"),
        ("evaluate --example aarhus --remove-file costs.csv", "no node 'node'"),
        ("describe doubtful.csv", "pass --layer 2"),
        ("describe contacts.csv --table other.csv skip", "There is no table 'other.csv'"),
        ("plan contacts.csv --destroy fight --keep-at-least play:0.5", "no kept layer 'play'"),
        ("plan contacts.csv --promote play --keep-at-least play:0.5", "no kept layer 'play'"),
        ("plan contacts.csv --aim reduce --outcome pairs", "Leave --outcome out"),
        ("plan contacts.csv --aim stop --promote play", "Leave the aim out"),
        ("plan contacts.csv --budget 2 -f 0.5", "Give only one of them"),
        ("plan lone.csv --destroy fight --drop-inactive --protect cy", "no node 'cy'"),
        ("plan lone.csv --destroy fight --drop-inactive --budget 3", "from 0 to 2"),
        ("describe --example aarhus --scheduler nonsense://x", "No Dask scheduler"),
    ],
)
def test_bad_input_exits_with_one_message(line, message):
    Path("lone.csv").write_text("source,target,layer\nann,bo,fight\nbo,cy,play\n")
    done = run(line)
    assert done.status and not done.out
    *read_back, refusal = done.err.splitlines()
    assert refusal.startswith("multirank: ") and message in refusal
    assert all(remark.startswith(("Read ", "It starts: ")) for remark in read_back)
