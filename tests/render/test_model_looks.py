"""A model is drawn in its own colours: images, vertex colours, emission and opacity."""

import base64
import io
import json

import numpy as np
import pytest
from PIL import Image

import proctex
from proctex.geometry.images import Image as ModelImage
from proctex.render.resources.texture_pixels import MOST_TEXTURE_BYTES, Upload, sides_within_budget
from tests.render.rig import SIZE, on_floor, overhead
from tests.support.cli import succeed
from tests.support.scenes import write, write_panels

# A square from -1 to 1 on the floor fills 64 × 64 pixels of this, with u to the right and v up.
ABOVE = overhead(0, 0, 2)
QUARTERS = np.array([[(255, 0, 0), (0, 255, 0)], [(0, 0, 255), (128, 128, 128)]], np.uint8)
GREY = 0.2159  # 128 in linear light
NEAREST, CLAMP, MIRROR = 9728, 33071, 33648


def png(pixels):
    file = io.BytesIO()
    Image.fromarray(np.asarray(pixels, np.uint8)).save(file, "PNG")
    return file.getvalue()


def data_uri(data):
    return "data:application/octet-stream;base64," + base64.b64encode(data).decode()


@pytest.fixture
def square(tmp_path):
    """Loads a level glTF square. Its one texture, of these pixels, has the index 0."""

    def load(material, pixels=QUARTERS, sampler=(), height=0.0, scene="", **attributes):
        corners = np.array([(-1, 1), (1, 1), (1, -1), (-1, 1), (1, -1), (-1, -1)])
        attributes["POSITION"] = np.insert(corners.astype(float), 1, height, axis=1)
        attributes.setdefault("TEXCOORD_0", (corners + 1) / 2)
        arrays = [
            np.broadcast_to(it, (6, np.shape(it)[-1])).astype("<f4") for it in attributes.values()
        ]
        material = {"pbrMetallicRoughness": {}} | material
        material["pbrMetallicRoughness"].setdefault("metallicFactor", 0)
        primitive = {"attributes": {name: at for at, name in enumerate(attributes)}, "material": 0}
        document = {
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [primitive]}],
            "materials": [material],
            "textures": [{"source": 0, "sampler": 0}],
            "samplers": [{"magFilter": NEAREST, **dict(sampler)}],
            "images": [{"uri": data_uri(png(pixels))}],
            "buffers": [{"uri": data_uri(it.tobytes()), "byteLength": it.nbytes} for it in arrays],
            "bufferViews": [
                {"buffer": at, "byteLength": it.nbytes} for at, it in enumerate(arrays)
            ],
            "accessors": [
                {"bufferView": at, "componentType": 5126, "count": 6, "type": f"VEC{it.shape[1]}"}
                for at, it in enumerate(arrays)
            ],
        }
        write(tmp_path / "square.gltf", json.dumps(document))
        text = f'[[object]]\nmodel = "square.gltf"\n{scene}'
        return proctex.load_scene(write(tmp_path / "square.toml", text))

    return load


def colored(texture=(), **values):
    return {"pbrMetallicRoughness": {"baseColorTexture": {"index": 0, **dict(texture)}, **values}}


def quarters(renderer, scene, layer="albedo"):
    """What the middle of each quarter of the square shows."""
    return renderer.render(scene, ABOVE, layer=layer)[16::32, 32:80:32]


def linear(pixels):
    return np.where(pixels == 128, GREY, pixels / 255)


def test_base_colour_is_the_image_in_linear_light_times_its_factor(renderer, square):
    scene = square(colored(baseColorFactor=[1, 0.5, 1, 1]))
    assert quarters(renderer, scene) == pytest.approx(linear(QUARTERS) * (1, 0.5, 1), abs=0.005)


@pytest.mark.parametrize(
    ("wrap", "columns"), [({}, [0, 1]), ({"wrapS": CLAMP}, [1, 1]), ({"wrapS": MIRROR}, [1, 0])]
)
def test_the_texture_transform_and_each_wrap_mode(renderer, square, wrap, columns):
    shifted = {"extensions": {"KHR_texture_transform": {"offset": [1, 0]}}}
    scene = square(colored(shifted), sampler=wrap)
    assert quarters(renderer, scene) == pytest.approx(linear(QUARTERS[:, columns]), abs=0.005)


