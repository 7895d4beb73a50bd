"""The Python API: a pandas or geopandas frame in, the same with results out."""

from __future__ import annotations

from typing import Any

from . import schema
from .method.calculation import calculate
from .sheets.columns import is_input, read_inputs
from .sheets.headers import Match


def assess(frame: Any) -> Any:
    """A copy of a (Geo)DataFrame with fresh `qs_` columns.

    Inputs are found by their field names in any letter case, and may be absent. Text such as
    `25-50` is read as in a logging sheet; a cell that can't be read makes its face `invalid`.

    >>> import pandas
    >>> face = dict(rqd=95, jn=12, jr_a=1, ja_a=3, o_a=0.25, jwice=0.8, srf_a=2.5, angle=55)
    >>> assess(pandas.DataFrame([face]))[["qs_beta", "qs_margin", "qs_class"]].values[0].tolist()
    [51.5, -3.5, 'steep']
    """
    names = schema.own_names(name for name in frame.columns if isinstance(name, str))
    matches = {own: Match(name) for name, own in names.items() if is_input(name)}
    inputs = read_inputs({own: frame_cells(frame[own]) for own in matches}, matches, len(frame))
    results = calculate(inputs.values, len(frame))
    return frame.assign(**{names.get(name, name): values for name, values in results.items()})


def frame_cells(series: Any) -> Any:
    """A column as `read_inputs` takes it."""
    if series.dtype.kind in "fiu":
        return series.to_numpy(dtype=float, na_value=float("nan"))
    return series.astype(object).where(series.notna(), None).tolist()
