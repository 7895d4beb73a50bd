"""One row of a pack's actions."""

from __future__ import annotations

from typing import NamedTuple


class Option(NamedTuple):
    """Something that could be done, and what it would take or give."""

    lead: str  # a word or two, such as "Lay back"
    details: str


class ActionRow(NamedTuple):
    """Something that is not within β, and what could be done about it."""

    name: str
    place: str
    shown_class: str  # empty where there is no face
    margin: float  # the worst, in degrees. NaN where it is not known.
    options: list[Option]