def test_a_second_uv_set(renderer, square):
    scene = square(colored({"texCoord": 1}), TEXCOORD_1=(0.25, 0.75))
    assert quarters(renderer, scene).reshape(4, 3) == pytest.approx(np.eye(3)[[2] * 4], abs=0.005)


def test_vertex_colours_multiply(renderer, square):
    scene = square(colored(), COLOR_0=(0.5, 1, 0.25))
    assert quarters(renderer, scene) == pytest.approx(linear(QUARTERS) * (0.5, 1, 0.25), abs=0.005)


def test_a_fine_image_is_filtered_to_its_mean_in_linear_light(renderer, square):
    checks = 255 * (np.indices((512, 512)).sum(axis=0) % 2)
    albedo = renderer.render(square(colored(), checks), ABOVE, layer="albedo")[:, 17:79]
    assert albedo == pytest.approx(0.5, abs=0.02)


def test_emission_is_its_image_times_its_factor_and_strength(renderer, square):
    material = {
        "pbrMetallicRoughness": {"baseColorFactor": [0, 0, 0, 1]},
        "emissiveTexture": {"index": 0},
        "emissiveFactor": [1, 0.5, 1],
        "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 4}},
    }
    seen = quarters(renderer, square(material, scene="[sky]\nhour = 0"), "radiance")
    assert seen == pytest.approx(linear(QUARTERS) * (4, 2, 4), abs=0.02)


def test_an_unlit_material_ignores_the_light(renderer, square):
    scene = square(colored() | {"extensions": {"KHR_materials_unlit": {}}})
    assert quarters(renderer, scene, "radiance") == pytest.approx(linear(QUARTERS), abs=0.005)
    day, night = (quarters(renderer, scene.with_sky(hour), "beauty") for hour in (12, 0))
    assert night == pytest.approx(day, abs=25)  # the white balance differs


@pytest.mark.parametrize(
    ("texel", "normal"), [((218, 128, 218), (1, 1, 0)), ((128, 218, 218), (0, 1, -1))]
)
def test_a_normal_maps_red_leans_right_and_its_green_up(renderer, square, texel, normal):
    scene = square({"normalTexture": {"index": 0}}, [[texel]])
    expected = np.broadcast_to(np.divide(normal, np.sqrt(2)), (2, 2, 3))
    assert quarters(renderer, scene, "normal") == pytest.approx(expected, abs=0.01)


def test_a_height_map_slopes_away_from_white(renderer, tmp_path):
    write_panels(tmp_path / "m.obj", ["a"], mtl="newmtl a\nbump ramp.png")
    text = (tmp_path / "m.obj").read_text().replace("f -4 -3 -2 -1", "")
    write(tmp_path / "m.obj", text + "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n")
    (tmp_path / "ramp.png").write_bytes(png(np.tile(np.arange(256) * 16 % 256, (256, 1))))
    scene = proctex.load_scene(write(tmp_path / "m.toml", '[[object]]\nmodel = "m.obj"'))
    close = proctex.Camera((0.53, 0.5, 0.02), (0.53, 0.5, 0))
    normal = renderer.render(scene, close, layer="normal")[32, 48]
    assert normal[:2] == pytest.approx((-16 * 0.004, 0), abs=0.01)


def test_occlusion_darkens_and_metal_takes_away_the_diffuse_light(renderer, square):
    def radiance(material):
        scene = square(material, [[(0, 255, 0), (255, 255, 255)]], scene="[sky]\nclouds = 1")
        return quarters(renderer, scene, "radiance")[0, :, 1]

    shut, unshut = radiance({"occlusionTexture": {"index": 0, "strength": 0.75}})
    assert shut / unshut == pytest.approx(0.25, abs=0.01)
    black = {"baseColorFactor": [0, 0, 0, 1], "metallicFactor": 1, "roughnessFactor": 0.63}
    paint, metal = radiance(
        {"pbrMetallicRoughness": black | {"metallicRoughnessTexture": {"index": 0}}}
    )
    assert paint / unshut == pytest.approx(0.04, abs=0.005) and metal < 0.1 * paint


HOLED = np.dstack([np.full((2, 2, 3), 255), [[255, 100], [100, 255]]])


