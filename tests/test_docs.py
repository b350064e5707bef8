import doctest
import json
import re
import shlex

import pytest

import multirank_core as mr
from multirank_ui.aims import AIMS
from multirank_ui.cli import main
from multirank_ui.lessons import CHALLENGES
from multirank_ui.text.labels import BIBTEX
from multirank_ui.workspace.link import PARAMETERS
from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)


def run_page(page):
    results = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert results.attempted > 5 and not results.failed
    for line in blocks(page, "console")[0].splitlines():
        assert main(shlex.split(line)[1:]) == 0, line


def test_the_readme_runs_and_cites_as_the_report_does():
    results = doctest.testfile(str(ROOT / "README.md"), module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed
    assert blocks("README.md", "bibtex") == [f"{BIBTEX}\n"]


def test_the_tutorial_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "herd.csv").write_text(blocks("docs/tutorial.md", "csv")[0])
    run_page("docs/tutorial.md")
    assert {"Dun", "Ivy"} <= set(capsys.readouterr().out.split())


@pytest.mark.filterwarnings("ignore:Left out of the scores")
def test_the_example_of_a_plan_runs():
    results = doctest.testfile(str(ROOT / "docs/plans.md"), module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed


def test_the_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_page("docs/library.md")
    (tmp_path / "simple.csv").write_text(blocks("docs/formats.md", "text")[0])
    assert mr.read_multiplex("simple.csv").layer_names == ("conflict", "friendship")


def test_the_recipe_for_an_aim_gives_one_that_answers(monkeypatch, capsys):
    recipe = {}
    exec(blocks("docs/architecture.md", "python")[0], recipe)
    monkeypatch.setitem(AIMS, "close", recipe["CloseStations"]())
    text = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    [command] = re.findall(r"`multirank (.* --aim close .*?)`", text)
    assert main(shlex.split(command)) == 0
    printed = capsys.readouterr().err
    assert "Close these 2 families" in printed and "pairs" in printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [
                title.lower().replace(" ", "-").replace(".", "") for title in headings
            ]


def test_every_link_parameter_is_documented():
    text = (ROOT / "docs/dashboard.md").read_text(encoding="utf-8")
    assert [name for name in PARAMETERS if f"`{name}`" not in text] == []


def test_every_challenge_is_documented():
    text = (ROOT / "docs/sandbox.md").read_text(encoding="utf-8")
    assert [name for name in CHALLENGES if f"`{name}`" not in text] == []


def test_the_notebook_is_stored_without_outputs():
    cells = json.loads((ROOT / "docs/notebook.ipynb").read_text(encoding="utf-8"))["cells"]
    outputs = [cell["outputs"] for cell in cells if cell["cell_type"] == "code"]
    assert outputs and not any(outputs)
