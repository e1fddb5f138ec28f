"""Writes a file whole or not at all, and never discards a finished one."""

import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from proctex.errors import ProctexError

_LONGEST_STEM = 56  # characters of up to four bytes, in a name of at most 255


def check_writable(path: Path) -> None:
    """Fails now, before the work, if `path` cannot be written. Makes its folder."""
    with _reporting(path):
        if path.is_dir():
            raise ProctexError(f"{path}: it is a folder. Give a file name.")
        path.parent.mkdir(parents=True, exist_ok=True)
        trial = hidden_beside(path)
        trial.touch()
        trial.unlink()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a path to write to, which takes the place of `path` if the block succeeds.

    If only that last rename fails, as on Windows while another program has `path` open, the
    finished file is kept beside it, and the error says where.
    """
    check_writable(path)
    target = Path(os.path.realpath(path))
    partial = hidden_beside(target)
    try:
        with _reporting(path):
            yield partial
    except BaseException:
        remove(partial)
        raise
    try:
        partial.replace(target)
    except OSError as error:
        if not partial.exists():
            raise _cannot_write(path, error) from None
        raise ProctexError(
            f"{path}: cannot replace it: {error.strerror or error}. The finished file is kept as "
            f"{_keep(partial, target)}. Close any program that has {path.name} open, then rename "
            "the finished file."
        ) from None


def hidden_beside(path: Path) -> Path:
    return path.with_name(f".proctex-{secrets.token_hex(6)}.partial")


def claim_new_name(path: Path, create: Callable[[Path], None]) -> Path:
    """Creates the first free one of tour.new.mp4, tour.new2.mp4 and so on, for tour.mp4."""
    numbers = count(1)
    while True:
        number = next(numbers)
        free = path.with_name(
            f"{path.stem[:_LONGEST_STEM]}.new{number if number > 1 else ''}{path.suffix}"
        )
        if not os.path.lexists(free):
            with suppress(FileExistsError):
                create(free)
                return free


def remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _keep(partial: Path, target: Path) -> Path:
    """Gives the file a visible name if there is any way to, and returns where it is."""
    try:
        kept = claim_new_name(target, lambda free: free.touch(exist_ok=False))
    except OSError:
        return partial
    # A virus scanner may hold the new file itself, which can then be copied but not renamed.
    for move in (os.replace, shutil.copyfile):
        with suppress(OSError):
            move(partial, kept)
            remove(partial)
            return kept
    remove(kept)
    return partial


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _cannot_write(path, error) from None


def _cannot_write(path: Path, error: OSError) -> ProctexError:
    cause = error.strerror or error
    if isinstance(error, FileExistsError):
        cause = f"{error.filename} is not a folder"
    return ProctexError(f"{path}: cannot write it: {cause}. Choose another place.")
