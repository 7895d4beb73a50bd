"""Running the single tools as steps of a site, on layers in memory."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateTransformContext,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt

from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from .. import job_objects
from ..layers.batches import check_cancelled
from ..layers.output import PLAIN_MEMORY

_MOST_WARNINGS_KEPT = 50


class _StepFeedback(QgsProcessingFeedback):
    """Passes on what a tool says, and its progress as a part of the whole."""

    def __init__(self, listener: Listener, start: float, end: float, whole: QgsProcessingFeedback) -> None:
        super().__init__()
        self._listener = listener
        self.progressChanged.connect(lambda percent: whole.setProgress(100 * start + percent * (end - start)))
        # The user cancels from another thread, while this one is busy.
        whole.canceled.connect(self.cancel, Qt.ConnectionType.DirectConnection)

    def pushInfo(self, message: str) -> None:
        self._listener.info(message)

    def pushWarning(self, message: str) -> None:
        self._listener.warn(message)


class ToolRunner:
    """Runs tools on the calling thread, with no project, and gives each the site's settings that it takes.

    settings: by the names of the site's parameters, which are those of the tools.
    """

    def __init__(
        self,
        settings: Mapping[str, Any],
        transforms: QgsCoordinateTransformContext,
        listener: Listener,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self.settings = settings
        self.transforms = transforms
        self.listener = replace(listener, warn=self._warn)
        self.feedback = feedback
        self._whole_listener = listener
        self._warnings: list[str] = []
        self._share_done = 0.0

    def take_warnings(self) -> list[str]:
        """Return the warnings since the last call, each once. Of many, only the first and last are kept."""
        warnings = list(dict.fromkeys(self._warnings))
        self._warnings.clear()
        if len(warnings) > _MOST_WARNINGS_KEPT:
            # The last are the site's own, which a sheet with many bad cells must not crowd out.
            half = _MOST_WARNINGS_KEPT // 2
            warnings[half:-half] = [tr("… and {count} more.").format(count=len(warnings) - 2 * half)]
        return warnings

    def run(self, name: str, *, quiet: bool = False, **parameters: Any) -> dict[str, Any]:
        """Run the tool `qslope:name`, and return its results. OUTPUT, and any other output in memory, is a layer."""
        check_cancelled(self.feedback)
        tool = QgsApplication.processingRegistry().createAlgorithmById(f"qslope:{name}")
        settings = {key: value for key, value in self.settings.items() if tool.parameterDefinition(key)}
        if name not in ("importtable", "assess"):
            # It names columns of the logging sheet. The later tools get that sheet's faces, already matched.
            settings.pop("COLUMNS", None)
        context = job_objects.keep(QgsProcessingContext())
        context.setTransformContext(self.transforms)
        listener = Listener() if quiet else self.listener
        listener.info(f"{tool.displayName()}…")
        # The number of steps is not known, so each takes a third of what is left.
        start = self._share_done
        self._share_done += (1 - start) / 3
        feedback = _StepFeedback(listener, start, self._share_done, self.feedback)
        try:
            results, _ = tool.run({**settings, "OUTPUT": PLAIN_MEMORY, **parameters}, context, feedback, {}, False)
            cause = ""
        except QgsProcessingException as error:
            cause = str(error)
        check_cancelled(self.feedback)
        if cause:
            raise QslopeError(tr("{tool}: {cause}").format(tool=tool.displayName(), cause=cause))

        store = context.temporaryLayerStore()
        for key, value in results.items():
            if isinstance(value, str) and (layer := store.mapLayer(value)):
                results[key] = store.takeMapLayer(layer)
        if not job_objects.is_keeping():
            store.removeAllMapLayers()
        return dict(results)

    def make(self, name: str, **parameters: Any) -> QgsVectorLayer:
        """Run a tool, and return its OUTPUT."""
        return self.run(name, **parameters)["OUTPUT"]

    def _warn(self, message: str) -> None:
        self._warnings.append(message)
        self._whole_listener.warn(message)
