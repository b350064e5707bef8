"""Every link in docs/teaching.md opens as it says, and every answer in bold is true."""

import re
from itertools import combinations
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest

import multirank_core as mr
from multirank_ui.lessons import CHALLENGES, LESSONS
from multirank_ui.results import Analysis
from multirank_ui.results.plans.sandbox import Sandbox
from multirank_ui.results.removal import findings
from multirank_ui.results.removal.curve_measures import balance
from multirank_ui.workspace.link import from_link
from tests.helpers import ROOT
from tests.ui.driver import opened, workspace_of

TEXT = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
ROWS = re.findall(r"(?m)^\| (\d+) \| \[(.+?)\]\((.+?)\) \|.*\| (.*) \|$", TEXT)
PAGES = {"/": "Overview", "/learn": "Learn", "/sandbox": "Sandbox", "/tradeoff": "Trade-off"}


def standings(name, *cells):
    """Cells of the table that the challenge shows, as "who: column"."""
    table = CHALLENGES[name].standings(CHALLENGES[name].best).set_index("Who")
    return lambda _: [table.at[tuple(cell.split(": "))] for cell in cells]


def department(analysis):
    half, whole = (
        [figure.value.split()[-1] for figure in findings.figures(analysis.replace(w=w))[1:]]
        for w in (0.5, 1)
    )
    return [half[0], whole[0], half[1], whole[1]]


def marriages(analysis):
    net = analysis.network
    left = {
        pair: mr.removal_curves(net, list(dict.fromkeys([*pair, *range(15)])))[0, 2] * 15
        for pair in combinations(range(15), analysis.workspace.count)
    }
    best = min(left, key=left.get)
    ranked = Sandbox(analysis).comparison(with_plan=False)["The ranking"].item()
    return [ranked, ", ".join(net.names_of(best)), round(left[best])]


def without_the_medici(analysis):
    assert "Medici" not in analysis.network.names_of(analysis.top)
    sizes = (
        Sandbox(analysis)
        .comparison(with_plan=False)
        .set_index("layer")
        .loc[["business", "marriage"]]
    )
    return [*sizes["Yours"], *sizes["The ranking"]]


BEST = "Best possible: Picks", "Best possible: Points"
ANSWERS = {
    "Stop a rumour": standings("hubs", *BEST, "Chance, on average: Points"),
    "One shot": standings("bridge", *BEST, "Most links: Points"),
    "Spare the friends": standings(
        "two-layers", "Most rumour links: Picks", "Most rumour links: Points", *BEST
    ),
    "Two wish lists": standings("consensus", *BEST, "Fewest friends: Points"),
    "Long talks": standings("long-contacts", BEST[0], "Most links: Picks"),
    "Good news": standings("spreader", "Best to vaccinate: Picks", BEST[0]),
    "Next week": standings("next-week", "Best on paper: Picks", BEST[0]),
    "A real department": department,
    "Six nodes": lambda x: re.findall(
        r"\d+/\d+", LESSONS["six-nodes"].run(x, False, "keep").finding
    ),
    "Friends who gossip": standings("alike", BEST[1]),
    "A thousand nodes": lambda x: [
        f"{balance(x.replace(distance=d).tradeoff()):.2f}"
        for d in (x.settings.distance, (0.4,), (0.5,))
    ],
    "Two cuts": standings("pair", "Most links: Points", *BEST),
    "Florence's marriages": marriages,
    "Florence's two layers": without_the_medici,
    "The missing link": standings(
        "unseen", *(f"Best on paper: {x}" for x in ("Picks", "On paper", "Points")), *BEST
    ),
}


def test_the_fall_at_large_d_is_no_effect_of_the_grid_but_of_differences_within_a_goal():
    def best(between, within):
        distances = np.kron([[within, between], [between, within]], np.ones((2, 2)))
        model = mr.Model(["ER"] * 4, distance=distances * (1 - np.eye(4)))
        goals, fine = mr.Goals(["L1", "L2"], ["L3", "L4"]), np.arange(50, 101) / 100
        return balance(mr.tradeoff(model, goals, w=fine, realizations=20))

    assert best(0.5, 0.5) < best(0.4, 0.4) - 0.08
    assert best(0.5, 0.1) > best(0.4, 0.1) + 0.02


def test_the_classes_take_as_long_as_they_say():
    minutes = [int(row[0]) for row in ROWS]
    assert (sum(minutes[:6]), sum(minutes) + 5) == (20, 60)
    assert TEXT.count("](http") == len(ROWS) == len(ANSWERS)


@pytest.mark.parametrize(
    ("title", "link", "answer"), [x[1:] for x in ROWS], ids=[x[1] for x in ROWS]
)
def test_a_link_opens_and_its_answer_is_true(title, link, answer):
    query = parse_qs(urlsplit(link).query)
    app = opened(PAGES[urlsplit(link).path], effort="0", **query)
    assert not app.error and not app.warning
    if "lesson" in query:
        assert (CHALLENGES | LESSONS)[workspace_of(app).views.lesson].topic == title
    computed = ANSWERS[title](Analysis(from_link(query)[0]))
    assert re.findall(r"\*\*(.+?)\*\*", answer) == list(map(str, computed))
