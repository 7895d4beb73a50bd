"""qslope:facesfromchainage"""

from __future__ import annotations

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ....core.base.words import tr, tr_noop
from ..common import alignment_input
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.delivery import deliver
from ..common.log import Log
from ..common.matching import add_matching, chosen_matches
from ..common.source import FaceSource


class FacesFromChainage(Algorithm):
    """Draws logged rows as lines beside the alignment."""

    ID = "facesfromchainage"
    TITLE = tr_noop("Faces from chainages")
    HELP = tr_noop(
        "Draws each row as a line beside the alignment, from its chainages and side. “Both” gives two faces. "
        "A row that is reversed, off the alignment or unreadable is kept without a line, and the log names it, as "
        "it does overlaps. Bring a spreadsheet in with “Import a logging sheet” first."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Logged rows"), [QgsProcessing.SourceType.TypeVector]),
            tr(
                "With ch_from, ch_to and side, or headers such as Chainage, From and To; align where there are several."
            ),
        )
        alignment_input.add_alignment_parameters(self)
        self.add(
            number_parameter("OFFSET", tr("Offset (m)"), 10, 0.1, 1000),
            tr("Of the lines from the alignment, where a row has no offset of its own. Aim at the toe."),
        )
        add_matching(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Corridor faces")), tr("Lines in the alignment's CRS."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of the logged rows and the alignment."""
        self._source = FaceSource(self, parameters, context, "INPUT")
        self._roads = FaceSource(self, parameters, context, "ALIGNMENT")
        self._stamping = self.take_stamping("chainage", ["ALIGNMENT"], parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write a face for each logged row and side."""
        source = self._source
        network = alignment_input.read_alignments(self, self._roads, parameters, context, log)
        # This needs shapely, which reading the alignments has checked for.
        from ...corridor.logged_rows import draw_rows, is_needed_to_draw

        table = source.table(is_needed_to_draw, log)
        usual_offset = self.parameterAsDouble(parameters, "OFFSET", context)
        faces = draw_rows(table, source.name, network, self._roads.crs, usual_offset, log.listener())
        log.count_flags(faces.columns["ch_flags"])
        layer = source.assessed_copy(
            chosen_matches(self, source.fields, parameters, context, log), log, faces, self._stamping
        )
        return {"OUTPUT": deliver(self, layer, parameters, context, log, source.stored_in + self._roads.stored_in)}
