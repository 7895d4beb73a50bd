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

LARGEST = 200_000_000  # bytes
_MOST_NODES = 1_000_000
_KEPT = {"Units", "CoordinateSystem", "CgPoint", "Alignment"}
_PASSED = {"Surfaces", "Profile", "CrossSects", "Cant", "Superelevation", "Feature"}


@dataclass
class Node:
    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list[Node] = field(default_factory=list)

    def all(self, tag: str) -> Iterator[Node]:
        return (each for each in self.children if each.tag == tag)

    def first(self, tag: str) -> Node | None:
        return next(self.all(tag), None)


def read_tree(path: Path, progress: Progress) -> Node:
    """A root that holds the kept elements, wherever they stood and whatever their namespace."""
    name = f"“{path.name}”"
    text, parser, builder = _text(path, name), expat.ParserCreate(), _Builder(name)
    parser.buffer_text = True
    parser.StartElementHandler = lambda tag, attributes: builder.start(tag, attributes, parser.CurrentLineNumber)
    parser.EndElementHandler, parser.CharacterDataHandler = builder.end, builder.characters
    parser.EntityDeclHandler = parser.AttlistDeclHandler = builder.refuse_declarations
    try:
        for start in range(0, len(text), 1 << 20):
            progress(start / len(text))
            parser.Parse(text[start : start + (1 << 20)], False)
        parser.Parse("", True)
    except expat.ExpatError as error:
        words = tr("{place} is not whole XML: {cause}. Export it again.")
        raise QslopeError(words.format(place=name, cause=error)) from error
    return builder.root


def _text(path: Path, name: str) -> str:
    try:
        if not path.is_file() or path.stat().st_size > LARGEST:
            words = tr("{place} is not a file of at most {limit} MB. Export the alignments without the surfaces.")
            raise QslopeError(words.format(place=name, limit=LARGEST // 10**6))
        data = path.read_bytes()
    except OSError as error:
        raise QslopeError(tr("{place} can't be read: {cause}.").format(place=name, cause=error.strerror)) from error
    # Expat knows no Shift JIS, and editors save a file anew without mending its declaration.
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""", data[:200])
    encoding = declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else ""
    return decode_text(data, encoding, name, lambda _: None).lstrip("\ufeff \t\r\n").rstrip("\x1a\0")


class _Builder:
    def __init__(self, name: str) -> None:
        self.root, self._name, self._count = Node("", {}, 0), name, 0
        self._open: list[Node | None] = []
        self._passing = 0

    def start(self, tag: str, attributes: dict[str, str], line: int) -> None:
        tag = tag.rpartition(":")[2]
        if not self._open and tag != "LandXML":
            raise QslopeError(tr("{place} is not a LandXML file.").format(place=self._name))
        if self._passing or tag in _PASSED:
            self._passing += 1
            return
        parent = self._open[-1] if self._open else None
        node = Node(tag, attributes, line) if parent or tag in _KEPT else None
        if node:
            (parent or self.root).children.append(node)
        self._open.append(node)
        self._count += 1
        if self._count > _MOST_NODES:
            words = tr("{place} has more than {limit} elements. Export the alignments alone.")
            raise QslopeError(words.format(place=self._name, limit=f"{_MOST_NODES:,}"))

    def end(self, _tag: str) -> None:
        if self._passing:
            self._passing -= 1
        else:
            self._open.pop()

    def characters(self, text: str) -> None:
        if not self._passing and (node := self._open[-1]) and not node.children:
            node.text += text

    def refuse_declarations(self, *_: object) -> None:
        words = tr("{place} holds entity declarations or the like, which LandXML has no use for. It was not read.")
        raise QslopeError(words.format(place=self._name))
