"""The paper's results as short lessons. The Learn page shows them; `multirank reproduce` saves them."""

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

MISPRINTS = r"""
| Where | The paper prints | MultiRank uses |
|---|---|---|
| Correlation for a given $D$ | $\rho = \sin(\frac{\pi}{4}(1 - D))$ | $\rho = \cos(\pi D)$. The printed form turns $D = 0$ into 0.24. |
| $O_D$ and $O_K$ | two fractions by which 0 would be best | the two exchanged, so that 1 is best, as its text says |
| Their range | between 0 and 1 | no bound: a good plan beats degree order, and scores above 1 |
| The insertion search | never worse than Borda | the better of the two, because on rare inputs it is worse |
| Kemeny distance with ties | breaks the triangle inequality | it is a true distance, and the inequality holds |
| Scale-free degrees | a sum from 0, and $L$ for the number of links | a sum from 1, and $cN/2$ links |
| Mixed layer types | one case is both the easiest and the hardest | destroying SF and keeping ER is easiest; the reverse is meant as hardest |
"""
