"""A rock of 120,000 triangles, whose true shape is known, at every mixture of levels."""

from dataclasses import replace

import numpy as np
import pytest

import proctex
from proctex.render.frame_request import FrameRequest
from proctex.render.resources.packed_geometry import pack_geometry
from tests.dense_meshes import is_closed, leaves, rock, rock_radius
from tests.render.rig import own_pipeline, paint, rays, scene_of, thing

SIZE = (160, 120)
EYES = [(0, 0, 1.2), (1.1, 0.6, 0.3), (0, 2, 2), (-6, 1, 2), (10, 10, -30)]
VIEWPOINT = np.array([[0, 0, 4, 0, 0, -1, 0.5]])


def scene_with(mesh, sky=""):
    camera = "[camera.front]\neye = [0, 0, 4]\ntarget = [0, 0, 0]\n"
    scene = scene_of(
        f"[sky]\nhaze = 0\nfill = 0\n{sky}\n", thing("sphere", 2, material=paint()), camera
    )
    return replace(scene, parts=(replace(scene.parts[0], mesh=mesh, two_sided=True),))


def tint(positions):
    return np.column_stack([0.5 + 0.4 * np.sin(3 * positions), np.ones(len(positions))])


@pytest.fixture(scope="module")
def scene():
    mesh = rock(100)
    return scene_with(replace(mesh, colors=tint(mesh.positions).astype(np.float32)))


@pytest.fixture(scope="module")
def geometry(scene):
    return pack_geometry(scene.parts, ["planar"], VIEWPOINT, ["a_image_uv", "a_color"])


@pytest.fixture(scope="module")
def draw(scene):

    def draw(camera, layer, lod_error=0.75, samples=1):
        request = FrameRequest(camera, SIZE, layer=layer, lod_error=lod_error)
        return sampled(scene, request, samples)

    with own_pipeline() as sampled:
        yield draw


def corners_of(geometry, eye, angle):
    """The vertices' rows, as (triangles, 3, columns)."""
    triangles = geometry.seen_from(np.array(eye, float), angle).meshlets.indices.reshape(-1, 3)
    return geometry.vertices[triangles[triangles[:, 0] != triangles[:, 1]]]


def height_over_rock(points):
    radii = np.linalg.norm(points, axis=-1)
    return radii - rock_radius((points / radii[..., None]).reshape(-1, 3)).reshape(radii.shape)


@pytest.mark.parametrize(
    ("eye", "angle"), [*zip(EYES, [0.02, 0.01, 0.004, 0.005, 0.01], strict=True)]
)
def test_any_mixture_of_levels_is_closed_and_within_its_error(geometry, eye, angle):
    corners = corners_of(geometry, eye, angle)[..., :3]
    assert len(corners) < 50_000
    assert is_closed(corners)
    middles = corners.mean(axis=1)
    allowed = angle * np.linalg.norm(middles - eye, axis=1) + 1e-3  # the full mesh's own
    assert (np.abs(height_over_rock(middles)) < allowed).all()


def test_triangles_get_fewer_with_distance_and_none_is_missing_up_close(geometry):
    counts = [len(corners_of(geometry, (0, 0, z), 1e-3)) for z in (1.3, 10, 50, 300)]
    assert counts == sorted(set(counts), reverse=True) and counts[-1] < 2000
    assert len(corners_of(geometry, (0, 0, 4), 0)) == 120_000


