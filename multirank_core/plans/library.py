"""The planner's public functions. Each makes a `Question`, asks it, and warns of its notes."""

import warnings
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor

from multirank_core._support import checks
from multirank_core._support.arrays import Ints
from multirank_core.centrality import Centrality
from multirank_core.errors import Advice, InputError, MultirankWarning
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex
from multirank_core.plans.backtesting import Backtest, later_period
from multirank_core.plans.explaining.comparison import chance_notes
from multirank_core.plans.forecast import forecast_for
from multirank_core.plans.plan import Plan, Plans
from multirank_core.plans.question import Costs, Nodes, Question
from multirank_core.plans.searches.fewest import solve_fewest
from multirank_core.plans.searches.front import Front, solve
from multirank_core.plans.searches.order import solve_order
from multirank_core.removal.measures.choosing import OutcomeChoice, PerLayer
from multirank_core.removal.tolerances import ROUNDING


def optimize_removal(
    net: Multiplex,
    goals: Goals,
    f: float | None = None,
    seed: int = Question.seed,
    *,
    budget: float | None = None,
    costs: Costs | None = None,
    missing: PerLayer = Question.missing,
    outcome: OutcomeChoice = Question.outcome,
    transmission: PerLayer | None = None,
    protect: Nodes = (),
    force: Nodes = (),
    keep_at_least: Mapping[str, float] | None = None,
    effort: float = Question.effort,
    centrality: Centrality = Question.centrality,
    layer_weights: Mapping[str, float] | None = None,
    executor: Executor | None = None,
) -> list[Plan]:
    """Search for the best uses of a budget.

    The search starts from weighted Borda at 21 values of w, and matches or beats each of them. It
    is a heuristic, and proves nothing optimal.

    Args:
        net: the network.
        goals: the layers to destroy, and any to keep.
        f: the fraction of the nodes to remove, which is floor(fN + 0.5) of them. It is 0.3 unless
            it or `budget` is given.
        seed: with `effort`, fixes the result.
        budget: the number of nodes to remove. With `costs`, the most that a plan may cost.
        costs: what removing a node costs, as a mapping by node or the name of a node attribute.
            Any other node costs 1.
        missing: the share of the true edges that were never recorded, up to 0.9: one share, or a
            mapping by layer. Plans are then made for, and scored on, plausible complete networks.
            This assumes that edges are missed at random, and nodes are not.
        outcome: what counts as damage, for all layers or as a mapping by layer: "largest",
            "pairs", "outbreak", "mutual", "joined", "weight" or a `Spread`. docs/plans.md
            defines them.
        transmission: for outbreaks, the chance that an edge transmits; or a mapping by layer.
        protect: nodes, by name or index, that are never chosen. To protect some nodes from an
            outbreak, give them as a `Spread`'s `importance`.
        force: nodes that every plan removes. They count towards the budget.
        keep_at_least: for kept layers, the share of the intact outcome that must remain. The last
            plan is then the most that could be destroyed.
        effort: scales the length of the search.
        centrality: shapes the Borda starts only, as in `layer_ranks`.
        layer_weights: shapes the Borda starts only, as in `Goals.weights`.
        executor: a `concurrent.futures` executor or a Dask client, in place of threads.

    Returns:
        The plans that no other beats on both goals, by rising O_D. With no layer to keep, there
        is one.

    Raises:
        MultirankError: if no layer is destroyed, if both `f` and `budget` are given, if `costs`
            come without a `budget`, if an outbreak has no `transmission` or a transmission no
            outbreak, or if no plan can meet the constraints.

    Warns:
        MultirankWarning: if a random set does as well, if a layer has no scale at this budget or
            only a coarse one, if some nodes lack the attribute that `costs` names, if an integer
            is also another node's name, if "outbreak" ignores directions, if an option is given
            for a layer that cannot use it, or if a centrality is estimated.

    Example:
        >>> import multirank_core as mr
        >>> net = mr.load_example("florentine")
        >>> [plan] = optimize_removal(net, Goals(destroy=["marriage"]), budget=2)
        >>> plan.names, plan.sizes
        (['Guadagni', 'Medici'], {'marriage': 7.0})
    """
    question = Question(
        net,
        goals,
        f=f,
        seed=seed,
        budget=budget,
        costs=costs,
        missing=missing,
        outcome=outcome,
        transmission=transmission,
        protect=protect,
        force=force,
        keep_at_least=keep_at_least,
        effort=effort,
        centrality=centrality,
        layer_weights=layer_weights,
    )
    _refuse_promoting(goals)
    front = solve(question, executor)
    _warn(_front_notes(question, front, executor))
    return Plans(front.plans)


