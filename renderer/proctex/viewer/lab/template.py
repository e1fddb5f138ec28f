"""Starts a new material file."""

import os
from pathlib import Path

from proctex.errors import ProctexError
from proctex.output.atomic import replacing
from proctex.support.paths import SHADERS


def start_material(name: str) -> Path:
    """Writes NAME.glsl from the commented template, unless there is such a file."""
    path = Path(name if name.lower().endswith(".glsl") else f"{name}.glsl")
    if not path.suffix or not path.stem.strip(". "):
        raise ProctexError(f"{name!r} is no name for a material. Give one such as my_tiles.")
    if os.path.lexists(path):
        raise ProctexError(f"{path}: it exists already. Leave out --new to open it.")
    with replacing(path) as partial:
        partial.write_bytes((SHADERS / "lab" / "template.glsl").read_bytes())
    return path
