"""`proctex noise`: noise as a picture, an array or GLSL."""

import re
from pathlib import Path
from typing import Annotated, Any

import typer

from proctex.cli import options
from proctex.cli.messages import say
from proctex.cli.progress import showing_progress
from proctex.errors import ProctexError

_KINDS = (
    "white value perlin value_gradient simplex flow cellular sparse spot gabor spectral "
    "reaction_diffusion midpoint"
)
_PRESETS, _GROWN = "spots, stripes, maze or coral.", "reaction_diffusion"
_INTERPOLATIONS = "linear, cubic, quintic, cosine, catmull_rom or b_spline."
_OF_THE_FILE = ("bits", "components", "gradient", "curl")


def _option(metavar: str, text: str, default: str = "") -> Any:
    shown = f"  [default: {default}]" if default else ""
    return typer.Option(metavar=metavar, help=text + shown)


def _switch(name: str, text: str) -> Any:
    return typer.Option(name, help=text)


Number = float | None
Count = int | None
Word = str | None


def noise(
    context: typer.Context,
    kind: Annotated[str, typer.Argument(metavar="KIND", help=", ".join(_KINDS.split()) + ".")],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="A picture or a .npy file."),
    ] = None,
    glsl: Annotated[bool, _switch("--glsl", "Print GLSL for another engine.")] = False,
    size: Annotated[str, _option("WxH[xD]", "Texels. Three numbers make a volume.")] = "512",
    dimensions: Annotated[Count, _option("N", "1 plots a curve; 3 and 4 give a slice.")] = None,
    seed: Annotated[Count, _option("N", "Any whole number.", "0")] = None,
    frequency: Annotated[Word, _option("X[,Y,Z]", "Cells across, or along each axis.", "8")] = None,
    offset: Annotated[Word, _option("X[,Y,Z,W]", "Where the picture starts, in cells.")] = None,
    tile: Annotated[bool, _switch("--tile", "Make opposite borders join.")] = False,
    period: Annotated[Word, _option("X[,Y,Z,W]", "Repeat after so many cells.")] = None,
    variant: Annotated[Count, _option("N", "A tile with the same border, another inside.")] = None,
    octaves: Annotated[Count, _option("N", "Layers of ever finer noise.", "1")] = None,
    lacunarity: Annotated[Number, _option("L", "How much finer each octave is.", "2")] = None,
    gain: Annotated[Number, _option("G", "How much weight each keeps.", "0.5")] = None,
    fractal: Annotated[Word, _option("NAME", "sum, turbulence or ridged.", "sum")] = None,
    warp: Annotated[Number, _option("CELLS", "Move each point by more noise.")] = None,
    components: Annotated[Count, _option("N", "Up to 4 unrelated noises, as channels.")] = None,
    gradient: Annotated[bool, _switch("--gradient", "Write the gradient instead.")] = False,
    curl: Annotated[bool, _switch("--curl", "Write the curl instead.")] = False,
    interpolation: Annotated[Word, _option("NAME", f"value: {_INTERPOLATIONS}", "cubic")] = None,
    classic: Annotated[bool, _switch("--classic", "perlin: as in 1985.")] = False,
    blend: Annotated[Number, _option("B", "value_gradient: the slopes' share.", "0.5")] = None,
    time: Annotated[Number, _option("TURNS", "flow: how far the slopes have spun.", "0")] = None,
    feature: Annotated[Word, _option("NAME", "cellular: f1, f2, gap, border or id.", "f1")] = None,
    metric: Annotated[Word, _option("NAME", "cellular: euclidean, manhattan or chebyshev.")] = None,
    jitter: Annotated[Number, _option("J", "cellular: 0 for a regular grid.", "1")] = None,
    density: Annotated[Count, _option("N", "sparse, spot, gabor, spectral: 1 to 16.", "4")] = None,
    spot: Annotated[Word, _option("NAME", "spot: ellipse, box or ring.", "ellipse")] = None,
    aspect: Annotated[Number, _option("A", "spot: length over width.", "3")] = None,
    angle: Annotated[Number, _option("DEG", "spot, gabor: the direction.", "45")] = None,
    spread: Annotated[Number, _option("DEG", "spot, gabor: how far it strays.", "0")] = None,
    waves: Annotated[Number, _option("F", "gabor, spectral: waves in a cell.", "2")] = None,
    band: Annotated[Number, _option("OCTAVES", "spectral: the band's width.", "1")] = None,
    preset: Annotated[Word, _option("NAME", f"{_GROWN}: {_PRESETS}", "coral")] = None,
    feed: Annotated[Number, _option("F", f"{_GROWN}: in place of the preset's rate.")] = None,
    kill: Annotated[Number, _option("K", f"{_GROWN}: in place of the preset's rate.")] = None,
    anisotropy: Annotated[Number, _option("A", f"{_GROWN}: 0.2 lines stripes up.")] = None,
    steps: Annotated[Count, _option("N", f"{_GROWN}: how long it grows.", "4000")] = None,
    hurst: Annotated[Number, _option("H", "midpoint: lower is rougher.", "0.8")] = None,
    absolute: Annotated[bool, _switch("--absolute", "Filter: drop the sign.")] = False,
    normalize: Annotated[bool, _switch("--normalize", "Filter: stretch to 0 to 1.")] = False,
    wrap: Annotated[Number, _option("N", "Filter: the fraction of N times the map.")] = None,
    brighten: Annotated[Number, _option("K", "Filter: (H + K - 1) / K.")] = None,
    gamma: Annotated[Number, _option("P", "Filter: H to the power P.")] = None,
    threshold: Annotated[Number, _option("T", "Filter: white from T up, else black.")] = None,
    ramp: Annotated[Word, _option("COLORS", "grey, fire, grass, wood, sky, or #a,#b,...")] = None,
    bits: Annotated[Count, _option("N", "8 or 16, for a grey picture.", "8")] = None,
) -> None:
    """Write noise as a picture, a curve or an array, or print its GLSL. Needs no display."""
    if output is None and not glsl:
        raise typer.BadParameter("give -o FILE, or --glsl.")
    # The flags are named as the library's options are, and only those that were given go on.
    given: dict[str, Any] = {
        name: _parse_numbers(name, value) if name in ("frequency", "offset", "period") else value
        for name, value in context.params.items()
        if value is not None
        and value is not False
        and name not in ("kind", "output", "glsl", "size", "dimensions", "ramp")
    }
    sides = _parse_sides(size)
    if dimensions is not None:
        given["offset"] = _padded(given.get("offset", 0.0), dimensions, sides)

    from proctex.generators.recipe import generator_named
    from proctex.noise.field import check_kind
    from proctex.noise.files import Filters, Output, write_noise

    if generator_named(kind) and not glsl:
        if dimensions not in (None, 2):
            raise ProctexError(f"--dimensions is {dimensions}, and {kind} has 2.")
        if offset is None:
            given.pop("offset", None)
    elif not isinstance(start := given.get("offset"), tuple):
        check_kind(kind, len(sides), "--size")
    elif len(start) == dimensions:
        check_kind(kind, dimensions, "--dimensions")
    filters = {name: given.pop(name) for name in vars(Filters()) if name in given}
    of_file = {name: given.pop(name) for name in _OF_THE_FILE if name in given}
    if ramp is not None:
        of_file["ramp"] = re.split(r",(?![^(\[]*[)\]])", ramp) if re.search("[,#]", ramp) else ramp
    if glsl or output is None:
        for name in filters | of_file:
            raise typer.BadParameter(f"--{name} shapes a picture or an array, not --glsl.")
        _give_glsl(kind, (*sides, sides[0])[: min(dimensions or len(sides), 3)], given, output)
        return
    with showing_progress():
        write_noise(
            kind, Output(output, sides, dimensions == 1, Filters(**filters), **of_file), given
        )
    say(str(output))


