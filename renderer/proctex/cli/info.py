"""`proctex info`: what a scene holds."""

from typing import Any

from proctex.cli import options
from proctex.cli.messages import say, say_json, say_table


def info(
    scene: options.SceneArgument = options.DEFAULT_SCENE,
    as_json: options.JsonOption = False,
    up: options.UpOption = None,
    units: options.UnitsOption = None,
    materials: options.MaterialsOption = None,
) -> None:
    """Show a scene's size, cameras, tour, material choices and lamps."""
    from proctex.scene.summary import summarise

    summary = summarise(options.open_scene(scene, up, units, materials))
    if as_json:
        say_json(summary)
    else:
        _say_summary(summary)


def _say_summary(summary: dict[str, Any]) -> None:
    least, greatest = summary["bounds"]["min"], summary["bounds"]["max"]
    sides = (f"{high - low:.4g}" for low, high in zip(least, greatest, strict=True))
    say_table(
        [
            ("Scene", summary["name"]),
            ("Triangles", f"{summary['triangles']:,}"),
            *([("Instances", f"{summary['instances']:,}")] if summary["instances"] else []),
            ("Size", " × ".join(sides) + " m"),
            ("Bounds", f"{_point(least)} to {_point(greatest)}"),
            ("Area", f"{summary['area']:,.7g} m²"),
            ("Cameras", ", ".join(summary["cameras"])),
            ("Tour", f"{summary['tour_seconds']:g} s"),
        ]
    )
    say("")
    rows = [
        (str(index), each["name"] or "-", _drawn_with(each), each["reason"])
        for index, each in enumerate(summary["materials"])
    ]
    say_table([("#", "Material", "Drawn with", "Chosen by"), *rows])
    if summary["lights"]:
        say("")
        heading = ("Lamp", "Position", "Lumens", "Colour", "On")
        say_table([heading, *map(_lamp_row, summary["lights"])])


def _drawn_with(material: dict[str, Any]) -> str:
    layers = (f"{it['use']} ({it['where']})" for it in material.get("over", ()))
    return " + ".join([material["use"], *layers])


def _lamp_row(light: dict[str, Any]) -> tuple[str, ...]:
    kind = f"spot, {light['angle']:.3g}°" if light["kind"] == "spot" else light["kind"]
    return kind, _point(light["position"]), f"{light['lumens']:,.6g}", light["color"], light["on"]


def _point(point: list[float]) -> str:
    return "[" + ", ".join(f"{part:.7g}" for part in point) + "]"
