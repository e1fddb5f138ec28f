"""The keys of a scene file, and the values each may have."""

import math
from collections.abc import Callable, Iterable
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError

from proctex.errors import ProctexError, choose, unknown
from proctex.geometry.shapes import SHAPES
from proctex.materials.instance import MAPPINGS
from proctex.materials.layering import PLACES
from proctex.materials.parameter import parse_value
from proctex.scene.blackbody import LEAST_KELVIN, MOST_KELVIN
from proctex.scene.camera import MOST_STOPS, Camera
from proctex.scene.clock import as_hours
from proctex.scene.light import LEAST_ANGLE, MOST_LUMENS, Light
from proctex.scene.sky import MOST_HAZE, MOST_RADIANCE, Sky
from proctex.scene.units import UP_AXES, metres_in
from proctex.support.checks import comma_hint

VERSION = 1
LARGEST = 1e12
SMALLEST = 1e-9
LONGEST_SECONDS = 86_400
TERRAIN = "terrain"  # a shape, and the material that it has unless given another


def _checked(check: Callable[[Any], Any]) -> BeforeValidator:
    """A validator from a function that refuses with a ProctexError."""

    def validate(value: object) -> object:
        try:
            return check(value)
        except ProctexError as error:
            raise _refusal(str(error)) from None

    return BeforeValidator(validate)


def _refusal(message: str, key: str | None = None) -> PydanticCustomError:
    return PydanticCustomError("refused", "{message}", {"key": key, "message": message})


def _one_of(kind: str, names: Iterable[str]) -> BeforeValidator:
    return _checked(lambda name: choose(kind, str(name), names))


def _numbers(counts: Iterable[int], wanted: str, repeat: int = 1) -> BeforeValidator:
    """A list of one of these lengths. A lone number stands for `repeat` of itself, if 1 is."""

    def check(value: object) -> object:
        numbers = value if isinstance(value, list) else [value]
        if len(numbers) not in counts:
            hint = comma_hint(numbers) if len(numbers) > min(counts) else ""
            raise ProctexError(f"it is {value!r}. Give {wanted}.{hint}")
        return numbers * repeat if len(numbers) == 1 else numbers

    return _checked(check)


def _not_flat(factor: float) -> float:
    if abs(factor) < SMALLEST:
        raise _refusal(f"it is {factor:g}, which leaves nothing to draw. 1 keeps the size.")
    return factor


def _typed_plainly(name: str) -> str:
    if any(char < " " for char in name):
        raise _refusal(f"it is {name!r}. Write paths with /, or put them in single quotes.")
    return name


def _about_y(value: object) -> object:
    return value if isinstance(value, list) else [0, value, 0]


def _as_rule(value: object) -> object:
    if not isinstance(value, str | dict):
        raise ProctexError(f'it is {value!r}. Give a material, as "brick" or {{ use = "brick" }}.')
    return {"use": value} if isinstance(value, str) else value


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str | dict) else value


def _as_height(value: object) -> object:
    if not isinstance(value, str | dict):
        raise ProctexError(
            f'it is {value!r}. Give a file, as "map.png", or {{ kind = "simplex" }}.'
        )
    return {"map": value} if isinstance(value, str) else value


def _as_gain(value: object) -> object:
    if isinstance(value, bool):
        return None if value else 0.0
    if not isinstance(value, int | float):
        raise ProctexError(
            "give false to switch the model's lights off, or a factor for their brightness. "
            "A lamp of your own is a [[light]]."
        )
    return value


def _as_schedule(value: object) -> object:
    if not isinstance(value, str):
        raise ProctexError('give "always", or "dark" for a lamp that burns from dusk to dawn.')
    return choose("time", value, ("always", "dark"))


Number = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-LARGEST, le=LARGEST)]
Positive = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=SMALLEST, le=LARGEST)]
Seconds = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0.001, le=LONGEST_SECONDS)]
Fov = Annotated[float, Field(strict=True, allow_inf_nan=False, gt=0, lt=180)]
Stops = Annotated[Number, Field(ge=-MOST_STOPS, le=MOST_STOPS)]
Radiance = Annotated[Number, Field(ge=0, le=MOST_RADIANCE)]
Color = Annotated[str, _checked(lambda given: parse_value("it", "color", given))]
Name = Annotated[str, AfterValidator(_typed_plainly)]
Flag = Annotated[bool, Field(strict=True)]
Factor = Annotated[Number, AfterValidator(_not_flat)]
Triple = Annotated[tuple[Number, Number, Number], _numbers([3], "three numbers, as [x, y, z]")]
Controls = Annotated[tuple[Triple, ...], _numbers([4], "four control points, each as [x, y, z]")]
Size = Annotated[tuple[Positive, ...], _numbers([1, 2, 3], "one, two or three lengths")]
Scale = Annotated[tuple[Factor, Factor, Factor], _numbers([1, 3], "a number or [x, y, z]", 3)]
Unit = Annotated[Positive, _checked(lambda u: metres_in(u) if isinstance(u, str) else u)]


