"""The sheet's own Q-slope, β and (Jr/Ja)×O, compared with ours. A lower one is kept, and the verdict reads it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from ..base.cell_values import as_numbers, normalise_text
from ..base.listener import Listener
from ..base.words import format_degrees, format_significant, tr
from ..method import lines
from ..method.calculation import CENTRAL, calculate_checked, rating_at
from ..method.checking import CheckedInputs, check_inputs
from ..method.inputs import RATINGS
from . import other_headers
from .headers import Match
from .matched_table import MatchedTable
from .questions import Answer, Question, Unanswered
from .targets import O_IN_PRODUCT, OWN_FIGURES, SHEET_BETA, SHEET_PRODUCT, SHEET_Q, target_title
from .value_checks import MOST_ROWS

# Beyond the rounding of its last digit, a sheet's figure may differ by this share, from rounding its factors.
_SAME_WITHIN = 0.02
# Whole numbers would hide too much: 1 for 1.4 is 3° of β.
_MOST_ROUNDING_OF_WHOLE = 0.1
# In degrees: β is often rounded down to a whole one.
_SAME_BETA_DEG = 0.5
_SAME_WHOLE_BETA_DEG = 0.95
# Two ratios are alike within this share, which is 0.5° of β.
_ALIKE_WITHIN = 0.06
# A column under an unknown header is a result if it follows ours through this many values, this far apart.
_MIN_DISTINCT_RESULTS = 4
_MIN_SPREAD_OF_Q = 2

_NUMBER = r"([0-9]{0,6}[.,]?[0-9]{1,17}(?:e-[0-9]{1,2})?) ?°?"
_FIGURE = re.compile(rf"[~≈]? ?{_NUMBER}(?: ?(?:-|to|a) ?{_NUMBER})?")


class Comparison(NamedTuple):
    """What the comparing found."""

    # `sheet_q` and `sheet_beta`, with NaN where the sheet's figure is not lower. A field with none is left out.
    lower_figures: dict[str, Numbers]
    q_is_confirmed: bool


def compare_own_figures(matched: MatchedTable, inputs: Mapping[str, Column], listener: Listener) -> Comparison:
    """Warn of the rows on which the sheet's own results differ from ours, with the likely cause."""
    _match_results_by_values(matched, listener)
    fields = {header: match.field for header, match in matched.matches.items() if match.field in OWN_FIGURES}
    if not fields:
        return Comparison({}, q_is_confirmed=False)
    checked = check_inputs(inputs, len(matched))
    results, _ = calculate_checked(checked)
    q, beta = results["qs_q"], results["qs_beta"]
    lower_figures: dict[str, Numbers] = {}
    q_is_confirmed = False
    for header, field in fields.items():
        theirs = _read_figures(matched.columns[header])
        theirs[~(theirs > 0)] = np.nan
        if field == SHEET_BETA:
            ours = beta
            differs = _differ_as_angles(theirs, beta)
            # The factor on Q-slope that would make up the difference
            ratio = 10 ** (np.clip(theirs - beta, -90, 90) / lines.STANDARD.slope)
        else:
            ours = q if field == SHEET_Q else _our_product(theirs, checked, q, _is_second_product(fields, header))
            differs = _differ_as_numbers(theirs, ours)
            ratio = theirs / ours
        is_compared = ~np.isnan(ratio)
        if field == SHEET_Q and is_compared.any() and not differs.any():
            q_is_confirmed = bool(np.array_equal(is_compared, ~np.isnan(q)))
        if differs.any():
            _report_difference(matched, header, _Difference(theirs, ours, ratio, differs), checked, listener)
        is_lower = differs & (ratio < 1)
        if is_lower.any():
            name, values = (SHEET_Q, q * ratio) if field == SHEET_PRODUCT else (field, theirs)
            lower_figures[name] = np.fmin(lower_figures.get(name, np.nan), np.where(is_lower, values, np.nan))
    return Comparison(lower_figures, q_is_confirmed and not lower_figures)


