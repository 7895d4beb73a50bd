"""A plane as people write it: 045/60, 045 61S, N45E 60SE. Angles are in degrees, directions clockwise from north."""

from __future__ import annotations

import re
from enum import Enum
from typing import NamedTuple

from ..base.cell_values import normalise_text
from ..base.words import tr, tr_noop

_COMPASS_POINTS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()  # noqa: SIM905
_DEGREES_PER_POINT = 22.5
# The compass point after a dip may be this far from the dip direction. At 90° it would fit either side of the strike.
_MAX_COMPASS_MISFIT_DEG = 80

_NUMBER = r"[0-9]{1,3}(?:[.,][0-9]+)?"
# Three groups: the N or S before a number, the number, and the letters after it
_ANGLE = rf"(?:([ns]) ?)?({_NUMBER}) ?°? ?([nsew]{{1,3}})?"
# A comma alone does not part two bare numbers: it is a decimal comma.
_SEPARATOR = r"(?:(?<=[nsew°])|(?=[ /;:>-]|, ))[ /,;:>-]*"
_PLANE = re.compile(f"{_ANGLE}{_SEPARATOR}{_ANGLE}")


class Convention(Enum):
    """What two bare numbers are."""

    DIRECTION_DIP = 1
    DIP_DIRECTION = 2
    RIGHT_STRIKE = 3
    LEFT_STRIKE = 4


# After the first, these are in the order of the values of `Convention`.
CONVENTION_TITLES = (
    tr_noop("As the file says"),
    tr_noop("Dip direction, then dip"),
    tr_noop("Dip, then dip direction"),
    tr_noop("Strike by the right-hand rule, then dip"),
    tr_noop("Strike by the left-hand rule, then dip"),
)
_WITH_DIP_DIRECTION = (Convention.DIRECTION_DIP, Convention.DIP_DIRECTION)


class UnreadablePlaneError(ValueError):
    """A plane can't be read. The message is the cause, as part of a sentence."""


class WrittenPlane(NamedTuple):
    """The two numbers of a plane as they were written, before it is known which is which."""

    first: float
    second: float
    dips_towards: float | None  # the compass point after the dip, in degrees
    is_bearing: bool  # the first is like N45E
    has_three_digits: bool  # the first has, as a direction has


def parse_plane(text: str) -> WrittenPlane:
    """Return the numbers and letters of a plane, or raise UnreadablePlaneError."""
    # A capital O is west in Spanish. A small one may stand for a degree sign.
    match = _PLANE.fullmatch(normalise_text(text[:60].replace("O", "W")))
    if match is None:
        raise _not_a_plane()
    north_or_south, first_text, east_or_west, letter_before_second, second_text, compass_point = match.groups()
    if letter_before_second or (compass_point and compass_point not in _COMPASS_POINTS):
        raise _not_a_plane()

    first = float(first_text.replace(",", "."))
    second = float(second_text.replace(",", "."))
    # N045 is a plain azimuth.
    if east_or_west or north_or_south == "s":
        first = _bearing_to_azimuth(north_or_south, first, east_or_west)
    dips_towards = None
    if compass_point:
        dips_towards = _COMPASS_POINTS.index(compass_point) * _DEGREES_PER_POINT
    whole_digits = re.split("[.,]", first_text)[0]
    return WrittenPlane(first, second, dips_towards, bool(north_or_south), len(whole_digits) == 3)


def try_parse_plane(text: str) -> WrittenPlane | None:
    """Return the numbers and letters of a plane, or None if the text is no plane."""
    try:
        return parse_plane(text)
    except UnreadablePlaneError:
        return None


def to_dip_and_direction(plane: WrittenPlane, convention: Convention | None) -> tuple[float, float]:
    """Return the dip and the dip direction in degrees, or raise UnreadablePlaneError.

    A compass point after the dip makes the first number a strike, unless the convention says it is a dip direction.
    """
    if convention is Convention.DIP_DIRECTION:
        dip, direction = plane.first, plane.second
    else:
        direction, dip = plane.first, plane.second
    if dip > 90 or direction > 360:
        raise UnreadablePlaneError(tr("a dip is 0 to 90°, and a direction 0 to 360°"))
    if plane.dips_towards is not None:
        return dip, _dip_direction_by_compass(direction, plane.dips_towards, convention)
    # For a level or a vertical plane, either side of the strike will do.
    if convention is None and dip not in (0, 90):
        raise UnreadablePlaneError(tr("its strike does not say which way it dips"))

    if convention in _WITH_DIP_DIRECTION:
        return dip, direction % 360
    if convention is Convention.LEFT_STRIKE:
        return dip, (direction - 90) % 360
    return dip, (direction + 90) % 360


def _not_a_plane() -> UnreadablePlaneError:
    return UnreadablePlaneError(tr("it is not a plane such as 045/60, 045 61S or N45E 60SE"))


def _bearing_to_azimuth(north_or_south: str | None, angle: float, east_or_west: str | None) -> float:
    """Return the azimuth of a quadrant bearing: 135 for S45E."""
    if not north_or_south or east_or_west not in ("e", "w") or angle > 90:
        raise UnreadablePlaneError(tr("its bearing is not like N45E"))
    azimuths = {"ne": angle, "nw": 360 - angle, "se": 180 - angle, "sw": 180 + angle}
    return azimuths[f"{north_or_south}{east_or_west}"]


def _dip_direction_by_compass(direction: float, dips_towards: float, convention: Convention | None) -> float:
    """Return the dip direction that fits both the written direction and the compass point after the dip."""
    either_side_of_strike = [direction + 90, direction - 90]
    candidates = [direction] if convention in _WITH_DIP_DIRECTION else either_side_of_strike
    for dip_dir in candidates:
        misfit = abs((dip_dir - dips_towards + 180) % 360 - 180)
        if misfit <= _MAX_COMPASS_MISFIT_DEG:
            return dip_dir % 360
    raise UnreadablePlaneError(tr("its compass point does not fit its direction"))
