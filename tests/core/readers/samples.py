"""One small network, written by hand in every format."""

import gzip
import io
import warnings
import zipfile

import openpyxl

import multirank_core as mr
from multirank_core.readers.files import File

ROWS = [
    ("Ann", "Bob", "work", 2),
    ("Bob", "Zoë", "work", 1.5),
    ("Ann", "Zoë", "work", 1),
    ("Zoë", "Dan", "work", 1),
    ("Dan", "Ann", "play", 3),
    ("Bob", "Dan", "play", 1),
]
EDGES = {(layer, *sorted((u, v))) for u, v, layer, _ in ROWS}
NODE = {"Ann": 1, "Bob": 2, "Zoë": 3, "Dan": 4}
LAYER = {"work": 1, "play": 2}


def lines(template, layer=None):
    return "".join(
        template.format(u=u, v=v, layer=x, w=w, i=NODE[u], j=NODE[v], k=LAYER[x]) + "\n"
        for u, v, x, w in ROWS
        if layer in (None, x)
    )


def nodes(template):
    return "".join(template.format(name=name, i=i) + "\n" for name, i in NODE.items())


def workbook(merged=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        if merged:
            sheet.merge_cells(merged)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def zipped(contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def files(contents):
    return [File(name, x.encode() if isinstance(x, str) else x) for name, x in contents.items()]


def read(contents, **options):
    """From one text or several files, in which a slash ends a row."""
    given = {"e.csv": contents} if isinstance(contents, str) else contents
    rows = {name: x.replace("/", "\n") if isinstance(x, str) else x for name, x in given.items()}
    return mr.read_multiplex(*files(rows), **options)


def weighted(net, layer=None):
    """By pairs such as "a b", in one layer or in all."""
    return {
        " ".join(net.names_of(edge)): weight
        for name in ([layer] if layer else net.layer_names)
        for edge, weight in zip(net.edges(name), net.weights(name), strict=True)
    }


CSV = "source,target,layer,weight\n" + lines("{u},{v},{layer},{w}")
LISTS = {
    "x_nodes.txt": "nodeID nodeLabel\n" + nodes("{i} {name}"),
    "x_layers.txt": "layerID layerLabel\n1 work\n2 play\n",
}
VERTICES = "*Vertices 4\n" + nodes('{i} "{name}"')
FORMATS = {
    "csv": {"e.csv": CSV},
    "no header": {"e.txt": lines("{layer} {u} {v} {w}")},
    "log": {"e.csv": "Date,Behaviour,Recipient,Actor\n" + 2 * lines("2020-01-01,{layer},{v},{u}")},
    "gephi": {
        "e.csv": "Source,Target,Type,Id,Label\n" + lines("{u},{v},Undirected,{i}{j},{layer}")
    },
    "bts": {
        "t100.csv": '"DEPARTURES_PERFORMED","UNIQUE_CARRIER","CARRIER_NAME","ORIGIN_AIRPORT_ID",'
        '"ORIGIN","DEST_AIRPORT_ID","DEST","AIRCRAFT_TYPE",\n'
        + lines('{w},"{layer}","Air, Inc.",{i},"{u}",{j},"{v}",612,')
    },
    "xlsx": {"e.xlsx": workbook(data=[["My data"], [], ["From", "To", "Type", "Count"], *ROWS])},
    "sheet per layer": {
        "e.xlsx": workbook(
            **{x: [("from", "to"), *(r[:2] for r in ROWS if r[2] == x)] for x in LAYER}
        )
    },
    "file per layer": {f"{x}.tsv": lines("{u}\t{v}\t{w}", x) for x in LAYER},
    "matrices": {
        "work.csv": ",Ann,Bob,Zoë,Dan\nAnn,0,2,1,0\nBob,2,0,1.5,0\nZoë,1,1.5,0,1\nDan,0,0,1,0\n",
        "play.csv": "id;Ann;Bob;Dan\nDan;3;1;x\nAnn;x;;3\nBob;;x;1\n",
    },
    "node list": {
        "edges.csv": "from,to,type\n" + lines("{i},{j},{layer}"),
        "people.csv": "age,id,name\n" + nodes("3{i},{i},{name}"),
    },
    "de domenico": {"x_multiplex.edges": lines("{k} {i} {j} {w}")} | LISTS,
    "muxviz extended": LISTS
    | {
        "x.edges": lines("{i} {k} {j} {k} {w}") + "1 1 1 2 1\n",
        "x.config": "a/x.edges;a/x_layers.txt;a/x_nodes.txt",
    },
    "muxviz": {
        "config.txt": "C:\\d\\a.edges;work;d/x_nodes.txt\n../b.edges;play;d/x_nodes.txt\n",
        "a.edges": lines("{i} {j} {w}", "work"),
        "b.edges": lines("{i} {j} {w}", "play"),
        "x_nodes.txt": LISTS["x_nodes.txt"],
    },
    "netzschleuder": {
        "edges.csv": "# source, target, weight, layer\n" + lines("{i},{j},{w},{k}"),
        "nodes.csv": "# index, name, _pos\n" + nodes('{i},{name},"array([1, 2])"'),
        "gprops.csv": "# prop_name, value\nlayer_key,\"{1: 'work', 2: 'play'}\"\n",
    },
    "mpx": {
        "e.mpx": "-- note\n#LAYERS\nwork,UNDIRECTED\n#EDGE ATTRIBUTES\nweight,NUMERIC\n#EDGES\n"
        + lines("{u},{v},{layer},{w}")
    },
    "mpx multilayer": {"e.mpx": "#TYPE\nmultilayer\n#EDGES\n" + lines("{u},{layer},{v},{layer}")},
    "pajek": {
        "e.net": VERTICES
        + "".join(f'*Edges :{k} "{x}"\n' + lines("{i} {j} {w}", x) for x, k in LAYER.items())
    },
    "pajek lists": {
        "e.net": VERTICES + '*Edgeslist :1 "work"\n1 2 3\n3 2 4\n*Edgeslist :2 "play"\n4 1 2\n'
    },
    "infomap": {
        "e.net": VERTICES + "*Multilayer\n" + lines("{k} {i} {k} {j} {w}"),
        "layers.txt": "1 work\n2 play",
    },
    "graphml": {
        "e.graphml": '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
        '<key id="n" for="node" attr.name="name"/><key id="t" for="edge" attr.name="relation"/>'
        '<graph edgedefault="undirected">'
        + nodes('<node id="n{i}"><data key="n">{name}</data></node>')
        + lines('<edge id="0" source="n{i}" target="n{j}"><data key="t">{layer}</data></edge>')
        + "</graph></graphml>"
    },
    "gexf": {
        "e.gexf": '<?xml version="1.0"?><gexf><graph><attributes class="edge"><attribute id="0" '
        'title="layer"/></attributes><nodes>'
        + nodes('<node id="{i}" label="{name}"/>')
        + "</nodes><edges>"
        + lines(
            '<edge source="{i}" target="{j}" weight="{w}">'
            '<attvalues><attvalue for="0" value="{layer}"/></attvalues></edge>'
        )
        + "</edges></graph></gexf>"
    },
    "gml": {
        "e.gml": "graph [\n"
        + nodes('node [ id {i} label "{name}" ]')
        + 2 * lines('edge [ source {i} target {j} type "{layer}" ]')
        + "]"
    },
    "networkx edge list": {"e.txt": lines("{u} {v} {{'layer': '{layer}', 'weight': {w}}}")},
    "gzip": {"e.csv.gz": gzip.compress(CSV.encode(), mtime=0)},
    "zip": {"e.zip": zipped({"d/e.csv": CSV, "d/README.md": "Hello", "__MACOSX/._e.csv": "\0"})},
}


def doubted(contents, **options):
    """The network, and the questions of its warning by their role."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        net = read(contents, **options)
    return net, {doubt.role: doubt for warning in caught for doubt in warning.message.questions}


def answers(contents, doubt, **options):
    """The weighted edges that each choice of a question gives."""
    return [weighted(read(contents, **options | choice.keywords)) for choice in doubt.choices]
