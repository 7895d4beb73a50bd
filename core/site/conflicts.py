"""Where a source and the site have both changed one value, the worse holds."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.cell_values import as_number, as_text
from ..fields import crosscheck_fields
from ..fields.observed import outcome_code
from ..fields.schema import CALCULATED_FROM
from ..method.calculation import calculate
from ..method.inputs import RATINGS
from .faces import Cells

# Stands in for what a face has yet to inherit or be measured for, so that two of its values can be compared
_USUAL_FACE = {"rqd": 60, "jn": 9, "jr_a": 2, "ja_a": 2, "jwice": 0.7, "srf_a": 1, "m_angle": 60, "m_height": 15}
_OUTCOMES_WORST_LAST = (None, "stable", "quasi", "failed")


def bears_on_verdict(field: str) -> bool:
    """Return whether a conflict over this field can change a face's verdict."""
    return field in CALCULATED_FROM or field == "observed"


def makes_doubtful(field: str) -> bool:
    """Return whether a conflict over this field leaves a face doubtful. The tools' inputs have no plain worse value."""
    return bears_on_verdict(field) or field == "dip_dir" or field in crosscheck_fields.INPUTS


def worse_value(cells: Cells, field: str, typed: Any, logged: Any) -> Any:
    """Return whichever of the two values leaves a face with these `cells` worse off. On a tie it is `typed`."""
    return worse_cells(cells, {field: typed}, {field: logged})[field]


def worse_cells(cells: Cells, first: Cells, second: Cells) -> Cells:
    """Return whichever of two versions of some fields leaves a face with these `cells` worse off, or else `first`."""
    if "observed" in first:
        return max((first, second), key=lambda version: _rank_outcome(version["observed"]))
    return min((first, second), key=lambda version: _rank_margin({**cells, **version}))


def _rank_outcome(cell: Any) -> int:
    code = outcome_code(cell)
    # Unknown words may tell of a failure.
    return _OUTCOMES_WORST_LAST.index(code if code in _OUTCOMES_WORST_LAST else "quasi")


def _rank_margin(cells: Cells) -> tuple[float, float, float]:
    """Return the face's margin in degrees, its Q, and minus its height. A face that has no margin ranks lowest."""
    filled = {name: value for name, value in cells.items() if value is not None and name in CALCULATED_FROM}
    for name, value in _USUAL_FACE.items():
        if name not in RATINGS or RATINGS[name].cls not in filled:
            filled.setdefault(name, value)
    columns = {}
    for name, value in filled.items():
        is_code = name.endswith("_cls")
        columns[name] = np.array([as_text(value)], object) if is_code else np.array([as_number(value)], float)
    results = calculate(columns, 1)
    margin, q = np.nan_to_num([results["qs_margin"][0], results["qs_q"][0]], nan=-np.inf)
    return float(margin), float(q), -(as_number(cells.get("height")) or 0)
