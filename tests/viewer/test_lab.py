"""`proctex lab` in a real window, worked with xdotool."""

import json
import shlex
import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

pytest.importorskip("slimgui", exc_type=ImportError)

import proctex.noise
from proctex.materials.layering import unlayered
from proctex.materials.material import load_material
from proctex.viewer.lab.bake_job import bake_command
from proctex.viewer.lab.lab import Lab
from proctex.viewer.lab.material_page import FILTERING, TILING
from proctex.viewer.lab.noise_preview import PRESETS
from proctex.viewer.lab.noise_views import VIEWS
from proctex.viewer.lab.preview_scenes import SUBJECT_NAMES, shape_subject
from proctex.viewer.lab.template import start_material
from tests.support.cli import refuse, run, succeed
from tests.support.desktop import count_gl_objects, difference, wait_for
from tests.support.scenes import STRIPES, write, write_panels

SIZE = (740, 520)
SUBJECT = np.s_[43:, :440]
MIDDLE = np.s_[240:320, 180:260]


@pytest.fixture
def open_lab(open_window, controls, tmp_path):
    def start(source=STRIPES, size=SIZE, noise=False, view="albedo", **config):
        def make(shell):
            lab = Lab(shell, material, shape_subject("cube"), noise)
            lab.materials.view = view
            return lab

        material = load_material(write(tmp_path / "stripes.glsl", source))
        user = open_window(make, size, **config)
        user.shell.shows_help = False
        return user

    return start


def test_a_slider_changes_the_picture_with_no_new_program(open_lab, monkeypatch):
    user = open_lab(view="lit")
    before = user.look()
    monkeypatch.setattr(
        user.shell.window.gl, "program", lambda *_, **__: pytest.fail("it compiled")
    )
    user.use("pitch0", along=150)
    assert user.page.materials.editor.instance.values()["pitch"] > 1
    assert difference(user.look()[SUBJECT], before[SUBJECT]) > 5
    user.use("Reseed")
    assert user.page.materials.editor.instance.seed != 0
    user.use("Reset")
    assert difference(user.look()[SUBJECT], before[SUBJECT]) == 0


@pytest.mark.slow
def test_a_layer_is_added_kept_through_a_save_and_removed(open_lab, tmp_path):
    user = open_lab(size=(740, 700))
    editor, before = user.page.materials.editor, user.look()
    user.use("add a layer")
    user.use("moss")
    user.use("amount", along=150)
    (layer,) = unlayered(editor.instance)[1]
    assert (layer.instance.material.name, layer.where) == ("moss", "crevices")
    assert layer.amount > 0.8 and difference(user.look()[SUBJECT], before[SUBJECT]) > 0.5
    command = bake_command(
        user.page.materials.exports.settings(editor.instance, 0), tmp_path, "gltf"
    )
    assert f"--over moss:crevices:{layer.amount:g}" in command
    write(tmp_path / "stripes.glsl", STRIPES + "// Saved again.\n")
    wait_for(lambda: user.look().any() and "Saved" in editor.instance.material.base.lines[-2].text)
    assert unlayered(editor.instance)[1] == [layer]
    user.use("Remove the layer")
    assert difference(user.look()[SUBJECT], before[SUBJECT]) == 0


def test_the_colour_picker_stays_in_the_panel_and_repaints(open_lab):
    user = open_lab()
    before = user.look()
    user.use("paint swatch")
    assert difference(user.look()[SUBJECT], before[SUBJECT]) == 0
    x, y = user.controls["paint swatch"]
    user.click(x - 140, y + 45)  # the square's pale corner
    assert min(bytes.fromhex(user.page.materials.editor.instance.values()["paint"][1:])) > 150
    assert difference(user.look()[SUBJECT], before[SUBJECT]) > 5


def test_the_mouse_orbits_zooms_and_moves_the_sun_but_not_from_the_panel(open_lab):
    user = open_lab()
    page = user.page.materials
    first, sky = page.orbit, page.sky
    user.drag((500, 95), (300, 200))
    assert page.orbit == first
    user.drag((200, 200), (300, 200))
    assert page.orbit.heading.yaw - first.heading.yaw == pytest.approx(35, abs=1)
    user.do("click", 4)
    assert page.orbit.zoom < 1
    user.drag((200, 200), (240, 260), button=3)
    assert page.sky.hour > sky.hour and page.sky.north != sky.north


