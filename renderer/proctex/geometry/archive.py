"""A model in a ZIP archive: which member it is, and a temporary folder to read it from."""

import errno
import os
import re
import sys
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from proctex.errors import ProctexError, warn
from proctex.geometry.formats import unread
from proctex.geometry.formats.zip_archive import Member, ZipArchive
from proctex.geometry.images import Image
from proctex.geometry.model_material import ModelMaterial
from proctex.geometry.primitives import ARCHIVE_SUFFIXES, ModelError, listed
from proctex.support import text

_DEEPEST = 32  # folders in folders
# On Windows these would name a drive, a stream or a device.
_NOT_ON_WINDOWS = re.compile(r'(?i)[:<>"|?*]|^(?=(con|prn|aux|nul|com\d|lpt\d) *(\.|$))')


@dataclass(frozen=True)
class Unpacked:
    archive: Path
    root: Path

    def shown(self, message: str) -> str:
        """The message with the archive in the place of the temporary folder."""
        return message.replace(str(self.root), str(self.archive))

    def with_image_names(self, materials: Sequence[ModelMaterial]) -> list[ModelMaterial]:
        """Images are decoded, and may warn, long after the folder is gone."""
        renamed = cache(lambda image: Image(self.shown(image.name), image.data))
        return [
            replace(own, **{k: replace(v, image=renamed(v.image)) for k, v in own.textures.items()})  # type: ignore[arg-type]
            for own in materials
        ]


@contextmanager
def unpacked(path: Path, suffixes: Sequence[str]) -> Iterator[tuple[Path, Unpacked]]:
    """The model's temporary path. `suffixes` are those of models, the best format first."""
    try:
        folder = tempfile.TemporaryDirectory(prefix="proctex-", ignore_cleanup_errors=True)
    except OSError as error:
        raise _no_room(error) from None
    caught: list[warnings.WarningMessage] = []
    with folder:
        # One level down, so that a search of "../textures" stays in our own folder.
        place = Unpacked(path, Path(folder.name, "archive"))
        model = _unpack(ZipArchive(path), path, place.root, suffixes)
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                yield model, place
        except ProctexError as error:
            raise ProctexError(place.shown(str(error))) from None
        finally:
            for each in caught:
                warnings.warn(place.shown(str(each.message)), each.category, stacklevel=3)


def _unpack(
    archive: ZipArchive, path: Path, root: Path, suffixes: Sequence[str], may_nest: bool = True
) -> Path:
    models = [each for each in archive.members if each.suffix in suffixes]
    if not models and may_nest:  # Sketchfab wraps the author's own archive in another
        models = [each for each in archive.members if each.suffix in ARCHIVE_SUFFIXES]
    if not models:
        raise _no_model(archive, suffixes)
    chosen = _named_by_manifest(archive, models) or _best(models, path, suffixes)
    unneeded = {*suffixes, *ARCHIVE_SUFFIXES, *unread.SUFFIXES}
    companions = [each for each in archive.members if each.suffix not in unneeded]
    archive.check_room(sum(each.info.file_size for each in (chosen, *companions)))

    model = _write(archive, chosen, root)
    for member in companions:
        with suppress(_BadNameError):  # if the model needs the file, it warns of it
            written = _write(archive, member, root)
            # The model may spell the name in any code page, and looks beside itself.
            for spelling in member.spellings if len(member.spellings) > 1 else ():
                with suppress(OSError, ValueError):
                    os.link(written, _target(model.parent, PurePosixPath(spelling.name)))
    if chosen.suffix in ARCHIVE_SUFFIXES:
        return _unpack(ZipArchive(model, archive), path, model.parent, suffixes, may_nest=False)
    return model


def _named_by_manifest(archive: ZipArchive, models: list[Member]) -> Member | None:
    """The <dae_root> of a ZAE archive, which is a URI and may end in a fragment."""
    for manifest in (each for each in archive.members if each.path.name.lower() == "manifest.xml"):
        content = text.decode(archive.read(manifest)[: 1 << 16])
        if found := re.search(r"<dae_root[^<>]*>([^<#]+)", content):
            written = unquote(found[1].strip()).replace("\\", "/").replace("&amp;", "&")
            wanted = str(manifest.path.parent / written.lstrip("/")).casefold()
            for member in models:
                if wanted in (str(each).casefold() for each in member.spellings):
                    return member
    return None


def _best(models: list[Member], path: Path, suffixes: Sequence[str]) -> Member:
    order, stem = [*suffixes, *ARCHIVE_SUFFIXES], path.stem.casefold()
    best, *others = sorted(
        models,
        key=lambda each: (
            each.path.stem.casefold() != stem,
            order.index(each.suffix),
            -each.info.file_size,
            each.path,
        ),
    )
    if others:
        warn(
            f"{path}: it holds {len(models)} models. {str(best.path)!r} is drawn, and not "
            f"{listed(str(each.path) for each in others)}. Unpack it to draw another."
        )
    return best


def _no_model(archive: ZipArchive, suffixes: Sequence[str]) -> ModelError:
    for member in archive.members:
        if member.suffix in unread.SUFFIXES:
            return unread.refusal(member.suffix, f"{str(member.path)!r} in it")
    names = listed(str(each.path) for each in archive.members)
    return ModelError(
        f"it holds no model, only {names}" if names else "it holds no files",
        f"A model's name ends in {', '.join(sorted(suffixes))}.",
    )


class _BadNameError(ModelError):
    """The file system refuses a member's name: too long, or that of a folder too."""


def _target(root: Path, member: PurePosixPath) -> Path:
    steps = [_NOT_ON_WINDOWS.sub("_", each) if os.name == "nt" else each for each in member.parts]
    # As UTF-8 where the locale has no such letters, which is how the readers will look for it.
    is_ascii = sys.getfilesystemencoding() == "ascii"
    return root.joinpath(*(os.fsdecode(each.encode()) if is_ascii else each for each in steps))


def _write(archive: ZipArchive, member: Member, root: Path) -> Path:
    target = _target(root, member.path)
    try:
        if len(member.path.parts) > _DEEPEST:
            raise ValueError
        target.parent.mkdir(parents=True, exist_ok=True)
        with target.open("wb") as file:
            file.writelines(archive.chunks(member))
    except (OSError, ValueError) as error:
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise _no_room(error) from None
        fault = f"no file can have the name {str(member.path)[:200]!r}"
        raise _BadNameError(fault, "Rename it in the archive.") from None
    return target


def _no_room(error: OSError) -> ModelError:
    remedy = "Check that the folder for temporary files is writable and has room."
    return ModelError(f"it cannot be unpacked: {error.strerror}", remedy)
