"""Controls for a material instance and the sky. Each returns what it was given, if untouched."""

import random
from collections.abc import Sequence
from dataclasses import replace

from slimgui import imgui

from proctex.materials.instance import MAPPINGS, MaterialInstance
from proctex.materials.layering import MOST_LAYERS, PLACES, Layer, layered, unlayered
from proctex.materials.material import load_material, material_names
from proctex.materials.parameter import Parameter, Value
from proctex.materials.table import Table
from proctex.scene.sky import Sky
from proctex.viewer.gui import widgets
from proctex.viewer.gui.table_editor import edit_table

SEEDS = 1000

_NO_LAYER = "choose…"
_USUAL_PLACES = {"moss": "crevices", "snow": "top", "dirt": "base", "rust": "edges"}


def edit_instance(
    instance: MaterialInstance, original: MaterialInstance, mappings: Sequence[str] = MAPPINGS
) -> MaterialInstance:
    """Reset goes back to `original`."""
    base, layers = unlayered(instance)
    if base.material.description:
        widgets.remark(base.material.description)
    if base.material.parameters:
        widgets.heading("Parameters")
    settings = _edit_parameters(base)

    widgets.heading("Placement")
    placed = replace(
        base,
        mapping=widgets.choice(
            "mapping", base.mapping, mappings, "How the pattern is laid on a shape"
        ),
        scale=widgets.slider("scale", base.scale, 0.05, 20, "2 draws the pattern twice as large"),
        rotate=widgets.slider("rotate", base.rotate, -180, 180, "Anticlockwise", "%.0f°"),
        seed=widgets.counter("seed", base.seed, 0, SEEDS - 1, "Each gives other random numbers"),
        settings=settings,
    )
    laid = _edit_layers(layers, may_add=not base.material.is_volume)
    edited = instance if (placed, laid) == (base, layers) else layered(placed, laid)
    match widgets.buttons(("Reseed", "Reset")):
        case "Reseed":
            edited = reseeded(edited)
        case "Reset":
            edited = original
    return instance if edited == instance else edited


def reseeded(instance: MaterialInstance) -> MaterialInstance:
    return replace(instance, seed=another_seed(instance.seed))


def another_seed(seed: int) -> int:
    return (seed + random.randrange(1, SEEDS)) % SEEDS


def edit_sky(sky: Sky) -> Sky:
    widgets.heading("Sky")
    if sky.color is not None:
        widgets.remark("An even sky, as the scene file gives it.")
        return sky
    edited = replace(
        sky,
        hour=widgets.slider(
            "hour", sky.hour, 0, 24, "Solar time: the sun is highest at 12", "%.1f"
        ),
        clouds=widgets.slider("clouds", sky.clouds, 0, 1, "From clear to overcast", "%.2f"),
        north=widgets.slider("north", sky.north, -180, 180, "Turns the sun's path", "%.0f°"),
    )
    return sky if edited == sky else edited


def _edit_parameters(instance: MaterialInstance) -> tuple[tuple[str, Value], ...]:
    values, parameters = instance.values(), instance.material.parameters
    imgui.push_id("parameters")
    moved = {each.name: _edit_value(each, values[each.name]) for each in parameters}
    imgui.pop_id()
    changes = {name: value for name, value in moved.items() if value != values[name]}
    return tuple((dict(instance.settings) | changes).items())


def _edit_layers(layers: list[Layer], may_add: bool) -> list[Layer]:
    edited = []
    for index, (instance, where, amount) in enumerate(layers):
        imgui.push_id(f"layer {index}")
        widgets.heading(f"Layer: {instance.material.name}")
        where = widgets.choice("where", where, PLACES, "What decides where it lies")
        amount = widgets.slider("amount", amount, 0, 1, "How much of it there is", "%.2f")
        scale = widgets.slider("scale", instance.scale, 0.05, 20, "Of the layer and its patches")
        instance = replace(instance, scale=scale, settings=_edit_parameters(instance))
        if not widgets.buttons(("Remove the layer",)):
            edited.append(Layer(instance, where, amount))
        imgui.pop_id()
    if len(layers) < MOST_LAYERS and may_add:
        names = [*_USUAL_PLACES, *(it for it in material_names() if it not in _USUAL_PLACES)]
        added = widgets.choice("add a layer", _NO_LAYER, names, "Lays another material over it")
        if added != _NO_LAYER:
            where = _USUAL_PLACES.get(added, PLACES[0])
            edited.append(Layer(MaterialInstance(load_material(added)), where))
    return edited


def _edit_value(parameter: Parameter, value: Value) -> Value:
    name, hint = parameter.name, parameter.description
    if isinstance(value, Table):
        return edit_table(parameter, value)
    if isinstance(value, str):
        return widgets.color(name, value, hint)
    if isinstance(value, bool):
        return widgets.switch(name, value, hint)
    whole = parameter.kind == "int"
    parts = list(value) if isinstance(value, tuple) else [value]
    with widgets.row(name, hint) as width:
        width = (width + 3) / len(parts) - 3
        for index, part in enumerate(parts):
            if index:
                imgui.same_line(spacing=3)
            if parameter.limits:
                form = "%.0f" if whole else "%.3g"
                parts[index] = widgets.gauge(f"{name}{index}", part, parameter.limits, width, form)
            else:
                parts[index] = widgets.number(f"{name}{index}", part, width, whole)
    if isinstance(value, tuple):
        return tuple(parts)
    return round(parts[0]) if whole else parts[0]
