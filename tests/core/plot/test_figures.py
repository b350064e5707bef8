import re
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest

import multirank_core as mr
from multirank_core import plans, plot
from multirank_core.plot import Style, text
from multirank_core.plot.labels import point_labels
from tests.helpers import AARHUS_GOALS, timed_networks

pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")

AARHUS = mr.load_example("aarhus")
FLORENCE = mr.load_example("florentine")
MARKUP = "<i>%{x}$"


def texts(part):
    """Every piece of text in a figure."""
    if isinstance(part, dict):
        part = list(part.values())
    if isinstance(part, list | tuple):
        return [found for item in part for found in texts(item)]
    return [part] if isinstance(part, str) else []


def words(figure):
    return re.sub("<.*?>", " ", " ".join(texts(go.Figure(figure).to_dict())))


def named_in_markup():
    """A network with a map and times, in which every name would be read as markup."""
    ward = mr.load_example("synthetic_ward")
    names = [f"{index}{MARKUP}" for index in range(ward.n_nodes)]
    places = pd.DataFrame(np.random.default_rng(0).random((len(names), 2)), names, ["x", "y"])
    renamed = ward.select({name: name[0] + MARKUP for name in ward.layer_names})
    return mr.Multiplex(names, renamed.layers, [], places)


def curve_table(layers, strategies=("borda",), theory=(False,)):
    f = np.linspace(0, 1, 5)
    return pd.concat(
        pd.DataFrame({"f": f, "S": 1 - f, "S_sem": 0.0 if solved else 0.01}).assign(
            layer=layer, goal=goal, strategy=strategy, theory=solved
        )
        for layer, goal in layers.items()
        for strategy in strategies
        for solved in theory
        if strategy == strategies[0] or not solved
    )


def every_figure(net, theme):
    first, second, third = net.layer_names
    goals = mr.Goals([first, second], [third])
    style = Style(plot.DARK if theme == "dark" else plot.LIGHT, 360, 300, {"destroy": MARKUP})
    scores = pd.DataFrame({layer.name: layer.degrees() for layer in net.layers[:2]}, net.nodes)
    curve = pd.DataFrame({"w": [0, 1], "o_destroy": [0.1, 0.9], "o_keep": [0.9, 0.1]})
    line = pd.DataFrame({"x": [1, 2], "y": [3, 4], "low": [2, 3], "high": [4, 5]})
    yield plot.distances(net, theme=theme)
    yield plot.ranks(net, goals, theme=theme)
    yield plot.removal(net, goals, f=0.3, realizations=2, theme=theme)
    yield plot.tradeoff({first: curve, second: curve}, theme=theme)
    yield plot.plan(mr.evaluate_removal(net, goals, net.nodes[:5]), theme=theme)
    for view in ("side", "stack", "map"):
        yield plot.network(net, goals, chosen=net.nodes[:5], view=view, theme=theme)
    yield plot.centrality_scatter(scores, style, selected=net.nodes[3])
    yield plot.removal_panels(curve_table({first: "destroy"}), {"borda": second}, style, f=0.2)
    yield plot.tradeoff_plane({first: curve}, style, theory={first: curve}, marks={third: (1, 1)})
    yield plot.activity_bars(plot.count_activity(net), style, goals={first: "destroy"})
    yield plot.line_chart({first: line}, "k", "p", style, marks={second: (1, 3)})


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_every_figure_is_valid_and_shows_names_as_text(theme):
    for figure in every_figure(named_in_markup(), theme):
        valid = go.Figure(figure)
        shown = " ".join(texts(valid.to_dict()))
        assert "&lt;i&gt;" in shown and "<i>" not in shown and "$" not in shown
        assert (valid.layout.paper_bgcolor == "#FFFFFF") == (theme == "light")


def test_the_heatmap_gives_each_distance_and_chance_only_under_heavy_ties():
    cells = plot.distances(AARHUS).data[0].text
    expected = mr.distance_matrix(mr.layer_ranks(AARHUS))
    assert np.array([[float(cell or 0) for cell in row] for row in cells]) == pytest.approx(
        expected, abs=0.005
    )

    graphs = {name: nx.empty_graph(400) for name in ("one", "other", "copy")}
    graphs["one"].add_edge(0, 1)
    graphs["copy"].add_edge(0, 1)
    graphs["other"].add_edge(2, 3)
    sparse = plot.distances(mr.Multiplex.from_networkx(graphs)).data[0]
    assert sparse.text[0][1] == "<b>0.010</b><br>(0.010)"
    assert sparse.z[0][1] == pytest.approx(0, abs=0.02) and sparse.z[0][2] == -1


def test_long_names_stay_whole_in_the_heatmap():
    names = [f"{kind}_genetic_interaction_defined_by_inequality" for kind in ("additive", "other")]
    figure = plot.distances(AARHUS.select(dict(zip(["work", "lunch"], names, strict=True))))
    for name, label in zip(names, figure.layout.yaxis.ticktext, strict=True):
        assert label.replace("<br>", "").startswith(name)


