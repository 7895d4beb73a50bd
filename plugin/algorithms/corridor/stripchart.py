"""qslope:stripchart"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterString,
)

from ....core.base.array_types import Indices
from ....core.base.errors import QslopeError
from ....core.base.words import format_whole, tr, tr_noop
from ....core.corridor.alignment import Alignment
from ....core.fields.face_table import FaceTable
from ....core.method import classes
from ....core.sheets import chainages
from ... import libraries
from ...corridor.walls import judge_as_walls
from ..common import alignment_input, pictures
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver, is_wanted
from ..common.log import Log
from ..common.source import FaceSource

if TYPE_CHECKING:
    from ....core.corridor.stretches import Strip

_MAX_ROADS = 8
# The left side and the right
_STRIPS_PER_ROAD = 2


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
        from ...corridor.schedule import schedule_layer

        path = pictures.picture_path(self, "OUTPUT", parameters, context)
        alignments: Sequence[Alignment] = ()
        files_read = self._source.stored_in
        if self._roads:
            alignments = alignment_input.read_alignments(self, self._roads, parameters, context, log).alignments
            files_read += self._roads.stored_in
        source = self._source
        faces = judge_as_walls(source.fresh_faces(log), source.shape, source.frame(), log.listener())
        faces = faces.with_fields(require_chainage_columns(faces, self._source.name))

        strips, left_out = make_strips(faces, alignments)
        _warn_of_left_out(faces, left_out, log)
        _check_strip_count(strips, self._source.name)
        span = _read_span(self.parameterAsString(parameters, "RANGE", context), strips)
        figure = draw_strip_chart(strips, faces, span)

        stretches = merge_into_stretches(strips, faces)
        totals = {code: length for code, length in metres_by_class(stretches).items() if length}
        for code, length in totals.items():
            log.info(f"{tr(classes.SHOWN[code].label)}: {format_whole(length)} m")

        results = {}
        if is_wanted(parameters, "SCHEDULE"):
            schedule = schedule_layer(stretches, totals, faces)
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
