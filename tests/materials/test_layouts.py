"""Hexagons, herringbone, basket weave and users' layouts, against polygons drawn in NumPy."""

from functools import cache, reduce

import numpy as np
import pytest

import proctex
from tests.materials.test_stone_patterns import DOMAIN, FOOTPRINTS, UNIFORMS, errors
from tests.support.noise import correlation, shade
from tests.support.scenes import write

SIDE, ENLARGEMENT, ORIGIN = 32, 12, (-3.3, -2.1)
INCLUDES = [f"pattern/{name}.glsl" for name in ("hexagons", "herringbone", "basket_weave")]
# A square and two triangles, one of them clockwise.
OWN = """
    Tile mixed(vec2 p) {
        if (p.x < 1.0) return rectangle_tile(vec2(0.0), vec2(1.0, 1.5));
        if (p.x - 1.0 > p.y)
            return polygon_tile(vec2(1, 0), vec2[](vec2(0), vec2(1.5, 0), vec2(1.5)));
        return polygon_tile(vec2(1, 0), vec2[](vec2(0), vec2(0, 1.5), vec2(1.5)));
    }
"""
CALLS = {
    "hexagons": "Stones s = hexagons(d, 1.0, joint, 0.08);",
    "herringbone": "Stones s = herringbone(d, vec2(2.3, 0.7), joint, 0.08);",
    "basket weave": "Stones s = basket_weave(d, 2.1, 3, joint, 0.08);",
    "own": "Tiling t = tiling(d, vec2(2.5, 1.5), joint, 0.08); Stones s = LAY_TILES(t, mixed);",
}


def box(x, y, width, height):
    return np.array([(x, y), (x + width, y), (x + width, y + height), (x, y + height)])


ANGLES = np.radians(np.arange(30, 390, 60))
HEXAGON = np.stack([np.cos(ANGLES), np.sin(ANGLES)], axis=1) / 3**0.5
TURN = np.array([[1, 1], [-1, 1]]) / 2**0.5
# The repeat, and its tiles with their corners anticlockwise.
LAYOUTS = {
    "hexagons": ((1, 3**0.5), [HEXAGON, HEXAGON + np.array([0.5, 0.75**0.5])]),
    "herringbone": (
        (2.3 * 2**0.5, 0.7 * 2**0.5),
        [box(0, 0, 2.3, 0.7) @ TURN, box(2.3, -1.6, 0.7, 2.3) @ TURN],
    ),
    "basket weave": (
        (4.2, 4.2),
        [box(x, x + 0.7 * i, 2.1, 0.7) for x in (0, 2.1) for i in range(3)]
        + [box(x + 0.7 * i, 2.1 - x, 0.7, 2.1) for x in (0, 2.1) for i in range(3)],
    ),
    "own": (
        (2.5, 1.5),
        [
            box(0, 0, 1, 1.5),
            np.array([(1, 0), (2.5, 0), (2.5, 1.5)]),
            np.array([(1, 0), (2.5, 1.5), (1, 1.5)]),
        ],
    ),
}
each_layout = pytest.mark.parametrize("name", LAYOUTS)


def depth_and_number(name, points):
    """How far each point lies inside its tile, and a number for that tile."""
    (width, height), tiles = LAYOUTS[name]
    x, y = np.moveaxis(points, -1, 0).copy()
    depth, number = np.full(x.shape, -np.inf), np.zeros(x.shape, int)
    for index, corners in enumerate(tiles):
        sides = np.roll(corners, -1, axis=0) - corners
        normals = sides[:, ::-1] * (-1, 1) / np.hypot(*sides.T)[:, None]
        edges = np.column_stack([normals, (normals * corners).sum(axis=1)])
        middle = (corners.min(0) + corners.max(0)) / 2
        column, nearest = np.rint((x - middle[0]) / width), np.rint((y - middle[1]) / height)
        for row in (nearest - 1, nearest, nearest + 1) if name == "herringbone" else (nearest,):
            u, v = x - column * width, y - row * height
            inside = reduce(np.minimum, (a * u + b * v - c for a, b, c in edges))
            number = np.where(inside > depth, 100 * column + 100_000 * row + index, number)
            depth = np.maximum(depth, inside)
    return depth, number


