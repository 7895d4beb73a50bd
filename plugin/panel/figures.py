"""The figures of the panel's charts. Sizes are a width and a height in millimetres.

Where there is nothing to draw, a QslopeError says why. matplotlib and shapely are imported only when they are needed.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsFeatureRequest, QgsProject, QgsVectorLayer

from ...core.base.array_types import Indices
from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.joints import kinematics
from ...core.verdict.findings import explain_code
from ...core.verdict.stamps import SUBJECTS
from ...forms.alignment import RUNS_FIELD
from ...forms.fields import has_all
from .. import libraries
from ..layers.joints import joints_of_faces, read_planes
from ..layers.sparse import RowSource
from ..terrain.units import layer_frame
from .live import LiveFaces

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...core.corridor.stretches import Strip
    from ...core.opinions.site_line import SiteLine

_MAX_FACES_IN_STRIP_CHART = 400


def layers_with_fields(*names: str) -> list[QgsVectorLayer]:
    """Return the project's vector layers that have all these fields."""
    layers = []
    for layer in QgsProject.instance().mapLayers().values():
        if isinstance(layer, QgsVectorLayer) and layer.isValid() and has_all(layer.fields(), names):
            layers.append(layer)
    return layers


def qslope_figure(faces: FaceTable, site_line: SiteLine | None, size: tuple[float, float]) -> Figure:
    """Return the chart of angle against Q-slope, with any line that was fitted to the site."""
    from ...core.report.chart import draw_qslope_chart

    return draw_qslope_chart(faces, size, site_line)


def strip_figure(live: LiveFaces, selected_rows: Indices, size: tuple[float, float]) -> Figure:
    """Return the strip chart of the road of the first selected face, and around that face if the road is long."""
    libraries.require_shapely()
    from ...core.corridor.strip_chart import draw_strip_chart
    from ...core.display import charts
    from ..corridor.faces import require_chainage_columns

    if live.faces is None:
        raise _no_chainage_error()
    faces = live.faces.with_fields(require_chainage_columns(live.faces, live.layer.name()))
    chainages = faces["ch_from"]
    road_names = faces["align"]
    placed_rows = np.flatnonzero(np.isfinite(chainages))
    middle_row = _choose_middle_row(faces, placed_rows, selected_rows)
    # Faces with stale chainages stay among these, for the chart to say how many it leaves out.
    rows_on_road = placed_rows[road_names[placed_rows] == road_names[middle_row]]
    nearest_first = np.argsort(abs(chainages[rows_on_road] - chainages[middle_row]), kind="stable")
    shown = faces.take(rows_on_road[nearest_first[:_MAX_FACES_IN_STRIP_CHART]])

    strips = _make_road_strips(shown, road_names[middle_row])
    if not strips:
        raise _no_chainage_error()
    left_and_right = strips[:2]
    figure = draw_strip_chart(left_and_right, shown, size=size, with_classes=False)
    if len(shown) < len(faces):
        words = tr("{shown} of {count} faces. Select one to see those near it.")
        charts.add_title(figure, words.format(shown=len(shown), count=len(faces)), charts.FONT_SIZE_PT)
    return figure


def stereonet_figure(live: LiveFaces, selected_rows: Indices, joint_layer_id: str, size: tuple[float, float]) -> Figure:
    """Return the stereonet of the one selected face, with the joints that count for it."""
    libraries.require_shapely()
    from ...core.joints.stereonet import draw_stereonet

    joint_layer = QgsProject.instance().mapLayer(joint_layer_id)
    if len(selected_rows) != 1 or joint_layer is None or live.faces is None:
        raise QslopeError(tr("Select one face."))
    face = live.read_face(int(live.faces.ids[selected_rows[0]]))
    if face.is_stale("measuring").any() and np.isnan([face["angle"], face["dip_dir"]]).any():
        raise QslopeError(explain_code(SUBJECTS["measuring"].stale_flag))
    slopes = kinematics.slopes_of_faces(face, _tested_friction(face), kinematics.DEFAULT_LATERAL_LIMIT_DEG)
    if not slopes or not np.isfinite(slopes[0]).all():
        raise QslopeError(tr("A stereonet needs the face's angle, dip direction, Jr and Ja."))

    joint_features = RowSource.from_layer(joint_layer).get_features(QgsFeatureRequest())
    planes = read_planes(joint_features, joint_layer.fields(), joint_layer.name(), lambda _: None)
    frames = (layer_frame(live.layer), layer_frame(joint_layer))
    transforms = QgsProject.instance().transformContext()
    joints_of_row = joints_of_faces(face, planes, frames, kinematics.DEFAULT_JOINT_REACH_M, transforms, lambda _: None)
    joints = joints_of_row(0)
    if not len(joints):
        raise QslopeError(tr("No joint of that layer is in this face's domain, or within 100 m of it."))
    return draw_stereonet(face.names[0], slopes[0], planes.dip[joints], planes.dip_dir[joints], size)


def _choose_middle_row(faces: FaceTable, placed_rows: Indices, selected_rows: Indices) -> int:
    """Return the first selected face whose chainages are current, or else the first of all the `placed_rows`."""
    if not len(placed_rows):
        raise _no_chainage_error()
    current_rows = placed_rows[~faces.is_stale("chainage")[placed_rows]]
    if not len(current_rows):
        raise QslopeError(explain_code(SUBJECTS["chainage"].stale_flag))
    current_and_selected = np.intersect1d(selected_rows, current_rows)
    return int(current_and_selected[0] if len(current_and_selected) else current_rows[0])


def _no_chainage_error() -> QslopeError:
    return QslopeError(tr("No face has a usable chainage and side."))


def _make_road_strips(faces: FaceTable, road_name: str | None) -> list[Strip]:
    """Return the strips along the project's alignment of that name, or else by the faces' chainages alone."""
    from ...core.corridor.stretches import make_strips
    from ..corridor.alignments import read_network

    for layer in layers_with_fields("name", "ch_unit", RUNS_FIELD):
        if road_name in layer.uniqueValues(layer.fields().lookupField("name")):
            network = read_network(layer.getFeatures(), layer.fields(), layer.crs(), "", "", Listener())
            strips, _ = make_strips(faces, network.alignments)
            if strips:
                return strips
    strips, _ = make_strips(faces)
    return strips


def _tested_friction(face: FaceTable) -> float | None:
    """Return the friction angle in degrees that the face's kinematic tests used, if it has current ones."""
    if face.is_stale("joints").any():
        return None
    friction = next(iter(face.field_or_empty("k_friction")), None)
    return friction if isinstance(friction, float) else None
