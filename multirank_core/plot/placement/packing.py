"""Components side by side: the largest in the middle, and smaller and smaller ones around it."""

from typing import Any

import numpy as np

from multirank_core._support.arrays import Floats
from multirank_core._support.progress import checkpoint

_SITE_SPACING = 0.7  # which is also the distance between lone nodes
_MARGIN = 0.35  # around each component


def pack(radii: Floats, n_lone_nodes: int) -> tuple[Any, Any]:
    """Return centres for circles with these radii, and points for the lone nodes.

    Each circle in turn takes the site nearest to the middle that has room for it. Lone nodes then
    fill the nearest sites that are left.
    """
    radii = radii + _MARGIN
    # Three times their own area leaves room even for two circles of one size.
    area = 3 * np.pi * float(np.sum((radii + _SITE_SPACING / 2) ** 2)) + n_lone_nodes
    sites = _sites_by_distance(np.sqrt(area / np.pi) + 2 * _SITE_SPACING)
    clearances = np.full(len(sites), np.inf)  # from each site to the nearest circle
    centres = np.empty(len(radii), complex)
    for number, radius in enumerate(radii):
        has_room = clearances >= radius
        centres[number] = sites[has_room.argmax() if has_room.any() else clearances.argmax()]
        clearances = np.minimum(clearances, np.abs(sites - centres[number]) - radius)
        is_free = clearances >= _MARGIN
        sites, clearances = sites[is_free], clearances[is_free]
        checkpoint()
    return centres, sites[:n_lone_nodes]


def _sites_by_distance(radius: float) -> Any:
    """Return evenly spread points in a disc, from the middle out, like a sunflower's seeds."""
    area_per_site = _SITE_SPACING**2
    numbers = np.arange(int(np.pi * radius**2 / area_per_site))
    golden_angle = np.pi * (3 - np.sqrt(5))
    return np.sqrt(numbers * area_per_site / np.pi) * np.exp(1j * golden_angle * numbers)
