"""Runs `proctex tour` in its window, and writes down when each frame is shown.

python -m benchmarks.window_child SECONDS FILE
"""

import json
import sys
import time
from pathlib import Path

from proctex import cli


def main(seconds: float, file: Path) -> None:
    import glfw

    swap, shown = glfw.swap_buffers, list[float]()

    def swap_and_note(window: object) -> None:
        swap(window)
        shown.append(time.time())
        # The first is the notice that the scene is being prepared.
        if len(shown) > 1 and shown[-1] > shown[1] + seconds:
            file.write_text(json.dumps(shown[1:]))
            glfw.set_window_should_close(window, True)

    glfw.swap_buffers = swap_and_note
    cli.main(["tour"])


if __name__ == "__main__":
    main(float(sys.argv[1]), Path(sys.argv[2]))
