"""The schema as QGIS fields: which a layer lacks, and whether the ones that it has will do."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from qgis.core import QgsField, QgsFields, QgsVectorLayer

from ..core.base.array_types import NDArray
from ..core.base.cell_values import NUMBER
from ..core.base.errors import QslopeError
from ..core.base.words import format_number, tr
from ..core.fields import schema, tool_fields
from ..core.fields.schema import Kind
from ..core.method.inputs import NO, YES
from . import compat, nulls

VERSION_KEY = "qslope/schema"

_TO_A_TENTH = ("qs_beta", "qs_beta_lo", "qs_beta_hi", "qs_margin")


def make_field(name: str, *, fixed_width: bool = False) -> QgsField:
    """The field `name` of the schema or of a tool. A shapefile needs `fixed_width`."""
    field = schema.FIELDS.get(name) or tool_fields.FIELDS[name]
    if not fixed_width or field.kind is Kind.DATE:
        return compat.new_field(name, field.kind)
    if field.kind is Kind.TEXT:
        return compat.new_field(name, field.kind, field.longest or 254)
    if field.kind is Kind.SWITCH:
        return compat.new_field(name, field.kind, 6)
    precision = 1 if name in _TO_A_TENTH else 10 if name in ("qs_q", "qs_srf") else 4
    return compat.new_field(name, field.kind, 8 + precision, precision)


def all_fields() -> QgsFields:
    made = QgsFields()
    for name in schema.FIELDS:
        made.append(make_field(name))
    return made


def names_in(fields: QgsFields) -> dict[str, str]:
    return schema.own_names(fields.names())


def has_all(held: QgsFields, names: Iterable[str]) -> bool:
    return all(held.lookupField(name) >= 0 for name in names)


def missing_fields(fields: QgsFields) -> list[str]:
    present = names_in(fields)
    return [name for name in schema.FIELDS if name not in present]


def holds_numbers(field: QgsField) -> bool:
    return bool(field.isNumeric()) or compat.type_id(field) == compat.BOOL


def guesses_field_types(layer: QgsVectorLayer) -> bool:
    """Whether the format guesses a field's type from its values, and so reopens an empty one as text."""
    return bool(layer.storageType().startswith("GeoJSON"))


def required_type(name: str, field: QgsField) -> str | None:
    """What `field` would have to be to serve as the schema's `name`; None where it does serve."""
    wanted, held = schema.FIELDS[name], compat.type_id(field)
    if name not in schema.RESULTS and name not in schema.CALCULATED_FROM:
        return None
    if wanted.kind is Kind.TEXT:
        if held == compat.STRING and not 0 < field.length() < wanted.longest:
            return None
        return tr("text of at least {count} characters").format(count=wanted.longest)
    if name in schema.RESULTS:
        has_decimals = held == compat.DOUBLE and (field.length() <= 0 or field.precision() > 0)
        return None if has_decimals else tr("a decimal number")
    if wanted.kind is Kind.SWITCH:
        return None if holds_numbers(field) else tr("a boolean or a whole number")
    return None if field.isNumeric() else tr("a number")


def unfit_fields(layer: QgsVectorLayer, among: Iterable[str] = schema.FIELDS) -> dict[str, str]:
    """The layer's fields that have a name of the schema and can't serve, with what they should be."""
    found = {}
    for name, own in names_in(layer.fields()).items():
        wanted = required_type(name, layer.fields().field(own)) if name in among else None
        if wanted and not _numbers_as_text(layer, name, own):
            found[own] = wanted
    return found


def refuse_unfit(layer: QgsVectorLayer, among: Iterable[str] = schema.FIELDS) -> None:
    for own, wanted in unfit_fields(layer, among).items():
        words = tr(
            "The field “{field}” of “{layer}” is of type {type}, but must be {wanted}. Nothing was changed. "
            "Rename the field, or use “Assess faces”, which writes a converted copy."
        )
        held = layer.fields().field(own).typeName()
        raise QslopeError(words.format(field=own, layer=layer.name(), type=held, wanted=wanted))


def refuse_rounding(field: QgsField, values: NDArray[Any]) -> None:
    """Refuse numbers that an adopted field would round: kh 0.15 must not become 0."""
    if values.dtype == object or not field.isNumeric():
        return
    if compat.type_id(field) == compat.DOUBLE and (field.length() <= 0 or field.precision() >= 4):
        return
    lost = values[abs(np.round(values, max(field.precision(), 0)) - values) > 1e-9]
    if len(lost):
        words = tr("The field “{field}” would round {value}. Use “Assess faces”, which writes a converted copy.")
        raise QslopeError(words.format(field=field.name(), value=format_number(lost[0])))


def _numbers_as_text(layer: QgsVectorLayer, name: str, own: str) -> bool:
    """Whether a text field holds plain numbers only. The expressions then read it as the core does."""
    kind = schema.FIELDS[name].kind
    if kind is Kind.TEXT or compat.type_id(layer.fields().field(own)) != compat.STRING:
        return False
    if name in schema.RESULTS:
        return guesses_field_types(layer)
    texts = [text for text in nulls.distinct_values(layer, own) if text]
    words = (*YES, *NO) if kind is Kind.SWITCH else ()
    readable = all(re.search(NUMBER, text) or text.strip().lower() in words for text in texts)
    return readable and (bool(texts) or guesses_field_types(layer))


def schema_version(layer: QgsVectorLayer) -> int:
    """The version that the layer records, or 0. A newer one is refused."""
    return schema.check_version(str(layer.customProperty(VERSION_KEY, 0)), layer.name())
