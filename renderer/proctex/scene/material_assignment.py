"""Chooses a material instance for each of the models' materials: by rule, by keyword, or plain."""

import fnmatch
import unicodedata
from dataclasses import replace
from pathlib import Path

import numpy as np

from proctex.errors import unknown, warn
from proctex.geometry.primitives import ModelMaterial
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import Material, load_material, material_names
from proctex.materials.parameter import Value
from proctex.scene.document import Document, Key
from proctex.scene.keywords import guess
from proctex.scene.scene import Assignment
from proctex.scene.schema import RuleTable
from proctex.support.srgb import encode_srgb

PLAIN = "plain"

_PAINTED = ("plaster", "laminate", "iron")  # the materials that have no colour by nature
_LEAST_SATURATION = 0.1


class MaterialAssigner:
    """The [materials] rules of one scene, and which of them have been used."""

    def __init__(
        self, document: Document, rules: dict[str, RuleTable], names: list[str], keywords: bool
    ) -> None:
        self._keywords = keywords
        self._document = document
        self._names = names
        self._materials: dict[str, Material] = {}
        self._shipped = material_names()
        self._instances = {
            key: self.instance(rule, "materials", key) for key, rule in rules.items()
        }
        self._literals = {_folded(key): key for key in reversed(rules)}
        # A rule that spells a material's name is no glob, whatever characters it has.
        spelled = set(map(_folded, names))
        self._globs = [key for key in rules if _folded(key) not in spelled]
        self._used: set[str] = set()

    @property
    def files(self) -> list[Path]:
        """The files of every material read so far."""
        return [file for material in self._materials.values() for file in material.files]

    def instance(
        self, rule: RuleTable, *keys: Key, mapping: str = MaterialInstance.mapping
    ) -> MaterialInstance:
        """What the rule at these keys asks for, with `mapping` unless it names one."""
        with self._document.at(*keys):
            material = self._load(rule.use)
            settings = tuple(material.check(rule.set).items())
        mapping = rule.mapping or mapping
        return MaterialInstance(material, mapping, rule.scale, rule.rotate, rule.seed, settings)

    def assign(self, own: ModelMaterial, chosen: MaterialInstance | None = None) -> Assignment:
        """What a model's material is drawn with. `chosen` is its object's, and comes first."""
        if chosen:
            instance, reason = chosen, "the object's material"
        elif (key := self._rule_for(own.name or "")) is not None:
            self._used.add(key)
            instance, reason = self._instances[key], f"rule {key!r}"
        elif self._keywords and (guessed := guess(own.name or "", self._shipped)):
            instance = MaterialInstance(self._load(guessed[0]), settings=_paint(own, guessed[0]))
            reason = f"keyword {guessed[1]!r}"
        else:
            instance, reason = MaterialInstance(self._load(PLAIN)), "no rule or keyword"
        if instance.material.path == self._load(PLAIN).path:
            instance = replace(
                instance, settings=tuple((_look(own) | dict(instance.settings)).items())
            )
        return Assignment(own.name, instance, reason)

    def warn_of_unused_rules(self) -> None:
        for key in (key for key in self._instances if key not in self._used):
            if any(_folded(name) == _folded(key) or _fits(name, key) for name in self._names):
                problem = "is not used: another rule, or an object's material, comes first."
            else:
                problem = f"matches nothing: {unknown('model material', key, self._names)}"
            warn(f"{self._document.place('materials', key)}: the rule {problem}")

    def _load(self, use: str) -> Material:
        if use not in self._materials:
            self._materials[use] = load_material(use, self._document.path.parent)
        return self._materials[use]

    def _rule_for(self, name: str) -> str | None:
        if name in self._instances:
            return name
        if _folded(name) in self._literals:
            return self._literals[_folded(name)]
        return next((key for key in self._globs if _fits(name, key)), None)


def _look(own: ModelMaterial) -> dict[str, Value]:
    """What the file says of a material, as parameters of `plain`."""
    shares = {"roughness": own.roughness, "metallic": own.metallic, "opacity": own.opacity}
    look: dict[str, Value] = {
        name: round(min(max(share, 0.0), 1.0), 3)
        for name, share in shares.items()
        if share is not None
    }
    if own.color is not None:
        look["color"] = "#" + encode_srgb(np.array(own.color[:3])).tobytes().hex()
    return look


def _paint(own: ModelMaterial, material: str) -> tuple[tuple[str, Value], ...]:
    """The file's colour, for a material that may be any. A grey is just an exporter's default."""
    if (
        material in _PAINTED
        and own.color
        and np.ptp(own.color) > _LEAST_SATURATION * max(own.color)
    ):
        return (("color", _look(own)["color"]),)
    return ()


def _fits(name: str, glob: str) -> bool:
    return fnmatch.fnmatchcase(_folded(name), _folded(glob))


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
