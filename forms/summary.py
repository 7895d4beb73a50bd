"""A face in words: its class, the basis of its β, why it has no margin, and the map tip."""

from __future__ import annotations

import html

from qgis.core import QgsVectorLayer

from ..core.base.words import format_number, tr
from ..core.method import classes, flags, lines
from ..core.method.inputs import INPUTS, RATINGS, UNREADABLE, Quantity, Rating
from .findings import WARNING_BULLET, concat_for_each, findings_expression, note_line
from .lenient import describe_lenient, lenient_tests
from .stamps import lists_code
from .style import not_computed_label, shown_class_tests
from .syntax import (
    Names,
    array_literal,
    case,
    degrees_text,
    escape_html,
    field_ref,
    fill_template,
    json_literal,
    look_up_text,
    string_literal,
    three_figures,
    to_number,
    to_switch,
    when,
)

# For each field of the schema or of a tool, the expression that reads it in one layer
_FieldRefs = dict[str, str]


def verdict_expression(layer: QgsVectorLayer, names: Names, *, on_form: bool = True) -> str:
    """Return the expression for a face's verdict in rich text: the class on its colour, the basis of β, each flag."""
    refs = _field_refs(names)
    parts = [
        _class_badge(names),
        *_basis_of_beta(refs),
        *_lenient_basis(names),
        when(f"{refs['qs_flags']} LIKE '%invalid:%'", _invalid_sentences(refs)),
        when(f"{refs['qs_flags']} LIKE '%missing:%'", _missing_sentence(refs)),
        findings_expression(layer, names, on_form=on_form),
        _unused_strength_sentence(refs),
    ]
    return f"concat({','.join(parts)})"


def map_tip_template(layer: QgsVectorLayer, names: Names) -> str:
    """Return the HTML of the map tip: the face's name, a table of its main figures, and its verdict."""
    refs = _field_refs(names)
    figures = {
        tr("Excavated"): degrees_text(refs["qs_angle"]),
        tr("Recommended β"): degrees_text(refs["qs_beta"]),
        tr("Margin"): degrees_text(refs["qs_margin"]),
        tr("Q-slope"): three_figures(refs["qs_q"]),
    }
    rows = ""
    for label, value in figures.items():
        label_cell = f"<td>{html.escape(label)}&nbsp;&nbsp;</td>"
        value_cell = f"<td align=\"right\"><b>[% coalesce({value},'–') %]</b></td>"
        rows += f"<tr>{label_cell}{value_cell}</tr>"
    face_name = escape_html(refs["face_id"])
    verdict = verdict_expression(layer, names, on_form=False)
    return f"<b>[% coalesce({face_name},'') %]</b><table>{rows}</table>[% {verdict} %]"


def _field_refs(names: Names) -> _FieldRefs:
    return {name: field_ref(own_name) for name, own_name in names.items()}


def _class_badge(names: Names) -> str:
    """The name of the class by which the face is drawn, on its colour."""
    tests = shown_class_tests(names)
    badges = [(tests[code], string_literal(_badge_html(shown))) for code, shown in classes.SHOWN.items()]
    return case(badges, string_literal(f"<b>{html.escape(not_computed_label())}</b>"))


def _badge_html(margin_class: classes.MarginClass) -> str:
    label = html.escape(classes.legend_label(margin_class))
    text_colour = classes.text_colour(margin_class)
    return f'<b style="background-color:{margin_class.colour};color:{text_colour}">&nbsp;{label}&nbsp;</b>'


def _basis_of_beta(refs: _FieldRefs) -> list[str]:
    """The line that gives β, the factor of safety if it is above 1, and the range of β if it has one."""
    rule_labels = {code: html.escape(tr(label)) for code, label in lines.RULE_LABELS.items()}
    factor = fill_template(tr("β divided by {factor}"), factor=escape_html(refs["fos"]))
    low, high = refs["qs_beta_lo"], refs["qs_beta_hi"]
    beta_range = fill_template(tr("β from {low} to {high}"), low=degrees_text(low), high=degrees_text(high))
    return [
        f"' &nbsp; '||{look_up_text(refs['qs_rule'], rule_labels)}",
        when(f"{refs['qs_beta']} IS NOT NULL AND {to_number(refs['fos'])}>1", f"' · '||{factor}"),
        when(f"{low}<>{high}", f"' · '||{beta_range}"),
    ]


def _lenient_basis(names: Names) -> list[str]:
    """A line for each part of the face's design basis that is lenient."""
    texts = []
    for rule, test in lenient_tests(names).items():
        texts.append(when(test, string_literal(f"<br><b>{html.escape(describe_lenient(rule))}</b>")))
    return texts


