"""A site in a script, in an open project, and for someone without the plugin."""

import shutil
import subprocess
import zipfile

import desktop
import pdfs
import pytest
import shapely
from layers import Log, column, opened, rows
from qgis.core import (
    QgsApplication,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProject,
)
from qgis.PyQt.QtCore import QEventLoop, QSize
from rocks import GOOD
from sites import EVERYWHERE, at, domain_file, draw, faces_of, make, select, survey, table, type_on, update

from qslope.core.method import classes
from qslope.plugin.layers import results

pytestmark = pytest.mark.usefixtures("plugin")


def test_a_monthly_survey_is_scripted_up_to_its_pack(tmp_path, built_zip):
    home = desktop.profile(tmp_path) / "profiles" / "default"
    with zipfile.ZipFile(built_zip) as archive:
        archive.extractall(home / "python" / "plugins")
    environment = {**desktop.qgis_environment(), "HOME": str(tmp_path), "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path)}
    environment.update(QT_QPA_PLATFORM="offscreen", LANG="C.UTF-8")
    program = "qgis_process" if desktop.FROM_CONDA else shutil.which("qgis_process.bin") or "qgis_process"

    def qgis_process(command):
        return subprocess.run(
            [program, *command.split()], cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    survey(tmp_path / "may.tif")
    survey(tmp_path / "june.tif", (80, 65, 65))
    domain_file(tmp_path / "domains.gpkg", [EVERYWHERE], [{"domain": "Granite", **GOOD}])
    qgis_process("plugins enable qslope")
    for command, words in (
        (
            "run qslope:site --SURVEY=may.tif --DOMAINS=domains.gpkg --LENGTH=30 --TITLE=Quarry --OUTPUT=pit.gpkg",
            "pit.gpkg",
        ),
        ("run qslope:updatesite --SITE=pit.gpkg --SURVEY=june.tif", "CHANGED:\t3"),
        ("run qslope:report --INPUT=pit.gpkg --SHEETS=3 --OUTPUT=pack.pdf", "pack.pdf"),
    ):
        done = qgis_process(command)
        assert (done.returncode, words in done.stdout.partition("Results")[2]) == (0, True), done.stdout + done.stderr
    pages = pdfs.pages(tmp_path / "pack.pdf")
    assert "Quarry" in pages[0]
    assert any("80.0" in page and "75.9" in page for page in pages)


def update_in_the_background(site, **sources):
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    log = Log()
    algorithm = QgsApplication.processingRegistry().algorithmById("qslope:updatesite")
    task = QgsProcessingAlgRunnerTask(algorithm, {"SITE": site, **sources}, context, log)
    loop = QEventLoop()
    outcome = []
    task.executed.connect(lambda *values: (outcome.extend(values), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    return outcome[1] if outcome[0] else log.textLog()


def test_an_update_in_the_background_shows_in_the_open_layers_which_stay_in_edit_mode(pit, tmp_path):
    layers = {name: table(pit, name) for name in ("faces", "domains", "zones", "stacks")}
    QgsProject.instance().addMapLayers(layers.values())
    faces, domains = layers["faces"], layers["domains"]
    assert set(column(faces, "qs_class")) == {"reserve"}
    domains.startEditing()
    domains.changeAttributeValue(1, domains.fields().indexOf("ja_a"), 20)
    assert "is being edited" in update_in_the_background(pit)
    assert domains.commitChanges(False)
    faces.startEditing()

    (tmp_path / "joints.csv").write_text("dip,dip direction\n50,180\n52,178\n")
    sources = {"JOINTS": str(tmp_path / "joints.csv"), "SURVEY": str(survey(tmp_path / "later.tif", (65, 65)))}
    assert update_in_the_background(pit, **sources) == {"OUTPUT": pit, "CHANGED": 9}
    assert (faces.featureCount(), faces.isEditable()) == (6, True)
    assert {(row["qs_class"], row["k_planar"]) for row in rows(faces)} == {("critical", 100)}
    assert set(column(layers["zones"], "qs_class")) == {"critical"}

    # The form knows of the joints' fields now, so better ratings don't hide what the joints say.
    fid = at(pit, 0, 100)["fid"]
    assert faces.changeAttributeValue(fid, faces.fields().indexOf("ja_a"), 1)
    assert "stale:joints" in faces.getFeature(fid)["qs_flags"]
    assert faces.commitChanges(), faces.commitErrors()
    assert update_in_the_background(pit)["CHANGED"] == 1


def test_a_mine_grid_has_no_crs(tmp_path):
    corner = (478_000, 6_771_000)
    domains = domain_file(tmp_path / "domains.geojson", [shapely.Point(corner).buffer(99)], [GOOD])
    assert opened(domains).crs().authid() == "EPSG:4326"
    site = make(tmp_path / "pit.gpkg", SURVEY=survey(tmp_path / "dem.tif", corner=corner), DOMAINS=domains)
    type_on(site, 1, notes="On the top bench")
    update(site, SURVEY=survey(tmp_path / "later.tif", (65, 65), corner=corner))
    assert set(column(table(site), "qs_verdict")) == {"within"}
    # -1 is the GeoPackage's undefined Cartesian system, and 99999 is GDAL's none. 0 would be in degrees.
    systems = dict(select(site, "SELECT table_name, srs_id FROM gpkg_geometry_columns"))
    assert set(systems) == {"faces", "domains", "zones", "stacks", "unplaced"}
    assert set(systems.values()) in ({-1}, {99999})
    assert not any(table(site, name).crs().authid() for name in systems)


def test_the_real_wall(tmp_path, real_files):
    site = make(tmp_path / "wall.gpkg", SURVEY=real_files / "pit" / "as-built-0.5m.tif")
    draw(site, shapely.Point(478_030, 6_771_665).buffer(2000), "domains", domain="All", **GOOD)
    on_easting = [face for face in faces_of(site) if face["shape"].distance(shapely.Point(478_030, 6_771_665)) < 2]
    (lowest,) = on_easting
    type_on(site, lowest["fid"], notes="The lowest face")
    update(site, LENGTH=17)
    noted = [face for face in faces_of(site) if face["notes"]]
    assert shapely.union_all([face["shape"] for face in noted]).area == pytest.approx(lowest["shape"].area, rel=0.2)
    # A plane fitted to the point cloud there dips 77°.
    assert max(face["m_angle"] for face in noted) == pytest.approx(77, abs=3)
    assert {face["qs_beta"] for face in faces_of(site)} == {75.9}
    assert results.check_layer(table(site)) == results.StaleCheck()


def colours_drawn(layer):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setExtent(layer.extent())
    settings.setOutputSize(QSize(120, 120))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    assert not job.errors()
    image = job.renderedImage()
    return {image.pixelColor(x, y).name() for x in range(120) for y in range(120)}


def test_the_layers_draw_and_their_forms_work_from_the_file_alone(pit):
    """The plugin registers no expression function, so a form that works here works without it."""
    reserve = classes.SHOWN["reserve"].colour
    for name in ("faces", "zones"):
        assert reserve in colours_drawn(table(pit, name))
    type_on(pit, 1, "domains", ja_a=20)
    assert faces_of(pit, "domains")[0]["qs_beta"] == 55.9
    type_on(pit, at(pit, 0, 100)["fid"], ja_a=20)
    assert (at(pit, 0, 100)["qs_beta"], at(pit, 0, 100)["qs_verdict"]) == (55.9, "exceeds")
