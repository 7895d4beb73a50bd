"""The published cases, saved as people save them."""

import csv
import io

import numpy as np
import openpyxl
from cases import INPUTS, PUBLISHED
from odf import opendocument, table, text

from qslope.core.base.listener import Listener
from qslope.core.sheets.faces import read_faces
from qslope.core.sheets.preview import SheetPreviewer

CLEAN = [INPUTS, *([case[name] for name in INPUTS] for case in PUBLISHED)]
HEADER = "id,RQD,Jn,Jr,Ja,O,Jwice,SRFa,angle"
ROW = "F1,90,9,3,3,1,0.5,5,60"  # β 65°
# Q = 60/9 × 1.5/2 × 0.5 × 0.7/5 = 0.35, so β = 55.9°
ROCK = {"RQD": 60, "Jn": 9, "Jr": 1.5, "Ja": 2, "O-factor": 0.5, "Jwice": 0.7, "SRF": 5}


def log_of(*faces, without=""):
    """The rows of a sheet of ROCK. Each face adds or changes cells, and `without` names the columns to leave out."""
    faces = [{"Face": f"F{number}", **ROCK, "Slope angle": 60, **face} for number, face in enumerate(faces or [{}], 1)]
    headers = [header for header in faces[0] if header not in without.split(",")]
    return [headers, *([face[header] for header in headers] for face in faces)]


def saved_log(folder, content):
    """Write text, or rows, as a CSV file."""
    path = folder / "log.csv"
    path.write_text(content if isinstance(content, str) else text_of(content), encoding="utf-8")
    return path


def questions_of(path, columns=""):
    preview = SheetPreviewer(path).preview(columns)
    assert not preview.error
    return preview.questions


def as_people_write():
    def span(case, name, word):
        return word.join(filter(None, (case[name], case[f"{name}_to"])))

    columns = {
        "Face ID": lambda case: case["face_id"],
        "RQD (%)": lambda case: span(case, "rqd", "–") + "%",
        "JN": lambda case: {"12": "G", "9": "f"}.get(case["jn"], case["jn"]),
        "J_r set A": lambda case: span(case, "jr_a", " to "),
        "Ja1": lambda case: span(case, "ja_a", " - "),
        "O-factor": lambda case: case["o_a"] or "-",
        "Jr2": lambda case: case["jr_b"] or "N/A",
        "Ja (set B)": lambda case: case["ja_b"] or "n/a",
        "O-factor B": lambda case: case["o_b"] or "—",
        "Jw": lambda case: case["jwice"],
        "Drained?": lambda case: "Yes" if case["drained"] else "no",
        "SRFslope": lambda case: max((case[f"srf_{part}"] or "0" for part in "abc"), key=float),
        "kh": lambda case: case["kh"],
        "Height (m)": lambda case: case["height"],
        "Slope angle (°)": lambda case: case["angle"] + "°",
    }
    return [list(columns), *([cell(case) for cell in columns.values()] for case in PUBLISHED)]


def turned(rows):
    return [list(column) for column in zip(*rows)]


def text_of(rows, separator=",", end="\n"):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator, lineterminator=end).writerows(rows)
    return buffer.getvalue()


def typed(cell):
    try:
        return float(cell) if cell[0] != "0" or cell[:2] == "0." else cell
    except (ValueError, TypeError, IndexError):
        return None if cell == "" else cell


def write(path, sheets):
    """`sheets` are rows, or rows by sheet name. The extension picks the format."""
    sheets = sheets if isinstance(sheets, dict) else {"Log": sheets}
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(list(map(typed, row)))
        book.save(path)
    elif path.suffix == ".ods":
        book = opendocument.OpenDocumentSpreadsheet()
        for name, rows in sheets.items():
            book.spreadsheet.addElement(sheet := table.Table(name=name))
            for row in rows:
                sheet.addElement(line := table.TableRow())
                for cell in row:
                    line.addElement(ods_cell(cell if isinstance(cell, dict) else typed(cell)))
            sheet.addElement(table.TableRow(numberrowsrepeated=1_000_000))
        book.save(str(path))
    else:
        path.write_text(text_of(*sheets.values()), encoding="utf-8")
    return path


def ods_cell(value):
    if isinstance(value, dict):
        return table.TableCell(**value)
    if isinstance(value, float):
        return table.TableCell(valuetype="float", value=value)
    cell = table.TableCell(**({"valuetype": "string"} if value else {}))
    cell.addElement(text.P(text=value or ""))
    return cell


class Read:
    """What the reader makes of a file."""

    def __init__(self, path, content=None, **options):
        if content is not None:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        self.log, self.warnings = [], []
        self.faces = read_faces(path, Listener(self.log.append, self.warnings.append), **options)

    def __getitem__(self, name):
        return [None if cell != cell else cell for cell in np.array(self.faces.columns[name], dtype=object)]

    @property
    def rows(self):
        return [dict(zip(self.faces.columns, row)) for row in zip(*map(self.__getitem__, self.faces.columns))]
