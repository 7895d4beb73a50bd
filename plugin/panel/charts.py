"""The panel's charts: Q-slope always, and the strip chart and the stereonet where they apply."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsFeatureRequest, QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QVBoxLayout, QWidget

from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.joints import kinematics
from ...forms.alignment import RUNS
from ...forms.fields import has_all
from .. import libraries
from ..layers.joints import joints_of_faces, read_planes
from ..layers.sparse import RowSource
from ..terrain.units import layer_frame
from .chart_view import ChartView
from .live import LiveFaces

_MOST_STRIPPED = 400  # faces in a strip chart


class Charts(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.choice, self.view = QComboBox(), ChartView()
        self._live: LiveFaces | None = None
        self._selected = np.zeros(0, int)
        self.choice.currentIndexChanged.connect(self._show)
        layout = QVBoxLayout(self)
        layout.addWidget(self.choice)
        layout.addWidget(self.view, 1)

    def show_faces(self, live: LiveFaces | None) -> None:
        self._live = live
        faces = live.faces if live else None
        if faces is not None:
            choices = {"qslope": tr("Q-slope chart")}
            choices.update({"strip": tr("Strip chart")} if "ch_from" in faces else {})
            for layer in _layers_with("dip", "dip_dir"):
                choices[layer.id()] = tr("Stereonet of “{layer}”").format(layer=layer.name())
            current = self.choice.currentData()
            self.choice.blockSignals(True)
            self.choice.clear()
            for key, title in choices.items():
                self.choice.addItem(title, key)
            self.choice.setCurrentIndex(max(self.choice.findData(current), 0))
            self.choice.blockSignals(False)
        self._show()

    def show_selection(self, rows: Any) -> None:
        self._selected = rows
        self.view.mark(rows)
        if self.choice.currentData() != "qslope":
            self._show()

    def _show(self) -> None:
        live, key = self._live, self.choice.currentData()
        if live is None or live.faces is None:
            self.view.show_chart(None)
        elif key == "qslope":
            points = np.column_stack([live.faces.q, live.faces.angle])
            self.view.show_chart(partial(_qslope, live.faces, live.calibration and live.calibration.fitted), points)
        elif key == "strip":
            self.view.show_chart(lambda size: _strip(live, self._selected, size))
        else:
            self.view.show_chart(lambda size: _stereonet(live, self._selected, key, size))


def _layers_with(*names: str) -> list[QgsVectorLayer]:
    layers = (each for each in QgsProject.instance().mapLayers().values() if isinstance(each, QgsVectorLayer))
    return [each for each in layers if each.isValid() and has_all(each.fields(), names)]


def _qslope(faces: FaceTable, fitted: Any, size: tuple[float, float]) -> Any:
    from ...core.report.chart import draw_qslope_chart

    return draw_qslope_chart(faces, size, fitted)


def _strip(live: LiveFaces, selected: Any, size: tuple[float, float]) -> Any:
    """Of the road of the first selected face, and around that face if the road is long."""
    libraries.require_shapely()
    from ...core.corridor.stretches import make_strips
    from ...core.corridor.strip_chart import draw_strip_chart
    from ...core.display import charts
    from ..corridor.alignments import read_network
    from ..corridor.faces import chainage_columns

    if live.faces is None:
        raise QslopeError(tr("No face has a usable chainage and side."))
    faces = live.faces.with_fields(chainage_columns(live.faces, live.layer.name()))
    starts, roads = faces["ch_from"], faces["align"]
    placed = np.flatnonzero(np.isfinite(starts))
    if not len(placed):
        raise QslopeError(tr("No face has a usable chainage and side."))
    middle = [*np.intersect1d(selected, placed), placed[0]][0]
    on_road = placed[roads[placed] == roads[middle]]
    rows = on_road[np.argsort(abs(starts[on_road] - starts[middle]), kind="stable")[:_MOST_STRIPPED]]
    near = faces.take(rows)
    strips: list[Any] = []
    for layer in _layers_with("name", "ch_unit", RUNS):
        if not strips and roads[middle] in layer.uniqueValues(layer.fields().lookupField("name")):
            network = read_network(layer.getFeatures(), layer.fields(), layer.crs(), "", "", Listener())
            strips = make_strips(near, network.alignments)[0]
    strips = strips or make_strips(near)[0]
    if not strips:
        raise QslopeError(tr("No face has a usable chainage and side."))
    figure = draw_strip_chart(strips[:2], near, size=size, with_classes=False)
    if len(rows) < len(faces):
        words = tr("{shown} of {count} faces. Select one to see those near it.")
        charts.add_title(figure, words.format(shown=len(rows), count=len(faces)), charts.SIZE)
    return figure


def _stereonet(live: LiveFaces, selected: Any, joints_id: str, size: tuple[float, float]) -> Any:
    libraries.require_shapely()
    from ...core.joints.stereonet import draw_stereonet

    joints = QgsProject.instance().mapLayer(joints_id)
    if len(selected) != 1 or joints is None or live.faces is None:
        raise QslopeError(tr("Select one face."))
    face = live.read_face(int(live.faces.ids[selected[0]]))
    tested = next(iter(face.field_or_empty("k_friction")), None)
    slopes = kinematics.slopes_of_faces(face, tested if isinstance(tested, float) else None, kinematics.LATERAL)
    if not slopes or not np.isfinite(slopes[0]).all():
        raise QslopeError(tr("A stereonet needs the face's angle, dip direction, Jr and Ja."))
    planes = read_planes(RowSource.of(joints).get(QgsFeatureRequest()), joints.fields(), joints.name(), lambda _: None)
    transforms = QgsProject.instance().transformContext()
    rows = joints_of_faces(
        face, planes, (layer_frame(live.layer), layer_frame(joints)), kinematics.REACH, transforms, lambda _: None
    )(0)
    if not len(rows):
        raise QslopeError(tr("No joint of that layer is in this face's domain, or within 100 m of it."))
    return draw_stereonet(face.names[0], slopes[0], planes.dip[rows], planes.dip_dir[rows], size)
