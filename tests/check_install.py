"""Install from a wheel and from git, outside the checkout, and use the result: `make wheel`."""

import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driver import PAGES, ROOT, App, chromium, server


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def use(folder):
    command = str(folder / "env" / "bin" / "multirank")
    assert "U124" in run(command, "rank", "--example", "aarhus", "--top", "1", cwd=folder)
    (site,) = folder.glob("env/lib/*/site-packages")
    assert not list(site.glob("app*")) and not list(site.glob("pages*"))
    with (
        server([command, "--no-browser", "--port"], cwd=folder) as (address, _),
        chromium() as browser,
    ):
        for path in PAGES:
            app = App(browser.new_page(), address).open(f"{path}?example=florentine&effort=0")
            picture = app.page.locator(".js-plotly-plot:visible, figure:visible")
            expect(picture.first).to_be_visible()
            if path != "learn":  # which has no sidebar
                chosen = app.sidebar.get_by_text("Example", exact=True).first
                expect(chosen).to_have_css("color", "rgb(122, 75, 191)")  # the theme's
            app.page.close()


def run_notebook(folder, pip):
    """Run the manual's notebook in Jupyter. It is copied, since it runs in its own folder."""
    run(*pip, "install", "nbclient", "ipykernel", cwd=folder)
    notebook = shutil.copy(ROOT / "docs" / "notebook.ipynb", folder)
    run(str(folder / "env" / "bin" / "jupyter-execute"), notebook, cwd=folder)


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        run(sys.executable, "-m", "build", "--outdir", name, str(ROOT), cwd=folder)
        (wheel,) = folder.glob("*.whl")
        tops = {path.split("/")[0].split("-")[0] for path in zipfile.ZipFile(wheel).namelist()}
        assert tops == {"multirank", "multirank_core", "multirank_ui"}, tops
        run(sys.executable, "-m", "venv", "env", cwd=folder)
        pip = [str(folder / "env" / "bin" / "python"), "-m", "pip", "--quiet"]
        for source in (str(wheel), f"git+{ROOT.as_uri()}"):
            run(*pip, "install", source, cwd=folder)
            use(folder)
            if source == str(wheel):
                run_notebook(folder, pip)
            run(*pip, "uninstall", "--yes", "multirank", cwd=folder)
    print("The wheel and the git URL both install and serve every page. The notebook runs.")


if __name__ == "__main__":
    main()
