"""Which workarounds a driver gets. Each has a module of its name here, which gives the reason.

The variable PROCTEX_<NAME>, set to 0 or 1, overrides the choice, so that any driver can run the
code paths of any other.
"""

from dataclasses import asdict, dataclass

from proctex.support.checks import switch

_SOFTWARE_RENDERERS = ("llvmpipe", "softpipe", "swiftshader", "software", "basic render")


@dataclass(frozen=True)
class Quirks:
    early_flush: bool
    fused_tone_map: bool
    guard_band: bool
    one_call: bool
    quad_sharing: bool
    shader_prewarm: bool
    still_detail: bool
    still_mirrors: bool
    uniforms_as_varyings: bool

    def names(self) -> list[str]:
        """Those that are on."""
        return [name for name, on in asdict(self).items() if on]


def is_software(renderer: str) -> bool:
    return any(name in renderer.lower() for name in _SOFTWARE_RENDERERS)


def quirks_for(renderer: str, version: str) -> Quirks:
    """For the strings GL_RENDERER and GL_VERSION."""
    llvmpipe = "llvmpipe" in renderer
    usual = Quirks(
        early_flush=llvmpipe,
        fused_tone_map=llvmpipe,
        guard_band=llvmpipe or "softpipe" in renderer,
        one_call="Mesa" in version,
        quad_sharing=llvmpipe,
        shader_prewarm=llvmpipe,
        still_detail=is_software(renderer),
        still_mirrors=is_software(renderer),
        uniforms_as_varyings=llvmpipe and "Mesa 22." in version,
    )
    return Quirks(
        **{name: switch(f"PROCTEX_{name.upper()}", on) for name, on in asdict(usual).items()}
    )
