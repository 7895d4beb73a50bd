"""Setting the design basis of a layer's faces, and of those to come, as one undo step."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from qgis.core import QgsFeedback, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...forms import compat, fields
from ...forms.basis import read_defaults, set_defaults
from ...forms.lenient import rules_in_legend, set_rules_in_legend
from . import results, storage
from .batches import read_batches, schema_matches
from .sparse import RowSource, request_for_results

# For each input of the design basis, its value, or None for "not stated"
Basis = Mapping[str, "float | None"]


def apply_basis(
    layer: QgsVectorLayer, basis: Basis, *, selected: bool = False, feedback: QgsFeedback | None = None
) -> int:
    """Put `basis` and the results that follow into the edit buffer, and return the number of faces that changed.

    With `selected`, only the selected faces change. New faces take the basis either way.
    """
    results.require_attached(layer)
    if layer.subsetString() and not selected:
        message = tr(
            "“{layer}” is filtered, so some faces would keep the old basis. Clear the filter, or select faces."
        )
        raise QslopeError(message.format(layer=layer.name()))
    changes = _find_changes(layer, basis, feedback, selected=selected)
    with results.undo_step(layer, tr("Design basis")):
        results.edit_in_buffer(layer, changes)
        layer.undoStack().push(_SetDefaults(layer, basis))
    layer.triggerRepaint()
    return len(changes)


def _find_changes(
    layer: QgsVectorLayer, basis: Basis, feedback: QgsFeedback | None, *, selected: bool
) -> results.Changes:
    """Return the cells that `basis` changes, results included. Refuse a value that its field would round."""
    layer_fields = layer.fields()
    own_names = fields.names_in(layer_fields)
    for name, value in basis.items():
        fields.refuse_rounding(layer_fields.field(own_names[name]), np.array([value], dtype=float))

    request = request_for_results(layer_fields)
    if selected:
        request.setFilterFids(layer.selectedFeatureIds())
    changes = results.Changes()
    for batch in read_batches(
        RowSource.from_layer(layer).get_features(request), layer_fields, feedback, layer.featureCount()
    ):
        inputs = batch.read_inputs(schema_matches(layer_fields))
        new_inputs = {name: np.array([value], dtype=float).repeat(inputs.count) for name, value in basis.items()}
        new_results = batch.results_to_store({**inputs.values, **new_inputs})
        results.note_changes(changes, batch, layer_fields, {**new_inputs, **new_results})
    return changes


class _SetDefaults(compat.UndoCommand):
    """The defaults and the legend follow undo and redo, and are stored with the source when the edits are saved."""

    def __init__(self, layer: QgsVectorLayer, basis: Basis) -> None:
        super().__init__()
        self._layer = layer
        self._new_basis = basis
        old_defaults = read_defaults(layer)
        self._old_basis = {name: old_defaults.get(name) for name in basis}
        self._old_lenient_rules = rules_in_legend(layer)
        self._in_transaction = layer.dataProvider().transaction() is not None
        # Unlike bound methods, these also keep Python's half of the command alive for as long as it can be undone.
        self._on_commit = lambda: self._end_session(saved=True)
        self._on_rollback = lambda: self._end_session(saved=False)
        layer.afterCommitChanges.connect(self._on_commit)
        layer.afterRollBack.connect(self._on_rollback)

    def redo(self) -> None:
        set_defaults(self._layer, self._new_basis)

    def undo(self) -> None:
        set_defaults(self._layer, self._old_basis)
        # The faces get their old values back only after this, so they can't tell what the legend was.
        set_rules_in_legend(self._layer, self._old_lenient_rules)

    def _end_session(self, *, saved: bool) -> None:
        self._layer.afterCommitChanges.disconnect(self._on_commit)
        self._layer.afterRollBack.disconnect(self._on_rollback)
        if not saved:
            return
        if self._in_transaction:
            _save_style_after_transaction(self._layer)
        else:
            _save_style(self._layer)


def _save_style(layer: QgsVectorLayer) -> None:
    problem = storage.save_style(layer)
    if problem:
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
