"""qslope:zonewalls"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsWkbTypes,
)

from ....core.base.words import tr, tr_noop
from ....core.fields.face_table import FaceTable
from ....core.pit.sectors import DEFAULT_SECTOR_DEG
from ....core.report import notices
from ....core.terrain.berms import WIDEST_BERM_M
from ....core.terrain.ground import Ground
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
    from ....core.pit.stacks import WallStacks
    from ....core.pit.wall_memo import WallMemo


class ZoneWalls(Algorithm):
    """Sums up the faces of a pit as zones in plan, and assesses its walls as stacks of benches."""

    ID = "zonewalls"
    TITLE = tr_noop("Zone the walls")
    HELP = tr_noop(
        "Merges neighbouring faces of one domain and sector into a few zones for a plan, each shown as its worst face. "
        "It also cuts sections from bench to bench, in a pit or a road cut, and judges each such stack by its worst "
        "run of benches, at that run's height and inter-ramp angle. Stacks need faces with an angle, a height and a "
        "dip direction."
    )

    def initAlgorithm(self, config: object = None) -> None:
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        lines = QgsProcessing.SourceType.TypeVectorLine
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [polygons, lines]), tr("Measured and rated.")
        )
        self.add(
            number_parameter("SECTOR", tr("Width of a sector (°)"), DEFAULT_SECTOR_DEG, 5, 360),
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
        from ....core.pit.stacks import assess_stacks, doubt_benches_of_steep_walls
        from ....core.pit.wall_memo import WallMemo

        source = self._source
        chart_path = pictures.picture_path(self, "CHART", parameters, context)
        terrain_inputs.refuse_points(source)
        faces = source.fresh_faces(log)
        ground = source.frame().ground()
        sector_width = self.parameterAsDouble(parameters, "SECTOR", context)
        widest_berm = self.parameterAsDouble(parameters, "MAX_BERM", context)
        benches = Benches(shapes.to_plan(faces.geometries, ground), faces, widest_berm)

        # A site passes on what its last update found.
        memo = parameters.get("MEMO") or WallMemo()

        # The zones tell of their walls, so the stacks are assessed even if their layer is not wanted.
        stacks = assess_stacks(benches, faces, ground, lambda share: log.progress(share / 2), memo)
        _report_stacks(stacks, benches, log)

        layers = {"OUTPUT": self._make_zone_layer(benches, faces, stacks, sector_width, ground, memo, log)}
        if is_wanted(parameters, "WALLS"):
            layers["WALLS"] = self._make_stack_layer(stacks, ground, log)
        results = {}
        for name, layer in layers.items():
            results[name] = deliver(self, layer, parameters, context, log, source.stored_in, name)
        if chart_path:
            from ....core.pit.polar_chart import draw_polar_chart

            chart = draw_polar_chart(doubt_benches_of_steep_walls(faces, stacks.face_flags), sector_width=sector_width)
            results["CHART"] = pictures.write_picture(chart, chart_path)
        return results

    def _make_zone_layer(
        self,
        benches: Benches,
        faces: FaceTable,
        stacks: WallStacks,
        sector_width: float,
        ground: Ground,
        memo: WallMemo,
        log: Log,
    ) -> NewLayer:
        """Return the layer of zones. This is the second half of the progress bar."""
        from ....core.pit import zones

        outlines, columns = zones.find_zones(
            benches, faces, stacks.face_flags, sector_width, lambda share: log.progress((1 + share) / 2), memo
        )
        log.info(tr("Zones: {count}.").format(count=len(outlines)))
        unzoned_count = len(faces) - int(columns["face_count"].sum())
        if unzoned_count:
            log.warn(tr("Faces without a geometry, which are in no zone: {count}.").format(count=unzoned_count))
        if hidden := [name for name, outline in zip(columns["zone"], outlines) if outline.is_empty]:
            words = tr("Zones that have no outline, as their faces lie under those of worse zones: {names}.")
            log.warn(words.format(names=", ".join(hidden)))
        wkb = shapes.as_wkb(shapes.to_map(outlines, ground))
        return summary_layer(wkb, columns, self._source.crs, style_zones, self._stamping)

    def _make_stack_layer(self, stacks: WallStacks, ground: Ground, log: Log) -> NewLayer:
        """Return the layer of assessed stacks."""
        wkb = shapes.as_wkb(shapes.to_map(stacks.lines, ground))
        columns = stacks.columns
        layer = new_faces(wkb, columns, self._source.crs, log.feedback, self._stamping, QgsWkbTypes.Type.LineString)
        layer.style = style_stacks
        return layer


def _report_stacks(stacks: WallStacks, benches: Benches, log: Log) -> None:
    """Log the number of stacks, what is wrong with them, and the faces that could be in none."""
    log.info(tr("Stacks: {count}.").format(count=len(stacks.lines)))
    for warning in notices.stack_warnings(stacks.assessed):
        log.warn(warning)
    benches.warn_of_unstackable(log.warn)
