"""qslope:calibrate"""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
)

from ....core.base import files
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.fields.face_table import FaceTable
from ....core.method import lines
from ....core.opinions.calibration import Calibration
from ....core.opinions.site_line import POF_SPAN
from ... import libraries
from ...layers import review
from ..common.base import Algorithm, Log, Parameters, number_parameter
from ..common.source import FaceSource

_OUTPUTS = {
    "LINE_SLOPE": tr_noop("Slope of the site line"),
    "LINE_BASE": tr_noop("Base of the site line (°)"),
    "LINE_SLOPE_LO": tr_noop("Slope, low end of its interval"),
    "LINE_SLOPE_HI": tr_noop("Slope, high end of its interval"),
    "LINE_BASE_LO": tr_noop("Base, low end of its interval"),
    "LINE_BASE_HI": tr_noop("Base, high end of its interval"),
}


class Calibrate(Algorithm):
    ID = "calibrate"
    TITLE = tr_noop("Calibrate on outcomes")
    HELP = tr_noop(
        "Takes the faces with an observed outcome. It writes a page that tells how many each published line gets "
        "right, and which failed faces it passed. Where the data allow, it fits a site line with intervals; otherwise "
        "it says why not, and the line's outputs are empty. No β changes until you choose “Adopt a site line”."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [QgsProcessing.SourceType.TypeVector]),
            tr("With stable, quasi or failed in “observed”. Quasi-stable counts as unwanted."),
        )
        self.add(
            number_parameter("POF", tr("Probability of failure (%)"), lines.DEFAULT_POF, *POF_SPAN),
            tr("On the site line."),
        )
        self.add(QgsProcessingParameterFileDestination("OUTPUT", tr("Calibration"), "HTML (*.html)"), tr("A web page."))
        for name, title in _OUTPUTS.items():
            self.addOutput(QgsProcessingOutputNumber(name, tr(title)))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source = FaceSource(self, parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        source, path = self._source, Path(self.parameterAsFileOutput(parameters, "OUTPUT", context))
        files.refuse_overwriting(path, *source.files)
        faces = review.for_review(source.fresh_faces(log), review.FaceSizer(source.frame(), source.shape))
        found = Calibration(faces, self.parameterAsDouble(parameters, "POF", context), log.progress)
        for warning in filter(None, (*found.seen.left_out, found.refusal, found.warning)):
            log.warn(warning)
        with files.drafting(path) as draft:
            draft.write_text(found.page(source.name, _chart(faces, found, log)), encoding="utf-8")
        if not found.fitted:
            return {"OUTPUT": str(path), **dict.fromkeys(_OUTPUTS)}
        log.info(" ".join(found.fitted.in_words()))
        figures = [*found.fitted.line[1:3], *found.fitted.intervals.ravel().round(1).tolist()]
        return {"OUTPUT": str(path), **dict(zip(_OUTPUTS, figures))}


def _chart(faces: FaceTable, found: Calibration, log: Log) -> bytes | None:
    try:
        libraries.require_matplotlib()
    except QslopeError as error:
        log.warn(tr("The page has no chart. {cause}").format(cause=error))
        return None
    from ....core.display import charts
    from ....core.report.chart import draw_qslope_chart

    return charts.render_figure(draw_qslope_chart(faces, (200, 140), found.fitted), "svg")
