"""An array of pixels, shown by ImGui."""

import moderngl
import numpy as np
from numpy.typing import NDArray
from slimgui import imgui

from proctex.viewer.gui.drawing import GuiDrawing
from proctex.viewer.window import Point


class GuiImage:
    def __init__(self, drawing: GuiDrawing) -> None:
        self._drawing = drawing
        self._texture: moderngl.Texture | None = None

    def put(self, pixels: NDArray[np.uint8]) -> None:
        """Takes sRGB as (height, width, 3), top row first."""
        self.release()
        height, width, _ = pixels.shape
        self._texture = self._drawing.gl.texture((width, height), 3, np.ascontiguousarray(pixels))

    def draw(self, corner: Point, side: float, repeats: int = 1) -> None:
        if self._texture:
            name = self._drawing.name_of(self._texture)
            opposite = corner[0] + side, corner[1] + side
            draw_list = imgui.get_background_draw_list()
            draw_list.add_image(name, corner, opposite, (0, 0), (repeats, repeats))

    def release(self) -> None:
        if self._texture:
            self._texture.release()
            self._texture = None
