"""Make a workspace fit its network, by leaving out whatever names something that is not there."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any

import pandas as pd

from multirank_core.toolkit import phrases
from multirank_ui.aims import AIMS
from multirank_ui.workspace import node_rules
from multirank_ui.workspace.declaring import ATTRIBUTE, OWN_SCORE
from multirank_ui.workspace.settings import LAYER_LISTS, NODE_LISTS, Names
from multirank_ui.workspace.value import Workspace


def fitted(workspace: Workspace) -> tuple[Workspace, list[str]]:
    """Return the workspace that fits, and what the network lacks, such as "layer 'work'"."""
    if workspace.awaits_file:  # a link's settings wait for its file
        return workspace, []
    fitter = _Fitter(workspace)
    fitter.fit_tidying()
    fitter.fit_goals()
    fitter.fit_ranking()
    fitter.fit_nodes()
    fitter.fit_groups()
    fitter.fit_period()
    fitter.fit_budget()
    return fitter.workspace, list(dict.fromkeys(fitter.lacking))


class _Fitter:
    """Fits one group of settings after another, and notes each thing that it leaves out."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.lacking: list[str] = []

    def fit_tidying(self) -> None:
        upload, settings = self.workspace.upload_in_use, self.workspace.settings
        if upload is None:
            return
        in_files = upload.whole.layer_names
        if settings.use_layers is not None:
            self._set(use_layers=self._existing(settings.use_layers, in_files, "layer") or None)
        self._set(rename_layers=self._for_layers(settings.rename_layers, in_files))

    def fit_goals(self) -> None:
        settings, outline = self.workspace.settings, self.workspace.outline
        given = {name: getattr(settings, name) for name in LAYER_LISTS}
        lists = {
            name: self._existing(layers, outline.layer_names, "layer")
            for name, layers in given.items()
            if layers is not None
        }
        self._set(**lists)
        # An aim that has lost its last layer is better off with its defaults than with no goals.
        aim = self.workspace.aim
        own = [side.setting for side in aim.sides]
        if any(given[name] for name in own) and not any(lists.get(name) for name in own):
            self._set(**dict.fromkeys(own))

        kept_by_some_aim = [
            name
            for aim in AIMS.values()
            for side, layers in aim.layers(self.workspace.settings, outline).items()
            for name in layers
            if side.goal == "keep"
        ]
        self._set(
            keep_at_least=self._for_layers(settings.keep_at_least, kept_by_some_aim, "kept layer")
        )

    def fit_ranking(self) -> None:
        settings, layer_names = self.workspace.settings, self.workspace.outline.layer_names
        if settings.centrality and not self._has_numbers(settings.centrality):
            self._set(centrality=None)
        own = self._for_layers(settings.layer_centrality, layer_names)
        self._set(
            layer_centrality=tuple(pair for pair in own if self._has_numbers(pair[1])),
            layer_weights=self._for_layers(settings.layer_weights, layer_names),
        )

    def fit_nodes(self) -> None:
        settings = self.workspace.settings
        for name in NODE_LISTS:
            if nodes := getattr(settings, name):
                self._set(**{name: self._existing(nodes, self._node_names, "node")})
        if self.workspace.settings.plan != settings.plan:  # a part of a plan is no plan
            self._set(plan=None)
        for name in ("protect_where", "force_where"):
            self._set(**{name: tuple(filter(self._is_met, getattr(settings, name)))})
        selected = self.workspace.views.node
        if selected and not self._existing([selected], self._node_names, "node"):
            self.workspace = replace(self.workspace, views=replace(self.workspace.views, node=""))

    def fit_groups(self) -> None:
        importance, group_by = self.workspace.settings.importance, self.workspace.settings.group_by
        fits = self._has_numbers if importance.startswith(ATTRIBUTE) else self._is_met
        if importance and not fits(importance):
            self._set(importance="")
        if group_by and not self._holds(group_by in self._attributes, "attribute", group_by):
            self._set(group_by="")

    def fit_period(self) -> None:
        settings, net = self.workspace.settings, self.workspace.given_network
        period = settings.start or settings.stop
        if period and not self._holds(bool(net and net.time_span), "time", period):
            self._set(start="", stop="")

    def fit_budget(self) -> None:
        if not self._has_numbers(self.workspace.settings.costs):
            self._set(costs="", budget=None)  # or the total would pass for a count
        settings = self.workspace.settings
        if settings.budget is None or settings.costs:
            return
        is_count = settings.budget % 1 == 0 and settings.budget <= self.workspace.outline.n_nodes
        if not is_count:
            self.lacking.append(f"set of {settings.budget:g} nodes")
            self._set(budget=None)

    def _set(self, **changes: Any) -> None:
        self.workspace = self.workspace.with_settings(**changes)

    def _holds(self, is_there: bool, what: str, name: str) -> bool:
        if not is_there:
            self.lacking.append(f"{what} {phrases.quote(name)}")
        return is_there

    def _existing(self, names: Iterable[str], known: Iterable[str], what: str) -> Names:
        known = set(known)
        return tuple(name for name in names if self._holds(name in known, what, name))

    def _for_layers(
        self, pairs: Iterable[tuple[str, Any]], known: Iterable[str], what: str = "layer"
    ) -> tuple[tuple[str, Any], ...]:
        values = dict(pairs)
        return tuple((layer, values[layer]) for layer in self._existing(values, known, what))

    def _has_numbers(self, choice: str) -> bool:
        """Return whether a choice of centrality or of costs has the column that it names."""
        if choice.startswith(ATTRIBUTE):
            title = choice.removeprefix(ATTRIBUTE)
            is_numeric = title in node_rules.numeric(self._attributes)
            return self._holds(is_numeric, "numeric attribute", title)
        if choice.startswith(OWN_SCORE):
            column = choice.removeprefix(OWN_SCORE)
            return self._holds(column in self.workspace.scores, "score column", column)
        return True

    def _is_met(self, rule: str) -> bool:
        is_met = bool(node_rules.matching(rule, self._attributes).any())
        return self._holds(is_met, "node with", rule)

    # These two are made on first use, since most settings name no node.

    @cached_property
    def _attributes(self) -> pd.DataFrame:
        net = self.workspace.given_network
        return net.node_attributes if net else pd.DataFrame()

    @cached_property
    def _node_names(self) -> Names:
        net = self.workspace.given_network
        return net.nodes if net else tuple(map(str, range(self.workspace.settings.n_nodes)))
