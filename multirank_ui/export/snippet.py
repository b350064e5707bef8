"""Python that repeats an analysis with `multirank_core` alone."""

from contextlib import suppress
from typing import Any

from multirank_core import Spread
from multirank_core._support.arrays import Ints
from multirank_core.errors import InputError
from multirank_core.plans import check_later_period
from multirank_core.plans.question import is_default
from multirank_core.readers.report import as_python
from multirank_ui.results import holding_up, plan_inputs, planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings
from multirank_ui.settings.uploads import Upload
from multirank_ui.text import amounts

NETWORK_FILE = "network.csv"


class _Script:
    """Lines of Python. An option that is not a number or a word becomes a variable, once."""

    def __init__(self, *lines: str) -> None:
        self.lines, self._defined = list(lines), set[str]()

    def keywords(self, **options: Any) -> list[str]:
        given = []
        for name, value in options.items():
            value = list(value) if isinstance(value, tuple) else value
            if is_default(name, value):
                continue
            named = isinstance(value, list | dict | Spread)
            if named and name not in self._defined:
                self._defined.add(name)
                self.lines.append(f"{name} = {_source(value)}")
            given.append(f"{name}={name if named else repr(value)}")
        return given

    def call(self, start: str, *arguments: str, **options: Any) -> None:
        given = [*arguments, *self.keywords(**options)]
        line = f"{start}({', '.join(given)})"
        if len(line) > 80:
            line = "\n".join([f"{start}(", *(f"    {x}," for x in given), ")"])
        self.lines.append(line)


def _source(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name!r}: {_source(x)}" for name, x in value.items()) + "}"
    return "mr." * isinstance(value, Spread) + repr(value)


def python_for(
    analysis: Analysis,
    plan: Ints | None = None,
    *,
    with_order: bool = False,
    upload: Upload | None = None,
    plan_only: bool = False,
) -> str:
    """`plan` is the one in hand. Without one, plans are included if the settings ask for any."""
    s, goals = analysis.settings, analysis.goals
    script = _Script("import multirank_core as mr", "", *_network_lines(s, upload))
    if s.start or s.stop:
        script.lines.append(f"net = net.between({s.start or None!r}, {s.stop or None!r})")
    second = f"{amounts.goal(s, False)}={list(goals.favoured)}"
    script.call("goals = mr.Goals", f"destroy={list(goals.destroy)}", second)
    if plan_only:
        _plan_lines(script, analysis, plan)
        return "\n".join(script.lines) + "\n"
    script.lines.append("")
    weighted = {"layer_weights": dict(s.layer_weights)}
    ranked = {"centrality": analysis.centrality, "seed": s.seed}
    script.call("ranks = mr.layer_ranks", "net", "goals", **ranked)
    script.call("weights = goals.weights", "net.layer_names", str(s.w), **weighted)
    script.call("best = mr.consensus", "ranks", "weights=weights", method=s.method, seed=s.seed)
    script.lines.append("print(best.distance, sorted(zip(best.ranks.tolist(), net.nodes))[:10])")
    if goals.two_sided:
        script.lines.append("")
        script.call(
            "curve = mr.tradeoff",
            "model" if s.source == "model" else "net",
            "goals",
            f=s.f,
            w=list(analysis.w_values),
            realizations=s.realizations,
            method=s.method,
            **ranked | weighted | analysis.damage,
        )
        script.lines.append("print(curve)")
    asked = plan is not None or s.question != "budget" or s.missing or s.costs or not goals.keep
    if asked and (s.remove if s.question == "evaluate" else goals.destroy + goals.promote):
        _plan_lines(script, analysis, plan)
    if with_order and goals.destroy and not goals.promote:
        options = plan_inputs.question(analysis, "order").keywords()
        script.lines.append("")
        script.call("order = mr.optimize_order", "net", "goals", **options)
        script.call(
            "sizes = mr.removal_curves",
            "net",
            "order",
            "goals=goals",
            seed=s.seed,
            **analysis.damage,
        )
        script.lines.append("print(net.names_of(order[:10]), sizes[:, 1:].mean(axis=1))")
    return "\n".join(script.lines) + "\n"


