"""The command line: arguments in, messages out."""

import atexit
from collections.abc import Sequence

from proctex.cli import tuning


def main(arguments: Sequence[str] | None = None) -> None:
    """Runs one command and exits: with 0, 1 for bad input or a failure, or 2 for wrong usage."""
    if arguments is None:  # the process is the command's own
        tuning.start_quickly()
        atexit.register(tuning.end_quickly)
    from proctex.cli.app import app
    from proctex.cli.messages import reporting_problems

    with reporting_problems():
        app(args=arguments, prog_name="proctex")