def optimize_seeds(
    net: Multiplex,
    goals: Goals,
    f: float | None = None,
    seed: int = Question.seed,
    *,
    budget: float | None = None,
    costs: Costs | None = None,
    missing: PerLayer = Question.missing,
    outcome: OutcomeChoice = Question.outcome,
    transmission: PerLayer | None = None,
    protect: Nodes = (),
    force: Nodes = (),
    effort: float = Question.effort,
    centrality: Centrality = Question.centrality,
    layer_weights: Mapping[str, float] | None = None,
    executor: Executor | None = None,
) -> list[Plan]:
    """Search for where to start a message. The same nodes leave any layers to destroy.

    Args:
        net: the network.
        goals: the layers to promote, and any to destroy.
        f: the fraction of the nodes to choose, as in `optimize_removal`.
        seed: with `effort`, fixes the result.
        budget: the number of seeds. With `costs`, the most that they may cost.
        costs: what choosing a node costs, as in `optimize_removal`.
        missing: the share of the true edges that were never recorded, as in `optimize_removal`.
        outcome: a `Spread`; or a mapping by layer, with a `Spread` for each layer to promote.
        transmission: for layers to destroy whose outcome is "outbreak".
        protect: nodes, by name or index, that are never chosen.
        force: nodes that are always chosen. They count towards the budget.
        effort: scales the length of the search.
        centrality: shapes the Borda starts only, as in `layer_ranks`.
        layer_weights: shapes the Borda starts only, as in `Goals.weights`.
        executor: a `concurrent.futures` executor or a Dask client, in place of threads.

    Returns:
        The plans that no other beats on both goals, by rising O_D. With no layer to destroy there
        is one, and its `bound` says how much any set could reach.

    Raises:
        MultirankError: if no layer is promoted or one has no `Spread`, and as `optimize_removal`.

    Warns:
        MultirankWarning: as in `optimize_removal`.

    Example:
        >>> import multirank_core as mr
        >>> net, news = mr.load_example("florentine"), mr.Spread(transmission=0.3)
        >>> [plan] = optimize_seeds(net, Goals(promote=["marriage"]), budget=1, outcome=news)
        >>> net.names_of(plan.seeds)
        ['Medici']
    """
    question = Question(
        net,
        goals,
        f=f,
        seed=seed,
        budget=budget,
        costs=costs,
        missing=missing,
        outcome=outcome,
        transmission=transmission,
        protect=protect,
        force=force,
        effort=effort,
        centrality=centrality,
        layer_weights=layer_weights,
    )
    if not goals.promote:
        raise InputError(
            "There is nothing to seed, because no layer is promoted. Give Goals(promote=[...]), or "
            "call optimize_removal."
        )
    front = solve(question, executor)
    _warn(_front_notes(question, front, executor))
    return Plans(front.plans)


def backtest(
    net: Multiplex,
    goals: Goals,
    f: float | None = None,
    seed: int = Question.seed,
    *,
    budget: float | None = None,
    w: float = Question.w,
    costs: Costs | None = None,
    missing: PerLayer = Question.missing,
    outcome: OutcomeChoice = Question.outcome,
    transmission: PerLayer | None = None,
    protect: Nodes = (),
    force: Nodes = (),
    keep_at_least: Mapping[str, float] | None = None,
    effort: float = Question.effort,
    centrality: Centrality = Question.centrality,
    layer_weights: Mapping[str, float] | None = None,
    executor: Executor | None = None,
) -> Backtest:
    """Make a plan on a timed log, and forecast what it achieves in a later period.

    The log is split at three moments. At each, a plan is made on what came before, and scored on
    what came after, beside the simple rules and random sets. In each part, a `Spread` is set to
    get as far untreated as in the whole log.

    Args:
        net: a network that was read with times.
        goals: the layers to destroy, and any to keep or to promote.
        f: the fraction of the nodes to remove, as in `optimize_removal`.
        seed: with `effort`, fixes the result.
        budget: the number of nodes to remove. With `costs`, the most that a plan may cost.
        w: with two goals, which plan of the front to take: 0 keeps most, and 1 destroys most.
        costs: as in `optimize_removal`.
        missing: as in `optimize_removal`.
        outcome: as in `optimize_removal`.
        transmission: as in `optimize_removal`.
        protect: as in `optimize_removal`.
        force: as in `optimize_removal`.
        keep_at_least: as in `optimize_removal`.
        effort: scales the length of the searches.
        centrality: as in `optimize_removal`.
        layer_weights: as in `optimize_removal`.
        executor: a `concurrent.futures` executor or a Dask client, in place of threads.

    Returns:
        A `Backtest`. Its `verdict` says whether the plan did better than a simple rule.

    Raises:
        MultirankError: if the layers to destroy have no times, if the log is too short to split,
            and as `optimize_removal`.

    Warns:
        MultirankWarning: as in `optimize_removal`.

    Example:
        >>> import multirank_core as mr
        >>> ward = mr.load_example("synthetic_ward")
        >>> check = backtest(ward, Goals(["care"]), budget=7, outcome="weight", effort=0.1)
        >>> check.left_range[0] < check.left < check.left_range[1]
        True
    """
    question = Question(
        net,
        goals,
        f=f,
        seed=seed,
        budget=budget,
        w=w,
        costs=costs,
        missing=missing,
        outcome=outcome,
        transmission=transmission,
        protect=protect,
        force=force,
        keep_at_least=keep_at_least,
        effort=effort,
        centrality=centrality,
        layer_weights=layer_weights,
    )
    checks.number("w", w)
    later, front = later_period(question, executor), solve(question, executor)
    _warn([*later.notes, *_front_notes(question, front, executor)])
    return Backtest(**vars(later), plan=front.at(w))


