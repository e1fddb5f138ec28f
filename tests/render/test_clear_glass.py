"""Clear glass against Fresnel's equations, and the models that get it."""

import numpy as np
import pytest

import proctex
from proctex import Camera
from proctex.support.srgb import decode_srgb
from tests.render.rig import overhead, paint, scene_of, thing
from tests.support.gltf_draft import Draft
from tests.support.scenes import write, write_panels

GLOWING = """
void material(Point p, inout Surface s) {
    s.albedo = vec3(0.0);
    s.roughness = 1.0;
    s.emission = vec3(1.0);
}"""
DEGREES = (0, 45, 60, 75, 85)


def glass(color="#ffffff"):
    return f'{{ use = "clear_glass", set = {{ color = "{color}", waviness = 0, opacity = 0 }} }}'


def studio(strength):
    return f'[sky]\ncolor = "#ffffff"\nstrength = {strength}\nfill = 0\n'


def pane_reflectance(degrees):
    """From the sine and tangent forms of the equations, one bounce at a time."""
    outside = np.radians(max(degrees, 0.01))
    inside = np.arcsin(np.sin(outside) / 1.5)
    face = np.array([(f(outside - inside) / f(outside + inside)) ** 2 for f in (np.sin, np.tan)])
    return (face + sum((1 - face) ** 2 * face ** (2 * n + 1) for n in range(50))).mean()


def seen_at(draw, scene, degrees):
    """The radiance of the origin, from this angle to the vertical."""
    at = np.radians(degrees)
    camera = Camera((0, np.cos(at), np.sin(at)), (0, 0, 0), 0.5)
    return draw(scene, camera).mean(axis=(0, 1))


def over_a_lamp(*things):
    lamp = thing("plane", 20, (0, -0.2, 0), '"lamp.glsl"')
    return scene_of(*things, lamp, studio(0), lamp=GLOWING)


@pytest.mark.parametrize("size", [2, (2, 0.01, 2)], ids=["a sheet", "a slab"])
def test_it_lets_through_what_fresnels_equations_leave(unbaked, size):
    scene = over_a_lamp(thing("plane" if size == 2 else "box", size, material=glass()))
    seen = [seen_at(unbaked, scene, degrees)[1] for degrees in DEGREES]
    assert seen == pytest.approx([1 - pane_reflectance(it) for it in DEGREES], abs=0.015)


def test_it_mirrors_with_both_faces_however_clear_it_is(unbaked):
    floor = thing("plane", 20, (0, -0.2, 0), paint("#000000", metallic=1))
    scene = scene_of(thing("plane", 2, material=glass()), floor, studio(1))
    seen = [seen_at(unbaked, scene, degrees)[1] for degrees in DEGREES]
    assert seen == pytest.approx([pane_reflectance(it) for it in DEGREES], abs=0.015)


def test_tints_multiply_and_deepen_at_a_slant(unbaked):
    yellow, blue = (
        np.array([decode_srgb(it / 255) for it in each])
        for each in ((255, 224, 64), (128, 192, 255))
    )
    lower = thing("plane", 2, (0, -0.05, 0), glass("#80c0ff"))
    scene = over_a_lamp(thing("plane", 2, material=glass("#ffe040")), lower)
    for degrees in (0, 60):
        path = 1 / np.cos(np.arcsin(np.sin(np.radians(degrees)) / 1.5))
        expected = (yellow * blue) ** path * (1 - pane_reflectance(degrees)) ** 2
        assert seen_at(unbaked, scene, degrees) == pytest.approx(expected, abs=0.015)


def test_it_casts_no_shadow(unbaked):
    def floor_under(*roof):
        scene = scene_of(
            thing("plane", 30), thing("box", 1, (9, 0.5, 0)), *roof, "[sky]\nclouds = 0"
        )
        return unbaked(scene, overhead(0, 0, 1))

    roof = thing("plane", 12, (0, 2, 0), '"clear_glass"')
    assert floor_under(roof) == pytest.approx(floor_under(), rel=0.01)


def test_it_has_a_depth(renderer):
    scene = over_a_lamp(thing("plane", 2, material=glass()))
    assert renderer.render(scene, overhead(0, 0, 1), layer="depth") == pytest.approx(1, abs=0.01)


def test_opacity_without_the_pragma_is_coverage(unbaked):
    scene = over_a_lamp(thing("plane", 2, material=paint("#ff0000", opacity=0.25)))
    assert seen_at(unbaked, scene, 0) == pytest.approx([0.75] * 3, abs=0.015)


def test_a_buildings_transparent_window_is_clear_in_the_files_tint(tmp_path):
    mtl = "newmtl Window\nKd 0 0.5 1\nd 0.4\nnewmtl Wall\nKd 1 1 1"
    write_panels(tmp_path / "m.obj", ["Window", "Wall"], mtl=mtl)
    scene = proctex.load_scene(write(tmp_path / "s.toml", '[[object]]\nmodel = "m.obj"'))
    window = scene.materials[0].instance
    assert window.material.name == "clear_glass" and window.values()["opacity"] < 0.01
    tint = [decode_srgb(byte / 255) for byte in bytes.fromhex(window.values()["color"][1:])]
    assert tint == pytest.approx([0.6, 0.6 + 0.4 * decode_srgb(0.5), 1], abs=0.01)


@pytest.mark.parametrize(
    ("transmission", "metallic", "material"),
    [(1, 0, "clear_glass"), (0.7, 0, "clear_glass"), (0.2, 0, "plain"), (1, 1, "plain")],
)
def test_gltf_transmission_is_glass_by_any_name(tmp_path, transmission, metallic, material):
    draft = Draft(tmp_path)
    draft.root["materials"][0] = {
        "name": "Material.007",
        "pbrMetallicRoughness": {"baseColorFactor": [1, 0.216, 0, 1], "metallicFactor": metallic},
        "extensions": {"KHR_materials_transmission": {"transmissionFactor": transmission}},
    }
    (tmp_path / "m.glb").write_bytes(draft.packed())
    scene = proctex.load_scene(write(tmp_path / "s.toml", '[[object]]\nmodel = "m.glb"'))
    instance = scene.materials[0].instance
    assert instance.material.name == material and instance.values()["color"] == "#ff8000"
    if material == "clear_glass":
        assert instance.values()["opacity"] == pytest.approx(1 - transmission, abs=0.01)
