"""A material instance's overlay as the switches, uniforms and images of overlay.glsl."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import Mesh
from proctex.geometry.model_material import WHITE, ModelMaterial
from proctex.geometry.textures import Texture
from proctex.render.resources.average import Average, gloss_of
from proctex.render.resources.texture_pixels import Upload
from proctex.support.srgb import LUMINANCE

ROLES = ("color", "opacity", "roughness", "metallic", "occlusion", "emission", "normal")

_ALPHA_MODES = ("opaque", "mask", "blend")
_PRESENT = 32  # keeps a map's switch from being 0
_ALIKE = 0.35  # the distance between two chromaticities at which they share no hue
_BRIGHTEST_DETAIL = 0.6  # how far above its mean a material's light patches lie, as a share
_LEAST_CONTRAST = 0.1


def maps_of(overlay: ModelMaterial) -> dict[str, tuple[Texture, Upload]]:
    """By role."""
    maps = {}
    for role in ROLES:
        texture = overlay.bump_texture if role == "normal" else getattr(overlay, f"{role}_texture")
        if not texture:
            continue
        upload = Upload(texture.image, "srgb" if role in ("color", "emission") else "linear")
        if role == "color" and overlay.alpha_mode != "opaque" and texture.image.has_alpha:
            upload = Upload(texture.image, "srgb_under_alpha")
        elif role == "opacity" and overlay.alpha_mode == "mask":
            low, high = texture.levels
            cutoff = (overlay.alpha_cutoff - low) / (high - low or 1.0)
            upload, texture = (
                Upload(texture.image, "mask", texture.channel, cutoff),
                replace(texture, channel=0),
            )
        elif role == "normal":
            upload = Upload(
                texture.image, "height" if overlay.height_texture else "normal", texture.channel
            )
        maps[role] = texture, upload
    return maps


def overlay_defines(overlay: ModelMaterial, mesh: Mesh) -> dict[str, int]:
    maps = maps_of(overlay)
    return {
        "PROCTEX_OVERLAY": 1,
        "PROCTEX_RECOLOR": int(overlay.color is not None),
        "PROCTEX_VERTEX_COLORS": int(mesh.colors is not None),
        "PROCTEX_ALPHA_MODE": _ALPHA_MODES.index(overlay.alpha_mode),
        "PROCTEX_ANY_MAP": int(bool(maps)),
        "PROCTEX_UNLIT": int(overlay.unlit),
        **{f"PROCTEX_{it.upper()}_MAP": _flags(maps[it][0]) if it in maps else 0 for it in ROLES},
    }


def overlay_uniforms(overlay: ModelMaterial, mesh: Mesh, base: Average | None) -> dict[str, Any]:
    """`base` is the average of the material underneath, which a new mean colour needs."""
    gain = np.ones(3)
    uniforms: dict[str, Any] = {}
    if overlay.color is not None:
        assert base
        uniforms["u_recolor"], uniforms["u_recolor_offset"] = recoloring(base.albedo, overlay.color)
        gain = 1 / np.maximum(ModelMaterial().mean_color(mesh) or WHITE, 1e-4)  # it counts them
    for role, (texture, _) in maps_of(overlay).items():
        low, high = texture.levels
        uniforms[f"u_{role}_lookup"] = np.array([*texture.transform, (low, high - low, 0.0)])
    return uniforms | {
        "u_overlay_factor": (*gain, 1.0 if overlay.opacity is None else overlay.opacity),
        "u_overlay_emission": overlay.emission or (0.0, 0.0, 0.0),
        "u_overlay_scalars": (overlay.alpha_cutoff, overlay.occlusion_strength, overlay.bump_scale),
    }


def recoloring(
    mean: tuple[float, ...], wanted: tuple[float, ...]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The affine map of albedo that moves its mean, and so keeps a filtered material filtered.

    Toward another hue only the variation in luminance is kept, or grey mortar would turn gaudy.
    Toward white the contrast is lowered, as no albedo passes 1.
    """
    old, new = np.maximum(mean, 1e-3), np.array(wanted)
    kinship = max(1 - np.abs(old / old.sum() - (new + 1e-4) / (new + 1e-4).sum()).sum() / _ALIKE, 0)
    ratio = kinship * np.diag(1 / old) + (1 - kinship) * LUMINANCE / (LUMINANCE @ old)
    headroom = 1 / max(new.max(), 1e-3) - 1
    contrast = np.clip(headroom / _BRIGHTEST_DETAIL, _LEAST_CONTRAST, 1)
    return contrast * new[:, None] * ratio, (1 - contrast) * new


def overlaid_opacity(overlay: ModelMaterial, mesh: Mesh) -> float:
    """The mean share of the light that the overlay lets the surface hide."""
    if overlay.alpha_mode == "opaque":
        return 1.0
    alpha = overlay.opacity_texture.scalars() if overlay.opacity_texture else np.ones(1)
    if mesh.colors is not None:
        alpha = alpha * mesh.colors[:, 3].mean()
    if overlay.alpha_mode == "mask":
        alpha = np.where(alpha >= overlay.alpha_cutoff, 1.0, 0.0)
    return float(alpha.mean()) * (1.0 if overlay.opacity is None else overlay.opacity)


def overlaid_average(base: Average, overlay: ModelMaterial, mesh: Mesh) -> Average:
    """But for its opacity."""
    albedo = np.array(overlay.color or np.multiply(base.albedo, overlay.mean_color(mesh) or WHITE))
    emission = np.add(base.emission, overlay.untextured().emission or 0.0)
    roughness, metallic = (
        value * (texture.scalars() if texture else np.ones(1))
        for value, texture in (
            (base.roughness, overlay.roughness_texture),
            (base.metallic, overlay.metallic_texture),
        )
    )
    glossiest = gloss_of(np.percentile(roughness, 1), np.percentile(metallic, 99))
    return replace(
        base,
        albedo=tuple(albedo.round(3).tolist()),
        emission=tuple(emission.tolist()),
        gloss=max(base.gloss, glossiest) if overlay.textures else base.gloss,
        even=base.even and not (overlay.textures or overlay.unlit) and mesh.colors is None,
    )


def _flags(texture: Texture) -> int:
    mirrored_u, mirrored_v = (wrap == "mirror" for wrap in texture.wrap)
    return _PRESENT + texture.channel + 4 * texture.uv_set + 8 * mirrored_u + 16 * mirrored_v
