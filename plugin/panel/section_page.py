"""The selected face's governing section, with its trace on the map."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSlot
from qgis.PyQt.QtGui import QColor

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.report.face_section import describe_face_section, read_current_section
from .chart_view import ChartView

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Unlike any class of faces, and edged in white to show on a dark hillshade
_TRACE_COLOUR = "#111111"
_TRACE_WIDTH_PX = 2
# The room in front of the face, as a share of the section's height
_LABEL_ROOM_SHARE = 0.3
_LETTER_WIDTH_MM = 2.0


class SectionPage(ChartView):
    """Draws one face's section. While the page is in view, `trace` marks on the map where that was cut."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._face: FaceTable | None = None
        self.trace = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.LineGeometry)
        self.trace.setColor(QColor(_TRACE_COLOUR))
        self.trace.setSecondaryStrokeColor(QColor("white"))
        self.trace.setWidth(_TRACE_WIDTH_PX)
        canvas.destinationCrsChanged.connect(self._mark_trace)
        self.show_face(None, None)

    def show_face(self, face: FaceTable | None, layer: QgsVectorLayer | None) -> None:
        """Show the section of a table of one face of `layer`, or ask for one to be selected."""
        self._face = face
        self.show_chart(self._draw_section)
        self._line = _find_trace(face)
        self._crs = layer.crs() if layer else QgsCoordinateReferenceSystem()
        self._mark_trace()

    def remove_trace(self) -> None:
        """Take the trace off the map for good."""
        if not sip.isdeleted(self.trace):
            sip.delete(self.trace)

    def showEvent(self, event: object) -> None:
        super().showEvent(event)
        self._mark_trace()

    def hideEvent(self, _: object) -> None:
        self._mark_trace()

    @pyqtSlot()
    def _mark_trace(self) -> None:
        # When QGIS closes, the map may have gone first.
        if sip.isdeleted(self.trace):
            return
        self.trace.reset(QgsWkbTypes.GeometryType.LineGeometry)
        if self.isVisible() and not self._line.isNull():
            self.trace.setToGeometry(self._line, self._crs)

    def _draw_section(self, size: tuple[float, float]) -> Figure:
        from ...core.display.section_chart import draw_section

        if not self._face:
            raise QslopeError(tr("Select one face."))
        drawing = describe_face_section(self._face, 0)
        notes = [line for note in drawing.notes for line in textwrap.wrap(note, int(size[0] / _LETTER_WIDTH_MM))]
        figure = draw_section(drawing._replace(notes=notes), size)
        # At this size, the face's height would be written over the levels.
        axes = figure.axes[0]
        lowest, highest = axes.get_ylim()
        axes.set_xlim(left=axes.get_xlim()[0] - _LABEL_ROOM_SHARE * (highest - lowest))
        return figure


def _find_trace(face: FaceTable | None) -> QgsGeometry:
    """Return the trace of a face's section in its layer's CRS, or a null geometry if it has none that is current."""
    if not face:
        return QgsGeometry()
    try:
        section = read_current_section(face, 0)
    except QslopeError:
        return QgsGeometry()
    return QgsGeometry.fromPolylineXY([QgsPointXY(x, y) for x, y in section.trace.tolist()])
