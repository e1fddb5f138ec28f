"""Each frame file records what it was drawn from, so a folder needs no index and no lock."""

import hashlib
import io
import json
import os
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path

from PIL import Image, PngImagePlugin

from proctex import __version__
from proctex.errors import ProctexError
from proctex.output.images import Pixels
from proctex.sequence.frames import FrameSequence
from proctex.support.paths import engine_shaders
from proctex.support.text import read_text

FrameMetadata = dict[str, str]

_KEY = "proctex"
_PNG_END = b"IEND\xaeB`\x82"
_DIGITS = 12


def metadata_of(sequence: FrameSequence) -> FrameMetadata:
    """Everything that decides a frame's pixels, in the same words on any machine."""
    overrides = asdict(sequence.scene.overrides)
    return {f"--{flag}": str(value) for flag, value in overrides.items() if value} | {
        "size": "{}x{}".format(*sequence.size),
        "fps": f"{sequence.fps:.12g}",
        "samples": str(sequence.samples),
        "hour": f"{sequence.scene.sky.hour:.12g}",
        "clouds": f"{sequence.scene.sky.clouds:.12g}",
        "scene": _digest(map(_file_digest, sequence.scene.files)),
        "proctex": engine_version(),
    }


def engine_version() -> str:
    """The version, with a digest of the shaders, which people edit in a checkout."""
    texts = sorted(map(read_text, engine_shaders()))
    return f"{__version__}+{_digest(texts)}"


def differences(old: FrameMetadata, new: FrameMetadata) -> list[str]:
    return [
        "the scene's files changed" if key == "scene" else f"{key} changed from {was} to {now}"
        for key in new | old
        if (was := old.get(key, "unset")) != (now := new.get(key, "unset"))
    ]


def png_with_metadata(pixels: Pixels, metadata: FrameMetadata) -> bytes:
    text, file = PngImagePlugin.PngInfo(), io.BytesIO()
    text.add_text(_KEY, json.dumps(metadata))
    Image.fromarray(pixels).save(file, "PNG", pnginfo=text, compress_level=3)
    return file.getvalue()


def read_metadata(path: Path) -> FrameMetadata | None:
    """A frame's metadata: empty for a picture from elsewhere, and None for a damaged file."""
    try:
        with path.open("rb") as file:
            text = PngImagePlugin.PngImageFile(file).info.get(_KEY, "{}")
            file.seek(-len(_PNG_END), os.SEEK_END)
            return dict(json.loads(text)) if file.read() == _PNG_END else None
    except (OSError, SyntaxError, ValueError, TypeError):
        return None


def _file_digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise ProctexError(f"{path}: cannot read it: {error.strerror}.") from None


def _digest(texts: Iterable[str]) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:_DIGITS]
