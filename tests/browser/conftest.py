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


@pytest.fixture
def app(browser, address):
    page = browser.new_page(viewport={"width": 1440, "height": 1200})
    yield App(page, address)
    page.close()
