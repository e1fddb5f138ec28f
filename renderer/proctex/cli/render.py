"""`proctex render`: one picture."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from proctex.cli import options
from proctex.cli.messages import say
from proctex.cli.progress import showing_progress
from proctex.errors import ProctexError, choose, warn

_LIT_SAMPLES = 4


def render(
    scene: options.SceneArgument = options.DEFAULT_SCENE,
    *,
    output: Annotated[
        Path,
        typer.Option(
            "-o", "--output", metavar="FILE", help="A .png, .jpg, .webp, .exr or .npy file."
        ),
    ],
    size: options.SizeOption = options.DEFAULT_SIZE,
    samples: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="Samples a pixel: more give smoother edges and softer shadows.",
            show_default=f"{_LIT_SAMPLES} for beauty and radiance, otherwise 1",
        ),
    ] = None,
    layer: Annotated[
        str | None,
        typer.Option(
            "--layer",
            metavar="LAYER",
            help="beauty, radiance, albedo, normal, depth or material.",
            show_default="beauty; radiance for an .exr file",
        ),
    ] = None,
    camera: Annotated[
        str | None, typer.Option(metavar="NAME", help="One of the scene's cameras.")
    ] = None,
    at: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="A moment of the tour.")
    ] = None,
    eye: Annotated[str | None, typer.Option(metavar="X,Y,Z", help="Where to look from.")] = None,
    target: Annotated[str | None, typer.Option(metavar="X,Y,Z", help="What to look at.")] = None,
    fov: Annotated[
        float | None, typer.Option(metavar="DEG", help="Vertical field of view.")
    ] = None,
    hour: options.HourOption = None,
    clouds: options.CloudsOption = None,
    exposure: options.ExposureOption = None,
    up: options.UpOption = None,
    units: options.UnitsOption = None,
    materials: options.MaterialsOption = None,
) -> None:
    """Draw one picture of a scene or a model. Needs no display."""
    if sum(choice is not None for choice in (camera, at, eye)) > 1:
        raise typer.BadParameter("give only one of --camera, --at and --eye with --target.")
    if (eye is None) != (target is None):
        raise typer.BadParameter("give --eye and --target together.")
    pixels = options.parse_size(size)
    ends = None
    if eye is not None and target is not None:
        ends = options.parse_point("--eye", eye), options.parse_point("--target", target)

    from proctex.output.exr import is_exr_file, write_exr
    from proctex.output.images import check_image_path, is_array_file, write_image
    from proctex.render.layers import LAYERS, LIT, picture_of
    from proctex.render.renderer import Renderer
    from proctex.scene.camera import Camera

    usual = "radiance" if is_exr_file(output) else "beauty"
    layer = choose("layer", usual if layer is None else layer, LAYERS)
    if layer == "beauty" and is_exr_file(output):
        raise ProctexError(
            f"{output}: an .exr file holds linear values, and beauty is tone-mapped. "
            "Give --layer radiance, or write a .png file."
        )
    if exposure and layer != "beauty":
        warn(f"--exposure changes only the beauty layer, and this is {layer}.")
    if samples is None:
        samples = _LIT_SAMPLES if layer in LIT else 1
    check_image_path(output, pixels, others=[".exr"])

    with showing_progress():
        loaded = options.open_scene(scene, up, units, materials, exposure).with_sky(hour, clouds)
        view = loaded.view(loaded.overrides.exposed(Camera(*ends)) if ends else camera, at)
        if at is not None and not 0 <= at <= loaded.tour.seconds:
            warn(f"--at {at:g} is outside the tour, which lasts {loaded.tour.seconds:g} seconds.")
        if fov is not None:
            view = replace(view, fov=fov)
        with Renderer(size=pixels) as renderer:
            array = renderer.render(loaded, camera=view, at=at, layer=layer, samples=samples)
    if is_exr_file(output):
        write_exr(output, array, "Z" if layer == "depth" else "Y")
    elif is_array_file(output):
        write_image(output, array.astype("float32"))
    else:
        write_image(output, picture_of(layer, array))
    say(str(output))
