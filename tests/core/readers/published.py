"""A random network, laid out as repositories, programs and spreadsheets publish theirs.

Each function gives the files of one upload and the layers that they hold, as sets of pairs.
"""

import bz2
import io
import json
import random
import tarfile
from itertools import combinations, permutations
from typing import NamedTuple

from tests.core.readers.samples import workbook

LAYERS = ("advice", "friendship", "trade")
PROSE = (
    "Ties in a village\n\nThese data were collected in the spring, and are free to use.\n"
    'Each row is a tie from one "household to another.\nPlease cite the paper on them.\n'
)
KINDS = {}


class Upload(NamedTuple):
    files: dict
    layers: dict  # by name; or by number, where the files give no names
    may_ask: bool = False
    attributes: tuple = ()


def kind(function):
    KINDS[function.__name__] = function
    return function


def table(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


class Village:
    """Nodes are 1 to n. `ties` has each layer's weights, by ordered pair."""

    def __init__(self, seed, n):
        self.rng = rng = random.Random(seed)
        self.ids = list(range(1, n + 1))
        syllables = [a + b for a in "bdklmnprst" for b in "aeiou"]
        names = rng.sample([(a + b).title() for a in syllables for b in syllables], n)
        self.name = dict(zip(self.ids, names, strict=True))
        self.names = names
        self.ties = {
            layer: {
                (u, v): rng.choice([1, 1, 1, 2, 2, 3, 5, 8])
                for u in self.ids
                for v in rng.sample([x for x in self.ids if x != u], rng.randint(1, 4))
            }
            for layer in LAYERS
        }
        self.first = self.ties[LAYERS[0]]
        self.sex = {u: rng.choice("FM") for u in self.ids}
        self.age = {u: rng.randint(1, 40) for u in self.ids}

    def rows(self):
        return [(u, v, x, w) for x, ties in self.ties.items() for (u, v), w in ties.items()]

    def layers(self, name=str, only=LAYERS):
        return {x: {frozenset(map(name, pair)) for pair in self.ties[x]} for x in only}

    def named(self, only=LAYERS):
        return self.layers(self.name.get, only)

    def unnamed(self, name=str, only=LAYERS):
        return dict(enumerate(self.layers(name, only).values()))

    def one(self, name=str):
        return self.unnamed(name, LAYERS[:1])

    def matrix(self, layer, zero=0):
        return [[self.ties[layer].get((u, v), zero) for v in self.ids] for u in self.ids]

    def labelled(self, layer, zero=0):
        rows = zip(self.names, self.matrix(layer, zero), strict=True)
        return [["", *self.names], *([name, *row] for name, row in rows)]

    def named_by(self, u, layer):
        return [v for x, v in self.ties[layer] if x == u]

    def edge_files(self):
        return {f"{x}.csv": table([("from", "to"), *self.ties[x]]) for x in LAYERS}


# Repositories


@kind
def konect_archive(v):
    files = {
        "out.village_ties": f"% asym posweighted\n% {len(v.first)} {len(v.ids)} {len(v.ids)}\n"
        + table([(*p, w, 1200000000 + 7 * w, "") for p, w in v.first.items()], " "),
        "meta.village_ties": "name: Village\ncode: VT\nurl: none\nextr: village\n",
        "README.village": PROSE,
        "ent.village_ties.person.name": "".join(f"{x}\n" for x in v.names),
        "ent.village_ties.person.sex": "".join(f"{x}\n" for x in v.sex.values()),
    }
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(f"village/{name}")
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))
    files = {"download.tar.bz2": bz2.compress(buffer.getvalue())}
    return Upload(files, v.one(v.name.get), attributes=("sex",))


@kind
def konect_bipartite(v):
    pairs = {frozenset((f"row {a}", f"column {b}")) for a, b in v.first}
    return Upload({"out.clubs": "% bip unweighted\n" + table(v.first, "\t")}, {0: pairs})


