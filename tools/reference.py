"""Write docs/reference.md from the docstrings of the public interface."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import multirank_core as mr
from multirank_core import errors
from multirank_core.aggregation import Consensus
from multirank_core.plans import Backtest, Plan

PAGE = Path(__file__).resolve().parents[1] / "docs" / "reference.md"
RETURNED = {"The Consensus type": Consensus, "The Plan type": Plan, "The Backtest type": Backtest}
FIGURES = ("distances", "ranks", "removal", "tradeoff", "plan", "network")
REFUSALS = errors.InputError, errors.AmbiguousError, errors.LimitError, errors.UndefinedError
_TITLES = {"Args": "Parameters", "Raises": "Refusals", "Returns": "Result", "Warns": "Warnings"}
_HEADING = re.compile(r"^(Args|Attributes|Returns|Raises|Warns|Example):$", re.MULTILINE)
_INTRODUCTION = """\
# Reference

`make docs` writes this page from the docstrings; edit those, not this. The examples run as tests,
and need only `from multirank_core import *`. Every refusal is a `MultirankError`, and
`multirank_core.errors` has its four kinds. [The glossary](glossary.md) explains the terms.
"""


def sections(thing: Any) -> dict[str, str]:
    """Split a Google-style docstring by heading. The opening text has an empty heading."""
    opening, *rest = _HEADING.split(inspect.getdoc(thing) or "")
    bodies = (textwrap.dedent(body).strip() for body in rest[1::2])
    return {"": opening.strip()} | dict(zip(rest[::2], bodies, strict=True))


def entries(section: str) -> dict[str, str]:
    """Return the `name: text` items of a section. Indented lines continue an item."""
    items = (" ".join(item.split()).partition(": ") for item in re.split(r"\n(?=\S)", section))
    return {name: text for name, _, text in items if name}


def public_names() -> dict[str, Any]:
    """Return all that the page describes, by its title there."""
    exported = {name: getattr(mr, name) for name in mr.__all__}
    exported |= {f"plot.{name}": getattr(mr.plot, name) for name in FIGURES}
    return exported | RETURNED | {kind.__name__: kind for kind in REFUSALS}


def public_methods(owner: Any) -> Iterator[tuple[str, Any]]:
    """Yield the methods whose docstring has an example. The others serve the package itself."""
    for name in vars(owner) if inspect.isclass(owner) else ():
        member = getattr(owner, name, None)
        if not name.startswith("_") and callable(member) and "Example" in sections(member):
            yield name, member


def parameters(thing: Any) -> list[inspect.Parameter]:
    """Return the parameters that a caller passes."""
    return [given for given in inspect.signature(thing).parameters.values() if given.name != "self"]


def is_called_by_users(thing: Any) -> bool:
    """Say whether users call this themselves, and do not just receive or catch it."""
    raised = inspect.isclass(thing) and issubclass(thing, Exception)
    return not raised and thing not in (mr.Multiplex, *RETURNED.values())


def _signature(name: str, thing: Any) -> str:
    bare = inspect.Signature([given.replace(annotation=given.empty) for given in parameters(thing)])
    # A long grid of defaults is shown by its first two values and its last.
    text = re.sub(r"\(([\d.]+, [\d.]+), (?:[\d.]+, ){3,}([\d.]+)\)", r"(\1, ..., \2)", str(bare))
    return textwrap.fill(name + text, 96, subsequent_indent="    ", break_long_words=False)


def _anchor(title: str) -> str:
    return title.lower().replace(" ", "-").replace(".", "")


def _blocks(name: str, thing: Any, level: int) -> Iterator[str]:
    """Yield the paragraphs on one name, and then on its methods."""
    yield f"{'#' * level} {name}"
    if is_called_by_users(thing):
        yield f"```python\n{_signature(name, thing)}\n```"
    for heading, body in sections(thing).items():
        title = f"**{_TITLES.get(heading, heading)}**"
        if not heading:
            yield body
        elif heading == "Example":
            yield f"{title}\n\n```pycon\n{body}\n```"
        elif heading == "Returns" or not all(entries(body).values()):
            yield f"{title}\n\n{body}"
        else:
            items = (f"- `{key}`: {text}" for key, text in entries(body).items())
            yield "\n".join([title, "", *items])
    for method_name, method in public_methods(thing):
        yield from _blocks(f"{name}.{method_name}", method, level + 1)


def page() -> str:
    """Return the whole page as Markdown."""
    names = public_names()
    index = " · ".join(f"[{name}](#{_anchor(name)})" for name in names)
    blocks = [block for name, thing in names.items() for block in _blocks(name, thing, 2)]
    return "\n\n".join([_INTRODUCTION.strip(), index, *blocks]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
