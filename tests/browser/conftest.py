import os

import pytest

import multirank_core as mr
from tests.browser.driver import App, chromium, chromium_path, edge_file, server

# Without a graphics card, Streamlit's shimmering placeholders take a fifth of a page's load.
_NO_ANIMATIONS = """const still = new CSSStyleSheet();
still.replaceSync('*, ::before, ::after {animation: none !important; transition: none !important}');
document.adoptedStyleSheets = [still];"""


@pytest.fixture(scope="session")
def browser():
    if chromium_path() is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def address():
    with server() as (url, _):
        yield url


@pytest.fixture(scope="session")
def tab(browser):
    """One tab serves all, since a new one compiles Streamlit's scripts. A load is a new visit."""
    page = browser.new_page()
    page.add_init_script(_NO_ANIMATIONS)
    return page


@pytest.fixture
def phone(browser, address):
    with browser.new_context(viewport={"width": 390, "height": 844}, has_touch=True) as context:
        context.add_init_script(_NO_ANIMATIONS)
        yield App(context.new_page(), address)


@pytest.fixture
def app(tab, address):
    asked, errors = [], []
    tab.set_viewport_size({"width": 1440, "height": 1200})
    app = App(tab, address)
    listeners = {
        "request": lambda request: asked.append(request.url),
        "pageerror": lambda error: errors.append(error.stack),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    yield app
    for event, listener in (listeners | {"websocket": app.listen}).items():
        tab.remove_listener(event, listener)
    tab.context.set_offline(False)
    tab.evaluate("try { localStorage.clear() } catch {}")  # which holds the ticks on Learn
    tab.mouse.move(0, 0)
    assert [url for url in asked if url.startswith("http") and not url.startswith(address)] == []
    assert [stack for stack in errors if "st-bidi" in stack] == []  # from our own scripts


@pytest.fixture
def families(tmp_path):
    """A file of 15 nodes, in the layers "business" and "marriage"."""
    return edge_file(tmp_path / "families.csv", mr.load_example("florentine"))


@pytest.fixture
def colleagues(tmp_path):
    """A file of 61 nodes in five layers."""
    return edge_file(tmp_path / "colleagues.csv", mr.load_example("aarhus"))
