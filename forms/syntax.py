"""Building blocks for QGIS expressions, from built-in functions only.

QGIS parses a default value anew for each edit, and the time doubles with every level of nested functions (not with
CASE, operators, `array`, `concat`, `coalesce`, `min` or `max`). So expressions here are wide and shallow.
"""

from __future__ import annotations

import json
import string
from collections.abc import Iterable, Mapping, Sequence

from qgis.core import QgsExpression

from ..core.base.cell_values import NUMBER
from ..core.method.inputs import NO, UNREADABLE, YES

# For each field of the schema, the name that it has in one layer
Names = Mapping[str, str]

# QGIS compiles a pattern anew at each use, and making machine code of it would take most of that time.
_NO_JIT = "(*NO_JIT)"
# With this, any of Unicode's spaces is a space, as it is for `trim` and for Python.
_UNICODE = "(*UCP)"
# Finds the code before the # again among the entries behind it
_CODE_THEN_TABLE = r"(?i)^[^#\w]*(\w++)[^#]*#.*;\1=([^;]*)"


def field_ref(name: str) -> str:
    """Return the expression that reads the field `name`."""
    return str(QgsExpression.quotedColumnRef(name))


def string_literal(value: str) -> str:
    """Return `value` in quotes, as constant text."""
    return str(QgsExpression.quotedString(value))


def array_literal(items: Iterable[object]) -> str:
    """Return the expression for an array of these expressions."""
    return f"array({','.join(map(str, items))})"


def json_literal(data: object) -> str:
    """Return the expression for a constant list or map. As JSON it costs the parser one node."""
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False)
    return f"from_json({string_literal(text)})"


def case(branches: Iterable[tuple[str, object]], otherwise: object = "NULL") -> str:
    """Return a CASE expression, which gives the value of the first (test, value) whose test holds."""
    whens = " ".join(f"WHEN {test} THEN {value}" for test, value in branches)
    return f"CASE {whens} END" if otherwise == "NULL" else f"CASE {whens} ELSE {otherwise} END"


def when(test: str, value: object, otherwise: object = "NULL") -> str:
    """Return the expression that is `value` where `test` holds, and `otherwise` where it is false or NULL."""
    if test == "true":
        return f"({value})"
    return case([(test, value)], otherwise)


def any_of(tests: Sequence[str]) -> str:
    """Return the test of whether any of `tests` holds. A long chain of OR would take QGIS much longer to prepare."""
    return f"max({','.join(tests)})" if len(tests) > 2 else f"({' OR '.join(tests)})"


def look_up_text(key: str, texts: Mapping[str, str]) -> str:
    """Return the expression for the text under `key`. It is NULL where there is none."""
    return f"map_get({json_literal(texts)},coalesce({key},''))"


def look_up_number(code: str, numbers: Mapping[str, float]) -> str:
    """Return the expression for the number under a valid `code`, in any case and with any spaces around it, or NULL.

    The number comes as text, which every operator but `+` converts. A map would need three slow functions for this one.
    """
    table = "".join(f";{key}={number:g}" for key, number in numbers.items())
    return f"regexp_matches({code}||'#{table}',{string_literal(_NO_JIT + _CODE_THEN_TABLE)})[1]"


def fill_template(template: str, **expressions: str) -> str:
    """Return the expression for `template`, with each {name} replaced by that expression's value."""
    parts = []
    for literal, name, _, _ in string.Formatter().parse(template):
        if literal:
            parts.append(string_literal(literal))
        if name:
            parts.append(expressions[name])
    return f"concat({','.join(parts)})"


def matches(value: str, pattern: str) -> str:
    """Return the test of whether the regular expression `pattern` is found in `value`."""
    return f"({value}~{string_literal(_NO_JIT + _UNICODE + pattern)})"


def is_filled(value: str) -> str:
    """Return the test of whether `value` holds more than spaces. It is never NULL."""
    return f"({value} IS NOT NULL AND {matches(value, '[^ ]')})"


def to_number(value: str) -> str:
    """Return the expression for `value` as a number: NULL if it is blank, and UNREADABLE if it is other text.

    It suits a field of any type, because GeoJSON reopens an empty column as text.
    """
    is_number = matches(value, NUMBER)
    is_other_text = matches(value, "[^ ]")
    return case([(is_number, f"{value}*1"), (is_other_text, UNREADABLE)])


def to_switch(value: str) -> str:
    """Return the expression for a Boolean or a word as 1 (yes) or 0 (no). Anything else is read by `to_number`."""
    return case([(_is_one_of(value, YES), 1), (_is_one_of(value, NO), 0)], to_number(value))


def _is_one_of(value: str, words: Iterable[str]) -> str:
    """Return the test of whether `value` is one of `words`, in any case and with any spaces around it."""
    return matches(value, f"(?i)^ *({'|'.join(words)}) *$")


def decimal_text(value: str, decimals: object) -> str:
    """Return the expression for a number as text with a decimal point, whatever QGIS's locale. NULL stays NULL."""
    # The comma between thousands goes: it would mean decimals to someone.
    return f"replace(format_number(({value})*1.0,{decimals},'en'),array(',','-'),array('','−'))"


def degrees_text(value: str) -> str:
    """Return the expression for an angle as text, to 0.1° and with a true minus sign. NULL stays NULL."""
    return f"{decimal_text(value, 1)}||'°'"


def three_figures(value: str) -> str:
    """Return the expression for a Q-slope value to three significant figures, as papers print it. NULL stays NULL."""
    # No decimals from 100, one from 10, and so on to five from 0.001. Smaller values get six.
    decimals_by_size = [(f"{value}*1>={10.0**power}", 2 - power) for power in (2, 1, 0, -1, -2, -3)]
    return decimal_text(value, case(decimals_by_size, 6))


def escape_html(value: str) -> str:
    """Return the expression for `value` made safe for rich text. The ampersand must be replaced first."""
    return f"replace({value}||'',array('&','<','>','\"'),array('&amp;','&lt;','&gt;','&quot;'))"
