"""Joining the pieces that an earlier run split, so that a border which has moved or gone leaves no trace."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ..base.array_types import Indices, Mask, Objects, Texts
from ..base.cell_values import as_text
from ..base.flag_text import split_flags
from ..fields.face_table import FaceTable
from .inheritance import RECORD_FIELDS, read_own_inputs
from .plan_shapes import LINE, TOUCHING_M, merge_touching, single_parts

# Such as "2" or "2.1"
_PART_PATTERN = "[0-9]+(?:[.][0-9]+)*"
# A file numbers its rows in such a field.
_KEY_PATTERN = "(?:qslope_|ogc_)?fid[_0-9]*"
# What differs between the pieces of a face though nobody has changed them, beside results, stamps and a file's key
_FIELDS_OF_A_PIECE = ("part", "domain", "d_weaker", "d_beta", "d_flags", *RECORD_FIELDS)


class WholeFaces(NamedTuple):
    """The faces of a layer, with pieces joined."""

    rows: Indices  # each face's row, or that of the first of its pieces
    shapes: Objects
    parts: Texts  # its `part`, which is None for a face that is whole again
    is_joined: Mask


def rejoin_pieces(faces: FaceTable, shapes: Objects) -> WholeFaces:
    """Return the faces with those pieces joined that touch, and that differ only in what the domains gave them.

    shapes: in plan coordinates.
    """
    shapes = shapes.copy()
    parts = np.array([as_text(cell) for cell in faces.field_or_empty("part")], dtype=object)
    is_kept = np.ones(len(faces), bool)
    is_joined = np.zeros(len(faces), bool)
    if "inh_check" in faces:
        is_piece = np.array([bool(re.fullmatch(_PART_PATTERN, part or "")) for part in parts], bool)
        piece_rows = np.flatnonzero(is_piece & shapely.is_valid(shapes) & (shapely.length(shapes) > 0))
        for alike in _group_alike(faces, piece_rows):
            joined = list(_join_touching(alike, shapes[alike]))
            if _is_all_of_a_multipart_face(faces, alike, joined, shapes[alike[0]]):
                joined = [(alike, type(shapes[alike[0]])([shape for _, shape in joined]))]
            for rows, shape in joined:
                # A number that occurs twice belongs to two faces.
                if len(rows) < 2 or len(set(parts[rows])) < len(rows):
                    continue
                shapes[rows[0]] = shape
                is_joined[rows[0]] = True
                is_kept[rows[1:]] = False
        _drop_needless_numbers(faces, parts, is_kept, is_joined)
    return WholeFaces(np.flatnonzero(is_kept), shapes[is_kept], parts[is_kept], is_joined[is_kept])


def _group_alike(faces: FaceTable, rows: Indices) -> list[Indices]:
    """Return the groups of two or more among these rows that have the same values of their own."""
    own_inputs, _ = read_own_inputs(faces, rows)
    columns = dict(own_inputs)
    for name, cells in faces.fields.items():
        is_key = re.fullmatch(_KEY_PATTERN, name.lower()) or cells.tolist() == faces.ids.tolist()
        if not (is_key or name in _FIELDS_OF_A_PIECE or name.startswith("qs_") or name.endswith("_stamp")):
            columns.setdefault(name, cells[rows])

    groups: dict[tuple[object, ...], list[int]] = {}
    for row, *cells in zip(rows.tolist(), *columns.values()):
        # A piece whose measures are stale must not pass for fresh as part of its neighbour.
        stale = {code for code in split_flags(faces["qs_flags"][row]) if code.startswith("stale:")} - {"stale:domains"}
        groups.setdefault((frozenset(stale), *map(as_text, cells)), []).append(row)
    return [np.array(group) for group in groups.values() if len(group) > 1]


def _join_touching(rows: Indices, shapes: Objects) -> Iterator[tuple[Indices, shapely.Geometry]]:
    """Yield each shape that touching pieces make, with the rows of those pieces."""
    dimension = int(shapely.get_dimensions(shapes[0]))
    is_single = (shapely.get_num_geometries(shapes) == 1) & (shapely.get_dimensions(shapes) == dimension)
    singles = [single_parts(shape, dimension)[0] for shape in shapes[is_single]]
    if len(singles) < 2:
        return
    insides = shapely.point_on_surface(singles)
    if dimension == LINE:
        # A line's point on the surface may be the end that it shares with another.
        insides = shapely.line_interpolate_point(singles, 0.5, normalized=True)
    joined_shapes = merge_touching(singles, dimension)
    lies_in = shapely.distance(np.array(joined_shapes)[:, None], insides) < TOUCHING_M
    # Pieces that lie over each other are no parts of one face.
    if (lies_in.sum(axis=0) == 1).all():
        for shape, is_member in zip(joined_shapes, lies_in):
            yield rows[is_single][is_member], shape


def _is_all_of_a_multipart_face(
    faces: FaceTable, rows: Indices, joined: list[tuple[Indices, shapely.Geometry]], sample: shapely.Geometry
) -> bool:
    """Return whether pieces that join into several shapes are all that has their name, in a multi-part layer."""
    if len(joined) < 2 or not sample.geom_type.startswith("Multi"):
        return False
    namesakes = np.count_nonzero(faces["face_id"] == faces["face_id"][rows[0]])
    return bool(namesakes == sum(len(members) for members, _ in joined))


def _drop_needless_numbers(faces: FaceTable, parts: Texts, is_kept: Mask, is_joined: Mask) -> None:
    """Empty, in place, the `part` of each joined face that no other piece shares a `face_id` with."""
    names = np.array([as_text(cell) or "" for cell in faces["face_id"]])
    _, name_numbers = np.unique(names, return_inverse=True)
    namesakes = np.bincount(name_numbers, is_kept)[name_numbers]
    parts[is_joined & ((namesakes == 1) | (names == ""))] = None
