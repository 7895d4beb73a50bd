"""A layer's faces with fresh results, kept in step with its edits."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np
from qgis.core import QgsFeature, QgsFeatureRequest, QgsFeedback, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot

from ...core.base.errors import QslopeError
from ...core.fields import schema
from ...core.fields.face_table import FaceTable
from ...core.opinions.calibration import Calibration
from ...core.report.totals import AREA_FIELD
from ...core.sheets import chainages
from ...forms import fields
from ..gui.common.background import BackgroundRead
from ..layers import review
from ..layers.assessed import Assessment
from ..layers.batches import Batch
from ..layers.logbook import read_faces
from ..layers.source_records import source_layers
from ..layers.sparse import RowSource
from ..terrain.units import layer_frame

# What the overview and the charts need, beside the chainages. All the fields of a large layer would not fit in memory.
_PANEL_FIELDS = {
    "observed",
    "height",
    "m_height",
    "ch_flags",
    "pof",
    "fos",
    "line_slope",
    "line_base",
    AREA_FIELD,
    *schema.RESULTS,
}
# The faces catch up once the layer has not changed for this long.
_CATCH_UP_DELAY_MS = 250
# So many edited faces are read again at once. With more, the whole layer is read in the background.
_MAX_FACES_READ_AT_ONCE = 1000


class LiveFaces(QObject):
    """Holds a layer's faces, and emits `changed` when they have caught up with it.

    The layer is read in the background. After a few edits, only the edited faces are read again.
    """

    changed = pyqtSignal()

    def __init__(self, layer: QgsVectorLayer, parent: QObject) -> None:
        super().__init__(parent)
        self.layer = layer
        # None until the layer has been read, and if it could not be
        self.faces: FaceTable | None = None
        self.error_message = ""
        # The title of the faces' lengths, if they are lines
        self.size_title = ""
        # None unless some face has an observed outcome
        self.calibration: Calibration | None = None
        self._edited_ids: set[int] = set()
        self._needs_whole_read = True
        self._task: BackgroundRead | None = None
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._catch_up)
        for signal in (layer.attributeValueChanged, layer.geometryChanged, layer.featureAdded, layer.featureDeleted):
            signal.connect(self._note_edited_face)
        for signal in (
            layer.afterCommitChanges,
            layer.afterRollBack,
            layer.subsetStringChanged,
            layer.updatedFields,
            layer.dataChanged,
            layer.crsChanged,
            layer.styleChanged,
        ):
            signal.connect(self._note_changed_layer)
        for source in source_layers(layer, QgsProject.instance()):
            source.dataSourceChanged.connect(self._note_changed_layer)
            source.dataChanged.connect(self._note_changed_layer)
            if isinstance(source, QgsVectorLayer):
                source.layerModified.connect(self._note_changed_layer)
                source.afterRollBack.connect(self._note_changed_layer)
        self._timer.start(0)

    @property
    def is_busy(self) -> bool:
        """Whether the layer is being read, or is about to be."""
        return bool(self._task or self._timer.isActive())

    def stop_reading(self) -> None:
        """Drop the read that is under way, and any that is about to start."""
        self._timer.stop()
        if self._task:
            self._task.drop()
            self._task = None

    def read_face(self, feature_id: int) -> FaceTable:
        """Return every field of one face, as it is now. The table is empty if the face is gone."""
        return read_faces(self.layer, [feature_id])

    @pyqtSlot("qint64")
    def _note_edited_face(self, feature_id: int) -> None:
        self._edited_ids.add(feature_id)
        self._timer.start(_CATCH_UP_DELAY_MS)

    @pyqtSlot()
    def _note_changed_layer(self) -> None:
        self._needs_whole_read = True
        self._timer.start(_CATCH_UP_DELAY_MS)

    def _catch_up(self) -> None:
        edited_ids = list(self._edited_ids)
        self._edited_ids = set()
        try:
            # It refuses a layer that a newer version of the plugin made.
            fields.schema_version(self.layer)
            sizer = review.FaceSizer(layer_frame(self.layer), self.layer.wkbType())
            if self._needs_whole_read or self.faces is None or len(edited_ids) > _MAX_FACES_READ_AT_ONCE:
                self._start_whole_read(sizer)
            else:
                unedited = self.faces.take(~np.isin(self.faces.ids, edited_ids))
                self.faces = FaceTable.concatenate([unedited, self._read_edited_faces(edited_ids, sizer)])
        except QslopeError as error:
            self.faces = None
            self.error_message = str(error)
        self._announce_change()

    def _read_edited_faces(self, feature_ids: list[int], sizer: review.FaceSizer) -> FaceTable:
        all_rows = RowSource.from_layer(self.layer)

        def get_edited(request: QgsFeatureRequest) -> Iterator[QgsFeature]:
            return all_rows.get_features(request.setFilterFids(feature_ids))

        return _read_panel_fields(sizer, RowSource(get_edited, self.layer.fields(), len(feature_ids)), None)

    def _start_whole_read(self, sizer: review.FaceSizer) -> None:
        self.stop_reading()
        self.faces = None
        self.error_message = ""
        self.size_title = sizer.title
        self._needs_whole_read = False
        self._task = BackgroundRead(self.layer, partial(_read_panel_fields, sizer), self._finish_whole_read)

    def _finish_whole_read(self, result: FaceTable | QslopeError) -> None:
        self._task = None
        if isinstance(result, QslopeError):
            self.faces = None
            self.error_message = str(result)
        else:
            self.faces = result
            self.error_message = ""
        self._announce_change()

    def _announce_change(self) -> None:
        if self.faces is not None and self.faces.observed.astype(bool).any():
            self.calibration = Calibration(self.faces)
        else:
            self.calibration = None
        self.changed.emit()


def _read_panel_fields(sizer: review.FaceSizer, rows: RowSource, feedback: QgsFeedback | None) -> FaceTable:
    """Return the faces with fresh results, and only the fields that the overview and the charts need."""
    assessment = Assessment(rows.fields)

    def assess_batches(batches: list[Batch]) -> FaceTable:
        faces = review.for_review(assessment.table(batches, _ignore_warning), sizer)
        return faces.with_only(lambda name: name in _PANEL_FIELDS or chainages.chainage_role(name))

    # A table of no faces comes first, so that an empty layer has the fields too.
    parts = [assess_batches([])]
    for batch in rows.batches(feedback):
        parts.append(assess_batches([batch]))
    return FaceTable.concatenate(parts)


def _ignore_warning(_: str) -> None:
    """Do nothing: a cell that can't be read shows as an invalid face."""
