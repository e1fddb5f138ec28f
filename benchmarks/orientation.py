"""How often the up axis is guessed rightly.

    python -m benchmarks.orientation [--fit] [--list] [FOLDER ...] [--z-up FOLDER ...]

Each model faces four ways in turn, and is given to the guess once with Y up and once with Z up, as
an OBJ file with no header would be. A model in a FOLDER must be upright as its file or its format
has it, and one in a --z-up folder has Z up. The courtyard, its pieces and seeded models of the
kinds in tests/support/upright_models.py are always measured. --fit prints the weights that suit
all of these best, and measures nothing.
"""

import argparse
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import courtyard
from courtyard import (
    fountain,
    furniture,
    lecture_block,
    monastery,
    ornaments,
    shrubs,
    towers,
    trees,
)
from courtyard.drafting.draft import Draft, Piece
from proctex import ProctexError
from proctex.geometry.mesh import Mesh, bounds_of
from proctex.geometry.model import MODEL_SUFFIXES, Model, read_model
from proctex.geometry.primitives import ModelMaterial
from proctex.scene.surface_sample import sample_surface
from proctex.scene.units import upright
from proctex.scene.up_axis import guess_up
from proctex.scene.up_signs import SampledShape
from tests.support.upright_models import KINDS, Z_UP, as_exported, turned

Array = NDArray[np.float64]
Pieces = list[tuple[ModelMaterial, Mesh]]
Group = Iterator[tuple[str, Pieces]]

FITTED_SEEDS, FRESH_SEEDS = range(25), range(1000, 1025)
OUTCOMES = ("right", "unsure, right", "unsure, wrong", "wrong")
SITE_PIECES: dict[str, Callable[[Draft], None]] = {
    "monastery": monastery.build,
    "lecture block": lecture_block.build,
    "towers": towers.build,
    "fountain": fountain.build,
    "bench": furniture.bench,
    "lamp": furniture.lamp,
    "bollard": furniture.bollard,
    "urn": partial(ornaments.urn, height=1.2),
    "column": partial(ornaments.column, height=4, radius=0.3),
    "cross": partial(ornaments.cross, height=2),
    "topiary": shrubs.topiary,
    "tree": partial(trees.tree, height=12, spread=5, habit=trees.NEAR),
    "thuja": partial(trees.thuja, height=5),
}


def piece(name: str | None, corners: Array) -> tuple[ModelMaterial, Mesh]:
    points = corners.reshape(-1, 3)
    triangles = np.arange(len(points), dtype=np.int32).reshape(-1, 3)
    return ModelMaterial(name), Mesh(points, np.zeros(points.shape, np.float32), triangles)


def by_material(drawn: list[Piece]) -> Pieces:
    names = dict.fromkeys(each.material for each in drawn if len(each.corners))
    return [
        piece(name, np.concatenate([each.corners for each in drawn if each.material == name]))
        for name in names
    ]


def site() -> Group:
    yield "courtyard", by_material(courtyard.build())
    for name, build in SITE_PIECES.items():
        build(draft := Draft())
        yield name, by_material(draft.pieces)


def generated(seeds: range) -> Group:
    for kind in KINDS:
        yield from ((f"{kind} {seed}", [piece(None, as_exported(kind, seed))]) for seed in seeds)


def found_in(folder: Path, up: str | None) -> Group:
    for path in sorted(folder.rglob("*")):
        if path.suffix.lower() in MODEL_SUFFIXES:
            try:
                model = read_model(path)
            except ProctexError as error:
                print(f"left out: {error}")
            else:
                yield path.name, rotated(list(model.pieces), upright(up or model.up))


def rotated(pieces: Pieces, rotation: Array) -> Pieces:
    return [
        (own, Mesh(mesh.positions @ rotation.T, mesh.normals, mesh.triangles))
        for own, mesh in pieces
    ]


def as_obj(pieces: Pieces, heading: int, up: str) -> Model:
    rotation = turned(np.eye(3), heading) @ (Z_UP if up == "z" else np.eye(3))
    return Model(tuple(rotated(pieces, rotation.T)), None, "y", (), up_is_known=False)


def measure(title: str, group: Group, listing: bool) -> None:
    counts: dict[str, Counter[str]] = {"y": Counter(), "z": Counter()}
    for name, pieces in group:
        for heading in range(0, 360, 90):
            for up, count in counts.items():
                guess = guess_up(as_obj(pieces, heading, up))
                outcome = "unsure, " * (not guess.sure) + ("right" if guess.axis == up else "wrong")
                count[outcome] += 1
                if listing and outcome != "right":
                    print(f"  {name}, {up} up, turned {heading}°: {outcome}")
    for up, count in counts.items():
        shares = " | ".join(f"{count[each] / (count.total() or 1):.1%}" for each in OUTCOMES)
        print(f"| {title} | {count.total() // 4} | {up.upper()} | {shares} |", flush=True)


def fit(groups: list[Group]) -> None:
    """Ridge logistic regression by Newton's method, on how far Y leads Z in each sign."""
    leads = []
    for _, pieces in (each for group in groups for each in group):
        for heading in range(0, 360, 90):
            model = as_obj(pieces, heading, "y")
            bounds = bounds_of(mesh for _, mesh in model.pieces)
            if np.ptp(bounds, axis=0).all():
                shape = SampledShape(sample_surface(model.pieces), bounds)
                y, z = shape.signs(1), shape.signs(2)
                leads.append([y[sign] - z[sign] for sign in y])
    # Each counts again with its place hidden, so that shape alone can decide.
    rows = np.vstack([leads, np.multiply(leads, ["zero" not in sign for sign in y])])
    weights = np.zeros(len(y))
    for _ in range(20):
        miss = 1 / (1 + np.exp(rows @ weights))
        curvature = (rows.T * miss * (1 - miss)) @ rows + 3 * np.eye(len(y))
        weights += np.linalg.solve(curvature, rows.T @ miss - 3 * weights)
    for sign, weight in zip(y, weights, strict=True):
        print(f'    "{sign}": {weight:.1f},')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--z-up", nargs="*", type=Path, default=[])
    parser.add_argument("--fit", action="store_true")
    parser.add_argument("--list", action="store_true", help="name each case that is not right")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    groups = {
        "courtyard and its pieces": site(),
        "generated": generated(FITTED_SEEDS if arguments.fit else FRESH_SEEDS),
        **{str(folder): found_in(folder, None) for folder in arguments.folders},
        **{str(folder): found_in(folder, "z") for folder in arguments.z_up},
    }
    if arguments.fit:
        fit(list(groups.values()))
        return
    print(f"| models | count | up | {' | '.join(OUTCOMES)} |\n{'|---' * 7}|")
    for title, group in groups.items():
        measure(title, group, arguments.list)


if __name__ == "__main__":
    main()
