"""A scene file's [sky] and [[light]] tables, as a Sky and as lamps."""

from proctex.errors import warn
from proctex.scene.blackbody import blackbody_color
from proctex.scene.camera import Vector
from proctex.scene.document import Document
from proctex.scene.light import Light
from proctex.scene.schema import LightTable, SkyTable
from proctex.scene.sky import Sky
from proctex.support.srgb import decode_srgb


def sky_of(document: Document, table: SkyTable) -> Sky:
    if not table.is_even:
        return Sky(table.hour, table.clouds, table.north, table.haze, fill=table.fill)
    if idle := table.daylight_keys:
        warn(
            f"{document.place('sky', idle[0])}: color makes an even sky, which has no "
            f"{' or '.join(idle)}. Remove {'them' if idle[1:] else 'it'}, or color for daylight."
        )
    color = _linear(table.color or "#ffffff")
    return Sky(Sky.hour, 0.0, table.north, 0.0, color, table.strength, table.fill)


def lights_of(tables: list[LightTable]) -> tuple[Light, ...]:
    """A lamp of no lumens is switched off, and left out."""
    return tuple(
        Light(color=_color_of(table), **table.model_dump(exclude={"color", "kelvin"}))
        for table in tables
        if table.lumens
    )


def _color_of(table: LightTable) -> Vector:
    return blackbody_color(table.kelvin) if table.kelvin else _linear(table.color or "#ffffff")


def _linear(color: str) -> Vector:
    red, green, blue = (decode_srgb(level / 255) for level in bytes.fromhex(color[1:]))
    return red, green, blue
