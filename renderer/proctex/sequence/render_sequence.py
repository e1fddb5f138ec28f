"""Renders a sequence's frames and writes them to a video file or a folder."""

import os
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple

from proctex.errors import ProctexError
from proctex.output.atomic import check_writable
from proctex.output.images import Pixels
from proctex.output.video import VIDEO_SUFFIXES, check_video, write_video
from proctex.render.renderer import Renderer
from proctex.sequence.folder import discard, frame_path, survey, write_frame
from proctex.sequence.frame_metadata import metadata_of, png_with_metadata
from proctex.sequence.frames import Encoded, FrameSequence
from proctex.support.progress import tracked

_LABEL = "Drawing frames"


class Outcome(NamedTuple):
    drawn: int
    kept: int  # left by an earlier run


def is_folder(output: str) -> bool:
    """Whether `output` names a folder of frames rather than a video file."""
    if not output:
        raise ProctexError("the output has no name. Give a file or a folder.")
    path = Path(output)
    if output.endswith(("/", os.sep)) or not path.suffix:
        return True
    if path.suffix.lower() in VIDEO_SUFFIXES:
        return False
    if path.suffix[1:].isdigit() or os.path.isdir(path):  # noqa: PTH112 (never raises)
        return True
    raise ProctexError(
        f"{output}: the output is {' or '.join(VIDEO_SUFFIXES)}, or a folder of frames. "
        "For a folder with a dot in its name, end it with /."
    )


def render_video(
    sequence: FrameSequence, numbers: range, path: Path, scheduler: str | None = None
) -> Outcome:
    check_video(path, sequence.size)
    with closing(_encoded_frames(sequence, numbers, _as_drawn, scheduler)) as frames:
        write_video(
            path, (frame for _, frame in _counted(numbers, frames)), sequence.size, sequence.fps
        )
    return Outcome(len(numbers), 0)


def render_folder(
    sequence: FrameSequence,
    numbers: range,
    folder: Path,
    scheduler: str | None = None,
    force: bool = False,
) -> Outcome:
    """Draws those of the frames that the folder lacks."""
    check_writable(frame_path(folder, numbers[0]))
    metadata = metadata_of(sequence)
    drawn, stale = survey(folder, metadata, numbers, force)
    missing = [number for number in numbers if number not in drawn]
    with closing(
        _encoded_frames(sequence, missing, partial(png_with_metadata, metadata=metadata), scheduler)
    ) as pngs:
        for number, png in _counted(missing, pngs):
            discard(stale)  # not before there is something to put in their place
            write_frame(folder, number, png)
    return Outcome(len(missing), len(numbers) - len(missing))


def _encoded_frames(
    sequence: FrameSequence,
    numbers: Sequence[int],
    encode: Callable[[Pixels], Encoded],
    scheduler: str | None,
) -> Generator[Encoded, None, None]:
    """The frames in order, each put through `encode` on the machine that drew it."""
    if scheduler is None:
        with Renderer(size=sequence.size) as renderer:
            yield from (encode(sequence.draw(renderer, number)) for number in numbers)
    else:
        from proctex.sequence.cluster import draw_on_cluster

        yield from draw_on_cluster(scheduler, sequence, numbers, encode)


def _counted(numbers: Sequence[int], frames: Iterator[Encoded]) -> Iterator[tuple[int, Encoded]]:
    return zip(tracked(_LABEL, numbers), frames, strict=False)


def _as_drawn(pixels: Pixels) -> Pixels:
    return pixels
