"""A face's doubts, waivers and notes in rich text: the expression twin of `core/verdict/findings.py`.

These expressions are only shown, never stored, so they may read the stored results and use variables.
"""

from __future__ import annotations

import html

from qgis.core import QgsVectorLayer

from ..core.base.words import format_number, tr
from ..core.fields import schema, tool_flags
from ..core.fields.observed import OUTCOME_WORDS
from ..core.method.calculation import CENTRAL, TEN
from ..core.verdict.findings import (
    ANGLE_AND_HEIGHT,
    READING_SENTENCES,
    STEEPER_ANGLE_FIELDS,
    WAIVED_SENTENCE,
    explain_code,
    explain_remedy,
)
from ..core.verdict.kinds import DOUBTS, FLAG_KINDS
from ..core.verdict.readings import TRIAL_HEIGHT_M
from ..core.verdict.waivers import BETWEEN_CODES
from . import fields
from .equation import beta_for_q, governing_srf, margin_is_negative
from .inputs import InputExpressions
from .stamps import lists_code
from .syntax import (
    Names,
    case,
    degrees_text,
    escape_html,
    field_ref,
    fill_template,
    look_up_text,
    matches,
    string_literal,
    to_number,
    when,
)
from .verdict import factor_for_suggested_o, factor_for_worst_o, gives_reason

# How a line begins: a fault or an open doubt, a waived doubt, a note
WARNING_BULLET = "<br>▲ "
_WAIVED_BULLET = "<br>△ "
NOTE_BULLET = "<br>· "
_INDENT = "<br>&nbsp;&nbsp;&nbsp;&nbsp;"
# This grey can be read on a light and on a dark window.
QUIET = '<span style="color:#747474">{text}</span>'
# A form's label does not wrap, but widens the form. So its lines are broken at this many characters.
FORM_LINE_LENGTH = 56

# The parts of each `@element` of the face's flags. The sentence is NULL where the flag is no doubt on this face.
_CODE = "@element[0]"
_DOUBT_SENTENCE = "@element[1]"
_IS_WAIVED = f"{_DOUBT_SENTENCE} IS NOT NULL AND @element[2]"
_IS_OPEN = f"{_DOUBT_SENTENCE} IS NOT NULL AND NOT @element[2]"
_IS_NOTE = f"{_DOUBT_SENTENCE} IS NULL AND {_CODE}<>'' AND NOT {matches(_CODE, '^(missing|invalid):')}"


def findings_expression(layer: QgsVectorLayer, names: Names, *, on_form: bool) -> str:
    """Return the expression for a line about each flag that is no fault: open doubts, then waived ones, then notes.

    On the form, where a doubt can be waived, each gives the keyword for that.
    """
    face = _Face(layer, names)
    remedy = look_up_text(_CODE, {code: explain_remedy(code) for code in face.doubt_codes})
    open_line = _as_rich_text(f"trim(concat({_DOUBT_SENTENCE},' ',{remedy}))", wrap=on_form)
    if on_form:
        how_to_waive = html.escape(tr("To waive it, type {keyword} below, and a reason."))
        keyword = fill_template(_INDENT + QUIET.format(text=how_to_waive), keyword=f"'<b>'||{_CODE}||'</b>'")
        open_line += f",{when(f'{_CODE} IN ({_waivable_codes()})', keyword)}"
    reason = fill_template(tr(WAIVED_SENTENCE), reason=f"trim({face.text('waived_why')})")
    waived_line = _as_rich_text(f"concat({_DOUBT_SENTENCE},' ',{reason})", wrap=on_form)
    note = fill_template(QUIET.format(text=NOTE_BULLET + "{text}"), text=_as_rich_text(face.note(), wrap=on_form))
    return face.over_flags(
        concat_for_each("@flags", when(_IS_OPEN, f"concat('{WARNING_BULLET}',{open_line})")),
        concat_for_each("@flags", when(_IS_WAIVED, f"'{_WAIVED_BULLET}'||{waived_line}")),
        concat_for_each("@flags", when(_IS_NOTE, note)),
    )


def brief_findings_expression(layer: QgsVectorLayer, names: Names) -> str:
    """Return the same lines for the card: without remedies, reasons or styles."""
    face = _Face(layer, names)
    sentence = escape_html(_DOUBT_SENTENCE)
    waived = fill_template(_WAIVED_BULLET + html.escape(tr(WAIVED_SENTENCE)), reason=sentence)
    return face.over_flags(
        concat_for_each("@flags", when(_IS_OPEN, f"'{WARNING_BULLET}'||{sentence}")),
        concat_for_each("@flags", when(_IS_WAIVED, waived)),
        concat_for_each("@flags", when(_IS_NOTE, f"'{NOTE_BULLET}'||{escape_html(face.note())}")),
    )