def evaluate_removal(
    net: Multiplex,
    goals: Goals,
    nodes: Nodes,
    *,
    missing: PerLayer = Question.missing,
    outcome: OutcomeChoice = Question.outcome,
    transmission: PerLayer | None = None,
    costs: Costs | None = None,
    budget: float | None = None,
    seed: int = Question.seed,
    executor: Executor | None = None,
) -> Plan:
    """Score any set of nodes, as `optimize_removal` scores its own.

    Args:
        net: the network.
        goals: the layers to destroy, and to keep or to promote.
        nodes: the nodes to remove, and to seed in any promoted layer, by name or index. A repeat
            counts once.
        missing: the share of the true edges that were never recorded, as in `optimize_removal`.
        outcome: what counts as damage, as in `optimize_removal`.
        transmission: for outbreaks, the chance that an edge transmits.
        costs: what removing a node costs, as in `optimize_removal`.
        budget: O_D and O_K compare the set with removals by degree within this budget. By
            default it is what the set costs.
        seed: fixes the draws.
        executor: a `concurrent.futures` executor or a Dask client, in place of threads.

    Returns:
        The set as a plan.

    Raises:
        MultirankError: if a node is unknown, or an option is out of range or has no meaning.

    Warns:
        MultirankWarning: as in `optimize_removal`, or if the nodes cost more than the budget.

    Example:
        >>> import multirank_core as mr
        >>> net, goals = mr.load_example("florentine"), Goals(destroy=["marriage"])
        >>> evaluate_removal(net, goals, ["Medici", "Guadagni"]).sizes
        {'marriage': 7.0}
    """
    question = Question(
        net,
        goals,
        missing=missing,
        outcome=outcome,
        transmission=transmission,
        costs=costs,
        budget=budget,
        seed=seed,
    )
    nodes = checks.one_or_many(nodes)
    chosen = question.flags(nodes)
    question.refuse_sources(chosen)
    result = forecast_for(question, chosen[None], executor)
    [plan] = result.plans
    if budget is not None and plan.cost > budget * (1 + ROUNDING):
        result.notes.append(
            Advice(
                f"These nodes cost {plan.cost:g}, which is over the budget of {budget:g}, so O_D "
                "and O_K compare them with smaller sets.",
                "Leave the budget out, or give fewer nodes.",
                option="budget",
                nearest=plan.cost,
            )
        )
    _warn(net.index_notes(nodes) + result.notes)
    return plan


