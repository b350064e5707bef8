"""What a user has said about their files, as a value to keep, compare and save."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from multirank_core.readers.options import Keywords, Options


@dataclass(frozen=True)
class Corrections:
    """Keywords of `read_multiplex`, held as JSON in one canonical spelling.

    Those for a table are kept under its name, so they still apply when another file is added.
    """

    text: str = "{}"

    @classmethod
    def of(cls, keywords: Mapping[str, Any]) -> "Corrections":
        """Return the corrections that these keywords make, or refuse them if they are invalid."""
        options = Options.of(keywords)
        general = {name: getattr(options, name) for name in keywords if name != "tables"}
        tables = {name: _stated(own) for name, own in options.tables.items() if _stated(own)}
        if not options.drop_interlayer:
            general.pop("drop_interlayer", None)
        return cls(json.dumps(_stated(general | {"tables": tables}), sort_keys=True, default=int))

    @property
    def keywords(self) -> Keywords:
        """A fresh dictionary to pass to `read_multiplex`."""
        return dict(json.loads(self.text))

    def __bool__(self) -> bool:
        return bool(self.keywords)

    def for_table(self, name: str) -> Keywords:
        """Return the keywords that were given for just this table."""
        return dict(self.keywords.get("tables", {}).get(name, {}))

    def with_keywords(self, keywords: Keywords) -> "Corrections":
        """Return these corrections with more. A keyword that is None is taken back."""
        merged = self.keywords
        tables = merged.get("tables", {})
        for name, own in keywords.get("tables", {}).items():
            tables[name] = tables.get(name, {}) | own
        return Corrections.of(merged | keywords | {"tables": tables})

    def with_table_keywords(self, tables: Iterable[str], keywords: Keywords) -> "Corrections":
        """Return these corrections with the same keywords for each of several tables."""
        return self.with_keywords({"tables": dict.fromkeys(tables, keywords)})


def _stated(keywords: Keywords) -> Keywords:
    return {name: value for name, value in keywords.items() if value not in (None, {})}
