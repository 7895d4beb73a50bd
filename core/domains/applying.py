"""Applying domains to faces: the faces are split at the borders, and each piece inherits from its domain."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Column, Indices, Mask, Objects, Texts
from ..base.cell_values import as_text
from ..base.listener import Listener
from ..base.words import tr
from ..fields.face_table import FaceTable
from ..fields.tool_flags import FLAGS, flag_column
from .extents import read_extents
from .governing import Domains
from .inheritance import inherit_from_domains
from .rejoining import rejoin_pieces
from .splitting import FacePiece, split_faces


class FacesInDomains(NamedTuple):
    """A row for each piece of a face. A face that no border crosses is one piece."""

    face_rows: Indices  # the face that each piece comes from
    shapes: Objects  # in plan coordinates, and None where the face keeps its shape
    columns: dict[str, Column]  # the fields to add or replace
    new_flags: list[str | None]  # the flag texts that this run raised, for its summary


def warn_of_unrated_domains(domains: Domains, listener: Listener) -> None:
    """Warn of each domain that has no β."""
    for name in domains.names[np.isnan(domains.beta)]:
        listener.warn(tr("The domain “{name}” is unrated or invalid.").format(name=name))


def apply_domains(
    face_shapes: Objects,
    faces: FaceTable,
    domains: Domains,
    domain_shapes: Objects,
    station_reach: float,
    z_unit: float,
    listener: Listener,
) -> FacesInDomains:
    """Return the faces, split at the borders of the domains, with what each piece inherits.

    face_shapes, domain_shapes: in plan coordinates. Domains are polygons, or the points of stations.
    station_reach: a station rates what is nearest to it, up to this many metres away.
    z_unit: the metres in a unit of the faces' Z, or NaN where that is unknown.
    """
    whole = rejoin_pieces(faces, face_shapes)
    faces = faces.take(whole.rows)
    extents = read_extents(faces, whole.shapes, z_unit, with_bends=bool(domains.has_sector.any()))
    pieces = list(split_faces(whole.shapes, faces, extents, domains, domain_shapes, station_reach, listener.progress))
    face_rows = np.array([piece.face for piece in pieces], int)
    domain_rows = np.array([piece.choice.domain for piece in pieces], int)
    weaker_rows = np.array([piece.choice.weaker for piece in pieces], int)
    is_split = np.array([piece.shape is not None for piece in pieces], bool)
    shapes = np.where(whole.is_joined, whole.shapes, None)[face_rows]
    shapes[is_split] = [piece.shape for piece in pieces if piece.shape is not None]

    # Row −1, for no domain, finds the None at the end.
    names = np.append(domains.names, None)
    columns = {
        "domain": names[domain_rows],
        **inherit_from_domains(faces, face_rows, domains.table, domain_rows),
        "d_weaker": names[weaker_rows],
        "d_beta": np.array([piece.weaker_beta for piece in pieces], float),
        "d_flags": _flags_of_pieces(pieces),
    }
    new_flags = list(columns["d_flags"])
    if _has_own_domain_names(faces):
        own_names = np.array([as_text(cell) for cell in faces["domain"]], dtype=object)
        columns["own_domain"] = own_names[face_rows]
        listener.info(tr("The domain that a face had already is kept as “Domain as logged on the face”."))
    columns["part"] = _number_parts(whole.parts[face_rows], face_rows, is_split)

    if is_split.any():
        listener.info(tr("Faces split at a border: {count}.").format(count=len(np.unique(face_rows[is_split]))))
        if "ch_from" in faces and "ch_to" in faces:
            # A piece's chainages are no longer those of the whole face.
            loses_chainage = is_split & np.not_equal(faces["ch_from"][face_rows], None)
            columns.update(_clear_chainages(faces, face_rows, loses_chainage))
            new_flags.extend(columns["ch_flags"][loses_chainage])
    return FacesInDomains(whole.rows[face_rows], shapes, columns, new_flags)


def _flags_of_pieces(pieces: list[FacePiece]) -> Texts:
    raised = {}
    for code in FLAGS["d_flags"]:
        raised[code] = np.array([code in piece.choice.flags for piece in pieces], bool)
    return flag_column("d_flags", raised, len(pieces))


def _has_own_domain_names(faces: FaceTable) -> bool:
    """Return whether the field `domain` holds names that no earlier run put there."""
    if "inh_check" in faces:
        return False
    return any(as_text(cell) for cell in faces.field_or_empty("domain"))


def _number_parts(earlier_parts: Texts, face_rows: Indices, is_split: Mask) -> Texts:
    """Return each piece's `part`: "1", "2" and so on, or "2.1" where part 2 of an earlier run is split again."""
    first_piece_of_face = np.searchsorted(face_rows, face_rows)
    numbers = np.arange(len(face_rows)) - first_piece_of_face + 1

    parts = []
    for earlier_part, number, was_split in zip(earlier_parts, numbers, is_split):
        steps = []
        if earlier_part:
            steps.append(str(earlier_part))
        if was_split:
            steps.append(str(number))
        parts.append(".".join(steps) or None)
    return np.array(parts, dtype=object)


def _clear_chainages(faces: FaceTable, face_rows: Indices, loses_chainage: Mask) -> dict[str, Column]:
    """Return the pieces' chainage fields, emptied and flagged where they no longer hold."""
    return {
        "ch_from": np.where(loses_chainage, None, faces["ch_from"][face_rows]),
        "ch_to": np.where(loses_chainage, None, faces["ch_to"][face_rows]),
        "ch_flags": np.where(loses_chainage, "split", faces.field_or_empty("ch_flags")[face_rows]),
    }
