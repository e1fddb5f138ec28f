"""The materials of a glTF file, with their textures."""

import math
from dataclasses import replace

import numpy as np

from proctex.errors import warn
from proctex.geometry.formats import material_values
from proctex.geometry.formats.gltf_data import GltfAsset, Json
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.images import Image
from proctex.geometry.model_material import CLEAREST, WHITE, ModelMaterial
from proctex.geometry.primitives import ModelError, reading
from proctex.geometry.textures import ALPHA, Texture, Transform, Wrap

_WRAPS: dict[int, Wrap] = {33071: "clamp", 33648: "mirror"}
_NEAREST = 9728
# Extensions with an image of their own. Pillow reads no KTX2, so its fallback comes before it.
_IMAGE_EXTENSIONS = (
    "EXT_texture_webp",
    "EXT_texture_avif",
    "MSFT_texture_dds",
    "KHR_texture_basisu",
)


class GltfMaterials:
    def __init__(self, document: GltfAsset) -> None:
        self.library = ImageLibrary(document.path)
        self._document = document
        self._generator = str(document.root.get("asset", {}).get("generator", ""))
        self._images: dict[int, Image | None] = {}
        self._materials: dict[int, tuple[ModelMaterial, list[int]]] = {}

    def get(self, index: int | None) -> tuple[ModelMaterial, list[int]]:
        """A material, and the n of the TEXCOORD_n behind each of the UV sets that it needs."""
        if index is None:
            return ModelMaterial(), [0]
        described = self._document.entry("materials", index)
        if index not in self._materials:
            with reading(f"materials[{index}]"):
                self._materials[index] = self._with_two_uv_sets(self._material(described), index)
        return self._materials[index]

    def _material(self, described: Json) -> ModelMaterial:
        extensions = described.get("extensions", {})
        values = described.get("pbrMetallicRoughness", {})
        from_blender = "Blender" in self._generator
        roughness = metallic = roughness_texture = metallic_texture = None
        if (older := extensions.get("KHR_materials_pbrSpecularGlossiness")) is not None:
            color, texture = older.get("diffuseFactor"), self._texture(older.get("diffuseTexture"))
            roughness = 1 - older.get("glossinessFactor", 1)
            if gloss := self._texture(older.get("specularGlossinessTexture")):
                levels = (1.0, material_values.fraction(roughness) or 0.0)
                roughness, roughness_texture = 1, replace(gloss, channel=ALPHA, levels=levels)
            elif color and not texture and max(color[:3]) < 0.05:
                # Specular colour without diffuse colour is how that model spells a metal.
                specular = older.get("specularFactor", WHITE)
                if max(specular) > 0.3:
                    color, metallic = [*specular, color[3]], 1
        else:
            color = values.get("baseColorFactor")
            texture = self._texture(values.get("baseColorTexture"))
            packed = self._texture(values.get("metallicRoughnessTexture"))
            if packed:
                roughness_texture = replace(packed, channel=1)
                metallic_texture = replace(packed, channel=2)
            elif "metallicRoughnessTexture" in values:
                values = {}  # the factors only scale an image that is missing
            # Both default to 1. A writer that gives neither rarely means a rough metal.
            if (
                packed
                or values.keys() & {"roughnessFactor", "metallicFactor"}
                or (values and from_blender)
            ):
                roughness, metallic = (
                    values.get(f"{n}Factor", 1) for n in ("roughness", "metallic")
                )

        own = material_values.material(
            described.get("name"), color or WHITE, None, roughness, metallic
        )
        # Blender leaves out a white that its user chose, and writes its own default in full.
        is_default = (
            material_values.is_default_grey(color, f"{self._generator} glTF")
            if color
            else not (from_blender and values)
        )
        lost = not texture and "baseColorTexture" in values and own.color == WHITE
        normals, occlusion = (
            described.get("normalTexture", {}),
            described.get("occlusionTexture", {}),
        )
        own = replace(
            own,
            color=None if lost else own.color,
            exporter_default=is_default and not texture,
            unlit="KHR_materials_unlit" in extensions,
            single_sided=not described.get("doubleSided"),
            color_texture=texture,
            roughness_texture=roughness_texture,
            metallic_texture=metallic_texture,
            bump_texture=self._texture(normals),
            bump_scale=material_values.finite(normals.get("scale", 1), 1.0),
            declared_normal_map=bool(normals),
            occlusion_texture=self._texture(occlusion),
            occlusion_strength=material_values.fraction(occlusion.get("strength", 1)) or 0.0,
        )
        own = self._with_alpha(
            own,
            described,
            material_values.fraction(color[3] if color and len(color) > 3 else 1) or 0.0,
        )
        return self._with_emission(own, described)

    def _with_alpha(self, own: ModelMaterial, described: Json, alpha: float) -> ModelMaterial:
        mode, texture = described.get("alphaMode"), own.color_texture
        texture = replace(texture, channel=ALPHA) if texture and texture.image.has_alpha else None
        if mode == "BLEND":
            own = replace(own, declared_alpha_mode="blend", opacity=alpha, opacity_texture=texture)
        elif mode == "MASK":
            cutoff = material_values.finite(described.get("alphaCutoff", 0.5), 0.5) / max(
                alpha, 1e-9
            )
            own = replace(
                own,
                declared_alpha_mode="mask",
                alpha_cutoff=min(cutoff, 2.0),
                opacity_texture=texture,
            )
        else:
            own = replace(own, declared_alpha_mode="opaque")

        values = described.get("extensions", {}).get("KHR_materials_transmission", {})
        clear = material_values.fraction(values.get("transmissionFactor", 0))
        if not clear:
            return own
        own = replace(
            own, transmission=clear, declared_alpha_mode="mask" if mode == "MASK" else "blend"
        )
        opacity, left = 1.0 if own.opacity is None else own.opacity, 1 - CLEAREST * clear
        if where := self._texture(values.get("transmissionTexture")):
            where = replace(where, levels=(1.0, left))
            if mode != "MASK" and not own.opacity_texture:
                return replace(own, opacity=opacity, opacity_texture=where)
            left = float(where.scalars().mean())
        return replace(own, opacity=opacity * left)

    def _with_emission(self, own: ModelMaterial, described: Json) -> ModelMaterial:
        stronger = described.get("extensions", {}).get("KHR_materials_emissive_strength", {})
        strength = stronger.get("emissiveStrength", 1)
        emission = material_values.emission(
            [strength * float(c) for c in described.get("emissiveFactor", ())]
        )
        if emission is None or own.unlit:
            return own
        texture = self._texture(described.get("emissiveTexture"))
        if not texture and "emissiveTexture" in described:
            return own  # without its image, the whole surface would glow
        return replace(own, emission=emission, emission_texture=texture)

    def _with_two_uv_sets(self, own: ModelMaterial, index: int) -> tuple[ModelMaterial, list[int]]:
        used = list(dict.fromkeys(each.uv_set for each in own.textures.values()))
        if set(used) <= {0, 1}:
            return own, [0, 1] if 1 in used else [0]
        if len(used) > 2:
            warn(
                f"{self._document.path}: materials[{index}] uses {len(used)} UV sets, and only the "
                "textures on its first two are drawn. Bake the others into those."
            )
        kept = used[:2]
        moved = {
            name: replace(each, uv_set=kept.index(each.uv_set)) if each.uv_set in kept else None
            for name, each in own.textures.items()
        }
        return replace(own, **moved), kept  # type: ignore[arg-type]

    def _texture(self, reference: Json | None) -> Texture | None:
        if not reference:
            return None
        described = self._document.entry("textures", reference["index"])
        extensions = described.get("extensions", {})
        owners = [described, *(extensions.get(name, {}) for name in _IMAGE_EXTENSIONS)]
        images = (self._image(owner["source"]) for owner in owners if "source" in owner)
        if (image := next(filter(None, images), None)) is None:
            return None
        sampler = {}
        if "sampler" in described:
            sampler = self._document.entry("samplers", described["sampler"])
        moved = reference.get("extensions", {}).get("KHR_texture_transform", {})
        return Texture(
            image,
            _transform(moved),
            (
                _WRAPS.get(sampler.get("wrapS", 0), "repeat"),
                _WRAPS.get(sampler.get("wrapT", 0), "repeat"),
            ),
            nearest=sampler.get("magFilter") == _NEAREST,
            uv_set=int(moved.get("texCoord", reference.get("texCoord", 0))),
        )

    def _image(self, index: int) -> Image | None:
        described = self._document.entry("images", index)
        if index not in self._images:
            name = f"images[{index}]" + (f" ({described['name']!r})" if "name" in described else "")
            try:
                with reading(name):
                    if "bufferView" in described:
                        data = bytes(self._document.view(described["bufferView"]))
                        image = self.library.embedded(name, data)
                    else:
                        image = self.library.at_uri(name, described["uri"])
            except ModelError as error:
                warn(f"{self._document.path}: {name} is left out: {error}")
                image = None
            self._images[index] = image
        return self._images[index]


def _transform(described: Json) -> Transform:
    """KHR_texture_transform, which counts v downward, between two flips of v."""
    (x, y), (wide, high) = described.get("offset", (0, 0)), described.get("scale", (1, 1))
    cos, sin = (turn(described.get("rotation", 0)) for turn in (math.cos, math.sin))
    matrix = np.array([[cos * wide, sin * high, x], [-sin * wide, cos * high, y], [0, 0, 1]], float)
    flip = np.array([[1, 0, 0], [0, -1, 1], [0, 0, 1]])
    return material_values.uv_transform(flip @ matrix @ flip)
