import math

import numpy as np
import pytest

from proctex import ProctexWarning
from tests.support.gltf_draft import Draft
from tests.support.model_files import Sample
from tests.support.model_measures import triangle_count
from tests.support.textured_files import QUARTERS, encoded

pytestmark = pytest.mark.filterwarnings("error")

PBR = "pbrMetallicRoughness"
LEAF = encoded([[(0, 255, 0, 255), (255, 0, 0, 102)]])


@pytest.fixture
def draft(tmp_path):
    return Draft(tmp_path)


def material(draft, **values):
    draft.material |= values
    return draft.read().pieces[0][0]


def test_every_slot_of_one_packed_image(draft):
    def packed():
        return draft.texture(encoded([[(51, 102, 204)]]))

    own = material(
        draft,
        pbrMetallicRoughness={"metallicRoughnessTexture": packed(), "roughnessFactor": 0.5},
        normalTexture=packed() | {"scale": -2},
        occlusionTexture=packed() | {"strength": 0.25},
        emissiveTexture=packed(),
        emissiveFactor=[1, 0.5, 0],
        extensions={"KHR_materials_emissive_strength": {"emissiveStrength": 4}},
    )
    assert (own.untextured().roughness, own.untextured().metallic) == pytest.approx((0.2, 0.8))
    assert (own.occlusion_texture.scalars().tolist(), own.occlusion_strength) == ([0.2], 0.25)
    assert (own.bump_scale, own.emission) == (-2, (4, 2, 0))
    assert own.normal_texture.image is own.emission_texture.image


def test_the_texture_transform_and_the_sampler(draft):
    sampler = draft.add("samplers", {"wrapS": 33071, "wrapT": 33648, "magFilter": 9728})
    moved = {"offset": [0.1, 0.2], "rotation": math.pi / 2, "scale": [2, 3]}
    reference = draft.texture(QUARTERS, sampler=sampler)
    reference["extensions"] = {"KHR_texture_transform": moved}
    draft.material[PBR] = {"baseColorTexture": reference}
    ((own, mesh),) = draft.read().pieces
    texture = own.color_texture
    assert (texture.wrap, texture.nearest) == (("clamp", "mirror"), True)
    # A quarter turn takes the file's u to -v, and its v to u.
    u, v, _ = mesh.positions.T
    from_top = np.column_stack([0.1 + 3 * v, 0.2 - 2 * u])
    ours = np.column_stack([mesh.uvs, np.ones(len(u))]) @ np.transpose(texture.transform)
    assert np.allclose(ours, from_top * (1, -1) + (0, 1))


@pytest.mark.parametrize("number", [1, 3])
def test_a_second_uv_set_survives_instancing(draft, number):
    draft.material[PBR] = {"baseColorTexture": draft.texture(QUARTERS)}
    draft.material["occlusionTexture"] = draft.texture(QUARTERS) | {"texCoord": number}
    second = draft.accessor([(z, 1) for _, _, z in Sample.points], "VEC2")
    draft.primitive["attributes"][f"TEXCOORD_{number}"] = second
    nodes = [{"mesh": 0, "children": [1]}, {"mesh": 0, "scale": [-1, 1, 1]}]
    ((own, mesh),) = draft.read(nodes=nodes).pieces
    assert (own.color_texture.uv_set, own.occlusion_texture.uv_set) == (0, 1)
    assert np.array_equal(mesh.uvs2, mesh.positions[:, [2, 2]] * (1, 0))


@pytest.mark.parametrize(
    ("mode", "opacity", "mean"),
    [("OPAQUE", None, (0.5, 0.5, 0)), ("MASK", None, (0, 1, 0)), ("BLEND", 0.5, (2 / 7, 5 / 7, 0))],
)
def test_alpha_modes(draft, mode, opacity, mean):
    values = {"baseColorTexture": draft.texture(LEAF), "baseColorFactor": [1, 1, 1, 0.5]}
    own = material(draft, pbrMetallicRoughness=values, alphaMode=mode, alphaCutoff=0.3)
    assert (own.alpha_mode, own.opacity) == (mode.lower(), opacity)
    assert own.mean_color() == pytest.approx(mean)
    assert mode != "MASK" or own.alpha_cutoff == 0.6


