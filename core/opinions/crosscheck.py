"""The inputs of the cross-checks, and the `x_` fields. `forms/crosscheck.py` says the same in QGIS expressions."""

from __future__ import annotations

import re
from collections.abc import Container, Mapping, Sequence
from typing import Any

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from ..base.cell_values import NUMBER
from ..fields.crosscheck_fields import INPUTS, NUMBERS, RESULTS
from ..fields.tool_flags import flag_column
from ..method import tables
from ..method.inputs import QUANTITIES, UNREADABLE
from ..method.judged import typed_else_measured
from . import ssr
from .sliding_check import check_sliding, has_sliding_input

# The inputs of β that the cross-checks use too
_SHARED_INPUTS = ("ucs", "unit_wt", "kh", "angle", "m_angle", "height", "m_height")
_QUANTITIES = {**QUANTITIES, **NUMBERS}
_SLIDING_FLAGS_OF_VERSION_1 = ("fs_low", "fs_open", "fs_input")


def has_crosschecks(names: Container[str]) -> bool:
    """Return whether faces with these fields, in lower case, are cross-checked.

    A sliding plane is enough: the verdict must not depend on whether there is a field to hold the factor.
    """
    return any(name in names for name in ("plane_dip", *RESULTS))


def run_crosschecks(
    cells: Mapping[str, Sequence[Any]], inputs: Mapping[str, Numbers], results: Mapping[str, Column]
) -> dict[str, Column]:
    """Return the columns `x_ssr`, `x_fs` and `x_flags`.

    cells: the columns of `INPUTS`, as stored.
    inputs, results: what went into the calculation of β, and what came out.
    """
    has_margin = results["qs_margin"] >= 0
    typed = _read_numbers(cells, inputs, len(has_margin))
    valid = _valid_numbers(typed)
    rating, lacks_rating = _check_ssr(cells, typed, valid)
    factor, raised = check_sliding(typed, valid, inputs, has_margin)
    # The water table serves both checks. Beside a sliding plane, it is no sign that an SSR is wanted.
    has_water_for_ssr = ~np.isnan(typed["water_pct"]) & ~has_sliding_input(typed)
    raised["ssr_input"] = lacks_rating | (has_water_for_ssr & np.isnan(rating))
    return {"x_ssr": rating, "x_fs": factor, "x_flags": flag_column("x_flags", raised, len(rating))}


def refresh_crosschecks(
    columns: Mapping[str, Sequence[Any]], inputs: Mapping[str, Numbers], results: Mapping[str, Column]
) -> dict[str, Column]:
    """Return fresh values for those of `columns` that hold a cross-check's result, in a layer of schema version 1.

    They are what that layer's own expressions give: sliding is dry, at the angle and height that are judged.
    The names of `columns` may be in any case.
    """
    own_names = {name.strip().lower(): name for name in columns}
    if not any(name in own_names for name in RESULTS):
        return {}
    has_margin = results["qs_margin"] >= 0
    count = len(has_margin)
    cells = {name: columns[own_names[name]] if name in own_names else [None] * count for name in INPUTS}
    typed = _read_numbers(cells, inputs, count)
    rating, lacks_rating = _check_ssr(cells, typed, _valid_numbers(typed))
    dry = {**typed, **dict.fromkeys(("water_pct", "m_angle", "m_height"), np.full(count, np.nan))}
    factor, raised = check_sliding(dry, _valid_numbers(dry), inputs, has_margin)
    raised = {code: raised[code] for code in _SLIDING_FLAGS_OF_VERSION_1}
    raised["ssr_input"] = lacks_rating | (~np.isnan(typed["water_pct"]) & np.isnan(rating))
    fresh = {"x_ssr": rating, "x_fs": factor, "x_flags": flag_column("x_flags", raised, count)}
    return {own_names[name]: values for name, values in fresh.items() if name in own_names}


def _check_ssr(
    cells: Mapping[str, Sequence[Any]], typed: Mapping[str, Numbers], valid: Mapping[str, Numbers]
) -> tuple[Numbers, Mask]:
    """Return each face's SSR, and which faces have none though they have an input that serves only for it."""
    excavation = [None if cell is None else str(cell) for cell in cells["excavation"]]
    rating = ssr.slope_stability_rating(
        valid["gsi"], valid["ucs"], valid["rock_group"], excavation, valid["water_pct"], valid["kh"]
    )
    has_excavation = np.array([bool((text or "").strip()) for text in excavation], bool)
    is_begun = has_excavation | ~np.isnan(typed["gsi"]) | ~np.isnan(typed["rock_group"])
    return rating, is_begun & np.isnan(rating)


def _read_numbers(cells: Mapping[str, Sequence[Any]], inputs: Mapping[str, Numbers], count: int) -> dict[str, Numbers]:
    """Return the numbers that the cross-checks need, possible or not, with NaN for empty."""
    typed = {name: np.array(list(map(_read_number, cells[name])), float) for name in NUMBERS}
    empty = np.full(count, np.nan)
    for name in _SHARED_INPUTS:
        typed[name] = inputs.get(name, empty)
    # As for β, no kh means no earthquake, and no unit weight means the usual one.
    typed["kh"] = np.where(np.isnan(typed["kh"]), 0, typed["kh"])
    typed["unit_wt"] = np.where(np.isnan(typed["unit_wt"]), tables.DEFAULT_UNIT_WEIGHT, typed["unit_wt"])
    for name in ("angle", "height"):
        typed[name] = typed_else_measured(typed[name], typed[f"m_{name}"])
    return typed


def _valid_numbers(typed: Mapping[str, Numbers]) -> dict[str, Numbers]:
    """Return the same numbers, with NaN where one is impossible."""
    return {name: np.where(_QUANTITIES[name].accepts(values), values, np.nan) for name, values in typed.items()}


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
