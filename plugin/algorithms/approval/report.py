"""qslope:report"""

from __future__ import annotations

import datetime
import itertools
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterString,
    QgsProject,
    QgsWkbTypes,
)

from ....core.base import files
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.report.basis import fingerprint
from ....forms.fields import has_all
from ... import libraries
from ...layers import photos, review
from ...report import title_block
from ...report.canvas import PAPERS, read_picture
from ...report.map_layers import MapLayers
from ...report.pack import Pack
from ...report.printing import MOST_KEPT, Printer
from ...terrain.units import unit_name
from ..common import alignment_input
from ..common.base import Algorithm, Log, Parameters, number_parameter
from ..common.source import FaceSource

_SHEETS = (tr_noop("Faces with a negative margin"), tr_noop("All faces"), tr_noop("Selected faces"), tr_noop("None"))


class Report(Algorithm):
    ID = "report"
    TITLE = tr_noop("Approval pack")
    HELP = tr_noop(
        "Writes one PDF from fresh results: a summary with every warning, maps over the project's visible layers, "
        "the schedule of all faces, a sheet per face with its working, and the basis. With an alignment it has "
        "sheets along the road; for a pit it has the zoning plan. The project remembers the title block."
    )
    # Layouts may only be drawn there.
    ON_MAIN_THREAD = True

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVector]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("The layer is not changed."))
        alignment_input.add_alignment(self, optional=True)
        for name, title in title_block.TEXTS.items():
            last = title_block.recall(QgsProject.instance(), name) or None
            self.add(QgsProcessingParameterString(name, tr(title), last, optional=True), tr("For the title block."))
        logo = title_block.recall(QgsProject.instance(), title_block.LOGO) or None
        self.add(
            QgsProcessingParameterFile(title_block.LOGO, tr("Logo"), defaultValue=logo, optional=True),
            tr("SVG, PNG or JPEG."),
        )
        self.add(QgsProcessingParameterEnum("PAPER", tr("Paper"), list(PAPERS), False, 0), tr("0: A4. 1: A3."))
        self.add(
            QgsProcessingParameterEnum("SHEETS", tr("A sheet for"), [tr(each) for each in _SHEETS], False, 0),
            tr("0: negative margins. 1: all. 2: the selected. 3: none. The schedule always has every face."),
        )
        self.add(
            QgsProcessingParameterBoolean("KEEP", tr("Leave the layouts in the project"), False),
            tr("To edit and print again. Their layers go into a GeoPackage beside the PDF."),
        )
        self.add(number_parameter("LENGTH", tr("Road per sheet (m)"), 500, 50, 100_000), tr("At most."), advanced=True)
        self.add(
            number_parameter("SECTOR", tr("Width of a sector (°)"), 45, 5, 360), tr("For a pit's zones."), advanced=True
        )
        self.add(QgsProcessingParameterFileDestination("OUTPUT", tr("Pack"), "PDF (*.pdf)"), tr("The PDF."))
        self.addOutput(QgsProcessingOutputNumber("PAGES", tr("Pages")))
        self.addOutput(QgsProcessingOutputString("FINGERPRINT", tr("Fingerprint")))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.require_matplotlib()
        from ...report import text_pages

        path, project = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)), context.project()
        if path.suffix.lower() != ".pdf":
            raise QslopeError(tr("“{path}” must end in one of {extensions}.").format(path=path, extensions=".pdf"))
        files.check_replaceable(path)
        texts, logo = self._title_block(parameters, context)
        keep = self.parameterAsBoolean(parameters, "KEEP", context) and project is not None
        source = FaceSource(self, parameters, context)
        source.refuse_zones()
        if has_all(source.fields, ("benches", "overall")):
            log.warn(tr("“{layer}” holds wall stacks. Their benches are not in this pack.").format(layer=source.name))
        roads = FaceSource(self, parameters, context, "ALIGNMENT") if parameters.get("ALIGNMENT") else None
        frame = source.frame()
        frame = frame._replace(unit=frame.unit or (roads.frame().unit if roads else None))
        sizer = review.FaceSizer(frame, source.shape)
        faces = review.for_review(source.fresh_faces(log), sizer)
        source.warn_of_stale(log)
        printed = fingerprint(faces, review.bounding_boxes(faces.geometries))
        kept_in = _beside(path) if keep else None
        layers = MapLayers(frame, context.transformContext(), kept_in, log.warn)
        try:
            pack = Pack(faces, frame, layers, log.listener())
            self._add_maps(pack, source, roads, parameters, context, log)
            self._add_sheets(pack, source, parameters, context, log)
            # With the chainages that the maps found
            faces = pack.faces
            today = datetime.date.today().isoformat()
            facts = {**self._facts(source, layers, parameters, context), tr("Date"): today, tr("Fingerprint"): printed}
            sections = {tr("Maps"): pack.maps, tr("Schedule"): pack.schedules, tr("Face sheets"): pack.sheets}
            sections = {
                tr("Summary"): text_pages.summary_pages(faces, source.name, sizer.title, log.warnings),
                **sections,
                tr("Outcomes"): text_pages.outcome_pages(faces, lambda _: log.progress(0)),
                tr("Basis"): text_pages.basis_pages(faces, facts),
            }
            paper = list(PAPERS)[self.parameterAsEnum(parameters, "PAPER", context)]
            block = title_block.TitleBlock(texts, logo, today, printed)
            printer = Printer(sections, block, paper, project or QgsProject.instance())
            printer.write(path, log.progress)
        except BaseException:
            layers.discard()
            raise
        if keep:
            layers.keep(project, path.stem)
            printer.keep(path.stem)
            if max(map(len, sections.values())) > MOST_KEPT:
                log.warn(tr("A layout in the project has only its first {count} pages.").format(count=MOST_KEPT))
        else:
            layers.discard()
        for name, text in texts.items() if project else ():
            title_block.remember(project, name, text)
        log.info(tr("Pages: {count}.").format(count=len(printer.pages)))
        return {"OUTPUT": str(path), "PAGES": len(printer.pages), "FINGERPRINT": printed}

    def _title_block(self, parameters: Parameters, context: QgsProcessingContext) -> tuple[dict[str, str], Any]:
        texts = {
            name: title_block.recall(context.project(), name)
            if parameters.get(name) is None
            else self.parameterAsString(parameters, name, context).strip()
            for name in (*title_block.TEXTS, title_block.LOGO)
        }
        given = texts[title_block.LOGO]
        logo = read_picture(Path(given)) if given else None
        if given and not logo:
            raise QslopeError(tr("The logo “{path}” was not found, or is no picture.").format(path=given))
        return texts, logo

    def _add_maps(
        self,
        pack: Pack,
        source: FaceSource,
        roads: FaceSource | None,
        parameters: Parameters,
        context: QgsProcessingContext,
        log: Log,
    ) -> None:
        length, sector = (self.parameterAsDouble(parameters, name, context) for name in ("LENGTH", "SECTOR"))
        if roads:
            network = alignment_input.read_alignments(self, roads, parameters, context, log)
            pack.add_corridor(network, roads.frame(), context.transformContext(), length)
        else:
            polygons = QgsWkbTypes.geometryType(source.shape) == QgsWkbTypes.GeometryType.PolygonGeometry
            pack.add_by_kind(length, sector, polygons=polygons)
        if context.project():
            redrawn = (
                self.input_layer(parameters, context, name) for name in ("INPUT", "ALIGNMENT")[: 1 + bool(roads)]
            )
            pack.layers.take_background(context.project(), {each.id() for each in redrawn if each is not None})

    def _add_sheets(
        self, pack: Pack, source: FaceSource, parameters: Parameters, context: QgsProcessingContext, log: Log
    ) -> None:
        layer, faces = self.input_layer(parameters, context), pack.faces
        selected = np.isin(faces.ids, [] if layer is None else layer.selectedFeatureIds())
        choice = self.parameterAsEnum(parameters, "SHEETS", context)
        sheeted = (faces.margin < 0, np.ones_like(selected), selected, np.zeros_like(selected))[choice]
        if sheeted is selected and not selected.any():
            raise QslopeError(tr("No face is selected. Select some, or choose other sheets."))
        if layer is not None and layer.isModified():
            log.warn(tr("This pack includes edits that were not saved."))
        pack.add_faces(source.shape, sheeted, photos.photo_folders(context.project(), layer))

    def _facts(
        self, source: FaceSource, layers: MapLayers, parameters: Parameters, context: QgsProcessingContext
    ) -> dict[str, str]:
        def named(crs: Any) -> str:
            return " ".join(filter(None, (crs.authid(), crs.description()))) or crs.toProj()

        local = tr("None: a local grid, taken in {unit}").format(unit=unit_name(layers.grid.unit)) * source.is_spatial
        own = named(source.crs) if layers.on_earth else local
        return {
            tr("Layer"): source.name[:150],
            tr("CRS"): own,
            tr("CRS of the maps"): named(layers.crs) * (layers.on_earth and layers.crs != source.crs),
            tr("Background"): ", ".join(each.name() for each in layers.behind)[:200],
            tr("Language"): tr("English"),
            tr("Face sheets"): tr(_SHEETS[self.parameterAsEnum(parameters, "SHEETS", context)]),
        }


def _beside(path: Path) -> Path:
    """A new file each time: earlier layouts still draw from theirs."""
    return next(
        each for n in itertools.count(1) if not (each := path.with_name(f"{path.stem}-layers-{n}.gpkg")).exists()
    )
