"""What `networkx.write_edgelist` writes by default: `node node {'attribute': value, ...}`."""

import re

from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.formats.lines import bad_line, numbered_lines

_ROWS = (
    re.compile(r"([^\s,]+)[\s,]+([^\s,]+)[\s,]+\{(.*)\}"),
    re.compile(r"([^\t,;|]+)[\t,;|]([^\t,;|]+)[\t,;|]\{(.*)\}"),
)
_ATTRIBUTE = re.compile(r"""'([^']*)': (?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|([^,)]*))""")


def is_nx_edgelist(file: File) -> bool:
    return file.starts(rb"(?m)(#.*\n)*.+[ ,;|\t]\{('.*)?\}$")


def read_nx_edgelist(file: File, builder: Builder) -> list[Graph]:
    graph = Graph(file, "a networkx edge list")
    for number, line in numbered_lines(file, ("#",)):
        if not (row := _ROWS[0].fullmatch(line) or _ROWS[1].fullmatch(line)):
            raise bad_line(file, number, line, "two names without spaces, then {attributes}")
        graph.add_edge(row[1], row[2], None, printed_attributes(row[3]))
    return [graph]


def printed_attributes(text: str) -> Attributes:
    """From the inside of a printed dictionary, which is matched and never evaluated."""
    return {key: "".join(value) for key, *value in _ATTRIBUTE.findall(text)}
