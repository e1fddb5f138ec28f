import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proctex import ProctexError, ProctexWarning, load_scene
from proctex.scene.summary import summarise
from tests.support.scenes import BOX, STRIPES, WALK, write

CAMERA = "[camera.door]\neye = [0, 1, 5]\ntarget = [0, 0, 0]\n"
STILL = [[0, 0, 0]] * 4
SEGMENT = "[[tour.segment]]\nseconds = 2\n"


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("", None, "Add an [[object]]"),
        ("version = 2\nnovelty = 1", 1, "Upgrade proctex"),
        ('version = "1"', 1, "whole number, without quotes"),
        (f"```toml\n{BOX}```", 1, "Markdown code fence"),
        (BOX + "position = [\u22121, 0, 0]", 3, "minus signs"),
        (BOX + "position = [1\uff0c 0, 0]", 3, "plain ASCII"),
        ("[[objects]]", 1, "Did you mean 'object'"),
        ('[object]\nshape = "box"', 1, "double brackets"),
        ("[[object]]\nposition = [0, 0, 0]", 1, "either model"),
        ('[[object]]\nshape = "box', 2, "not valid TOML"),
        ('[[object]]\nmodel = "C:\\houses\\a.obj"', 2, "single quotes"),
        ('[[object]]\nmodel = "houses\\new.obj"', 2, "single quotes"),
        ('[[object]]\nmodel = "gone.obj"', 2, "gone.obj"),
        ('[[object]]\nmodel = "a\\u0000.obj"', 2, "object[1].model"),
        ('[[object]]\nmodel = "a.obj"\nsize = 2', 3, "units or scale"),
        ('[[object]]\nshape = "teapod"', 2, "Did you mean 'teapot'"),
        (BOX + BOX + "postion = [0, 0, 0]", 5, "object[2].postion: unknown key"),
        (BOX + 'shape = "box"', 3, "once"),
        (BOX + "position = [0, 0]", 3, "three numbers"),
        (BOX + "position = [0, nan, 0]", 3, "finite"),
        (BOX + 'position = [0, "1", 0]', 3, "without quotes"),
        (BOX + "size = 0", 3, "more than 0"),
        (BOX + "size = [1, 2]", 3, "[x, y, z]"),
        (BOX + "scale = [1, 0, 1]", 3, "nothing to draw"),
        (BOX + 'units = "cms"', 3, "Did you mean 'cm'"),
        (BOX + 'up = "w"', 3, "-z"),
        (BOX + "two_sided = 1", 3, "true or false"),
        (BOX + 'material = "brik"', 3, "Did you mean 'brick'"),
        (BOX + "material = 3", 3, "Give a material"),
        (BOX + 'material = "gone.glsl"', 3, "gone.glsl"),
        (BOX + "material = { scale = 2 }", 3, "use is missing"),
        (BOX + 'material = { use = "plain", mapping = "boxy" }', 3, "Did you mean 'box'"),
        (BOX + 'material = { use = "stripes.glsl", set = { pich = 1 } }', 3, "'pitch'"),
        (BOX + '[materials]\n"A b" = { use = "stripes.glsl", set = { pitch = 3 } }', 4, "to 2"),
        (BOX + "[sky]\nclouds = 0.5\nhour = 25", 5, "sky.hour: it is 25. Give at most 24"),
        (BOX + "[sky]\nhour = 2020-05-01", 4, "Give a number"),
        (BOX + "[sky]\nhour = 15:30", 4, 'in quotes, as "15:30"'),
        (BOX + '[sky]\nhour = "15:75"', 4, "no time of day"),
        (BOX + '[sky]\nhour = "25:00"', 4, "at most 24"),
        (BOX + "[sky]\nhour = 15,5", 4, "decimal comma"),
        (BOX + '[sky]\nhour = "15,5"', 4, "decimal comma"),
        (BOX + '[sky]\nclouds = "0,5"', 4, "decimal comma"),
        (BOX + 'units = "0,01"', 3, "decimal comma"),
        (BOX + "position = [1,5, 2, 3]", 3, "decimal comma"),
        (BOX + "position = [\n1,5,\n2,\n3]", 3, "decimal comma"),
        (BOX + "position = [1,05, 2, 3]", 3, "decimal comma"),
        (BOX + "position = [1,5; 2; 3]", 3, "decimal comma"),
        (BOX + "position = [1 2,5 3]", 3, "decimal comma"),
        (BOX + "scale = [1,5]", 3, "decimal comma"),
        (BOX + 'material = { use = "brick", scale = 1,5 }', 3, "decimal comma"),
        (BOX + 'material = { use = "stripes.glsl", set = { pitch = "0,5" } }', 3, "decimal comma"),
        (BOX + "[camera]\neye = [0, 1, 5]", 4, "[camera.door]"),
        (BOX + CAMERA + "fov = 180", 6, "less than 180"),
        (BOX + CAMERA.replace("1, 5", "0, 0"), 3, "camera.door: eye and target"),
        (BOX + CAMERA + '[tour]\nthrough = ["door"]', 7, "two cameras"),
        (BOX + CAMERA + '[tour]\nthrough = [\n"door",\n"dor",\n]', 7, "Did you mean 'door'"),
        (BOX + SEGMENT + f"eye = {STILL[:3]}\ntarget = {STILL}", 5, "four control points"),
        (BOX + SEGMENT + f"eye = {STILL}\ntarget = {STILL}", 3, "eye and target"),
        (WALK.replace("seconds = 2", "seconds = 0"), 7, "tour.segment[1].seconds"),
        (BOX + '[materials]\nWindow glass = "glass"', 4, "accents or * in quotes"),
        (BOX + '[materials]\nWall-* = "brick"', 4, "accents or * in quotes"),
        (BOX + '[materials]\nStřecha = "brick"', 4, "accents or * in quotes"),
        (BOX + '[materials]\nWall.001 = "brick"', 4, "with a dot in quotes"),
        (BOX + 'material = { use = "brick", set = { color = #fff } }', 3, "colour in quotes"),
        (BOX + 'material = { use = "brick", color = "#fff" }', 3, "set = { color"),
        (BOX + 'material = { use = "brick",\nscale = 2 }', 3, "on one line"),
        (BOX + "two_sided = False", 3, "lower case"),
        (BOX + "position = (1, 2, 3)", 3, "square brackets"),
        (BOX + "size = .5", 3, "decimal point"),
        (BOX + 'ground = "grass"', 3, "Move it to the top"),
        (BOX + "[[camera]]", 3, "[camera.door]"),
        ("a = " + "[" * 5000, None, "too deep"),
        ("a = " + "9" * 5000, None, "too long"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_the_message_names_file_line_and_remedy(tmp_path, text, line, words):
    write(tmp_path / "stripes.glsl", STRIPES)
    path = write(tmp_path / "bad.toml", text)
    with pytest.raises(ProctexError) as caught:
        load_scene(path)
    assert str(caught.value).startswith(f"{path}:{line}: " if line else f"{path}: ")
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("cortyard", "unknown scene 'cortyard'"),
        ("house", "Did you mean 'house.toml'"),
        ("hous.toml", "no such file. Did you mean 'house.toml'"),
        ("nowhere/house.toml", "no such file"),
        ("notes.txt", "unknown file type"),
        ("", "unknown scene"),
        ("x" * 5000 + ".obj", "no such file"),
    ],
    ids=lambda value: value[:20],
)
def test_a_scene_that_is_not_there(tmp_path, monkeypatch, source, words):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "house.toml", BOX)
    write(tmp_path / "notes.txt", BOX)
    with pytest.raises(ProctexError, match=words):
        load_scene(source)


