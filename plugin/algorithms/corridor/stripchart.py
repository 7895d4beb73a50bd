"""qslope:stripchart"""

from __future__ import annotations

from typing import Any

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

from ....core.base.errors import QslopeError
from ....core.base.words import format_whole, tr, tr_noop
from ....core.fields.face_table import FaceTable
from ....core.fields.schema import Kind
from ....core.method import classes
from ....core.sheets import chainages
from ... import libraries
from ...layers.output import NewLayer
from ...layers.tool_output import plain_layer
from ..common import alignment_input, pictures
from ..common.base import Algorithm, Log, Parameters
from ..common.delivery import deliver, is_wanted
from ..common.source import FaceSource

_MOST_ROADS = 8
_SCHEDULE = {
    **{"align": Kind.TEXT, "side": Kind.TEXT, "ch_from": Kind.NUMBER, "ch_to": Kind.NUMBER, "ch_unit": Kind.TEXT},
    **{"length_m": Kind.NUMBER, "class": Kind.TEXT, "min_margin": Kind.NUMBER, "min_beta": Kind.NUMBER},
    **{"max_angle": Kind.NUMBER, "faces": Kind.TEXT},
}


class StripChart(Algorithm):
    ID = "stripchart"
    TITLE = tr_noop("Strip chart and schedule")
    HELP = tr_noop(
        "Draws the excavated angle and β against chainage for each side, from fresh results. The schedule merges "
        "neighbouring faces of one class into stretches, and ends with the total length of each class. Where faces "
        "overlap, the worst governs. The faces need a chainage and a side."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [QgsProcessing.SourceType.TypeVector]),
            tr("With ch_from, ch_to and side. Select the faces of one road to chart that alone."),
        )
        alignment_input.add_alignment(self, optional=True)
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
        self._source = FaceSource(self, parameters, context)
        self._roads = FaceSource(self, parameters, context, "ALIGNMENT") if parameters.get("ALIGNMENT") else None

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.require_shapely()
        libraries.require_matplotlib()
        from ....core.corridor import stretches
        from ....core.corridor.strip_chart import draw_strip_chart
        from ...corridor.faces import chainage_columns

        path = pictures.picture_path(self, "OUTPUT", parameters, context)
        roads = (
            alignment_input.read_alignments(self, self._roads, parameters, context, log).alignments
            if self._roads
            else ()
        )
        faces = self._source.fresh_faces(log)
        faces = faces.with_fields(chainage_columns(faces, self._source.name))
        strips, left_out = stretches.make_strips(faces, roads)
        for row in left_out:
            log.warn(
                tr("{place} lacks a side or a length of chainage, and is not shown.").format(place=faces.label(row))
            )
        if not strips:
            raise QslopeError(
                tr("No face of “{layer}” has a usable chainage and side.").format(layer=self._source.name)
            )
        if len(strips) > 2 * _MOST_ROADS:
            raise QslopeError(tr("Select the faces of at most {count} alignments.").format(count=_MOST_ROADS))
        figure = draw_strip_chart(strips, faces, _span(self.parameterAsString(parameters, "RANGE", context), strips))
        found = stretches.merge_into_stretches(strips, faces.margin_class)
        totals = {code: length for code, length in stretches.metres_by_class(found).items() if length}
        for code, length in totals.items():
            log.info(f"{tr(classes.CLASSES[code].label)}: {format_whole(length)} m")
        results = {}
        if is_wanted(parameters, "SCHEDULE"):
            inputs = self._source.stored_in + (self._roads.stored_in if self._roads else ())
            results["SCHEDULE"] = deliver(
                self, _schedule(found, totals, faces), parameters, context, log, inputs, "SCHEDULE"
            )
        if path:
            results["OUTPUT"] = pictures.write_picture(figure, path)
        return results


def _span(typed: str, strips: Any) -> tuple[float, float] | None:
    if not typed.strip():
        return None
    road, (start, end) = strips[0].road, chainages.read_interval(typed)
    first, last = road.chainages[0, 0], road.chainages[-1, 1]
    near, far, ways = road.intervals(np.array([max(start, first)]), np.array([min(end, last)]))
    if len(strips) > 2 or ways[0] != 1:
        raise QslopeError(tr("“{typed}” is not one stretch of one alignment.").format(typed=typed[:80]))
    return near[0], far[0]


def _schedule(found: list[Any], totals: dict[str, float], faces: FaceTable) -> NewLayer:
    def extreme(pick: Any, name: str, rows: list[int]) -> float | None:
        value = float(pick.reduce(faces[name][rows]))
        return None if np.isnan(value) else value

    rows = []
    for each in found:
        least = (extreme(np.fmin, name, each.faces) for name in ("qs_margin", "qs_beta"))
        names = ", ".join(faces.names[each.faces])
        rows.append([*each[:-1], *least, extreme(np.fmax, "qs_angle", each.faces), names])
    rows += [[tr("Total"), *[None] * 4, length, code, *[None] * 4] for code, length in totals.items()]
    table = [(QgsGeometry(), row) for row in rows]
    return plain_layer(_SCHEDULE, QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem(), table)
