import numpy as np
import pytest

from proctex import ProctexError, ProctexWarning, load_scene
from proctex.geometry.model import read_model
from tests.support.model_files import DAE_INPUT, DAE_INSTANCE, Sample, dae, save
from tests.support.model_measures import area, bounds, names, triangle_count, volume


@pytest.fixture
def read(tmp_path):
    return lambda data: read_model(save(tmp_path / "m.dae", data))


def test_units_and_up_axis(tmp_path):
    asset = '<unit meter="0,5" name="half"/><up_axis>Z_UP</up_axis>'
    scene = load_scene(save(tmp_path / "m.dae", dae(Sample(), asset=asset)))
    assert scene.bounds().tolist() == [[0, 0, -1], [0.5, 1.5, 0]]
    assert scene.materials[0].instance.material.name == "plaster"


def test_components_mirrors_and_a_material_for_each_instance(read):
    nodes = f"""<node id="part">{DAE_INSTANCE}</node>
    <node><translate>-5 0 0</translate><scale>-1 1 1</scale><instance_node url="#part"/></node>
    <node><rotate>0 0 1 90</rotate><scale>4 1 1</scale>
    {DAE_INSTANCE.replace("#paint", "#other")}<instance_camera url="#absent"/></node>"""
    model = read(dae(Sample(), nodes))
    assert sorted(names(model)) == ["Wall", "other"]
    assert bounds(model) == pytest.approx(np.array([(-6, 0, 0), (1, 4, 3)]), abs=1e-5)
    assert volume(model) == pytest.approx(36)
    assert model.pieces[0][0].color == pytest.approx((1, 0.214, 0), abs=1e-3)


def test_a_far_translation_keeps_its_millimetres(read):
    nodes = f"<node><translate>5400123.001 0 0</translate>{DAE_INSTANCE}</node>"
    assert bounds(read(dae(Sample(), nodes)))[0, 0] == pytest.approx(5400123.001, abs=1e-6)


def test_a_wall_with_a_hole_among_lines(read):
    ring = [(0, 0), (4, 0), (4, 4), (0, 4), (1, 1), (1, 3), (3, 3), (3, 1)]
    surfaces = f"""<lines count="1">{DAE_INPUT}<p>0 1</p></lines>
    <polygons material="slot" count="1">{DAE_INPUT}
    <ph><p>0 1 2 3</p><h>4 5 6 7</h></ph></polygons>"""
    with pytest.warns(ProctexWarning, match="points and lines"):
        model = read(dae(Sample([(x, y, 0) for x, y in ring]), surfaces=surfaces))
    assert (triangle_count(model), area(model)) == (8, 12)


@pytest.mark.parametrize(
    ("nodes", "words"),
    [
        ('<node id="a"><instance_node url="#a"/></node>', "contains itself"),
        ('<node><instance_node url="other.dae#a"/></node>', "not in this file"),
        (f'<node name="n"><scale>1 1</scale>{DAE_INSTANCE}</node>', "node 'n' has a <scale>"),
        ("<node/>", "no faces"),
    ],
)
def test_refusals(read, nodes, words):
    with pytest.raises(ProctexError, match=words):
        read(dae(Sample(), nodes))
