"""Hypertexture, against the Beer-Lambert law and the geometry of spheres."""

import numpy as np
import pytest

import proctex
from proctex import Camera, ProctexError, ProctexWarning
from proctex.geometry.distance_field import VoxelBox, signed_distances
from proctex.geometry.shapes import make_shape
from proctex.materials.material import load_material
from proctex.render.volumes.light_grid import depths_toward
from proctex.scene.sky import Sky
from proctex.support.srgb import decode_srgb
from tests.support.cli import refuse
from tests.support.scenes import write

# All are colours, which stay uniforms, so that one program serves every test.
MIST = """#pragma volume
uniform vec3 color;  // = #000000
uniform vec3 glow;   // = #000000
uniform vec3 thick;  // = #ff0000  Red is a mist, and green a solid ball 1.2 m across

float density(Point p) {
    return 0.5 * thick.r + 1e5 * thick.g * (0.6 - length(p.position));
}

void material(Point p, inout Surface s) {
    s.albedo = color;
    s.emission = glow;
}
"""
WHITE_SKY = '[sky]\ncolor = "#ffffff"\nfill = 0\n'
SUNNY = "[sky]\nhour = 12\nclouds = 0\nhaze = 0\n"
FRONT, SIDE = Camera((0, 0, 6), (0, 0, 0), 24), 32
MIDDLE = np.s_[15:17, 15:17]


def volume(shape="box", more="", **settings):
    given = ", ".join(f'{name} = "{value}"' for name, value in settings.items())
    rule = f'{{ use = "mist.glsl", set = {{ {given} }} }}'
    return f'[[object]]\nshape = "{shape}"\nsize = 2\nmaterial = {rule}\n{more}\n'


def slab(size, position, color="#000000"):
    rule = f'{{ use = "plain", set = {{ color = "{color}", roughness = 1 }} }}'
    return f'[[object]]\nshape = "box"\nsize = {size}\nposition = {position}\nmaterial = {rule}\n'


@pytest.fixture(scope="module")
def draw(tmp_path_factory):
    folder = tmp_path_factory.mktemp("volumes")
    write(folder / "mist.glsl", MIST)
    with proctex.Renderer((SIDE, SIDE)) as renderer:

        def render(text, camera=FRONT, layer="radiance", samples=1):
            scene = proctex.load_scene(write(folder / "scene.toml", text))
            return renderer.render(scene, camera, layer=layer, samples=samples)

        yield render


def rays():
    """Of the front camera's pixels, each one metre along its axis."""
    steps = np.tan(np.radians(12)) * ((np.arange(SIDE) + 0.5) * 2 / SIDE - 1)
    return np.dstack([*np.meshgrid(steps, -steps), -np.ones((SIDE, SIDE))])


def through_ball(radius):
    """The distance to the middle of each ray's chord, and half of its length."""
    middle = 6 / np.linalg.norm(rays(), axis=-1)
    return middle, np.sqrt(np.clip(radius**2 - 36 + middle**2, 0, None))


def test_light_fades_by_the_chord_with_no_bands_and_emission_takes_its_place(draw):
    found = draw(volume("sphere", glow="#ff0000") + WHITE_SKY)
    half = through_ball(1)[1]
    clear = (half > 0.3) | (np.hypot(*rays()[..., :2].T) > 0.185)
    assert found[..., 1][clear] == pytest.approx(np.exp(-half)[clear], abs=0.012)
    assert found[..., 0] == pytest.approx(1, abs=0.012)


def test_the_camera_may_be_inside(draw):
    found = draw(volume(color="#ffffff"), Camera((0, 0, 0.5), (0, 0, -1), 24), "albedo")
    assert found[MIDDLE] == pytest.approx(1 - np.exp(-0.5 * 1.5), abs=0.01)


def test_surfaces_in_front_of_it_and_within_it_end_the_ray(draw):
    within, in_front = slab([0.6, 0.6, 0.2], [0, 0, 0.1]), slab(0.3, [0, 0.45, 2])
    found = draw(volume(color="#ffffff") + within + in_front, layer="albedo")
    assert found[MIDDLE] == pytest.approx(1 - np.exp(-0.5 * 0.8), abs=0.015)
    assert found[7, 16].max() < 0.01
    assert found[22, 16] == pytest.approx(1 - np.exp(-0.5 * 2), abs=0.015)


def test_a_white_volume_under_a_white_sky_vanishes(draw):
    assert draw(volume(color="#ffffff") + WHITE_SKY) == pytest.approx(1, abs=0.05)


