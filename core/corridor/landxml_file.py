"""The parts of a LandXML file that concern alignments, as a tree. Surfaces pass by unread."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from ..base.errors import QslopeError
from ..base.listener import Progress
from ..base.words import tr
from ..sheets.text import decode_text

_MAX_FILE_BYTES = 200_000_000
_MAX_ELEMENTS = 1_000_000
# Progress is reported after each.
_CHARACTERS_PER_CHUNK = 1 << 20
_IFC_START = "ISO-10303-21"
# These are skipped wherever they stand.
_SKIPPED_TAGS = {"Surfaces", "Profile", "CrossSects", "Cant", "Superelevation", "Feature"}


@dataclass
class Node:
    """An XML element, with the number of the line on which it starts."""

    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list[Node] = field(default_factory=list)

    def find_all(self, tag: str) -> Iterator[Node]:
        """Return the children with this tag."""
        return (child for child in self.children if child.tag == tag)

    def find(self, tag: str) -> Node | None:
        """Return the first child with this tag, or None."""
        return next(self.find_all(tag), None)


def read_tree(path: Path, progress: Progress) -> Node:
    """Return a root that holds the wanted elements, wherever they stood and whatever their namespace."""
    builder = LandXmlTreeBuilder(f"“{path.name}”")
    parse_landxml(path, builder, _MAX_FILE_BYTES, progress)
    return builder.root


def parse_landxml(path: Path, builder: LandXmlTreeBuilder, max_bytes: int, progress: Progress) -> None:
    """Pass each element of the file to the `builder`."""
    place = f"“{path.name}”"
    text = _read_text(path, place, max_bytes)
    if text.startswith(_IFC_START):
        raise QslopeError(tr("{place} is an IFC model, not LandXML. Export it as LandXML.").format(place=place))
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = lambda tag, attributes: builder.open_element(tag, attributes, parser.CurrentLineNumber)
    parser.EndElementHandler = builder.close_element
    parser.CharacterDataHandler = builder.add_text
    parser.EntityDeclHandler = builder.refuse_declarations
    parser.AttlistDeclHandler = builder.refuse_declarations
    try:
        for start in range(0, len(text), _CHARACTERS_PER_CHUNK):
            progress(start / len(text))
            parser.Parse(text[start : start + _CHARACTERS_PER_CHUNK], False)
        parser.Parse("", True)
    except expat.ExpatError as error:
        words = tr("{place} is not whole XML: {cause}. Export it again.")
        raise QslopeError(words.format(place=place, cause=error)) from error


def _read_text(path: Path, place: str, max_bytes: int) -> str:
    """Return the text of the file. `place` is what a message calls it."""
    try:
        if not path.is_file() or path.stat().st_size > max_bytes:
            words = tr("{place} is not a file of at most {limit} MB. Export the alignments without the surfaces.")
            raise QslopeError(words.format(place=place, limit=max_bytes // 10**6))
        data = path.read_bytes()
    except OSError as error:
        raise QslopeError(tr("{place} can't be read: {cause}.").format(place=place, cause=error.strerror)) from error
    # Expat knows no Shift JIS, and editors save a file anew without mending its declaration.
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""", data[:200])
    encoding = ""
    if declared and not declared[1].lower().startswith(b"utf"):
        encoding = declared[1].decode()
    return decode_text(data, encoding, place, lambda _: None).lstrip("\ufeff \t\r\n").rstrip("\x1a\0")


class LandXmlTreeBuilder:
    """Builds the tree of wanted elements as the parser meets them."""

    # These are kept with all that is in them.
    WANTED_TAGS: tuple[str, ...] = ("Units", "CoordinateSystem", "CgPoint", "Alignment")

    def __init__(self, place: str) -> None:
        self.root = Node("", {}, 0)
        self._place = place
        self._element_count = 0
        # From the outermost inwards, with None for one that is not kept
        self._open_elements: list[Node | None] = []
        # How many elements deep the parser is in a skipped one
        self._skipped_depth = 0

    def open_element(self, tag: str, attributes: dict[str, str], line: int) -> None:
        tag = tag.rpartition(":")[2]
        if not self._open_elements and tag != "LandXML":
            raise QslopeError(tr("{place} is not a LandXML file.").format(place=self._place))
        if self._skipped_depth or tag in _SKIPPED_TAGS:
            self._skipped_depth += 1
            return
        self._open_elements.append(self._add_node_if_wanted(tag, attributes, line))
        self._element_count += 1
        if self._element_count > _MAX_ELEMENTS:
            words = tr("{place} has more than {limit} elements. Export the alignments alone.")
            raise QslopeError(words.format(place=self._place, limit=f"{_MAX_ELEMENTS:,}"))

    def close_element(self, tag: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= 1
        else:
            self._open_elements.pop()

    def add_text(self, text: str) -> None:
        if self._skipped_depth:
            return
        node = self._open_elements[-1]
        if node and not node.children:
            node.text += text

    def refuse_declarations(self, *_: object) -> None:
        words = tr("{place} holds entity declarations or the like, which LandXML has no use for. It was not read.")
        raise QslopeError(words.format(place=self._place))

    def _add_node_if_wanted(self, tag: str, attributes: dict[str, str], line: int) -> Node | None:
        parent = self._open_elements[-1] if self._open_elements else None
        if parent is None:
            if tag not in self.WANTED_TAGS:
                return None
            parent = self.root
        node = Node(tag, attributes, line)
        parent.children.append(node)
        return node
