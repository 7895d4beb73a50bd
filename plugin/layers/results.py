"""Stored results against fresh ones: finding the stale, and writing only what changed."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsFeedback, QgsField, QgsFields, QgsVectorLayer

from ...core.base.array_types import NDArray
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields import schema
from ...core.sheets.columns import AS_TYPED, InputColumns, describe_disagreement, find_disagreements, is_empty
from ...core.sheets.headers import Match, match_to_field
from ...forms import compat, fields
from . import storage
from .batches import Batch, schema_matches, to_attributes
from .columnar import stored_batches
from .sparse import RowSource
from .stray import StrayCells
from .stray_writing import keep_stray_cells, lacks_as_typed

# The layer's own columns that were copied into the schema's fields, as JSON {column: field}
MATCHED_KEY = "qslope/matched"

# For each feature id, the new value of each field, by the field's name
Changes = dict[int, dict[str, Any]]


@dataclass
class StaleCheck:
    stale: Changes = field(default_factory=dict)
    # For each face that an own column now rates differently, a sentence that says so
    disagreeing: dict[int, str] = field(default_factory=dict)
    # About the stray cells of the faces that were written
    warnings: list[str] = field(default_factory=list)


def is_face_layer(layer: object) -> bool:
    if not isinstance(layer, QgsVectorLayer) or not layer.isValid():
        return False
    return fields.has_all(layer.fields(), ("qs_beta", "qs_class")) and not holds_zones(layer.fields())


def holds_zones(held: QgsFields) -> bool:
    """Zones have results, but no ratings from which they would follow."""
    return fields.has_all(held, ("zone", "face_count", "steep_pct"))


def lacks_form(layer: QgsVectorLayer) -> bool:
    """Whether edits to a face layer would leave its results as they are."""
    verdict = layer.defaultValueDefinition(layer.fields().lookupField("qs_class"))
    return layer.isSpatial() and not verdict.applyOnUpdate()


def require_attached(layer: QgsVectorLayer, needed: Iterable[str] = schema.FIELDS) -> None:
    fields.schema_version(layer)
    if set(needed) & set(fields.missing_fields(layer.fields())):
        raise QslopeError(
            tr("“{layer}” lacks the Q-slope fields. Use Attach Q-slope first.").format(layer=layer.name())
        )


def recorded_matches(layer: QgsVectorLayer) -> dict[str, Match]:
    recorded = json.loads(layer.customProperty(MATCHED_KEY, "{}"))
    return {own: match_to_field(own, name) for own, name in recorded.items() if own in layer.fields().names()}


def matched_property(matches: Mapping[str, Match]) -> dict[str, str]:
    """The custom property that records `matches`, if there are any."""
    return {MATCHED_KEY: json.dumps({own: match.field for own, match in matches.items()})} if matches else {}


def check_rows(rows: RowSource, feedback: QgsFeedback | None, own: Mapping[str, Match]) -> StaleCheck:
    """Compare each face's stored results with its inputs. It touches no layer, so any thread will do."""
    return _surveyed(rows.batches(feedback, shapes=False), rows.held, own)


def _surveyed(read: Iterable[Batch], held: QgsFields, own: Mapping[str, Match]) -> StaleCheck:
    found = StaleCheck()
    for batch in read:
        inputs = batch.inputs(schema_matches(held))
        note_changes(found.stale, batch, held, batch.results(inputs.values))
        found.disagreeing.update(describe_disagreements(batch, own, inputs))
    return found


def describe_disagreements(batch: Batch, own: Mapping[str, Match], inputs: InputColumns) -> dict[int, str]:
    """For each face whose own columns no longer say what its `inputs` do, a sentence that says so."""
    return {
        batch.features[row].id(): describe_disagreement(
            batch.place(row), column, batch.columns[column][row], own[column]
        )
        for row, column in find_disagreements(batch.inputs, own, inputs).items()
    }


def note_changes(changes: Changes, batch: Batch, held: QgsFields, fresh: Mapping[str, NDArray[Any]]) -> None:
    """Add to `changes` each value of `fresh` that the batch does not store already."""
    names = fields.names_in(held)
    for name, values in fresh.items():
        own = names.get(name, name)
        if own in batch.columns:
            rows = np.flatnonzero(_differ(batch.columns[own], values, held.field(own)))
        else:
            rows = np.flatnonzero(~is_empty(values))
        whole = name in schema.FIELDS and schema.FIELDS[name].kind is schema.Kind.SWITCH
        for row, value in zip(rows.tolist(), to_attributes(values[rows], whole=whole)):
            changes.setdefault(batch.features[row].id(), {})[own] = value


