"""The aims on offer, in the order of the menu."""

from multirank_ui.aims.aim import Aim
from multirank_ui.aims.break_apart import BreakApart
from multirank_ui.aims.reduce import Reduce
from multirank_ui.aims.stop import Stop
from multirank_ui.aims.tell import Tell

PAPERS_AIM = BreakApart()  # which holds until someone chooses an aim
AIMS: dict[str, Aim] = {aim.name: aim for aim in (Stop(), Reduce(), PAPERS_AIM, Tell())}
