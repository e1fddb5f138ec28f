"""What is kept on disk saves time and changes no picture, whatever has happened to it."""

import itertools
import os
import shutil
import subprocess
import sys
from dataclasses import fields, is_dataclass, replace

import numpy as np
import pytest

from proctex import Renderer
from proctex.render.resources import disk_cache
from proctex.render.resources.geometry_cache import packed_geometry_of
from proctex.render.resources.packed_geometry import pack_geometry
from proctex.support import paths
from proctex.support.progress import reporting
from tests.render.rig import paint, scene_of, thing


def yard(color="#c04030", height=1.0, hour=15):
    wall = thing("box", (2, height, 0.2), (0, height / 2, 0), paint(color))
    view = "[camera.front]\neye = [1, 1.5, 3]\ntarget = [0, 0.3, 0]"
    return scene_of(thing("plane", 12), wall, view, f"[sky]\nhour = {hour}")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def entries(folder):
    return sorted(path for path in folder.rglob("*") if path.is_file())


def written(folder):
    """An entry is written under another name and renamed, so a new one has a new inode."""
    return {path: path.stat().st_ino for path in entries(folder)}


def draw(renderer, scene):
    """The picture of a newly loaded scene, and whether anything was computed and stored for it."""
    renderer.render(scene_of(thing("plane", 1)), layer="depth")  # drops what the GPU holds
    before = written(paths.cache_folder())
    return renderer.render(scene), written(paths.cache_folder()) != before


@pytest.fixture(scope="module")
def first_run(renderer, tmp_path_factory):
    """The yard's picture from an empty cache, and the cache that it left."""
    filled = tmp_path_factory.mktemp("filled")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PROCTEX_CACHE", str(filled))
        picture, computed = draw(renderer, yard())
    assert computed and entries(filled)
    return picture, filled


@pytest.fixture
def cold(first_run, folder):
    """That picture, with a copy of that cache in use."""
    shutil.copytree(first_run[1], folder)
    return first_run[0]


def test_a_warm_cache_gives_the_same_picture_without_the_work(renderer, cold):
    picture, computed = draw(renderer, yard())
    assert np.array_equal(picture, cold) and not computed


def test_a_damaged_cache_is_rebuilt_once(renderer, cold, folder):
    for path in entries(folder):
        path.write_bytes(path.read_bytes()[:-100])
    for work_expected in (True, False):
        picture, computed = draw(renderer, yard())
        assert np.array_equal(picture, cold) and computed == work_expected


@pytest.mark.parametrize("change", [{"color": "#3040c0"}, {"height": 1.5}, {"hour": 10}], ids=str)
def test_a_changed_scene_does_not_get_the_old_light(renderer, cold, folder, change):
    picture, computed = draw(renderer, yard(**change))
    assert computed and not np.array_equal(picture, cold)


def test_an_edited_material_file_does_not_get_the_old_light(renderer, folder):
    def floor_tint(color):
        text = f"void material(Point p, inout Surface s) {{ s.albedo = vec3({color}); }}"
        wall = thing("box", (2, 1, 0.2), (0, 0.5, 0), '"own.glsl"')
        view = "[camera.floor]\neye = [0, 0.3, 0.31]\ntarget = [0, 0, 0.3]\nfov = 20"
        scene = scene_of(thing("plane", 12, material=paint("#808080")), wall, view, own=text)
        red, _, blue = renderer.render(scene).mean(axis=(0, 1))
        return red - blue

    assert floor_tint("1, 0, 0") > floor_tint("0, 0, 1") + 10


def test_many_materials_are_measured_once_and_again_when_one_changes(folder):
    def drawn(last):
        colors = [f"#{20 * index:02x}8080" for index in range(12)] + [last]
        instances = (f'{{ use = "plaster", set = {{ color = "{color}" }} }}' for color in colors)
        tiles = (thing("plane", 1, (x, 0, 0), instance) for x, instance in enumerate(instances))
        scene, before = scene_of(*tiles), set(written(folder).items())
        with Renderer((32, 32)) as fresh:
            picture = fresh.render(scene, layer="radiance")
        return picture, len(set(written(folder).items()) - before)

    (first, cold), (second, warm), (_, changed) = map(drawn, ("#ff0000", "#ff0000", "#00ff00"))
    # One entry holds the averages, and one the light.
    assert np.array_equal(first, second) and (cold, warm, changed) == (2, 0, 2)


