"""The members of a ZIP archive, read within limits, with one message for any damage."""

import bz2
import copy
import io
import lzma
import re
import stat
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from proctex.geometry.primitives import ModelError, check_count
from proctex.support import text

MOST_MEMBERS = 20_000
MOST_UNPACKED = text.MOST_BYTES

_ENCRYPTED, _UTF8_NAME = 0x1, 0x800  # flags
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
_CHUNK = 1 << 14  # zipfile expands this much LZMA at once, which may grow 7,000-fold
_DOS_PAGES = ("cp850", "cp852", "cp866")
_OTHER_PAGES = ("cp437", "cp1250", "cp1251", "cp1252", "cp932", "cp936", "cp949", "cp950")
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, struct.error),
    *(EOFError, OSError, ValueError, OverflowError, NotImplementedError),
)


@dataclass(frozen=True, eq=False)
class Member:
    info: zipfile.ZipInfo
    # Relative, and without "..". A name that is not UTF-8 has several, the likeliest first.
    spellings: tuple[PurePosixPath, ...]

    @property
    def path(self) -> PurePosixPath:
        return self.spellings[0]

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower()


class ZipArchive:
    """Its ordinary files. Links, folders and the resource forks of macOS are passed over."""

    def __init__(self, path: Path, outer: "ZipArchive | None" = None) -> None:
        with _damage("it is no ZIP archive, or is cut short or damaged"):
            self._file = zipfile.ZipFile(io.BytesIO(text.read_bytes(path)))
        # An archive in an archive counts toward the same limits.
        self._count: int = len(self._file.filelist) + (outer._count if outer else 0)
        self._unpacked: int = outer._unpacked if outer else 0
        check_count(self._count, "files", MOST_MEMBERS)
        listed = (Member(info, _spellings(info)) for info in self._file.filelist)
        self.members = [each for each in listed if _is_ordinary(each)]

    def read(self, member: Member) -> bytes:
        return b"".join(self.chunks(member))

    def check_room(self, size: int) -> None:
        if self._unpacked + size > MOST_UNPACKED:
            raise ModelError(
                f"it unpacks to more than the limit of {MOST_UNPACKED // 1024**3} GiB",
                "Unpack it yourself, or simplify the model.",
            )

    def chunks(self, member: Member) -> Iterator[bytes]:
        """A member's content. It stops with an error where that passes the declared size."""
        info, name = member.info, repr(str(member.path))
        if info.flag_bits & _ENCRYPTED:
            raise ModelError(f"{name} in it is encrypted", "Unpack it with its password first.")
        if info.compress_type not in _METHODS:
            fault = f"{name} in it is compressed by a rare method, number {info.compress_type}"
            raise ModelError(fault, "Unpack it first.")
        self.check_room(left := info.file_size)
        self._unpacked += left
        with _damage(f"{name} in it is cut short or damaged"), self._open(info) as file:
            while chunk := file.read(_CHUNK):
                if (left := left - len(chunk)) < 0:
                    raise ValueError
                yield chunk

    def _open(self, info: zipfile.ZipInfo) -> io.BufferedIOBase:
        if info.compress_type != zipfile.ZIP_BZIP2:
            return self._file.open(info)  # type: ignore[return-value]
        # zipfile would expand gigabytes of bzip2 in one step, so it only hands over the raw bytes.
        raw = copy.copy(info)
        raw.compress_type, raw.file_size = zipfile.ZIP_STORED, info.compress_size
        del raw.CRC
        return bz2.BZ2File(self._file.open(raw))


@contextmanager
def _damage(fault: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        raise ModelError(fault, "Download or copy it again.") from None


def _is_ordinary(member: Member) -> bool:
    return bool(
        member.path.name
        and not member.info.filename.endswith(("/", "\\"))
        and not stat.S_ISLNK(member.info.external_attr >> 16)
        and not member.path.name.startswith("._")
        and "__MACOSX" not in member.path.parts
    )


def _spellings(info: zipfile.ZipInfo) -> tuple[PurePosixPath, ...]:
    names = [info.filename]
    if not info.flag_bits & _UTF8_NAME:
        names = _decodings(info.orig_filename.encode("cp437"))
    return tuple(dict.fromkeys(map(_confined, names)))


def _decodings(name: bytes) -> list[str]:
    """Unmarked names are UTF-8 from macOS, and in a code page that is not recorded from Windows."""
    try:
        return [name.decode()]
    except UnicodeDecodeError:
        dos = [name.decode(page) for page in _DOS_PAGES]
        dos.sort(key=lambda each: -sum(map(str.islower, each)))
        return dos + [name.decode(page, "replace") for page in _OTHER_PAGES]


def _confined(name: str) -> PurePosixPath:
    """The name without a drive, a root or any step upward, as `unzip` has it."""
    steps = re.split(r"[/\\]", re.sub(r"^[A-Za-z]:|[\x00-\x1f]", "", name))
    return PurePosixPath(*(step for step in steps if step.strip(". ")))
