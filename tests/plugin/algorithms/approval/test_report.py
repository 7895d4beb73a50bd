"""The approval pack, read back with pdftotext."""

import re
import shutil
import subprocess
import zipfile

import desktop
import numpy as np
import pdfs
import pytest
import shapely
from cases import PUBLISHED, UNIT, numbers
from layers import Log, behind_its_back, memory, opened, run, saved
from packs import only
from pdfs import headed, headings
from qgis.core import QgsLayoutExporter, QgsProcessingException, QgsProject
from qgis.PyQt.QtGui import QColor, QImage
from rasters import layer_of, moved

pytestmark = pytest.mark.usefixtures("plugin")

AWKWARD = ("<b>&amp;</b>", "[% 1+1 %]", "$x$ $CURRENT_DATE", '"it\'s" a/b\\n', "Peña Ñuñoa, fiři", "=1+1 {0} %s")
ALL, SELECTED, NONE = 1, 2, 3
WARNINGS = "Doubts and warnings"


def report(layer, folder, log=None, **parameters):
    made = run("report", log, INPUT=layer, OUTPUT=folder / "pack.pdf", **parameters)
    pages = pdfs.pages(made["OUTPUT"])
    assert len(pages) == made["PAGES"]
    for number, page in enumerate(pages, 1):
        assert f" {number} of {len(pages)}" in page
        assert made["FINGERPRINT"] in page
    return pages


def assert_tidy(path):
    """No word leaves the page, or lies across the upper edge of the title block."""
    for (width, height), boxes in pdfs.words(path):
        edge = height * 184 / 210
        for left, top, right, bottom, word in boxes:
            assert 0 < left < right < width, word
            assert 0 < top < bottom < height, word
            assert not top < edge - 1 < edge + 1 < bottom, word


def test_every_face_is_there_with_its_fresh_beta(tmp_path):
    faces = [*map(numbers, PUBLISHED), {"face_id": "blank"}, {**UNIT, "face_id": "slip", "rqd": 120}]
    layer = saved(memory(faces), tmp_path / "faces.gpkg")
    run("attach", INPUT=layer)
    behind_its_back(layer, qs_beta=88.8, qs_class="reserve")
    pages = report(layer, tmp_path, **only("Findings", "Schedules", "Face sheets", "Record"))
    schedule = headed(pages, "Schedule of faces")
    for case in PUBLISHED:
        assert re.search(rf"{case['face_id']} .* {float(case['want_beta']):.1f}° ", schedule)
    assert re.search(r"blank .* Unrated", schedule)
    assert re.search(r"slip .* Invalid", schedule)
    steep = [f"Face {case['face_id']}" for case in PUBLISHED if float(case["want_margin"]) < 0]
    doubtful = [f"Face {name}" for name in re.findall(r"(?m)^ ?(\S+) .* Doubtful Doubtful", schedule)]
    assert sorted(each for each in headings(pages) if each.startswith("Face ")) == sorted(steep + doubtful)
    assert headings(pages)[1] == "Findings: faces"
    for warning in ("stale results for some faces: 1", "higher than 50 m", "Impossible or unreadable: RQD"):
        assert warning in headed(pages, WARNINGS)
    assert "88.8" not in "".join(pages)
    assert "Q = 55/9 × (1/4 × 0.5) × (3/4 × 0.9) × 1 / 2.5 = 0.206" in headed(pages, "Face sandstone-wedge")
    for fact in ("EPSG:32633", "β = 20 log Q + 57", "not a factor of safety", "Bar & Barton (2017)", "QGIS 3"):
        assert fact in pages[-1]
    assert not re.search(r"(?i)\bsafe\b|approved(?! by)", "".join(pages))
    assert not pdfs.images(tmp_path / "pack.pdf")
    assert_tidy(tmp_path / "pack.pdf")


def test_text_is_printed_as_typed(tmp_path):
    layer = memory(
        [{**UNIT, "face_id": each, "notes": each, "rqd": 90 - n} for n, each in enumerate(AWKWARD)], "Polygon"
    )
    layer.setName(AWKWARD[1])
    block = dict(zip(("TITLE", "CLIENT", "DRAWING"), AWKWARD))
    pages = report(layer, tmp_path, SHEETS=ALL, REVISION="B/2", **block)
    for text in AWKWARD:
        assert text in headed(pages, "Schedule")
        assert f"Notes: {text}" in headed(pages, f"Face {text}")
    assert all(text in page for page in pages[1:] for text in (*block.values(), "B/2"))
    assert headings(pages)[1] == f"Findings: {AWKWARD[1]}"
    assert {f"Face {text}" for text in AWKWARD} <= {title for _, title in pdfs.bookmarks(tmp_path / "pack.pdf")}


