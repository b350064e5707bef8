"""The lessons, in the order of the Learn page, by their names in links."""

from pathlib import Path

from multirank_ui.lessons import agreement, removal, worked_example
from multirank_ui.lessons.lesson import Lesson

LESSONS: dict[str, Lesson] = {
    "six-nodes": worked_example.LESSON,
    "table-1": agreement.TABLE_1,
    "figure-1": agreement.FIGURE_1,
    "figure-2": agreement.FIGURE_2,
    "figure-3": removal.FIGURE_3,
    "figure-4": removal.FIGURE_4,
    "figure-5": removal.FIGURE_5,
    "figure-6": removal.FIGURE_6,
}
MISPRINTS = Path(__file__).with_name("misprints.md").read_text(encoding="utf-8")
