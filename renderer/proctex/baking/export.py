"""Bakes into a folder: the files of a preset, and a record of how they were made."""

import io
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex import __version__
from proctex.baking.baker import Baker
from proctex.baking.encoding import encode_maps, save_png
from proctex.baking.maps import Maps
from proctex.baking.mosaic import Mosaic
from proctex.baking.presets import PRESETS
from proctex.baking.sample import sample_glb
from proctex.baking.settings import BakeSettings
from proctex.baking.tiles import baked_tiles
from proctex.baking.volume import baked_volume, check_volume
from proctex.errors import choose
from proctex.gl.target import Size
from proctex.output.transaction import FileTransaction, file_transaction
from proctex.scene.writing import plain_value


def export_maps(
    settings: BakeSettings, folder: Path, preset: str = "separate", mosaic: Size | None = None
) -> list[Path]:
    """Returns the files. If anything fails, or a progress listener raises, none is written."""
    preset = choose("preset", preset, PRESETS)
    preview = Mosaic(settings, mosaic) if mosaic else None
    name = settings.instance.material.name
    record = _record(settings) | {"preset": preset, "normal": PRESETS[preset].normal}
    files: dict[str, tuple[str, ...]] = {}
    with file_transaction(folder / f"{name}.json") as transaction, Baker() as baker:
        for maps in baked_tiles(baker, settings, scratch=folder):
            stem = name if settings.variants is None else f"{name}_v{maps.variant}"
            number = "" if settings.frames is None else f"_{maps.frame:05}"
            own = {
                f"{PRESETS[preset].prefix}{stem}_{ending}{number}.png": channels
                for ending, channels in PRESETS[preset].files_for(maps).items()
            }
            encode_maps(maps, own, transaction, folder, f"Writing {stem}{number}")
            if preset == "gltf" and maps.frame == 0:
                _add_sample(transaction, stem, maps, own)
            if preview:
                preview.add(maps)
            files |= own
            record |= _measures(maps)
            del maps  # or it would still be held while the next is made
        if preview:
            picture = io.BytesIO()
            save_png(preview.image(), picture)
            transaction.put(f"{name}_mosaic.png", [picture.getvalue()])
            record["mosaic"] = preview.layout
        transaction.put(f"{name}.json", _json(record | {"files": files}))
        return transaction.commit()


def export_volume(settings: BakeSettings, folder: Path) -> list[Path]:
    check_volume(settings)
    stem = f"{settings.instance.material.name}_volume"
    with file_transaction(folder / f"{stem}.json") as transaction, Baker() as baker:
        volume = baked_volume(baker, settings)
        header = io.BytesIO()
        np.lib.format.write_array_header_1_0(
            header, np.lib.format.header_data_from_array_1_0(volume)
        )
        transaction.put(f"{stem}.npy", _with_slices(header.getvalue(), volume))
        files = {f"{stem}.npy": ["albedo", "opacity"][: volume.shape[3] - 2]}
        record = _record(settings) | {"size": volume.shape[:3], "files": files}
        transaction.put(f"{stem}.json", _json(record))
        return transaction.commit()


def _with_slices(header: bytes, volume: NDArray[np.float32]) -> Iterator[bytes]:
    yield header
    for section in volume:
        yield section.tobytes()


def _add_sample(
    transaction: FileTransaction, stem: str, maps: Maps, files: dict[str, tuple[str, ...]]
) -> None:
    pngs = {
        channels[0]: b"".join(transaction.chunks(file))
        for file, channels in files.items()
        if channels != ("height",)  # glTF has no place for it
    }
    transaction.put(f"{stem}.glb", sample_glb(stem, maps, pngs))


def _record(settings: BakeSettings) -> dict[str, Any]:
    record = {
        "proctex": __version__,
        "material": settings.instance.material.name,
        "seed": settings.instance.seed,
        "parameters": {name: plain_value(it) for name, it in settings.instance.values().items()},
        "size": settings.size,
        "extent": settings.extent,
        "slope": settings.slope,
        "time": settings.time,
    }
    if layers := settings.instance.material.layers:
        record["over"] = [{"use": it.material.name, "where": it.where} for it in layers]
    if settings.variants is not None:
        record["variants"] = settings.variants
    if settings.frames is not None:
        record |= {"frames": settings.frames, "fps": settings.fps}
    return record


def _measures(maps: Maps) -> dict[str, Any]:
    measures = {"height_range": maps.height_range, "seam": round(maps.seam, 2)}
    return measures | ({"emission_strength": maps.emission_strength} if "emission" in maps else {})


def _json(record: dict[str, Any]) -> list[bytes]:
    return [json.dumps(record, indent=2).encode(), b"\n"]
