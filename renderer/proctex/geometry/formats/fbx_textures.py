"""The textures and the emission of FBX's materials."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import replace

from proctex.geometry.formats import material_values
from proctex.geometry.formats.fbx_records import Properties, Record, properties_of
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.texture_maps import TextureSlots, placement
from proctex.geometry.images import Image
from proctex.geometry.textures import Texture, Wrap
from proctex.support import text

# The properties that a texture may be connected to: the standard ones, then Maya's and 3ds Max's.
_PROPERTIES = {
    "color": b"DiffuseColor baseColor TEX_color_map base_color_map",
    "opacity": b"TransparentColor TransparencyFactor opacity cutout_map opacity_map",
    "emission": b"EmissiveColor EmissiveFactor emissionColor TEX_emissive_map emit_color_map",
    "normal": b"TEX_normal_map norm_map",
    "bump": b"NormalMap Bump normalCamera bump_map",
    "gloss": b"ShininessExponent",
    "roughness": b"specularRoughness TEX_roughness_map roughness_map",
    "metallic": b"metalness TEX_metallic_map metalness_map",
    "occlusion": b"TEX_ao_map ao_map",
}
_BLENDER_PROPERTIES = {
    "gloss": b"",
    "roughness": b"ShininessExponent",
    "metallic": b"ReflectionFactor",
}

Connected = tuple[Record, Sequence[Record]]  # a Texture, and its Videos


class FbxTextures:
    def __init__(self, objects: Sequence[Record], images: ImageLibrary, from_blender: bool) -> None:
        self._images, self._from_blender = images, from_blender
        # Of several videos of one file, only the first has its content.
        self._contents = {
            name: video["Content"].values
            for video in objects
            if video.name == "Video"
            and any(isinstance(v, bytes) and v for v in video["Content"].values)
            for name in _file_names(video)
        }
        names = [
            [layer["Name"].string() for layer in each.all("LayerElementUV")] for each in objects
        ]
        self._second_sets = {each[1] for each in names if len(each) > 1}
        self._second_sets -= {each[0] for each in names if each}
        self.need_second_uvs = any(self._uv_set(each) for each in objects if each.name == "Texture")

    def maps(self, values: Properties, connected: Mapping[bytes, Connected]) -> TextureSlots:
        """For a material with these values, and these textures by the name of their property."""
        textures = {}
        for slot, names in (
            _PROPERTIES | (_BLENDER_PROPERTIES if self._from_blender else {})
        ).items():
            if name := next((each for each in names.split() if each in connected), None):
                textures[slot] = self._texture(*connected[name])
        color = values.get(b"EmissiveColor", [])[:3]
        color = color if self._from_blender else material_values.linear_light(color)
        emitted = [each * values.get(b"EmissiveFactor", [1])[0] for each in color]
        if "emission" in textures:  # the image takes the place of the colour
            emitted = (
                [max(values.get(b"EmissiveFactor", [1])[0], 1)] * 3 * bool(textures["emission"])
            )
        return replace(TextureSlots(emitted=emitted), **textures)  # type: ignore[arg-type]

    def _texture(self, record: Record, videos: Sequence[Record]) -> Texture | None:
        image = self._image([name for each in (record, *videos) for name in _file_names(each)])
        if image is None:
            return None
        values = properties_of(record)
        scale = values.get(b"Scaling") or record["ModelUVScaling"].values or (1, 1)
        offset = values.get(b"Translation") or record["ModelUVTranslation"].values or (0, 0)
        wraps: list[Wrap] = [
            "clamp" if values.get(name) == [1] else "repeat"
            for name in (b"WrapModeU", b"WrapModeV")
        ]
        transform = placement(scale, offset, values.get(b"Rotation", [0])[-1])
        return Texture(image, transform, (wraps[0], wraps[1]), uv_set=self._uv_set(record))

    def _image(self, names: list[bytes]) -> Image | None:
        for name in names:
            if content := self._contents.get(name):
                return self._images.encoded(f"image {text.decode(name)!r}", _content, content)
        return self._images.file(text.decode(names[0])) if names else None

    def _uv_set(self, texture: Record) -> int:
        rows = texture["Properties70"].children
        return int(
            any(row.string() == b"UVSet" and row.values[-1] in self._second_sets for row in rows)
        )


def _content(values: list[object]) -> bytes:
    """A binary file has the bytes themselves, and a text file has pieces of base64."""
    pieces = [each for each in values if isinstance(each, bytes)]
    is_text = all(each.isascii() and b"\0" not in each for each in pieces)
    return b"".join(map(base64.b64decode, pieces) if is_text else pieces)


def _file_names(record: Record) -> list[bytes]:
    names = (record[key].string() for key in ("RelativeFilename", "FileName", "Filename"))
    return [name for name in names if name]