@pytest.mark.parametrize(
    ("alpha", "covered"),
    [
        ({}, [[1, 1], [1, 1]]),
        ({"alphaMode": "MASK"}, [[1, 0], [0, 1]]),
        ({"alphaMode": "MASK", "alphaCutoff": 0.3}, [[1, 1], [1, 1]]),
        ({"alphaMode": "BLEND"}, [[1, 100 / 255], [100 / 255, 1]]),
    ],
)
def test_each_alpha_mode(renderer, square, alpha, covered):
    scene = square(colored() | alpha, HOLED)
    assert quarters(renderer, scene)[..., 0] == pytest.approx(np.array(covered), abs=0.01)
    assert np.array_equal(quarters(renderer, scene, "material") == 0, np.greater(covered, 0))


def test_a_cut_out_casts_its_own_shadow(renderer, square):
    floor = '[[object]]\nshape = "plane"\nsize = 20\n[sky]\nhour = 12\nclouds = 0'
    scene = square(colored() | {"alphaMode": "MASK"}, HOLED, height=4, scene=floor)
    sun = np.array(scene.sky.sun_direction())
    middle = -4 * sun[::2] / sun[1]
    below = overhead(*middle, 2)
    light = renderer.render(scene, below, layer="radiance")[16::32, 32:80:32, 0]
    assert min(light[0, 1], light[1, 0]) > 3 * max(light[0, 0], light[1, 1])


def test_a_cut_out_keeps_its_coverage_from_afar(renderer, square):
    alpha = 255 * (np.random.default_rng(1).random((512, 512)) < 0.2)
    scene = square(colored() | {"alphaMode": "MASK"}, np.dstack([alpha] * 4))
    inside = np.maximum(*map(abs, on_floor(ABOVE, SIZE))) < 1
    albedo = renderer.render(scene, ABOVE, layer="albedo")[inside, 0]
    assert (albedo > 0).mean() == pytest.approx(0.2, abs=0.04)
    assert albedo[albedo > 0].min() > 0.95  # the black under the holes does not bleed


def test_an_unreadable_image_is_named_and_the_rest_is_drawn(renderer, square, tmp_path):
    square(colored(baseColorFactor=[1, 0, 0, 1]), np.random.default_rng(1).random((64, 64)) * 255)
    document = json.loads((tmp_path / "square.gltf").read_text())
    whole = base64.b64decode(document["images"][0]["uri"].partition(",")[2])
    (tmp_path / "cut.png").write_bytes(whole[:200])
    write(tmp_path / "square.gltf", json.dumps(document | {"images": [{"uri": "cut.png"}]}))
    with pytest.warns(proctex.ProctexWarning, match=r"cut\.png"):
        seen = quarters(renderer, proctex.load_scene(tmp_path / "square.toml"))
    assert (seen == (1, 0, 0)).all()


def test_large_images_are_halved_until_they_fit_and_small_ones_stay():
    header = png(np.zeros((4096, 4096)))
    large = [Upload(ModelImage("large", header + bytes([n])), "srgb") for n in range(12)]
    small = Upload(ModelImage("small", png(QUARTERS)), "srgb")
    sides = sides_within_budget([*large, small], 16384)
    total = sum(side * side * 4 * 4 / 3 for side in sides.values())
    assert 0.8 * MOST_TEXTURE_BYTES < total <= MOST_TEXTURE_BYTES
    assert set(sides.values()) == {4096, 2048, 2}


def wall_of(tmp_path, name, mtl="", **options):
    model = write_panels(tmp_path / "wall.obj", [name], 8, f"newmtl {name}\n{mtl}")
    return proctex.load_scene(model, up="y", **options)


def albedo_of(renderer, scene):
    return renderer.render(scene, proctex.Camera((4, 4, 4), (4, 4, 0)), layer="albedo")


def srgb(*levels):
    return ((np.array(levels) + 0.055) / 1.055) ** 2.4


@pytest.mark.parametrize(
    ("name", "color", "use"),
    [
        ("Door_white", (0.9, 0.9, 0.9), "laminate"),
        ("Wall", (0.2, 0.2, 0.2), "plaster"),
        ("Roof_red", (0.1, 0.1, 0.8), "roof_tiles"),  # the file counts for more than the name
        ("Brick", (0.7, 0.35, 0.25), "brick"),
    ],
)
def test_a_keyword_adds_detail_in_the_files_mean_colour(renderer, tmp_path, name, color, use):
    scene = wall_of(tmp_path, name, "Kd {} {} {}".format(*color))
    albedo = albedo_of(renderer, scene)
    assert scene.materials[0].instance.material.name == use
    assert albedo.mean(axis=(0, 1)) == pytest.approx(srgb(*color), rel=0.06)
    assert albedo.std(axis=(0, 1)).max() > 0.004 * albedo.max()
    own = albedo_of(
        renderer, wall_of(tmp_path, name, "Kd {} {} {}".format(*color), materials="own")
    )
    assert own.reshape(-1, 3) == pytest.approx(np.tile(srgb(*color), (96 * 64, 1)), abs=0.005)


