"""Installs other people's packages into the cache folder, when a benchmark first asks for them.

Give versions ("name==1.2", "name@1.2"), so that figures stay comparable.
"""

import importlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from types import ModuleType

from proctex.errors import ProctexError
from proctex.support.paths import cache_folder

WEBGL_NOISE = "glsl-noise@0.0.0"

_PIP_INSTALL = ("-m", "pip", "install", "--quiet", "--disable-pip-version-check")
_PYTHON = f"python{sys.version_info.major}.{sys.version_info.minor}"
_ENVIRONMENT_PYTHON = "Scripts/python.exe" if os.name == "nt" else "bin/python"


def webgl_noise(name: str = "simplex/2d") -> str:
    """GLSL with `snoise` ("simplex/2d" to "simplex/4d") or `cnoise` ("classic/2d" and so on).

    The files repeat each other's helper functions, so a shader can hold only one of them.
    """
    source = (npm_package(WEBGL_NOISE) / f"{name}.glsl").read_text(encoding="utf-8")
    return re.sub(r"(?m)^#pragma glslify.*$", "", source)


def npm_package(requirement: str) -> Path:
    """The folder of an npm package."""

    def install(folder: Path) -> None:
        quiet = ("--ignore-scripts", "--no-audit", "--no-fund", "--no-save")
        _run("npm", "install", *quiet, "--prefix", folder, requirement)

    name = requirement.rpartition("@")[0] or requirement
    return _installed(["npm", requirement], install) / "node_modules" / name


def python_module(name: str, *requirements: str) -> ModuleType:
    """Imports a module of PyPI packages that need nothing beyond what proctex has."""

    def install(folder: Path) -> None:
        _run(sys.executable, *_PIP_INSTALL, "--no-deps", "--target", folder, *requirements)

    sys.path.append(str(_installed([_PYTHON, *requirements], install)))
    return importlib.import_module(name)


def python_environment(*requirements: str, bare: Sequence[str] = ()) -> Path:
    """The interpreter of an environment of its own. `bare` packages come without what they need."""

    def install(folder: Path) -> None:
        _run(sys.executable, "-m", "venv", folder)
        _run(folder / _ENVIRONMENT_PYTHON, *_PIP_INSTALL, *requirements)
        if bare:
            _run(folder / _ENVIRONMENT_PYTHON, *_PIP_INSTALL, "--no-deps", *bare)

    words = [_PYTHON, "environment", *bare, *requirements]
    return _installed(words, install) / _ENVIRONMENT_PYTHON


def _installed(words: Sequence[str], install: Callable[[Path], None]) -> Path:
    """A folder that `install` has filled. One that it left half full is never taken for that."""
    folder = cache_folder() / "peers" / re.sub(r"[^\w.]+", "-", " ".join(words))
    if not folder.is_dir():
        print(f"installing {' '.join(words)}", file=sys.stderr)
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            partial = Path(scratch, "partial")
            partial.mkdir()
            install(partial)
            if not folder.is_dir():
                partial.rename(folder)
    return folder


def _run(program: str | Path, *arguments: str | Path) -> None:
    found = shutil.which(program)
    if not found:
        raise ProctexError(f"this benchmark fetches a peer with {program}. Install that first.")
    result = subprocess.run([found, *arguments], capture_output=True, text=True, check=False)
    if result.returncode:
        raise ProctexError(f"{program} could not install a peer:\n{result.stderr.strip()}")
