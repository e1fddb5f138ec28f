"""Uses all that version 0.1.0 documents. `python program.py FOLDER` writes FOLDER/results.npz.

A result's name starts with what may be expected of it:

    same/   the same values
    edges/  the same values, but for a few pixels at edges
    lit/    the same shape and type
    names/  at least these names
"""

import contextlib
import io
import json
import runpy
import shlex
import shutil
import sys
import warnings
from pathlib import Path

import numpy as np
from PIL import Image

import proctex
from proctex import noise

HERE = Path(__file__).resolve().parent
SIZE = (64, 40)
results = {}


def numbers_of(camera):
    return [*camera.eye, *camera.target, camera.fov]


def scenes():
    scene = proctex.load_scene("scene.toml")
    through = proctex.load_scene(source=Path("through.toml"))
    results["same/bounds"] = scene.bounds()
    results["same/cameras"] = [numbers_of(each) for each in scene.cameras.values()]
    results["same/camera names"] = list(scene.cameras)
    for name, each in (("segments", scene), ("through", through)):
        moments = np.linspace(0, each.tour.seconds, 7)
        results[f"same/tour {name}"] = [[at, *numbers_of(each.tour.camera(at))] for at in moments]
    results["names/courtyard cameras"] = list(proctex.load_scene().cameras)
    for name in ("gallery", "terrain", "panels.obj"):
        results[f"same/{name} loads"] = proctex.load_scene(name).bounds().shape

    close = proctex.Camera(eye=(0, 2, 5), target=(0, 0.5, 1), fov=40)
    with proctex.Renderer(size=SIZE) as renderer:
        for layer in ("albedo", "normal", "depth", "material"):
            results[f"edges/{layer}"] = renderer.render(scene, layer=layer)
        results["edges/named camera"] = renderer.render(scene, camera="side", layer="albedo")
        results["edges/own camera"] = renderer.render(scene, close, 0.25, "albedo")
        results["edges/on the tour"] = renderer.render(scene, at=1.5, layer="depth")
        noon = through.with_sky(hour=12, clouds=0)
        results["lit/noon"] = renderer.render(noon)
        results["lit/blurred"] = renderer.render(noon, None, 1, "beauty", samples=2, shutter=0.5)
        results["lit/night"] = renderer.render(through.with_sky(hour=0))
    renderer = proctex.Renderer((8, 6))
    plain = proctex.Camera((0, 0.5, 3), (0, 0.5, 0))
    results["edges/default fov"] = renderer.render(through, plain, layer="depth")
    renderer.close()


def errors():
    try:
        proctex.load_scene("missing.toml")
    except proctex.ProctexError as error:
        results["same/error names the file"] = "missing.toml" in str(error)
    Path("idle.toml").write_text('[[object]]\nmodel = "panels.obj"\n[materials]\nRoof = "plain"\n')
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        proctex.load_scene("idle.toml")
    results["same/warns"] = any(
        issubclass(each.category, proctex.ProctexWarning) for each in caught
    )


def bakes():
    library = proctex.bake("library.glsl", (164, 30), extent=2.05, seed=1)
    for stripe, texels in enumerate(np.hsplit(library["albedo"], 41)):
        results[f"same/library stripe {stripe}"] = texels

    look = dict(extent=1, seed=3, time=0.25, parameters={"coats": 1, "levels": (0.2, 0.7, 0.5, 9)})
    maps = proctex.bake(material=Path("paint.glsl"), size=16, slope=30, **look)
    for name in ("albedo", "normal", "height", "roughness", "metallic", "occlusion"):
        results[f"same/map {name}"] = maps[name]
    results["same/map opacity"], results["same/map emission"] = maps["opacity"], maps["emission"]
    results["same/measures"] = [*maps.height_range, *maps.extent, maps.emission_strength]
    results["same/has a seam"] = maps.seam > 1
    tiles = proctex.bake("paint.glsl", 8, variants=2, frames=2, fps=4)
    results["same/order"] = [(each.variant, each.frame) for each in tiles]
    results["same/frames"] = [each["albedo"] for each in tiles]
    results["same/volume"] = proctex.bake_volume(material="paint.glsl", size=4, **look)
    for name in ("bark", "camouflage", "terrain"):
        results[f"same/{name}"] = proctex.bake(name, 23)["albedo"]
    results["same/laminate"] = proctex.bake("laminate", 23, extent=0.5)["albedo"]


