"""`proctex view`: a scene in a window."""

from proctex.cli import options
from proctex.cli.messages import note, say
from proctex.cli.progress import showing_progress


def view(
    scene: options.SceneArgument = options.DEFAULT_SCENE,
    size: options.SizeOption = options.DEFAULT_SIZE,
    hour: options.HourOption = None,
    clouds: options.CloudsOption = None,
    exposure: options.ExposureOption = None,
    up: options.UpOption = None,
    units: options.UnitsOption = None,
    materials: options.MaterialsOption = None,
) -> None:
    """Walk or fly through a scene or a model. Saving any of its files updates the picture."""
    show_in_window(scene, options.parse_size(size), hour, clouds, (up, units, materials, exposure))


def show_in_window(
    source: str,
    size: tuple[int, int],
    hour: float | None,
    clouds: float | None,
    overrides: tuple[str | None, str | None, str | None, float | None],
    touring: bool = False,
) -> None:
    from proctex.viewer.shell import Shell
    from proctex.viewer.view import Viewer

    with showing_progress():
        scene = options.open_scene(source, *overrides)
    sky = scene.with_sky(hour, clouds).sky
    with Shell(scene.name, size, say, note) as shell:
        with showing_progress() as report, shell.progress_pump.forwarding(report):
            viewer = Viewer(shell, scene, sky, touring)
        shell.run(viewer)
