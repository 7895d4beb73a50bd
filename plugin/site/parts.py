"""Numbering the pieces of a site's faces."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from qgis.core import QgsFeature, QgsVectorLayer

from . import rows
from .file import KEY_FIELD


def number_parts(faces: QgsVectorLayer) -> None:
    """Number the pieces that share a name from west to east, whichever cut made them. `faces` is changed in place."""
    cells = rows.read_cells(faces, (KEY_FIELD, "face_id", "side", "part"))
    pieces_by_name = defaultdict(list)
    for feature in faces.getFeatures():
        face = cells[feature.id()]
        if not feature.geometry().isEmpty():
            pieces_by_name[face.get("face_id", face.get(KEY_FIELD)), face.get("side")].append(feature)

    place = faces.fields().lookupField("part")
    changes = {}
    for pieces in pieces_by_name.values():
        if len(pieces) > 1:
            pieces.sort(key=_rounded_bounds)
        for number, piece in enumerate(pieces, 1):
            part = str(number) if len(pieces) > 1 else None
            if part != cells[piece.id()].get("part"):
                changes[piece.id()] = {place: part}
    rows.change_cells(faces, changes)


def _rounded_bounds(piece: QgsFeature) -> list[float]:
    box = piece.geometry().boundingBox()
    return list(np.round([box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()], 3))
