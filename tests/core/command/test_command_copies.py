"""The command's copy loses nothing. Files are made and read back with GDAL's own bindings, SQLite or json."""

import csv
import datetime
import json
import sqlite3
import zipfile
from contextlib import closing, contextmanager

import openpyxl
import pandas
import pytest
from cases import UNIT
from osgeo import ogr, osr
from sheets import HEADER, ROW

import qslope.core
from qslope.core.command import main

BIG = 2**53 + 1
ARC = "COMPOUNDCURVE ZM (CIRCULARSTRING ZM (0 0 1 5, 1 1 2 6, 2 0 3 7), (2 0 3 7, 3 0 4 8))"
# Each column's type and subtype, and the first face's value. The second face has NULL.
OWN = {
    "big": (ogr.OFTInteger64, ogr.OFSTNone, BIG),
    "small": (ogr.OFTInteger, ogr.OFSTInt16, 7),
    "seen": (ogr.OFTInteger, ogr.OFSTBoolean, 1),
    "single": (ogr.OFTReal, ogr.OFSTFloat32, 0.1),
    "day": (ogr.OFTDate, ogr.OFSTNone, "1066-10-14"),
    "zoned": (ogr.OFTDateTime, ogr.OFSTNone, "2026-03-04T05:06:07.089+05:45"),
    "local": (ogr.OFTDateTime, ogr.OFSTNone, "2026-03-04T05:06:07"),
    "blob": (ogr.OFTBinary, ogr.OFSTNone, "00FF10"),
    "json": (ogr.OFTString, ogr.OFSTJSON, '{"a": [1, 2]}'),
    "blank": (ogr.OFTString, ogr.OFSTNone, ""),
    "unused": (ogr.OFTDate, ogr.OFSTNone, None),
}


def assess(*arguments):
    return main(["assess", *map(str, arguments)])


@contextmanager
def with_curves():
    """Let GDAL show curves. Importing pyogrio turns them off for all who share its GDAL, as in conda."""
    before = ogr.GetNonLinearGeometriesEnabledFlag()
    ogr.SetNonLinearGeometriesEnabledFlag(True)
    try:
        yield
    finally:
        ogr.SetNonLinearGeometriesEnabledFlag(before)


@with_curves()
def make(path, shapes=("POINT (1 2)", None), own=None, declared=None, epsg=32633):
    """Write faces with the ratings of UNIT and the ids 10, 20 and so on."""
    driver = {".gpkg": "GPKG", ".shp": "ESRI Shapefile", ".fgb": "FlatGeobuf", ".sqlite": "SQLite"}[path.suffix]
    crs = None
    if epsg:
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(epsg)
    if declared is None:
        declared = ogr.CreateGeometryFromWkt(shapes[0]).GetGeometryType()
    file = ogr.GetDriverByName(driver).CreateDataSource(str(path))
    layer = file.CreateLayer("faces", crs, declared, ["SPATIAL_INDEX=NO"] if driver != "SQLite" else [])
    ratings = {name: (ogr.OFTReal, ogr.OFSTNone, value) for name, value in UNIT.items()}
    columns = {**ratings, **(own or {})}
    for name, (kind, subtype, _) in columns.items():
        field = ogr.FieldDefn(name, kind)
        field.SetSubType(subtype)
        if name == "blank":
            field.SetWidth(12)
        layer.CreateField(field)
    for row, shape in enumerate(shapes):
        face = ogr.Feature(layer.GetLayerDefn())
        face.SetFID(10 * (row + 1))
        for name, (kind, _, value) in columns.items():
            if value is None or (row and name not in UNIT):
                face.SetFieldNull(name)
            elif kind == ogr.OFTBinary:
                face.SetFieldBinaryFromHexString(name, value)
            else:
                face.SetField(name, value)
        if shape:
            face.SetGeometry(ogr.CreateGeometryFromWkt(shape))
        layer.CreateFeature(face)
    return path