@pytest.mark.parametrize("paper", [0, 3])
def test_the_fullest_sheet_fits(tmp_path, paper):
    image = QImage(3000, 2000, QImage.Format.Format_RGB32)
    image.fill(QColor("brown"))
    image.save(str(tmp_path / "face 1.jpg"))
    long = "Très longue dénomination du front de taille " * 5
    face = {**UNIT, "face_id": long, "notes": long * 12, "lithology": "x" * 250, "photo": "face 1.jpg", "rqd": 20}
    face.update(
        rqd_to=90, jr_b=1.5, ja_b=4, ja_a=4, jr_a=1.5, jwice=0.7, kh=0.3, fos=1.3, ucs=40, height=80, m_angle=20
    )
    face.update(m_flags="narrow,varies,partial", srf_c=8, observed="failed", fault_zone=1)
    layer = saved(memory([face, {**UNIT, "photo": "gone.jpg"}], types={"notes": "string(4000)"}), tmp_path / "f.gpkg")
    block = dict.fromkeys(("TITLE", "CLIENT", "DRAWING", "REVISION", "CHECKED_BY"), long)
    pages = report(layer, tmp_path, SHEETS=ALL, PAPER=paper, **block, **only("Face sheets", "Record"))
    assert pdfs.images(tmp_path / "pack.pdf") == [
        1 + next(n for n, each in enumerate(headings(pages)) if "Face T" in each)
    ]
    assert "“gone.jpg” was not found" in headed(pages, WARNINGS)
    assert round(next(pdfs.words(tmp_path / "pack.pdf"))[0][0]) == {0: 842, 3: 17 * 72}[paper]
    assert_tidy(tmp_path / "pack.pdf")


def test_faces_with_the_same_ratings_share_a_sheet_and_keep_their_photos(tmp_path):
    image = QImage(30, 20, QImage.Format.Format_RGB32)
    faces = []
    for number in range(7):
        image.fill(QColor(30 * number, 0, 0))
        image.save(str(tmp_path / f"{number}.jpg"))
        faces.append({**UNIT, "face_id": f"F{number}", "angle": 70 + number, "photo": str(tmp_path / f"{number}.jpg")})
    pages = report(memory(faces, "None"), tmp_path, **only("Face sheets"))
    assert headings(pages)[1:] == ["Face F6 and 6 more with the same ratings"] * 3
    assert "Margin = 65.0° − 76.0° = −11.0°" in pages[1]
    assert re.findall(r"(F\d) (7\d).0° ", pages[1]) == [(f"F{n}", f"7{n}") for n in reversed(range(7))]
    assert pdfs.images(tmp_path / "pack.pdf") == [3] * 6 + [4]
    assert "Face F0" in pages[3]


@pytest.mark.parametrize(
    ("faces", "shape", "wanted"),
    [
        ([], "Polygon", ["Schedule of faces"]),
        ([UNIT], "Point", ["Overview", "Design table", "Schedule of faces", "Face #1"]),
        ([UNIT], "None", ["Design table", "Schedule of faces", "Face #1"]),
    ],
)
def test_few_faces(tmp_path, faces, shape, wanted):
    pages = report(memory(faces, shape, names=list(UNIT)), tmp_path, SHEETS=ALL)
    assert headings(pages)[1:] == ["Findings: faces", *wanted, "Record"]


def test_two_thousand_faces(tmp_path):
    faces = [{**UNIT, "face_id": f"F{n:04d}", "rqd": 10 + n % 90} for n in range(2000)]
    pages = report(memory(faces), tmp_path, **only("Schedules"))
    listed = re.findall(r"(F\d{4}) .* 60.0° (\S+)° ", headed(pages, "Schedule"))
    assert listed == [(face["face_id"], f"{65 + 20 * np.log10(face['rqd'] / 90):.1f}") for face in faces]


