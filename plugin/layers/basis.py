"""Setting the design basis of a layer's faces, and of those to come, as one undo step."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from qgis.core import QgsFeedback, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...forms import basis as stored
from ...forms import compat, fields
from . import results, storage
from .batches import read_batches, schema_matches
from .sparse import RowSource, without_geometry

Basis = Mapping[str, "float | None"]


def apply_basis(
    layer: QgsVectorLayer, basis: Basis, *, selected: bool = False, feedback: QgsFeedback | None = None
) -> int:
    """Put `basis` and the results that follow into the edit buffer, and count the faces that changed."""
    results.require_attached(layer)
    if layer.subsetString() and not selected:
        words = tr("“{layer}” is filtered, so some faces would keep the old basis. Clear the filter, or select faces.")
        raise QslopeError(words.format(layer=layer.name()))
    held, request = layer.fields(), without_geometry()
    names = fields.names_in(held)
    numbers = {name: np.array([value], dtype=float) for name, value in basis.items()}
    for name, number in numbers.items():
        fields.refuse_rounding(held.field(names[name]), number)
    if selected:
        request.setFilterFids(layer.selectedFeatureIds())
    changes = results.Changes()
    for batch in read_batches(RowSource.of(layer).get(request), held, feedback, layer.featureCount()):
        inputs = batch.inputs(schema_matches(held))
        new = {name: number.repeat(inputs.count) for name, number in numbers.items()}
        results.note_changes(changes, batch, held, {**new, **batch.results({**inputs.values, **new})})
    with results.undo_step(layer, tr("Design basis")):
        results.edit_in_buffer(layer, changes)
        layer.undoStack().push(_SetDefaults(layer, basis))
    layer.triggerRepaint()
    return len(changes)


class _SetDefaults(compat.UndoCommand):
    """The defaults follow undo and redo, and are stored with the source when the edits are saved."""

    def __init__(self, layer: QgsVectorLayer, basis: Basis) -> None:
        super().__init__()
        self._layer, self._new = layer, basis
        self._old = {name: stored.read_defaults(layer).get(name) for name in basis}
        self._in_transaction = layer.dataProvider().transaction() is not None
        # These also keep Python's half of the command alive for as long as it can be undone.
        self._committed, self._dropped = (lambda: self._finish(saved=True)), (lambda: self._finish(saved=False))
        layer.afterCommitChanges.connect(self._committed)
        layer.afterRollBack.connect(self._dropped)

    def redo(self) -> None:
        stored.set_defaults(self._layer, self._new)

    def undo(self) -> None:
        stored.set_defaults(self._layer, self._old)

    def _finish(self, *, saved: bool) -> None:
        self._layer.afterCommitChanges.disconnect(self._committed)
        self._layer.afterRollBack.disconnect(self._dropped)
        if saved and self._in_transaction:
            _save_style_after_transaction(self._layer)
        elif saved:
            _save_style(self._layer)


def _save_style(layer: QgsVectorLayer) -> None:
    if problem := storage.save_style(layer):
        layer.raiseError.emit(problem)


def _save_style_after_transaction(layer: QgsVectorLayer) -> None:
    """Store the style once the layer has left its transaction: storing it reopens the file, which would break that."""

    def on_stopped() -> None:
        layer.editingStopped.disconnect(on_stopped)
        _save_style_after_transaction(layer)

    def save_or_wait() -> None:
        if sip.isdeleted(layer):
            return
        if layer.isEditable():
            layer.editingStopped.connect(on_stopped)
        else:
            _save_style(layer)

    # By then QGIS has stopped the rest of the group, or has begun its next transaction.
    QTimer.singleShot(0, save_or_wait)
