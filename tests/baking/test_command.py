"""`proctex bake`: its files, presets, refusals and interruptions."""

import io
import json
import struct
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

import proctex
from proctex.baking.export import export_maps
from proctex.baking.settings import bake_settings
from proctex.geometry.model import read_model
from proctex.support import progress
from tests.support.cli import refuse, run, succeed

RICH = ("--size", "48x32", "--set", "glow=4", "--set", "cover=0.2")
PARAMETERS = {"glow": 4, "cover": 0.2}


def pictures(folder):
    return {path.stem: np.asarray(Image.open(path)) for path in folder.glob("*.png")}


def record(folder):
    (path,) = folder.glob("*.json")
    return json.loads(path.read_text())


def documented_files(m):
    """What each target's documentation asks for."""
    color = np.dstack([m["albedo"], m["opacity"]])
    orm = np.dstack([m["occlusion"], m["roughness"], m["metallic"]])
    mask = np.dstack([m["metallic"], m["occlusion"], 0 * m["metallic"], 255 - m["roughness"]])
    gl, height, glow = m["normal"], m["height"], m["emission"]
    dx = np.dstack([gl[..., 0], 255 - gl[..., 1], gl[..., 2]])
    others = {name: values for name, values in m.items() if name != "normal"}
    return {
        "separate": others | {"normal_gl": gl},
        "directx": others | {"normal_dx": dx},
        "gltf": {
            "baseColor": color,
            "normal_gl": gl,
            "occlusionRoughnessMetallic": orm,
            "height": height,
            "emissive": glow,
        },
        "godot": {"albedo": color, "normal_gl": gl, "orm": orm, "height": height, "emission": glow},
        "unity": {
            "BaseMap": color,
            "Normal": gl,
            "MetallicSmoothness": mask,
            "Height": height,
            "Emission": glow,
        },
        "unreal": {"BC": color, "N": dx, "ORM": orm, "H": height, "E": glow},
        "blender": {
            "basecolor": m["albedo"],
            "normal_gl": gl,
            "displacement": height,
            "roughness": m["roughness"],
            "metallic": m["metallic"],
            "ao": m["occlusion"],
            "alpha": m["opacity"],
            "emission": glow,
        },
    }


@pytest.mark.parametrize(
    "preset", ["separate", "directx", "gltf", "godot", "unity", "unreal", "blender"]
)
def test_a_preset_names_and_packs_the_maps(tmp_path, waves, preset):
    result = succeed("bake", waves, "-o", tmp_path, "--preset", preset.title(), *RICH)
    expected = documented_files(proctex.bake(waves, (48, 32), parameters=PARAMETERS))[preset]
    stem = "T_waves" if preset == "unreal" else "waves"
    found = pictures(tmp_path)
    assert set(found) == {f"{stem}_{ending}" for ending in expected}
    for ending, values in expected.items():
        assert np.array_equal(found[f"{stem}_{ending}"], values), ending
    assert result.out.splitlines() == sorted(map(str, tmp_path.iterdir()))
    assert result.err.count("warning") == 0


@pytest.mark.parametrize(
    ("preset", "name", "green"), [("separate", "gl", 1), ("directx", "dx", -1)]
)
def test_the_normal_map_has_the_true_slope_in_its_convention(tmp_path, waves, preset, name, green):
    succeed("bake", waves, "-o", tmp_path, "--size", 128, "--extent", 1.5, "--preset", preset)
    turns = (np.arange(128) + 0.5) / 128
    u, v = np.meshgrid(turns, 1 - turns)
    steepest = 0.05 * 2 * np.pi / 1.5
    x, y, z = np.moveaxis(pictures(tmp_path)[f"waves_normal_{name}"] / 127.5 - 1, 2, 0)
    assert abs(-x / z - steepest * np.cos(2 * np.pi * u)).max() < 0.006
    assert abs(-green * y / z - steepest * np.cos(4 * np.pi * v)).max() < 0.006
    assert record(tmp_path)["normal"] == name


