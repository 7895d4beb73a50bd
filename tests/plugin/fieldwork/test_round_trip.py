"""To the field and back. The tablet is QGIS on a copy of the package, with the form's defaults at work."""

import shutil
import sqlite3
from contextlib import closing, contextmanager

import pytest
from layers import behind_its_back, column, fingerprints, memory, opened, rows, run, saved
from qgis.core import (
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
)
from qgis.PyQt.QtCore import QDate
from rocks import GOOD, POOR
from tablet import bring, draw, editing, fid_of, on_tablet, type_in

from qslope.plugin.fieldwork.bringing import FieldWork
from qslope.plugin.gui.fieldwork.dialog import ChangesDialog

pytestmark = pytest.mark.usefixtures("plugin")
NEW_LINE = "LineString (0 50, 10 50)"


@pytest.fixture(scope="module")
def made(plugin, tmp_path_factory):
    """A layer of four faces, and its package."""
    folder = tmp_path_factory.mktemp("field")
    (folder / "old.jpg").write_text("old")
    faces = [{"face_id": name, **GOOD, "angle": 60, "hole": "007", "photo": None} for name in "ABCD"]
    faces[0]["photo"] = "old.jpg"
    run("assess", INPUT=memory(faces), OUTPUT=folder / "office.gpkg")
    run("fieldpackage", INPUT=folder / "office.gpkg", OUTPUT=folder / "trip")
    return folder


@pytest.fixture
def office(made, tmp_path):
    shutil.copytree(made, tmp_path, dirs_exist_ok=True)
    return opened(tmp_path / "office.gpkg")


