"""A plane as people write it: 045/60, 045 61S, N45E 60SE."""

from __future__ import annotations

import re
from enum import Enum
from typing import NamedTuple

from ..base.words import tr
from ..sheets import units

_COMPASS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()  # noqa: SIM905
_NUMBER = r"[0-9]{1,3}(?:[.,][0-9]+)?"
_PART = rf"(?:([ns]) ?)?({_NUMBER}) ?°? ?([nsew]{{1,3}})?"
_PLANE = re.compile(rf"{_PART}(?:(?<=[nsew°])|(?=[ /;:>-]|, ))[ /,;:>-]*{_PART}")


class Convention(Enum):
    """What two bare numbers are."""

    DIRECTION_DIP = 1
    DIP_DIRECTION = 2
    RIGHT_STRIKE = 3
    LEFT_STRIKE = 4


class UnreadError(ValueError):
    """The cause, as part of a sentence."""


class WrittenPlane(NamedTuple):
    first: float
    second: float
    towards: float | None  # the compass point after the dip
    bearing: bool  # the first is like N45E
    padded: bool  # the first has three digits, as a direction has


def parse_plane(text: str) -> WrittenPlane:
    # A capital O is west in Spanish. A small one may stand for a degree sign.
    found = _PLANE.fullmatch(units.normalise_text(text[:60].replace("O", "W")))
    if found is None or found[4] or (found[6] and found[6] not in _COMPASS):
        raise UnreadError(tr("it is not a plane such as 045/60, 045 61S or N45E 60SE"))
    first, second = (float(found[n].replace(",", ".")) for n in (2, 5))
    if (found[3] and not (found[1] and found[3] in "ew" and len(found[3]) == 1 and first <= 90)) or (
        found[1] == "s" and not found[3]
    ):
        raise UnreadError(tr("its bearing is not like N45E"))
    if found[3]:
        first = {"ne": first, "nw": 360 - first, "se": 180 - first, "sw": 180 + first}[found[1] + found[3]]
    towards = _COMPASS.index(found[6]) * 22.5 if found[6] else None
    return WrittenPlane(first, second, towards, bool(found[1]), len(re.split("[.,]", found[2])[0]) == 3)


def to_dip_and_direction(written: WrittenPlane, convention: Convention | None) -> tuple[float, float]:
    """The dip and the dip direction. A compass point after the dip makes the first number a strike."""
    direction, dip = written[1::-1] if convention is Convention.DIP_DIRECTION else written[:2]
    if dip > 90 or direction > 360:
        raise UnreadError(tr("a dip is 0 to 90°, and a direction 0 to 360°"))
    if written.towards is not None:
        return dip, _towards(direction, written.towards, convention)
    if convention is None and dip not in (0, 90):
        raise UnreadError(tr("its strike does not say which way it dips"))
    turn = {Convention.DIRECTION_DIP: 0, Convention.DIP_DIRECTION: 0, Convention.LEFT_STRIKE: -90}.get(convention, 90)  # type: ignore[arg-type]
    return dip, (direction + turn) % 360


def _towards(direction: float, compass: float, convention: Convention | None) -> float:
    given = convention in (Convention.DIRECTION_DIP, Convention.DIP_DIRECTION)
    for each in (direction,) if given else (direction + 90, direction - 90):
        if abs((each - compass + 180) % 360 - 180) <= 80:
            return each % 360
    raise UnreadError(tr("its compass point does not fit its direction"))


def try_parse_plane(text: str) -> WrittenPlane | None:
    try:
        return parse_plane(text)
    except UnreadError:
        return None
