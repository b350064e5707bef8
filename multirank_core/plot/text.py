"""Names as they appear in a figure: whole where there is room, and never read as markup."""

import html
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

_SEPARATOR = re.compile(r"[\s_./:-]")
_WORD = re.compile(r"[^ _/-]*[_/-]? ?")  # with whatever ends it
_SHORTEST_PREFIX = 5  # Dropping less saves no room worth the loss.
_SHORTEST_BEFORE_CODES = 15
_WIDTH_PER_CHARACTER = 0.55  # in font sizes, for a little more than the average letter


def escape(text: object) -> str:
    """Return text that Plotly shows as it is. It would render HTML, %{fields} and $formulas$."""
    return html.escape(str(text), quote=False).replace("%{", "&#37;{").replace("$", "&#36;")


def without_shared_prefix(names: Sequence[str]) -> list[str]:
    """Drop the words that all the names start with, as in "ward_nurse_1" and "ward_porter_2".

    The prefix stays if only numbers or letters would be left, unless it is long.
    """
    if len(names) < 2:
        return list(names)
    # What the first and the last name in sorted order share, all the names share.
    first, last = min(names), max(names)
    word_ends = [separator.end() for separator in _SEPARATOR.finditer(first)]
    length = max((end for end in word_ends if last.startswith(first[:end])), default=0)
    rests = [name[length:] for name in names]
    are_codes = all(rest.isdigit() or len(rest) <= 2 for rest in rests)
    shortest = _SHORTEST_BEFORE_CODES if are_codes else _SHORTEST_PREFIX
    return rests if length >= shortest and all(rests) else list(names)


def wrap(name: str, width: int, most_lines: int = 3) -> list[str]:
    """Break a name into lines of at most `width` characters, between words if it can.

    A name that does not fit loses its middle, since long names tend to differ at their ends.
    """
    lines = [""]
    for word in _WORD.findall(" ".join(name.split())):
        for start in range(0, len(word.rstrip()), width):  # A word too long for a line is cut up.
            piece = word[start : start + width]
            if lines[-1] and len(lines[-1] + piece.rstrip()) > width:
                lines.append("")
            lines[-1] += piece
        if word.endswith(" ") and not lines[-1].endswith(" "):
            lines[-1] += " "
    lines = [line.rstrip() for line in lines]
    if len(lines) <= most_lines:
        return lines
    if most_lines == 1:
        return [f"{name[: width // 2]}…{name[1 - width // 2 :]}"]
    return [*lines[: most_lines - 1], f"…{lines[-1][1 - width :]}"]


def fits(name: str, width: int, most_lines: int) -> bool:
    """Say whether a name can be wrapped to this size without cutting any word."""
    longest_word = max(len(word.rstrip()) for word in _WORD.findall(name))
    return longest_word <= width and len(wrap(name, width, len(name) + 1)) <= most_lines


def thinned(labels: list[str], room: float, needed: float) -> list[str]:
    """Blank out enough of an axis's labels that each of the rest has the pixels it needs."""
    step = math.ceil(needed / max(room, 0.1))
    return [label if index % step == 0 else "" for index, label in enumerate(labels)]


def label(name: str, width: int, most_lines: int = 3) -> str:
    """Return a name wrapped and escaped for Plotly."""
    return "<br>".join(map(escape, wrap(name, width, most_lines)))


def width_of(words: str, font_size: float) -> float:
    """Estimate the width of some text in pixels. Only a browser could measure it."""
    n_capitals = sum(map(str.isupper, words))
    n_double = sum(unicodedata.east_asian_width(character) in "WF" for character in words)
    return (len(words) + 0.3 * n_capitals + 0.9 * n_double) * font_size * _WIDTH_PER_CHARACTER


def widest(names: Iterable[str], font_size: float) -> float:
    """Estimate the width in pixels of the widest of some names."""
    return max(width_of(name, font_size) for name in names)


def characters_in(width: float, font_size: float) -> int:
    """Estimate how many characters fit in a width in pixels."""
    return max(4, int(width / (font_size * _WIDTH_PER_CHARACTER)))
