"""Arguments and options that several commands share, and how their text is read."""

import re
from typing import TYPE_CHECKING, Annotated

import typer

from proctex.errors import ProctexError

if TYPE_CHECKING:
    from proctex.scene.scene import Scene

DEFAULT_SCENE = "courtyard"
DEFAULT_SIZE = "1280x720"

SceneArgument = Annotated[
    str, typer.Argument(metavar="SCENE", help="A built-in name, a scene file or a model file.")
]
SizeOption = Annotated[str, typer.Option("--size", metavar="WxH", help="Size in pixels.")]
HourOption = Annotated[
    float | None,
    typer.Option("--hour", metavar="H", help="Time of day, 0 to 24, in place of the scene's."),
]
CloudsOption = Annotated[
    float | None,
    typer.Option("--clouds", metavar="C", help="Cloud cover, 0 to 1, in place of the scene's."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def parse_size(text: str) -> tuple[int, int]:
    """Width and height from "1280x720", or from one number for a square."""
    found = re.fullmatch(r"\s*(-?\d{1,18})\s*(?:[x×X]\s*(-?\d{1,18})\s*)?", text)
    if not found:
        raise typer.BadParameter(f"{text!r} is not WxH, such as 1280x720.", param_hint="--size")
    width, height = int(found[1]), int(found[2] or found[1])
    if min(width, height) < 1:
        raise ProctexError(f"--size is {text}. Give at least one pixel each way, as in 1280x720.")
    return width, height


def parse_point(flag: str, text: str) -> tuple[float, float, float]:
    try:
        x, y, z = map(float, text.strip().strip("[]()").split(","))
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not X,Y,Z.", param_hint=flag) from None
    return x, y, z


def open_scene(source: str, hour: float | None = None, clouds: float | None = None) -> "Scene":
    """The scene, under the sky that --hour and --clouds ask for."""
    from proctex.api import load_scene

    return load_scene(source).with_sky(hour=hour, clouds=clouds)
