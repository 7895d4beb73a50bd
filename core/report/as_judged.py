"""A face's angle and height as they are printed: typed beside measured, and marked where they are stale."""

from __future__ import annotations

import numpy as np

from ..base.words import format_degrees, format_number, tr
from ..fields.face_table import FaceTable
from .staleness import mark_stale, stale_fields
from .totals import verdict_in_words


def typed_and_measured(faces: FaceTable, row: int, name: str) -> tuple[str, str]:
    """Return a face's typed and measured `angle` in degrees, or `height` in metres, each to a tenth.

    One that is missing or impossible is empty text, and so is a measured one that only repeats what was typed.
    """
    typed = _format_value(faces[name][row], name)
    measured = _format_value(faces[f"m_{name}"][row], name)
    if measured == typed:
        measured = ""
    stale = stale_fields(faces, row)
    return mark_stale(typed, is_stale=name in stale), mark_stale(measured, is_stale=f"m_{name}" in stale)


def typed_and_measured_apart(faces: FaceTable, row: int, name: str) -> list[str]:
    """Return the same for two columns: each is there even if they agree, and a dash stands for none."""
    stale = stale_fields(faces, row)
    texts = {field: _format_value(faces[field][row], name) for field in (name, f"m_{name}")}
    return [mark_stale(text, is_stale=field in stale) or "–" for field, text in texts.items()]


def describe_angle(faces: FaceTable, row: int) -> str:
    """Return the angle that is judged, for a cell. Beneath a typed one goes any other that was measured."""
    if np.isnan(faces.angle[row]):
        return "–"
    return _as_cell(*typed_and_measured(faces, row, "angle"))


def describe_height(faces: FaceTable, row: int) -> str:
    """Return the height that is judged, in metres, as `describe_angle` does the angle."""
    return _as_cell(*typed_and_measured(faces, row, "height"))


def verdict_with_survey(faces: FaceTable, row: int) -> str:
    """Return a face's `verdict_in_words`, and after it any measured angle that differs or is stale."""
    words = verdict_in_words(faces, row)
    typed, measured = typed_and_measured(faces, row, "angle")
    if measured and (typed or "qs_angle" in stale_fields(faces, row)):
        words += "; " + tr("survey {value}").format(value=measured)
    return words


def _format_value(value: float, name: str) -> str:
    if not 0 < value < np.inf:
        return ""
    return format_degrees(value) if name == "angle" else format_number(round(value, 1))


def _as_cell(typed: str, measured: str) -> str:
    if typed and measured:
        return typed + "\n" + tr("survey {value}").format(value=measured)
    return typed or measured or "–"
