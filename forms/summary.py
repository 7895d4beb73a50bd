"""A face in words: its class, the basis of its β, why it has no margin, and the map tip."""

from __future__ import annotations

import html

from qgis.core import QgsVectorLayer

from ..core.base.words import format_number, tr
from ..core.method import classes, flags, lines
from ..core.method.inputs import INPUTS, RATINGS, UNREADABLE, Quantity, Rating
from . import domains
from .findings import NOTE_BULLET, QUIET, WARNING_BULLET, concat_for_each, findings_expression, wrap_for_form
from .inputs import InputExpressions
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
from .wording import short_name

# For each field of the schema or of a tool, the expression that reads it in one layer
_FieldRefs = dict[str, str]

# As the outline of a domain on the map
DOMAIN_COLOUR = "#5b4a8a"


def details_expression(layer: QgsVectorLayer, names: Names, *, of_domains: bool) -> str:
    """Return the expression for all that the form has to say of a face, in rich text that fits its width."""
    refs = _field_refs(names)
    figures = [
        ("qs_pof", tr("Probability of failure: {value}"), escape_html(f"replace({refs['qs_pof']},'<=','≤')")),
        ("qs_srf", tr("Governing SRF: {value}"), three_figures(refs["qs_srf"])),
    ]
    if "x_ssr" in refs:
        figures.append(("x_ssr", tr("Slope Stability Rating: {value}"), f"round({refs['x_ssr']},1)"))
    if "x_fs" in refs:
        figures.append(("x_fs", tr("Factor of safety, planar: {value}"), three_figures(refs["x_fs"])))
    parts = [_class_badge(names, of_domains=of_domains), *_basis_of_beta(refs, "<br>"), *_lenient_basis(names)]
    for name, words, value in figures:
        parts.append(when(f"{refs[name]} IS NOT NULL", fill_template(f"<br>{html.escape(words)}", value=value)))
    faults = f"concat({','.join(fault_sentences(layer, names, of_domains=of_domains))})"
    parts += [
        when(f"{refs['qs_margin']} IS NULL", wrap_for_form(faults)),
        findings_expression(layer, names, on_form=True),
        fill_template(QUIET, text=wrap_for_form(unused_strength_sentence(names, of_domains=of_domains))),
    ]
    return f"concat({','.join(parts)})"


def fault_sentences(layer: QgsVectorLayer, names: Names, *, of_domains: bool) -> list[str]:
    """Return the expressions for what is impossible and what is missing. Each sentence begins with a break."""
    refs = _field_refs(names)
    return [
        when(f"strpos({refs['qs_flags']},'invalid:')", _invalid_sentences(refs)),
        when(f"strpos({refs['qs_flags']},'missing:')", _missing_sentence(layer, refs, of_domains=of_domains)),
    ]


def is_rated_domain(names: Names) -> str:
    """Return the test of whether a domain has its β. Its stored class is Unrated all the same, for lack of an angle."""
    return f"{field_ref(names['qs_beta'])} IS NOT NULL AND {field_ref(names['qs_angle'])} IS NULL"


def map_tip_template(layer: QgsVectorLayer, names: Names, *, of_domains: bool) -> str:
    """Return the HTML of the map tip: the face's name, a table of its main figures, and its verdict."""
    refs = _field_refs(names)
    figures = {
        tr("Excavated"): degrees_text(refs["qs_angle"]),
        tr("Recommended β"): degrees_text(refs["qs_beta"]),
        tr("Margin"): degrees_text(refs["qs_margin"]),
        tr("Q-slope"): three_figures(refs["qs_q"]),
    }
    if of_domains:
        del figures[tr("Excavated")], figures[tr("Margin")]
    rows = ""
    for label, value in figures.items():
        label_cell = f"<td>{html.escape(label)}&nbsp;&nbsp;</td>"
        value_cell = f"<td align=\"right\"><b>[% coalesce({value},'–') %]</b></td>"
        rows += f"<tr>{label_cell}{value_cell}</tr>"
    name = escape_html(field_ref(domains.name_field(layer)) if of_domains else refs["face_id"])
    verdict = [
        _class_badge(names, of_domains=of_domains),
        *_basis_of_beta(refs, " &nbsp; "),
        *_lenient_basis(names),
        *fault_sentences(layer, names, of_domains=of_domains),
        findings_expression(layer, names, on_form=False),
        fill_template(QUIET, text=unused_strength_sentence(names, of_domains=of_domains)),
    ]
    return f"<b>[% coalesce({name},'') %]</b><table>{rows}</table>[% concat({','.join(verdict)}) %]"


