"""A face in words: the flags as sentences, and the map tip."""

from __future__ import annotations

import html

from ..core.base.words import format_number, tr
from ..core.fields import tool_flags
from ..core.method import classes, flags, lines
from ..core.method.inputs import INPUTS, RATINGS, UNREADABLE, Quantity, Rating
from .syntax import (
    Names,
    array_literal,
    case,
    degrees_text,
    escape_html,
    field_ref,
    fill_template,
    json_literal,
    lookup,
    string_literal,
    three_figures,
    to_number,
    to_switch,
    when,
)

_BULLET = "<br>▲ "


def verdict_expression(names: Names) -> str:
    """An expression for rich text: the class on its colour, the basis of β, then each flag."""
    field = {name: field_ref(own) for name, own in names.items()}
    chips = {code: _chip(each) for code, each in classes.CLASSES.items()}
    rules = {code: html.escape(tr(words)) for code, words in lines.RULE_LABELS.items()}
    ends = {"low": degrees_text(field["qs_beta_lo"]), "high": degrees_text(field["qs_beta_hi"])}
    factor = fill_template(tr("β divided by {factor}"), factor=escape_html(field["fos"]))
    others = [name for name in tool_flags.FLAGS if name in names]
    more = "".join(f",','||{field[name]}" for name in others)
    codes = f"string_to_array(concat({field['qs_flags']}{more}))"
    warnings = {code: html.escape(flags.explain_warning(code)) for code in flags.WARNINGS}
    warnings.update(
        {code: html.escape(tool_flags.explain_flag(code)) for name in others for code in tool_flags.FLAGS[name]}
    )
    parts = (
        f"coalesce({lookup(field['qs_class'], chips)},{string_literal(chips[classes.UNRATED.code])})",
        f"' &nbsp; '||{lookup(field['qs_rule'], rules)}",
        when(f"{field['qs_beta']} IS NOT NULL AND {to_number(field['fos'])}>1", f"' · '||{factor}"),
        when(
            f"{field['qs_beta_lo']}<>{field['qs_beta_hi']}",
            f"' · '||{fill_template(tr('β from {low} to {high}'), **ends)}",
        ),
        when(f"{field['qs_flags']} LIKE '%invalid:%'", _invalid(field)),
        when(f"{field['qs_flags']} LIKE '%missing:%'", _missing(field)),
        _joined(codes, f"{string_literal(_BULLET)}||{lookup('@element', warnings)}"),
        _strength_unused(field),
    )
    return f"concat({','.join(parts)})"


def _joined(items: str, each: str) -> str:
    return f"array_to_string(array_foreach({items},{each}),'')"


def _missing(field: Names) -> str:
    labels = {f"missing:{name}": html.escape(tr(quantity.label)) for name, quantity in INPUTS.items()}
    # SRFa alone is missing only as half a range; otherwise any of the three would do.
    any_srf = f"@element='missing:srf_a' AND coalesce(trim({field[RATINGS['srf_a'].to]}),'')=''"
    label = when(any_srf, string_literal(html.escape(tr(flags.MISSING_SRF))), lookup("@element", labels))
    listed = _joined(f"string_to_array({field['qs_flags']})", f"', '||{label}")
    return fill_template(_BULLET + html.escape(tr(flags.MISSING)), fields=f"substr({listed},3)")


def _strength_unused(field: Names) -> str:
    """No flag, but someone who typed a strength expects it to count."""
    others = ",".join(field[name] for name in ("height", "m_height", "srf_b", "srf_b_cls"))
    words = _BULLET + html.escape(tr("UCS is not used: SRFb from strength needs the height too."))
    return when(f"trim({field['ucs']})<>'' AND coalesce(trim(concat({others})),'')=''", string_literal(words))


def _invalid(field: Names) -> str:
    """The expression twin of `flags.why_invalid`, for every input that is flagged."""

    def facts(each: Quantity) -> list[object]:
        words = [html.escape(tr(each.label)), html.escape(each.accepted), format_number(each.high)]
        ends = {row.code.lower(): [row.low, row.high] for row in getattr(each, "rows", ())}
        return [f"%,invalid:{each.name},%", *words, ends, each.low, each.high]

    def cells(place: int, each: Quantity) -> str:
        more = (field[each.to], field[each.cls]) if isinstance(each, Rating) else ("NULL", "NULL")
        return array_literal((field[each.name], *more, place))

    read = array_literal(
        (
            f"coalesce({to_switch('@element[0]')},{to_number('@element[1]')})",
            to_number("@element[1]"),
            "coalesce(trim(@element[2]),'')",
            f"{json_literal(list(map(facts, INPUTS.values())))}[@element[3]]",
        )
    )
    near, far, code = (f"@element[{place}]" for place in range(3))
    flag, label, accepted, most, ends, least, limit = (f"@element[3][{place}]" for place in range(7))
    low, high, row = f"min({near},{far})", f"max({near},{far})", f"{ends}[lower({code})]"
    words = {
        "label": label,
        "value": f"replace(concat({near},{when(f'{far}<>{near}', _up_to(far))}),'-','−')",
        "accepted": accepted,
        "high": most,
        "code": escape_html(code),
        "range": f"concat({row}[0],{when(f'{row}[0]<>{row}[1]', _up_to(f'{row}[1]'))})",
    }
    causes = (
        (f"{UNREADABLE} IN ({near},{far})", flags.UNREAD),
        (f"{code}<>'' AND {row} IS NULL", flags.UNKNOWN_CLASS),
        (f"{code}<>'' AND ({low}<{row}[0] OR {high}>{row}[1])", flags.OUTSIDE_CLASS),
        (f"{flag}='%,invalid:jwice,%' AND coalesce({low}>={least} AND {high}<={limit},true)", flags.OVER_FACTORED),
        ("true", flags.OUTSIDE_LIMITS),
    )
    sentence = case(
        (
            (f"','||{field['qs_flags']}||',' NOT LIKE {flag}", "NULL"),
            *((test, fill_template(_BULLET + html.escape(tr(cause)), **words)) for test, cause in causes),
        )
    )
    inputs = array_literal(cells(*each) for each in enumerate(INPUTS.values()))
    return _joined(f"array_foreach({inputs},{read})", sentence)


def _up_to(value: str) -> str:
    return f"'–'||{value}"


def _chip(margin_class: classes.MarginClass) -> str:
    words, ink = html.escape(classes.legend_label(margin_class)), classes.text_colour(margin_class)
    return f'<b style="background-color:{margin_class.colour};color:{ink}">&nbsp;{words}&nbsp;</b>'


def map_tip_template(names: Names) -> str:
    field = {name: field_ref(own) for name, own in names.items()}
    figures = {
        tr("Excavated"): degrees_text(field["qs_angle"]),
        tr("Recommended β"): degrees_text(field["qs_beta"]),
        tr("Margin"): degrees_text(field["qs_margin"]),
        tr("Q-slope"): three_figures(field["qs_q"]),
    }
    rows = "".join(
        f"<tr><td>{html.escape(label)}&nbsp;&nbsp;</td><td align=\"right\"><b>[% coalesce({value},'–') %]</b></td></tr>"
        for label, value in figures.items()
    )
    name = escape_html(field["face_id"])
    return f"<b>[% coalesce({name},'') %]</b><table>{rows}</table>[% {verdict_expression(names)} %]"
