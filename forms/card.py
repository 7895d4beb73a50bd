"""The result card: the verdict on its colour, the main figures, and what is missing or in doubt.

It is rich text in a label, and always has the same number of lines, so that nothing below it moves. The field apps know
no tables and no styles. There the paragraphs alone part the lines, and the words alone give the verdict.
"""

from __future__ import annotations

import html

from qgis.core import QgsVectorLayer

from ..core.base.words import tr
from ..core.method import classes, lines
from ..core.method.inputs import RATINGS
from . import sources
from .findings import FORM_LINE_LENGTH, QUIET, brief_findings_expression
from .inputs import InputExpressions
from .lenient import describe_lenient, lenient_tests
from .style import not_computed_label, shown_class_tests
from .summary import DOMAIN_COLOUR, fault_sentences, is_rated_domain, unused_strength_sentence
from .syntax import (
    Names,
    case,
    degrees_text,
    field_ref,
    fill_template,
    look_up_text,
    string_literal,
    three_figures,
    when,
)

_MESSAGE_LINES = 3
_FIGURE_COUNT = 4
_NOT_COMPUTED_COLOUR = "#7a4a12"
_TABLE = '<table width="100%" cellspacing="0" cellpadding="3" style="background-color:#fff;color:#222">{rows}</table>'
_ROW = f'<tr><td colspan="{_FIGURE_COUNT}"{{style}}><p style="margin:0 3px">{{text}}</p></td></tr>'
_FIGURE = f'<td align="center">{QUIET.format(text="{caption}")} <big><b>{{value}}</b></big> </td>'


def card_expression(layer: QgsVectorLayer, names: Names, *, of_domains: bool) -> str:
    """Return the expression for the card."""
    footers = [_basis_line(layer, names)]
    if "inherited" in names:
        footers.append(sources.domain_sentence(names))
    footer = "||'<br>'||".join(f"coalesce({line},'&nbsp;')" for line in footers)
    text = f"{_message_lines(layer, names, of_domains=of_domains)}||'<br>'||{fill_template(QUIET, text=footer)}"
    rows = [
        _band(names, "''", of_domains=of_domains),
        _figures_row(names, of_domains=of_domains),
        fill_template(_ROW, style="''", text=text),
    ]
    return fill_template(_TABLE, rows=",".join(rows))


def headline_expression(names: Names, *, of_domains: bool) -> str:
    """Return the expression for the card in one line: its band, with β and the margin."""
    beta = f"' · β '||{degrees_text(field_ref(names['qs_beta']))}"
    margin = f"{string_literal(' · ' + html.escape(tr('margin')) + ' ')}||{_margin_text(names)}"
    return fill_template(_TABLE, rows=_band(names, f"concat({beta},{margin})", of_domains=of_domains))


def above_label(rich_text: str, label: str) -> str:
    """Return the expression for `rich_text` with a field's label below it. A form of many gets the label alone."""
    own_label = string_literal(f'<p style="margin-top:6px">{html.escape(label)}</p>')
    is_of_many = "@form_mode IN ('MultiEditMode','SearchMode','AggregateSearchMode')"
    return when(is_of_many, own_label, f"concat({rich_text},{own_label})")


def _band(names: Names, ending: str, *, of_domains: bool) -> str:
    """The row with the verdict on the colour by which the face is drawn. `ending` is the expression for more text."""
    tests = shown_class_tests(names)
    styles, titles = [], []

    def add(test: str, colour: str, text_colour: str, title: str) -> None:
        styles.append((test, string_literal(f' style="background-color:{colour};color:{text_colour}"')))
        titles.append((test, string_literal(title)))

    if of_domains:
        add(is_rated_domain(names), DOMAIN_COLOUR, "#fff", _title(tr("Rated domain")))
    for code, shown in classes.SHOWN.items():
        add(tests[code], shown.colour, classes.text_colour(shown), _title_of_class(shown))
    add("true", _NOT_COMPUTED_COLOUR, "#fff", _title(not_computed_label()))
    return fill_template(_ROW, style=case(styles), text=f"{case(titles)},{ending}")


def _title_of_class(shown: classes.MarginClass) -> str:
    if shown not in classes.RATED:
        return _title(tr(shown.label))
    verdict = classes.WITHIN if shown.least >= 0 else classes.EXCEEDS
    return f"{_title(tr(classes.VERDICTS[verdict]))} · {html.escape(tr(shown.label))}"


