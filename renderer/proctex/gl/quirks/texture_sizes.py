"""Keeps the sides of the textures that materials read from being powers of two.

llvmpipe specialises a shader for such a texture, and so would compile every material again:
several seconds for the courtyard. One more texel costs other drivers nothing, so all get it.
"""


def not_power_of_two(width: int, height: int) -> tuple[int, int]:
    return max(width, 3) | 1, max(height, 3) | 1
