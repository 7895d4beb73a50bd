"""qslope:report"""

from __future__ import annotations

from functools import partial
from pathlib import Path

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
)

from ....core.base import files
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....forms.fields import has_all
from ... import libraries
from ...layers import review
from ...report import title_block
from ...report.paper import PAPER_SIZES_MM
from ...report.pictures import EmbeddedPicture, read_picture
from ...report.request import PackFaces, PackOptions, PackRequest, PackRoads, SheetChoice
from ..common import alignment_input
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.log import Log
from ..common.source import FaceSource

_PAPERS = list(PAPER_SIZES_MM)
_SHEET_CHOICES = list(SheetChoice)


class Report(Algorithm):
    """Reads the parameters and layers of an approval pack. `report/writing.py` makes it."""

    ID = "report"
    TITLE = tr_noop("Approval pack")
    HELP = tr_noop(
        "Writes one PDF from fresh results: a summary with every doubt, warning and waiver, maps over the project's "
        "visible layers, the schedule of all faces, a sheet per face with its working, and the basis. With an "
        "alignment it has sheets along the road; for a pit it has the zoning plan. The project remembers the title "
        "block. The faces of a site bring their alignment and title block, and the site records the pack."
    )
    # Layouts may only be drawn there.
    ON_MAIN_THREAD = True
    HANDS_ON = True

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVector]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("The layer is not changed."))
        alignment_input.add_alignment_parameters(self, optional=True)
        self._add_title_block_parameters()
        self.add(QgsProcessingParameterEnum("PAPER", tr("Paper"), _PAPERS, False, 0), tr("0: A4. 1: A3."))
        sheet_choices = [tr(choice.value) for choice in _SHEET_CHOICES]
        self.add(
            QgsProcessingParameterEnum("SHEETS", tr("A sheet for"), sheet_choices, False, 0),
            tr("0: too steep or doubtful. 1: all. 2: the selected. 3: none. The schedule always has every face."),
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
        """Write the pack, and return its path, number of pages and fingerprint."""
        libraries.require_matplotlib()
        from ...report.writing import write_pack
        from ...site.issuing import SitePack

        from_site = SitePack(self.site, context.project()) if self.site else None
        if from_site:
            parameters = from_site.fill_in(parameters)
        options = self._read_options(parameters, context)
        source = FaceSource(self, parameters, context)
        source.refuse_zones()
        if has_all(source.fields, ("benches", "overall")):
            log.warn(tr("“{layer}” holds wall stacks. Their benches are not in this pack.").format(layer=source.name))
        roads = self._open_roads(parameters, context, log)
        faces = self._read_faces(source, roads, parameters, context, log)
        request = PackRequest(options, faces, roads, context.project(), context.transformContext())
        if from_site:
            request = from_site.add_to(request, log.warn)
        pack = write_pack(request, log.listener(), log.warnings)
        if from_site:
            from_site.record(request, pack.fingerprint, self.open_edits, log.listener())
        log.info(tr("Pages: {count}.").format(count=pack.page_count))
        return {"OUTPUT": str(options.path), "PAGES": pack.page_count, "FINGERPRINT": pack.fingerprint}

    def _add_title_block_parameters(self) -> None:
        """Add a parameter for each entry, with what the project remembers as its default."""
        for name, caption in title_block.CAPTIONS.items():
            text = title_block.recall_entry(QgsProject.instance(), name) or None
            self.add(QgsProcessingParameterString(name, tr(caption), text, optional=True), tr("For the title block."))
        logo_path = title_block.recall_entry(QgsProject.instance(), title_block.LOGO) or None
        self.add(
            QgsProcessingParameterFile(title_block.LOGO, tr("Logo"), defaultValue=logo_path, optional=True),
            tr("SVG, PNG or JPEG."),
        )

    def _read_options(self, parameters: Parameters, context: QgsProcessingContext) -> PackOptions:
        path = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context))
        if path.suffix.lower() != ".pdf":
            raise QslopeError(tr("“{path}” must end in one of {extensions}.").format(path=path, extensions=".pdf"))
        files.check_replaceable(path)
        title_entries = {}
        for name in (*title_block.CAPTIONS, title_block.LOGO):
            if parameters.get(name) is None:
                title_entries[name] = title_block.recall_entry(context.project(), name)
            else:
                title_entries[name] = self.parameterAsString(parameters, name, context).strip()
        return PackOptions(
            path=path,
            title_entries=title_entries,
            logo=_read_logo(title_entries[title_block.LOGO]),
            paper=_PAPERS[self.parameterAsEnum(parameters, "PAPER", context)],
            sheets=_SHEET_CHOICES[self.parameterAsEnum(parameters, "SHEETS", context)],
            road_per_sheet_m=self.parameterAsDouble(parameters, "LENGTH", context),
            sector_deg=self.parameterAsDouble(parameters, "SECTOR", context),
            keep_layouts=self.parameterAsBoolean(parameters, "KEEP", context),
        )

    def _open_roads(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> PackRoads | None:
        if not parameters.get("ALIGNMENT"):
            return None
        source = FaceSource(self, parameters, context, "ALIGNMENT")
        read_network = partial(alignment_input.read_alignments, self, source, parameters, context, log)
        return PackRoads(read_network, source.frame(), self.input_layer(parameters, context, "ALIGNMENT"))

    def _read_faces(
        self,
        source: FaceSource,
        roads: PackRoads | None,
        parameters: Parameters,
        context: QgsProcessingContext,
        log: Log,
    ) -> PackFaces:
        frame = source.frame()
        if roads and not frame.unit:
            # On a local grid, it may be only the alignment that says what the unit is.
            frame = frame._replace(unit=roads.frame.unit)
        sizer = review.FaceSizer(frame, source.shape)
        table = review.for_review(source.fresh_faces(log), sizer)
        source.warn_of_stale(log)
        return PackFaces(table, sizer.title, frame, source.shape, self.input_layer(parameters, context))


def _read_logo(path: str) -> EmbeddedPicture | None:
    if not path:
        return None
    logo = read_picture(Path(path))
    if logo is None:
        raise QslopeError(tr("The logo “{path}” was not found, or is no picture.").format(path=path))
    return logo