def fewest_removals(
    net: Multiplex,
    goals: Goals,
    target: PerLayer = Question.target,
    seed: int = Question.seed,
    *,
    costs: Costs | None = None,
    missing: PerLayer = Question.missing,
    outcome: OutcomeChoice = Question.outcome,
    transmission: PerLayer | None = None,
    protect: Nodes = (),
    force: Nodes = (),
    keep_at_least: Mapping[str, float] | None = None,
    effort: float = Question.effort,
    executor: Executor | None = None,
) -> Plan:
    """Search for the smallest set that brings every destroyed layer down to a target.

    Args:
        net: the network.
        goals: the layers to destroy, and any to keep. Those to keep count through `keep_at_least`,
            and between equally small sets.
        target: the most that a destroyed layer's outcome may be, as a share of N (for "pairs", of
            all pairs; for "weight", of the layer's total): one share, or a mapping by layer. A
            component may always have one node.
        seed: with `effort`, fixes the result.
        costs: what removing a node costs, as in `optimize_removal`. The cheapest set is sought.
        missing: the share of the true edges that were never recorded, as in `optimize_removal`.
            The target then holds on average and, but for outbreaks, in nine complete networks
            of ten.
        outcome: what counts as damage, as in `optimize_removal`.
        transmission: for outbreaks, the chance that an edge transmits.
        protect: nodes, by name or index, that the plan does not remove.
        force: nodes that the plan removes.
        keep_at_least: for kept layers, the share of the intact outcome that must remain.
        effort: scales the length of the search.
        executor: a `concurrent.futures` executor or a Dask client, in place of threads.

    Returns:
        The plan. Its scores compare it with removals by degree at the same cost.

    Raises:
        MultirankError: if no layer is destroyed, if an option is out of range or has no meaning,
            or if no set reaches the target within the constraints.

    Warns:
        MultirankWarning: as in `optimize_removal`, or if the target is less than one node.

    Example:
        >>> import multirank_core as mr
        >>> net = mr.load_example("florentine")
        >>> plan = fewest_removals(net, Goals(destroy=["marriage"]), target=0.2)
        >>> len(plan.removed), plan.sizes["marriage"] <= 3
        (4, True)
    """
    question = Question(
        net,
        goals,
        target=target,
        seed=seed,
        costs=costs,
        missing=missing,
        outcome=outcome,
        transmission=transmission,
        protect=protect,
        force=force,
        keep_at_least=keep_at_least,
        effort=effort,
    )
    _refuse_promoting(goals)
    result = solve_fewest(question, executor)
    _warn(result.notes)
    return result.plans[0]


def optimize_order(
    net: Multiplex,
    goals: Goals,
    w: float = Question.w,
    seed: int = Question.seed,
    *,
    costs: Costs | None = None,
    missing: PerLayer = Question.missing,
    outcome: OutcomeChoice = Question.outcome,
    transmission: PerLayer | None = None,
    protect: Nodes = (),
    force: Nodes = (),
    effort: float = Question.effort,
    layer_weights: Mapping[str, float] | None = None,
    executor: Executor | None = None,
) -> Ints:
    """Search for an order of all nodes that is good at every budget.

    The search lowers w times the area under each destroyed layer's `removal_curves`, less 1 - w
    times the area under each kept layer's.

    Args:
        net: the network.
        goals: the layers to destroy, and any to keep.
        w: the weight on destroying. With no layer to keep, it has no effect.
        seed: with `effort`, fixes the result.
        costs: what removing a node costs, as in `optimize_removal`. The curves then run over the
            cost so far, and not over the number of nodes.
        missing: the share of the true edges that were never recorded, as in `optimize_removal`.
        outcome: what counts as damage, as in `optimize_removal`.
        transmission: for outbreaks, the chance that an edge transmits.
        protect: nodes, by name or index, that go last.
        force: nodes that go first.
        effort: scales the length of the search.
        layer_weights: a further weight for some layers' areas, by name.
        executor: a `concurrent.futures` executor or a Dask client, in place of threads.

    Returns:
        The N indices into `net.nodes`, in the order of removal.

    Raises:
        MultirankError: if no layer is destroyed, or an option is out of range or has no meaning.

    Warns:
        MultirankWarning: if some nodes lack the attribute that `costs` names.

    Example:
        >>> import multirank_core as mr
        >>> net = mr.load_example("florentine")
        >>> net.names_of(optimize_order(net, Goals(destroy=["marriage"]))[:1])
        ['Medici']
    """
    question = Question(
        net,
        goals,
        w=w,
        seed=seed,
        costs=costs,
        missing=missing,
        outcome=outcome,
        transmission=transmission,
        protect=protect,
        force=force,
        effort=effort,
        layer_weights=layer_weights,
    )
    _refuse_promoting(goals)
    order = solve_order(question, executor)
    _warn(question.notes)
    return order


def _refuse_promoting(goals: Goals) -> None:
    if goals.promote:
        raise InputError(
            "This function only removes nodes, and the goals promote a layer. Call optimize_seeds, "
            "or leave out the layers to promote."
        )


def _front_notes(question: Question, front: Front, executor: Executor | None) -> list[str]:
    return front.notes + chance_notes(question, question.flags(front.plans[-1].removed), executor)


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        warnings.warn(note, MultirankWarning, stacklevel=3)
