"""Streams frames to ffmpeg, for an MP4 or an animated WebP."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import IO, NamedTuple

import numpy as np

from proctex.errors import ProctexError, unknown, warn
from proctex.output.atomic import check_writable, replacing
from proctex.output.images import Pixels


class _Format(NamedTuple):
    longest_side: int
    multiple: int  # of pixels, in each side
    arguments: str


# Left alone, ffmpeg converts with the matrix of standard-definition video and tags nothing, and
# players then guess another. The pixels keep their sRGB curve, so that is the transfer tagged.
_COLOUR = (
    "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=yuv420p,"
    "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1"
)
_H264 = "-c:v libx264 -profile:v high -crf 18 -movflags +faststart+write_colr"
_FORMATS = {
    ".mp4": _Format(8192, 2, f"-vf {_COLOUR} {_H264} -f mp4"),
    # libwebp_anim would hold the whole video in memory.
    ".webp": _Format(16383, 1, "-c:v libwebp -pix_fmt bgra -quality 80 -loop 0 -f webp"),
}
VIDEO_SUFFIXES = tuple(_FORMATS)


def check_video(path: Path, size: tuple[int, int]) -> None:
    """Fails now, before the work, if `write_video` could not write there."""
    if path.suffix.lower() not in _FORMATS:
        raise ProctexError(f"{path}: {unknown('video type', path.suffix, _FORMATS)}")
    longest = _FORMATS[path.suffix.lower()].longest_side
    if max(size) > longest:
        raise ProctexError(f"{path}: a side is at most {longest} pixels. Give a smaller size.")
    _ffmpeg()
    check_writable(path)


def write_video(path: Path, frames: Iterable[Pixels], size: tuple[int, int], fps: float) -> None:
    """Encodes sRGB frames, top row first, as they come. The file appears only if all goes well."""
    check_video(path, size)
    kind = _FORMATS[path.suffix.lower()]
    right, below = (-side % kind.multiple for side in size)
    padded = f"{size[0] + right}x{size[1] + below}"
    if right or below:
        warn(f"{path}: browsers play only even sizes, so the edge is repeated to make {padded}.")

    def raw(frame: Pixels) -> bytes:
        return np.pad(frame, ((0, below), (0, right), (0, 0)), mode="edge").tobytes()

    with replacing(path) as partial, tempfile.TemporaryFile() as log:
        source = f"-f rawvideo -pix_fmt rgb24 -s {padded} -framerate {fps} -i -"
        arguments = f"-v error -xerror -y {source} {kind.arguments}".split()
        if not _encode([*arguments, f"file:{partial}"], map(raw, frames), log):
            log.seek(0)
            said = log.read().decode(errors="replace").strip().split("\n")[0]
            raise ProctexError(
                f"{path}: the encoder stopped: {said.rstrip('.') or 'it was killed'}. "
                "Check the free disk space and memory, or write frames to a folder."
            )


def _encode(arguments: list[str], frames: Iterable[bytes], log: IO[bytes]) -> bool:
    """Whether ffmpeg took every frame and finished. It has ended on return, whatever happens."""
    # In a session of its own, Ctrl-C does not reach it, so it never finishes half a video.
    encoder = subprocess.Popen(
        [_ffmpeg(), *arguments],
        stdin=subprocess.PIPE,
        stdout=log,
        stderr=log,
        start_new_session=True,
    )
    assert encoder.stdin
    try:
        for frame in frames:
            try:
                encoder.stdin.write(frame)
                encoder.stdin.flush()
            except OSError:
                return False
        encoder.stdin.close()
        return encoder.wait() == 0
    finally:
        encoder.kill()
        encoder.wait()
        with suppress(OSError):
            encoder.stdin.close()


def _ffmpeg() -> str:
    import imageio_ffmpeg

    with suppress(RuntimeError):
        if found := shutil.which(imageio_ffmpeg.get_ffmpeg_exe()):
            return str(found)
    raise ProctexError(
        "no ffmpeg found. Install it, name it in IMAGEIO_FFMPEG_EXE, or write frames to a folder."
    )
