"""The parameters by which a tool is given its survey, and told how to read it."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFile,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsProperty,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ....core.surveys.contents import SurveyChoices
from ....core.surveys.formats import SURVEY_SUFFIXES
from ...surveys.opening import UP_AXES, GivenSurvey, Survey
from .base import Algorithm, Parameters
from .log import Log

# Of a job's progress bar, for reading a cloud or a mesh
_READING_SHARE = 0.4


class _SurveyParameter(QgsProcessingParameterMapLayer):
    """A layer, or the path of a survey. Processing itself would refuse each file that QGIS can't show."""

    def __init__(self) -> None:
        names = ("TypeRaster", "TypeMesh", "TypePointCloud")
        kinds = [getattr(QgsProcessing, name) for name in names if hasattr(QgsProcessing, name)]
        super().__init__("SURVEY", tr("Survey"), optional=True, types=kinds)

    def clone(self) -> _SurveyParameter:
        copy = _SurveyParameter()
        copy.fromVariantMap(self.toVariantMap())
        return copy

    def checkValueIsAcceptable(self, value: Any, context: QgsProcessingContext | None = None) -> bool:
        return isinstance(value, (str, Path)) or bool(super().checkValueIsAcceptable(value, context))

    def valueAsPythonString(self, value: Any, context: QgsProcessingContext) -> str:
        # For the log. Processing would open the file as a layer, which takes minutes for a large table of points.
        if isinstance(value, (str, Path)) and context.getMapLayer(str(value)) is None:
            return repr(str(value))
        return str(super().valueAsPythonString(value, context))

    def createFileFilter(self) -> str:
        patterns = " ".join(f"*{suffix}" for suffix in SURVEY_SUFFIXES)
        return f"{tr('Survey')} ({patterns});;{tr('All files')} (*)"


def add_survey_parameters(algorithm: Algorithm) -> None:
    """Add SURVEY, the other ways to give one, and what says how to read it."""
    algorithm.add(
        _SurveyParameter(), tr("Bare ground in any CRS: a DEM, a point cloud, a folder of its tiles, or a mesh.")
    )
    folder = QgsProcessingParameterFile.Behavior.Folder
    algorithm.add(
        QgsProcessingParameterFile("TILES", tr("Or a folder of tiles"), folder, optional=True),
        tr("In place of the survey, whose list can't show a folder."),
    )
    algorithm.add(
        QgsProcessingParameterRasterLayer("DEM", tr("Or a DEM"), optional=True),
        tr("As the survey, for scripts and models that use this name."),
        advanced=True,
    )
    add_layers_parameter(algorithm, advanced=True)
    algorithm.add(
        QgsProcessingParameterEnum(
            "UP_AXIS", tr("Up axis"), [tr("Z, but ask if Y seems up"), "Z", "Y"], defaultValue=0
        ),
        tr("Of OBJ, PLY, STL or a table of points. 0, 1 or 2 in a script."),
        advanced=True,
    )
    algorithm.add(
        QgsProcessingParameterBoolean("ALL_POINTS", tr("Use points of all classes"), False),
        tr("For a cloud whose ground class leaves out the steep rock. Noise is still left out."),
        advanced=True,
    )


def add_layers_parameter(algorithm: Algorithm, *, advanced: bool) -> None:
    """Add the parameter that says which layers of a file hold the ground."""
    algorithm.add(
        QgsProcessingParameterString("LAYERS", tr("Layers"), optional=True),
        tr("A drawing's layers, LandXML surfaces or Surpac string numbers to use, such as “CREST, TOE”. * takes all."),
        advanced=advanced,
    )


def chosen_survey(algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext) -> GivenSurvey | None:
    """Return the survey that was given, if any. Call it on the main thread."""
    given = [name for name in ("SURVEY", "TILES", "DEM") if parameters.get(name)]
    if any(parameters[name] != parameters[given[0]] for name in given):
        titles = [algorithm.parameterDefinition(name).description() for name in given]
        raise QslopeError(tr("Give “{first}” or “{second}”, and not both.").format(first=titles[0], second=titles[1]))
    if not given:
        return None
    choices = SurveyChoices(
        algorithm.parameterAsString(parameters, "LAYERS", context),
        UP_AXES[algorithm.parameterAsEnum(parameters, "UP_AXIS", context)],
        algorithm.parameterAsBoolean(parameters, "ALL_POINTS", context),
    )
    if given == ["DEM"]:
        layer = algorithm.parameterAsRasterLayer(parameters, "DEM", context)
        if layer is None:
            raise QslopeError(algorithm.invalidRasterError(parameters, "DEM"))
        return GivenSurvey(layer, choices)
    value = parameters[given[0]]
    if isinstance(value, QgsProperty):
        value = algorithm.parameterAsString(parameters, given[0], context)
    if not isinstance(value, QgsMapLayer):
        value = context.getMapLayer(str(value)) or _layer_by_name_or_path(str(value), context) or str(value)
    return GivenSurvey(value, choices)


def required_survey(algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext) -> GivenSurvey:
    """Return the survey that was given, and refuse a run without one."""
    survey = chosen_survey(algorithm, parameters, context)
    if survey is None:
        raise QslopeError(tr("Choose a survey: a DEM, a point cloud or a mesh."))
    return survey


def open_survey(given: GivenSurvey, log: Log) -> Survey:
    """Return the survey. Reading a cloud or a mesh takes the first part of the progress bar."""
    if given.is_dem:
        return given.open(log.listener())
    with log.as_first_part(_READING_SHARE) as listener:
        return given.open(listener)


def _layer_by_name_or_path(text: str, context: QgsProcessingContext) -> QgsMapLayer | None:
    """Return the project's layer of this name or source, which may have a CRS that its file lacks."""
    layers = context.project().mapLayers().values() if context.project() else ()
    surveys = [layer for layer in layers if layer.isValid() and layer.type() != QgsMapLayer.LayerType.VectorLayer]
    return next((layer for layer in surveys if text in (layer.source(), layer.name())), None)
