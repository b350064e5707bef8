"""Puzzles that each teach one idea, and are small enough to solve by trying every answer."""

from multirank_ui.lessons.challenges.catalogue import CHALLENGES
from multirank_ui.lessons.challenges.challenge import Answer, Challenge, lettered_network

__all__ = ["CHALLENGES", "Answer", "Challenge", "lettered_network"]
