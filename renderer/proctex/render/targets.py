"""The render targets that passes draw into, kept from frame to frame."""

from collections.abc import Sequence

import moderngl

from proctex.gl.target import Attachment, Size, Target


class RenderTargets:
    def __init__(self, gl: moderngl.Context) -> None:
        self._gl = gl
        self._targets: dict[str, tuple[object, Target]] = {}

    def get(
        self,
        name: str,
        size: Size,
        colors: Sequence[Attachment],
        depth: bool | moderngl.Texture = False,
    ) -> Target:
        """The last target of this name with its contents, unless it differs from what is asked."""
        description = (size, *colors, depth)
        if name in self._targets and self._targets[name][0] != description:
            self._targets.pop(name)[1].release()
        if name not in self._targets:
            target = Target(self._gl, size, colors, depth)
            target.texture.filter = moderngl.NEAREST, moderngl.NEAREST
            self._targets[name] = description, target
        return self._targets[name][1]

    def release(self) -> None:
        while self._targets:
            self._targets.popitem()[1][1].release()
