"""What people come to do. Each aim is one module, and no page asks which aim it has."""

from multirank_ui.aims.aim import Action, Aim, Outline, Side
from multirank_ui.aims.catalogue import AIMS, PAPERS_AIM

__all__ = ["AIMS", "PAPERS_AIM", "Action", "Aim", "Outline", "Side"]
