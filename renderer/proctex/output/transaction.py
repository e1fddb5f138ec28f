"""Writes a set of files all together or not at all."""

import errno
import os
import shutil
import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from proctex.errors import ProctexError
from proctex.output.atomic import check_writable, claim_new_name, hidden_beside, remove

_CHUNK = 2**20


class FileTransaction:
    """Holds files in one without a name until `commit`, so even a killed bake leaves nothing."""

    def __init__(self, first: Path, spool: IO[bytes]) -> None:
        self._first = first
        self._spool = spool
        self._spans: dict[str, tuple[int, int]] = {}
        self._lock = threading.Lock()

    def put(self, name: str, parts: Iterable[bytes]) -> None:
        with self._lock:
            start = self._spool.seek(0, 2)
            self._spool.writelines(parts)
            self._spans[name] = start, self._spool.tell()

    def chunks(self, name: str) -> Iterator[bytes]:
        start, end = self._spans[name]
        self._spool.seek(start)
        for at in range(start, end, _CHUNK):
            yield self._spool.read(min(_CHUNK, end - at))

    def commit(self) -> list[Path]:
        """Every file is complete before the first takes its name.

        If one cannot be replaced, the earlier files are put back, the whole new set is kept in a
        folder of its own, and the error says where.
        """
        paths = [self._first.with_name(name) for name in sorted(self._spans)]
        swaps = [_Swap(path) for path in paths]
        try:
            for swap in swaps:
                self._write(swap.path.name, swap.new)
            failure = _swap_all(swaps)
        finally:
            for swap in swaps:
                remove(swap.new)
        if failure:
            raise ProctexError(f"{failure} {self._keep()}")
        return paths

    def _write(self, name: str, path: Path) -> None:
        with path.open("wb") as file:
            file.writelines(self.chunks(name))

    def _keep(self) -> str:
        """Writes the set to a new folder, and says what came of that."""
        folder = None
        try:
            folder = claim_new_name(self._first.with_suffix(""), Path.mkdir)
            for name in self._spans:
                self._write(name, folder / name)
        except OSError as error:
            if folder:
                shutil.rmtree(folder, ignore_errors=True)
            return f"The new set could not be kept: {error.strerror}. Choose another place."
        return (
            f"The whole new set is kept in {folder}. Close any program that has these files open, "
            "then move the new ones over them."
        )


class _Swap:
    """One file's replacement, in steps that can be undone."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.target = Path(os.path.realpath(path))
        self.new = hidden_beside(self.target)
        self.old = hidden_beside(self.target)

    def move_old_aside(self) -> None:
        if self.target.is_dir():
            raise IsADirectoryError(errno.EISDIR, "it is a folder")
        with suppress(FileNotFoundError):
            self.target.replace(self.old)

    def move_new_in(self) -> None:
        self.new.replace(self.target)

    def undo(self) -> str:
        """Goes by what is on disk, as an interrupt can come anywhere. Says what it cannot undo."""
        if not self.new.exists():
            remove(self.target)
        if not self.old.exists():
            stuck = not self.new.exists() and self.target.exists()
            return f"{self.path} is new, and could not be removed." if stuck else ""
        try:
            self.old.replace(self.target)
        except OSError:
            return f"The earlier {self.path.name} could not be put back, and is now {self.old}."
        return ""


def _swap_all(swaps: list[_Swap]) -> str | None:
    """Returns what went wrong, if anything did, after rolling back."""
    try:
        # All the old files leave before a new one arrives, so not even a crash mixes the sets.
        for step in (_Swap.move_old_aside, _Swap.move_new_in):
            for swap in swaps:
                step(swap)
    except BaseException as error:
        left = " ".join(filter(None, [each.undo() for each in swaps]))
        if not isinstance(error, OSError):
            raise
        state = left or "The earlier files are as they were."
        return f"{swap.path}: cannot replace it: {error.strerror or error}. {state}"
    for swap in swaps:
        remove(swap.old)
    return None


@contextmanager
def file_transaction(first: Path) -> Iterator[FileTransaction]:
    """For the folder of the file `first`. Fails at once if that cannot be written."""
    check_writable(first)
    try:
        with tempfile.TemporaryFile(dir=first.parent) as spool:
            yield FileTransaction(first, spool)
    except OSError as error:
        raise ProctexError(
            f"{first.parent}: cannot write there: {error.strerror or error}. Check the free disk "
            "space, or choose another place."
        ) from None
