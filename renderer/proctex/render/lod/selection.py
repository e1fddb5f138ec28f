"""How much of a large model's geometry a frame draws."""

import math
from dataclasses import replace

from proctex.render.frame_request import FrameRequest
from proctex.render.layers import MEASURED
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.sampling import Sample
from proctex.render.view import View

_FINEST_FROM = 16  # samples
_AT_REST = 4  # samples that an open-ended still counts as, after its first


def with_lod_error(request: FrameRequest, sample: Sample) -> FrameRequest:
    """The error that levels of detail may have shrinks with the distance between samples."""
    samples = sample.total or (_AT_REST if sample.number else 1)
    if request.layer in MEASURED:
        samples = _FINEST_FROM
    if samples == 1:
        return request
    return replace(request, lod_error=request.lod_error / math.sqrt(min(samples, _FINEST_FROM)))


def without_hidden_backs(view: View, meshes: MeshRenderer, request: FrameRequest) -> View:
    """Culls the far side of closed, opaque parts, though they are two-sided."""
    levels = meshes.geometry.levels
    if not levels or request.style != "solid":
        return view
    low, high = levels.shell_bounds.swapaxes(0, 1)
    is_outside = ((view.eye < low) | (view.eye > high)).any(axis=1)
    hides = meshes.is_traced[meshes.geometry.meshlets.part[view.meshlets]]
    hides &= is_outside[levels.shell[view.meshlets]]
    kept = (~(hides & view.averted)).nonzero()[0]
    return replace(
        view,
        meshlets=view.meshlets[kept],
        distances=view.distances[kept],
        averted=view.averted[kept],
    )
