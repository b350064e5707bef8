"""A real server and a real Chromium, for the browser tests and the benchmarks."""

import csv
import io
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

import pandas as pd
from playwright.sync_api import expect, sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from multirank_ui.results import Analysis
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
    """Yield the address and the process. `command` ends with the flag that takes the port."""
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

# The prose of the first screen: the words of the main area's Markdown, captions and alerts that
# are in sight. Headings, labels, buttons, links, figures, tables and charts do not count.
_PROSE = """main => {
    const prose = '[data-testid=stMarkdown], [data-testid=stAlert]';
    const other = 'h1, h2, h3, h4, label, button, table';
    const texts = document.createTreeWalker(main, NodeFilter.SHOW_TEXT);
    const words = [];
    while (texts.nextNode()) {
        const text = texts.currentNode, parent = text.parentElement;
        if (!parent.closest(prose) || parent.closest(other) || !parent.checkVisibility()) continue;
        for (const word of text.data.matchAll(/\\S*[\\p{L}\\p{N}]\\S*/gu)) {
            const range = new Range();
            range.setStart(text, word.index);
            range.setEnd(text, word.index + word[0].length);
            if (range.getBoundingClientRect().top < innerHeight) words.push(word[0]);
        }
    }
    return words;
}"""
_SPOT_ON_CHART = """(chart, [x, y]) => {
    const { xaxis, yaxis } = chart._fullLayout, { left, top } = chart.getBoundingClientRect();
    return [left + xaxis._offset + xaxis.d2p(x), top + yaxis._offset + yaxis.d2p(y)];
}"""
_DRAWN = """chart => JSON.stringify([
    ['.cartesianlayer, .infolayer', part => part.textContent],
    ['.js-line, .shapelayer path', part => part.getAttribute('d')],
    ['.scatterlayer .point', part => part.getAttribute('transform')],
].map(([selector, read]) => [...chart.querySelectorAll(selector)].map(read)))"""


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

    def resize(self, width, height):
        self.page.set_viewport_size({"width": width, "height": height})
        return self

    # Getting about.

    def open(self, path=""):
        with self.rerun():
            self.page.goto(self.address + path)
        return self

    def reload(self):
        with self.rerun():
            self.page.reload()
        return self

    def go(self, title):
        with self.rerun():
            self.keyed("header").get_by_role("link", name=title, exact=True).click()
        return self

    def back(self):
        with self.rerun():
            self.page.go_back()
        return self

    def forward(self):
        with self.rerun():
            self.page.go_forward()
        return self

    # Finding things.

    def keyed(self, key):
        return self.page.locator(f".st-key-{key}")

    def control(self, key):
        """Return a widget for a part of the workspace. Its key ends with a version."""
        return self.page.locator(f'[class*="st-key-{key}--"]')

    def slider(self, key):
        return self.control(key).get_by_role("slider")

    def button(self, name):
        return self.page.get_by_role("button", name=name).first

    def chart(self, name):
        return self.keyed(f"chart_{name}").locator(".js-plotly-plot")

    # Acting.

    def click(self, target):
        """Click an element, or the button of this name, that makes the page run again."""
        with self.rerun():
            (self.button(target) if isinstance(target, str) else target).click()
        return self

    def press(self, text):
        """Click a text, such as a fold's title or a tab, whether or not the page runs again."""
        self.page.get_by_text(text, exact=True).filter(visible=True).first.click()
        return self.settle()

    def undo(self):
        return self.click(self.keyed("undo").get_by_role("button"))

    def redo(self):
        return self.click(self.keyed("redo").get_by_role("button"))

    def slide(self, key, steps):
        """Move a slider with the arrow keys, and wait until the address has its value."""
        self.slider(key).focus()
        for _ in range(abs(steps)):
            self.page.keyboard.press("ArrowRight" if steps > 0 else "ArrowLeft")
        value = float(self.slider(key).input_value())
        self.until(lambda: getattr(self.settings, key) in (value, (value,)), f"{key} = {value}")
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

    def spot_on(self, chart, x, y):
        """Return where a point of a chart's first panel lies on the screen."""
        chart.scroll_into_view_if_needed()
        return chart.evaluate(_SPOT_ON_CHART, [x, y])

    def click_chart(self, name, x, y):
        """Click a chart at these values of its axes."""
        spot = self.spot_on(self.chart(name), x, y)
        with self.rerun():
            self.page.mouse.click(*spot)
        return self

    # Reading.

    @property
    def settings(self):
        """The settings that the address holds."""
        return self._linked().settings

    @property
    def views(self):
        """The switches that the address holds."""
        return self._linked().views

    def _linked(self):
        query = parse_qs(urlsplit(self.page.url).query, keep_blank_values=True)
        workspace, _ = from_link(query)
        return workspace

    def analysis(self):
        """Return the analysis that the address describes, for working out what a page must show."""
        return Analysis(self._linked())

    def prose(self):
        """Return the words of prose on the first screen."""
        return self.main.evaluate(_PROSE)

    def drawn(self, name):
        """Return a chart's texts, lines and points, as they are on the screen."""
        self.chart(name).locator(".main-svg").first.wait_for()
        return self.chart(name).evaluate(_DRAWN)

    def download(self, button):
        with self.page.expect_download(timeout=PATIENCE) as event:
            button.click()
        return Path(event.value.path()).read_bytes()

    def csv(self, key):
        """Return the table that the download button with this key gives."""
        data = self.download(self.keyed(f"download_{key}").get_by_role("button"))
        return pd.read_csv(io.BytesIO(data), dtype={"node": str})

    def planned(self):
        """Return the names that Plan gives."""
        return self.csv("names_plan").node.tolist()

    def shared_file(self, label):
        """Return one of the files of the dialog "Share and save", and close that again."""
        self.click("Share and save")
        dialog = self.page.get_by_role("dialog")
        dialog.get_by_role("tab", name="Download").click()
        data = self.download(dialog.get_by_role("button", name=label))
        dialog.get_by_role("button", name="Close").click()
        expect(dialog).to_have_count(0)
        return data


def edge_file(path, net):
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = sorted(named_edges(net))
        csv.writer(file).writerows([("type", "from", "to"), *rows])
    return path
