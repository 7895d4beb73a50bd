"""What a site will hold, told before it is made."""

from __future__ import annotations

from collections.abc import Collection

from ..base.errors import QslopeError
from ..base.words import tr


def check_sources(roles: Collection[str]) -> None:
    """Refuse sources from which no site can be made."""
    if all(role in roles for role in ("SURVEY", "DESIGN")):
        raise QslopeError(tr("Give a survey or a design, and not both."))
    if all(role in roles for role in ("FACES", "LOG")):
        raise QslopeError(tr("Give drawn faces or a logging sheet, and not both."))
    if not any(role in roles for role in ("SURVEY", "DESIGN", "FACES", "LOG")):
        raise QslopeError(tr("A site needs faces. Give a survey, a design, drawn faces or a logging sheet."))
    if "DESIGN" in roles and ("FACES" in roles or "LOG" in roles):
        raise QslopeError(tr("A design gives the site its faces. Leave out the drawn or logged ones, or the design."))


def describe_contents(roles: Collection[str]) -> list[str]:
    """Return a line for each thing that a site with sources of these roles has."""
    is_logged = "LOG" in roles or "FACES" in roles
    is_surveyed_road = "ALIGNMENT" in roles and "SURVEY" in roles
    lines = []
    if is_logged:
        lines.append(tr("Your faces, measured on the survey") if "SURVEY" in roles else tr("Your faces, with β"))
    elif not is_surveyed_road:
        lines.append(tr("Faces, found and measured"))
    if is_surveyed_road:
        lines.append(tr("Each cutting that nobody has logged, as an unrated face"))
    if "ALIGNMENT" in roles:
        lines.append(tr("Chainages and stretches"))
    if is_surveyed_road:
        lines.append(tr("The ground to remove where a face is too steep"))
    if "DOMAINS" in roles:
        lines.append(tr("Ratings from the domains, with zones and wall stacks"))
    if "JOINTS" in roles:
        lines.append(tr("Kinematics for each face"))
    return lines


def describe_lacks(roles: Collection[str]) -> list[str]:
    """Return a sentence for each thing that such a site lacks, with what follows from that."""
    is_logged = "LOG" in roles or "FACES" in roles
    sentences = []
    if not is_logged and "DOMAINS" not in roles:
        sentences.append(tr("No ratings yet: the faces stay unrated until you draw domains in the site."))
    if is_logged and "SURVEY" not in roles:
        sentences.append(tr("No survey: each face needs a typed angle, and nothing checks it."))
    if "LOG" in roles and "ALIGNMENT" not in roles:
        sentences.append(tr("No alignment: each row of the sheet needs coordinates for its two ends."))
    if "JOINTS" not in roles:
        sentences.append(tr("No joints: nothing checks the O-factors."))
    return sentences
