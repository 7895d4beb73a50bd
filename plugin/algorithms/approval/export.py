"""qslope:export"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
)

from ....core.base import files
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.corridor.alignment import Alignment
from ....core.fields.face_table import FaceTable
from ....core.sheets.added_sheet import DESIGN_SHEET, add_sheet
from ...layers import output, sessions
from ...report import entries, exports
from ...report.exported_design import make_design_sheet
from ...report.exported_schedule import as_schedule
from ...site.stored_roads import read_site_roads
from ...terrain import shapes
from ..common.base import Algorithm, Parameters
from ..common.log import Log
from ..common.source import FaceSource

_FORMATS = {".xlsx": "Excel", ".csv": "CSV", ".dxf": "DXF", ".kml": "KML", ".gpkg": "GeoPackage"}


class Export(Algorithm):
    """Writes the faces in the format that the file's extension names."""

    ID = "export"
    TITLE = tr_noop("Export")
    HELP = tr_noop(
        "Writes the faces with fresh results, by the file's extension: the schedule as XLSX or CSV, DXF with a "
        "coloured layer for each class and one for doubtful faces, coloured KML, or a GeoPackage with form and "
        "style. XLSX has the design table on a second sheet. KML needs a CRS. Only the GeoPackage keeps "
        "stale results of other tools."
    )
    HANDS_ON = True

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVector]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("The layer is not changed."))
        self.add(
            QgsProcessingParameterBoolean("LABELS", tr("Label the faces in a DXF"), False),
            tr("With name, angle and β, as text on the layer of their class."),
        )
        formats = ";;".join(f"{name} (*{suffix})" for suffix, name in _FORMATS.items())
        self.add(
            QgsProcessingParameterFileDestination("OUTPUT", tr("File"), formats), tr("XLSX, CSV, DXF, KML or GPKG.")
        )

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Open the layer of faces, and take what their site or the project has for the design table."""
        self._source = FaceSource(self, parameters, context)
        self._settings: dict[str, Any] = {
            name: entries.recall_number(context.project(), name) for name in entries.NUMBERS
        }
        self._roads: Sequence[Alignment] = ()
        is_workbook = self.parameterAsFileOutput(parameters, "OUTPUT", context).lower().endswith(".xlsx")
        if self.site and is_workbook:
            self._settings = dict(self.site.memory.settings)
            # Without shapely there are no stretches, and the design table says so.
            with suppress(QslopeError):
                self._roads = read_site_roads(self.site)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write the file, and return its path."""
        source = self._source
        path = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context))
        suffix = path.suffix.lower()
        if suffix not in _FORMATS:
            words = tr("“{path}” must end in one of {extensions}.")
            raise QslopeError(words.format(path=path, extensions=", ".join(_FORMATS)))
        source.refuse_zones()
        files.refuse_overwriting(path, *source.files)
        sessions.refuse_writing_under(self.open_edits, sessions.Place(str(path)))
        if suffix == ".gpkg":
            output.to_file(source.assessed_copy(None, log), path, log.warn)
        elif suffix == ".xlsx":
            self._export_workbook(path, log)
        elif suffix == ".csv":
            output.to_file(as_schedule(source.assessed_copy(None, log)), path, log.warn, "schedule")
        elif not source.is_spatial:
            raise QslopeError(tr("“{layer}” has no geometry. Export it as XLSX or CSV.").format(layer=source.name))
        elif suffix == ".kml":
            _export_kml(source, path, context, log)
        else:
            _export_dxf(source, path, log, labelled=self.parameterAsBoolean(parameters, "LABELS", context))
        return {"OUTPUT": str(path)}

    def _export_workbook(self, path: Path, log: Log) -> None:
        """Write the schedule, and the design table on a second sheet."""
        source = self._source
        schedule = as_schedule(source.assessed_copy(None, log))
        # Making the schedule has warned of all that there is.
        faces = source.fresh_faces(Log(QgsProcessingFeedback()))
        design = make_design_sheet(faces, source.frame(), source.shape, self._roads, self._settings, log.listener())
        output.to_file(schedule, path, log.warn, "schedule")
        if design:
            add_sheet(path, DESIGN_SHEET, design)


def _export_kml(source: FaceSource, path: Path, context: QgsProcessingContext, log: Log) -> None:
    frame = source.frame()
    if not frame.usable_crs.isValid():
        words = tr("“{layer}” has no CRS, so it has no place on the globe. Set one, or export a DXF.")
        raise QslopeError(words.format(layer=source.name))
    faces = source.fresh_faces(log)
    globe = frame._replace(crs=QgsCoordinateReferenceSystem("EPSG:4326"), place=np.zeros(2))
    to_degrees = shapes.transform_between(frame, globe, context.transformContext(), log.warn)
    undrawn_count = exports.write_kml(faces, source.name, to_degrees, path)
    _warn_of_caveats(faces, log)
    _warn_of_undrawn(undrawn_count, log)


def _export_dxf(source: FaceSource, path: Path, log: Log, *, labelled: bool) -> None:
    frame = source.frame()
    faces = source.fresh_faces(log)
    exports.write_dxf(faces, path, labelled=labelled)
    _warn_of_caveats(faces, log)
    if frame.usable_crs.isGeographic():
        log.warn(tr("The drawing is in degrees. Reproject the layer first to get metres."))
    _warn_of_undrawn(sum(geometry.isEmpty() for geometry in faces.geometries), log)


def _warn_of_caveats(faces: FaceTable, log: Log) -> None:
    for caveat in exports.describe_caveats(faces):
        log.warn(caveat)


def _warn_of_undrawn(count: int, log: Log) -> None:
    if count:
        log.warn(tr("Faces that are not drawn, and so are on no map: {count}.").format(count=count))
