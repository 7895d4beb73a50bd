"""The table of what a pack's results were made from."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..base.errors import QslopeError
from ..base.words import tr
from ..display.tables import TableColumn, TextTable
from ..surveys.formats import files_of_survey


class SourceEntry(NamedTuple):
    """One source, in words. What is not known, or does not apply, is empty."""

    role: str
    name: str
    date: str = ""  # on which its file was last changed
    resolution: str = ""
    signature: str = ""  # a checksum of its content
    remark: str = ""


def date_of_file(path: str) -> str:
    """Return the ISO date on which a file, or the newest tile of a survey, was last changed. Empty if it is gone."""
    try:
        times = [file.stat().st_mtime for file in files_of_survey(Path(path))] if path else []
    except (OSError, QslopeError):
        return ""
    return datetime.date.fromtimestamp(max(times)).isoformat() if times else ""


def sources_table(sources: Sequence[SourceEntry]) -> TextTable:
    """Return a row for each source."""
    columns = [
        TableColumn(tr("Source"), 36),
        TableColumn(tr("File or layer"), 66),
        TableColumn(tr("File's date"), 26),
        TableColumn(tr("Resolution"), 48),
        TableColumn(tr("Signature of the data"), 41),
        TableColumn(tr("Remark"), 60),
    ]
    rows = []
    for source in sources:
        facts = [text or "–" for text in (source.date, source.resolution, source.signature.upper())]
        rows.append([source.role, source.name, *facts, source.remark])
    return TextTable(columns, rows)
