"""A folder of numbered frames, which a job can come back to."""

import re
from pathlib import Path

from proctex.errors import ProctexError
from proctex.output.atomic import replacing
from proctex.sequence.frame_metadata import FrameMetadata, differences, read_metadata

_NAME = re.compile(r"frame_(\d{5,})\.png")


def frame_path(folder: Path, number: int) -> Path:
    return folder / f"frame_{number:05d}.png"


def write_frame(folder: Path, number: int, png: bytes) -> None:
    with replacing(frame_path(folder, number)) as partial:
        partial.write_bytes(png)


def survey(
    folder: Path, metadata: FrameMetadata, numbers: range, force: bool
) -> tuple[set[int], list[Path]]:
    """The frames already drawn, and the files of another sequence, which only `force` allows."""
    drawn, stale = set(), []
    for path in sorted(folder.glob("frame_*.png")):
        named = _NAME.fullmatch(path.name)
        if not named or (found := read_metadata(path)) is None:
            continue
        if found == metadata:
            drawn.add(int(named[1]))
        elif found or int(named[1]) in numbers:
            if not force:
                why = ", ".join(differences(found, metadata)) if found else "it is from elsewhere"
                raise ProctexError(
                    f"{folder}: cannot resume from {path.name}: {why}. "
                    "Choose another folder, or add --force to replace its frames."
                )
            stale.append(path)
    return drawn, stale


def discard(paths: list[Path]) -> None:
    while paths:
        try:
            paths.pop().unlink(missing_ok=True)
        except OSError as error:
            raise ProctexError(f"{error.filename}: cannot remove it: {error.strerror}.") from None
