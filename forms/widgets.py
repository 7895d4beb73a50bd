"""Each field's label, widget, constraint and default."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import (
    QgsDefaultValue,
    QgsEditorWidgetSetup,
    QgsField,
    QgsFieldConstraints,
    QgsValueMapFieldFormatter,
    QgsVectorLayer,
)

from ..core.base.words import tr
from ..core.fields import crosscheck_fields, schema
from ..core.fields.schema import Kind
from ..core.method import classes, lines
from ..core.method.inputs import QUANTITIES, RATINGS, Quantity, Rating
from ..core.opinions import ssr
from ..core.verdict.stamps import STALE_FIELD, STAMP_FIELDS
from . import checking, compat, fields
from .crosscheck import crosscheck_expressions
from .inputs import InputExpressions, accepts_expression
from .results import UNSEEN_RESULTS, result_expressions
from .syntax import Names, field_ref, to_number
from .verdict import gives_reason
from .wording import class_label, field_labels

# These are for the machine. They are in neither the form nor the table.
HIDDEN_FIELDS = (*STAMP_FIELDS, STALE_FIELD, "site_key", "waived_for", "m_section")

_RATING_OF_CLASS_FIELD = {rating.cls: rating for rating in RATINGS.values()}
_DATE_PICKER = {
    "allow_null": True,
    "calendar_popup": True,
    "display_format": "yyyy-MM-dd",
    "field_format": "yyyy-MM-dd",
}
_PHOTO_PICKER = {
    "FileWidget": True,
    "FileWidgetButton": True,
    "RelativeStorage": 1,
    "DocumentViewer": 1,
    "DocumentViewerHeight": 160,
}


def set_widgets(layer: QgsVectorLayer, names: Names, *, of_domains: bool) -> None:
    """Give each field of the schema its label and widget, each result its expression, and each number its limits."""
    places = _field_places(layer, names)
    for name, label in field_labels().items():
        layer.setFieldAlias(places[name], label)
        layer.setEditorWidgetSetup(places[name], _choose_widget(name, layer.fields()[places[name]]))
    if of_domains:
        layer.setEditorWidgetSetup(places["qs_class"], _class_of_a_domain())
    for name, expression in result_expressions(layer).items():
        _compute_on_every_edit(layer, places[name], expression)
    inputs = InputExpressions(layer)
    for rating in RATINGS.values():
        is_valid = f"NOT coalesce({checking.is_invalid(inputs, [rating])},false)"
        accepted = tr("{accepted}, and within the class picked").format(accepted=rating.accepted_values)
        _warn_unless(layer, places[rating.name], is_valid, accepted)
        _warn_outside_limits(layer, places[rating.to], rating)
    for name, quantity in QUANTITIES.items():
        if not quantity.choices:
            _warn_outside_limits(layer, places[name], quantity)
    waives_nothing = f"coalesce(trim({field_ref(names['waived'])}),'')=''"
    has_reason = f"coalesce({gives_reason(field_ref(names['waived_why']))},false)"
    warning = tr("A waiver needs a reason. Without one, the doubt stays open.")
    _warn_unless(layer, places["waived_why"], f"{waives_nothing} OR {has_reason}", warning)


def set_crosscheck_widgets(layer: QgsVectorLayer, names: Names) -> None:
    """Give each field of the cross-checks its widget, each result its expression, and each number its limits."""
    places = _field_places(layer, names)
    choices = {
        "rock_group": [(tr("Group {number}").format(number=group), str(group)) for group in ssr.BY_GROUP],
        "excavation": [(tr(label), code) for code, (label, _) in ssr.EXCAVATIONS.items()],
    }
    for name in filter(places.__contains__, crosscheck_fields.INPUTS):
        widget = dropdown(choices[name]) if name in choices else QgsEditorWidgetSetup("TextEdit", {})
        layer.setEditorWidgetSetup(places[name], widget)
    for name, quantity in crosscheck_fields.NUMBERS.items():
        if name in places:
            _warn_outside_limits(layer, places[name], quantity)
    for name, expression in crosscheck_expressions(layer).items():
        layer.setEditorWidgetSetup(places[name], QgsEditorWidgetSetup("TextEdit", {}))
        _compute_on_every_edit(layer, places[name], expression)


def hide_stamps(layer: QgsVectorLayer, names: Names) -> None:
    """Hide those of HIDDEN_FIELDS that are among `names` from the attribute table."""
    hidden = [names[name] for name in HIDDEN_FIELDS if name in names]
    for own_name in hidden:
        # Not the widget "Hidden": QGIS empties such a field when it merges faces, and the result would look fresh.
        layer.setEditorWidgetSetup(layer.fields().indexOf(own_name), _text_box(own_name))
    config = layer.attributeTableConfig()
    for place, column in enumerate(config.columns()):
        if column.name in hidden:
            config.setColumnHidden(place, True)
    layer.setAttributeTableConfig(config)


def _field_places(layer: QgsVectorLayer, names: Names) -> dict[str, int]:
    return {name: layer.fields().indexOf(own_name) for name, own_name in names.items()}


def _compute_on_every_edit(layer: QgsVectorLayer, place: int, expression: str) -> None:
    layer.setDefaultValueDefinition(place, QgsDefaultValue(expression, applyOnUpdate=True))


def _choose_widget(name: str, field: QgsField) -> QgsEditorWidgetSetup:
    """Return the widget for the schema's field `name`, which the layer stores as `field`."""
    stored_type = compat.type_id(field)
    if name in UNSEEN_RESULTS:
        return QgsEditorWidgetSetup("Hidden", {})
    if stored_type == compat.BOOL:
        return QgsEditorWidgetSetup("CheckBox", {})
    if schema.FIELDS[name].kind is Kind.SWITCH:
        # A check box would turn an unreadable value into "no" as soon as the form is saved.
        return dropdown([(tr("No"), "0"), (tr("Yes"), "1")], tr("No (not stated)"))
    if name in _RATING_OF_CLASS_FIELD:
        return _class_dropdown(_RATING_OF_CLASS_FIELD[name])
    if name == "pof":
        return _pof_dropdown()
    if stored_type == compat.STRING:
        return _widget_for_text(name)
    if stored_type == compat.DATE and name == "mapped_on":
        return QgsEditorWidgetSetup("DateTime", _DATE_PICKER)
    # A text box for numbers too: a spin box turns empty into a number.
    return _text_box(name)


