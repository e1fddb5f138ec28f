import numpy as np
import pytest

from proctex import ProctexError, ProctexWarning
from proctex.geometry.model import read_model
from tests.support.model_files import Sample, save
from tests.support.model_measures import area, bounds, names, volume
from tests.support.package_files import mesh_object, model_part, three_mf
from tests.support.textured_files import encoded

pytestmark = pytest.mark.filterwarnings("error")

BASES = """<basematerials id="5"><base name="Wall" displaycolor="#FF8000"/>
<base name="Pane" displaycolor="#0000ff40"/></basematerials>"""
COLORS = """<m:colorgroup id="6"><m:color color="#FF0000"/><m:color color="#00FF00"/>
<m:color color="#0000FF"/></m:colorgroup>"""
TEXTURE = """<m:texture2d id="7" path="/3D/Textures/a%20b.png" tilestyleu="mirror"
filter="nearest"/>
<m:texture2dgroup id="8" texid="7"><m:tex2coord u="0" v="0"/><m:tex2coord u="2" v="0"/>
<m:tex2coord u="0" v="0.5"/></m:texture2dgroup>"""
IMAGE = {"3D/Textures/a b.png": encoded([[(255, 0, 0)]])}
TRIANGLE = Sample(points=[(0, 0, 0), (1, 0, 0), (0, 1, 0)], faces=[(0, 1, 2)])


@pytest.fixture
def read(tmp_path):
    def read(*part, others=None, **more):
        return read_model(save(tmp_path / "m.3mf", three_mf(model_part(*part, **more), others)))

    return read


@pytest.mark.parametrize(("unit", "metres"), [("", 0.001), ('unit="inch"', 0.0254)])
def test_a_box_with_its_unit_and_name(read, unit, metres):
    model = read(mesh_object(1, 'name="Lid"'), attributes=unit)
    assert (model.up, model.metres_per_unit, names(model)) == ("z", metres, ["Lid"])
    assert (volume(model), area(model)) == pytest.approx((6, 22))


def test_items_place_components_from_other_parts_as_slicers_write_them(read):
    turned = 'transform="0 1 0 -1 0 0 0 0 1 10 0 0"'  # x to y, and then 10 along x
    whole = f"""<object id="1"><components>
    <component p:path="/3D/Objects/Object_1.model" objectid="1" {turned}/></components></object>"""
    model = read(
        whole + mesh_object(2),  # no item builds the second
        '<item objectid="1"/><item objectid="1" transform="1 0 0 0 1 0 0 0 -2 0 5 0"/>',
        others={"3D/Objects/object_1.model": model_part(mesh_object(), "")},
    )
    assert bounds(model).tolist() == [[8, 0, -6], [10, 6, 3]]
    assert volume(model) == pytest.approx(18)


def test_a_triangle_overrides_its_objects_base_material(read):
    model = read(BASES + mesh_object(1, 'pid="5" pindex="0"', ['p1="1"', 'pid="5" p1="1"']))
    (wall, walls), (pane, panes) = model.pieces
    assert (wall.name, pane.name, walls.area(), panes.area()) == ("Wall", "Pane", 16, 6)
    assert wall.color == pytest.approx((1, 0.2158, 0), abs=1e-3)
    assert (wall.alpha_mode, pane.opacity) == ("opaque", pytest.approx(64 / 255))


def test_a_colour_group_colours_each_corner(read):
    model = read(COLORS + mesh_object(1, "", ['pid="6" p1="2" p2="0" p3="1"'], TRIANGLE))
    ((own, mesh),) = model.pieces
    assert own.color == (1, 1, 1)
    assert np.array_equal(mesh.colors[:, :2], mesh.positions[:, :2])


def test_one_colour_of_a_group_is_the_materials(read):
    ((own, mesh),) = read(COLORS + mesh_object(1, 'pid="6" pindex="1"')).pieces
    assert own.color == (0, 1, 0) and mesh.colors is None


def test_a_composite_mixes_its_bases(read):
    mix = '<m:compositematerials id="9" matid="5" matindices="1 0"><m:composite values="1 3"/>'
    model = read(f"{BASES}{mix}</m:compositematerials>" + mesh_object(1, 'pid="9" pindex="0"'))
    assert model.pieces[0][0].color[::2] == pytest.approx((0.75, 0.25))


def test_a_texture_with_its_coordinates_and_sampler(read):
    mesh = mesh_object(1, "", ['pid="8" p1="0" p2="1" p3="2"'], TRIANGLE)
    ((own, mesh),) = read(TEXTURE + mesh, others=IMAGE).pieces
    assert np.array_equal(mesh.uvs, mesh.positions[:, :2] * (2, 0.5))
    assert (own.color_texture.wrap, own.color_texture.nearest) == (("mirror", "repeat"), True)
    assert own.mean_color() == (1, 0, 0)


def test_of_several_layers_the_texture_is_drawn(read):
    layers = '<m:multiproperties id="9" pids="5 8"><m:multi pindices="0 1"/></m:multiproperties>'
    with pytest.warns(ProctexWarning, match="lower layers"):
        model = read(BASES + TEXTURE + layers + mesh_object(1, 'pid="9"'), others=IMAGE)
    assert (model.pieces[0][1].uvs == (2, 0)).all()


@pytest.mark.parametrize(
    ("resources", "warning"),
    [
        (TEXTURE + mesh_object(1, 'pid="8"'), "a%20b.png', which is missing"),
        (mesh_object(1, 'pid="4"'), "resource 4"),
        (mesh_object(1, "", ['paint_color="8"']), "painted in a slicer"),
        (mesh_object().replace("</mesh>", "<b:beamlattice/></mesh>"), "beam lattices"),
    ],
    ids=["image", "group", "paint", "lattice"],
)
def test_what_is_left_out_is_named(read, resources, warning):
    with pytest.warns(ProctexWarning, match=warning):
        assert volume(read(resources)) == pytest.approx(6)


@pytest.mark.parametrize(
    ("resources", "fault"),
    [
        (mesh_object(2), "object 1, which is not in"),
        (mesh_object().replace('v1="0"', 'v1="8"'), "index 8 is out of range"),
        (BASES + mesh_object(1, 'pid="5" pindex="2"'), "property index 2"),
        ('<object id="1"><components><component objectid="1"/></components></object>', "itself"),
        (mesh_object()[:-20], "line .* cut short or damaged"),
    ],
    ids=["object", "vertex", "property", "cycle", "xml"],
)
def test_damage_is_named(read, resources, fault):
    with pytest.raises(ProctexError, match=rf"m\.3mf: .*{fault}"):
        read(resources)
