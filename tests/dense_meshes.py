"""Finely divided meshes whose true shapes are known."""

import numpy as np

from proctex.geometry.normals import with_normals


def grid(cells):
    """Points of the unit square (n, 2), and its triangles."""
    first = (np.arange(cells)[:, None] * (cells + 1) + np.arange(cells)).reshape(-1, 1)
    triangles = (first + np.array([0, 1, cells + 2, 0, cells + 2, cells + 1])).reshape(-1, 3)
    return np.indices((cells + 1, cells + 1)).reshape(2, -1).T / cells, triangles


def rock_radius(directions):
    x, y, z = directions.T
    return 1 + 0.12 * np.sin(5 * x + 1) * np.sin(4 * y) + 0.03 * np.sin(13 * z + 9 * x)


def rock(cells):
    """A closed, lumpy ball of six grids. Each grid's u lies between 2 × its number and 1 more."""
    square, triangles = grid(cells)
    face = np.column_stack([np.rint(square * cells) * 2 - cells, np.full(len(square), cells)])
    cube = np.vstack([np.roll(face, n % 3, axis=1) * (1 if n < 3 else -1) for n in range(6)])
    directions = cube / np.linalg.norm(cube, axis=1, keepdims=True)
    return with_normals(
        directions * rock_radius(directions)[:, None],
        np.vstack([triangles[:, :: -1 if n < 3 else 1] + n * len(square) for n in range(6)]),
        np.vstack([square + np.array([2 * n, 0]) for n in range(6)]).astype(np.float32),
    )


def leaves(count, size=0.02):
    """Small squares, scattered through a cube two metres wide."""
    rng = np.random.default_rng(0)
    axes = np.linalg.qr(rng.normal(size=(count, 3, 3)))[0][:, :2]
    square = 0.5 * size * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    positions = rng.uniform(-1, 1, (count, 1, 3)) + square @ axes
    triangles = 4 * np.arange(count)[:, None] + np.array([0, 1, 2, 0, 2, 3])
    return with_normals(positions.reshape(-1, 3), triangles.reshape(-1, 3))


def is_closed(corners):
    """Whether every edge of the triangles (n, 3, 3) is matched by one that runs the other way."""
    point = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)[1].reshape(-1, 3)
    after = np.roll(point, 1, axis=1)
    return np.array_equal(np.sort(point << 32 | after, None), np.sort(after << 32 | point, None))
