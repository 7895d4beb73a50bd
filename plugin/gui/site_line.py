"""The dialog of Adopt a site line."""

from __future__ import annotations

from qgis.gui import QgsDoubleSpinBox
from qgis.PyQt.QtWidgets import QWidget

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.method import lines
from ...core.opinions.calibration import Calibration
from ...core.opinions.site_line import POF_RANGE_PERCENT
from .common.dialog import Dialog, wrapping_label

_MOST_REDRAWN = 5000


class SiteLineDialog(Dialog):
    """Shows the line that fits the observed outcomes, at the probability of failure chosen."""

    def __init__(self, faces: FaceTable, parent: QWidget | None = None) -> None:
        words = tr("OK makes the line that fits this layer's outcomes the design basis of all its faces.")
        super().__init__(tr("Adopt a site line"), words, parent)
        self._faces = faces
        # Where the locale has a decimal comma, Qt's own box drops a typed point, and 2.5 becomes 25.
        self.pof = QgsDoubleSpinBox()
        self.pof.setShowClearButton(False)
        self.said = wrapping_label("")
        self.pof.setDecimals(1)
        self.pof.setRange(*POF_RANGE_PERCENT)
        self.pof.setValue(lines.DEFAULT_POF)
        self.pof.setKeyboardTracking(False)
        self.pof.valueChanged.connect(self._fit_line)
        self.rows.addRow(tr("Probability of failure (%)"), self.pof)
        self.rows.addRow(self.said)
        self._fit_line()

    def check(self) -> dict[str, float | None]:
        """Return the line as fields of the design basis, or refuse where none fits."""
        if not self._calibration.site_line:
            raise QslopeError(tr("There is no line to adopt."))
        line = self._calibration.site_line.line
        return {"line_slope": line.slope, "line_base": line.base}

    def _fit_line(self) -> None:
        # The intervals of a very large sample are narrow, and would hold up the dialog.
        progress = None if self._faces.observed.astype(bool).sum() > _MOST_REDRAWN else lambda _: None
        self._calibration = Calibration(self._faces, self.pof.value(), progress)
        self.said.setText("\n\n".join([*self._calibration.count_sentences, *self._calibration.verdict_sentences]))
