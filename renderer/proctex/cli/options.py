"""Arguments and options that several commands share, and how their text is read."""

import re
from typing import TYPE_CHECKING, Annotated

import typer

from proctex.errors import ProctexError
from proctex.support.checks import comma_hint

if TYPE_CHECKING:
    from proctex.scene.scene import Scene

DEFAULT_SCENE = "courtyard"
DEFAULT_SIZE = "1280x720"


def _parse_hour(text: str) -> object:
    from proctex.scene.clock import as_hours

    try:
        return as_hours(text)
    except ProctexError as error:
        raise typer.BadParameter(str(error)) from None


def _parse_number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a number.{comma_hint(text)}") from None


SceneArgument = Annotated[
    str, typer.Argument(metavar="SCENE", help="A built-in name, a scene file or a model file.")
]
SizeOption = Annotated[str, typer.Option("--size", metavar="WxH", help="Size in pixels.")]
HourOption = Annotated[
    float | None,
    typer.Option(
        "--hour",
        metavar="H",
        parser=_parse_hour,
        help="Time of day, as 15.5 or 15:30, in place of the scene's.",
    ),
]
CloudsOption = Annotated[
    float | None,
    typer.Option(
        "--clouds",
        metavar="C",
        parser=_parse_number,
        help="Cloud cover, 0 to 1, in place of the scene's.",
    ),
]
ExposureOption = Annotated[
    float | None,
    typer.Option(
        "--exposure",
        metavar="STOPS",
        parser=_parse_number,
        help="Added to the camera's exposure: 1 doubles the light, and -1 halves it.",
    ),
]
UpOption = Annotated[
    str | None,
    typer.Option("--up", metavar="AXIS", help="The model's up axis: x, y, z, -x, -y or -z."),
]
UnitsOption = Annotated[
    str | None,
    typer.Option(
        "--units",
        metavar="UNIT",
        help="The model's unit: m, cm, mm, km, in, ft, yd, or a number of metres.",
    ),
]
MaterialsOption = Annotated[
    str | None,
    typer.Option(
        "--materials",
        metavar="auto|own",
        help="auto chooses materials by keywords in their names; own keeps the file's look.",
    ),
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
        hint = comma_hint(text) if text.count(",") > 2 else ""
        raise typer.BadParameter(f"{text!r} is not X,Y,Z.{hint}", param_hint=flag) from None
    return x, y, z


def open_scene(
    source: str,
    up: str | None = None,
    units: str | None = None,
    materials: str | None = None,
    exposure: float | None = None,
) -> "Scene":
    from proctex.api import load_scene

    return load_scene(source, up=up, units=units, materials=materials, exposure=exposure or 0.0)
