"""How near one filtered sample a pixel comes to the truth, beside plain supersampling.

    python -m benchmarks.aliasing [MATERIAL ...] [--lit | --sparkle] [--each] [--random N]

The albedo of a plane is drawn at a grazing angle, from near and far and on several headings. The
truth is the same view drawn 12 times larger and averaged down; the baselines take 1, 4, 9 and 16
evenly spread samples from each 12×12 block of it. Errors are RMS, in linear light. The table
gives each material's error as a ratio to each baseline's, over all views and in its worst view.

With --lit the picture is the plane's light under a low sun, with bump, highlights and parallax. It
is compressed after averaging, as a display would. No limits are held then. --sparkle is the same,
but that every error loses its mean over 5×5 pixels, which leaves what would flicker.
"""

import argparse
import math
import sys
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from PIL import Image

import proctex
from benchmarks.planes import overhead, plane_scene
from proctex.gl.context import Context
from proctex.materials.material import material_names
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.scene.scene import Scene
from proctex.support.srgb import encode_srgb

MESHES = ("drain_grate", "expanded_metal", "steel_grating")
TILED = ("ceramic_tiles", "fabric", "hex_tiles")
RULED = ("bench_wood", "blinds", "brick", "checker", "roof_tiles", "slate", *MESHES, *TILED)
ALWAYS_PASSES = 0.003
MOST_OF_ONE_SAMPLE = 0.6
MOST_DRIFT = 0.03
BASELINES = (1, 4, 9, 16)
ENLARGEMENT = 12

_FOV = 30.0
_LOW_SUN = 17.0  # the hour: the views on a heading of 200° and 45° are lit from the side
_FAR_PIXELS = (0.013, 0.047, 0.19, 0.97)  # metres
_FAR_SIDE = 256


@dataclass(frozen=True)
class Viewpoint:
    height: float  # of the eye, in metres
    heading: float
    pitch: float = 17.0  # below the horizon, which stays just out of the picture

    def camera(self) -> proctex.Camera:
        heading, reach = math.radians(self.heading), 1 / math.tan(math.radians(self.pitch))
        eye = np.array([0.37 + 0.02 * self.heading, self.height, 0.61 - 0.013 * self.heading])
        sight = np.array([reach * math.sin(heading), -1, -reach * math.cos(heading)])
        return proctex.Camera(tuple(eye), tuple(eye + self.height * sight), _FOV)

    def __str__(self) -> str:
        return f"{self.height:.2f} m up, {self.heading:.0f}°, {self.pitch:.0f}° down"


VIEWS = tuple(
    Viewpoint(height, heading) for height in (0.3, 1.5, 5) for heading in (0, 45, 90, 200)
)


@dataclass(frozen=True)
class Reading:
    view: Viewpoint
    error: float
    baselines: dict[int, float]  # by their samples a pixel

    def ratio(self, samples: int) -> float:
        return self.error / max(self.baselines[samples], 1e-9)

    def allowed(self, material: str) -> float:
        limit = MOST_OF_ONE_SAMPLE * self.baselines[1]
        return max(min(limit, self.baselines[9]) if material in RULED else limit, ALWAYS_PASSES)


class Gauge(ExitStack):
    """One pipeline draws at every size, so that a material is compiled once."""

    def __init__(
        self, size: tuple[int, int] = (96, 54), lit: bool = False, sparkle: bool = False
    ) -> None:
        super().__init__()
        self._size, self._is_lit, self._is_sparkle = size, lit or sparkle, sparkle

    def __enter__(self) -> Self:
        self._context = self.enter_context(Context())
        with self._context.current() as gl:
            self._pipeline = Pipeline(gl)
        self.callback(self._release_pipeline)
        return self

    def read(self, scene: Scene, view: Viewpoint, picture: Path | None = None) -> Reading:
        """`picture` shows ours and the truth, above our error and that of 9 samples, times 5."""
        layer = "radiance" if self._is_lit else "albedo"
        request = FrameRequest(view.camera(), self._size, layer=layer)
        enlarged = ENLARGEMENT * self._size[0], ENLARGEMENT * self._size[1]
        ours = self._shown(self._draw(scene, request))
        large = self._draw(scene, replace(request, size=enlarged))
        truth = self._shown(_sampled(large, ENLARGEMENT**2))
        errors = {count: self._shown(_sampled(large, count)) - truth for count in BASELINES}
        if picture:
            below = [0.5 + 5 * error for error in (ours - truth, errors[9])]
            rows = [encode_srgb(np.hstack([ours, truth])), 255 * np.hstack(below).clip(0, 1)]
            Image.fromarray(np.vstack(rows).astype(np.uint8).repeat(5, 0).repeat(5, 1)).save(
                picture
            )
        baselines = {count: self._rms(each) for count, each in errors.items()}
        return Reading(view, self._rms(ours - truth), baselines)

    def drift(self, scene: Scene) -> float:
        """The greatest relative change in a channel's mean, from up close to any distance.

        Up close stands for the same pixels with a thousandth of their footprint. A real close view
        would see too little ground to average its slow variation.
        """
        changes = []
        for pixel in _FAR_PIXELS:
            camera = overhead(pixel * _FAR_SIDE)
            near, far = (self._mean(scene, camera, filtered) for filtered in (False, True))
            changes += list((far - near) / np.maximum(near, 1e-3))
        return float(max(changes, key=abs))

    def _rms(self, error: NDArray[Any]) -> float:
        if self._is_sparkle:
            error = error[2:-2, 2:-2] - sliding_window_view(error, (5, 5), (0, 1)).mean((3, 4))
        return float(np.sqrt(np.mean(np.square(error, dtype=float))))

    def _shown(self, values: NDArray[Any]) -> NDArray[Any]:
        return values / (1 + values) if self._is_lit else values

    def _mean(self, scene: Scene, camera: proctex.Camera, filtered: bool) -> NDArray[Any]:
        request = FrameRequest(camera, (_FAR_SIDE, _FAR_SIDE), layer="albedo", filtered=filtered)
        return np.asarray(self._draw(scene, request).mean((0, 1), dtype=float))

    def _draw(self, scene: Scene, request: FrameRequest) -> NDArray[Any]:
        with self._context.current():
            return self._pipeline.draw(scene, request).read(3)[::-1]

    def _release_pipeline(self) -> None:
        with self._context.current():
            self._pipeline.release()


