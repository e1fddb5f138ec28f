"""Seeded models of many kinds whose right way up is known: Y, in metres, standing on zero."""

import math
from collections.abc import Callable
from pathlib import Path
from random import Random

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.shapes import make_shape

Corners = NDArray[np.float64]  # (triangles, 3, 3)
Triple = tuple[float, float, float]

Z_UP = np.array([(1.0, 0, 0), (0, 0, 1), (0, -1, 0)])  # `points @ Z_UP` has Z where Y was


def solid(shape: str, foot: Triple, size: Triple) -> Corners:
    """A shape with the middle of its underside at `foot`."""
    mesh = make_shape(shape, size)
    return np.asarray(mesh.positions[mesh.triangles] + np.add(foot, (0, size[1] / 2, 0)))


def box(foot: Triple, size: Triple) -> Corners:
    return solid("box", foot, size)


def turned(corners: Corners, degrees: float) -> Corners:
    cos, sin = (round(turn(math.radians(degrees)), 15) for turn in (math.cos, math.sin))
    return np.asarray(corners @ np.array([(cos, 0, -sin), (0, 1, 0), (sin, 0, cos)]))


def write_obj(path: Path, **pieces: Corners) -> Path:
    """An OBJ file with a material for each keyword."""
    lines = []
    for name, corners in pieces.items():
        lines.append(f"usemtl {name}")
        for triangle in corners.tolist():
            lines += ["v {} {} {}".format(*corner) for corner in triangle] + ["f -3 -2 -1"]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def _windows(width: float, z: float, floors: list[float], dice: Random) -> list[Corners]:
    count, size = max(int(width / dice.uniform(2.2, 4)), 1), (dice.uniform(0.9, 1.8), 1.4, 0.1)
    xs = (np.arange(count) + 0.5) / count * width - width / 2
    return [box((x, floor + 0.9, z), size) for floor in floors for x in xs]


def flat_roof(dice: Random) -> list[Corners]:
    width, depth, storey = dice.uniform(8, 40), dice.uniform(7, 25), dice.uniform(2.7, 4)
    floors = [storey * index for index in range(dice.choice([1, 2, 2, 3, 4, 6, 12]))]
    height = floors[-1] + storey
    parts = [box((0, 0, 0), (width, height, depth))]
    if dice.random() < 0.5:
        parts += [box((0, y + storey - 0.2, 0), (width + 0.4, 0.25, depth + 0.4)) for y in floors]
    for side in dice.choice([(1,), (1, -1)]):
        parts += _windows(width, side * depth / 2, floors, dice)
    if dice.random() < 0.5:
        parts.append(box((width / 5, height, -depth / 6), (3, 2.4, 3)))
    if dice.random() < 0.4:
        parts.append(box((width / 2 + 3, 0, depth / 4), (6, storey, depth)))
    if dice.random() < 0.3:
        deep = dice.choice([0.3, storey])
        parts.append(box((0, -deep, 0), (width, deep, depth)))
    return parts


def gabled_house(dice: Random) -> list[Corners]:
    x, z, eaves = dice.uniform(4, 9), dice.uniform(3, 5), dice.choice([3, 5.8])
    ridge = eaves + dice.uniform(1, 4)
    a, b, c, d = (-x, eaves, z), (x, eaves, z), (x, ridge, 0), (-x, ridge, 0)
    half = np.array([(a, b, c), (a, c, d), (b, (x, eaves, -z), c)], float)
    parts = [box((0, 0, 0), (2 * x, eaves, 2 * z)), half, turned(half, 180)]
    return parts + _windows(2 * x, z, [0, 2.9][: 1 + (eaves > 3)], dice) * dice.randrange(2)


def _on_legs(width: float, height: float, depth: float, leg: float) -> list[Corners]:
    feet = [(x * (width / 2 - leg), 0, z * (depth / 2 - leg)) for x in (1, -1) for z in (1, -1)]
    top = box((0, height - 0.04, 0), (width, 0.04, depth))
    return [top, *(box(foot, (leg, height - 0.04, leg)) for foot in feet)]


def table(dice: Random) -> list[Corners]:
    return _on_legs(dice.uniform(0.7, 2.4), dice.uniform(0.7, 0.8), dice.uniform(0.6, 1), 0.05)


def chair(dice: Random) -> list[Corners]:
    side = dice.uniform(0.4, 0.55)
    back = box((0, 0.45, 0.02 - side / 2), (side, dice.uniform(0.3, 0.6), 0.03))
    return [*_on_legs(side, 0.45, side, 0.035), back]


