import os
import signal
import subprocess
import sys
import time

import imageio_ffmpeg
import numpy as np
import pytest
from PIL import Image

from proctex import Renderer, load_scene
from tests.support.cli import refuse, succeed
from tests.support.scenes import STRIPES, WALK, write

SMALL = ("--size", "64x36", "--fps", "3")
# Half a metre of floor from above, across the edge of the shadow of a beam 10 m up.
SHADOW = f"""
ground = "plain"
sky = {{ hour = 12, clouds = 0 }}
object = [
    {{ shape = "box", size = [1, 0.1, 4], position = [0.5, 10, 6] }},
    {{ shape = "box", size = 0.1, position = [1, 0, 6] }},
]
[[tour.segment]]
seconds = 1
eye = {[[0, 0.5, 0.001]] * 4}
target = {[[0, 0, 0]] * 4}
"""


@pytest.fixture
def scene(tmp_path):
    return write(tmp_path / "walk.toml", WALK)


def contents(folder):
    return {path.name: path.read_bytes() for path in sorted(folder.iterdir())}


def pixels(path):
    with Image.open(path) as picture:
        return np.asarray(picture).astype(int)


def test_frame_n_is_the_tour_at_n_over_fps(scene, tmp_path):
    succeed("tour", scene, "-o", tmp_path / "f", *SMALL)
    assert list(contents(tmp_path / "f")) == [f"frame_0000{number}.png" for number in range(6)]
    with Renderer(size=(64, 36)) as renderer:
        still = renderer.render(load_scene(scene), at=4 / 3)
    assert (pixels(tmp_path / "f" / "frame_00004.png") == still).all()
    assert (pixels(tmp_path / "f" / "frame_00003.png") != still).any()


def test_a_split_job_gives_the_same_files(scene, tmp_path):
    succeed("tour", scene, "-o", tmp_path / "whole", *SMALL, "--samples", 3)
    succeed("tour", scene, "-o", tmp_path / "split", *SMALL, "--samples", 3, "--frames", "4:99")
    assert list(contents(tmp_path / "split")) == ["frame_00004.png", "frame_00005.png"]
    succeed("tour", scene, "-o", tmp_path / "split", *SMALL, "--samples", 3, "--frames", ":4")
    assert contents(tmp_path / "split") == contents(tmp_path / "whole")


def test_samples_blur_what_moves(scene, tmp_path):
    def edge_width(fps):
        flags = f"--size 128x72 --samples 16 --fps {fps} --frames {fps}:{fps + 1}"
        succeed("tour", scene, "-o", tmp_path / f"at{fps}", *flags.split())
        row = pixels(next((tmp_path / f"at{fps}").iterdir()))[40]
        redness = row[:, 0] - row[:, 2]
        share = (redness - redness.min()) / np.ptp(redness)
        return ((share > 0.2) & (share < 0.8)).sum()

    assert edge_width(1) > edge_width(100) + 6


def test_samples_soften_a_shadow_far_from_what_casts_it(tmp_path):
    scene = write(tmp_path / "s.toml", SHADOW)

    def edge_width(samples):
        flags = f"--size 96x96 --fps 1 --samples {samples}"
        succeed("tour", scene, "-o", tmp_path / f"of{samples}", *flags.split())
        row = pixels(tmp_path / f"of{samples}" / "frame_00000.png").mean(axis=(0, 2))
        share = (row - row.min()) / np.ptp(row)
        return ((share > 0.1) & (share < 0.9)).sum()

    # The sun is half a degree wide, so from 11 m away the penumbra is 10 cm, or 20 pixels.
    assert edge_width(24) > max(10, 1.5 * edge_width(1))


def test_a_job_resumes_with_what_is_missing_or_damaged(scene, tmp_path):
    succeed("tour", scene, "-o", folder := tmp_path / "f", *SMALL)
    whole, sound = contents(folder), [folder / f"frame_0000{number}.png" for number in (0, 4, 5)]
    for path in sound:
        os.utime(path, (1e9, 1e9))
    (folder / "frame_00001.png").unlink()
    (folder / "frame_00002.png").write_bytes(whole["frame_00002.png"][:-20])
    (folder / "frame_00003.png").write_bytes(b"")
    succeed("tour", scene, "-o", folder, *SMALL)
    assert contents(folder) == whole
    assert [path for path in sorted(folder.iterdir()) if path.stat().st_mtime == 1e9] == sound


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--size 32x18", "size changed from 64x36 to 32x18"),
        ("--fps 4", "fps changed from 3 to 4"),
        ("--samples 2", "samples changed"),
        ("--hour 9", "hour changed"),
        ("--clouds 1", "clouds changed"),
    ],
)
def test_changed_settings_are_named_and_nothing_is_touched(scene, tmp_path, flags, words):
    succeed("tour", scene, "-o", folder := tmp_path / "f", *SMALL, "--frames", "0:1")
    before = contents(folder)
    assert words in refuse("tour", scene, "-o", folder, *SMALL, "--frames", "1:", *flags.split())
    assert contents(folder) == before


