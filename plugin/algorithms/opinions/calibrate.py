"""qslope:calibrate, which tests the lines on the outcomes seen on site."""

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
from ....core.opinions.site_line import POF_RANGE_PERCENT, SiteLine
from ... import libraries
from ...layers import review
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.log import Log
from ..common.source import FaceSource

_CHART_SIZE_MM = (200, 140)
_LINE_OUTPUTS = {
    "LINE_SLOPE": tr_noop("Slope of the site line"),
    "LINE_BASE": tr_noop("Base of the site line (°)"),
    "LINE_SLOPE_LO": tr_noop("Slope, low end of its interval"),
    "LINE_SLOPE_HI": tr_noop("Slope, high end of its interval"),
    "LINE_BASE_LO": tr_noop("Base, low end of its interval"),
    "LINE_BASE_HI": tr_noop("Base, high end of its interval"),
}


class Calibrate(Algorithm):
    """Writes a page on how well each published line does, and fits a site line."""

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
            number_parameter("POF", tr("Probability of failure (%)"), lines.DEFAULT_POF, *POF_RANGE_PERCENT),
            tr("On the site line."),
        )
        self.add(QgsProcessingParameterFileDestination("OUTPUT", tr("Calibration"), "HTML (*.html)"), tr("A web page."))
        for name, title in _LINE_OUTPUTS.items():
            self.addOutput(QgsProcessingOutputNumber(name, tr(title)))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Open the layer of faces."""
        self._source = FaceSource(self, parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write the page, and return its path with the site line's figures. Those are None without a line."""
        source = self._source
        path = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context))
        files.refuse_overwriting(path, *source.files)
        faces = review.for_review(source.fresh_faces(log), review.FaceSizer(source.frame(), source.shape))
        calibration = Calibration(faces, self.parameterAsDouble(parameters, "POF", context), log.progress)
        for warning in (*calibration.outcomes.left_out, calibration.refusal, calibration.warning):
            if warning:
                log.warn(warning)
        fitted = calibration.site_line
        with files.drafting(path) as draft:
            page = calibration.as_web_page(source.name, _draw_chart_as_svg(faces, fitted, log))
            draft.write_text(page, encoding="utf-8")
        if not fitted:
            return {"OUTPUT": str(path), **dict.fromkeys(_LINE_OUTPUTS)}
        log.info(" ".join(fitted.in_words()))
        (slope_low, slope_high), (base_low, base_high) = fitted.intervals.round(1).tolist()
        return {
            "OUTPUT": str(path),
            "LINE_SLOPE": fitted.line.slope,
            "LINE_BASE": fitted.line.base,
            "LINE_SLOPE_LO": slope_low,
            "LINE_SLOPE_HI": slope_high,
            "LINE_BASE_LO": base_low,
            "LINE_BASE_HI": base_high,
        }


def _draw_chart_as_svg(faces: FaceTable, fitted: SiteLine | None, log: Log) -> bytes | None:
    """Return the Q-slope chart, or warn and return None where matplotlib can't be used."""
    try:
        libraries.require_matplotlib()
    except QslopeError as error:
        log.warn(tr("The page has no chart. {cause}").format(cause=error))
        return None
    # These import matplotlib, so they wait for the check above.
    from ....core.display import charts
    from ....core.report.chart import draw_qslope_chart

    return charts.render_figure(draw_qslope_chart(faces, _CHART_SIZE_MM, fitted), "svg")
