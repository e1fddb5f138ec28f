"""The container of a 3MF file: a ZIP archive of XML model parts and images."""

from array import array
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from proctex.geometry.formats import xml_tree
from proctex.geometry.formats.zip_archive import ZipArchive
from proctex.geometry.primitives import ModelError, reading

UNSET = -1
_USUAL_ROOT = "3d/3dmodel.model"
_PAINT = frozenset(("paint_color", "slic3rpe:mmu_segmentation"))  # Bambu Studio's, PrusaSlicer's


@dataclass
class MeshRows:
    """The <vertex> and <triangle> elements of a <mesh>, end to end."""

    vertices: "array[float]" = field(default_factory=lambda: array("d"))
    triangles: "array[int]" = field(default_factory=lambda: array("i"))
    # For those that have any: the triangle's number, pid, p1, p2 and p3.
    properties: "array[int]" = field(default_factory=lambda: array("i"))
    is_painted: bool = False


@dataclass(frozen=True)
class ModelPart:
    root: Element
    resources: dict[int, Element]
    meshes: dict[Element, MeshRows]


class _Builder(xml_tree.Builder):
    def __init__(self) -> None:
        super().__init__()
        self.meshes: dict[Element, MeshRows] = {}
        self._rows = MeshRows()
        self._in_row = False

    def start(self, tag: str, values: dict[str, str]) -> None:
        rows, tag = self._rows, tag.rpartition(":")[2]
        self._in_row = tag in ("vertex", "triangle")
        if tag == "vertex":
            # Some exporters write numbers in their user's locale.
            rows.vertices.extend([float(values[axis].replace(",", ".")) for axis in "xyz"])
        elif tag == "triangle":
            if "p1" in values or "pid" in values:
                first = values.get("p1", UNSET)
                group, rest = values.get("pid", UNSET), [values.get(p, first) for p in ("p2", "p3")]
                rows.properties.extend(map(int, (len(rows.triangles) // 3, group, first, *rest)))
            elif len(values) > 3:
                rows.is_painted |= not _PAINT.isdisjoint(values)
            rows.triangles.extend((int(values["v1"]), int(values["v2"]), int(values["v3"])))
        else:
            bare = {name.rpartition(":")[2]: value for name, value in values.items()}
            element = self.tree.start(tag, values if tag == "model" else bare | values)
            if tag == "mesh":
                self._rows = self.meshes[element] = MeshRows()

    def end(self, tag: str) -> None:
        if not self._in_row:
            self.tree.end(tag)
        self._in_row = False


class Package:
    def __init__(self, path: Path) -> None:
        self._archive = ZipArchive(path)
        self._members = {
            part_name(str(spelling)): member
            for member in self._archive.members
            for spelling in member.spellings
        }
        self.parts: dict[str, ModelPart] = {}  # those read so far

    def read(self, name: str) -> bytes | None:
        member = self._members.get(part_name(name))
        return self._archive.read(member) if member else None

    def root_name(self) -> str:
        if links := self.read("_rels/.rels"):
            for link in xml_tree.parse(links, part="_rels/.rels, "):
                if link.get("Type", "").endswith("/3dmodel"):
                    return part_name(link.get("Target", ""))
        return _USUAL_ROOT

    def part(self, name: str) -> ModelPart:
        if name not in self.parts:
            if (data := self.read(name)) is None:
                raise ModelError(f"its model part {name!r} is missing")
            with reading(f"a vertex, triangle or resource of {name!r}"):
                root = xml_tree.parse(data, builder := _Builder(), f"{name!r}, ")
                listed = root.iterfind("resources/*[@id]")
                resources = {int(each.attrib["id"]): each for each in listed}
            self.parts[name] = ModelPart(root, resources, builder.meshes)
        return self.parts[name]


def part_name(written: str) -> str:
    """Names of parts are URIs from the package's root, in any letter case."""
    return unquote(written).replace("\\", "/").removeprefix("./").lstrip("/").casefold()
