"""The order in which a view's clusters are drawn, so that little is shaded and then hidden."""

from typing import NamedTuple

import numpy as np

from proctex.render.painter import Painter
from proctex.render.shot import View
from proctex.render.stage import Run

# Shading works on blocks of pixels, so a sliver costs several times its area. One narrower than
# this many pixels shows no pattern, and is drawn in its material's mean.
_THIN_PIXELS = 2.5


class DrawOrder(NamedTuple):
    broad: list[Run]  # roughly front to back
    thin: list[Run]
    see_through: list[Run]  # back to front

    def detailed_parts(self) -> list[int]:
        """Those that are drawn with their own materials, in turn."""
        return list(dict.fromkeys(run.part for run in self.broad + self.see_through))


def select_in_order(painter: Painter, view: View, simplify: bool) -> DrawOrder:
    """Fills the stage's index buffer. Nothing is thin unless `simplify` is set."""
    clusters, shown = painter.stage.layout.clusters, view.clusters
    part = clusters.part[shown]
    ranges = np.linalg.norm(clusters.centre[:, shown] - view.eye[:, None], axis=0)
    blended = painter.see_through[part]
    thin = np.zeros_like(blended)
    if simplify:
        narrow = clusters.breadth[shown] * view.focal < _THIN_PIXELS * view.distances
        thin = narrow & painter.has_mean[part]

    # A part goes as early as the bulk of its pixels is near, and as its faces are narrow: trim
    # lies in front of walls. The ground is behind everything.
    pixels = np.minimum(clusters.area[shown] / (ranges * ranges + 1e-30), 0.1) * ~thin + 1e-30
    ground = clusters.centre[1, shown] <= painter.stage.layout.region.floor
    depth = np.log(ranges * np.sqrt(clusters.breadth[shown]) + 1e-30) + 20.0 * ground
    nearness = np.bincount(part, pixels * depth) / (np.bincount(part, pixels) + 1e-300)
    rank = np.argsort(np.argsort(nearness))[part]

    # The backs of a closed thing are hidden by its fronts, however near their middles are.
    turn = (2 * rank + view.averted) * ~blended
    batch = thin + 2 * blended
    order = np.lexsort((np.where(blended, -ranges, ranges), turn, batch))
    ends = np.cumsum(np.bincount(batch, minlength=3))
    runs = painter.stage.select(shown[order], ends[:2])
    starts = np.searchsorted([run.first for run in runs], ends)
    return DrawOrder(runs[: starts[0]], runs[starts[0] : starts[1]], runs[starts[1] :])
