"""Bakes the reflection probes when the light has changed, and gives each surface its own."""

from collections.abc import Sequence
from dataclasses import replace

import moderngl
import numpy as np

from proctex.geometry.meshlets import Indices
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.lighting.sky_capture import draw_sky_cube
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.sky import SkyPass
from proctex.render.reflections.atlas import ReflectionAtlas, pack_shelves
from proctex.render.reflections.probe import ProbeLocator
from proctex.render.reflections.probe_baker import ProbeBaker
from proctex.render.reflections.probe_placement import EYES_PROBE, NO_PROBE
from proctex.render.reflections.probe_set import ProbeSet
from proctex.render.reflections.sources import (
    EYES_ROW,
    FIRST_PROBE_ROW,
    GAIN,
    empty_table,
    probe_row,
)
from proctex.render.targets import RenderTargets
from proctex.render.tracing.hits import Floats
from proctex.support.srgb import LUMINANCE

_ATLAS_WIDTH = 1536
_SKY_SIDE = 160


class ReflectionProbePass(RenderPass):
    writes = ("reflection_probe",)
    borrows = (SkyPass,)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self.baker = self.keep(ProbeBaker())
        self._scope = self.keep(ResourceScope())
        self._probes: ProbeSet | None = None
        self._atlas: ReflectionAtlas | None = None
        self._locator: ProbeLocator | None = None
        self._table = empty_table()

    @property
    def progress(self) -> tuple[str, float] | None:
        return self.baker.job.progress if self.baker.job else None

    @property
    def has_news(self) -> bool:
        return bool(self.baker.job and self.baker.job.latest())

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        if frame.sample.number == 0:
            manner = frame.request.background_light, frame.request.relight
            self.baker.update(frame.meshes, frame.lightmap, lambda: self._sky(frame), *manner)
        probes, lightmap = self.baker.latest or (None, None)
        if not self._atlas or probes is not self._probes:
            self._atlas = None
            self._atlas, self._probes = self._upload(frame, probes), probes
        table = self._table.copy()
        if lightmap and self._locator:
            table[EYES_ROW] = table[FIRST_PROBE_ROW + self._locator.nearest(frame.view.eye)]
            # Until they are baked for a new hour, they dim and brighten as the lightmap does.
            table[:, *GAIN] *= LUMINANCE @ lightmap.gain_under(frame.daylight)
        frame.uniforms.update(self._atlas.uniforms(table))
        return (self._atlas,)

    def _sky(self, frame: Frame) -> Floats:
        """That of the lightmap, with the clouds that its own sky is too coarse to show."""
        assert frame.lightmap
        request = replace(frame.request, daylight=frame.lightmap.daylight)
        return draw_sky_cube(replace(frame, request=request), self.borrowed[0], _SKY_SIDE)

    def _upload(self, frame: Frame, probes: ProbeSet | None) -> ReflectionAtlas:
        sides = [len(levels[0]) for levels in probes.mipmaps] if probes else []
        rectangles, size = pack_shelves([(side, side) for side in sides], _ATLAS_WIDTH)
        self._scope.release()
        atlas, self._table = self._scope.keep(ReflectionAtlas(self.gl, size)), empty_table()
        self._locator = ProbeLocator(probes.layout.probes) if probes and sides else None
        if not probes:
            return atlas
        for index, rectangle in enumerate(rectangles):
            for level, halves in enumerate(probes.mipmaps[index]):
                atlas.write(halves, rectangle, level)
            row = probe_row(probes.layout.probes[index], rectangle, probes.means[index])
            self._table[FIRST_PROBE_ROW + index] = row
        buffers, layout = frame.meshes.buffers, probes.layout
        buffers.assign_reflection_rows(_rows_of(layout.of_patch))
        if buffers.instanced and len(layout.of_copy):
            buffers.instanced.assign_reflection_rows(_rows_of(layout.of_copy))
        return atlas


def _rows_of(chosen: Indices) -> Indices:
    return np.select(
        [chosen == NO_PROBE, chosen == EYES_PROBE], [0, EYES_ROW], FIRST_PROBE_ROW + chosen
    )
