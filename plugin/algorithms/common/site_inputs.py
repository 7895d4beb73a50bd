"""The sources and settings that both tools of a site take."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFile,
)

from ....core.base.words import tr, tr_noop
from ...crs import crs_as_text
from ...site.sources import ROLES, SiteSource
from ...site.tools import ToolRunner
from .base import Algorithm, Parameters
from .log import Log

SOURCE_HELP = {
    "SURVEY": tr_noop("A DEM, a point cloud, a folder of its tiles, or a mesh. Faces are found or measured on it."),
    "DESIGN": tr_noop("3D crest and toe strings, in place of a survey."),
    "FACES": tr_noop("Lines or polygons that you have drawn."),
    "LOG": tr_noop("A spreadsheet or text table with a row for each face."),
    "ALIGNMENT": tr_noop("LandXML, or a layer of centre lines."),
    "DOMAINS": tr_noop("Rated polygons or stations. Without them, the site has an empty layer to draw them in."),
    "JOINTS": tr_noop("An orientation file, or a layer with dip and dip_dir."),
}


def add_site_parameters(algorithm: Algorithm, settings: Sequence[tuple[type[Algorithm], tuple[str, ...]]]) -> None:
    """Add a parameter for each source, and these tools' settings. One that is left empty is as for its tool."""
    for role, title in ROLES.items():
        # The usual filter, *.*, would refuse a folder of tiles.
        parameter = QgsProcessingParameterFile(role, tr(title), optional=True, fileFilter=f"{tr('All files')} (*)")
        algorithm.add(parameter, tr(SOURCE_HELP[role]))
    for tool_class, names in settings:
        tool = tool_class().create()
        for name in names:
            setting = tool.parameterDefinition(name).clone()
            setting.setDefaultValue(None)
            setting.setFlags(setting.flags() | QgsProcessingParameterDefinition.Flag.FlagOptional)
            algorithm.add(setting, setting.help(), advanced=name != "CRS")


def given_sources(parameters: Parameters, context: QgsProcessingContext) -> dict[str, SiteSource]:
    """Return the sources that were given, as paths or as layers. Call it on the main thread."""
    sources = {}
    for role in ROLES:
        value = parameters.get(role)
        if isinstance(value, (str, Path)):
            value = context.getMapLayer(str(value)) or str(value)
        if isinstance(value, QgsMapLayer):
            sources[role] = SiteSource.from_layer(role, value)
        elif value:
            sources[role] = SiteSource.from_path(role, str(value))
    return sources


def make_runner(algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext, log: Log) -> ToolRunner:
    """Return what runs the site's steps, with the settings that were given."""
    settings: dict[str, Any] = {}
    for definition in algorithm.parameterDefinitions():
        name = definition.name()
        if name in ROLES or definition.type() in ("file", "fileDestination") or parameters.get(name) in (None, ""):
            continue
        if definition.type() == "crs":
            if text := crs_as_text(algorithm.parameterAsCrs(parameters, name, context)):
                settings[name] = text
        else:
            read = {
                "number": algorithm.parameterAsDouble,
                "enum": algorithm.parameterAsEnum,
                "boolean": algorithm.parameterAsBoolean,
            }
            read_value: Any = read.get(definition.type(), algorithm.parameterAsString)
            settings[name] = read_value(parameters, name, context)
    return ToolRunner(settings, context.transformContext(), log.listener(), log.feedback)