class Table(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _has_known_keys(cls, given: object) -> object:
        for key in given if isinstance(given, dict) else ():
            if key not in cls.model_fields:
                raise _refusal(cls._advice(key) or unknown("key", key, cls.model_fields), key)
        return given

    @classmethod
    def _advice(cls, key: str) -> str | None:
        """For a key that is misplaced rather than misspelt."""
        if key in ("version", "ground", "ground_level", "keywords"):
            return "it belongs to the whole scene. Move it to the top, above the first [table]."
        if key == "color":
            return 'a colour is a parameter, as in { use = "plain", set = { color = "#b03020" } }.'
        if key == "exposure":
            return "it belongs to a camera. Move it to a [camera.NAME], or give --exposure."
        if cls is LightTable and key in ("intensity", "strength", "power", "watts", "brightness"):
            return "a lamp's output is given in lumens. A 60 W bulb has about 800."
        if cls is RuleTable and key.isdigit():
            return 'unknown key. Put a name with a dot in quotes, as "Wall.001".'
        return None


Seed = Annotated[int, Field(strict=True, ge=-(2**31), le=2**31 - 1)]


class LayerTable(Table):
    use: Name
    where: Annotated[str, _one_of("place for a layer", PLACES)] = PLACES[0]
    amount: Annotated[Number, Field(ge=0, le=1)] = 0.5
    scale: Positive = 1.0
    seed: Seed = 0
    set: dict[str, Any] = Field(default_factory=dict)


class RuleTable(Table):
    use: Name
    mapping: Annotated[str, _one_of("mapping", MAPPINGS)] | None = None
    scale: Positive = 1.0
    rotate: Number = 0.0
    seed: Seed = 0
    set: dict[str, Any] = Field(default_factory=dict)
    from_file: Flag = False
    over: Annotated[list[Annotated[LayerTable, _checked(_as_rule)]], BeforeValidator(_as_list)] = (
        Field(default_factory=list)
    )


Rule = Annotated[RuleTable, _checked(_as_rule)]


class HeightTable(Table):
    map: Name | None = None
    kind: str = "simplex"
    seed: Annotated[int, Field(strict=True)] = 0
    frequency: Positive = 2.0
    octaves: Annotated[int, Field(strict=True)] = 6
    gain: Number = 0.45
    ridged: Flag = False
    warp: Number = 0.0
    preset: str | None = None
    feed: Number | None = None
    kill: Number | None = None
    anisotropy: Number | None = None
    steps: Annotated[int, Field(strict=True)] | None = None
    hurst: Number | None = None
    gamma: Annotated[Number, Field(ge=0.1, le=10)] = 1.0
    island: Annotated[Number, Field(ge=0, le=1)] = 0.0
    erosion: Annotated[Number, Field(ge=0, le=1)] = 0.0

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        of_noise = self.model_fields_set - {"map", "gamma", "island", "erosion"}
        if self.map is not None and of_noise:
            raise _refusal("it describes a noise, but the heights come from map.", min(of_noise))
        return self


class ObjectTable(Table):
    model: Name | None = None
    shape: Annotated[str, _one_of("shape", [*SHAPES, TERRAIN])] | None = None
    size: Size | None = None
    height: Annotated[HeightTable, _checked(_as_height)] = Field(default_factory=HeightTable)
    resolution: Annotated[int, Field(strict=True, ge=1, le=2048)] = 256
    material: Rule | None = None
    units: Unit | None = None
    up: Annotated[str, _one_of("up axis", UP_AXES)] | None = None
    position: Triple = (0.0, 0.0, 0.0)
    rotation: Annotated[Triple, BeforeValidator(_about_y)] = (0.0, 0.0, 0.0)
    scale: Scale = (1.0, 1.0, 1.0)
    two_sided: Flag = True
    instanced: Flag | None = None
    lights: Annotated[Annotated[Number, Field(ge=0)] | None, _checked(_as_gain)] = None

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        if (self.model is None) == (self.shape is None):
            raise _refusal('give either model = "FILE" or shape = "NAME".')
        if self.model is not None and self.size is not None:
            raise _refusal("only a shape has a size. For a model, give units or scale.", "size")
        if self.model is None and "lights" in self.model_fields_set:
            raise _refusal("only a model brings lights. A lamp is a [[light]].", "lights")
        for key in ("height", "resolution"):
            if key in self.model_fields_set and self.shape != TERRAIN:
                raise _refusal(f"only a terrain has a {key}. Remove it.", key)
        return self

    @property
    def rule(self) -> RuleTable | None:
        """The object's material. A terrain that names none gets crags to suit its size."""
        if self.material or self.shape != TERRAIN:
            return self.material
        crags = min(max(max(self.size or (1.0,)) / 50, 0.1), 500)
        return RuleTable(use=TERRAIN, set={"size": crags})


class SkyTable(Table):
    hour: Annotated[Number, Field(ge=0, le=24), _checked(as_hours)] = Sky.hour
    clouds: Annotated[Number, Field(ge=0, le=1)] = Sky.clouds
    north: Annotated[Number, Field(ge=-360, le=360)] = Sky.north
    haze: Annotated[Number, Field(ge=0, le=MOST_HAZE)] = Sky.haze
    color: Color | None = None
    strength: Radiance = Sky.strength
    fill: Radiance | None = None

    @model_validator(mode="after")
    def _is_one_sky(self) -> Self:
        if self.color is None and self.is_even and self.daylight_keys:
            raise _refusal(
                f"it is the radiance of an even sky, but {self.daylight_keys[0]} asks for "
                "daylight. Remove one. For a brighter or darker picture, give a camera's exposure.",
                "strength",
            )
        return self

    @property
    def is_even(self) -> bool:
        return bool({"color", "strength"} & self.model_fields_set)

    @property
    def daylight_keys(self) -> list[str]:
        """The keys given that ask for what an even sky lacks. `clouds = 0` asks for nothing."""
        given = (key for key in ("hour", "clouds", "haze") if key in self.model_fields_set)
        return [key for key in given if key == "hour" or getattr(self, key)]


class LightTable(Table):
    kind: Annotated[str, _one_of("kind", ("point", "spot"))] = Light.kind
    position: Triple
    color: Color | None = None
    kelvin: Annotated[Number, Field(ge=LEAST_KELVIN, le=MOST_KELVIN)] | None = None
    lumens: Annotated[Number, Field(ge=0, le=MOST_LUMENS)] = Light.lumens
    on: Annotated[str, _checked(_as_schedule)] = Light.on
    radius: Annotated[Number, Field(ge=0, le=100)] = Light.radius
    target: Triple | None = None
    angle: Annotated[Number, Field(ge=LEAST_ANGLE, le=180)] = Light.angle
    softness: Annotated[Number, Field(ge=0, le=1)] = Light.softness

    @model_validator(mode="after")
    def _is_one_lamp(self) -> Self:
        if self.color is not None and self.kelvin is not None:
            raise _refusal("give either color or kelvin, not both.", "kelvin")
        if self.color == "#000000":
            raise _refusal("a black lamp gives no light. To dim one, lower its lumens.", "color")
        for key in ("target", "angle", "softness"):
            if key in self.model_fields_set and self.kind != "spot":
                raise _refusal('it is only for a spot. Say kind = "spot", or remove it.', key)
        if self.target is not None and math.dist(self.target, self.position) < SMALLEST:
            raise _refusal("it is where the lamp is. Give the point that it shines at.", "target")
        return self


class CameraTable(Table):
    eye: Triple
    target: Triple
    fov: Fov = Camera.fov
    exposure: Stops = Camera.exposure


class SegmentTable(Table):
    seconds: Seconds
    eye: Controls
    target: Controls
    fov: Annotated[tuple[Fov, ...], _numbers([1, 2], "degrees, or [start, end]")] | None = None
    exposure: Annotated[tuple[Stops, ...], _numbers([1, 2], "stops, or [start, end]")] | None = None


class TourTable(Table):
    segment: list[SegmentTable] = Field(default_factory=list)
    through: list[str] | None = None
    seconds: Seconds | None = None

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if self.segment and self.through is not None:
            raise _refusal("give either through or [[tour.segment]], not both.", "through")
        if self.segment and self.seconds is not None:
            raise _refusal("each segment has its own seconds. Remove this one.", "seconds")
        if self.through is not None and len(self.through) < 2:
            raise _refusal("name two cameras or more.", "through")
        return self


class SceneTable(Table):
    version: Annotated[int, Field(strict=True, ge=1)] = VERSION
    ground: Rule | None = None
    ground_level: Number | None = None
    keywords: Flag = True
    object: list[ObjectTable] = Field(default_factory=list)
    materials: dict[str, Rule] = Field(default_factory=dict)
    sky: SkyTable = Field(default_factory=SkyTable)
    light: list[LightTable] = Field(default_factory=list)
    camera: dict[str, CameraTable] = Field(default_factory=dict)
    tour: TourTable = Field(default_factory=TourTable)