def _missing_sentence(refs: _FieldRefs) -> str:
    """One sentence that lists the missing inputs."""
    labels = {f"missing:{name}": html.escape(tr(quantity.label)) for name, quantity in INPUTS.items()}
    # SRFa alone is missing only as half a range; otherwise any of the three would do.
    lacks_any_srf = f"@element='missing:srf_a' AND coalesce(trim({refs[RATINGS['srf_a'].to]}),'')=''"
    any_srf_label = string_literal(html.escape(tr(flags.MISSING_SRF)))
    label = when(lacks_any_srf, any_srf_label, look_up_text("@element", labels))
    each_after_a_comma = concat_for_each(f"string_to_array({refs['qs_flags']})", f"', '||{label}")
    return fill_template(WARNING_BULLET + html.escape(tr(flags.MISSING)), fields=f"substr({each_after_a_comma},3)")


def _unused_strength_sentence(refs: _FieldRefs) -> str:
    """A note where UCS is typed without a height. It is no flag, but whoever typed a strength expects it to count."""
    heights_and_srf_b = ",".join(refs[name] for name in ("height", "m_height", "srf_b", "srf_b_cls"))
    is_unused = f"trim({refs['ucs']})<>'' AND coalesce(trim(concat({heights_and_srf_b})),'')=''"
    sentence = html.escape(tr("UCS is not used: SRFb from strength needs the height too."))
    # Where the margin hangs on it, a doubt says so already.
    is_a_doubt = lists_code(refs["qs_flags"], "no_height")
    return case([(is_a_doubt, "NULL"), (is_unused, note_line(string_literal(sentence)))])


def _invalid_sentences(refs: _FieldRefs) -> str:
    """The expression twin of `flags.explain_invalid`, for every input that is flagged.

    It goes over the inputs twice: first to read their cells, and then to write the sentences.
    """
    cells = array_literal(_input_cells(refs, quantity, place) for place, quantity in enumerate(INPUTS.values()))
    return concat_for_each(f"array_foreach({cells},{_read_input_cells()})", _why_invalid(refs))


def _input_cells(refs: _FieldRefs, quantity: Quantity, place: int) -> str:
    """The array [number, far end, class, place among the inputs] of one input, as it is stored."""
    if isinstance(quantity, Rating):
        return array_literal([refs[quantity.name], refs[quantity.to], refs[quantity.cls], place])
    return array_literal([refs[quantity.name], "NULL", "NULL", place])


def _read_input_cells() -> str:
    """From an `@element` of `_input_cells`, the array [near end, far end, class, `_input_facts`]."""
    far = to_number("@element[1]")
    near = f"coalesce({to_switch('@element[0]')},{far})"
    code = "coalesce(trim(@element[2]),'')"
    facts_of_all = [_input_facts(quantity) for quantity in INPUTS.values()]
    return array_literal([near, far, code, f"{json_literal(facts_of_all)}[@element[3]]"])


def _input_facts(quantity: Quantity) -> list[object]:
    """What a sentence needs to know of an input. `_why_invalid` reads these by their places."""
    class_ranges = {}
    if isinstance(quantity, Rating):
        class_ranges = {row.code.lower(): [row.low, row.high] for row in quantity.rows}
    return [
        f"%,invalid:{quantity.name},%",
        html.escape(tr(quantity.label)),
        html.escape(quantity.accepted_values),
        format_number(quantity.high),
        class_ranges,
        quantity.low,
        quantity.high,
    ]


def _why_invalid(refs: _FieldRefs) -> str:
    """The sentence for an `@element` of `_read_input_cells`, or NULL where that input is not flagged."""
    near, far, code, facts = (f"@element[{place}]" for place in range(4))
    flag_pattern, label, accepted, most_text, class_ranges, least, most = (f"{facts}[{place}]" for place in range(7))
    low, high = f"min({near},{far})", f"max({near},{far})"
    class_range = f"{class_ranges}[lower({code})]"
    class_low, class_high = f"{class_range}[0]", f"{class_range}[1]"

    placeholders = {
        "label": label,
        "value": f"replace(concat({near},{when(f'{far}<>{near}', _dash_and(far))}),'-','−')",
        "accepted": accepted,
        "high": most_text,
        "code": escape_html(code),
        "range": f"concat({class_low},{when(f'{class_low}<>{class_high}', _dash_and(class_high))})",
    }
    within_limits = f"coalesce({low}>={least} AND {high}<={most},true)"
    causes = [
        (f"{UNREADABLE} IN ({near},{far})", flags.UNREAD),
        (f"{code}<>'' AND {class_range} IS NULL", flags.UNKNOWN_CLASS),
        (f"{code}<>'' AND ({low}<{class_low} OR {high}>{class_high})", flags.OUTSIDE_CLASS),
        (f"{flag_pattern}='%,invalid:jwice,%' AND {within_limits}", flags.OVER_FACTORED),
        ("true", flags.OUTSIDE_LIMITS),
    ]
    is_not_flagged = f"','||{refs['qs_flags']}||',' NOT LIKE {flag_pattern}"
    branches = [(is_not_flagged, "NULL")]
    for test, sentence in causes:
        branches.append((test, fill_template(WARNING_BULLET + html.escape(tr(sentence)), **placeholders)))
    return case(branches)


def _dash_and(far_end: str) -> str:
    """The second half of a range, such as "–4"."""
    return f"'–'||{far_end}"
