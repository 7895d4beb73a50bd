"""How a new face layer gets from an algorithm to where its parameter says."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer

from ....core.base import files
from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ...layers import output, sessions
from .base import Algorithm, Log, Parameters
from .ordering import bring_forward


def deliver(
    algorithm: Algorithm,
    new: output.NewLayer,
    parameters: Parameters,
    context: QgsProcessingContext,
    log: Log,
    inputs: tuple[str, ...] = (),
    name: str = "OUTPUT",
) -> str:
    """Write `new` where the parameter `name` says, but never over one of the sources `inputs`."""
    waiting = context.layersToLoadOnCompletion()
    target = algorithm.parameterAsOutputLayer(parameters, name, context)
    if _is_temporary(parameters.get(name)) or target.startswith("memory:"):
        layer = output.to_memory(new, algorithm.parameterDefinition(name).description())
        context.temporaryLayerStore().addMapLayer(layer)
        source = str(layer.id())
    else:
        source = _write(new, target, log, inputs, algorithm.open_edits)
    if target not in waiting and context.willLoadLayerOnCompletion(target):
        details = context.layerToLoadOnCompletionDetails(target)
        waiting[source] = QgsProcessingContext.LayerDetails(
            details.name, details.project, details.outputName, QgsProcessingUtils.LayerHint.Vector
        )
        context.setLayersToLoadOnCompletion(waiting)
        context.layerToLoadOnCompletionDetails(source).setPostProcessor(_Styler.made())
    return source


def is_wanted(parameters: Parameters, name: str) -> bool:
    """Whether an optional output was asked for."""
    value: Any = parameters.get(name)
    return bool(value.sink.staticValue() if hasattr(value, "sink") else value)


class _Styler(QgsProcessingLayerPostProcessorInterface):
    """Processing loads an output without the style that is stored with it."""

    # Python would free an instance before QGIS calls it.
    _alive: ClassVar[list[_Styler]] = []

    @classmethod
    def made(cls) -> _Styler:
        cls._alive.append(cls())
        return cls._alive[-1]

    def postProcessLayer(self, layer: QgsMapLayer, context: object, feedback: object) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.providerType() != "memory":
            layer.loadDefaultStyle()
            layer.triggerRepaint()
        # By then every output of the run is in the panel.
        QTimer.singleShot(0, partial(bring_forward, layer.id()))


def _is_temporary(value: object) -> bool:
    return bool((value.sink.staticValue() if hasattr(value, "sink") else value) == "TEMPORARY_OUTPUT")


def _write(
    new: output.NewLayer, target: str, log: Log, inputs: tuple[str, ...], edits: Sequence[sessions.OpenEdit]
) -> str:
    provider, _, source = target.partition(":")
    if provider in ("postgres", "postgis"):
        source = source.removeprefix("//")
        if sessions.postgis_place(source) in map(sessions.postgis_place, inputs):
            raise QslopeError(tr("The output is also an input. Choose another name."))
        sessions.refuse_writing_under(edits, sessions.postgis_place(source))
        output.to_postgis(new, source, log.warn)
        return f"postgres://{source}"
    uri = QgsDataSourceUri(source)
    if provider == "ogr" and uri.table():
        path, table = Path(uri.database()), uri.table()
    else:
        file, _, table = (source if provider == "ogr" else target).partition("|layername=")
        path = Path(file)
    read = [each.partition("|layername=") for each in inputs]
    # Another table of the same GeoPackage is not the input.
    same = [file for file, _, name in read if not table or name.partition("|")[0].lower() in ("", table.lower())]
    files.refuse_overwriting(path, *(Path(file.partition("|")[0]) for file in same))
    sessions.refuse_writing_under(edits, sessions.Place(str(path), table))
    if table:
        output.to_geopackage_table(new, path, table, log.warn)
        return f"{path}|layername={table}"
    output.to_file(new, path, log.warn)
    return str(path)
