"""Faces for a tool that sums them up along a road, where benches that each stand may fail as a wall."""

from __future__ import annotations

from qgis.core import QgsWkbTypes

from ...core.base.listener import Listener
from ...core.fields.face_table import FaceTable
from ...core.report import notices
from ...core.terrain.berms import WIDEST_BERM_M
from ..terrain import shapes
from ..terrain.units import LayerFrame


def judge_as_walls(
    faces: FaceTable,
    shape: QgsWkbTypes.Type,
    frame: LayerFrame,
    listener: Listener,
    widest_berm_m: float = WIDEST_BERM_M,
) -> FaceTable:
    """Return the faces with the benches of a stack that is too steep as doubtful, and warn of the stacks.

    It needs shapely.
    """
    from ...core.pit.benches import Benches
    from ...core.pit.stacks import assess_stacks, doubt_benches_of_steep_walls

    kinds = QgsWkbTypes.GeometryType
    if QgsWkbTypes.geometryType(shape) not in (kinds.LineGeometry, kinds.PolygonGeometry):
        return faces
    if not faces.may_have_stacks:
        return faces
    ground = frame.ground()
    benches = Benches(shapes.to_plan(faces.geometries, ground), faces, widest_berm_m)
    benches.warn_of_unstackable(listener.warn)
    stacks = assess_stacks(benches, faces, ground, listener.progress)
    for warning in notices.stack_warnings(stacks.assessed):
        listener.warn(warning)
    return doubt_benches_of_steep_walls(faces, stacks.face_flags)
