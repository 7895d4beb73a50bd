"""qslope:zonewalls"""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsWkbTypes,
)

from ....core.base.words import tr, tr_noop
from ....core.fields.face_table import FaceTable
from ....core.method.calculation import calculate
from ....core.pit.berms import WIDEST_BERM_M
from ....core.report import notices
from ....forms.zones import style_stacks, style_zones
from ... import libraries
from ...layers.tool_output import new_faces, summary_layer
from ...terrain import shapes
from ..common import pictures, terrain_inputs
from ..common.base import Algorithm, Log, Parameters, number_parameter
from ..common.delivery import deliver, is_wanted
from ..common.source import FaceSource


class ZoneWalls(Algorithm):
    ID = "zonewalls"
    TITLE = tr_noop("Zone the walls")
    HELP = tr_noop(
        "Merges neighbouring faces of one domain, sector and class into zones for a plan. It also cuts sections from "
        "bench to bench, and assesses each such stack at its full height and inter-ramp angle by its worst bench. "
        "Stacks need faces with an angle, a height and a dip direction."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVectorPolygon, QgsProcessing.SourceType.TypeVectorLine]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("Measured and rated."))
        self.add(
            number_parameter("SECTOR", tr("Width of a sector (°)"), 45, 5, 360),
            tr("Of dip direction, with one centred on north. With 360, direction does not part zones."),
        )
        self.add(
            number_parameter("MAX_BERM", tr("Widest berm (m)"), WIDEST_BERM_M, 1, 500),
            tr("A ramp or a wider berm ends a stack."),
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Wall zones")), tr("A summary as of this run."))
        self.add(
            QgsProcessingParameterFeatureSink("WALLS", tr("Wall stacks"), kinds[1], optional=True),
            tr("Lines from toe to crest, with form and results."),
        )
        pictures.add_picture(self, "CHART", tr("Polar chart"), optional=True)

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source = FaceSource(self, parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.require_shapely()
        from ....core.pit import stacks, zones
        from ....core.pit.benches import Benches

        source, chart = self._source, pictures.picture_path(self, "CHART", parameters, context)
        terrain_inputs.refuse_points(source)
        faces, ground = source.fresh_faces(log), source.frame().ground()
        sector, berm = (self.parameterAsDouble(parameters, name, context) for name in ("SECTOR", "MAX_BERM"))
        benches = Benches(shapes.to_plan(faces.geometries, ground), faces, berm)
        outlines, columns = zones.find_zones(benches, faces, sector, lambda share: log.progress(share / 2))
        log.info(tr("Zones: {count}.").format(count=len(outlines)))
        if unplaced := len(faces) - int(columns["face_count"].sum()):
            log.warn(tr("Faces without a geometry, which are in no zone: {count}.").format(count=unplaced))
        wkb = shapes.as_wkb(shapes.to_map(outlines, ground))
        layers = {"OUTPUT": summary_layer(wkb, columns, source.crs, style_zones)}
        if is_wanted(parameters, "WALLS"):
            found = stacks.find_stacks(benches, lambda share: log.progress((1 + share) / 2))
            lines, columns = stacks.describe_stacks(found, benches, faces, ground)
            log.info(tr("Stacks: {count}.").format(count=len(lines)))
            for warning in notices.stack_warnings(FaceTable.from_fields({**columns, **calculate(columns, len(lines))})):
                log.warn(warning)
            if unusable := np.count_nonzero(~benches.usable):
                words = tr("Faces that lack a height or a dip direction, and so end a stack: {count}.")
                log.warn(words.format(count=unusable))
            wkb = shapes.as_wkb(shapes.to_map(lines, ground))
            layers["WALLS"] = new_faces(wkb, columns, source.crs, log.feedback, QgsWkbTypes.Type.LineString)
            layers["WALLS"].style = style_stacks
        results = {
            name: deliver(self, new, parameters, context, log, source.stored_in, name) for name, new in layers.items()
        }
        if chart:
            from ....core.pit.polar_chart import draw_polar_chart

            results["CHART"] = pictures.write_picture(draw_polar_chart(faces), chart)
        return results
