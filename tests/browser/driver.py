"""A real server and a real Chromium, for the browser tests and the benchmarks."""

import csv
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
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect, sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from multirank_ui.workspace.link import from_link
from tests.helpers import named_edges

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["", "data", "consensus", "removal", "tradeoff", "plan", "sandbox", "learn"]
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
expect.set_options(timeout=60_000)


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


# Whether the browser has drawn all that it was sent. Two frames let pending input go out first.
# An expander that is still unfolding scrolls, and that closes any list opened inside it.
_AT_REST = """async () => {
    for (const _ of [1, 2]) await new Promise(go => requestAnimationFrame(() => setTimeout(go)));
    const all = selector => [...document.querySelectorAll(selector)];
    return all('[data-test-script-state="notRunning"]').length > 0
        && !all('[data-redrawing]').length
        && !all('details').some(expander => expander.getAnimations().length)
        && !all('[data-testid="stSkeleton"]').some(skeleton => skeleton.checkVisibility())
        && all('[data-testid="stPlotlyChart"]').every(chart => chart.querySelector('.main-svg'));
}"""


class App:
    """Every action returns once the server has answered it and the browser has drawn that."""

    def __init__(self, page, address):
        self.page, self.address = page, address
        self.sidebar = page.get_by_test_id("stSidebar")
        self.main = page.get_by_test_id("stMain")
        self.requests, self._run = 0, "requested"  # then "started", then "finished"
        page.set_default_timeout(PATIENCE)
        page.on("websocket", self.listen)

    def listen(self, socket):
        def sent(frame):
            if BackMsg.FromString(frame).HasField("rerun_script"):
                self.requests, self._run = self.requests + 1, "requested"

        def received(frame):
            message = ForwardMsg.FromString(frame)
            if message.HasField("new_session"):
                self._run = "started"
            elif message.HasField("script_finished") and self._run == "started":
                cut_short = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
                self._run = "requested" if cut_short else "finished"

        socket.on("framesent", sent)
        socket.on("framereceived", received)

    def until(self, fact, what):
        deadline = time.monotonic() + PATIENCE / 1000
        while not fact():
            assert time.monotonic() < deadline, f"Still waiting for {what} at {self.page.url}"
            self.page.wait_for_timeout(30)

    def settle(self):
        """Wait until the last request has been answered and drawn, and check that none failed."""

        def at_rest():
            seen = self.requests
            drawn = self._run == "finished" and self.page.evaluate(_AT_REST)
            return drawn and (self._run, self.requests) == ("finished", seen)

        self.until(at_rest, "the page to come to rest")
        assert self.page.get_by_test_id("stException").all_inner_texts() == []
        return self

    @contextmanager
    def rerun(self):
        """Around an action that makes the page run again, however late it asks."""
        before = self.requests
        yield
        self.until(lambda: self.requests > before, "the browser to ask for a run")
        self.settle()

    def open(self, path=""):
        with self.rerun():
            self.page.goto(self.address + path)
        return self

    def go(self, title):
        with self.rerun():
            self.page.get_by_role("link", name=title, exact=True).click()
        return self

    def press(self, label):
        self.page.get_by_text(label, exact=True).first.click()
        return self.settle()

    def linked(self):
        """The settings that the address bar holds."""
        query = parse_qs(urlsplit(self.page.url).query, keep_blank_values=True)
        return from_link(query)[0].settings

    def control(self, key):
        return self.page.locator(f'[class*="st-key-{key}--"]')

    def slider(self, key):
        return self.control(key).get_by_role("slider")

    def slide(self, key, steps):
        self.slider(key).focus()
        for _ in range(abs(steps)):
            self.page.keyboard.press("ArrowRight" if steps > 0 else "ArrowLeft")
        value = float(self.slider(key).input_value())
        self.until(lambda: getattr(self.linked(), key) in (value, (value,)), f"{key} = {value}")
        return self.settle()

    def type(self, key, text):
        field = self.control(key).locator("input")
        field.fill(str(text))
        with self.rerun():
            field.press("Enter")
        return self

    def choose(self, key, text):
        field = self.control(key).locator("input")
        field.click()
        field.fill(text)
        option = self.page.get_by_role("option").filter(has_text=re.compile(re.escape(text)))
        with self.rerun():
            option.first.click()
            self.page.keyboard.press("Tab")
        return self

    def upload(self, *paths, within=None):
        box = (within or self.main).locator("input[type=file]").first
        with self.rerun():
            box.set_input_files(list(map(str, paths)))
        return self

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


def edge_file(path, net):
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = sorted(named_edges(net))
        csv.writer(file).writerows([("type", "from", "to"), *rows])
    return path
