"""Writes a set of files all together or not at all."""

import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from proctex.errors import ProctexError
from proctex.output.atomic import check_writable, replacing

_CHUNK = 2**20


class FileTransaction:
    """Holds files in one without a name until `commit`, so even a killed bake leaves nothing."""

    def __init__(self, folder: Path, spool: IO[bytes]) -> None:
        self._folder = folder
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
        """Every file is complete before the first takes its name."""
        paths = [self._folder / name for name in sorted(self._spans)]
        with ExitStack() as renames:
            for path in paths:
                with renames.enter_context(replacing(path)).open("wb") as file:
                    file.writelines(self.chunks(path.name))
        return paths


@contextmanager
def file_transaction(first: Path) -> Iterator[FileTransaction]:
    """For the folder of the file `first`. Fails at once if that cannot be written."""
    check_writable(first)
    try:
        with tempfile.TemporaryFile(dir=first.parent) as spool:
            yield FileTransaction(first.parent, spool)
    except OSError as error:
        raise ProctexError(
            f"{first.parent}: cannot write there: {error.strerror or error}. Check the free disk "
            "space, or choose another place."
        ) from None
