"""The chainages of a layer's faces."""

from __future__ import annotations

from ...core.base.array_types import Column
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.corridor.chainage_fields import as_chainage_arrays, has_chainage_and_side
from ...core.fields.face_table import FaceTable
from ...core.sheets import chainages


def require_chainage_columns(faces: FaceTable, layer: str) -> dict[str, Column]:
    """Return the `stated_chainages` of the faces. Without any, raise an error that names their `layer`."""
    columns = stated_chainages(faces)
    if not columns:
        words = tr("“{layer}” lacks chainages or sides. Run “Add chainage and side” first.")
        raise QslopeError(words.format(layer=layer))
    return columns


def stated_chainages(faces: FaceTable) -> dict[str, Column]:
    """Return the chainage fields and `ch_flags` from the faces' own columns, whatever their headers.

    It is empty where these give no chainage or no side. An unreadable cell is taken as empty.
    """
    candidates = {}
    for header, cells in faces.fields.items():
        if chainages.chainage_role(header):
            # Only NaN differs from itself.
            candidates[header] = [None if cell != cell else cell for cell in cells]
    headers = chainages.find_chainage_columns(candidates, expected=True)
    if not has_chainage_and_side(headers):
        return {}
    columns = as_chainage_arrays(chainages.read_chainage_columns(candidates, headers, lambda *_: None))
    return {**columns, "ch_flags": faces.field_or_empty("ch_flags")}
