"""qslope:report"""

from __future__ import annotations

from functools import partial

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
)

from ....core.base.words import tr, tr_noop
from ....forms.fields import has_all
from ... import libraries
from ...layers import review
from ...report.request import PackFaces, PackRequest, PackRoads
from ..common import alignment_input
from ..common.base import Algorithm, Parameters
from ..common.log import Log
from ..common.source import FaceSource
from . import _pack_options


class Report(Algorithm):
    """Reads the parameters and layers of an approval pack. `report/writing.py` makes it."""

    ID = "report"
    TITLE = tr_noop("Approval pack")
    HELP = tr_noop(
        "Writes one PDF from fresh results: what is wrong, what can be done, and the plans, sections and working that "
        "show it. The site, or else the project, remembers what you type here. Those who sign, the logo, the paper and "
        "the parts to leave out are under Advanced Parameters."
    )
    # Layouts may only be drawn there.
    ON_MAIN_THREAD = True
    HANDS_ON = True

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVector]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("The layer is not changed."))
        alignment_input.add_alignment_parameters(self, optional=True)
        _pack_options.add_parameters(self)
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
        options = _pack_options.read_options(self, parameters, context, log)
        source = FaceSource(self, parameters, context)
        source.refuse_zones()
        if has_all(source.fields, ("benches", "overall")):
            log.warn(tr("“{layer}” holds wall stacks. Their benches are not in this pack.").format(layer=source.name))
        roads = self._open_roads(parameters, context, log)
        faces = self._read_faces(source, roads, parameters, context, log)
        options = _pack_options.stamp_conclusions(self, options, faces.table, parameters, context, log)
        request = PackRequest(options, faces, roads, context.project(), context.transformContext())
        if from_site:
            request = from_site.add_to(request, log.warn)
        pack = write_pack(request, log.listener(), log.warnings)
        if from_site:
            from_site.record(request, pack, self.open_edits, log.listener())
        log.info(tr("Pages: {count}.").format(count=pack.page_count))
        if provider := self.provider():
            provider.pack_written.emit(str(options.path), pack.page_count, len(log.warnings))
        return {"OUTPUT": str(options.path), "PAGES": pack.page_count, "FINGERPRINT": pack.fingerprint}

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
        layer = self.input_layer(parameters, context)
        return PackFaces(table, sizer.title, frame, source.shape, layer, self.describe_filters(parameters, context))
