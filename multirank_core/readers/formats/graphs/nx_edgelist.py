"""What `networkx.write_edgelist` writes by default: `node node {'attribute': value, ...}`."""

import re

from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.formats.lines import bad_line, numbered_lines

_SPACED_ROW = re.compile(r"([^\s,]+)[\s,]+([^\s,]+)[\s,]+\{(.*)\}")
_DELIMITED_ROW = re.compile(r"([^\t,;|]+)[\t,;|]([^\t,;|]+)[\t,;|]\{(.*)\}")
_ATTRIBUTE = re.compile(r"""'([^']*)':\s(?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|([^,)]*))""")


def is_nx_edgelist(file: File) -> bool:
    """Return whether the first row ends in a printed dictionary."""
    return file.starts(rb"(?m)(#.*\n)*.+[ ,;|\t]\{('.*)?\}$")


def read_nx_edgelist(file: File, _: Builder) -> list[Graph]:
    """Return the file's one graph."""
    graph = Graph(file, "a networkx edge list")
    for number, line in numbered_lines(file, ("#",)):
        row = _SPACED_ROW.fullmatch(line) or _DELIMITED_ROW.fullmatch(line)
        if row is None:
            raise bad_line(file, number, line, "two names without spaces, then {attributes}")
        source, target, attributes = row.groups()
        graph.add_edge(source, target, None, printed_attributes(attributes))
    return [graph]


def printed_attributes(text: str) -> Attributes:
    """Return the entries inside a printed dictionary, which is matched and never evaluated."""
    return {key: "".join(value) for key, *value in _ATTRIBUTE.findall(text)}
