"""What the buttons and links of the Face tab do. Each is one undo step, and returns what to tell the user."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QWidget

from ...core.base.array_types import Texts
from ...core.base.errors import QslopeError
from ...core.base.words import format_number, tr
from ...core.fields.face_table import FaceTable
from ...core.logbook import settling
from ...core.logbook.copying import plan_copy
from ...core.logbook.order import WalkingOrder
from ...core.logbook.settling import Remedy
from ...core.method.inputs import INPUTS
from ...core.verdict.findings import Findings
from ...forms import compat
from ..gui.common.dialog import run_dialog
from ..layers.joints import accept_suggestions
from ..layers.logbook import edit_faces, read_faces
from .face_dialogs import SpacingsDialog, WaiverDialog

_MOST_NAMES_LISTED = 3


class News(NamedTuple):
    """What a command has to tell, and what it offers to do next."""

    text: str = ""
    offer_title: str = ""
    offer: Callable[[], News] | None = None


def copy_ratings(
    layer: QgsVectorLayer,
    source_id: int,
    target_ids: Sequence[int],
    order: WalkingOrder | None,
    parent: QWidget,
    *,
    insists_on_o: bool = False,
) -> News:
    """Copy one face's ratings to others. Ask first if that would replace what was logged on them."""
    source = _read_one_face(layer, source_id)
    targets = read_faces(layer, target_ids)
    plan = plan_copy(source, targets, order, insists_on_o=insists_on_o)
    if plan.replaces_own.any():
        if not _may_replace(source.names[0], targets.names[plan.replaces_own], parent):
            return News()
        # A site may have been updated meanwhile.
        targets = read_faces(layer, target_ids)
        plan = plan_copy(source, targets, order, insists_on_o=insists_on_o)
    edit_faces(layer, targets, plan.inputs, tr("Copy ratings"))

    sentences = [tr("Copied from {face} to {faces}.").format(face=source.names[0], faces=_list_names(targets.names))]
    left_behind = [tr(INPUTS[name].label) for name in plan.unlike]
    if plan.leaves_inherited:
        left_behind.append(tr("what comes from its domain"))
    if left_behind:
        sentences.append(tr("Not copied: {inputs}.").format(inputs="; ".join(left_behind)))
    if not plan.lacks_o.any():
        return News(" ".join(sentences))
    words = tr("O is left out on {faces}, which may look another way.")
    sentences.append(words.format(faces=_list_names(targets.names[plan.lacks_o])))
    lacking_ids = targets.ids[plan.lacks_o].tolist()
    copy_o = partial(copy_ratings, layer, source_id, lacking_ids, order, parent, insists_on_o=True)
    return News(" ".join(sentences), tr("Copy O too"), copy_o)


def estimate_rqd(layer: QgsVectorLayer, face: FaceTable, parent: QWidget) -> News:
    """Ask for the joints' spacings, and make the RQD that follows the face's."""
    dialog = SpacingsDialog(parent)
    if not run_dialog(dialog):
        return News()
    rqd = dialog.check()
    field = layer.fields()[layer.fields().lookupField("rqd")]
    if field.isNumeric() and compat.type_id(field) != compat.DOUBLE:
        rqd = math.floor(rqd)
    cells = {"rqd": np.array([rqd], float), "rqd_to": np.array([np.nan]), "rqd_cls": np.array([None])}
    edit_faces(layer, _read_one_face(layer, int(face.ids[0])), cells, tr("RQD from joint spacings"))
    return News(tr("RQD is now {rqd}, from the joint spacings.").format(rqd=format_number(rqd)))


def settle_doubt(layer: QgsVectorLayer, face: FaceTable, remedy: Remedy, code: str, parent: QWidget) -> News:
    """Apply a remedy to the face's doubt `code`."""
    title = tr(remedy.value).rstrip("…")
    if remedy is Remedy.ACCEPT_O:
        accept_suggestions(layer, feature_ids=face.ids.tolist())
        return News(tr("The face has the O-factor that the joints suggest."))
    if remedy is Remedy.TAKE_SURVEY:
        edit_faces(layer, face, settling.take_survey(face), title)
        return News(tr("What was typed is cleared where the survey is worse, so the survey's value counts."))
    if remedy is Remedy.WITHDRAW:
        edit_faces(layer, face, settling.withdraw_waiver(face, code), title)
        return News(tr("The doubt is open again."))

    sentences = {finding.code: finding.sentence for finding in Findings(face)[0]}
    dialog = WaiverDialog(face.names[0], sentences.get(code, ""), parent)
    if not run_dialog(dialog):
        return News()
    # A site may have been updated meanwhile.
    face = _read_one_face(layer, int(face.ids[0]))
    edit_faces(layer, face, settling.waive(face, code, dialog.check()), title)
    return News(tr("The doubt is waived."))


def _read_one_face(layer: QgsVectorLayer, feature_id: int) -> FaceTable:
    face = read_faces(layer, [feature_id])
    if not len(face):
        raise QslopeError(tr("Nothing was changed: the face is no longer in “{layer}”.").format(layer=layer.name()))
    return face


def _may_replace(source_name: str, target_names: Texts, parent: QWidget) -> bool:
    question = tr("Other ratings are logged on {faces}. Replace them with those of {face}?")
    box = QMessageBox(
        QMessageBox.Icon.Question,
        tr("Copy ratings"),
        question.format(faces=_list_names(target_names), face=source_name),
        QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No,
        parent,
    )
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDefaultButton(QMessageBox.StandardButton.No)
    answer = box.exec()
    box.deleteLater()
    return bool(answer == QMessageBox.StandardButton.Yes)


def _list_names(names: Texts) -> str:
    listed = ", ".join(names[:_MOST_NAMES_LISTED])
    if len(names) <= _MOST_NAMES_LISTED:
        return listed
    return tr("{names} and {count} more").format(names=listed, count=len(names) - _MOST_NAMES_LISTED)
