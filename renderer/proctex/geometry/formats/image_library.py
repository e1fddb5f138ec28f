"""The images of one model: each found and read once, with one warning if that fails."""

import base64
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import TypeVar
from urllib.parse import unquote, unquote_to_bytes

from proctex.errors import ProctexError, warn
from proctex.geometry.images import Image
from proctex.support import lookup, text

T = TypeVar("T")

_FOLDERS = ("textures", "texture", "tex", "images", "maps", "../textures")
_SUFFIXES = (".png", ".jpg", ".jpeg", ".tga")


class ImageLibrary:
    def __init__(self, model: Path) -> None:
        self.files: list[Path] = []
        self._model = model
        self._by_spelling: dict[tuple[str, Path], Image | None] = {}
        self._by_file: dict[Path, Image | None] = {}
        self._by_content: dict[Image, Image] = {}

    def embedded(self, name: str, data: bytes) -> Image | None:
        return self._checked(Image(f"{self._model}: {name}", data))

    def encoded(self, name: str, decode: Callable[[T], bytes], content: T) -> Image | None:
        """An image that is embedded as text."""
        try:
            data = decode(content)
        except ValueError:
            data = b""  # which gets the warning of any damaged image
        return self.embedded(name, data)

    def at_uri(self, name: str, uri: str) -> Image | None:
        return self.encoded(name, data_of_uri, uri) if uri.startswith("data:") else self.file(uri)

    def file(self, written: str, folder: Path | None = None) -> Image | None:
        """The image at a path or URI that stands in a file in `folder`, or in the model."""
        key = (written, folder or self._model.parent)
        if key not in self._by_spelling:
            path = self._find(*key)
            if path is None:
                self._warn_of_missing(written)
            elif path not in self._by_file:
                self._by_file[path] = self._read(path)
            self._by_spelling[key] = self._by_file[path] if path else None
        return self._by_spelling[key]

    def _read(self, path: Path) -> Image | None:
        self.files.append(path)
        try:
            return self._checked(Image(str(path), text.read_bytes(path)))
        except ProctexError as error:
            warn(f"{error} The image is left out.")
            return None

    def _checked(self, image: Image) -> Image | None:
        image = self._by_content.setdefault(image, image)
        return image if image.size else None

    def _find(self, written: str, folder: Path) -> Path | None:
        """At its path, beside the model, in the usual folders, or converted to another format."""
        bare = written.removeprefix("file://") if written.startswith("file:///") else written
        spellings = list(dict.fromkeys([unquote(bare), bare]))
        folders = list(dict.fromkeys([folder, self._model.parent]))
        paths = [PurePosixPath(each.replace("\\", "/")) for each in spellings]
        # An absolute path from another machine often ends as the copy's does.
        spellings += ["/".join(path.parts[-2:]) for path in paths if len(path.parts) > 2]
        usual = (*_FOLDERS, self._model.stem, f"{self._model.stem}.fbm")
        spellings += [f"{each}/{path.name}" for each in usual for path in paths]
        for suffix in _SUFFIXES:
            spellings += [
                f"{each}/{paths[0].stem}{suffix}"
                for each in (paths[0].parent.name or ".", "textures")
            ]
        found = (lookup.resolve_companion(each, at) for each in spellings for at in folders)
        return next(filter(None, found), None)

    def _warn_of_missing(self, written: str) -> None:
        remote = lookup.is_remote(written)
        fault = "is left out, as nothing is fetched from a network" if remote else "is missing"
        warn(f"{self._model}: its image {written[:300]!r} {fault}. Put the file beside the model.")


def data_of_uri(uri: str) -> bytes:
    """The content of a `data:` URI. Raises ValueError if its base64 is damaged."""
    header, _, content = uri.partition(",")
    data = unquote_to_bytes(content)
    return base64.b64decode(data + b"==") if header.endswith("base64") else data
