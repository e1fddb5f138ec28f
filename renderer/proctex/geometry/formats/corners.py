"""Meshes whose corners index positions, normals and UVs separately."""

from dataclasses import dataclass

import numpy as np

from proctex.geometry.formats import material_values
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
    colors: Channel | None = None
    uvs2: Channel | None = None

    def part(
        self, triangles: Integers, material: ModelMaterial, place: str = "the mesh"
    ) -> Primitive:
        """Triangles of these corners, with a vertex for each combination of their values."""
        corners = triangles.ravel()
        keys = {"positions": self.positions.rows.take(corners)}
        values = {"positions": self.positions.values}
        for name in ("normals", "uvs", "colors", "uvs2"):
            if (channel := getattr(self, name)) is None:
                continue
            if channel.rows is not self.positions.rows:  # or else it has a row for each position
                rows = channel.rows.take(corners)
                # Missing normals are made later, but the others are no use unless all are there.
                worst = rows.max(initial=ABSENT) if name == "normals" else rows.min(initial=0)
                if worst == ABSENT:
                    continue
                keys[name] = rows
            values[name] = channel.values

        vertices = keys["positions"]
        if len(keys) > 1 or any(
            len(each) != len(self.positions.values) for each in values.values()
        ):
            first, vertices = weld(np.array(list(keys.values()), np.int32).T)
            for name, table in values.items():
                rows = keys.get(name, keys["positions"]).take(first)
                values[name] = table.take(rows, axis=0)
                if name == "normals":
                    values[name][rows == ABSENT] = 0
        return Primitive(
            material,
            values["positions"],
            vertices.reshape(-1, 3),
            values.get("normals"),
            values.get("uvs"),
            place=place,
            colors=values.get("colors"),
            uvs2=values.get("uvs2"),
        )


def channel_of_corners(values: Floats) -> Channel:
    """For a row of values at each corner. Equal rows become one, so that vertices are shared."""
    distinct, rows = weld(np.nan_to_num(values))
    return Channel(values.take(distinct, axis=0), rows)


def color_channel(screen: Channel | None) -> Channel | None:
    """Linear colours from sRGB ones, which files repeat for every corner."""
    if screen is None:
        return None
    distinct = channel_of_corners(material_values.vertex_colors(screen.values))
    return Channel(distinct.values, distinct.rows.take(screen.rows))


def channel_if_sound(values: Floats, rows: Integers) -> Channel | None:
    """Normals and UVs can be done without, so ones that make no sense are left out."""
    if len(values) and rows.size and rows.min() >= ABSENT and rows.max() < len(values):
        return Channel(values, rows)
    return None
