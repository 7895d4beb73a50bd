"""The real QGIS desktop under Xvfb, with a clean profile."""

from pathlib import Path

import desktop
import pdfs
import pytest
from cases import UNIT, simulated
from layers import memory, run, saved
from qgis.core import QgsProject
from sheets import HEADER, ROW

from qslope.core.method.classes import CLASSES
from qslope.plugin.gui.menu import ENTRIES

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def seen(tmp_path_factory, built_zip, qgis_app):
    folder = tmp_path_factory.mktemp("desktop")
    saved(memory([{"owner": "A"}], "Polygon"), folder / "faces.gpkg")
    (folder / "log.csv").write_text(f"{HEADER},x1,y1,x2,y2\n{ROW},0,0,9,9")
    return desktop.run(
        HERE / "with_plugin.py", folder, zip=built_zip, faces=folder / "faces.gpkg", sheet=folder / "log.csv"
    )


def test_unloading_leaves_nothing_behind(seen):
    assert seen["before"] == seen["unloaded"] == {"parts": 0, "provider": False, "watchers": 0}
    assert seen["loaded"] == seen["reloaded"] == {"parts": 3 + len(ENTRIES), "provider": True, "watchers": 1}


def test_attach_without_a_layer_says_what_to_do(seen):
    assert seen["no layer"][0].startswith("Select a line or polygon layer")


def test_attach_says_what_it_will_add_before_it_does(seen):
    assert seen["fields before"] == 2
    assert f"“faces.gpkg”: {seen['fields added']}." in seen["announced"]


def test_a_logged_face_takes_its_beta_and_colour(seen):
    assert (seen["unrated"], seen["live"], seen["stored"]) == ("unrated", 51.5, 51.5)
    assert seen["colour"] == CLASSES["steep"].colour


def test_the_form_fits_a_laptop(seen):
    assert seen["size"][0] <= 1366
    assert seen["size"][1] <= 700
    assert not seen["scrolls"]
    assert seen["in view"] == [True, True]


def test_split_paste_merge_and_undo_leave_right_results(seen):
    logged, pasted, merged = [55, -3.5, "steep"], [80, -28.5, "critical"], [67.5, -16, "critical"]
    assert seen["edits"] == {
        "split": [logged] * 2,
        "paste": [logged, pasted],
        "merge": [merged],
        "undo": [logged, pasted],
        "redo": [merged],
    }


def test_stale_results_are_noticed_on_loading_and_recomputed_on_request(seen):
    notice, before, after, messages = seen["stale"]
    assert "Stale faces: 1" in notice
    assert (before, after) == ("steep", "critical")
    assert notice not in messages


def test_the_stale_check_reads_what_a_filter_hides_or_says_that_it_cant(seen):
    checked, while_editing = seen["filtered"]
    assert "Stale faces: 1. That counts the faces that the filter hides" in checked
    assert "the filter hides are not checked" in while_editing


def test_a_new_layers_first_face_inherits_the_design_basis(seen):
    assert seen["new"] == [[43.5, "seismic"]]


def test_an_imported_sheet_arrives_styled(seen):
    assert seen["import"] == ["RuleRenderer", [[60, 5, "reserve"]]]


@pytest.mark.usefixtures("plugin")
def test_a_project_recomputes_and_recolours_without_the_plugin(tmp_path):
    layer = saved(memory([UNIT, {**UNIT, "jn": 18, "srf_a": 10}], "Polygon"), tmp_path / "faces.gpkg")
    run("attach", INPUT=QgsProject.instance().addMapLayer(layer))
    QgsProject.instance().setCrs(layer.crs())
    QgsProject.instance().write(str(tmp_path / "faces.qgz"))
    QgsProject.instance().clear()
    # β = 65 + 20 log(Q), for Q = 5/8, 5/24 and 50/24; the second face has 1/4 and then 5.
    assert desktop.run(HERE / "without_plugin.py", tmp_path, project=tmp_path / "faces.qgz") == {
        "plugin": False,
        "form": [[60.9, 53], CLASSES["adequate"].colour],
        "table": [[51.4, 53], CLASSES["critical"].colour],
        "multi-edit": [[71.4, 79], CLASSES["reserve"].colour],
    }


def test_a_road_goes_from_its_files_to_its_pack_in_two_dialogs(tmp_path, built_zip):
    seen = desktop.run(HERE / "corridor_walk.py", tmp_path, zip=built_zip)
    assert {"pit/zones", "pit/stacks", "pit/joints", "road/layback", "road/stretches"} <= set(seen["tables"])
    assert [each for each in seen["messages"] if "The example is in" not in each] == []
    assert (set(seen["classes"]), seen["style"], seen["crs"]) == (set(CLASSES), "RuleRenderer", "EPSG:32730")
    text = "".join(pdfs.pages(tmp_path / "cuttings-A.pdf"))
    assert all(each in text for each in ("Schedule of stretches", "Volume to remove"))


def test_the_panel(tmp_path, built_zip):
    seen = desktop.run(HERE / "panel_walk.py", tmp_path, zip=built_zip)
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


@pytest.mark.usefixtures("plugin")
def test_second_opinions(tmp_path, built_zip):
    faces = saved(memory(simulated(400, 1, base=80), "Polygon"), tmp_path / "faces.gpkg")
    run("crosscheck", INPUT=faces, OUTPUT=tmp_path / "checked.gpkg")
    seen = desktop.run(
        HERE / "opinions_walk.py", tmp_path, zip=built_zip, faces=f"{tmp_path}/checked.gpkg|layername=checked"
    )
    assert seen["stored"] == [67, pytest.approx(0.7002 / 0.8391, rel=1e-3)]
    assert all("is steeper than the standard one" in seen[each] for each in ("dialog", "bar"))
    assert (seen["rules"], seen["undone"]) == (["site"], ["pof1"])


@pytest.mark.usefixtures("plugin")
@pytest.mark.parametrize("installed", [True, False])
def test_adding_a_field_under_an_open_table_does_not_crash(tmp_path, built_zip, installed):
    run("assess", INPUT=memory([UNIT]), OUTPUT=tmp_path / "faces.gpkg")
    given = {"faces": f"{tmp_path}/faces.gpkg|layername=faces", **({"zip": built_zip} if installed else {})}
    assert desktop.run(HERE / "adding_fields.py", tmp_path, **given) == {"before": True, "after": installed}


def test_the_manuals_pit_in_spanish(tmp_path, built_zip):
    seen = desktop.run(HERE / "pit_walk.py", tmp_path, locale="es_ES", zip=built_zip)
    # Q = 90/9 × 1.5/3 × 0.5/2.5, with the decimal commas of that locale
    assert (seen["beta"], seen["menu"]) == (65, "Informe para aprobación…")
    assert {"critical", "adequate"} <= set(seen["classes"]) == set(seen["zones"]) <= set(CLASSES)
    newest_first = ["Paquetes de bancos", "Zonas de pared", "Taludes con cinemática"]
    assert [each for each in seen["order"] if each in newest_first] == newest_first
    assert "Plano de zonificación" in "".join(pdfs.pages(tmp_path / "pack.pdf"))
