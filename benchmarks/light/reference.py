"""Traces a scene with Mitsuba, and keeps the picture on disk."""

import hashlib
import sys
import time
from dataclasses import dataclass
from functools import cache
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from benchmarks.light.conversion import Plugin
from benchmarks.light.error import Picture, block_errors, median_and_90th
from benchmarks.peers import python_module
from proctex.output.atomic import replacing
from proctex.support.paths import cache_folder

MITSUBA = ("mitsuba==3.9.1", "drjit==1.5.0")
_SAMPLES_A_PASS = 16
_QUIET = 0.02  # tracing stops once nine blocks in ten have less noise


@dataclass(frozen=True, eq=False)
class Reference:
    halves: Picture  # (2, height, width, 3), traced with different seeds
    samples: int  # a pixel, in both together

    @property
    def picture(self) -> Picture:
        return np.asarray(self.halves.mean(axis=0))

    def noise(self, counted: NDArray[np.bool_]) -> tuple[float, float]:
        """Half the halves' difference, which has the variance of their mean."""
        return median_and_90th(block_errors(self.halves[0], self.picture, counted)[counted])


def reference_of(plugins: list[Plugin], counted: NDArray[np.bool_], seconds: float) -> Reference:
    hasher = hashlib.sha256()
    _feed(hasher, (MITSUBA, _QUIET, seconds, plugins))
    path = cache_folder() / "references" / f"{hasher.hexdigest()[:32]}.npz"
    if not path.exists():
        print(f"tracing, for up to {seconds:g} s", file=sys.stderr)
        traced = _trace(plugins, counted, seconds)
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as partial, partial.open("wb") as file:
            np.savez(file, halves=traced.halves, samples=traced.samples)
    with np.load(path) as kept:
        return Reference(kept["halves"], int(kept["samples"]))


def _trace(plugins: list[Plugin], counted: NDArray[np.bool_], seconds: float) -> Reference:
    mitsuba = _mitsuba()
    named = {f"plugin_{index}": _loaded(each) for index, each in enumerate(plugins)}
    scene, end = mitsuba.load_dict({"type": "scene", **named}), time.monotonic() + seconds
    total: Any = 0.0
    passes = 0
    while True:
        seeds = (2 * passes, 2 * passes + 1)
        total += np.array([mitsuba.render(scene, spp=_SAMPLES_A_PASS, seed=each) for each in seeds])
        passes += 1
        reference = Reference(total / passes, 2 * passes * _SAMPLES_A_PASS)
        if time.monotonic() > end or (passes > 1 and reference.noise(counted)[1] < _QUIET):
            return reference


@cache
def _mitsuba() -> ModuleType:
    mitsuba = python_module("mitsuba", *MITSUBA)
    mitsuba.set_variant("scalar_rgb")  # the others need LLVM or CUDA
    mitsuba.set_log_level(mitsuba.LogLevel.Error)
    return mitsuba


def _loaded(plugin: Plugin) -> object:
    mitsuba = _mitsuba()
    if plugin["type"] != "mesh":
        kinds = {"to_world": mitsuba.ScalarTransform4f, "bitmap": mitsuba.Bitmap}
        return {key: kinds[key](each) if key in kinds else each for key, each in plugin.items()}
    properties = mitsuba.Properties()
    for key in plugin.keys() & {"bsdf", "emitter"}:
        properties[key] = mitsuba.load_dict(plugin[key])
    positions, normals, triangles = plugin["arrays"]
    mesh = mitsuba.Mesh("part", len(positions), len(triangles), properties, has_vertex_normals=True)
    buffers = mitsuba.traverse(mesh)
    buffers["vertex_positions"] = positions.astype(np.float32).ravel()
    buffers["faces"] = triangles.astype(np.uint32).ravel()
    buffers.update()  # which computes normals, so ours go in afterwards
    buffers["vertex_normals"] = normals.astype(np.float32).ravel()
    buffers.update()
    return mesh


def _feed(hasher: Any, thing: object) -> None:
    if isinstance(thing, np.ndarray):
        hasher.update(thing.tobytes())
    elif isinstance(thing, dict | list | tuple):
        for each in thing.items() if isinstance(thing, dict) else thing:
            _feed(hasher, each)
    else:
        hasher.update(repr(thing).encode())
