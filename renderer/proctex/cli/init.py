"""`proctex init`: a scene file to start from."""

from pathlib import Path
from typing import Annotated

import typer

from proctex.cli import options
from proctex.cli.messages import say


def init(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="A model file.")],
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="FILE.toml",
            help="Where to write it, if not beside the model.",
        ),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
    up: options.UpOption = None,
    units: options.UnitsOption = None,
) -> None:
    """Write a scene file for a model, guessing units and materials."""
    from proctex.scene.overrides import Overrides
    from proctex.scene.starter import write_starter

    say(str(write_starter(model, output, force, Overrides.of(up, units))))
