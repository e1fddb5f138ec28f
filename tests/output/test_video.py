import subprocess
import sys

import imageio_ffmpeg
import numpy as np
import pytest
from PIL import Image

from proctex import ProctexError, ProctexWarning
from proctex.output.video import write_video

COLOURS = [(200, 30, 30), (30, 200, 30), (30, 30, 200), (0, 0, 0), (255, 255, 255), (128, 128, 128)]
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")


def flat(size, colours=COLOURS):
    return (np.full((size[1], size[0], 3), colour, np.uint8) for colour in colours)


def noisy(count):
    random = np.random.default_rng(0)
    return (random.integers(0, 256, (128, 128, 3), np.uint8) for _ in range(count))


def ffmpeg(path, *arguments):
    command = [imageio_ffmpeg.get_ffmpeg_exe(), "-i", path, *arguments, "-f", "rawvideo", "-"]
    result = subprocess.run(command, capture_output=True, check=True)
    return np.frombuffer(result.stdout, np.uint8), result.stderr.decode(errors="replace")


def test_an_mp4_is_what_browsers_play_and_its_tags_tell_the_truth(tmp_path):
    path = tmp_path / "-my film: é.MP4"
    write_video(path, flat((32, 16)), (32, 16), 12.5)
    planes, report = ffmpeg(path)
    assert "h264 (High)" in report
    assert "yuv420p(tv, bt709/bt709/iec61966-2-1" in report
    assert "12.50 fps" in report
    assert path.read_bytes().index(b"moov") < path.read_bytes().index(b"mdat")

    # Decoded by the formulas of BT.709, so as not to take ffmpeg's word twice.
    y, cb, cr = planes.reshape(len(COLOURS), -1)[:, [0, 512, 640]].T.astype(float)
    luma, blue, red = (y - 16) / 219, (cb - 128) / 224 * 1.8556, (cr - 128) / 224 * 1.5748
    green = -(0.2126 * red + 0.0722 * blue) / 0.7152
    decoded = 255 * (luma + np.array([red, green, blue])).T
    assert decoded == pytest.approx(np.array(COLOURS), abs=3)


def test_an_odd_size_repeats_the_edge(tmp_path):
    with pytest.warns(ProctexWarning, match="34x18"):
        write_video(tmp_path / "a.mp4", flat((33, 17), COLOURS[-1:]), (33, 17), 30)
    pixels, _ = ffmpeg(tmp_path / "a.mp4", "-pix_fmt", "rgb24")
    assert pixels.reshape(18, 34, 3) == pytest.approx(128, abs=3)


def test_a_webp_loops_with_every_frame_on_time(tmp_path):
    write_video(tmp_path / "a.webp", flat((33, 17)), (33, 17), 30)
    with Image.open(tmp_path / "a.webp") as sequence:
        assert (sequence.size, sequence.n_frames, sequence.info["loop"]) == ((33, 17), 6, 0)
        milliseconds = 0
        for index, colour in enumerate(COLOURS):
            sequence.seek(index)
            assert sequence.convert("RGB").getpixel((16, 8)) == pytest.approx(colour, abs=4)
            milliseconds += sequence.info["duration"]
    assert milliseconds == pytest.approx(200, abs=2)


def test_an_interruption_leaves_the_earlier_file(tmp_path):
    def interrupted():
        yield from noisy(5)
        raise KeyboardInterrupt

    (path := tmp_path / "a.mp4").write_text("earlier")
    with pytest.raises(KeyboardInterrupt):
        write_video(path, interrupted(), (128, 128), 30)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["earlier"]


@posix_only
@pytest.mark.parametrize("name", ["a.mp4", "a.webp"])
@pytest.mark.parametrize(
    "script",
    [
        "trap '' XFSZ; ulimit -f 8; exec {ffmpeg} \"$@\"",  # writes fail, as on a full disk
        "head -c 60000 > /dev/null; kill -9 $$",
    ],
    ids=["full", "killed"],
)
def test_a_failing_encoder_leaves_the_earlier_file(tmp_path, monkeypatch, script, name):
    encoder = tmp_path / "encoder"
    encoder.write_text("#!/bin/sh\n" + script.format(ffmpeg=imageio_ffmpeg.get_ffmpeg_exe()))
    encoder.chmod(0o700)
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", str(encoder))
    (path := tmp_path / "films" / name).parent.mkdir()
    path.write_text("earlier")
    with pytest.raises(ProctexError, match=f"{name}: the encoder stopped"):
        write_video(path, noisy(6), (128, 128), 30)
    assert [each.read_bytes() for each in path.parent.iterdir()] == [b"earlier"]


def test_refusals_come_before_any_frame_is_drawn(tmp_path, monkeypatch):
    frames = noisy(1)
    with pytest.raises(ProctexError, match="8192"):
        write_video(tmp_path / "a.mp4", frames, (9000, 16), 30)
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", str(tmp_path / "absent"))
    with pytest.raises(ProctexError, match="no ffmpeg"):
        write_video(tmp_path / "a.mp4", frames, (128, 128), 30)
    assert len(list(frames)) == 1
