"""What `networkx.write_edgelist` writes by default: `node node {'attribute': value, ...}`."""

import re

from multirank_core.readers.files import File
from multirank_core.readers.graph import Graph
from multirank_core.readers.lines import bad_line, numbered_lines

_ROW = re.compile(r"([^\s,]+)[\s,]+([^\s,]+)[\s,]+\{(.*)\}")
_ATTRIBUTE = re.compile(r"""'([^']*)': (?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|([^,)]*))""")


def is_nx_edgelist(file: File) -> bool:
    return bool(re.match(rb"(#.*\n)*.+[ ,]\{('.*)?\}$", file.data[:4000], re.M))


def read_nx_edgelist(file: File) -> Graph:
    graph = Graph("a networkx edge list")
    for number, line in numbered_lines(file, ("#",)):
        if not (row := _ROW.fullmatch(line)):
            raise bad_line(file, number, line, "two names without spaces, then {attributes}")
        attributes = {key: "".join(value) for key, *value in _ATTRIBUTE.findall(row[3])}
        graph.nodes |= {row[1]: {}, row[2]: {}}
        graph.add_edge(row[1], row[2], False, attributes)
    return graph
