"""What the driver behind a context can do. Only this module and quirks/ read its name."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import moderngl

from proctex.gl.error_check import pending_errors
from proctex.gl.quirks.switches import Quirks, is_software, quirks_for


@dataclass(frozen=True)
class Capabilities:
    description: str  # for people, and for the keys of results that depend on the driver
    version: str
    software: bool  # whether shaders run on the processor
    largest_side: int  # of a texture that is drawn into
    depth_only_framebuffers: bool
    anisotropy: float  # the most that is worth using
    quirks: Quirks


_known: WeakKeyDictionary[moderngl.Context, Capabilities] = WeakKeyDictionary()


def capabilities_of(gl: moderngl.Context) -> Capabilities:
    """The context must be current the first time."""
    if gl not in _known:
        _known[gl] = _query(gl)
    return _known[gl]


def _query(gl: moderngl.Context) -> Capabilities:
    info, extensions = gl.info, gl.extensions
    pending_errors(gl)  # moderngl also asks for limits that OpenGL 3.3 does not have
    renderer, version = info["GL_RENDERER"], info["GL_VERSION"]
    software = is_software(renderer)
    filters = not software and any("texture_filter_anisotropic" in name for name in extensions)
    return Capabilities(
        description=f"{renderer}, by {info['GL_VENDOR']}",
        version=version,
        software=software,
        largest_side=int(min(info["GL_MAX_TEXTURE_SIZE"], *info["GL_MAX_VIEWPORT_DIMS"])),
        # Before these, a framebuffer whose read buffer names no attachment is incomplete.
        depth_only_framebuffers=gl.version_code >= 410 or "GL_ARB_ES2_compatibility" in extensions,
        # On a processor, anisotropic filtering takes 25 times as long as trilinear.
        anisotropy=min(gl.max_anisotropy, 8.0) if filters else 1.0,
        quirks=quirks_for(renderer, version),
    )
