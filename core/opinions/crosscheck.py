"""The inputs of the cross-checks, and the `x_` fields. `forms/crosscheck.py` says the same in QGIS expressions."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..base.array_types import Numbers
from ..base.cell_values import NUMBER
from ..fields.crosscheck_fields import FOR_SLIDING, FOR_SSR, INPUTS, NUMBERS, RESULTS
from ..fields.tool_flags import flag_column
from ..method import tables
from ..method.inputs import QUANTITIES, UNREADABLE
from ..method.judged import typed_else_measured
from . import sliding, ssr

MOST_KH = 1.0  # for sliding


def run_crosschecks(
    cells: Mapping[str, Sequence[Any]], face: Mapping[str, Numbers], results: Mapping[str, Any]
) -> dict[str, Any]:
    """`cells` are the columns of `INPUTS` as stored. `face` and `results` are those of the calculation."""
    empty = np.full(len(results["qs_angle"]), np.nan)
    typed = {name: np.array(list(map(_number, cells[name])), float) for name in NUMBERS}
    typed.update({name: face.get(name, empty) for name in ("ucs", "unit_wt", "kh", "height", "m_height")})
    # As for β, no kh means no earthquake, and no unit weight means the usual one.
    for name, usual in (("kh", 0), ("unit_wt", tables.DEFAULT_UNIT_WEIGHT)):
        typed[name] = np.where(np.isnan(typed[name]), usual, typed[name])
    typed["height"] = typed_else_measured(typed["height"], typed["m_height"])
    at = {name: np.where({**QUANTITIES, **NUMBERS}[name].accepts(each), each, np.nan) for name, each in typed.items()}
    dug = [None if each is None else str(each) for each in cells["excavation"]]
    rating = ssr.slope_stability_rating(at["gsi"], at["ucs"], at["rock_group"], dug, at["water_pct"], at["kh"])

    angle, dip, top = results["qs_angle"], at["plane_dip"], at["top_angle"]
    kh = np.where((at["kh"] <= MOST_KH) & (np.isnan(top) == np.isnan(typed["top_angle"])), at["kh"], np.nan)
    factor = sliding.factor_of_safety(angle, at["height"], dip, at["cohesion"], at["friction"], at["unit_wt"], kh)
    endless = np.isfinite(factor) & (top >= dip)
    factor[endless] = np.nan

    def begun(names: tuple[str, ...]) -> Numbers:
        return np.any([~np.isnan(typed[name]) for name in names if name in typed], axis=0)

    raised = {
        "fs_low": (results["qs_margin"] >= 0) & (factor < sliding.REFERENCE),
        "fs_open": endless,
        "fs_input": begun(FOR_SLIDING) & np.isnan(factor) & ~endless & ~(dip >= angle),
        "ssr_input": (begun(FOR_SSR) | np.array([bool((each or "").strip()) for each in dug], bool)) & np.isnan(rating),
    }
    return {"x_ssr": rating, "x_fs": factor, "x_flags": flag_column("x_flags", raised, len(rating))}


def refresh_crosschecks(
    columns: Mapping[str, Sequence[Any]], face: Mapping[str, Numbers], results: Mapping[str, Any]
) -> dict[str, Any]:
    """Fresh values for those of `columns` that hold a cross-check's result. Their names may be in any case."""
    own = {name.strip().lower(): name for name in columns}
    if not own.keys() & {*RESULTS}:
        return {}
    blank = [None] * len(results["qs_angle"])
    checked = run_crosschecks({name: columns[own[name]] if name in own else blank for name in INPUTS}, face, results)
    return {own[name]: values for name, values in checked.items() if name in own}


def _number(cell: Any) -> float:
    if isinstance(cell, (int, float)) and not isinstance(cell, bool):
        return float(cell)
    text = "" if cell is None else str(cell)
    return float(text) if re.match(NUMBER, text) else UNREADABLE if text.strip(" ") else np.nan
