import datetime
import random
import zipfile

import openpyxl
import pytest
from cases import assert_published
from sheets import CLEAN, HEADER, ROW, Read, as_people_write, text_of, turned, write

from qslope.core import QslopeError
from qslope.core.base.listener import Listener
from qslope.core.sheets import grid
from qslope.core.sheets.dates import as_date
from qslope.core.sheets.faces import read_faces

WRITTEN = as_people_write()
UNITS = ["", "%", *["-"] * 11, "m", "deg"]
FORMATS = (".csv", ".xlsx", ".ods")
LAYOUTS = {
    "clean": CLEAN,
    "as people write": WRITTEN,
    "upper case": [[header.upper() for header in WRITTEN[0]], *WRITTEN[1:]],
    "titles": [["Cutting 7, north side"], [], ["Logged by", "AB"], ["", ""], *WRITTEN],
    "units": [WRITTEN[0], UNITS, *WRITTEN[1:]],
    "gaps and comments": [
        ["# RQD, Jn and Jr from core"],
        *WRITTEN[:4],
        [],
        [""] * 15,
        ["# checked, twice"],
        *WRITTEN[4:],
        ["Note: SRF is the highest"],
    ],
    "margin": [[], *(["", *row] for row in WRITTEN)],
    "header repeated in another order": [*WRITTEN[:6], *(row[::-1] for row in WRITTEN[:1] + WRITTEN[6:])],
    "turned": turned(WRITTEN),
    "turned and clean": turned(CLEAN),
    "turned with title and units": [
        ["Table 3: ratings"],
        [],
        *turned([["Parameter", *WRITTEN[0][1:]], ["Unit", *UNITS[1:]], *WRITTEN[1:]]),
    ],
    "turned and continued": [*turned(WRITTEN[:8]), [], *turned(WRITTEN[:1] + WRITTEN[8:])],
}


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(tmp_path, suffix, layout):
    assert_published(Read(write(tmp_path / f"log{suffix}", LAYOUTS[layout])).rows)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp1250", "cp1251"]
)
@pytest.mark.parametrize(("separator", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\r\r\n")])
def test_encodings_separators_and_decimal_commas(tmp_path, encoding, separator, end):
    rows = [[cell.replace(".", ",") for cell in row] for row in WRITTEN]
    read = Read(tmp_path / "log.txt", text_of(rows, separator, end).encode(encoding))
    assert_published(read.rows)
    assert not read.warnings


@pytest.mark.parametrize("width", [0, 24])
def test_columns_parted_by_spaces(tmp_path, width):
    lines = (" ".join((cell or "-").ljust(width) for cell in row) for row in CLEAN)
    rows = Read(tmp_path / "log.txt", "\n".join(lines)).rows
    assert_published(rows)


def test_an_unknown_code_page_is_said_and_can_be_named(tmp_path):
    content = f"{HEADER},notes\n{ROW},žula ř".encode("cp1250")
    assert "read as cp1252" in Read(tmp_path / "log.csv", content).warnings[0]
    assert Read(tmp_path / "log.csv", encoding="cp1250")["notes"] == ["žula ř"]


def test_a_stray_byte_does_not_spoil_the_rest_of_a_utf8_file(tmp_path):
    path = tmp_path / "log.csv"
    path.write_bytes("RQD,Jn,Slope angle (°),Notes\n50,9,65°,Müller ".encode() + b"caf\xe9")
    faces = read_faces(path, Listener(print, print, print))
    assert (faces.columns["angle"][0], faces.columns["notes"][0]) == (65, "Müller café")


@pytest.mark.parametrize(
    ("text", "day"),
    [("15.03.2024", 15), ("3/15/2024", 15), ("5 Mar 2024", 5), ("March 5, 2024", 5), ("3/5/2024", 0), ("15/3/24", 0)],
)
def test_a_date_is_read_only_where_it_is_beyond_doubt(text, day):
    assert as_date(text) == (datetime.date(2024, 3, day) if day else None)


@pytest.mark.parametrize("suffix", FORMATS[1:])
def test_several_sheets(tmp_path, suffix):
    sheets = {
        "Cover": [["Report"]],
        "North": WRITTEN[:6],
        "Lookup": [["Jn", "Notes"], ["9", "3 sets"]],
        "South": CLEAN[:1] + CLEAN[6:],
    }
    path = write(tmp_path / f"log{suffix}", sheets)
    read = Read(path)
    assert_published(read.rows)
    assert read["sheet"] == ["North"] * 5 + ["South"] * 9
    assert "“Lookup”" in read.warnings[0]
    assert len(Read(path, sheet="north").rows) == 5
    with pytest.raises(QslopeError, match=r"no sheet “East”.* It has “Cover”"):
        Read(path, sheet="East")


def test_headers_in_two_rows(tmp_path):
    content = ",,,Set A,,,Set B,,,,SRF,,\nid,RQD,Jn,Jr,Ja,O,Jr,Ja,O,Jw,a,c,angle\nF1,90,9,3,3,1,2,4,0.8,0.5,5,10,60"
    assert Read(tmp_path / "log.csv", content)["qs_q"] == [pytest.approx(0.2)]


def test_a_row_of_units_converts(tmp_path):
    content = f"{HEADER},Height,UCS\n,%,,,,,,,H:V,ft,kPa\n{ROW[:-2]}1,100,5000"
    face = Read(tmp_path / "log.csv", content).rows[0]
    assert (face["angle"], face["height"], face["ucs"]) == pytest.approx((45, 30.48, 5))
    assert Read(tmp_path / "log.csv", content.replace("ft", "yd"))["qs_class"] == ["invalid"]


def test_what_excel_does_to_cells(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append([*HEADER.split(","), "SRFc"])
    for name in (7, 8, 9, 10):
        sheet.append([name, 0.9, 9, 3, 3, 1, 0.5, 5, 60])
        sheet.cell(sheet.max_row, 1).number_format, sheet.cell(sheet.max_row, 2).number_format = "000", "0%"
    sheet["J2"], sheet["E4"], sheet["J5"] = 10, datetime.date(2026, 3, 2), "=4*2"
    sheet.merge_cells("J2:J3")
    book.copy_worksheet(sheet).sheet_state = "hidden"
    book.save(tmp_path / "log.xlsx")
    read = Read(tmp_path / "log.xlsx")
    assert (read["face_id"], read["qs_q"]) == (["007", "008", "009", "010"], [0.5, 0.5, None, None])
    assert "hidden sheet" in read.warnings[0]
    assert read.warnings[1].startswith("Row 4 of sheet “Sheet”, column “Ja”: “2026-03-02” can't be read: it is a date")


def test_what_libreoffice_does_to_cells(tmp_path):
    percent, date = {"valuetype": "percentage", "value": 0.9}, {"valuetype": "date", "datevalue": "2026-03-02"}
    twice = {"valuetype": "float", "value": 3, "numbercolumnsrepeated": 2}
    merged = {"valuetype": "float", "value": 10, "numberrowsspanned": 2}
    rows = [["a", percent, "9", twice, "1", "0.5", merged, "60"], ["b", "90", "9", twice, "1", "0.5", "", "60"]]
    read = Read(
        write(tmp_path / "log.ods", [HEADER.split(","), *rows, ["c", "90", "9", "3", date, "1", "0.5", "5", "60"]])
    )
    assert (read["qs_q"], read["as_typed"][2]) == ([0.5, 0.5, None], "Ja: 2026-03-02")


def test_unknown_columns_are_carried_along(tmp_path):
    content = f"{HEADER},Hole,Section,Depth,Count,Remark,Remark,\n"
    content += f'007{ROW[2:]},007,1.1,2.5,3,"two\nlines, ""quoted""",=1+1,x\n{ROW},12,1.10,,4,,,'
    read = Read(tmp_path / "log.csv", content)
    wanted = {
        "face_id": "007",
        "Hole": "007",
        "Section": "1.1",
        "Depth": 2.5,
        "Count": 3,
        "Remark": 'two\nlines, "quoted"',
        "Remark_2": "=1+1",
        "column_16": "x",
    }
    assert {name: read[name][0] for name in wanted} == wanted
    assert "Column “Jr” is read as Jr of set A." in read.log


def test_old_results_are_never_trusted(tmp_path):
    assert Read(tmp_path / "log.csv", f"{HEADER},QS_CLASS\n{ROW[:-2]}80,reserve")["qs_class"] == ["critical"]


def test_a_face_with_only_a_name_stays_as_unrated(tmp_path):
    assert Read(tmp_path / "log.csv", f"{HEADER}\n{ROW}\nF2\n#3{ROW[2:]}")["qs_class"] == [
        "reserve",
        "unrated",
        "reserve",
    ]


def test_a_bad_cell_spoils_its_face_alone_and_is_kept(tmp_path):
    read = Read(tmp_path / "log.csv", f"Title\n\n{HEADER}\n{ROW[:-2]}1:2\n{ROW}")
    assert (read["qs_class"], read["as_typed"]) == (["invalid", "reserve"], ["angle: 1:2", None])
    assert read.warnings[0].startswith("Row 4, column “angle”: “1:2” can't be read: it does not say which side")


@pytest.mark.parametrize(
    "content",
    [
        f"{HEADER},notes\n{ROW},\n{ROW},\n{ROW.replace('.', ',')},",
        f"{HEADER}\n{ROW}\n{ROW.replace('.', ',')}",
        f"{HEADER}\n{ROW}\n{ROW[:-5]},60".replace(",", " "),
    ],
)
def test_cells_that_slipped_under_other_headers_are_not_read(tmp_path, content):
    read = Read(tmp_path / "log.csv", content)
    assert (read["qs_class"][0], read["qs_class"][-1], read["face_id"][-1]) == ("reserve", "invalid", "F1")
    assert content.splitlines()[-1] in read["as_typed"][-1]


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("RQD (%)", "“RQD” and “RQD \\(%\\)” both look like rqd"),
        ("RQD", "both look like rqd"),
        ("SRF fault", "“SRF fault” may hold an input"),
    ],
)
def test_ambiguous_columns_are_refused(tmp_path, extra, message):
    with pytest.raises(QslopeError, match=message):
        Read(tmp_path / "log.csv", f"{HEADER},{extra}\n{ROW},10")


def test_the_user_settles_ambiguous_columns(tmp_path):
    read = Read(
        tmp_path / "log.csv", f"{HEADER},RQD (%),SRF fault\n{ROW},45,10", columns="rqd (%)=rqd; SRF fault=srf_c"
    )
    assert (read["qs_q"], read["RQD_2"]) == ([0.25], [90])


@pytest.mark.parametrize(
    ("header", "cells", "wkt", "epsg"),
    [
        ("WKT", '"SRID=3067;LINESTRING (1 2, 3 4)"', "LINESTRING (1 2, 3 4)", 3067),
        ("X1,Y1,X2,Y2", "1,2,3,4", "LineString (1.0 2.0, 3.0 4.0)", None),
        (
            "Start northing,Start easting (m),End N,End E",
            '2,"512,345.5",4,3',
            "LineString (512345.5 2.0, 3.0 4.0)",
            None,
        ),
        ("Easting,Northing,RL", '"512345,5",2,3', "Point Z (512345.5 2.0 3.0)", None),
        ("Latitude,Longitude", "-33.5,151", "Point (151.0 -33.5)", 4326),
        ("Geometry", "planar", None, None),
    ],
)
def test_places(tmp_path, header, cells, wkt, epsg):
    places = Read(tmp_path / "log.csv", f"{HEADER},{header}\n{ROW},{cells}").faces.places
    assert (places.wkt, places.epsg) == ([wkt], epsg)


def test_a_point_among_decimal_commas_groups_thousands(tmp_path):
    (tmp_path / "log.csv").write_text("RQD;Jn;X;Y\n50;9;500.010,5;6.000.000\n50;9;500.020;6000000,5")
    assert read_faces(tmp_path / "log.csv", Listener()).places.wkt[1] == "Point (500020.0 6000000.5)"


def test_a_face_without_a_place_is_kept_and_named(tmp_path):
    read = Read(tmp_path / "log.csv", f"{HEADER},x,y\n{ROW},1,2\n{ROW},?,2")
    assert (read.faces.places.wkt[1], read["x"]) == (None, ["1", "?"])
    assert "Row 3, column “x”" in read.warnings[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "has no faces"),
        (HEADER, "has no faces"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text table"),
        (b"\xd0\xcf\x11\xe0", "damaged, or has a password"),
        (b"PK\x03\x04 cut short", "damaged"),
        (f'{HEADER}\n"{ROW}\n{ROW}', "Line 2 .* not closed"),
        (f'{HEADER},WKT\n{ROW},POINT (1 2)\n{ROW},"LINESTRING (1 2, 3 4)"', "mixes LineString, Point"),
        (f"{HEADER}\n" + "x\n" * grid.MOST_ROWS, "more than 1,048,576 rows"),
        (f"{HEADER}\n{ROW}" + "0" * 2 * grid.LONGEST_CELL, "Line 2 .* more than 1,000,000 characters"),
        (f'{HEADER}\n"' + "a,\n" * grid.LONGEST_CELL, "more than 1,000,000 characters"),
        (f"{HEADER}\n{ROW}" + ",1" * 20_000, "more than 16,384 columns"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_refusals(tmp_path, content, message):
    with pytest.raises(QslopeError, match=message):
        Read(tmp_path / "log.csv", content)


def test_a_huge_text_file_is_refused_unread(tmp_path):
    with (tmp_path / "log.csv").open("wb") as file:
        file.truncate(grid.LARGEST_TEXT + 1)
    with pytest.raises(QslopeError, match="larger than 500,000,000 bytes"):
        Read(tmp_path / "log.csv")


@pytest.mark.parametrize(
    ("content", "size", "message"),
    [
        ("<a/>", 2 * grid.LARGEST_UNPACKED, "unpacks to more than"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', 0, "XML declarations"),
        (
            '<table><table-row table:number-rows-repeated="2000000">'
            "<table-cell><p>a</p></table-cell></table-row></table>",
            0,
            "rows",
        ),
        (
            '<table><table-row table:number-rows-repeated="900000">'
            '<table-cell table:number-columns-repeated="9000"><p>a</p></table-cell></table-row></table>',
            0,
            "cells",
        ),
    ],
)
def test_a_workbook_beyond_the_limits_is_refused(tmp_path, content, size, message):
    with zipfile.ZipFile(tmp_path / "log.ods", "w") as archive:
        archive.writestr("content.xml", content)
        archive.filelist[0].file_size = size or len(content)
    with pytest.raises(QslopeError, match=message):
        Read(tmp_path / "log.ods")


def test_any_damage_gives_faces_or_a_named_error(tmp_path):
    dice, outcomes = random.Random(3), set()
    pieces = [*',;\t"\n #', "", "", "RQD", "x", "y", "WKT", "POINT(", "%", "Set B", "\n\n"]
    for _ in range(300):
        text = text_of(dice.choice(list(LAYOUTS.values()))[:9])
        for _ in range(dice.randrange(1, 12)):
            start = dice.randrange(len(text) + 1)
            text = text[:start] + dice.choice(pieces) + text[start + dice.choice((0, 1, 30)) :]
        try:
            outcomes.add(bool(Read(tmp_path / "log.csv", text).rows))
        except QslopeError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
