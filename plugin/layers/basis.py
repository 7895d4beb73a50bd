"""Setting the design basis of a layer's faces, and of those to come, as one undo step."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from qgis.core import QgsFeedback, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer

from ...core.errors import QslopeError
from ...core.words import tr
from ...forms import basis as stored
from ...forms import compat, fields
from . import results, storage
from .faces import batches, schema_matches
from .sparse import Rows, without_geometry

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
    for batch in batches(Rows.of(layer).get(request), held, feedback, layer.featureCount()):
        inputs = batch.inputs(schema_matches(held))
        new = {name: number.repeat(inputs.count) for name, number in numbers.items()}
        results.note_changes(changes, batch, held, {**new, **batch.results({**inputs.values, **new})})
    with results.undo_step(layer, tr("Design basis")):
        results.edit(layer, changes)
        layer.undoStack().push(_SetDefaults(layer, basis))
    layer.triggerRepaint()
    return len(changes)


class _SetDefaults(compat.UndoCommand):
    """The defaults follow undo and redo, and are stored with the source when the edits are saved."""

    def __init__(self, layer: QgsVectorLayer, basis: Basis) -> None:
        super().__init__()
        self._layer, self._new = layer, basis
        self._old = {name: stored.defaults(layer).get(name) for name in basis}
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
        if saved:
            _save_style_outside_transaction(self._layer)


def _save_style_outside_transaction(layer: QgsVectorLayer) -> None:
    """Store the style now, or when the layer's transaction ends: storing it reopens the file under the transaction."""

    def save() -> None:
        if problem := storage.save_style(layer):
            layer.raiseError.emit(problem)

    def save_once_stopped() -> None:
        layer.editingStopped.disconnect(save_once_stopped)
        # The other layers of its group are stopped next.
        QTimer.singleShot(0, lambda: sip.isdeleted(layer) or _save_style_outside_transaction(layer))

    if layer.dataProvider().transaction() is None:
        save()
    else:
        layer.editingStopped.connect(save_once_stopped)
