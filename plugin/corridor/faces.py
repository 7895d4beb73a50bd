"""The chainages of a layer's faces."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...core.errors import QslopeError
from ...core.sheets import chainages
from ...core.words import tr


def chainage_columns(faces: Mapping[str, Any], layer: str) -> dict[str, Any]:
    """From the columns that `FaceSource.fresh` gives. A cell that can't be read is empty."""
    own = {
        name: [None if cell != cell else cell for cell in cells]
        for name, cells in faces.items()
        if chainages.role(name)
    }
    headers = chainages.find_columns(own, expected=True)
    if not {"ch_from", "side"} <= set(headers):
        raise QslopeError(tr("“{layer}” has no chainages. Run “Add chainage and side” first.").format(layer=layer))
    read = chainages.read_columns(own, headers, lambda *_: None)
    columns = {name: np.array(cells, float if name in ("ch_from", "ch_to") else object) for name, cells in read.items()}
    return {**columns, "ch_flags": faces.get("ch_flags", np.full(len(columns["side"]), None))}
