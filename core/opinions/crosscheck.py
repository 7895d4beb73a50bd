"""The inputs of the cross-checks, and the `x_` fields. `forms/crosscheck.py` says the same in QGIS expressions."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from ..base.cell_values import NUMBER
from ..fields.crosscheck_fields import FOR_SLIDING, FOR_SSR, INPUTS, NUMBERS, RESULTS
from ..fields.tool_flags import flag_column
from ..method import tables
from ..method.inputs import QUANTITIES, UNREADABLE
from ..method.judged import typed_else_measured
from . import sliding, ssr

MAX_SLIDING_KH = 1.0  # Above this, a face gets no factor of safety against sliding.

# The inputs of β that the cross-checks use too
_SHARED_INPUTS = ("ucs", "unit_wt", "kh", "height", "m_height")
_QUANTITIES = {**QUANTITIES, **NUMBERS}


def run_crosschecks(
    cells: Mapping[str, Sequence[Any]], inputs: Mapping[str, Numbers], results: Mapping[str, Column]
) -> dict[str, Column]:
    """Return the columns `x_ssr`, `x_fs` and `x_flags`.

    cells: the columns of `INPUTS`, as stored.
    inputs, results: what went into the calculation of β, and what came out.
    """
    angle = results["qs_angle"]
    typed = _read_numbers(cells, inputs, len(angle))
    # The same, with NaN where a value is impossible
    valid = {name: np.where(_QUANTITIES[name].accepts(values), values, np.nan) for name, values in typed.items()}

    excavation = [None if cell is None else str(cell) for cell in cells["excavation"]]
    rating = ssr.slope_stability_rating(
        valid["gsi"], valid["ucs"], valid["rock_group"], excavation, valid["water_pct"], valid["kh"]
    )
    has_excavation = np.array([bool((text or "").strip()) for text in excavation], bool)

    factor = sliding.factor_of_safety(
        angle, valid["height"], valid["plane_dip"], valid["cohesion"], valid["friction"], valid["unit_wt"], valid["kh"]
    )
    # The slope of the top may be left empty, but may not be impossible.
    top_is_impossible = np.isnan(valid["top_angle"]) & ~np.isnan(typed["top_angle"])
    factor[top_is_impossible | (valid["kh"] > MAX_SLIDING_KH)] = np.nan
    never_reaches_top = np.isfinite(factor) & (valid["top_angle"] >= valid["plane_dip"])
    factor[never_reaches_top] = np.nan
    does_not_daylight = valid["plane_dip"] >= angle

    raised = {
        "fs_low": (results["qs_margin"] >= 0) & (factor < sliding.REFERENCE_FACTOR_OF_SAFETY),
        "fs_open": never_reaches_top,
        "fs_input": _has_any(typed, FOR_SLIDING) & np.isnan(factor) & ~never_reaches_top & ~does_not_daylight,
        "ssr_input": (_has_any(typed, FOR_SSR) | has_excavation) & np.isnan(rating),
    }
    return {"x_ssr": rating, "x_fs": factor, "x_flags": flag_column("x_flags", raised, len(rating))}


def refresh_crosschecks(
    columns: Mapping[str, Sequence[Any]], inputs: Mapping[str, Numbers], results: Mapping[str, Column]
) -> dict[str, Column]:
    """Return fresh values for those of `columns` that hold a cross-check's result. Their names may be in any case."""
    own_names = {name.strip().lower(): name for name in columns}
    if not any(name in own_names for name in RESULTS):
        return {}
    blank = [None] * len(results["qs_angle"])
    cells = {name: columns[own_names[name]] if name in own_names else blank for name in INPUTS}
    fresh = run_crosschecks(cells, inputs, results)
    return {own_names[name]: values for name, values in fresh.items() if name in own_names}


def _read_numbers(cells: Mapping[str, Sequence[Any]], inputs: Mapping[str, Numbers], count: int) -> dict[str, Numbers]:
    """Return the numbers that the cross-checks need, possible or not, with NaN for empty."""
    typed = {name: np.array(list(map(_read_number, cells[name])), float) for name in NUMBERS}
    empty = np.full(count, np.nan)
    for name in _SHARED_INPUTS:
        typed[name] = inputs.get(name, empty)
    # As for β, no kh means no earthquake, and no unit weight means the usual one.
    typed["kh"] = np.where(np.isnan(typed["kh"]), 0, typed["kh"])
    typed["unit_wt"] = np.where(np.isnan(typed["unit_wt"]), tables.DEFAULT_UNIT_WEIGHT, typed["unit_wt"])
    typed["height"] = typed_else_measured(typed["height"], typed["m_height"])
    return typed


def _read_number(cell: Any) -> float:
    """Return a cell's number: NaN if it is blank, and UNREADABLE if it holds anything else."""
    if isinstance(cell, (int, float)) and not isinstance(cell, bool):
        return float(cell)
    text = "" if cell is None else str(cell)
    if re.match(NUMBER, text):
        return float(text)
    if text.strip(" "):
        return UNREADABLE
    return np.nan


def _has_any(typed: Mapping[str, Numbers], names: tuple[str, ...]) -> Mask:
    """Return which faces have a value for any of the numbers among `names`."""
    return np.any([~np.isnan(typed[name]) for name in names if name in typed], axis=0)
