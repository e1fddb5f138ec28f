"""`proctex lab`: a material or a noise, with live controls."""

from pathlib import Path
from typing import Annotated

import typer

from proctex.cli import options
from proctex.cli.messages import note, say
from proctex.errors import ProctexError

_FIRST_MATERIAL = "brick"


def lab(
    material: Annotated[
        str | None, typer.Argument(metavar="MATERIAL", help="A built-in name or a .glsl file.")
    ] = None,
    new: Annotated[
        str | None, typer.Option(metavar="NAME", help="Start NAME.glsl from a template.")
    ] = None,
    model: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Show the material on this model.")
    ] = None,
    noise: Annotated[bool, typer.Option("--noise", help="Start on the noise page.")] = False,
    size: options.SizeOption = options.DEFAULT_SIZE,
    up: options.UpOption = None,
    units: options.UnitsOption = None,
) -> None:
    """Tune a material, or explore noise, with sliders. Saving the file updates the picture."""
    if model is None and (up, units) != (None, None):
        raise typer.BadParameter("--up and --units need --model.")
    if material is not None and new is not None:
        raise typer.BadParameter("give MATERIAL or --new, not both.")
    pixels = options.parse_size(size)

    from proctex.viewer.overlay import missing_gui

    if missing := missing_gui("the lab"):
        raise ProctexError(missing)

    from proctex.materials.material import load_material
    from proctex.viewer.lab.lab import Lab
    from proctex.viewer.lab.preview_scenes import model_subject, shape_subject
    from proctex.viewer.lab.template import start_material
    from proctex.viewer.shell import Shell

    subject = model_subject(model, up, units) if model else shape_subject("group")
    if new is not None:
        material = str(start_material(new))
        note(f"Wrote {material}. Edit it, and the lab follows each save.")
    loaded = load_material(_FIRST_MATERIAL if material is None else material)
    with Shell("lab", pixels, say, note) as shell, Lab(shell, loaded, subject, noise) as page:
        shell.run(page)
