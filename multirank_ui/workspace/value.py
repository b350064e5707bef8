"""The workspace, and what follows from it where the user has not chosen."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from multirank_core import Goals, Multiplex, load_example
from multirank_core.errors import InputError
from multirank_core.examples import EXAMPLES
from multirank_core.model import model_layer_names
from multirank_core.plans import USUAL_FRACTION
from multirank_core.readers import Scores
from multirank_core.removal import fraction_for, removal_count
from multirank_ui.aims import AIMS, PAPERS_AIM, Action, Aim, Outline, Side
from multirank_ui.workspace.settings import UNSET, Names, Settings
from multirank_ui.workspace.uploads import Awaited, Reading, Upload
from multirank_ui.workspace.views import Views

_BYTES_PER_CELL = 100  # of a table of scores or costs


@dataclass(frozen=True)
class Workspace:
    """Everything that a user has given or chosen. Pages, links and files all come from this."""

    settings: Settings = UNSET
    views: Views = field(default_factory=Views)
    upload: Upload | None = None
    draft: Reading | None = None  # files that wait beside the network in use, to be accepted
    awaited: Awaited = field(default_factory=Awaited)
    scores: Scores = field(default_factory=dict)
    cost_table: Mapping[str, float] = field(default_factory=dict)

    def with_settings(self, **changes: Any) -> "Workspace":
        """Return it with other settings, as they are. A user's changes go through `edits`."""
        return replace(self, settings=replace(self.settings, **changes))

    # The network.

    @property
    def upload_in_use(self) -> Upload | None:
        """The upload, unless a model or an example is analysed instead."""
        return self.upload if self.settings.source == "upload" else None

    @property
    def awaits_file(self) -> bool:
        """Whether the network is to be an upload, and none has been given."""
        return self.settings.source == "upload" and self.upload is None

    @property
    def given_network(self) -> Multiplex | None:
        """The example, or the tidied upload, over all its time. A model would have to be made."""
        if self.settings.source == "example":
            return load_example(self.settings.example)
        if upload := self.upload_in_use:
            return upload.network(self.settings)
        return None

    @property
    def outline(self) -> Outline:
        """What is known of the network at once, even if a model is infeasible."""
        if self.awaits_file:
            raise InputError("This analysis needs a file. Upload it to continue.")
        settings, net = self.settings, self.given_network
        names = net.layer_names if net else model_layer_names(len(settings.layers))
        half = max(1, len(names) // 2)
        destroy, keep, f = names[:half], names[half:], USUAL_FRACTION
        if settings.source == "example":
            example = EXAMPLES[settings.example]
            destroy, keep, f = example.goals.destroy, example.goals.keep, example.f
        return Outline(
            layer_names=names,
            n_nodes=net.n_nodes if net else settings.n_nodes,
            net=net,
            is_upload=settings.source == "upload",
            usual_destroy=destroy,
            usual_keep=keep,
            usual_f=f,
        )

    # The question.

    @property
    def aim(self) -> Aim:
        """The chosen aim, or else the paper's."""
        return AIMS[self.settings.aim] if self.settings.aim else PAPERS_AIM

    @property
    def layers(self) -> dict[Side, Names]:
        """The aim's two lists of layers. Either may be empty."""
        return self.aim.layers(self.settings, self.outline)

    @property
    def goals(self) -> Goals:
        """The layers' goals, as the library takes them."""
        return Goals(**{side.goal: names for side, names in self.layers.items()})

    @property
    def action(self) -> Action:
        """What is done to the chosen nodes."""
        return self.aim.action(self.settings, self.layers)

    @property
    def has_two_goals(self) -> bool:
        """Whether there is anything for w to weigh."""
        return all(self.layers.values())

    @property
    def f(self) -> float:
        """The fraction of the nodes that is chosen."""
        settings = self.settings
        if settings.budget is not None and not settings.costs:
            return fraction_for(int(settings.budget), self.outline.n_nodes)
        if settings.f is not None:
            return settings.f
        if settings.aim is None:
            return self.outline.usual_f
        return self.aim.usual_fraction(self.outline)

    @property
    def count(self) -> int:
        """The number of nodes that f stands for."""
        return removal_count(self.f, self.outline.n_nodes)

    @property
    def centrality(self) -> str:
        """The chosen centrality, or else the one that suits the aim."""
        if self.settings.centrality:
            return self.settings.centrality
        with_goal = tuple(name for names in self.layers.values() for name in names)
        return self.aim.usual_centrality(self.settings, self.outline, with_goal)

    @property
    def missing(self) -> float:
        """The share of the true edges that is taken to be missing."""
        return self.settings.missing or 0.0

    @property
    def floors(self) -> dict[str, float]:
        """The share that must be kept of each layer, among those that this aim keeps."""
        kept = [
            name for side, names in self.layers.items() if side.goal == "keep" for name in names
        ]
        return {name: share for name, share in self.settings.keep_at_least if name in kept}

    @property
    def is_question_open(self) -> bool:
        """Whether the user has given a network, but has not yet said what to do with it."""
        stated = ("aim", "destroy", "keep", "outcome", "question", "target", "budget", "remove")
        is_unset = all(getattr(self.settings, name) == getattr(UNSET, name) for name in stated)
        return is_unset and self.upload_in_use is not None

    # For the history.

    @property
    def bulk(self) -> dict[int, int]:
        """Roughly the bytes of each large part, by its identity, since workspaces share them."""
        n_scores = sum(map(len, self.scores.values()))
        sizes = {
            id(self.scores): _BYTES_PER_CELL * n_scores,
            id(self.cost_table): _BYTES_PER_CELL * len(self.cost_table),
            id(self.settings.remove): 8 * len(self.settings.remove),
        }
        for part in (self.upload, self.draft):
            if part:
                sizes[id(part)] = part.size
        return sizes
