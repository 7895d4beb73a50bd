"""Faces and edits as JSON, the form in which a site stores them. Users' sites hold it: only add to it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from .faces import SiteFace
from .journal import Action, Edit


def as_hex(shape: shapely.Geometry) -> str:
    """Return a shape's WKB in hexadecimal. Its own `wkb_hex` asks for M values, and fails on the GEOS of Debian 12."""
    return str(shapely.to_wkb(shape, hex=True, output_dimension=3))


def encode_face(face: SiteFace) -> dict[str, Any]:
    """Return a face as JSON's types, with its shape as WKB in hexadecimal."""
    shape = None if face.shape is None else as_hex(face.shape)
    return {"key": face.key, "shape": shape, "cells": dict(face.cells)}


def decode_face(stored: dict[str, Any]) -> SiteFace:
    """Return the face that `encode_face` was given."""
    return decode_faces([stored])[0]


def decode_faces(stored: Sequence[dict[str, Any]]) -> list[SiteFace]:
    """Return the faces that `encode_face` was given, each in turn."""
    # GEOS itself is slow to read hexadecimal.
    wkbs = np.array([face["shape"] and bytes.fromhex(face["shape"]) for face in stored], dtype=object)
    return [SiteFace(face["key"], shape, face["cells"]) for face, shape in zip(stored, shapely.from_wkb(wkbs))]


def encode_edit(edit: Edit) -> dict[str, Any]:
    """Return an edit as JSON's types."""
    return {
        "action": edit.action.value,
        "place": encode_face(edit.place),
        "is_whole": edit.is_whole,
        "cells": dict(edit.cells),
        "replaced": edit.replaced,
        "reshaped": encode_face(edit.reshaped) if edit.reshaped else None,
        "given_up": list(edit.given_up),
        "contested": dict(edit.contested),
    }


def decode_edit(stored: dict[str, Any]) -> Edit:
    """Return the edit that `encode_edit` was given."""
    return Edit(
        action=Action(stored["action"]),
        place=decode_face(stored["place"]),
        is_whole=stored["is_whole"],
        cells=stored["cells"],
        replaced=stored["replaced"],
        reshaped=decode_face(stored["reshaped"]) if stored["reshaped"] else None,
        given_up=tuple(stored.get("given_up", ())),
        contested=stored.get("contested", {}),
    )