def test_the_record_holds_what_is_needed_to_use_or_repeat_the_bake(tmp_path, waves):
    flags = "--extent", 3, "--seed", 7, "--slope", 20, "--time", 1
    succeed("bake", waves, "-o", tmp_path / "new" / "folder", *RICH, *flags)
    found = record(tmp_path / "new" / "folder")
    assert [found[key] for key in ("extent", "seed", "size", "slope")] == [3, 7, [48, 32], 20]
    assert found["parameters"] == {"paint": "#b03020", "depth": 0.05} | PARAMETERS
    assert found["height_range"] == pytest.approx([-0.025, 0.125], abs=0.001)
    assert found["emission_strength"] == pytest.approx(4, abs=0.05)


def test_the_gltf_sample_holds_a_cube_with_the_maps_on_it(tmp_path, waves):
    succeed("bake", waves, "-o", tmp_path, "--preset", "gltf", *RICH)
    ((_, cube),) = read_model(tmp_path / "waves.glb").pieces
    assert cube.bounds().tolist() == [[-1, 0, -1], [1, 2, 1]]
    assert (cube.area_vectors() * cube.normals[cube.triangles[:, 0]]).sum() == 24

    data = (tmp_path / "waves.glb").read_bytes()
    total, length = struct.unpack_from("<II", data, 8)
    document, binary = json.loads(data[20 : 20 + length]), data[28 + length :]
    assert total == len(data)

    def picture(texture):
        image = document["images"][document["textures"][texture["index"]]["source"]]
        view = document["bufferViews"][image["bufferView"]]
        return np.asarray(Image.open(io.BytesIO(binary[view["byteOffset"] :])))

    (material,), files = document["materials"], pictures(tmp_path)
    slots = material | material["pbrMetallicRoughness"]
    for slot, ending in {
        "baseColor": "baseColor",
        "normal": "normal_gl",
        "occlusion": "occlusionRoughnessMetallic",
        "metallicRoughness": "occlusionRoughnessMetallic",
        "emissive": "emissive",
    }.items():
        assert np.array_equal(picture(slots[f"{slot}Texture"]), files[f"waves_{ending}"])
    assert material["alphaMode"] == "BLEND"


def test_the_mosaic_is_the_variants_in_the_recorded_order(tmp_path):
    succeed("bake", "brick", "-o", tmp_path, "--size", "40x30", "--variants", 3, "--mosaic", "4x3")
    found, layout = pictures(tmp_path), record(tmp_path)["mosaic"]
    rows = [np.hstack([found[f"brick_v{variant}_albedo"] for variant in row]) for row in layout]
    assert np.array_equal(found["brick_mosaic"], np.vstack(rows))
    assert np.shape(layout) == (3, 4)
    assert np.diff(layout, axis=0).all() and np.diff(layout, axis=1).all()
    for variant, maps in enumerate(proctex.bake("brick", (40, 30), variants=3)):
        assert np.array_equal(found[f"brick_v{variant}_height"], maps["height"])


def test_frames_are_numbered_last(tmp_path, waves):
    succeed("bake", waves, "-o", tmp_path, "--size", 16, "--frames", 3, "--fps", 8, "--time", 0.5)
    for frame in range(3):
        alone = proctex.bake(waves, 16, time=0.5 + frame / 8)
        assert np.array_equal(pictures(tmp_path)[f"waves_albedo_{frame:05}"], alone["albedo"])


def test_a_volume_is_an_npy_file(tmp_path):
    succeed("bake", "marble", "-o", tmp_path, "--volume", "--size", 12, "--seed", 3)
    volume = np.load(tmp_path / "marble_volume.npy")
    assert volume.shape == (12, 12, 12, 3)
    assert np.array_equal(volume, proctex.bake_volume("marble", 12, seed=3))
    assert record(tmp_path)["size"] == [12, 12, 12]


