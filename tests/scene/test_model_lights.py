"""A model's own lights, in a scene."""

import math

import numpy as np
import pytest

from proctex import ProctexError, ProctexWarning, load_scene
from proctex.geometry.model import read_model
from tests.support.model_files import (
    DAE_INSTANCE,
    Sample,
    chunk,
    dae,
    fbx_text,
    gltf_document,
    max3ds,
    pack_glb,
    save,
)
from tests.support.scenes import write

pytestmark = pytest.mark.filterwarnings("error")

PUNCTUAL = "KHR_lights_punctual"
LIT = {"extensions": {PUNCTUAL: {"light": 0}}}
POINT = {"type": "point", "intensity": 100}
SPOT = POINT | {"type": "spot", "spot": {"innerConeAngle": 0.3, "outerConeAngle": 0.4}}


@pytest.fixture
def lamps(tmp_path):
    """Of a box with one light, and with nodes whose children count from the first of them."""

    def load(light, nodes=(LIT,), roots=(0,), keys="", tool="a test"):
        document, buffer = gltf_document(Sample())
        first = len(document["nodes"])
        document["asset"]["generator"] = tool
        document["extensionsUsed"] = document["extensionsRequired"] = [PUNCTUAL]
        document["extensions"] = {PUNCTUAL: {"lights": [light]}}
        for node in nodes:
            children = [first + each for each in node.get("children", ())]
            document["nodes"].append(node | {"children": children})
        document["scenes"][0]["nodes"] += [first + each for each in roots]
        save(tmp_path / "m.glb", pack_glb(document, buffer))
        return load_scene(write(tmp_path / "s.toml", f'[[object]]\nmodel = "m.glb"\n{keys}')).lights

    return load


def test_candelas_are_filtered_by_the_colour_and_spread_over_the_sphere(lamps):
    (lamp,) = lamps(POINT | {"color": [0, 0.5, 0]})
    assert (lamp.kind, lamp.color, lamp.on) == ("point", (0, 1, 0), "always")
    assert lamp.lumens == pytest.approx(4 * math.pi * 100 * 0.5 * 0.7152)


def test_a_spot_moves_with_its_nodes_and_its_object_but_keeps_its_cone(lamps):
    down = {"rotation": [-math.sqrt(0.5), 0, 0, math.sqrt(0.5)], "translation": [1, 2, 3]}
    nodes = [{"scale": [2, 2, 2], "children": [1]}, LIT | down]
    keys = 'units = 0.5\nup = "z"\nscale = 3\nrotation = 90\nposition = [10, 0, 0]'
    (lamp,) = lamps(SPOT, nodes, keys=keys)
    assert lamp.position == pytest.approx((4, 9, -3))
    assert np.subtract(lamp.target, lamp.position) == pytest.approx((1, 0, 0))
    assert (lamp.angle, lamp.softness) == pytest.approx((math.degrees(0.8), 0.25))
    assert lamp.lumens == pytest.approx(100 * math.tau * (1 - math.cos(0.35)), rel=0.03)


def test_each_visible_instance_in_the_default_scene_is_a_lamp(lamps):
    hidden = {"extensions": {"KHR_node_visibility": {"visible": False}}}
    parents = [{"translation": [x, 0, 0], "children": [0]} for x in (1, 2, 3)]
    nodes = [LIT, parents[0], parents[1], parents[2] | hidden, LIT]
    assert sorted(lamp.position[0] for lamp in lamps(POINT, nodes, roots=(1, 2, 3))) == [1, 2]


def test_a_scene_file_dims_them_or_switches_them_off(lamps):
    assert lamps(POINT, keys="lights = false") == lamps(POINT | {"intensity": 0}) == ()
    assert lamps(POINT, keys="lights = true") == lamps(POINT)
    assert lamps(POINT, keys="lights = 0.5")[0].lumens == pytest.approx(200 * math.pi)
    with pytest.raises(ProctexError, match=r"3: object\[1\].lights: give false"):
        lamps(POINT, keys='lights = "off"')


def test_ten_watts_are_as_bright_from_either_of_blenders_modes(lamps):
    tool = "Khronos glTF Blender I/O v4.2.57"
    unitless = POINT | {"intensity": 10 / (4 * math.pi)}
    (standard,) = lamps(POINT | {"intensity": 683 * unitless["intensity"]}, tool=tool)
    with pytest.warns(ProctexWarning, match="Unitless"):
        assert lamps(unitless, tool=tool)[0].lumens == pytest.approx(standard.lumens)
    for as_written in (lamps(unitless), lamps(unitless, tool=tool, keys="lights = 1")):
        assert as_written[0].lumens == pytest.approx(10)


@pytest.mark.parametrize(
    ("light", "words"),
    [
        ({"type": "directional"}, "directional lights"),
        ({"type": "area"}, "malformed"),
        (POINT | {"intensity": -1}, "malformed"),
        (POINT | {"color": "red"}, "malformed"),
        (SPOT | {"spot": {"outerConeAngle": 0}}, "malformed"),
    ],
)
def test_a_light_that_is_left_out_gets_one_warning(lamps, light, words):
    with pytest.warns(ProctexWarning, match=words) as caught:
        assert lamps(light, (LIT, LIT), roots=(0, 1)) == ()
    assert len(caught) == 1


LIGHT_3DS = chunk(0x4000, b"Omni\0", chunk(0x4600, bytes(12)))
OTHER_FORMATS = {
    "m.dae": dae(Sample(), f'<node>{DAE_INSTANCE}</node><node><instance_light url="#a"/></node>'),
    "m.fbx": fbx_text(Sample(), objects='Model: 5, "Model::A", "Light" { }', links='C: "OO",5,0'),
    "m.3ds": chunk(0x4D4D, chunk(0x3D3D, max3ds(Sample())[12:], LIGHT_3DS)),
}


@pytest.mark.parametrize("name", OTHER_FORMATS)
def test_lights_in_other_formats_get_a_warning(tmp_path, name):
    with pytest.warns(ProctexWarning, match="not drawn: lights"):
        assert read_model(save(tmp_path / name, OTHER_FORMATS[name])).pieces