@pytest.mark.parametrize("angle", [0, 1e-3, 0.01])
def test_every_level_keeps_the_attributes(geometry, angle):
    rows = corners_of(geometry, (0, 0, 4), angle)
    middles = rows.mean(axis=1)
    assert np.abs(middles[:, 15:] - tint(middles[:, :3])).max() < 0.02 + 4 * angle
    assert not np.ptp(rows[..., 11] // 2, axis=1).any()  # no triangle crosses the images' seams
    along_x = rows[..., [2, 1]] * (-1, 1)  # the rock shows most from there
    assert np.abs(rows[..., 6:8] - along_x).max() < 1e-5 + 4 * angle


def test_a_part_that_its_material_displaces_keeps_every_triangle():
    fixed = pack_geometry(scene_with(rock(42)).parts, ["planar"], VIEWPOINT, displaced=[0])
    assert len(corners_of(fixed, (0, 0, 1000), 0.01)) == 12 * 42**2


def test_distant_leaves_are_fewer_and_cover_as_much():
    crown = pack_geometry(scene_with(leaves(10_100)).parts, ["planar"], VIEWPOINT)
    a, b, c = corners_of(crown, (0, 0, 300), 1e-3)[..., :3].swapaxes(0, 1)
    assert len(a) < 5000
    area = np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2
    assert area == pytest.approx(10_100 * 0.02**2, rel=0.02)


@pytest.mark.parametrize(("eye", "fov"), [*zip(EYES, [90, 90, 50, 22, 5], strict=True)])
def test_depth_shows_the_true_surface_with_no_hole(draw, eye, fov):
    camera = proctex.Camera(eye, (0, 0, 0), fov)
    depth, along = draw(camera, "depth")[..., 0], rays(camera, SIZE)
    pixel = 2 * np.tan(np.radians(fov) / 2) / SIZE[1]
    hit = np.isfinite(depth)
    points = eye + along[hit] * depth[hit, None]
    assert (np.abs(height_over_rock(points)) < 0.25 * pixel * depth[hit] + 1e-3).all()
    # The far side is on the surface too, so the way there must be clear.
    assert (height_over_rock(eye + along[hit] * (depth[hit, None] - 0.02)) > -0.01).all()
    steps = np.linalg.norm(eye) + np.linspace(-1.2, 0.3, 40)
    missed = height_over_rock(eye + along[~hit][:, None] * steps[:, None])
    assert missed.min(initial=0) > -0.25 * pixel * np.linalg.norm(eye) - 1e-3


def test_the_inside_of_a_closed_part_shows_from_within(draw):
    depth = draw(proctex.Camera((0, 0, 0), (0, 0, 1), 60), "depth")[..., 0]
    assert (depth > 0.6).all() and (depth < 1.2).all()


@pytest.mark.parametrize(("eye", "fov"), [((1.5, 1, 1.5), 30), ((3, 2, 3), 35)])
def test_light_and_shadow_look_as_on_the_full_mesh(draw, eye, fov):
    camera = proctex.Camera(eye, (0, 0, 0), fov)
    full, usual = (draw(camera, "radiance", error).mean(axis=2) for error in (0, 0.75))
    inner = np.linalg.norm(np.cross(rays(camera, SIZE), eye), axis=2) < 0.8
    assert full[inner].min() > 0.02 * full[inner].max()  # no texel that the bake left empty
    gap = np.abs(usual - full)[inner] / full[inner].max()
    assert gap.mean() < 0.01 and np.percentile(gap, 99) < 0.1


def test_shading_fades_from_one_level_to_the_next(draw):
    """Over the first switch, in small steps, no one step makes most of a pixel's change."""
    camera = proctex.Camera((1.5, 1, 1.5), (0, 0, 0), 20)
    frames = [draw(camera, "radiance", error).mean(axis=2) for error in np.geomspace(0.3, 2, 24)]
    steps = np.abs(np.diff(frames, axis=0))
    assert steps.max(axis=0).sum() < 0.6 * steps.sum()


def test_a_frame_does_not_depend_on_those_before(draw):
    camera = proctex.Camera((0, 2, 4), (0, 0, 0), 40)
    first = draw(camera, "radiance")
    draw(proctex.Camera((0, 0.3, 1.3), (0, 0, 0), 40), "radiance")
    assert np.array_equal(draw(camera, "radiance"), first)


def test_the_final_gather_agrees_with_the_lightmap(draw):
    camera = proctex.Camera((-2, -1, -2), (0, 0, 0), 25)
    baked, gathered = (draw(camera, "radiance", samples=count) for count in (4, 16))
    assert 0 < np.median(np.abs(gathered - baked) / baked) < 0.05
