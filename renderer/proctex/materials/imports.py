"""The `#import` directive, by which one material calls another."""

import re
import tomllib
from pathlib import PurePath
from typing import Any, NamedTuple

from proctex.errors import ProctexError
from proctex.gl.source import Line

_DIRECTIVE = re.compile(r"\s*#\s*import\b")
_PARTS = re.compile(
    r"""\s*#\s*import\s+(?:"(?P<file>[^"]+)"|(?P<name>[\w.-]+))(?:\s+as\s+(?P<alias>\S+?))?"""
    r"\s*(?P<defaults>\{.*\})?\s*;?\s*"
)
_FUNCTION = re.compile(r"(?!gl_|u_|material$)[A-Za-z](?:_?[A-Za-z0-9])*")
_EXAMPLE = '#import brick, or #import "wall.glsl" as wall { color = "#b08a58" }'


class Import(NamedTuple):
    use: str  # a material's name or its file
    name: str  # of its function, and the prefix of its parameters
    defaults: dict[str, Any]


def is_import(line: Line) -> bool:
    return "import" in line.code and bool(_DIRECTIVE.match(line.code))


def parse_import(line: Line) -> Import:
    found = _PARTS.fullmatch(line.code)
    if not found:
        raise ProctexError(f"write an import as {_EXAMPLE}.")
    use = found["file"] or found["name"]
    name = found["alias"] or PurePath(use.replace("\\", "/")).stem
    if not _FUNCTION.fullmatch(name):
        raise ProctexError(f"{name!r} cannot be a function's name. Give another, with `as NAME`.")
    try:
        defaults = tomllib.loads(f"set = {found['defaults'] or '{}'}")["set"]
    except ValueError:
        raise ProctexError(f"its defaults are not a TOML table. Write {_EXAMPLE}.") from None
    return Import(use, name, defaults)
