import tomllib

import pytest

from proctex import load_scene
from tests.support.cli import refuse, succeed
from tests.support.scenes import write, write_panels

NAMES = [
    None,
    'say "roof"',
    "Wall[1]",
    "Wall1",
    "a\\b",
    "*",
    "it's",
    "x.y = z",
    "Sklo ž",
    "\x1b[31m",
]


def test_the_scene_it_writes_is_the_bare_model(tmp_path):
    model = write_panels(tmp_path / "můj dům.obj", NAMES, mtl="newmtl it's\nKd 0 0 1\n")
    output = tmp_path / "scenes" / "house.toml"
    assert succeed("init", model, "-o", output).out == f"{output}\n"
    assert succeed("info", output).err == ""
    bare, written = load_scene(model), load_scene(output)
    assert set(tomllib.loads(output.read_text("utf-8"))["materials"]) == {n or "" for n in NAMES}
    assert [(each.name, each.instance.values()) for each in written.materials] == [
        (each.name, each.instance.values()) for each in bare.materials
    ]
    assert written.view() == bare.view()
    assert len(written.parts) == len(bare.parts)


def test_editing_one_line_changes_one_material(tmp_path):
    succeed("init", write_panels(tmp_path / "m.obj", NAMES))
    text = (tmp_path / "m.toml").read_text("utf-8")
    write(tmp_path / "m.toml", text.replace('"Wall[1]" = "plaster"', '"Wall[1]" = "lava"'))
    materials = succeed("info", tmp_path / "m.toml", "--json").json()["materials"]
    assert [each["name"] for each in materials if each["use"] == "lava"] == ["Wall[1]"]


def test_it_guesses_units(tmp_path):
    assert "--units mm" in succeed("init", write_panels(tmp_path / "m.obj", size=9000)).err
    assert load_scene(tmp_path / "m.toml").bounds()[1] == pytest.approx([9, 9, 0])


def test_it_overwrites_only_when_asked(tmp_path):
    model, scene = write_panels(tmp_path / "m.obj"), write(tmp_path / "m.toml", "mine")
    assert "--force" in refuse("init", model)
    assert ".toml" in refuse("init", model, "-o", model, "--force")
    assert "model file" in refuse("init", scene, "--force")
    assert scene.read_text() == "mine"
    succeed("init", model, "--force")
    assert "Wall" in scene.read_text()