class Layer:
    """What GDAL reads from a file."""

    @with_curves()
    def __init__(self, path):
        file = ogr.Open(str(path))
        layer = file.GetLayer(0)
        self.declared = layer.GetGeomType()
        self.epsg = layer.GetSpatialRef() and layer.GetSpatialRef().GetAuthorityCode(None)
        self.types = {each.name: (each.type, each.GetSubType(), each.width) for each in layer.schema}
        faces = list(layer)
        self.ids = [face.GetFID() for face in faces]
        self.shapes = [face.geometry() and face.geometry().ExportToIsoWkt() for face in faces]
        self.cells = {
            name: [face.GetFieldAsString(name) if face.IsFieldSetAndNotNull(name) else None for face in faces]
            for name in self.types
        }


def rows_of(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def run_sql(path, statement):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement)


SHAPES = [
    ARC,
    "CIRCULARSTRING (0 0, 1 1, 2 0)",
    "CURVEPOLYGON Z (CIRCULARSTRING Z (0 0 1, 2 0 1, 0 0 1))",
    "MULTICURVE M ((0 0 1, 1 1 2), CIRCULARSTRING M (0 0 1, 1 1 2, 2 0 3))",
    "MULTISURFACE (((0 0, 1 0, 1 1, 0 0)), CURVEPOLYGON (CIRCULARSTRING (5 0, 7 0, 5 0)))",
    "POINT M (1 2 3)",
    "LINESTRING ZM (0.30000000000000004 0 1 2, 1 1 3 4)",
    "MULTIPOLYGON Z (((0 0 1, 1 1 1, 1 0 2, 0 0 1)))",
    "MULTIPOINT ((1 2), (3 4))",
]


@pytest.mark.parametrize("shape", [*SHAPES, "GEOMETRYCOLLECTION (POINT (1 2), CIRCULARSTRING (0 0, 1 1, 2 0))"])
def test_geometries_and_their_declared_type_stay(tmp_path, shape):
    before = Layer(make(tmp_path / "in.gpkg", [shape, None]))
    for source, copy in (("in.gpkg", "a.fgb"), ("a.fgb", "b.gpkg"), ("in.gpkg", "c.gpkg")):
        assert assess(tmp_path / source, tmp_path / copy) == 0
        after = Layer(tmp_path / copy)
        assert (after.declared, after.shapes, after.epsg) == (before.declared, before.shapes, "32633")
    assert assess(tmp_path / "in.gpkg", tmp_path / "out.csv") == 0
    assert [face["WKT"] for face in rows_of(tmp_path / "out.csv")] == [shape, ""]


@pytest.mark.parametrize("declared", [ogr.wkbUnknown, ogr.wkbMultiCurveZM, ogr.wkbCurve, ogr.wkbNone])
def test_a_declared_type_stays_without_geometries_or_crs(tmp_path, declared):
    before = Layer(make(tmp_path / "in.gpkg", [None], declared=declared, epsg=None))
    assert assess(tmp_path / "in.gpkg", tmp_path / "out.gpkg") == 0
    after = Layer(tmp_path / "out.gpkg")
    assert (after.declared, after.epsg) == (declared, before.epsg)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".ods"])
@pytest.mark.parametrize("shape", SHAPES)
def test_wkt_in_a_sheet_comes_back_as_it_was(tmp_path, shape, suffix):
    before = Layer(make(tmp_path / "in.gpkg", [shape, None]))
    assert assess(tmp_path / "in.gpkg", tmp_path / f"sheet{suffix}") == 0
    assert assess(tmp_path / f"sheet{suffix}", tmp_path / "out.gpkg") == 0
    after = Layer(tmp_path / "out.gpkg")
    assert (after.declared, after.shapes) == (before.declared, before.shapes)


