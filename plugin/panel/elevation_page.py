"""The Elevation tab: a wall or a cutting seen from the front. A click on a face selects it."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from qgis.core import QgsFeedback, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QByteArray, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPen, QPixmap
from qgis.PyQt.QtSvg import QSvgRenderer
from qgis.PyQt.QtWidgets import QComboBox, QVBoxLayout, QWidget

from ...core.base.array_types import Indices, Numbers
from ...core.base.errors import QslopeError
from ...core.base.words import format_whole, tr
from ...core.display.sketch import MM_PER_POINT, Sketch
from ...core.fields.face_table import FaceTable
from ...core.pack.elevation_layout import choose_elevation_scale
from ...core.pack.elevations import Elevation, elevations_of_roads, elevations_of_walls, find_faces_left_out
from ...core.terrain.ground import Ground
from .. import libraries
from ..gui.common.background import BackgroundRead
from ..gui.common.dialog import wrapping_label
from ..layers.assessed import Assessment
from ..layers.sparse import RowSource
from ..report import lettering
from ..terrain import shapes
from ..terrain.units import layer_frame
from .live import LiveFaces

if TYPE_CHECKING:
    from ...core.pack.elevation_sketch import ElevationSketch

# The outlines of more faces would take too much memory and time.
_MAX_FACES = 20_000
_PIXELS_PER_MM = 4.6


class _ReadWalls(NamedTuple):
    """A layer's faces, and their elevations."""

    faces: FaceTable
    elevations: list[Elevation]


class ElevationView(QWidget):
    """Draws one elevation as large as fits, with an outline around each selected face."""

    picked = pyqtSignal(object, bool)  # rows of the faces, and whether they add to the selection

    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Elevation, FaceTable] | None = None
        self._selected_rows: Indices = np.zeros(0, int)
        self._drawing: ElevationSketch | None = None
        self._picture = QPixmap()
        self.setMinimumSize(300, 260)

    def show_elevation(self, shown: tuple[Elevation, FaceTable] | None, selected_rows: Indices) -> None:
        """Show an elevation of these faces, or nothing."""
        if not (shown and self._shown and shown[0] is self._shown[0]):
            self._drawing = None
        self._shown = shown
        self._selected_rows = selected_rows
        self.update()

    def places_of(self, rows: Indices) -> Numbers:
        """Return the left, top, right and bottom in pixels of those of the faces that are drawn."""
        if self._drawing is None or self._shown is None:
            return np.zeros((0, 4))
        return self._drawing.boxes[np.isin(self._shown[0].rows, rows)] * _PIXELS_PER_MM

    def resizeEvent(self, _: object) -> None:
        self._drawing = None

    def paintEvent(self, _: object) -> None:
        if self._shown and self._drawing is None:
            self._draw(*self._shown)
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("white"))
        if self._shown:
            painter.drawPixmap(0, 0, self._picture)
        # Yellow is a class, so the outline is white with a black edge.
        for pen in (QPen(QColor("black"), 5), QPen(QColor("white"), 2)):
            painter.setPen(pen)
            for left, top, right, bottom in self.places_of(self._selected_rows).tolist():
                painter.drawRect(QRectF(left, top, right - left, bottom - top))
        painter.end()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._drawing:
            point = np.array([event.pos().x(), event.pos().y()]) / _PIXELS_PER_MM
            adding_keys = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
            self.picked.emit(self._drawing.face_at(point), bool(event.modifiers() & adding_keys))

    def _draw(self, elevation: Elevation, faces: FaceTable) -> None:
        from ...core.pack.elevation_sketch import ElevationSketch

        width, height = self.width() / _PIXELS_PER_MM, self.height() / _PIXELS_PER_MM
        scale = choose_elevation_scale([elevation], (width, height - 4), None)
        sketch = Sketch((width, height), lettering.text_width)
        self._drawing = ElevationSketch(elevation, faces, scale, np.zeros(2))
        self._drawing.draw(sketch)
        sketch.text(1, scale.size_of(elevation)[1] + 1.5, scale.describe_exaggeration())

        self._picture = QPixmap(self.size() * self.devicePixelRatioF())
        self._picture.setDevicePixelRatio(self.devicePixelRatioF())
        self._picture.fill(QColor("white"))
        painter = QPainter(self._picture)
        QSvgRenderer(QByteArray(sketch.as_svg())).render(painter, QRectF(self.rect()))
        for left, middle, text_width, text, style in sketch.texts:
            font = lettering.make_font(style.size, bold=style.bold)
            font.setPixelSize(int(style.size * MM_PER_POINT * _PIXELS_PER_MM))
            painter.setFont(font)
            painter.setPen(QColor(style.colour))
            place = QRectF(left * _PIXELS_PER_MM, middle * _PIXELS_PER_MM, text_width * _PIXELS_PER_MM, 0)
            painter.drawText(place, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)
        painter.end()


