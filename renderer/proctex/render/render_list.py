"""The order in which a view's meshlets are drawn, so that little is shaded and then hidden."""

from typing import NamedTuple

import numpy as np

from proctex.geometry.meshlets import Indices
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.view import View

# Shading works on blocks of pixels, so a sliver costs several times its area. One narrower than
# this many pixels shows no pattern, and is drawn in its material's average.
_FLAT_LOD_PIXELS = 2.5


class RenderList(NamedTuple):
    """Three queues of meshlets."""

    opaque: Indices  # by part, roughly front to back
    flat_lod: Indices
    transparent: Indices  # back to front
    parts: list[int]  # those that are drawn with their own materials, in turn


def build_render_list(meshes: MeshRenderer, view: View, with_flat_lod: bool) -> RenderList:
    meshlets, shown = meshes.geometry.meshlets, view.meshlets
    part = meshlets.part[shown]
    reach = np.linalg.norm(meshlets.centre[:, shown] - view.eye[:, None], axis=0)
    blended = meshes.transparent[part]
    flat_lod = np.zeros_like(blended)
    if with_flat_lod:
        narrow = meshlets.breadth[shown] * view.focal < _FLAT_LOD_PIXELS * view.distances
        flat_lod = narrow & meshes.has_flat_lod[part]

    # A part goes as early as the bulk of its pixels is near, and as its faces are narrow: trim
    # lies in front of walls. The ground is behind everything.
    pixels = np.minimum(meshlets.area[shown] / (reach * reach + 1e-30), 0.1) * ~flat_lod + 1e-30
    ground = meshlets.centre[1, shown] <= meshes.geometry.region.floor
    depth = np.log(reach * np.sqrt(meshlets.breadth[shown]) + 1e-30) + 20.0 * ground
    nearness = np.bincount(part, pixels * depth) / (np.bincount(part, pixels) + 1e-300)
    rank = np.argsort(np.argsort(nearness))[part]

    # The backs of a closed thing are hidden by its fronts, however near their middles are.
    turn = (2 * rank + view.averted) * ~blended
    queue = flat_lod + 2 * blended
    order = np.lexsort((np.where(blended, -reach, reach), turn, queue))
    opaque, flat, transparent = np.split(
        shown[order], np.cumsum(np.bincount(queue, minlength=3))[:2]
    )
    detailed = part[order][~flat_lod[order]]
    parts = dict.fromkeys(detailed[np.diff(detailed, prepend=-1) != 0].tolist())
    return RenderList(opaque, flat, transparent, list(parts))
