"""A texture statement of an MTL file: its options and the name of its image."""

import re
from pathlib import Path

from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.texture_maps import placement
from proctex.geometry.textures import Texture

_NUMBER = r"\s+[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?(?!\S)"
_OPTION = re.compile(
    rf"(?<!\S)-(?:(s|o|t|mm)((?:{_NUMBER}){{1,3}})|(bm|boost|texres)({_NUMBER})"
    r"|(clamp|blendu|blendv|cc|imfchan|type|colorspace)(\s+\S+))",
    re.IGNORECASE,
)


class MapStatement:
    def __init__(self, rest: str) -> None:
        # A comment starts after the name's suffix. Any earlier # is part of the name.
        rest = re.sub(r"(^|\.[a-zA-Z]\w\w\w?\b[^#]*?)\s#.*", r"\1", rest, count=1)
        self._options: dict[str, list[str]] = {}
        for option in _OPTION.finditer(rest):
            name, words = (each.lower() for each in option.groups() if each)
            self._options[name] = words.replace(",", ".").split()
        self._file = _OPTION.sub("", rest).strip().strip('"')

    def numbers(self, option: str, *defaults: float) -> list[float]:
        given = list(map(float, self._options.get(option, [])))
        return [*given, *defaults[len(given) :]]

    def texture(self, images: ImageLibrary, folder: Path) -> Texture | None:
        # Blender writes a lone dot for an image that was never saved.
        image = images.file(self._file, folder) if self._file.strip("./\\") else None
        if image is None:
            return None
        channel = {"g": 1, "b": 2, "m": 3}.get(self._options.get("imfchan", [""])[0], 0)
        return Texture(
            image,
            placement(self.numbers("s", 1, 1), self.numbers("o", 0, 0)),
            ("clamp", "clamp") if self._options.get("clamp") == ["on"] else ("repeat", "repeat"),
            channel=channel,
        )
