"""Which extensions of glTF are honoured, which get a warning, and which stop the reading."""

from proctex.geometry.formats.gltf_data import Json
from proctex.geometry.primitives import ModelError, listed

_HONOURED = """
    KHR_draco_mesh_compression KHR_meshopt_compression EXT_meshopt_compression
    KHR_mesh_quantization EXT_mesh_gpu_instancing KHR_node_visibility KHR_texture_transform
    KHR_texture_basisu EXT_texture_webp EXT_texture_avif MSFT_texture_dds KHR_materials_unlit
    KHR_materials_transmission KHR_materials_emissive_strength KHR_materials_pbrSpecularGlossiness
    KHR_lights_punctual
"""
_NOT_IN_A_PICTURE = """
    KHR_animation_pointer KHR_interactivity KHR_node_hoverability KHR_node_selectability KHR_xmp
    KHR_xmp_json_ld EXT_mesh_manifold EXT_mesh_features EXT_instance_features MSFT_lod CESIUM_RTC
    EXT_structural_metadata
"""
_LEFT_OUT = {
    "EXT_lights_ies": "light profiles",
    "EXT_lights_image_based": "environment light",
    "KHR_materials_variants": "material variants other than the default",
    "KHR_gaussian_splatting": "Gaussian splats",
    "KHR_techniques_webgl": "custom shaders",
    "KHR_materials_common": "glTF 1 materials",
}
# Exporters write these even where they do nothing, so the value that switches each on is checked.
_EFFECTS: dict[str, tuple[str, dict[str, float]]] = {
    "KHR_materials_anisotropy": ("anisotropy", {"anisotropyStrength": 0}),
    "KHR_materials_clearcoat": ("clear coat", {"clearcoatFactor": 0}),
    "KHR_materials_diffuse_transmission": ("translucency", {"diffuseTransmissionFactor": 0}),
    "KHR_materials_dispersion": ("dispersion", {"dispersion": 0}),
    "KHR_materials_ior": ("index of refraction", {"ior": 1.5}),
    "KHR_materials_iridescence": ("iridescence", {"iridescenceFactor": 0}),
    "KHR_materials_sheen": ("sheen", {"sheenColorFactor": 0}),
    "KHR_materials_specular": (
        "specular strength and tint",
        {"specularFactor": 1, "specularColorFactor": 1},
    ),
    "KHR_materials_volume": ("refraction and absorption", {"thicknessFactor": 0}),
}
_SILENT = {*_HONOURED.split(), *_NOT_IN_A_PICTURE.split(), *_EFFECTS}
_UNNOTICED = 0.06  # of a change in value, such as Blender's index of refraction of 1.45


def check_required(root: Json) -> None:
    required = map(str, root.get("extensionsRequired", []))
    if unknown := [name for name in required if name not in _SILENT and name not in _LEFT_OUT]:
        raise ModelError(
            f"it cannot be drawn without the glTF extension {listed(unknown)}, which proctex lacks",
            "Export the model without it.",
        )


def left_out(root: Json) -> list[str]:
    """All that would change the picture and is not drawn."""
    used = map(str, [*root.get("extensionsUsed", []), *root.get("extensionsRequired", [])])
    found = [
        f"{_LEFT_OUT[name]} ({name})" if name in _LEFT_OUT else f"the extension {name[:80]!r}"
        for name in used
        if name not in _SILENT
    ]
    for material in root.get("materials", []):
        for name, values in material.get("extensions", {}).items():
            if name in _EFFECTS and _has_effect(values, _EFFECTS[name][1]):
                found.append(f"{_EFFECTS[name][0]} ({name})")
    return found


def _has_effect(values: Json, neutral: dict[str, float]) -> bool:
    if values.keys() & {"specularTexture", "specularColorTexture"}:
        return True
    for key, usual in neutral.items():
        given = values.get(key, usual)
        allowed = _UNNOTICED if usual else 0
        if any(
            abs(each - usual) > allowed for each in (given if isinstance(given, list) else [given])
        ):
            return True
    return False
