"""The `Multiplex`, which every step of the core takes or gives."""

import hashlib
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from multirank_core._support import checks, limits, phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core.errors import InputError
from multirank_core.multiplex import attributes, conversion, periods, tidy
from multirank_core.multiplex.layer import Layer


class Multiplex:
    """Layers that share their nodes. A value: no method changes it.

    Get one from `read_multiplex`, `load_example`, `Model.sample` or `from_networkx`.

    Attributes:
        nodes: the names, as text, in a canonical order. Results refer to nodes by index into it.
        n_nodes: their number, N.
        layer_names: the layers, in the order of every result's rows.
        notes: what was set aside or assumed while the network was read.
        node_attributes: a DataFrame indexed by node name, which may have no columns.
        time_span: the first and the last time, as floats, or for dates as pandas Timestamps. None
            if the network has no times; NaN or NaT for a period in which nothing happened.
    """

    def __init__(
        self,
        names: Sequence[str] | None,
        layers: Iterable[Layer],
        notes: Iterable[str] = (),
        node_attributes: pd.DataFrame | None = None,
    ) -> None:
        # With no names, the nodes are named by number. Those numbers, and names in a pyarrow array,
        # become Python's text only when `nodes` is first read, which many jobs never do.
        self._names = names if names is None or isinstance(names, pa.Array) else tuple(names)
        self._numbered = names is None
        self._digest = ""
        self.layers = tuple(layers)
        self.notes = tuple(notes)
        self.layer_names = tuple(layer.name for layer in self.layers)
        if not self.layers:
            raise InputError("A network needs at least one layer. Choose one or more.")
        self.n_nodes = self.layers[0].n_nodes
        if self.n_nodes < 2:
            raise InputError("A network needs at least two nodes. Choose layers that have edges.")
        if len(set(self.layer_names)) < len(self.layers) or not all(self.layer_names):
            raise InputError(
                f"Each layer needs a name of its own, not {phrases.listing(self.layer_names)}."
            )
        limits.check_size(self.n_nodes, len(self.layers))
        logs = [layer.log for layer in self.layers if layer.log]
        self._timed = bool(logs)
        self._dated = any(log.dated for log in logs)
        if self._dated and not all(log.dated for log in logs):
            raise InputError("Some layers' times are dates and others' are numbers. Use one kind.")
        self._attributes = None
        if node_attributes is not None:
            self._attributes = attributes.aligned(node_attributes, self.nodes)

    @property
    def nodes(self) -> tuple[str, ...]:
        if self._names is None:
            self._names = tuple(map(str, range(self.n_nodes)))
        elif not isinstance(self._names, tuple):
            self._names = tuple(self._names.to_numpy(zero_copy_only=False))
        return self._names

    @property
    def node_attributes(self) -> pd.DataFrame:
        """A row for each of `nodes`, indexed by name; perhaps no columns. Each call gives a copy.

        A column holds numbers or text, with NA where a node has no value.
        """
        index = pd.Index(self.nodes, name="node")
        if self._attributes is None:
            return pd.DataFrame(index=index)
        copy = self._attributes.copy()
        copy.index, copy.columns = index, list(copy.columns)  # Copies share these two.
        return copy

    @property
    def attribute_names(self) -> tuple[str, ...]:
        """The columns of `node_attributes`, without the cost of a copy."""
        return () if self._attributes is None else tuple(self._attributes.columns)

    def names_of(self, indices: Iterable[Any]) -> list[str]:
        """Return the names of some nodes.

        Args:
            indices: Into `nodes`, such as a plan's `removed`.

        Returns:
            The names, in the same order.

        Raises:
            InputError: An index is not a whole number, or is past the last node.

        Example:
            >>> from multirank_core import load_example
            >>> load_example("florentine").names_of([0, 8])
            ['Acciaiuoli', 'Medici']
        """
        names = range(self.n_nodes) if self._numbered else self.nodes
        with suppress(IndexError, TypeError):
            wanted = list(indices)
            is_mask = {bool, np.bool_} & set(map(type, wanted))  # It would name nodes 0 and 1.
            if not is_mask:
                return [str(names[index]) for index in wanted]
        raise InputError(f"Give node indices: whole numbers from 0 to {self.n_nodes - 1:,}.")

    def indices_of(self, nodes: Iterable[str | int]) -> Ints:
        """Return the indices of nodes that are given by name, by index, or some each way."""
        wanted = checks.one_or_many(nodes)
        names = [node for node in wanted if isinstance(node, str)]
        index_of = {name: index for index, name in enumerate(self.nodes)} if names else {}
        if unknown := [name for name in names if name not in index_of]:
            raise InputError(f"No node is called {phrases.listing(unknown)}. Check the spelling.")
        last = self.n_nodes - 1
        indices = [
            index_of[node] if isinstance(node, str) else checks.whole("A node index", node, 0, last)
            for node in wanted
        ]
        return np.array(indices, dtype=np.int64)

    def index_notes(self, nodes: Iterable[str | int]) -> list[str]:
        """Return a warning if an integer among these nodes may have been meant as a name.

        Only Python's own integers are in doubt, because numpy's come from results.
        """
        integers = [node for node in nodes if type(node) is int]
        names = set(self.nodes) if integers else set()
        for index in integers:
            if str(index) in names and self.nodes[index] != str(index):
                return [
                    f"Integers are positions in net.nodes, so {index} means the node "
                    f"{phrases.quote(self.nodes[index])} and not the node '{index}'. Give names as "
                    f"text, such as '{index}', or positions as a numpy array."
                ]
        return []

    def layer(self, name: str) -> Layer:
        """Return the layer of that name, or refuse an unknown one."""
        return self.layers[self.layer_names.index(checks.choice("layer", name, self.layer_names))]

    def edges(self, layer: str) -> Ints:
        """Return one layer's edges, with no repeats or self-loops.

        Args:
            layer: Its name.

        Returns:
            A read-only (m, 2) array of indices into `nodes`.

        Raises:
            InputError: There is no such layer.

        Example:
            >>> from multirank_core import load_example
            >>> load_example("florentine").edges("marriage").shape
            (20, 2)
        """
        return self.layer(layer).edges

    def weights(self, layer: str) -> Floats:
        """Return one layer's weights.

        Args:
            layer: Its name.

        Returns:
            The weight of each row of `edges(layer)`; 1 where the layer has no weights.

        Raises:
            InputError: There is no such layer.

        Example:
            >>> from multirank_core import load_example
            >>> load_example("florentine").weights("marriage")[:3]
            array([1., 1., 1.])
        """
        return self.layer(layer).edge_weights().copy()

    def is_directed(self, layer: str) -> bool:
        """Say whether a layer's edges run from their first node to their second.

        Args:
            layer: Its name.

        Returns:
            True or False.

        Raises:
            InputError: There is no such layer.

        Example:
            >>> from multirank_core import load_example
            >>> load_example("florentine").is_directed("marriage")
            False
        """
        return self.layer(layer).directed

    @property
    def n_edges(self) -> int:
        """The number of edges in all layers together."""
        return sum(len(layer.edges) for layer in self.layers)

    def with_layers(self, layers: Iterable[Layer]) -> "Multiplex":
        """Return a network with the same nodes, attributes and notes, but these layers."""
        net = Multiplex(None if self._numbered else self._names, layers, self.notes)
        net._attributes = self._attributes  # The table is never altered, so it can be shared.
        return net

    def select(
        self, layers: Iterable[str] | Mapping[str, str], *, drop_inactive: bool = False
    ) -> "Multiplex":
        """Return the network with only some of its layers.

        Args:
            layers: Their names, in the order wanted. A mapping from old names to new renames them.
            drop_inactive: Leave out the nodes that have no edge in any of them.

        Returns:
            A new `Multiplex`.

        Raises:
            InputError: A layer is unknown, two get one name, or fewer than two nodes remain.

        Example:
            >>> from multirank_core import load_example
            >>> load_example("florentine").select({"business": "loans"}, drop_inactive=True)
            <Multiplex: 11 nodes, 15 edges, layers 'loans'>
        """
        if isinstance(layers, str):
            layers = [layers]
        if not isinstance(layers, Mapping):
            layers = {name: name for name in layers}
        chosen = self.with_layers(
            replace(self.layer(old), name=tidy.new_layer_name(old, new))
            for old, new in layers.items()
        )
        if not drop_inactive:
            return chosen
        active = np.any([layer.degrees() > 0 for layer in chosen.layers], axis=0)
        return Multiplex(
            names=self.names_of(np.flatnonzero(active)),
            layers=[layer.with_nodes(active) for layer in chosen.layers],
            notes=self.notes,
            node_attributes=None if self._attributes is None else self._attributes[active],
        )

    def tidied(
        self,
        *,
        rename_layers: Mapping[str, str] | None = None,
        merge_names: bool = False,
        weight_above: float | None = None,
        drop_inactive: bool = False,
    ) -> "Multiplex":
        """Return the network after these steps, in this order. Times and attributes are kept.

        Args:
            rename_layers: New names by the old ones. Layers that get one name are merged.
            merge_names: Merge nodes, and layers, whose names differ only in case, spacing, width
                or a trailing dot. The spelling with the most edges stays, and weights add up.
            weight_above: Keep only the edges that weigh more, over all time.
            drop_inactive: Leave out the nodes that then have no edge.

        Returns:
            A new `Multiplex`, whose `notes` say what was merged or set aside.

        Raises:
            InputError: A layer is unknown, or fewer than two nodes remain.

        Example:
            >>> import io
            >>> from multirank_core import read_multiplex
            >>> net = read_multiplex(io.StringIO("from,to\\nAnn,Bob\\nann,Bob\\nAnn,Cy"))
            >>> net.tidied(merge_names=True, weight_above=1, drop_inactive=True).nodes
            ('Ann', 'Bob')
        """
        if not isinstance(rename_layers, Mapping | None):
            raise InputError("Give rename_layers as a dictionary from old names to new ones.")
        net = self.with_layers(tidy.renamed(self.layers, rename_layers or {}))
        if merge_names:
            net = net._with_lookalikes_merged()
        if weight_above is not None:
            net = net._with_edges_above(checks.number("weight_above", weight_above, -1e100, 1e100))
        return net.select(net.layer_names, drop_inactive=drop_inactive)

    def _with_lookalikes_merged(self) -> "Multiplex":
        usual_nodes = tidy.node_spellings(self.nodes, self.layers)
        usual_layers = tidy.layer_spellings(self.layers)
        names, layers, node_attributes = tidy.merged_nodes(
            self.nodes, tidy.renamed(self.layers, usual_layers), self.node_attributes, usual_nodes
        )
        notes = tidy.notes_after_merging(self.notes, [*usual_nodes.items(), *usual_layers.items()])
        return Multiplex(names, layers, notes, node_attributes)

    def _with_edges_above(self, weight: float) -> "Multiplex":
        net = self.with_layers(tidy.heavier_than(layer, weight) for layer in self.layers)
        n_dropped = self.n_edges - net.n_edges
        net.notes += (f"Set aside edges of weight {weight:g} or less: {n_dropped:,}.",)
        return net

    @property
    def time_span(self) -> tuple[Any, Any] | None:
        if not self._timed:
            return None
        ends = []
        for layer in self.layers:
            if layer.times is not None and len(layer.times):
                ends += [float(layer.times[0]), float(layer.times[-1])]
        first, last = min(ends, default=math.nan), max(ends, default=math.nan)
        if self._dated:
            return periods.as_date(first), periods.as_date(last)
        return first, last

    def time_label(self, time: float) -> str:
        """Write one of a layer's `times` as a number or an ISO date, which `between` reads back."""
        return periods.label(time, dated=self._dated)

    def time_of(self, name: str, bound: object) -> float:
        """Turn a bound into one of a layer's `times`. `name` is what a refusal calls the bound."""
        span = None if self._dated else self.time_span
        unit = periods.unit_since_1970(*span) if span else None
        return periods.as_time(name, bound, dated=self._dated, unit=unit)

    def between(self, start: periods.Bound = None, stop: periods.Bound = None) -> "Multiplex":
        """Return one period: the sum of the rows from `start` up to, but without, `stop`.

        A layer with no times stays whole. In a timed layer, a row with no time is in no period.

        Args:
            start: A number. If the times are dates: a date as text, a `date`, `datetime`,
                `Timestamp` or `datetime64`, or seconds since 1970. A date also serves where the
                times are seconds or milliseconds since 1970. None leaves this end open.
            stop: Likewise. A date alone means the midnight at which that day starts.

        Returns:
            A timed `Multiplex` with the same nodes, attributes and layers. A layer may be empty.

        Raises:
            InputError: The network has no times, a bound is of the wrong kind, or `start` is
                after `stop`.

        Example:
            >>> import io
            >>> from multirank_core import read_multiplex
            >>> rows = "date,source,target\\n2021-03-01,a,b\\n2021-03-02,a,b\\n2021-03-09,b,c"
            >>> read_multiplex(io.StringIO(rows)).between(None, "8 March 2021").weights("edges")
            array([2.])
        """
        if not self._timed:
            raise InputError(
                "This network has no times, so it has no periods. Read it from a table with a "
                "time column. If it had one, the notes say why that was left out."
            )
        if start is None and stop is None:
            return self
        low = -math.inf if start is None else self.time_of("start", start)
        high = math.inf if stop is None else self.time_of("stop", stop)
        if low > high:
            raise InputError(
                f"The period's start, {self.time_label(low)}, is after its stop, "
                f"{self.time_label(high)}. Swap them."
            )
        period = self.with_layers(layer.between(low, high) for layer in self.layers)
        logs = [layer.log for layer in self.layers if layer.log]
        if lost := sum(len(log.times) - log.n_timed for log in logs):
            period.notes += (f"Set aside rows with no time, which are in no period: {lost:,}.",)
        return period

    def describe(self) -> pd.DataFrame:
        """Sum up the layers in numbers.

        Returns:
            A row per layer: its edges, nodes with an edge, mean degree <k>, kappa = <k^2>/<k>,
            largest degree, and whether it is directed and weighted.

        Example:
            >>> from multirank_core import load_example
            >>> load_example("florentine").describe()["edges"].tolist()
            [20, 15]
        """
        rows = []
        for layer in self.layers:
            degrees = layer.degrees()
            total = degrees.sum()
            rows.append(
                {
                    "layer": layer.name,
                    "edges": len(layer.edges),
                    "active_nodes": np.count_nonzero(degrees),
                    "mean_degree": total / self.n_nodes,
                    "kappa": degrees @ degrees / total if total else math.nan,
                    "max_degree": degrees.max(),
                    "directed": layer.directed,
                    "weighted": layer.weights is not None,
                }
            )
        return pd.DataFrame(rows)

    @property
    def digest(self) -> str:
        """A hash of the whole content. Equal networks, and only they, share it."""
        if not self._digest:
            shapes = [
                (layer.name, layer.directed, len(layer.edges), layer.weights is None)
                for layer in self.layers
            ]
            content = hashlib.sha256(json.dumps([self.nodes, shapes]).encode())
            for layer in self.layers:
                content.update(layer.edges.tobytes())
                if layer.weights is not None:
                    content.update(layer.weights.tobytes())
                if layer.log:
                    content.update(json.dumps(layer.name).encode() + layer.log.as_bytes())
            if self._attributes is not None:
                content.update(attributes.as_bytes(self._attributes))
            self._digest = content.hexdigest()
        return self._digest

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Multiplex) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        layers = phrases.listing(self.layer_names)
        return f"<Multiplex: {self.n_nodes:,} nodes, {self.n_edges:,} edges, layers {layers}>"

    def _repr_html_(self) -> str:
        """Show the layers as a table in a notebook."""
        summary = (
            f"Multiplex of {self.n_nodes:,} nodes and {phrases.counted(self.n_edges, 'edge')}, "
            f"in {phrases.counted(len(self.layers), 'layer')}"
        )
        table = self.describe().to_html(index=False, max_rows=20, float_format="{:.2f}".format)
        return f"<p>{summary}.</p>{table}"

    @classmethod
    def from_networkx(
        cls, graphs: Any, *, weight: str = "weight", layer: str | None = None
    ) -> "Multiplex":
        """Make a network from networkx graphs. Nodes are named, and matched, by `str(node)`.

        Args:
            graphs: A dictionary from layer names to graphs of any class, or with `layer`, one
                graph or multigraph. Node data become attributes.
            weight: The edge attribute that holds the weights.
            layer: The edge attribute that names each edge's layer in one graph. Layers are then
                sorted by name.

        Returns:
            The `Multiplex`. Its `notes` count the self-loops and repeats that were set aside.

        Raises:
            InputError: Two nodes have the same name as text, a weight is no number, or an edge has
                no layer.

        Example:
            >>> import networkx as nx
            >>> Multiplex.from_networkx({"work": nx.path_graph(3), "lunch": nx.star_graph(3)}).nodes
            ('0', '1', '2', '3')
        """
        if layer is not None:
            graphs = conversion.split_by_layer(graphs, layer)
        return cls(*conversion.from_graphs(graphs, weight))

    def to_networkx(self) -> dict[str, Any]:
        """Return the layers as networkx graphs.

        Returns:
            By layer name, a Graph or DiGraph with every node, its attributes, and any weights.
            Times are left out.

        Example:
            >>> from multirank_core import load_example
            >>> load_example("florentine").to_networkx()["marriage"].degree["Medici"]
            6
        """
        return conversion.to_graphs(self.nodes, self.layers, self.node_attributes)

    def to_pandas(self) -> pd.DataFrame:
        """Return the edges as a table, which `read_multiplex` reads back.

        Returns:
            A DataFrame with the columns source, target, layer and weight. A timed network also has
            time, and a row for each time that a pair met. `.attrs["directed"]` lists the directed
            layers. A node with no edge has no row, but is in `node_attributes`.

        Example:
            >>> from multirank_core import load_example
            >>> load_example("florentine").to_pandas().head(2)
                   source  target     layer  weight
            0  Acciaiuoli  Medici  marriage     1.0
            1     Albizzi  Ginori  marriage     1.0
        """
        return conversion.to_table(self.nodes, self.layers)


def require_network(given: object) -> None:
    """Refuse anything but a `Multiplex`."""
    if not isinstance(given, Multiplex):
        raise InputError("This needs a Multiplex. For a model, pass model.sample(seed=0).")
