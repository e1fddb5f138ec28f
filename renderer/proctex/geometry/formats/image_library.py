"""The images of one model: each found and read once, with one warning if that fails."""

import base64
import itertools
import unicodedata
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
        self._listings: dict[tuple[Path, str], dict[str, Path]] = {}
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
        spellings = dict.fromkeys([unquote(bare), bare])
        folders = dict.fromkeys([folder, self._model.parent])
        for spelling, start in itertools.product(spellings, folders):
            if found := lookup.resolve_companion(spelling, start):
                return found
        paths = [PurePosixPath(each.replace("\\", "/")) for each in spellings]
        names = [path.name for path in paths] + [paths[0].stem + each for each in _SUFFIXES]
        # An absolute path from another machine often ends as the copy's does.
        usual = (paths[0].parent.name, "", *_FOLDERS, self._model.stem, f"{self._model.stem}.fbm")
        for name, subfolder, start in itertools.product(names, usual, folders):
            if found := self._listing(start, subfolder).get(_folded(name)):
                return found
        return None

    def _listing(self, start: Path, subfolder: str) -> dict[str, Path]:
        """A folder's files by their folded names. Hundreds of images may be missing."""
        if (start, subfolder) not in self._listings:
            try:
                files = sorted(filter(Path.is_file, lookup.resolve(subfolder, start).iterdir()))
            except (OSError, ValueError):
                files = []
            self._listings[start, subfolder] = {_folded(each.name): each for each in files}
        return self._listings[start, subfolder]

    def _warn_of_missing(self, written: str) -> None:
        remote = lookup.is_remote(written)
        fault = "is left out, as nothing is fetched from a network" if remote else "is missing"
        warn(f"{self._model}: its image {written[:300]!r} {fault}. Put the file beside the model.")


def _folded(name: str) -> str:
    return unicodedata.normalize("NFD", lookup.as_text(name)).casefold()


def data_of_uri(uri: str) -> bytes:
    """The content of a `data:` URI. Raises ValueError if its base64 is damaged."""
    header, _, content = uri.partition(",")
    data = unquote_to_bytes(content)
    return base64.b64decode(data + b"==") if header.endswith("base64") else data
