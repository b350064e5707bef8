"""Which compiled kernels on disk are still valid.

numba notices a change only in a kernel's own file, but a kernel also includes helpers and constants
from other files. So its machine code is filed under a digest of all the source that it can reach.
Every change to that source leaves files behind under the old digest, which are deleted here.
"""

import hashlib
import os
import re
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# The dotted path after the package's name, and then any names that are imported from it. An import
# in a docstring's example does not count, as it follows ">>>".
_IMPORT = re.compile(rf"\n *(?:from|import) {_PACKAGE.name}([\w.]*)(?: import (\([^)]*|.*))?")
# numba's files are called module.kernel_digest-line.py311.nbi, or end in .1.nbc and so on.
_DIGEST_IN_NAME = re.compile(r"_([0-9a-f]{16})-\d+\.")
_GRACE_SECONDS = 2 * 24 * 3600


@cache  # Once for each folder is enough in one process.
def delete_outdated(cache_folder: Path, source_folder: Path) -> None:
    """Delete the compiled kernels of a folder that no process has started with for two days.

    The wait is for servers that started before the source changed, and still load the old kernels.
    One that outlasts it comes to no harm, since numba compiles again whatever it does not find.
    """
    oldest_kept = time.time() - _GRACE_SECONDS
    for file in cache_folder.glob("*.nb[ic]"):
        source = source_folder / f"{file.name.partition('.')[0]}.py"
        digest = _DIGEST_IN_NAME.search(file.name)
        with suppress(OSError):  # Another process may have been quicker, or may own the file.
            if digest and digest[1] == source_digest(source):
                os.utime(file)  # This records that a process has just started with it.
            elif file.stat().st_mtime < oldest_kept:
                file.unlink()


@cache
def source_digest(path: Path) -> str:
    """Return a hash of a source file and of all that it imports from the core, at any depth."""
    files, unread = {path}, [path]
    while unread:  # This ends, because a file joins `unread` only once.
        new_files = _imported_files(unread.pop()) - files
        files |= new_files
        unread += new_files
    file_digests = sorted(map(_file_digest, files))
    return hashlib.sha256(b"".join(file_digests)).hexdigest()[:16]


@cache
def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8") if path.is_file() else ""


@cache
def _file_digest(path: Path) -> bytes:
    return hashlib.sha256(_text(path).encode()).digest()


@cache
def _imported_files(path: Path) -> set[Path]:
    """Return the files of the core that one source file imports directly."""
    modules = []
    for dotted_path, imported_names in _IMPORT.findall("\n" + _text(path)):
        # A name that is imported from a package may itself be a module.
        submodules = [f"{dotted_path}.{name}" for name in re.findall(r"\w+", imported_names)]
        modules += [dotted_path, *submodules]
    return {file for file in map(_module_file, modules) if file is not None}


@cache
def _module_file(dotted_path: str) -> Path | None:
    """Return the source of one of the core's modules or packages, or None if there is no such."""
    stem = _PACKAGE.joinpath(*dotted_path.split("."))
    candidates = stem / "__init__.py", stem.with_suffix(".py")
    return next((file for file in candidates if file.is_file()), None)
