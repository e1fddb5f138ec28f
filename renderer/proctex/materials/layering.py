"""Lays materials over one another. The result is one material, which anything can draw or bake."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from proctex.errors import ProctexError, choose, unknown
from proctex.gl.source import Line, generated, join, library
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import LayerSlot, Material, load_material
from proctex.materials.parameter import Parameter
from proctex.materials.scopes import function_name, glsl_name, macro_endings, scoped
from proctex.materials.table import MOST_TABLES, Table
from proctex.support.checks import whole, within

# Each is a function in layers.glsl, which is given this field of Point too.
_PLACES = {
    "patches": "",
    "crevices": "",
    "top": ", p.normal.y, p.shelter",
    "base": ", p.above_ground",
    "sheltered": ", p.shelter",
    "edges": ", p.to_edge",
}
PLACES = tuple(_PLACES)
NEED_A_SCENE = ("base", "sheltered", "edges")
MOST_LAYERS = 8

_KEYS = ("use", "where", "amount", "scale", "seed", "set")
_ENGINE = "proctex_layers"  # the scope of layers.glsl
_ENGINE_FUNCTIONS = ("finish_base", "hollow_of", "layer_point", "lay_over")


class Layer(NamedTuple):
    instance: MaterialInstance  # its material, scale, seed and settings count
    where: str = "patches"
    amount: float = 0.5


def layered(base: MaterialInstance, layers: Sequence[Layer]) -> MaterialInstance:
    """`base`, which has no layers yet, under these. The last one is uppermost."""
    if not layers:
        return base
    if len(layers) > MOST_LAYERS:
        raise ProctexError(f"there are {len(layers)} layers. Give at most {MOST_LAYERS}.")
    for each in (base, *(it.instance for it in layers)):
        if each.material.is_volume:
            raise ProctexError(f"{each.material.name} is a volume, and layers need surfaces.")
    material = _composed(base.material, tuple((it.instance.material, it.where) for it in layers))
    if sum(isinstance(it.default, Table) for it in material.parameters) > MOST_TABLES:
        raise ProctexError(f"a material and its layers have at most {MOST_TABLES} tables in all.")
    settings = list(base.settings)
    for slot, (instance, _, amount) in zip(material.layers, layers, strict=True):
        knobs = {"amount": amount, "scale": instance.scale, "seed": instance.seed}
        settings += [(f"{slot.scope}:{name}", value) for name, value in knobs.items()]
        settings += [(f"{slot.scope}.{name}", value) for name, value in instance.settings]
    return replace(base, material=material, settings=tuple(settings))


def unlayered(instance: MaterialInstance) -> tuple[MaterialInstance, list[Layer]]:
    """What `layered` was given."""
    if not instance.material.layers:
        return instance, []
    layers, values, left = [], instance.values(), dict(instance.settings)
    for scope, material, where in instance.material.layers:
        own = (name for name in [*left] if name.startswith((f"{scope}.", f"{scope}:")))
        taken = {name[len(scope) :]: left.pop(name) for name in own}
        settings = tuple((name[1:], value) for name, value in taken.items() if name[0] == ".")
        amount, scale, seed = (str(values[f"{scope}:{it}"]) for it in ("amount", "scale", "seed"))
        laid = MaterialInstance(material, scale=float(scale), seed=int(seed), settings=settings)
        layers.append(Layer(laid, where, float(amount)))
    return replace(instance, material=instance.material.base, settings=tuple(left.items())), layers


def reloaded(material: Material) -> Material:
    """As its files, and those of its layers, now have it."""
    return under_layers_of(material, load_material(material.path))


def under_layers_of(other: Material, base: Material) -> Material:
    """The layers are read again."""
    layers = tuple((load_material(it.material.path), it.where) for it in other.layers)
    return _composed(base, layers) if layers else base


def layer_from(given: object, folder: Path = Path()) -> Layer:
    """From MATERIAL:WHERE:AMOUNT, a tuple of those, or a scene file's table as a dict."""
    if isinstance(given, str | os.PathLike):
        given = _split(os.fspath(given))
    if isinstance(given, tuple | list) and 1 <= len(given) <= 3:
        given = dict(zip(_KEYS, given, strict=False))
    if not isinstance(given, Mapping) or not isinstance(given.get("use"), str | os.PathLike):
        raise ProctexError(f'a layer is {given!r}. Give one such as "moss:crevices:0.4".')
    for key in given.keys() - set(_KEYS):
        raise ProctexError(unknown("key of a layer", str(key), _KEYS))
    if not isinstance(values := given.get("set", {}), Mapping):
        raise ProctexError(f"a layer's set is {values!r}. Give a dict of names and values.")
    material = load_material(given["use"], folder)
    instance = MaterialInstance(
        material,
        scale=within("scale", given.get("scale", 1.0), 1e-9, 1e12, "times"),
        seed=whole("seed", given.get("seed", 0), -(2**31) + 1, 2**31 - 1),
        settings=tuple(material.check(values, folder).items()),
    )
    where = choose("place for a layer", str(given.get("where", PLACES[0])), PLACES)
    return Layer(
        instance, where, within("amount", given.get("amount", 0.5), 0, 1, "of the surface")
    )


