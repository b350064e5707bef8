import os
import shutil
import subprocess
import sys
import time

from multirank_core._support import kernel_cache
from tests.helpers import ROOT


def test_the_core_works_where_no_compiled_code_can_be_saved(tmp_path):
    """Permissions do not stop root, so a plain file stands wherever numba would make a folder."""
    package = tmp_path / "multirank_core"
    shutil.copytree(ROOT / package.name, package, ignore=shutil.ignore_patterns("__pycache__"))
    for marker in list(package.rglob("__init__.py")):
        (marker.parent / "__pycache__").touch()
    (home := tmp_path / "home").touch()
    dropped = ("NUMBA_", "XDG_", "PYTHONPATH")
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith(dropped)
    }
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


def make_package(folder):
    """Its kernel's constant is two imports away, in a module that is imported from its package."""
    package = folder / "multirank_core"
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
    return package


def result_and_cache_hits(package, column):
    (package / "constant.py").write_text(f"COLUMN = {column}\n")
    code = "from multirank_core.loop import loop; print(loop(), len(loop.stats.cache_hits))"
    run = subprocess.run(
        [sys.executable, "-B", "-c", code],
        cwd=package.parent,
        env={name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")},
        capture_output=True,
        check=True,
    )
    return tuple(map(int, run.stdout.split()))


def test_an_example_in_a_docstring_brings_in_no_source(tmp_path):
    """Through the package's own imports it would tie every kernel to every file."""
    example, real = tmp_path / "example.py", tmp_path / "real.py"
    example.write_text('"""\n    >>> import multirank_core as mr\n"""')
    real.write_text("def draw():\n    from multirank_core.model import recipe")
    assert not kernel_cache._imported_files(example)
    assert {file.name for file in kernel_cache._imported_files(real)} == {
        "__init__.py",
        "recipe.py",
    }


def test_a_kernel_is_compiled_anew_when_its_source_changes_and_old_code_goes_later(tmp_path):
    package = make_package(tmp_path)
    cache = package / "__pycache__"

    def let_a_week_pass():
        for file in cache.iterdir():
            os.utime(file, (0, time.time() - 7 * 24 * 3600))

    assert result_and_cache_hits(package, 1) == (1, 0)
    first_version = set(cache.iterdir())
    let_a_week_pass()
    assert result_and_cache_hits(package, 1) == (1, 1)  # Current code is kept, however old.

    # A process has just started with the first version, and may still need it.
    assert result_and_cache_hits(package, 2) == (2, 0)
    second_version = set(cache.iterdir()) - first_version
    assert second_version and all(file.exists() for file in first_version)

    bytecode = cache / "loop.cpython-311.pyc"
    for file in (bytecode, cache / "gone.loop_0123456789abcdef-3.py311.nbi"):
        file.touch()
    let_a_week_pass()
    assert result_and_cache_hits(package, 2) == (2, 1)
    assert set(cache.iterdir()) == second_version | {bytecode}
