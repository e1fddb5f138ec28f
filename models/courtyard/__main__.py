"""Writes models/courtyard.glb, or the file named on the command line."""

import argparse
from pathlib import Path

from courtyard import build
from courtyard.drafting.export import encode
from courtyard.palette import COLORS
from proctex.output.atomic import replacing


def write(target: Path) -> int:
    """Returns the number of triangles."""
    pieces = build()
    with replacing(target) as path:
        path.write_bytes(encode(pieces, COLORS))
    return sum(len(piece.corners) for piece in pieces)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m courtyard", description=__doc__)
    parser.add_argument(
        "file", nargs="?", type=Path, default=Path(__file__).parent.with_suffix(".glb")
    )
    target = parser.parse_args().file
    print(f"{target}: {write(target):,} triangles, {target.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
