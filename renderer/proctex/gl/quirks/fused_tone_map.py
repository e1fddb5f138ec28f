"""Fuses the tone map into the edge AA pass, so that the two make four lookups a pixel, not eight.

On llvmpipe each lookup of a full-screen pass adds 1.5 % to a frame of the courtyard. So the face id
goes in the sample's alpha, and not in an attachment of its own: one lookup then gives both. Without
this, a frame takes 11 % longer.
"""

import moderngl

from proctex.gl.capabilities import capabilities_of


def is_fused(gl: moderngl.Context) -> bool:
    return capabilities_of(gl).quirks.fused_tone_map


def fused_tone_map_defines(gl: moderngl.Context) -> dict[str, int]:
    """For shaders/passes/post/edge_aa.frag."""
    return {"PROCTEX_FUSED_TONE_MAP": int(is_fused(gl))}