def random_views(count: int, seed: int) -> list[Viewpoint]:
    draws = np.random.default_rng(seed).uniform((-2, 0, 17), (1.6, 360, 35), (count, 3))
    return [
        Viewpoint(math.exp(height), heading, pitch) for height, heading, pitch in draws.tolist()
    ]


def pooled_ratio(readings: Sequence[Reading], samples: int) -> float:
    baseline = math.hypot(*(each.baselines[samples] for each in readings))
    return math.hypot(*(each.error for each in readings)) / max(baseline, 1e-9)


def geometric_mean(readings: Iterable[Reading], samples: int) -> float:
    """Of the ratios, leaving out flat colours, which have no error to compare."""
    ratios = [each.ratio(samples) for each in readings if each.baselines[samples] > 1e-5]
    return float(np.exp(np.log(ratios).mean())) if ratios else 0.0


def _sampled(large: NDArray[Any], count: int) -> NDArray[Any]:
    side = math.isqrt(count)
    step = ENLARGEMENT // side
    taken = large[step // 2 :: step, step // 2 :: step]
    rows = taken.reshape(-1, side, *taken.shape[1:]).mean(axis=1)
    return np.asarray(np.mean([rows[:, column::side] for column in range(side)], axis=0))


def _report(name: str, readings: Sequence[Reading], drift: float, each_view: bool) -> bool:
    worst = max(readings, key=lambda each: each.error / each.allowed(name))
    met = all(each.error <= each.allowed(name) for each in readings) and abs(drift) <= MOST_DRIFT
    ratios = "".join(f"{pooled_ratio(readings, count):6.2f}" for count in BASELINES)
    print(
        f"{name:16}{ratios}{drift:+8.1%}  {'ok  ' if met else 'MISS'}"
        f"{worst.error / worst.allowed(name):7.2f}  {worst.view}",
        flush=True,
    )
    for each in readings if each_view else ():
        ratios = "".join(f"{each.ratio(count):6.2f}" for count in BASELINES)
        print(f"{each.error:14.4f}  {ratios}{each.error / each.allowed(name):21.2f}  {each.view}")
    return met


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("materials", nargs="*", help="names or .glsl files; all if left out")
    parser.add_argument("--lit", action="store_true", help="measure light, and not albedo")
    parser.add_argument("--sparkle", action="store_true", help="the same, in fine detail only")
    parser.add_argument("--each", action="store_true", help="print a line for every view")
    parser.add_argument("--random", type=int, default=0, metavar="N", help="add N random views")
    parser.add_argument("--seed", type=int, default=0, help="of the random views")
    parser.add_argument("--width", type=int, default=96, help="of the pictures measured")
    parser.add_argument("--pictures", type=Path, metavar="FOLDER", help="save error pictures")
    return parser.parse_args()


def main() -> int:
    given = _arguments()
    views = [*VIEWS, *random_views(given.random, given.seed)]
    if given.pictures:
        given.pictures.mkdir(parents=True, exist_ok=True)
    print("material           ÷ 1   ÷ 4   ÷ 9  ÷ 16   drift      worst view: error ÷ allowed")
    met, table = True, []
    size = given.width, given.width * 9 // 16
    with Gauge(size, given.lit, given.sparkle) as gauge, tempfile.TemporaryDirectory() as at:
        for material in given.materials or material_names():
            name, scene = Path(material).stem, plane_scene(material, Path(at))
            scene = scene.with_sky(_LOW_SUN, clouds=0)
            readings = [
                gauge.read(scene, view, given.pictures and given.pictures / f"{name}_{index}.png")
                for index, view in enumerate(views)
            ]
            met &= _report(name, readings, gauge.drift(scene), given.each)
            table.append(readings)
    everything = [each for readings in table for each in readings]
    means = "".join(f"{geometric_mean(everything, count):6.3f}" for count in BASELINES)
    worst = max(geometric_mean(of_view, 4) for of_view in zip(*table, strict=True))
    print(f"geometric mean  {means}   in the worst view, {worst:.2f} of 4 samples")
    return 0 if given.lit or given.sparkle or (met and (worst <= 1 or given.materials)) else 1


if __name__ == "__main__":
    sys.exit(main())
