"""Saying on the form where a value came from: from the survey, or from a domain."""

from __future__ import annotations

import html

from qgis.core import QgsVectorLayer

from ..core.base.words import tr
from ..core.method.inputs import RATINGS
from ..core.verdict.stamps import SUBJECTS
from .findings import QUIET
from .stamps import lists_code
from .syntax import Names, case, degrees_text, escape_html, field_ref, fill_template, string_literal, to_number, when

_INHERITED_MARK = "◆"
# A marked label is as wide as a plain one, so nothing moves when a mark goes.
_MARKED_LABEL = '<table width="64"><tr><td align="right">{text}</td></tr></table>'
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
    if "inherited" in names:
        for name in RATINGS:
            is_inherited = f"{lists_code(field_ref(names['inherited']), name)} AND NOT {_is_stale(names, 'domains')}"
            marked, plain = (
                string_literal(_MARKED_LABEL.format(text=mark + plain_label(name)))
                for mark in (f"{_INHERITED_MARK}&nbsp;", "")
            )
            labels[names[name]] = when(is_inherited, marked, plain)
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


def _measured_value(names: Names, name: str) -> str:
    """The words for what the survey gave for the angle, the height or the dip direction."""
    value = to_number(field_ref(names[f"m_{name}"]))
    text = f"format_number({value},1)||' m'" if name == "height" else degrees_text(value)
    branches = [
        (f"{value} IS NULL", string_literal(html.escape(tr("not measured")))),
        (_is_stale(names, "measuring"), fill_template(html.escape(tr("stale: {value}")), value=text)),
    ]
    return case(branches, fill_template(html.escape(tr("measured {value}")), value=text))


def _is_stale(names: Names, subject: str) -> str:
    return f"coalesce({lists_code(field_ref(names['qs_flags']), SUBJECTS[subject].stale_flag)},false)"