KINDS = {
    "white": dict(components=2),
    "value": dict(interpolation="catmull_rom"),
    "perlin": dict(classic=True, octaves=2, lacunarity=3, gain=0.4, fractal="ridged", warp=0.2),
    "value_gradient": dict(blend=0.3, period=(2, None)),
    "simplex": dict(curl=True),
    "flow": dict(time=0.3),
    "cellular": dict(feature="gap", metric="manhattan", jitter=0.8),
    "sparse": dict(density=2),
    "spot": dict(spot="ring", aspect=2, angle=20, spread=10),
    "gabor": dict(waves=1.5),
    "spectral": dict(band=2),
}


def noises():
    points = np.stack([np.linspace(-3.1, 4.3, 24), np.linspace(2.7, 0.2, 24)], axis=-1)
    for kind, options in KINDS.items():
        results[f"same/{kind}"] = noise.sample(
            kind, points, seed=4, frequency=1.5, offset=0.25, **options
        )
        described = noise.KINDS[kind]
        results[f"names/{kind}"] = [*map(str, described.dimensions), *described.options]
        assert described.summary
    values, slopes = noise.sample(kind="perlin", points=[[0.3, 1.7, 2.0]], gradient=True)
    results["same/gradient"] = [*values, *slopes[0]]
    heights = noise.grid(kind="simplex", shape=(12, 16), frequency=4, tile=True, variant=1)
    results["same/grid"] = heights
    results["same/slice"] = noise.grid("simplex", (4, 4), offset=(0, 0, 0.25))
    results["same/glsl"] = "float noise_at(vec3" in noise.glsl("value", dimensions=3, octaves=2)

    unit = noise.normalize(heights)
    results["same/filters"] = [
        unit,
        noise.brighten(unit, k=2),
        noise.gamma(heights, power=2),
        noise.threshold(unit, level=0.4),
        noise.threshold(unit),
        noise.absolute(heights),
        noise.wrap(unit, times=0.9),
        noise.wrap(heights),
    ]
    results["names/palettes"] = list(noise.PALETTES)
    ramps = ["fire", "grass", "wood", "sky", ["#000000", "#ff8000", "#ffffff"]]
    results["same/ramps"] = [noise.colorize(unit), *(noise.colorize(unit, colors=c) for c in ramps)]


def command(line, status=0):
    """Runs `python -m proctex LINE` in this process, and returns what it prints."""
    sys.argv, printed, code = ["proctex", *shlex.split(line)], io.StringIO(), 0
    with contextlib.redirect_stdout(printed):
        try:
            runpy.run_module("proctex", run_name="__main__")
        except SystemExit as stop:
            code = stop.code or 0
    assert code == status, f"proctex {line}: status {code}"
    return printed.getvalue()


def picture(path):
    with Image.open(path) as image:
        return np.asarray(image)


