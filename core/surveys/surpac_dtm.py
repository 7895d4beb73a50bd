"""Surpac DTMs, as text: lines of a triangle's number and its three points, which count the records of a string file."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..terrain.surpac import read_surpac_records
from .contents import TriangleMesh, cut_short_error, damaged_error, make_mesh, refuse_too_many_triangles
from .formats import find_dtm_strings
from .lines import parse_columns, read_line_blocks


def read_surpac_dtm(path: Path, listener: Listener) -> TriangleMesh:
    """Return the triangles of all the objects in a DTM, with the points of the string file beside it."""
    name = path.name
    with path.open("rb") as file:
        start = file.read(4000)
    if b"\0\0\0" in start and b".str" in start:
        words = tr("“{name}” is a binary Surpac DTM. In Surpac, save it with the format “text”, or export it as DXF.")
        raise QslopeError(words.format(name=name))

    lines: list[str] = []
    has_begun = False
    has_ended = False
    for _, text in read_line_blocks(path, listener.progress):
        for line in text.split("\n"):
            keyword = line.partition(",")[0].strip().upper()
            if keyword == "TRISOLATION":
                has_begun = True
            elif has_begun and keyword not in ("", "OBJECT"):
                has_ended = keyword == "END"
                if not has_ended:
                    lines.append(line)
        refuse_too_many_triangles(len(lines), name)
    if not has_begun:
        raise QslopeError(tr("“{name}” is not a Surpac DTM.").format(name=name))
    if not has_ended:
        raise cut_short_error(name)
    corners = parse_columns(lines, (1, 2, 3), ",")
    if corners is None or not (abs(corners) < 2**31).all():
        raise damaged_error(name, tr("a face lacks some of its corners"))

    strings = find_dtm_strings(path)
    if strings is None:
        words = tr("“{name}” has its points in a string file. Put “{strings}” beside it.")
        raise QslopeError(words.format(name=name, strings=f"{path.stem}.str"))
    records = read_surpac_records(strings, listener.warn)
    triangles = corners.astype(int) - 1
    # The records that end strings are counted too, and are no points.
    points = np.flatnonzero(records[:, 0] != 0)
    if not np.isin(triangles, points).all():
        words = tr("The triangles of “{name}” do not fit the points of “{strings}”. Save both again.")
        raise QslopeError(words.format(name=name, strings=strings.name))
    return make_mesh(records[points, 1:], np.searchsorted(points, triangles), name)
