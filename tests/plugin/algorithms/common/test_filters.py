"""A tool that sees only part of a layer says so."""

import pdfs
import pytest
from cases import UNIT
from layers import Log, memory, run, saved
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject

pytestmark = pytest.mark.usefixtures("plugin")
FILTERED = "Warning: “faces” is filtered"


@pytest.fixture
def faces(tmp_path):
    return saved(memory([UNIT, {**UNIT, "angle": 85}], "Polygon"), tmp_path / "faces.gpkg")


@pytest.mark.parametrize(
    ("algorithm", "output"),
    [
        ("assess", "a.gpkg"),
        ("crosscheck", "a.gpkg"),
        ("export", "a.csv"),
        ("fieldpackage", "trip"),
        ("fingerprint", ""),
        ("report", "a.pdf"),
    ],
)
def test_a_filter_on_the_faces(faces, tmp_path, algorithm, output):
    faces.setSubsetString("angle < 80")
    run(algorithm, log := Log(), INPUT=faces, OUTPUT=tmp_path / output)
    assert log.text.count(FILTERED) == 1
    if algorithm == "report":
        cover, findings, *_ = pdfs.pages(tmp_path / output)
        assert "This pack is of a part only." in cover
        assert findings.index("This pack is of a part only.") < findings.index("β")


def test_a_filter_on_a_second_input(faces):
    domains = memory([{"domain": "weak", "rqd": 10}, {"domain": "good", "rqd": 90}], "Polygon")
    domains.setName("domains")
    domains.setSubsetString("rqd > 50")
    run("applydomains", log := Log(), INPUT=faces, DOMAINS=domains, OUTPUT="memory:")
    assert "Warning: “domains” is filtered" in log.text
    assert FILTERED not in log.text


def test_a_filter_in_a_path(faces):
    run("assess", log := Log(), INPUT=f"{faces.source()}|subset=angle < 80", OUTPUT="memory:")
    assert "is filtered" in log.text


@pytest.mark.parametrize("part", [{"selectedFeaturesOnly": True}, {"featureLimit": 1}])
def test_a_selection_or_a_limit(faces, part):
    QgsProject.instance().addMapLayer(faces).selectByIds([1])
    run("assess", log := Log(), INPUT=QgsProcessingFeatureSourceDefinition(faces.id(), **part), OUTPUT="memory:")
    assert "Warning: Only 1 of the 2 features of “faces”" in log.text
