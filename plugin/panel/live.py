"""A layer's faces with fresh results, kept in step with its edits."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsFeatureRequest, QgsFeedback, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot

from ...core import schema
from ...core.errors import QslopeError
from ...core.opinions.calibration import Calibration
from ...core.sheets import chainages
from ...forms import fields
from ..gui.reading import Reading
from ..layers import review
from ..layers.assessed import Assessment
from ..layers.faces import Batch, batches
from ..layers.sparse import Rows
from ..terrain.units import layer_frame

_KEPT = {"id", "name", "size", "q_lo", "q_hi", "observed", "height", "m_height", "ch_flags"}
_KEPT |= {"fos", "line_slope", "line_base", *schema.RESULTS}
_SETTLE = 250  # ms without a change
_FEW = 1000  # faces, which are read again at once


class LiveFaces(QObject):
    """`faces` is None until the layer has been read in the background. A few edits do not have it read again."""

    changed = pyqtSignal()

    def __init__(self, layer: QgsVectorLayer, parent: QObject) -> None:
        super().__init__(parent)
        self.layer, self.fault, self.measure = layer, "", ""
        self.faces: dict[str, Any] | None = None
        self.calibration: Calibration | None = None
        self._edited, self._due = set[int](), True
        self._task: Reading | None = None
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

    def one(self, feature: int) -> dict[str, Any]:
        """Every column of one face, as it is now."""
        read = batches(Rows.of(self.layer).get(QgsFeatureRequest().setFilterFids([feature])), self.layer.fields())
        return Assessment(self.layer.fields()).columns(read, _unheard)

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
            sizer = review.Sizer(layer_frame(self.layer), self.layer.wkbType())
            if self._due or self.faces is None or len(edited) > _FEW:
                self.stop()
                self.faces, self.fault, self.measure, self._due = None, "", sizer.title, False
                self._task = Reading(self.layer, partial(_read, sizer), self._done)
            else:
                get = Rows.of(self.layer).get
                few = Rows(lambda asked: get(asked.setFilterFids(list(edited))), held, len(edited))
                new = _read(sizer, few, None)
                others = ~np.isin(self.faces["id"], list(edited))
                self.faces = {name: np.concatenate([cells[others], new[name]]) for name, cells in self.faces.items()}
        except QslopeError as error:
            self.faces, self.fault = None, str(error)
        self._announce()

    def _done(self, found: dict[str, Any] | QslopeError) -> None:
        self._task = None
        self.faces, self.fault = (None, str(found)) if isinstance(found, QslopeError) else (found, "")
        self._announce()

    def _announce(self) -> None:
        faces = self.faces
        self.calibration = Calibration(faces) if faces is not None and faces["observed"].astype(bool).any() else None
        self.changed.emit()


def _read(sizer: review.Sizer, rows: Rows, feedback: QgsFeedback | None) -> dict[str, Any]:
    """Only the columns that the overview and the charts need: all of them would not fit a large layer."""
    assessment = Assessment(rows.held)

    def reduced(some: list[Batch]) -> dict[str, Any]:
        whole = review.for_review(assessment.columns(some, _unheard), sizer)
        return {name: cells for name, cells in whole.items() if name in _KEPT or chainages.role(name)}

    parts = [reduced([]), *(reduced([batch]) for batch in rows.batches(feedback))]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _unheard(_: str) -> None:
    """A cell that can't be read shows as an invalid face."""
