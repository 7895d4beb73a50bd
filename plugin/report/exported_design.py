"""The design table for a spreadsheet, worked out as in a pack but without its maps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from qgis.core import QgsWkbTypes

from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.pack.assessment import PackAssessment, Walls
from ...core.pack.berms import CatchCriterion
from ...core.pack.design import list_design_rows
from ...core.pack.design_table import design_sheet
from ...core.pit.sectors import DEFAULT_SECTOR_DEG
from ...core.report.staleness import without_stale_results
from ...core.terrain.berms import WIDEST_BERM_M
from .. import libraries
from ..layers import review
from ..terrain import shapes
from ..terrain.units import LayerFrame

if TYPE_CHECKING:
    from ...core.corridor.alignment import Alignment


def make_design_sheet(
    faces: FaceTable,
    frame: LayerFrame,
    shape: QgsWkbTypes.Type,
    roads: Sequence[Alignment],
    settings: Mapping[str, Any],
    listener: Listener,
) -> list[list[str | float]]:
    """Return the rows of the sheet.

    roads: the alignments of the faces' site, if it has any.
    settings: under the names of a site's. One that is missing has its default.
    """
    faces = without_stale_results(review.for_review(faces, review.FaceSizer(frame, shape)))
    assessment = PackAssessment(faces)
    try:
        walls = _find_walls(faces, frame, shape, settings.get("MAX_BERM") or WIDEST_BERM_M, listener)
        assessment = PackAssessment(faces, walls)
        assessment = _along_roads(assessment, roads)
    except QslopeError as error:
        listener.warn(tr("The design table lacks its berms or its stretches. {cause}").format(cause=error))
    usual = CatchCriterion()
    catch = CatchCriterion(settings.get("CATCH_FACTOR", usual.factor), settings.get("CATCH_BASE", usual.base_m))
    return design_sheet(list_design_rows(assessment, settings.get("SECTOR", DEFAULT_SECTOR_DEG), catch), catch)


def _find_walls(
    faces: FaceTable, frame: LayerFrame, shape: QgsWkbTypes.Type, widest_berm_m: float, listener: Listener
) -> Walls | None:
    kinds = QgsWkbTypes.GeometryType
    if QgsWkbTypes.geometryType(shape) not in (kinds.LineGeometry, kinds.PolygonGeometry) or not faces.may_have_stacks:
        return None
    libraries.require_shapely()
    from ...core.pit.benches import Benches
    from ...core.pit.stacks import assess_stacks

    ground = frame.ground()
    benches = Benches(shapes.to_plan(faces.geometries, ground), faces, widest_berm_m)
    return Walls(ground, benches, assess_stacks(benches, faces, ground, listener.progress))


def _along_roads(assessment: PackAssessment, roads: Sequence[Alignment]) -> PackAssessment:
    """Return the assessment with strips, if the faces have chainages."""
    from ..corridor.faces import stated_chainages

    chainages = stated_chainages(assessment.faces)
    if not chainages:
        return assessment
    libraries.require_shapely()
    from .assessing import place_on_strips

    return place_on_strips(assessment.faces.with_fields(chainages), assessment.walls, roads, Listener())