def test_rank_lines_pass_through_each_layers_rank():
    table = mr.ranking(AARHUS, AARHUS_GOALS, 0.7)
    figure = plot.ranks(AARHUS, AARHUS_GOALS, 0.7, top=6)
    for trace in figure.data:
        ranks = table.iloc[trace.customdata[0]]
        assert 1 + 60 * np.array(trace.y[:-1]) == pytest.approx(ranks.iloc[1:].to_numpy())
    listed = [re.sub("<.*?>", "", note.text).split()[1] for note in figure.layout.annotations]
    assert listed == list(table.index[:6])


def test_a_short_rank_chart_keeps_the_selected_node():
    table = mr.ranking(AARHUS)
    figure = plot.rank_lines(table, 61, Style(height=200), selected=table.index[-1])
    assert len(figure["data"]) < 12 and figure["data"][-1]["customdata"][0] == 60


def test_removal_draws_the_librarys_curves_in_the_goals_styles():
    net = mr.Multiplex.from_networkx({"a": nx.complete_graph(4), "b": nx.empty_graph(4)})
    destroyed, kept = plot.removal(net, mr.Goals("a", "b")).data
    assert list(destroyed.y) == [1, 0.75, 0.5, 0.25, 0] and list(kept.y) == [0.25] * 4 + [0]
    assert (destroyed.line.dash, kept.line.dash) == ("solid", "dash")
    assert destroyed.line.color == plot.LIGHT.goal_colour("destroy")


def test_layers_that_share_a_figure_share_a_curve_and_a_panel():
    goals = mr.Goals(["marriage", "business"])
    lines = [trace for trace in plot.removal(FLORENCE, goals, outcome="mutual").data if trace.name]
    assert len(lines) == 1 and lines[0].name.startswith("marriage + business")
    plan = mr.evaluate_removal(FLORENCE, goals, ["Medici"], outcome="mutual")
    assert len(plot.plan(plan).layout.annotations) == 1


def test_the_legend_tells_theory_from_simulation():
    table = curve_table({"a": "destroy"}, ("borda", "random"), theory=(False, True))
    style = Style(goal_words={"destroy": "stop"})
    figure = plot.removal_panels(table, {"borda": "Borda", "random": "Random"}, style)
    assert [trace["name"] for trace in figure["data"] if "name" in trace] == [
        "Borda, to stop (theory)",
        "Random (simulated)",
        "Simulated",
    ]


def test_the_plane_takes_tables_and_plans_and_clips_no_score():
    table = pd.DataFrame({"w": [0, 1], "o_destroy": [-0.4, 1.3], "o_keep": [1.1, 0.2]})
    plan = mr.evaluate_removal(AARHUS, AARHUS_GOALS, np.arange(24))
    figure = plot.tradeoff({"Borda": table, "Plans": [plan]})
    assert (figure.data[0].x, figure.data[0].y) == ((1.1, 0.2), (-0.4, 1.3))
    assert (figure.data[1].x, figure.data[1].y) == ((plan.o_keep,), (plan.o_destroy,))
    assert figure.layout.yaxis.range[0] < -0.4 and figure.layout.yaxis.range[1] > 1.3
    far = plot.tradeoff_plane({"Borda": table}, Style(), marks={"You": (-9, 0.5)})["data"][1]
    assert far["name"] == "You (off the chart)" and far["y"][0] > -1


def test_the_bars_are_the_plans_comparison_and_hatch_what_breaks_a_limit():
    goals = mr.Goals("business", "marriage")
    question = plans.Question(FLORENCE, goals, budget=3, keep_at_least={"marriage": 0.8})
    [plan] = plans.score(question, [["Pazzi", "Ginori", "Lamberteschi"]]).plans
    table = plan.compare()
    destroyed, kept, hatched = (trace for trace in plot.plan(plan).data if trace.type == "bar")
    for bars, layer in ((destroyed, "business"), (kept, "marriage")):
        shown = [bars.x[row] for row in (0, 1, 3, 4)]
        assert shown == table[layer][["none", "random", "consensus", "plan"]].tolist()
    assert list(~np.isnan(hatched.x)) == [size < 12 for size in kept.x]


@pytest.mark.parametrize("net", [mr.load_example("synthetic_ward"), *timed_networks()[:3]])
def test_activity_counts_every_timed_row_once(net):
    activity = plot.count_activity(net)
    rows = net.to_pandas().dropna()
    assert activity.counts.sum().sum() == len(rows) and len(activity.counts) <= 122
    steps = np.searchsorted(activity.counts.index, rows.time, side="right") - 1
    assert np.bincount(steps).tolist() == activity.counts.sum(axis=1).tolist()


def test_a_daily_log_is_counted_by_day_and_a_period_veils_the_rest():
    activity = plot.count_activity(mr.load_example("synthetic_ward"))
    assert (activity.step_name, len(activity.counts)) == ("day", 10)
    figure = plot.activity_bars(activity, Style(), period=(pd.Timestamp("2025-03-05"), None))
    [veil] = figure["layout"]["shapes"]
    assert (veil["x0"][:10], veil["x1"][:10]) == ("2025-03-03", "2025-03-05")


