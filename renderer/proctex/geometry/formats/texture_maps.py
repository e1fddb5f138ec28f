"""The maps of the formats that are older than glTF, and what they do to a material's values."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from proctex.geometry.formats import material_values
from proctex.geometry.model_material import WHITE, ModelMaterial
from proctex.geometry.textures import ALPHA, Texture, Transform

_GLOSSIEST = 0.1  # the roughness of white in a gloss map, if the material names none


@dataclass(frozen=True)
class TextureSlots:
    color: Texture | None = None
    opacity: Texture | None = None  # its `channel` counts only if the image has no alpha
    roughness: Texture | None = None
    gloss: Texture | None = None
    metallic: Texture | None = None
    emission: Texture | None = None
    occlusion: Texture | None = None
    normal: Texture | None = None
    bump: Texture | None = None  # heights or normals
    bump_scale: float = 1.0
    emitted: Sequence[float] = ()  # linear light
    unlit: bool = False

    def applied(self, own: ModelMaterial, *, tints: bool = False) -> ModelMaterial:
        """The material with these maps. Its colour gives way to an image, unless it `tints` it."""
        if self.color:
            chosen = tints and not own.color_is_default and any(own.color or ())
            own = replace(own, color=own.color if chosen else WHITE, exporter_default=False)
        roughness = self.roughness
        if self.gloss and not roughness:
            roughness = replace(self.gloss, levels=(1.0, own.roughness or _GLOSSIEST))
        return replace(
            own,
            roughness=1.0 if roughness else own.roughness,
            metallic=1.0 if self.metallic else own.metallic,
            emission=material_values.emission(self.emitted) or (WHITE if self.emission else None),
            unlit=self.unlit,
            color_texture=self.color,
            opacity_texture=self._alpha(),
            roughness_texture=roughness,
            metallic_texture=self.metallic,
            emission_texture=self.emission,
            occlusion_texture=self.occlusion,
            bump_texture=self.normal or self.bump,
            bump_scale=material_values.finite(self.bump_scale, 1.0),
            declared_normal_map=bool(self.normal),
        )

    def _alpha(self) -> Texture | None:
        color, opacity = self.color, self.opacity
        if opacity and not (color and color.image == opacity.image):
            alpha = replace(opacity, channel=ALPHA, levels=(0.0, 1.0))
            return alpha if opacity.image.has_alpha and alpha.scalars().min() < 1 else opacity
        # A PNG's alpha is always transparency. That of a TGA or DDS is as often gloss.
        if color and color.image.has_alpha and (opacity or color.image.data.startswith(b"\x89PNG")):
            return replace(color, channel=ALPHA)
        return None


def placement(
    scale: Sequence[float], offset: Sequence[float], degrees: float = 0.0, pivot: float = 0.0
) -> Transform:
    """UVs turned anticlockwise and scaled about (pivot, pivot), and then moved."""
    angle = math.radians(material_values.finite(degrees, 0.0))
    turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    linear = np.diag(scale[:2]) @ turn
    shift = np.add(offset[:2], pivot) - linear @ (pivot, pivot)
    return material_values.uv_transform(np.column_stack([linear, shift]))
