"""The layout of the form: the results on top, and tabs in the order in which a face is logged."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from qgis.core import QgsAttributeEditorField, QgsEditFormConfig, QgsVectorLayer

from ..core.base.words import tr, tr_noop
from ..core.fields import schema
from ..core.method.inputs import DESIGN_BASIS, RATINGS, SET_B, SRFS
from . import compat
from .labels import set_label
from .summary import verdict_expression
from .syntax import Names, escape_html, field_ref, fill_template, string_literal, three_figures, to_number, when


def _picks(*ratings: str) -> tuple[str, ...]:
    return tuple(field for name in ratings for field in (RATINGS[name].cls, name))


_IN_VIEW = {
    "qs_q": tr_noop("Q-slope, once rated"),
    "qs_beta": tr_noop("Steepest unsupported angle β (°)"),
    "qs_margin": tr_noop("Margin, β − excavated angle (°)"),
}
# Each tab as (title, columns, fields). No group boxes: with them a tab needs scrolling on a laptop.
_TABS = (
    (
        tr_noop("Face and joints"),
        2,
        ("face_id", "dip_dir", "angle", "height", *_picks("rqd", "jn", "jr_a", "ja_a", "o_a")),
    ),
    (tr_noop("Environment and SRF"), 2, (*_picks("jwice"), "drained", "reinforced", *_picks(*SRFS), "ucs", "unit_wt")),
    (tr_noop("Wedge"), 2, _picks(*SET_B)),
    (tr_noop("Ranges"), 2, tuple(each.to for each in RATINGS.values())),
    (tr_noop("Design basis"), 1, DESIGN_BASIS),
    (tr_noop("Record"), 2, ("observed", "lithology", "mapped_by", "mapped_on", "notes", "photo")),
    (tr_noop("Measured"), 2, schema.MEASURED),
    # A new face keeps only the results that have a widget, so all of them are on the form.
    (tr_noop("Details"), 2, ("qs_beta_lo", "qs_beta_hi", "qs_srf", "qs_angle", "qs_class", "qs_pof", "qs_rule")),
)
# SSR on the left, sliding on the right, and their results last
_CROSSCHECK = (
    *("gsi", "plane_dip", "rock_group", "cohesion", "excavation", "friction", "water_pct", "top_angle"),
    *("x_ssr", "x_fs", "x_flags"),
)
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
    config = layer.editFormConfig()
    config.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    config.clearTabs()
    root = config.invisibleRootContainer()

    def add(title: str, columns: int, fields: Iterable[str], *, tab: bool = True) -> None:
        box = compat.new_container(title, root, tab=tab)
        box.setColumnCount(columns)
        box.setShowLabel(tab)
        for field in fields:
            box.addChildElement(QgsAttributeEditorField(field, layer.fields().indexOf(field), box))
        root.addChildElement(box)

    add(tr("Result"), len(_IN_VIEW), (names[name] for name in _IN_VIEW), tab=False)
    flags = layer.fields().indexOf(names["qs_flags"])
    root.addChildElement(QgsAttributeEditorField(names["qs_flags"], flags, root))
    for title, columns, fields in _TABS:
        add(tr(title), columns, (names[name] for name in fields))
    checks = _CROSSCHECK if {*_CROSSCHECK} <= {*names} else ()
    if checks:
        add(tr("Cross-checks"), 2, (names[name] for name in checks))
    keys = [key for key in layer.primaryKeyAttributes() if layer.dataProvider().defaultValueClause(key)]
    ours = {own for name, own in names.items() if name in (*schema.FIELDS, *checks)}
    others = [own for place, own in enumerate(layer.fields().names()) if own not in ours and place not in keys]
    if others:
        add(tr("Other"), 2, others)

    for name in (*schema.RESULTS, *checks[-3:]):
        config.setReadOnly(layer.fields().indexOf(names[name]), True)
    label = partial(set_label, config, fields=layer.fields().count())
    # A computed label is the one stock part that shows live, coloured text on every QGIS from 3.22.
    config.setLabelOnTop(flags, True)
    label(names["qs_flags"], verdict_expression(names))
    for name, words in _IN_VIEW.items():
        label(names[name], string_literal(tr(words)))
    # The box shows every digit, and a widget that shows fewer would store fewer.
    rounded = fill_template(
        tr("Q-slope {rounded}, in full"), rounded=f"'<b>'||{three_figures(field_ref(names['qs_q']))}||'</b>'"
    )
    label(
        names["qs_q"], when(f"{to_number(field_ref(names['qs_q']))}>0", rounded, string_literal(tr(_IN_VIEW["qs_q"])))
    )
    for rating in RATINGS.values():
        to = field_ref(names[rating.to])
        label(names[rating.cls], string_literal(tr(_PROMPTS.get(rating.name, rating.label))))
        # The far end sits on another tab, so the near one says that it is there.
        ranged = fill_template(tr("range to {to}, from"), to=escape_html(to))
        label(names[rating.name], when(f"trim({to})<>''", ranged, string_literal(tr("or number"))))
    layer.setEditFormConfig(config)
