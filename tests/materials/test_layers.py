"""`over` lays materials on one another, and `#import` lets one call another."""

import json
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

import proctex
from benchmarks.aliasing import MOST_DRIFT, Gauge, Viewpoint
from proctex.errors import ProctexError
from proctex.materials.layering import unlayered
from proctex.scene.writing import instance_as_toml
from proctex.support.paths import SCENES
from proctex.viewer.reload import reread_scene
from tests.render.rig import on_floor, overhead, paint, scene_of, thing
from tests.support.cli import succeed
from tests.support.scenes import write

SIZE = (128, 128)
# The two have the same names for different things.
RED = """uniform vec3 color;  // = #ff0000
struct Mark { vec3 color; };
const float DEPTH = 0.0;
#define GAIN 1.0
float lines(float x) { return x; }
void material(Point p, inout Surface s) { s.albedo = Mark(color).color * lines(GAIN + DEPTH); }"""
GROOVES = """#include "pattern/pulse.glsl"
uniform vec3 color;  // = #00ff00
uniform float length;  // = 0.1
struct Mark { float groove; };
const float DEPTH = 0.01;
#define GAIN 0.5
void material(Point p, inout Surface s) {
    Mark mark = Mark(lines(cells(axis_u(p.surface), length), 0.2));
    s.albedo = mix(color, vec3(0.0, 0.0, 2.0 * GAIN), mark.groove);
    s.height = -DEPTH * mark.groove;
}"""


@pytest.fixture(scope="module")
def albedo():
    with proctex.Renderer(SIZE) as renderer:
        yield lambda scene, camera: renderer.render(scene, camera, layer="albedo", samples=1)


@pytest.fixture
def files(tmp_path):
    return write(tmp_path / "grooves.glsl", GROOVES), write(tmp_path / "red.glsl", RED)


def laid(where, amount=0.5, base='"grooves.glsl"'):
    return (
        f'{{ use = {base}, over = [{{ use = "red.glsl", where = "{where}", amount = {amount} }}] }}'
    )


def scene(*things):
    return scene_of(*things, grooves=GROOVES, red=RED)


@pytest.mark.parametrize("amount", [0, 0.3, 0.8, 1])
def test_patches_cover_their_amount(files, amount):
    maps = proctex.bake(files[0], 192, extent=12, over=[(files[1], "patches", amount)])
    red = (maps["albedo"][..., 0] / 255) ** 2.2
    assert red.mean() == pytest.approx(amount, abs=0.06 if 0 < amount < 1 else 1e-3)


def test_crevices_fill_the_grooves_and_leave_the_faces(files):
    bare = proctex.bake(files[0], 256, extent=0.5)
    maps = proctex.bake(files[0], 256, extent=0.5, over=[f"{files[1]}:crevices:0.55"])
    is_red = maps["albedo"][..., 0] > 128
    assert is_red[bare["albedo"][..., 2] == 255].mean() > 0.5
    assert not is_red[bare["albedo"][..., 1] == 255].any()
    assert set(maps) == set(bare) and maps.seam < 1.5


def test_a_layer_is_filtered_and_keeps_the_mean_colour_far_away():
    mossy = '{ use = "brick", over = [{ use = "red.glsl", where = "crevices", amount = 0.6 }] }'
    wall = scene(thing("plane", 500, material=mossy))
    with Gauge((64, 36)) as gauge:
        assert abs(gauge.drift(wall)) < 2 * MOST_DRIFT
        assert gauge.read(wall, Viewpoint(1.5, 45)).ratio(4) < 1


def test_top_is_what_faces_up_in_the_open(albedo):
    floor = thing("plane", 8, material=laid("top"))
    roof = thing("box", (4, 0.1, 8), (2, 0.5, 0), laid("top"))
    camera = proctex.Camera((-1, 0.4, 0), (0.4, 0, 0), 50)
    red, (x, _) = albedo(scene(floor, roof), camera)[..., 0], on_floor(camera, SIZE)
    assert red[(x > -0.6) & (x < -0.4)].min() > 0.99
    assert red[(x > 0.7) & (x < 2)].max() < 0.01


def wall_view(albedo, where, *more):
    """Of a wall 2 m square, exactly: row 0 is its top."""
    wall = thing("box", (2, 2, 0.2), (0, 6, -0.1), laid(where))
    camera = proctex.Camera((0, 6, 50), (0, 6, 0), np.degrees(2 * np.arctan(1 / 50)))
    return albedo(scene(thing("plane", 20, (0, 5, 0)), wall, *more), camera)[..., 0]


