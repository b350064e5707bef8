"""The list of outcomes, and the way from a user's `outcome` to the measures of the layers."""

from collections.abc import Callable, Mapping, Sequence

from multirank_core._support import checks, phrases
from multirank_core.errors import InputError
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex
from multirank_core.removal.measures.contract import Measure, Request
from multirank_core.removal.measures.joined import JoinedComponent
from multirank_core.removal.measures.largest import LARGEST, LargestComponent
from multirank_core.removal.measures.message import MESSAGE, promoted_spread
from multirank_core.removal.measures.mutual import MutualComponent
from multirank_core.removal.measures.outbreak import UniformOutbreak
from multirank_core.removal.measures.pairs import ConnectedPairs
from multirank_core.removal.measures.spread import SPREAD, blocked_spread
from multirank_core.removal.measures.weight import WeightLeft
from multirank_core.removal.spread import Spread

# The outcomes that are asked for by name. The other two are asked for with a `Spread`.
_NAMED: tuple[type[Measure], ...] = (
    LargestComponent,
    ConnectedPairs,
    UniformOutbreak,
    MutualComponent,
    JoinedComponent,
    WeightLeft,
)
MEASURES = {kind.outcome.name: kind for kind in _NAMED}
OUTCOMES = {name: kind.outcome for name, kind in MEASURES.items()}

OutcomeChoice = str | Spread | Mapping[str, str | Spread]
PerLayer = float | Mapping[str, float]
_Choice = type[Measure] | Spread


def for_each_layer(given: object, layer_names: Sequence[str], default: object) -> dict[str, object]:
    """Return a value by layer, from one value for all or a mapping that may leave some out."""
    if not isinstance(given, Mapping):
        return dict.fromkeys(layer_names, given)
    for name in given:
        checks.choice("layer", name, layer_names)
    return {name: given.get(name, default) for name in layer_names}


def chosen_measures(
    network: Callable[[], Multiplex],
    layer_names: Sequence[str],
    goals: Goals,
    outcome: OutcomeChoice,
    transmission: PerLayer | None,
) -> tuple[Measure, ...]:
    """Return the measures that cover the layers with a goal, in the order of their first layers."""
    names = goals.layers_with_goal(layer_names)
    choices = _choices_by_layer(outcome, layer_names, goals)
    transmissions = for_each_layer(transmission, layer_names, None)
    if transmission is not None and UniformOutbreak not in choices.values():
        raise InputError(
            "A transmission has a meaning only for outbreaks. Leave it out, or choose the "
            "outcome 'outbreak'. A Spread takes its own, as Spread(transmission=0.01)."
        )
    measures = []
    for group in _groups(names, choices, goals):
        request = Request(
            network=network,
            layer_names=group,
            rows=tuple(names.index(name) for name in group),
            destroyed=group[0] in goals.destroy,
            transmission=transmissions[group[0]],
        )
        measures.append(_measure_for(request, choices[group[0]], goals))
    return tuple(measures)


def _choices_by_layer(
    outcome: OutcomeChoice, layer_names: Sequence[str], goals: Goals
) -> dict[str, _Choice]:
    if isinstance(outcome, str) and outcome in (SPREAD.name, MESSAGE.name):
        raise InputError("Give a spread as outcome=Spread(...), such as Spread(untreated=0.25).")
    if isinstance(outcome, Spread):
        if not goals.destroy and not goals.promote:
            raise InputError(
                "A Spread applies to layers to destroy or to promote, and there are none. To "
                "judge a kept layer by it, give the outcome as a mapping by layer."
            )
        outcome = dict.fromkeys(goals.destroy + goals.promote, outcome)
    choices: dict[str, _Choice] = {}
    for name, given in for_each_layer(outcome, layer_names, LARGEST.name).items():
        if isinstance(given, Spread):
            choices[name] = given
        else:
            choices[name] = MEASURES[checks.choice("outcome", given, MEASURES)]
    return choices


def _groups(
    names: Sequence[str], choices: Mapping[str, _Choice], goals: Goals
) -> list[tuple[str, ...]]:
    """Return the layers behind each figure. To share one, they need one goal and one outcome."""
    groups: dict[object, list[str]] = {}
    for name in names:
        choice = choices[name]
        joins_layers = isinstance(choice, Spread) or choice.outcome.joins_layers
        key = (choice, name in goals.destroy) if joins_layers else name
        groups.setdefault(key, []).append(name)
    return [tuple(group) for group in groups.values()]


def _measure_for(request: Request, choice: _Choice, goals: Goals) -> Measure:
    first_layer = request.layer_names[0]
    promoted = first_layer in goals.promote
    if not isinstance(choice, Spread):
        if promoted:
            raise InputError(
                f"To promote {phrases.quote(first_layer)}, say how the message spreads: give an "
                "outcome such as Spread(transmission=0.1) or Spread(untreated=0.1)."
            )
        return choice.create(request)

    for_each_layer(choice.transmission, request.network().layer_names, None)  # checks the names
    if not promoted:
        return blocked_spread(request, choice)
    if len(request.network().indices_of(choice.sources)) and not goals.destroy:
        raise InputError(
            "A message starts at the chosen nodes, so `sources` has no meaning here. To make some "
            "nodes seeds in any case, give them as `force`."
        )
    return promoted_spread(request, choice)
