"""The Face tab, in which faces are logged one after the other: the form, the section, and the reasons for β."""

from __future__ import annotations

import html
from collections.abc import Callable

from qgis.core import QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QUrl, pyqtSlot
from qgis.PyQt.QtWidgets import QSizePolicy, QStackedWidget, QTextBrowser, QVBoxLayout, QWidget

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.logbook.settling import Remedy
from ...core.report import schedule
from ...core.verdict.findings import Findings, Standing
from ...forms import fields
from ..gui.common.dialog import wrapping_label
from ..gui.common.messages import showing_errors
from ..gui.site import commands as site_commands
from ..gui.site.open_sites import OpenSites
from ..layers import results
from ..layers.logbook import can_be_edited, read_faces
from . import face_commands
from .face_buttons import LoggingRow, WalkingRow
from .face_commands import News
from .face_cursor import FaceCursor
from .face_form import FaceForm
from .face_pages import FacePages
from .face_reasons import describe_face_as_html, read_link, warn_of_stored_result
from .section_page import SectionPage


class FaceTab(QStackedWidget):
    """Shows the selected face of a layer, or says how to pick one."""

    def __init__(self, iface: QgisInterface, sites: OpenSites) -> None:
        super().__init__()
        self._iface = iface
        self._sites = sites
        self.face_cursor: FaceCursor | None = None
        # What the last command did, and when
        self._news = News()
        self._news_moment: object = None
        self._shown_reasons = ""

        self.hint = wrapping_label("")
        self.walking = WalkingRow(self)
        self.logging = LoggingRow(self)
        self.form = FaceForm(iface)
        self.section = SectionPage(iface.mapCanvas())
        self.reasons = QTextBrowser()
        self.note = wrapping_label("")
        self._lay_out_widgets()

        self.walking.previous.triggered.connect(lambda: self._walk(-1))
        self.walking.next.triggered.connect(lambda: self._walk(1))
        self.logging.copy_previous.triggered.connect(lambda: self._copy_from_neighbour(-1))
        self.logging.copy_next.triggered.connect(lambda: self._copy_from_neighbour(1))
        self.logging.copy_to_selected.triggered.connect(self._copy_to_selected)
        self.logging.rqd.triggered.connect(self._estimate_rqd)
        self.logging.edit.triggered.connect(self._start_editing)
        self.logging.save.triggered.connect(self._save_edits)
        self.reasons.anchorClicked.connect(self._settle_doubt)
        self.note.linkActivated.connect(self._take_offer)
        self.form.dropped.connect(self.look_again)
        sites.changed.connect(self.look_again)
        self._catch_up()

    def show_layer(self, layer: QgsVectorLayer | None) -> None:
        """Follow the selection of this layer of faces, or of none."""
        self.form.set_layer(layer)
        if self.face_cursor:
            self.face_cursor.stop_reading()
            sip.delete(self.face_cursor)
        self.face_cursor = None if layer is None else FaceCursor(layer, self)
        self._news = News()
        if self.face_cursor:
            self.face_cursor.outdated.connect(self._catch_up)
        self._catch_up()

    def is_about_to_move(self) -> bool:
        """Return whether one face has just been selected, and it is not the one that the tab is on."""
        cursor = self.face_cursor
        return cursor is not None and cursor.layer.selectedFeatureCount() == 1 and bool(cursor.other_selected_ids())

    @pyqtSlot()
    def look_again(self) -> None:
        """Read the face once more, shortly."""
        if self.face_cursor:
            self.face_cursor.look_again()

    def showEvent(self, _: object) -> None:
        self.look_again()

    def _lay_out_widgets(self) -> None:
        self.hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.reasons.setOpenLinks(False)
        self.section.setMinimumSize(200, 160)
        self.note.setTextFormat(Qt.TextFormat.RichText)
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.setSpacing(4)
        layout.addWidget(self.walking)
        layout.addWidget(FacePages(self.form, self.section, self.reasons, self.walking.why), 1)
        # Above the buttons, which then stay under the pointer however long it is
        layout.addWidget(self.note)
        layout.addWidget(self.logging)
        # Out of view, the rows of buttons must not keep the other tabs wide.
        page.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.addWidget(self.hint)
        self.addWidget(page)

    @pyqtSlot()
    def _catch_up(self) -> None:
        cursor = self.face_cursor
        if cursor:
            self.form.save()
            cursor.catch_up()
        if cursor and cursor.face is None and cursor.layer.selectedFeatureCount() > 1:
            self._show_hint(tr("Click one face to open it. To copy its ratings, select the others afterwards."))
        elif cursor is None or cursor.face is None:
            self._show_hint(tr("Click a face on the map to open it here."))
        elif self.isVisible():
            try:
                # It refuses a layer that a newer version of the plugin made.
                fields.schema_version(cursor.layer)
                self._show_face(cursor, read_faces(cursor.layer, [cursor.face.id()]))
            except QslopeError as error:
                self._show_hint(str(error))

    def _show_hint(self, text: str) -> None:
        self.hint.setText(text)
        self.setCurrentWidget(self.hint)

    def _show_face(self, cursor: FaceCursor, face: FaceTable) -> None:
        layer = cursor.layer
        cursor.read_order()
        self.setCurrentIndex(1)
        self.form.show_face(cursor.face)
        standings = Findings(face).standings(0).values()
        self.walking.show_cursor(cursor, sum(standing is Standing.DOUBT for standing in standings))
        self.walking.title.setText(_title_as_html(cursor, face))
        self.logging.show_cursor(cursor)
        self._show_note(cursor, face)

        reasons = describe_face_as_html(face, _possible_remedies(layer))
        # The section is slow to draw, and shows nothing of a face that its id and its reasons do not.
        if self._shown_reasons != (shown := f"{layer.id()} {face.ids[0]} {reasons}"):
            self._shown_reasons = shown
            scroll_position = self.reasons.verticalScrollBar().value()
            self.reasons.setHtml(reasons)
            self.reasons.verticalScrollBar().setValue(scroll_position)
            self.section.setVisible("m_section" in face)
            self.section.show_face(face, layer)

    def _show_note(self, cursor: FaceCursor, face: FaceTable) -> None:
        # News holds until the user moves on, edits, undoes or saves.
        if self._news_moment != _moment_of(cursor):
            self._news = News()
        note = html.escape(self._news.text or self._describe_state(cursor, face))
        self.note.setToolTip(f"<p>{note}</p>" if note else "")
        if self._news.offer:
            note += f" <a href='#'>{html.escape(self._news.offer_title)}</a>"
        self.note.setText(note)

    def _describe_state(self, cursor: FaceCursor, face: FaceTable) -> str:
        """Return the one thing that the user most needs to know now."""
        layer = cursor.layer
        keeper = self._sites.keeper_of(layer)
        if warning := warn_of_stored_result(cursor.face, face):
            return warning
        if not can_be_edited(layer):
            return tr("“{layer}” is read-only.").format(layer=layer.name())
        if results.lacks_form(layer):
            words = tr("“{layer}” has Q-slope results but no form, so edits will not recompute them.")
            return words.format(layer=layer.name())
        if count := len(cursor.other_selected_ids()):
            words = tr(
                "Other faces selected: {count}. The form is of {face} alone, whose ratings you can copy to them."
            )
            return words.format(count=count, face=face.names[0])
        if keeper and layer.isModified():
            return tr("“{layer}” has unsaved edits. Saving them updates the site.").format(layer=layer.name())
        if keeper and keeper.update_run:
            return tr("Updating the site… You can go on meanwhile.")
        if layer.isModified():
            return tr("“{layer}” has unsaved edits.").format(layer=layer.name())
        return "" if layer.isEditable() else tr("Press Edit to type in the form.")

    def _run(self, command: Callable[[FaceCursor, FaceTable], News]) -> None:
        """Run a command on the face, with all that was typed, and show what it says."""
        cursor = self.face_cursor
        if cursor is None:
            return
        self.form.save()
        cursor.catch_up()
        if cursor.face is not None:
            self._news = News()
            with showing_errors(self._iface):
                self._news = command(cursor, read_faces(cursor.layer, [cursor.face.id()]))
        if cursor is self.face_cursor:
            self._news_moment = _moment_of(cursor)
        self.look_again()

    def _walk(self, step: int) -> None:
        def select_neighbour(cursor: FaceCursor, _: FaceTable) -> News:
            if (neighbour := cursor.neighbour(step)) is not None:
                cursor.layer.selectByIds([neighbour])
                self._keep_in_view(cursor.layer)
            return News()

        self._run(select_neighbour)
        # At once, so that the next key goes to the new face.
        self._catch_up()

    def _keep_in_view(self, layer: QgsVectorLayer) -> None:
        canvas = self._iface.mapCanvas()
        box = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.boundingBoxOfSelected())
        if any(face.hasGeometry() for face in layer.getSelectedFeatures()) and not canvas.extent().contains(box):
            canvas.setCenter(box.center())
            canvas.refresh()

    def _copy_from_neighbour(self, step: int) -> None:
        def copy(cursor: FaceCursor, face: FaceTable) -> News:
            if (neighbour := cursor.neighbour(step)) is None:
                return News()
            return face_commands.copy_ratings(cursor.layer, neighbour, face.ids.tolist(), cursor.order, self)

        self._run(copy)

    def _copy_to_selected(self) -> None:
        def copy(cursor: FaceCursor, face: FaceTable) -> News:
            others = cursor.other_selected_ids()
            return face_commands.copy_ratings(cursor.layer, int(face.ids[0]), others, cursor.order, self)

        self._run(copy)

    def _take_offer(self) -> None:
        if offer := self._news.offer:
            self._run(lambda *_: offer())

    def _estimate_rqd(self) -> None:
        self._run(lambda cursor, face: face_commands.estimate_rqd(cursor.layer, face, self))

    def _settle_doubt(self, link: QUrl) -> None:
        remedy, code = read_link(link.toString())
        self._run(lambda cursor, face: face_commands.settle_doubt(cursor.layer, face, remedy, code, self))

    def _start_editing(self) -> None:
        if self.face_cursor:
            self._iface.vectorLayerTools().startEditing(self.face_cursor.layer)

    def _save_edits(self) -> None:
        def save(cursor: FaceCursor, _: FaceTable) -> News:
            if self._sites.keeper_of(cursor.layer):
                site_commands.save_edits(self._iface)
            else:
                self._iface.vectorLayerTools().saveEdits(cursor.layer)
            return News()

        self._run(save)


def _moment_of(cursor: FaceCursor) -> object:
    return cursor.layer.selectedFeatureIds(), cursor.layer.undoStack().index()


def _title_as_html(cursor: FaceCursor, face: FaceTable) -> str:
    details = [schedule.describe_place(face, 0, with_road=False)]
    if cursor.order and (place := cursor.order.place_of(int(face.ids[0]))) is not None:
        details.insert(0, tr("{place} of {count}").format(place=place + 1, count=len(cursor.order.ids)))
    return " · ".join([f"<b>{html.escape(face.names[0])}</b>", *map(html.escape, filter(None, details))])


def _possible_remedies(layer: QgsVectorLayer) -> list[Remedy]:
    if not can_be_edited(layer):
        return []
    # A layer of schema version 1 has no fields for a waiver.
    if not fields.has_all(layer.fields(), ("waived", "waived_why")):
        return [Remedy.TAKE_SURVEY, Remedy.ACCEPT_O]
    return list(Remedy)
