"""Each page's switches. They choose what is shown, and change no result."""

from dataclasses import dataclass

from multirank_ui.picture import VIEWS as PICTURE_VIEWS
from multirank_ui.workspace import declaring as kinds
from multirank_ui.workspace.declaring import declarations, declare

TRADEOFF_VIEWS = ("curve", "nulls", "compare")
SWEEPS = ("f", "L", "D", "types")
IMAGE_FORMATS = ("png", "svg")
_SWITCH = kinds.switch()


@dataclass(frozen=True)
class Views:
    """Declaring a field here gives it a place in links and saved files."""

    # On every page.
    node: str = declare("", "the selected node", kinds.text())
    picture: str = declare("", "the picture's view", kinds.choice(("", *PICTURE_VIEWS)))
    image_format: str = declare("png", "the format of images", kinds.choice(IMAGE_FORMATS))
    layer: str = declare("", "the layer that is being edited", kinds.text())
    other_layer: str = declare("", "the layer that it is compared with", kinds.text())

    # Data.
    table: str = declare("", "the file on show", kinds.text())

    # Consensus.
    for_goals: bool = declare(True, "ranking for the goals", _SWITCH)
    ties: bool = declare(False, "showing what is down to ties", _SWITCH)
    methods: bool = declare(False, "comparing the methods", _SWITCH)
    pair: tuple[str, ...] = declare((), "the two layers on show", kinds.names("LAYERS"))

    # Removal.
    compare: tuple[str, ...] = declare(
        ("random", "alone"), "the curves to compare with", kinds.names("NAMES")
    )
    theory: bool = declare(True, "showing the theory", _SWITCH)

    # Trade-off.
    view: str = declare("curve", "the trade-off's view", kinds.choice(TRADEOFF_VIEWS))
    vary: str = declare("f", "the setting that is varied", kinds.choice(SWEEPS))

    # Plan and the Sandbox.
    explain_all: bool = declare(False, "explaining every node", _SWITCH)
    watch: str = declare("", "what spreads", kinds.choice(("", "outbreak", "message")))
    search: bool = declare(False, "searching for the best plans", _SWITCH)

    # Learn.
    lesson: str = declare("", "the lesson", kinds.text())
    lesson_options: tuple[tuple[str, str], ...] = declare((), "its options", kinds.pairs())
    full_size: bool = declare(False, "the paper's size", _SWITCH)


DECLARED_VIEWS = declarations(Views)
