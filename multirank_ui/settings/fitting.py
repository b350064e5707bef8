"""Settings made to fit a network: whatever names something that is not there is left out."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache

import pandas as pd

from multirank_core import Multiplex, load_example
from multirank_core._support import phrases
from multirank_ui.settings import ATTRIBUTE, OWN_SCORE, Settings, node_rules


def fitted(
    settings: Settings,
    layer_names: Sequence[str],
    upload: Multiplex | None,
    score_names: Collection[str],
) -> tuple[Settings, list[str]]:
    """The settings that fit, and what was left out.

    A budget that counts nodes becomes f, so that the two never disagree.
    """
    dropped: list[str] = []
    nodes = cache(lambda: _nodes(settings, upload))  # most settings name no node

    def stays(fits: object, what: str, name: str) -> bool:
        if not fits:
            dropped.append(f"{what} {phrases.quote(name)}")
        return bool(fits)

    def is_layer(name: str) -> bool:
        return stays(name in layer_names, "layer", name)

    def has_numbers(choice: str) -> bool:
        if (title := choice.removeprefix(ATTRIBUTE)) != choice:
            return stays(title in node_rules.numeric(nodes()), "numeric attribute", title)
        column = choice.removeprefix(OWN_SCORE)
        return column == choice or stays(column in score_names, "score column", column)

    def existing(names: tuple[str, ...]) -> tuple[str, ...]:
        known = set(nodes().index.tolist()) if names else set()
        return tuple(name for name in names if stays(name in known, "node", name))

    def met(rules: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(
            x for x in rules if stays(node_rules.matching(x, nodes()).any(), "node with", x)
        )

    fit = settings
    if fit.destroy is not None or fit.keep is not None:
        destroy, keep = (tuple(filter(is_layer, side)) for side in fit.sides(()))
        lost_all = bool(dropped) and not destroy + keep
        fit = replace(fit, destroy=None if lost_all else destroy, keep=None if lost_all else keep)
    kept = () if fit.promotes else fit.sides(layer_names)[1]
    fit = replace(
        fit,
        centrality=fit.centrality if has_numbers(fit.centrality) else "degree",
        layer_centrality=tuple(
            (name, how) for name, how in fit.layer_centrality if is_layer(name) and has_numbers(how)
        ),
        layer_weights=tuple(x for x in fit.layer_weights if is_layer(x[0])),
        keep_at_least=tuple(
            x for x in fit.keep_at_least if stays(x[0] in kept, "kept layer", x[0])
        ),
        protect=existing(fit.protect),
        force=existing(fit.force),
        remove=existing(fit.remove),
        sources=existing(fit.sources),
        protect_where=met(fit.protect_where),
        force_where=met(fit.force_where),
    )
    if period := fit.start or fit.stop:
        net = given_network(fit, upload)
        if not stays(net and net.time_span, "time", period):
            fit = replace(fit, start="", stop="")
    if not has_numbers(fit.costs):
        fit = replace(fit, costs="", budget=None)
    if not fit.costs and (count := fit.budget) is not None:
        n = len(nodes())
        fits = stays(count <= n and count == int(count), "node count", f"{count:g}")
        fit = replace(fit.with_count(int(count), n) if fits else fit, budget=None)
    return fit, list(dict.fromkeys(dropped))


def given_network(settings: Settings, upload: Multiplex | None) -> Multiplex | None:
    """The example or the upload; None for a model, which would have to be generated."""
    if settings.source == "example":
        return load_example(settings.example)
    return upload if settings.source == "upload" else None


def _nodes(settings: Settings, upload: Multiplex | None) -> pd.DataFrame:
    """The attributes, by node name."""
    if net := given_network(settings, upload):
        return net.node_attributes
    return pd.DataFrame(index=pd.RangeIndex(settings.n_nodes).astype(str))