def test_a_changed_material_is_a_changed_scene_and_force_replaces_the_film(tmp_path):
    shader = write(tmp_path / "stripes.glsl", STRIPES)
    scene = write(
        tmp_path / "s.toml", WALK.replace('"plain"', '"stripes.glsl"').replace("color", "paint")
    )
    command = ("tour", scene, "-o", folder := tmp_path / "f", *SMALL, "--frames")
    succeed(*command, "0:2")
    write(folder / "notes.txt", "mine")
    before = contents(folder)
    write(shader, STRIPES.replace("0.8", "oops"))
    assert "the scene's files changed" in refuse(*command, "0:1")
    assert "stripes.glsl:7" in refuse(*command, "0:1", "--force")
    assert contents(folder) == before
    write(shader, STRIPES.replace("0.8", "0.1"))
    succeed(*command, "0:1", "--force")
    assert list(contents(folder)) == ["frame_00000.png", "notes.txt"]
    assert contents(folder)["frame_00000.png"] != before["frame_00000.png"]


def test_pictures_from_elsewhere_are_not_taken_for_frames(scene, tmp_path):
    Image.new("RGB", (64, 36)).save(tmp_path / "frame_00001.png")
    assert "from elsewhere" in refuse("tour", scene, "-o", tmp_path, *SMALL)


def test_a_video_holds_the_frames_asked_for(scene, tmp_path):
    for output in ("f", "a.mp4"):
        succeed("tour", scene, "-o", tmp_path / output, *SMALL, "--frames", "2:5")
    video = imageio_ffmpeg.read_frames(str(tmp_path / "a.mp4"))
    assert next(video)["fps"] == 3
    for frame, path in zip(video, sorted((tmp_path / "f").iterdir()), strict=True):
        assert np.abs(np.frombuffer(frame, np.uint8) - pixels(path).ravel()).mean() < 3


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("-o f --frames 6:", "0:6"),
        ("-o f --frames 3:3", "no frames 3:3"),
        ("-o f --frames -1:3", "no frames"),
        ("-o f --fps 0", "fps"),
        ("-o f --fps nan", "fps"),
        ("-o a.mp4 --samples 0", "samples"),
        ("-o a.mp4 --size 0x0", "--size"),
        ("-o a.avi", ".mp4 or .webp"),
        ("-o walk.toml/frames", "cannot write"),
    ],
)
def test_bad_input(scene, tmp_path, monkeypatch, flags, words):
    monkeypatch.chdir(tmp_path)
    assert words in refuse("tour", scene, *SMALL, *flags.split())
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [scene]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(("output", "stop"), [("a.mp4", signal.SIGINT), (".", signal.SIGTERM)])
def test_a_stopped_job_leaves_nothing_broken(scene, tmp_path, output, stop):
    (folder := tmp_path / "out").mkdir()
    command = ["tour", scene, "-o", folder / output, "--size", "320x180", "--fps", "1000"]
    with subprocess.Popen(
        [sys.executable, "-m", "proctex", *command],
        stderr=subprocess.PIPE,
        text=True,
        # A shell's background jobs inherit an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as job:
        while job.poll() is None and not _has_begun(folder):
            time.sleep(0.02)
        job.send_signal(stop)
        assert "Traceback" not in job.communicate(timeout=60)[1]
    assert job.returncode == 128 + stop
    assert all(pixels(path).shape == (180, 320, 3) for path in folder.iterdir())
    assert all(path.name.startswith("frame_") for path in folder.iterdir())


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX resource limits")
@pytest.mark.parametrize("output", ["a.mp4", "."])
def test_a_full_disk_leaves_nothing_broken(scene, tmp_path, output):
    import resource

    earlier = write(tmp_path / "out" / "a.mp4", "earlier")
    job = subprocess.run(
        [
            sys.executable,
            "-B",
            "-m",
            "proctex",
            "tour",
            scene,
            "-o",
            earlier.parent / output,
            *SMALL,
        ],
        capture_output=True,
        text=True,
        env=os.environ | {"MESA_SHADER_CACHE_DISABLE": "true"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300)),
    )
    assert job.returncode == 1
    assert job.stderr.splitlines()[-1].startswith("error: ") and "Traceback" not in job.stderr
    assert contents(earlier.parent) == {"a.mp4": b"earlier"}


def _has_begun(folder):
    try:
        return any(path.stat().st_size for path in folder.iterdir())
    except FileNotFoundError:
        return False
