import os

import pytest

from tests.browser.driver import App, chromium, chromium_path, server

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
    """Shared, since a new tab compiles Streamlit's scripts again. Each load is a new visitor."""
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
    tab.mouse.move(0, 0)
    assert [url for url in asked if url.startswith("http") and not url.startswith(address)] == []
    assert [stack for stack in errors if "st-bidi" in stack] == []  # from our own scripts
