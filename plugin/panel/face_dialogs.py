"""The small dialogs of the Face tab."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QLineEdit, QWidget

from ...core.base.cell_values import as_number
from ...core.base.errors import QslopeError
from ...core.base.words import format_number, format_significant, tr
from ...core.logbook.rqd import rqd_from_spacings, volumetric_joint_count
from ...core.verdict.waivers import reason_given
from ..gui.common.dialog import Dialog, wrapping_label

_MOST_JOINT_SETS = 5


class SpacingsDialog(Dialog):
    """Asks for the spacing of each joint set, and shows the RQD that follows."""

    def __init__(self, parent: QWidget) -> None:
        message = tr(
            "Type the mean spacing of each joint set, measured square to its joints.\n"
            "RQD is 110 − 2.5 Jv, between 0 and 100, where Jv is the sum of 1/spacing (Palmström 2005)."
        )
        super().__init__(tr("RQD from joint spacings"), message, parent)
        self.spacings = [QLineEdit() for _ in range(_MOST_JOINT_SETS)]
        for number, box in enumerate(self.spacings, 1):
            box.textChanged.connect(self._show_estimate)
            self.rows.addRow(tr("Spacing of set {number} (m)").format(number=number), box)
        self.estimate = wrapping_label("")
        self.estimate.setStyleSheet("font-weight: bold")
        self.rows.addRow(self.estimate)
        self.spacings[0].setFocus()
        self._show_estimate()

    def check(self) -> float:
        """Return the RQD in percent."""
        return rqd_from_spacings(self._read_spacings())

    def _read_spacings(self) -> list[float]:
        spacings = []
        for text in filter(None, (box.text().strip() for box in self.spacings)):
            spacing = as_number(text)
            if spacing is None:
                raise QslopeError(tr("“{text}” is no spacing. Type a number of metres, such as 0.3.").format(text=text))
            spacings.append(spacing)
        return spacings

    def _show_estimate(self) -> None:
        self.fault.clear()
        try:
            joint_count = format_significant(volumetric_joint_count(self._read_spacings()))
            rqd = format_number(self.check())
        except QslopeError:
            joint_count = rqd = "–"
        self.estimate.setText(tr("RQD {rqd}, from Jv {count} joints per m³").format(rqd=rqd, count=joint_count))


class WaiverDialog(Dialog):
    """Asks why a doubt may be waived."""

    def __init__(self, face_name: str, doubt: str, parent: QWidget) -> None:
        super().__init__(tr("Waive a doubt of {face}").format(face=face_name), doubt, parent)
        self.reason = QLineEdit()
        self.reason.setPlaceholderText(tr("The approval pack prints it"))
        self.rows.addRow(tr("Reason for the waiver"), self.reason)
        self.reason.setFocus()

    def check(self) -> str:
        """Return the reason."""
        if not reason_given(self.reason.text()):
            raise QslopeError(tr("A waiver needs a reason. Without one, the doubt stays open."))
        return str(self.reason.text())
