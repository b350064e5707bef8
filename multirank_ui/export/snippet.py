"""Python that repeats an analysis with `multirank_core` alone."""

from collections.abc import Mapping
from typing import Any

from multirank_core import Spread
from multirank_core.errors import InputError
from multirank_core.plans import is_default
from multirank_core.toolkit import Ints
from multirank_ui.results import Analysis
from multirank_ui.results.plans import groups, holding_up, inputs, outbreaks, planning
from multirank_ui.results.removal import orders
from multirank_ui.workspace import Settings, Upload

NETWORK_FILE = "network.csv"
_LONGEST_LINE = 80
_GIVEN = ("net", "goals")


class _Script:
    """Lines of Python. An option that is not a number or a word becomes a variable, once."""

    def __init__(self) -> None:
        self.lines = ["import multirank_core as mr", ""]
        self._variables: set[str] = set()

    def add(self, *lines: str) -> None:
        self.lines += lines

    def call(self, start: str, *arguments: str, indent: str = "", **options: Any) -> None:
        """Add a call, leaving out the options that have their default."""
        given = [*arguments, *self._keywords(options, indent)]
        line = f"{indent}{start}({', '.join(given)})"
        if len(line) <= _LONGEST_LINE:
            self.add(line)
        else:
            self.add(f"{indent}{start}(", *(f"{indent}    {part}," for part in given), f"{indent})")

    def _keywords(self, options: Mapping[str, Any], indent: str) -> list[str]:
        keywords = []
        for name, given in options.items():
            value = list(given) if isinstance(given, tuple) else given
            if is_default(name, value):
                continue
            if not isinstance(value, list | dict | Spread):
                keywords.append(f"{name}={value!r}")
                continue
            if name not in self._variables:
                self._variables.add(name)
                self.add(f"{indent}{name} = {_source(value)}")
            keywords.append(f"{name}={name}")
        return keywords


def python_for(analysis: Analysis, plan: Ints | None = None, *, plan_only: bool = False) -> str:
    """Return a script for the ranking, the plan and the curves. `plan` is the one in hand."""
    script, goals = _Script(), analysis.goals
    _network(script, analysis)
    lists = [f"{goal.side.goal}={list(goal.layers)}" for goal in analysis.each_goal]
    script.call("goals = mr.Goals", *lists)
    _consensus(script, analysis)
    if analysis.settings.question == "evaluate":
        has_question = bool(analysis.settings.remove)
    else:
        has_question = bool(goals.destroy or goals.promote)
    if has_question:
        _plan(script, analysis, plan)
    if not plan_only and orders.STRATEGY in analysis.workspace.views.compare:
        _order(script, analysis)
    if not plan_only and goals.two_sided:
        _tradeoff(script, analysis)
    return "\n".join(script.lines) + "\n"


def _network(script: _Script, analysis: Analysis) -> None:
    settings = analysis.settings
    if upload := analysis.workspace.upload_in_use:
        _upload(script, upload, settings)
    elif settings.source == "example":
        script.add(f"net = mr.load_example({settings.example!r})")
    else:
        script.call(
            "model = mr.Model",
            repr(list(settings.layers)),
            f"n_nodes={settings.n_nodes}",
            f"distance={settings.model().distance}",
            f"mean_degree={_one_or_list(settings.mean_degree)}",
            f"gamma={_one_or_list(settings.gamma)}",
        )
        script.add(f"net = model.sample(seed={settings.seed})")
    if settings.start or settings.stop:
        script.add(f"net = net.between({settings.start or None!r}, {settings.stop or None!r})")


def _upload(script: _Script, upload: Upload, settings: Settings) -> None:
    """Start from the user's own files, so that each correction and each step is on record."""
    if upload.reading:
        corrections = _as_arguments(upload.reading.result.keywords)
        script.call("net = mr.read_multiplex", *map(repr, upload.reading.file_names), *corrections)
    else:
        script.add(f"net = mr.read_multiplex({NETWORK_FILE!r})  # MultiRank's whole edge list")
    if (in_use := upload.layers_in_use(settings)) != upload.whole.layer_names:
        script.add(f"net = net.select({list(in_use)})")
    if steps := upload.tidying(settings):
        script.call("net = net.tidied", *_as_arguments(steps))


