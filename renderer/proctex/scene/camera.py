"""A point of view."""

from dataclasses import dataclass

from proctex.errors import ProctexError
from proctex.support.checks import is_finite, within

Vector = tuple[float, float, float]

MOST_STOPS = 30

_FARTHEST = 1e15  # well past any scene, and its square still fits a float32


@dataclass(frozen=True)
class Camera:
    """Looks from `eye` at `target`, upright, with a vertical field of view in degrees."""

    eye: Vector
    target: Vector
    fov: float = 55.0
    exposure: float = 0.0  # stops, on top of the automatic exposure

    def __post_init__(self) -> None:
        for name in ("eye", "target"):
            object.__setattr__(self, name, _vector(name, getattr(self, name)))
        if self.eye == self.target:
            raise ProctexError(f"eye and target are both {list(self.eye)}. Move one of them.")
        if not (is_finite(self.fov) and 0 < self.fov < 180):
            raise ProctexError(f"fov is {self.fov!r}. Give degrees above 0 and below 180.")
        object.__setattr__(self, "fov", float(self.fov))
        stops = within("exposure", self.exposure, -MOST_STOPS, MOST_STOPS, "stops")
        object.__setattr__(self, "exposure", stops)


def _vector(name: str, value: Vector) -> Vector:
    try:
        x, y, z = value
    except (TypeError, ValueError):
        raise ProctexError(f"{name} is {value!r}. Give three numbers.") from None
    if not all(is_finite(part) and abs(float(part)) <= _FARTHEST for part in (x, y, z)):
        raise ProctexError(f"{name} is {value!r}. Give three finite numbers, up to {_FARTHEST:g}.")
    return float(x), float(y), float(z)
