"""qslope:stripchart"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterString,
    QgsWkbTypes,
)

from ....core.base.array_types import Indices, Mask
from ....core.base.errors import QslopeError
from ....core.base.words import format_whole, tr, tr_noop
from ....core.corridor.alignment import Alignment
from ....core.fields.face_table import FaceTable
from ....core.fields.schema import Kind
from ....core.method import classes
from ....core.report.staleness import without_stale_figures
from ....core.sheets import chainages
from ... import libraries
from ...layers.output import NewLayer
from ...layers.tool_output import plain_layer
from ..common import alignment_input, pictures, walls
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver, is_wanted
from ..common.log import Log
from ..common.source import FaceSource

if TYPE_CHECKING:
    from ....core.corridor.stretches import Stretch, Strip

_MAX_ROADS = 8
# The left side and the right
_STRIPS_PER_ROAD = 2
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


class StripChart(Algorithm):
    """Draws the strip chart of a corridor, and lists its stretches."""

    ID = "stripchart"
    TITLE = tr_noop("Strip chart and schedule")
    HELP = tr_noop(
        "Draws the excavated angle and β against chainage for each side, from fresh results. The schedule merges "
        "neighbouring faces of one class into stretches, and ends with the total length of each class. Where faces "
        "overlap, the worst governs. Doubtful faces are a class of their own. The faces need a chainage and a side "
        "that are not stale."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [QgsProcessing.SourceType.TypeVector]),
            tr("With ch_from, ch_to and side. Select the faces of one road to chart that alone."),
        )
        alignment_input.add_alignment_parameters(self, optional=True)
        self.add(
            QgsProcessingParameterString("RANGE", tr("Chainages to chart"), optional=True),
            tr("Such as 17+000 to 19+000. Otherwise all the faces. The schedule always has them all."),
        )
        pictures.add_picture(self, "OUTPUT", tr("Strip chart"))
        table = QgsProcessing.SourceType.TypeVector
        self.add(
            QgsProcessingParameterFeatureSink("SCHEDULE", tr("Schedule"), table, optional=True),
            tr("A table of stretches."),
        )

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of the faces and any alignment."""
        self._source = FaceSource(self, parameters, context)
        self._roads = FaceSource(self, parameters, context, "ALIGNMENT") if parameters.get("ALIGNMENT") else None

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write the chart and the schedule, where each is wanted, and log the length of each class."""
        libraries.require_shapely()
        libraries.require_matplotlib()
        from ....core.corridor.stretches import make_strips, merge_into_stretches, metres_by_class
        from ....core.corridor.strip_chart import draw_strip_chart
        from ...corridor.faces import require_chainage_columns

        path = pictures.picture_path(self, "OUTPUT", parameters, context)
        alignments: Sequence[Alignment] = ()
        files_read = self._source.stored_in
        if self._roads:
            alignments = alignment_input.read_alignments(self, self._roads, parameters, context, log).alignments
            files_read += self._roads.stored_in
        faces = walls.faces_judged_as_walls(self._source, log)
        faces = faces.with_fields(require_chainage_columns(faces, self._source.name))

        strips, left_out = make_strips(faces, alignments)
        _warn_of_left_out(faces, left_out, log)
        _check_strip_count(strips, self._source.name)
        span = _read_span(self.parameterAsString(parameters, "RANGE", context), strips)
        figure = draw_strip_chart(strips, faces, span)

        stretches = merge_into_stretches(strips, faces.shown_class)
        totals = {code: length for code, length in metres_by_class(stretches).items() if length}
        for code, length in totals.items():
            log.info(f"{tr(classes.SHOWN[code].label)}: {format_whole(length)} m")

        results = {}
        if is_wanted(parameters, "SCHEDULE"):
            schedule = _schedule_layer(stretches, totals, faces)
            results["SCHEDULE"] = deliver(self, schedule, parameters, context, log, files_read, "SCHEDULE")
        if path:
            results["OUTPUT"] = pictures.write_picture(figure, path)
        return results


def _warn_of_left_out(faces: FaceTable, rows: Indices, log: Log) -> None:
    is_stale = faces.is_stale("chainage")
    for row in rows:
        if is_stale[row]:
            words = tr("{place} has stale chainages, and is not shown. Run “Add chainage and side” again.")
        else:
            words = tr("{place} lacks a side or a length of chainage, and is not shown.")
        log.warn(words.format(place=faces.label(row)))


def _check_strip_count(strips: Sequence[Strip], layer_name: str) -> None:
    """Refuse a chart that would have no panel, or too many."""
    if not strips:
        raise QslopeError(tr("No face of “{layer}” has a usable chainage and side.").format(layer=layer_name))
    if len(strips) > _STRIPS_PER_ROAD * _MAX_ROADS:
        raise QslopeError(tr("Select the faces of at most {count} alignments.").format(count=_MAX_ROADS))


def _read_span(typed: str, strips: Sequence[Strip]) -> tuple[float, float] | None:
    """Return the distances along the road of two typed chainages, in its unit. None where nothing was typed."""
    if not typed.strip():
        return None
    road = strips[0].road
    start, end = chainages.read_interval(typed)
    start = max(start, road.first_chainage)
    end = min(end, road.last_chainage)
    near, far, reading_counts = road.find_intervals(np.array([start]), np.array([end]))
    if len(strips) > _STRIPS_PER_ROAD or reading_counts[0] != 1:
        raise QslopeError(tr("“{typed}” is not one stretch of one alignment.").format(typed=typed[:80]))
    return near[0], far[0]


def _schedule_layer(stretches: Sequence[Stretch], totals: dict[str, float], faces: FaceTable) -> NewLayer:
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
