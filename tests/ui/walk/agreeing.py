"""The check that the page, the report, the snippet and the command line give one answer."""

import html
import io
import re
from contextlib import redirect_stdout
from pathlib import Path

import pytest

import multirank_core as mr
from multirank_ui.export import report, snippet
from multirank_ui.results import Analysis
from multirank_ui.results.plans import planning
from multirank_ui.workspace import saved
from tests.ui import driver
from tests.ui.cli.terminal import rows, run


def check_answers(plan_page, workspace):
    """Return whether there was an answer to agree on. Files go into the working folder."""
    if workspace.awaits_file or workspace.is_question_open:
        return False
    Path("analysis.json").write_bytes(saved.dump(workspace))
    question = workspace.settings.question
    command = f"{'plan' if question == 'budget' else question} analysis.json"
    printed = run(command)
    _question, *headlines = [unescaped(header.value) for header in plan_page.header]
    if printed.status:
        assert not headlines, printed.err
        return False

    names = rows(f"{command} --show nodes").get("node", [])
    names_line = ", ".join(names[:12])
    [headline] = headlines
    [effect] = [line for line in printed.err.splitlines() if line.startswith(f"{headline}.")]
    details = effect.removeprefix(f"{headline}.").strip()
    assert details in driver.text(plan_page)
    assert not names_line or unescaped(plan_page.subheader[0].value).startswith(names_line)

    analysis = Analysis(workspace)
    in_report = html.unescape(report.report(analysis).decode().partition("</head>")[2])
    for part in (names_line, headline, details):
        assert f">{part}" in in_report
    check_snippet(analysis, sorted(names), rows(f"{command} --show layers").set_index("layer"))
    return True


def check_snippet(analysis, names, by_layer):
    upload = analysis.workspace.upload_in_use
    if upload:
        mr.write_multiplex(upload.whole, snippet.NETWORK_FILE)
        for file in upload.reading.files if upload.reading else ():
            Path(file.name).write_bytes(file.data)
    variables = {}
    code = snippet.python_for(analysis, planning.answer_nodes(analysis), plan_only=True)
    with redirect_stdout(io.StringIO()):
        exec(code, variables)
    plan = variables["plan"]
    assert sorted(plan.names) == names
    assert variables["best"].ranks.tolist() == analysis.consensus().ranks.tolist()

    # Where the goals count different things, each has its own column.
    after = by_layer.filter(regex="after$").astype(float).sum(axis=1)
    assert plan.sizes == pytest.approx(after.to_dict())
    if analysis.settings.plan is None:  # the library scores a saved plan without its limits
        compared = plan.compare(consensus=variables["best"]).loc["consensus"]
        assert compared.to_dict() == pytest.approx(by_layer.by_consensus.to_dict())


def unescaped(markdown):
    return re.sub("[\\\\\u2060]", "", markdown)
