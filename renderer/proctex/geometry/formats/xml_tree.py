"""XML without its namespaces, in whatever encoding it was really saved."""

import re
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from proctex.geometry.primitives import ModelError
from proctex.support import text


class Builder:
    """Makes the tree. A reader may take over the elements that come by the million."""

    def __init__(self) -> None:
        self.tree = TreeBuilder()

    def start(self, tag: str, values: dict[str, str]) -> None:
        self.tree.start(tag.rpartition(":")[2], values)

    def end(self, tag: str) -> None:
        self.tree.end(tag)


def parse(data: bytes, builder: Builder | None = None, part: str = "") -> Element:
    """The outermost element. `part` stands before the line in a message."""
    encoding, builder = text.encoding_of(data), builder or Builder()
    # Exporters declare UTF-8 whatever they write.
    declared = re.match(rb"""<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", data, re.IGNORECASE)
    try:
        content = text.decode(data, declared[1].decode() if declared else encoding)
    except (LookupError, ValueError):
        content = text.decode(data, encoding)
    parser = expat.ParserCreate()
    parser.buffer_text, parser.buffer_size = True, 1 << 16
    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.tree.data, _refuse_entity
    try:
        parser.Parse(content.lstrip().rstrip("\0"), True)
    except expat.ExpatError as error:
        place = f"{part}line {error.lineno}, column {error.offset + 1}"
        reason = expat.ErrorString(error.code)
        raise ModelError(f"{place}: the XML is cut short or damaged ({reason})") from None
    return builder.tree.close()


def _refuse_entity(*_: object) -> None:
    raise ModelError("it defines XML entities, which a model has no use for")
