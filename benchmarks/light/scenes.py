"""The scenes that are measured. Each is a function that gives the tables of a scene file."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

from proctex.scene.camera import Vector
from proctex.scene.writing import toml_key, toml_value

Table = dict[str, Any]

GREY = "#dadada"  # an albedo of 0.7
WHITE_SKY = {"color": "#ffffff"}
BLACK_SKY = {"strength": 0}
INSIDE = {"eye": [2, 1.4, 1.9], "target": [-1, 1.15, -0.8], "fov": 55}
PANEL = Path(__file__).parents[1] / "shaders" / "panel.glsl"


def matt(color: str = GREY) -> Table:
    return {"use": "plain", "set": {"color": color, "roughness": 1}}


def shape(name: str, size: object, position: Vector, color: str = GREY) -> Table:
    return {"shape": name, "size": size, "position": position, "material": matt(color)}


def box(least: Vector, greatest: Vector, color: str = GREY) -> Table:
    """Between two corners. With no thickness along one axis it is a plane."""
    x, y, z = (high - low for low, high in zip(least, greatest, strict=True))
    i, j, k = ((high + low) / 2 for low, high in zip(least, greatest, strict=True))
    if x and y and z:
        return shape("box", [x, y, z], (i, j, k), color)
    size, rotation = ([y, z], [0, 0, 90]) if not x else ([x, y or z], [90 * bool(y), 0, 0])
    return shape("plane", size, (i, j, k), color) | {"rotation": rotation}


def room(window: bool, wall: float = 0.2, left: str = GREY, back: str = GREY) -> list[Table]:
    """6 × 3 × 5 m inside, with a table. The window is in the wall at -X, which faces west."""
    x, y, z = 3 + wall, 3 + wall, 2.5 + wall
    spans = [(0.0, 3.0, -2.5, 2.5)]
    if window:
        spans = [(0, 0.9, -2.5, 2.5), (2.3, 3, -2.5, 2.5), (0.9, 2.3, -2.5, -1), (0.9, 2.3, 1, 2.5)]
    return [
        box((-x, -wall, -z), (x, 0, z)),
        box((-x, 3, -z), (x, y, z)),
        box((-x, 0, -z), (x, 3, -2.5), back),
        box((-x, 0, 2.5), (x, 3, z)),
        box((3, 0, -2.5), (x, 3, 2.5)),
        *(box((-x, low, near), (-3, high, far), left) for low, high, near, far in spans),
        *table(-0.8, -0.6, 0.75),
    ]


def table(x: float, z: float, height: float, depth: float = 0.9) -> list[Table]:
    feet = [(x + i * 0.72, z + j * (depth / 2 - 0.08)) for i in (-1, 1) for j in (-1, 1)]
    return [
        shape("box", [1.6, 0.05, depth], (x, height - 0.025, z)),
        *(shape("box", [0.06, height - 0.05, 0.06], (i, height / 2 - 0.025, j)) for i, j in feet),
    ]


def scene(objects: list[Table], sky: Table, camera: Table = INSIDE, **more: object) -> Table:
    return {"object": objects, "sky": sky, "camera": {"view": camera}, **more}


def window() -> Table:
    return scene(room(window=True), WHITE_SKY)


def panel() -> Table:
    glowing = shape("box", [1.2, 0.04, 0.8], (-0.5, 2.98, -0.5))
    glowing["material"] = {"use": PANEL.as_posix(), "set": {"glow": 2}}
    return scene([*room(window=False), glowing], BLACK_SKY)


def lamp() -> Table:
    return scene(room(window=False), BLACK_SKY, light=[{"position": [0, 2.2, 0], "kelvin": 3500}])


def arcade() -> Table:
    """Two storeys of piers along one side of a narrow court."""
    objects = [
        box((-12, -0.2, -3.3), (12, 0, 5.3)),
        box((-12, 0, -3.3), (12, 8, -3)),
        box((-12, 0, 5), (12, 8, 5.3)),
        *(box((x, 0, -3), (x + 0.3, 8, 5)) for x in (-12, 11.7)),
        *(box((-11.7, y - 0.3, -3), (11.7, y, 0)) for y in (4, 8)),
        *(box((-11.7, y - 0.9, 0), (11.7, y, 0.5)) for y in (4, 8)),
        *(box((x, y, 0), (x + 0.6, y + 3.1, 0.5)) for x in range(-9, 10, 3) for y in (0, 4)),
    ]
    return scene(objects, WHITE_SKY, {"eye": [10.8, 1.6, -1.6], "target": [0, 2, 0.6], "fov": 60})


def planes() -> Table:
    """Walls of no thickness, on a larger ground that is their floor too."""
    ground = shape("plane", 40, (0, 0, 0))
    return scene([ground, *room(window=True, wall=0)[1:]], WHITE_SKY)


def rotated() -> Table:
    """The room with a window, along no axis."""
    cos, sin = math.cos(math.radians(33)), math.sin(math.radians(33))

    def turned(point: Any) -> Vector:
        return point[0] * cos + point[2] * sin, point[1], point[2] * cos - point[0] * sin

    objects = [each | {"position": turned(each["position"]), "rotation": 33} for each in room(True)]
    return scene(
        objects, WHITE_SKY, INSIDE | {key: turned(INSIDE[key]) for key in ("eye", "target")}
    )


def partition() -> Table:
    """A lamp behind a 2 cm wall, which leaves a gap at one end."""
    wall = box((0.5, 0, -2.5), (0.52, 3, 1.2))
    camera = {"eye": [2.8, 1.5, -0.2], "target": [0, 1.2, 0], "fov": 80}
    return scene([*room(window=False), wall], BLACK_SKY, camera, light=[{"position": [0, 1, -0.3]}])


def spot() -> Table:
    aimed = {"kind": "spot", "position": [1, 2.8, -1.5], "target": [-1.2, 0.4, -0.4], "angle": 50}
    return scene(room(window=False), BLACK_SKY, light=[aimed])


def colours() -> Table:
    objects = room(window=False, left="#d03828", back="#38b040")
    return scene(objects, BLACK_SKY, light=[{"position": [-1.8, 2, -1.4]}])


def site() -> Table:
    """A bench on 500 m of ground, with buildings to its edges."""
    places = [(x, z) for x in (-230, -80, 90, 230) for z in (-230, -60, 100, 230)]
    blocks = [shape("box", [30, 12, 20], (x, 6, z)) for x, z in places]
    objects = [shape("plane", 500, (0, 0, 0), "#a0a0a0"), *blocks, *table(0, 0, 0.45, depth=0.5)]
    return scene(objects, WHITE_SKY, {"eye": [0.8, 0.7, 1.3], "target": [0, 0.1, 0], "fov": 40})


def sunlit() -> Table:
    return scene(room(window=True), {"hour": 16, "clouds": 0}, ground=matt("#808080"))


def curves() -> Table:
    """Smooth normals, and contact shadows under a sphere and a torus."""
    objects = [
        *room(window=True)[:-5],
        shape("sphere", 1.2, (-0.6, 0.6, 0.3)),
        shape("torus", [0.9, 0.25], (0.2, 0.125, -1.2)),
        *(shape("cylinder", [0.35, 3], (x, 1.5, -1.8)) for x in (-2, -0.6, 0.8)),
    ]
    return scene(objects, WHITE_SKY)


USUAL = ("window", "panel", "lamp", "arcade", "courtyard")
HARD = (planes, rotated, partition, spot, colours, site, sunlit, curves)
BUILDERS: dict[str, Callable[[], Table]] = {
    each.__name__: each for each in (window, panel, lamp, arcade, *HARD)
}


def write_scene(name: str, folder: Path) -> Path:
    path = folder / f"{name}.toml"
    lines = (f"{toml_key(key)} = {toml_value(value)}\n" for key, value in BUILDERS[name]().items())
    folder.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(lines), encoding="utf-8")
    return path
