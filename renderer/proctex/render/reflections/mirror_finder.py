"""Finds the planes that are large enough in a picture to deserve a mirror image."""

import math
from dataclasses import dataclass, replace

import moderngl
import numpy as np

from proctex.geometry.meshlets import Indices
from proctex.gl.resource_scope import ResourceScope
from proctex.render.frame_request import FrameRequest
from proctex.render.projection import Array
from proctex.render.reflections.coverage import Coverage
from proctex.render.reflections.glossy_surfaces import GlossySurfaces
from proctex.render.reflections.sources import MOST_MIRRORS
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.resources.region import box_corners
from proctex.render.targets import RenderTargets
from proctex.render.view import view_of

_ROUGHEST = 0.36
# Shares of the picture. A window mirrors little, and a probe serves it until it is large.
_LEAST_SHARE, _LEAST_WINDOW_SHARE = 0.004, 0.05
_FEWEST_PIXELS = 48
_MOST_SURVEYED = 10
_SURVEY_PIXELS = 60_000


@dataclass(frozen=True, eq=False)
class Mirror:
    plane: int
    is_front: bool
    equation: Array  # its normal is toward the eye
    thickness: float
    meshlets: Indices
    far: float  # no part of it that shows is farther from the eye
    breadth: float  # the root of its area
    roughness: float
    extent: Array  # its least and greatest corner in the picture, from 0 to 1


class MirrorFinder(ResourceScope):
    """It looks at the whole picture, so that all tiles get the same mirrors."""

    def __init__(self, gl: moderngl.Context, coverage: Coverage) -> None:
        super().__init__()
        self._coverage, self._targets = coverage, self.keep(RenderTargets(gl))

    def find(
        self, meshes: MeshRenderer, glossy: GlossySurfaces, request: FrameRequest
    ) -> list[Mirror]:
        pixels = math.prod(request.size)
        shrink = min(math.sqrt(_SURVEY_PIXELS / pixels), 1.0)
        size = (math.ceil(request.size[0] * shrink), math.ceil(request.size[1] * shrink))
        whole = replace(request, size=size, tile=None)
        candidates = _candidates(meshes, glossy, whole, _FEWEST_PIXELS / pixels)
        if not candidates:
            return []

        extents = np.vstack([mirror.extent for mirror, _ in candidates]) * size
        low, high = np.floor(extents.min(axis=0)), np.ceil(extents.max(axis=0))
        left, bottom, width, height = map(int, (*low, *np.maximum(high - low, 1)))
        view = view_of(replace(whole, tile=(left, bottom, width, height)), meshes.geometry, (0, 0))
        target = self._targets.get("survey", size, ("1f1",), depth=True)
        target.framebuffer.viewport = (left, bottom, width, height)
        self._coverage.draw_occluders(target, meshes, view, max(it.far for it, _ in candidates))
        found = []
        for mirror, least in candidates:
            self._coverage.draw_plane(target, meshes, mirror.meshlets, mirror.plane)
            rows, columns = np.nonzero(target.read(1)[..., 0])
            if (share := len(rows) / math.prod(size)) >= least:
                seen = [(columns.min() - 1, rows.min() - 1), (columns.max() + 2, rows.max() + 2)]
                found.append((-share / least, replace(mirror, extent=np.divide(seen, size))))
        return [mirror for _, mirror in sorted(found, key=lambda it: it[0])[:MOST_MIRRORS]]


def _candidates(
    meshes: MeshRenderer, glossy: GlossySurfaces, request: FrameRequest, least_share: float
) -> list[tuple[Mirror, float]]:
    """Those that would be large enough if nothing hid them, each with the share that it needs."""
    meshlets, pieces = meshes.geometry.meshlets, glossy.pieces
    view = view_of(request, meshes.geometry.proxy, (0, 0))
    distance = np.full(len(meshlets), np.inf)
    distance[view.meshlets] = np.maximum(view.distances, 1e-6)
    part, height = meshlets.part[pieces.meshlet], glossy.planes @ np.append(view.eye, 1)
    roughness = np.array([each.roughness for each in meshes.averages])[part]
    shows = (roughness <= _ROUGHEST) & ((height[pieces.plane] > 0) | meshes.two_sided[part])
    solid_angle = pieces.area * abs(height[pieces.plane]) / distance[pieces.meshlet] ** 3 * shows
    # Twice over, as perspective enlarges what is off the axis.
    shares = np.minimum(2 * solid_angle * view.focal**2 / math.prod(request.size), 1.0)
    share = np.bincount(pieces.plane, shares, len(height))

    is_bright = np.array([it.metallic * max(it.albedo) > 0.35 for it in meshes.averages])
    bright = np.bincount(
        pieces.plane, shares * (is_bright & ~meshes.transparent)[part], len(height)
    )
    is_floor = glossy.planes[:, 1] * np.sign(height) > 0.99
    least = np.where(is_floor | (bright > 0.5 * share), _LEAST_SHARE, _LEAST_WINDOW_SHARE)
    least = np.maximum(least, least_share)

    found = []
    share *= abs(height) > 2 * glossy.thickness
    for plane in np.argsort(-share / least)[:_MOST_SURVEYED]:
        if share[plane] >= least[plane]:
            own = (pieces.plane == plane) & (shares > 0)
            shown = pieces.meshlet[own]
            centre, half = meshlets.centre[:, shown], meshlets.half[:, shown]
            corners = box_corners(
                np.array([(centre - half).min(axis=1), (centre + half).max(axis=1)])
            )
            mirror = Mirror(
                int(plane),
                bool(height[plane] > 0),
                glossy.planes[plane] * np.sign(height[plane]),
                glossy.thickness,
                shown,
                float(np.linalg.norm(corners - view.eye, axis=1).max()),
                math.sqrt(pieces.area[pieces.plane == plane].sum()),
                float(np.average(roughness[own], weights=shares[own])),
                _extent_on_screen(corners, view.view_projection),
            )
            found.append((mirror, float(least[plane])))
    return found


def _extent_on_screen(corners: Array, view_projection: Array) -> Array:
    clip = corners @ view_projection[:, :3].T + view_projection[:, 3]
    if clip[:, 3].min() <= 0:
        return np.array([(0.0, 0.0), (1.0, 1.0)])
    screen = np.clip(0.5 + 0.5 * clip[:, :2] / clip[:, 3:], 0, 1)
    return np.array([screen.min(axis=0), screen.max(axis=0)])