def check_layer(layer: QgsVectorLayer, feedback: QgsFeedback | None = None) -> StaleCheck:
    fields.schema_version(layer)
    with lifting_filter(layer):
        return (
            StaleCheck()
            if _plainly_fresh(layer, feedback)
            else check_rows(RowSource.of(layer), feedback, recorded_matches(layer))
        )


def _plainly_fresh(layer: QgsVectorLayer, feedback: QgsFeedback | None) -> bool:
    """A quick look, for the usual case. What is to be written is always found through the layer."""
    seen = 0
    if StrayCells(layer).all():
        return False
    for batch in stored_batches(layer, feedback):
        if _surveyed([batch], layer.fields(), recorded_matches(layer)) != StaleCheck():
            return False
        seen += len(batch.features)
    return bool(seen and seen == layer.featureCount())


def recompute(layer: QgsVectorLayer, feedback: QgsFeedback | None = None) -> StaleCheck:
    """Write the results that changed: as one undo step while the layer is being edited, else at once."""
    require_attached(layer, schema.RESULTS)
    fields.refuse_unfit(layer, schema.RESULTS)
    found = check_layer(layer, feedback)
    if found.stale and layer.isEditable():
        with undo_step(layer, tr("Recompute Q-slope")):
            found.warnings = edit_in_buffer(layer, found.stale)
    elif found.stale:
        with lifting_filter(layer):
            found.warnings = keep_stray_cells(layer, found.stale)
        new = [_as_typed_field()] if lacks_as_typed(layer, found.stale) else []
        storage.write_to_source(layer, new, found.stale)
    layer.triggerRepaint()
    return found


@contextmanager
def undo_step(layer: QgsVectorLayer, title: str) -> Iterator[None]:
    """Edits that the user can undo as one, and saves when they choose. An error takes them back."""
    fields.schema_version(layer)
    if not layer.isEditable() and not layer.startEditing():
        raise storage.read_only_error(layer)
    layer.beginEditCommand(title)
    try:
        yield
    except BaseException:
        layer.destroyEditCommand()
        raise
    layer.endEditCommand()


def edit_in_buffer(layer: QgsVectorLayer, changes: Changes) -> list[str]:
    """Put `changes` into the edit buffer, and return the warnings about stray cells.

    The changes hold their own results, so no defaults are evaluated.
    """
    warnings = keep_stray_cells(layer, changes)
    if lacks_as_typed(layer, changes) and not layer.addAttribute(_as_typed_field()):
        raise storage.read_only_error(layer)
    for feature, values in storage.by_index(layer, changes).items():
        if not layer.changeAttributeValues(feature, values, {}, True):
            raise storage.read_only_error(layer)
    return warnings


def _as_typed_field() -> QgsField:
    return compat.new_field(AS_TYPED, schema.Kind.TEXT)


@contextmanager
def lifting_filter(layer: QgsVectorLayer) -> Iterator[None]:
    """Lift the layer's filter, so that hidden faces are not left stale. QGIS forbids it during edits."""
    subset = "" if layer.isEditable() else layer.subsetString()
    if subset:
        layer.dataProvider().setSubsetString("")
    try:
        yield
    finally:
        if subset:
            layer.dataProvider().setSubsetString(subset)


def open_unfiltered(layer: QgsVectorLayer) -> QgsVectorLayer | None:
    """Return a second layer with all the faces of a filtered one, or None where that can't be had."""
    if layer.isEditable() or layer.providerType() == "memory":
        return None
    try:
        whole = storage.open_layer(layer.source(), layer.name(), layer.providerType(), styled=False)
    except QslopeError:
        return None
    same_fields = whole.setSubsetString("") and whole.fields().names() == layer.fields().names()
    return whole if same_fields else None


def _differ(stored: list[Any], fresh: NDArray[Any], held: QgsField) -> NDArray[np.bool_]:
    if fresh.dtype == object:
        if stored == fresh.tolist():
            return np.zeros(len(stored), bool)
        return np.array([(old or None) != new for old, new in zip(stored, fresh.tolist())], dtype=bool)
    if not held.isNumeric():
        stored = [_number(cell) for cell in stored]
    # A field with a fixed number of decimals has rounded what it was given.
    rounds = compat.type_id(held) == compat.DOUBLE and held.precision() > 0
    slack = 0.51 * 10.0 ** -held.precision() if rounds else 0
    return ~np.isclose(np.array(stored, dtype=float), fresh, rtol=1e-6, atol=slack, equal_nan=True)


def _number(cell: Any) -> float | None:
    try:
        return None if cell in (None, "") else float(cell)
    except (TypeError, ValueError):
        return np.inf
