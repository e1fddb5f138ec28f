"""Instances in the picture, against the same scene flattened."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

import proctex
from proctex.geometry.mesh import joined
from proctex.geometry.shapes import make_shape
from proctex.gl.context import temporary_context
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from tests.instanced_models import field, placements, shrub, write_copies
from tests.render.rig import SIZE, difference, overhead, paint, thing
from tests.support.scenes import write

CAMERA = "[camera.a]\neye = [1, 3, 5]\ntarget = [0, 0.4, 0]\nfov = 40\n"
FLOOR = thing("plane", 12, material=paint("#a0a0a0"))
STOOLS = placements(
    [(-1.5, 0, 0), (0, 0, 0.7), (1.5, 0, 0), (0, 0, -1.5)],
    (0.3, 1.2, 2, 4),
    [(1, 1, 1), (-1, 1, 1), (0.7, 1.5, 1.2), (1.3, 0.8, -1)],
)
BANDS = """// Bands over the surface and through space, that lean in the wind.
vec3 displace(vec3 position, vec3 normal, float time) {
    return vec3(0.2 * position.y * sin(time + position.x), 0.0, 0.0);
}
void material(Point p, inout Surface s) {
    s.albedo = 0.5 + 0.4 * sin(3.0 * vec3(p.uv, p.position.x + p.position.z));
}
"""


def stool():
    def box(size, place):
        return make_shape("box", size).transformed(placements([place])[0])

    top = box((1, 0.1, 0.8), (0.1, 0.65, 0))
    return {"wood": joined([top, box((0.3, 0.6, 0.3), (0, 0.3, 0.1))])}


def both(folder, text):
    """The scene with and without instances, which `text` leaves open as {}."""
    scenes = [
        proctex.load_scene(write(folder / "s.toml", text.replace("{}", f"instanced = {flag}")))
        for flag in ("true", "false")
    ]
    assert [any(it.mesh.prototype is not it.mesh for it in s.parts) for s in scenes] == [
        True,
        False,
    ]
    return scenes


def stools(folder, keys="", rest=""):
    write_copies(folder / "stools.glb", stool(), STOOLS)
    return both(folder, f'[[object]]\nmodel = "stools.glb"\n{{}}\n{keys}\n{rest}{CAMERA}')


def share_unlike(renderer, scenes, layer, tolerance=0.002, **options):
    first, second = (renderer.render(scene, layer=layer, **options) for scene in scenes)
    return 1 - np.isclose(first, second, atol=tolerance).mean()


@pytest.mark.parametrize("two_sided", ["true", "false"])
def test_mirrored_and_stretched_copies_have_their_depths_and_normals(renderer, tmp_path, two_sided):
    scenes = stools(tmp_path, f"material = {paint()}\ntwo_sided = {two_sided}")
    assert 0.1 < np.isfinite(renderer.render(scenes[0], layer="depth")).mean() < 0.5
    for layer in ("depth", "normal", "material"):
        assert share_unlike(renderer, scenes, layer) < 0.001


def test_patterns_and_wind_are_as_if_flattened(renderer, tmp_path):
    write(tmp_path / "bands.glsl", BANDS)
    keys = 'material = { use = "bands.glsl", scale = 0.7, rotate = 20 }\nrotation = [15, 30, 0]'
    scenes = stools(tmp_path, keys)
    assert share_unlike(renderer, scenes, "albedo", at=1.0, camera="a") < 0.002
    early, late = (renderer.render(scenes[0], layer="albedo", at=at, camera="a") for at in (0, 2))
    assert (difference(early, late) > 0.1).mean() > 0.01


def test_objects_keep_their_seeds_and_colours_in_one_program(tmp_path):
    def balls(looks):
        marble = '{{ use = "marble", seed = {}, set = {{ color = "{}" }} }}'
        rows = (
            thing(
                "sphere",
                0.9 + 0.02 * at,
                (at % 4 - 1.5, 0.5, at // 4 - 1),
                marble.format(*look),
                30 * at,
            )
            for at, look in enumerate(looks)
        )
        return both(tmp_path, "".join(row + "{}\n" for row in rows) + CAMERA)

    def drawn(scene):
        request = FrameRequest(scene.view(), SIZE, layer="albedo", lod_error=0)
        return pipeline.draw(scene, request).read(3)

    varied = balls([(seed, "#ffffff" if seed < 4 else f"#{seed}0a0c0") for seed in range(8)])
    with temporary_context() as gl, Pipeline(gl) as pipeline, pytest.MonkeyPatch.context() as patch:
        linked, link = [], gl.program
        patch.setattr(gl, "program", lambda *stages: linked.append(stages) or link(*stages))
        plain = drawn(balls([(0, "#ffffff")] * 8)[0])
        before = len(linked)
        instanced = drawn(varied[0])
        assert len(linked) == before > 0
        flattened = drawn(varied[1])
        assert len(linked) <= before + 1
    assert (difference(instanced, flattened) > 0.02).mean() < 0.002
    assert (difference(instanced, plain) > 0.02).mean() > 0.05


def cards(folder):
    texels = np.array([[(255, 0, 0, 255), (0, 0, 0, 0)], [(0, 255, 0, 255), (0, 0, 255, 255)]])
    Image.fromarray(texels.astype(np.uint8).repeat(32, 0).repeat(32, 1)).save(folder / "a.png")
    write(folder / "card.mtl", "newmtl card\nKd 1 1 1\nmap_Kd a.png\nmap_d a.png\n")
    corners = "".join(f"v {x} {y} 0\nvt {x} {y}\n" for x, y in ((0, 0), (1, 0), (1, 1), (0, 1)))
    write(folder / "card.obj", f"mtllib card.mtl\nusemtl card\n{corners}f 1/1 2/2 3/3 4/4\n")
    card = '[[object]]\nmodel = "card.obj"\nup = "y"\nscale = [{0}, 2, 1]\nposition = [{1}, 0, 0]\n'
    return both(folder, card.format(2, 0.2) + "{}\n" + card.format(-2, 0) + "{}\n" + CAMERA)


def test_a_cut_out_keeps_its_image_and_its_holes(renderer, tmp_path):
    scenes = cards(tmp_path)
    assert (renderer.render(scenes[0], layer="albedo").max(axis=(0, 1)) > 0.9).all()
    assert share_unlike(renderer, scenes, "albedo", 0.02) < 0.002


@pytest.mark.slow
@pytest.mark.parametrize(
    ("light", "embree"),
    [
        ("[sky]\nhour = 15\n", "1"),
        ('[sky]\ncolor = "#ffffff"\n', "0"),
        ("[sky]\nstrength = 0\n[[light]]\nposition = [-1, 2.5, 2]\nlumens = 3000\n", "1"),
    ],
    ids=["sun", "even sky", "lamp"],
)
def test_they_are_lit_and_shade_the_floor_as_if_flattened(
    renderer, tmp_path, monkeypatch, light, embree
):
    monkeypatch.setenv("PROCTEX_EMBREE", embree)
    scenes = stools(tmp_path, f"material = {paint('#c0c0c0')}", FLOOR + light)
    found, truth = (renderer.render(scene, layer="radiance").mean(axis=2) for scene in scenes)
    shown = renderer.render(scenes[1], layer="material")
    on_stools, on_floor = shown == 0, shown == 1
    assert found[on_stools].mean() == pytest.approx(truth[on_stools].mean(), rel=0.1)
    assert np.corrcoef(found[on_stools], truth[on_stools])[0, 1] > 0.85
    shaded = on_floor & (truth < 0.75 * np.median(truth[on_floor]))
    assert shaded.sum() > 50
    assert found[shaded].mean() == pytest.approx(truth[shaded].mean(), rel=0.12)


def test_a_final_gather_finds_their_shade(renderer, tmp_path):
    scene = stools(
        tmp_path, f"material = {paint('#000000')}", FLOOR + '[sky]\ncolor = "#ffffff"\n'
    )[0]
    baked, gathered = (renderer.render(scene, layer="radiance", samples=it) for it in (1, 16))
    on_floor = renderer.render(scene, layer="material") == 1
    shaded = on_floor & (baked[..., 0] < 0.8 * np.median(baked[on_floor]))
    assert shaded.sum() > 50
    assert np.median(gathered[shaded]) == pytest.approx(np.median(baked[shaded]), rel=0.1)


@pytest.mark.slow
def test_they_show_in_a_mirror(renderer, tmp_path):
    mirror = thing("plane", 12, material=paint(roughness=0.04, metallic=1))
    scenes = stools(
        tmp_path, f"material = {paint('#ff0000')}", mirror + '[sky]\ncolor = "#ffffff"\n'
    )
    found, truth = (renderer.render(it, layer="radiance", samples=2)[..., 1] < 0.3 for it in scenes)
    on_floor = renderer.render(scenes[1], layer="material") == 1
    assert (truth & on_floor).mean() > 0.04
    assert (found != truth).mean() < 0.005


def test_a_polished_copy_mirrors_what_is_behind_the_camera(renderer, tmp_path):
    chrome = paint(roughness=0.04, metallic=1)
    balls = "".join(
        thing("sphere", 1.5, (x, 0.4, 0), chrome) + "instanced = true\n" for x in (0, 2)
    )
    lamp = thing("box", (5, 5, 0.1), (1.6, 4.5, 8), paint("#ff0000"))
    scene = proctex.load_scene(
        write(tmp_path / "s.toml", balls + lamp + '[sky]\ncolor = "#ffffff"\n' + CAMERA)
    )
    image = renderer.render(scene, layer="radiance")
    assert image[32, 48, 1] < 0.3 * image[32, 48, 0]
    assert image[32, 40, 1] > 0.8


def test_thinning_keeps_the_cover_and_never_jumps(tmp_path):
    write_copies(tmp_path / "shrubs.glb", {"leaves": shrub()["leaves"]}, field(9, 1.0))
    text = f'[[object]]\nmodel = "shrubs.glb"\ninstanced = true\nmaterial = {paint()}\n{CAMERA}'
    scene = proctex.load_scene(write(tmp_path / "s.toml", text))
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        query = gl.query(primitives=True)

        def drawn(error):
            with query:
                target = pipeline.draw(
                    scene, FrameRequest(scene.view(), SIZE, layer="albedo", lod_error=error)
                )
            return target.read(1) > 0, query.primitives

        whole, triangles = drawn(0)
        covers, counts = zip(*map(drawn, 0.17 * 1.02 ** np.arange(80)), strict=True)
    assert counts[-1] < triangles / 8
    assert covers[-1].sum() == pytest.approx(whole.sum(), rel=0.1)
    changes = np.not_equal(covers[1:], covers[:-1]).sum(axis=(1, 2, 3))
    assert changes.max() < 0.06 * whole.sum()


def test_a_far_lawn_is_thinned_and_covers_as_much(tmp_path):
    scales = np.diag([0.3, 0.1, 0.3, 1])
    write_copies(
        tmp_path / "lawn.glb", {"leaves": shrub(100)["leaves"]}, field(10_000, 0.4) @ scales
    )
    text = f'[[object]]\nmodel = "lawn.glb"\nmaterial = {paint()}\n'
    scene = proctex.load_scene(write(tmp_path / "s.toml", text))
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        query, found = gl.query(primitives=True), []
        for error in (0, 0.75):
            request = FrameRequest(overhead(0, 0, 60), (192, 192), layer="albedo", lod_error=error)
            with query:
                target = pipeline.draw(scene, request)
            found.append((target.read(1).mean(), query.primitives))
    (whole, triangles), (thinned, fewer) = found
    assert fewer < triangles / 50
    assert thinned == pytest.approx(whole, rel=0.15)


def test_a_frame_draws_what_it_can_show_and_holds_no_flattened_copy(tmp_path):
    write_copies(tmp_path / "forest.glb", shrub(), field(20_000))
    scene = proctex.load_scene(tmp_path / "forest.glb")
    ahead = proctex.Camera((0, 2, 0), (0, 1, -10))
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        request, query = FrameRequest(ahead, SIZE, layer="opacity"), gl.query(primitives=True)
        tracemalloc.start()
        with query:
            pipeline.draw(scene, request)
        peak, triangles = tracemalloc.get_traced_memory()[1], query.primitives
        tracemalloc.stop()
        with query:
            pipeline.draw(scene, replace(request, camera=proctex.Camera((0, 9, 0), (0, 20, -1))))
        assert query.primitives < 2000
    assert 10_000 < triangles < 150_000  # of 40 million
    assert peak < 80e6


def test_a_copy_that_is_scaled_to_nothing_does_no_harm(renderer, tmp_path):
    scene = stools(tmp_path, f"material = {paint()}", FLOOR)[0]
    first, *rest = scene.parts
    flat = np.vstack(
        [first.mesh.matrices, np.diag([0.0, 0, 0, 1])[None], np.diag([1.0, 0, 1, 1])[None]]
    )
    odd = replace(first, mesh=type(first.mesh)(first.mesh.prototype, flat))
    assert np.isfinite(renderer.render(replace(scene, parts=(odd, *rest)), layer="radiance")).all()


def test_a_displaced_sheet_keeps_its_triangles_and_may_use_the_engines_names(renderer, tmp_path):
    write(
        tmp_path / "waves.glsl",
        "const float LEAF_WIDTH = 0.3;\n"
        "vec3 displace(vec3 position, vec3 normal, float time) {\n"
        "    return vec3(0.0, LEAF_WIDTH * sin(9.0 * position.x), 0.0);\n}\n"
        "void material(Point p, inout Surface s) { s.albedo = abs(sin(4.0 * p.position)); }\n",
    )
    x, z = np.mgrid[0:12, 0:12].reshape(2, -1) / 12 - 0.5
    cells = placements(np.column_stack([x, 0 * x, z]))
    sheet = joined([make_shape("plane", (1 / 12,)).transformed(each) for each in cells])
    write_copies(tmp_path / "sheets.glb", {"cloth": sheet}, STOOLS)
    model = '[[object]]\nmodel = "sheets.glb"\nmaterial = "waves.glsl"\n{}\n'
    assert share_unlike(renderer, both(tmp_path, model + CAMERA), "albedo") < 0.002


def test_images_leave_the_copies_alone_on_a_driver_of_sixteen_texture_units(tmp_path):
    scene = cards(tmp_path)[0]
    request = FrameRequest(scene.view(), SIZE, layer="radiance")
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        usual = pipeline.draw(scene, request).read(3)
        gl.default_texture_unit = 15  # as on macOS: moderngl binds there what it sets up
        assert np.array_equal(pipeline.draw(scene, request).read(3), usual)