def test_a_solid_has_its_true_depth_normal_and_albedo(draw):
    text = volume(thick="#00ff00", color="#808080") + WHITE_SKY
    (middle, half), lengths = through_ball(0.6), np.linalg.norm(rays(), axis=-1)
    hit, missed = half > 0.3, through_ball(0.65)[1] == 0
    depth = draw(text, layer="depth")
    assert depth[hit] == pytest.approx(((middle - half) / lengths)[hit], abs=0.02)
    assert np.isinf(depth[missed]).all()
    outward = rays() * ((middle - half) / lengths)[..., None] + (0, 0, 6)
    assert (draw(text, layer="normal") * outward / 0.6).sum(axis=-1)[hit].min() > 0.95
    assert draw(text, layer="albedo")[MIDDLE] == pytest.approx(decode_srgb(128 / 255), abs=0.005)
    indices = draw(text, layer="material")
    assert (set(indices[hit]), set(indices[missed])) == ({0}, {-1})


@pytest.mark.slow
def test_it_shades_itself_and_the_floor_and_is_shaded(draw):
    sun = np.array(Sky(hour=12).sun_direction())
    floor, lifted = slab([30, 0.2, 30], [0, -0.1, 0], "#808080"), (9 * sun).tolist()
    text = volume("sphere", f"position = {lifted}", color="#404040") + floor + SUNNY
    down = Camera((0, 1, 0.01), (0, 0, 0), 20)
    lit, shaded = (
        draw(text, Camera(np.add(down.eye, (x, 0, 0)), (x, 0, 0), 20), samples=4).mean()
        for x in (6, 0)
    )
    roofed = text + slab(4, (14 * sun).tolist())
    dark = draw(roofed, down, samples=4).mean()
    assert (shaded - dark) / (lit - dark) == pytest.approx(np.exp(-1), abs=0.07)

    # Seen across the sun's rays, with the sunny side up.
    across = Camera(9 * sun + (6, 0, 0), 9 * sun, 24)
    scattered = draw(text, across)[..., 0] - draw(roofed, across)[..., 0]
    assert scattered[8:12, 12:20].mean() > 1.3 * scattered[20:24, 12:20].mean() > 0


def test_copies_of_a_shape_each_get_their_volume(draw):
    places = (f"position = [0, 0, {z}]\ninstanced = true" for z in (0, -3))
    found = draw("".join(volume(more=each, color="#ffffff") for each in places), layer="albedo")
    assert found[MIDDLE] == pytest.approx(1 - np.exp(-2), abs=0.01)


def test_a_shape_that_encloses_nothing_is_pointed_out(draw):
    with pytest.warns(ProctexWarning, match="encloses nothing"):
        assert np.isinf(draw(volume("plane"), Camera((0, 3, 3), (0, 0, 0)), "depth")).all()


def test_a_bake_says_why_not_and_a_density_is_required(tmp_path):
    assert "is a volume" in refuse("bake", write(tmp_path / "mist.glsl", MIST), "-o", tmp_path)
    with pytest.raises(ProctexError, match=r"bare\.glsl:1: a volume must define"):
        load_material(write(tmp_path / "bare.glsl", MIST.replace("density", "thickness")))
    caller = '#import "mist.glsl"\nvoid material(Point p, inout Surface s) { mist(p, s); }'
    assert not load_material(write(tmp_path / "caller.glsl", caller)).is_volume


@pytest.mark.parametrize("kept", [1, 0.99])
def test_the_distance_field_of_a_torus_even_with_holes_and_turned_inside_out(kept):
    mesh = make_shape("torus", (2, 0.6))
    corners = mesh.positions[mesh.triangles[:, ::-1]]
    corners = corners[np.random.default_rng(0).random(len(corners)) < kept]
    box = VoxelBox.around(mesh.bounds(), 24**3)
    z, y, x = (np.indices(box.counts[::-1]).T + 0.5).T * box.voxel + box.low[::-1, None, None, None]
    expected = (0.3 - np.hypot(np.hypot(x, z) - 0.7, y)) / box.voxel
    wrong = np.abs(signed_distances(corners, box) - expected)[expected > -1.5] > 0.15
    assert wrong.mean() <= 1 - kept


@pytest.mark.parametrize("direction", [(0, 1, 0), (0.6, -0.48, 0.64), (-0.8, 0, -0.6)])
def test_the_optical_depth_toward_the_sun_is_the_way_out_of_a_ball(direction):
    places = np.indices((24, 24, 24))[::-1].transpose(1, 2, 3, 0) - 11.5
    radii, along = np.linalg.norm(places, axis=-1), places @ direction
    found = depths_toward((10.5 - radii).clip(0, 1).astype(np.float32), np.array(direction))
    inner = radii < 7
    assert found[inner] == pytest.approx(
        np.sqrt(100 - radii[inner] ** 2 + along[inner] ** 2) - along[inner], abs=0.3
    )