def _read_figures(cells: Sequence[Any]) -> Numbers:
    """Return a column's numbers, such as 0,35 or 55°, with NaN for other cells. A range gives its middle."""
    number_of_text = {}
    for text in {cell for cell in cells if isinstance(cell, str)}:
        if found := _FIGURE.fullmatch(normalise_text(text)):
            ends = [float(end.replace(",", ".")) for end in found.groups() if end]
            number_of_text[text] = sum(ends) / len(ends)
    return as_numbers([number_of_text.get(cell) if isinstance(cell, str) else cell for cell in cells])


def _match_results_by_values(matched: MatchedTable, listener: Listener) -> None:
    """Find a Q-slope or β under an unknown header, and let go of the Q of tunnels beside a Q-slope."""
    q_headers = [header for header, match in matched.matches.items() if match.field == SHEET_Q]
    if not all(map(other_headers.is_bare_q, q_headers)):
        for header in filter(other_headers.is_bare_q, q_headers):
            if header not in matched.chosen:
                del matched.matches[header]

    numbers = {header: matched.sampled_numbers(header) for header in matched.unknown_headers()}
    numbers = {header: values for header, values in numbers.items() if (values > 0).sum() >= _MIN_DISTINCT_RESULTS}
    results = matched.sampled_results() if numbers else {}
    for header, values in numbers.items():
        is_compared = (values > 0) & (results["qs_q"] > 0)
        q = results["qs_q"][is_compared]
        if len(set(q.tolist())) < _MIN_DISTINCT_RESULTS or q.max() < _MIN_SPREAD_OF_Q * q.min():
            continue
        # A factor of Q-slope follows it too, where nothing else varies. Only a ratio that an O-factor gives counts.
        ratios = values[is_compared] / q
        is_q = _is_constant(ratios) and RATINGS["o_a"].low - _ALIKE_WITHIN < np.median(ratios) < 1 + _ALIKE_WITHIN
        if is_q and not other_headers.names_something_else(header):
            matched.matches[header] = Match(SHEET_Q)
            words = tr("{column} follows our Q-slope, and is taken for the sheet's own.")
            listener.info(words.format(column=matched.label(header)))


def _is_second_product(fields: Mapping[str, str], header: str) -> bool:
    return [other for other, field in fields.items() if field == SHEET_PRODUCT].index(header) > 0


def _set_factor(checked: CheckedInputs, letter: str) -> Numbers:
    jr, ja, o = (rating_at(checked, f"{name}_{letter}", CENTRAL) for name in ("jr", "ja", "o"))
    return np.asarray(jr / ja * o)


def _our_product(theirs: Numbers, checked: CheckedInputs, q: Numbers, is_of_set_b: bool) -> Numbers:
    """Return our (Jr/Ja)×O. On a wedge, the sheet's may be that of set A or of both sets: the nearer is taken."""
    of_a, of_b = _set_factor(checked, "a"), _set_factor(checked, "b")
    if is_of_set_b:
        product = np.where(checked.is_wedge, of_b, np.nan)
    else:
        product = np.where(abs(np.log(theirs / of_a)) < abs(np.log(theirs / (of_a * of_b))), of_a, of_a * of_b)
    return np.where(np.isnan(q), np.nan, product)


def _count_decimals(numbers: Numbers) -> int:
    """Return how many decimal places a column is written to, up to six."""
    numbers = numbers[~np.isnan(numbers)]
    return next((places for places in range(6) if np.array_equal(numbers.round(places), numbers)), 6)


def _differ_as_numbers(theirs: Numbers, ours: Numbers) -> Mask:
    places = _count_decimals(theirs)
    rounding = 0.5 * 10.0**-places
    allowed = np.minimum(rounding, _MOST_ROUNDING_OF_WHOLE * ours) if places == 0 else rounding
    return np.asarray(abs(theirs - ours) > allowed + _SAME_WITHIN * ours)


def _differ_as_angles(theirs: Numbers, ours: Numbers) -> Mask:
    allowed = _SAME_WHOLE_BETA_DEG if _count_decimals(theirs) == 0 else _SAME_BETA_DEG
    # A sheet may not stop β at the vertical.
    return np.asarray(abs(np.minimum(theirs, 90) - ours) > allowed)


