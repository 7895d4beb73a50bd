"""qslope:fieldpackage"""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputFile,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFolderDestination,
)

from ....core.base.words import tr, tr_noop
from ...layers import photos
from ...projects.field import Origin, write_field_package
from ..common.base import Algorithm, Parameters
from ..common.log import Log
from ..common.source import FaceSource


class FieldPackage(Algorithm):
    """Writes one folder for QField or Mergin Maps."""

    ID = "fieldpackage"
    TITLE = tr_noop("Package for the field")
    HELP = tr_noop(
        "Writes one folder to take to QField or Mergin Maps: the faces as a GeoPackage with fresh results, a project "
        "with the form and style, and their photos under relative paths. A site's domains, alignment and hillshade go "
        "along. “Bring field work back” merges the folder when it returns. It has not been tried on a device."
    )
    ON_MAIN_THREAD = True
    HANDS_ON = True

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [QgsProcessing.SourceType.TypeVectorAnyGeometry]),
            tr("The faces to take along. The layer is not changed."),
        )
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder")), tr("A new or empty folder."))
        self.addOutput(QgsProcessingOutputFile("PROJECT", tr("Project")))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        source = FaceSource(self, parameters, context)
        layer = self.input_layer(parameters, context)
        origin = Origin(source.name, layer, self.site, photos.photo_folders(context.project(), layer))
        folder = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        project = write_field_package(source.assessed_copy(None, log), folder, origin, log.warn)
        return {"OUTPUT": str(folder), "PROJECT": str(project)}
