"""From files to a `Multiplex`, with an account of how they were understood.

`files` unpacks what is given, and `formats` parses each file. `tables` decides what each table and
each of its columns is. All of them feed the `builder`, and `assembly` makes the network from that.
The `report` keeps the notes and the doubts, and `options` declares what a user can overrule.

Programs call `read_multiplex`, which raises or warns when it is in doubt. An interface calls
`read_draft`, which returns the doubts and any refusal as values to show and to correct.
"""

from multirank_core.readers.drafts.corrections import Corrections
from multirank_core.readers.drafts.draft import Draft, Problem, read_draft
from multirank_core.readers.drafts.roles import ROLES, Role
from multirank_core.readers.drafts.views import SampleEdge, TableView
from multirank_core.readers.files import File, add_files, base_name, is_saved_analysis
from multirank_core.readers.formats.native import guard
from multirank_core.readers.options import OPTIONS, SHAPES, Option
from multirank_core.readers.read import read_multiplex
from multirank_core.readers.report import SET_ASIDE, Choice, Doubt, as_python, asking
from multirank_core.readers.scores import Scores, read_scores

__all__ = [
    "OPTIONS",
    "ROLES",
    "SET_ASIDE",
    "SHAPES",
    "Choice",
    "Corrections",
    "Doubt",
    "Draft",
    "File",
    "Option",
    "Problem",
    "Role",
    "SampleEdge",
    "Scores",
    "TableView",
    "add_files",
    "as_python",
    "asking",
    "base_name",
    "guard",
    "is_saved_analysis",
    "read_draft",
    "read_multiplex",
    "read_scores",
]
