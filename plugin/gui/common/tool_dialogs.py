"""Opening a single tool's Processing dialog, with only those layers preselected that the tool can use."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsApplication, QgsMapLayer, QgsProcessingParameterDefinition, QgsProject, QgsVectorLayer

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ...layers import results
from .layer_roles import can_serve_as, evident_role

_ROLE_BY_PARAMETER = {"SURVEY": "SURVEY", "DOMAINS": "DOMAINS", "JOINTS": "JOINTS", "ALIGNMENT": "ALIGNMENT"}
# The roles that a tool's INPUT may have, where that is not faces. Empty text is a layer of no evident role.
_INPUT_ROLES = {
    "assess": ("FACES", "LOG", "DOMAINS", ""),
    "attach": ("FACES", "DOMAINS", ""),
    "facesfromchainage": ("LOG",),
    "facesfromstrings": ("DESIGN",),
    "measurefaces": ("FACES", "DESIGN", ""),
    "addchainage": ("FACES", ""),
    "applydomains": ("FACES", ""),
    **dict.fromkeys(("report", "export", "fingerprint", "crosscheck", "calibrate", "stripchart"), ("FACES", "LOG")),
}


def open_tool(name: str, iface: Any, parameters: Mapping[str, Any] | None = None) -> None:
    """Open the dialog of `qslope:name`, with these parameters filled in."""
    if not QgsApplication.processingRegistry().providerById("script"):
        raise QslopeError(tr("Turn on the Processing plugin first, under Plugins → Manage and Install Plugins."))
    from qgis import processing

    processing.execAlgorithmDialog(f"qslope:{name}", {**choose_layers(name, iface.activeLayer()), **(parameters or {})})


def choose_layers(name: str, active: QgsMapLayer | None) -> dict[str, str]:
    """Return, for each layer that a tool requires, the id of the active or only one that fits, or else a prompt.

    Without the prompt, Processing would preselect any layer of the right shape.
    """
    tool = QgsApplication.processingRegistry().algorithmById(f"qslope:{name}")
    chosen = {}
    for parameter in ("INPUT", *_ROLE_BY_PARAMETER):
        definition = tool.parameterDefinition(parameter)
        # A survey is optional only because it can be given in other ways, or is not needed for 3D polygons.
        is_optional = definition is None or definition.flags() & definition.Flag.FlagOptional
        if definition is None or (is_optional and parameter != "SURVEY"):
            continue
        roles = _INPUT_ROLES.get(name, ("FACES",)) if parameter == "INPUT" else (_ROLE_BY_PARAMETER[parameter],)
        layers = QgsProject.instance().mapLayers().values()
        fitting = [layer for layer in layers if evident_role(layer) in roles and _has_shape_for(definition, layer)]
        if active not in fitting:
            fitting = [layer for layer in fitting if evident_role(layer) and not _is_empty(layer)]
        layer = active if active in fitting else _only_one(fitting, parameter)
        if layer or not is_optional:
            chosen[parameter] = layer.id() if layer else tr("(choose a layer)")
    return chosen


def _is_empty(layer: QgsMapLayer) -> bool:
    return isinstance(layer, QgsVectorLayer) and layer.featureCount() == 0


def _has_shape_for(definition: QgsProcessingParameterDefinition, layer: QgsMapLayer) -> bool:
    if not isinstance(layer, QgsVectorLayer):
        return definition.type() not in ("source", "vector")
    # Processing numbers its kinds of source as QGIS does points, lines and polygons.
    shapes = [int(kind) for kind in definition.dataTypes() if 0 <= int(kind) <= 2]
    return not shapes or int(layer.geometryType()) in shapes


def _only_one(layers: list[QgsMapLayer], parameter: str) -> QgsMapLayer | None:
    if parameter == "INPUT":
        layers = [layer for layer in layers if results.is_face_layer(layer)] or layers
    elif not layers:
        role = _ROLE_BY_PARAMETER[parameter]
        project_layers = QgsProject.instance().mapLayers().values()
        layers = [layer for layer in project_layers if not evident_role(layer) and can_serve_as(role, layer)]
    return layers[0] if len(layers) == 1 else None
