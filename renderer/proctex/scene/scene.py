"""A loaded scene: plain, immutable data."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError, choose, warn
from proctex.geometry.instanced_mesh import InstancedMesh
from proctex.geometry.mesh import Mesh, bounds_of
from proctex.materials.instance import MaterialInstance
from proctex.scene.camera import Camera
from proctex.scene.clock import as_hours
from proctex.scene.light import Light
from proctex.scene.overrides import Overrides
from proctex.scene.sky import Sky
from proctex.scene.tour import Tour


@dataclass(frozen=True)
class Assignment:
    """One of the models' own materials, and what it is drawn with."""

    name: str | None  # None where the model gives none
    instance: MaterialInstance
    reason: str = ""  # the rule or keyword that chose it


@dataclass(frozen=True, eq=False)
class Part:
    """The triangles of one object that share a material."""

    mesh: Mesh  # in metres, as placed
    material: int  # an index into Scene.materials
    # The object's position and rotation, without its scale: patterns move with the object.
    placement: NDArray[np.float64] = field(default_factory=lambda: np.eye(4))
    two_sided: bool = True
    backdrop: bool = False  # ground that proctex added: drawn, but not counted as the model
    stray: bool = False  # a small piece far from the rest: drawn, but nothing is fitted to it


@dataclass(frozen=True, eq=False)
class Scene:
    name: str
    parts: tuple[Part, ...]
    materials: tuple[Assignment, ...]
    sky: Sky
    cameras: Mapping[str, Camera]  # never empty; the first is the default
    tour: Tour
    files: tuple[Path, ...] = ()  # every file it was read from
    ground_level: float | None = None  # where the added ground is not under the lowest point
    overrides: Overrides = field(default_factory=Overrides)  # that it was read with
    lights: tuple[Light, ...] = ()

    def __post_init__(self) -> None:
        """A volume is marched through its own shape, so it cannot be drawn by instancing."""
        volumes = {at for at, it in enumerate(self.materials) if it.instance.material.is_volume}
        if volumes and any(it.material in volumes and _is_instanced(it) for it in self.parts):
            parts = (_flattened(it) if it.material in volumes else it for it in self.parts)
            object.__setattr__(self, "parts", tuple(parts))

    def __repr__(self) -> str:
        """Short, as a notebook prints it: the fields hold every mesh and all of the GLSL."""
        return f"<Scene {self.name!r}, with the cameras {', '.join(self.cameras)}>"

    def bounds(self) -> NDArray[np.float64]:
        """The least and the greatest corner, as (2, 3), without backdrop or stray pieces."""
        return bounds_of(part.mesh for part in self.parts if not (part.backdrop or part.stray))

    def part_instances(self) -> list[MaterialInstance]:
        return [self.materials[part.material].instance for part in self.parts]

    def view(self, camera: str | Camera | None = None, at: float | None = None) -> Camera:
        """The camera given or named; or else the tour's at that time; or else the first."""
        if isinstance(camera, Camera):
            return camera
        if not isinstance(camera, str | None):
            raise ProctexError(f"camera is {camera!r}. Give a name, or a proctex.Camera.")
        if camera is not None:
            return self.cameras[choose("camera", camera, self.cameras)]
        return next(iter(self.cameras.values())) if at is None else self.tour.camera(at)

    def with_sky(self, hour: float | str | None = None, clouds: float | None = None) -> "Scene":
        """The same scene at another time of day, or in other weather."""
        changes: dict[str, Any] = {"hour": as_hours(hour), "clouds": clouds}
        given = {name: value for name, value in changes.items() if value is not None}
        sky = replace(self.sky, **given)
        if given and sky.color is not None:
            warn(
                f"{self.name} has an even sky, which has no {' or '.join(given)}. "
                "For daylight, remove color and strength from its [sky]."
            )
            return self
        return replace(self, sky=sky) if given else self


def _is_instanced(part: Part) -> bool:
    return isinstance(part.mesh, InstancedMesh)


def _flattened(part: Part) -> Part:
    mesh = part.mesh
    return replace(part, mesh=mesh.flattened()) if isinstance(mesh, InstancedMesh) else part
