"""The changes that a user can make.

An edit is a function from one workspace to an `Edited`: the next workspace, with a sentence for
whatever had to be reset. Choices that still fit are kept. An edit that cannot be made raises a
`MultirankError`, and so changes nothing.
"""

from multirank_ui.workspace.edits.choices import (
    change,
    change_views,
    choose_aim,
    choose_layers,
    give_costs,
    give_scores,
)
from multirank_ui.workspace.edits.files import (
    accept_draft,
    add_files,
    correct,
    discard_draft,
    take_files,
    tidy,
)
from multirank_ui.workspace.edits.finishing import Edit, Edited, has_outdated_plan, largest_distance
from multirank_ui.workspace.edits.networks import (
    choose_network,
    open_lesson,
    open_link,
    open_saved,
    return_to,
    set_layer_count,
)

__all__ = [
    "Edit",
    "Edited",
    "accept_draft",
    "add_files",
    "change",
    "change_views",
    "choose_aim",
    "choose_layers",
    "choose_network",
    "correct",
    "discard_draft",
    "give_costs",
    "give_scores",
    "has_outdated_plan",
    "largest_distance",
    "open_lesson",
    "open_link",
    "open_saved",
    "return_to",
    "set_layer_count",
    "take_files",
    "tidy",
]
