"""One row of a pack's actions."""

from __future__ import annotations

from typing import NamedTuple


class ActionRow(NamedTuple):
    """Something that is not within β, and what could be done about it."""

    name: str
    place: str
    shown_class: str  # empty where there is no face
    margin: float  # the worst, in degrees. NaN where it is not known.
    options: list[str]
