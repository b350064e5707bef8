import os

import pytest

from tests.browser.driver import App, chromium, chromium_path, server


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
def context(browser):
    """Shared, so that Streamlit's scripts are fetched and compiled once. Each page is a visitor."""
    return browser.new_context(viewport={"width": 1440, "height": 1200})


@pytest.fixture
def app(context, address):
    page = context.new_page()
    asked, errors = [], []
    page.on("request", lambda request: asked.append(request.url))
    page.on("pageerror", lambda error: errors.append(error.stack))
    yield App(page, address)
    page.close()
    context.set_offline(False)
    assert [url for url in asked if url.startswith("http") and not url.startswith(address)] == []
    assert [stack for stack in errors if "st-bidi" in stack] == []  # from our own scripts
