"""Finds out whether the driver did what it was asked. OpenGL itself fails in silence."""

import itertools
from typing import cast

import moderngl

from proctex.errors import ProctexError

_MOST_ERRORS = 16  # a lost context may never stop reporting one
_serial = itertools.count()


class DriverError(ProctexError):
    """Nothing that the context holds, or that was read from it, can be trusted."""


def pending_errors(gl: moderngl.Context) -> list[str]:
    """The errors flagged since the last call."""
    return list(itertools.islice(iter(lambda: gl.error, "GL_NO_ERROR"), _MOST_ERRORS))


def check_context(gl: moderngl.Context) -> None:
    """Call after reading from the driver, and before using or storing what was read."""
    errors = pending_errors(gl)
    if "GL_OUT_OF_MEMORY" in errors:
        raise DriverError(
            "the graphics driver ran out of memory. Choose a smaller size, or close other programs."
        )
    if not _responds(gl):
        raise DriverError(
            "the OpenGL context was lost, as it is when the GPU is reset or its driver is updated. "
            "Try again; if that fails, choose a smaller size or fewer samples."
        )
    if errors:
        raise DriverError(
            f"the graphics driver refused a command ({errors[0]}). Update the driver; "
            "`proctex doctor` shows which one is in use."
        )


def spare_framebuffer(gl: moderngl.Context) -> moderngl.Framebuffer:
    """One pixel that lasts as long as the context."""
    gl.extra = gl.extra or gl.framebuffer(gl.texture((1, 1), 4))
    framebuffer: moderngl.Framebuffer = gl.extra
    return framebuffer


def _responds(gl: moderngl.Context) -> bool:
    """A lost context ignores commands and need flag no error, so a pixel is sent and read back."""
    sent, received = (1 + next(_serial) % 2**31).to_bytes(4), bytearray(4)
    try:
        framebuffer = spare_framebuffer(gl)
        cast(moderngl.Texture, framebuffer.color_attachments[0]).write(sent)
        framebuffer.read_into(received, components=4)
    except moderngl.Error:
        return False
    return received == sent
