"""Check, by pip's dry run, that the requirements resolve to wheels on other systems.

Nothing is installed or run, so this shows only that no compiler would be needed there.
"""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement

REQUIREMENTS = Path(__file__).resolve().parents[1] / "requirements.txt"
PYTHON_VERSIONS = ("3.11", "3.13")


class System(NamedTuple):
    """A system as a wheel's tag names it, and as a requirement's marker does."""

    wheel_tag: str
    sys_platform: str
    platform_machine: str


SYSTEMS = {
    "Windows": System("win_amd64", "win32", "AMD64"),
    "Mac with Apple silicon": System("macosx_14_0_arm64", "darwin", "arm64"),
    "Intel Mac": System("macosx_14_0_x86_64", "darwin", "x86_64"),
}


def requirements_on(system: System) -> list[str]:
    """Return the requirements that apply on a system. pip would judge markers by this machine."""
    applying = []
    for line in REQUIREMENTS.read_text(encoding="utf-8").splitlines():
        if not line or line.startswith("#"):
            continue
        requirement = Requirement(line)
        if requirement.marker is None or requirement.marker.evaluate(system._asdict()):
            applying.append(f"{requirement.name}{requirement.specifier}")
    return applying


def resolve(system: System, python_version: str) -> str:
    """Return the numba that pip would install. Raise if some requirement has no wheel."""
    with tempfile.TemporaryDirectory() as target:
        command = [sys.executable, "-m", "pip", "install", "--dry-run", "--only-binary=:all:"]
        command += ["--target", target, "--platform", system.wheel_tag]
        command += ["--python-version", python_version, *requirements_on(system)]
        output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    chosen = output.rpartition("Would install")[2].split()
    return next(package for package in chosen if package.startswith("numba-"))


if __name__ == "__main__":
    for name, system in SYSTEMS.items():
        for version in PYTHON_VERSIONS:
            print(f"{name}, Python {version}: all wheels, with {resolve(system, version)}")
