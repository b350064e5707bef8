"""The picture's scripts, on an empty page. Other tests see them within the dashboard."""

import io
import itertools
import re
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import multirank_core as mr
from multirank_core.removal import reach_from_random_nodes
from multirank_ui import picture
from tests.browser.picture_view import DARK, Easel
from tests.ui.picture import by_networkx

WARD, FLORENCE = mr.load_example("synthetic_ward"), mr.load_example("florentine")
SHIELD, STAR = picture.Look("shield", "vaccinated"), picture.Look("star", "told first")
PLAYER = {"thing": "an outbreak", "expected": [20, 5], "seed": 3, "cue": 0}


def meter(layers, outcome="largest", goal="destroy"):
    together = outcome in ("joined", "mutual", "spread", "message")
    return picture.Meter(layers, goal, goal, outcome, f"The {outcome}", together)


FAMILIES = picture.Scene(FLORENCE, [meter(["marriage"]), meter(["business"], goal="keep")])


def easel_in(browser, **device):
    with browser.new_context(**device) as context:
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(error.stack))
        yield Easel(page)
        assert errors == []


@pytest.fixture
def easel(browser):
    yield from easel_in(browser, viewport={"width": 900, "height": 900})


@pytest.fixture
def small_easel(browser):
    yield from easel_in(browser, viewport={"width": 358, "height": 844}, has_touch=True)


def hubs(net, count):
    return np.argsort(-sum(layer.degrees() for layer in net.layers), kind="stable")[:count]


def grid_town():
    graphs = {"bus": nx.grid_2d_graph(9, 6), "tram": nx.path_graph([(x, 2) for x in range(9)])}
    for graph in graphs.values():
        for east, north in graph:
            graph.nodes[east, north].update(x=east, y=north)
        nx.relabel_nodes(graph, "Street {0[0]} at avenue {0[1]}".format, copy=False)
    return mr.Multiplex.from_networkx(graphs)


def drawn(easel, role):
    """Return the groups of the downloaded image that have a role, apart from the legend's."""
    panels = list(ElementTree.fromstring(easel.download()))[1 : 1 + easel.surfaces.count()]
    return [[group for group in panel if group.get("class") == role] for panel in panels]


def marks(groups):
    """Return the numbers of each line, circle or polygon in some groups."""
    paths = "".join(path.get("d") for group in groups for path in group)
    return [list(map(float, re.findall(r"-?[\d.]+", mark))) for mark in paths.split("M")[1:]]


@pytest.mark.parametrize(
    ("outcome", "layers"),
    [
        ("largest", ["care"]),
        ("pairs", ["social"]),
        ("weight", ["advice"]),
        ("joined", ["social", "advice"]),
        ("mutual", ["care", "social", "advice"]),
    ],
)
def test_meters_and_colours_agree_with_networkx(easel, outcome, layers):
    for count, links in itertools.product([0, 30, 45, 70], [True, False]):
        chosen = np.random.default_rng(count).permutation(WARD.n_nodes)[:count]
        names = WARD.names_of(chosen)
        easel.show(
            picture.still(picture.Scene(WARD, [meter(layers, outcome)], links=links), chosen)
        )
        value = by_networkx.value(WARD, layers, outcome, names)
        assert easel.values.all_text_contents() == [f"{value:,.0f}"]  # once for them all
        states = dict.fromkeys(WARD.nodes, "plain") | dict.fromkeys(names, "removed")
        if outcome != "weight":
            states = by_networkx.states(WARD, layers, outcome, names)
        assert easel.states() == dict.fromkeys(layers, states)


@pytest.mark.parametrize("look", [picture.REMOVED, SHIELD, STAR])
def test_the_image_has_the_links_that_remain_between_the_right_nodes(easel, look):
    easel.show(picture.still(picture.Scene(FLORENCE, look=look), hubs(FLORENCE, 1)), view="side")
    spots = {tuple(np.round(list(easel.position(name).values()))): name for name in FLORENCE.nodes}

    def nearest(point):
        return spots[min(spots, key=lambda spot: np.hypot(*np.subtract(spot, point)))]

    for groups, graph in zip(drawn(easel, "links"), FLORENCE.to_networkx().values(), strict=True):
        if look.mark != "star":
            graph.remove_node("Medici")
        pairs = {frozenset([nearest(line[:2]), nearest(line[2:])]) for line in marks(groups)}
        assert pairs == set(map(frozenset, graph.edges))
    expect(easel.element.locator(".legend")).to_contain_text(look.word.capitalize())


