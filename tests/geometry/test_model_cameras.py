"""One camera, at (10, 0, 2) and looking along -X, in the formats other than glTF."""

import numpy as np
import pytest

from proctex import ProctexWarning
from proctex.geometry.model import read_model
from tests.support.model_files import DAE_INSTANCE, Sample, chunk, dae, fbx_text, max3ds, save

pytestmark = pytest.mark.filterwarnings("error")

FOV = np.degrees(2 * np.arctan(0.75))  # a right angle across a picture of 4:3


def in_dae(
    optics="<perspective><xfov>90</xfov><aspect_ratio>1.333333</aspect_ratio></perspective>",
):
    nodes = f"""<node>{DAE_INSTANCE}</node><node name="Gate"><translate>10 0 2</translate>
    <rotate>0 1 0 90</rotate><instance_camera url="#lens"/></node>"""
    library = f"""<library_cameras><camera id="lens"><optics><technique_common>{optics}
    </technique_common></optics></camera></library_cameras><library_effects>"""
    return dae(Sample(), nodes).replace(b"<library_effects>", library.encode())


def in_fbx(turn, links=""):
    objects = f"""Model: 5, "Model::Gate", "Camera" {{ Properties70: {{
    P: "Lcl Translation", "", "", "",10,0,2
    P: "Lcl Rotation", "", "", "",0,{turn},0 }} }}
    NodeAttribute: 6, "NodeAttribute::", "Camera" {{ Properties70: {{
    P: "FilmHeight", "", "", "",1.5
    P: "FocalLength", "", "", "",25.4 }} }}
    Model: 7, "Model::Aim", "Null" {{ Properties70: {{
    P: "Lcl Translation", "", "", "",0,0,2 }} }}"""
    return fbx_text(Sample(), objects=objects, links=f'C: "OO",5,0 C: "OO",6,5 C: "OO",7,0 {links}')


def in_3ds():
    values = np.array([10, 0, 2, 0, 0, 2, 0, 2400 / 90], "<f4").tobytes()
    editor = max3ds(Sample())[12:]
    return chunk(0x4D4D, chunk(0x3D3D, editor, chunk(0x4000, b"Gate\0", chunk(0x4700, values))))


@pytest.mark.parametrize(
    ("name", "data", "up"),
    [
        ("m.dae", in_dae(), (0, 1, 0)),
        ("m.fbx", in_fbx(180), (0, 1, 0)),
        ("m.fbx", in_fbx(0, 'C: "OP",7,5,"LookAtProperty"'), (0, 1, 0)),
        ("m.3ds", in_3ds(), (0, 0, 1)),
    ],
    ids=["DAE", "FBX", "FBX with a target", "3DS"],
)
def test_a_camera(tmp_path, name, data, up):
    (camera,) = read_model(save(tmp_path / name, data)).cameras
    assert (camera.name, camera.fov) == ("Gate", pytest.approx(FOV))
    assert np.allclose(
        [camera.eye, camera.forward, camera.up], [(10, 0, 2), (-1, 0, 0), up], atol=1e-5
    )


def test_an_orthographic_camera_gets_a_warning(tmp_path):
    path = save(tmp_path / "m.dae", in_dae("<orthographic><xmag>1</xmag></orthographic>"))
    with pytest.warns(ProctexWarning, match="only perspective cameras.*'Gate'"):
        assert read_model(path).cameras == ()
