"""Positions from the nodes' own attributes."""

import re
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Floats
from multirank_core.multiplex import Multiplex

_OWNER = r"(node|stop|station|airport|site|geo|decimal|pos|position|coord)?"
_UNIT = r"(deg|dd|coord|coordinate)?"
_LONGITUDE = re.compile(rf"{_OWNER}(lon|long|lng|longitude){_UNIT}")
_LATITUDE = re.compile(rf"{_OWNER}(lat|latitude){_UNIT}")
_EAST = re.compile(rf"{_OWNER}(x|easting){_UNIT}")
_NORTH = re.compile(rf"{_OWNER}(y|northing){_UNIT}")
_LEAST_SHARE_PLACED = 0.75


def has_coordinates(net: Multiplex) -> bool:
    """Say whether the nodes have coordinates under their usual names, and so can go on a map."""
    return map_points(net) is not None


def map_points(net: Multiplex) -> Any:
    """Return a point for each node, which is NaN if it has none; or None if there is no map.

    A map needs coordinates for three nodes in four, and not the same ones for all.
    """
    for across, up in ((_LONGITUDE, _LATITUDE), (_EAST, _NORTH)):
        east, north = _column(net, across), _column(net, up)
        if east is None or north is None:
            continue
        is_known = np.isfinite(east) & np.isfinite(north)
        # Past these limits they cannot be degrees, so someone has already projected them.
        in_degrees = (abs(east[is_known]) <= 360).all() and (abs(north[is_known]) <= 90).all()
        is_geographic = across is _LONGITUDE and in_degrees
        if is_geographic:
            is_known &= (east != 0) | (north != 0)  # Files put (0, 0) for an unknown place.
        if is_known.mean() < _LEAST_SHARE_PLACED:
            continue
        east, north = east[is_known], north[is_known]
        if np.ptp(east) == np.ptp(north) == 0:
            continue
        points = np.full(net.n_nodes, np.nan, complex)
        points[is_known] = _project(east, north) if is_geographic else east + 1j * north
        return points
    return None


def _column(net: Multiplex, pattern: re.Pattern[str]) -> Floats | None:
    """Return the numbers in the first attribute whose name fits, whatever its case or spacing."""
    for title in net.attribute_names:
        if pattern.fullmatch(re.sub(r"[^a-z0-9]", "", title.lower())):
            numbers = pd.to_numeric(net.node_attributes[title], errors="coerce")
            return np.asarray(numbers.to_numpy(float, na_value=np.nan))
    return None


def _project(longitude: Floats, latitude: Floats) -> Any:
    """Project degrees on a plane, equirectangularly, with true shapes at the middle latitude.

    The globe is cut along the widest empty band, so that a map across the date line stays whole.
    """
    around = np.sort(longitude % 360)
    gaps = np.diff(around, prepend=around[-1] - 360)
    eastward = (longitude % 360 - around[gaps.argmax()]) % 360
    middle = (latitude.min() + latitude.max()) / 2
    return eastward * np.cos(np.radians(middle)) + 1j * latitude
