"""Makes the maps that tell a material of its shelter, of the ground, and of nearby edges."""

from collections.abc import Iterator, Sequence
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.program import bind_textures
from proctex.gl.quirks.texture_sizes import not_power_of_two
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.layers import UNAVERAGED
from proctex.render.lighting.lightmap import upload
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.resources.disk_cache import Arrays, cached, digest
from proctex.render.resources.packed_geometry import PackedGeometry
from proctex.render.targets import RenderTargets
from proctex.render.tracing.background_bake import BackgroundBake
from proctex.render.tracing.traced_scene import Mask, TracedScene
from proctex.render.weathering.edges import NEAREST, nearest_edges
from proctex.render.weathering.shelter import NO_GROUND, shelter_and_ground

_FIRST_UNIT = 20  # between those of instances and those of tables
_EDGES_A_ROW = 1023  # as in weathering.glsl
_WORTH_STORING = 10_000  # vertices


class WeatheringPass(RenderPass):
    """Only the parts whose materials read a map are measured. The window has that done on another
    thread, and shows neutral values meanwhile. The maps stay bound for the passes that follow."""

    writes = ("shelter", "nearest_edges", "edges")

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._scope = self.keep(ResourceScope())
        self._maps: list[Target] = []
        self._key: tuple[Any, ...] = ()
        self._background: BackgroundBake[Arrays] | None = None

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        meshes = frame.meshes
        reads = meshes.reads_shelter | meshes.reads_edges
        return bool(
            (reads & meshes.has_holes if frame.request.layer in UNAVERAGED else reads).any()
        )

    @property
    def progress(self) -> tuple[str, float] | None:
        return ("Weathering", self._background.progress[1]) if self._background else None

    @property
    def has_news(self) -> bool:
        return self._background is not None and self._background.latest() is not None

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        meshes, waits = frame.meshes, not frame.request.background_light
        # Glass keeps the rain off, and a grating does not.
        masks = meshes.reads_shelter, meshes.reads_edges, ~meshes.has_holes | meshes.is_clear
        key = (meshes.geometry, *(each.tobytes() for each in masks))
        if key != self._key or (waits and self._background):
            self._stop()
            if waits:
                self._adopt(next(_measured(meshes.geometry.proxy, *masks)))
            else:
                self._background = BackgroundBake(_measured(meshes.geometry.proxy, *masks), None)
                self._adopt({})
            self._key = key
        if self._background and frame.sample.number == 0 and (done := self._background.latest()):
            self._background = None
            self._adopt(done)
        named = {f"u_{name}": it.texture for name, it in zip(self.writes, self._maps, strict=True)}
        frame.uniforms.update(bind_textures(named, _FIRST_UNIT))
        frame.uniforms["u_floor_level"] = meshes.geometry.region.ground
        return self._maps

    def skip(self, frame: Frame) -> None:
        if self._background and frame.request.layer not in UNAVERAGED:
            self._stop()  # or its result would stay news for ever

    def release(self) -> None:
        self._stop()
        super().release()

    def _stop(self) -> None:
        if self._background:
            self._background.release()
        self._background, self._key = None, ()

    def _adopt(self, arrays: Arrays) -> None:
        blank = np.zeros((*not_power_of_two(1, 1), 1))
        images = (
            arrays.get("shelter", np.add(blank, (0, NO_GROUND))),
            arrays.get("nearest_edges", np.tile(blank, NEAREST)),
            _table(arrays.get("edges", np.full((1, 2, 3), 1e15))),
        )
        self._scope.release()
        self._maps = [self._scope.keep(upload(self.gl, it.astype(np.float32))) for it in images]
        for each in self._maps[1:]:
            each.texture.filter = moderngl.NEAREST, moderngl.NEAREST


def _measured(
    geometry: PackedGeometry, shelter: Mask, edges: Mask, solid: Mask
) -> Iterator[Arrays]:
    def measure() -> Arrays:
        scene, shape = TracedScene(geometry, solid.astype(np.float64)), (-1, geometry.atlas_size[0])
        arrays: Arrays = {}
        if shelter.any():
            arrays["shelter"] = shelter_and_ground(scene, shelter).reshape(*shape, 2)
        if edges.any():
            arrays["edges"], listed = nearest_edges(scene, edges)
            arrays["nearest_edges"] = listed.reshape(*shape, NEAREST)
        return arrays

    if len(geometry.vertices) < _WORTH_STORING:
        yield measure()
    else:
        parts = geometry.meshlets.part, geometry.meshlets.two_sided
        yield cached(
            digest("weathering", geometry.vertices, *parts, shelter, edges, solid), measure
        )


def _table(edges: NDArray[Any]) -> NDArray[np.float32]:
    """A pair of rows for each so many edges: their starts, and their ends."""
    pairs = -(-len(edges) // _EDGES_A_ROW)
    padded = np.zeros((pairs * _EDGES_A_ROW, 2, 4), np.float32)
    padded[: len(edges), :, :3] = edges
    rows = padded.reshape(pairs, _EDGES_A_ROW, 2, 4).swapaxes(1, 2).reshape(2 * pairs, -1, 4)
    return np.vstack([rows, rows[:1]])  # an odd height
