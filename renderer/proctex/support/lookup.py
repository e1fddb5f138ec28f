"""Finds the file that a path written in another file stands for, whatever system wrote it."""

import os
import re
import sys
import unicodedata
from pathlib import Path, PurePosixPath


def is_remote(written: str) -> bool:
    """Whether a path is a URL or names a network share."""
    return bool(re.match(r"(?!file:///)[a-z][a-z0-9+.-]+://|[/\\]{2}", written, re.IGNORECASE))


def as_text(name: str) -> str:
    """A file's name, with any bytes that the locale could not decode read as UTF-8."""
    try:
        return name.encode("utf-8", "surrogateescape").decode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        return name


def resolve(written: str, folder: Path) -> Path:
    """The file that a path written in a file in `folder` stands for. It may not exist.

    Windows and macOS overlook letter case and the way accents are composed, so this does too.
    """
    if sys.getfilesystemencoding() == "ascii":
        written = os.fsdecode(written.encode("utf-8", "surrogateescape"))
    literal = folder / written.replace("\\", "/")
    if os.path.lexists(literal):
        return literal
    found = Path(literal.anchor)
    for step in literal.parts[bool(literal.anchor) :]:
        if not os.path.lexists(found / step):
            try:
                alike = [e.name for e in found.iterdir() if _folded(e.name) == _folded(step)]
            except (OSError, ValueError):
                return literal
            if not alike:
                return literal
            step = min(alike)
        found /= step
    return found


def resolve_companion(written: str, folder: Path) -> Path | None:
    """The file that a model refers to, if it exists.

    Exporters write paths on their own machine, so the bare name is tried in `folder` too.
    """
    name = PurePosixPath(written.replace("\\", "/")).name
    for spelling in (name,) if is_remote(written) else (written, name):
        path = resolve(spelling, folder)
        if os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on overlong names)
            return path
    return None


def _folded(name: str) -> str:
    return unicodedata.normalize("NFD", as_text(name)).casefold()