def bookcase(dice: Random) -> list[Corners]:
    width, height, depth = dice.uniform(0.6, 2), dice.uniform(0.9, 2.2), dice.uniform(0.28, 0.5)
    shelves = np.linspace(0.05, height - 0.02, round(height / 0.35))
    return [
        box((0, 0, -depth / 2), (width, height, 0.01)),
        *(box((side * width / 2, 0, 0), (0.02, height, depth)) for side in (1, -1)),
        *(box((0, y, 0), (width, 0.02, depth)) for y in shelves),
    ]


def _scattered(kinds: list["Kind"], count: int, x: float, z: float, dice: Random) -> list[Corners]:
    return [
        turned(np.concatenate(dice.choice(kinds)(dice)), dice.choice([0, 90, 180, 270]))
        + np.array([dice.uniform(-x, x), 0, dice.uniform(-z, z)])
        for _ in range(count)
    ]


def furniture(dice: Random) -> list[Corners]:
    return _scattered([table, chair, chair, bookcase], dice.randint(3, 10), 3, 2.5, dice)


def room(dice: Random) -> list[Corners]:
    x, height, z = dice.uniform(2, 5), dice.uniform(2.4, 3.4), dice.uniform(1.8, 4)
    walls = [box((side * x, 0, 0), (0.1, height, 2 * z)) for side in (1, -1)]
    walls += [box((0, 0, side * z), (2 * x, height, 0.1)) for side in (1, -1)]
    slabs = [box((0, y, 0), (2 * x, 0.1, 2 * z)) for y in (-0.1, height)]
    inside = _scattered([table, chair, bookcase], dice.randint(1, 5), x - 1, z - 1, dice)
    return dice.sample(walls, dice.randint(2, 4)) + slabs[: dice.randint(1, 2)] + inside


def open_room(dice: Random) -> list[Corners]:
    """Faces that look inward, with one side left out for the camera."""
    x, height, z = dice.uniform(1.5, 4), dice.uniform(2.4, 5), dice.uniform(1.5, 4)
    shell = box((0, 0, 0), (2 * x, height, 2 * z))[:, ::-1]
    inside = _scattered([table, chair, bookcase], dice.randint(1, 3), x - 1, z - 1, dice)
    return [shell[shell[..., 2].min(axis=1) < 0], *inside]


def facade(dice: Random) -> list[Corners]:
    width, floors = dice.uniform(3, 20), [3.0 * index for index in range(dice.randint(1, 4))]
    sills = [box((0, y + 0.85, 0.15), (width, 0.05, 0.3)) for y in floors]
    wall = box((0, 0, 0), (width, floors[-1] + 3, 0.3))
    return [wall, *sills, *_windows(width, 0.15, floors, dice)]


def town(dice: Random) -> list[Corners]:
    reach, parts = dice.uniform(30, 200), []
    for _ in range(dice.randint(5, 40)):
        foot = (dice.uniform(-reach, reach), 0, dice.uniform(-reach, reach))
        size = (dice.uniform(8, 25), dice.uniform(4, 45), dice.uniform(8, 25))
        parts.append(turned(box(foot, size), dice.choice([0, 0, 20])))
    return parts


def hills(dice: Random) -> list[Corners]:
    x, z = np.meshgrid(*[np.linspace(-50, 50, 16)] * 2)
    y = np.sin(x / dice.uniform(8, 30) + dice.random()) * np.cos(z / dice.uniform(8, 30)) + 1
    grid = np.dstack([x, y * dice.uniform(2, 12), z])
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    return [np.stack(each, axis=2).reshape(-1, 3, 3) for each in ((a, b, c), (a, c, d))]


Kind = Callable[[Random], list[Corners]]
KINDS: dict[str, Kind] = {
    kind.__name__: kind
    for kind in (
        flat_roof,
        gabled_house,
        room,
        open_room,
        facade,
        town,
        hills,
        furniture,
        table,
        chair,
        bookcase,
    )
}


def as_exported(kind: str, seed: int) -> Corners:
    """One model of a kind, in one of the places and units that files have them in."""
    dice = Random(f"{kind} {seed}")
    corners = np.concatenate(KINDS[kind](dice))
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    if kind in ("flat_roof", "gabled_house", "town") and dice.random() < 0.3:
        corners = corners[(normals[:, 1] >= 0) | corners[..., 1].any(axis=1)]  # no undersides
    if kind == "facade" and dice.random() < 0.4:
        corners = corners[normals[:, 2] >= 0]  # no back
    if dice.random() < 0.25:
        corners = turned(corners, dice.uniform(0, 90))
    least, greatest = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    aside = (greatest - least) * (dice.uniform(-3, 3), 0, dice.uniform(-3, 3))
    surveyed = np.array([dice.uniform(3e5, 7e5), dice.uniform(0, 600), dice.uniform(1e6, 6e6)])
    shifts = [0, 0, aside, aside, -least, -(least + greatest) / 2, surveyed]
    return np.asarray((corners + dice.choice(shifts)) * dice.choice([1, 1, 1, 100, 1000]))
