"""Reading and using a picture as a visitor does, on a page of the dashboard or on its own."""

import json
from pathlib import Path

from playwright.sync_api import expect

from multirank_ui import picture
from tests.ui.picture import by_networkx

LIGHT = "--st-text-color: #31333f; --st-background-color: #ffffff"
DARK = "--st-text-color: #fafafa; --st-background-color: #0e1117"
_STATES = {"chosen": "removed", "largest": "largest component"}

# A canvas has no elements to find, so these ask the view where it has put things.
_SPOT = """(root, [name, panel, sheet]) => {
    const { network, panels } = root.player.view;
    const { x, y } = panels[panel].stage.sheets[sheet];
    const node = network.indexOf.get(name);
    return { x: x[node], y: y[node] };
}"""
_STATES_BY_LAYER = """root => {
    const { network, panels } = root.player.view;
    return panels.flatMap(({ stage }) => stage.sheets).map(({ layer, arrangement }) =>
        [layer.name, arrangement.states.map((state, node) => [network.names[node], state])]);
}"""
_SET_UP = """async ([script, style, html]) => {
    const code = new Blob([script], { type: 'text/javascript' });
    const mount = (await import(URL.createObjectURL(code))).default;
    const parentElement = document.querySelector('main').attachShadow({ mode: 'open' });
    parentElement.innerHTML = `<style>${style}</style>${html}`;
    window.reports = [];
    const setTriggerValue = (...report) => reports.push(report);
    window.show = data => mount({ data: JSON.parse(data), parentElement, setTriggerValue });
}"""


class Picture:
    def __init__(self, element):
        self.element = element
        self.surfaces = element.locator(".surface")
        self.values = element.locator(".value")
        self.tip = element.locator(".tip")
        self.search = element.get_by_label("Find a node")

    @classmethod
    def on(cls, app, name):
        """Find the picture that a page has mounted under the key chart_NAME."""
        return cls(app.page.locator(f".st-key-chart_{name} .picture"))

    def button(self, name):
        return self.element.get_by_role("button", name=name)

    def position(self, node, panel=0, sheet=0):
        """Return where a named node lies on a panel. In a stack or a map, a sheet is one layer."""
        expect(self.surfaces.nth(panel)).to_be_visible()
        return self.element.evaluate(_SPOT, [node, panel, sheet])

    def click(self, node, panel=0, sheet=0):
        self.surfaces.nth(panel).click(position=self.position(node, panel, sheet))

    def tap(self, node, panel=0, sheet=0):
        self.surfaces.nth(panel).tap(position=self.position(node, panel, sheet))

    def hover(self, node, panel=0, sheet=0):
        self.surfaces.nth(panel).hover(position=self.position(node, panel, sheet))

    def states(self):
        """Return each node's state by layer, in the last frame. A chosen node is "removed"."""
        return {
            layer: {node: _STATES.get(state, state) for node, state in states}
            for layer, states in self.element.evaluate(_STATES_BY_LAYER)
        }

    def pixels(self):
        """Return the first panel as text, which changes whenever its drawing does."""
        return self.element.locator(".drawing").first.evaluate("canvas => canvas.toDataURL()")

    def expect_largest_components(self, net, removed):
        """Wait until each layer on show reads as networkx says that it should."""
        expect(self.surfaces.first).to_be_visible()
        layers = self.element.locator("figure .name").all_text_contents()
        sizes = [by_networkx.value(net, [layer], "largest", removed) for layer in layers]
        expect(self.values).to_have_text([f"{size:,}" for size in sizes])

    def download(self):
        with self.element.page.expect_download() as event:
            self.element.get_by_title("Download the picture").click()
        return Path(event.value.path()).read_bytes()


class Easel(Picture):
    """The component on an empty page, with no server."""

    def __init__(self, page):
        page.set_content(f"<body style='margin: 0; {LIGHT}; --st-font: sans-serif'><main></main>")
        page.evaluate(_SET_UP, [picture.SCRIPT, picture.STYLE, picture.HTML])
        super().__init__(page.locator(".picture"))
        self.page = page

    def show(self, data, **options):
        self.page.evaluate("data => show(data)", self.as_sent(data, **options))

    @staticmethod
    def as_sent(data, **options):
        """Add what a page would add, and return it all as text."""
        usual = {"height": 500, "tools": True, "view": None, "selected": None}
        return json.dumps(data | usual | {"image": {"name": "picture", "format": "svg"}} | options)

    def reports(self):
        return [tuple(report) for report in self.page.evaluate("reports")]

    def moves(self):
        return self.page.evaluate("window.multirankMoves")
