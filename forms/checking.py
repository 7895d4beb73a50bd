"""What is wrong with a face's inputs, as QGIS expressions. They mirror `core/method/checking.py`.

Every result has to check all the inputs, so most of that is done by one regular expression, which costs QGIS's parser
a single node. It reads each rating as the text "class~number~far end;", such as "E~1.5~;", or "~~;" if it is empty.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable

from ..core.method import tables
from ..core.method.inputs import ALWAYS_NEEDED, JWICE_LIMIT, QUANTITIES, RATINGS, SET_B, SRFS, Quantity, Rating
from .inputs import InputExpressions, accepts_expression
from .syntax import any_of, look_up_number, matches, when

# To tune a long pattern takes longer than to match it once.
_UNTUNED = "(*NO_START_OPT)(*NO_AUTO_POSSESS)"
_EMPTY = r"\s*~~;"
_NOT_EMPTY = f"(?!{_EMPTY})"
# Half a range is a far end without a number.
_NOT_HALF = "(?![^~]*~~[^;])"
_NEEDED_IN_A_WEDGE = ("jr_b", "ja_b")


def has_beta(inputs: InputExpressions) -> str:
    """Return the test of whether no input is invalid or missing. It is never NULL."""
    faults = _number_faults(inputs, [*RATINGS.values(), *QUANTITIES.values()])
    return when(any_of(faults), "false", is_complete(inputs))


def is_complete(inputs: InputExpressions) -> str:
    """Return the test of whether a face whose numbers are all possible lacks nothing, and has no class at fault."""
    others = [name for name in RATINGS if name not in SET_B]
    pattern = "".join(map(_complete_pattern, others))
    pattern += f"(?:(?:{_EMPTY}){{{len(SET_B)}}}|{''.join(map(_complete_pattern, SET_B))})"
    has_no_half_line = f"({inputs['line_slope']} IS NULL)=({inputs['line_base']} IS NULL)"
    return (
        f"{_ratings_match(inputs, [*others, *SET_B], pattern)} AND {_has_srf_if_valid(inputs)} AND {has_no_half_line}"
    )


def is_invalid(inputs: InputExpressions, quantities: Iterable[Quantity]) -> str:
    """Return the test of whether any of these inputs is impossible. Where none is, it is false or NULL."""
    quantities = list(quantities)
    faults = _number_faults(inputs, quantities)
    if ratings := [quantity for quantity in quantities if isinstance(quantity, Rating)]:
        pattern = "".join(map(_class_pattern, ratings))
        faults.append(f"NOT {_ratings_match(inputs, [rating.name for rating in ratings], pattern)}")
    return any_of(faults)


def missing_tests(inputs: InputExpressions) -> dict[str, str]:
    """Return, by the input's name, the test of whether its lack leaves a face without β.

    A test means something only where its input is valid.
    """
    tests = {}
    for name, rating in RATINGS.items():
        tests[name] = f"{inputs[name]} IS NULL AND {inputs[rating.to]} IS NOT NULL"
    for name in ALWAYS_NEEDED:
        tests[name] += f" OR {inputs.is_empty(name)}"
    for name in _NEEDED_IN_A_WEDGE:
        tests[name] += f" OR {inputs.is_empty(name)} AND {inputs.has_wedge()}"
    tests["srf_a"] += f" OR {_has_no_srf(inputs)}"
    # A site line needs both of its numbers.
    for name, other in (("line_slope", "line_base"), ("line_base", "line_slope")):
        tests[name] = f"{inputs[name]} IS NULL AND {accepts_expression(QUANTITIES[other], inputs[other])}"
    return tests


def _ratings_match(inputs: InputExpressions, names: Iterable[str], pattern: str) -> str:
    """The test of whether the text of these ratings, one after the other, matches `pattern`."""
    texts = []
    for name in names:
        near, far, code = inputs.cells(name)
        texts.append(f"{code},'~',{near},'~',{far},';'")
    text = f"concat({','.join(texts)})"
    return matches(text, f"{_UNTUNED}(?i)^{pattern}$")


def _class_pattern(rating: Rating) -> str:
    """The pattern of a rating that has no class or a known one. A class of one value admits no other number."""
    codes_by_number = defaultdict(list)
    codes_by_number["[^~;]*"].append("")
    for row in rating.rows:
        number = f"{_one_of([re.escape(f'{row.low:g}')])}?" if row.low == row.high else "[^~;]*"
        codes_by_number[number].append(row.code)
    choices = [rf"{_one_of(codes)}\s*~{number}~{number}" for number, codes in codes_by_number.items()]
    return rf"\s*(?:{'|'.join(choices)});"


def _one_of(patterns: list[str]) -> str:
    """The pattern of any of these. QGIS compiles it at each use, and a group takes longer than a single sign."""
    choices = "|".join(patterns)
    return choices if len(choices) == 1 else f"(?:{choices})"


def _complete_pattern(name: str) -> str:
    """The pattern of a rating that is not missing either."""
    is_needed = name in (*ALWAYS_NEEDED, *_NEEDED_IN_A_WEDGE)
    return (_NOT_EMPTY if is_needed else "") + _NOT_HALF + _class_pattern(RATINGS[name])


def _number_faults(inputs: InputExpressions, quantities: Iterable[Quantity]) -> list[str]:
    """The tests for all that is impossible about these inputs and that no pattern sees."""
    faults = []
    # The numbers that have the same limit share one test.
    below: dict[str, list[str]] = defaultdict(list)
    above: dict[str, list[str]] = defaultdict(list)
    for quantity in quantities:
        numbers = [inputs[quantity.name]]
        lowest = quantity.low
        if quantity.choices:
            faults.append(f"NOT {accepts_expression(quantity, numbers[0])}")
            continue
        if isinstance(quantity, Rating):
            numbers.append(inputs[quantity.to])
            faults += _rating_faults(inputs, quantity)
            lowest = 0 if quantity.may_not_apply else lowest
        below[f"<={lowest}" if quantity.above else f"<{lowest}"] += numbers
        above[f">{quantity.high}"] += numbers
    for function, numbers_by_limit in (("min", below), ("max", above)):
        for limit, numbers in numbers_by_limit.items():
            faults.append((f"{function}({','.join(numbers)})" if len(numbers) > 1 else numbers[0]) + limit)
    return faults


def _rating_faults(inputs: InputExpressions, rating: Rating) -> list[str]:
    """The tests for a rating's numbers, beyond the limits of its table."""
    near, far, code = inputs.cells(rating.name)
    low, high = f"min({near},{far})", f"max({near},{far})"
    faults = []
    if ranged_rows := [row for row in rating.rows if row.low != row.high]:
        if lows := {row.code: row.low for row in ranged_rows if row.low > rating.low or rating.may_not_apply}:
            faults.append(f"{low}<{look_up_number(code, lows)}")
        faults.append(f"{high}>{look_up_number(code, {row.code: row.high for row in ranged_rows})}")
    if rating.may_not_apply:
        faults.append(f"{low}<{rating.low} AND {high}>0")
    if rating.name == "jwice":
        # No class is too high with its factors, and half a range is called missing.
        faults.append(f"{near} IS NOT NULL AND {high}*{inputs.jwice_factor()}>{JWICE_LIMIT}")
    return faults


