"""The schedule of faces as a plain table, for a spreadsheet. It can be imported and assessed again."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsField, QgsFields, QgsWkbTypes

from ...core.base import naming
from ...core.base.flag_text import join_flags
from ...core.fields import schema
from ...core.fields.face_table import FaceTable
from ...core.fields.schema import Kind
from ...core.report.notices import Notices
from ...core.report.staleness import LEFT_OUT_SUBJECTS, stale_fields, without_stale_results
from ...core.verdict.stamps import STALE_FIELD, STAMP_FIELDS, SUBJECTS
from ...forms import compat, nulls
from ..layers.assessed import Assessment
from ..layers.batches import read_batches
from ..layers.output import NewLayer

# The class by which a face is shown, which may be `doubtful`
_SHOWN = "qs_shown"
# The names of the row's columns whose values are stale
_OUTDATED = "qs_outdated"

# A schedule begins with where a face is, and then its verdict.
_PLACE_FIELDS = ("face_id", "part", "align", "ch_from", "ch_to", "side", "domain")
_VERDICT_FIELDS = ("qs_verdict", _SHOWN, "qs_margin", "qs_angle", _OUTDATED, "qs_beta", "qs_beta_lo", "qs_beta_hi")
_FIRST_FIELDS = (*_PLACE_FIELDS, *_VERDICT_FIELDS, "qs_q")
# These are for programs, so they come last. Without the flags and stamps, a stale result would pass for fresh once
# the table is assessed again.
_LAST_FIELDS = ("qs_class", "qs_flags", "inh_check", *STAMP_FIELDS, STALE_FIELD)

# For each column, by its name, a cell for each face
_Cells = dict[str, list[Any]]


def as_schedule(layer: NewLayer) -> NewLayer:
    """Return an assessed copy as a plain table, with the verdict first and the findings as sentences.

    It has no stale result that can be left out, and no input that is empty throughout.
    """
    features = [feature for batch in layer.features for feature in batch]
    rows = list(map(nulls.read_attributes, features))
    columns = {name: [cells[place] for cells in rows] for place, name in enumerate(layer.fields.names())}
    # Making the copy has warned of all that there is.
    faces = Assessment(layer.fields).table(read_batches(features, layer.fields), lambda _: None)
    _leave_out_stale(columns, faces)
    _list_stale_subjects(columns, faces)
    _add_findings(columns, without_stale_results(faces))
    return _as_plain_table(columns, layer.fields)


def _add_findings(columns: _Cells, faces: FaceTable) -> None:
    """Add the columns of the class that is shown, of the values that are stale, and of the warnings."""
    # A table that was exported and opened again has these two from then, and they no longer hold.
    for name in _find_names(columns, (_SHOWN, _OUTDATED)):
        del columns[name]
    columns[_SHOWN] = faces.shown_class.tolist()
    outdated = [", ".join(stale_fields(faces, row)) or None for row in range(len(faces))]
    if any(outdated):
        columns[_OUTDATED] = outdated
    notices = Notices(faces)
    warnings = [" ".join(notices.doubts(row) + notices.remarks(row)) or None for row in range(len(faces))]
    columns[naming.free_name("warnings", set(map(str.lower, columns)))] = warnings


def _as_plain_table(columns: _Cells, layer_fields: QgsFields) -> NewLayer:
    """Return the columns in order after a row number. Those that `layer_fields` lack are text."""
    names = _order_columns(columns)
    fields = QgsFields()
    # A number in every row lets GDAL and Excel tell the headers from the data.
    fields.append(compat.new_field(naming.free_name("row", set(map(str.lower, columns))), Kind.WHOLE))
    for name in names:
        # An empty column that came from a sheet may be of any type.
        is_own = name in layer_fields.names() and name.lower() not in (_SHOWN, _OUTDATED, STALE_FIELD)
        fields.append(QgsField(layer_fields.field(name)) if is_own else compat.new_field(name, Kind.TEXT))
    features = []
    for number, cells in enumerate(zip(*(columns[name] for name in names)), 1):
        feature = QgsFeature(fields)
        feature.setAttributes([number, *cells])
        features.append(feature)
    return NewLayer(fields, QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem(), [features])


def _leave_out_stale(columns: _Cells, faces: FaceTable) -> None:
    """Empty the cells that `without_stale_results` does. Here they are as they were stored, under their own names."""
    for subject in LEFT_OUT_SUBJECTS:
        stale_rows = np.flatnonzero(faces.is_stale(subject.code)).tolist()
        for name in _find_names(columns, subject.result_fields):
            for row in stale_rows:
                columns[name][row] = None


def _list_stale_subjects(columns: _Cells, faces: FaceTable) -> None:
    """List all that is stale in `qs_stale`. A table has no shapes to show it, and an import drops the old flags."""
    is_stale = {code: faces.is_stale(code) for code in SUBJECTS}
    if any(rows.any() for rows in is_stale.values()):
        (name,) = _find_names(columns, [STALE_FIELD]) or [STALE_FIELD]
        columns[name] = join_flags(SUBJECTS, is_stale, len(faces)).tolist()


def _order_columns(columns: _Cells) -> list[str]:
    first_names = _find_names(columns, _FIRST_FIELDS)
    last_names = _find_names(columns, _LAST_FIELDS)
    other_names = []
    for name, cells in columns.items():
        is_for_the_panel = name.lower() == "m_section"
        if name not in first_names + last_names and not is_for_the_panel and not _is_empty_input(name, cells):
            other_names.append(name)
    return [*first_names, *other_names, *last_names]


def _find_names(own_names: Collection[str], lower_names: Iterable[str]) -> list[str]:
    """Return those of `lower_names` that are among `own_names`, as they are written there."""
    name_by_lower = {name.strip().lower(): name for name in own_names}
    return [name_by_lower[name] for name in lower_names if name in name_by_lower]


def _is_empty_input(name: str, cells: Iterable[Any]) -> bool:
    """Return whether a field is one of the schema's inputs, and no face has a value in it."""
    is_input = name.lower() in schema.FIELDS and name.lower() not in (*schema.RESULTS, "face_id")
    return is_input and all(cell is None for cell in cells)
