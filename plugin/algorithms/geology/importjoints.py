"""qslope:importjoints"""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
)

from ....core.base.words import tr, tr_noop
from ....core.joints.joint_files import read_joints, summary_lines
from ....core.joints.orientations import CONVENTION_TITLES, Convention
from ....forms.zones import style_joints
from ... import libraries
from ...layers.imported import sheet_as_layer
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver
from ..common.log import Log


class ImportJoints(Algorithm):
    """Reads an orientation file into a layer of joints."""

    ID = "importjoints"
    TITLE = tr_noop("Import joints")
    HELP = tr_noop(
        "Reads planes from a text file or spreadsheet, with or without headers and positions: dip and dip direction, "
        "right-hand strike, 045/60, 045 61S, N45E 60SE or poles. Directions are taken as they stand: correct them "
        "to the north of your faces first. A row that can't be read is kept without a dip, and named."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(QgsProcessingParameterFile("FILE", tr("Orientation file")), tr("CSV, TXT, XLSX, XLS or ODS."))
        options = [tr(title) for title in CONVENTION_TITLES]
        self.add(
            QgsProcessingParameterEnum("CONVENTION", tr("Convention"), options, defaultValue=0),
            tr("For what the headers leave open. In a script, 1 to 4: direction first, dip first, right, left."),
        )
        self.add(
            QgsProcessingParameterCrs("CRS", tr("CRS of the coordinates"), optional=True),
            tr("Leave it empty for a local grid. Longitude and latitude are then taken as WGS 84."),
        )
        # A site passes its settings to the tools by name, so these differ from those of the logging sheet.
        self.add(
            QgsProcessingParameterString("JOINT_COLUMNS", tr("Columns of the joints"), optional=True),
            tr("For example “Trend=pole_trend; Plunge=pole_plunge; A=x; B=y; Sense=”."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterString("JOINT_SHEET", tr("Sheet of the joints"), optional=True),
            tr("The one sheet to read. Otherwise every visible sheet with planes is read."),
            advanced=True,
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Joints")), tr("Points or rows with dip and dip_dir."))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write the file's joints as points, or as rows where it has no positions."""
        path = self.parameterAsFile(parameters, "FILE", context)
        option = self.parameterAsEnum(parameters, "CONVENTION", context)
        convention = Convention(option) if option else None
        columns = self.parameterAsString(parameters, "JOINT_COLUMNS", context)
        sheet = self.parameterAsString(parameters, "JOINT_SHEET", context)
        with libraries.naming_install_step():
            joints = read_joints(Path(path), convention, log.listener(), columns=columns, sheet=sheet)
        for line in summary_lines(joints):
            log.info(line)

        crs = self.parameterAsCrs(parameters, "CRS", context)
        layer = sheet_as_layer(joints, crs, log.listener(), of_faces=False)
        layer.style = style_joints
        return {"OUTPUT": deliver(self, layer, parameters, context, log, (path,))}