@pytest.mark.parametrize("crs", ["", "EPSG:4326", "EPSG:3857", "EPSG:32633"])
def test_a_corridor_in_any_crs(tmp_path, crs):
    def line(*points):
        placed = np.array(points) + np.array([5e5, 6e6])
        return shapely.LineString(moved(placed, "EPSG:32633", crs) if crs else placed)

    QgsProject.instance().setCrs(memory([UNIT]).crs().fromEpsgId(4326))
    road = layer_of([line((0, 0), (0, 2000))], crs, [{"name": "$x$ <i>"}])
    faces = layer_of([line((9, 0), (9, 300)), line((-9, 1700), (-9, 1990))], crs, [UNIT, {**UNIT, "angle": 70}])
    pages = report(faces, tmp_path, ALIGNMENT=road, START="12+000", **only("Plans", "Schedules"))
    plans = [page for page in pages if " on A4" in page]
    assert [each[:15] for each in headings(plans)] == ["Overview", "$x$ <i>: 12+000", "$x$ <i>: 13+493"]
    assert re.search(r"R 12\+000 12\+300 300 \+5.0° Reserve", headed(pages, "Schedule of stretches"))
    for printed in ("1:2 000 on A4", "40 m", "12+100", "6000100 N", "Steep: margin"):
        assert printed in plans[1]


def test_a_pit_has_its_zoning_plan_and_stacks(tmp_path):
    face = {**UNIT, "angle": 64, "height": 12, "dip_dir": 180, "domain": "Granite", "ucs": 2}
    strips = [shapely.box(0, 8 * n, 60, 8 * n + 5.85) for n in range(3)]
    pages = report(layer_of(strips, faces=[face] * 3), tmp_path, **only("Plans", "Schedules"))
    assert {"Zoning plan", "Schedule of zones", "Wall stacks, worst first"} <= set(headings(pages))
    assert "Z01 Granite" in headed(pages, "Schedule of zones")
    assert "steeper than their β: 1 of 1" in headed(pages, WARNINGS)


def test_the_title_block_and_the_layouts_stay_in_the_project(tmp_path):
    project = QgsProject.instance()
    layer = project.addMapLayer(saved(memory([UNIT, {**UNIT, "face_id": "B"}]), tmp_path / "faces.gpkg"))
    behind = project.addMapLayer(saved(memory([{"a": 1}], "Polygon"), tmp_path / "behind.gpkg"))
    behind.setName("Geology")
    layer.selectByIds([2])
    first = report(
        layer, tmp_path, CLIENT=AWKWARD[1], SHEETS=SELECTED, KEEP=True, CATCH_FACTOR=0.25, CONCLUSIONS="Sound."
    )
    assert (headings(first)[-2], "Background Geology" in first[-1]) == ("Face B", True)
    project.write(str(tmp_path / "project.qgz"))
    project.clear()
    project.read(str(tmp_path / "project.qgz"))
    layouts = project.layoutManager().printLayouts()
    assert len(layouts) == len(first) == 7
    for layout in layouts:
        settings = QgsLayoutExporter.PdfExportSettings()
        settings.textRenderFormat = layout.renderContext().textRenderFormat().AlwaysText
        QgsLayoutExporter(layout).exportToPdf(str(tmp_path / "again.pdf"), settings)
        (again,) = pdfs.pages(tmp_path / "again.pdf")
        assert sorted(again.replace("ﬁ", "fi").split()) == sorted(
            first[headings(first).index(headings([again])[0])].split()
        )
    cover, findings, design = report(str(tmp_path / "faces.gpkg"), tmp_path, **only("Findings", "Design table"))
    assert (AWKWARD[1] in cover, "Sound." in findings, "0.25 H + 4.5 m" in design) == (True, True, True)
    assert "were written" not in findings


def test_the_fingerprint_follows_the_inputs_alone(tmp_path):
    faces = [{**UNIT, "face_id": "A", "jr_a": 1 / 0.7}, {**UNIT, "face_id": "B", "notes": "x"}]
    layer = run("assess", INPUT=memory(faces), OUTPUT="memory:")["OUTPUT"]
    printed = run("report", INPUT=layer, OUTPUT=tmp_path / "pack.pdf", **only())["FINGERPRINT"]
    copy = opened(run("assess", INPUT=layer, OUTPUT=tmp_path / "copy.shp")["OUTPUT"])
    behind_its_back(copy, notes="reworded", qs_beta=1)
    assert run("fingerprint", INPUT=copy, EXPECTED=printed.lower().replace("-", " "))["FINGERPRINT"] == printed
    behind_its_back(copy, kh=0.15)
    with pytest.raises(QgsProcessingException, match="does not have the inputs"):
        run("fingerprint", INPUT=copy, EXPECTED=printed)


