"""One seed, and a separate stream of it for each use of randomness."""

import zlib
from enum import IntEnum

import numpy as np


class Stream(IntEnum):
    """Uses of randomness, kept apart so that one never shifts another."""

    MODEL = 0
    TIES = 1
    NULL_MODEL = 2
    SEARCH = 3
    PLAN = 4
    SOURCES = 5
    RANDOM_ORDER = 7
    OUTBREAK = 8
    MISSING_EDGES = 9
    VERSIONS = 10  # that a plan is searched on
    CHOICE = 11  # of one plan from those that were found
    FORECAST = 12
    CONFIRMATION = 13  # of a choice that only just met a limit
    RANDOM_SETS = 14
    SPARE_NODES = 15  # and stand-ins
    AGREEMENT = 30
    LAYOUT = 31


def generator(seed: int, stream: Stream, *path: int) -> np.random.Generator:
    """Return the generator for one use of a seed. `path` tells apart, say, its realisations."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(stream, *path)))


def layer_generator(name: str, seed: int, stream: Stream, *path: int) -> np.random.Generator:
    """Return a generator that follows a layer's name, so that the layers' order changes nothing."""
    return generator(seed, stream, *path, zlib.crc32(name.encode()))
