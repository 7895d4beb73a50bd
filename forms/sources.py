"""Saying on the form where a value came from: from the survey, or from a domain."""

from __future__ import annotations

import html

from qgis.core import QgsVectorLayer

from ..core.base.words import tr
from ..core.method.inputs import RATINGS
from ..core.verdict.stamps import SUBJECTS
from . import compat
from .findings import QUIET
from .stamps import lists_code
from .syntax import (
    Names,
    case,
    decimal_text,
    degrees_text,
    escape_html,
    field_ref,
    fill_template,
    string_literal,
    to_number,
    when,
)
from .tabs import USUAL_RATINGS
from .wording import short_name

_INHERITED_MARK = "◆"
# It has a fixed width, so that nothing moves when a mark or a number comes or goes.
_RATING_LABEL_PX = 54 if compat.HAS_NARROW_WIDGETS else 76
_RATING_LABEL = f'<table width="{_RATING_LABEL_PX}" cellspacing="0"><tr><td align="right">{{text}}</td></tr></table>'
_LONGEST_DOMAIN_NAME = 24


def labels_with_sources(layer: QgsVectorLayer, names: Names) -> dict[str, str]:
    """Return the expression for each label that says where its value came from, by the field's name in the layer."""

    def plain_label(name: str) -> str:
        return html.escape(layer.attributeDisplayName(layer.fields().indexOf(names[name])))

    labels = {}
    if "m_stamp" in names:
        for name in ("angle", "height", "dip_dir"):
            second_line = fill_template(QUIET, text=_measured_value(names, name))
            labels[names[name]] = f"{string_literal(plain_label(name) + '<br>')}||{second_line}"
    for name in RATINGS:
        if not compat.HAS_NARROW_WIDGETS and name in USUAL_RATINGS:
            # The number's own box is out of view there.
            number = f"'&nbsp;<b>'||round({to_number(field_ref(names[name]))},2)||'</b>'"
            labels[names[RATINGS[name].cls]] = _rating_label(names, name, short_name(name), number)
        elif "inherited" in names:
            labels[names[name]] = _rating_label(names, name, plain_label(name), "NULL")
    return labels


def domain_sentence(names: Names) -> str:
    """Return the expression for one short line of rich text on what a face has inherited. NULL if nothing."""
    domain = field_ref(names["domain"]) if "domain" in names else "''"
    name = escape_html(f"left({domain},{_LONGEST_DOMAIN_NAME})")
    # Once a rating is typed over, the face alone can't tell which are still the domain's.
    changed = fill_template(html.escape(tr("Changed since it took “{domain}”")), domain=name)
    inherited = fill_template(f"{_INHERITED_MARK} {html.escape(tr('from the domain “{domain}”'))}", domain=name)
    has_inherited = f"{field_ref(names['inherited'])}<>''"
    return case([(f"{has_inherited} AND {_is_stale(names, 'domains')}", changed), (has_inherited, inherited)])


def _rating_label(names: Names, name: str, label: str, ending: str) -> str:
    """A rating's label, marked if it is inherited. `ending` is the expression for more rich text."""
    mark = "NULL"
    if "inherited" in names:
        is_inherited = f"{lists_code(field_ref(names['inherited']), name)} AND NOT {_is_stale(names, 'domains')}"
        mark = when(is_inherited, string_literal(f"{_INHERITED_MARK}&nbsp;"))
    return fill_template(_RATING_LABEL, text=f"{mark},{string_literal(label)},{ending}")


def _measured_value(names: Names, name: str) -> str:
    """The words for what the survey gave for the angle, the height or the dip direction."""
    value = to_number(field_ref(names[f"m_{name}"]))
    text = f"{decimal_text(value, 1)}||' m'" if name == "height" else degrees_text(value)
    branches = [
        (f"{value} IS NULL", string_literal(html.escape(tr("not measured")))),
        (_is_stale(names, "measuring"), fill_template(html.escape(tr("stale: {value}")), value=text)),
    ]
    return case(branches, fill_template(html.escape(tr("measured {value}")), value=text))


def _is_stale(names: Names, subject: str) -> str:
    return f"coalesce({lists_code(field_ref(names['qs_flags']), SUBJECTS[subject].stale_flag)},false)"
