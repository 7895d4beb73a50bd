"""Writing to faces that have stray cells, without losing what those cells say.

The form's expressions would go on reading such a cell as 0, and QGIS 3.22 stores that 0 with any change to its row.
So a stray input becomes UNREADABLE, which keeps the face invalid until someone corrects it, and its text goes to
`as_typed`.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from qgis.core import QgsFeatureRequest, QgsField, QgsVectorLayer

from ...core.base.errors import QslopeError
from ...core.base.stray_text import StrayText, why_unreadable
from ...core.base.words import tr
from ...core.fields import crosscheck_fields
from ...core.method.inputs import UNREADABLE
from ...core.sheets.columns import AS_TYPED, BadCell, is_input
from ...forms import compat, fields
from .batches import Batch, read_batches
from .stray import StrayCells


def keep_stray_cells(
    layer: QgsVectorLayer, changes: dict[int, dict[str, Any]], renames: Mapping[str, str] | None = None
) -> list[str]:
    """Add to `changes` what keeps the stray cells of its faces, and return a warning for each cell."""
    stray = StrayCells(layer)
    ids = [each for each in stray.find_all() if each in changes] if changes else []
    if not ids:
        return []
    warnings = []
    features = stray.as_stored(layer.getFeatures)(QgsFeatureRequest().setFilterFids(ids))
    for batch in read_batches(features, layer.fields()):
        for row, feature in enumerate(batch.features):
            for cell in stray.find_all()[feature.id()]:
                field = layer.fields().at(cell.place)
                name = (renames or {}).get(field.name(), field.name())
                if warning := _keep(batch, row, field, name, cell.stored, changes[feature.id()]):
                    warnings.append(warning)
    return warnings


def lacks_as_typed(layer: QgsVectorLayer, changes: Mapping[int, Mapping[str, Any]]) -> bool:
    """Return whether `changes` write to `as_typed` and the layer has no such field yet."""
    return AS_TYPED not in layer.fields().names() and any(AS_TYPED in values for values in changes.values())


def _keep(batch: Batch, row: int, field: QgsField, name: str, stored: str | float, change: dict[str, Any]) -> str:
    """Put one cell into its face's `change`. Return the warning, if it needs one."""
    value = batch.columns[field.name()][row]
    is_rated = is_input(name.strip().lower()) or name.strip().lower() in crosscheck_fields.INPUTS
    if value is None:
        change.setdefault(name, None)
        return ""
    if value != stored or change.get(name, UNREADABLE) != UNREADABLE:
        # An edit has replaced it, or is about to.
        return ""
    if is_rated and not isinstance(value, StrayText):
        fields.refuse_rounding(field, np.array([value], dtype=float))
    cell = BadCell(row, name, str(stored), why_unreadable(stored))
    if is_rated and compat.type_id(field) == compat.BOOL:
        # Any number in it would read as a yes or a no.
        raise QslopeError(f"{cell.message(batch.face_label(row))} {tr('Correct it first. Nothing was changed.')}")
    if is_rated:
        change[name] = UNREADABLE
    change[AS_TYPED] = cell.append_to_as_typed(change.get(AS_TYPED) or batch.cells(AS_TYPED)[row])
    return cell.message(batch.face_label(row))
