"""The chainages at which a pack shows its faces, checked against where they are drawn."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...core.base.array_types import Column, Mask, Objects
from ...core.base.flag_text import as_flag_text, split_flags
from ...core.corridor.alignment import AlignmentNetwork
from ...core.corridor.feet import FootFinder
from ...core.corridor.locating import locate_faces
from ...core.fields.face_table import FaceTable
from ...core.fields.tool_flags import flag_column
from ...core.sheets.chainage_cells import BOTH
from ..corridor.faces import stated_chainages
from ..terrain import shapes

# How far from its alignment a face may be, as in "Add chainage and side"
MAX_OFFSET_M = 100.0
# A face whose own chainage is further than this from where it is drawn is flagged `elsewhere`.
_MAX_CHAINAGE_MISMATCH_M = 10.0


def find_chainages(
    faces: FaceTable, network: AlignmentNetwork, to_network: shapes.GeometryTransform
) -> dict[str, Column]:
    """Return the chainage fields: a face's own, or else those of where it is drawn.

    to_network: takes a face's geometry to the network's CRS.
    """
    outlines = shapes.as_shapely(map(to_network, faces.geometries))
    alignment_names = faces.field_or_empty("align")
    as_drawn = locate_faces(FootFinder(network), network, outlines, MAX_OFFSET_M, faces.dip_direction, alignment_names)
    # The verdict rests on the direction that the face has stored, and the pack must not differ from the layer.
    del as_drawn["ch_facing"]
    as_stated = stated_chainages(faces) or as_drawn
    is_stated = np.isfinite(as_stated["ch_from"])
    fields = {name: np.where(is_stated, as_stated[name], cells) for name, cells in as_drawn.items()}

    is_elsewhere = is_stated & _is_drawn_elsewhere(as_stated, as_drawn, len(network.alignments))
    new_flags = flag_column("ch_flags", {"elsewhere": is_elsewhere}, len(faces))
    all_flags = [as_flag_text(split_flags(old) + split_flags(new)) for old, new in zip(fields["ch_flags"], new_flags)]
    fields["ch_flags"] = np.array(all_flags, object)
    return fields


def _is_drawn_elsewhere(as_stated: Mapping[str, Column], as_drawn: Mapping[str, Column], alignment_count: int) -> Mask:
    """Return which faces are drawn at another chainage, side or alignment than they state, or far from any."""
    start_mismatch = abs(as_stated["ch_from"] - as_drawn["ch_from"])
    end_mismatch = abs(as_stated["ch_to"] - as_drawn["ch_to"])
    elsewhere = np.fmax(start_mismatch, end_mismatch) > _MAX_CHAINAGE_MISMATCH_M
    elsewhere |= _names_disagree(as_stated["side"], as_drawn["side"])
    if alignment_count > 1:
        elsewhere |= _names_disagree(as_stated["align"], as_drawn["align"])
    too_far = np.array(["too_far" in (flags or "") for flags in as_drawn["ch_flags"]], bool)
    return elsewhere | too_far


def _names_disagree(stated_cells: Objects, drawn_cells: Objects) -> Mask:
    """Return where two sides, or two alignments, are both known and differ. A stated "both" agrees with any."""
    disagree = []
    for stated_cell, drawn_cell in zip(stated_cells, drawn_cells):
        stated = str(stated_cell or "").strip().lower()
        drawn = str(drawn_cell or "").strip().lower()
        disagree.append(bool(stated and drawn) and stated not in (drawn, BOTH))
    return np.array(disagree, bool)