def test_the_canvas_shows_the_states_and_follows_the_theme(easel):
    easel.show(picture.still(FAMILIES, hubs(FLORENCE, 1)), view="side")

    def colour_at(node):
        image = Image.open(io.BytesIO(easel.surfaces.first.screenshot())).convert("RGB")
        return "#{:02x}{:02x}{:02x}".format(*image.getpixel(tuple(easel.position(node).values())))

    assert [colour_at(node) for node in ("Strozzi", "Salviati", "Medici")] == [
        *("#d55e00", "#ffffff", "#31333f")
    ]
    easel.page.evaluate("theme => document.body.style.cssText += theme", DARK)
    expect(easel.element.locator(".legend .chosen")).to_have_attribute(
        "stroke", "rgb(250, 250, 250)"
    )
    assert [colour_at(node) for node in ("Salviati", "Medici")] == ["#0e1117", "#fafafa"]


def test_an_arrow_points_at_the_node_that_an_arc_leads_to(easel):
    net = mr.Multiplex.from_networkx({"orders": nx.DiGraph([("boss", "cook"), ("cook", "maid")])})
    easel.show(picture.still(picture.Scene(net)))
    spots = {name: list(easel.position(name).values()) for name in net.nodes}
    tips = [arrow[:2] for arrow in marks(drawn(easel, "arrows")[0])]
    pointed_at = [
        min(spots, key=lambda name: np.hypot(*np.subtract(spots[name], tip))) for tip in tips
    ]
    assert sorted(pointed_at) == ["cook", "maid"]


@pytest.mark.parametrize("view", picture.VIEWS)
def test_labels_stay_apart_and_within_the_panel(easel, view):
    for net, count in itertools.product([grid_town(), WARD], [0, 6]):
        data = picture.still(picture.Scene(net), hubs(net, count))
        easel.show(data, view=view, selected=net.nodes[20])
        size = easel.surfaces.first.bounding_box()
        for panel in list(ElementTree.fromstring(easel.download()))[1 : 1 + easel.surfaces.count()]:
            keys = ("x", "y", "textLength", "font-size")
            texts = [[float(text.get(key)) for key in keys] for text in panel.findall(".//{*}text")]
            assert len(texts) > 1
            for x, y, width, _ in texts:
                assert width / 2 <= x <= size["width"] - width / 2 and 0 < y < size["height"]
            for one, other in itertools.combinations(texts, 2):
                is_beside = abs(one[0] - other[0]) >= (one[2] + other[2]) / 2
                assert is_beside or abs(one[1] - other[1]) >= min(one[3], other[3])


def test_the_default_view_suits_the_network_and_every_view_keeps_to_its_height(easel):
    def pressed():
        return easel.element.locator("[aria-pressed=true]").text_content()

    model = mr.Model(["ER"] * 6, 100).sample()
    six_layers = picture.still(picture.Scene(model, [meter(model.layer_names)], links=False), [1])
    for data, height, default in [
        (picture.still(picture.Scene(WARD), [1]), 500, "Stack"),
        (six_layers, 330, "Side by side"),
        (picture.still(picture.Scene(grid_town())), 400, "Map"),
    ]:
        easel.show(data, height=height)
        assert pressed() == default
        for view, tools in itertools.product(picture.VIEWS, [True, False]):
            easel.show(data, height=height, view=view, tools=tools)
            assert 0.6 * height < easel.element.bounding_box()["height"] <= height
    easel.button("Stack").click()
    easel.show(data, height=height, view=view, tools=tools)  # a run that has not heard of it
    assert (pressed(), easel.reports()) == ("Stack", [("view", "stack")])


def test_a_selected_node_is_reported_lit_and_joined_through_the_stack(easel):
    data = picture.still(FAMILIES)
    easel.show(data, view="stack")
    easel.click("Peruzzi", sheet=1)
    easel.show(data, view="stack")  # a run that has not heard of it
    [thread] = marks(drawn(easel, "thread")[0])
    ends = [value for sheet in (0, 1) for value in easel.position("Peruzzi", sheet=sheet).values()]
    assert thread == pytest.approx(ends, abs=0.01)

    easel.search.fill("stro")
    easel.search.press("Enter")
    easel.click("Strozzi")
    assert easel.reports() == [("select", "Peruzzi"), ("select", "Strozzi"), ("select", "")]
    easel.show(data, view="stack", selected="Pazzi")
    assert ["".join(tag.itertext()) for tag in drawn(easel, "selected name")[0]] == ["Pazzi"]


def test_a_drag_turns_the_stack_or_pans_when_zoomed_and_selects_nothing(easel):
    easel.show(picture.still(FAMILIES), view="stack")

    def shift_by_drag():
        before = [list(easel.position(node).values()) for node in FLORENCE.nodes]
        easel.page.mouse.move(500, 250)
        easel.page.mouse.down()
        easel.page.mouse.move(560, 250, steps=2)
        easel.page.mouse.up()
        easel.page.evaluate("new Promise(requestAnimationFrame)")
        return np.subtract([list(easel.position(node).values()) for node in FLORENCE.nodes], before)

    at_first = easel.pixels()
    turned = shift_by_drag()
    assert turned[:, 0].min() < -10 and turned[:, 0].max() > 10
    easel.button("Zoom in").click()
    assert shift_by_drag() == pytest.approx(np.tile([60, 0], (FLORENCE.n_nodes, 1)), abs=0.01)
    easel.button("Back to the first view").click()
    assert (easel.pixels(), easel.reports()) == (at_first, [])


