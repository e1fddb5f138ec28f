"""Guesses whether Y or Z is up, by logistic regression on signs of a model's shape and place."""

import re
from dataclasses import dataclass

import numpy as np

from proctex.geometry.mesh import bounds_of
from proctex.geometry.model import Model
from proctex.scene.surface_sample import SurfaceSample, sample_surface
from proctex.scene.up_signs import SampledShape
from proctex.support import text

# Log odds for each unit of a sign. `python -m benchmarks.orientation --fit` prints them.
WEIGHTS = {
    "rests on zero": 1.7,
    "starts near zero": 1.5,
    "share below zero": -2.2,
    "far from zero": -1.0,
    "wide support": 2.0,
    "balanced": 0.5,
    "level faces": 1.5,
    "all level or plumb": 1.2,
    "a seat or a floor": 0.6,
    "repeated slabs": 1.2,
    "slopes at the top": 0.6,
    "a height field": 3.3,
    "top mirrors bottom": -1.2,
    "turned on a lathe": 0.8,
    "one storey high": 0.9,
    "flat": -1.1,
}
# These are set by judgement, in log odds too.
_NAMES = 4.0
_EXPORTER = 1.0
_CUSTOM = 0.8  # most files keep to their format's usual axis
_DOUBT = (-0.6, 2.5)  # the evidence for the other axis that settles nothing

_BOX = 12  # triangles: a box or a pyramid has no wrong way up
_SKETCH = 64  # triangles: a few boxes or cards are turned only on strong evidence
_LEVEL_NAMES = re.compile(
    r"floor|ceiling|roof|ground|terrain|grass|lawn|road|paving|water|carpet"
    r"|podlah|strop|st[rř]ech|ter[eé]n|tr[aá]v[an]|dla[zž]b|boden|decke|dach|rasen",
    re.IGNORECASE,
)
_PLUMB_NAMES = re.compile(
    r"wall|fa[cç]ade|window|door|glazing|st[eě]n[ay]|fas[aá]d|okn[oa]|dve[rř]|wand|fassade|fenster",
    re.IGNORECASE,
)
# The axis that each program's OBJ files have unless its user says otherwise.
_EXPORTERS = {
    "y": re.compile(rb"(?im)^#.*(blender|3ds max|sketchup|cinema 4d|uses centimeters as units)"),
    "z": re.compile(rb"(?im)^#.*(rhino|freecad|openscad|ifcopenshell|cloudcompare|agisoft|pix4d)"),
}


@dataclass(frozen=True)
class UpGuess:
    axis: str
    sure: bool = True


def other_axis(axis: str) -> str:
    return "z" if axis == "y" else "y"


def guess_up(model: Model) -> UpGuess:
    """The declared axis, or else the one of Y and Z that the model seems to stand on."""
    usual, triangles = UpGuess(model.up), sum(mesh.triangle_count for _, mesh in model.pieces)
    if model.up_is_known or triangles <= _BOX:
        return usual
    sample, bounds = sample_surface(model.pieces), bounds_of(mesh for _, mesh in model.pieces)
    span = bounds[1] - bounds[0]
    if span.min() <= 1e-6 * span.max() or not sample.areas.any():
        return usual
    shape = SampledShape(sample, bounds)
    if shape.is_round():
        return usual

    y, z = shape.signs(1), shape.signs(2)
    for_z = sum(weight * (z[sign] - y[sign]) for sign, weight in WEIGHTS.items())
    for_z += _NAMES * _names_for_z(model, sample) + _EXPORTER * _exporter_for_z(model)
    evidence = for_z if model.up == "y" else -for_z

    sure = not _DOUBT[0] < evidence < _DOUBT[1]
    if triangles < _SKETCH and (not sure or shape.openness().max() > 0.5):
        return usual
    has_no_top = min(shape.symmetry(1), shape.symmetry(2)) > 0.9
    is_a_crate = span[1:].min() > 0.8 * span[1:].max() and evidence <= _CUSTOM
    if has_no_top and (is_a_crate or _is_a_wheel(y, z)):
        return usual
    return UpGuess(other_axis(model.up) if evidence > _CUSTOM else model.up, sure)


def _is_a_wheel(y: dict[str, float], z: dict[str, float]) -> bool:
    """Round about one axis, and placed alike on both: it may as well roll as lie."""
    return (
        max(y["turned on a lathe"], z["turned on a lathe"]) > 0.8
        and min(y["all level or plumb"], z["all level or plumb"]) < 0.5
        and y["starts near zero"] == z["starts near zero"]
    )


def _names_for_z(model: Model, sample: SurfaceSample) -> float:
    """From -1 to 1: floors and roofs face up, and walls, doors and windows do not."""
    lead = 0.0
    for pattern, sign in ((_LEVEL_NAMES, 1), (_PLUMB_NAMES, -1)):
        named = np.array([bool(pattern.search(own.name or "")) for own, _ in model.pieces])
        areas = sample.areas * named[sample.pieces]
        _, along_y, along_z = areas @ sample.normals**2 / (areas.sum() or 1.0)
        lead += sign * (along_z - along_y)
    return float(np.clip(lead, -1, 1))


def _exporter_for_z(model: Model) -> int:
    if not model.files or model.files[0].suffix.lower() != ".obj":
        return 0
    head = text.read_bytes(model.files[0], most=400)
    return bool(_EXPORTERS["z"].search(head)) - bool(_EXPORTERS["y"].search(head))
