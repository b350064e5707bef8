"""What the Learn page needs of the browser: to remember solved challenges, and to scroll."""

from collections.abc import Mapping

from multirank_ui.dashboard.runtime.components import script

_remember = script("remember")
_reveal = script("reveal")


def remembered(solved: Mapping[str, str]) -> dict[str, str]:
    """Store answers by challenge in the browser, and return those that earlier visits stored."""
    state = _remember(key="script_remember", data=dict(solved), on_stored_change=lambda: None)
    stored = state.get("stored")
    if not isinstance(stored, dict):
        return {}
    return {name: answer for name, answer in stored.items() if isinstance(answer, str)}


def reveal(container_key: str, occasion: str) -> None:
    """Scroll a container into sight whenever the occasion changes, if it is out of sight."""
    _reveal(key=f"script_reveal_{container_key}", data={"key": container_key, "occasion": occasion})
