"""What the headers of an orientation file name."""

from __future__ import annotations

import re

from ..base.cell_values import normalise_text
from ..sheets import places

_SPANISH_DIP = "(?:buz(?:amiento)?|manteo|echado|inclinacion)"
_DIP = (
    f"dip(?:angle|amount)?|truedip|inclination|(?:angulode)?{_SPANISH_DIP}"
    "|mergulho|pendage|inclinazione|egim(?:acisi)?|kemiringan"
)
_DIRECTION = (
    f"dip(?:dir(?:ection|n)?|azi?(?:muth)?)|ddr?|ddir|(?:dir(?:eccion)?|azimut|sentido)(?:del?)?{_SPANISH_DIP}"
    "|(?:direcao|rumo|azimute)(?:d[eo])?mergulho|(?:direction|azimut)d[eu]pendage|(?:direzionedi)?immersione"
    "|egimyonu|arahkemiringan"
)
_HAND_RULE = "(?:[rl]hr|(?:right|left)hand(?:rule)?|(?:regladela)?mano(?:derecha|izquierda))?"
_STRIKE = f"{_HAND_RULE}(?:strike|rumbo|dogrultu|jurus){_HAND_RULE}"
# For each role that a column can have, the pattern that the letters of its header match
_ROLE_HEADERS = {
    "dip": _DIP,
    "dip_dir": _DIRECTION,
    "strike": _STRIKE,
    # In Spain a bare "dirección" is the strike.
    "azimuth": "azi?(?:muth|mut)?|dir(?:ection|eccion|ecao|ezione)?|bearing",
    "quadrant": "(?:dip)?(?:quad(?:rant)?|octant)|dip(?:side|sense|towards?)|cuadrante|sentido",
    "dip dip_dir": f"(?:{_DIP})(?:and|y)?(?:{_DIRECTION}|dir(?:ection)?)",
    "dip_dir dip": f"(?:{_DIRECTION})(?:and|y)?(?:{_DIP})",
    "strike dip": f"(?:{_STRIKE})(?:and|y)?(?:{_DIP})",
    "plane": "orientation|attitude|plane|orientacion",
    "pole_trend": "poletrend|trendof(?:the)?poles?",
    "pole_plunge": "poleplunge|plungeof(?:the)?poles?",
    "trend": "trend",
    "plunge": "plunge",
}
POLE_ROLES = ("pole_trend", "pole_plunge")
# How many joints a row stands for
QUANTITY = "quantity"
_QUANTITY_HEADER = "quantity|qty|cantidad|quantidade|quantita|quantite|adet|jumlah"
# The centre of a plane as CloudCompare writes it: Cx, Gx, Center X
_CENTRE = re.compile("(?:c|g|cent(?:er|re|roid))(?P<axis>[xyz])")
# The words that StraboSpot puts first, anything in brackets, a unit at the end, and all that is no letter or digit
_IGNORED_IN_HEADER = re.compile(r"^planar[ _]?orientation(?=.)|\([^)]*\)|\[[^]]*\]|(?:deg(?:rees)?|grados)$|[^a-z0-9]")


def orientation_role(header: str) -> str | None:
    """Return which part of a plane a header names, such as "dip" or "strike", or None."""
    letters = _IGNORED_IN_HEADER.sub("", normalise_text(header[:80]))
    for role, pattern in _ROLE_HEADERS.items():
        if re.fullmatch(pattern, letters):
            return role
    return None


def joint_role(header: str) -> str | None:
    """Return which part of a plane or of a position a header names, or QUANTITY, or None."""
    letters = _IGNORED_IN_HEADER.sub("", normalise_text(header[:80]))
    if centre := _CENTRE.fullmatch(letters):
        return centre["axis"]
    if re.fullmatch(_QUANTITY_HEADER, letters):
        return QUANTITY
    return orientation_role(header) or places.coordinate_role(header)