def _field_refs(names: Names) -> _FieldRefs:
    return {name: field_ref(own_name) for name, own_name in names.items()}


def _class_badge(names: Names, *, of_domains: bool) -> str:
    """The name of the class by which the face is drawn, on its colour."""
    tests = shown_class_tests(names)
    badges = []
    if of_domains:
        badges.append((is_rated_domain(names), _badge(tr("Rated domain"), DOMAIN_COLOUR, "#ffffff")))
    for code, shown in classes.SHOWN.items():
        badges.append((tests[code], _badge(classes.legend_label(shown), shown.colour, classes.text_colour(shown))))
    return case(badges, string_literal(f"<b>{html.escape(not_computed_label())}</b>"))


def _badge(label: str, colour: str, text_colour: str) -> str:
    style = f"background-color:{colour};color:{text_colour}"
    return string_literal(f'<b style="{style}">&nbsp;{html.escape(label)}&nbsp;</b>')


def _basis_of_beta(refs: _FieldRefs, gap: str) -> list[str]:
    """The line that gives β, the factor of safety if it is above 1, and the range of β, each after `gap`."""
    rule_labels = {code: html.escape(tr(label)) for code, label in lines.RULE_LABELS.items()}
    factor = fill_template(tr("β divided by {factor}"), factor=escape_html(refs["fos"]))
    low, high = refs["qs_beta_lo"], refs["qs_beta_hi"]
    beta_range = fill_template(tr("β from {low} to {high}"), low=degrees_text(low), high=degrees_text(high))
    return [
        f"'{gap}'||{look_up_text(refs['qs_rule'], rule_labels)}",
        when(f"{refs['qs_beta']} IS NOT NULL AND {to_number(refs['fos'])}>1", f"'{gap}'||{factor}"),
        when(f"{low}<>{high}", f"'{gap}'||{beta_range}"),
    ]


def _lenient_basis(names: Names) -> list[str]:
    """A line for each part of the face's design basis that is lenient."""
    texts = []
    for rule, test in lenient_tests(names).items():
        texts.append(when(test, string_literal(f"<br><b>{html.escape(describe_lenient(rule))}</b>")))
    return texts


def _missing_sentence(layer: QgsVectorLayer, refs: _FieldRefs, *, of_domains: bool) -> str:
    """One sentence that lists the missing inputs in the order of the form. NULL where a domain lacks only an angle."""
    inputs = InputExpressions(layer)
    labels = {
        name: string_literal(html.escape(short_name(name))) for name in ("angle", *RATINGS, "line_slope", "line_base")
    }
    # SRFa alone is missing only as half a range; otherwise any of the three would do.
    any_srf = string_literal(html.escape(tr("an SRF")))
    labels["srf_a"] = when(f"{inputs[RATINGS['srf_a'].to]} IS NULL", any_srf, labels["srf_a"])
    tests = {name: f"strpos({refs['qs_flags']},'missing:{name}')" for name in labels}
    # A face gets a β without its O-factor, but is asked for it as for any other rating.
    tests["o_a"] += f" OR {inputs.is_empty('o_a')} AND {refs['qs_beta']} IS NULL"
    if of_domains:
        del tests["angle"]
    each_after_a_comma = ",".join(when(test, f"', '||{labels[name]}") for name, test in tests.items())
    sentence = fill_template(WARNING_BULLET + html.escape(tr(flags.MISSING)), fields="substr(@missing,3)")
    return f"with_variable('missing',concat({each_after_a_comma}),{when('length(@missing)>0', sentence)})"


def unused_strength_sentence(names: Names, *, of_domains: bool) -> str:
    """Return a note where UCS is typed without a height. It is no flag, but whoever typed it expects it to count."""
    refs = _field_refs(names)
    heights_and_srf_b = ",".join(refs[name] for name in ("height", "m_height", "srf_b", "srf_b_cls"))
    is_unused = f"trim({refs['ucs']})<>'' AND coalesce(trim(concat({heights_and_srf_b})),'')=''"
    sentence = html.escape(tr("UCS is not used: SRFb from strength needs the height too."))
    if of_domains:
        sentence = html.escape(tr("UCS gives SRFb at each face's height, so its β may be lower."))
    # Where the margin hangs on it, a doubt says so already.
    is_a_doubt = lists_code(refs["qs_flags"], "no_height")
    return when(is_unused, when(is_a_doubt, "NULL", string_literal(NOTE_BULLET + sentence)))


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
        html.escape(short_name(quantity.name) if isinstance(quantity, Rating) else tr(quantity.label)),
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
