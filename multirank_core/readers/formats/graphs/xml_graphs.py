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
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.text import ForeignFileError

_DIRECTED = dict.fromkeys(("true", "1", "directed"), True)
_DIRECTED |= dict.fromkeys(("false", "0", "undirected", "mutual"), False)
_PIECE = 2**20


def is_xml(file: File) -> bool:
    return file.starts(rb"(?i)\s*<(\?xml|!|(\w+:)?(graphml|gexf|html))")


def read_xml(file: File, builder: Builder) -> list[Graph]:
    document = _Document(file)
    document.parse()
    builder.report.count_aside(document.groups, "groups of nodes, which have no edge themselves")
    return document.graphs or [Graph(file, document.form)]


@dataclass(slots=True)
class _Open:
    """A graph, node or edge whose end tag has not come yet."""

    kind: str
    tag: Attributes
    values: Attributes
    directed: bool | None  # for the edges inside it


class _Document:
    def __init__(self, file: File) -> None:
        self.file, self.form = file, ""
        self.graphs: list[Graph] = []
        self.groups = 0
        self._group_ids: set[str] = set()  # of the graph being read, while they have no edge
        self._parser = expat.ParserCreate("utf-8")  # by now it is, whatever the file declares
        self._open: list[_Open] = []
        self._depth = 0
        self._titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}, "graph": {}}
        self._defaults: dict[str, Attributes] = {"node": {}, "edge": {}, "graph": {}}
        self._scope = "node"  # of the GEXF attributes being declared
        self._declared: tuple[str, list[str]] = ("", [])  # the last attribute, and what has it
        self._text: list[str] = []  # since the last start tag
        self._data = "data"  # that tag's name in this file
        self._key: str | None = None  # of the open <data>, until it turns out to hold markup
        self._in_label = False
        self._starts: dict[str, Callable[[str, Attributes], None]] = {}
        self._ends: dict[str, Callable[[], None]] = {}

    def parse(self) -> None:
        parser, data = self._parser, self.file.data
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._root, self._end
        parser.CharacterDataHandler = self._text.append
        parser.EntityDeclHandler = self._refuse_entity
        first = re.search(rb"<", data)
        try:
            for start in range(first.start() if first else 0, len(data), _PIECE):
                parser.Parse(data[start : start + _PIECE], False)
                checkpoint(start, len(data))
            parser.Parse(b"", True)
        except expat.ExpatError as error:
            if not self.form:
                raise self._foreign() from None
            raise InputError(
                f"{self.file.quoted} is not well-formed XML ({error}). Export it again."
            ) from None
        finally:  # the handlers refer back to this object, which would keep the file in memory
            del self._parser, self._starts, self._ends

    def _refuse_entity(self, *_: object) -> None:
        raise InputError(
            f"{self.file.quoted} defines XML entities, which are never expanded. "
            "Remove its DOCTYPE, or export it again."
        )

    def _foreign(self) -> InputError:
        reason = "it is XML or HTML, but not GraphML or GEXF"
        return ForeignFileError(self.file.name, reason, "Export it in one of those, or as CSV.")

    def _root(self, name: str, _: Attributes) -> None:
        prefix, colon, root = name.rpartition(":")
        if root not in ("graphml", "gexf"):
            raise self._foreign()
        self.form = "GraphML" if root == "graphml" else "GEXF"
        handlers = {
            "graph": (self._start_graph, self._end_graph),
            "node": (self._start_item, self._end_node),
            "edge": (self._start_item, self._end_edge),
            "default": (None, self._end_default),
            "key": (self._declare, None),
            "attribute": (self._declare, None),
            "attributes": (self._start_attributes, None),
            "attvalue": (self._attvalue, None),
            "hyperedge": (self._refuse_hyperedge, None),
        }
        for tag, (start, end) in handlers.items():
            if start:
                self._starts[prefix + colon + tag] = start
            if end:
                self._ends[prefix + colon + tag] = end
        self._data = prefix + colon + "data"
        self._parser.StartElementHandler = self._start

    def _start(self, name: str, tag: Attributes) -> None:
        """Called millions of times, so <data> is handled here without a further call."""
        self._depth += 1
        if name == self._data:
            self._key = tag.get("key", "")
        elif handler := self._starts.get(name):
            handler(name, tag)
        else:  # yEd keeps labels inside its drawing, which is no value itself
            self._key = None
            if self._in_label:
                self._end_label()
            self._in_label = name.endswith((":NodeLabel", ":EdgeLabel"))
        if self._depth > limits.MARKUP_DEPTH:
            limits.check("levels of XML", self._depth, limits.MARKUP_DEPTH, "Export a flat graph.")
        self._text.clear()

    def _end(self, name: str) -> None:
        self._depth -= 1
        if name == self._data:
            if self._key is not None and self._open:
                item = self._open[-1]
                item.values[self._titles[item.kind].get(self._key, self._key)] = "".join(self._text)
        elif handler := self._ends.get(name):
            handler()
        elif self._in_label:
            self._end_label()

    def _start_attributes(self, _: str, tag: Attributes) -> None:
        self._scope = tag.get("class", "node")

    def _declare(self, _: str, tag: Attributes) -> None:
        owner = tag.get("for", "all") if self.form == "GraphML" else self._scope
        title = tag.get("attr.name") or tag.get("title") or tag.get("id", "")
        self._declared = title, [kind for kind in self._titles if owner in (kind, "all")]
        for kind in self._declared[1]:
            self._titles[kind][tag.get("id", "")] = title

    def _end_default(self) -> None:
        title, kinds = self._declared
        for kind in kinds:
            self._defaults[kind][title] = "".join(self._text)

    def _start_graph(self, _: str, tag: Attributes) -> None:
        said = tag.get("edgedefault") or tag.get("defaultedgetype")
        if not self._open:
            self.graphs.append(Graph(self.file, self.form, tag.get("id", "")))
            limits.check_size(0, len(self.graphs))
        elif self._open[-1].tag.get("yfiles.foldertype"):
            self._group_ids.add(self._open[-1].tag.get("id", ""))
        outer = self._open[-1].directed if self._open else False
        self._open.append(_Open("graph", tag, {}, _DIRECTED.get(said or "", outer)))

    def _end_graph(self) -> None:
        closed = self._open.pop()
        if not self._open:
            graph = self.graphs[-1]
            graph.attributes, graph.directed = closed.values, closed.directed
            graph.name = closed.values.get("name") or graph.name
            for group in self._group_ids:
                graph.nodes.pop(group, None)
            self.groups, self._group_ids = self.groups + len(self._group_ids), set()

    def _start_item(self, name: str, tag: Attributes) -> None:
        if not self._open:
            raise InputError(
                f"{self.file.quoted} has a <{name}> outside any <graph>. Export it again."
            )
        kind = name[-4:]
        self._open.append(_Open(kind, tag, self._defaults[kind].copy(), self._open[-1].directed))

    def _end_node(self) -> None:
        node = self._open.pop()
        if node.tag.get("label"):
            node.values["label"] = node.tag["label"]
        self.graphs[-1].add_node(node.tag.get("id", ""), node.values)

    def _end_edge(self) -> None:
        edge = self._open.pop()
        tag, values = edge.tag, edge.values
        own = tag.get("directed") or tag.get("type")
        if self.form == "GEXF":
            _add_gexf_fields(tag, values)
        source, target = tag.get("source", ""), tag.get("target", "")
        if self._group_ids:
            self._group_ids -= {source, target}
        self.graphs[-1].add_edge(source, target, _DIRECTED.get(own or "", edge.directed), values)

    def _end_label(self) -> None:
        self._in_label = False
        if (text := "".join(self._text).strip()) and self._open:
            self._open[-1].values.setdefault("label", text)

    def _attvalue(self, _: str, tag: Attributes) -> None:
        if self._open:
            item, key = self._open[-1], tag.get("for") or tag.get("id", "")
            item.values[self._titles[item.kind].get(key, key)] = tag.get("value", "")

    def _refuse_hyperedge(self, _name: str, _tag: Attributes) -> None:
        raise InputError(f"{self.file.quoted} has hyperedges. Export it with pairs only.")


def _add_gexf_fields(tag: Attributes, values: Attributes) -> None:
    for name in ("label", "kind"):
        if tag.get(name):
            values.setdefault(name, tag[name])
    if tag.get("type", "mutual") not in _DIRECTED:  # networkx puts an attribute called type here
        values["type"] = tag["type"]
    # Gephi may write the weight both on the tag and as an attribute called Weight.
    twin = next((title for title in values if title.lower() == "weight"), None)
    if tag.get("weight") or twin:
        declared = values.pop(twin) if twin else ""
        values["weight"] = tag.get("weight") or declared