def test_nodes_with_the_same_centralities_share_a_larger_point():
    scores = pd.DataFrame({"a": [1, 1, 1, 5], "b": [2, 2, 2, 0]}, ["p", "q", "r", "hub"])
    points, labels = plot.centrality_scatter(scores, Style())["data"]
    assert points["text"] == ["p, q, r", "hub"] and labels["text"] == ["hub"]
    assert points["marker"]["size"][0] > points["marker"]["size"][1]


@pytest.mark.parametrize("view", ["side", "stack"])
def test_a_drawing_has_every_link_and_its_arrows_point_along_them(view):
    net = mr.Multiplex.from_networkx({"one way": nx.gnp_random_graph(9, 0.3, 1, directed=True)})
    figure = plot.network(net, view=view)
    [nodes] = [trace for trace in figure.data if trace.customdata is not None and len(trace.x)]
    points = nodes.x + 1j * nodes.y
    [links] = [trace for trace in figure.data if "122,75,191" in (trace.line.color or "")]
    ends = (links.x + 1j * links.y).reshape(-1, 3)[:, :2]
    assert ends == pytest.approx(points[net.edges("one way")], abs=0.01)

    [arrows] = [trace for trace in figure.data if trace.mode == "none"]
    tips, left, right, _ = (arrows.x + 1j * arrows.y).reshape(-1, 4).T
    turn = np.angle((tips - (left + right) / 2) / (ends[:, 1] - ends[:, 0]))
    assert turn == pytest.approx(0, abs=0.01)


def test_chosen_nodes_are_named_without_their_prefix_and_marked_by_goal():
    ward, goals = mr.load_example("synthetic_ward"), mr.Goals("care", promote="advice")
    figure = plot.network(ward, goals, chosen=["synthetic_nurse_03"])
    assert [trace.text for trace in figure.data if trace.text] == [("nurse_03",)] * 2
    assert [trace.marker.symbol for trace in figure.data if trace.marker.symbol] == ["x", "star"]
    assert "social" not in words(figure)


@pytest.mark.parametrize("seed", range(3))
def test_labels_never_overprint_or_leave_their_frame(seed):
    rng = np.random.default_rng(seed)
    frame = np.array([300.0, 200.0])
    pixels = rng.random((60, 2)) * frame
    names = {index: "Wide name "[: rng.integers(2, 10)] + str(index) for index in range(60)}
    trace = point_labels(pixels, pixels, names, frame, Style(), radius=5)
    boxes = []
    for across, up, name, side in zip(
        *map(trace.get, ("x", "y", "text", "textposition")), strict=True
    ):
        width = text.width_of(name, 12)
        left = across + {"right": 6, "left": -6 - width, "center": -width / 2}[side.split()[1]]
        bottom = up + {"top": 6, "bottom": -18, "middle": -6}[side.split()[0]]
        assert 0 <= left <= 300 - width and 0 <= bottom <= 188
        boxes.append((left, left + width, bottom, bottom + 12))
    assert len(boxes) > 15
    for one, two in combinations(boxes, 2):
        assert one[1] <= two[0] or two[1] <= one[0] or one[3] <= two[2] or two[3] <= one[2]


def test_with_too_many_layers_the_drawing_says_which_it_shows():
    with pytest.warns(mr.MultirankWarning, match="Only the 12 of 14 layers"):
        figure = plot.network(mr.Model(["ER"] * 14, 10, mean_degree=[1] * 2 + [3] * 12).sample())
    assert " L14 " in words(figure) and " L2 " not in words(figure)


@pytest.mark.parametrize("view", ["side", "stack"])
def test_a_network_with_no_links_can_be_drawn(view):
    net = mr.Multiplex.from_networkx({"empty": nx.empty_graph(2, nx.DiGraph)})
    assert 100 < plot.network(net, view=view).layout.height < 1000


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: plot.network(AARHUS, view="map"), "lat and lon"),
        (lambda: plot.network(AARHUS, view="3d"), "Unknown view"),
        (lambda: plot.network(AARHUS, chosen=["nobody"]), "No node is called"),
        (lambda: plot.network(AARHUS, ["U1"]), "Goals"),
        (lambda: plot.network(mr.Model(["ER"])), "model.sample"),
        (lambda: plot.distances(AARHUS.select("work")), "one layer"),
        (lambda: plot.distances(AARHUS, theme="pink"), "Unknown theme"),
        (lambda: plot.removal("aarhus"), "Multiplex or a Model"),
        (lambda: plot.ranks(AARHUS, top=0), "top must be"),
        (lambda: plot.tradeoff(AARHUS), "table from tradeoff"),
        (lambda: plot.tradeoff({}), "table from tradeoff"),
        (lambda: plot.tradeoff(mr.evaluate_removal(AARHUS, mr.Goals("work"), ["U1"])), "plot.plan"),
        (lambda: plot.plan([]), r"plans\[0\]"),
        (lambda: plot.count_activity(AARHUS), "has a time"),
    ],
)
def test_bad_input_is_refused_with_its_remedy(draw, message):
    with pytest.raises(mr.MultirankError, match=message):
        draw()
