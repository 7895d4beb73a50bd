"""QGIS without a window, with this checkout's plugin loaded."""

import os
import sys
from typing import Any

import checkout

_kept = []


def start() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from qgis.analysis import QgsNativeAlgorithms
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    application.initQgis()
    application.processingRegistry().addProvider(native := QgsNativeAlgorithms())
    checkout.register()
    plugin = sys.modules["qslope"].classFactory(None)
    plugin.initProcessing()
    _kept.extend((application, native, plugin))


def run(algorithm: str, **parameters: Any) -> tuple[bool, str]:
    """Whether the algorithm finished, and its log."""
    from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback, QgsProject

    feedback, context = QgsProcessingFeedback(), QgsProcessingContext()
    context.setProject(QgsProject.instance())
    _, done = QgsApplication.processingRegistry().algorithmById(algorithm).run(parameters, context, feedback)
    context.temporaryLayerStore().removeAllMapLayers()
    return done, feedback.textLog()


def stop(status: int = 0) -> None:
    """Python and Qt free their objects in an order that crashes QGIS 3.22, so neither gets to."""
    sys.stdout.flush()
    os._exit(status)
