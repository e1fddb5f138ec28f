"""Finds in a material's own code the likely reasons why it does not tile."""

import re

from proctex.gl.source import without_comments
from proctex.materials.material import Material
from proctex.support.paths import SHADERS

_ARGUMENT = r"(?:[^(),]|\((?:[^()]|\([^()]*\))*\))*"
_SEVERAL = r"(?:[iu]?vec2\s*\(\s*(?:1\.?0*\s*,\s*)?)?(?:[2-9]|[1-9]\d|[A-Za-z_])"

# What to look for, what it is, and the fix.
_CAUSES = (
    (
        r"\bfract\s*\([^;]*\b(?:sin|cos)\s*\(|\bscramble\s*\("
        r"|\b(?:float|u?int|[iu]?vec[234])\s+\w*(?i:hash|rand|noise)\w*\s*\(",
        "a hash of your own does not wrap at the tile's border",
        "Take random values from `cell_tone`, `Stones.tone` or the library's noises.",
    ),
    (
        rf"\bmod\s*\({_ARGUMENT},\s*{_SEVERAL}|%\s*{_SEVERAL}|&\s*[137]u?\b"
        r"|\bfract\s*\(\s*0?\.5\s*\*|\bfract\s*\([^;()]*(?:\*\s*0?\.5|/\s*2\.?0?)\s*\)",
        "a repeat of several cells may not fit the tile a whole number of times",
        "Pass the count, as in `scaled(d, 1.0 / size, ivec2(2, 2))`, or lay it with `tiling`.",
    ),
    (
        r"\.\s*(?:uv|position)\b|\bcoordinate\s*\(\s*\w+\.(?:surface|solid)\s*\)"
        r"|\.(?:surface|solid)\.centre\b",
        "a raw coordinate has no period",
        "Draw from `cells(p.surface, size)`, or choose an extent that the pattern fits.",
    ),
    (
        r"\brotated\s*\((?!\s*[\w.]*within\b)",
        "`rotated` removes the period",
        "Use `slanted` or `transposed`, or rotate only within a tile of a layout.",
    ),
)
_IN_GENERAL = (
    "Draw patterns from p.surface or p.solid, through `cells` or `scaled`, or choose an extent "
    "that the pattern fits."
)


def seam_advice(material: Material) -> str:
    """Each likely cause, with the first line that suggests it and its fix."""
    lines = [line for line in material.lines if not line.path.is_relative_to(SHADERS)]
    code = without_comments(lines)
    advice = []
    for sign, cause, fix in _CAUSES:
        if found := re.search(sign, code):
            line = lines[code.count("\n", 0, found.start())]
            advice.append(f"\n  {line.place}: {cause}. {fix}")
    return "Likely causes:" + "".join(advice) if advice else _IN_GENERAL
