"""Assembles GLSL from files with `#include`, remembering where each line came from."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from itertools import chain, groupby
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from proctex.errors import ProctexError, unknown
from proctex.support.lookup import resolve
from proctex.support.paths import SHADERS
from proctex.support.text import read_text

_INCLUDE = re.compile(r'\s*#\s*include\s*(?:"([^"]+)"|<([^>]+)>)\s*')
_DIRECTIVE = re.compile(r"\s*#\s*(include|version)\b")
_NAMING_A_FILE = re.compile(r"\s*#\s*(include|import)\b")
_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)

Defines = Mapping[str, int | float | str]


class Line(NamedTuple):
    path: Path
    number: int
    text: str  # as written
    code: str  # without comments, where some drivers reject anything but ASCII
    scope: str = ""  # the namespace that its names have been put in, if any

    @property
    def place(self) -> str:
        return f"{self.path}:{self.number}"


def expand(path: Path) -> tuple[Line, ...]:
    """The file's lines, with each file that it includes put in once."""
    lines: list[Line] = []
    _expand(path, (), set(), lines)
    return tuple(lines)


@cache
def library(name: str) -> tuple[Line, ...]:
    """A shipped file, such as "passes/sky/sky.frag", expanded."""
    return expand(SHADERS / name)


def join(*pieces: Iterable[Line]) -> tuple[Line, ...]:
    """Expanded files one after another, without the files that an earlier one brought in."""
    joined: list[Line] = []
    present: set[tuple[Path, str]] = set()
    for piece in pieces:
        # Hashing a path is slow, so it is done once for each run of lines from one file.
        runs = [(file, list(run)) for file, run in groupby(piece, attrgetter("path", "scope"))]
        joined += chain.from_iterable(run for file, run in runs if file not in present)
        present.update(file for file, _ in runs)
    return tuple(joined)


def generated(label: str, texts: Iterable[str]) -> tuple[Line, ...]:
    """Lines that come from no file."""
    path = Path(f"<{label}>")
    return tuple(Line(path, at, text, text) for at, text in enumerate(texts, 1))


def header(defines: Defines) -> tuple[Line, ...]:
    macros = (f"#define {name} {value}" for name, value in defines.items())
    return generated("header", ["#version 330 core", *macros])


def without_comments(lines: Iterable[Line]) -> str:
    return "\n".join([line.code for line in lines]) + "\n"


def _expand(path: Path, including: tuple[Path, ...], seen: set[Path], into: list[Line]) -> None:
    seen.add(_identity(path))
    including = (*including, _identity(path))
    for line, is_include in _shipped_lines(path) if _is_library(path) else _lines(path):
        if not is_include:
            into.append(line)
            continue
        included = _find_shipped(line) if _is_library(path) else _find(line)
        if _identity(included) in including:
            raise ProctexError(
                f"{line.place}: circular include of {included.name}. "
                "Move what the files share into a third."
            )
        if _identity(included) not in seen:
            _expand(included, including, seen, into)


def _identity(path: Path) -> Path:
    return path if _is_library(path) else path.resolve()


@lru_cache(maxsize=1024)
def _is_library(path: Path) -> bool:
    return SHADERS in path.parents and ".." not in path.parts and path.is_file()


def _shipped_lines(path: Path) -> list[tuple[Line, bool]]:
    """Every material includes the same few files, so each version of them is read once."""
    return _lines_of_version(path, path.stat().st_mtime_ns)


@lru_cache(maxsize=256)
def _lines_of_version(path: Path, _modified: int) -> list[tuple[Line, bool]]:
    return _lines(path)


def _lines(path: Path) -> list[tuple[Line, bool]]:
    """A file's lines but for any #version, each with whether it is an #include."""
    text = read_text(path)
    code = _COMMENT.sub(lambda comment: " " + "\n" * comment[0].count("\n"), text)
    lines = []
    for number, pair in enumerate(zip(text.split("\n"), code.split("\n"), strict=True), 1):
        line = Line(path, number, pair[0], pair[1].replace("\xa0", " "))
        names_a_file = _NAMING_A_FILE.match(line.code)  # the compiler never sees such a line
        if not (line.code.isascii() or names_a_file) or "\0" in line.code:
            stray = next(char for char in line.code if not char.isascii() or char == "\0")
            raise ProctexError(f"{line.place}: GLSL allows {stray!r} only in a comment.")
        if "/*" in line.code:
            raise ProctexError(f"{line.place}: this comment is never closed. End it with */.")
        directive = _DIRECTIVE.match(line.code)
        if not directive or directive[1] == "include":
            lines.append((line, bool(directive)))
    return lines


@lru_cache(maxsize=1024)
def _find_shipped(line: Line) -> Path:
    return _find(line)


def _find(line: Line) -> Path:
    """The file a line includes: beside the including file, or else in the library."""
    match = _INCLUDE.fullmatch(line.code)
    if not match:
        raise ProctexError(f'{line.place}: write an include as #include "folder/file.glsl".')
    written = match[1] or match[2]
    for folder in (SHADERS,) if _is_library(line.path) else (line.path.parent, SHADERS):
        if (found := resolve(written, folder)).is_file():
            return found
    shipped = (path.relative_to(SHADERS).as_posix() for path in SHADERS.rglob("*.glsl"))
    raise ProctexError(f"{line.place}: {unknown('include', written, shipped)}")