def _plan_lines(script: _Script, analysis: Analysis, plan: Ints | None) -> None:
    s, given = analysis.settings, ("net", "goals")
    question = plan_inputs.question(analysis)
    scoring = question.for_scoring().keywords()
    script.lines.append("")
    if s.question == "budget":
        search = "optimize_seeds" if analysis.goals.promote else "optimize_removal"
        script.call(f"plans = mr.{search}", *given, **question.keywords())
        script.lines.append("print([(plan.o_destroy, plan.o_keep) for plan in plans])")
        if not analysis.goals.two_sided:
            script.lines.append("[plan] = plans")
        elif plan is None:
            return
        else:  # by name, because a saved plan may come from another version's search
            script.lines.append(f"chosen = {analysis.network.names_of(plan)}")
            script.lines.append("found = [x for x in plans if net.names_of(x.removed) == chosen]")
            script.call(
                "plan = found[0] if found else mr.evaluate_removal", *given, "chosen", **scoring
            )
    elif s.question == "fewest":
        script.call("plan = mr.fewest_removals", *given, **question.keywords())
    else:
        script.call("plan = mr.evaluate_removal", *given, nodes=list(s.remove), **scoring)
    script.lines.append(
        "print(net.names_of(plan.removed), plan.sizes, plan.o_destroy, plan.o_keep)"
    )
    script.lines.append("print(plan.explain(), plan.compare(), net.names_of(plan.needed))")
    if s.question == "budget" and planning.is_timed(analysis):
        with suppress(InputError):  # the log is too short to split
            check_later_period(question)
            w = s.w if analysis.goals.two_sided else question.w
            script.call("later = mr.backtest", *given, **question.keywords(), w=w)
            script.lines.append("print(later.left, later.left_range, later.verdict)")
    scoring["missing"] = holding_up.tested_share(analysis)
    script.call("forecast = mr.evaluate_removal", *given, "plan.removed", **scoring)
    script.lines.append("print(forecast.sizes, forecast.size_ranges, forecast.o_destroy_range)")


def _upload_lines(upload: Upload | None) -> list[str]:
    """A tidied network starts from the visitor's own files, so that each step is on record."""
    exported = f"net = mr.read_multiplex({NETWORK_FILE!r})  # the edge list that MultiRank exports"
    if not (upload and upload.tidying):
        return [exported]
    steps = f"net.tidied({as_python(upload.tidying)})"
    if not upload.origin:
        return [exported, f"# It is already the result of {steps}"]
    given = {
        x: value for x, value in vars(upload.origin.options).items() if value not in (None, {})
    }
    given = {x: value for x, value in given.items() if x != "drop_interlayer" or value}
    files = ", ".join(repr(file.name) for file in upload.origin.files)
    lines = [f"net = mr.read_multiplex({files}{', ' * bool(given)}{as_python(given)})"]
    if upload.chosen != upload.whole.layer_names:
        lines.append(f"net = net.select({list(upload.chosen)})")
    return [*lines, f"net = {steps}"]


def _network_lines(settings: Settings, upload: Upload | None) -> list[str]:
    if settings.source == "example":
        return [f"net = mr.load_example({settings.example!r})"]
    if settings.source == "upload":
        return _upload_lines(upload)
    degree, gamma = (
        x[0] if len(x) == 1 else list(x) for x in (settings.mean_degree, settings.gamma)
    )
    return [
        f"model = mr.Model({list(settings.layers)!r}, n_nodes={settings.n_nodes},",
        f"                 distance={settings.model().distance}, mean_degree={degree}, "
        f"gamma={gamma})",
        f"net = model.sample(seed={settings.seed})",
    ]