def _split(text: str) -> list[object]:
    """A path may have colons of its own."""
    found = re.fullmatch(r"(.*\.glsl|[^:]*)(?::([^:]*)(?::(.*))?)?", text.strip(), re.I | re.S)
    assert found
    use, where, amount = found.groups()
    try:
        return [use, where or PLACES[0], float(amount or 0.5)]
    except ValueError:
        raise ProctexError(f"amount is {amount!r}. Give a number from 0 to 1.") from None


@lru_cache(maxsize=64)
def _composed(base: Material, layers: tuple[tuple[Material, str], ...]) -> Material:
    slots: list[LayerSlot] = []
    parameters, pieces = list(base.parameters), []
    for material, where in layers:
        taken = {it.scope.split(".")[0] for it in base.lines} | {it.scope for it in slots}
        scope = _scope_for(material.name, taken)
        slots.append(LayerSlot(scope, material, where))
        parameters += _knobs(scope)
        parameters += [replace(it, name=f"{scope}.{it.name}") for it in material.parameters]
        # Only the base can make the surface a pane.
        lines = [
            it for it in material.lines if not re.search(r"#\s*pragma\s+transmissive", it.code)
        ]
        pieces.append(scoped(lines, scope))
    # The base keeps its names, and comes last, so that its macros reach no layer.
    renamed = [
        it._replace(code=re.sub(r"\bmaterial\b", "proctex_base", it.code)) for it in base.lines
    ]
    blending = scoped(library("passes/common/layers.glsl"), _ENGINE)
    endings = generated("layers", macro_endings(base.code))
    code = join(blending, *pieces, renamed, endings, _stack(slots))
    return replace(base, parameters=tuple(parameters), lines=code, layers=tuple(slots), under=base)


def _scope_for(name: str, taken: set[str]) -> str:
    stem = "_".join(re.findall(r"[A-Za-z0-9]+", name))
    stem = stem if re.match(r"(?!gl_|u_|gl$|u$)[A-Za-z]", stem) else f"layer{stem}"
    return next(it for it in (stem, *(f"{stem}{n}" for n in range(2, 99))) if it not in taken)


def _knobs(scope: str) -> list[Parameter]:
    return [
        Parameter(f"{scope}:amount", "float", 0.5, (0, 1), "How much of the layer there is"),
        Parameter(f"{scope}:scale", "float", 1.0, (1e-9, 1e12), "Of the layer and its patches"),
        Parameter(f"{scope}:seed", "int", 0, None, "Of the layer and its patches"),
    ]


def _stack(slots: Sequence[LayerSlot]) -> list[Line]:
    lines, calls = [], []
    for index, (scope, _, where) in enumerate(slots):
        names = {
            it.upper(): glsl_name(f"{scope}:{it}") for it in ("amount", "scale", "seed", "lay")
        }
        names |= {
            "RELIEF": f"u_layer_relief_{index}",
            "INDEX": str(index),
            "MATERIAL": function_name(scope, "material"),
            "REACH": f"{function_name(_ENGINE, 'at_' + where)}({names['AMOUNT']}{_PLACES[where]})",
        }
        lines += _filled("layer.glsl", names)
        calls.append(f"{names['LAY']}(p, s, hollow)")
    return lines + _filled("layer_stack.glsl", {"LAYERS": "; ".join(calls)})


def _filled(template: str, names: Mapping[str, str]) -> list[Line]:
    names = {**names, **{it: function_name(_ENGINE, it) for it in _ENGINE_FUNCTIONS}}
    return [
        line._replace(code=re.sub(r"\w+", lambda word: names.get(word[0], word[0]), line.code))
        for line in library(f"passes/common/{template}")
    ]
