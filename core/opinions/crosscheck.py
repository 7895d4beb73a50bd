"""The inputs of the cross-checks, and the `x_` fields. `forms/crosscheck.py` says the same in QGIS expressions."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..method import tables
from ..method.inputs import NUMBER, QUANTITIES, UNREADABLE, Numbers, Quantity
from ..schema import Field, Kind
from ..words import later
from . import sliding, ssr

NUMBERS = {
    each.name: each
    for each in (
        Quantity("gsi", later("GSI"), 0, 100),
        Quantity("rock_group", later("Rock group"), choices=tuple(ssr.BY_GROUP)),
        Quantity("water_pct", later("Water table (% of the height)"), 0, 100),
        Quantity("top_angle", later("Slope of the top (°)"), -89, 89),
        Quantity("plane_dip", later("Dip of the sliding plane (°)"), 0, 90, above=True),
        Quantity("cohesion", later("Cohesion (kPa)"), 0, 100_000),
        Quantity("friction", later("Friction angle (°)"), 0, 89),
    )
}
FOR_SSR, FOR_SLIDING = ("gsi", "rock_group", "excavation", "water_pct"), ("plane_dip", "cohesion", "friction")
INPUTS = (*FOR_SSR, "top_angle", *FOR_SLIDING)
RESULTS = ("x_ssr", "x_fs", "x_flags")
FIELDS = (
    *(Field(name, Kind.NUMBER, each.label) for name, each in NUMBERS.items()),
    Field("excavation", Kind.TEXT, later("Excavation")),
    Field("x_ssr", Kind.NUMBER, later("Slope Stability Rating")),
    Field("x_fs", Kind.NUMBER, later("Factor of safety, planar")),
    Field("x_flags", Kind.TEXT, later("Cross-check flags")),
)
MOST_KH = 1.0  # for sliding


def crosscheck(
    cells: Mapping[str, Sequence[Any]], face: Mapping[str, Numbers], results: Mapping[str, Any]
) -> dict[str, Any]:
    """`cells` are the columns of `INPUTS` as stored. `face` and `results` are those of the calculation."""
    empty = np.full(len(results["qs_angle"]), np.nan)
    typed = {name: np.array(list(map(_number, cells[name])), float) for name in NUMBERS}
    typed.update({name: face.get(name, empty) for name in ("ucs", "unit_wt", "kh", "height", "m_height")})
    # As for β, no kh means no earthquake, and no unit weight means the usual one.
    for name, usual in (("kh", 0), ("unit_wt", tables.DEFAULT_UNIT_WEIGHT), ("height", typed["m_height"])):
        typed[name] = np.where(np.isnan(typed[name]), usual, typed[name])
    at = {name: np.where({**QUANTITIES, **NUMBERS}[name].accepts(each), each, np.nan) for name, each in typed.items()}
    dug = [None if each is None else str(each) for each in cells["excavation"]]
    rating = ssr.ssr(at["gsi"], at["ucs"], at["rock_group"], dug, at["water_pct"], at["kh"])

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
    flags = [",".join(code for code, on in zip(raised, row) if on) or None for row in zip(*raised.values())]
    return {"x_ssr": rating, "x_fs": factor, "x_flags": np.array(flags, dtype=object)}


def refreshed(
    columns: Mapping[str, Sequence[Any]], face: Mapping[str, Numbers], results: Mapping[str, Any]
) -> dict[str, Any]:
    """Fresh values for those of `columns` that hold a cross-check's result. Their names may be in any case."""
    own = {name.strip().lower(): name for name in columns}
    if not own.keys() & {*RESULTS}:
        return {}
    blank = [None] * len(results["qs_angle"])
    checked = crosscheck({name: columns[own[name]] if name in own else blank for name in INPUTS}, face, results)
    return {own[name]: values for name, values in checked.items() if name in own}


def _number(cell: Any) -> float:
    if isinstance(cell, (int, float)) and not isinstance(cell, bool):
        return float(cell)
    text = "" if cell is None else str(cell)
    return float(text) if re.match(NUMBER, text) else UNREADABLE if text.strip(" ") else np.nan
