"""A real server and a real Chromium, for the browser tests and the benchmarks."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["", "data", "consensus", "removal", "tradeoff", "plan", "learn"]
STREAMLIT = [
    sys.executable,
    "-m",
    "streamlit",
    "run",
    "app.py",
    "--server.headless=true",
    "--server.port",
]
PATIENCE = 120_000  # milliseconds; a first run compiles
expect.set_options(timeout=30_000)


def chromium_path():
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=flags)


@contextmanager
def server(command=STREAMLIT, cwd=ROOT, **environment):
    """Yields the address and the process. `command` ends with the flag that takes the port."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            [*command, str(port)], cwd=cwd, env=os.environ | environment, stdout=log, stderr=log
        )
        try:
            for _ in range(3000):
                with socket.socket() as probe:
                    if process.poll() is not None or probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.02)
            yield f"http://127.0.0.1:{port}/", process
        finally:
            process.terminate()
            process.wait(30)
            log.seek(0)
            output = log.read()
            assert "Traceback" not in output, output


class App:
    def __init__(self, page, address):
        self.page, self.address = page, address
        self.sidebar = page.get_by_test_id("stSidebar")
        self.main = page.get_by_test_id("stMain")
        self.player = page.locator(".st-key-chart_layers_drawn .player")

    def open(self, path=""):
        self.page.goto(self.address + path)
        self.page.locator("h2").first.wait_for(timeout=PATIENCE)
        return self.settle()

    def settle(self):
        """Wait until the page has stopped running, and check that it did not fail."""
        calm = 0
        while calm < 2:
            self.page.wait_for_timeout(200)
            idle = self.page.locator('[data-test-script-state="notRunning"]')
            calm = calm + 1 if idle.count() else 0
            idle.wait_for(timeout=PATIENCE)
        assert self.page.get_by_test_id("stException").all_inner_texts() == []
        return self

    def go(self, title):
        self.page.get_by_role("link", name=title, exact=True).click()
        return self.settle()

    def press(self, label):
        self.page.get_by_text(label, exact=True).first.click()
        return self.settle()

    def control(self, key):
        return self.page.locator(f'[class*="st-key-{key}--"]')

    def slider(self, key):
        return self.control(key).get_by_role("slider")

    def slide(self, key, steps):
        self.slider(key).focus()
        for _ in range(abs(steps)):
            self.page.keyboard.press("ArrowRight" if steps > 0 else "ArrowLeft")
        self.page.wait_for_timeout(300)
        return self.settle()

    def type(self, key, text):
        field = self.control(key).locator("input")
        field.fill(str(text))
        field.press("Enter")
        return self.settle()

    def choose(self, key, text):
        field = self.control(key).locator("input")
        field.click()
        field.fill(text)
        self.page.get_by_role("option").filter(has_text=re.compile(re.escape(text))).first.click()
        self.page.keyboard.press("Tab")
        return self.settle()

    def upload(self, *paths, within=None):
        (within or self.main).locator("input[type=file]").first.set_input_files(
            list(map(str, paths))
        )
        self.page.wait_for_timeout(700)
        return self.settle()

    def download(self, button):
        with self.page.expect_download(timeout=PATIENCE) as event:
            button.click()
        return Path(event.value.path()).read_bytes()

    def chart(self, name):
        return self.page.locator(f".st-key-chart_{name} .js-plotly-plot")

    def drawn(self, name):
        """The chart's texts, lines and points, as they are on the screen."""
        self.chart(name).locator(".main-svg").first.wait_for()
        return self.chart(name).evaluate("""chart => JSON.stringify([
            ['.cartesianlayer, .infolayer', x => x.textContent],
            ['.js-line, .shapelayer path', x => x.getAttribute('d')],
            ['.scatterlayer .point', x => x.getAttribute('transform')],
        ].map(([selector, read]) => [...chart.querySelectorAll(selector)].map(read)))""")
