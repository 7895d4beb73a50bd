"""The finish that a stock form can't give itself: empty boxes that look empty, and narrow widgets on QGIS 3.22."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QSize, pyqtSlot
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QLineEdit, QSizePolicy, QStackedWidget, QWidget

from ...forms import compat
from .entry_guard import guard_entries, guard_table_cell

# With its frame, this fits a laptop's screen.
_DIALOG_SIZE = QSize(600, 690)
_ENLARGED = "qslope_enlarged"


def tidy_form(form: QWidget) -> None:
    """Guard a form's entries, blank the NULL in its empty number boxes, and let it be as narrow as what it shows."""
    guard_entries(form)
    for box in form.findChildren(QLineEdit):
        if box.placeholderText() == QgsApplication.nullRepresentation():
            box.setPlaceholderText("")
    if compat.HAS_NARROW_WIDGETS:
        return
    for stack in form.findChildren(QStackedWidget):
        if stack.parent().inherits("QgsAttributeFormWidget"):
            for page in map(stack.widget, range(stack.count())):
                if page is not stack.currentWidget():
                    page.setSizePolicy(QSizePolicy.Policy.Ignored, page.sizePolicy().verticalPolicy())
            # A hidden page does not tell its layout of the change.
            stack.layout().invalidate()
            stack.updateGeometry()
    for choices in form.findChildren(QComboBox):
        choices.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        choices.setMinimumContentsLength(1)


class FormTidier(QObject):
    """Tidies each Q-slope form when it takes the focus. QGIS has no signal for a form that opens."""

    def __init__(self) -> None:
        super().__init__()
        QApplication.instance().focusChanged.connect(self._on_focus)

    def remove(self) -> None:
        """Stop tidying."""
        sip.delete(self)

    @pyqtSlot("QWidget*", "QWidget*")
    def _on_focus(self, _old: QWidget | None, _new: QWidget | None) -> None:
        widget = QApplication.focusWidget()
        if widget is not None:
            guard_table_cell(widget)
        while widget is not None and not widget.inherits("QgsAttributeForm"):
            widget = widget.parentWidget()
        # A form names each of its editors after the field.
        if widget is not None and widget.findChild(QWidget, "qs_beta"):
            tidy_form(widget)
            _enlarge_once(widget.window())


def _enlarge_once(window: QWidget) -> None:
    """Make a form's own dialog large enough for the first tab. QGIS opens it at the size of a few rows."""
    if window.inherits("QgsAttributeDialog") and not window.property(_ENLARGED):
        window.setProperty(_ENLARGED, True)
        wanted = _DIALOG_SIZE.boundedTo(window.screen().availableSize())
        window.resize(window.size().expandedTo(wanted))
