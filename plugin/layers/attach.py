"""Attach: give a layer the fields, the form, fresh results and the style."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsFeedback, QgsFields, QgsVectorLayer, QgsWkbTypes

from ...core.base.array_types import NDArray
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields import schema
from ...core.method.inputs import RATINGS
from ...core.sheets.columns import AS_TYPED, InputColumns, is_empty, is_input
from ...core.sheets.headers import Match
from ...core.sheets.records import record_text
from ...forms import basis, compat, fields
from ...forms.face_layer import apply_form_and_style
from . import results, sessions, storage
from .batches import Batch, schema_matches
from .sparse import RowSource
from .stray_writing import keep_stray_cells, lacks_as_typed

_SHAPES = (QgsWkbTypes.GeometryType.LineGeometry, QgsWkbTypes.GeometryType.PolygonGeometry)


@dataclass
class AttachReport:
    added: int = 0
    changed: int = 0
    warnings: list[str] = field(default_factory=list)

    def summary(self) -> str:
        words = tr("Q-slope is attached. Fields added: {added}. Faces written: {changed}.")
        return words.format(added=self.added, changed=self.changed)


def refuse_unattachable(layer: QgsVectorLayer) -> None:
    """Refuse a layer that Q-slope can't be attached to, whatever its columns hold."""
    name = layer.name()
    fields.schema_version(layer)
    if layer.geometryType() not in _SHAPES:
        words = tr(
            "“{layer}” has no lines or polygons, and a face is one or the other. Nothing was changed. "
            "“Assess faces” rates points and tables; “New face layer” starts a layer to draw faces in."
        )
        raise QslopeError(words.format(layer=name))
    sessions.refuse_unsaved(layer)
    sessions.refuse_writing_under_others(layer)
    if fields.guesses_field_types(layer) and not layer.featureCount() and not layer.subsetString():
        words = tr("An empty GeoJSON file can't hold fields. Draw a face in “{layer}” first, or use a GeoPackage.")
        raise QslopeError(words.format(layer=name))
    for own in fields.names_in(layer.fields()).values():
        if layer.fields().fieldOrigin(layer.fields().indexOf(own)) != QgsFields.FieldOrigin.OriginProvider:
            words = tr("“{field}” of “{layer}” is a joined or virtual field. Rename it, or use “Assess faces”.")
            raise QslopeError(words.format(field=own, layer=name))


def attach(
    layer: QgsVectorLayer,
    matches: Mapping[str, Match] | None = None,
    feedback: QgsFeedback | None = None,
    renames: Mapping[str, str] | None = None,
) -> AttachReport:
    """`matches` are the layer's own columns to copy into the schema's fields.

    `renames` first moves own columns out of the way that have a field's name and can't serve as it.
    """
    refuse_unattachable(layer)
    # An open session would keep the old list of fields, hide filtered faces, and take the style into its transaction.
    with sessions.edit_mode_paused(layer):
        return _attach(layer, matches or {}, feedback, renames or {})


def _attach(
    layer: QgsVectorLayer, matches: Mapping[str, Match], feedback: QgsFeedback | None, renames: Mapping[str, str]
) -> AttachReport:
    fields.refuse_unfit(layer, [name for name, own in fields.names_in(layer.fields()).items() if own not in renames])
    if layer.providerType() != "memory":
        # A colleague's newer plugin may have been at the source since this project was saved.
        fields.schema_version(storage.open_layer(layer.source(), layer.name(), layer.providerType()))
    held = QgsFields()
    for each in layer.fields():
        each.setName(renames.get(each.name(), each.name()))
        held.append(each)
    copied = {renames.get(own, own): match for own, match in matches.items()}
    report, changes = AttachReport(), results.Changes()
    with results.lifting_filter(layer):
        for batch in _renamed(layer, renames, feedback):
            _plan(batch, held, copied, changes, report)
        report.warnings += keep_stray_cells(layer, changes, renames)
        new = [fields.make_field(name, fixed_width=storage.is_shapefile(layer)) for name in fields.missing_fields(held)]
        if lacks_as_typed(layer, changes):
            new.insert(0, compat.new_field(AS_TYPED, schema.Kind.TEXT, 254 if storage.is_shapefile(layer) else 0))
        if new or changes:
            storage.write_to_source(layer, new, changes, renames)
    report.added, report.changed = len(new), len(changes)

    for key, value in results.matched_property({**results.recorded_matches(layer), **copied}).items():
        layer.setCustomProperty(key, value)
    if not fields.schema_version(layer):
        layer.styleManager().addStyleFromLayer(tr("Before Q-slope"))
        basis.adopt_common_values(layer)
    apply_form_and_style(layer)
    report.warnings += filter(None, [storage.save_style(layer)])
    layer.triggerRepaint()
    layer.emitStyleChanged()
    return report


def _renamed(layer: QgsVectorLayer, renames: Mapping[str, str], feedback: QgsFeedback | None) -> Iterator[Batch]:
    for batch in RowSource.of(layer).batches(feedback, shapes=False):
        yield Batch(batch.features, {renames.get(own, own): cells for own, cells in batch.columns.items()})


def _plan(
    batch: Batch, held: QgsFields, copied: Mapping[str, Match], changes: results.Changes, report: AttachReport
) -> None:
    inputs = batch.inputs(schema_matches(held))
    own = batch.inputs(copied)
    written = _fill(inputs, own)
    report.warnings += [cell.message(batch.place(cell.row)) for cell in own.bad]
    if own.bad:
        written[AS_TYPED] = own.as_typed(batch.columns.get(AS_TYPED))
    names = fields.names_in(held)
    for column, match in copied.items():
        if not is_input(match.field) and schema.FIELDS[match.field].kind is schema.Kind.TEXT:
            stored = batch.columns.get(names.get(match.field, ""), [None] * inputs.count)
            texts = (old or record_text(match.field, new) for old, new in zip(stored, batch.columns[column]))
            written[match.field] = np.array(list(texts), dtype=object)
    for name, values in written.items():
        if name in names:
            fields.refuse_rounding(held.field(names[name]), values)
    results.note_changes(changes, batch, held, {**written, **batch.results(inputs.values)})


def _fill(inputs: InputColumns, own: InputColumns) -> dict[str, NDArray[Any]]:
    """Put the own columns' values into `inputs`, and give the fields that they touch.

    A cell with a value replaces the whole rating; an empty cell leaves it.
    """
    written = {}
    groups: list[tuple[str, ...]] = [(each.name, each.to, each.cls) for each in RATINGS.values()]
    groups += [(name,) for name in own.values if not any(name in group for group in groups)]
    for group in groups:
        given = np.any([~is_empty(own.values[name]) for name in group if name in own.values], axis=0)
        for name in group if given.any() else ():
            blank = np.array(None if name.endswith("_cls") else np.nan)
            written[name] = np.where(given, own.values.get(name, blank), inputs.values.get(name, blank))
    inputs.values.update(written)
    return written
