"""The units that people write in headers and cells, and what they mean for each input."""

from __future__ import annotations

import functools
import re

from ..base.cell_values import normalise_text
from ..base.lengths import METRES_PER_UNIT
from ..method.inputs import INPUTS

_SPELLINGS = {
    "deg": (
        "°",
        "o",
        "deg",
        "degs",
        "degree",
        "degrees",
        "grado",
        "grados",
        "graus",
        "derece",
        "derajat",
        "gradi",
        "degres",
    ),
    "%": ("%", "pct", "percent", "percentage", "porcentaje"),
    "m": ("m", "metre", "metres", "meter", "meters", "metro", "metros"),
    "ft": ("ft", "feet", "foot", "'", "pies"),
    "h:v": ("h:v", "h/v", "hv", "h:1v", "xh:1v"),
    "v:h": ("v:h", "v/h", "vh", "v:1h"),
    "pcf": ("pcf", "lb/ft3"),
    "t/m3": ("t/m3", "ton/m3", "g/cm3", "gr/cm3", "g/cc"),
    "gon": ("gon", "grad", "grads"),
    "rad": ("rad", "radians", "radianes"),
    "mpa": ("mpa", "n/mm2", "mn/m2"),
    "kpa": ("kpa", "kn/m2"),
    "kg/cm2": ("kg/cm2", "kgf/cm2", "kp/cm2"),
    "t/m2": ("t/m2", "tn/m2", "ton/m2"),
    "psi": ("psi", "lb/in2", "lb/pulg2"),
    "g": ("g", "a/g"),
    **{unit: (unit,) for unit in ("cm", "mm", "km", "pa", "gpa", "ksi", "kn/m3", "kg/m3", "m/s2")},
}
_UNIT_OF_SPELLING = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings}
# The two ways to write a batter as a ratio: horizontal first, or vertical first
BATTERS = ("h:v", "v:h")
# Of an angle under a header that names neither degrees nor a ratio
UNSTATED = "unstated"
# The two ways to write dip and dip direction in one cell
ATTITUDES = (DIP_FIRST, DIRECTION_FIRST) = ("dip/dir", "dir/dip")
# Of an RQD from 0 to 1
FRACTION = "fraction"
DATE_ORDERS = (DAY_FIRST, MONTH_FIRST) = ("dmy", "mdy")
# What the user may name in place of a unit, though no header spells it so
NOTATIONS = (*ATTITUDES, FRACTION, *DATE_ORDERS)

_GRAVITY_M_S2 = 9.80665
# For a unit that an input is held in, the factor from each unit that converts to it. Any other unit is refused.
_FACTORS_TO: dict[str, dict[str, float]] = {
    "m": METRES_PER_UNIT,
    "%": {"%": 1, FRACTION: 100},
    "mpa": {
        "mpa": 1,
        "kpa": 1e-3,
        "gpa": 1e3,
        "psi": 0.00689476,
        "ksi": 6.89476,
        "kg/cm2": _GRAVITY_M_S2 / 100,
        "t/m2": _GRAVITY_M_S2 / 1000,
    },
    "kn/m3": {"kn/m3": 1, "t/m3": _GRAVITY_M_S2, "kg/m3": _GRAVITY_M_S2 / 1000, "pcf": 0.157087},
}
# An input's unit is the one that ends its label, as in "Height (m)". These labels name none.
_UNITS_NOT_IN_LABELS = {"rqd": "%", "kh": "g", "line_slope": "deg"}
# Under these inputs, a word in the row of units that is no known unit is passed over.
_UNKNOWN_UNIT_PASSES = ("rqd", "pof", "kh", "dip_dir", "line_base", "line_slope")


def parse_unit(text: str) -> str | None:
    """Return the unit that `text` spells, or None."""
    return _UNIT_OF_SPELLING.get(re.sub(r"[\s^()\[\].]", "", normalise_text(text)))


def conversion_factor(field: str, given_unit: str) -> float | None:
    """Return the factor from `given_unit` to the field's own unit. None where that unit makes no sense for it."""
    if not given_unit:
        return 1
    held_in = own_unit(field)
    if given_unit == held_in:
        return 1
    return _FACTORS_TO.get(held_in, {}).get(given_unit)


def units_of(field: str) -> tuple[str, ...]:
    """Return the units and notations among which the user may choose for a field."""
    if field == "angle":
        return ("deg", *BATTERS, "%", *ATTITUDES)
    if field == "mapped_on":
        return DATE_ORDERS
    if field in ("ch_from", "ch_to"):
        return ("m", "km", "ft")
    return tuple(_FACTORS_TO.get(own_unit(field), ()))


def needs_known_unit(field: str) -> bool:
    """Return whether the field's numbers are refused where the row of units names a unit that is unknown."""
    return bool(own_unit(field)) and field not in _UNKNOWN_UNIT_PASSES


@functools.cache
def own_unit(field: str) -> str:
    """Return the unit that an input is held in. Empty where it has none, or the field is no input."""
    if field in _UNITS_NOT_IN_LABELS:
        return _UNITS_NOT_IN_LABELS[field]
    if field not in INPUTS:
        return ""
    in_brackets = re.search(r"\(([^()]*)\)$", INPUTS[field].label)
    if not in_brackets:
        return ""
    return parse_unit(in_brackets[1]) or ""
