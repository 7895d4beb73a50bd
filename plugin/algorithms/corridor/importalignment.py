"""qslope:importalignment"""

from __future__ import annotations

import json
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsLineString,
    QgsProcessingContext,
    QgsProcessingParameterCrs,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
    QgsUnitTypes,
    QgsWkbTypes,
)

from ....core.base.errors import QslopeError
from ....core.base.lengths import METRES_PER_UNIT
from ....core.base.words import tr, tr_noop
from ....core.corridor.alignment import Alignment, format_chainage
from ....core.corridor.landxml import AlignmentFile, read_landxml
from ....core.fields.schema import Kind
from ....forms.alignment import RUNS, style_alignment
from ...layers.tool_output import plain_layer
from ..common.base import Algorithm, Log, Parameters
from ..common.delivery import deliver

_FIELDS = {"name": Kind.TEXT, "ch_from": Kind.NUMBER, "ch_to": Kind.NUMBER, "ch_unit": Kind.TEXT, RUNS: Kind.TEXT}


class ImportAlignment(Algorithm):
    ID = "importalignment"
    TITLE = tr_noop("Import a LandXML alignment")
    HELP = tr_noop(
        "Reads the lines, arcs, clothoids and station equations of LandXML 1.x. Each alignment becomes a line with its "
        "name, whose M values are the chainage in metres or feet, drawn with ticks and labels."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = tr("LandXML (*.xml *.landxml);;All files (*.*)")
        self.add(QgsProcessingParameterFile("FILE", tr("LandXML file"), fileFilter=kinds), tr("Up to 200 MB."))
        self.add(
            QgsProcessingParameterCrs("CRS", tr("CRS of the coordinates"), optional=True),
            tr("For a file that names none. Leave it empty for a local grid."),
        )
        self.add(
            QgsProcessingParameterString("NAME", tr("Alignment"), optional=True),
            tr("The one alignment to read. Otherwise all are read."),
            advanced=True,
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Alignments")), tr("A line for each alignment."))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        path = Path(self.parameterAsFile(parameters, "FILE", context))
        design = read_landxml(path, log.listener(), self.parameterAsString(parameters, "NAME", context))
        crs, scale = _crs(design, self.parameterAsCrs(parameters, "CRS", context), log)
        rows = []
        for name, line in design.lines.items():
            x, y, chainages = line[:, 0] * scale, line[:, 1] * scale, line[:, 2]
            runs = Alignment.through(name, [line]).runs
            spans = [[at * scale, (at + last - first) * scale, first, last] for at, first, last in runs]
            cells = [name, *chainages[[0, -1]].round(3).tolist(), design.unit, json.dumps(np.round(spans, 3).tolist())]
            rows.append((QgsGeometry(QgsLineString(x.tolist(), y.tolist(), [], chainages.tolist())), cells))
            first, last = (format_chainage(each, design.unit, 3) for each in chainages[[0, -1]])
            words = tr("“{name}” runs from {first} to {last}, and is {length} {unit} long.")
            length = f"{(runs[:, 2] - runs[:, 1]).sum():.3f}"
            log.info(words.format(name=name, first=first, last=last, length=length, unit=design.unit))
        new = plain_layer(_FIELDS, QgsWkbTypes.Type.LineStringM, crs, rows, style_alignment)
        return {"OUTPUT": deliver(self, new, parameters, context, log, (str(path),))}


def _crs(
    design: AlignmentFile, given: QgsCoordinateReferenceSystem, log: Log
) -> tuple[QgsCoordinateReferenceSystem, float]:
    """The CRS, and its units in one of the file's."""
    own = QgsCoordinateReferenceSystem(design.crs if design.crs.startswith("EPSG:") else f"WKT:{design.crs}")
    crs = given if given.isValid() else own
    if not crs.isValid():
        log.warn(tr("The alignment has no CRS that QGIS knows."))
        return crs, 1
    if own.isValid() and own != crs:
        log.warn(tr("The file names {crs}, which was overruled.").format(crs=own.userFriendlyIdentifier()))
    if crs.isGeographic():
        raise QslopeError(tr("{crs} is in degrees, which LandXML is not. Choose its grid.").format(crs=crs.authid()))
    metres = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters)
    if abs(METRES_PER_UNIT[design.unit] / metres - 1) < 1e-4:
        return crs, 1
    log.warn(tr("The file and its CRS differ in unit, so the coordinates were converted. Check where the line lies."))
    return crs, METRES_PER_UNIT[design.unit] / metres