@pytest.mark.parametrize(
    ("arguments", "messages"),
    [
        ("brik", ["Did you mean 'brick'"]),
        ("brick --set mortr=#fff", ["Did you mean 'mortar'", "Choose from: color, mortar"]),
        ("brick --set joint=7", ["joint is 7", "Give 0 to"]),
        ("brick --size 16385", ["1 to 16,384"]),
        ("brick --size 0", ["at least one"]),
        ("brick --extent 0", ["extent is 0", "metres"]),
        ("brick --variants 0", ["variants is 0"]),
        ("brick --mosaic 0x3", ["mosaic is 0"]),
        ("brick --preset unreel", ["Did you mean 'unreal'"]),
        ("brick --frames 5", ["does not move"]),
        ("water --frames 5 --fps 0", ["fps is 0"]),
        ("plain --volume", ["is not solid"]),
        ("marble --volume --size 513", ["up to 512"]),
    ],
)
def test_bad_input_is_refused_before_any_work(tmp_path, arguments, messages):
    message = refuse("bake", *arguments.split(), "-o", tmp_path / "maps")
    assert all(each in message for each in messages), message
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("arguments", ["--set joint", "--mosaic 4", "--volume --variants 2"])
def test_wrong_usage(tmp_path, arguments):
    assert run("bake", "brick", "-o", tmp_path, *arguments.split()).status == 2


def test_a_file_in_place_of_the_folder_is_refused_and_kept(tmp_path):
    (tmp_path / "maps").write_text("mine")
    assert "is not a folder" in refuse("bake", "brick", "-o", tmp_path / "maps")
    assert (tmp_path / "maps").read_text() == "mine"


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_one_file_that_cannot_be_replaced_holds_back_the_set_which_is_kept(tmp_path, waves):
    succeed("bake", waves, "-o", tmp_path / "expected", "--size", 16)
    succeed("bake", waves, "-o", folder := tmp_path / "maps", "--size", 8)
    (folder / "waves_roughness.png").unlink()
    (folder / "waves_roughness.png").mkdir()
    before = files_in(folder)
    message = refuse("bake", waves, "-o", folder, "--size", 16)
    assert "it is a folder" in message and str(folder / "waves.new") in message
    assert files_in(folder) == before
    assert files_in(folder / "waves.new") == files_in(tmp_path / "expected")


def test_a_bake_interrupted_at_any_report_leaves_the_last_one_as_it_was(tmp_path, waves):
    reports = []
    with progress.reporting(lambda label, done, total: reports.append(done)):
        export_maps(bake_settings(waves, 8, frames=2), tmp_path)
    before = files_in(tmp_path)
    # One step into each stage, which are the drawing and the writing of each frame; and at the end.
    moments = [index for index, done in enumerate(reports) if done == 1] + [len(reports) - 1]
    assert len(moments) >= 4

    for moment in moments:
        countdown = iter(range(moment, -1, -1))

        def interrupt(*_, countdown=countdown):
            if next(countdown) == 0:
                raise KeyboardInterrupt

        with progress.reporting(interrupt), pytest.raises(KeyboardInterrupt):
            export_maps(bake_settings(waves, 64, frames=2), tmp_path)
        assert files_in(tmp_path) == before
        assert len(list(tmp_path.iterdir())) == len(before)


KILLED_WHILE_WRITING = """
import os, pathlib, sys
from proctex.support import progress
from proctex.baking.export import export_maps
from proctex.baking.settings import bake_settings
with progress.reporting(lambda label, done, total: done == 2 and os._exit(9)):
    export_maps(bake_settings(sys.argv[1], 256), pathlib.Path(sys.argv[2]))
"""


def test_a_killed_bake_leaves_no_file(tmp_path, waves):
    command = [sys.executable, "-c", KILLED_WHILE_WRITING, waves, tmp_path]
    assert subprocess.run(command, check=False).returncode == 9
    assert not list(tmp_path.iterdir())