def test_a_board_counts_at_once_or_says_that_it_waits(easel):
    scene = picture.Scene(WARD, [meter(["care", "social"], "spread"), meter(["advice"], "weight")])
    nurse = WARD.nodes[20]

    def show(chosen, taken):
        rules = picture.Rules("ward", chosen, 3, ["reset"], taken=taken)
        readings = np.array([[18.0] * 3, [18.0 - len(chosen) / 2] * 3])
        easel.show(picture.board(scene, rules, readings=lambda _: readings))

    show([], taken=4)
    easel.click(nurse)
    left = f"{by_networkx.value(WARD, ['advice'], 'weight', [nurse]):,.0f}"
    assert easel.values.all_text_contents()[0] == "counting…"
    assert easel.element.locator("figure .value").all_text_contents() == [left]
    assert easel.moves() == [{"id": 5, "board": "ward", "add": [nurse], "drop": [], "ask": ""}]
    show([nurse], taken=5)
    assert (easel.values.all_text_contents(), easel.moves()) == (["17.5", left], [])
    assert easel.reports() == []
    expect(easel.button("Undo")).to_be_hidden()


def test_undo_survives_a_check_that_reveals_a_link_and_no_tip_covers_a_button(small_easel):
    easel, xy = small_easel, np.array([[-1, 1], [0, -1], [1, 1]])
    scoring = picture.Scoring({(): 0, ("A",): 1, ("B",): 2, ("C",): 1}, to_beat=1)

    def show(graph, unseen=(), **state):
        scene = picture.Scene(mr.Multiplex.from_networkx({"talk": graph}), xy=xy, unseen=unseen)
        rules = picture.Rules(
            "puzzle", budget=1, actions=["check", "undo"], challenge=scoring, **state
        )
        easel.show(picture.board(scene, rules), tools=False)

    show(nx.path_graph("ABC"), chosen=[])
    easel.tap("B")
    tip = easel.tip.bounding_box()
    assert tip["y"] + tip["height"] <= easel.button("Check").bounding_box()["y"]
    easel.tap("A")
    expect(easel.element).to_contain_text("Points: 2")
    expect(easel.element).to_contain_text("The budget is spent")
    easel.button("Check").tap()
    show(nx.cycle_graph("ABC"), [("talk", "C", "A")], chosen=["B"], taken=2, asked="check")
    expect(easel.element).to_contain_text("Missed link")
    easel.button("Undo").tap()
    assert [(move["id"], move["drop"]) for move in easel.moves()] == [(3, ["B"])]
    expect(easel.tip).to_be_hidden()


def test_keys_reach_a_node_and_names_stay_text(easel):
    names = ["<b>x</b>", "a\x01&b", "=1+1"]
    net = mr.Multiplex.from_networkx({"<i>y</i>": nx.star_graph(names)})
    easel.show(picture.still(picture.Scene(net)))
    easel.surfaces.first.press("ArrowRight")
    expect(easel.tip).to_have_text("<b>x</b>Links: 2 in <i>y</i>")
    easel.surfaces.first.press("Enter")
    assert easel.reports() == [("select", "<b>x</b>")]
    words = set(ElementTree.fromstring(easel.download()).itertext())
    assert {"<b>x</b>", "a &b", "<i>y</i>"} <= words


def test_a_playback_follows_its_slider_and_downloads_as_png(easel):
    order = hubs(FLORENCE, 15)
    easel.show(picture.playback(FAMILIES, order, 0.2), image={"name": "steps", "format": "png"})
    easel.expect_largest_components(FLORENCE, FLORENCE.names_of(order[:3]))
    easel.element.get_by_role("slider").fill("40")
    easel.expect_largest_components(FLORENCE, FLORENCE.names_of(order[:6]))
    colours = Image.open(io.BytesIO(easel.download())).convert("RGB").getcolors(2**24)
    assert (0xD5, 0x5E, 0x00) in [colour for count, colour in colours if count > 1000]


def test_a_network_that_only_the_server_holds_is_drawn_by_its_sizes(easel):
    net = mr.Model(["ER", "ER"], picture.MOST_NODES + 1).sample()
    scene = picture.Scene(net, [meter(net.layer_names)])
    easel.show(picture.board(scene, picture.Rules("large", net.nodes[:500], 600, [])), view="stack")
    easel.expect_largest_components(net, net.nodes[:500])
    box = easel.surfaces.first.bounding_box()
    easel.surfaces.first.hover(position={"x": box["width"] / 2, "y": box["height"] / 4})
    expect(easel.tip).to_have_text(f"A component of {easel.values.first.text_content()} nodes")
    easel.search.fill("4000")
    easel.search.press("Enter")
    assert easel.moves()[0]["add"] == ["4000"]
    expect(easel.values).to_have_text(["counting…", "counting…"])


