"""Small scenes, and a pinhole camera of the tests' own to say what each pixel should see."""

import tempfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np

import proctex
from proctex.gl.context import Context
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
from tests.support.scenes import write

SIZE = (96, 64)


def paint(color="#ffffff", roughness=1, **settings):
    values = {"color": f'"{color}"', "roughness": roughness} | settings
    return f'{{ use = "plain", set = {{ {", ".join(f"{k} = {v}" for k, v in values.items())} }} }}'


def thing(shape, size, position=(0, 0, 0), material=None, rotation=0):
    size, position, rotation = (np.asarray(each).tolist() for each in (size, position, rotation))
    return (
        f'[[object]]\nshape = "{shape}"\nsize = {size}\nposition = {position}\n'
        f"rotation = {rotation}\nmaterial = {material or paint()}\n"
    )


def scene_of(*tables, **materials):
    """The scene that these pieces of TOML make. A keyword gives the text of a file KEYWORD.glsl."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in materials.items():
            write(Path(folder, f"{name}.glsl"), text)
        return proctex.load_scene(write(Path(folder, "scene.toml"), "\n".join(tables)))


def still_life(shift=(0, 0, 0)):
    """The TOML of a box and a drum on a floor, with a camera."""
    at = np.array(shift, float)
    eye, target = (np.add(at, each).tolist() for each in ((1.5, 2.2, 4.5), (0, 0.4, 0)))
    return (
        thing("plane", 12, at, paint("#a0a0a0"))
        + thing("box", 1, np.add(at, (-0.8, 0.5, 0)), paint("#c04030"), rotation=25)
        + thing("cylinder", 1.2, np.add(at, (0.9, 0.6, 0.3)), paint("#d0d0d0"))
        + f"[camera.front]\neye = {eye}\ntarget = {target}\n"
    )


@contextmanager
def own_pipeline():
    """Gives a function that draws a FrameRequest with so many samples, top row first."""
    with Context() as context:
        with context.current() as gl:
            pipeline = Pipeline(gl)

        def draw(scene, request, samples):
            with context.current():
                for index in range(samples):
                    target = pipeline.draw(scene, request, Sample(index, samples))
                return target.read(3)[::-1]

        yield draw


def rays(camera, size=SIZE):
    """Through each pixel's centre, top row first, and one metre long along the view axis."""
    forward = np.subtract(camera.target, camera.eye)
    forward /= np.linalg.norm(forward)
    right = np.cross(forward, (0, 1, 0))
    right /= np.linalg.norm(right)
    pitch = 2 * np.tan(np.radians(camera.fov) / 2) / size[1]
    across, down = np.meshgrid(*((np.arange(side) + 0.5 - side / 2) * pitch for side in size))
    return forward + across[..., None] * right - down[..., None] * np.cross(right, forward)


def on_floor(camera, size=SIZE):
    """The x and the z at which each pixel's ray meets y = 0, for a camera that looks down."""
    along = rays(camera, size)
    points = camera.eye - along * (camera.eye[1] / along[..., 1:2])
    return points[..., 0], points[..., 2]


def overhead(x, z, span):
    """Sees `span` metres of floor from top to bottom, from near enough that haze is slight."""
    return proctex.Camera((x, span, z + 1e-4 * span), (x, 0, z), np.degrees(2 * np.arctan(0.5)))


def difference(first, second):
    return np.abs(first.astype(float) - second)