def concat_for_each(array: str, text: str) -> str:
    """Return the expression for `text` for each `@element` of `array`, joined into one."""
    return f"array_to_string(array_foreach({array},{text}),'')"


def wrap_for_form(text: str) -> str:
    """Return the expression for rich text with no tags but breaks, with further breaks where its lines are too long."""
    lines = f"wordwrap(replace({text},'<br>','\\n<br>'),{FORM_LINE_LENGTH})"
    return f"replace({lines},array('\\n<br>','\\n'),array('<br>','{_INDENT}'))"


def _as_rich_text(text: str, *, wrap: bool) -> str:
    return wrap_for_form(escape_html(text)) if wrap else escape_html(text)


def _waivable_codes() -> str:
    return ",".join(string_literal(code) for code, doubt in DOUBTS.items() if doubt.can_be_waived)


def _in_tenths(value: str) -> str:
    """A number in whole tenths. NULL stays NULL."""
    return f"round(({value})*{TEN})"


def _short_number(value: str) -> str:
    """A positive number to one decimal, without a trailing zero."""
    return f"({_in_tenths(value)}/10)"


class _Face:
    """Expressions over one layer's faces, whose stored results are taken to be fresh."""

    def __init__(self, layer: QgsVectorLayer, names: Names) -> None:
        self._layer = layer
        self._names = names
        self._inputs = InputExpressions(layer)
        self._flag_fields = [field for field in tool_flags.FLAGS if field in names]
        absent = {code for field, codes in tool_flags.FLAGS.items() if field not in names for code in codes}
        self.possible_codes = [code for code in FLAG_KINDS if code not in absent]
        self.doubt_codes = [code for code in self.possible_codes if code in DOUBTS]

    def text(self, name: str) -> str:
        """Return the expression for a field as it is stored. It is NULL where the layer lacks the field."""
        return field_ref(self._names[name]) if name in self._names else "NULL"

    def over_flags(self, *texts: str) -> str:
        """Return the expression that joins `texts`. In them, `@flags` has [code, sentence, is waived] for each flag."""
        flag = f"array(@element,{self._doubt_sentence()},{self._is_waived('@element')})"
        flags = f"array_foreach({self._flag_codes()},{flag})"
        flag_texts = ",".join(self.text(field) for field in ("qs_flags", *self._flag_fields))
        has_flags = f"coalesce({flag_texts}) IS NOT NULL OR {self._straddles()}"
        return when(has_flags, f"with_variable('flags',{flags},concat({','.join(texts)}))")

    def note(self) -> str:
        """Return the expression for the plain sentence of an `@element` of `@flags` that is a note."""
        general_sentences = {code: explain_code(code) for code in self.possible_codes}
        return f"coalesce({look_up_text(_CODE, general_sentences)},{_CODE})"

    def _flag_codes(self) -> str:
        """The array of the face's flags, in the order of `Findings.standings`."""
        texts = [self.text("qs_flags"), *(f"','||{self.text(field)}" for field in self._flag_fields)]
        texts.append(when(self._straddles(), "',straddles'"))
        return f"array_distinct(string_to_array(replace(concat(',',{','.join(texts)}),' ','')))"

    def _is_waived(self, code: str) -> str:
        """The test of whether the doubt that the expression `code` gives is waived. It is never NULL."""
        pattern = f"concat('(?i)(^|{BETWEEN_CODES})',{code},'({BETWEEN_CODES}|$)')"
        can_be = f"{gives_reason(self.text('waived_why'))} AND {code} IN ({_waivable_codes()})"
        return when(can_be, f"coalesce({self.text('waived')}~{pattern},false)", "false")

    def _doubt_sentence(self) -> str:
        """The plain sentence for the code `@element`, or NULL where that is no doubt that bears on the face."""
        branches = [("@element=''", "NULL")]
        plain_sentences = {}
        for code in self.doubt_codes:
            if code in READING_SENTENCES:
                branches.append((f"@element='{code}'", when(self._has_reading(code), self._fill_in_reading(code))))
                continue
            plain_sentences[code] = explain_code(code)
            if settled_by := DOUBTS[code].settled_by:
                is_settled = " AND ".join(f"{self._inputs.value_if_valid(name)} IS NOT NULL" for name in settled_by)
                branches.append((f"@element='{code}' AND {is_settled}", "NULL"))
        return case(branches, look_up_text("@element", plain_sentences))

    def _number(self, name: str) -> str:
        is_text = name in self._names and fields.may_hold_text(self._layer, self._names[name])
        return to_number(self.text(name)) if is_text else self.text(name)

    def _straddles(self) -> str:
        return f"{self._number('qs_margin')}>=0 AND {self._marg_in_tenths('straddles')}<0"

    def _has_reading(self, code: str) -> str:
        """The test of whether another reading is a doubt. Most are flagged only where they are."""
        if code == "straddles":
            return self._straddles()
        is_flagged = lists_code(self.text("qs_flags"), code)
        if code != "o_assumed":
            return is_flagged
        fails = margin_is_negative(self._inputs, self._other_q(code), self._number("qs_angle"))
        return when(f"{is_flagged} AND {self._number('qs_margin')}>=0", fails)

    def _fill_in_reading(self, code: str) -> str:
        if code == "observed":
            return fill_template(tr(READING_SENTENCES[code]), outcome=self._outcome())
        return fill_template(
            tr(READING_SENTENCES[code]),
            margin=degrees_text(f"{self._marg_in_tenths(code)}/10"),
            steeper=degrees_text(self._other_angle(code)),
            survey=self._describe_survey(),
            trial_height=string_literal(format_number(TRIAL_HEIGHT_M)),
            domain=when(f"trim({self.text('d_weaker')})<>''", f"trim({self.text('d_weaker')})", "'?'"),
        )

    def _marg_in_tenths(self, code: str) -> str:
        """The twin of `readings.other_margins`, in tenths of a degree."""
        angle = self._other_angle(code)
        if code == "sheet_lower":
            q = self._number("sheet_q")
            lower_beta = f"min({when(f'{q}>0', beta_for_q(self._inputs, q))},{self._number('sheet_beta')})"
            return _in_tenths(f"{lower_beta}-{angle}")
        stored_betas = {
            "straddles": "qs_beta_lo",
            "weaker_domain": "d_beta",
            **dict.fromkeys(STEEPER_ANGLE_FIELDS, "qs_beta"),
        }
        if code in stored_betas:
            return _in_tenths(f"{self._number(stored_betas[code])}-{angle}")
        return _in_tenths(f"{beta_for_q(self._inputs, self._other_q(code))}-{angle}")

    def _other_angle(self, code: str) -> str:
        if code == "survey_worse":
            return f"max({self._inputs['angle']},{self._inputs['m_angle']})"
        return self._number(STEEPER_ANGLE_FIELDS.get(code, "qs_angle"))

    def _other_q(self, code: str) -> str:
        inputs = self._inputs
        if code == "o_assumed":
            factor = factor_for_worst_o(inputs)
        elif code == "o_joints":
            factor = factor_for_suggested_o(inputs, {name: self._number(name) for name in ("k_o_a", "k_o_b")})
        else:
            height = str(TRIAL_HEIGHT_M) if code == "no_height" else f"max({inputs['height']},{inputs['m_height']})"
            factor = f"({self._number('qs_srf')}/{governing_srf(inputs, CENTRAL, height)})"
        return f"{self._number('qs_q')}*{factor}"

    def _describe_survey(self) -> str:
        """The measured angle, the measured height or both: whichever is worse than what was typed."""
        inputs = self._inputs
        angle = f"{_short_number(inputs['m_angle'])}||'°'"
        height = f"{_short_number(inputs['m_height'])}||' m'"
        is_higher = f"{inputs['m_height']}>{inputs['height']}"
        is_steeper = f"{inputs['m_angle']}>{inputs['angle']}"
        both = fill_template(tr(ANGLE_AND_HEIGHT), angle=angle, height=height)
        return case([(f"{is_higher} AND {is_steeper}", both), (is_higher, height)], angle)

    def _outcome(self) -> str:
        """The name of the outcome that was seen, or else its text as typed."""
        observed = f"trim({self.text('observed')})"
        branches = []
        for code, words in OUTCOME_WORDS.items():
            is_named = f"{observed}~{string_literal(f'(?i)^({words})$')}"
            branches.append((is_named, string_literal(tr(schema.OUTCOMES[code]))))
        return case(branches, observed)
