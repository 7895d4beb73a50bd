"""The Python API: a pandas or geopandas frame in, the same with results out."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..base.array_types import Column
from ..base.words import tr
from ..fields import crosscheck_fields, schema
from ..sheets import exported, outcomes
from ..sheets.columns import InputColumns, is_input, read_inputs
from ..sheets.headers import Match, find_lookalikes
from ..verdict.judging import ReadMarks, judge_faces
from ..verdict.stamps import ShapeMarks
from ..verdict.stored import STORED_FIELDS

_OTHER_FIELDS_READ = {*STORED_FIELDS, *crosscheck_fields.INPUTS, *crosscheck_fields.RESULTS}


def assess(frame: Any) -> Any:
    """Return a copy of a (Geo)DataFrame with fresh `qs_` columns, and `x_` columns where it has them.

    Inputs are found by their field names in any letter case, and may be absent. Text such as
    `25-50` is read as in a logging sheet; a cell that can't be read makes its face `invalid`. A column
    such as `Outcome` counts as `observed` does. A GeoDataFrame's shapes are checked against the
    tools' stamps, so assess it in the CRS in which it was stored.

    >>> import pandas
    >>> face = dict(rqd=95, jn=12, jr_a=1, ja_a=3, o_a=0.25, jwice=0.8, srf_a=2.5, angle=55)
    >>> assess(pandas.DataFrame([face]))[["qs_beta", "qs_margin", "qs_class"]].values[0].tolist()
    [51.5, -3.5, 'steep']
    """
    headers = [header for header in frame.columns if isinstance(header, str)]
    header_by_field = schema.own_names(headers)
    matches = {header: Match(field) for field, header in header_by_field.items() if is_input(field)}
    cells = {header: frame_cells(frame[header]) for header in matches}
    inputs = read_inputs(cells, matches, len(frame))
    for header, match in find_lookalikes(headers).items():
        if is_input(match.field):
            words = tr("The column “{column}” is not read. Rename it if it is {name}.")
            warnings.warn(words.format(column=header, name=match.field), stacklevel=2)
    told = {header: cells_as_list(frame[header]) for header in headers if outcomes.may_hold_outcomes(header)}
    told = {header: told[header] for header in outcomes.find_outcome_columns(told)}
    worst = {outcomes.OBSERVED: outcomes.merge_outcomes([None] * len(frame), told)}
    results = frame_results(frame, inputs, worst, lambda: _mark_frame(frame))
    # A result that the frame has already keeps its letter case.
    return frame.assign(**{header_by_field.get(field, field): values for field, values in results.items()})


def frame_results(
    frame: Any, inputs: InputColumns, records: Mapping[str, list[Any]], read_marks: ReadMarks
) -> dict[str, Column]:
    """Return the `qs_` columns, those of the cross-checks that `frame` has, and any stamps that must stay stale.

    records: fields such as `observed`, in place of the frame's own.
    """
    cells = dict(records)
    for header in frame.columns:
        name = str(header).strip().lower()
        if name in _OTHER_FIELDS_READ and name not in records:
            cells[header] = cells_as_list(frame[header])
    names = {str(header).strip().lower() for header in cells}
    if "plane_dip" in names and "x_flags" not in names:
        # A doubt about sliding would otherwise have no reason to show.
        cells["x_flags"] = [None] * len(frame)
    stamps = {header: np.array(texts, dtype=object) for header, texts in exported.stamps_for_old_flags(cells).items()}
    return {**stamps, **judge_faces(inputs.values, {**cells, **stamps}, len(frame), read_marks)}


def _mark_frame(frame: Any) -> ShapeMarks | None:
    """Return the marks of a GeoDataFrame's shapes, or None for a frame that has no geometry."""
    shapes = getattr(frame, "geometry", None)
    if not hasattr(shapes, "geom_type"):
        return None
    # The plugin loads this module too, where there may be no shapely.
    from ..verdict.shape_marks import mark_shapes

    return mark_shapes(np.asarray(shapes, dtype=object))


def frame_cells(series: Any) -> Any:
    """Return a column as `read_inputs` takes it: an array of numbers, or else a list of its cells."""
    holds_numbers = series.dtype.kind in "fiu"  # floats, integers or unsigned integers
    if not holds_numbers:
        return cells_as_list(series)
    numbers = series.to_numpy(dtype=float, na_value=float("nan"))
    if str(series.dtype).lower() != "float32":
        return numbers
    # By way of text, each is as it was typed: a single-precision 0.1 lies above a limit of 0.1.
    distinct, place_in_distinct = np.unique(numbers, return_inverse=True)
    return distinct.astype(np.float32).astype(str).astype(float)[place_in_distinct]


def cells_as_list(series: Any) -> list[Any]:
    """Return a column's cells, with None for every kind of missing value."""
    return series.astype(object).where(series.notna(), None).tolist()
