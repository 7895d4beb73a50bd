"""The chainages of a layer's faces."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.sheets import chainages


def chainage_columns(faces: FaceTable, layer: str) -> dict[str, Any]:
    if not (columns := stated_chainages(faces)):
        words = tr("“{layer}” lacks chainages or sides. Run “Add chainage and side” first.")
        raise QslopeError(words.format(layer=layer))
    return columns


def stated_chainages(faces: FaceTable) -> dict[str, Any]:
    """From the columns that `FaceSource.fresh` gives; nothing where these have none. An unreadable cell is empty."""
    own = {
        name: [None if cell != cell else cell for cell in cells]
        for name, cells in faces.fields.items()
        if chainages.chainage_role(name)
    }
    headers = chainages.find_columns(own, expected=True)
    if not {"ch_from", "side"} <= set(headers):
        return {}
    read = chainages.read_columns(own, headers, lambda *_: None)
    columns = {name: np.array(cells, float if name in ("ch_from", "ch_to") else object) for name, cells in read.items()}
    return {**columns, "ch_flags": faces.field_or_empty("ch_flags")}
