import json
import re

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import multirank_core as mr
from multirank_ui.figures import spread as figures
from multirank_ui.lessons import CHALLENGES
from multirank_ui.results import expected_reach
from tests.browser.driver import ROOT
from tests.browser.network_view import View

RUNS = 6000
_SCRIPTS = "\n".join(
    (ROOT / f"multirank_ui/dashboard/network_view/{name}.js").read_text(encoding="utf-8")
    for name in ("elements", "components", "cascade")
)
_SIZES = f"""([n, layers, spread, isMessage]) => {{ {_SCRIPTS}
    return upTo({RUNS}).map(run =>
        pairedCascades(n, layers, spread, isMessage, run).map(x => x.size)) }}"""


@pytest.mark.parametrize(
    ("layers", "spread", "is_message"),
    [
        (["care", "social"], mr.Spread(untreated=0.3), False),
        (["social", "advice"], mr.Spread({"social": 0.01, "advice": 0.2}, sources=[0, 40]), False),
        (["advice"], mr.Spread(0.3, weights=None, directed=False), False),
        (["care", "advice"], mr.Spread(0.01), True),
    ],
)
def test_the_browsers_runs_agree_with_the_library(tab, layers, spread, is_message):
    net, chosen = mr.load_example("synthetic_ward").select(layers), [2, 5, 11, 17, 30]
    settled = spread.settled(net.layers, spread.sources)
    contacts = json.loads(figures.contacts_as_json(net, settled, figures.VACCINATED))
    asked = {"seed": 3, "sources": list(spread.sources), "chosen": chosen}
    sizes = np.array(tab.evaluate(_SIZES, [net.n_nodes, contacts, asked, is_message]))
    goals = mr.Goals(promote=layers) if is_message else mr.Goals(layers)
    with_chosen = mr.evaluate_removal(net, goals, chosen, outcome=spread).sizes[layers[0]]
    if is_message:
        without = expected_reach.from_random_nodes(net, settled, len(chosen))
    else:
        without = mr.evaluate_removal(net, goals, [], budget=5, outcome=spread).sizes[layers[0]]
        assert (sizes[:, 1] <= sizes[:, 0]).all()  # as only the same draws ensure
    errors = np.abs(sizes.mean(axis=0) - [without, with_chosen]) / (sizes.std(axis=0) / RUNS**0.5)
    assert errors.max() < 5
    shown = expected_reach.with_each(net, spread, [np.array(chosen)], as_message=is_message)
    assert shown == pytest.approx(with_chosen, rel=0.03)


def test_a_rumour_moves_wave_by_wave_and_stops_at_the_removed(app):
    puzzle = CHALLENGES["bridge"]
    board, view = View(app.open("learn?lesson=bridge"), "bridge"), View(app, "spread_bridge")
    with app.rerun():
        board.click(puzzle.xy[puzzle.network.indices_of(["H"])[0]])
    expect(view.element).to_contain_text("Removed: H")
    expect(view.element.locator(".expected")).to_have_text(["Expected: 15.0", "Expected: 6.5"])
    view.element.locator(".reading").first.evaluate("""reading => {
        window.seen = new Set();
        new MutationObserver(() => seen.add(+reading.querySelector('.size').textContent))
            .observe(reading, {childList: true}) }""")
    view.click(puzzle.xy[puzzle.network.indices_of(["K"])[0]])
    expect(view.element).to_contain_text("From K, it reached 15. With the chosen removed, it")
    expect(view.element.locator(".size")).to_have_text(["15", "7"])
    steps = nx.shortest_path_length(puzzle.network.to_networkx()["rumours"], "K")
    waves = {0, *np.bincount(list(steps.values())).cumsum()}
    assert len(seen := set(app.page.evaluate("[...seen]"))) >= 3 and seen <= waves


def test_a_finger_and_keys_run_a_hundred_and_reduced_motion_skips_to_the_end(phone):
    phone.page.emulate_media(reduced_motion="reduce")
    phone.open("sandbox?example=florentine&effort=0&remove=Medici")
    view, message = View(phone, "spread"), phone.main.locator(".spread .message")
    View(phone, "sandbox").button("Watch it spread").tap()
    expect(message).to_contain_text("it reached")
    expect(view.surfaces.first).to_be_in_viewport()
    view.surfaces.first.press("ArrowRight")
    view.surfaces.first.press("Enter")
    assert "With Medici vaccinated, it never began" in message.text_content()
    view.button("Run 100").tap()
    means = view.element.locator(".mean").all_text_contents()
    assert all("101 runs" in mean for mean in means)  # the run from a picked node is no sample
    without, with_chosen = (float(re.findall(r"[\d.]+", mean)[-1]) for mean in means)
    assert without > with_chosen
