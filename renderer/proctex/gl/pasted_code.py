"""Recognises a shader from Shadertoy or The Book of Shaders, and says how to port it."""

import re
from collections.abc import Sequence

from proctex.gl.source import Line

SIGNATURE = "void material(Point p, inout Surface s)"

_OUTPUTS = r"(?:gl_F|f)ragColor"
_COORDINATES = r"(?:gl_F|f)ragCoord|vUv|v_texcoord|surfacePosition"
_RESOLUTIONS = r"iResolution|u_resolution|uResolution"
_TIMES = r"iTime|iGlobalTime|u_time|uTime"
# The inputs that have no counterpart, with what to do instead.
_OTHERS = {
    r"iMouse|u_mouse|uMouse": "make it a parameter, which gets a slider",
    r"iChannel\w*|u_tex\w*": "declare a sampler2D parameter, and read it with table_linear",
    r"iTimeDelta|iFrame\w*|iDate": "derive it from p.time",
}
_NAMES = "|".join(["mainImage", _OUTPUTS, _COORDINATES, _RESOLUTIONS, _TIMES, *_OTHERS])
_SIGN = re.compile(rf"\b(?:void\s+main|{_NAMES})\b")


def first_sign(lines: Sequence[Line]) -> Line | None:
    """The first line with an entry point, input or output of such a shader."""
    return next((line for line in lines if _SIGN.search(line.code)), None)


def is_foreign(name: str) -> bool:
    """Whether such shaders are given this name, and materials are not."""
    return bool(_SIGN.fullmatch(name)) and not name.startswith("gl_")


def porting_advice(code: str) -> str:
    """What takes the place of each such name in `code`, and always of coordinate and time."""
    words = dict.fromkeys(re.findall(r"\w+", code))

    def used(pattern: str, otherwise: str) -> str:
        return " and ".join(word for word in words if re.fullmatch(pattern, word)) or otherwise

    rows = [
        f"{used(_OUTPUTS, 'The output colour')}: set s.albedo, or s.emission to glow, "
        "in linear light",
        f"{used(_COORDINATES + '|' + _RESOLUTIONS, 'The coordinate')}: use p.uv, "
        "which is in metres across the surface, and is not divided by a resolution",
        f"{used(_TIMES, 'The time')}: use p.time, in seconds",
    ]
    rows += [
        f"{word}: {advice}"
        for pattern, advice in _OTHERS.items()
        for word in words
        if re.fullmatch(pattern, word)
    ]
    return (
        f"Code from Shadertoy or The Book of Shaders goes in `{SIGNATURE}`, "
        "without its main function and its built-in uniforms:"
        + "".join(f"\n    {row}." for row in rows)
    )