@pytest.mark.parametrize("reports", [1, 12, 25, 35])
def test_an_interrupted_render_leaves_nothing_half_done(renderer, first_run, folder, reports):
    counter = itertools.count(1)

    def interrupt(*_):
        if next(counter) == reports:
            raise KeyboardInterrupt

    scene = yard()
    with reporting(interrupt), pytest.raises(KeyboardInterrupt):
        renderer.render(scene)
    assert np.array_equal(renderer.render(scene), first_run[0])


def flip_a_bit(path, _):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)


HARM = {
    "empty": lambda path, _: path.write_bytes(b""),
    "truncated": lambda path, _: path.write_bytes(path.read_bytes()[:4000]),
    "one bit": flip_a_bit,
    "text": lambda path, _: path.write_text("not an archive"),
    "swapped": lambda path, other: shutil.copy(other, path),
    "a folder": lambda path, _: (path.unlink(), path.mkdir()),
}


@pytest.mark.parametrize("harm", HARM)
def test_a_harmed_entry_is_never_believed(folder, harm):
    values = np.arange(1000.0)
    disk_cache.cached("a", lambda: {"values": values})
    disk_cache.cached("b", lambda: {"values": -values})
    HARM[harm](*entries(folder))
    assert np.array_equal(disk_cache.cached("a", lambda: {"values": values})["values"], values)


def test_a_cache_that_cannot_be_written_costs_only_time(renderer, first_run, folder):
    folder.write_text("a file in the folder's place")  # permissions would not stop root
    assert np.array_equal(draw(renderer, yard())[0], first_run[0])
    assert list(folder.parent.iterdir()) == [folder]


def test_the_cache_is_bounded_and_keeps_the_newest(folder):
    for age, name in enumerate("abcd"):
        disk_cache.cached(name, lambda: {"values": np.zeros(1000)})
        (path,) = folder.rglob(f"{name}.npz")
        os.truncate(path, 250 * 2**20)  # a hole, which takes no room
        os.utime(path, (age, age))
    disk_cache.cached("e", lambda: {"values": np.zeros(1000)})
    assert [path.stem for path in entries(folder)] == ["c", "d", "e"]
    assert disk_cache.cached("e", dict).keys() == {"values"}


def assert_same(first, second):
    if is_dataclass(first):
        for field in fields(first):
            assert_same(getattr(first, field.name), getattr(second, field.name))
    else:
        np.testing.assert_array_equal(first, second, strict=True)
        assert isinstance(first, tuple) == isinstance(second, tuple)


@pytest.mark.slow
def test_stored_geometry_is_the_computed_one_and_follows_its_model(folder):
    def parts(height):
        ball = thing("sphere", 1, (0, height, 0))
        return scene_of(thing("plane", 12), ball, ball, ball).parts

    floor, ball, *others = parts(1)
    surface, eye = ["surface"] * 4, np.array([[0, 1, 3, 0, 0, -1, 0.5]])
    variants = [
        ((floor, ball, *others), surface),
        ((floor, ball, *others), ["surface", "planar", "surface", "surface"]),
        ((floor, replace(ball, two_sided=False), *others), surface),
        ((floor, replace(ball, placement=np.eye(4)), *others), surface),
        (parts(1.001), surface),
    ]
    variants = [*((*each, eye) for each in variants), (*variants[0], eye + 0.1)]
    computed = [packed_geometry_of(*variant) for variant in variants]
    stored = written(folder)
    assert len(stored) == len(variants)
    for variant, geometry in zip(variants, computed, strict=True):
        assert_same(packed_geometry_of(*variant), geometry)
    assert_same(computed[0], pack_geometry(*variants[0]))
    assert written(folder) == stored


def test_an_edit_to_the_engine_renames_every_entry_and_one_to_a_material_none(tmp_path):
    for name in ("renderer", "shaders"):
        shutil.copytree(paths.SHADERS.parent / name, tmp_path / name)
    script = "from proctex.render.resources.disk_cache import digest; print(digest())"

    def key_after_editing(name):
        with (tmp_path / name).open("a") as file:
            file.write("\n")
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "renderer")}
        return subprocess.check_output([sys.executable, "-c", script], env=environment).strip()

    assert key_after_editing("shaders/materials/brick.glsl").decode() == disk_cache.digest()
    edited = (
        "shaders/noise/hash.glsl",
        "renderer/proctex/render/tracing/radiosity.py",
        "renderer/proctex/gl/quirks/texture_sizes.py",
    )
    assert len({disk_cache.digest().encode(), *map(key_after_editing, edited)}) == 4
