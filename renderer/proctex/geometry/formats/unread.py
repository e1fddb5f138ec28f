"""Formats that are not read, and how to get a model out of each one's program."""

from proctex.geometry.primitives import ModelError

_USD = (
    "a USD file",
    "Export glTF 2.0 (.glb) from the program that made it, or import it into Blender and "
    "export it from there.",
)
_FORMATS = {
    **dict.fromkeys((".usd", ".usda", ".usdc", ".usdz"), _USD),
    ".skp": ("a SketchUp file", "In SketchUp, export a 3D model as GLB or COLLADA (.dae)."),
    ".blend": ("a Blender file", "In Blender, choose File > Export > glTF 2.0 (.glb)."),
    ".rvt": ("a Revit project", "In Revit, export it as IFC, or export a 3D view as FBX."),
    ".3dm": ("a Rhino file", "In Rhino, export it as glTF (.glb) or OBJ, which meshes it."),
}
SUFFIXES = tuple(_FORMATS)


def refusal(suffix: str, subject: str = "it") -> ModelError:
    what, remedy = _FORMATS[suffix]
    return ModelError(f"{subject} is {what}, which proctex does not read", remedy)
