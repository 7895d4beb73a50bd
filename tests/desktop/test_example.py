"""The example in the real QGIS desktop: the panel on it, and the manual's walks from its files."""

from pathlib import Path

import desktop
import pdfs
import pytest

from qslope.core.method.classes import CLASSES

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("example")


@pytest.fixture(scope="module")
def walks(folder, built_zip):
    return desktop.run(HERE / "in_turn.py", folder, timeout=360, walks="panel_walk corridor_walk", zip=built_zip)


def test_the_example_opens_whole_and_without_a_warning(walks):
    seen = walks["panel_walk"]
    assert {"pit/zones", "pit/stacks", "pit/joints", "road/layback", "road/stretches"} <= set(seen["tables"])
    assert [each for each in seen["messages"] if "The example is in" not in each] == []


def test_the_panel(walks):
    seen = walks["panel_walk"]
    # Q = 75/9 × 3/2 × 0.75 × 0.7/2.5, and then with RQD 90
    assert seen["logging"] == {
        "identified": "Cut 0",
        "clicks": 21,
        "betas": [73.4] * 11 + [None],
        "rqd": [75.0, 73.4],
        "typed": ["Cut 10", 71],
        "new": ["New", 33],
    }
    assert seen["offered"][:3] == ["New site…", "Open site…", "Open the example"]
    # The published cases: Gure has the worst margin, and Q = 65/15 × 1/3 × 0.6/4.6.
    assert (seen["worst"], seen["picked"], seen["zoomed"]) == (
        ["gure", "75.0°", "50.5°", "−24.5°", "Critical"],
        ["gure"],
        True,
    )
    for term in (
        "Block size, RQD/Jn +12.7°",
        "Joint friction, Jr/Ja −9.5°",
        "Governing SRF, SRFb −13.3°",
        "With drainage 54.0°",
    ):
        assert term in seen["why"]
    assert (seen["clicked"], seen["boxed"], seen["marked"]) == (["kovanlik"], ["phyllite-20m", "phyllite-5m"], 2)
    assert (seen["edited"], seen["undone"], seen["deleted"]) == ("sandstone-wedge", "gure", 13)
    assert "<b>[% 1+1 %]</b>" in seen["text"]
    assert "kovanlik" in seen["doubtful"]
    assert all(each in seen["doubts"] for each in ("Doubtful", "Open doubts", "higher than 50 m", "Waive…"))
    assert seen["charts"] == {"road": "", "pit": ""}
    assert seen["cleared"].startswith("Select a layer")
    assert "PoF 1% kovanlik gure, piraziz" in seen["outcomes"]


def test_a_road_goes_from_its_files_to_its_pack_in_two_dialogs(walks, folder):
    seen = walks["corridor_walk"]
    # QGIS says for itself that a long task is complete.
    (message,) = [each for each in seen["messages"] if "Executing" not in each]
    assert message.startswith("“cuttings-A.pdf” is written.")
    assert (set(seen["classes"]), seen["style"], seen["crs"]) == (set(CLASSES), "RuleRenderer", "EPSG:32730")
    text = "".join(pdfs.pages(folder / "cuttings-A.pdf"))
    assert all(each in text for each in ("Schedule of stretches", "Volume to remove"))


def test_the_manuals_pit_in_spanish(tmp_path, built_zip):
    seen = desktop.run(HERE / "pit_walk.py", tmp_path, locale="es_ES", zip=built_zip)
    # Q = 90/9 × 1.5/3 × 0.5/2.5, with the decimal commas of that locale
    assert (seen["beta"], seen["menu"]) == (65, "Informe para aprobación…")
    assert {"critical", "adequate"} <= set(seen["classes"]) == set(seen["zones"]) <= set(CLASSES)
    newest_first = ["Paquetes de bancos", "Zonas de pared", "Taludes con cinemática"]
    assert [each for each in seen["order"] if each in newest_first] == newest_first
    assert "Plano de zonificación" in "".join(pdfs.pages(tmp_path / "pack.pdf"))
