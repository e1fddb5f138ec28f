"""The finished picture: its edges, and that nothing but the scene and the view decides it."""

from dataclasses import replace

import numpy as np
import pytest

import proctex
from proctex.gl.context import Context
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
from tests.render.rig import SIZE, difference, paint, scene_of, still_life, thing


def test_edge_aa_comes_nearer_to_many_samples_than_stair_steps_do(renderer):
    # Nothing stands, so each card is one colour and the stair steps can be drawn from the indices.
    cards = [
        thing("plane", (3, 0.8), (x, 0.001 * (x + 3), 0), paint(color), rotation=turn)
        for x, turn, color in ((-2, 8, "#202020"), (0, 35, "#303080"), (2, 78, "#602020"))
    ]
    ground = thing("box", (40, 1, 40), (0, -0.5, 0), paint("#c0c0c0"))
    scene, camera = scene_of(ground, *cards), proctex.Camera((0, 5, 0.01), (0, 0, 0))
    smoothed, truth = (renderer.render(scene, camera, samples=n) for n in (1, 64))
    index = renderer.render(scene, camera, layer="material")
    stepped = np.array([np.median(truth[index == each], axis=0) for each in range(4)])[index]
    on_edge = difference(stepped, truth).max(axis=2) > 4
    assert on_edge.sum() > 150
    before, after = ((difference(each, truth) ** 2).mean() ** 0.5 for each in (stepped, smoothed))
    assert after < 0.9 * before


def test_edge_aa_leaves_a_pattern_sharp(renderer):
    bars = "void material(Point p, inout Surface s) { s.albedo = vec3(step(0.0, p.position.x)); }"
    scene = scene_of(thing("plane", 40, material='"bars.glsl"'), bars=bars)
    row = renderer.render(scene, proctex.Camera((0, 1, 0.01), (0, 0, 0)))[32, :, 1].astype(int)
    assert np.count_nonzero(abs(np.diff(row)) > 4) == 1


@pytest.mark.parametrize("material", ["brick", "plaster"])
def test_thin_far_faces_keep_the_colour_of_their_material(renderer, material):
    rule = f'"{material}"'
    laths = [
        thing("plane", (0.1, 6), (0.1 * x + 0.05, 0.001 * (x % 2), 0), rule) for x in range(40)
    ]
    scene = scene_of(thing("plane", (4, 6), (-2, 0, 0), rule), *laths)
    picture = renderer.render(scene, proctex.Camera((0, 5, 0.01), (0, 0, 0)))
    whole, thin = (half.mean(axis=(0, 1)) for half in np.hsplit(picture, 2))
    assert thin == pytest.approx(whole, abs=4)


@pytest.mark.parametrize("samples", [1, 3])
def test_a_picture_does_not_depend_on_what_was_drawn_before(renderer, still, samples):
    first = renderer.render(still, samples=samples)
    detours = (
        lambda: renderer.render(still, proctex.Camera((-1, 0.3, 1.5), (-1, 0, 0)), samples=5),
        lambda: renderer.render(still, at=7, layer="depth"),
        lambda: renderer.render(still, layer="albedo", samples=2),
        lambda: renderer.render(still.with_sky(hour=9)),
        lambda: renderer.render(scene_of(thing("plane", 9, material=paint(opacity=0.5)))),
    )
    for number, detour in enumerate(detours):
        detour()
        assert np.array_equal(renderer.render(still, samples=samples), first), number


@pytest.mark.parametrize("layer", ["beauty", "normal"])
def test_a_material_with_a_loop_is_drawn_like_one_without(renderer, layer):
    # The two are joined to the engine in different ways. The counter tells which run gave colour.
    text = """float runs = 0.0;
    void material(Point p, inout Surface s) {
        s.albedo = vec3(0.3 * ++runs);
        %s s.height += 0.02 * sin(9.0 * p.uv.x + 4.0 * p.position.z);
    }"""
    floor, camera = thing("plane", 9, material='"m.glsl"'), proctex.Camera((0, 2, 1), (0, 0, 0))
    plain, looped = (
        renderer.render(scene_of(floor, m=text % loop), camera, layer=layer)
        for loop in ("", "for (int once = 0; once < 1; once++)")
    )
    assert plain[..., 0].std() > (1 if layer == "beauty" else 0.05)
    assert difference(plain, looped).max() <= (1 if layer == "beauty" else 1e-3)


def test_time_moves_the_clouds_and_nothing_else(renderer, still):
    camera = proctex.Camera((0, 1, 5), (0, 2.5, 0))
    sky = renderer.render(still, camera, layer="material") < 0
    moved = difference(*(renderer.render(still, camera, at=time) for time in (0, 40))).max(axis=2)
    assert moved[sky].mean() > 2 and np.median(moved[~sky]) == 0


