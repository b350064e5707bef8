import os
import shutil
import subprocess
import sys

from tests.helpers import ROOT


def test_the_core_works_where_no_compiled_code_can_be_saved(tmp_path):
    """Permissions do not stop root, so a plain file stands wherever numba would make a folder."""
    package = tmp_path / "multirank_core"
    shutil.copytree(ROOT / package.name, package, ignore=shutil.ignore_patterns("__pycache__"))
    for marker in list(package.rglob("__init__.py")):
        (marker.parent / "__pycache__").touch()
    (home := tmp_path / "home").touch()
    dropped = ("NUMBA_", "XDG_", "PYTHONPATH")
    environment = {name: x for name, x in os.environ.items() if not name.startswith(dropped)}
    code = "import multirank_core as mr; print(mr.__file__, mr.kemeny_distance([1, 2], [2, 1]))"
    run = subprocess.run(
        [sys.executable, "-c", code],
        cwd=tmp_path,
        env=environment | {"HOME": str(home)},
        capture_output=True,
        text=True,
    )
    assert run.stdout.strip() == f"{package / '__init__.py'} 1.0", run.stderr
    assert not list(tmp_path.rglob("*.nbi"))
