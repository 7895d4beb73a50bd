"""qslope:zonewalls"""

from __future__ import annotations

from typing import TYPE_CHECKING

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
from ....core.pit.berms import WIDEST_BERM_M
from ....core.report import notices
from ....core.terrain.ground import Ground
from ....core.verdict.judging import judge_faces
from ....forms.zones import style_stacks, style_zones
from ... import libraries
from ...layers.output import NewLayer
from ...layers.tool_output import new_faces, summary_layer
from ...terrain import shapes
from ..common import pictures, terrain_inputs
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.delivery import deliver, is_wanted
from ..common.log import Log
from ..common.source import FaceSource

if TYPE_CHECKING:
    from ....core.pit.benches import Benches


class ZoneWalls(Algorithm):
    """Sums up the faces of a pit as zones in plan, and assesses its walls as stacks of benches."""

    ID = "zonewalls"
    TITLE = tr_noop("Zone the walls")
    HELP = tr_noop(
        "Merges neighbouring faces of one domain, sector and class into zones for a plan. It also cuts sections from "
        "bench to bench, and assesses each such stack at its full height and inter-ramp angle by its worst bench. "
        "Stacks need faces with an angle, a height and a dip direction."
    )

    def initAlgorithm(self, config: object = None) -> None:
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        lines = QgsProcessing.SourceType.TypeVectorLine
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [polygons, lines]), tr("Measured and rated.")
        )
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
            QgsProcessingParameterFeatureSink("WALLS", tr("Wall stacks"), lines, optional=True),
            tr("Lines from toe to crest, with form and results."),
        )
        pictures.add_picture(self, "CHART", tr("Polar chart"), optional=True)

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Open the faces."""
        self._source = FaceSource(self, parameters, context)
        self._stamping = self.take_stamping("walls", ["INPUT"], parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write the zones, and if asked, the stacks and the polar chart."""
        libraries.require_shapely()
        from ....core.pit.benches import Benches

        source = self._source
        chart_path = pictures.picture_path(self, "CHART", parameters, context)
        terrain_inputs.refuse_points(source)
        faces = source.fresh_faces(log)
        ground = source.frame().ground()
        sector_width = self.parameterAsDouble(parameters, "SECTOR", context)
        widest_berm = self.parameterAsDouble(parameters, "MAX_BERM", context)
        benches = Benches(shapes.to_plan(faces.geometries, ground), faces, widest_berm)

        layers = {"OUTPUT": self._make_zone_layer(benches, faces, sector_width, ground, log)}
        if is_wanted(parameters, "WALLS"):
            layers["WALLS"] = self._make_stack_layer(benches, faces, ground, log)
        results = {}
        for name, layer in layers.items():
            results[name] = deliver(self, layer, parameters, context, log, source.stored_in, name)
        if chart_path:
            from ....core.pit.polar_chart import draw_polar_chart

            results["CHART"] = pictures.write_picture(draw_polar_chart(faces), chart_path)
        return results

    def _make_zone_layer(
        self, benches: Benches, faces: FaceTable, sector_width: float, ground: Ground, log: Log
    ) -> NewLayer:
        """Return the layer of zones. This is the first half of the progress bar."""
        from ....core.pit import zones

        outlines, columns = zones.find_zones(benches, faces, sector_width, lambda share: log.progress(share / 2))
        log.info(tr("Zones: {count}.").format(count=len(outlines)))
        unzoned_count = len(faces) - int(columns["face_count"].sum())
        if unzoned_count:
            log.warn(tr("Faces without a geometry, which are in no zone: {count}.").format(count=unzoned_count))
        wkb = shapes.as_wkb(shapes.to_map(outlines, ground))
        return summary_layer(wkb, columns, self._source.crs, style_zones, self._stamping)

    def _make_stack_layer(self, benches: Benches, faces: FaceTable, ground: Ground, log: Log) -> NewLayer:
        """Return the layer of assessed stacks. This is the second half of the progress bar."""
        from ....core.pit import stacks

        wall_stacks = stacks.find_stacks(benches, lambda share: log.progress((1 + share) / 2))
        lines, columns = stacks.describe_stacks(wall_stacks, benches, faces, ground)
        log.info(tr("Stacks: {count}.").format(count=len(lines)))
        assessed_stacks = FaceTable.from_fields({**columns, **judge_faces(columns, columns, len(lines))})
        for warning in notices.stack_warnings(assessed_stacks):
            log.warn(warning)
        unstackable_count = np.count_nonzero(~benches.can_be_stacked)
        if unstackable_count:
            words = tr("Faces that lack a height or a dip direction, and so end a stack: {count}.")
            log.warn(words.format(count=unstackable_count))
        wkb = shapes.as_wkb(shapes.to_map(lines, ground))
        layer = new_faces(wkb, columns, self._source.crs, log.feedback, self._stamping, QgsWkbTypes.Type.LineString)
        layer.style = style_stacks
        return layer
