"""Textures to draw into."""

from collections.abc import Sequence
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.capabilities import capabilities_of
from proctex.gl.error_check import check_context, spare_framebuffer
from proctex.gl.resource_scope import ResourceScope

Size = tuple[int, int]
# The format of a new texture, such as "4f1" or "1f4"; or a texture that another target owns.
Attachment = str | moderngl.Texture


class Target(ResourceScope):
    """A framebuffer with its attachments."""

    def __init__(
        self,
        gl: moderngl.Context,
        size: Size,
        colors: Sequence[Attachment] = ("4f1",),
        depth: bool | moderngl.Texture = False,
    ) -> None:
        super().__init__()
        self._gl, self.size = gl, size
        spare_framebuffer(gl)  # for `release`
        self.textures = [
            self.keep(gl.texture(size, int(it[0]), dtype=it[1:])) if isinstance(it, str) else it
            for it in colors
        ]
        self.depth = self.keep(gl.depth_texture(size)) if depth is True else depth or None
        for texture in filter(None, [*self.textures, self.depth]):
            texture.repeat_x = texture.repeat_y = False
        attached: list[Any] = [*self.textures]
        if not (attached or capabilities_of(gl).depth_only_framebuffers):
            # moderngl tests a framebuffer before its read buffer could be turned off.
            attached.append(self.keep(gl.renderbuffer(size, 1)))
        self.framebuffer = self.keep(gl.framebuffer(attached, self.depth))

    @property
    def texture(self) -> moderngl.Texture:
        """The first colour attachment, or else the depth."""
        texture = self.textures[0] if self.textures else self.depth
        assert texture
        return texture

    def use(self) -> None:
        self.framebuffer.use()

    def release(self) -> None:
        # moderngl binds the framebuffer last used again after other calls, even a released one.
        if self._gl.fbo is self.framebuffer:
            spare_framebuffer(self._gl).use()
        super().release()

    def clear(self, color: Sequence[float] = (0, 0, 0, 0)) -> None:
        """Clears the target and starts drawing into it."""
        red, green, blue, alpha = color
        self.framebuffer.use()
        self.framebuffer.clear(red, green, blue, alpha)

    def read_picture(self) -> NDArray[np.uint8]:
        """Eight-bit RGB, top row first."""
        pixels, (width, height) = self.read(4), self.size
        # Each pixel is written as one word, over the last one's alpha. Mesa takes five times as
        # long to drop the alpha, and NumPy ten.
        packed = np.empty(3 * width * height + 1, np.uint8)
        words = np.ndarray((height, width), np.uint32, packed, strides=(3 * width, 3))
        words[:] = pixels.view(np.uint32)[::-1, :, 0]
        return packed[:-1].reshape(height, width, 3)

    def read(self, components: int | None = None, attachment: int = 0) -> NDArray[Any]:
        """(height, width, components), in OpenGL's order of rows: the one at y = 0 first."""
        texture = self.textures[attachment]
        dtype = "f1" if texture.dtype == "f1" else "f4"
        shape = (self.size[1], self.size[0], components or texture.components)
        pixels = np.empty(shape, np.uint8 if dtype == "f1" else np.float32)
        self.framebuffer.read_into(pixels, components=shape[2], attachment=attachment, dtype=dtype)
        check_context(self._gl)
        return pixels
