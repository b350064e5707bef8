"""The player of a removal film.

Plotly makes an element of every node and edge, which takes seconds at a thousand nodes and slows
the whole page. This draws many marks to a path, and works out each frame in the browser.
"""

from collections.abc import Callable
from pathlib import Path

import pandas as pd
import streamlit as st

from multirank_ui.dashboard import show, visit
from multirank_ui.figures.removal_frames import Film

_NAME = "layers_drawn"


def _text(*files: str) -> str:
    return "\n".join(Path(__file__).with_name(file).read_text(encoding="utf-8") for file in files)


_player = st.components.v2.component(
    "multirank_player",
    html=_text("player.html"),
    css=_text("player.css"),
    js=_text("picture.js", "controls.js"),  # as one module, since inline ones cannot import
)


def play(film: Film, rows: Callable[[], pd.DataFrame]) -> None:
    image = {"name": _NAME, "format": visit.current().image_format}
    _player(key=f"chart_{_NAME}", data={"film": film, "image": image})
    show.download("CSV", _NAME, rows, "small_chart")