def test_base_rises_from_the_ground_wherever_that_is(albedo):
    red = wall_view(albedo, "base")
    assert red[-6:-1].mean() > 0.7 and red[: SIZE[1] // 2].max() < 0.01


def test_sheltered_lies_under_a_ledge(albedo):
    red = wall_view(
        albedo, "sheltered", thing("box", (0.8, 0.05, 0.4), (-0.5, 6.5, 0), paint("#000000"))
    )
    assert red[36:46, 16:48].mean() > 0.5
    assert red[2:26].max() < 0.05 and red[:, 100:].max() < 0.05


def test_edges_are_the_convex_ones_only(albedo):
    red = wall_view(albedo, "edges", thing("box", (2, 2, 0.2), (2, 6, -0.1)))
    assert red[1, 8:-8].mean() > 0.5 and red[8:-8, 1].mean() > 0.5
    # The foot meets the floor, and the right side another wall.
    assert red[6:-1, 6:-1].max() < 0.01


@pytest.mark.parametrize("fall", [0, 0.1])  # an even colour becomes a parameter, and others do not
def test_a_layer_lies_over_a_models_own_colours(albedo, tmp_path, fall):
    places = ((-4, -4), (-4, 4), (4, 4), (4, -4))
    corners = "".join(f"v {x} 0 {z} 0 {1 - fall * (x + 4)} 0\n" for x, z in places)
    model = write(tmp_path / "green.obj", corners + "f 1 2 3 4\n")
    rule = laid("patches", base='"plain"')
    dressed = scene(
        f'[[object]]\nmodel = {json.dumps(str(model))}\nup = "y"\nunits = "m"\nmaterial = {rule}'
    )
    picture = albedo(dressed, overhead(0, 0, 4))
    assert picture[..., 0].max() > 0.99 and picture[..., 2].max() == 0
    bare = picture[..., 1] * (picture[..., 0] < 1e-3)
    assert bare.max() > 0.5 and (bare[:, :32].max() > 1.5 * bare[:, -32:].max()) == bool(fall)


def test_info_lists_the_layers(files):
    path = write(files[0].with_name("laid.toml"), thing("box", 1, material=laid("edges")))
    assert "grooves + red (edges)" in succeed("info", path).out


def test_layers_are_written_back_and_reloaded(files):
    rule = (
        '{ use = "grooves.glsl", over = [{ use = "red.glsl", scale = 2, seed = 3, set = { color = '
        '"#0000ff" }, where = "top", amount = 0.25 }, '
        '{ use = "red.glsl", where = "edges", amount = 1 }] }'
    )
    loaded = proctex.load_scene(write(files[0].with_name("a.toml"), thing("box", 1, material=rule)))
    instance = replace(loaded.materials[0].instance, mapping="surface")
    written = instance_as_toml(instance, folder=files[0].parent)
    assert tomllib.loads(written) == tomllib.loads(f"material = {rule}")
    write(files[1], RED.replace("GAIN 1.0", "GAIN 0.25"))
    base, layers = unlayered(reread_scene(loaded, [files[1]]).materials[0].instance)
    assert "GAIN 0.25" in layers[0].instance.material.code and layers[0].amount == 0.25
    assert "GAIN 0.5" in base.material.code


def test_the_command_lays_and_sets_a_layer(files, tmp_path):
    over = ["--over", f"{files[1]}:patches:1", "--set", "red.color=#0000ff"]
    succeed("bake", files[0], "-o", tmp_path, "--size", "16", *over)
    picture = np.asarray(Image.open(tmp_path / "grooves_albedo.png"))
    assert (picture == (0, 0, 255)).all()


@pytest.mark.parametrize(
    ("layer", "message"),
    [
        ("mos:top:0.5", "moss"),
        ("moss:crevises", "crevices"),
        ("moss:top:lots", "amount is 'lots'"),
        ("moss:top:1.5", "amount is 1.5"),
        ({"use": "moss", "amout": 1}, "amount"),
        (7, "a layer is 7"),
        (SCENES / "fireball.glsl", "is a volume"),
    ],
)
def test_a_bad_layer_is_named(layer, message):
    with pytest.raises(ProctexError, match=message):
        proctex.bake("plain", 8, over=[layer])


def test_a_bad_layer_in_a_scene_has_its_place():
    with pytest.raises(ProctexError, match=r"scene\.toml:\d+: .*over\[1\]\.where.*crevices"):
        scene(thing("box", 1, material=laid("crevises")))


def test_a_tile_says_that_it_has_no_edges(files):
    with pytest.warns(UserWarning, match="needs a scene"):
        maps = proctex.bake(files[0], 16, over=[(files[1], "edges")])
    assert not maps["albedo"][..., 0].any()


CALLER = """#import "grooves.glsl" { length = 0.25 }
#import "red.glsl" as warm
#include "pattern/mix_surfaces.glsl"
uniform vec3 color;  // = #ffffff
const float DEPTH = 7.0;
void material(Point p, inout Surface s) {
    Surface warm = default_surface();
    grooves(p, s);
    warm(p, warm);
    s = mix_surfaces(s, warm, step(0.5, p.uv.y));
    s.albedo *= color;
}"""


@pytest.mark.filterwarnings("ignore:.*does not tile")
def test_a_material_calls_others_and_offers_their_parameters(files):
    caller = write(files[0].with_name("caller.glsl"), CALLER)
    maps = proctex.bake(caller, 64, extent=1, parameters={"warm": {"color": "#ffff00"}})
    alone = proctex.bake(files[0], 64, extent=1, parameters={"length": 0.25})
    assert (maps["albedo"][:32] == (255, 255, 0)).all() and set(maps) == set(alone)
    assert np.array_equal(maps["albedo"][32:], alone["albedo"][32:])
    outer = write(
        caller.with_name("outer.glsl"),
        '#import "caller.glsl"\nvoid material(Point p, inout Surface s) { caller(p, s); }',
    )
    nested = proctex.bake(outer, 64, extent=1, parameters={"caller.warm.color": "#ffff00"})
    assert np.array_equal(nested["albedo"], maps["albedo"])


ODD = """#import plain as share
precision mediump float;
#define top 0.2159
uniform float share;  // = 1
struct Mark { float share; } mark;
float u_of(float x) { return x; }
void material(Point p, inout Surface s) {
    share(p, s);
    mark.share = u_of(top);
    s.albedo = mark.share * vec3(share);
}"""


def test_a_file_with_awkward_names_lies_on_itself(tmp_path):
    odd = write(tmp_path / "odd.glsl", ODD)
    assert (proctex.bake(odd, 4)["albedo"] == 128).all()
    maps = proctex.bake(odd, 4, over=[(odd, "patches", 1)] * 2, parameters={"odd2.share": 0})
    assert (maps["albedo"] == 0).all()


def test_a_called_material_filters_its_noise_as_it_does_alone(albedo):
    noise = """#include "noise/simplex.glsl"
void material(Point p, inout Surface s) {
    s.albedo = vec3(0.5 + 0.5 * simplex(cells(p.surface, vec2(0.01, 0.2))));
}"""
    caller = '#import "noise.glsl"\nvoid material(Point p, inout Surface s) { noise(p, s); }'
    camera = proctex.Camera((0, 1, 2), (0, 0, 0), 30)
    alone, called = (
        albedo(scene_of(thing("plane", 9, material=use), noise=noise, caller=caller), camera)
        for use in ('"noise.glsl"', '"caller.glsl"')
    )
    assert alone.std() > 0.01 and called == pytest.approx(alone, abs=1e-3)


def test_a_called_or_included_file_may_have_accents_in_its_name(tmp_path):
    write(tmp_path / "žula.glsl", RED)
    write(tmp_path / "půl.glsl", "const float HALF = 0.2159;")
    lines = '#import "žula.glsl" as stone\n#include "půl.glsl"\n'
    body = "void material(Point p, inout Surface s) { stone(p, s); s.albedo *= HALF; }"
    assert (
        proctex.bake(write(tmp_path / "own.glsl", lines + body), 4)["albedo"] == (128, 0, 0)
    ).all()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('#import "own.glsl"', "would call itself"),
        ("#import brik", "brick"),
        ("#import brick\n#import brick", "imported twice"),
        ("#import brick as 2nd", "function's name"),
        ("#import brick { colour = 1 }", "color"),
        ("#import brick { color: 1 }", "TOML"),
        ("#import", "write an import"),
    ],
)
def test_a_bad_import_is_named_at_its_line(tmp_path, line, message):
    path = write(tmp_path / "own.glsl", line + "\nvoid material(Point p, inout Surface s) {}")
    with pytest.raises(ProctexError, match=rf"own\.glsl:\d: .*{message}"):
        proctex.bake(path, 8)


def test_a_point_is_built_from_seven_fields_and_may_go_unnamed(tmp_path):
    code = """float shade(Point);
#define GREY 0.2159
float shade(Point p) { return p.time * p.above_ground / 100.0; }
void material(Point p, inout Surface s) {
    s.albedo = vec3(shade(Point(p.uv, p.position, p.normal, p.view, GREY, p.surface, p.solid)));
}"""
    path = write(tmp_path / "own.glsl", code)
    assert (proctex.bake(path, 4)["albedo"] == 128).all()
    assert (proctex.bake("plain", 4, over=[(path, "patches", 1)])["albedo"] == 128).all()