@contextmanager
def as_another_program(path):
    """Plain SQLite lacks the functions that a GeoPackage's triggers call."""
    with closing(sqlite3.connect(path)) as database:
        for (trigger,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            database.execute(f'DROP TRIGGER "{trigger}"')
        yield database


def by_name(layer):
    return {row["face_id"]: row for row in rows(layer)}


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_a_layer_loses_nothing(office, tmp_path, suffix):
    if suffix == ".shp":
        office = opened(run("assess", INPUT=office, OUTPUT=tmp_path / "office.shp")["OUTPUT"])
    names, trip = office.fields().names(), tmp_path / "trip"
    (trip / "DCIM" / "IMG 1.jpg").write_text("from the field")
    (tmp_path / "photos").mkdir()
    (tmp_path / "photos" / "IMG 1.jpg").write_text("from another day")
    with on_tablet(trip) as tablet:
        type_in(tablet, "A", ja_a=8, hole="7", mapped_on=QDate(2026, 3, 4))
        type_in(tablet, "C", photo="DCIM\\IMG 1.jpg", notes="Wet")
        tablet.changeGeometry(fid_of(tablet, "C"), QgsGeometry.fromWkt("LineString (0 2, 12 2)"))
        tablet.deleteFeature(fid_of(tablet, "D"))
        draw(tablet, NEW_LINE, face_id="E", angle=60, **POOR)
    with as_another_program(trip / "faces.gpkg") as database:
        database.execute("UPDATE faces SET qs_beta = 89, qs_verdict = 'within'")
        database.commit()
    with editing(office):
        # In a shapefile, this renumbers the faces after it.
        office.deleteFeature(fid_of(office, "B"))
        type_in(office, "A", face_id="A1", angle=70)

    before = fingerprints(trip), rows(office)
    assert bring(office, trip, LIST_ONLY=True)[:2] == (8, 0)
    assert (fingerprints(trip), rows(office), len(fingerprints(tmp_path / "photos"))) == (*before, 1)
    assert "New faces: 1. Changed values: 4. Photos: 1. Redrawn faces: 1. Deleted faces: 1." in bring(office, trip)[2]
    faces = by_name(office)
    # Ja 8 makes Q 0.875, and β 63.8°.
    assert {name: (face["qs_beta"], face["qs_verdict"]) for name, face in faces.items()} == {
        "A1": (63.8, "exceeds"),
        "C": (75.9, "within"),
        "E": (43.1, "exceeds"),
    }
    assert [faces["A1"][name] for name in ("hole", "photo", "mapped_on")] == ["7", "old.jpg", QDate(2026, 3, 4)]
    assert (faces["C"]["notes"], (tmp_path / faces["C"]["photo"]).read_text()) == ("Wet", "from the field")
    assert (tmp_path / "photos" / "IMG 1.jpg").read_text() == "from another day"
    assert office.getFeature(fid_of(office, "C")).geometry().length() == 12

    assert bring(office, trip)[:2] == (0, 0)
    assert (by_name(office), office.fields().names(), fingerprints(trip)) == (faces, names, before[0])
    assert len(fingerprints(tmp_path / "photos")) == 2


def test_it_is_one_undo_step_and_what_was_undone_comes_again(office, tmp_path):
    trip = tmp_path / "trip"
    behind_its_back(office, rqd=10)
    before = rows(office)
    with on_tablet(trip) as tablet:
        type_in(tablet, "A", rqd=20)
        draw(tablet, NEW_LINE, face_id="E")
    work = FieldWork(office, trip, None)
    dialog = ChangesDialog(work, None)
    assert [dialog.table.item(0, place).text() for place in range(4)] == ["A", "RQD", "10", "20"]
    dialog.answers[0].setCurrentText("The field's")
    work.bring_back()
    assert (office.undoStack().count(), column(office, "rqd")) == (1, [None, 20, 75, 75, 75])
    with pytest.raises(QgsProcessingException, match="unsaved edits"):
        bring(office, trip)
    office.undoStack().undo()
    assert office.commitChanges()
    assert rows(office) == before
    assert bring(office, trip, LIST_ONLY=True)[:2] == (2, 1)


def test_later_returns_and_a_second_tablet(office, tmp_path):
    first, second = tmp_path / "trip", shutil.copytree(tmp_path / "trip", tmp_path / "second")
    with on_tablet(first) as tablet:
        type_in(tablet, "A", rqd=50)
        type_in(tablet, "B", rqd=90)
        draw(tablet, NEW_LINE, face_id="E")
    monday = shutil.copytree(first, tmp_path / "monday")
    bring(office, first)
    with on_tablet(first) as tablet:
        type_in(tablet, "A", rqd=60)
        type_in(tablet, "B", rqd=75)
        type_in(tablet, "E", rqd=30)
    assert bring(office, first)[:2] == (3, 0)
    assert "Later work from this tablet" in bring(office, monday)[2]
    assert column(office, "rqd") == [60, 75, 75, 75, 30]

    with on_tablet(second) as tablet:
        type_in(tablet, "A", rqd=80)
        draw(tablet, NEW_LINE.replace("50", "70"), face_id="F")
    for changes in (2, 1):
        count, conflicts, log = bring(office, second)
        assert (count, conflicts, column(office, "rqd")) == (changes, 1, [60, 75, 75, 75, 30, None])
        assert "A, RQD: “60” in the office, and “80” in the field. Not decided: “60” holds." in log
    bring(office, second, CONFLICT_RULE=2)
    assert bring(office, second)[:2] == (0, 0)


def test_edits_that_are_still_in_the_log_come_back(office, tmp_path):
    with as_another_program(tmp_path / "trip" / "faces.gpkg") as database:
        database.execute("PRAGMA journal_mode = WAL")
        database.execute("UPDATE faces SET rqd = 20, kh = '0,2' WHERE face_id = 'B'")
        database.commit()
        whole = shutil.copytree(tmp_path / "trip", tmp_path / "whole")
        part = shutil.copytree(whole, tmp_path / "part", ignore=shutil.ignore_patterns("*-wal", "*-shm"))
    assert "faces.gpkg-wal" in bring(office, part)[2]
    bring(office, whole)
    assert (by_name(office)["B"]["rqd"], by_name(office)["B"]["kh"]) == (20, 0.2)


def test_a_photo_s_path_leads_to_no_file_outside_the_package(office, tmp_path):
    trip = tmp_path / "trip"
    (tmp_path / "private.jpg").write_text("private")
    (trip / "DCIM" / "taken.jpg").write_text("taken")
    (trip / "DCIM" / "spare.jpg").write_text("spare")
    with on_tablet(trip) as tablet:
        type_in(tablet, "A", photo="../private.jpg")
        type_in(tablet, "B", photo=str(tmp_path / "private.jpg"))
        type_in(tablet, "C", photo="/storage/emulated/0/trip/DCIM/taken.jpg")
        type_in(tablet, "D", photo="DCIM/late.jpg")
    log = bring(office, trip)[2]
    assert (log.count("is not in the folder"), "stay in the package: spare.jpg" in log) == (3, True)
    (trip / "DCIM" / "late.jpg").write_text("late")
    bring(office, trip)
    assert column(office, "photo") == ["old.jpg", None, "photos/taken.jpg", "photos/late.jpg"]


def test_a_selection_comes_back_into_a_copy_in_degrees(office, tmp_path):
    import processing

    project = QgsProject.instance()
    project.addMapLayer(office).selectByIds([2, 3])
    run("fieldpackage", INPUT=QgsProcessingFeatureSourceDefinition(office.id(), True), OUTPUT=tmp_path / "two")
    parameters = {"INPUT": office, "TARGET_CRS": "EPSG:4326", "OUTPUT": str(tmp_path / "degrees.gpkg")}
    copy = opened(processing.run("native:reprojectlayer", parameters)["OUTPUT"])
    project.removeMapLayer(office)
    with on_tablet(tmp_path / "two") as tablet:
        type_in(tablet, "C", rqd=20)
        draw(tablet, NEW_LINE, face_id="E")
    assert bring(copy, tmp_path / "two")[:2] == (2, 0)
    assert column(copy, "rqd") == [75, 75, 20, 75, None]
    # 50 m north of the equator
    assert copy.getFeature(5).geometry().boundingBox().yMinimum() == pytest.approx(50 / 110_574, rel=0.01)


def test_a_package_of_the_released_version_asks_about_every_difference(office, tmp_path):
    old = tmp_path / "old"
    shutil.copytree(tmp_path / "trip" / "DCIM", old / "DCIM")
    with editing(saved(office, old / "faces.gpkg")) as tablet:
        type_in(tablet, "A", photo="DCIM/old.jpg", rqd=90)
        type_in(tablet, "B", rqd=20, notes="Loose")
        tablet.deleteFeature(fid_of(tablet, "D"))
        draw(tablet, NEW_LINE, face_id="E")
    count, conflicts, log = bring(office, old)
    assert (count, conflicts, "An older Q-slope" in log) == (4, 3, True)
    assert bring(office, old)[:2] == (1, 1)
    assert (column(office, "rqd"), by_name(office)["B"]["notes"]) == ([75, 20, 75, 75, None], "Loose")


def test_the_wrong_folder_or_layer_is_refused(office, tmp_path):
    whole = (tmp_path / "trip" / "faces.gpkg").read_bytes()
    with as_another_program(shutil.copyfile(tmp_path / "trip" / "faces.gpkg", tmp_path / "probe.gpkg")) as database:
        ((page,),) = database.execute("SELECT rootpage FROM sqlite_master WHERE name = 'faces'")
    without_faces = whole[: (page - 1) * 4096] + bytes(4096) + whole[page * 4096 :]
    for name, content in (("empty", None), ("cut", whole[:-9000]), ("holed", without_faces)):
        (tmp_path / name).mkdir()
        if content:
            (tmp_path / name / "faces.gpkg").write_bytes(content)
    other = opened(shutil.copyfile(tmp_path / "office.gpkg", tmp_path / "other.gpkg"))
    with editing(other):
        for fid in other.allFeatureIds():
            other.translateFeature(fid, 500, 0)
    for layer, folder, message in (
        (office, "empty", "has no faces.gpkg"),
        (office, "cut", "is damaged"),
        (office, "holed", "is damaged"),
        (other, "trip", "does not have the faces of this package"),
        (f"{tmp_path}/trip/faces.gpkg|layername=faces", "trip", "is in the folder that you chose"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            bring(layer, tmp_path / folder)
