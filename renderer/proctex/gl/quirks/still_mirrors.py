"""Keeps planar reflections for frames of several samples. With one, a mirror shows its probe.

A mirror image draws the scene a second time, which a moving view on a processor cannot afford:
those of the built-in room nearly double its frame.
"""

import moderngl

from proctex.gl.capabilities import capabilities_of


def mirrors_only_stills(gl: moderngl.Context) -> bool:
    return capabilities_of(gl).quirks.still_mirrors
