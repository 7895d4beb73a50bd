"""A face's flags as they are stored: codes with commas between them, or None where there is none."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from .array_types import Mask, Texts

LONGEST_FLAG_TEXT = 254  # characters: what a shapefile holds
_CODES_PER_WORD = 24  # bits that fit into 64 beside the number of any row


def join_flags(order: Iterable[str], raised: Mapping[str, Mask], count: int) -> Texts:
    """Return the flag text of each of `count` faces.

    order: all the codes, as they are to be listed. The last are dropped from a text that is too long.
    raised: for some of the codes, the faces that have it.
    """
    codes = [code for code in order if code in raised and np.any(raised[code])]
    # Few combinations occur, so each gets a number, and its text is built once.
    combination = np.zeros(count, np.int64)
    for place, code in enumerate(codes, 1):
        combination = 2 * combination + raised[code]
        if place % _CODES_PER_WORD == 0:
            combination = np.unique(combination, return_inverse=True)[1]
    _, first_rows, which = np.unique(combination, return_index=True, return_inverse=True)
    texts = []
    for row in first_rows.tolist():
        texts.append(as_flag_text(code for code in codes if raised[code][row]))
    return np.array(texts, dtype=object)[which]


def as_flag_text(codes: Iterable[str]) -> str | None:
    """Return one face's codes as text, with as many whole codes as a shapefile holds."""
    text = ",".join(codes)
    if len(text) > LONGEST_FLAG_TEXT:
        text = text[: LONGEST_FLAG_TEXT + 1].rpartition(",")[0]
    return text or None


def split_flags(text: object) -> list[str]:
    """Return the codes in one face's flag text."""
    if not text:
        return []
    return [code.strip() for code in str(text).split(",") if code.strip()]
