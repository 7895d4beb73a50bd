"""Waivers: the codes in `waived`, which count only with a reason in `waived_why`."""

from __future__ import annotations

import re
from collections.abc import Collection

from ..base.cell_values import as_text
from .kinds import DOUBTS

# People part codes with commas, semicolons or spaces. Anything that is in no code will do.
BETWEEN_CODES = "[^A-Za-z_]"
# QGIS shows this word in an empty box, and stores it once anything, even a space, is typed beside it.
EMPTY_BOX = "NULL"


def reason_given(cell: object) -> str | None:
    """Return the reason in a cell of `waived_why`, or None where it has none."""
    reason = as_text(cell)
    return None if reason == EMPTY_BOX else reason


def listed_codes(waived: object) -> list[str]:
    """Return the codes in a cell of `waived`, in lower case."""
    return [code.lower() for code in re.split(BETWEEN_CODES, as_text(waived) or "") if code]


def waived_codes(waived: object, reason: object) -> list[str]:
    """Return the doubts that a face's two cells waive."""
    if not reason_given(reason):
        return []
    return [code for code in listed_codes(waived) if code in DOUBTS and DOUBTS[code].can_be_waived]


def without_codes(waived: object, lapsed: Collection[str]) -> object:
    """Return a cell of `waived` without the `lapsed` codes. One that has none of them stays as it was typed."""
    codes = listed_codes(waived)
    if not set(codes) & set(lapsed):
        return waived
    return ",".join(code for code in codes if code not in lapsed) or None
