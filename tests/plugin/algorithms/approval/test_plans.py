"""The ground beneath a pack's plans, and the drawings of a site."""

import re
import subprocess

import pdfs
import pytest
import shapely
from layers import run
from pdfs import headed, headings
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback, QgsProject, QgsRasterLayer
from qgis.PyQt.QtGui import QImage
from rasters import layer_of
from rocks import FAIR, GOOD
from sites import EVERYWHERE, domain_file, make, survey

from qslope.core.method import classes
from qslope.core.pack.parts import OPTIONAL_PARTS, Part

pytestmark = pytest.mark.usefixtures("plugin")


def all_but(*parts):
    return [number for number, part in enumerate(OPTIONAL_PARTS) if part not in parts]


def lightness_on_overview(path, x, y):
    """From 0 to 255, at these shares of the page's width and height."""
    page = str(headings(pdfs.pages(path)).index("Overview") + 1)
    command = ["pdftoppm", "-r", "20", "-f", page, "-l", page, "-png", path]
    image = QImage.fromData(subprocess.run(command, check=True, capture_output=True).stdout)
    return image.pixelColor(int(x * image.width()), int(y * image.height())).lightness()


def test_a_raw_dem_in_the_project_is_printed_as_a_hillshade_with_contours(tmp_path):
    dem = QgsProject.instance().addMapLayer(QgsRasterLayer(str(survey(tmp_path / "dem.tif")), "DEM"))
    faces = layer_of([shapely.box(-40, -20, 40, -15), shapely.box(-40, 7, 40, 12)], faces=[{**FAIR, "angle": 50}] * 2)
    run("report", INPUT=faces, OUTPUT=tmp_path / "pack.pdf", LEAVE_OUT=all_but(Part.PLANS))
    # The floor is the lowest ground, which the layer's own style draws black.
    assert 180 < lightness_on_overview(tmp_path / "pack.pdf", 0.45, 0.7) < 240
    overview = headed(pdfs.pages(tmp_path / "pack.pdf"), "Overview")
    assert "Contours every" in overview
    assert "There are no elevations" in overview
    assert dem.renderer().type() == "singlebandgray"


def test_a_site_without_a_project_has_its_ground_domain_elevation_and_stereonet(tmp_path):
    name = "[% 1+1 %] <b>fiři"
    domains = domain_file(tmp_path / "domains.gpkg", [EVERYWHERE], [{"domain": name, **FAIR}])
    (tmp_path / "joints.csv").write_text("dip,dip_dir\n50,180\n80,90\n20,300\n")
    dem = survey(tmp_path / "dem.tif", (80, 80, 80))
    site = make(tmp_path / "pit.gpkg", SURVEY=dem, DOMAINS=domains, JOINTS=tmp_path / "joints.csv", FRICTION=31)
    path = tmp_path / "pack.pdf"
    wanted = all_but(Part.PLANS, Part.ELEVATIONS, Part.SECTIONS)
    parameters = {"INPUT": f"{site}|layername=faces", "OUTPUT": str(path), "LEAVE_OUT": wanted}
    report = QgsApplication.processingRegistry().algorithmById("qslope:report")
    assert report.run(parameters, QgsProcessingContext(), QgsProcessingFeedback())[1]

    pages = pdfs.pages(path)
    assert headings(pages).index("Overview") + 1 in pdfs.images(path)
    for heading in ("Overview", "Zoning plan", "Elevations", "Sections"):
        assert name in headed(pages, heading)
        assert "Z01" in headed(pages, heading)
    assert "φ 31°, joints: 3" in headed(pages, "Sections")
    assert "planar 33%" in headed(pages, "Sections")

    # The figures of a section's distances are as far apart on the paper as its scale says.
    scale = int(re.search(r"1:(\d+) on A4", headed(pages, "Sections"))[1])
    _, words = list(pdfs.words(path))[headings(pages).index("Sections")]
    middle = {word: (left + right) / 2 * 25.4 / 72 for left, _, right, _, word in reversed(words)}
    assert middle["10"] - middle["0"] == pytest.approx(10_000 / scale, abs=0.2)


def test_the_benches_of_a_steep_stack_are_coloured_as_doubtful_in_plan_and_elevation(tmp_path):
    # Each bench has a margin of +6.6°. The wall stands at 59.6° against a β of 58.2°.
    bench = {**GOOD, "ucs": 2, "m_angle": 60, "m_height": 10, "m_dip_dir": 180}
    faces = [{**bench, "m_toe_z": 10 * n, "m_crest_z": 10 * n + 10} for n in range(6)]
    outlines = [shapely.box(0, 5.87 * n, 30, 5.87 * n + 5.77) for n in range(6)]
    path = tmp_path / "pack.pdf"
    run("report", INPUT=layer_of(outlines, faces=faces), OUTPUT=path, LEAVE_OUT=all_but(Part.PLANS, Part.ELEVATIONS))
    for heading in ("Overview", "Elevations"):
        page = str(headings(pdfs.pages(path)).index(heading) + 1)
        command = ["pdftoppm", "-r", "40", "-f", page, "-l", page, "-png", path]
        image = QImage.fromData(subprocess.run(command, capture_output=True, check=True).stdout)
        colours = [
            image.pixelColor(x, y).name() for x in range(0, image.width(), 3) for y in range(0, image.height(), 3)
        ]
        assert colours.count(classes.DOUBTFUL.colour) > 5 * colours.count(classes.SHOWN["reserve"].colour)
