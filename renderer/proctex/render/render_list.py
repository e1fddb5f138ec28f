"""The order in which a view's meshlets are drawn, so that little is shaded and then hidden."""

from typing import NamedTuple

import numpy as np

from proctex.render.frame_request import View
from proctex.render.resources.geometry_buffers import DrawRange
from proctex.render.resources.mesh_renderer import MeshRenderer

# Shading works on blocks of pixels, so a sliver costs several times its area. One narrower than
# this many pixels shows no pattern, and is drawn in its material's mean.
_THIN_PIXELS = 2.5


class RenderList(NamedTuple):
    opaque: list[DrawRange]  # roughly front to back
    flat_lod: list[DrawRange]
    transparent: list[DrawRange]  # back to front

    def detailed_parts(self) -> list[int]:
        """Those that are drawn with their own materials, in turn."""
        return list(dict.fromkeys(draw_range.part for draw_range in self.opaque + self.transparent))


def build_render_list(meshes: MeshRenderer, view: View, simplify: bool) -> RenderList:
    """Fills the stage's index buffer. Nothing is thin unless `simplify` is set."""
    meshlets, shown = meshes.buffers.geometry.meshlets, view.meshlets
    part = meshlets.part[shown]
    reach = np.linalg.norm(meshlets.centre[:, shown] - view.eye[:, None], axis=0)
    blended = meshes.transparent[part]
    flat_lod = np.zeros_like(blended)
    if simplify:
        narrow = meshlets.breadth[shown] * view.focal < _THIN_PIXELS * view.distances
        flat_lod = narrow & meshes.has_mean[part]

    # A part goes as early as the bulk of its pixels is near, and as its faces are narrow: trim
    # lies in front of walls. The ground is behind everything.
    pixels = np.minimum(meshlets.area[shown] / (reach * reach + 1e-30), 0.1) * ~flat_lod + 1e-30
    ground = meshlets.centre[1, shown] <= meshes.buffers.geometry.region.floor
    depth = np.log(reach * np.sqrt(meshlets.breadth[shown]) + 1e-30) + 20.0 * ground
    nearness = np.bincount(part, pixels * depth) / (np.bincount(part, pixels) + 1e-300)
    rank = np.argsort(np.argsort(nearness))[part]

    # The backs of a closed thing are hidden by its fronts, however near their middles are.
    turn = (2 * rank + view.averted) * ~blended
    batch = flat_lod + 2 * blended
    order = np.lexsort((np.where(blended, -reach, reach), turn, batch))
    ends = np.cumsum(np.bincount(batch, minlength=3))
    ranges = meshes.buffers.select(shown[order], ends[:2])
    starts = np.searchsorted([draw_range.first for draw_range in ranges], ends)
    return RenderList(ranges[: starts[0]], ranges[starts[0] : starts[1]], ranges[starts[1] :])