@pytest.mark.parametrize("broken", ["CIRCULARSTRING (0 0, 1 1, 2", "CIRCULARSTRING (0 0, 1 x, 2 0)"])
def test_a_broken_curve_in_a_sheet_is_kept_as_typed(tmp_path, broken):
    (tmp_path / "log.csv").write_text(f'{HEADER},WKT\n{ROW},"{broken}"\n{ROW},"{ARC}"')
    assert assess(tmp_path / "log.csv", tmp_path / "out.csv") == 0
    faces = rows_of(tmp_path / "out.csv")
    assert [(face["WKT"], face["as_typed"]) for face in faces] == [("", f"WKT: {broken}"), (ARC, "")]


def test_a_geopackage_keeps_types_values_and_ids(tmp_path, capsys):
    before = Layer(make(tmp_path / "in.gpkg", own=OWN))
    assert assess(tmp_path / "in.gpkg", tmp_path / "out.gpkg") == 0
    after = Layer(tmp_path / "out.gpkg")
    assert {name: after.types[name] for name in before.types} == before.types
    assert {name: after.cells[name] for name in before.cells} == before.cells
    assert (after.ids, after.cells["big"], after.cells["blank"]) == ([10, 20], [str(BIG), None], ["", None])
    assert "Warning" not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("suffix", "as_text"),
    [
        (".fgb", {"day"}),
        (".geojson", {"blob"}),
        (".shp", {"zoned", "local", "blob"}),
        (".xlsx", {"big", "zoned", "local", "blob"}),
        (".ods", {"big", "zoned", "local", "blob"}),
    ],
)
def test_other_formats_keep_values_and_say_what_became_text(tmp_path, capsys, suffix, as_text):
    own = {**OWN, "day": (ogr.OFTDate, ogr.OFSTNone, "2026-03-04")}
    before = Layer(make(tmp_path / "in.gpkg", own=own))
    assert assess(tmp_path / "in.gpkg", tmp_path / f"out{suffix}") == 0
    after = Layer(tmp_path / f"out{suffix}")
    said = capsys.readouterr().err
    for name in ("big", "small", "day", "zoned", "local", "blob"):
        assert (f"values of “{name}”" in said) == (name in as_text)
        assert after.cells[name] == ([str(own[name][2]), None] if name in as_text else before.cells[name])
    assert after.ids == [10, 20] if suffix == ".geojson" else after.cells["fid"] == ["10", "20"]
    assert after.cells["blank"] == ["", None] or "“blank” has NULL for both" in said


def test_a_csv_has_iso_dates_and_exact_numbers(tmp_path):
    assert assess(make(tmp_path / "in.gpkg", own=OWN), tmp_path / "out.csv") == 0
    first, second = rows_of(tmp_path / "out.csv")
    expected = {name: "" if value is None else str(value) for name, (_, _, value) in OWN.items()}
    assert {name: first[name] for name in OWN} == {**expected, "seen": "True"}
    assert {second[name] for name in OWN} == {""}


