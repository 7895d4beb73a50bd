"""How a new face layer gets from an algorithm to where its parameter says."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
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
from ...layers.source_records import with_relative_paths
from .base import Algorithm, Parameters
from .log import Log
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
    layers_to_load = context.layersToLoadOnCompletion()
    target = algorithm.parameterAsOutputLayer(parameters, name, context)
    if _destination(parameters.get(name)) == "TEMPORARY_OUTPUT" or target.startswith("memory:"):
        to_memory = output.to_next_step if target == output.PLAIN_MEMORY else output.to_memory
        layer = to_memory(new, algorithm.parameterDefinition(name).description())
        context.temporaryLayerStore().addMapLayer(layer)
        source = str(layer.id())
    elif target.startswith(("postgres:", "postgis:")):
        table = target.partition(":")[2].removeprefix("//")
        source = _write_to_postgis(new, table, log, inputs, algorithm.open_edits)
    else:
        source = _write_to_file(new, target, log, inputs, algorithm.open_edits)
    if target not in layers_to_load and context.willLoadLayerOnCompletion(target):
        if context.temporaryLayerStore().mapLayer(source):
            words = tr("“{layer}” is a scratch layer, and is lost when the project closes. Choose a file to keep it.")
            log.warn(words.format(layer=algorithm.parameterDefinition(name).description()))
        details = context.layerToLoadOnCompletionDetails(target)
        layers_to_load[source] = QgsProcessingContext.LayerDetails(
            details.name, details.project, details.outputName, QgsProcessingUtils.LayerHint.Vector
        )
        context.setLayersToLoadOnCompletion(layers_to_load)
        context.layerToLoadOnCompletionDetails(source).setPostProcessor(_StyleLoader.create())
    return source


def is_wanted(parameters: Parameters, name: str) -> bool:
    """Return whether an optional output was asked for."""
    return bool(_destination(parameters.get(name)))


class _StyleLoader(QgsProcessingLayerPostProcessorInterface):
    """Loads the style that is stored with an output, which Processing does not."""

    # Python would free an instance before QGIS calls it.
    _alive: ClassVar[list[_StyleLoader]] = []

    @classmethod
    def create(cls) -> _StyleLoader:
        """Return a new loader that stays alive."""
        cls._alive.append(cls())
        return cls._alive[-1]

    def postProcessLayer(self, layer: QgsMapLayer, context: object, feedback: object) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.providerType() != "memory":
            layer.loadDefaultStyle()
            layer.triggerRepaint()
        # By then every output of the run is in the panel.
        QTimer.singleShot(0, partial(bring_forward, layer.id()))


def _destination(value: Any) -> Any:
    """Return where an output parameter points. A dialog wraps that in a definition."""
    return value.sink.staticValue() if hasattr(value, "sink") else value


def _write_to_postgis(
    new: output.NewLayer, source: str, log: Log, inputs: tuple[str, ...], edits: Sequence[sessions.OpenEdit]
) -> str:
    """Write the table, and return the source by which Processing loads it."""
    place = sessions.postgis_place(source)
    if place in map(sessions.postgis_place, inputs):
        raise QslopeError(tr("The output is also an input. Choose another name."))
    sessions.refuse_writing_under(edits, place)
    output.to_postgis(new, source, log.warn)
    return f"postgres://{source}"


def _write_to_file(
    new: output.NewLayer, target: str, log: Log, inputs: tuple[str, ...], edits: Sequence[sessions.OpenEdit]
) -> str:
    """Write a file or one table of a GeoPackage, and return the source by which Processing loads it."""
    path, table = _path_and_table(target)
    for source in inputs:
        file, _, rest = source.partition("|layername=")
        input_table = rest.partition("|")[0]
        # Another table of the same GeoPackage is not the input.
        if not table or input_table.lower() in ("", table.lower()):
            files.refuse_overwriting(path, Path(file.partition("|")[0]))
    sessions.refuse_writing_under(edits, sessions.Place(str(path), table))
    new = replace(new, properties=with_relative_paths(new.properties, path.parent))
    if table:
        output.to_geopackage_table(new, path, table, log.warn)
        return f"{path}|layername={table}"
    output.to_file(new, path, log.warn)
    return str(path)


def _path_and_table(target: str) -> tuple[Path, str]:
    """Return the file that `target` names, and its table, which is empty for the whole file."""
    if target.startswith("ogr:"):
        target = target.removeprefix("ogr:")
        uri = QgsDataSourceUri(target)
        if uri.table():
            return Path(uri.database()), uri.table()
    file, _, table = target.partition("|layername=")
    return Path(file), table
