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


def test_a_kernel_is_compiled_anew_when_anything_that_it_includes_changes(tmp_path):
    """The constant is two imports away, in a module that is imported from its package."""
    package = tmp_path / "multirank_core"
    (package / "_support").mkdir(parents=True)
    for name in ("kernels.py", "kernel_cache.py"):
        shutil.copy(ROOT / "multirank_core/_support" / name, package / "_support")
    (package / "helper.py").write_text(
        "from multirank_core import (\n    constant,\n)\n"
        "from multirank_core._support.kernels import inner\n"
        "@inner\ndef column():\n    return constant.COLUMN\n"
    )
    (package / "loop.py").write_text(
        "from multirank_core._support.kernels import kernel\n"
        "from multirank_core.helper import column\n"
        "@kernel\ndef loop():\n    return column()\n"
    )
    (package / "__init__.py").touch()

    def result_and_cache_hits(column):
        (package / "constant.py").write_text(f"COLUMN = {column}\n")
        code = "from multirank_core.loop import loop; print(loop(), len(loop.stats.cache_hits))"
        run = subprocess.run([sys.executable, "-B", "-c", code], cwd=tmp_path, capture_output=True)
        return run.stdout.decode().split()

    assert list(map(result_and_cache_hits, (1, 1, 2))) == [["1", "0"], ["1", "1"], ["2", "0"]]
