"""Swatches of materials, each on the same lit shapes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from proctex.geometry.shapes import make_shape
from proctex.gl.context import temporary_context
from proctex.gl.target import Size
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import Material, load_material
from proctex.output.images import Pixels
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
from proctex.scene.camera import Camera, Vector
from proctex.scene.routes import orbit
from proctex.scene.scene import Assignment, Part, Scene
from proctex.scene.sky import Sky
from proctex.support.progress import tracked

SWATCH_SIZE = (420, 360)
_SAMPLES = 4
_CAMERA = Camera(eye=(1.5, 2.0, 3.3), target=(0.1, 0.44, 0.08), fov=23)
_SKY = Sky(hour=14.6, clouds=0.4, fill=0.1)
_FLOOR = (("color", "#6e6c68"), ("roughness", 1.0))  # for metals to mirror


def swatches(materials: Sequence[Material], size: Size = SWATCH_SIZE) -> list[Pixels]:
    """Each material with its defaults, on a block 1 m wide and a ball."""
    bare, request = _swatch_scene(), FrameRequest(_CAMERA, size)
    pictures = []
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        kept = replace(request, relight=False)
        for material in tracked("Drawing materials", materials):
            scene = replace(bare, materials=_assigned(material, bare.materials[-1]))
            # The light is baked once, for grey shapes, but those would shade what glass does not.
            pipeline.draw(scene if material.is_transmissive else bare, request)
            for sample in range(_SAMPLES):
                target = pipeline.draw(scene, kept, Sample(sample, _SAMPLES))
            pictures.append(target.read_picture())
    return pictures


def _swatch_scene() -> Scene:
    plain = load_material("plain")
    parts = (
        _part("box", (1.0, 0.9, 0.8), (-0.2, 0.45, -0.3), 0),
        _part("sphere", (0.66,), (0.58, 0.33, 0.38), 1),
        replace(_part("plane", (400.0,), (0.0, 0.0, 0.0), 2), backdrop=True),
    )
    materials = _assigned(plain, Assignment(None, MaterialInstance(plain, settings=_FLOOR)))
    return Scene("swatch", parts, materials, _SKY, {"swatch": _CAMERA}, orbit(_CAMERA, 1.0))


def _part(shape: str, size: Sequence[float], position: Vector, material: int) -> Part:
    placement = np.eye(4)
    placement[:3, 3] = position
    return Part(make_shape(shape, size).transformed(placement), material, placement)


def _assigned(material: Material, floor: Assignment) -> tuple[Assignment, ...]:
    """The block and the ball have mappings that share one program."""
    block, ball = (
        Assignment(None, MaterialInstance(material, mapping)) for mapping in ("surface", "uv")
    )
    return block, ball, floor
