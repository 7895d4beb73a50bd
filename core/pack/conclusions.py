"""The engineer's own words in a pack: whether they were written for its results, and the date of the next review."""

from __future__ import annotations

import datetime
import json
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from ..base.errors import QslopeError
from ..base.words import tr
from ..fields.face_table import FaceTable
from ..verdict.stamps import checksum_text


class ConclusionsStamp(NamedTuple):
    """For which results some conclusions were written. Sites and projects store it, so only add fields."""

    words: str  # a checksum
    results: str  # a checksum
    date: str  # ISO
    revision: str

    @classmethod
    def of(cls, conclusions: str, faces: FaceTable, date: str, revision: str) -> ConclusionsStamp:
        """Return the stamp of conclusions that are written for these faces now."""
        # Conclusions quote angles, so a change in one counts though the class stays.
        results = zip(faces.names, faces.shown_class, faces.beta.tolist(), faces.angle.tolist())
        lines = sorted(f"{name} {shown_class} {beta:.1f} {angle:.1f}" for name, shown_class, beta, angle in results)
        return cls(checksum_text(" ".join(conclusions.split())), checksum_text("\n".join(lines)), date, revision)

    def as_text(self) -> str:
        """Return what is stored."""
        return json.dumps(self._asdict())

    def describe_as_stale(self) -> str:
        """Return what a later pack with other results prints above the conclusions."""
        if self.revision:
            words = tr(
                "These conclusions were written for revision {revision} of {date}. "
                "The results have changed since, and the conclusions have not been confirmed."
            )
        else:
            words = tr(
                "These conclusions were written on {date}. "
                "The results have changed since, and the conclusions have not been confirmed."
            )
        return words.format(revision=self.revision, date=self.date)


def find_stale_stamp(now: ConclusionsStamp, stored_stamps: Iterable[str]) -> ConclusionsStamp | None:
    """Return the first stored stamp of the same words, if it is for other results. Empty text is no stamp."""
    for text in filter(None, stored_stamps):
        stored = ConclusionsStamp(**json.loads(text))
        if stored.words == now.words:
            return stored if stored.results != now.results else None
    return None


def read_review_date(text: str) -> str:
    """Return a typed date as ISO, or empty text for none. The year must come first: 03/04 has two meanings."""
    if not text:
        return ""
    if match := re.fullmatch(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})", text):
        with suppress(ValueError):
            return datetime.date(*map(int, match.groups())).isoformat()
    words = tr("Next review: “{text}” is no date. Give the year, the month and the day, such as 2030-06-30.")
    raise QslopeError(words.format(text=text))