SOUND = f"""version = 1
ground = "plain"
{WALK}fov = [40, 50]
[[object]]
shape = "cylinder"
size = [1, 2]
scale = 2
units = "m"
rotation = [0, 10, 0]
[materials]
"a*" = {{ use = "plain", mapping = "uv", scale = 2, seed = 1, set = {{ roughness = 0.5 }} }}
[sky]
hour = 9
{CAMERA}"""
VALUES = ["0", "-1", "1e308", "1e-300", "inf", "nan", "true", '""', '"\\u0000.glsl"', "[]", "[[]]"]
VALUES += ["{}", "{ a = 1 }", "1979-05-27", "9" * 400, "[1e12, 1e-9, 1]", "1e12", "1e-9"]
SEEDED = settings(derandomize=True, max_examples=200, deadline=None, database=None)


def loads_or_refuses(path, data):
    path.write_bytes(data)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", ProctexWarning)
        try:
            summary = summarise(load_scene(path))
        except ProctexError as error:
            assert str(error).startswith(str(path))
        else:
            assert 0 <= summary["area"] < float("inf")


@SEEDED
@given(st.integers(0, len(SOUND)), st.integers(0, 12), st.binary(max_size=4))
def test_damaged_bytes(tmp_path_factory, at, cut, junk):
    data = SOUND.encode()
    loads_or_refuses(tmp_path_factory.getbasetemp() / "a.toml", data[:at] + junk + data[at + cut :])


@SEEDED
@given(
    st.sampled_from([line for line in SOUND.split("\n") if " = " in line]), st.sampled_from(VALUES)
)
def test_any_value_for_any_key(tmp_path_factory, line, value):
    text = SOUND.replace(line, f"{line.split(' = ')[0]} = {value}")
    loads_or_refuses(tmp_path_factory.getbasetemp() / "b.toml", text.encode())


def test_a_url_is_not_taken_for_a_missing_file(tmp_path):
    with pytest.raises(ProctexError, match=r"s\.toml:2: .* is a URL"):
        load_scene(write(tmp_path / "s.toml", '[[object]]\nmodel = "https://x.invalid/a.obj"'))
