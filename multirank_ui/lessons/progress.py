"""How far a learner has come. It is theirs alone, so no link or saved file holds it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from multirank_ui.lessons.challenges import CHALLENGES, Answer


@dataclass
class Progress:
    """Each field is by the name of a challenge or a lesson."""

    chosen: dict[str, tuple[str, ...]] = field(default_factory=dict)  # what is on the board now
    checked: dict[str, list[Answer]] = field(default_factory=dict)  # in the order of trying
    given_up: set[str] = field(default_factory=set)  # where the answer was asked for
    guesses: dict[str, str] = field(default_factory=dict)

    def answer(self, name: str) -> Answer:
        """Return the nodes that are chosen on a challenge's board."""
        return tuple(sorted(self.chosen.get(name, ())))

    def play(
        self, name: str, move: Callable[[Iterable[str]], tuple[str, ...]], *, is_checked: bool
    ) -> None:
        """Make a move, which turns the chosen nodes into others, and perhaps check the result."""
        self.chosen[name] = move(self.chosen.get(name, ()))
        if is_checked:
            self.checked.setdefault(name, []).append(self.answer(name))

    def is_solved(self, name: str) -> bool:
        """Return whether any answer that was checked is a best one."""
        return any(CHALLENGES[name].is_solved_by(answer) for answer in self.checked.get(name, ()))

    @property
    def solutions(self) -> dict[str, str]:
        """A best answer to each solved challenge, as its letters."""
        return {
            name: "".join(answer)
            for name, answers in self.checked.items()
            for answer in answers
            if CHALLENGES[name].is_solved_by(answer)
        }

    def restore(self, solutions: Mapping[str, str]) -> None:
        """Take the `solutions` of an earlier visit, as far as they still solve their challenges."""
        for name, letters in solutions.items():
            is_news = name in CHALLENGES and not self.is_solved(name)
            if is_news and CHALLENGES[name].is_solved_by(letters):
                self.checked.setdefault(name, []).insert(0, tuple(sorted(letters)))