def _consensus(script: _Script, analysis: Analysis) -> None:
    settings = analysis.settings
    script.add("")
    script.call(
        "ranks = mr.layer_ranks", *_GIVEN, centrality=analysis.centrality, seed=settings.seed
    )
    script.call(
        "weights = goals.weights",
        "net.layer_names",
        str(settings.w),
        layer_weights=dict(settings.layer_weights),
    )
    script.call(
        "best = mr.consensus",
        "ranks",
        "weights=weights",
        method=settings.method,
        seed=settings.seed,
    )
    script.add("print(best.distance, sorted(zip(best.ranks.tolist(), net.nodes))[:10])")


def _plan(script: _Script, analysis: Analysis, plan: Ints | None) -> None:
    settings, question = analysis.settings, inputs.question(analysis)
    scoring = question.for_scoring().keywords()
    script.add("")
    if settings.question == "evaluate":
        script.call("plan = mr.evaluate_removal", *_GIVEN, nodes=settings.remove, **scoring)
    elif settings.plan is not None:  # it may come from another version's search
        script.add("# The saved plan. Its rivals below spend what it costs, and keep to no limits.")
        script.call("plan = mr.evaluate_removal", *_GIVEN, nodes=settings.plan, **scoring)
    elif settings.question == "fewest":
        script.call("plan = mr.fewest_removals", *_GIVEN, **question.keywords())
    else:
        search = "optimize_seeds" if analysis.goals.promote else "optimize_removal"
        script.call(f"plans = mr.{search}", *_GIVEN, **question.keywords())
        if not analysis.goals.two_sided:
            script.add("[plan] = plans")
        elif plan is None:  # only the search can tell which plan w picks
            script.add("print(plans)")
            return
        else:
            found = [other.removed.tolist() for other in planning.front(analysis).plans]
            place = found.index(plan.tolist())
            script.add(f"plan = plans[{place}]  # the one that w = {settings.w:g} picks")
    script.add("print(plan, plan.explain(), plan.compare(consensus=best), sep='\\n')")

    if outbreaks.are_forecast(analysis):
        script.add(
            f"print(plan.outbreaks().loc[{outbreaks.large_size(analysis)}:].sum())"
            "  # the chance of a large outbreak"
        )
    if attribute := groups.attribute(analysis):
        script.add(
            f"print(plan.by_group({attribute!r}))",
            f"print(plan.compare(consensus=best, by={attribute!r}))",
        )
    if settings.question == "budget" and planning.is_timed(analysis):
        _backtest(script, analysis)
    scoring["missing"] = holding_up.tested_share(analysis)
    script.call("forecast = mr.evaluate_removal", *_GIVEN, "plan.removed", **scoring)
    script.add("print(forecast.sizes, forecast.size_ranges)")


def _backtest(script: _Script, analysis: Analysis) -> None:
    try:
        question = planning.later_question(analysis)
    except InputError:  # the log is too short to split
        return
    script.call("later = mr.backtest", *_GIVEN, **question.keywords())
    script.add("print(later.left, later.left_range, later.verdict)")


def _order(script: _Script, analysis: Analysis) -> None:
    if not orders.is_offered(analysis):
        return
    script.add("")
    script.call(
        "order = mr.optimize_order", *_GIVEN, **inputs.question(analysis, "order").keywords()
    )
    script.call(
        "sizes = mr.removal_curves",
        "net",
        "order",
        "goals=goals",
        seed=analysis.settings.seed,
        **analysis.outcome_keywords,
    )
    script.add("print(net.names_of(order[:10]), sizes[:, 1:].mean(axis=1))")


def _tradeoff(script: _Script, analysis: Analysis) -> None:
    settings = analysis.settings
    script.add("", "try:")
    script.call(
        "curve = mr.tradeoff",
        "model" if settings.source == "model" else "net",
        "goals",
        f"f={analysis.workspace.f}",
        f"w={list(analysis.w_values)}",
        indent="    ",
        realizations=settings.realizations,
        method=settings.method,
        centrality=analysis.centrality,
        seed=settings.seed,
        layer_weights=dict(settings.layer_weights),
        **analysis.outcome_keywords,
    )
    script.add(
        "    print(curve)",
        "except mr.MultirankError as reason:  # some budgets have no trade-off",
        "    print(reason)",
    )


def _as_arguments(keywords: Mapping[str, Any]) -> list[str]:
    return [f"{name}={value!r}" for name, value in keywords.items()]


def _one_or_list(values: tuple[float, ...]) -> float | list[float]:
    return values[0] if len(values) == 1 else list(values)


def _source(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name!r}: {_source(own)}" for name, own in value.items()) + "}"
    return f"mr.{value!r}" if isinstance(value, Spread) else repr(value)
