"""What to draw of a scene."""

from dataclasses import dataclass
from typing import Literal

from proctex.gl.target import Size
from proctex.render.layers import LIT
from proctex.render.lighting.daylight import Daylight
from proctex.scene.camera import Camera

Tile = tuple[int, int, int, int]  # left, bottom, width, height


@dataclass(frozen=True)
class FrameRequest:
    camera: Camera
    size: Size
    time: float = 0.0
    layer: str = "beauty"
    tile: Tile | None = None  # a part of the picture; it may overhang
    filtered: bool = True  # False point-samples the materials, to show what filtering does
    style: Literal["solid", "wireframe", "points"] = "solid"
    # False keeps the last lightmap, which takes seconds to bake, while a setting moves.
    relight: bool = True
    background_light: bool = False  # True draws at once, with the best light so far
    adapting: bool = False  # True eases the exposure from the last frame's, by the clock
    daylight: Daylight | None = None  # in place of the scene's sky
    reuses_bloom: bool = False  # for a tile: that of the last whole picture, of any size
    detail: bool = True  # False leaves out parallax and fine detail, as motion may
    lod_error: float = 0.75  # pixels by which a level of detail may miss the full mesh

    @property
    def is_whole(self) -> bool:
        return self.viewport == (0, 0, *self.size)

    @property
    def viewport(self) -> Tile:
        return self.tile or (0, 0, *self.size)

    @property
    def has_flat_lod(self) -> bool:
        """Whether faces too thin to show a pattern may be drawn in their material's average."""
        return self.filtered and self.layer in LIT
