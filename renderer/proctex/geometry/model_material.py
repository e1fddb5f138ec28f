"""A material as a model's file describes it, in the terms of glTF's metallic-roughness model."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import Mesh
from proctex.geometry.textures import Texture
from proctex.support.srgb import decode_srgb

Color = tuple[float, float, float]  # linear light
AlphaMode = Literal["opaque", "mask", "blend"]

WHITE: Color = (1.0, 1.0, 1.0)
LINEAR_OF_BYTE = np.array([decode_srgb(byte / 255) for byte in range(256)])
CLEAREST = 0.8  # how much of its opacity full transmission takes: clear glass still reflects

_SAMPLES = 4096
_MOST_PARTIAL_ALPHA = 0.35  # of what shows of a cut-out: its antialiased outline


@dataclass(frozen=True)
class ModelMaterial:
    """None stands for whatever the file leaves unsaid.

    A texture and a mesh's vertex colours multiply the value of the same name. Alpha comes from
    `opacity_texture` and the vertex colours, never from `color_texture`. The properties and methods
    decode images where the file leaves a doubt.
    """

    name: str | None = None
    color: Color | None = None
    opacity: float | None = None  # with `transmission` counted in
    roughness: float | None = None
    metallic: float | None = None
    emission: Color | None = None  # times its strength, so it may pass 1
    transmission: float = 0.0
    unlit: bool = False
    single_sided: bool = False  # whether back faces are culled
    exporter_default: bool = False  # of `color`; ask `color_is_default`

    declared_alpha_mode: AlphaMode | None = None  # ask `alpha_mode`
    alpha_cutoff: float = 0.5  # a mask keeps texture alpha × vertex alpha from here up

    color_texture: Texture | None = None
    opacity_texture: Texture | None = None
    roughness_texture: Texture | None = None
    metallic_texture: Texture | None = None
    emission_texture: Texture | None = None
    occlusion_texture: Texture | None = None
    occlusion_strength: float = 1.0
    bump_texture: Texture | None = None  # ask `normal_texture` and `height_texture`
    bump_scale: float = 1.0  # multiplies the slopes of either
    declared_normal_map: bool = False  # or else the pixels tell

    @property
    def color_is_default(self) -> bool:
        """Whether nobody chose the colour: it is absent, or what the exporter writes anyway."""
        return self.color is None or self.exporter_default

    @property
    def textures(self) -> dict[str, Texture]:
        """Those that it has, by their field's name."""
        return {name: each for name, each in vars(self).items() if isinstance(each, Texture)}

    @property
    def alpha_mode(self) -> AlphaMode:
        if self.declared_alpha_mode:
            return self.declared_alpha_mode
        if self.opacity is not None and self.opacity < 1:
            return "blend"
        alpha = self.opacity_texture.scalars() if self.opacity_texture else np.ones(1)
        if alpha.min() > 0.98 or alpha.max() == 0:  # nobody means a thing unseen
            return "opaque"
        shown = alpha[alpha > 0.1]
        is_cutout = alpha.min() < 0.5 and (shown < 0.9).sum() <= _MOST_PARTIAL_ALPHA * len(shown)
        return "mask" if is_cutout else "blend"

    @property
    def normal_texture(self) -> Texture | None:
        """A tangent-space normal map, with red along u and green along v."""
        if self.bump_texture is None or self.declared_normal_map:
            return self.bump_texture
        if (texels := self.bump_texture.texels()) is None:
            return None
        x, y, z = texels[:, :3].mean(axis=0) / 127.5 - 1
        return self.bump_texture if max(abs(x), abs(y)) < 0.25 and z > 0.5 else None

    @property
    def height_texture(self) -> Texture | None:
        """A bump map in which white is high. No format gives its height in metres."""
        return None if self.normal_texture else self.bump_texture

    def mean_color(self, mesh: Mesh | None = None) -> Color | None:
        """The base colour times its texture's mean, weighted by alpha.

        With a mesh, the mean is over its surface, and includes its vertex colours.
        """
        if self.color_texture is None and (mesh is None or mesh.colors is None):
            return self.color
        uv_sets, colors = _surface_samples(mesh)
        light, alpha = colors[:, :3] * (self.color or WHITE), colors[:, 3]
        if self.color_texture:
            light = light * _light(self.color_texture, uv_sets[self.color_texture.uv_set])
        if self.opacity_texture:
            alpha = alpha * self.opacity_texture.scalars(uv_sets[self.opacity_texture.uv_set])
        if self.declared_alpha_mode == "mask":
            alpha = (alpha >= self.alpha_cutoff).astype(np.float64)
        weighted = len(alpha) == len(light) and alpha.any()
        red, green, blue = np.average(light, 0, alpha if weighted else None).tolist()
        return red, green, blue

    def untextured(self) -> "ModelMaterial":
        """The material with each texture's mean in its place."""

        def mean(factor: float | None, texture: Texture | None) -> float | None:
            if texture is None:
                return factor
            return (1.0 if factor is None else factor) * float(texture.scalars().mean())

        emission = self.emission
        if emission and self.emission_texture:
            red, green, blue = (_light(self.emission_texture).mean(axis=0) * emission).tolist()
            emission = (red, green, blue)
        blended = self.opacity_texture if self.alpha_mode == "blend" else None
        return replace(
            self,
            color=self.mean_color(),
            opacity=mean(self.opacity, blended),
            roughness=mean(self.roughness, self.roughness_texture),
            metallic=mean(self.metallic, self.metallic_texture),
            emission=emission,
            **dict.fromkeys(self.textures),  # type: ignore[arg-type]
        )


def _light(texture: Texture, uvs: NDArray[np.float32] | None = None) -> NDArray[np.float64]:
    texels = texture.texels(uvs)
    return np.ones((1, 3)) if texels is None else LINEAR_OF_BYTE[texels[:, :3]]


def _surface_samples(
    mesh: Mesh | None,
) -> tuple[list[NDArray[np.float32] | None], NDArray[np.float64]]:
    """Both UV sets and the vertex colour, at points spread evenly over a mesh's area."""
    if mesh is None:
        return [None, None], np.ones((1, 4))
    areas = np.linalg.norm(mesh.area_vectors(), axis=1).cumsum()
    chosen = np.searchsorted(areas, (np.arange(_SAMPLES) + 0.5) / _SAMPLES * areas[-1])
    weights = np.random.default_rng(0).dirichlet(np.ones(3), _SAMPLES)
    uvs, colors, uvs2 = (
        None if rows is None else np.einsum("ij,ijk->ik", weights, rows[mesh.triangles[chosen]])
        for rows in mesh.attributes
    )
    return [uvs, uvs2], np.ones((_SAMPLES, 4)) if colors is None else colors
