"""The stretches of a corridor as a table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes

from ...core.base.array_types import Mask
from ...core.base.words import tr
from ...core.corridor.stretches import Stretch
from ...core.fields.face_table import FaceTable
from ...core.fields.schema import Kind
from ...core.report.staleness import without_stale_figures
from ..layers.output import NewLayer
from ..layers.tool_output import plain_layer

# The tools whose results the schedule's angle, β and margin may rest on
_SUBJECTS_BEHIND_FIGURES = ("measuring", "domains")
_SCHEDULE_FIELDS = {
    "align": Kind.TEXT,
    "side": Kind.TEXT,
    "ch_from": Kind.NUMBER,
    "ch_to": Kind.NUMBER,
    "ch_unit": Kind.TEXT,
    "length_m": Kind.NUMBER,
    "class": Kind.TEXT,
    "min_margin": Kind.NUMBER,
    "min_beta": Kind.NUMBER,
    "max_angle": Kind.NUMBER,
    "faces": Kind.TEXT,
    "verdict": Kind.TEXT,
    "stale": Kind.TEXT,
}


def schedule_layer(stretches: Sequence[Stretch], totals: dict[str, float], faces: FaceTable) -> NewLayer:
    """Return a table with a row for each stretch, and then one for the total metres of each class."""
    stale = {subject: faces.is_stale(subject) for subject in _SUBJECTS_BEHIND_FIGURES}
    current = without_stale_figures(faces)
    records = [_schedule_record(stretch, current, stale) for stretch in stretches]
    verdict_of_class = {record["class"]: record["verdict"] for record in records}
    for code, length in totals.items():
        records.append({"align": tr("Total"), "length_m": length, "class": code, "verdict": verdict_of_class[code]})
    rows = []
    for record in records:
        rows.append((QgsGeometry(), [record.get(name) for name in _SCHEDULE_FIELDS]))
    return plain_layer(_SCHEDULE_FIELDS, QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem(), rows)


def _schedule_record(stretch: Stretch, faces: FaceTable, stale: Mapping[str, Mask]) -> dict[str, Any]:
    """Return a stretch's row. A figure is empty unless every face has it, since the worst may be the one without."""
    rows = stretch.faces
    return {
        "align": stretch.align,
        "side": stretch.side,
        "ch_from": stretch.ch_from,
        "ch_to": stretch.ch_to,
        "ch_unit": stretch.ch_unit,
        "length_m": stretch.length,
        "class": stretch.qs_class,
        "min_margin": _none_if_nan(faces.margin[rows].min()),
        "min_beta": _none_if_nan(faces.beta[rows].min()),
        "max_angle": _none_if_nan(faces.angle[rows].max()),
        "faces": ", ".join(faces.names[rows]),
        "verdict": faces.verdict[rows[0]],
        "stale": ",".join(subject for subject, is_stale in stale.items() if is_stale[rows].any()) or None,
    }


def _none_if_nan(value: float) -> float | None:
    return None if np.isnan(value) else float(value)
