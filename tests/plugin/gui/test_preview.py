"""The preview as a dialog of its own, and as a tab of the site's."""

import pytest
from layers import Log, column, run
from qgis.core import QgsProcessingException, QgsSettings
from sheets import log_of, saved_log
from sites import by_name, centre_line, faces_of, make, remembered, update

from qslope.core import QslopeError
from qslope.plugin.gui.preview.importing import PreviewDialog
from qslope.plugin.gui.preview.kinds import JOINTS, LOGGING_SHEET
from qslope.plugin.gui.preview.pole_net import project_pole
from qslope.plugin.gui.site.dialog import SiteDialog
from qslope.plugin.site.state import read_state

pytestmark = pytest.mark.usefixtures("plugin")

ON_THE_ROAD = {"From": 10, "To": 30, "Side": "L"}
UNKNOWN_O = log_of({"OF": 0.5, **ON_THE_ROAD}, without="O-factor")


@pytest.fixture(autouse=True)
def _nothing_remembered():
    QgsSettings().remove("qslope/matching")
    yield
    QgsSettings().remove("qslope/matching")


def opened_on(path, kind=LOGGING_SHEET):
    dialog = PreviewDialog(kind, "", None)
    dialog.file.setFilePath(str(path))
    return dialog


def pick(choices, data):
    choices.activated.emit(choices.findData(data))


def first_results(page):
    results = page.grid.results
    return [results.item(2, index).text() for index in range(results.columnCount())]


def test_a_question_must_be_answered_and_the_answer_is_offered_again(tmp_path):
    dialog = opened_on(saved_log(tmp_path, UNKNOWN_O))
    dialog.accept()
    assert (dialog.result(), "in question" in dialog.fault.text()) == (0, True)
    dialog.page.questions.answer_lists[0].activated.emit(1)
    assert first_results(dialog.page) == ["0.35", "55.9°", "60.0°", "−4.1°", "Steep"]
    dialog.accept()
    assert (dialog.result(), dialog.parameters()["COLUMNS"]) == (1, "OF=o_a")
    assert column(run("importtable", OUTPUT="memory:", **dialog.parameters())["OUTPUT"], "qs_beta") == [55.9]

    again = opened_on(saved_log(tmp_path, UNKNOWN_O))
    assert (again.parameters()["COLUMNS"], again.page.preview.questions) == ("OF=o_a", [])
    assert opened_on(saved_log(tmp_path, log_of({"OF": 0.5}))).parameters()["COLUMNS"] == ""


def test_any_match_and_unit_can_be_changed(tmp_path):
    dialog = opened_on(saved_log(tmp_path, log_of({"GSI": 30, "Zone": 100})))
    grid = dialog.page.grid
    pick(grid.field_lists["GSI"], "rqd")
    assert (first_results(dialog.page)[1], grid.field_lists["RQD"].currentData()) == ("49.9°", "")
    pick(grid.field_lists["Zone"], "angle")
    pick(grid.unit_lists["Zone"], "%")
    assert first_results(dialog.page)[2] == "45.0°"
    dialog.page.start_again.click()
    assert first_results(dialog.page)[1:3] == ["55.9°", "60.0°"]


def test_a_question_far_down_a_long_sheet_is_asked_before_the_import(tmp_path):
    faces = [{"OF": 1}] * 2100 + [{"OF": 0.5}]
    dialog = opened_on(saved_log(tmp_path, log_of(*faces, without="O-factor")))
    assert dialog.page.preview.questions == []
    dialog.accept()
    assert (dialog.result(), len(dialog.page.preview.questions)) == (0, 1)


def test_joints_show_on_the_net_once_their_convention_is_given(tmp_path):
    dialog = opened_on(saved_log(tmp_path, "Azimuth,Dip\n45,60"), JOINTS)
    page = dialog.page
    assert (len(page.preview.questions), page.net.counts) == (1, {})
    page.third_setting.setCurrentIndex(3)
    page.third_setting.activated.emit(3)
    assert (page.preview.questions, page.net.counts, dialog.parameters()["CONVENTION"]) == ([], {(60, 135): 1}, 3)
    # The pole of a vertical plane that dips east lies on the rim, in the west.
    assert project_pole(90, 90) == pytest.approx((-1, 0))


def test_the_sites_dialog_keeps_the_two_matchings_apart(tmp_path):
    joints = tmp_path / "poles.csv"
    joints.write_text("Trend,Plunge\n0,40")
    dialog = SiteDialog(None, None)
    dialog.choosers["LOG"].choose_file(str(saved_log(tmp_path, UNKNOWN_O)))
    dialog.choosers["JOINTS"].choose_file(str(joints))
    for page in dialog.previews.pages.values():
        with pytest.raises(QslopeError, match="in question"):
            dialog.previews.confirm()
        page.questions.answer_lists[0].activated.emit(1)
    dialog.previews.confirm()
    settings = dialog.settings.changed_values()
    assert settings == {"COLUMNS": "OF=o_a", "JOINT_COLUMNS": "Trend=pole_trend; Plunge=pole_plunge"}

    site = make(tmp_path / "site.gpkg", LOG=tmp_path / "log.csv", JOINTS=joints, ALIGNMENT=centre_line(), **settings)
    assert (by_name(site)["F1"]["qs_beta"], faces_of(site, "joints")[0]["dip"]) == (55.9, 50)

    QgsSettings().remove("qslope/matching")
    later = SiteDialog(read_state(tmp_path / "site.gpkg"), None)
    later.previews.confirm()
    assert (later.previews.pages["LOG"].settings()["COLUMNS"], later.settings.changed_values()) == ("OF=o_a", {})

    saved_log(tmp_path, log_of(ON_THE_ROAD))
    renamed = SiteDialog(read_state(tmp_path / "site.gpkg"), None)
    renamed.previews.confirm()
    update(site, **renamed.settings.changed_values())
    assert remembered(site, "settings")["COLUMNS"].strip() == ""


def test_an_update_that_meets_a_new_question_leaves_the_site_stale(tmp_path):
    face = {"Slope angle": 52, **ON_THE_ROAD}
    path = saved_log(tmp_path, log_of({**face, "Q-slope": 0.175}))
    site = make(tmp_path / "site.gpkg", LOG=path, ALIGNMENT=centre_line())
    assert (by_name(site)["F1"]["qs_verdict"], by_name(site)["F1"]["qs_flags"]) == ("doubtful", "sheet_lower")
    saved_log(tmp_path, log_of({**face, "Erdbeben": 0.2}))
    with pytest.raises(QgsProcessingException, match="Erdbeben=kh"):
        update(site)
    assert not read_state(tmp_path / "site.gpkg").is_up_to_date
    update(site, COLUMNS="Erdbeben=")
    assert by_name(site)["F1"]["qs_verdict"] == "within"


def test_the_log_sums_up(tmp_path):
    log = Log()
    run("importtable", log, FILE=saved_log(tmp_path, log_of({}, {"RQD": 850})), OUTPUT="memory:")
    assert "Row 3: RQD is 850" in log.text
    assert "Faces: 1 rated, 0 unrated, 1 invalid." in log.text


def test_the_template_does_not_replace_a_file(tmp_path):
    run("sheettemplate", OUTPUT=tmp_path / "log.xlsx")
    with pytest.raises(QgsProcessingException, match="exists already"):
        run("sheettemplate", OUTPUT=tmp_path / "log.xlsx")
