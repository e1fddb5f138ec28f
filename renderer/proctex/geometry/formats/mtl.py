"""The material libraries of an OBJ file. They only tint the model, so damage is passed over."""

import math
import re
import unicodedata
from dataclasses import dataclass, replace
from pathlib import Path

from proctex.errors import ProctexError, warn
from proctex.geometry.formats import material_values
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.mtl_maps import MapStatement
from proctex.geometry.formats.texture_maps import TextureSlots
from proctex.geometry.model_material import ModelMaterial
from proctex.geometry.textures import Texture
from proctex.support import lookup, text

_MAPS = {
    "color": "map_kd",
    "opacity": "map_d map_tr map_opacity",
    "roughness": "map_pr",
    "gloss": "map_ns",
    "metallic": "map_pm",
    "emission": "map_ke map_emissive",
    "occlusion": "map_ao",
    "normal": "norm map_norm map_kn map_normal",
    "bump": "map_bump bump disp map_disp",
}
_BLENDER_MAPS = {"roughness": "map_pr map_ns", "gloss": "", "metallic": "map_pm map_refl refl"}
# In these tools an image replaces the colour, which they write as Kd all the same.
_REPLACING = re.compile("blender|sketchup|3ds max|maya|cinema 4d|rhino", re.IGNORECASE)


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


def _loosely(name: str) -> str:
    """A key under which spellings meet that exporters treat as one."""
    return "\n" + re.sub(r"[\s_]+", "_", unicodedata.normalize("NFC", name).casefold())


@dataclass(frozen=True)
class _Entry:
    statements: dict[str, str]
    folder: Path
    tool: str  # the comments in which an exporter names itself
    from_blender: bool

    def numbers(self, keyword: str) -> list[float]:
        words = self.statements.get(keyword, "").partition("#")[0].replace(",", ".").split()
        try:
            return [float(word) for word in words]
        except ValueError:
            return []

    def number(self, keyword: str) -> float | None:
        return next(iter(self.numbers(keyword)), None)

    def color(self, keyword: str) -> list[float]:
        return (self.numbers(keyword) * 3)[:3]  # a single number is a grey


class Library:
    """The materials of a model's MTL files. Only those that are asked for read their images."""

    def __init__(
        self, paths: list[Path], model_encoding: str, images: ImageLibrary, model_head: str
    ) -> None:
        self._images = images
        self._entries: dict[str, _Entry] = {}
        for path in paths:
            self._read(path, model_encoding, model_head)

    def material(self, name: str) -> ModelMaterial:
        entry = self._entries.get(material_values.clean_name(name) or "") or self._entries.get(
            _loosely(name)
        )
        if entry is None:
            return material_values.material(name)
        return self._maps(entry).applied(
            _values(name, entry), tints=not _REPLACING.search(entry.tool)
        )

    def _read(self, path: Path, model_encoding: str, model_head: str) -> None:
        try:
            data = text.read_bytes(path)
        except ProctexError as error:
            warn(str(error))
            return
        encoding = text.encoding_of(data)
        if encoding.startswith("cp") and model_encoding.startswith("cp"):
            encoding = model_encoding  # two guesses might differ, and the names have to match
        content = text.decode(data, encoding)

        found: dict[str, dict[str, str]] = {}
        statements: dict[str, str] = {}
        for keyword, rest in re.findall(r"(?m)^[^\S\n]*(\w+)(.*)", content):
            if keyword.lower() == "newmtl":
                statements = found.setdefault(material_values.clean_name(rest) or "", {})
            else:
                statements[keyword.lower()] = rest
        if not found:
            warn(
                f"{path}: it has no `newmtl`, so materials are known by name alone. "
                "Export it again."
            )
        comments = [re.findall(r"#.*", head[:1000])[:2] for head in (content, model_head)]
        tool, from_blender = (
            " ".join(comments[0] + comments[1]),
            "Blender" in "".join(comments[0][:1]),
        )
        entries = {
            name: _Entry(each, path.parent, tool, from_blender)
            for name, each in found.items()
            if name
        }
        self._entries |= {_loosely(name): each for name, each in entries.items()} | entries

    def _maps(self, entry: _Entry) -> TextureSlots:
        keywords = _MAPS | (_BLENDER_MAPS if entry.from_blender else {})
        textures: dict[str, Texture | None] = {}
        bump_scale = 1.0
        for slot, spellings in keywords.items():
            for keyword in [each for each in spellings.split() if each in entry.statements][:1]:
                if slot == "bump" and textures.get("normal"):
                    continue
                statement = MapStatement(entry.statements[keyword])
                textures[slot] = statement.texture(self._images, entry.folder)
                if slot in ("normal", "bump"):
                    bump_scale = statement.numbers("bm", 1)[0]
        emitted = entry.color("ke") if textures.get("emission", True) else []
        emitted = emitted if entry.from_blender else material_values.linear_light(emitted)
        return replace(TextureSlots(bump_scale=bump_scale, emitted=emitted), **textures)  # type: ignore[arg-type]


def _values(name: str, entry: _Entry) -> ModelMaterial:
    color = entry.color("kd")
    if "map_kd" in entry.statements and set(color) in ({0}, {1}):
        color = []  # the image holds the colour, even if it is missing
    opacity, clearness = entry.number("d"), entry.number("tr")
    if opacity is None and clearness is not None:
        opacity = 1 - clearness

    roughness, exponent = entry.number("pr"), entry.number("ns")
    if roughness is None and entry.from_blender and exponent is not None and exponent >= 0:
        roughness = 1 - math.sqrt(exponent / 1000)
    elif roughness is None and any(entry.numbers("ks")):
        roughness = material_values.phong_roughness(exponent)
    own = material_values.material(
        name,
        color if entry.from_blender else material_values.linear(color),
        material_values.visible(opacity),
        roughness,
        entry.number("pm"),
    )
    tool = "Maya" if name == "initialShadingGroup" else entry.tool
    return replace(own, exporter_default=material_values.is_default_grey(color, tool))
