"""Each field's label, widget, constraint and default, and the columns of the attribute table."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import (
    QgsDefaultValue,
    QgsEditorWidgetSetup,
    QgsField,
    QgsFieldConstraints,
    QgsValueMapFieldFormatter,
    QgsVectorLayer,
)

from ..core.base.words import format_range, tr
from ..core.fields import crosscheck_fields, schema
from ..core.fields.schema import Kind
from ..core.method import classes, lines, tables
from ..core.method.inputs import QUANTITIES, RATINGS, Quantity, Rating
from ..core.opinions import ssr
from . import compat
from .crosscheck import crosscheck_expressions
from .inputs import accepts_expression
from .results import result_expressions
from .syntax import Names, field_ref, to_number

FIRST_COLUMNS = (*("face_id", "qs_class", "qs_margin", "qs_angle", "qs_beta", "qs_q", "qs_flags"), *("angle", "height"))
_CLASS_FIELDS = {rating.cls: rating for rating in RATINGS.values()}


def set_widgets(layer: QgsVectorLayer, names: Names) -> None:
    place = {name: layer.fields().indexOf(own) for name, own in names.items()}
    for name, field in schema.FIELDS.items():
        layer.setFieldAlias(place[name], field.title)
        layer.setEditorWidgetSetup(place[name], QgsEditorWidgetSetup(*_widget(name, layer.fields()[place[name]])))
    for name, expression in result_expressions(layer).items():
        layer.setDefaultValueDefinition(place[name], QgsDefaultValue(expression, True))
    for rating in RATINGS.values():
        for name in (rating.name, rating.to):
            _constrain(layer, place[name], rating)
    for name, quantity in QUANTITIES.items():
        if not quantity.choices:
            _constrain(layer, place[name], quantity)


def set_crosscheck_widgets(layer: QgsVectorLayer, names: Names) -> None:
    place = {name: layer.fields().indexOf(own) for name, own in names.items()}
    choices = {
        "rock_group": [(tr("Group {number}").format(number=each), str(each)) for each in ssr.BY_GROUP],
        "excavation": [(tr(label), code) for code, (label, _) in ssr.EXCAVATIONS.items()],
    }
    for name in crosscheck_fields.INPUTS:
        widget = _dropdown(choices[name]) if name in choices else ("TextEdit", {})
        layer.setEditorWidgetSetup(place[name], QgsEditorWidgetSetup(*widget))
    for name, quantity in crosscheck_fields.NUMBERS.items():
        _constrain(layer, place[name], quantity)
    for name, expression in crosscheck_expressions(layer).items():
        layer.setEditorWidgetSetup(place[name], QgsEditorWidgetSetup("TextEdit", {}))
        layer.setDefaultValueDefinition(place[name], QgsDefaultValue(expression, True))


def order_columns(layer: QgsVectorLayer, names: Names) -> None:
    """The verdict first, then the user's own columns, then the rest of the schema."""
    config = layer.attributeTableConfig()
    config.update(layer.fields())
    first = [names[name] for name in FIRST_COLUMNS]
    ours = list(names.values())

    def rank(name: str) -> tuple[int, int]:
        return (0, first.index(name)) if name in first else (1, int(name in ours))

    columns = sorted(config.columns(), key=lambda each: rank(each.name))
    for each in columns:
        if each.name in (names["face_id"], names["qs_flags"], names["qs_angle"]):
            each.width = 150
    config.setColumns(columns)
    layer.setAttributeTableConfig(config)


def _widget(name: str, field: QgsField) -> tuple[str, dict[str, Any]]:
    kind, held = schema.FIELDS[name].kind, compat.type_id(field)
    if held == compat.BOOL:
        return "CheckBox", {}
    if kind is Kind.SWITCH:
        # A check box would turn an unreadable value into "no" as soon as the form is saved.
        return _dropdown(((tr("No"), "0"), (tr("Yes"), "1")), tr("No (not stated)"))
    if name in _CLASS_FIELDS:
        return _dropdown((_describe(row), row.code) for row in _CLASS_FIELDS[name].rows)
    if name == "pof":
        return _dropdown(
            ((tr(line.label), str(percent)) for percent, line in lines.POF_LINES.items()),
            tr("{line} (not stated)").format(line=tr(lines.STANDARD.label)),
        )
    coded = {
        "observed": schema.OUTCOMES,
        "qs_class": {code: each.label for code, each in classes.CLASSES.items()},
        "qs_rule": lines.RULE_LABELS,
    }
    if name in coded and held == compat.STRING:
        return _dropdown((tr(label), code) for code, label in coded[name].items())
    if name == "mapped_on" and held == compat.DATE:
        formats = {"display_format": "yyyy-MM-dd", "field_format": "yyyy-MM-dd"}
        return "DateTime", {"allow_null": True, "calendar_popup": True, **formats}
    if name == "photo" and held == compat.STRING:
        return "ExternalResource", {
            "FileWidget": True,
            "FileWidgetButton": True,
            "RelativeStorage": 1,
            "DocumentViewer": 1,
            "DocumentViewerHeight": 160,
        }
    # A text box for numbers too: a spin box turns empty into a number.
    return "TextEdit", {"IsMultiline": name == "notes", "UseHtml": False}


def _describe(row: tables.RatingClass) -> str:
    if row is tables.NOT_APPLICABLE:
        return row.description
    letter = row.code.partition("_")[0]
    return f"{f'{letter} · ' if letter.isupper() else ''}{row.description}  [{format_range(row.low, row.high)}]"


def _dropdown(choices: Iterable[tuple[str, str]], empty: str = "–") -> tuple[str, dict[str, Any]]:
    entries = ((empty, QgsValueMapFieldFormatter.NULL_VALUE), *choices)
    return "ValueMap", {"map": [{label: code} for label, code in entries]}


def _constrain(layer: QgsVectorLayer, place: int, quantity: Quantity) -> None:
    """Warn only: a face with a slip in it can still be saved, and the map shows it as invalid."""
    value = to_number(field_ref(layer.fields()[place].name()))
    zero = f" OR {value}=0" if isinstance(quantity, Rating) and quantity.may_not_apply else ""
    layer.setConstraintExpression(
        place, f"coalesce({accepts_expression(quantity, value)}{zero},true)", quantity.accepted
    )
    layer.setFieldConstraint(
        place,
        QgsFieldConstraints.Constraint.ConstraintExpression,
        QgsFieldConstraints.ConstraintStrength.ConstraintStrengthSoft,
    )
