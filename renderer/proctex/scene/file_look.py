"""Keeps what a model's file says of a surface, in the material that is drawn in its place."""

from dataclasses import replace

import numpy as np

from proctex.geometry.mesh import Mesh
from proctex.geometry.model_material import CLEAREST, LINEAR_OF_BYTE, WHITE, Color, ModelMaterial
from proctex.materials.instance import MaterialInstance
from proctex.materials.parameter import Value
from proctex.support.srgb import encode_srgb

# Their albedo is no colour that one sees, so the file's becomes their tint.
_TINTED = ("glass", "water")
_USUAL_TINT = 0.35  # how much of its colour glass shows, if the file gives it no opacity
_MOST_PARTIAL_ALPHA = 0.03  # of the texels of a blended image that is really a cut-out
_MOST_CONTRAST = 0.065  # in sRGB, among the 4×4 blocks of an image that is only a pattern


def as_in_the_file(plain: MaterialInstance, own: ModelMaterial, mesh: Mesh) -> MaterialInstance:
    """`plain` with the file's values and images, but for the parameters that it already sets."""
    given = dict(plain.settings)
    replaced = {f"{name}_texture": None for name in given}
    own = _with_simplest_alpha(replace(own, **replaced), mesh)  # type: ignore[arg-type]
    colored = own.color_texture or mesh.colors is not None
    values = {
        "roughness": 1.0 if own.roughness is None and own.roughness_texture else own.roughness,
        "metallic": 1.0 if own.metallic is None and own.metallic_texture else own.metallic,
        "opacity": own.opacity,
    }
    settings: dict[str, Value] = {
        name: _share(value) for name, value in values.items() if value is not None
    }
    if color := own.color or (WHITE if colored else None):
        settings["color"] = _hex(color)
    overlay = replace(own, name=None, color=None, opacity=None, roughness=None, metallic=None)
    needed = colored or own.textures or own.unlit or any(own.emission or ())
    return replace(
        plain, settings=tuple((settings | given).items()), overlay=overlay if needed else None
    )


def with_the_files_look(
    instance: MaterialInstance, own: ModelMaterial, mesh: Mesh
) -> MaterialInstance:
    """The material for its detail alone, in the file's mean colour, opacity and emission."""
    given, parameters = dict(instance.settings), instance.values()
    own = _with_simplest_alpha(own, mesh)
    color = own.mean_color(mesh) if has_own_color(own, mesh) else None
    opacity = own.opacity if own.opacity is not None and own.opacity < 1 else None
    settings: dict[str, Value] = {}
    if instance.material.name in _TINTED:
        if color and "color" in parameters:
            settings["color"], color = _hex(color), None
        if opacity is not None and "opacity" in parameters:
            settings["opacity"], opacity = _share(opacity), None
    overlay = ModelMaterial(
        color=color,
        opacity=opacity,
        emission=own.emission if any(own.emission or ()) else None,
        declared_alpha_mode=own.alpha_mode,
        alpha_cutoff=own.alpha_cutoff,
        opacity_texture=own.opacity_texture,
        emission_texture=own.emission_texture,
    )
    needed = color or opacity is not None or overlay.emission or overlay.textures
    return replace(
        instance, settings=tuple((settings | given).items()), overlay=overlay if needed else None
    )


def as_clear_glass(glass: MaterialInstance, own: ModelMaterial, mesh: Mesh) -> MaterialInstance:
    """Glass that shows what is behind it in the colours that the file would."""
    own = _with_simplest_alpha(own, mesh)
    roughness, scattered = None, None
    is_colored = has_own_color(own, mesh)
    if own.opacity_texture:  # it may be a frame round a pane, so it keeps its meaning
        tint, scattered = 1.0, 1.0 if own.opacity is None else own.opacity
    elif own.transmission:
        tint = min((own.opacity or 0.0) / (1 - CLEAREST * own.transmission), 1.0)
        roughness, scattered = own.roughness, tint * (1 - own.transmission) or None
    else:
        tint = own.opacity if own.opacity is not None and own.opacity < 1 else _USUAL_TINT
        own = replace(own, color=own.mean_color(), color_texture=None)
    color = np.array(own.color if own.color and is_colored else WHITE)
    red, green, blue = (1 + tint * (color - 1)).tolist()
    look = replace(own, color=(red, green, blue), opacity=scattered, roughness=roughness)
    instance = as_in_the_file(glass, replace(look, metallic=None, metallic_texture=None), mesh)
    known = glass.values()
    return replace(instance, settings=tuple(it for it in instance.settings if it[0] in known))


def has_own_color(own: ModelMaterial, mesh: Mesh) -> bool:
    """Whether somebody chose the surface's colour, and not the exporter."""
    painted = mesh.colors is not None and mesh.colors[:, :3].min() < 0.99
    return bool(own.color_texture or painted or not own.color_is_default)


def is_more_than_a_pattern(own: ModelMaterial) -> bool:
    """Whether a procedural material in its mean colour would lose what the file shows.

    That is so for an atlas, a photograph or a cut-out, but not for a tile of bricks.
    """
    if own.unlit or (own.color_texture and own.opacity_texture and own.alpha_mode != "opaque"):
        return True
    pixels = own.color_texture.image.thumbnail if own.color_texture else None
    if pixels is None or min(pixels.shape[:2]) < 4:
        return pixels is not None and bool(np.ptp(pixels[..., :3], axis=(0, 1)).max() > 32)
    light = LINEAR_OF_BYTE[pixels[..., :3]]
    blocks = [
        block.mean(axis=(0, 1))
        for band in np.array_split(light, 4)
        for block in np.array_split(band, 4, axis=1)
    ]
    return bool((encode_srgb(np.array(blocks)) / 255).std(axis=0).max() > _MOST_CONTRAST)


def _with_simplest_alpha(own: ModelMaterial, mesh: Mesh) -> ModelMaterial:
    """Blending needs sorting, so an alpha of only 0 and 1 is tested, and one of only 1 ignored."""
    mode = own.alpha_mode
    clear_vertices = mesh.colors is not None and mesh.colors[:, 3].min() < 1
    if mode == "blend" and not clear_vertices and (own.opacity is None or own.opacity >= 1):
        alpha = own.opacity_texture.scalars() if own.opacity_texture else np.ones(1)
        if alpha.min() >= 0.99:
            mode = "opaque"
        elif ((alpha > 0.05) & (alpha < 0.95)).mean() < _MOST_PARTIAL_ALPHA and alpha.min() < 0.05:
            return replace(own, declared_alpha_mode="mask", alpha_cutoff=0.5)
    texture = None if mode == "opaque" else own.opacity_texture
    return replace(own, declared_alpha_mode=mode, opacity_texture=texture)


def _share(value: float) -> float:
    return round(min(max(value, 0.0), 1.0), 3)


def _hex(color: Color) -> str:
    return "#" + encode_srgb(np.array(color[:3])).tobytes().hex()
