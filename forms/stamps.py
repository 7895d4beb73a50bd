"""The stamps of `core/verdict/stamps.py` in QGIS expressions, so that a result turns stale without the plugin."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np
from qgis.core import QgsExpression, QgsExpressionContext, QgsFeature

from ..core.fields import schema, tool_fields
from ..core.verdict import stamps
from ..core.verdict.stamps import ShapeMarks, Subject
from . import nulls
from .syntax import array_literal, matches, string_literal, when

_WIDTH = "bounds_width($geometry)"
_DEPTH = "bounds_height($geometry)"
_FORM_TERMS = {
    "width": _WIDTH,
    "depth": _DEPTH,
    "from_south_west": "distance($geometry,make_point(x_min($geometry),y_min($geometry)))",
    "from_north_west": "distance($geometry,make_point(x_min($geometry),y_max($geometry)))",
    "from_south_east": "distance($geometry,make_point(x_max($geometry),y_min($geometry)))",
    "lowest_z": "z_min($geometry)",
    "highest_z": "z_max($geometry)",
}
# A line has a length of its own, a polygon has that of its boundary, and a point has none.
# Where a level is unknown, the length in 3D is NaN, which is an error in a sum. That in plan is then taken.
_LENGTH = (
    "try(coalesce(length3D($geometry),length3D(boundary($geometry)),0)+0,"
    "coalesce(length($geometry),length(boundary($geometry))))"
)
_FORM = "+".join([_LENGTH, *(f"{stamps.FORM_WEIGHTS[name]}*coalesce({term},0)" for name, term in _FORM_TERMS.items())])
_X = "(x_min($geometry)+x_max($geometry))/2"
_Y = "(y_min($geometry)+y_max($geometry))/2"
# In the order of the fields of ShapeMarks
_MARKS = tuple(when("is_empty_or_null($geometry)", 0, mark) for mark in (_X, _Y, _FORM, f"{_WIDTH}+{_DEPTH}"))
# By the shapes' WKB
_known_marks: ContextVar[dict[bytes, list[float]] | None] = ContextVar("known_marks", default=None)


@contextmanager
def remembering_marks() -> Iterator[None]:
    """Work out each shape's marks only once on this thread, while the block runs several tools over the same faces."""
    token = _known_marks.set({})
    try:
        yield
    finally:
        _known_marks.reset(token)


def read_shape_marks(features: Iterable[QgsFeature]) -> ShapeMarks:
    """Return the marks of the features' shapes, from the very expressions that their layer will check them with."""
    expression = QgsExpression(array_literal(_MARKS))
    context = QgsExpressionContext()
    expression.prepare(context)
    known = _known_marks.get()

    def evaluate(feature: QgsFeature) -> list[float]:
        context.setFeature(feature)
        return expression.evaluate(context) or [0] * len(_MARKS)

    rows = []
    with nulls.keeping_nulls():
        for feature in features:
            if known is None:
                rows.append(evaluate(feature))
                continue
            wkb = bytes(feature.geometry().asWkb())
            if wkb not in known:
                known[wkb] = evaluate(feature)
            rows.append(known[wkb])
    return ShapeMarks(*np.array(rows, float).reshape(-1, len(_MARKS)).T)


def is_stale_expression(subject: Subject, values: Mapping[str, str], *, has_shapes: bool) -> str:
    """Return the test of whether a face's result is stale. It is never NULL.

    values: the expression that reads each field that the layer has, as a number or as it is stored.
    """
    stamp = f"trim({values[subject.stamp_field]})"
    words = f"string_to_array({stamp},' ')"
    agrees = f"{words}[4]={_checksum_expression(subject, values)}"
    if has_shapes:
        *marks, size = _MARKS
        difference = "+".join(f"abs({words}[{place}]*1-{mark})" for place, mark in enumerate(marks, 1))
        agrees += f" AND {difference}<={size}*{stamps.SHAPE_TOLERANCE}+{stamps.LEAST_SHAPE_TOLERANCE}"
    is_outdated = when(matches(stamp, stamps.STAMP_PATTERN), when(agrees, "false", "true"), "true")
    if stamps.STALE_FIELD in values:
        is_outdated = when(lists_code(values[stamps.STALE_FIELD], subject.code), "true", is_outdated)
    return when(f"{stamp}<>''", is_outdated, "false")


def lists_code(value: str, code: str) -> str:
    """Return the test of whether a list of codes with commas between them holds `code`."""
    return matches(value, f"(^|,) *{code} *(,|$)")


def _checksum_expression(subject: Subject, values: Mapping[str, str]) -> str:
    """The twin of `stamps.checksum_fields`. A NULL drops its whole part of the text."""
    parts = []
    for name in filter(values.__contains__, subject.checked_fields):
        field = schema.FIELDS.get(name) or tool_fields.FIELDS[name]
        if field.kind is not schema.Kind.TEXT:
            parts.append(f"'|{name}='||round({values[name]}*{stamps.NUMBER_SCALE})")
            continue
        text = f"trim({values[name]})"
        word = f"lower({text})" if name.endswith("_cls") else text
        parts.append(when(f"{text}<>''", f"'|{name}='||{word}"))
    return f"left(md5(concat({','.join([*parts, string_literal('')])})),{stamps.CHECKSUM_LENGTH})"
