"""Deciding what the two numbers of a file's planes are: dip and dip direction, or strike and dip."""

from __future__ import annotations

import re

from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from .orientations import Convention, WrittenPlane

# The headers that leave no doubt, by their role
_STATED_CONVENTIONS = {
    "dip_dir": Convention.DIRECTION_DIP,
    "dip_dir dip": Convention.DIRECTION_DIP,
    "dip dip_dir": Convention.DIP_DIRECTION,
    # A pole is read as a direction and an angle, and then turned into its plane.
    "pole_trend": Convention.DIRECTION_DIP,
}
_STRIKE_ROLES = ("strike", "strike dip")
# Strikes by a hand rule run all the way round. With this many and none above 180°, the rule is in doubt.
_MIN_STRIKES_TO_DOUBT = 20
# One of the two numbers is taken as the direction if it looks like one more than this many times as often.
_CLEAR_MAJORITY_RATIO = 4


class OpenConventionError(QslopeError):
    """Nothing says what a file's two numbers are."""


def decide_convention(
    header: str, role: str, planes: list[WrittenPlane], chosen: Convention | None, listener: Listener
) -> Convention | None:
    """Return the convention of a table's planes, or None where their compass points settle it.

    header, role: those of the first column of the planes.
    chosen: the user's choice. It settles only what the header leaves open.

    Where nothing settles it, OpenConventionError asks the user to choose.
    """
    if role in _STATED_CONVENTIONS:
        return _STATED_CONVENTIONS[role]
    if chosen:
        return chosen

    # A level or a vertical plane needs no compass point.
    bare_planes = [plane for plane in planes if plane.dips_towards is None and plane.second not in (0, 90)]
    if _compass_points_settle_it(planes, bare_planes):
        return None
    if role in _STRIKE_ROLES:
        return _decide_hand_rule(header, bare_planes, listener)
    if role in ("azimuth", "trend"):
        words = tr("“{column}” is ambiguous: it may be a strike or a dip direction.")
        raise ask_for_convention(words.format(column=header))
    return _decide_order_of_numbers(planes, listener)


def _compass_points_settle_it(planes: list[WrittenPlane], bare_planes: list[WrittenPlane]) -> bool:
    """Return whether the planes are written like N45E 60SE, or mostly like 045 61S."""
    if any(plane.is_bearing for plane in planes):
        return True
    has_compass_points = any(plane.dips_towards is not None for plane in planes)
    return has_compass_points and len(bare_planes) < len(planes) / 2


def _decide_hand_rule(header: str, bare_planes: list[WrittenPlane], listener: Listener) -> Convention:
    """Return the rule of a column of strikes: right-hand, unless the header says left."""
    if re.search("(?i)lhr|left|izq", header):
        listener.info(tr("“{column}” is taken by the left-hand rule.").format(column=header))
        return Convention.LEFT_STRIKE
    if len(bare_planes) >= _MIN_STRIKES_TO_DOUBT and max(plane.first for plane in bare_planes) <= 180:
        words = tr("No strike in “{column}” is above 180°, so they may not follow the right-hand rule.")
        raise ask_for_convention(words.format(column=header))
    listener.info(tr("“{column}” is taken by the right-hand rule.").format(column=header))
    return Convention.RIGHT_STRIKE


def _decide_order_of_numbers(planes: list[WrittenPlane], listener: Listener) -> Convention:
    """Return which of two bare numbers is the dip direction: the one that can't be a dip."""
    votes_for_first = sum(plane.first > 90 or plane.has_three_digits for plane in planes)
    votes_for_second = sum(plane.second > 90 for plane in planes)
    if max(votes_for_first, votes_for_second) <= _CLEAR_MAJORITY_RATIO * min(votes_for_first, votes_for_second):
        raise ask_for_convention(tr("It is ambiguous which of the two numbers is the dip."))
    listener.warn(
        tr("Nothing says what the directions are. They were taken as dip directions. For strikes, set “Convention”.")
    )
    if votes_for_first > votes_for_second:
        return Convention.DIRECTION_DIP
    return Convention.DIP_DIRECTION


def ask_for_convention(doubt: str) -> OpenConventionError:
    """Return the error that gives the reason, and asks the user to choose."""
    advice = tr("Set “Convention” to say which.")
    return OpenConventionError(f"{doubt} {advice}")
