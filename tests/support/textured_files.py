"""A unit square with an image or with vertex colours, in every format that has them."""

import base64
import io
import json
import struct

import numpy as np
import PIL.Image

from tests.support.model_files import DAE_INPUT, Sample, chunk, dae, fbx_text, words

SQUARE = Sample([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)], [(0, 1, 2, 3)])
UVS = [point[:2] for point in SQUARE.points]
# At the square's corners, in their order: bottom left, bottom right, top right and top left.
COLORS = [(255, 0, 0), (0, 255, 0), (0, 0, 255), (128, 128, 128)]
LINEAR = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0.2159, 0.2159, 0.2159)]
SHARES = (np.array(COLORS) / 255).tolist()


def encoded(pixels, kind="PNG", mode=None, **options):
    image = PIL.Image.fromarray(np.array(pixels, np.uint8))
    file = io.BytesIO()
    (image.convert(mode) if mode else image).save(file, kind, **options)
    return file.getvalue()


def data_uri(data):
    return f"data:image/png;base64,{base64.b64encode(data).decode()}"


QUARTERS = encoded([[COLORS[3], COLORS[2]], [COLORS[0], COLORS[1]]])


def gltf_square(attribute, rows, **more):
    arrays = [np.array(each, "<f4") for each in (SQUARE.points, rows)]
    primitive = {"attributes": {"POSITION": 0, attribute: 1}, "mode": 6, "material": 0}
    document = {
        "asset": {"version": "2.0"},
        "meshes": [{"primitives": [primitive]}],
        "materials": [{}],
        "accessors": [
            {"bufferView": n, "componentType": 5126, "count": 4, "type": f"VEC{each.shape[1]}"}
            for n, each in enumerate(arrays)
        ],
        "bufferViews": [{"buffer": n, "byteLength": each.nbytes} for n, each in enumerate(arrays)],
        "buffers": [
            {"byteLength": each.nbytes, "uri": data_uri(each.tobytes())} for each in arrays
        ],
    }
    return json.dumps(document | more).encode()


