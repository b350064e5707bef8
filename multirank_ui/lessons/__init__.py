"""Puzzles to play, and the paper's results as lessons, for Learn and `multirank reproduce`."""

from multirank_ui.lessons.catalogue import LESSONS, MISPRINTS
from multirank_ui.lessons.challenges import CHALLENGES
from multirank_ui.lessons.progress import Progress

__all__ = ["CHALLENGES", "LESSONS", "MISPRINTS", "Progress"]
