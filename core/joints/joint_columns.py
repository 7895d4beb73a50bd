"""Which columns of an orientation file hold its planes, by their English or Spanish headers."""

from __future__ import annotations

import re

from ..base.cell_values import normalise_text
from ..base.errors import QslopeError
from ..base.words import tr
from ..sheets import places
from ..sheets.sheet_table import SheetTable

_SPANISH_DIP = "(?:buz(?:amiento)?|manteo|echado|inclinacion)"
_DIP = f"dip(?:angle|amount)?|truedip|inclination|(?:angulode)?{_SPANISH_DIP}"
_DIRECTION = f"dip(?:dir(?:ection|n)?|azi?(?:muth)?)|ddr?|ddir|(?:dir(?:eccion)?|azimut|sentido)(?:del?)?{_SPANISH_DIP}"
_HAND_RULE = "(?:[rl]hr|(?:right|left)hand(?:rule)?|(?:regladela)?mano(?:derecha|izquierda))?"
_STRIKE = f"{_HAND_RULE}(?:strike|rumbo){_HAND_RULE}"
# For each role that a column can have, the pattern that the letters of its header match
_ROLE_HEADERS = {
    "dip": _DIP,
    "dip_dir": _DIRECTION,
    "strike": _STRIKE,
    # In Spain a bare "dirección" is the strike.
    "azimuth": "azi?(?:muth|mut)?|dir(?:ection|eccion)?|bearing",
    "quadrant": "(?:dip)?(?:quad(?:rant)?|sense|octant)|cuadrante|sentido",
    "dip dip_dir": f"(?:{_DIP})(?:and|y)?(?:{_DIRECTION}|dir(?:ection)?)",
    "dip_dir dip": f"(?:{_DIRECTION})(?:and|y)?(?:{_DIP})",
    "strike dip": f"(?:{_STRIKE})(?:and|y)?(?:{_DIP})",
    "plane": "orientation|attitude|plane|orientacion",
}
# A column like 045/60
_WHOLE_PLANE_ROLES = ("dip dip_dir", "dip_dir dip", "strike dip", "plane")
# What may go with a column of dips, the best first
_DIRECTION_ROLES = ("dip_dir", "strike", "azimuth", "plane")
# Anything in brackets, a unit at the end, and all that is no letter or digit
_IGNORED_IN_HEADER = re.compile(r"\([^)]*\)|\[[^]]*\]|(?:deg(?:rees)?|grados)$|[^a-z0-9]")


def orientation_role(header: str) -> str | None:
    """Return which part of a plane a header names, such as "dip" or "strike", or None."""
    letters = _IGNORED_IN_HEADER.sub("", normalise_text(header[:80]))
    for role, pattern in _ROLE_HEADERS.items():
        if re.fullmatch(pattern, letters):
            return role
    return None


def header_meaning(header: str) -> str | None:
    """Return which part of a plane or of a position a header names, or None."""
    return orientation_role(header) or places.coordinate_role(header)


def find_plane_columns(table: SheetTable) -> list[int]:
    """Return the columns that make up a plane, in the order in which they are read: direction, dip, compass point.

    The list has one column where that holds whole planes, and is empty where the table has no planes.
    """
    roles = [orientation_role(header) for header in table.headers]
    _refuse_repeated_roles(table.headers, roles)
    if "dip" not in roles:
        whole_planes = [column for column, role in enumerate(roles) if role in _WHOLE_PLANE_ROLES]
        return whole_planes[:1]

    if _dip_direction_is_compass_point(table, roles):
        roles[roles.index("dip_dir")] = "quadrant"
    direction_roles = [role for role in _DIRECTION_ROLES if role in roles]
    if not direction_roles:
        return []
    columns = [roles.index(direction_roles[0]), roles.index("dip")]
    if "quadrant" in roles:
        columns.append(roles.index("quadrant"))
    return columns


def _refuse_repeated_roles(headers: list[str], roles: list[str | None]) -> None:
    for role in set(roles) - {None}:
        if roles.count(role) > 1:
            rivals = [header for header, its_role in zip(headers, roles) if its_role == role]
            words = tr("The columns “{first}” and “{second}” both mean {name}. Rename or delete one.")
            raise QslopeError(words.format(first=rivals[0], second=rivals[1], name=role))


def _dip_direction_is_compass_point(table: SheetTable, roles: list[str | None]) -> bool:
    """Return whether the column of dip directions holds only letters, such as SE, that go with a strike."""
    has_strike = "strike" in roles or "azimuth" in roles
    if not has_strike or "dip_dir" not in roles:
        return False
    cells = table.columns[roles.index("dip_dir")]
    return bool(cells) and all(cell is None or str(cell).isalpha() for cell in cells)