def _are_alike(first: Numbers, second: Numbers | float) -> bool:
    return bool(np.mean(abs(first - second) <= _ALIKE_WITHIN * first) >= MOST_ROWS)


def _is_constant(ratios: Numbers) -> bool:
    return _are_alike(ratios, float(np.median(ratios)))


class _Difference(NamedTuple):
    theirs: Numbers
    ours: Numbers
    ratio: Numbers  # as a factor on Q-slope
    differs: Mask


def _report_difference(
    matched: MatchedTable, header: str, difference: _Difference, checked: CheckedInputs, listener: Listener
) -> None:
    field = matched.matches[header].field
    theirs, ours, ratio, differs = difference
    first = int(np.argmax(differs))
    show = format_degrees if field == SHEET_BETA else format_significant
    is_everywhere = differs.sum() == np.sum(~np.isnan(ratio)) > 1
    sentence = tr("{figure} in {column} is {amount} on {rows}, such as {theirs} where ours is {ours}.").format(
        figure=target_title(field),
        column=matched.label(header),
        amount=_describe_amount(difference, is_angle=field == SHEET_BETA),
        rows=tr("every row") if is_everywhere else matched.describe_faces(differs),
        theirs=show(float(theirs[first])),
        ours=show(float(ours[first])),
    )
    cause = _likely_cause(matched, ratio[differs], differs, checked)
    sentence = f"{sentence} {cause}".strip()
    lacks_o = not matched.header_of("o_a") and not matched.header_of("o_a_cls") and not checked.is_wedge.any()
    if field == SHEET_PRODUCT and lacks_o and header not in matched.chosen:
        answers = (
            Answer(tr("take the O-factor from it"), {header: O_IN_PRODUCT}),
            Answer(tr("only compare it"), {header: SHEET_PRODUCT}),
        )
        matched.questions.append(Question(sentence, (header,), answers, Unanswered.DOUBTS))
    else:
        listener.warn(sentence)


def _describe_amount(difference: _Difference, *, is_angle: bool) -> str:
    ratios = difference.ratio[difference.differs]
    typical = float(np.median(ratios))
    if not _is_constant(ratios):
        if (ratios < 1).all():
            return tr("lower than ours")
        return tr("higher than ours") if (ratios > 1).all() else tr("not ours")
    if is_angle:
        template = tr("{degrees} below ours") if typical < 1 else tr("{degrees} above ours")
        return template.format(degrees=format_degrees(abs(lines.STANDARD.slope * float(np.log10(typical)))))
    if _are_alike(ratios, 0.5):
        return tr("half of ours")
    return tr("{factor} times ours").format(factor=format_significant(typical, 2))


def _likely_cause(matched: MatchedTable, ratios: Numbers, differs: Mask, checked: CheckedInputs) -> str:
    """Return a guess at why the sheet's Q-slope is `ratios` times ours on the faces where it `differs`."""
    lacks_o = (checked.ratings["o_a"].empty | (checked.is_wedge & checked.ratings["o_b"].empty))[differs].all()
    srf = calculate_checked(checked)[0]["qs_srf"][differs]
    for header in matched.unknown_headers():
        values = as_numbers(matched.columns[header])[differs]
        if _are_alike(ratios, values):
            return tr("Is {column} an O-factor?").format(column=matched.label(header))
        if _are_alike(srf / ratios, values):
            return tr("Is {column} an SRF?").format(column=matched.label(header))
    if checked.is_wedge[differs].all() and _are_alike(ratios, 1 / _set_factor(checked, "b")[differs]):
        return tr("The sheet seems to leave out set B.")
    if (
        lacks_o
        and ((ratios > RATINGS["o_a"].low - _ALIKE_WITHIN) & (ratios < RATINGS["o_a"].high + _ALIKE_WITHIN)).all()
    ):
        return tr("The sheet seems to have an O-factor, and none was read.")
    if _are_alike(ratios, 1 / rating_at(checked, "o_a", CENTRAL)[differs]):
        return tr("The sheet seems to leave out the O-factor.")
    return tr("Check its formula, and how the columns are read.")