def test_refusals_and_cancelling_leave_the_old_pack(tmp_path):
    (tmp_path / "pack.pdf").write_text("old")
    layer, log = memory([UNIT] * 3), Log()
    log.progressChanged.connect(lambda percent: percent > 40 and log.cancel())
    for given, message in (
        ({"LOGO": str(tmp_path / "pack.pdf")}, "is no picture"),
        ({"SHEETS": SELECTED}, "No face is selected"),
        ({"log": log, "SHEETS": ALL, "KEEP": True}, "Cancelled"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            report(layer, tmp_path, **given)
    assert {each.name: each.read_text() for each in tmp_path.iterdir()} == {"pack.pdf": "old"}


def test_through_qgis_process(tmp_path, built_zip):
    home = desktop.profile(tmp_path) / "profiles" / "default"
    with zipfile.ZipFile(built_zip) as archive:
        archive.extractall(home / "python" / "plugins")
    saved(memory([{**UNIT, "face_id": "Peña", "angle": 70}]), tmp_path / "faces.gpkg")
    environment = {**desktop.qgis_environment(), "HOME": str(tmp_path), "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path)}
    environment.update(QT_QPA_PLATFORM="offscreen", LANG="C.UTF-8")
    # Debian 12's wrapper passes an option that the program does not know.
    program = "qgis_process" if desktop.FROM_CONDA else shutil.which("qgis_process.bin") or "qgis_process"
    for command in ("plugins enable qslope", "run qslope:report --INPUT=faces.gpkg --OUTPUT=pack.pdf"):
        done = subprocess.run(
            [program, *command.split()], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
    assert "Excavated 70.0°, β 65.0°" in headed(pdfs.pages(tmp_path / "pack.pdf"), "Face Peña"), done.stderr
    assert done.returncode == 0


def test_a_face_that_is_drawn_elsewhere_than_it_says_is_flagged(tmp_path):
    said = [
        {**UNIT, "ch_from": f"0+{at:03d}", "ch_to": "0+200", "side": side}
        for at, side in ((0, "L"), (0, "R"), (50, "L"))
    ]
    faces = layer_of([shapely.LineString([(0, 9), (200, 9)])] * 3, faces=said)
    pages = report(
        faces, tmp_path, ALIGNMENT=layer_of([shapely.LineString([(0, 0), (900, 0)])], faces=[{"name": "A"}]), **only()
    )
    assert "map and strip chart disagree. 2 #2, #3" in headed(pages, WARNINGS)


def test_a_local_grid_in_feet(tmp_path):
    road = layer_of(["LineStringM (0 0 0, 2000 0 2000)"], faces=[{"name": "A", "ch_unit": "ft"}], kind="LineStringM")
    pages = report(layer_of([shapely.LineString([(0, 30), (1000, 30)])], faces=[UNIT]), tmp_path, ALIGNMENT=road)
    assert "305 m" in " ".join(headed(pages, "Findings").split())
    assert "1:1 500 on A4" in headed(pages, "A: ")
    assert "taken in feet" in pages[-1]


@pytest.mark.parametrize(
    ("crs", "odd", "warning"),
    [
        ("EPSG:32633", "Polygon ((5e5 6e6, 500009 6e6, 500009 6000009, 5e5 6e6))", "outside the overview: 1"),
        ("EPSG:4326", "Polygon ((5e5 6e6, 500009 6e6, 500009 6000009, 5e5 6e6))", "on no map: 1"),
        ("EPSG:4326", "CurvePolygon EMPTY", "on no map: 1"),
    ],
)
def test_one_odd_face_spoils_no_map(tmp_path, crs, odd, warning):
    size = 1e-4 if crs == "EPSG:4326" else 10
    shapes = [shapely.box(9, 9 + n * size, 9 + 5 * size, 9 + (n + 0.5) * size) for n in range(4)]
    (tmp_path / "broken.jpg").write_text("no picture")
    face = {**UNIT, "dip_dir": 180, "observed": 1, "ch_flags": 7, "photo": str(tmp_path / "broken.jpg")}
    layer = layer_of([*shapes, odd], crs, [face, *[{**UNIT, "dip_dir": 180}] * 4], "CurvePolygon")
    layer.selectByIds([1])
    pages = report(layer, tmp_path, SHEETS=SELECTED, **only("Plans", "Face sheets"))
    warnings = " ".join(headed(pages, WARNINGS).split())
    assert all(each in warnings for each in (warning, "is no picture"))
    assert re.search(r"1:\d00 on A4", headed(pages, "Overview"))
