"""Models of very many separate pieces, such as tiles that share the lightmap's texels."""

from dataclasses import replace

import numpy as np
import pytest

from proctex.geometry.atlas import pack_atlas
from proctex.geometry.charts import distinct_rows, find_charts
from proctex.geometry.mesh import Mesh
from proctex.render.lod.proxy import Proxy
from proctex.render.resources.region import find_region
from proctex.render.resources.texel_density import TexelDensity
from tests.render.rig import on_floor, overhead, paint, scene_of, thing

TILES, SIDE = 175, 6.0
ROOF_HALF, ROOF_HEIGHT = 1.0, 1.5


def floor():
    """Square tiles, each with a triangle in the dark just under it."""
    shape = np.array([(0, 0, 0), (0, 0, 1), (1, 0, 1), (1, 0, 0)]) * 0.998
    shape = np.vstack([shape, shape[:3] - (0, 0.05, 0)])
    places = np.indices((TILES, 1, TILES)).reshape(3, -1, 1).transpose(1, 2, 0)
    positions = ((places + shape) * SIDE / TILES - (SIDE / 2, 0, SIDE / 2)).reshape(-1, 3)
    triangles = 7 * np.arange(TILES**2)[:, None, None] + [(4, 5, 6), (0, 1, 2), (0, 2, 3)]
    normals = np.tile(np.float32([0, 1, 0]), (len(positions), 1))
    return Mesh(positions, normals, triangles.reshape(-1, 3).astype(np.int32))


@pytest.fixture(scope="module")
def scene():
    roof = thing(
        "box", (2 * ROOF_HALF, 0.002, 2 * ROOF_HALF), (0, ROOF_HEIGHT, 0), paint("#000000")
    )
    scene = scene_of('[sky]\ncolor = "#ffffff"\nfill = 0\n', thing("plane", SIDE), roof)
    return replace(scene, parts=(replace(scene.parts[0], mesh=floor()), scene.parts[1]))


def form_factor(x, z):
    """From a point of the floor to the roof, as four rectangles with a corner over the point."""

    def rectangle(a, b):
        a, b = a / ROOF_HEIGHT, b / ROOF_HEIGHT
        pairs = (a, b), (b, a)
        return sum(p / np.hypot(1, p) * np.arctan(q / np.hypot(1, p)) for p, q in pairs) / 2 / np.pi

    return sum(rectangle(ROOF_HALF + a, ROOF_HALF + b) for a in (x, -x) for b in (z, -z))


def test_tiles_show_the_sky_that_they_see_and_not_the_dark_under_them(renderer, scene):
    camera = replace(overhead(0.5, 0, 1.4), fov=90)
    seen = renderer.render(scene, camera, layer="radiance", samples=1)[..., 1]
    error = np.abs(seen - (1 - form_factor(*on_floor(camera))))
    assert np.percentile(error, 95) < 0.03


def test_the_lightmap_has_fewer_texels_than_there_are_tiles():
    mesh = floor()
    corners, ones = mesh.positions[mesh.triangles], np.ones(len(mesh.triangles), np.intp)
    atlas = pack_atlas(corners, find_charts(mesh), ones, ones * 1.0, (1000, 10_000), 0.1)
    assert np.prod(atlas.size) < TILES**2


def test_the_proxy_of_blocks_that_touch_keeps_every_face():
    block = scene_of(thing("box", 0.125)).parts[0].mesh
    places = np.indices((400, 20, 1)).reshape(3, -1, 1).transpose(1, 2, 0) * 0.125
    places[..., 0] += places[..., 1] % 0.25 / 2  # a running bond
    shifts = len(block.positions) * np.arange(len(places), dtype=np.int32)[:, None, None]
    wall = Mesh(
        (places + block.positions).reshape(-1, 3),
        np.tile(block.normals, (len(places), 1)),
        (block.triangles + shifts).reshape(-1, 3),
    )
    region = find_region([wall])
    density = TexelDensity(region, np.array([[0, 4, 900, 0, 0, -1, 0.5]]))
    proxy = Proxy([wall], np.array([False]), (False,) * 3, np.zeros(3), region, density)
    assert proxy.meshes[0].area() == pytest.approx(len(places) * 6 * 0.125**2)


def test_rows_are_told_apart_among_very_many():
    rows = np.random.default_rng(0).integers(0, 300, (100_000, 2), np.int32)
    chosen, number = distinct_rows(rows)
    assert np.array_equal(rows[chosen][number], rows)
    assert len(chosen) == len(set(map(tuple, rows.tolist())))
