"""The layout of the form: the results on top, and tabs in the order in which a face is logged."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from qgis.core import QgsAttributeEditorField, QgsEditFormConfig, QgsVectorLayer

from ..core import schema
from ..core.method.inputs import DESIGN_BASIS, RATINGS, SET_B, SRFS
from ..core.words import later, tr
from . import compat
from .labels import set_label
from .summary import verdict
from .syntax import Names, column, escaped, fill, number, text, three_figures, when


def _picks(*ratings: str) -> tuple[str, ...]:
    return tuple(field for name in ratings for field in (RATINGS[name].cls, name))


_IN_VIEW = {
    "qs_q": later("Q-slope, once rated"),
    "qs_beta": later("Steepest unsupported angle β (°)"),
    "qs_margin": later("Margin, β − excavated angle (°)"),
}
# Each tab as (title, columns, fields). No group boxes: with them a tab needs scrolling on a laptop.
_TABS = (
    (
        later("Face and joints"),
        2,
        ("face_id", "dip_dir", "angle", "height", *_picks("rqd", "jn", "jr_a", "ja_a", "o_a")),
    ),
    (later("Environment and SRF"), 2, (*_picks("jwice"), "drained", "reinforced", *_picks(*SRFS), "ucs", "unit_wt")),
    (later("Wedge"), 2, _picks(*SET_B)),
    (later("Ranges"), 2, tuple(each.to for each in RATINGS.values())),
    (later("Design basis"), 1, DESIGN_BASIS),
    (later("Record"), 2, ("observed", "lithology", "mapped_by", "mapped_on", "notes", "photo")),
    (later("Measured"), 2, schema.MEASURED),
    # A new face keeps only the results that have a widget, so all of them are on the form.
    (later("Details"), 2, ("qs_beta_lo", "qs_beta_hi", "qs_srf", "qs_angle", "qs_class", "qs_pof", "qs_rule")),
)
# SSR on the left, sliding on the right, and their results last
_CROSSCHECK = (
    *("gsi", "plane_dip", "rock_group", "cohesion", "excavation", "friction", "water_pct", "top_angle"),
    *("x_ssr", "x_fs", "x_flags"),
)
_PROMPTS = {
    "rqd": later("RQD, rock quality"),
    "jn": later("Jn, joint sets"),
    "jr_a": later("Jr, roughness"),
    "ja_a": later("Ja, alteration"),
    "o_a": later("O, orientation"),
    "jwice": later("Jwice, climate"),
    "srf_a": later("SRFa, condition"),
    "srf_b": later("SRFb, stress"),
    "srf_c": later("SRFc, major fault"),
}


def set_form(layer: QgsVectorLayer, names: Names) -> None:
    config = layer.editFormConfig()
    config.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    config.clearTabs()
    root = config.invisibleRootContainer()

    def add(title: str, columns: int, fields: Iterable[str], *, tab: bool = True) -> None:
        box = compat.container(title, root, tab=tab)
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
    label(names["qs_flags"], verdict(names))
    for name, words in _IN_VIEW.items():
        label(names[name], text(tr(words)))
    # The box shows every digit, and a widget that shows fewer would store fewer.
    rounded = fill(tr("Q-slope {rounded}, in full"), rounded=f"'<b>'||{three_figures(column(names['qs_q']))}||'</b>'")
    label(names["qs_q"], when(f"{number(column(names['qs_q']))}>0", rounded, text(tr(_IN_VIEW["qs_q"]))))
    for rating in RATINGS.values():
        to = column(names[rating.to])
        label(names[rating.cls], text(tr(_PROMPTS.get(rating.name, rating.label))))
        # The far end sits on another tab, so the near one says that it is there.
        ranged = fill(tr("range to {to}, from"), to=escaped(to))
        label(names[rating.name], when(f"trim({to})<>''", ranged, text(tr("or number"))))
    layer.setEditFormConfig(config)
