import sys

import numpy as np
import pytest

import proctex
from proctex import ProctexError, ProctexWarning
from proctex.geometry.model import read_model
from tests.support.model_files import save
from tests.support.model_measures import bounds, names, volume
from tests.support.package_files import Building

pytestmark = pytest.mark.filterwarnings("error")


def test_a_wall_is_in_metres_with_its_opening_cut_and_its_colours(tmp_path):
    model = read_model(save(tmp_path / "a.ifc", Building().wall_with_window().text().encode()))
    assert (model.up, model.metres_per_unit) == ("z", 1)
    assert np.allclose(bounds(model), [[0, 0, 0], [4, 0.2, 3]])
    assert volume(model) == pytest.approx(11 * 0.2 + 0.95 * 0.01 + 0.1 * 0.05)
    own = {material.name: material for material, _ in model.pieces}
    assert set(own) == {"IfcWall: Red", "IfcWindow pane: Clear", "IfcWindow frame"}
    assert own["IfcWall: Red"].color == pytest.approx((1, 0.214, 0), abs=1e-3)
    assert [own[name].opacity for name in sorted(own)] == [None, None, 0.25]


def test_materials_follow_the_class_and_the_name_and_rules_can_address_them(tmp_path):
    house = Building()

    def add(kind, **more):
        return house.element(kind, house.box(0, 0, 0, 3000, 3000, 200), **more)

    add("IFCWALLSTANDARDCASE", material="Vnější")
    add("IFCWALL", material="Brick, common")
    add("IFCSLAB", rest="$,.FLOOR.")
    add("IFCSLAB", rest="$,.ROOF.", tilted=True, material="Concrete")
    add("IFCSLAB", rest="$,.ROOF.")
    add("IFCROOF", tilted=True, material="Copper")
    add("IFCSTAIR", material="Oak")
    add("IFCRAILING")
    add("IFCDOOR", rest="$,$,$,$,$,$")
    add("IFCBUILDINGELEMENTPROXY", rest="$,.PROVISIONFORVOID.")
    plate, bar = house.box(0, 0, 50, 1000, 20, 950), house.box(0, 0, 0, 1000, 80, 50)
    house.element("IFCWINDOW", plate, bar, rest="$,$,$,$,$,$")
    save(tmp_path / "a.ifc", house.text().replace("\n", "\r\n").encode("utf-16"))
    rules = b'version = 1\n[[object]]\nmodel = "a.ifc"\n[materials]\n"IfcDoor*" = "marble"\n'
    scene = proctex.load_scene(save(tmp_path / "a.toml", rules))
    assert {each.name: each.instance.material.name for each in scene.materials} == {
        "IfcWall: Vnější": "plaster",
        "IfcWall: Brick, common": "brick",
        "IfcSlab": "concrete",
        "IfcRoof: Concrete": "roof_tiles",
        "IfcRoof flat": "gravel",
        "IfcRoof: Copper": "copper",
        "IfcStair: Oak": "wood",
        "IfcRailing": "iron",
        "IfcDoor": "marble",
        "IfcWindow pane": "glass",
        "IfcWindow frame": "laminate",
    }


def test_an_element_without_a_shape_is_named(tmp_path):
    house = Building()
    house.element("IFCWALL", house.box(0, 0, 0, 100, 100, 100))
    house.element("IFCBEAM", house.box(0, 0, 0, 0, 0, 0))
    with pytest.warns(ProctexWarning, match="IfcBeam A ifcbeam.*left out"):
        assert names(read_model(save(tmp_path / "a.ifc", house.text().encode()))) == ["IfcWall"]


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda text: text[:900], "cut short"),
        (lambda text: "<ifcXML/>", "not as ifcXML"),
        (lambda text: text.replace("IFC4", "IFC9"), "IFC9"),
    ],
)
def test_a_bad_file_gets_one_message(tmp_path, change, fault):
    with pytest.raises(ProctexError, match=fault):
        read_model(save(tmp_path / "a.ifc", change(Building().wall_with_window().text()).encode()))


def test_without_the_extra_the_message_has_the_install_command(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    with pytest.raises(ProctexError, match=r"a\.ifc: .*pip install .*\[ifc\]"):
        read_model(save(tmp_path / "a.ifc", Building().text().encode()))
