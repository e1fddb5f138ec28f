"""Cameras, skies and material instances as the lines of a scene file."""

import math
import os
import re
from pathlib import Path

import numpy as np

from proctex.materials.instance import MaterialInstance
from proctex.materials.layering import unlayered
from proctex.materials.material import Material
from proctex.materials.parameter import Value
from proctex.materials.table import Table
from proctex.scene.camera import Camera, Vector
from proctex.scene.sky import Sky
from proctex.support.lookup import as_text
from proctex.support.paths import SHADERS
from proctex.support.srgb import encode_srgb


def camera_as_toml(camera: Camera, name: str = "view") -> str:
    """A [camera.NAME] table, to a thousandth of the distance to its target or a millimetre."""
    digits = max(3, 3 - math.floor(math.log10(math.dist(camera.eye, camera.target))))
    eye, target = ([round(part, digits) for part in end] for end in (camera.eye, camera.target))
    stops = round(camera.exposure, 3)
    return (
        f"[camera.{toml_key(name)}]\n"
        f"eye = {toml_value(eye)}\n"
        f"target = {toml_value(target)}\n"
        f"fov = {toml_value(float(f'{camera.fov:.5g}'))}\n"
    ) + (f"exposure = {toml_value(stops)}\n" if stops else "")


def sky_as_toml(sky: Sky) -> str:
    """The [sky] table, with the keys that its kind of sky has."""
    table: dict[str, object] = {"hour": sky.hour, "clouds": sky.clouds, "haze": sky.haze}
    if sky.color is not None:
        table = {"color": color_as_hex(sky.color), "strength": sky.strength}
    table |= {"north": sky.north, "fill": sky.fill}
    lines = (f"{key} = {toml_value(value)}" for key, value in table.items() if value is not None)
    return "\n".join(["[sky]", *lines])


def color_as_hex(linear: Vector) -> str:
    return "#" + encode_srgb(np.array(linear)).tobytes().hex()


def instance_as_toml(
    instance: MaterialInstance, name: str | None = None, folder: Path = Path()
) -> str:
    """A line for [materials], or without `name` for an [[object]], in a scene file in `folder`."""
    return f"{'material' if name is None else toml_key(name)} = {instance_value(instance, folder)}"


def instance_value(instance: MaterialInstance, folder: Path = Path()) -> str:
    """The material's name, or a table if anything about it is not the default."""
    table = _table_of(instance, folder)
    return toml_value(table if len(table) > 1 else table["use"])


def _table_of(instance: MaterialInstance, folder: Path) -> dict[str, object]:
    instance, layers = unlayered(instance)
    usual = MaterialInstance(instance.material)
    table: dict[str, object] = {"use": material_reference(instance.material, folder)}
    for key in ("mapping", "scale", "rotate", "seed"):
        if getattr(instance, key) != getattr(usual, key):
            table[key] = getattr(instance, key)
    if changed := {key: value for key, value in instance.settings if value != usual.values()[key]}:
        table["set"] = {key: plain_value(value, folder) for key, value in changed.items()}
    if instance.overlay and instance.material.name != "plain":  # which always keeps the file's look
        table["from_file"] = True
    if layers:
        places = ({"where": it.where, "amount": it.amount} for it in layers)
        table["over"] = [
            _table_of(it.instance, folder) | place for it, place in zip(layers, places, strict=True)
        ]
    return table


def material_reference(material: Material, folder: Path) -> str:
    """What a scene file in `folder` calls the material."""
    if material.path.parent == SHADERS / "materials":
        return material.name
    return path_from(folder, material.path)


def plain_value(value: Value, folder: Path = Path()) -> object:
    """A parameter's value as TOML or JSON holds it."""
    return table_reference(value, folder) if isinstance(value, Table) else value


def table_reference(table: Table, folder: Path) -> str:
    return path_from(folder, table.path) if table.path else table.name


def path_from(folder: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path.parent.resolve() / path.name, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def toml_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else toml_value(name)


def toml_value(value: object) -> str:
    if isinstance(value, str):
        return '"' + "".join(map(_escaped, as_text(value))) + '"'
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(float(value) + 0.0).removesuffix(".0")
    if isinstance(value, dict):
        pairs = (f"{toml_key(key)} = {toml_value(each)}" for key, each in value.items())
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    return str(value)


def _escaped(char: str) -> str:
    if char in '"\\':
        return "\\" + char
    if char.isprintable():
        return char
    return f"\\u{ord(char):04X}" if ord(char) <= 0xFFFF else f"\\U{ord(char):08X}"