def files(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def commands():
    assert proctex.__version__ in command("--version")
    command("doctor")
    command("render missing.toml -o a.png", status=1)
    command("render --no-such-flag --help", status=2)
    # As the line above shows, --help succeeds only beside flags that exist.
    command("view scene.toml --size 64x40 --hour 18 --clouds 0.1 --help")
    command("lab brick --new mine --model panels.obj --noise --size 64x40 --help")
    command("tour --scheduler ADDRESS --help")
    command("materials --sheet sheet.png -h")

    listed = json.loads(command("materials --json"))
    results["names/parameters"] = [
        f"{material['name']}.{each['name']}: {each['type']}"
        for material in listed
        for each in material["parameters"]
    ]
    results["names/material keys"] = [*listed[0], *listed[0]["parameters"][0]]
    info = json.loads(command("info scene.toml --json"))
    results["names/info keys"] = [*info, *info["materials"][0]]
    results["same/info"] = [*info["bounds"]["min"], *info["bounds"]["max"], info["tour_seconds"]]
    results["same/info materials"] = [f"{each['name']} {each['use']}" for each in info["materials"]]
    command("init panels.obj")
    command("init panels.obj --output panels.toml", status=1)
    command("init panels.obj -o panels.toml --force")
    results["same/init"] = json.loads(command("info panels.toml --json"))["triangles"]

    flags = "--size 16x10 --samples 2 --camera door --hour 12 --clouds 0"
    command(f"render through.toml -o a.png {flags}")
    results["lit/render"] = picture("a.png")
    command("render through.toml --output a.npy --size 16 --layer depth --at 1")
    results["edges/render at"] = np.load("a.npy")
    flags = "--size 16 --layer albedo --eye 0,2,3 --target 0,0,0 --fov 30"
    command(f"render through.toml -o b.npy {flags}")
    results["edges/render eye"] = np.load("b.npy")
    flags = "--size 16x10 --fps 2 --samples 1 --hour 12 --clouds 0"
    command(f"tour through.toml --output frames/ {flags} --frames 1:3 --force")
    results["same/frame files"] = files("frames")
    command(f"tour through.toml -o a.mp4 {flags} --frames :1")
    results["same/video"] = Path("a.mp4").read_bytes()[4:8] == b"ftyp"

    flags = "--size 8x4 --extent 1 --seed 2 --set coats=1 --set size=0.3,0.1 --slope 0 --time 1"
    command(f"bake paint.glsl -o maps {flags} --variants 2 --mosaic 2x1 --preset gltf")
    results["same/bake files"] = files("maps")
    results["same/bake colour"] = picture("maps/paint_v1_baseColor.png")
    results["names/bake record"] = list(json.loads(Path("maps/paint.json").read_text()))
    command("bake paint.glsl --output moving --size 4 --frames 2 --fps 12")
    results["same/moving files"] = files("moving")
    command("bake paint.glsl -o solid --size 4 --volume")
    results["same/bake volume"] = np.load("solid/paint_volume.npy")

    for kind, options in KINDS.items():
        flags = " ".join(
            f"--{name}" if value is True else f"--{name} {'2,0' if name == 'period' else value}"
            for name, value in options.items()
        )
        command(f"noise {kind} -o n.npy --size 6x4 --seed 4 --frequency 3 --offset 0.25 {flags}")
        results[f"same/command {kind}"] = np.load("n.npy")
    filters = "--absolute --normalize --wrap 0.9 --brighten 2 --gamma 1.5"
    flags = "--size 16x12 --frequency 4 --tile --variant 1 --ramp sky"
    command(f"noise simplex -o n.png {flags} {filters}")
    results["same/noise picture"] = picture("n.png")
    command("noise simplex --output n.png --size 4 --dimensions 3 --threshold 0.5 --bits 16")
    results["same/noise bits"] = picture("n.png")
    command("noise perlin -o n.npy --size 3x3x3 --gradient")
    results["same/noise volume"] = np.load("n.npy")
    results["same/noise glsl"] = "float noise_at(vec2 point)" in command("noise value --glsl")


def main():
    folder = Path(sys.argv[1]).resolve()
    shutil.copytree(HERE, folder / "work")
    with contextlib.chdir(folder / "work"):
        for part in (scenes, errors, bakes, noises, commands):
            part()
    np.savez_compressed(folder / "results.npz", **results)


if __name__ == "__main__":
    main()
