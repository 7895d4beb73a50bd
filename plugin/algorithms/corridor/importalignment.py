"""qslope:importalignment"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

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

from ....core.base.array_types import Numbers
from ....core.base.errors import QslopeError
from ....core.base.lengths import METRES_PER_UNIT
from ....core.base.words import tr, tr_noop
from ....core.corridor.alignment import Alignment, format_chainage
from ....core.corridor.landxml import AlignmentFile, read_landxml
from ....core.fields.schema import Kind
from ....forms.alignment import RUNS_FIELD, style_alignment
from ...layers.tool_output import plain_layer
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver
from ..common.log import Log

_FIELDS = {"name": Kind.TEXT, "ch_from": Kind.NUMBER, "ch_to": Kind.NUMBER, "ch_unit": Kind.TEXT, RUNS_FIELD: Kind.TEXT}
# Units that differ by less than this share are the same, as the US survey foot and the foot are.
_SAME_UNIT_SHARE = 1e-4


class ImportAlignment(Algorithm):
    """Reads the alignments of a LandXML file into a line layer."""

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
        """Write a line for each alignment of the file."""
        path = Path(self.parameterAsFile(parameters, "FILE", context))
        design = read_landxml(path, log.listener(), self.parameterAsString(parameters, "NAME", context))
        crs, scale = _choose_crs(design, self.parameterAsCrs(parameters, "CRS", context), log)
        rows = []
        for name, line in design.lines.items():
            runs = Alignment.from_lines(name, [line]).runs
            rows.append(_make_row(name, line, runs, design.unit, scale))
            log.info(_describe_alignment(name, line, runs, design.unit))
        layer = plain_layer(_FIELDS, QgsWkbTypes.Type.LineStringM, crs, rows, style_alignment)
        return {"OUTPUT": deliver(self, layer, parameters, context, log, (str(path),))}


def _choose_crs(
    design: AlignmentFile, chosen: QgsCoordinateReferenceSystem, log: Log
) -> tuple[QgsCoordinateReferenceSystem, float]:
    """Return the CRS that was `chosen`, or else the file's, and how many of its units make one of the file's."""
    stated = QgsCoordinateReferenceSystem(design.crs if design.crs.startswith("EPSG:") else f"WKT:{design.crs}")
    crs = chosen if chosen.isValid() else stated
    if not crs.isValid():
        log.warn(tr("The alignment has no CRS that QGIS knows."))
        return crs, 1
    if stated.isValid() and stated != crs:
        log.warn(tr("The file names {crs}, which was overruled.").format(crs=stated.userFriendlyIdentifier()))
    if crs.isGeographic():
        raise QslopeError(tr("{crs} is in degrees, which LandXML is not. Choose its grid.").format(crs=crs.authid()))
    metres_per_map_unit = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters)
    scale = METRES_PER_UNIT[design.unit] / metres_per_map_unit
    if abs(scale - 1) < _SAME_UNIT_SHARE:
        return crs, 1
    log.warn(tr("The file and its CRS differ in unit, so the coordinates were converted. Check where the line lies."))
    return crs, scale


def _make_row(name: str, line: Numbers, runs: Numbers, unit: str, scale: float) -> tuple[QgsGeometry, list[Any]]:
    """Return an alignment's geometry and its `_FIELDS`. `scale` takes the file's unit to the map's."""
    x, y, chainages = line.T
    geometry = QgsGeometry(QgsLineString((x * scale).tolist(), (y * scale).tolist(), [], chainages.tolist()))
    recorded_runs = []
    for distance, first, last in runs:
        recorded_runs.append([distance * scale, (distance + last - first) * scale, first, last])
    ch_from, ch_to = chainages[[0, -1]].round(3).tolist()
    return geometry, [name, ch_from, ch_to, unit, json.dumps(np.round(recorded_runs, 3).tolist())]


def _describe_alignment(name: str, line: Numbers, runs: Numbers, unit: str) -> str:
    """Return the log's line for an alignment."""
    first = format_chainage(line[0, 2], unit, 3)
    last = format_chainage(line[-1, 2], unit, 3)
    _, first_chainages, last_chainages = runs.T
    length = (last_chainages - first_chainages).sum()
    words = tr("“{name}” runs from {first} to {last}, and is {length} {unit} long.")
    return words.format(name=name, first=first, last=last, length=f"{length:.3f}", unit=unit)
