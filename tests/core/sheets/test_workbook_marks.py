"""What a workbook says beside its values: formats, strikes, hidden rows, formulas. And the template."""

import sys
import zipfile

import openpyxl
import pytest
import xlwt
from odf import opendocument, style, table, text
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from sheets import Read, log_of, questions_of

from qslope.core import QslopeError
from qslope.core.base import words
from qslope.core.method.inputs import RATINGS
from qslope.core.sheets.template import write_template

FORMATS = [".xlsx", ".ods", ".xls"]


def workbook(path, rows, shown=None, struck=(), hidden=()):
    """Write rows. `shown` gives some cells a number format and the text that it shows; cells are (row, column)."""
    {".xlsx": write_xlsx, ".ods": write_ods, ".xls": write_xls}[path.suffix](path, rows, shown or {}, struck, hidden)
    return path


def write_xlsx(path, rows, shown, struck, hidden):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for (row, column), (code, _) in shown.items():
        book.active.cell(row + 1, column + 1).number_format = code
    for row, column in struck:
        book.active.cell(row + 1, column + 1).font = Font(strike=True)
    for row in hidden:
        book.active.row_dimensions[row + 1].hidden = True
    book.save(path)


def write_xls(path, rows, shown, struck, hidden):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Log")
    for row, cells in enumerate(rows):
        sheet.row(row).hidden = row in hidden
        for column, cell in enumerate(cells):
            font = "font: struck_out on" if (row, column) in struck else ""
            sheet.write(row, column, cell, xlwt.easyxf(font, shown.get((row, column), ("General",))[0]))
    book.save(str(path))


def write_ods(path, rows, shown, struck, hidden):
    book = opendocument.OpenDocumentSpreadsheet()
    book.automaticstyles.addElement(struck_style := style.Style(name="ce1", family="table-cell"))
    struck_style.addElement(style.TextProperties(textlinethroughstyle="solid"))
    book.spreadsheet.addElement(sheet := table.Table(name="Log"))
    for row, cells in enumerate(rows):
        sheet.addElement(line := table.TableRow(visibility="collapse" if row in hidden else "visible"))
        for column, value in enumerate(cells):
            kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            line.addElement(
                cell := table.TableCell(**kind, **({"stylename": "ce1"} if (row, column) in struck else {}))
            )
            cell.addElement(text.P(text=shown.get((row, column), ("", str(value)))[1]))
    book.save(str(path))


def edited(path, edit):
    book = openpyxl.load_workbook(path)
    edit(book.active)
    book.save(path)
    return path


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_ratio_or_a_unit_in_the_number_format(tmp_path, suffix):
    face = {"Batter (V:H)": 0.25, "SRFa": 2.5, "Height (m)": 30, "UCS": 2500, "Length": 12}
    rows = log_of(face, without="SRF,Slope angle")
    shown = {(1, 7): ('"1:"0.00', "1:0.25"), (1, 10): ('0" kPa"', "2500 kPa"), (1, 11): ('0" m"', "12 m")}
    found = Read(workbook(tmp_path / f"log{suffix}", rows, shown))
    # σc/σ1 = 2500/780, so SRFb = 13.6 and Q = 0.129.
    assert (found["ucs"], found["qs_beta"], found["Length"]) == ([2.5], [47.2], [12])
    assert found["angle"] == [pytest.approx(75.96, abs=0.01)]


@pytest.mark.parametrize("suffix", FORMATS)
def test_what_is_struck_out_is_not_read(tmp_path, suffix):
    rows = log_of({"Slope angle": 45}, {"Slope angle": 45}, {})
    found = Read(workbook(tmp_path / f"log{suffix}", rows, struck=[(1, 8), *((2, column) for column in range(9))]))
    assert (found["face_id"], found["qs_margin"]) == (["F1", "F3"], [None, -4.1])
    assert found.warnings[0].startswith("Struck out, and left out: row 3")
    assert "“45” can't be read: it is struck out" in found.warnings[1]


