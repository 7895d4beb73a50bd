"""The Python API: a pandas or geopandas frame in, the same with results out."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np

from ..base.words import tr
from ..fields import crosscheck_fields, schema
from ..method.calculation import calculate
from ..opinions import crosscheck
from ..sheets.columns import InputColumns, is_input, read_inputs
from ..sheets.headers import Match, find_lookalikes


def assess(frame: Any) -> Any:
    """A copy of a (Geo)DataFrame with fresh `qs_` columns, and `x_` columns where it has them.

    Inputs are found by their field names in any letter case, and may be absent. Text such as
    `25-50` is read as in a logging sheet; a cell that can't be read makes its face `invalid`.

    >>> import pandas
    >>> face = dict(rqd=95, jn=12, jr_a=1, ja_a=3, o_a=0.25, jwice=0.8, srf_a=2.5, angle=55)
    >>> assess(pandas.DataFrame([face]))[["qs_beta", "qs_margin", "qs_class"]].values[0].tolist()
    [51.5, -3.5, 'steep']
    """
    columns = [name for name in frame.columns if isinstance(name, str)]
    names = schema.own_names(columns)
    matches = {own: Match(name) for name, own in names.items() if is_input(name)}
    inputs = read_inputs({own: frame_cells(frame[own]) for own in matches}, matches, len(frame))
    for own, match in find_lookalikes(columns).items():
        if is_input(match.field):
            words = tr("The column “{column}” is not read. Rename it if it is {name}.")
            warnings.warn(words.format(column=own, name=match.field), stacklevel=2)
    return frame.assign(**{names.get(name, name): values for name, values in frame_results(frame, inputs).items()})


def frame_results(frame: Any, inputs: InputColumns) -> dict[str, Any]:
    """The `qs_` columns, and those of the cross-checks that `frame` has."""
    results, known = calculate(inputs.values, len(frame)), {*crosscheck_fields.INPUTS, *crosscheck_fields.RESULTS}
    checks = {own: _objects(frame[own]) for own in frame.columns if str(own).strip().lower() in known}
    return {**results, **crosscheck.refresh_crosschecks(checks, inputs.values, results)}


def frame_cells(series: Any) -> Any:
    """A column as `read_inputs` takes it."""
    if series.dtype.kind not in "fiu":
        return _objects(series)
    numbers = series.to_numpy(dtype=float, na_value=float("nan"))
    if str(series.dtype).lower() != "float32":
        return numbers
    # As it was typed: a single-precision 0.1 lies above a limit of 0.1.
    distinct, which = np.unique(numbers, return_inverse=True)
    return distinct.astype(np.float32).astype(str).astype(float)[which]


def _objects(series: Any) -> list[Any]:
    return series.astype(object).where(series.notna(), None).tolist()
