"""The time of day and the weather."""

import math
from dataclasses import dataclass

from proctex.scene.camera import Vector
from proctex.support.checks import within

# Central Europe in late spring: the sun is up from about 4:30 to 19:30, solar time.
_LATITUDE = math.radians(49.2)
_DECLINATION = math.radians(18.0)
_LIGHTING_UP = math.radians(1.0)  # the height of the sun
_DARK_STUDIO = 0.02
MOST_HAZE = 1e6
MOST_RADIANCE = 1000


@dataclass(frozen=True)
class Sky:
    hour: float = 15.0  # solar time
    clouds: float = 0.35  # 0 is clear, 1 overcast
    north: float = 0.0  # degrees from -Z to north, clockwise from above
    haze: float = 1.0  # 1 is the usual air, and 0 has none
    color: Vector | None = None  # linear light: an even sky all round, in place of daylight
    strength: float = 1.0  # the radiance of that even sky
    fill: float | None = None  # even light added everywhere; None adds it only in an unlit room

    def __post_init__(self) -> None:
        for name, low, high in (("hour", 0, 24), ("clouds", 0, 1), ("north", -360, 360)):
            within(name, getattr(self, name), low, high)
        within("haze", self.haze, 0, MOST_HAZE)
        within("strength", self.strength, 0, MOST_RADIANCE)
        if self.fill is not None:
            within("fill", self.fill, 0, MOST_RADIANCE)

    @property
    def is_dark(self) -> bool:
        """Whether lamps that burn from dusk to dawn are on."""
        if self.color is not None:
            return self.strength * max(self.color) < _DARK_STUDIO
        return self.sun_direction()[1] < math.sin(_LIGHTING_UP)

    def sun_direction(self) -> Vector:
        """The unit vector toward the sun."""
        past_noon = math.radians(15.0 * (self.hour - 12.0))
        on_meridian = math.cos(_DECLINATION) * math.cos(past_noon)
        up = math.sin(_LATITUDE) * math.sin(_DECLINATION) + math.cos(_LATITUDE) * on_meridian
        south = math.sin(_LATITUDE) * on_meridian - math.cos(_LATITUDE) * math.sin(_DECLINATION)
        east = -math.cos(_DECLINATION) * math.sin(past_noon)
        cos, sin = math.cos(math.radians(self.north)), math.sin(math.radians(self.north))
        return east * cos - south * sin, up, east * sin + south * cos
