"""A noise in three dimensions: as a solid cut to a shape, or as a relief."""

from collections.abc import Callable
from functools import cache

import moderngl
import numpy as np

from proctex.geometry.mesh import Mesh
from proctex.geometry.shapes import make_shape
from proctex.gl.program import Program
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.source import library
from proctex.gl.target import Target
from proctex.noise import colorize
from proctex.noise.checks import Floats
from proctex.output.images import Pixels
from proctex.render.projection import axes_toward, perspective
from proctex.scene.camera import Camera
from proctex.viewer.lab.noise_preview import NoisePreview, square
from proctex.viewer.overlay import BACKDROP

# Each shape's name in the scene format, and the size at which it fills the picture.
SOLIDS = {
    "cube": ("box", 1.0),
    "sphere": ("sphere", 1.55),
    "cylinder": ("cylinder", 1.15),
    "torus": ("torus", 1.65),
    "teapot": ("teapot", 1.75),
}
START = Camera((1.75, 1.65, 2.45), (0, 0, 0), 30)

_RELIEF_WIDTH, _RELIEF_HEIGHT = 1.25, 0.36
_LIGHT = np.array([-0.5, 0.62, 0.6])  # right, up and back from the eye


class NoiseMeshes(ResourceScope):
    """The GPU finds the point under each pixel, and `proctex.noise` is sampled there."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self._gl = gl
        self._program = self.keep(
            Program(gl, library("lab/figure.vert"), library("lab/figure.frag"))
        )

    def solid(self, preview: NoisePreview, shape: str, camera: Camera, side: int) -> Pixels:
        # Rings run round the third axis, which is to stand upright like a trunk's.
        return self._shade(preview, _solid(shape), camera, side, lambda at: at[:, [0, 2, 1]] + 0.5)

    def relief(self, preview: NoisePreview, camera: Camera, side: int) -> Pixels:
        across = preview.across
        mesh = _relief(preview, min(max(side // 2, 2), 400), across)

        def place(at: Floats) -> Floats:
            return np.asarray((at[:, ::2] / _RELIEF_WIDTH + 0.5) * across, np.float32)

        return self._shade(preview, mesh, camera, side, place)

    def _shade(
        self,
        preview: NoisePreview,
        mesh: Mesh,
        camera: Camera,
        side: int,
        place: Callable[[Floats], Floats],
    ) -> Pixels:
        seen = self._draw_positions(mesh, camera, side)
        covered = seen[..., 3] > 0
        points = seen[covered]
        pixel = 2 * np.tan(np.radians(camera.fov / 2)) * np.linalg.norm(camera.eye) / side
        colors = colorize(preview.levels(place(points), pixel), preview.palette)
        picture = np.empty((side, side, 3), np.uint8)
        picture[:] = np.rint(np.multiply(BACKDROP[:3], 255))
        picture[covered] = np.minimum(colors * points[:, 3:], 255)
        return picture[::-1]

    def _draw_positions(self, mesh: Mesh, camera: Camera, side: int) -> Floats:
        gl, eye = self._gl, np.array(camera.eye)
        axes, distance = axes_toward(-eye), float(np.linalg.norm(eye))
        matrix = perspective(eye, axes, camera.fov, 1.0, distance / 50, distance + 2)
        self._program.set({"u_view_projection": matrix, "u_light": _LIGHT @ axes})
        with ResourceScope() as scope:
            vertices = np.hstack([mesh.positions, mesh.normals], dtype=np.float32)
            content = [(scope.keep(gl.buffer(vertices)), "3f 3f", "a_position", "a_normal")]
            indices = scope.keep(gl.buffer(np.ascontiguousarray(mesh.triangles)))
            array = scope.keep(gl.vertex_array(self._program.handle, content, indices))
            target = scope.keep(Target(gl, (side, side), ("4f4",), depth=True))
            target.clear()
            gl.enable_only(moderngl.DEPTH_TEST)
            array.render()
            gl.enable_only(moderngl.NOTHING)
            return target.read()


@cache
def _solid(name: str) -> Mesh:
    shape, size = SOLIDS[name]
    return make_shape(shape, (size,))


def _relief(preview: NoisePreview, side: int, across: float) -> Mesh:
    points = square(side, across)
    heights = _RELIEF_HEIGHT * (preview.levels(points, across / side) - 0.5) / across
    x, z = np.moveaxis((points / across - 0.5) * _RELIEF_WIDTH, -1, 0)
    along_z, along_x = np.gradient(heights, _RELIEF_WIDTH / side)
    normals = np.stack([-along_x, np.ones_like(heights), -along_z], axis=-1).reshape(-1, 3)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    first = np.arange(side * side, dtype=np.int32).reshape(side, side)[:-1, :-1].reshape(-1, 1)
    triangles = (first + np.array([0, side, 1, 1, side, side + 1], np.int32)).reshape(-1, 3)
    positions = np.stack([x, heights, z], axis=-1).reshape(-1, 3).astype(np.float64)
    return Mesh(positions, normals, triangles)