RUNS = 6000
_SIZES = f"""async ([script, n, spread]) => {{
    const code = URL.createObjectURL(new Blob([script], {{ type: 'text/javascript' }}));
    const {{ pairedCascades }} = await import(code);
    const layers = JSON.parse(spread.contacts);
    return Array.from({{ length: {RUNS} }}, (_, run) =>
        pairedCascades(n, layers, spread, run).map(cascade => cascade.size));
}}"""


def run_sizes(easel, net, data):
    """Return the sizes of many runs, without the chosen nodes and with them."""
    return np.array(easel.page.evaluate(_SIZES, [picture.SCRIPT, net.n_nodes, data["spread"]]))


def assert_means(sizes, expected):
    assert (np.abs(sizes.mean(axis=0) - expected) < 5 * sizes.std(axis=0) / RUNS**0.5).all()


@pytest.mark.parametrize(
    ("layers", "spread", "look"),
    [
        (["care", "social"], mr.Spread(untreated=0.3), SHIELD),
        (["social", "advice"], mr.Spread({"social": 0.01, "advice": 0.2}, sources=[0, 40]), SHIELD),
        (["advice"], mr.Spread(0.3, weights=None, directed=False), SHIELD),
        (["care", "advice"], mr.Spread(0.01), STAR),
    ],
)
def test_the_browsers_runs_agree_with_the_library(easel, layers, spread, look):
    net, chosen = WARD.select(layers), [2, 5, 11, 17, 30]
    settled = spread.settled(net.layers, spread.sources)
    sizes = run_sizes(easel, net, picture.spread(WARD, layers, settled, chosen, look, **PLAYER))
    goals = mr.Goals(promote=layers) if look is STAR else mr.Goals(layers)
    with_chosen = mr.evaluate_removal(net, goals, chosen, outcome=spread).sizes[layers[0]]
    if look is STAR:
        without = reach_from_random_nodes(settled, net, len(chosen), 0)
    else:
        without = mr.evaluate_removal(net, goals, [], budget=5, outcome=spread).sizes[layers[0]]
        assert (sizes[:, 1] <= sizes[:, 0]).all()  # as only the same draws ensure
    assert_means(sizes, [without, with_chosen])


def test_each_vaccine_works_with_its_own_chance_and_is_seen_to_fail(easel):
    net = mr.Multiplex.from_networkx({"chain": nx.path_graph("ABCD")})

    def data(efficacy):
        sure = mr.Spread(1.0, sources=["A"])
        return picture.spread(net, ["chain"], sure, [1, 2], SHIELD, efficacy=efficacy, **PLAYER)

    # It stops at B, or at C, or gets through both.
    sizes = run_sizes(easel, net, data(0.7))[:, 1:]
    assert_means(np.hstack([sizes == 1, sizes == 2, sizes == 4]), [0.7, 0.3 * 0.7, 0.3 * 0.3])

    easel.page.emulate_media(reduced_motion="reduce")
    easel.show(data(0.0))
    easel.button("Start an outbreak").click()
    expect(easel.element).to_contain_text("it reached 4. The vaccine failed in 2 of those.")
    assert easel.states() == {
        "chain": {"A": "reached", "B": "failed", "C": "failed", "D": "reached"}
    }
    easel.button("Run 100").click()
    expect(easel.element.locator(".mean")).to_have_text(["Reached in 101 runs: mean 4.0"] * 2)


def test_a_spread_moves_wave_by_wave_and_stops_at_the_vaccinated(easel):
    sure, medici = mr.Spread(1.0), FLORENCE.indices_of(["Medici"])
    easel.show(picture.spread(FLORENCE, ["marriage"], sure, medici, SHIELD, **PLAYER))
    easel.element.locator(".reached").first.evaluate("""reached => {
        window.seen = new Set();
        new MutationObserver(() => seen.add(+reached.querySelector('.value').textContent))
            .observe(reached, { childList: true }) }""")
    easel.click("Albizzi")
    expect(easel.element).to_contain_text("From Albizzi, it reached 15. With the chosen vaccinated")
    expect(easel.values).to_have_text(["15", "11"])
    steps = nx.shortest_path_length(FLORENCE.to_networkx()["marriage"], "Albizzi")
    seen = set(easel.page.evaluate("[...seen]"))
    assert len(seen) >= 3
    assert seen <= set(np.bincount(list(steps.values())).cumsum())
