"""The colour that a material's name spells, as in Door_white."""

import re

from proctex.geometry.model_material import Color
from proctex.scene.keywords import words_of
from proctex.support.srgb import decode_srgb

# English | Czech | German, without accents, and the colour of such a paint.
_COLORS = {
    "white bil weiss": "#ebebe8",
    "black cern schwarz": "#232324",
    "anthracite charcoal antracit antracitov anthrazit": "#3b3f43",
    "grey gray sed sediv grau": "#8c8d8e",
    "silver stribrn silber": "#c4c6c9",
    "red cerven rud rot": "#b0302a",
    "orange oranzov": "#dd7a22",
    "yellow zlut gelb": "#e3c238",
    "gold golden zlat": "#d4ab48",
    "green zelen grun gruen": "#3f7d3c",
    "turquoise teal cyan tyrkysov turkis": "#35a3a3",
    "blue modr blau": "#2f58a8",
    "navy": "#1e2d58",
    "purple violet fialov lila violett": "#6c4090",
    "pink ruzov rosa": "#e59cae",
    "brown hned braun": "#6b472c",
    "beige tan bezov": "#d2bf9e",
    "cream ivory kremov creme": "#ece2c8",
    "ochre okrov ocker": "#c79a42",
    "terracotta": "#b4603e",
}
_DARK, _LIGHT = "dark|deep|tmav[aey]|dunkel", "light|pale|svetl[aey]|hell"
_ENDING = "(?:[aey]|e[rsn])?"  # of a Czech or a German adjective
_PATTERNS = [
    (re.compile(f"(?:{_DARK}|{_LIGHT})?(?:{words.replace(' ', '|')}){_ENDING}"), color)
    for words, color in _COLORS.items()
]


def color_named(name: str) -> tuple[Color, str] | None:
    """The colour in linear light, and the word that names it."""
    words = words_of(name)
    for index, word in enumerate(words):
        for color in (color for pattern, color in _PATTERNS if pattern.fullmatch(word)):
            levels = [level / 255 for level in bytes.fromhex(color[1:])]
            phrase = words[max(index - 1, 0) : index + 1]
            if any(re.match(_DARK, each) for each in phrase):
                levels = [0.6 * level for level in levels]
            elif any(re.match(_LIGHT, each) for each in phrase):
                levels = [0.5 + 0.45 * level for level in levels]
            red, green, blue = map(decode_srgb, levels)
            return (red, green, blue), word
    return None