def test_a_mask_that_keeps_nothing_and_materials_of_one_name(draft):
    for color in ([1, 0, 0, 0.4], [0, 0, 1, 0.6]):
        other = {"name": "Wall", "alphaMode": "MASK", PBR: {"baseColorFactor": color}}
        primitive = draft.primitive | {"material": draft.add("materials", other)}
        draft.root["meshes"][0]["primitives"].append(primitive)
    model = draft.read()
    assert [own.color for own, _ in model.pieces] == [(1, 1, 1), (0, 0, 1)]
    assert triangle_count(model) == 24


@pytest.mark.parametrize(("mode", "alpha"), [("OPAQUE", 1), ("BLEND", 0.2)])
def test_vertex_colours_multiply_even_a_default_grey(draft, mode, alpha):
    rows = [(255 * x, 0, 0, 51) for x, _, _ in Sample.points]
    draft.primitive["attributes"]["COLOR_0"] = draft.accessor(rows, "VEC4", "u1", normalized=True)
    draft.material |= {"alphaMode": mode, PBR: {"baseColorFactor": [0.8, 0.8, 0.8, 1]}}
    ((own, mesh),) = draft.read().pieces
    assert (own.color, own.color_is_default) == ((0.8, 0.8, 0.8), False)
    assert np.allclose(mesh.colors, [(x, 0, 0, alpha) for x in mesh.positions[:, 0]])


@pytest.mark.parametrize(
    ("generator", "grey", "is_default"),
    [
        ("", None, True),
        ("Blender", None, False),
        ("Blender", 0.8, True),
        ("", 1, False),
        ("", 0.6, False),
        ("assimp", 0.6, True),
    ],
)
def test_an_exporters_default_colour(draft, generator, grey, is_default):
    draft.root["asset"]["generator"] = generator
    values = {"metallicFactor": 0} | ({"baseColorFactor": [grey] * 3 + [1]} if grey else {})
    assert material(draft, pbrMetallicRoughness=values).color_is_default == is_default


def test_unlit_and_transmission(draft):
    assert material(draft, extensions={"KHR_materials_unlit": {}}).unlit
    own = material(draft, extensions={"KHR_materials_transmission": {"transmissionFactor": 1}})
    assert (own.transmission, own.alpha_mode, own.opacity) == (1, "blend", pytest.approx(0.2))


def test_specular_and_glossiness(draft):
    values = {
        "diffuseTexture": draft.texture(LEAF),
        "specularGlossinessTexture": draft.texture(LEAF),
    }
    extensions = {"KHR_materials_pbrSpecularGlossiness": values | {"glossinessFactor": 0.5}}
    own = material(draft, extensions=extensions).untextured()
    assert (*own.color, own.roughness) == pytest.approx((0.5, 0.5, 0, 1 - 0.5 * 0.7))


def test_images_of_extensions(draft):
    ktx = {"source": draft.add("images", {"bufferView": draft.view(b"\xabKTX 20\xbb")})}
    reference = draft.texture(encoded([[(255, 0, 0)]], "WEBP", lossless=True))
    draft.material[PBR] = {"baseColorTexture": reference}
    (texture,) = draft.root["textures"]
    texture["extensions"] = {"KHR_texture_basisu": ktx}
    assert material(draft).mean_color() == (1, 0, 0)
    texture["extensions"] = {"EXT_texture_webp": {"source": texture.pop("source")}}
    assert material(draft).mean_color() == (1, 0, 0)
    texture["extensions"] = {"KHR_texture_basisu": ktx}
    with pytest.warns(ProctexWarning, match=r"m\.glb: images\[0\].*KTX"):
        assert material(draft).color_is_default


def test_one_warning_for_all_that_is_not_drawn(draft):
    idle = {"KHR_materials_ior": {"ior": 1.45}, "KHR_materials_sheen": {}}
    draft.root["extensionsUsed"] = [*idle, "KHR_xmp_json_ld"]
    material(draft, extensions=idle)
    draft.root["extensionsUsed"] += ["EXT_lights_ies", "KHR_materials_variants", "ACME_fur"]
    draft.root["extensionsRequired"] = ["EXT_lights_ies"]
    words = "light profiles .*variants .*'ACME_fur'; clear coat"
    with pytest.warns(ProctexWarning, match=words) as caught:
        material(draft, extensions={"KHR_materials_clearcoat": {"clearcoatFactor": 1}})
    assert len(caught) == 1
