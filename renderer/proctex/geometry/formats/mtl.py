"""The material libraries of an OBJ file. They only tint the model, so damage is passed over."""

import math
import re
import unicodedata
from pathlib import Path

from proctex.errors import ProctexError, warn
from proctex.geometry.formats import material_values
from proctex.geometry.primitives import ModelMaterial
from proctex.support import lookup, text


def find(model: Path, statements: list[str]) -> list[Path]:
    """The files that `mtllib` statements name: each one name with blanks in it, or several."""
    found, missing = [], []
    for statement in dict.fromkeys(filter(None, statements)):
        whole = lookup.resolve_companion(statement.strip('"'), model.parent)
        words = [word.strip('"') for word in re.findall(r'"[^"]+"|\S+', statement)]
        paths = [whole] if whole else [lookup.resolve_companion(w, model.parent) for w in words]
        found += [path for path in paths if path]
        if not any(paths):
            missing.append(statement)
    # People rename both files, and the OBJ goes on naming the old one.
    if not found and (namesake := lookup.resolve_companion(f"{model.stem}.mtl", model.parent)):
        return [namesake]
    if missing:
        warn(
            f"{model}: its material library {missing[0]!r} is missing, so materials are known by "
            "name alone. Put it beside the model to use its colours."
        )
    return list(dict.fromkeys(found))


def loosely(name: str) -> str:
    """A key under which spellings meet that exporters treat as one."""
    return "\n" + re.sub(r"[\s_]+", "_", unicodedata.normalize("NFC", name).casefold())


def read(path: Path, model_encoding: str) -> dict[str, ModelMaterial]:
    """The materials in a library, by their names and by `loosely` of their names."""
    try:
        data = text.read_bytes(path)
    except ProctexError as error:
        warn(str(error))
        return {}
    encoding = text.encoding_of(data)
    if encoding.startswith("cp") and model_encoding.startswith("cp"):
        encoding = model_encoding  # two guesses might differ, and the names have to match
    content = text.decode(data, encoding)

    entries: dict[str, dict[str, str]] = {}
    statements: dict[str, str] = {}
    for keyword, rest in re.findall(r"(?m)^[ \t]*(\w+)(.*)", content):
        if keyword.lower() == "newmtl":
            statements = entries.setdefault(rest.strip(), {})
        else:
            statements[keyword.lower()] = rest
    if not entries:
        warn(f"{path}: it has no `newmtl`, so materials are known by name alone. Export it again.")
    from_blender = "Blender" in content.partition("\n")[0]
    materials = [_material(name, each, from_blender) for name, each in entries.items()]
    by_name = {each.name: each for each in materials if each.name}
    return {loosely(name): each for name, each in by_name.items()} | by_name


def _material(name: str, statements: dict[str, str], from_blender: bool) -> ModelMaterial:
    def numbers(keyword: str) -> list[float]:
        words = statements.get(keyword, "").partition("#")[0].replace(",", ".").split()
        try:
            return [float(word) for word in words]
        except ValueError:
            return []

    def number(keyword: str) -> float | None:
        return next(iter(numbers(keyword)), None)

    color = (numbers("kd") * 3)[:3]  # a single number is a grey
    if "map_kd" in statements and set(color) in ({0}, {1}):
        color = []  # the image holds the colour
    opacity, clearness = number("d"), number("tr")
    if opacity is None and clearness is not None:
        opacity = 1 - clearness

    roughness, exponent = number("pr"), number("ns")
    if roughness is None and from_blender and exponent is not None and exponent >= 0:
        roughness = 1 - math.sqrt(exponent / 1000)
    elif roughness is None and any(numbers("ks")):
        roughness = material_values.phong_roughness(exponent)
    return material_values.material(
        name,
        color if from_blender else material_values.linear(color),
        material_values.visible(opacity),
        roughness,
        number("pm"),
    )