def places(steps, side, per_pixel=1):
    along = (np.arange(side * per_pixel) + 0.5) / per_pixel
    return ORIGIN + along[None, :, None] * steps[:2] + along[:, None, None] * steps[2:]


def drawn(statement, side, draws, includes=INCLUDES, source=OWN):
    usual = {"origin": ORIGIN, "period": (0, 0), "probe": (0, 0), "share": 1.0, "joint": 0.1}
    draws = [usual | each for each in draws]
    return np.array(shade(includes, DOMAIN + statement, (side, side), UNIFORMS + source, draws))


def read(name, side, *draws):
    """Cover, crown, the tone as a material uses it, and the hash."""
    result = "result = vec4(s.cover, s.crown, s.cover * s.tone.x, s.hash >> 8);"
    return drawn(CALLS[name] + result, side, draws).astype(float)


def in_pixels(samples):
    return samples.reshape(SIDE, ENLARGEMENT, SIDE, ENLARGEMENT, -1)


@cache
def filtered_and_points(name):
    fine = [{"steps": tuple(np.divide(s, ENLARGEMENT)), "share": 1e-3} for s in FOOTPRINTS.values()]
    whole = [{"steps": steps} for steps in FOOTPRINTS.values()]
    pictures = read(name, SIDE * ENLARGEMENT, *whole, *fine)
    return pictures[: len(whole), :SIDE, :SIDE], pictures[len(whole) :]


@each_layout
def test_cover_is_nearer_to_the_polygons_than_nine_samples_are(name):
    for steps, ours in zip(FOOTPRINTS.values(), filtered_and_points(name)[0], strict=True):
        depth, _ = depth_and_number(name, places(steps, SIDE, ENLARGEMENT))
        error, nine = errors(ours[..., :1], in_pixels(depth > 0.05), 3)
        assert error < 0.8 * nine, (steps, error / nine)


@each_layout
def test_crown_and_tone_are_near_their_averages_over_the_pixel(name):
    for steps, ours, points in zip(FOOTPRINTS, *filtered_and_points(name), strict=True):
        error, one = errors(ours[..., 1:3], in_pixels(points[..., 1:3]), 1)
        assert all(error / one < [0.7, 0.3]), (steps, error / one)


@each_layout
def test_each_polygon_has_one_hash_and_one_tone(name):
    points = filtered_and_points(name)[1][1]
    depth, number = depth_and_number(name, places(FOOTPRINTS["middle"], SIDE, ENLARGEMENT))
    inside, number = points[depth > 0.06], number[depth > 0.06]
    tiles = [inside[number == each] for each in np.unique(number)]
    assert max(np.ptp(tile[:, 2:], axis=0).max() for tile in tiles) < 1e-3
    assert len({tile[0, 3] for tile in tiles}) == len(tiles)
    assert np.std([tile[0, 2] for tile in tiles]) == pytest.approx(3**-0.5, abs=0.07)


def area_inside(corners, inset):
    """Of the polygon whose sides are moved inward, by the shoelace formula."""
    sides = np.roll(corners, -1, axis=0) - corners
    normals = sides[:, ::-1] * (-1, 1) / np.hypot(*sides.T)[:, None]
    before = np.roll(normals, 1, axis=0)
    x, y = (corners + inset * (normals + before) / (1 + (normals * before).sum(1))[:, None]).T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


@each_layout
def test_the_means_are_those_of_the_geometry_at_every_distance(name):
    joints, shares = (0.0, 0.03, 0.15), (1e-3, 0.1, 0.3, 0.6, 1, 2, 100)
    scattered = (1.2345, 0.3719, -0.3719, 1.2345)
    draws = [{"steps": scattered, "joint": j, "share": s} for j in joints for s in shares]
    pictures = read(name, 128, *draws).reshape(len(joints), len(shares), -1, 4)
    repeat, tiles = LAYOUTS[name]
    for joint, picture in zip(joints, pictures, strict=True):
        cover, crown, tone, _ = picture.mean(axis=1).T
        area = sum(area_inside(corners, joint / 2) for corners in tiles) / np.prod(repeat)
        assert cover == pytest.approx(area, abs=0.002 + 0.12 * joint)
        assert crown == pytest.approx(crown[0], abs=0.03)
        assert tone == pytest.approx(0, abs=0.025)
        assert picture[-1, :, :3].std(axis=0).max() < 1e-4


