"""qslope:importtable"""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
)

from ....core.base.listener import Listener
from ....core.base.words import tr, tr_noop
from ....core.sheets.faces import read_faces
from ....core.sheets.summing_up import sum_up
from ... import libraries
from ...layers.imported import sheet_as_layer
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver
from ..common.log import Log


class ImportTable(Algorithm):
    """Reads a logging sheet as a layer of faces."""

    ID = "importtable"
    TITLE = tr_noop("Import a logging sheet")
    HELP = tr_noop(
        "Reads faces from CSV, TSV, TXT, XLSX, XLS or ODS and assesses them. Places come from WKT, from start and end "
        "coordinates, or from one station's. The log says which column became which field, and names every cell "
        "that can't be read; its face is invalid. What is in question is refused or leaves faces doubtful, and the "
        "message gives the text that answers it. From the Q-slope menu, a preview comes first."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = tr("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*.*)")
        self.add(
            QgsProcessingParameterFile("FILE", tr("Logging sheet"), fileFilter=kinds),
            tr("One face for each row, or for each column. It is not changed."),
        )
        self.add(
            QgsProcessingParameterCrs("CRS", tr("CRS of the coordinates"), optional=True),
            tr("Leave it empty for a local grid. Longitude and latitude are then taken as WGS 84."),
        )
        self.add_columns()
        self.add(
            QgsProcessingParameterString("SHEET", tr("Sheet"), optional=True),
            tr("The one sheet to read. Otherwise every visible sheet with faces is read."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterString("ENCODING", tr("Encoding"), optional=True),
            tr("For a text file that is neither Unicode nor Western European, such as cp1250."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterBoolean("STRICT", tr("Refuse a sheet whose questions would leave doubts"), False),
            tr("Otherwise it is imported, and the faces that such a question bears on are doubtful."),
            advanced=True,
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Imported faces")), tr("The faces with results."))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        path = self.parameterAsFile(parameters, "FILE", context)
        options = {
            name.lower(): self.parameterAsString(parameters, name, context) for name in ("COLUMNS", "SHEET", "ENCODING")
        }
        listener = Listener(log.info, log.warn, lambda share: log.progress(share / 2))
        with libraries.naming_install_step():
            faces = read_faces(
                Path(path), listener, strict=self.parameterAsBoolean(parameters, "STRICT", context), **options
            )
        new = sheet_as_layer(
            faces,
            self.parameterAsCrs(parameters, "CRS", context),
            Listener(log.info, log.warn, lambda share: log.progress((1 + share) / 2)),
        )
        output = deliver(self, new, parameters, context, log, (path,))
        sum_up(faces, log.listener())
        return {"OUTPUT": output}
