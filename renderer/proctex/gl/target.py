"""Textures to draw into."""

from collections.abc import Sequence
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.resource_scope import ResourceScope

Size = tuple[int, int]

_SOFTWARE_DRIVERS = ("llvmpipe", "softpipe", "swiftshader", "software")


class Target(ResourceScope):
    """A framebuffer with its attachments. `formats` are such as "4f1" and "1f4"."""

    def __init__(
        self,
        gl: moderngl.Context,
        size: Size,
        formats: Sequence[str] = ("4f1",),
        depth: bool = False,
    ) -> None:
        super().__init__()
        self._gl, self.size = gl, size
        gl.extra = gl.extra or gl.simple_framebuffer((1, 1))  # one for the context: see release
        self.textures = [
            self.keep(gl.texture(size, int(each[0]), dtype=each[1:])) for each in formats
        ]
        self.depth = self.keep(gl.depth_texture(size)) if depth else None
        for texture in filter(None, [*self.textures, self.depth]):
            texture.repeat_x = texture.repeat_y = False
        self.framebuffer = self.keep(gl.framebuffer(self.textures, self.depth))

    @property
    def texture(self) -> moderngl.Texture:
        return self.textures[0]

    def use(self) -> None:
        self.framebuffer.use()

    def release(self) -> None:
        # moderngl binds the framebuffer last used again after other calls, even a released one.
        if self._gl.fbo is self.framebuffer:
            self._gl.extra.use()
        super().release()

    def clear(self, color: Sequence[float] = (0, 0, 0, 0)) -> None:
        """Clears the target and starts drawing into it."""
        red, green, blue, alpha = color
        self.framebuffer.use()
        self.framebuffer.clear(red, green, blue, alpha)

    def read(self, components: int | None = None, attachment: int = 0) -> NDArray[Any]:
        """(height, width, components), in OpenGL's order of rows: the one at y = 0 first."""
        texture = self.textures[attachment]
        dtype = "f1" if texture.dtype == "f1" else "f4"
        shape = (self.size[1], self.size[0], components or texture.components)
        pixels = np.empty(shape, np.uint8 if dtype == "f1" else np.float32)
        self.framebuffer.read_into(pixels, components=shape[2], attachment=attachment, dtype=dtype)
        return pixels


def largest_side(gl: moderngl.Context) -> int:
    return int(min(gl.info["GL_MAX_TEXTURE_SIZE"], *gl.info["GL_MAX_VIEWPORT_DIMS"]))


def is_software(gl: moderngl.Context) -> bool:
    return any(name in gl.info["GL_RENDERER"].lower() for name in _SOFTWARE_DRIVERS)
