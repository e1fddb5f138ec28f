"""The small scenes in which the lab shows a material."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

import numpy as np

from proctex.api import load_scene
from proctex.geometry.shapes import SHAPES, make_shape
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import load_material
from proctex.render.projection import axes_toward
from proctex.render.resources.packed_geometry import WRAPPING
from proctex.scene.auto_framing import framing_camera, ground_under, pattern_scale
from proctex.scene.camera import Camera
from proctex.scene.routes import orbit
from proctex.scene.scene import Assignment, Part, Scene
from proctex.scene.sky import Sky
from proctex.viewer.motion.orbit import Orbit

AUTOMATIC = "automatic"  # in place of a mapping: the one that suits each shape

# Shape, size, and where it stands.
_PlacedShape = tuple[str, tuple[float, ...], tuple[float, float]]
_SUBJECTS: dict[str, tuple[_PlacedShape, ...]] = {
    "plane": (("plane", (2.0,), (0, 0)),),
    "cube": (("box", (1.2,), (0, 0)),),
    "sphere": (("sphere", (1.5,), (0, 0)),),
    "cylinder": (("cylinder", (1.2, 1.4), (0, 0)),),
    "torus": (("torus", (1.8,), (0, 0)),),
    "teapot": (("teapot", (2.2,), (0, 0)),),
    "group": (
        ("box", (1.15,), (-0.85, -0.2)),
        ("cylinder", (0.85, 1.45), (0.3, -1.05)),
        ("sphere", (0.95,), (1.15, -0.1)),
        ("teapot", (1.35,), (0.1, 0.85)),
    ),
}
SUBJECT_NAMES = tuple(_SUBJECTS)

_FOV = 30.0
_LEAST_TILT = 22.0
_ASPECT = 1.3  # subjects are framed for it
_REACH = 0.8  # of the way from the picture's middle to its sides
_MOST_POINTS = 5_000  # of each part, to frame it by
_FLOOR_COLOR = "#686765"
_PLANE_SIDE = 600.0


@dataclass(frozen=True, eq=False)
class Subject:
    name: str
    parts: tuple[Part, ...]
    mappings: tuple[str, ...]  # the one that suits each part
    camera: Camera
    files: tuple[Path, ...] = ()
    scale: float = 1.0  # at which patterns show on it
    up: str | None = None  # as --up and --units gave them, for a reload
    units: str | float | None = None

    @cached_property
    def floor(self) -> Part:
        return ground_under(self.parts, len(self.parts))


@cache
def shape_subject(name: str) -> Subject:
    pieces = _SUBJECTS[name]
    parts = tuple(_standing(piece, index) for index, piece in enumerate(pieces))
    mappings = tuple(SHAPES[each[0]].mapping for each in pieces)
    if len(pieces) > 1:
        # A mapping that wraps has its own program, and each makes a save slower to show.
        mappings = tuple("uv" if each in WRAPPING else each for each in mappings)
    return Subject(name, parts, mappings, _framing(parts))


@cache
def receding_plane() -> Subject:
    parts = (_standing(("plane", (_PLANE_SIDE,), (0, 0)), 0),)
    return Subject("plane", parts, ("surface",), Camera((0.9, 1.1, 3.6), (0, 0, 0), 45))


def model_subject(path: Path, up: str | None = None, units: str | float | None = None) -> Subject:
    """A model or a scene file, without its ground or its strays."""
    scene = load_scene(path, up=up, units=units)
    own = (part for part in scene.parts if not (part.backdrop or part.stray))
    parts = tuple(replace(part, material=index) for index, part in enumerate(own))
    mappings = ("surface",) * len(parts)
    scale = pattern_scale(np.ptp(scene.bounds(), axis=0), declared=units is not None)
    return Subject(path.name, parts, mappings, _framing(parts), scene.files, scale, up, units)


def preview_scene(subject: Subject, instance: MaterialInstance, sky: Sky, floor: bool) -> Scene:
    instances = [
        replace(instance, mapping=mapping) if instance.mapping == AUTOMATIC else instance
        for mapping in subject.mappings
    ]
    parts = subject.parts
    if floor:
        parts, instances = (*parts, subject.floor), [*instances, _floor_instance()]
    assignments = tuple(Assignment(None, each) for each in instances)
    cameras = {"start": subject.camera}
    return Scene(
        instance.material.name, parts, assignments, sky, cameras, orbit(subject.camera, 20)
    )


def widened(camera: Camera, size: tuple[float, float]) -> Camera:
    """A subject's camera, with a lens that keeps its sides in a narrow picture."""
    tangent = math.tan(math.radians(camera.fov / 2)) * min(max(_ASPECT * size[1] / size[0], 1), 4)
    return replace(camera, fov=2 * math.degrees(math.atan(tangent)))


def _standing(piece: _PlacedShape, index: int) -> Part:
    shape, size, (x, z) = piece
    mesh, placement = make_shape(shape, size), np.eye(4)
    placement[:3, 3] = x, -mesh.bounds()[0, 1], z
    return Part(mesh.transformed(placement), index, placement, two_sided=shape == "teapot")


def _framing(parts: Sequence[Part]) -> Camera:
    """Every scene's first view, through a longer lens: far enough to keep the horizon out."""
    view = Orbit.of(framing_camera(parts, north=0.0))
    heading = replace(view.heading, pitch=min(view.heading.pitch, -_LEAST_TILT))
    axes, centre = axes_toward(heading.forward), np.array(view.centre)
    meshes = (part.mesh for part in parts)
    points = np.vstack([it.sampled_positions(it.vertex_count // _MOST_POINTS + 1) for it in meshes])
    slopes = _REACH * math.tan(math.radians(_FOV / 2)) * np.array([_ASPECT, 1.0])
    seen = (points - centre) @ axes.T
    # The nearest that each side of the picture can come; the eye lies where opposite ones meet.
    least, greatest = (
        sign * (sign * seen[:, :2] + seen[:, 2:] * slopes).max(axis=0) for sign in (-1, 1)
    )
    centre += (least + greatest) / 2 @ axes[:2]
    distance = float(((greatest - least) / (2 * slopes)).max())
    return Orbit(tuple(centre), distance or view.distance, heading, _FOV).camera


@cache
def _floor_instance() -> MaterialInstance:
    return MaterialInstance(
        load_material("plain"), settings=(("color", _FLOOR_COLOR), ("roughness", 0.9))
    )
