"""Faces for a tool that sums them up along a road, where benches that each stand may fail as a wall."""

from __future__ import annotations

from qgis.core import QgsWkbTypes

from ....core.fields.face_table import FaceTable
from ....core.pit.berms import WIDEST_BERM_M
from ....core.report import notices
from ...terrain import shapes
from .log import Log
from .source import FaceSource


def faces_judged_as_walls(source: FaceSource, log: Log) -> FaceTable:
    """Return fresh faces, with the benches of a stack that is too steep as doubtful, and warn of the stacks.

    It needs shapely.
    """
    from ....core.pit.benches import Benches
    from ....core.pit.stacks import assess_stacks, doubt_benches_of_steep_walls

    faces = source.fresh_faces(log)
    kinds = QgsWkbTypes.GeometryType
    if QgsWkbTypes.geometryType(source.shape) not in (kinds.LineGeometry, kinds.PolygonGeometry):
        return faces
    if not faces.may_have_stacks:
        return faces
    ground = source.frame().ground()
    benches = Benches(shapes.to_plan(faces.geometries, ground), faces, WIDEST_BERM_M)
    benches.warn_of_unstackable(log.warn)
    stacks = assess_stacks(benches, faces, ground, log.progress)
    for warning in notices.stack_warnings(stacks.assessed):
        log.warn(warning)
    return doubt_benches_of_steep_walls(faces, stacks.face_flags)
