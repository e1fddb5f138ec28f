"""`proctex bake`: a material to texture maps."""

from pathlib import Path
from typing import Annotated

import typer

from proctex.cli import options
from proctex.cli.messages import say
from proctex.cli.progress import showing_progress
from proctex.cli.signals import exiting_on_terminate

_MAP_SIDE, _VOLUME_SIDE = "1024", "128"


def bake(
    material: Annotated[
        str, typer.Argument(metavar="MATERIAL", help="A built-in name or a .glsl file.")
    ],
    *,
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write to.")
    ],
    size: Annotated[
        str | None,
        typer.Option(
            metavar="N",
            help="Texels a side, or WxH; up to 16384.",
            show_default=f"{_MAP_SIDE}; {_VOLUME_SIDE} for a volume",
        ),
    ] = None,
    extent: Annotated[float, typer.Option(metavar="METRES", help="The tile's width.")] = 2.0,
    seed: Annotated[int, typer.Option(metavar="N", help="Each gives another pattern.")] = 0,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Set a parameter. May be repeated."),
    ] = None,
    over: Annotated[
        list[str] | None,
        typer.Option(
            metavar="MATERIAL:WHERE:AMOUNT",
            help="Lay another material over it, as moss:crevices:0.4. May be repeated.",
        ),
    ] = None,
    variants: Annotated[
        int | None, typer.Option(metavar="N", help="Make N tiles that join in any order.")
    ] = None,
    mosaic: Annotated[
        str | None,
        typer.Option(metavar="CxR", help="Also write a preview: C by R tiles laid at random."),
    ] = None,
    preset: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="Name and pack the files for gltf, godot, unity, unreal or blender; or write "
            "separate maps, with directx normals if need be.",
            show_default="separate",
        ),
    ] = None,
    slope: Annotated[
        float,
        typer.Option(metavar="DEG", help="For materials that look at it: 90 a wall, 0 a floor."),
    ] = 90.0,
    time: Annotated[
        float, typer.Option(metavar="SECONDS", help="The moment, for a moving material.")
    ] = 0.0,
    frames: Annotated[
        int | None, typer.Option(metavar="N", help="Bake N frames of a moving material.")
    ] = None,
    fps: Annotated[float, typer.Option(metavar="N", help="Frames a second.")] = 30.0,
    volume: Annotated[
        bool, typer.Option("--volume", help="Write a solid material as a cube of voxels (.npy).")
    ] = False,
) -> None:
    """Bake a material into seamless texture maps. Needs no display."""
    if volume and any(each is not None for each in (variants, mosaic, preset, frames)):
        raise typer.BadParameter("--volume takes no --variants, --mosaic, --preset or --frames.")
    texels = options.parse_size((_VOLUME_SIDE if volume else _MAP_SIDE) if size is None else size)
    grid = None if mosaic is None else _parse_grid(mosaic)
    parameters = dict(map(_parse_setting, settings or ()))

    from proctex.baking.export import export_maps, export_volume
    from proctex.baking.settings import bake_settings

    checked = bake_settings(
        material,
        texels,
        extent=extent,
        seed=seed,
        parameters=parameters,
        over=over or (),
        slope=slope,
        time=time,
        variants=variants,
        frames=frames,
        fps=fps,
    )
    with exiting_on_terminate(), showing_progress():
        if volume:
            paths = export_volume(checked, output)
        else:
            paths = export_maps(checked, output, "separate" if preset is None else preset, grid)
    say("\n".join(map(str, paths)))


def _parse_grid(text: str) -> tuple[int, int]:
    try:
        columns, rows = map(int, text.lower().replace("×", "x").split("x"))
    except ValueError:
        message = f"{text!r} is not columns by rows, such as 4x3."
        raise typer.BadParameter(message, param_hint="--mosaic") from None
    return columns, rows


def _parse_setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise typer.BadParameter(f"{text!r} is not NAME=VALUE.", param_hint="--set")
    return name, value
