"""The order in which a view's meshlets are drawn, so that little is shaded and then hidden."""

from typing import NamedTuple

import numpy as np

from proctex.geometry.meshlets import Indices
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.view import View

# Shading works on blocks of pixels, so a sliver costs several times its area. One narrower than
# this many pixels shows no pattern, and is drawn in its material's average.
FLAT_LOD_PIXELS = 2.5
_TINY = 1e-30
_RANK_BITS, _DISTANCE_BITS, _INDEX_BITS = 14, 24, 22
_QUEUE_STARTS = np.array([1, 2]) << _RANK_BITS + 1 + _DISTANCE_BITS + _INDEX_BITS


class RenderList(NamedTuple):
    """Three queues of meshlets."""

    opaque: Indices  # by part, roughly front to back
    flat_lod: Indices
    transparent: Indices  # back to front

    @property
    def shaded(self) -> Indices:
        """Those that are drawn with their own materials, in turn."""
        return np.concatenate([self.opaque, self.transparent])


def build_render_list(meshes: MeshRenderer, view: View, with_flat_lod: bool) -> RenderList:
    meshlets, shown = meshes.geometry.meshlets, view.meshlets
    part, breadth = meshlets.part[shown], meshlets.breadth[shown]
    centre = meshlets.centre.take(shown, axis=1)
    offset = np.square(centre - view.eye[:, None].astype(np.float32))
    reach = offset[0] + offset[1] + offset[2] + _TINY  # squared
    blended = meshes.transparent[part]
    narrow = breadth * (view.focal / FLAT_LOD_PIXELS) < view.distances
    flat_lod = narrow & (meshes.has_flat_lod & with_flat_lod)[part]

    # A part goes as early as the bulk of its pixels is near, and as its faces are narrow: trim
    # lies in front of walls. The ground is behind everything.
    pixels = np.minimum(meshlets.area[shown], 0.1 * reach) / reach * ~flat_lod
    ground = centre[1] <= meshes.geometry.region.floor
    depth = np.log(reach) + np.log(breadth + _TINY) + np.float32(40) * ground
    weights = np.bincount(part, pixels + _TINY, len(meshes.transparent))
    nearness = np.bincount(part, pixels * depth, len(weights)) / (weights + _TINY)
    in_turn = np.lexsort((nearness, meshes.transparent))
    rank = np.minimum(in_turn.argsort(), 2**_RANK_BITS - 1) * ~meshes.transparent

    # One sort key holds the queue, the part's turn, the distance and the meshlet itself. The backs
    # of a closed thing are hidden by its fronts, however near their middles are.
    turn = (rank[part] << 1 | view.averted) * ~blended
    distance = (reach.view(np.int32) ^ blended * 0x7FFFFFFF) >> 31 - _DISTANCE_BITS
    key = ((flat_lod + 2 * blended) << _RANK_BITS + 1 | turn) << _DISTANCE_BITS | distance
    key = np.sort(key << _INDEX_BITS | np.arange(len(key)))
    ordered = shown[key & 2**_INDEX_BITS - 1]
    first_flat, first_blended = key.searchsorted(_QUEUE_STARTS).tolist()
    blended = ordered[first_blended:]
    return RenderList(
        ordered[:first_flat],
        ordered[first_flat:first_blended],
        blended[~meshes.is_volume[meshlets.part[blended]]],  # a volume's shape is not drawn
    )
