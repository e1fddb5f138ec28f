"""Notices when files have been saved with new contents."""

import hashlib
from collections.abc import Iterable
from pathlib import Path
from time import monotonic

from proctex.viewer.config import DEFAULTS

FileStatus = tuple[int, ...] | None


class Watch:
    """Polls paths and not open files, so a save by rename is like any other.

    A change counts once two polls in a row agree, so a half-written file is seldom read.
    A folder changes when the names in it do.
    """

    def __init__(self, paths: Iterable[Path] = (), interval: float = DEFAULTS.poll_seconds) -> None:
        self._interval = interval
        self._statuses: dict[Path, FileStatus] = {}
        self._contents: dict[Path, bytes | None] = {}
        self._changing: set[Path] = set()
        self._polled_at = 0.0
        self.follow(paths)

    @property
    def changing(self) -> bool:
        """Whether a save seems to be under way."""
        return bool(self._changing)

    def follow(self, paths: Iterable[Path]) -> None:
        """Watches these from now on. Changes not yet reported are kept."""
        statuses, contents = self._statuses, self._contents
        self._statuses = {
            path: statuses[path] if path in statuses else _status(path) for path in paths
        }
        self._contents = {
            path: contents[path] if path in contents else _digest(path) for path in self._statuses
        }
        self._changing &= self._statuses.keys()

    def changes(self) -> set[Path]:
        """The files that differ from when they were last reported. Cheap to call every frame."""
        if monotonic() < self._polled_at + self._interval:
            return set()
        self._polled_at = monotonic()
        before, self._statuses = self._statuses, {path: _status(path) for path in self._statuses}
        changing = {path for path in before if before[path] != self._statuses[path]}
        quiet, self._changing = self._changing - changing, changing
        contents = {path: _digest(path) for path in quiet}
        changed = {path for path in quiet if contents[path] != self._contents[path]}
        self._contents |= contents
        return changed


def _status(path: Path) -> FileStatus:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def _digest(path: Path) -> bytes | None:
    try:
        if path.is_dir():
            return repr(sorted(path.iterdir())).encode()
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha1").digest()
    except (OSError, ValueError):
        return None
