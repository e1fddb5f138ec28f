"""The images of a scene's models on the GPU. Each is decoded when it is first needed."""

from collections.abc import Iterable

import moderngl
import numpy as np

from proctex.geometry.textures import Texture
from proctex.gl.capabilities import capabilities_of
from proctex.render.resources.texture_pixels import Upload, mip_levels, sides_within_budget

_GL_SRGB8_ALPHA8 = 0x8C43


class TextureCache:
    def __init__(self, gl: moderngl.Context) -> None:
        self._gl, self._capabilities = gl, capabilities_of(gl)
        self._sides: dict[Upload, int] = {}
        self._textures: dict[Upload, moderngl.Texture] = {}

    def plan(self, uploads: Iterable[Upload]) -> None:
        """Shares the memory budget among a scene's images, and releases any others."""
        sides = sides_within_budget(uploads, self._capabilities.largest_side)
        for upload in [it for it in self._textures if sides.get(it) != self._sides[it]]:
            self._textures.pop(upload).release()
        self._sides = sides

    def get(self, texture: Texture, upload: Upload) -> moderngl.Texture:
        """With the texture's filter and wrap modes. The shader does the mirroring."""
        if upload not in self._textures:
            self._textures[upload] = self._upload(upload)
        found = self._textures[upload]
        found.repeat_x, found.repeat_y = (wrap == "repeat" for wrap in texture.wrap)
        magnifying = moderngl.NEAREST if texture.nearest else moderngl.LINEAR
        found.filter = moderngl.LINEAR_MIPMAP_LINEAR, magnifying
        return found

    def release(self) -> None:
        self.plan(())

    def _upload(self, upload: Upload) -> moderngl.Texture:
        first, *smaller = map(np.ascontiguousarray, mip_levels(upload, self._sides[upload]))
        height, width, components = first.shape
        srgb = _GL_SRGB8_ALPHA8 if upload.use.startswith("srgb") else None
        texture = self._gl.texture((width, height), components, first, internal_format=srgb)
        texture.build_mipmaps()
        for number, level in enumerate(smaller, 1):
            texture.write(level, level=number)
        if self._capabilities.anisotropy > 1:
            texture.anisotropy = self._capabilities.anisotropy
        return texture
