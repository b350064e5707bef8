"""TNTP road networks: <METADATA>, a header after a ~, and a one-way link in each row."""

import re
from dataclasses import replace

from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.lines import numbered_lines
from multirank_core.readers.tables.table import Table
from multirank_core.readers.text import ForeignFileError


def is_tntp(file: File) -> bool:
    return file.starts(rb"(?s)\s*[<~].*<END OF METADATA>")


def read_tntp(file: File, builder: Builder) -> list[Table]:
    if not file.starts(rb"(?s).*<NUMBER OF LINKS>"):
        raise ForeignFileError(file.name, "it holds trips, and no roads", "Give the _net file.")
    rows = (line.rstrip(";").split() for _, line in numbered_lines(file, ("<", "~")))
    table = Table.from_rows(file.title, file.stem, ["source", "target"], rows)
    for line in re.findall(r"(?m)^\s*~(.*)", file.data[:20_000].decode(errors="replace")):
        titles = re.split(r"\s*\t\s*" if "\t" in line else r"\s+", line.strip(" \t;"))
        if len(titles) == table.width:
            table = replace(table, header=["source", "target", *titles[2:]])
    return [replace(table, form="TNTP", directed=True)]
