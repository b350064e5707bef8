"""Never a wrong network: each form reads right, or asks with the right reading first."""

import os

import pytest

import multirank_core as mr
from multirank_core.errors import AmbiguousError
from tests.core.readers.published import KINDS, Village
from tests.core.readers.samples import files

VILLAGES = [(seed, (14, 40, 9, 90)[seed % 4]) for seed in range(int(os.environ.get("VILLAGES", 1)))]


def layers_of(net):
    return {x: {frozenset(net.names_of(edge)) for edge in net.edges(x)} for x in net.layer_names}


@pytest.mark.parametrize(("seed", "n"), VILLAGES)
@pytest.mark.parametrize("form", KINDS)
def test_the_published_network_is_read(form, seed, n):
    upload = KINDS[form](Village(seed, n))
    try:
        net = mr.read_multiplex(*files(upload.files))
    except AmbiguousError as error:
        assert upload.may_ask, error
        net = mr.read_multiplex(*files(upload.files), **error.questions[0].choices[0].keywords)
    found = layers_of(net)
    assert (dict(enumerate(found.values())) if 0 in upload.layers else found) == upload.layers
    assert set(upload.attributes) <= set(net.attribute_names)
