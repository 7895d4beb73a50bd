"""An empty logging sheet as an XLSX workbook, with the rating tables as dropdowns, in the user's language."""

from __future__ import annotations

import html
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..base import files
from ..base.words import format_range, tr
from ..fields import schema
from ..fields.observed import outcome_code
from ..method.inputs import QUANTITIES, RATINGS, Switch
from ..method.tables import NOT_APPLICABLE, RatingClass
from . import chainages, headers, places
from .cells import BEFORE_DESCRIPTION
from .grid import column_letters
from .targets import target_title

_FIELDS = (
    *("face_id", "ch_from", "ch_to", "side", "x1", "y1", "x2", "y2", "angle", "height", "dip_dir"),
    *RATINGS,
    *("ucs", "drained", "reinforced", "observed", "lithology", "mapped_by", "mapped_on", "notes"),
)
# How far down the dropdowns reach
_ROW_COUNT = 2000
# In characters
_WIDTH = 13
_WIDTH_WITH_LIST = 26
_WIDTH_OF_LISTS = 90
_LONGEST_SHEET_NAME = 31
# The indices of the styles in _STYLES. Cells are text, so that a spreadsheet makes no date of 2-3, or time of 1:2.
_HEADER_STYLE, _TEXT_STYLE, _DATE_STYLE = 1, 2, 3

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_STYLES = (
    f'<styleSheet {_MAIN}><numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/></numFmts>'
    '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    '<fill><patternFill patternType="solid"><fgColor rgb="FFE4E9EE"/></patternFill></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="4">'
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">'
    '<alignment vertical="center" wrapText="1"/></xf>'
    '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
    '<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


class _TemplateColumn(NamedTuple):
    field: str
    header: str
    entries: list[str]  # of its dropdown


def write_template(path: Path) -> None:
    """Write the workbook: a sheet to log on, and one with the entries of its dropdowns."""
    columns = [_TemplateColumn(field, _header(field), _list_entries(field)) for field in _FIELDS]
    names = [name[:_LONGEST_SHEET_NAME] for name in (tr("Faces"), tr("Tables"))]
    list_rows: list[str] = []
    validations = []
    for index, column in enumerate(columns):
        if not column.entries:
            continue
        # The title is no header, so the reader takes this sheet for no log.
        title = tr("To choose from under “{column}”").format(column=column.header)
        list_rows.append(_row(len(list_rows) + 1, [title], _HEADER_STYLE))
        first = len(list_rows) + 1
        for entry in column.entries:
            list_rows.append(_row(len(list_rows) + 1, [entry], _TEXT_STYLE))
        validations.append(_validation(index, names[1], first, len(list_rows)))

    lists = f'<cols><col min="1" max="1" width="{_WIDTH_OF_LISTS}" customWidth="1"/></cols>'
    lists += f"<sheetData>{''.join(list_rows)}</sheetData>"
    parts = {
        **_package_parts(names),
        "xl/styles.xml": _STYLES,
        "xl/worksheets/sheet1.xml": _log_sheet(columns, validations),
        "xl/worksheets/sheet2.xml": f"<worksheet {_MAIN}>{lists}</worksheet>",
    }
    with files.drafting(path) as draft, zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{content}')


def _header(field: str) -> str:
    """Return a field's title, or its own name where the reader would not know that translation."""
    title = target_title(field)
    match = headers.match_header(title)
    read_as = match.field if match else chainages.chainage_role(title) or places.coordinate_role(title)
    return title if read_as == field else field


def _list_entries(field: str) -> list[str]:
    if field in RATINGS:
        return [_class_entry(row) for row in RATINGS[field].rows]
    if isinstance(QUANTITIES.get(field), Switch):
        return [f"1{BEFORE_DESCRIPTION}{tr('Yes')}", f"0{BEFORE_DESCRIPTION}{tr('No')}"]
    if field == "observed":
        return [tr(title) if outcome_code(tr(title)) == code else code for code, title in schema.OUTCOMES.items()]
    return ["L", "R"] if field == "side" else []


def _class_entry(row: RatingClass) -> str:
    """Return a row of a table as its letter or else its value, and then its description."""
    values = format_range(row.low, row.high)
    if row.code.isalpha() and row.code.isupper() and row is not NOT_APPLICABLE:
        return f"{row.code}{BEFORE_DESCRIPTION}{row.description} ({values})"
    return f"{values}{BEFORE_DESCRIPTION}{row.description}"


def _row(number: int, texts: Sequence[str], style: int, attributes: str = "") -> str:
    cells = (
        f'<c r="{column_letters(index)}{number}" s="{style}" t="inlineStr"><is><t>{html.escape(text)}</t></is></c>'
        for index, text in enumerate(texts)
    )
    return f'<row r="{number}"{attributes}>{"".join(cells)}</row>'


def _validation(column: int, sheet: str, first: int, last: int) -> str:
    """Return a dropdown that also lets a number or a range be typed."""
    letters = column_letters(column)
    quoted = html.escape(sheet.replace("'", "''"), quote=False)
    return (
        f'<dataValidation type="list" allowBlank="1" showErrorMessage="0" sqref="{letters}2:{letters}{_ROW_COUNT}">'
        f"<formula1>'{quoted}'!$A${first}:$A${last}</formula1></dataValidation>"
    )


def _log_sheet(columns: Sequence[_TemplateColumn], validations: Sequence[str]) -> str:
    widths = []
    for number, column in enumerate(columns, 1):
        width = _WIDTH_WITH_LIST if column.field in (*RATINGS, "notes") else _WIDTH
        style = _DATE_STYLE if column.field == "mapped_on" else _TEXT_STYLE
        widths.append(f'<col min="{number}" max="{number}" width="{width}" style="{style}" customWidth="1"/>')
    header_row = _row(1, [column.header for column in columns], _HEADER_STYLE, ' ht="48" customHeight="1"')
    return (
        f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
        '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/></sheetView>'
        f"</sheetViews><cols>{''.join(widths)}</cols><sheetData>{header_row}</sheetData>"
        f'<dataValidations count="{len(validations)}">{"".join(validations)}</dataValidations></worksheet>'
    )


def _package_parts(sheet_names: Sequence[str]) -> dict[str, str]:
    """Return the parts that say what a workbook holds."""
    numbers = range(1, len(sheet_names) + 1)
    types = {"workbook": "sheet.main", "styles": "styles", **{f"worksheets/sheet{n}": "worksheet" for n in numbers}}
    overrides = (
        f'<Override PartName="/xl/{part}.xml" ContentType="{_CONTENT}.{kind}+xml"/>' for part, kind in types.items()
    )
    sheets = (
        f'<sheet name="{html.escape(name)}" sheetId="{n}" r:id="rId{n}"/>' for n, name in zip(numbers, sheet_names)
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{"".join(overrides)}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{''.join(sheets)}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relationships(
            [*(("worksheet", f"worksheets/sheet{n}.xml") for n in numbers), ("styles", "styles.xml")]
        ),
    }


def _relationships(links: Sequence[tuple[str, str]]) -> str:
    lines = (
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(links, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(lines)}</Relationships>'