def _give_glsl(
    kind: str, sides: tuple[int, ...], given: dict[str, Any], output: Path | None
) -> None:
    from proctex.noise.export import grid_glsl
    from proctex.output.atomic import replacing

    source = grid_glsl(kind, sides, given)
    if output is None:
        print(source, end="")
        return
    with replacing(output) as partial:
        partial.write_text(source, encoding="ascii")
    say(str(output))


def _parse_sides(text: str) -> tuple[int, ...]:
    volume = re.fullmatch(r"(.*[x×X].*)[x×X]([^x×X]*)", text)
    if not volume:
        return options.parse_size(text)
    return *options.parse_size(volume[1]), options.parse_size(volume[2])[0]


def _parse_numbers(name: str, text: str) -> float | tuple[float, ...]:
    try:
        numbers = tuple(map(float, re.split("[,x]", text.strip().strip("[]()"))))
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not X or X,Y.", param_hint=f"--{name}") from None
    return numbers if len(numbers) > 1 else numbers[0]


def _padded(offset: float | tuple[float, ...], dimensions: int, sides: tuple[int, ...]) -> Any:
    """The offset, with a number for each dimension. A curve may run through more than one."""
    least = 3 if len(sides) == 3 else 1
    if not least <= dimensions <= 4:
        raise ProctexError(f"--dimensions is {dimensions}. Give {least} to 4.")
    if not isinstance(offset, tuple):
        return (offset,) * dimensions
    if 1 < dimensions < len(offset):
        raise ProctexError(f"--offset has {len(offset)} numbers, and --dimensions is {dimensions}.")
    return offset + (0.0,) * (dimensions - len(offset))
