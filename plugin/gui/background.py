"""Reading a snapshot of a layer in the background."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsFeedback,
    QgsTask,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.PyQt import sip

from ...core.base.errors import Cancelled, QslopeError
from ...core.base.words import tr
from .. import crs
from ..layers.sparse import RowSource
from ..layers.stray import StrayCells


class BackgroundRead(QgsTask):
    """It starts at once. `done` gets what `read` gave, or its QslopeError, on the main thread."""

    def __init__(
        self,
        layer: QgsVectorLayer,
        read: Callable[[RowSource, QgsFeedback], object],
        done: Callable[[Any], None],
    ) -> None:
        quiet = getattr(QgsTask.Flag, "Hidden", QgsTask.Flag.CanCancel)  # from QGIS 3.26
        super().__init__(
            tr("Checking Q-slope results"), QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt | quiet
        )
        self._source, self._held, self._total = QgsVectorLayerFeatureSource(layer), layer.fields(), layer.featureCount()
        self._stray = StrayCells(layer)
        self._read, self._done, self._feedback, self._dropped = read, done, QgsFeedback(), False
        self._found: object = QslopeError(tr("The layer was not read to its end."))
        QgsApplication.taskManager().addTask(self)

    def drop(self) -> None:
        """`done` will not be called."""
        self._dropped = True
        if not sip.isdeleted(self):
            self.cancel()

    def cancel(self) -> None:
        self._feedback.cancel()
        super().cancel()

    def run(self) -> bool:
        try:
            rows = RowSource(self._stray.as_stored(self._source.getFeatures), self._held, self._total)
            self._found = self._read(rows, self._feedback)
        except QslopeError as error:
            self._found = error
        except Cancelled:
            return False
        finally:
            crs.detach_from_worker_thread()
        return True

    def finished(self, result: bool) -> None:
        # The snapshot keeps the layer's file open.
        self._source = None
        if not self._dropped:
            self._done(self._found)
