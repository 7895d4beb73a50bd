import csv
import shutil
import subprocess
import sys

import geopandas
import pandas
import pyogrio
import pytest
from cases import PUBLISHED, UNIT, assert_published, numbers
from checkout import ROOT
from osgeo import ogr
from sheets import CLEAN, HEADER, ROW, Read, as_people_write, write

import qslope.core
from qslope.core.command import main


def assess(*arguments):
    return main(["assess", *map(str, arguments)])


def table(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx", ".ods"])
def test_its_output_can_be_assessed_again(tmp_path, suffix):
    assert assess(write(tmp_path / "log.xlsx", as_people_write()), tmp_path / f"out{suffix}") == 0
    assert assess(tmp_path / f"out{suffix}", tmp_path / "again.csv") == 0
    assert_published(table(tmp_path / "again.csv"))


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson", ".fgb"])
def test_a_layer_keeps_its_places_and_columns(tmp_path, suffix):
    frame = pandas.DataFrame(map(numbers, PUBLISHED)).assign(hole="007")
    faces = geopandas.GeoDataFrame(frame, geometry=geopandas.points_from_xy(range(14), range(14)), crs=32633)
    faces.to_file(tmp_path / "in.gpkg")
    assert assess(tmp_path / "in.gpkg", tmp_path / f"out{suffix}") == 0
    written = geopandas.read_file(tmp_path / f"out{suffix}")
    assert_published(written.to_dict("records"))
    assert (written.crs, written.geometry.tolist(), written["hole"][0]) == (faces.crs, faces.geometry.tolist(), "007")


def test_a_bad_cell_stays_invalid_when_read_again(tmp_path, capsys):
    (tmp_path / "log.csv").write_text(f"{HEADER},SRFc,x1,y1,x2,y2\n{ROW},see notes,1,2,3,4")
    assert assess(tmp_path / "log.csv", tmp_path / "out.gpkg", "--crs", "EPSG:32633") == 0
    assert "Row 2, column “SRFc”" in capsys.readouterr().err
    assert assess(tmp_path / "out.gpkg", tmp_path / "again.csv") == 0
    face = table(tmp_path / "again.csv")[0]
    assert (face["qs_class"], face["as_typed"], face["WKT"]) == ("invalid", "SRFc: see notes", "LINESTRING (1 2, 3 4)")


def test_text_does_not_become_a_formula(tmp_path):
    (tmp_path / "log.csv").write_text(f"{HEADER},notes\n{ROW[:-2]}70,=1+1")
    assess(tmp_path / "log.csv", tmp_path / "out.csv")
    face = table(tmp_path / "out.csv")[0]
    assert (face["notes"], face["qs_margin"], Read(tmp_path / "out.csv")["notes"]) == ("'=1+1", "-5.0", ["=1+1"])


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ("log.csv log.csv", "also an input"),
        ("log.csv link.csv", "also an input"),
        ("none.csv out.csv", "No such file"),
        ("none.gpkg out.csv", "can't be opened"),
        ("log.csv out.doc", "must end in"),
        ("log.csv none/out.csv", "could not be written"),
    ],
)
def test_refusals(tmp_path, capsys, names, message):
    before = write(tmp_path / "log.csv", CLEAN).read_bytes()
    (tmp_path / "link.csv").symlink_to(tmp_path / "log.csv")
    assert assess(*(tmp_path / name for name in names.split())) == 1
    assert message in capsys.readouterr().err
    assert (len(list(tmp_path.iterdir())), (tmp_path / "log.csv").read_bytes()) == (2, before)


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_it_runs_when_installed_outside_the_checkout(tmp_path, way):
    def call(*command):
        subprocess.run(
            list(map(str, command)),
            check=True,
            cwd=tmp_path,
            env={"PATH": "/usr/bin:/bin", "HOME": str(tmp_path), "PYTHONPATH": str(tmp_path / "site")},
        )

    source = shutil.copytree(
        ROOT, tmp_path / "clone", ignore=shutil.ignore_patterns(".*", "build", "dist", "__pycache__")
    )
    if way == "git":
        call("git", "init", "-q", source)
        call("git", "-C", source, "add", "-A")
        call("git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "test")
        wanted = f"git+{source.as_uri()}"
    else:
        call(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, source)
        wanted = next(tmp_path.glob("*.whl"))
    call(
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
        "site",
        wanted,
    )
    shutil.rmtree(source)
    call("site/bin/qslope", "assess", write(tmp_path / "log.csv", CLEAN), "out.csv")
    assert_published(table(tmp_path / "out.csv"))


def layer(path, **columns):
    faces = pandas.DataFrame([{**UNIT, **dict.fromkeys(columns)}] * 2).assign(**columns)
    geopandas.GeoDataFrame(faces, geometry=geopandas.points_from_xy([0, 1], [0, 1]), crs=32633).to_file(path)
    return path


def edited(path, statement):
    database = ogr.Open(str(path), 1)
    database.ExecuteSQL(statement)
    return path


@pytest.mark.parametrize("typed", ["1", "5"])
def test_an_own_column_that_has_left_its_copy_behind_is_refused(tmp_path, capsys, typed):
    assert assess(layer(tmp_path / "in.gpkg", SRFc="1-2"), tmp_path / "out.gpkg") == 0
    assert assess(tmp_path / "out.gpkg", tmp_path / "again.csv") == 0
    assert assess(edited(tmp_path / "out.gpkg", f"UPDATE out SET SRFc = '{typed}'"), tmp_path / "again.csv") == 1
    assert f"“SRFc” now says “{typed}”" in capsys.readouterr().err
    assert assess(tmp_path / "out.gpkg", tmp_path / "again.csv", "--columns", "SRFc=") == 0


def test_a_range_typed_in_a_field_leaves_no_far_end_behind(tmp_path):
    assess(layer(tmp_path / "in.gpkg", rqd="75-90"), tmp_path / "out.gpkg")
    assess(edited(tmp_path / "out.gpkg", "UPDATE out SET rqd = '28.46'"), tmp_path / "again.csv")
    # RQD is 90/√10, which takes 10° from β.
    assert table(tmp_path / "again.csv")[0]["qs_beta"] == "55.0"


def test_old_cross_checks_are_recomputed(tmp_path):
    sliding = {"height": 20, "plane_dip": 40, "cohesion": 0, "friction": 20, "x_fs": 1.8, "x_flags": "old"}
    assess(layer(tmp_path / "in.gpkg", **sliding), tmp_path / "layer.csv")
    pandas.DataFrame([{**UNIT, **sliding}]).to_csv(tmp_path / "in.csv", index=False)
    assess(tmp_path / "in.csv", tmp_path / "sheet.csv")
    framed = qslope.core.assess(pandas.read_csv(tmp_path / "in.csv")).iloc[0]
    for face in (table(tmp_path / "layer.csv")[0], table(tmp_path / "sheet.csv")[0], framed):
        # tan 20° / tan 40°
        assert (float(face["x_fs"]), face["x_flags"]) == (pytest.approx(0.43376, abs=1e-4), "fs_low,fs_dry")


def test_keys_and_types_of_own_columns_stay(tmp_path):
    own = {"holes": pandas.array([3, None], "Int32"), "seen": pandas.array([True, None], "boolean")}
    assess(edited(layer(tmp_path / "a.gpkg", **own), "UPDATE a SET fid = 100 * fid"), tmp_path / "out.gpkg")
    about = pyogrio.read_info(tmp_path / "out.gpkg")
    assert [dict(zip(about["fields"], about["dtypes"]))[name] for name in own] == ["int32", "bool"]
    assert pyogrio.read_dataframe(tmp_path / "out.gpkg", fid_as_index=True).index.tolist() == [100, 200]


def test_a_frame_in_single_precision_and_with_a_column_that_is_not_read():
    frame = pandas.DataFrame([{**UNIT, "kh": 0.1, "SRFc": 16}]).astype("float32")
    with pytest.warns(UserWarning, match="“SRFc” is not read"):
        assert qslope.core.assess(frame)["qs_rule"][0] == "pof1"
