"""`proctex doctor`: whether OpenGL works here, and what traces the light."""

import typer

from proctex.cli.messages import say


def doctor() -> None:
    """Check OpenGL: the driver, what was tried, what to install."""
    from proctex.gl.doctor import diagnose
    from proctex.render.tracing.ray_caster import why_no_embree

    diagnosis, reason = diagnose(), why_no_embree()
    caster = f"NumPy, which is ten times as slow as Embree ({reason})" if reason else "Embree"
    say("\n".join([f"Ray caster: {caster}", *diagnosis.lines]))
    if not diagnosis.working:
        raise typer.Exit(1)
