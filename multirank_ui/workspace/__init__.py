"""All that a user has given or chosen, as one frozen value.

`edits` make the next workspace from the last, and `history` keeps them for Undo. `link` and `saved`
write a workspace out and read it back, and `released` translates what earlier releases wrote.
"""

from multirank_ui.workspace.settings import Settings
from multirank_ui.workspace.uploads import Reading, Upload
from multirank_ui.workspace.value import Workspace
from multirank_ui.workspace.views import Views

__all__ = ["Reading", "Settings", "Upload", "Views", "Workspace"]
