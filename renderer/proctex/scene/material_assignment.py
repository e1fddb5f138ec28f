"""Chooses a material instance for each of the models' materials: by rule, by keyword, or plain."""

import fnmatch
import unicodedata
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from proctex.errors import unknown, warn
from proctex.geometry.mesh import Mesh
from proctex.geometry.primitives import ModelMaterial
from proctex.materials.instance import MaterialInstance
from proctex.materials.layering import Layer, layered, unlayered
from proctex.materials.material import Material, load_material, material_names
from proctex.scene.color_words import color_named
from proctex.scene.document import Document, Key
from proctex.scene.file_look import (
    as_clear_glass,
    as_in_the_file,
    has_own_color,
    is_more_than_a_pattern,
    with_the_files_look,
)
from proctex.scene.keywords import guess, is_fitting, kind_of_model
from proctex.scene.scene import Assignment
from proctex.scene.schema import LayerTable, RuleTable

PLAIN = "plain"

_CLEAR_GLASS = "clear_glass"
_MOSTLY = 0.5


class Choice(NamedTuple):
    instance: MaterialInstance
    from_file: bool  # whether it keeps the colour, opacity and emission of the model's material


class MaterialAssigner:
    """The [materials] rules of one scene, and which of them have been used."""

    def __init__(
        self, document: Document, rules: dict[str, RuleTable], names: list[str], keywords: bool
    ) -> None:
        self._keywords = keywords
        self._document = document
        self._names, self._kind = names, kind_of_model(names)
        self._materials: dict[str, Material] = {}
        self._tables: list[Path] = []
        self._shipped = material_names()
        self._choices = {key: self.choice(rule, "materials", key) for key, rule in rules.items()}
        self._literals = {_folded(key): key for key in reversed(rules)}
        # A rule that spells a material's name is no glob, whatever characters it has.
        spelled = set(map(_folded, names))
        self._globs = [key for key in rules if _folded(key) not in spelled]
        self._used: set[str] = set()

    @property
    def files(self) -> list[Path]:
        """The files of every material and table read so far."""
        return [*(file for each in self._materials.values() for file in each.files), *self._tables]

    def choice(
        self, rule: RuleTable, *keys: Key, mapping: str = MaterialInstance.mapping
    ) -> Choice:
        """What the rule at these keys asks for, with `mapping` unless it names one."""
        with self._document.at(*keys):
            material = self._load(rule.use)
            settings = tuple(material.check(rule.set, self._document.path.parent).items())
        mapping = rule.mapping or mapping
        instance = MaterialInstance(material, mapping, rule.scale, rule.rotate, rule.seed, settings)
        layers = [self._layer(it, *keys, "over", at) for at, it in enumerate(rule.over)]
        with self._document.at(*keys, "over"):
            instance = layered(instance, layers)
        self._tables += instance.table_files
        return Choice(instance, rule.from_file)

    def assign(self, own: ModelMaterial, mesh: Mesh, chosen: Choice | None = None) -> Assignment:
        """What a model's material is drawn with. `chosen` is its object's, and comes first."""
        plain = MaterialInstance(self._load(PLAIN))
        if chosen:
            choice, reason = chosen, "the object's material"
        elif (key := self._rule_for(own.name or "")) is not None:
            self._used.add(key)
            choice, reason = self._choices[key], f"rule {key!r}"
        else:
            choice, reason = self._guess(own)
        instance, layers = unlayered(choice.instance)
        is_plain = instance.material.path == plain.material.path
        may_name_it = self._keywords and (is_plain or choice.from_file)
        if may_name_it and not has_own_color(own, mesh) and (named := color_named(own.name or "")):
            own = replace(own, color=named[0], exporter_default=False)
            reason += f", colour {named[1]!r}"
        if is_plain:
            instance = as_in_the_file(instance, own, mesh)
        elif choice.from_file and instance.material.is_transmissive:
            instance = as_clear_glass(instance, own, mesh)
        elif choice.from_file:
            instance = with_the_files_look(instance, own, mesh)
        return Assignment(own.name, layered(instance, layers), reason)

    def warn_of_unused_rules(self) -> None:
        for key in (key for key in self._choices if key not in self._used):
            if any(_folded(name) == _folded(key) or _fits(name, key) for name in self._names):
                problem = "is not used: another rule, or an object's material, comes first."
            else:
                problem = f"matches nothing: {unknown('model material', key, self._names)}"
            warn(f"{self._document.place('materials', key)}: the rule {problem}")

    def _layer(self, table: LayerTable, *keys: Key) -> Layer:
        with self._document.at(*keys):
            material = self._load(table.use)
            settings = tuple(material.check(table.set, self._document.path.parent).items())
        laid = MaterialInstance(material, scale=table.scale, seed=table.seed, settings=settings)
        return Layer(laid, table.where, table.amount)

    def _guess(self, own: ModelMaterial) -> tuple[Choice, str]:
        use, reason = PLAIN, "no rule or keyword"
        if self._keywords and (guessed := guess(own.name or "", self._shipped, self._kind)):
            use, reason = guessed[0], f"keyword {guessed[1]!r}"
            if is_more_than_a_pattern(own):
                use, reason = PLAIN, f"its own look, which {reason} would lose"
        # Opaque `glass` has a room and curtains behind it, which only a building's windows may.
        has_rooms = self._kind == "building" and not is_fitting(own.name or "")
        is_opaque = own.opacity is None or own.opacity >= 1
        if use == "glass" and not (is_opaque and has_rooms):
            use = _CLEAR_GLASS
        elif use != "water" and _is_transmissive(own):
            use, reason = _CLEAR_GLASS, "its transmission"
        return Choice(MaterialInstance(self._load(use)), from_file=True), reason

    def _load(self, use: str) -> Material:
        if use not in self._materials:
            self._materials[use] = load_material(use, self._document.path.parent)
        return self._materials[use]

    def _rule_for(self, name: str) -> str | None:
        if name in self._choices:
            return name
        if _folded(name) in self._literals:
            return self._literals[_folded(name)]
        return next((key for key in self._globs if _fits(name, key)), None)


def _is_transmissive(own: ModelMaterial) -> bool:
    """Whether the file describes glass all over. Metal transmits nothing, whatever it says."""
    is_metal = (own.metallic or 0.0) >= _MOSTLY
    return own.transmission >= _MOSTLY and not (is_metal or own.opacity_texture or own.unlit)


def _fits(name: str, glob: str) -> bool:
    return fnmatch.fnmatchcase(_folded(name), _folded(glob))


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