@each_layout
def test_a_layout_repeats_with_any_period_and_the_probe_feels_its_crown(name):
    periods, near = [(9.0, 7.0), (2.3, 7.7), (0.4, 0.4)], {"steps": FOOTPRINTS["near"]}
    draws = [near | {"period": p, "origin": o} for p in periods for o in ((0, 0), (p[0], -p[1]))]
    moves = [{}, {"probe": (0.002, 0.001)}, {"origin": (-3.298, -2.099)}]
    *tiled, level, felt, moved = read(
        name, 64, *draws, *(near | m | {"share": 1e-3} for m in moves)
    )
    for first, second in zip(tiled[::2], tiled[1::2], strict=True):
        assert first[..., 0].std() > 0.01
        assert np.percentile(abs(first - second), 99) < 0.005
    assert np.percentile(abs(felt - moved)[..., 1], 97) < 0.1 * (moved - level)[..., 1].std()


@each_layout
def test_variants_join_at_any_extent_and_resolution(name, tmp_path):
    source = (
        "".join(f'#include "{each}"\n' for each in INCLUDES)
        + f"""{OWN}
        void material(Point p, inout Surface surface) {{
            Domain2 d = p.surface; float joint = 0.1; {CALLS[name]}
            surface.albedo = s.cover * (0.5 + 0.5 * s.tone);
            surface.height = 0.01 * s.crown;
        }}"""
    )
    path = write(tmp_path / "laid.glsl", source)
    for extent, size in ((23.7, 96), (61.0, 24)):
        first, second = proctex.bake(path, size, extent=extent, variants=2)
        assert first.seam < 1 and (first["albedo"] != second["albedo"]).mean() > 0.2


def test_the_domain_within_a_block_runs_along_it_from_its_middle():
    statement = """Domain2 own; Stones s = herringbone(d, vec2(2.3, 0.7), joint, 0.08, own);
        result = vec4(coordinate(own), s.local);"""
    ours = drawn(statement, 64, [{"steps": FOOTPRINTS["near"]}])
    depth, _ = depth_and_number("herringbone", places(FOOTPRINTS["near"], 64))
    assert ((1.15, 0.35) - abs(ours[..., :2])).min(axis=-1) == pytest.approx(depth, abs=1e-4)
    assert ours[..., 2:] * (2.3, 0.7) == pytest.approx(ours[..., :2], abs=1e-4)


def test_cell_tones_are_filtered_wrap_and_fade():
    statement = "result = vec4(cell_tone(d).xy, cell_tone(d, ivec2(floor(d.centre))).xy);"
    whole = [{"steps": steps} for steps in FOOTPRINTS.values()]
    fine = [{"steps": tuple(np.divide(s, ENLARGEMENT)), "share": 1e-3} for s in FOOTPRINTS.values()]
    more = [{"share": 1000.0}, *({"period": (5, 3), "origin": o} for o in ((0, 0), (5, -3)))]
    draws = [*whole, *fine, *({"steps": (0.031, 0, 0, 0.031)} | each for each in more)]
    *pictures, far, here, there = drawn(
        statement, SIDE * ENLARGEMENT, draws, ["pattern/cell_tone.glsl"], ""
    )
    for ours, points in zip(pictures[: len(whole)], pictures[len(whole) :], strict=True):
        error, four = errors(ours[:SIDE, :SIDE, :2], in_pixels(points[..., :2]), 2)
        assert all(error < 0.8 * four)
    many = pictures[len(whole) + 2]
    assert many.std(axis=(0, 1)) == pytest.approx(3**-0.5, abs=0.02)
    assert max(correlation(many[..., i], many[..., i + 1]) for i in (0, 2)) < 0.05
    assert abs(far).max() < 0.01
    assert here.std() > 0.3 and np.percentile(abs(here - there), 99) < 0.005
