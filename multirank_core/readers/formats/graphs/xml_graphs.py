"""GraphML and GEXF, streamed through expat. Entities are refused, never expanded.

networkx's readers are not used: they expand entities, refuse graphs with mixed directions, and
merge parallel edges that share an id, which is how many files hold their layers.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from xml.parsers import expat

from multirank_core._support import limits
from multirank_core._support.progress import checkpoint
from multirank_core.errors import ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.graphs import gexf
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.text import ForeignFileError

_IS_DIRECTED = dict.fromkeys(("true", "1", "directed"), True)
_IS_DIRECTED |= dict.fromkeys(("false", "0", "undirected", "mutual"), False)
_PIECE = 2**20  # bytes that are parsed between two reports of progress
_EXPORT_AGAIN = "Export it again."


def is_xml(file: File) -> bool:
    """Return whether a file starts as XML or HTML does."""
    return file.starts(rb"(?i)\s*<(\?xml|!|(\w+:)?(graphml|gexf|html))")


def read_xml(file: File, builder: Builder) -> list[Graph]:
    """Return the graphs in a GraphML or GEXF file."""
    document = _Document(file)
    document.parse()
    builder.report.count_aside(document.n_groups, "groups of nodes, which have no edge themselves")
    return document.graphs or [Graph(file, document.form)]


@dataclass(slots=True)
class _Open:
    """A graph, node or edge whose end tag has not come yet."""

    kind: str
    tag: Attributes
    values: Attributes
    directed: bool | None  # for the edges inside it


class _Document:
    """Takes expat's events, and makes graphs of them."""

    def __init__(self, file: File) -> None:
        self.file, self.form = file, ""
        self.graphs: list[Graph] = []
        self.n_groups = 0
        self._parser = expat.ParserCreate("utf-8")  # by now it is, whatever the file declares
        self._starts: dict[str, Callable[[str, Attributes], None]] = {}
        self._ends: dict[str, Callable[[], None]] = {}
        self._open: list[_Open] = []
        self._depth = 0
        self._text: list[str] = []  # since the last start tag
        # For nodes, edges and graphs: the declared attributes' titles by id, and their defaults.
        self._titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}, "graph": {}}
        self._defaults: dict[str, Attributes] = {"node": {}, "edge": {}, "graph": {}}
        self._last_declared: tuple[str, list[str]] = ("", [])  # its title, and the kinds with it
        # GraphML
        self._data_tag = "data"  # as this file spells it
        self._data_key: str | None = None  # of the open <data>, until it turns out to hold markup
        self._in_label = False
        self._edgeless_groups: set[str] = set()
        # GEXF
        self._declaring_for = "node"
        self._spells: list[str] = []  # of the open edge
        self._timed_weights: list[tuple[str, str]] = []

    def parse(self) -> None:
        parser, data = self._parser, self.file.data
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start_root, self._end
        parser.CharacterDataHandler = self._text.append
        parser.EntityDeclHandler = self._refuse_entity
        first_tag = re.search(rb"<", data)
        try:
            for start in range(first_tag.start() if first_tag else 0, len(data), _PIECE):
                parser.Parse(data[start : start + _PIECE], False)
                checkpoint(start, len(data))
            parser.Parse(b"", True)
        except expat.ExpatError as error:
            if not self.form:
                raise self._foreign() from None
            cause = f"{self.file.quoted} is not well-formed XML ({error})."
            raise ReadingError(cause, _EXPORT_AGAIN) from None
        finally:  # the handlers refer back to this object, which would keep the file in memory
            del self._parser, self._starts, self._ends

    def _refuse_entity(self, *_: object) -> None:
        raise ReadingError(
            f"{self.file.quoted} defines XML entities, which are never expanded.",
            "Remove its DOCTYPE, or export it again.",
        )

    def _refuse_hyperedge(self, _name: str, _tag: Attributes) -> None:
        raise ReadingError(f"{self.file.quoted} has hyperedges.", "Export it with pairs only.")

    def _foreign(self) -> ReadingError:
        reason = "it is XML or HTML, but not GraphML or GEXF"
        return ForeignFileError(self.file.name, reason, "Export it in one of those, or as CSV.")

    def _start_root(self, name: str, _: Attributes) -> None:
        root = name.rpartition(":")[2]
        if root not in ("graphml", "gexf"):
            raise self._foreign()
        self.form = "GraphML" if root == "graphml" else "GEXF"
        starts: dict[str, Callable[[str, Attributes], None]] = {
            "graph": self._start_graph,
            "node": self._start_item,
            "edge": self._start_item,
            "key": self._declare,
            "attribute": self._declare,
            "attributes": self._start_attributes,
            "attvalue": self._start_attvalue,
            "spell": self._start_spell,
            "slice": self._start_spell,  # its name before GEXF 1.2
            "hyperedge": self._refuse_hyperedge,
        }
        ends = {
            "graph": self._end_graph,
            "node": self._end_node,
            "edge": self._end_edge,
            "default": self._end_default,
        }
        prefix = name.removesuffix(root)
        self._starts = {prefix + tag: handler for tag, handler in starts.items()}
        self._ends = {prefix + tag: handler for tag, handler in ends.items()}
        self._data_tag = prefix + "data"
        self._parser.StartElementHandler = self._start

    def _start(self, name: str, tag: Attributes) -> None:
        # This is called millions of times, so <data> is handled here without a further call.
        self._depth += 1
        if name == self._data_tag:
            self._data_key = tag.get("key", "")
        elif handler := self._starts.get(name):
            handler(name, tag)
        else:  # yEd keeps labels inside its drawing, which is no value itself
            self._data_key = None
            if self._in_label:
                self._end_label()
            self._in_label = name.endswith((":NodeLabel", ":EdgeLabel"))
        if self._depth > limits.MARKUP_DEPTH:
            limits.check("levels of XML", self._depth, limits.MARKUP_DEPTH, "Export a flat graph.")
        self._text.clear()

    def _end(self, name: str) -> None:
        self._depth -= 1
        if name == self._data_tag:
            if (key := self._data_key) is not None and self._open:
                item = self._open[-1]
                item.values[self._titles[item.kind].get(key, key)] = "".join(self._text)
        elif handler := self._ends.get(name):
            handler()
        elif self._in_label:
            self._end_label()

    def _start_attributes(self, _: str, tag: Attributes) -> None:
        self._declaring_for = tag.get("class", "node")

    def _declare(self, _: str, tag: Attributes) -> None:
        owner = tag.get("for", "all") if self.form == "GraphML" else self._declaring_for
        title = tag.get("attr.name") or tag.get("title") or tag.get("id", "")
        kinds = [kind for kind in self._titles if owner in (kind, "all")]
        for kind in kinds:
            self._titles[kind][tag.get("id", "")] = title
        self._last_declared = title, kinds

    def _end_default(self) -> None:
        title, kinds = self._last_declared
        for kind in kinds:
            self._defaults[kind][title] = "".join(self._text)

    def _start_graph(self, _: str, tag: Attributes) -> None:
        said = tag.get("edgedefault") or tag.get("defaultedgetype") or ""
        if not self._open:
            self.graphs.append(Graph(self.file, self.form, tag.get("id", "")))
            limits.check_size(0, len(self.graphs))
        elif self._open[-1].tag.get("yfiles.foldertype"):
            self._edgeless_groups.add(self._open[-1].tag.get("id", ""))
        inherited = self._open[-1].directed if self._open else False
        self._open.append(_Open("graph", tag, {}, _IS_DIRECTED.get(said, inherited)))

    def _end_graph(self) -> None:
        closed = self._open.pop()
        if self._open:  # it was nested in a node, and its content belongs to the outer graph
            return
        graph = self.graphs[-1]
        graph.attributes, graph.directed = closed.values, closed.directed
        graph.name = closed.values.get("name") or graph.name
        for group in self._edgeless_groups:
            graph.nodes.pop(group, None)
        self.n_groups += len(self._edgeless_groups)
        self._edgeless_groups = set()

    def _start_item(self, name: str, tag: Attributes) -> None:
        if not self._open:
            cause = f"{self.file.quoted} has a <{name}> outside any <graph>."
            raise ReadingError(cause, _EXPORT_AGAIN)
        kind = name[-4:]  # "node" or "edge", without a prefix
        self._open.append(_Open(kind, tag, self._defaults[kind].copy(), self._open[-1].directed))

    def _end_node(self) -> None:
        node = self._open.pop()
        if node.tag.get("label"):
            node.values["label"] = node.tag["label"]
        self.graphs[-1].add_node(node.tag.get("id", ""), node.values)

    def _end_edge(self) -> None:
        edge = self._open.pop()
        tag, graph = edge.tag, self.graphs[-1]
        source, target = tag.get("source", ""), tag.get("target", "")
        is_arc = _IS_DIRECTED.get(tag.get("directed") or tag.get("type") or "", edge.directed)
        if self._edgeless_groups:
            self._edgeless_groups -= {source, target}
        if self.form == "GraphML":
            graph.add_edge(source, target, is_arc, edge.values)
            return
        for values in gexf.edge_rows(tag, edge.values, self._spells, self._timed_weights):
            graph.add_edge(source, target, is_arc, values)
        self._spells, self._timed_weights = [], []

    def _end_label(self) -> None:
        self._in_label = False
        if (text := "".join(self._text).strip()) and self._open:
            self._open[-1].values.setdefault("label", text)

    def _start_attvalue(self, _: str, tag: Attributes) -> None:
        if not self._open:
            return
        item, key = self._open[-1], tag.get("for") or tag.get("id", "")
        title, value = self._titles[item.kind].get(key, key), tag.get("value", "")
        start = gexf.start_of(tag)
        if start and item.kind == "edge" and title.lower() == "weight":
            self._timed_weights.append((start, value))
            return
        earlier, default = item.values.get(title, value), self._defaults[item.kind].get(title)
        if start and earlier not in (value, default):
            self.graphs[-1].unread.add(f"the earlier values of {title}")
        item.values[title] = value

    def _start_spell(self, _: str, tag: Attributes) -> None:
        if self._open and self._open[-1].kind == "edge":
            self._spells.append(gexf.start_of(tag))
        elif self._open:
            self.graphs[-1].unread.add("when nodes exist")