class ElevationPage(QWidget):
    """A choice of walls, and the chosen one below it. It reads the faces' outlines only while it is in view."""

    def __init__(self) -> None:
        super().__init__()
        self.choice = QComboBox()
        self.view = ElevationView()
        self.message = wrapping_label("")
        self._layer: QgsVectorLayer | None = None
        # The panel's faces. They are another table after each edit.
        self._live_faces: FaceTable | None = None
        self._walls: _ReadWalls | None = None
        self._needs_reading = False
        self._task: BackgroundRead | None = None
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.choice.activated.connect(lambda _: self._show_chosen())
        self.view.picked.connect(self._select_rows)
        layout = QVBoxLayout(self)
        layout.addWidget(self.choice)
        layout.addWidget(self.view, 1)
        layout.addWidget(self.message)

    def show_faces(self, live: LiveFaces | None) -> None:
        """Follow a change of the faces, or of which are selected."""
        self._layer = live.layer if live else None
        faces = live.faces if live else None
        if faces is not self._live_faces:
            self._live_faces = faces
            self._walls = None
            self._needs_reading = faces is not None
            self.message.clear()
            if self._task:
                self._task.drop()
                self._task = None
        self._read_if_needed()
        self._follow_selection()

    def showEvent(self, _: object) -> None:
        self._read_if_needed()

    def _read_if_needed(self) -> None:
        if not (self._needs_reading and self.isVisible() and self._layer and self._live_faces is not None):
            return
        self._needs_reading = False
        try:
            libraries.require_shapely()
            if len(self._live_faces) > _MAX_FACES:
                words = tr("An elevation is drawn of up to {count} faces. Filter the layer.")
                raise QslopeError(words.format(count=format_whole(_MAX_FACES)))
            read = partial(_read_walls, layer_frame(self._layer).ground())
        except QslopeError as error:
            self.message.setText(str(error))
            return
        self.message.setText(tr("Reading “{layer}”…").format(layer=self._layer.name()))
        self._task = BackgroundRead(self._layer, read, self._take_walls)

    def _take_walls(self, result: _ReadWalls | QslopeError) -> None:
        # The panel may have been removed meanwhile.
        if sip.isdeleted(self):
            return
        self._task = None
        chosen = self.choice.currentIndex()
        self.choice.clear()
        if isinstance(result, QslopeError):
            self.message.setText(str(result))
            return
        self._walls = result
        self.choice.addItems([elevation.full_title for elevation in result.elevations])
        self.choice.setCurrentIndex(chosen if 0 <= chosen < self.choice.count() else 0)
        sentences = [tr("Click a face to select it.")]
        if count := len(find_faces_left_out(result.elevations, len(result.faces))):
            sentences.append(
                tr("Faces that have no place along a wall, and are not drawn: {count}.").format(count=count)
            )
        self.message.setText(" ".join(sentences))
        self._follow_selection()

    def _selected_rows(self) -> Indices:
        if self._walls is None or self._layer is None:
            return np.zeros(0, int)
        return np.flatnonzero(np.isin(self._walls.faces.ids, self._layer.selectedFeatureIds()))

    def _follow_selection(self) -> None:
        """Choose an elevation that has a selected face, unless the chosen one does."""
        rows = self._selected_rows()
        if self._walls and len(rows):
            with_selected = [
                place for place, each in enumerate(self._walls.elevations) if np.isin(each.rows, rows).any()
            ]
            if with_selected and self.choice.currentIndex() not in with_selected:
                self.choice.setCurrentIndex(with_selected[0])
        self._show_chosen()

    def _show_chosen(self) -> None:
        walls = self._walls
        self.choice.setVisible(walls is not None and len(walls.elevations) > 1)
        shown = (walls.elevations[self.choice.currentIndex()], walls.faces) if walls else None
        self.view.show_elevation(shown, self._selected_rows())

    def _select_rows(self, rows: Indices, add_to_selection: bool) -> None:
        if self._walls and self._layer:
            earlier_ids = self._layer.selectedFeatureIds() if add_to_selection else []
            self._layer.selectByIds([*earlier_ids, *self._walls.faces.ids[rows].tolist()])


def _read_walls(ground: Ground, rows: RowSource, feedback: QgsFeedback) -> _ReadWalls:
    """Return the faces with their elevations: by chainage if they have that, and otherwise by their outlines."""
    from ...core.corridor.stretches import make_strips
    from ..corridor.faces import require_chainage_columns

    faces = Assessment(rows.fields).table(rows.batches(feedback), lambda _: None)
    elevations = []
    # Chainages may be missing, or span a station equation.
    with suppress(QslopeError):
        strips, _ = make_strips(faces.with_fields(require_chainage_columns(faces, "")))
        elevations = elevations_of_roads(faces, strips)
    elevations = elevations or elevations_of_walls(faces, shapes.to_plan(faces.geometries, ground))
    if not any(elevation.has_levels.any() for elevation in elevations):
        raise QslopeError(tr("An elevation needs faces with levels. Measure them on a survey."))
    return _ReadWalls(faces.with_only(lambda _: True), elevations)
