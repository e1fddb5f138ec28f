"""A material together with the way it is laid on a surface."""

from dataclasses import dataclass, replace
from pathlib import Path

from proctex.geometry.model_material import ModelMaterial
from proctex.materials.material import Material
from proctex.materials.parameter import Value
from proctex.materials.table import Table, table_files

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
        layers = tuple(f"{each.scope}." for each in self.material.layers)
        own = (value for name, value in self.settings if not name.startswith(layers))
        if self.overlay and any(map(_is_color, own)):
            return replace(self.overlay, color=None)
        return self.overlay

    @property
    def table_files(self) -> list[Path]:
        """Those that its settings name."""
        return table_files(value for _, value in self.settings)

    def without_overlay(self) -> "MaterialInstance":
        return replace(self, overlay=None) if self.overlay else self

    def values(self) -> dict[str, Value]:
        """Every parameter's value."""
        return {each.name: each.default for each in self.material.parameters} | dict(self.settings)


def _is_color(value: Value) -> bool:
    return isinstance(value, str) or (isinstance(value, Table) and value.is_color)