def test_a_clear_sky_has_no_bands(renderer):
    scene = scene_of(thing("plane", 9), "[sky]\nclouds = 0")
    picture = renderer.render(scene, proctex.Camera((0, 1, 0), (0, 2, -1), 10))
    blocks = picture[..., 0].reshape(-1, 4, SIZE[0] // 8, 8).mean(axis=(1, 3))
    # Rounding alone would leave stairs half a level off the smooth gradient.
    rows = np.arange(len(blocks))
    smooth = np.vander(rows, 3) @ np.polyfit(rows, blocks, 2)
    assert np.ptp(blocks[:, 0]) > 1.5 and abs(blocks - smooth).max() < 0.25


@pytest.mark.parametrize("size", [(4200, 24), (24, 4200)])
@pytest.mark.parametrize(
    ("layer", "samples", "tolerance"), [("beauty", 1, 2), ("beauty", 3, 2), ("depth", 1, 0.01)]
)
def test_tiles_make_the_same_picture(one_pass, size, layer, samples, tolerance):
    # The Renderer's tiles meet 4,088 pixels along, where the bars have edges and shadows.
    bars = (thing("box", (0.03, 0.05, 40), (0.1 * x, 0.025, 0), rotation=45) for x in range(-9, 9))
    scene = scene_of(thing("plane", 9, material=paint("#406080")), *bars)
    fov = np.degrees(2 * np.arctan(0.5 * size[1] / max(size)))
    camera = proctex.Camera((0, 1.5, 1e-3), (0, 0, 0), fov)
    with proctex.Renderer(size) as renderer:
        tiled = renderer.render(scene, camera, layer=layer, samples=samples)
    whole = one_pass(scene, FrameRequest(camera, size, layer=layer), samples)
    whole = whole[..., 0] if layer == "depth" else whole
    assert (tiled.shape, tiled.dtype) == (whole.shape, whole.dtype)
    # A pixel's centre may lie so near an edge that rounding decides its face.
    assert np.mean(~np.isclose(tiled, whole, rtol=0, atol=tolerance)) < 3 / (96 * 64 * 3)


@pytest.fixture(scope="module")
def one_pass():
    """Draws a picture with no tiles."""
    with Context() as context:
        with context.current() as gl:
            pipeline = Pipeline(gl)

        def draw(scene, request, samples):
            with context.current():
                for number in range(samples):
                    target = pipeline.draw(scene, request, Sample(number, samples))
                return target.read(3)[::-1]

        yield draw


@pytest.mark.parametrize("size", [(1, 1), (4097, 3), (5, 8177), (4099, 4097)])
def test_any_size_is_filled_to_its_last_pixel(size):
    with proctex.Renderer(size) as odd:
        camera = proctex.Camera((0, 0, 3), (0, 0, 0), 0.1)
        depth = odd.render(scene_of(thing("box", (50, 50, 2))), camera, layer="depth")
    assert depth.shape == size[::-1]
    assert abs(depth - 2).max() < 1e-3


def test_light_and_shadows_are_the_same_far_from_the_origin(renderer, still):
    far = scene_of(still_life(shift=(-598_123.4, 250, 5_460_456.7)))
    changed = difference(renderer.render(far), renderer.render(still))
    assert changed.mean() < 0.3 and np.percentile(changed, 99) < 4


def test_the_back_of_a_sheet_is_lit_as_its_front_would_be(renderer):
    camera = proctex.Camera((0, 2, 1), (0, 0, 0))
    up, down = (scene_of(thing("plane", 20, rotation=(turn, 0, 0))) for turn in (0, 180))
    assert difference(renderer.render(up, camera), renderer.render(down, camera)).max() <= 1
    one_sided = replace(down, parts=(replace(down.parts[0], two_sided=False),))
    assert (renderer.render(one_sided, camera, layer="material") == -1).all()


@pytest.mark.parametrize(
    "body",
    ["s . opacity = 0.0;", "s = Surface(s.albedo, 1., 0., 0., 1., 0., s.emission, 0.);"],
)
def test_opacity_counts_however_it_is_set(renderer, body):
    clear = f"void material(Point p, inout Surface s) {{ {body} }}"
    scene = scene_of(thing("box", 1, material='"clear.glsl"'), clear=clear)
    assert (renderer.render(scene, layer="material") == -1).all()


def test_a_material_that_is_not_a_number_gets_a_warning(renderer):
    root = "void material(Point p, inout Surface s) { s.albedo = vec3(sqrt(p.uv.x)); }"
    with pytest.warns(proctex.ProctexWarning, match=r"root\.glsl.*not a number"):
        renderer.render(scene_of(thing("plane", 4, material='"root.glsl"'), root=root))
