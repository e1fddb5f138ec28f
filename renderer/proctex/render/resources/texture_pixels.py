"""The pixels that a model's image is uploaded as, for each use. No OpenGL."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from proctex.geometry.images import Image, Pixels

MOST_TEXTURE_BYTES = 400 * 10**6  # for one scene, with mipmaps

_RELIEF = 0.004  # from black to white in a height map, in widths of the image
_FLAT = (128, 128, 255, 255)


class Upload(NamedTuple):
    image: Image
    use: Literal["srgb", "srgb_under_alpha", "linear", "normal", "height", "mask"]
    channel: int = 0  # of a height or a mask
    cutoff: float = 0.5  # of a mask


def sides_within_budget(uploads: Iterable[Upload], largest_side: int) -> dict[Upload, int]:
    """The longest side of each. The largest is halved, again and again, until they all fit."""
    sizes = {upload: upload.image.size or (1, 1) for upload in uploads}
    sides = {upload: min(max(size), largest_side) for upload, size in sizes.items()}

    def weight(upload: Upload) -> float:
        texel = 1 if upload.use == "mask" else 4
        return 4 / 3 * texel * sides[upload] ** 2 * min(sizes[upload]) / max(sizes[upload])

    weights = {upload: weight(upload) for upload in sides}
    while sum(weights.values()) > MOST_TEXTURE_BYTES:
        heaviest = max(weights, key=weights.__getitem__)
        sides[heaviest] = max(sides[heaviest] // 2, 1)
        weights[heaviest] = weight(heaviest)
    return sides


def mip_levels(upload: Upload, longest_side: int) -> list[Pixels]:
    """Bottom row first. Where there is only one level, the driver is to make the rest."""
    pixels = upload.image.decode(longest_side)
    if pixels is None:  # it has warned
        pixels = np.array([[_FLAT if upload.use == "normal" else (255,) * 4]], np.uint8)
    pixels = pixels[::-1]
    if upload.use == "mask":
        return _keeping_coverage(pixels[..., upload.channel], upload.cutoff)
    if upload.use == "height":
        return [_normals_of(pixels[..., upload.channel])]
    return [_filled_under_alpha(pixels) if upload.use == "srgb_under_alpha" else pixels]


def _filled_under_alpha(pixels: Pixels) -> Pixels:
    """Clear texels get the mean of the others, or their colour would be filtered into a fringe."""
    clear = pixels[..., 3] < 8
    shown = pixels[::4, ::4][~clear[::4, ::4]]
    if len(shown) and clear.any():
        pixels = pixels.copy()
        pixels[clear, :3] = shown[:, :3].mean(axis=0)
    return pixels


def _normals_of(heights: Pixels) -> Pixels:
    rise = heights.astype(np.float32) * (_RELIEF * heights.shape[1] / 255)  # in texels
    lean_x, lean_y = ((np.roll(rise, 1, axis) - np.roll(rise, -1, axis)) / 2 for axis in (1, 0))
    upright = 1 / np.sqrt(1 + lean_x * lean_x + lean_y * lean_y)
    normals = np.full((*heights.shape, 4), 255, np.uint8)
    for channel, part in enumerate((lean_x, lean_y, 1.0)):
        normals[..., channel] = 128 + 127.4 * part * upright
    return normals


def _keeping_coverage(alpha: Pixels, cutoff: float) -> list[Pixels]:
    """Mipmaps in which as many texels pass the alpha test as in the first (after Castaño).

    With plain ones, leaves and wires would thin out and vanish with distance.
    """
    import PIL.Image

    failing = float((alpha < 255 * cutoff).mean())
    levels, image = [alpha], PIL.Image.fromarray(np.ascontiguousarray(alpha))
    while image.size != (1, 1):
        half = (max(image.width // 2, 1), max(image.height // 2, 1))
        image = image.resize(half, PIL.Image.Resampling.BOX)
        level = np.asarray(image, np.float64)
        if 0 < failing < 1:
            # Noise breaks the ties of a regular mesh, whose texels all have one value.
            level = level + np.random.default_rng(0).uniform(-1, 1, level.shape)
            threshold = float(np.quantile(level, failing))
            level = np.interp(level, (-2, threshold, 257), (0, 255 * cutoff, 255))
        levels.append(level.round().astype(np.uint8))
    return [level[..., None] for level in levels]
