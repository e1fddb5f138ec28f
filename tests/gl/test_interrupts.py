"""Being stopped while the driver links a program is an exception, not a crash."""

import subprocess
import sys

import pytest

# The signal comes when it would after a long link: as moderngl lists the uniforms.
PROGRAM = """
import signal, sys, _moderngl
from proctex.gl.context import temporary_context
from proctex.gl.program import FullscreenPass

stop, make_uniform = signal.Signals[sys.argv[1]], _moderngl.make_uniform
signal.signal(stop, signal.default_int_handler)
_moderngl.make_uniform = lambda *given: signal.raise_signal(stop) or make_uniform(*given)
with temporary_context() as gl:
    try:
        FullscreenPass(gl, "passes/post/accumulate.frag")
    except KeyboardInterrupt:
        print("stopped", signal.getsignal(stop) is signal.default_int_handler)
"""


@pytest.mark.parametrize("stop", ["SIGINT", "SIGTERM"])
def test_a_signal_during_linking_reaches_its_handler_afterwards(stop):
    run = subprocess.run([sys.executable, "-c", PROGRAM, stop], capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (0, "stopped True\n"), run.stderr