def test_an_exporters_grey_gives_way_to_the_material_or_to_a_colour_word(renderer, tmp_path):
    def mean(name):
        return albedo_of(renderer, wall_of(tmp_path, name, "Kd 0.8 0.8 0.8")).mean(axis=(0, 1))

    assert mean("Brick")[0] > 2 * mean("Brick")[2]
    assert mean("Brick_white").min() > 0.75 and mean("cihla černá").max() < 0.03
    assert 0 < mean("DarkBlue")[2] < 0.5 * mean("blau")[2] and mean("blau").argmax() == 2


def test_a_keyword_takes_a_tiles_mean_but_leaves_a_picture_alone(renderer, square):
    tile = np.tile(QUARTERS, (16, 16, 1))
    brick, picture = (square(colored() | {"name": "brick"}, it) for it in (tile, QUARTERS))
    assert [it.materials[0].instance.material.name for it in (brick, picture)] == ["brick", "plain"]
    mean = renderer.render(brick, ABOVE, layer="albedo")[:, 17:79].mean(axis=(0, 1))
    assert mean == pytest.approx(linear(QUARTERS).mean(axis=(0, 1)), rel=0.06)


@pytest.mark.parametrize("name", ["Glass", "Water", "Wall"])
def test_what_the_file_makes_transparent_stays_so(renderer, tmp_path, name):
    write_panels(tmp_path / "pane.obj", [name], 8, f"newmtl {name}\nKd 0 1 1\nd 0.2")
    red = '{ use = "plain", set = { color = "#f00" } }'
    box = f'[[object]]\nshape = "box"\nsize = 8\nposition = [4, 4, -5]\nmaterial = {red}'
    scene = proctex.load_scene(write(tmp_path / "s.toml", f'[[object]]\nmodel = "pane.obj"\n{box}'))
    assert albedo_of(renderer, scene)[32, 48, 0] == pytest.approx(0.8, abs=0.03)


def test_the_scene_file_that_init_writes_keeps_the_look(renderer, tmp_path):
    bare = wall_of(tmp_path, "Brick", "Kd 0.1 0.5 0.9\nKe 0.2 0 0\nd 0.9")
    succeed("init", tmp_path / "wall.obj", "--up", "y")
    written = proctex.load_scene(tmp_path / "wall.toml")
    assert np.array_equal(renderer.render(written), renderer.render(bare))
    ruled = (tmp_path / "wall.toml").read_text().replace(", from_file = true", "")
    albedo = albedo_of(renderer, proctex.load_scene(write(tmp_path / "wall.toml", ruled)))
    assert albedo[..., 0].mean() > 2 * albedo[..., 2].mean()  # a rule alone is the user's word


def test_a_colour_set_by_hand_counts_for_more_than_the_files(renderer, tmp_path):
    write_panels(tmp_path / "wall.obj", ["Wall"], 8, "newmtl Wall\nKd 0 0 1")
    rule = '{ use = "plaster", from_file = true, set = { color = "#c02020" } }'
    scene = write(tmp_path / "s.toml", f'[[object]]\nmodel = "wall.obj"\nmaterial = {rule}')
    assert albedo_of(renderer, proctex.load_scene(scene)).mean(axis=(0, 1)).argmax() == 0


def test_a_cut_out_by_vertex_alpha_casts_its_own_shadow(renderer, square):
    floor = '[[object]]\nshape = "plane"\nsize = 20\n[sky]\nhour = 12\nclouds = 0'
    # Alpha falls from 1 on the left to 0.1 on the right, so its mean passes the test.
    colors = np.insert(np.ones((6, 3)), 3, [1, 0.1, 0.1, 1, 0.1, 1], axis=1)
    scene = square({"alphaMode": "MASK"}, height=4, scene=floor, COLOR_0=colors)
    sun = np.array(scene.sky.sun_direction())
    light = renderer.render(scene, overhead(*-4 * sun[::2] / sun[1], 2), layer="radiance")
    assert light[32, 64, 0] > 3 * light[32, 32, 0]