@kind
def network_repository_mtx(v):
    half = sorted({(max(p), min(p)) for p in v.first})
    head = "%MatrixMarket matrix coordinate pattern symmetric \n"
    head += f"{len(v.ids)} {len(v.ids)} {len(half)}\n"
    files = {"soc-village.mtx": head + table(half, " ").strip(), "readme.html": "<html><p>Hi"}
    return Upload(files, v.one())


@kind
def network_repository_edges_and_labels(v):
    files = {
        "village.edges": table(v.first),
        "village.node_labels": table((u, v.age[u] % 3 + 1) for u in v.ids),
    }
    return Upload(files, v.one(), attributes=("village",))


@kind
def mtx_without_banner(v):
    size = len(v.ids), len(v.ids), len(v.first)
    return Upload({"village.mtx": table([size, *v.first], " ")}, v.one())


@kind
def snap_edges(v):
    head = "# Directed graph (each unordered pair of nodes is saved once): v.txt\n# Village ties\n"
    head += "# Nodes: 9 Edges: 9\n# FromNodeId\tToNodeId\n"
    return Upload({"village.txt": head + table(v.first, "\t")}, v.one())


@kind
def snap_departments(v):
    labels = table(((u, v.age[u] % 3) for u in v.ids), " ")
    files = {"email-core.txt": table(v.first, " "), "email-core-department-labels.txt": labels}
    return Upload(files, v.one())


@kind
def snap_ratings_with_times(v):
    rows = [
        (*p, v.rng.choice([-10, -1, 1, 4]), 1289241911.7 + 99 * k) for k, p in enumerate(v.first)
    ]
    return Upload({"ratings.csv": table(rows)}, v.one())


@kind
def snap_temporal(v):
    rows = [(*p, 1082040961 + 977 * k) for k, p in enumerate([*v.first] * 2)]
    return Upload({"messages.txt": table(rows, " ")}, v.one())


@kind
def snap_activity(v):
    rows = [(a, b, 1341100972 + k, x) for k, (a, b, x, _) in enumerate(v.rows())]
    return Upload({"activity_time.txt": table(rows, " ")}, v.layers())


