"""`proctex tour`: the camera's journey, in a window or as a video."""

import re
from pathlib import Path
from typing import Annotated

import typer

from proctex.cli import options
from proctex.cli.messages import note, say
from proctex.cli.progress import showing_progress
from proctex.cli.signals import exiting_on_terminate
from proctex.cli.view import show_in_window

_FPS = 30.0


def tour(
    scene: options.SceneArgument = options.DEFAULT_SCENE,
    output: Annotated[
        str | None,
        typer.Option(
            "-o", "--output", metavar="PATH", help="A .mp4 or .webp file, or a folder for frames."
        ),
    ] = None,
    size: options.SizeOption = options.DEFAULT_SIZE,
    fps: Annotated[
        float | None, typer.Option(metavar="N", help=f"Frames a second; {_FPS:g} if left out.")
    ] = None,
    frames: Annotated[
        str | None, typer.Option(metavar="A:B", help="Only frames A up to, but without, B.")
    ] = None,
    samples: Annotated[
        int | None,
        typer.Option(metavar="N", help="Above 1: smoother edges, soft shadows and motion blur."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Draw on this Dask cluster.")
    ] = None,
    force: Annotated[
        bool,
        typer.Option("--force", help="Replace a folder's frames if they are from another job."),
    ] = False,
    hour: options.HourOption = None,
    clouds: options.CloudsOption = None,
    exposure: options.ExposureOption = None,
    up: options.UpOption = None,
    units: options.UnitsOption = None,
    materials: options.MaterialsOption = None,
) -> None:
    """Play a scene's tour in a window, or with -o write it as a video."""
    pixels, span = options.parse_size(size), _parse_frames(frames or ":")
    if output is None:
        if force or any(each is not None for each in (fps, frames, samples, scheduler)):
            raise typer.BadParameter("--fps, --frames, --samples, --scheduler and --force need -o.")
        show_in_window(scene, pixels, hour, clouds, (up, units, materials, exposure), touring=True)
        return

    from proctex.sequence.frames import FrameSequence
    from proctex.sequence.render_sequence import is_folder, render_folder, render_video

    to_folder = is_folder(output)
    with exiting_on_terminate(), showing_progress():
        loaded = options.open_scene(scene, up, units, materials, exposure).with_sky(hour, clouds)
        sequence = FrameSequence(
            loaded, pixels, _FPS if fps is None else fps, 1 if samples is None else samples
        )
        if to_folder:
            outcome = render_folder(
                sequence, sequence.numbers(*span), Path(output), scheduler, force
            )
        else:
            outcome = render_video(sequence, sequence.numbers(*span), Path(output), scheduler)
    if outcome.kept:
        note(f"Resumed: kept {outcome.kept} of the frames, and drew {outcome.drawn}.")
    say(output)


def _parse_frames(text: str) -> tuple[int, int | None]:
    found = re.fullmatch(r"\s*(-?\d{1,18})?\s*:\s*(-?\d{1,18})?\s*", text)
    if not found:
        raise typer.BadParameter(f"{text!r} is not A:B, such as 0:100.", param_hint="--frames")
    return int(found[1] or 0), int(found[2]) if found[2] else None