def _has_srf_if_valid(inputs: InputExpressions) -> str:
    """The opposite of `_has_no_srf` for a face whose inputs are all valid. It is shorter."""
    numbers = ",".join(inputs[name] for name in SRFS)
    codes = ",' ',".join(inputs[RATINGS[name].cls] for name in SRFS)
    has_class = matches(f"concat({codes})", rf"(?i)\b(?!{tables.NOT_APPLICABLE.code}\b)\w")
    from_strength = f"{inputs.is_empty('srf_b')} AND {inputs['ucs']}+{inputs.judged('height')} IS NOT NULL"
    return f"(max({numbers},0)>0 OR {has_class} OR {from_strength})"


def _has_no_srf(inputs: InputExpressions) -> str:
    """The test of whether each SRF is empty or not applicable, and SRFb can't be had from strength either."""
    not_logged = rf"\s*(?:{tables.NOT_APPLICABLE.code})?\s*~(?:~|0~0?);"
    has_ucs_and_height = f"{inputs.value_if_valid('ucs')}+{inputs.typed_else_measured('height')} IS NOT NULL"
    from_strength = f"{inputs.is_empty('srf_b')} AND {has_ucs_and_height}"
    return f"{_ratings_match(inputs, SRFS, not_logged * len(SRFS))} AND NOT ({from_strength})"
