"""Tables with a row for each edge, including observation logs and extended edge lists."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.columns import Detector
from multirank_core.readers.header import settle_header
from multirank_core.readers.options import ROLES
from multirank_core.readers.table import Coded, Sample, Table, encode, is_number


def read_edge_list(table: Table, builder: Builder, *, one_layer: bool, layer_list: bool) -> None:
    options, report = builder.options, builder.report
    table = settle_header(table, options, report)
    shown = report.preview is None
    if shown:  # before detection, so that a failure still leaves columns to choose from
        report.preview = table.preview()
    if table.header is None and options.source is None:
        _refuse_split_names(table)
    roles = Detector(table, options, report, one_layer=one_layer, layer_list=layer_list).detect()
    if shown:
        report.mapping = {role: roles.get(role) for role in ROLES}
    columns = {role: j for role, j in roles.items() if j is not None}
    kind = "an extended edge list" if "target_layer" in columns else "an edge list"
    report.found(f"{kind}, as {table.form}")

    def names(*of_roles: str) -> Coded:
        chunks = [chunk for role in of_roles for chunk in table.columns[columns[role]].chunks]
        coded = Coded.of(pa.chunked_array(chunks, pa.string()))
        return coded if table.nodes else without_point_zero(coded, builder)

    count = len(table)
    ends = names("source", "target")
    kept = np.ones(count, bool)
    if "target_layer" in columns:
        both = names("layer", "target_layer")
        layers, kept = both.rows(slice(count)), _halves_equal(both)
        couplings = int((~kept & _halves_equal(ends)).sum())
        builder.set_aside_interlayer(table.name, couplings, int((~kept).sum()) - couplings, count)
        builder.nodes += ends.rows(np.tile(~kept, 2)).text().unique().to_pylist()
    elif "layer" in columns:
        layers = names("layer")
    else:
        layers = Coded.constant(table.layer_name, count)
        if count or one_layer or not builder.layers:
            builder.declare_layer(table.layer_name)
        if count and not one_layer:
            report.note(
                f"{phrases.quote(table.name)} has no layer column, so it is one layer. For more, "
                "add a column called layer, or load a file for each."
            )
    if table.header and not table.nodes:
        titled = [
            np.asarray(pc.equal(ends.values, table.header[columns[end]])) for end in ROLES[:2]
        ]
        if titled[0].any() and titled[1].any():
            again = titled[0][ends.codes[:count]] & titled[1][ends.codes[count:]]
            builder.set_aside(int(again.sum()), "repeats of the header row")
            kept &= ~again

    builder.nodes += table.nodes
    if "direction" in columns:
        arcs = np.array(
            [cell.lower() == "directed" for cell in table.cells(columns["direction"])], bool
        )
        builder.directed.update(layers.rows(arcs).text().unique().to_pylist())
    elif table.directed:
        builder.directed.update(layers.values.to_pylist())
    weights = table.numbers(columns["weight"]) if "weight" in columns else None
    if weights is not None and np.isnan(weights).all():
        weights = None
    if weights is not None and (zero := weights == 0).any() and not table.nodes:
        if 2 * zero.sum() >= count:  # a matrix, written out cell by cell
            builder.set_aside(int(zero.sum()), "rows of weight 0, which are half the rows or more")
            builder.nodes += ends.values.to_pylist()
            kept &= ~zero
        else:
            report.note("Some rows have weight 0. They still count as edges.")
    if not kept.all():
        ends, layers = ends.rows(np.tile(kept, 2)), layers.rows(kept)
        weights = None if weights is None else weights[kept]
    builder.add(Edges(ends, layers, weights))


def _refuse_split_names(table: Table) -> None:
    """A few rows with an extra cell hold a name with the separator in it, or a stray weight."""
    if len(table.columns) < 3:
        return
    last, before = table.columns[-1], table.columns[-2]
    longer = np.flatnonzero(pc.not_equal(last, ""))
    if 2 * len(longer) < len(table):
        numeric = (
            np.mean([is_number(x) for x in Sample.of(table, len(table.columns) - 2).cells]) > 0.5
        )
        for row in longer[:1000].tolist():
            if not is_number(last[row].as_py().strip()) or (
                numeric and not is_number(before[row].as_py().strip())
            ):
                cells = [column[row].as_py() for column in table.columns]
                raise InputError(
                    f"In {phrases.quote(table.name)}, the row {phrases.listing(cells)} has more "
                    "cells than most. Put quotation marks around names that contain the "
                    "separator, or add a header."
                )


def _halves_equal(coded: Coded) -> Flags:
    one, two = encode([coded.values])[0][coded.codes].reshape(2, -1)
    return np.asarray(one == two)


def without_point_zero(coded: Coded, builder: Builder) -> Coded:
    """Spreadsheets and pandas write the id 1 as 1.0. Among other decimals, 1.0 stays a name."""
    values = coded.values
    if not any(pc.any(pc.ends_with(values, end)).as_py() for end in (".0", ".00", ",0", ",00")):
        return coded
    decimals = values.filter(pc.match_substring_regex(values, r"^-?\d+[.,]\d+$"))
    if not pc.all(pc.match_substring_regex(decimals, r"[.,]0+$")).as_py():
        return coded
    builder.report.note("Names such as 1.0 were read as whole numbers, such as 1.")
    return Coded(coded.codes, pc.replace_substring_regex(values, r"^(-?\d+)[.,]0+$", r"\1"))
