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
    string_literal,
    to_number,
    when,
)
from .verdict import factor_for_suggested_o, factor_for_worst_o

# How a line begins: a fault or an open doubt, a waived doubt, a note
WARNING_BULLET = "<br>▲ "
_WAIVED_BULLET = "<br>△ "
_NOTE_BULLET = "<br>· "
# This grey can be read on a light and on a dark window.
_QUIET = '<span style="color:#747474">{text}</span>'
# A form's label does not wrap, but widens the form. So its lines are broken at this many characters.
_FORM_LINE_LENGTH = 110

# A map from the code of each doubt to its sentence. That is empty where the doubt would not bear on the face,
# because one NULL would make the whole map NULL.
_DOUBTS_VARIABLE = "qslope_doubts"
_DOUBT_SENTENCE = f"@{_DOUBTS_VARIABLE}[@element]"
_IS_DOUBT = f"coalesce({_DOUBT_SENTENCE},'')<>''"


def findings_expression(layer: QgsVectorLayer, names: Names, *, on_form: bool) -> str:
    """Return the expression for a line about each flag that is no fault: open doubts, then waived ones, then notes."""
    face = _Face(layer, names)
    codes = face.flag_codes()
    is_waived = face.is_waived("@element")
    has_waiver_code = f"@element IN ({_waivable_codes()})"

    remedy = look_up_text("@element", {code: explain_remedy(code) for code in face.doubt_codes})
    waiver_code = fill_template(_QUIET.format(text=f" {html.escape(tr('Code: {code}'))}"), code="@element")
    open_line = _as_rich_text(f"trim(concat({_DOUBT_SENTENCE},' ',{remedy}))", wrap=on_form)
    open_line = f"concat({string_literal(WARNING_BULLET)},{open_line},{when(has_waiver_code, waiver_code)})"

    reason = fill_template(tr(WAIVED_SENTENCE), reason=f"trim({face.text('waived_why')})")
    waived_line = _as_rich_text(f"concat({_DOUBT_SENTENCE},' ',{reason})", wrap=on_form)

    general_sentences = {code: explain_code(code) for code in face.possible_codes}
    note = _as_rich_text(f"coalesce({look_up_text('@element', general_sentences)},@element)", wrap=on_form)

    is_open = f"{_IS_DOUBT} AND NOT {is_waived}"
    is_note = f"NOT {_IS_DOUBT} AND @element<>'' AND NOT @element~'^(missing|invalid):'"
    parts = [concat_for_each(codes, when(is_open, open_line))]
    if on_form:
        how_to_waive = tr("To waive a doubt, enter its code and your reason on the “Record” tab.")
        can_waive = f"array_length(array_filter({codes},{is_open} AND {has_waiver_code}))>0"
        parts.append(when(can_waive, string_literal("<br>" + _QUIET.format(text=html.escape(how_to_waive)))))
    parts += [
        concat_for_each(codes, when(f"{_IS_DOUBT} AND {is_waived}", f"'{_WAIVED_BULLET}'||{waived_line}")),
        concat_for_each(codes, when(is_note, note_line(note))),
    ]
    return f"with_variable('{_DOUBTS_VARIABLE}',{face.doubt_sentences()},concat({','.join(parts)}))"


def note_line(text: str) -> str:
    """Return the expression for a quiet line. `text` is the expression for its rich text."""
    return fill_template(_QUIET.format(text=_NOTE_BULLET + "{text}"), text=text)


def concat_for_each(array: str, text: str) -> str:
    """Return the expression for `text` for each `@element` of `array`, joined into one."""
    return f"array_to_string(array_foreach({array},{text}),'')"


def _as_rich_text(text: str, *, wrap: bool) -> str:
    if wrap:
        text = f"wordwrap({text},{_FORM_LINE_LENGTH})"
    return f"replace({escape_html(text)},'\\n','<br>&nbsp;&nbsp;&nbsp;&nbsp;')"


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
        self._names = names
        self._inputs = InputExpressions(layer)
        self._flag_fields = [field for field in tool_flags.FLAGS if field in names]
        absent = {code for field, codes in tool_flags.FLAGS.items() if field not in names for code in codes}
        self.possible_codes = [code for code in FLAG_KINDS if code not in absent]
        self.doubt_codes = [code for code in self.possible_codes if code in DOUBTS]

    def text(self, name: str) -> str:
        """Return the expression for a field as it is stored. It is NULL where the layer lacks the field."""
        return field_ref(self._names[name]) if name in self._names else "NULL"

    def flag_codes(self) -> str:
        """Return the expression for the array of the face's flags, in the order of `Findings.standings`."""
        texts = [self.text("qs_flags"), *(f"','||{self.text(field)}" for field in self._flag_fields)]
        texts.append(when(self._straddles(), "',straddles'"))
        return f"array_distinct(string_to_array(replace(concat({','.join(texts)}),' ','')))"

    def is_waived(self, code: str) -> str:
        """Return the test of whether the doubt that the expression `code` gives is waived. It is never NULL."""
        pattern = f"concat('(?i)(^|{BETWEEN_CODES})',{code},'({BETWEEN_CODES}|$)')"
        is_listed = f"trim({self.text('waived_why')})<>'' AND {self.text('waived')}~{pattern}"
        return when(f"{code} IN ({_waivable_codes()})", f"coalesce({is_listed},false)", "false")

    def doubt_sentences(self) -> str:
        """Return the expression for the map in _DOUBTS_VARIABLE. Its sentences are plain text."""
        entries = []
        for code in self.doubt_codes:
            if code in READING_SENTENCES:
                sentence = when(self._has_reading(code), self._fill_in_reading(code), "''")
            elif settled_by := DOUBTS[code].settled_by:
                is_unsettled = " OR ".join(f"{self._inputs.value_if_valid(name)} IS NULL" for name in settled_by)
                sentence = when(is_unsettled, string_literal(explain_code(code)), "''")
            else:
                sentence = string_literal(explain_code(code))
            entries.append(f"{string_literal(code)},{sentence}")
        return f"map({','.join(entries)})"

    def _number(self, name: str) -> str:
        return to_number(self.text(name)) if name in self._names else "NULL"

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
