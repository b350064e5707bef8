"""The slider for D, which marks how far the layers can differ, and goes no further."""

import math

import numpy as np
import streamlit as st

from multirank_ui.dashboard.controls import bound, limits_of
from multirank_ui.dashboard.visit import Visit


def largest_distance(layer_count: int) -> float:
    """One D for every pair needs cos(pi D) >= -1 / (L - 1). This is rounded down."""
    return math.floor(1000 * (math.acos(-1 / (layer_count - 1)) / math.pi)) / 1000


def keep_possible(visit: Visit) -> None:
    """A matrix of D has no one nearest value, so the model refuses that with the reason."""
    asked, count = visit.settings.distance, len(visit.settings.layers)
    if visit.settings.source != "model" or len(asked) > 1:
        return
    if math.cos(math.pi * asked[0]) * (count - 1) < -1 - 1e-9:
        most = largest_distance(count)
        visit.change(distance=(most,))
        visit.notices.append(
            f"{count} layers cannot all differ by D = {asked[0]:g}, so the nearest possible value "
            f"is used: D = {most:g}."
        )


def draw(visit: Visit) -> None:
    values, count = visit.settings.distance, len(visit.settings.layers)
    most = largest_distance(count)
    bound(
        st.slider,
        "Kemeny distance, D",
        "distance",
        float(np.mean(values)),
        lambda value: visit.change(distance=(value,)),
        step=0.01,
        format="%.3g",
        help="The share of pairs of nodes that two layers rank in opposite order: 0 is the same "
        "ranking, 0.5 unrelated, 1 reversed. More than two layers cannot all be reversed.",
        **limits_of("distance"),
    )
    st.html(f"<style>:root {{ --possible-distance: {most:.1%}; }}</style>")  # for style.css
    limit = f": at most {most:g} for {count} layers" * (most < 1)
    mean = " This is the mean over pairs; moving it sets them all." * (len(values) > 1)
    st.caption(f"How differently the layers rank the nodes{limit}.{mean}")