def test_a_cell_that_is_struck_out_in_part_keeps_the_rest(tmp_path):
    corrected = CellRichText(TextBlock(InlineFont(strike=True), "45"), " 70")
    assert Read(workbook(tmp_path / "log.xlsx", log_of({"Slope angle": corrected})))["qs_margin"] == [-14.1]


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_hidden_row_is_superseded_or_doubtful(tmp_path, suffix):
    rows = log_of({"Face": "A", "O-factor": 2}, {"Face": "A"}, {"Face": "B", "O-factor": 2})
    path = workbook(tmp_path / f"log{suffix}", rows, hidden=(1, 3))
    found = Read(path)
    assert (found["qs_beta"], found["qs_verdict"]) == ([55.9, 67.9], ["exceeds", "doubtful"])
    assert "superseded: row 2" in found.warnings[0]
    assert Read(path, columns="[hidden rows]=skip")["face_id"] == ["A"]
    assert Read(path, columns="[hidden rows]=read")["qs_verdict"] == ["within", "exceeds", "within"]


def test_a_filter_is_only_a_view(tmp_path):
    def add_filter(sheet):
        sheet.auto_filter.ref = "A1:I3"
        sheet.auto_filter.add_filter_column(0, ["F2"])

    found = Read(edited(workbook(tmp_path / "log.xlsx", log_of({"Slope angle": 50}, {}), hidden=[1]), add_filter))
    assert (found["qs_verdict"], found.warnings) == (["within", "exceeds"], [])


def test_a_wedge_in_merged_rows(tmp_path):
    def merge(sheet):
        for letter in "ABCGHI":
            sheet.merge_cells(f"{letter}2:{letter}3")

    rows = log_of({"O-factor": 0.75, "Slope angle": 50, "Set": "A"}, {"Jr": 1, "Ja": 4, "O-factor": 0.8, "Set": "B"})
    found = Read(edited(workbook(tmp_path / "log.xlsx", rows), merge))
    assert (found["qs_beta"], found["qs_margin"]) == ([45.4], [-4.6])


@pytest.mark.parametrize(("was_calculated", "shown_class"), [(False, "invalid"), (True, "steep")])
def test_a_formula_that_was_never_calculated_is_not_zero(tmp_path, was_calculated, shown_class):
    source = workbook(tmp_path / "source.xlsx", log_of({"SRFa": 5, "SRFc": "=2*8"}, without="SRF"))
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(tmp_path / "log.xlsx", "w") as new:
        for name in old.namelist():
            content = old.read(name).replace(b"<v />", b"<v>0</v>").replace(b"<v></v>", b"<v>0</v>")
            content = content.replace(b"<v/>", b"<v>0</v>")
            new.writestr(name, content.replace(b'fullCalcOnLoad="1"', b"") if was_calculated else content)
    found = Read(tmp_path / "log.xlsx")
    assert found["qs_class"] == [shown_class]
    assert any("“SRFc”" in each and "never calculated" in each for each in found.warnings) != was_calculated


def test_without_its_library_an_xls_workbook_names_the_install_step(tmp_path, monkeypatch):
    path = workbook(tmp_path / "log.xls", log_of())
    assert Read(path)["qs_margin"] == [-4.1]
    monkeypatch.setitem(sys.modules, "xlrd", None)
    with pytest.raises(QslopeError, match="pip install xlrd"):
        Read(path)


@pytest.mark.parametrize("translate", [None, lambda text: text if "{" in text else f"Zu {text[::-1]}"])
def test_every_entry_of_the_template_imports_with_no_question(tmp_path, translate):
    path = tmp_path / "template.xlsx"
    words.use_translator(translate)
    try:
        write_template(path)
    finally:
        words.use_translator(None)
    book = openpyxl.load_workbook(path)
    log, lists = book.worksheets
    for dropdown in log.data_validations.dataValidation:
        entries = [cell.value for (cell,) in lists[dropdown.formula1.partition("!")[2].replace("$", "")]]
        for row in range(16):
            log.cell(row + 2, next(iter(dropdown.sqref)).min_col, entries[row % len(entries)])
    book.save(path)

    found = Read(path)
    assert (questions_of(path), found.warnings) == ([], [])
    assert not [line for line in found.log if line.startswith("Carried along")]
    for name, rating in RATINGS.items():
        for face, row in zip(found.rows, rating.rows):
            assert face.get(rating.cls) == row.code or face[name] == row.low == row.high
    assert (found["drained"][:2], found["observed"][:3]) == ([1, 0], ["stable", "quasi", "failed"])
