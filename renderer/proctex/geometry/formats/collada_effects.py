"""The textures and the emission of COLLADA's materials."""

from dataclasses import replace
from xml.etree.ElementTree import Element

from proctex.geometry.formats import material_values
from proctex.geometry.formats.collada_mesh import numbers_in
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.texture_maps import TextureSlots, placement
from proctex.geometry.images import Image
from proctex.geometry.primitives import reading
from proctex.geometry.textures import Texture, Wrap

_WRAPS: dict[str, Wrap] = {"MIRROR": "mirror", "CLAMP": "clamp", "BORDER": "clamp"}


class Effects:
    def __init__(self, root: Element, images: ImageLibrary, linear_colors: bool) -> None:
        self._library, self._linear_colors = images, linear_colors
        self._effects = {each.get("id"): each for each in root.iterfind("library_effects/effect")}
        # The content is set aside, as assimp's copy must name no file.
        self._images = {
            image.get(key): list(image) for key in ("name", "id") for image in root.iter("image")
        }
        inputs = root.iterfind("library_geometries//input[@semantic='TEXCOORD']")
        first_set = min((each.get("set", "0") for each in inputs), default="0")
        self._on_second_set = {
            (bound.get("target", "").removeprefix("#"), binding.get("semantic"))
            for bound in (root.iter("instance_material") if self._images else ())
            for binding in bound.iterfind("bind_vertex_input")
            if binding.get("input_set", first_set) > first_set
        }

    @property
    def need_second_uvs(self) -> bool:
        return bool(self._on_second_set)

    def maps(self, material: Element) -> TextureSlots:
        url = next((each.get("url", "") for each in material.iterfind("instance_effect")), "")
        effect = self._effects.get(url.removeprefix("#"), Element("effect"))
        place = f"effect {effect.get('id')!r}"

        def texture(slot: str) -> Texture | None:
            found = effect.find(f".//{slot}/texture")
            return None if found is None else self._texture(found, effect, material.get("id", ""))

        with reading(place):
            glow = effect.find(".//emission/color")
            emitted = [] if glow is None else numbers_in(glow, place).tolist()[:3]
            emitted = emitted if self._linear_colors else material_values.linear_light(emitted)
            opacity = texture("transparent")
            if opacity and effect.find(".//transparent[@opaque='RGB_ZERO']") is not None:
                opacity = replace(opacity, levels=(1.0, 0.0))
            color, emission = texture("diffuse"), texture("emission")
            if effect.find(".//technique/constant") is not None and emission:
                return TextureSlots(
                    color=emission, opacity=opacity, unlit=True
                )  # as scanners write it
            return TextureSlots(
                color, opacity, emission=emission, bump=texture("bump"), emitted=emitted
            )

    def _texture(self, reference: Element, effect: Element, material: str) -> Texture | None:
        """A texture leads to its image through a sampler and a surface, or skips those."""
        parameters = {each.get("sid"): each for each in effect.iter("newparam")}
        name = reference.get("texture", "")
        sampler = parameters.get(name, Element("newparam"))
        name = sampler.findtext(".//source", name).strip()
        name = parameters.get(name, sampler).findtext(".//init_from", name).strip()
        for instance in sampler.iter("instance_image"):
            name = instance.get("url", "").removeprefix("#")
        if (image := self._image(name)) is None:
            return None

        def extra(tag: str, default: float) -> float:
            given = [numbers_in(each, f"texture {name!r}") for each in reference.iter(tag)]
            return float(given[0][0]) if given and len(given[0]) else default

        across, along = (sampler.findtext(f".//wrap_{axis}", "").strip() for axis in "st")
        scale, offset = (
            (extra("repeatU", 1), extra("repeatV", 1)),
            (extra("offsetU", 0), extra("offsetV", 0)),
        )
        return Texture(
            image,
            placement(scale, offset, extra("rotateUV", 0)),
            (_WRAPS.get(across, "repeat"), _WRAPS.get(along, "repeat")),
            nearest=sampler.findtext(".//magfilter", "").strip() == "NEAREST",
            uv_set=int((material, reference.get("texcoord")) in self._on_second_set),
        )

    def _image(self, name: str) -> Image | None:
        for each in (inner for child in self._images.get(name, []) for inner in child.iter()):
            content = (each.text or "").strip()
            if content and each.tag in ("data", "hex"):
                return self._library.encoded(f"image {name!r}", bytes.fromhex, content)
            if content and each.tag in ("init_from", "ref"):
                return self._library.at_uri(f"image {name!r}", content)
        return self._library.file(name)
