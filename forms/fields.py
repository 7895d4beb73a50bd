"""The schema as QGIS fields: which a layer lacks, and whether the ones that it has will do."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np
from qgis.core import QgsField, QgsFields, QgsVectorLayer

from ..core.base.array_types import Column
from ..core.base.cell_values import NUMBER
from ..core.base.errors import QslopeError
from ..core.base.words import format_number, tr
from ..core.fields import schema, tool_fields
from ..core.fields.schema import Kind
from ..core.method.inputs import NO, YES
from . import compat, nulls

# The custom property of a layer that holds the version of its schema
VERSION_KEY = "qslope/schema"

# The widths of a shapefile's fields
SHAPEFILE_TEXT_BYTES = 254
_SWITCH_WIDTH = 6
_WIDTH_WITHOUT_DECIMALS = 8
# β and the margin are rounded to 0.1° anyway.
_DECIMALS = {"qs_beta": 1, "qs_beta_lo": 1, "qs_beta_hi": 1, "qs_margin": 1, "qs_q": 10, "qs_srf": 10}
_USUAL_DECIMALS = 4
# A number that changes by less has not been rounded.
_ROUNDING_NOISE = 1e-9


def make_field(name: str, *, fixed_width: bool = False) -> QgsField:
    """Return the field `name` of the schema or of a tool. A shapefile needs `fixed_width`."""
    field = schema.FIELDS.get(name) or tool_fields.FIELDS[name]
    if not fixed_width or field.kind is Kind.DATE:
        return compat.new_field(name, field.kind)
    if field.kind is Kind.TEXT:
        return compat.new_field(name, field.kind, field.longest or SHAPEFILE_TEXT_BYTES)
    if field.kind is Kind.SWITCH:
        return compat.new_field(name, field.kind, _SWITCH_WIDTH)
    decimals = _DECIMALS.get(name, _USUAL_DECIMALS)
    return compat.new_field(name, field.kind, _WIDTH_WITHOUT_DECIMALS + decimals, decimals)


def all_fields() -> QgsFields:
    """Return every field of the schema."""
    fields = QgsFields()
    for name in schema.FIELDS:
        fields.append(make_field(name))
    return fields


def names_in(fields: QgsFields) -> dict[str, str]:
    """Return, for each field of the schema among `fields`, its own name there, which may differ in case."""
    return schema.own_names(fields.names())


def tool_names_in(fields: QgsFields) -> dict[str, str]:
    """Return, for each field of a tool among `fields`, its own name there, which may differ in case."""
    own_names = {own_name.strip().lower(): own_name for own_name in fields.names()}
    return {name: own_name for name, own_name in own_names.items() if name in tool_fields.FIELDS}


def has_all(layer_fields: QgsFields, names: Iterable[str]) -> bool:
    """Return whether each of `names` is among the fields `layer_fields`, in any case."""
    return all(layer_fields.lookupField(name) >= 0 for name in names)


def missing_fields(fields: QgsFields) -> list[str]:
    """Return the names of the schema's fields that are not among `fields`."""
    present = names_in(fields)
    return [name for name in schema.FIELDS if name not in present]


def holds_numbers(field: QgsField) -> bool:
    """Return whether the field is of numbers or Booleans."""
    return bool(field.isNumeric()) or compat.type_id(field) == compat.BOOL


def guesses_field_types(layer: QgsVectorLayer) -> bool:
    """Return whether the format guesses a field's type from its values, and so reopens an empty one as text."""
    return bool(layer.storageType().startswith("GeoJSON"))


def may_hold_text(layer: QgsVectorLayer, own_name: str) -> bool:
    """Return whether an expression must convert a field to get a number, now or once the layer is reopened."""
    return guesses_field_types(layer) or not layer.fields().field(own_name).isNumeric()


def unfit_fields(layer: QgsVectorLayer, among: Iterable[str] = schema.FIELDS) -> dict[str, str]:
    """Return the layer's fields that have a name of the schema and can't serve, each with the type that it needs."""
    unfit = {}
    for name, own_name in names_in(layer.fields()).items():
        if name not in among:
            continue
        needed_type = _needed_type(name, layer.fields().field(own_name))
        if needed_type and not _holds_numbers_as_text(layer, name, own_name):
            unfit[own_name] = needed_type
    return unfit


def refuse_unfit(layer: QgsVectorLayer, among: Iterable[str] = schema.FIELDS) -> None:
    """Refuse a layer that has an unfit field, and name the first."""
    for own_name, needed_type in unfit_fields(layer, among).items():
        message = tr(
            "The field “{field}” of “{layer}” is of type {type}, but must be {wanted}. Nothing was changed. "
            "Rename the field, or use “Assess faces”, which writes a converted copy."
        )
        type_name = layer.fields().field(own_name).typeName()
        raise QslopeError(message.format(field=own_name, layer=layer.name(), type=type_name, wanted=needed_type))


def refuse_rounding(field: QgsField, values: Column) -> None:
    """Refuse numbers that an adopted field would round: kh 0.15 must not become 0."""
    if values.dtype == object or not field.isNumeric() or _keeps_decimals(field, _USUAL_DECIMALS):
        return
    rounded = np.round(values, max(field.precision(), 0))
    changed = values[abs(rounded - values) > _ROUNDING_NOISE]
    if len(changed):
        message = tr("The field “{field}” would round {value}. Use “Assess faces”, which writes a converted copy.")
        raise QslopeError(message.format(field=field.name(), value=format_number(changed[0])))


def schema_version(layer: QgsVectorLayer) -> int:
    """Return the version that the layer records, or 0. A newer one is refused."""
    return schema.check_version(str(layer.customProperty(VERSION_KEY, 0)), layer.name())


def _keeps_decimals(field: QgsField, count: int) -> bool:
    """Return whether the field stores at least `count` decimals. One without a length stores them all."""
    return compat.type_id(field) == compat.DOUBLE and (field.length() <= 0 or field.precision() >= count)


def _needed_type(name: str, field: QgsField) -> str | None:
    """Return in words what `field` would have to be to serve as the schema's `name`; None where it does serve."""
    wanted = schema.FIELDS[name]
    if name not in schema.RESULTS and name not in schema.CALCULATED_FROM:
        return None
    if wanted.kind is Kind.TEXT:
        is_too_short = 0 < field.length() < wanted.longest
        serves = compat.type_id(field) == compat.STRING and not is_too_short
        needed_type = tr("text of at least {count} characters").format(count=wanted.longest)
    elif name in schema.RESULTS:
        serves = _keeps_decimals(field, 1)
        needed_type = tr("a decimal number")
    elif wanted.kind is Kind.SWITCH:
        serves = holds_numbers(field)
        needed_type = tr("a boolean or a whole number")
    else:
        serves = field.isNumeric()
        needed_type = tr("a number")
    return None if serves else needed_type


def _holds_numbers_as_text(layer: QgsVectorLayer, name: str, own_name: str) -> bool:
    """Return whether a text field holds plain numbers only. The expressions then read it as the core does."""
    kind = schema.FIELDS[name].kind
    if kind is Kind.TEXT or compat.type_id(layer.fields().field(own_name)) != compat.STRING:
        return False
    if name in schema.RESULTS:
        return guesses_field_types(layer)
    texts = [text for text in nulls.distinct_values(layer, own_name) if text]
    if not texts:
        return guesses_field_types(layer)
    switch_words = (*YES, *NO) if kind is Kind.SWITCH else ()
    return all(re.search(NUMBER, text) or text.strip().lower() in switch_words for text in texts)
