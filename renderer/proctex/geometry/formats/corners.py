"""Meshes whose corners index positions, normals and UVs separately."""

from dataclasses import dataclass

import numpy as np

from proctex.geometry.primitives import Floats, Integers, ModelMaterial, Primitive
from proctex.geometry.welding import weld

ABSENT = -1


@dataclass(frozen=True, eq=False)
class Channel:
    values: Floats
    rows: Integers  # the row of `values` for each corner, or ABSENT


@dataclass(frozen=True, eq=False)
class Corners:
    positions: Channel
    normals: Channel | None
    uvs: Channel | None

    def part(
        self, triangles: Integers, material: ModelMaterial, place: str = "the mesh"
    ) -> Primitive:
        """Triangles of these corners, with a vertex for each combination of their values."""
        corners = triangles.ravel()
        position_of = self.positions.rows.take(corners)
        normal_of = self.normals.rows.take(corners) if self.normals else np.array([ABSENT])
        uv_of = self.uvs.rows.take(corners) if self.uvs else np.array([ABSENT])
        # Missing normals are made later, but UVs are no use unless every corner has them.
        normals = self.normals if normal_of.max(initial=ABSENT) != ABSENT else None
        uvs = self.uvs if uv_of.min(initial=0) != ABSENT else None
        keys = [position_of, *[normal_of] * bool(normals), *[uv_of] * bool(uvs)]
        if len(keys) == 1:
            return Primitive(
                material, self.positions.values, position_of.reshape(-1, 3), place=place
            )

        first, vertices = weld(np.array(keys, np.int32).T)
        directions = None
        if normals:
            directions = normals.values.take(normal_of[first], axis=0)
            directions[normal_of[first] == ABSENT] = 0
        return Primitive(
            material,
            self.positions.values.take(position_of[first], axis=0),
            vertices.reshape(-1, 3),
            directions,
            uvs.values.take(uv_of[first], axis=0) if uvs else None,
            place=place,
        )


def channel_if_sound(values: Floats, rows: Integers) -> Channel | None:
    """Normals and UVs can be done without, so ones that make no sense are left out."""
    if len(values) and rows.size and rows.min() >= ABSENT and rows.max() < len(values):
        return Channel(values, rows)
    return None
