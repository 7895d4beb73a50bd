"""The units that people write in headers and cells, and what they mean for each input."""

from __future__ import annotations

import re
import unicodedata

from ..base.lengths import METRES_PER_UNIT

_SPELLINGS = {
    "deg": ("°", "o", "deg", "degs", "degree", "degrees", "grado", "grados"),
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
_UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings}
BATTERS = ("h:v", "v:h")
# Of an angle under a header that names neither degrees nor a ratio
UNSTATED = "unstated"

_GRAVITY = 9.80665
_LENGTH = METRES_PER_UNIT
_ANGLE = {"deg": 1.0}
# For each input, the factor from a unit to its own. A unit that is absent here is refused.
_FACTORS: dict[str, dict[str, float]] = {
    "rqd": {"%": 1},
    "pof": {"%": 1},
    "kh": {"g": 1},
    "height": _LENGTH,
    "m_height": _LENGTH,
    **dict.fromkeys(("angle", "m_angle", "dip_dir", "line_base", "line_slope"), _ANGLE),
    "ucs": {
        "mpa": 1,
        "kpa": 1e-3,
        "gpa": 1e3,
        "psi": 0.00689476,
        "ksi": 6.89476,
        "kg/cm2": _GRAVITY / 100,
        "t/m2": _GRAVITY / 1000,
    },
    "unit_wt": {"kn/m3": 1, "t/m3": _GRAVITY, "kg/m3": _GRAVITY / 1000, "pcf": 0.157087},
}


def normalise_text(text: str) -> str:
    """Lower case, without accents, invisible marks, typographic dashes or doubled spaces."""
    text = unicodedata.normalize("NFKD", text.replace("º", "°").replace("˚", "°"))
    text = "".join(char for char in text if unicodedata.category(char) not in ("Mn", "Cf"))
    return " ".join(re.sub("[‐‑‒–—―−]", "-", text).lower().split())


def parse_unit(text: str) -> str | None:
    """The unit that `text` spells, if it spells one."""
    return _UNITS.get(re.sub(r"[\s^()\[\].]", "", normalise_text(text)))


def conversion_factor(field: str, given: str) -> float | None:
    """What turns a value in the unit `given` into `field`'s own; None where the unit makes no sense."""
    return _FACTORS.get(field, {}).get(given) if given else 1
