"""The quick paths that only large files take, each against a plain one."""

import csv
import io
import itertools
import random
import unicodedata

import networkx as nx
import numpy as np
import pyarrow as pa
import pytest

import multirank_core as mr
from multirank_core.multiplex.names import in_canonical_order
from multirank_core.multiplex.sorting import sorted_pairs
from multirank_core.readers import plain_rows, text
from multirank_core.readers.coding import encode
from multirank_core.readers.delimited import is_large_windows_table


@pytest.mark.parametrize("distinct", [3, 5000, 400_000])
def test_own_hashing_equals_pyarrows(distinct):
    rng = np.random.default_rng(distinct)
    pads = ["", "é", "\0", "x" * 7, "x" * 8, "y" * 17]
    cells = [""] + [
        pads[n % 6] + str(n // 36) + pads[n // 6 % 6] for n in rng.integers(distinct, size=200_000)
    ]
    column = pa.array(cells)
    codes, values = encode([column[7:90_000], column[:7], column[90_000:]])
    expected = pa.concat_arrays([column[7:90_000], column[:7], column[90_000:]]).dictionary_encode()
    assert values.equals(expected.dictionary)
    assert (codes == expected.indices.to_numpy()).all()


def test_a_large_file_equals_its_edges_given_directly():
    pairs = np.random.default_rng(0).integers(3000, size=(120_000, 2))
    rows = "from,to\n" + "".join(f"long name {u}, long name {v}\n" for u, v in pairs)
    graph = nx.MultiGraph([(f"long name {u}", f"long name {v}") for u, v in pairs])
    assert mr.read_multiplex(io.StringIO(rows + "from,to\n")) == mr.Multiplex.from_networkx(
        {"edges": graph}
    )


@pytest.mark.parametrize("n_nodes", [2, 300, 70_000, 10**7])
def test_the_counting_sort_equals_pythons(n_nodes):
    rng = np.random.default_rng(0)
    sources, targets = rng.integers(n_nodes, size=(2, 30_000))
    keys, weights = sources << 32 | targets, rng.random(30_000)
    assert sorted_pairs(keys, None, n_nodes)[0].tolist() == sorted(keys)
    ordered = sorted_pairs(keys, weights, n_nodes)
    assert ordered[0].tolist() == sorted(keys)
    assert sorted(zip(*ordered, strict=True)) == sorted(zip(keys, weights, strict=True))


@pytest.mark.parametrize(
    "forms",
    [
        ["n{}"],
        ["a shared start {}", "a shared start é{}"],
        ["x{}", "the same eight {}"],
        ["{}", "0{}"],
    ],
)
def test_many_names_are_ordered_like_few(forms):
    names = [form.format(number) for number in range(25_000) for form in forms]
    random.Random(0).shuffle(names)
    assert in_canonical_order(names) == sorted(names, key=lambda x: (len(x) * x.isdigit(), x))


def test_plain_rows_are_split_as_the_csv_module_does_or_not_at_all(monkeypatch):
    monkeypatch.setattr(plain_rows, "LARGE", 0)
    monkeypatch.setattr(plain_rows, "_BLOCK", 5000)
    plain = ["", "a", " é ", "1234567", "12345678", "x" * 16, "y" * 17, "z" * 70, '"q"', '""']
    awkward = [
        '"',
        '"a,b"',
        'a"b',
        '"a""b"',
        '"a\nb"',
        "a,b",
        "a\rb",
        "\n",
        ' "a"',
        '"a" ',
        'a,"\n"',
    ]
    rng = random.Random(0)
    for case in range(200):
        width = rng.randint(2, 5)
        rows = [rng.choices(plain, k=width) for _ in range(rng.choice([1, 3, 400]))]
        for _ in range(case % 3):
            rng.choice(rows)[rng.randrange(width)] = rng.choice(awkward)
        ending = rng.choice(["\n", "\r\n"])
        body = ending.join(map(",".join, rows)) + ending * rng.randint(0, 2)
        columns = plain_rows.split_plain_rows(b"title\n" + body.encode(), 6, ",", width)
        if case % 3 == 0 or columns is not None:
            expected = [tuple(row) for row in csv.reader(io.StringIO(body, newline=None)) if row]
            assert list(zip(*(x.to_pylist() for x in columns), strict=True)) == expected


def test_text_that_skips_decoding_has_no_need_of_it():
    def plain(data):
        return text._only_plain_letters(np.frombuffer(b"ab" + data + b"\n", np.uint8))

    letters = (chr(code) for code in range(0x10000) if not 0xD800 <= code < 0xE000)
    skipped = "".join(letter for letter in letters if plain(letter.encode()))
    assert {"é", "ж", "网"} <= set(skipped) and "\ufeff" not in skipped
    assert unicodedata.normalize("NFC", skipped) == skipped
    assert not any(map(unicodedata.combining, skipped))
    for data in map(bytes, itertools.product(b"a\x80\xbf\xc0\xc3\xd1\xe5\xff", repeat=4)):
        assert plain(data) == (data.decode(errors="ignore").encode() == data)


@pytest.mark.parametrize(
    "oddity",
    [
        "",
        "# a remark\r\n",
        "\r\n",
        "a,b,x,1\rb,c,x,2\r\n",
        '"a\r\nb",c,x,1\r\n',
        "a,b,x\r\n",
        "a,b,x,1\n",
    ],
)
def test_a_large_windows_file_equals_a_plain_one(oddity):
    rows = [f'node {n},"node {n * n % 999}",x{n % 3},{n % 7 + 1}.5\r\n' for n in range(80_000)]
    rows.insert(50_000, oddity)
    data = "".join(["from,to,type,weight\r\n", *rows, "Source: made up\r\n"]).encode()
    assert is_large_windows_table(data)
    plain = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    net, expected = (mr.read_multiplex(io.BytesIO(x)) for x in (data, plain))
    assert net == expected and net.notes == expected.notes