def test_each_channel_shows_its_own_value(open_lab):
    user = open_lab(
        "void material(Point p, inout Surface s) { s.albedo = vec3(0.2159); s.roughness = 0.4;"
        " s.metallic = 0.8; s.occlusion = 0.6; s.emission = vec3(1.0); s.height = 0.01 * p.uv.y; }"
    )
    page = user.page.materials
    levels = {"albedo": 128, "roughness": 102, "metallic": 204, "occlusion": 153, "emission": 255}
    for page.view, level in levels.items():
        assert user.look()[MIDDLE] == pytest.approx(level, abs=1)
    page.view = "height"
    assert user.look()[SUBJECT].max() == 255
    assert user.shell.progressive.display.heights == pytest.approx((-0.006, 0.006), abs=3e-4)
    covered = {}
    for page.view in ("albedo", "wireframe", "points"):
        covered[page.view] = np.count_nonzero(user.look()[SUBJECT].max(axis=2) > 100)
    assert covered["albedo"] > 10 * covered["wireframe"] > 100 * covered["points"] > 0


@pytest.mark.slow
def test_every_shape_and_a_model_fit_the_picture(open_lab, tmp_path):
    user = open_lab()
    page = user.page.materials
    page.view = "roughness"
    write_panels(tmp_path / "wall.obj", ("a", "b"), size=4)
    for name in (*SUBJECT_NAMES, "open a model…"):
        user.use("Shape", name)
        if name not in SUBJECT_NAMES:
            user.type("wall.obj\n")
        assert page.editor.subject.name in (name, "wall.obj")
        covered = user.look()[SUBJECT][..., 0] > 100
        assert covered.mean() > 0.1
        assert not (covered[[0, -1]].any() or covered[:, [0, -1]].any()), name
    assert len(page.editor.subject.parts) == 2


@pytest.mark.slow
def test_the_tiling_repeats_and_only_the_filtered_side_is_calm(open_lab):
    user = open_lab(start_material("template").read_text())
    user.use("View", TILING)
    tiles = user.look(finished=False)[120:420, 30:410]
    assert difference(tiles[:, 131:], tiles[:, :-131]) < 0.5 < tiles.std()
    user.use("View", FILTERING, "Pause")
    user.press("F12")
    far = np.asarray(Image.open("stripes_001.png"))[70:76, :, 1].astype(int)
    assert far.shape[1] == 440
    assert np.diff(far[:, :200]).std() > 4 * np.diff(far[:, 240:]).std()


def test_time_can_be_paused(open_lab):
    user = open_lab(STRIPES.replace("p.uv.x / pitch", "p.uv.x / pitch + p.time"))
    first = user.look(finished=False)
    user.until(lambda: difference(user.look(finished=False)[SUBJECT], first[SUBJECT]) > 5)
    user.use("Pause")
    assert difference(user.look()[SUBJECT], user.look()[SUBJECT]) == 0


def test_breaking_and_mending_keep_the_sliders_unless_their_default_changes(open_lab, tmp_path):
    user = open_lab()
    editor, path = user.page.materials.editor, tmp_path / "stripes.glsl"
    user.enter("pitch0", "0.6")
    good = user.look()
    write(path, STRIPES.replace("0.8)", "0.8"))
    user.until(lambda: "stripes.glsl:7" in editor.reloader.error)
    assert difference(user.look()[:400, :440], good[:400, :440]) == 0
    write(path, STRIPES.replace("0.8)", "0.1)"))
    user.until(lambda: not editor.reloader.error)
    assert difference(user.look()[SUBJECT], good[SUBJECT]) > 5
    assert editor.instance.values()["pitch"] == 0.6
    write(path, STRIPES.replace("0.25", "0.3"))
    user.until(lambda: editor.instance.values()["pitch"] == 0.3)


def test_a_broken_file_opens_once_it_is_mended(open_lab, tmp_path):
    user = open_lab()
    editor = user.page.materials.editor
    path = write(tmp_path / "more" / "other.glsl", STRIPES.replace("mix", "mox"))
    user.use("Open…", "more/", "other.glsl")
    assert "other.glsl:7" in editor.reloader.error and editor.label == "stripes.glsl"
    write(path, STRIPES)
    user.until(lambda: editor.label == "other.glsl")
    user.use("material", "stripes.glsl")
    assert editor.instance.material.name == "stripes"


def test_the_copied_line_loads_and_the_copied_command_bakes_the_same_maps(open_lab, capsys):
    user = open_lab()
    page = user.page.materials
    user.enter("pitch0", "0.4")
    user.use("Reseed", "Copy…", "As a line for a scene file")
    scene = write(Path("scene.toml"), '[[object]]\nshape = "box"\n' + capsys.readouterr().out)
    instance = proctex.load_scene(scene).materials[0].instance
    assert (instance.seed, instance.values()["pitch"]) == (page.editor.instance.seed, 0.4)
    assert "mapping" not in tomllib.loads(scene.read_text())["object"][0]["material"]

    user.use("Bake…", "size", "256", "Bake")
    user.until(lambda: not page.exports.job)
    assert "stripes_albedo.png" in capsys.readouterr().out
    baked = Path("maps").rename("from the lab")
    assert json.loads((baked / "stripes.json").read_text())["size"] == [256, 256]
    user.use("Copy…", "As a bake command")
    succeed(*shlex.split(capsys.readouterr().out)[1:])
    for file in baked.iterdir():
        assert file.read_bytes() == Path("maps", file.name).read_bytes()