def contacts(v, start):
    log = [pair for pair, weight in v.first.items() for _ in range(weight)]
    v.rng.shuffle(log)
    return [(start + 20 * (k // 3), 1500 + a, 1500 + b) for k, (a, b) in enumerate(log)]


@kind
def sociopatterns_tij(v):
    return Upload({"tij.dat": table(contacts(v, 28820), " ")}, v.one(lambda u: str(1500 + u)))


@kind
def sociopatterns_with_classes(v):
    group = {1500 + u: ["1A", "1B", "Teachers"][u % 3] for u in v.ids}
    files = {
        "school.csv": table([(*x, group[x[1]], group[x[2]]) for x in contacts(v, 31220)], "\t"),
        "metadata_school.txt": table([(1500 + u, group[1500 + u], v.sex[u]) for u in v.ids], "\t"),
    }
    return Upload(files, v.one(lambda u: str(1500 + u)))


@kind
def phone_study(v):
    calls, texts, friends = v.ties.values()
    files = {
        "advice.csv": "timestamp,caller,callee,duration\n"
        + table((184 * k, *p, 9 * w - 10) for k, (p, w) in enumerate(calls.items())),
        "friendship.csv": "timestamp,sender,recipient\n"
        + table((18 * k, *p) for k, p in enumerate(texts)),
        "trade.csv": "# user_a,user_b\n" + table(friends),
        "genders.csv": "# user,female\n" + table((u, int(x == "F")) for u, x in v.sex.items()),
        "advice.README": PROSE,
    }
    return Upload(files, v.layers(), attributes=("female",))


@kind
def netzschleuder(v):
    files = {
        "edges.csv": "# source, target, weight, layer\n"
        + table((a - 1, b - 1, w, LAYERS.index(x) + 1) for a, b, x, w in v.rows()),
        "nodes.csv": "# index, nodeLabel, nodeAge, _pos\n"
        + table((u - 1, v.name[u], v.age[u], '"array([1.5, 2.])"') for u in v.ids),
        "gprops.csv": '# prop_name, value\nname,village\ndescription,"Ties, of\nkinds"\n',
    }
    return Upload(files, v.unnamed(v.name.get), attributes=("nodeAge",))


@kind
def de_domenico_with_attributes(v):
    files = {
        "V_multiplex.edges": table(
            [(LAYERS.index(x) + 1, a, b, w) for a, b, x, w in v.rows()], " "
        ),
        "V_layers.txt": table([("layerID", "layerLabel"), *enumerate(LAYERS, 1)], " "),
        "V_nodes.txt": "nodeID nodeAge nodeOffice\n"
        + table([(u, v.age[u], u % 3) for u in v.ids], " "),
        "README.txt": PROSE,
    }
    return Upload(files, v.layers(), attributes=("nodeAge", "nodeOffice"))


@kind
def multinet_with_actors(v):
    text = "#ACTOR ATTRIBUTES\nsex,STRING\nage,NUMERIC\n\n#ACTORS\n"
    text += table((v.name[u], v.sex[u], v.age[u]) for u in v.ids) + "\n#EDGES\n"
    text += table((v.name[a], v.name[b], x) for a, b, x, _ in v.rows())
    return Upload({"village.mpx": text}, v.named(), attributes=("sex", "age"))


@kind
def interaction_database(v):
    header = (
        "#ID",
        "Entrez Gene Interactor A",
        "Entrez Gene Interactor B",
        "Interaction Type",
        "Source",
    )
    rows = [(900 + k, a, b, x, "DB") for k, (a, b, x, _) in enumerate(v.rows())]
    return Upload({"interactions.tab": table([header, *rows], "\t")}, v.layers())


@kind
def regulatory_network(v):
    rows = [(v.name[a], v.name[b], x, 10**7 + 991 * k) for k, (a, b, x, _) in enumerate(v.rows())]
    return Upload({"rawdata.tsv": table(rows, "\t")}, v.named())


# A row for each pair


@kind
def census_without_header(v):
    pairs = [(a, b) for a in v.ids for b in v.ids]
    files = {f"{x}.txt": table([(*p, int(p in v.ties[x])) for p in pairs], " ") for x in LAYERS}
    files["Attributes.csv"] = table([("AGE", "LEVEL"), *((v.age[u], u % 3) for u in v.ids)])
    return Upload(files, v.layers(), attributes=("AGE", "LEVEL"))


@kind
def census_of_one_relation(v):
    rows = [(*p, int(p in v.first)) for p in permutations(v.ids, 2)]
    return Upload({"ties.txt": table(rows, " ")}, v.one())


@kind
def census_with_a_column_called_tie(v):
    rows = [(v.name[a], v.name[b], int((a, b) in v.first)) for a, b in permutations(v.ids, 2)]
    return Upload({"dyads.csv": table([("ego", "alter", "tie"), *rows])}, v.one(v.name.get))


@kind
def census_with_layer_and_presence(v):
    rows = [
        (*p, x, "yes" if p in v.ties[x] else "no") for x in LAYERS for p in permutations(v.ids, 2)
    ]
    return Upload({"long.csv": table([("i", "j", "relation", "reported"), *rows])}, v.layers())


@kind
def census_from_r(v):
    pairs = [(a, b) for a in v.ids for b in v.ids]
    rows = [(f'"{k}"', *p, *(v.ties[x].get(p, 0) for x in LAYERS)) for k, p in enumerate(pairs, 1)]
    header = [f'"{x}"' for x in ("ego", "alter", *LAYERS)]
    return Upload({"full.txt": table([header, *rows], " ")}, v.layers())


@kind
def census_with_covariates(v):
    rows = [
        (
            v.name[a],
            v.name[b],
            round(v.rng.uniform(1, 90), 2),
            v.sex[a],
            v.sex[b],
            *(str((a, b) in v.ties[x] or (b, a) in v.ties[x]).upper() for x in LAYERS),
        )
        for a, b in combinations(v.ids, 2)
    ]
    header = "hh1", "hh2", "distance", "sex1", "sex2", *LAYERS
    return Upload({"dyads.csv": table([header, *rows])}, v.named())


def linked(v):
    return sorted({pair for ties in v.ties.values() for pair in ties})


@kind
def column_per_layer_with_blanks(v):
    rows = [
        (v.name[a], v.name[b], *(v.ties[x].get((a, b), "") for x in LAYERS)) for a, b in linked(v)
    ]
    return Upload({"e.csv": table([("Person", "Contact", *LAYERS), *rows], ";")}, v.named())


@kind
def column_per_layer_with_crosses_and_total(v):
    rows = [(*p, *("x" * (p in v.ties[x]) for x in LAYERS), 1 + p[0] % 3) for p in linked(v)]
    return Upload({"e.csv": table([("From", "To", *LAYERS, "Total"), *rows])}, v.layers())


@kind
def column_per_layer_after_an_e(v):
    rows = [("E", *p, *(v.ties[x].get(p, 0) for x in LAYERS)) for p in linked(v)]
    return Upload({"adjacency.dat": table(rows, " ")}, v.unnamed())


@kind
def column_per_layer_in_bare_numbers(v):
    rows = [(*p, *(v.ties[x].get(p, 0) for x in LAYERS)) for p in linked(v)]
    return Upload({"adjacency.dat": table(rows, " ")}, v.unnamed())


@kind
def columns_called_layer_1_to_3(v):
    rows = [(*p, *(v.ties[x].get(p, 0) for x in LAYERS)) for p in linked(v)]
    header = "source", "target", "layer1", "layer2", "layer3"
    return Upload({"e.csv": table([header, *rows])}, v.unnamed())


@kind
def log_with_remarks_dates_and_observers(v):
    rows = [
        (f"2019-03-{1 + k % 28:02}", "AB"[k % 2], v.name[a], v.name[b], "unsure" * (k % 17 == 0))
        for k, (a, b) in enumerate(v.first)
    ]
    header = "Day", "Observer", "Groomer", "Groomee", "Extra"
    return Upload({"log.csv": table([header, *rows])}, v.one(v.name.get))


@kind
def ends_with_their_attributes(v):
    rows = [(v.name[a], v.sex[a], v.name[b], v.sex[b], w) for (a, b), w in v.first.items()]
    header = "actor", "actor_sex", "recipient", "recipient_sex", "n"
    return Upload({"e.csv": table([header, *rows])}, v.one(v.name.get))


@kind
def layer_written_once(v):
    rows = [
        (x * (k == 0), v.name[a], v.name[b]) for x in LAYERS for k, (a, b) in enumerate(v.ties[x])
    ]
    return Upload({"e.csv": table([("layer", "source", "target"), *rows])}, v.named(), may_ask=True)


@kind
def missing_ends_from_r(v):
    return Upload({"e.csv": table([("from", "to"), *v.first, (1, "NA"), (2, "NA")])}, v.one())


@kind
def bare_weights(v):
    rows = [(*pair, weight) for pair, weight in v.first.items()]
    return Upload({"e.txt": table(rows, " ")}, v.one(), may_ask=True)


@kind
def two_kinds_of_node(v):
    rows = [(f"{v.name[a]} alba", f"{v.name[b]} sp.", x, w) for a, b, x, w in v.rows()]
    layers = {x: {frozenset(row[:2]) for row in rows if row[2] == x} for x in LAYERS}
    return Upload({"e.csv": table([("plant", "animal", "interaction", "visits"), *rows])}, layers)


@kind
def attribute_value_rows(v):
    titles = "node_from", "node_to", "type", "weight"
    rows = [(f"e{k}", *x) for k, row in enumerate(v.rows()) for x in zip(titles, row, strict=True)]
    nodes = [(u, *x) for u in v.ids for x in (("sex", v.sex[u]), ("age", v.age[u]))]
    files = {
        "edges.csv": table([("edge_id", "attribute", "value"), *rows], ";"),
        "nodes.csv": table([("node_id", "attribute", "value"), *nodes], ";"),
    }
    return Upload(files, v.layers(), attributes=("age", "sex"))


# A row for each node


def answers(v, u, name, blank):
    return [y for x in LAYERS for y in [*map(name, v.named_by(u, x)), *[blank] * 4][:4]]


@kind
def survey_by_number(v):
    header = "id", "sex", "age", *(f"{x}_{k}" for x in LAYERS for k in range(1, 5)), "q1", "q2"
    rows = [
        (u, u % 2 + 1, 14 + u % 3, *answers(v, u, str, 9999), 1 + v.age[u] % 5, 1 + v.age[u] % 4)
        for u in v.ids
    ]
    return Upload(
        {"s.csv": table([header, *rows])}, v.layers(), attributes=("sex", "age", "q1", "q2")
    )


@kind
def survey_by_name(v):
    header = "Timestamp", "Your name", *(f"{x} {k}" for x in LAYERS for k in range(1, 5))
    rows = [(f"2020-01-01 10:{u % 60}", v.name[u], *answers(v, u, v.name.get, "NA")) for u in v.ids]
    return Upload({"s.csv": table([header, *rows])}, v.named(), attributes=("Timestamp",))


@kind
def survey_with_lists_in_cells(v):
    rows = [
        (v.name[u], *('"' + ", ".join(map(v.name.get, v.named_by(u, x))) + '"' for x in LAYERS))
        for u in v.ids
    ]
    return Upload({"s.csv": table([("name", *LAYERS), *rows])}, v.named())


def neighbours(v, name=str, layer=LAYERS[0]):
    return [[name(x) for x in (u, *v.named_by(u, layer))] for u in v.ids]


@kind
def adjacency_list_of_numbers(v):
    return Upload({"g.txt": table(neighbours(v), " ")}, v.one())


@kind
def adjacency_list_per_layer(v):
    return Upload({f"{x}.csv": table(neighbours(v, v.name.get, x)) for x in LAYERS}, v.named())


@kind
def adjacency_list_with_colons(v):
    return Upload(
        {"g.txt": "".join(f"{x[0]}: {', '.join(x[1:])}\n" for x in neighbours(v))}, v.one()
    )


@kind
def adjacency_list_in_json(v):
    lists = {row[0]: row[1:] for row in neighbours(v, v.name.get)}
    return Upload({"g.json": json.dumps(lists)}, v.one(v.name.get))


@kind
def sif_with_spaces(v):
    rows = [(v.name[u], x, *map(v.name.get, v.named_by(u, x))) for x in LAYERS for u in v.ids]
    return Upload({"g.sif": table(rows, " ")}, v.named())


# Matrices


@kind
def bare_matrices_with_covariates(v):
    files = {f"{x}.dat": table([("", *row) for row in v.matrix(x)], " ") for x in LAYERS}
    files["attr.dat"] = table([(u, 1 + u % 2, v.age[u], 1 + u % 3) for u in v.ids], " ")
    files["alcohol.dat"] = table([[v.rng.randint(1, 5) for _ in "123"] for _ in v.ids], " ")
    return Upload(files, v.layers())


@kind
def bare_matrices_with_a_key(v):
    files = {f"{x}.csv": table(v.matrix(x)) for x in LAYERS}
    files["key_village.csv"] = table([[100100 + 3 * u] for u in v.ids])
    return Upload(files, v.layers(lambda u: str(100100 + 3 * u)))


@kind
def bare_matrices_with_names_in_order(v):
    files = {f"{x}.txt": table(v.matrix(x), "\t") for x in LAYERS}
    return Upload(files | {"names.txt": "\n".join(v.names)}, v.named())


@kind
def stacked_matrices(v):
    return Upload({"all.dat": "\n".join(table(v.matrix(x), " ") for x in LAYERS)}, v.unnamed())


@kind
def titled_matrices_in_one_file(v):
    return Upload({"all.csv": "\n".join(table([[x], *v.labelled(x)]) for x in LAYERS)}, v.named())


@kind
def lower_half(v):
    pairs = v.one()[0]
    rows = [[int(frozenset(map(str, (a, b))) in pairs) for b in v.ids[:a]] for a in v.ids]
    return Upload({"half.txt": table(rows, " ")}, v.one())


@kind
def matrix_with_groups_in_the_margins(v):
    top, *rows = v.labelled(LAYERS[0], zero="")
    groups = ["", "", *(f"GROUP {u}" * (u % 5 == 1) for u in v.ids)]
    rows = [[group, *row] for group, row in zip(groups[2:], rows, strict=True)]
    sheets = {"TITLE AND LEGEND": [[line] for line in PROSE.split("\n")]}
    sheets["chemical"] = [["Rows are the senders"], groups, ["", *top], *rows, ["", *top]]
    return Upload({"si.xlsx": workbook(**sheets)}, v.one(v.name.get))


@kind
def matrix_with_fewer_rows(v):
    count = len(v.ids) * 2 // 3
    pairs = {frozenset(map(v.name.get, pair)) for pair in v.first if pair[0] <= count}
    return Upload({"m.csv": table(v.labelled(LAYERS[0])[: count + 1])}, {0: pairs}, may_ask=True)


@kind
def matrix_after_attributes(v):
    rows = [
        (u, v.name[u], v.sex[u], v.age[u], *row) for u, row in enumerate(v.matrix(LAYERS[0]), 1)
    ]
    files = {"m.csv": table([("id", "name", "sex", "age", *v.ids), *rows])}
    return Upload(files, v.one(v.name.get))


@kind
def matrix_with_a_typo(v):
    top, *rows = v.labelled(LAYERS[0])
    top[3] += "h"
    return Upload({"m.csv": table([top, *rows])}, v.one(v.name.get), may_ask=True)


@kind
def matrix_with_initials_on_top(v):
    top, *rows = v.labelled(LAYERS[0])
    top = ["", *(f"{name[0]}{k}" for k, name in enumerate(v.names))]
    return Upload({"m.csv": table([top, *rows])}, v.one(v.name.get), may_ask=True)


@kind
def matrices_beside_attributes_from_r(v):
    files = {f"{x}.csv": table(v.labelled(x)) for x in LAYERS}
    files["traits.csv"] = table([("", "age", "rank"), *((v.name[u], v.age[u], u) for u in v.ids)])
    return Upload(files, v.named(), attributes=("age", "rank"))


def visits(v, layer, zero):
    count = len(v.ids) // 2
    top = ["", *(f"{name} sp. {k}" for k, name in enumerate(v.names[:count]))]
    rows = [
        [f"{x} alba", *row[:count]] for x, row in zip(v.names, v.matrix(layer, zero), strict=True)
    ]
    pairs = {frozenset((rows[a - 1][0], top[b])) for a, b in v.ties[layer] if b <= count}
    return [top, *rows], pairs


@kind
def two_mode_with_blanks(v):
    rows, pairs = visits(v, LAYERS[0], "")
    return Upload({"web.csv": table(rows)}, {"web": pairs})


@kind
def two_mode_per_layer_with_references(v):
    webs = {x: visits(v, x, 0) for x in LAYERS}
    files = {
        f"{x}.csv": table([["Plant", *rows[0][1:]], *rows[1:]]) for x, (rows, _) in webs.items()
    }
    about = [(x, 40, 0.25, "Somebody and others wrote it up in a journal") for x in LAYERS]
    files["references.csv"] = table([("ID", "Species", "Connectance", "Reference"), *about])
    return Upload(files, {x: pairs for x, (_, pairs) in webs.items()})


@kind
def two_mode_with_families(v):
    (top, *rows), pairs = visits(v, LAYERS[0], 0)
    rows = [[f"Fam{k % 3}", *row, "unsure" * (k % 2)] for k, row in enumerate(rows)]
    header = "Family", "Species", *top[1:], "Remarks"
    return Upload({"web.csv": table([header, *rows])}, {"web": pairs}, may_ask=True)


@kind
def ucinet_with_embedded_labels(v):
    text = f"dl n={len(v.ids)}, nm=3\nlabels embedded\nmatrix labels:\n{','.join(LAYERS)}\ndata:\n"
    return Upload({"v.txt": text + "".join(table(v.labelled(x), " ") for x in LAYERS)}, v.named())


@kind
def ucinet_wrapped_without_diagonal(v):
    cells = [x for a, row in enumerate(v.matrix(LAYERS[0])) for b, x in enumerate(row) if a != b]
    text = f"DL\r\nN={len(v.ids)}\r\nFORMAT = FULLMATRIX DIAGONAL ABSENT\r\nLABELS:\r\n"
    text += "".join(f'"{name}"\r\n' for name in v.names) + "DATA:\r\n"
    text += table([cells[k : k + 7] for k in range(0, len(cells), 7)], " ")
    return Upload({"v.dat": text}, v.one(v.name.get))


@kind
def ucinet_edge_lists(v):
    text = f"DL N={len(v.ids)} NM=3 FORMAT=EDGELIST1\nLABELS:\n{' '.join(v.names)}\n"
    text += f"LEVEL LABELS:\n{' '.join(LAYERS)}\nDATA:\n"
    text += "!\n".join(table([(*p, w) for p, w in v.ties[x].items()], " ") for x in LAYERS)
    return Upload({"v.dl": text}, v.named())


@kind
def pajek_project_with_a_partition(v):
    text = f"*Network Village\n*Vertices {len(v.ids)}\n"
    text += table([(u, f'"{v.name[u]}"', 0.1, 0.2, 0.5, "ic", "Red") for u in v.ids], " ")
    for k, x in enumerate(LAYERS, 1):
        text += f'*Arcs :{k} "{x}"\n' + table(v.ties[x], " ")
    text += f"*Partition age.clu\n*Vertices {len(v.ids)}\n" + table([[x] for x in v.age.values()])
    files = {
        "v.paj": text,
        "rank.vec": f"*Vertices {len(v.ids)}\n" + table([[u / 7] for u in v.ids]),
    }
    return Upload(files, v.named(), attributes=("age", "rank"))


# Tables beside the network


@kind
def deposit_with_side_tables(v):
    files = v.edge_files() | {
        "subjects.csv": table(
            [("animal", "sex", "mother"), *((u, v.sex[u], u // 3) for u in v.ids)]
        ),
        "weather.csv": table(
            [("day", "rain", "temp"), *((k, k % 4, 20 + k % 7) for k in range(1, 200))]
        ),
        "variables.csv": "name,meaning\nfrom,Who gave\nto,Who got\nsex,F or M\n",
        "methods.txt": PROSE,
        "analysis.R": "x <- 1\n",
        "map.bin": b"\0\1\2",
    }
    return Upload(files, v.layers(), attributes=("sex", "mother"))


@kind
def layers_coded_by_number(v):
    rows = [(a, b, LAYERS.index(x) + 1) for a, b, x, _ in v.rows()]
    files = {
        "ties.csv": table([("from", "to", "type"), *rows]),
        "types.csv": table([("code", "meaning"), *enumerate(LAYERS, 1)]),
        "people.csv": table([("id", "name", "age"), *((u, v.name[u], v.age[u]) for u in v.ids)]),
    }
    return Upload(files, v.named(), attributes=("age",))


@kind
def layers_with_unknown_titles(v):
    files = {
        f"{x}.csv": table(
            [("giver", "taker", "amount"), *((*p, w / 2) for p, w in v.ties[x].items())]
        )
        for x in LAYERS
    }
    return Upload(
        files | {"hh.csv": table([("hh", "size"), *v.age.items()])},
        v.layers(),
        attributes=("size",),
    )


@kind
def node_list_with_classes_called_label(v):
    nodes = table([("id", "label"), *((u, ["red", "blue"][u % 2]) for u in v.ids)])
    return Upload(v.edge_files() | {"nodes.csv": nodes}, v.layers(), attributes=("label",))


@kind
def edge_lists_under_titles(v):
    text = "\n".join(table([[x], ("from", "to"), *v.ties[x]]) for x in LAYERS)
    return Upload({"all.csv": text}, v.layers())


@kind
def matrices_with_a_layer_column(v):
    rows = [(x, *row) for x in LAYERS for row in v.labelled(x)[1:]]
    return Upload({"all.csv": table([("relation", "who", *v.names), *rows])}, v.named())


@kind
def measurements_beside_the_edges(v):
    rows = [(v.name[u], f"2019-0{k}-01", 3.5 + u / 9) for u in v.ids for k in (1, 2, 3)]
    files = {
        "ties.csv": table([("from", "to"), *((v.name[a], v.name[b]) for a, b in v.first)]),
        "mass.csv": table([("animal", "caught", "kg"), *rows]),
    }
    return Upload(files, v.one(v.name.get))


@kind
def survey_that_names_outsiders(v):
    rows = [(f"R{u}", *answers(v, u, v.name.get, "")[:4]) for u in v.ids]
    pairs = {frozenset((f"R{a}", v.name[b])) for a, b in v.first}
    header = "respondent", *(f"advice{k}" for k in range(1, 5))
    return Upload({"s.csv": table([header, *rows])}, {"advice": pairs})


@kind
def features_in_json_beside_the_edges(v):
    files = {
        "site_edges.csv": table([("id_1", "id_2"), *v.first]),
        "site_features.json": json.dumps({u: v.named_by(u, LAYERS[1]) for u in v.ids}),
        "site_target.csv": table([("id", "target"), *((u, u % 3) for u in v.ids)]),
    }
    return Upload(files, v.one(), attributes=("target",))


@kind
def matrix_market_with_names_and_coordinates(v):
    n = len(v.ids)
    files = {
        "v.mtx": f"%%MatrixMarket matrix coordinate integer general\n{n} {n} {len(v.first)}\n"
        + table([(*pair, w) for pair, w in v.first.items()], " "),
        "v_coord.mtx": f"%%MatrixMarket matrix array real general\n{n} 2\n" + "0.5\n" * 2 * n,
        "v_nodename.txt": "\n".join(f"{name} Smith" for name in v.names),
    }
    return Upload(files, v.one(lambda u: f"{v.name[u]} Smith"))


@kind
def layer_beside_a_column_of_groups(v):
    rows = [(v.name[a], v.name[b], f"family {a % 4}", x, w) for a, b, x, w in v.rows()]
    header = "Source", "Target", "Source group", "Type of tie", "Strength"
    return Upload({"e.csv": table([header, *rows])}, v.named(), may_ask=True)


@kind
def census_within_classes(v):
    pairs = [(a, b) for a, b in permutations(v.ids, 2) if a % 2 == b % 2]
    rows = [(1 + p[0] % 2, *p, *(int(p in v.ties[x]) for x in LAYERS)) for p in pairs]
    layers = {x: {frozenset(map(str, p)) for p in pairs if p in v.ties[x]} for x in LAYERS}
    return Upload(
        {"d.csv": table([("class", "ego", "alter", *LAYERS), *rows])}, layers, may_ask=True
    )
