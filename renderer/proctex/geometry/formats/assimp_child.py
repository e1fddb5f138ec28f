"""The script that runs assimp in a process of its own: `assimp_child.py PACKAGES MODEL RESULT`.

It imports neither proctex nor NumPy, and so starts in milliseconds.
"""

import pickle
import sys
from typing import Any


def describe(model: str) -> dict[str, Any] | str:
    """The scene as plain data, or assimp's complaint."""
    import assimp_py

    try:
        scene = assimp_py.import_file(model, assimp_py.Process_Triangulate)
    except Exception as error:
        return str(error)
    nodes: list[Any] = [scene.root_node]
    tree = []
    for node in nodes:
        children = range(len(nodes), len(nodes) + len(node.children))
        tree.append((node.name, node.transformation, children, list(node.mesh_indices)))
        nodes += node.children
    # The arrays dangle once the scene is freed, so they are copied while it lives.
    meshes = [
        {
            "material": mesh.material_index,
            "positions": bytes(mesh.vertices or b""),
            "corners": bytes(mesh.indices or b""),
            "uvs": bytes(mesh.texcoords[0] if mesh.texcoords else b""),
        }
        for mesh in scene.meshes
    ]
    return {"nodes": tree, "meshes": meshes, "materials": scene.materials}


if __name__ == "__main__":
    packages, model, result = sys.argv[1:]
    sys.path.append(packages)
    with open(result, "wb") as file:  # noqa: PTH123 (pathlib is slow to import)
        pickle.dump(describe(model), file)
