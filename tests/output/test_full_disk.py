"""A write that runs out of room names the cause, and leaves nothing behind."""

import errno
import os
import subprocess
import sys

import pytest

# Python ignores the signal for a file that passes this limit, so the write itself fails.
SCRIPT = """
import pathlib, resource, sys
import numpy as np, proctex
from proctex.output.exr import write_exr
from proctex.output.images import write_image

resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))
pixels = np.random.default_rng(1).integers(256, size=(200, 200, 3), dtype=np.uint8)
for name, write in (("a.npy", write_image), ("a.png", write_image), ("a.exr", write_exr)):
    try:
        write(pathlib.Path(sys.argv[1], name), pixels)
    except proctex.ProctexError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_each_kind_of_file_gives_the_systems_reason(tmp_path):
    printed = subprocess.check_output([sys.executable, "-B", "-c", SCRIPT, tmp_path], text=True)
    assert [os.strerror(errno.EFBIG) in line for line in printed.splitlines()] == [True] * 3
    assert not list(tmp_path.iterdir())
