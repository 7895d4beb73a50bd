"""Bookmarks for a PDF that Qt has written. Its writer has none, and QGIS ships no other.

They are appended as an incremental update (ISO 32000-1, 7.5.6 and 12.3.3), which changes no byte of the pages.
"""

from __future__ import annotations

import itertools
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO, NamedTuple

# The trailer lies within this much of the end.
_TAIL_BYTES = 1024
_TABLE_ENTRY_BYTES = 20


class Bookmark(NamedTuple):
    """A line of a PDF's outline."""

    title: str
    page_index: int  # from 0
    children: Sequence[Bookmark] = ()


def bookmark_part(title: str, first_page_index: int, headings: Sequence[str]) -> Bookmark:
    """Return a part's bookmark. If its pages have several headings, there is one beneath it for each."""
    children: list[Bookmark] = []
    for page_index, heading in enumerate(headings, first_page_index):
        if not children or children[-1].title != heading:
            children.append(Bookmark(heading, page_index))
    return Bookmark(title, first_page_index, children if len(children) > 1 else ())


def append_bookmarks(path: Path, bookmarks: Sequence[Bookmark]) -> None:
    """Give the PDF one or more bookmarks. Raise ValueError, and change nothing, if it is not laid out as Qt does it."""
    with path.open("r+b") as file:
        pdf = _WrittenPdf(file)
        numbers = itertools.count(pdf.object_count)
        outline = next(numbers)
        objects: dict[int, bytes] = {}
        ends = _add_items(bookmarks, outline, pdf.page_numbers(), numbers, objects)
        objects[outline] = b"<< /Type /Outlines %s /Count %d >>" % (ends, len(bookmarks))
        catalog = pdf.read_object(pdf.catalog_number).rpartition(b">>")[0]
        objects[pdf.catalog_number] = catalog + b"/Outlines %d 0 R /PageMode /UseOutlines >>" % outline
        pdf.append(objects)


def _add_items(
    bookmarks: Sequence[Bookmark], parent: int, pages: Sequence[int], numbers: Iterator[int], objects: dict[int, bytes]
) -> bytes:
    """Add to `objects` one for each bookmark and for its children. Return the parent's entries that point to them."""
    own_numbers = [next(numbers) for _ in bookmarks]
    for place, bookmark in enumerate(bookmarks):
        # In hexadecimal, no character of a title means anything to a reader.
        title = ("\ufeff" + " ".join(bookmark.title.split())).encode("utf-16-be", "replace").hex().encode()
        entries = [b"/Title <%s> /Parent %d 0 R /Dest [%d 0 R /Fit]" % (title, parent, pages[bookmark.page_index])]
        if place > 0:
            entries.append(b"/Prev %d 0 R" % own_numbers[place - 1])
        if place + 1 < len(bookmarks):
            entries.append(b"/Next %d 0 R" % own_numbers[place + 1])
        if bookmark.children:
            entries.append(_add_items(bookmark.children, own_numbers[place], pages, numbers, objects))
            # A negative count shows them folded.
            entries.append(b"/Count -%d" % len(bookmark.children))
        objects[own_numbers[place]] = b"<< %s >>" % b" ".join(entries)
    return b"/First %d 0 R /Last %d 0 R" % (own_numbers[0], own_numbers[-1])


class _WrittenPdf:
    """An open PDF with one plain table of its objects, and all its pages in one list."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        file.seek(max(file.seek(0, os.SEEK_END) - _TAIL_BYTES, 0))
        tail = file.read()
        self._trailer = _find(rb"trailer\s*<<(.*)>>\s*startxref", tail)
        self._table_place = int(_find(rb"startxref\s+(\d+)", tail))
        self.object_count = int(_find(rb"/Size (\d+)", self._trailer))
        self.catalog_number = int(_find(rb"/Root (\d+) 0 R", self._trailer))
        file.seek(self._table_place)
        _find(rb"^xref\s+0 (\d+)", file.readline() + file.readline())
        self._first_entry_place = file.tell()

    def read_object(self, number: int) -> bytes:
        """Return what stands between `obj` and `endobj`."""
        self._file.seek(self._first_entry_place + number * _TABLE_ENTRY_BYTES)
        self._file.seek(int(self._file.read(10)))
        lines = itertools.takewhile(lambda line: not line.startswith(b"endobj"), self._file)
        return _find(rb"^%d 0 obj(.*)" % number, b"".join(lines))

    def page_numbers(self) -> list[int]:
        """Return the number of each page's object."""
        page_tree = int(_find(rb"/Pages (\d+) 0 R", self.read_object(self.catalog_number)))
        references = _find(rb"/Kids\s*\[(.*?)\]", self.read_object(page_tree))
        return [int(number) for number in re.findall(rb"(\d+) 0 R", references)]

    def append(self, objects: dict[int, bytes]) -> None:
        """Write new objects, or new versions of old ones, by their numbers, with a table and a trailer for them."""
        file = self._file
        file.seek(0, os.SEEK_END)
        table = [b"xref\n0 1\n0000000000 65535 f \n"]
        for number in sorted(objects):
            table.append(b"%d 1\n%010d 00000 n \n" % (number, file.tell()))
            file.write(b"%d 0 obj\n%s\nendobj\n" % (number, objects[number].strip()))
        trailer = re.sub(rb"/Size \d+", b"/Size %d /Prev %d" % (max(objects) + 1, self._table_place), self._trailer)
        file.write(b"%strailer\n<<%s>>\nstartxref\n%d\n%%%%EOF\n" % (b"".join(table), trailer, file.tell()))


def _find(pattern: bytes, text: bytes) -> bytes:
    match = re.search(pattern, text, re.DOTALL)
    if match is None:
        raise ValueError(pattern)
    return match[1]