def geojson(path, *properties):
    point = {"type": "Point", "coordinates": [1, 2]}
    faces = [
        {"type": "Feature", "id": 5 + row, "geometry": point, "properties": {**UNIT, **own}}
        for row, own in enumerate(properties)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": faces}))
    return path


def test_geojson_keeps_lists_times_and_each_time_zone(tmp_path, capsys):
    first = {"holes": [1, BIG], "tags": ["a", "é"], "deep": {"a": [1]}, "at": "05:06:07.089", "sure": True}
    first["when"] = "2026-03-04T05:06:07.089-03:00"
    second = {**dict.fromkeys(first), "when": "2026-03-04T05:06:07Z"}
    source = geojson(tmp_path / "in.geojson", first, second)
    assert assess(source, tmp_path / "out.geojson") == 0
    faces = json.loads((tmp_path / "out.geojson").read_text(encoding="utf-8"))["features"]
    assert [{name: face["properties"][name] for name in first} for face in faces] == [first, second]
    assert [face["id"] for face in faces] == [5, 6]
    assert assess(source, tmp_path / "out.gpkg") == 0
    cells = Layer(tmp_path / "out.gpkg").cells
    assert (json.loads(cells["holes"][0]), cells["at"]) == ([1, BIG], ["05:06:07.089", None])
    assert "values of “holes”" in capsys.readouterr().err


@pytest.mark.parametrize(("suffix", "keeps_m"), [(".shp", True), (".geojson", False)])
def test_lost_curves_and_m_values_are_named(tmp_path, capsys, suffix, keeps_m):
    assert assess(make(tmp_path / "in.gpkg", [ARC]), tmp_path / f"out{suffix}") == 0
    said = capsys.readouterr().err
    assert "can't hold curves" in said
    assert ("can't hold M values" in said) != keeps_m
    assert Layer(tmp_path / f"out{suffix}").shapes[0].endswith("3 0 4 8)" if keeps_m else "3 0 4)")


@pytest.mark.parametrize("suffix", [".gpkg", ".fgb"])
@pytest.mark.parametrize(
    "shapes",
    [
        ["LINESTRING Z (0 0 1,1 1 2)", "MULTILINESTRING Z ((0 0 1,1 1 3))"],
        ["LINESTRING M (0 0 1,1 1 2)", "CIRCULARSTRING M (0 0 1,1 1 2,2 0 3)"],
        ["LINESTRING ZM (0 0 1 2,1 1 2 3)", "CIRCULARSTRING ZM (0 0 1 4,1 1 2 5,2 0 3 6)"],
    ],
)
def test_lines_of_several_types_go_into_one_layer(tmp_path, shapes, suffix):
    (tmp_path / "log.csv").write_text(f"{HEADER},WKT\n" + "".join(f'{ROW},"{shape}"\n' for shape in shapes))
    assert assess(tmp_path / "log.csv", tmp_path / f"out{suffix}") == 0
    assert assess(tmp_path / f"out{suffix}", tmp_path / "again.gpkg") == 0
    assert Layer(tmp_path / "again.gpkg").shapes == shapes


@pytest.mark.parametrize("suffix", [".gpkg", ".fgb", ".geojson", ".shp", ".xlsx"])
def test_columns_named_like_a_key_or_a_geometry_stay(tmp_path, suffix):
    own = {"fid": "a", "geom": "b", "geometry": "c", "OGC_FID": 3}
    assert assess(geojson(tmp_path / "in.geojson", own, own), tmp_path / f"out{suffix}") == 0
    cells = {name.lower(): cells for name, cells in Layer(tmp_path / f"out{suffix}").cells.items()}
    assert [cells[name.lower()] for name in own] == [[str(value)] * 2 for value in own.values()]


def test_a_shapefile_keeps_its_m_values(tmp_path):
    before = Layer(make(tmp_path / "in.shp", ["LINESTRING M (0 0 5, 1 1 6)"]))
    for copy in ("out.shp", "out.gpkg"):
        assert assess(tmp_path / "in.shp", tmp_path / copy) == 0
        after = Layer(tmp_path / copy)
        assert (after.declared, after.shapes) == (ogr.wkbLineStringM, before.shapes)


def test_a_workbook_keeps_long_ids_and_dates(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([*UNIT, "sample", "drilled"])
    book.active.append([*UNIT.values(), 123456, datetime.date(2026, 3, 4)])
    book.active.append([*UNIT.values()])
    book.save(tmp_path / "short.xlsx")
    # openpyxl itself would round the id.
    with zipfile.ZipFile(tmp_path / "short.xlsx") as short, zipfile.ZipFile(tmp_path / "log.xlsx", "w") as log:
        for name in short.namelist():
            log.writestr(name, short.read(name).replace(b">123456<", b">%d<" % BIG))
    assert assess(tmp_path / "log.xlsx", tmp_path / "out.gpkg") == 0
    after = Layer(tmp_path / "out.gpkg")
    assert (after.cells["sample"], after.cells["drilled"]) == ([str(BIG), None], ["2026/03/04", None])
    assert after.types["drilled"][0] == ogr.OFTDate


def test_a_frame_keeps_its_own_columns():
    frame = pandas.DataFrame([UNIT] * 2, index=[7, 7]).assign(
        big=pandas.array([BIG, None], "Int64"),
        day=[datetime.date(2026, 3, 4), None],
        when=pandas.to_datetime(["2026-03-04T05:06:07.089+05:45", None]),
        WKT=[ARC, ""],
    )
    pandas.testing.assert_frame_equal(qslope.core.assess(frame)[list(frame)], frame, check_exact=True)


@pytest.mark.parametrize("suffix", [".gpkg", ".sqlite"])
@pytest.mark.parametrize(
    ("column", "kind", "stored", "typed"),
    [
        ("kh", (ogr.OFTReal, ogr.OFSTNone), "'0,2'", "0,2"),
        ("srf_c", (ogr.OFTReal, ogr.OFSTFloat32), "'see notes'", "see notes"),
        ("SRFc", (ogr.OFTReal, ogr.OFSTNone), "'12abc'", "12abc"),
        ("srf_c", (ogr.OFTInteger, ogr.OFSTInt16), "x'410042'", "A\\0B"),
        ("srf_c", (ogr.OFTInteger, ogr.OFSTNone), "2.5", "2.5"),
        ("drained", (ogr.OFTInteger, ogr.OFSTBoolean), "'partly'", "partly"),
    ],
)
def test_a_stray_cell_makes_its_face_invalid(tmp_path, capsys, suffix, column, kind, stored, typed):
    source = make(tmp_path / f"in{suffix}", own={column: (*kind, None)})
    run_sql(source, f"UPDATE faces SET {column} = {stored} WHERE rowid = 20")
    column = column.lower() if suffix == ".sqlite" else column
    assert assess(source, tmp_path / "out.gpkg") == 0
    assert f"Row 2, column “{column}”: “{typed}”" in capsys.readouterr().err
    assert assess(tmp_path / "out.gpkg", tmp_path / "again.csv") == 0
    found = [(face["qs_class"] == "invalid", face["as_typed"]) for face in rows_of(tmp_path / "again.csv")]
    assert found == [(False, ""), (True, f"{column}: {typed}")]


def test_blank_text_is_empty_and_stray_text_in_own_columns_is_kept(tmp_path):
    source = make(tmp_path / "in.gpkg", own={"day": OWN["day"], "big": OWN["big"]})
    run_sql(source, "UPDATE faces SET rqd = ' ', big = 'lost', day = 'last week' WHERE fid = 20")
    assert assess(source, tmp_path / "out.csv") == 0
    first, second = rows_of(tmp_path / "out.csv")
    assert (first["big"], first["as_typed"]) == (str(BIG), "")
    assert [second[name] for name in ("rqd", "big", "day", "qs_class")] == ["", "", "", "unrated"]
    assert second["as_typed"] == "big: lost; day: last week"


@pytest.mark.parametrize("typed", ["0,2", "see notes", "12abc"])
def test_text_in_a_shapefile_s_numbers_makes_its_face_invalid(tmp_path, typed):
    source = make(tmp_path / "in.shp", own={"srf_c": (ogr.OFTReal, ogr.OFSTNone, 7.25)})
    table = source.with_suffix(".dbf")
    table.write_bytes(table.read_bytes().replace(b"7.250000000000000", typed.encode().rjust(17)))
    assert assess(source, tmp_path / "out.csv") == 0
    found = [(face["qs_class"] == "invalid", face["as_typed"]) for face in rows_of(tmp_path / "out.csv")]
    assert found == [(True, f"srf_c: {typed}"), (False, "")]


@pytest.mark.parametrize("cell", ["see notes", {"a": 1}, True])
@pytest.mark.parametrize("others", [1, 1.5])
def test_mixed_types_in_geojson_make_their_face_invalid(tmp_path, cell, others):
    source = geojson(tmp_path / "in.geojson", {"srf_c": others}, {"srf_c": cell}, {"srf_c": None})
    assert assess(source, tmp_path / "out.csv") == 0
    assert [face["qs_class"] == "invalid" for face in rows_of(tmp_path / "out.csv")] == [False, True, False]
