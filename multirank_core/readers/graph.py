"""What GraphML, GEXF and GML share: nodes and edges with attributes, seen as one table."""

from dataclasses import dataclass, field, replace

from multirank_core._support import limits
from multirank_core.readers.builder import distinct_labels
from multirank_core.readers.files import File
from multirank_core.readers.options import Report
from multirank_core.readers.table import Table, is_number
from multirank_core.readers.vocabulary import plain

Attributes = dict[str, str]


@dataclass
class Graph:
    form: str
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[tuple[str, str, bool, Attributes]] = field(default_factory=list)  # with: directed?
    attributes: Attributes = field(default_factory=dict)

    def add_edge(self, source: str, target: str, directed: bool, attributes: Attributes) -> None:
        self.edges.append((source, target, directed, attributes))
        limits.check_size(len(self.nodes), 1, len(self.edges))

    def table(self, file: File, report: Report) -> Table:
        key = self._label_key()
        pairs = (
            (node.strip(), attributes.get(key, "").strip())
            for node, attributes in self.nodes.items()
        )
        labels = distinct_labels(pairs, report)
        titles = sorted({title for *_, attributes in self.edges for title in attributes})
        limits.check("edge attributes", len(titles), 1000, "Keep only the layer and the weight.")
        directions = {directed for _, _, directed, _ in self.edges}
        mixed = len(directions) > 1
        rows = (
            [labels.get(u.strip(), u), labels.get(v.strip(), v)]
            + [attributes.get(title, "") for title in titles]
            + ["directed" if directed else "undirected"] * mixed
            for u, v, directed, attributes in self.edges
        )
        header = [
            "source",
            "target",
            *(f"edge {x}" if plain(x) in ("source", "target") else x for x in titles),
        ]
        table = Table.from_rows(file.name, file.stem, header + ["direction"] * mixed, rows)
        return replace(
            table, form=self.form, nodes=list(labels.values()), directed=directions == {True}
        )

    def _label_key(self) -> str:
        """The node attribute to show as the name: a label or name, and words before numbers."""
        keys = sorted({key for attributes in self.nodes.values() for key in attributes})
        ranked = [
            key for word in ("label", "nodelabel", "name") for key in keys if plain(key) == word
        ]

        def values(key: str) -> list[str]:
            return [attributes.get(key, "") for attributes in self.nodes.values()]

        others = [
            key for key in keys if plain(key).endswith(("name", "label")) or plain(key) == "id"
        ]
        ranked += [key for key in others if len(set(values(key))) == len(self.nodes)]
        in_words = [key for key in ranked if not all(map(is_number, values(key)))]
        return next(iter(in_words + ranked), "")