def _widget_for_text(name: str) -> QgsEditorWidgetSetup:
    labels_of_codes = {
        "observed": schema.OUTCOMES,
        "qs_class": {code: margin_class.label for code, margin_class in classes.CLASSES.items()},
        "qs_verdict": classes.VERDICTS,
        "qs_rule": lines.RULE_LABELS,
    }
    if name in labels_of_codes:
        return dropdown((tr(label), code) for code, label in labels_of_codes[name].items())
    if name == "photo":
        return QgsEditorWidgetSetup("ExternalResource", _PHOTO_PICKER)
    return _text_box(name)


def _class_of_a_domain() -> QgsEditorWidgetSetup:
    """Return the list for `qs_class` in which a domain is not called unrated for having no angle."""
    labels = {code: tr(margin_class.label) for code, margin_class in classes.CLASSES.items()}
    labels[classes.UNRATED.code] = tr("No angle to judge")
    return dropdown((label, code) for code, label in labels.items())


def _text_box(name: str) -> QgsEditorWidgetSetup:
    return QgsEditorWidgetSetup("TextEdit", {"IsMultiline": name == "notes", "UseHtml": False})


def dropdown(choices: Iterable[tuple[str, str]], empty_label: str = "–") -> QgsEditorWidgetSetup:
    """Return a list of (label, stored value) `choices`, after an entry that stores NULL."""
    entries = [(empty_label, QgsValueMapFieldFormatter.NULL_VALUE), *choices]
    return QgsEditorWidgetSetup("ValueMap", {"map": [{label: value} for label, value in entries]})


def _pof_dropdown() -> QgsEditorWidgetSetup:
    choices = [(tr(line.label), str(percent)) for percent, line in lines.POF_LINES.items()]
    return dropdown(choices, tr("{line} (not stated)").format(line=tr(lines.STANDARD.label)))


def _class_dropdown(rating: Rating) -> QgsEditorWidgetSetup:
    return dropdown((class_label(row), row.code) for row in rating.rows)


def _warn_outside_limits(layer: QgsVectorLayer, place: int, quantity: Quantity) -> None:
    """Set a constraint that only warns: a face with a slip can still be saved, and the map shows it as invalid."""
    own_name = layer.fields()[place].name()
    value = to_number(field_ref(own_name)) if fields.may_hold_text(layer, own_name) else field_ref(own_name)
    is_accepted = accepts_expression(quantity, value)
    if isinstance(quantity, Rating) and quantity.may_not_apply:
        is_accepted += f" OR {value}=0"
    _warn_unless(layer, place, f"coalesce({is_accepted},true)", quantity.accepted_values)


def _warn_unless(layer: QgsVectorLayer, place: int, test: str, description: str) -> None:
    layer.setConstraintExpression(place, test, description)
    layer.setFieldConstraint(
        place,
        QgsFieldConstraints.Constraint.ConstraintExpression,
        QgsFieldConstraints.ConstraintStrength.ConstraintStrengthSoft,
    )
