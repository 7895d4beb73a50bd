"""Where the Face tab puts the form, the section and the reasons, by the room that it has."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QAbstractButton, QBoxLayout, QSizePolicy, QWidget

_FORM_WIDTH_PX = 600
_REASONS_WIDTH_PX = 360
# From this height, the section and the reasons have room below the form.
_TALL_PX = 900
# The dock's frame and margins, and the form's scroll bar
_FRAME_PX = 40
# What the map and the Layers panel need at least
_BESIDE_PANEL_PX = 800


def wanted_width(window_width: int) -> int:
    """Return the width in pixels for the panel: for the form and the reasons, where that leaves room for a map."""
    for_both = _FORM_WIDTH_PX + _REASONS_WIDTH_PX + _FRAME_PX
    if window_width - for_both >= _BESIDE_PANEL_PX:
        return for_both
    return min(_FORM_WIDTH_PX + _FRAME_PX, window_width // 2)


class FacePages(QWidget):
    """Shows the form beside the section and the reasons, or above them. Where neither fits, `switch` shows either."""

    def __init__(self, form: QWidget, section: QWidget, reasons: QWidget, switch: QAbstractButton) -> None:
        super().__init__()
        self._form = form
        self._switch = switch
        self._why = QWidget()
        self._why_layout = QBoxLayout(QBoxLayout.Direction.TopToBottom, self._why)
        self._why_layout.setContentsMargins(0, 0, 0, 0)
        self._why_layout.addWidget(section, 4)
        self._why_layout.addWidget(reasons, 5)
        self._layout = QBoxLayout(QBoxLayout.Direction.LeftToRight, self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.addWidget(form, _FORM_WIDTH_PX)
        self._layout.addWidget(self._why, _REASONS_WIDTH_PX)
        # The parts follow the room that there is, and never ask for more: the dock could not be made smaller again.
        for part in (self, form, self._why):
            part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        switch.toggled.connect(self._arrange)

    def resizeEvent(self, _: object) -> None:
        self._arrange()

    def _arrange(self) -> None:
        is_wide = self.width() >= _FORM_WIDTH_PX + _REASONS_WIDTH_PX * 5 // 6
        shows_both = is_wide or self.height() >= _TALL_PX
        across = QBoxLayout.Direction.LeftToRight
        down = QBoxLayout.Direction.TopToBottom
        self._layout.setDirection(across if is_wide else down)
        self._why_layout.setDirection(down if is_wide else across)
        self._switch.setVisible(not shows_both)
        self._form.setVisible(shows_both or not self._switch.isChecked())
        self._why.setVisible(shows_both or self._switch.isChecked())
