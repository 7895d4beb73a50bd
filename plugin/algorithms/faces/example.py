"""qslope:example"""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProcessingOutputFile, QgsProcessingParameterFolderDestination

from ....core.base.words import tr, tr_noop
from ...projects.example import write_example
from ..common.base import Algorithm, Parameters
from ..common.log import Log


class Example(Algorithm):
    """Writes the example project."""

    ID = "example"
    TITLE = tr_noop("Write the example project")
    HELP = tr_noop(
        "Writes a project with a synthetic road and pit as sites, their input files, and the published cases."
    )
    ON_MAIN_THREAD = True

    def initAlgorithm(self, config: object = None) -> None:
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder")), tr("A new or empty folder."))
        self.addOutput(QgsProcessingOutputFile("PROJECT", tr("Project")))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        folder = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        return {"OUTPUT": str(folder), "PROJECT": str(write_example(folder, log.warn))}