def test_a_bake_that_is_cancelled_or_fails_leaves_nothing(open_lab, capsys):
    user = open_lab()
    exports = user.page.materials.exports
    user.use("Bake…", "size", "8192", "Bake", "Cancel")  # far more work than one click takes
    user.until(lambda: not exports.job)
    assert not list(Path().glob("maps/*"))
    exports.folder = "stripes.glsl/inside"
    user.use("Bake…", "Bake")
    user.until(lambda: not exports.job)
    assert "cannot write" in capsys.readouterr().out


def test_the_noise_page(open_lab):
    user = open_lab(noise=True, low_resolution_seconds=0)
    page = user.page.noise
    user.enter("frequency", "6")
    user.use("palette", "fire")
    image = user.look(finished=False)[178:386, 14:222]
    values = proctex.noise.grid("perlin", (208, 208), frequency=6, octaves=4)
    assert difference(image, proctex.noise.colorize(0.5 + 0.5 * values, "fire")) < 1

    counts = None
    for view in VIEWS:
        user.use(view)
        pictures = []
        for page.preview in (PRESETS["stripes"], PRESETS["rings to wood"]):
            pictures.append(user.look(finished=False)[60:360, 14:222])
        assert difference(*pictures) > 1, view
        counts = count_gl_objects() if view == "Octaves" else counts
    assert count_gl_objects() == counts


def test_a_tiny_window_holds_every_view(open_lab):
    user = open_lab(size=(90, 40))
    for user.page.materials.view in ("lit", "height", TILING, FILTERING):
        user.step(2)
    user.page.tab = "Noise"
    for user.page.noise.view in VIEWS:
        user.step(2)
    assert user.shell.window.gl.error == "GL_NO_ERROR"


def test_new_writes_a_material_that_tiles_and_never_overwrites(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = start_material("my tiles")
    assert proctex.bake(path, 64).seam < 1
    path.write_text("mine")
    assert "exists already" in refuse("lab", "--new", "my tiles")
    assert path.read_text() == "mine"
    assert "no name" in refuse("lab", "--new", "")


def test_bad_input():
    assert "Did you mean 'brick'" in refuse("lab", "brik")
    assert "no such file" in refuse("lab", "--model", "missing.obj")
    assert run("lab", "brick", "--new", "other").status == 2


def test_a_pattern_grows_into_what_its_copied_table_holds(open_lab, capsys):
    user = open_lab(noise=True, low_resolution_seconds=0)
    page, options = user.page.noise, {"frequency": 4, "steps": 400}
    page.preview = replace(PRESETS["reaction-diffusion"], frequency=4).with_options(steps=400)
    user.step(2)
    assert 0 < page.growth.done < 1
    young = page.growth.shown_as(page.preview).grid
    user.until(lambda: page.growth.done == 1)
    expected = proctex.noise.grid("reaction_diffusion", (512, 512), **options)
    assert np.array_equal(page.growth.shown_as(page.preview).grid, expected)
    assert np.abs(young - expected).mean() > 0.02
    user.use("Copy as a table")
    assert "reaction_diffusion(frequency=4, steps=400, seed=0)" in capsys.readouterr().out


def test_a_table_is_typed_in_and_follows_its_file(open_lab):
    np.save("a.npy", [[0.0]])
    np.save("b.npy", [[1.0]])
    user = open_lab(
        '#include "pattern/table.glsl"\nuniform sampler2D map; // = a.npy\n'
        "void material(Point p, inout Surface s) { s.albedo = table_linear(map, p.surface).rgb; }"
    )
    assert user.look()[MIDDLE].max() < 5
    user.enter("source", "c.npy")
    user.enter("source", "b.npy")
    assert user.look()[MIDDLE].min() > 250
    np.save("b.npy", [[0.2159]])
    user.until(lambda: abs(user.look()[MIDDLE].mean() - 128) < 2)


def test_a_volume_cannot_be_tiled_or_baked_and_the_lab_goes_on(open_lab, capsys):
    source = "#pragma volume\nfloat density(Point p) { return 1.0; }\n" + STRIPES
    user = open_lab(source, view=TILING)
    user.step(2)
    user.use("Bake…", "Bake")
    assert "is a volume" in capsys.readouterr().out
