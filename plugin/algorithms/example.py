"""qslope:example"""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProcessingOutputFile, QgsProcessingParameterFolderDestination

from ...core.words import later, tr
from ..projects.example import write_example
from .base import Algorithm, Log, Parameters


class Example(Algorithm):
    ID = "example"
    TITLE = later("Write the example project")
    HELP = later("Writes a project with a synthetic road corridor and pit, their input files, and the published cases.")
    ON_MAIN_THREAD = True

    def initAlgorithm(self, config: object = None) -> None:
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder")), tr("A new or empty folder."))
        self.addOutput(QgsProcessingOutputFile("PROJECT", tr("Project")))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        folder = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        return {"OUTPUT": str(folder), "PROJECT": str(write_example(folder, log.warn))}
