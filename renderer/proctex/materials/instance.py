"""A material together with the way it is laid on a surface."""

from dataclasses import dataclass, replace

from proctex.geometry.model_material import ModelMaterial
from proctex.materials.material import Material
from proctex.materials.parameter import Value

MAPPINGS = ("surface", "planar", "box", "cylindrical", "spherical", "shrink_wrap", "face", "uv")


@dataclass(frozen=True)
class MaterialInstance:
    material: Material
    mapping: str = "surface"
    scale: float = 1.0  # 2 draws the pattern twice as large
    rotate: float = 0.0  # degrees, anticlockwise
    seed: int = 0
    settings: tuple[tuple[str, Value], ...] = ()  # as returned by Material.check
    # What a model's file lays over the material. Its `color` is the mean that the albedo is moved
    # to, its emission adds, and all else multiplies, as the mesh's vertex colours then do.
    overlay: ModelMaterial | None = None

    @property
    def drawn_overlay(self) -> ModelMaterial | None:
        """The overlay, but that a colour set by hand counts for more than its mean colour."""
        if self.overlay and any(isinstance(value, str) for _, value in self.settings):
            return replace(self.overlay, color=None)
        return self.overlay

    def without_overlay(self) -> "MaterialInstance":
        return replace(self, overlay=None) if self.overlay else self

    def values(self) -> dict[str, Value]:
        """Every parameter's value."""
        return {each.name: each.default for each in self.material.parameters} | dict(self.settings)
