"""The real QGIS desktop under Xvfb, with a clean profile."""

from pathlib import Path

import desktop
import pytest
from cases import UNIT, simulated
from layers import memory, run, saved
from sheets import HEADER, ROW

from qslope.core.method.classes import CLASSES
from qslope.plugin.gui.menu import ENTRIES

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def walks(tmp_path_factory, built_zip, plugin):
    folder = tmp_path_factory.mktemp("desktop")
    saved(memory([{"owner": "A"}], "Polygon"), folder / "faces.gpkg")
    (folder / "log.csv").write_text(f"{HEADER},x1,y1,x2,y2\n{ROW},0,0,9,9")
    run("assess", INPUT=memory([UNIT]), OUTPUT=folder / "assessed.gpkg")
    observed = saved(memory(simulated(400, 1, base=80), "Polygon"), folder / "observed.gpkg")
    run("crosscheck", INPUT=observed, OUTPUT=folder / "checked.gpkg")
    return desktop.run(
        HERE / "in_turn.py",
        folder,
        walks="with_plugin opinions_walk adding_fields",
        zip=built_zip,
        faces=folder / "faces.gpkg",
        sheet=folder / "log.csv",
        assessed=f"{folder}/assessed.gpkg|layername=assessed",
        checked=f"{folder}/checked.gpkg|layername=checked",
    )


@pytest.fixture
def seen(walks):
    return walks["with_plugin"]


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


def test_second_opinions(walks):
    seen = walks["opinions_walk"]
    assert seen["stored"] == [67, pytest.approx(0.7002 / 0.8391, rel=1e-3)]
    assert all("is steeper than the standard one" in seen[each] for each in ("dialog", "bar"))
    assert (seen["rules"], seen["undone"]) == (["site"], ["pof1"])


def test_adding_a_field_under_an_open_table_does_not_crash(walks):
    assert walks["adding_fields"] == {"before": True, "after": True}
