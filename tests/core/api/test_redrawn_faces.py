"""A face that was redrawn after it was measured is doubtful without QGIS too."""

import hashlib

import geopandas
import pandas
import pytest
import shapely
from cases import UNIT
from sheets import Read

from qslope.core import assess
from qslope.core.command import main

# The line is 5 long, in a box of 3 by 4 that it touches at the corner: 5 + 1.41 × 3 + 1.73 × 4 = 16.15.
AS_MEASURED = "LINESTRING (0 0, 3 4)"
REDRAWN = "LINESTRING (0 0, 6 8)"
STAMP = f"s1 1.5 2 21.094 {hashlib.md5(b'|m_angle=600000').hexdigest()[:10]} -"
FACE = {**UNIT, "m_angle": 60, "m_stamp": STAMP}


def drawn(shapes, **columns):
    frame = pandas.DataFrame([FACE] * len(shapes)).assign(**columns)
    return geopandas.GeoDataFrame(frame, geometry=shapely.from_wkt(shapes), crs=32633)


def run_command(source, *options):
    output = source.with_name("out.csv")
    assert main(["assess", str(source), str(output), *options]) == 0
    return pandas.read_csv(output)


def test_a_frame_is_checked_against_its_shapes():
    faces = assess(drawn([AS_MEASURED, REDRAWN, None]).rename_geometry("outline"))
    assert faces["qs_verdict"].tolist() == ["within", "doubtful", "doubtful"]
    assert faces["qs_flags"][1] == "stale:measuring"


@pytest.mark.parametrize("dropped", [["geometry"], ["geometry", "m_stamp"]])
def test_a_table_is_no_fresher_than_its_layer_was(tmp_path, dropped):
    table = pandas.DataFrame(assess(drawn([AS_MEASURED, REDRAWN])).drop(columns=dropped))
    assert assess(assess(table))["qs_verdict"].tolist() == ["within", "doubtful"]
    table.to_csv(tmp_path / "table.csv", index=False)
    assert Read(tmp_path / "table.csv")["qs_verdict"] == ["within", "doubtful"]


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson", ".csv"])
def test_the_command_checks_the_shapes_and_sums_up(tmp_path, capsys, suffix):
    faces = drawn([AS_MEASURED, REDRAWN], qs_verdict="within")
    source = tmp_path / f"in{suffix}"
    if suffix == ".csv":
        faces.to_csv(source, index=False)
    else:
        faces.to_file(source)
    assert run_command(source)["qs_verdict"].tolist() == ["within", "doubtful"]
    log = capsys.readouterr().err
    assert "1 reserve, 1 doubtful." in log
    assert "Verdicts: 1 within, 1 doubtful." in log


def test_a_curve_keeps_what_its_layer_found(tmp_path):
    arc = "CIRCULARSTRING (0 0, 1 1, 2 0)"
    shapes = {"WKT": [arc, arc, AS_MEASURED, REDRAWN], "qs_flags": [None, "stale:measuring", None, None]}
    pandas.DataFrame([FACE] * 4).assign(**shapes).to_csv(tmp_path / "in.csv", index=False)
    wanted = ["within", "doubtful", "within", "doubtful"]
    assert run_command(tmp_path / "in.csv")["qs_verdict"].tolist() == wanted

    assert main(["assess", str(tmp_path / "in.csv"), str(tmp_path / "curves.gpkg")]) == 0
    assert run_command(tmp_path / "curves.gpkg")["qs_verdict"].tolist() == wanted


@pytest.mark.parametrize(("header", "cells"), [("Outcome", ["Failed", "Stable"]), ("Failed?", [True, False])])
@pytest.mark.parametrize("recorded", [{}, {"observed": [None, "stable"]}])
def test_a_failure_in_an_own_column_counts(tmp_path, header, cells, recorded):
    faces = drawn([AS_MEASURED] * 2, **{header: cells}, **recorded)
    assert assess(faces)["qs_verdict"].tolist() == ["doubtful", "within"]
    faces.to_file(tmp_path / "in.gpkg")
    written = run_command(tmp_path / "in.gpkg")
    assert (written["qs_verdict"].tolist(), written["observed"][0]) == (["doubtful", "within"], "failed")


def test_the_command_asks_where_two_outcomes_contradict(tmp_path, capsys):
    drawn([AS_MEASURED], observed="stable", Outcome="failed").to_file(tmp_path / "in.gpkg")
    assert main(["assess", str(tmp_path / "in.gpkg"), str(tmp_path / "out.csv")]) == 1
    assert "“Outcome” now says “failed”" in capsys.readouterr().err
    assert run_command(tmp_path / "in.gpkg", "--columns", "Outcome=")["qs_verdict"].tolist() == ["within"]


def test_the_command_reads_a_layers_waivers_and_flags_by_their_titles(tmp_path):
    titled = {"Doubts waived": "high_slope", "Motivo de la dispensa": "Report 12", "Wall flags": [None, "mixed"]}
    drawn([AS_MEASURED] * 2, height=60, **titled).to_file(tmp_path / "in.gpkg")
    assert run_command(tmp_path / "in.gpkg")["qs_verdict"].tolist() == ["within", "doubtful"]
