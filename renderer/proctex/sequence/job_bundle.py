"""A frame sequence packed for another machine, with its meshes and its shaders' text inside."""

import io
import pickle
import secrets
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from proctex.errors import ProctexError
from proctex.sequence.frame_metadata import engine_version
from proctex.sequence.frames import FrameSequence
from proctex.support.paths import SHADERS


@dataclass(frozen=True)
class JobBundle:
    name: str  # unique to one job
    version: str
    contents: bytes


def pack(sequence: FrameSequence) -> JobBundle:
    file = io.BytesIO()
    _Packer(file).dump(sequence)
    return JobBundle(f"proctex-{secrets.token_hex(8)}", engine_version(), file.getvalue())


def unpack(bundle: JobBundle) -> FrameSequence:
    if bundle.version != (version := engine_version()):
        raise ProctexError(
            f"it has proctex {version}, and the job is from {bundle.version}. "
            "Install the same version everywhere."
        )
    sequence: FrameSequence = _Unpacker(io.BytesIO(bundle.contents)).load()
    return sequence


class _Packer(pickle.Pickler):
    """Names library files from the library's root, which is elsewhere on each machine."""

    def persistent_id(self, item: object) -> tuple[bool, str] | None:
        return _portable(item) if isinstance(item, Path) else None


class _Unpacker(pickle.Unpickler):
    def persistent_load(self, portable: tuple[bool, str]) -> Path:
        in_library, written = portable
        return SHADERS / written if in_library else Path(written)


@cache
def _portable(path: Path) -> tuple[bool, str]:
    in_library = path.is_relative_to(SHADERS)
    return in_library, (path.relative_to(SHADERS) if in_library else path).as_posix()
