"""A material baked as one tile, and laid three by three."""

import numpy as np
from slimgui import imgui

from proctex.baking.baker import APRON, Baker, TexelRect
from proctex.baking.settings import BakeSettings
from proctex.errors import ProctexError
from proctex.gl.resource_scope import ResourceScope
from proctex.viewer.gui import theme
from proctex.viewer.gui.drawing import GuiDrawing
from proctex.viewer.gui.image import GuiImage
from proctex.viewer.window import Point

REPEATS = 3

_LIGHT = np.array([-0.45, 0.55, 0.7], np.float32)  # from the upper left
_TICK = 8.0


class Tiling(ResourceScope):
    def __init__(self, drawing: GuiDrawing) -> None:
        super().__init__()
        self.error = ""
        self._image = self.keep(GuiImage(drawing))
        self._baker: Baker | None = None
        self._baked: BakeSettings | None = None

    def draw(self, settings: BakeSettings, corner: Point, side: float) -> None:
        if settings != self._baked:
            self._bake(settings)
        self._image.draw(corner, side, REPEATS)
        # The joints are marked outside the picture, where they cannot hide a seam.
        draw_list, ink, (x, y) = (
            imgui.get_background_draw_list(),
            theme.packed(theme.ACCENT),
            corner,
        )
        for along in np.linspace(0, side, REPEATS + 1).tolist():
            for out in (-_TICK - 2, side + 2):
                draw_list.add_line((x + along, y + out), (x + along, y + out + _TICK), ink)
                draw_list.add_line((x + out, y + along), (x + out + _TICK, y + along), ink)

    def release(self) -> None:
        self._close_baker()
        super().release()

    def _bake(self, settings: BakeSettings) -> None:
        if self._baked and self._baked.instance.material != settings.instance.material:
            self._close_baker()  # it would keep a program for every version of the file
        self._baked, self.error = settings, ""
        try:
            self._baker = self._baker or Baker()
            maps = self._baker.maps(settings, TexelRect(0, 0, *settings.size))
        except ProctexError as error:
            self.error = str(error)
            return
        facing = (maps["normal"] / np.float32(127.5) - 1) @ _LIGHT / _LIGHT[2]
        light = 0.4 * maps["occlusion"] / 255 + 0.6 * np.maximum(facing, 0)
        lit = np.minimum(maps["albedo"] * np.sqrt(light)[..., None], 255)
        self._image.put(lit[APRON:-APRON, APRON:-APRON].astype(np.uint8))

    def _close_baker(self) -> None:
        if self._baker:
            self._baker.release()
            self._baker = None
