"""A bake's time beside Pillow's for its files alone, its peak memory, and its glTF sample.

    python -m benchmarks.baking [time] [memory] [gltf]

A bake is timed in this process, from reading the material to the last file, with the shader in the
driver's cache; and as a whole command. Pillow encodes the same pixels to memory, one file after
another: with its default settings, and with the faster ones that proctex uses.
"""

import io
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PIL import Image

from benchmarks.peers import npm_package
from benchmarks.timing import Job, least_times, run_python
from proctex.baking.encoding import save_png
from proctex.baking.export import export_maps
from proctex.baking.settings import bake_settings

TIMED = "brick", "grass", "checker"
SAMPLED = "brick", "lava", "steel_grating"
TIMED_SIDE, LARGE_SIDE = 2048, 8192
MOST_TIME_RATIO, MOST_MEMORY_RATIO = 1.5, 2.0
ROUNDS = 2
VALIDATOR = "gltf-validator@2.0.0-dev.3.10"

_BYTES_A_TEXEL = {"L": 1, "I;16": 2, "RGB": 3, "RGBA": 4}
_VALIDATE = """
const [validator, file] = process.argv.slice(1);
require(validator).validateBytes(new Uint8Array(require("fs").readFileSync(file)))
    .then(report => console.log(JSON.stringify(report.issues)));
"""


def command(name: str, side: int, folder: Path) -> int:
    """Runs `proctex bake`, and returns its peak memory in bytes."""
    arguments = ["-m", "proctex", "bake", name, "--size", str(side), "-o", str(folder)]
    return run_python(arguments).peak_bytes


def encode_all(images: list[Image.Image], save: Callable[[Image.Image, io.BytesIO], None]) -> None:
    for image in images:
        save(image, io.BytesIO())


def timings(name: str, folder: Path) -> list[float]:
    """The bake, the command, Pillow by default, and Pillow with our settings."""

    def bake() -> list[Path]:
        return export_maps(bake_settings(name, TIMED_SIDE), folder)

    images = [Image.open(path).copy() for path in bake() if path.suffix == ".png"]
    works: list[Job] = [
        bake,
        partial(command, name, TIMED_SIDE, folder),
        partial(encode_all, images, partial(Image.Image.save, format="PNG")),
        partial(encode_all, images, save_png),
    ]
    return least_times(works, ROUNDS)


def measure_time(folder: Path) -> bool:
    print(f"{TIMED_SIDE}² set, seconds: bake, command, Pillow, Pillow with our settings")
    ratios = []
    for name in TIMED:
        bake, whole, default, same = timings(name, folder)
        ratios.append(bake / default)
        print(
            f"  {name:8} {bake:5.2f} {whole:5.2f} {default:5.2f} {same:5.2f}   bake / Pillow "
            f"{bake / default:.2f} (limit {MOST_TIME_RATIO}), command / Pillow "
            f"{whole / default:.2f}, bake / our settings {bake / same:.2f}"
        )
    return max(ratios) <= MOST_TIME_RATIO


def measure_memory(folder: Path) -> bool:
    peak = command(TIMED[0], LARGE_SIDE, folder)
    maps = LARGE_SIDE**2 * sum(
        _BYTES_A_TEXEL[Image.open(path).mode] for path in folder.glob("*.png")
    )
    print(
        f"{LARGE_SIDE}² set: peak {peak / 1e6:.0f} MB, maps {maps / 1e6:.0f} MB, "
        f"ratio {peak / maps:.2f} (limit {MOST_MEMORY_RATIO})"
    )
    return peak < MOST_MEMORY_RATIO * maps


def validate_gltf(folder: Path) -> bool:
    errors = 0
    for name in SAMPLED:
        export_maps(bake_settings(name, 256), folder, "gltf")
        arguments = ["node", "-e", _VALIDATE, str(npm_package(VALIDATOR)), f"{folder / name}.glb"]
        issues = json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)
        errors += issues["numErrors"]
        print(f"{name}.glb: {issues['numErrors']} errors, {issues['numWarnings']} warnings")
        for message in issues["messages"]:
            print(f"  {message['code']}: {message['message']}")
    return not errors


def main() -> None:
    # Memory comes first: a child's peak starts from its parent's.
    parts = {"memory": measure_memory, "time": measure_time, "gltf": validate_gltf}
    passed = True
    for name, part in parts.items():
        if name in sys.argv[1:] or not sys.argv[1:]:
            with tempfile.TemporaryDirectory() as folder:
                passed &= part(Path(folder))
    sys.exit(not passed)


if __name__ == "__main__":
    main()
