"""The main job, the pack and the panel in QGIS, with shapely 1.7 or 2. `make test-oldest` runs it with each."""

import shutil
from pathlib import Path

import desktop
import matplotlib
import numpy as np
import pdfs
import pytest
import shapely
from cases import PUBLISHED, UNIT, numbers, simulated
from layers import Log, behind_its_back, column, memory, opened, run, saved
from qgis.core import QgsProcessingException

from qslope.plugin.layers import results

pytestmark = pytest.mark.usefixtures("plugin")

HAS_SHAPELY_2 = shapely.__version__.startswith("2.")
NEEDS_SHAPELY = "needs the Python package shapely 2"


def test_a_layer_is_attached_recomputed_and_printed(tmp_path):
    layer = saved(memory([*map(numbers, PUBLISHED)]), tmp_path / "faces.gpkg")
    run("attach", INPUT=layer)
    behind_its_back(layer, qs_beta=88.8)
    results.recompute(layer)
    assert column(layer, "qs_beta") == [float(case["want_beta"]) for case in PUBLISHED]
    text = "".join(pdfs.pages(run("report", INPUT=layer, OUTPUT=tmp_path / "pack.pdf")["OUTPUT"]))
    for case in PUBLISHED:
        assert case["face_id"] in text
        assert f"{float(case['want_beta']):.1f}°" in text


def test_the_pack_prints_a_fitted_line(tmp_path):
    made = run("report", INPUT=memory(simulated(80, seed=1)), SHEETS=3, OUTPUT=tmp_path / "pack.pdf")
    text = "".join(pdfs.pages(made["OUTPUT"]))
    assert "It holds only if failed and stable faces were logged alike" in text


@pytest.fixture(scope="module")
def example(plugin, tmp_path_factory):
    folder = tmp_path_factory.mktemp("oldest") / "example"
    run("example", OUTPUT=folder)
    return folder


@pytest.mark.parametrize(("table", "page"), [("corridor", "Schedule of stretches"), ("pit", "Zoning plan")])
def test_the_examples_pack_has_its_spatial_pages_or_says_why_not(example, tmp_path, table, page):
    log = Log()
    site = example / f"{table.replace('corridor', 'road')}.gpkg"
    faces = opened(f"{site}|layername=faces" if HAS_SHAPELY_2 else f"{example / 'example.gpkg'}|layername={table}")
    text = "".join(pdfs.pages(run("report", log, INPUT=faces, SHEETS=3, OUTPUT=tmp_path / "pack.pdf")["OUTPUT"]))
    assert "Schedule of faces" in text
    assert (page in text) == HAS_SHAPELY_2
    assert (NEEDS_SHAPELY in log.text) != HAS_SHAPELY_2


if not HAS_SHAPELY_2:

    @pytest.mark.parametrize(
        ("tool", "inputs"),
        [
            ("detectfaces", "DEM"),
            ("measurefaces", "INPUT DEM"),
            ("layback", "INPUT DEM"),
            ("addchainage", "INPUT ALIGNMENT"),
            ("facesfromchainage", "INPUT ALIGNMENT"),
            ("stripchart", "INPUT"),
            ("applydomains", "INPUT DOMAINS"),
            ("zonewalls", "INPUT"),
            ("report", "INPUT ALIGNMENT"),
        ],
    )
    def test_a_spatial_tool_gives_the_install_step(example, tmp_path, tool, inputs):
        given = {
            "INPUT": memory([{**UNIT, "ch_from": 0, "ch_to": 10, "side": "L"}]),
            "DEM": example / "pit-may.tif",
            "ALIGNMENT": memory([{"name": "A"}]),
            "DOMAINS": memory([UNIT], "Polygon"),
        }
        output = {"report": tmp_path / "pack.pdf", "stripchart": tmp_path / "strip.svg"}.get(tool, "memory:")
        with pytest.raises(QgsProcessingException, match=f"{NEEDS_SHAPELY}.*pip install"):
            run(tool, OUTPUT=output, **{name: given[name] for name in inputs.split()})


def test_the_panel_in_the_desktop(tmp_path, built_zip):
    # The desktop looks for packages in its profile first.
    packages = desktop.profile(tmp_path) / "profiles" / "default" / "python"
    shutil.rmtree(packages)
    packages.mkdir()
    for module in (np, matplotlib, shapely):
        (packages / module.__name__).symlink_to(Path(module.__file__).parent)
    seen = desktop.run(Path(__file__).with_name("panel_charts.py"), tmp_path, zip=built_zip)
    assert seen["versions"] == [np.__version__, matplotlib.__version__, shapely.__version__]
    assert (seen["worst"], seen["charts"]["Q-slope"]) == ("gure", "drawn")
    if HAS_SHAPELY_2:
        assert seen["charts"]["Strip"] == seen["charts"]["Stereonet"] == "drawn"
    else:
        assert NEEDS_SHAPELY in seen["charts"]["Strip"]
