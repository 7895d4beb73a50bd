"""Building blocks for QGIS expressions, from built-in functions only.

QGIS parses a default value anew for each edit, and on 3.22 the time doubles with every level of
nested functions (not with CASE, operators, `array`, `concat`, `coalesce`, `min` or `max`). So
expressions here are wide and shallow.
"""

from __future__ import annotations

import json
import string
from collections.abc import Iterable, Mapping

from qgis.core import QgsExpression

from ..core.base.cell_values import NUMBER
from ..core.method.inputs import NO, UNREADABLE, YES

# For each field of the schema, the name that it has in one layer
Names = Mapping[str, str]


def field_ref(name: str) -> str:
    return str(QgsExpression.quotedColumnRef(name))


def string_literal(value: str) -> str:
    return str(QgsExpression.quotedString(value))


def array_literal(items: Iterable[object]) -> str:
    return f"array({','.join(map(str, items))})"


def json_literal(data: object) -> str:
    """Constant lists and maps. As JSON they cost the parser one node."""
    return f"from_json({string_literal(json.dumps(data, separators=(',', ':'), ensure_ascii=False))})"


def case(branches: Iterable[tuple[str, object]], otherwise: object = "NULL") -> str:
    whens = " ".join(f"WHEN {test} THEN {value}" for test, value in branches)
    return f"CASE {whens} ELSE {otherwise} END"


def when(test: str, value: object, otherwise: object = "NULL") -> str:
    return case([(test, value)], otherwise)


def lookup(key: str, texts: Mapping[str, str]) -> str:
    """The text for `key`, or NULL."""
    return f"map_get({json_literal(texts)},coalesce({key},''))"


def fill_template(template: str, **expressions: str) -> str:
    """An expression for `template`, with each {name} replaced by that expression's value."""
    parts = []
    for literal, name, _, _ in string.Formatter().parse(template):
        parts += [string_literal(literal)] if literal else []
        parts += [expressions[name]] if name else []
    return f"concat({','.join(parts)})"


def is_filled(value: str) -> str:
    """Whether `value` holds more than spaces. Never NULL."""
    return f"({value} IS NOT NULL AND {value}~'[^ ]')"


def to_number(value: str) -> str:
    """`value` as a number, whatever its field's type: GeoJSON reopens an empty column as text."""
    return case(((f"{value}~{string_literal(NUMBER)}", f"{value}*1"), (f"{value}~'[^ ]'", UNREADABLE)))


def to_switch(value: str) -> str:
    """1, 0 or NULL, from a boolean, a number or text."""
    among = [f"{value}~'(?i)^ *({'|'.join(words)}) *$'" for words in (YES, NO)]
    return case(zip(among, (1, 0)), to_number(value))


def degrees_text(value: str) -> str:
    """An angle to 0.1° with a true minus sign, or NULL."""
    return f"replace(format_number(to_real({value}),1),'-','−')||'°'"


def three_figures(value: str) -> str:
    """A Q-slope value as papers print it, or NULL."""
    places = case(((f"{value}*1>={10.0**power}", 2 - power) for power in range(2, -4, -1)), 6)
    return f"format_number(to_real({value}),{places})"


def escape_html(value: str) -> str:
    """`value` made safe for rich text. The ampersand goes first."""
    return f"replace({value}||'',array('&','<','>','\"'),array('&amp;','&lt;','&gt;','&quot;'))"
