"""qslope:sheettemplate"""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProcessingParameterFileDestination

from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.sheets.template import write_template
from ..common.base import Algorithm, Parameters
from ..common.log import Log


class SheetTemplate(Algorithm):
    """Writes an empty logging sheet."""

    ID = "sheettemplate"
    TITLE = tr_noop("Save a logging sheet template")
    HELP = tr_noop(
        "Writes an XLSX workbook with a column for each input, and the rating tables as dropdowns. Numbers and "
        "ranges can be typed too. Fill in a row for each face, and leave empty what does not apply."
    )

    def initAlgorithm(self, config: object = None) -> None:
        output = QgsProcessingParameterFileDestination("OUTPUT", tr("Template"), tr("Excel workbook (*.xlsx)"))
        self.add(output, tr("A new file, so that no sheet that was filled in is lost."))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        path = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        if path.suffix.lower() != ".xlsx":
            raise QslopeError(tr("“{path}” must end in one of {extensions}.").format(path=path, extensions=".xlsx"))
        if path.is_file() and path.stat().st_size:
            raise QslopeError(tr("“{path}” exists already, and may be filled in. Choose a new name.").format(path=path))
        write_template(path)
        return {"OUTPUT": str(path)}
