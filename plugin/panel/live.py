"""A layer's faces with fresh results, kept in step with its edits."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsFeatureRequest, QgsFeedback, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot

from ...core.base.errors import QslopeError
from ...core.fields import schema
from ...core.fields.face_table import FaceTable
from ...core.opinions.calibration import Calibration
from ...core.sheets import chainages
from ...forms import fields
from ..gui.background import BackgroundRead
from ..layers import review
from ..layers.assessed import Assessment
from ..layers.batches import Batch, read_batches
from ..layers.sparse import RowSource
from ..terrain.units import layer_frame

_KEPT = {"observed", "height", "m_height", "ch_flags"}
_KEPT |= {"fos", "line_slope", "line_base", *schema.RESULTS}
_SETTLE = 250  # ms without a change
_FEW = 1000  # faces, which are read again at once


class LiveFaces(QObject):
    """`faces` is None until the layer has been read in the background. A few edits do not have it read again."""

    changed = pyqtSignal()

    def __init__(self, layer: QgsVectorLayer, parent: QObject) -> None:
        super().__init__(parent)
        self.layer, self.fault, self.measure = layer, "", ""
        self.faces: FaceTable | None = None
        self.calibration: Calibration | None = None
        self._edited, self._due = set[int](), True
        self._task: BackgroundRead | None = None
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._catch_up)
        for signal in (layer.attributeValueChanged, layer.geometryChanged, layer.featureAdded, layer.featureDeleted):
            signal.connect(self._edit)
        anew = (layer.afterCommitChanges, layer.afterRollBack, layer.subsetStringChanged, layer.updatedFields)
        for signal in (*anew, layer.dataChanged, layer.crsChanged, layer.styleChanged):
            signal.connect(self._reset)
        self._timer.start(0)

    @property
    def busy(self) -> bool:
        return bool(self._task or self._timer.isActive())

    def stop(self) -> None:
        self._timer.stop()
        if self._task:
            self._task.drop()
            self._task = None

    def read_face(self, feature: int) -> FaceTable:
        """Every column of one face, as it is now."""
        read = read_batches(
            RowSource.of(self.layer).get(QgsFeatureRequest().setFilterFids([feature])), self.layer.fields()
        )
        return Assessment(self.layer.fields()).table(read, _unheard)

    @pyqtSlot("qint64")
    def _edit(self, feature: int) -> None:
        self._edited.add(feature)
        self._timer.start(_SETTLE)

    @pyqtSlot()
    def _reset(self) -> None:
        self._due = True
        self._timer.start(_SETTLE)

    def _catch_up(self) -> None:
        held, edited, self._edited = self.layer.fields(), self._edited, set()
        try:
            fields.schema_version(self.layer)
            sizer = review.FaceSizer(layer_frame(self.layer), self.layer.wkbType())
            if self._due or self.faces is None or len(edited) > _FEW:
                self.stop()
                self.faces, self.fault, self.measure, self._due = None, "", sizer.title, False
                self._task = BackgroundRead(self.layer, partial(_read, sizer), self._done)
            else:
                get = RowSource.of(self.layer).get
                few = RowSource(lambda asked: get(asked.setFilterFids(list(edited))), held, len(edited))
                new = _read(sizer, few, None)
                others = ~np.isin(self.faces.ids, list(edited))
                self.faces = FaceTable.concatenate([self.faces.take(others), new])
        except QslopeError as error:
            self.faces, self.fault = None, str(error)
        self._announce()

    def _done(self, found: FaceTable | QslopeError) -> None:
        self._task = None
        self.faces, self.fault = (None, str(found)) if isinstance(found, QslopeError) else (found, "")
        self._announce()

    def _announce(self) -> None:
        faces = self.faces
        self.calibration = Calibration(faces) if faces is not None and faces.observed.astype(bool).any() else None
        self.changed.emit()


def _read(sizer: review.FaceSizer, rows: RowSource, feedback: QgsFeedback | None) -> FaceTable:
    """Only the columns that the overview and the charts need: all of them would not fit a large layer."""
    assessment = Assessment(rows.held)

    def reduced(some: list[Batch]) -> FaceTable:
        whole = review.for_review(assessment.table(some, _unheard), sizer)
        return whole.with_only(lambda name: name in _KEPT or chainages.chainage_role(name))

    parts = [reduced([]), *(reduced([batch]) for batch in rows.batches(feedback))]
    return FaceTable.concatenate(parts)


def _unheard(_: str) -> None:
    """A cell that can't be read shows as an invalid face."""