def _title(words: str) -> str:
    return f"<big><b>{html.escape(words)}</b></big>"


def _figures_row(names: Names, *, of_domains: bool) -> str:
    def degrees(name: str) -> str:
        return degrees_text(field_ref(names[name]))

    figures = {"Q": three_figures(field_ref(names["qs_q"])), "β": degrees("qs_beta")}
    if of_domains:
        figures.update({tr("lowest"): degrees("qs_beta_lo"), tr("highest"): degrees("qs_beta_hi")})
    else:
        figures.update({tr("angle"): degrees("qs_angle"), tr("margin"): _margin_text(names)})
    cells = []
    for caption, value in figures.items():
        caption_text = string_literal(html.escape(caption))
        cells.append(fill_template(_FIGURE, caption=caption_text, value=f"coalesce({value},'–')"))
    return fill_template("<tr>{cells}</tr>", cells=",".join(cells))


def _margin_text(names: Names) -> str:
    margin = field_ref(names["qs_margin"])
    return f"{when(f'{margin}*1>0', string_literal('+'), string_literal(''))}||{degrees_text(margin)}"


def _message_lines(layer: QgsVectorLayer, names: Names, *, of_domains: bool) -> str:
    """Always _MESSAGE_LINES lines, the gravest first. What does not fit is left to the last tab."""
    lenient = [
        when(test, string_literal(f"<br>{html.escape(describe_lenient(rule))}"))
        for rule, test in lenient_tests(names).items()
    ]
    messages = [
        *fault_sentences(layer, names, of_domains=of_domains),
        brief_findings_expression(layer, names),
        *lenient,
        unused_strength_sentence(names, of_domains=of_domains),
    ]
    # Each message begins with a break, so the first of the lines is empty.
    message_lines = f"string_to_array(wordwrap(replace(@text,'<br>','\\n'),{FORM_LINE_LENGTH}),'\\n')"

    shown = [f"coalesce(@lines[{place}],'&nbsp;')" for place in range(1, _MESSAGE_LINES + 1)]
    more = tr("… see Details")
    last_words = f"regexp_substr({shown[-1]},'^.{{1,{FORM_LINE_LENGTH - len(more) - 1}}}(?= |$)')"
    cut_line = f"concat({last_words},' ',{string_literal(QUIET.format(text=html.escape(more)))})"
    shown[-1] = when(f"array_length(@lines)>{_MESSAGE_LINES + 1}", cut_line, shown[-1])
    between_lines = ",'<br>',"
    filled_lines = f"with_variable('lines',{message_lines},concat({between_lines.join(shown)}))"
    empty_lines = string_literal("<br>".join(["&nbsp;"] * _MESSAGE_LINES))
    text = when("@text='.'", empty_lines, filled_lines)
    return f"with_variable('text',concat('.',{','.join(messages)}),{text})"


def _basis_line(layer: QgsVectorLayer, names: Names) -> str:
    """One line with what bears on β and is not on the first tab."""
    inputs = InputExpressions(layer)
    far_ends = ",".join(inputs[rating.to] for rating in RATINGS.values())
    strength_counts = f"{inputs['ucs']}+{inputs.judged('height')} IS NOT NULL AND {inputs.is_empty('srf_b')}"
    parts = [
        look_up_text(field_ref(names["qs_rule"]), {code: tr(label) for code, label in lines.RULE_LABELS.items()}),
        when(inputs.has_wedge(), string_literal(tr("wedge"))),
        when(f"{inputs['drained']}=1", string_literal(tr("drained"))),
        when(f"{inputs['reinforced']}=1", string_literal(tr("reinforced"))),
        when(strength_counts, string_literal(tr("UCS"))),
        when(f"coalesce({far_ends}) IS NOT NULL", string_literal(tr("ranges"))),
        when(f"{inputs['fos']}>1", f"'β ÷ '||{inputs['fos']}"),
    ]
    each_after_a_dot = ",".join(f"' · '||{part}" for part in parts)
    text = f"substr(concat({each_after_a_dot}),4)"
    return f"nullif(regexp_replace({text},'(*NO_JIT)^(.{{{FORM_LINE_LENGTH - 1}}})..+','\\\\1…'),'')"
