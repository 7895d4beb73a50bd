"""Adding a sheet to an XLSX workbook that GDAL wrote. GDAL would read the first sheet again, and guess its types."""

from __future__ import annotations

import html
import math
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

from ..base import files
from .grid import column_letters

# The sheet of an export that sums up its faces. The name is the same in every language, so that an import knows it.
DESIGN_SHEET = "design (Q-slope)"

_PART = "worksheets/added.xml"
_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_WORKSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
# In characters
_MAX_COLUMN_WIDTH = 60
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def add_sheet(path: Path, name: str, rows: Sequence[Sequence[str | float]]) -> None:
    """Add the rows as the workbook's last sheet. Text stays text, whatever it starts with, and NaN is left empty."""
    sheet = f'<sheet xmlns:r="{_RELATION}" name="{html.escape(name)}" sheetId="999" r:id="added"/>'
    link = f'<Relationship Id="added" Type="{_RELATION}/worksheet" Target="{_PART}"/>'
    # For each part that lists the sheets, the end of that list and the new entry
    entries = {
        "xl/workbook.xml": ("</sheets>", sheet),
        "xl/_rels/workbook.xml.rels": ("</Relationships>", link),
        "[Content_Types].xml": ("</Types>", f'<Override PartName="/xl/{_PART}" ContentType="{_WORKSHEET}"/>'),
    }
    with files.drafting(path) as draft:  # noqa: SIM117 - both are closed before the draft takes the file's place
        with zipfile.ZipFile(path) as old, zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as new:
            for part in old.namelist():
                content = old.read(part)
                if part in entries:
                    end, entry = entries[part]
                    content = content.replace(end.encode(), f"{entry}{end}".encode())
                new.writestr(part, content)
            new.writestr(f"xl/{_PART}", _as_worksheet(rows))


def _as_worksheet(rows: Sequence[Sequence[str | float]]) -> str:
    # A remark that has its row to itself may run on across the columns.
    table = [row for row in rows if len(row) > 1]
    widths = []
    for number, cells in enumerate(zip(*table), 1):
        width = min(max(len(str(cell)) for cell in cells) + 2, _MAX_COLUMN_WIDTH)
        widths.append(f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>')
    lines = []
    for number, row in enumerate(rows, 1):
        line = "".join(_as_cell(f"{column_letters(index)}{number}", cell) for index, cell in enumerate(row))
        lines.append(f'<row r="{number}">{line}</row>')
    return (
        '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        f'<worksheet xmlns="{_SCHEMAS}/spreadsheetml/2006/main">'
        f"<cols>{''.join(widths)}</cols><sheetData>{''.join(lines)}</sheetData></worksheet>"
    )


def _as_cell(place: str, cell: str | float) -> str:
    if isinstance(cell, str):
        return f'<c r="{place}" t="inlineStr"><is><t>{html.escape(_NOT_IN_XML.sub(" ", cell))}</t></is></c>'
    return f'<c r="{place}"><v>{cell}</v></c>' if math.isfinite(cell) else ""
