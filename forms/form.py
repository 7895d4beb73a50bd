"""The layout of the form: the results on top, and tabs in the order in which a face is logged."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsAttributeEditorContainer, QgsAttributeEditorField, QgsEditFormConfig, QgsVectorLayer

from ..core.base.words import tr, tr_noop
from ..core.fields import crosscheck_fields, schema
from ..core.method.inputs import DESIGN_BASIS, QUANTITIES, RATINGS, SET_B, SRFS, Switch, Topic, inputs_about
from . import compat
from .labels import set_label
from .summary import verdict_expression
from .syntax import Names, escape_html, field_ref, fill_template, string_literal, three_figures, to_number, when
from .widgets import HIDDEN_FIELDS


def _class_and_number(*ratings: str) -> tuple[str, ...]:
    return tuple(field for name in ratings for field in (RATINGS[name].cls, name))


_IN_VIEW = {
    "qs_q": tr_noop("Q-slope, once rated"),
    "qs_beta": tr_noop("Steepest unsupported angle β (°)"),
    "qs_margin": tr_noop("Margin, β − excavated angle (°)"),
}
# The angle and the height share the second row.
_FACE = tuple(dict.fromkeys(("face_id", "dip_dir", *inputs_about(Topic.FACE))))
_ROCK_SWITCHES = tuple(name for name in inputs_about(Topic.ROCK) if isinstance(QUANTITIES[name], Switch))
_ROCK_NUMBERS = tuple(name for name in inputs_about(Topic.ROCK) if name not in _ROCK_SWITCHES)
# Each tab as (title, columns, fields). No group boxes: with them a tab needs scrolling on a laptop.
_TABS = (
    (tr_noop("Face and joints"), 2, (*_FACE, *_class_and_number("rqd", "jn", "jr_a", "ja_a", "o_a"))),
    (
        tr_noop("Environment and SRF"),
        2,
        (*_class_and_number("jwice"), *_ROCK_SWITCHES, *_class_and_number(*SRFS), *_ROCK_NUMBERS),
    ),
    (tr_noop("Wedge"), 2, _class_and_number(*SET_B)),
    (tr_noop("Ranges"), 2, tuple(rating.to for rating in RATINGS.values())),
    (tr_noop("Design basis"), 1, DESIGN_BASIS),
    (
        tr_noop("Record"),
        2,
        ("waived", "waived_why", "observed", "lithology", "mapped_by", "mapped_on", "notes", "photo"),
    ),
    (tr_noop("Measured"), 2, schema.MEASURED),
    # A new face keeps only the results that have a widget, so all of them are on the form.
    (
        tr_noop("Details"),
        2,
        ("qs_beta_lo", "qs_beta_hi", "qs_srf", "qs_angle", "qs_class", "qs_pof", "qs_rule", "qs_verdict"),
    ),
)
# SSR on the left, sliding on the right, and their results last
_CROSSCHECK = (
    "gsi", "plane_dip",
    "rock_group", "cohesion",
    "excavation", "friction",
    "water_pct", "top_angle",
    *crosscheck_fields.RESULTS,
)  # fmt: skip
_PROMPTS = {
    "rqd": tr_noop("RQD, rock quality"),
    "jn": tr_noop("Jn, joint sets"),
    "jr_a": tr_noop("Jr, roughness"),
    "ja_a": tr_noop("Ja, alteration"),
    "o_a": tr_noop("O, orientation"),
    "jwice": tr_noop("Jwice, climate"),
    "srf_a": tr_noop("SRFa, condition"),
    "srf_b": tr_noop("SRFb, stress"),
    "srf_c": tr_noop("SRFc, major fault"),
}


def set_form(layer: QgsVectorLayer, names: Names) -> None:
    """Give the layer the Q-slope form. `names` has the layer's own name for each of our fields."""
    config = layer.editFormConfig()
    config.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    config.clearTabs()
    root = config.invisibleRootContainer()

    _add_container(layer, root, tr("Result"), len(_IN_VIEW), [names[name] for name in _IN_VIEW], tab=False)
    flags_index = layer.fields().indexOf(names["qs_flags"])
    root.addChildElement(QgsAttributeEditorField(names["qs_flags"], flags_index, root))
    for title, column_count, fields in _TABS:
        _add_container(layer, root, tr(title), column_count, [names[name] for name in fields])
    on_our_tabs = list(schema.FIELDS)
    read_only = list(schema.RESULTS)
    if set(_CROSSCHECK) <= set(names):
        _add_container(layer, root, tr("Cross-checks"), 2, [names[name] for name in _CROSSCHECK])
        on_our_tabs += _CROSSCHECK
        read_only += crosscheck_fields.RESULTS
    # No default fills the hidden fields, so a face keeps them although they have no widget.
    dealt_with = {names[name] for name in (*on_our_tabs, *HIDDEN_FIELDS) if name in names}
    if other_fields := _other_fields(layer, dealt_with):
        _add_container(layer, root, tr("Other"), 2, other_fields)

    for name in read_only:
        config.setReadOnly(layer.fields().indexOf(names[name]), True)
    config.setLabelOnTop(flags_index, True)
    for name, expression in _computed_labels(layer, names).items():
        set_label(config, names[name], expression, layer.fields().count())
    layer.setEditFormConfig(config)


def _add_container(
    layer: QgsVectorLayer,
    root: QgsAttributeEditorContainer,
    title: str,
    column_count: int,
    fields: Iterable[str],
    *,
    tab: bool = True,
) -> None:
    container = compat.new_container(title, root, tab=tab)
    container.setColumnCount(column_count)
    container.setShowLabel(tab)
    for field in fields:
        container.addChildElement(QgsAttributeEditorField(field, layer.fields().indexOf(field), container))
    root.addChildElement(container)


def _other_fields(layer: QgsVectorLayer, placed: set[str]) -> list[str]:
    """Return the fields that are on no tab yet, except a key that the database fills."""
    keys = [index for index in layer.primaryKeyAttributes() if layer.dataProvider().defaultValueClause(index)]
    return [field for index, field in enumerate(layer.fields().names()) if field not in placed and index not in keys]


def _computed_labels(layer: QgsVectorLayer, names: Names) -> dict[str, str]:
    """Return the expression for each field whose label is computed."""
    # A computed label is the one stock part that shows live, coloured text on every QGIS from 3.22.
    labels = {"qs_flags": verdict_expression(layer, names)}
    for name, title in _IN_VIEW.items():
        labels[name] = string_literal(tr(title))
    # The box shows every digit, and a widget that shows fewer would store fewer.
    q = field_ref(names["qs_q"])
    rounded_q = fill_template(tr("Q-slope {rounded}, in full"), rounded=f"'<b>'||{three_figures(q)}||'</b>'")
    labels["qs_q"] = when(f"{to_number(q)}>0", rounded_q, labels["qs_q"])
    for rating in RATINGS.values():
        labels[rating.cls] = string_literal(tr(_PROMPTS.get(rating.name, rating.label)))
        # The far end sits on another tab, so the near one says that it is there.
        far_end = field_ref(names[rating.to])
        in_a_range = fill_template(tr("range to {to}, from"), to=escape_html(far_end))
        labels[rating.name] = when(f"trim({far_end})<>''", in_a_range, string_literal(tr("or number")))
    return labels