def gltf_textured(image):
    return gltf_square(
        "TEXCOORD_0",
        [(u, 1 - v) for u, v in UVS],
        materials=[{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        textures=[{"source": 0}],
        images=[{"uri": image}],
    )


def obj_square(colors=((),) * 4):
    lines = [
        f"v {words([point, color])}" for point, color in zip(SQUARE.points, colors, strict=True)
    ]
    lines += [f"vt {u} {v}" for u, v in UVS]
    return "\n".join(["mtllib m.mtl", *lines, "usemtl Wall", "f 1/1 2/2 3/3 4/4", ""]).encode()


def ply_square(comment="", vertex=(), rows=((),) * 4, face=(), faces=("4 0 1 2 3",)):
    lines = ["ply", "format ascii 1.0", f"comment {comment}", "element vertex 4"]
    lines += [f"property {each}" for each in ("float x", "float y", "float z", *vertex)]
    lines += [f"element face {len(faces)}", "property list uchar int vertex_indices"]
    lines += [*(f"property {each}" for each in face), "end_header"]
    lines += [words(each) for each in zip(SQUARE.points, rows, strict=True)]
    return "\n".join([*lines, *faces, ""]).encode()


def dae_square(sources, shading="", image="", sampler="", binding=""):
    """`sources` has the rows of each further input, by its attributes."""
    arrays = inputs = ""
    for n, (attributes, rows) in enumerate(sources.items()):
        arrays += f"""<source id="s{n}"><float_array>{words(rows)}</float_array>
        <technique_common><accessor stride="{len(rows[0])}"/></technique_common></source>"""
        inputs += f'<input {attributes} source="#s{n}" offset="0"/>'
    surface = f'<polygons material="slot">{DAE_INPUT}{inputs}<p>0 1 2 3</p></polygons>'
    text = dae(SQUARE, surfaces=arrays + surface).decode()
    text = text.replace("<diffuse><color>1 0.5 0 1</color></diffuse>", shading)
    text = text.replace('target="#paint"/>', f'target="#paint">{binding}</instance_material>')
    if image:
        images = f'<library_images><image id="picture">{image}</image></library_images>'
        text = text.replace("<library_effects>", f"{images}<library_effects>")
        text = text.replace(
            "<profile_COMMON>",
            f"""<profile_COMMON><newparam sid="surface"><surface type="2D">
            <init_from>picture</init_from></surface></newparam><newparam sid="sampler">
            <sampler2D><source>surface</source>{sampler}</sampler2D></newparam>""",
        )
    return text.encode()


DAE_TEXTURE = '<texture texture="sampler" texcoord="map"/>'


def dae_textured(image, shading=f"<diffuse>{DAE_TEXTURE}</diffuse>", **more):
    return dae_square({'semantic="TEXCOORD"': UVS}, shading, image, **more)


def fbx_layer(element, array, rows, name=""):
    return f"""LayerElement{element}: 0 {{ Name: "{name}"
    MappingInformationType: "ByPolygonVertex"
    ReferenceInformationType: "Direct"
    {array}: *{np.size(rows)} {{ a: {words(rows, ",")} }} }}\n"""


def fbx_textured(image, video="", slot="DiffuseColor", values="", mesh=""):
    objects = f"""Texture: 7, "Texture::t", "" {{ RelativeFilename: "{image}"
    Properties70: {{ {values} }} }}
    Video: 8, "Video::t", "Clip" {{ RelativeFilename: "{image}"
    {video} }}"""
    links = f'C: "OP",7,3, "{slot}"\nC: "OO",8,7'
    return fbx_text(SQUARE, "", fbx_layer("UV", "UV", UVS, "first") + mesh, objects, links)


def max3ds_square(*material):
    def counted(rows, kind):
        return struct.pack("<H", len(rows)) + np.array(rows, kind).tobytes()

    assigned = chunk(0x4130, b"Wall\0", counted([0, 1], "<u2"))
    faces = chunk(0x4120, counted([(0, 1, 2, 7), (0, 2, 3, 7)], "<u2"), assigned)
    vertices = chunk(0x4110, counted(SQUARE.points, "<f4")), chunk(0x4140, counted(UVS, "<f4"))
    square = chunk(0x4000, b"square\0", chunk(0x4100, *vertices, faces))
    return chunk(0x4D4D, chunk(0x3D3D, chunk(0xAFFF, chunk(0xA000, b"Wall\0"), *material), square))


def max3ds_map(kind, image, *more):
    return chunk(kind, chunk(0xA300, image.encode() + b"\0"), *more)


def textured(image):
    """By the model's name: the files of a square that has the image of this name."""
    per_face = {"face": ["list uchar float texcoord"], "faces": [f"4 0 1 2 3 8 {words(UVS)}"]}
    models = {
        "m.gltf": gltf_textured(image),
        "m.obj": obj_square(),
        "vertex.ply": ply_square(f"TextureFile {image}", ["float s", "float t"], UVS),
        "face.ply": ply_square(f"TextureFile {image}", **per_face),
        "m.dae": dae_textured(f"<init_from>{image}</init_from>"),
        "m.fbx": fbx_textured(image),
        "m.3ds": max3ds_square(max3ds_map(0xA200, image)),
    }
    library = {"m.mtl": f"newmtl Wall\nKd 0.8 0.8 0.8\nmap_Kd {image}\n".encode()}
    return {
        name: {name: data} | (library if name == "m.obj" else {}) for name, data in models.items()
    }


_BASE64 = base64.b64encode(QUARTERS).decode()
EMBEDDED = {
    "m.gltf": gltf_textured(data_uri(QUARTERS)),
    "m.dae": dae_textured(f"<data>{QUARTERS.hex()}</data>"),
    "m.fbx": fbx_textured("C:\\gone.png", f'Content: ,\n "{_BASE64[:40]}",\n "{_BASE64[40:]}"'),
}
RGB = ["uchar red", "uchar green", "uchar blue"]
COLORED = {
    "m.gltf": gltf_square("COLOR_0", LINEAR),
    "shares.obj": obj_square(SHARES).replace(b"usemtl", b"g"),
    "bytes.obj": obj_square(COLORS).replace(b"usemtl", b"g"),
    "zbrush.obj": obj_square().replace(
        b"usemtl Wall", b"#MRGB ffff0000ff00ff00\n#MRGB ff0000ffff808080"
    ),
    "bytes.ply": ply_square("", RGB, COLORS),
    "shares.ply": ply_square("", ["float red", "float green", "float blue"], SHARES),
    "m.dae": dae_square(
        {'semantic="COLOR"': SHARES}, "<diffuse><color>.8 .8 .8 1</color></diffuse>"
    ),
    "m.fbx": fbx_text(SQUARE, mesh=fbx_layer("Color", "Colors", [(*c, 1) for c in SHARES])).replace(
        b"1,0.5,0", b"0.8,0.8,0.8"
    ),
}
