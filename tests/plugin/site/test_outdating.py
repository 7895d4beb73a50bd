"""A site between a change of a source and its update."""

from pathlib import Path

from layers import Log, column, opened, run
from sites import at, centre_line, faces_of, remembered, survey, table, type_on, update, write_log

from qslope.plugin.layers import results
from qslope.plugin.site.outdating import mark_outdated
from qslope.plugin.site.state import read_state

VERDICTS = {"faces": "qs_verdict", "zones": "qs_verdict", "stacks": "qs_verdict", "stretches": "verdict"}


def verdicts(site):
    return {name: set(column(table(site, name), field)) for name, field in VERDICTS.items()}


def test_nothing_shows_as_within_until_the_update_even_if_the_source_is_changed_back(pit, tmp_path):
    site = Path(pit)
    type_on(pit, 1, "domains", ucs=100)
    update(pit, ALIGNMENT=centre_line(), SURVEY=survey(tmp_path / "dem.tif", (65, 65, 80)))
    fresh = {name: faces_of(pit, name) for name in (*VERDICTS, "layback")}
    assert "within" in verdicts(pit)["faces"]
    assert not mark_outdated(read_state(site))

    survey(tmp_path / "dem.tif", (80, 80, 80))
    assert mark_outdated(read_state(site))
    assert not mark_outdated(read_state(site))
    assert not any("within" in each for each in verdicts(pit).values())
    assert set(column(table(pit, "layback"), "qs_stale")) == {"layback"}
    assert read_state(site).describe_changes() == ["Survey: “dem.tif” has changed."]

    survey(tmp_path / "dem.tif", (65, 65, 80))
    assert not results.check_layer(table(pit)).stale
    assert read_state(site).describe_changes() == [
        "Its results were marked as stale, or changed, after its last update."
    ]
    update(pit)
    assert read_state(site).is_up_to_date
    assert remembered(pit, "journal") == []
    for name, before in fresh.items():
        assert [{**row, "fid": 0} for row in faces_of(pit, name)] == [{**row, "fid": 0} for row in before]


def test_the_ground_to_remove_is_stale_while_the_survey_is_missing(pit, tmp_path):
    type_on(pit, 1, "domains", ja_a=8)
    update(pit, ALIGNMENT=centre_line())
    (tmp_path / "dem.tif").unlink()
    type_on(pit, 1, "domains", ja_a=20)
    update(pit)
    assert set(column(table(pit, "layback"), "qs_stale")) == {"layback"}
    assert all("stale:layback" in flags for flags in column(table(pit, "layback"), "qs_flags"))


def test_a_mark_holds_in_the_form_and_does_not_stop_a_running_update(pit):
    site = Path(pit)
    type_on(pit, 1, "domains", rqd=80)
    state = read_state(site)
    marked = []
    log = Log()
    log.progressChanged.connect(lambda _: marked.append(mark_outdated(state)))
    run("updatesite", log, SITE=pit)
    assert marked[0]
    assert verdicts_of_walls(pit) == {"within"}
    assert not mark_outdated(state)

    type_on(pit, 1, "domains", rqd=75)
    mark_outdated(read_state(site))
    assert verdicts_of_walls(pit) == {"doubtful"}
    type_on(pit, at(pit, 0, 100)["fid"], notes="Dry", waived="outdated", waived_why="In a hurry")
    assert at(pit, 0, 100)["qs_verdict"] == "doubtful"
    assert read_state(site).describe_changes() == ["The table “domains” was edited.", "Faces edited: 1."]


def verdicts_of_walls(site):
    return {verdict for name in ("faces", "zones") for verdict in column(table(site, name), "qs_verdict")}


def test_the_site_keeps_the_warnings_of_its_last_update(road, tmp_path):
    write_log(tmp_path / "log.csv", [(f"L{number}", 10, f"bad{number}") for number in range(70)])
    said = update(road)
    warnings = remembered(road, "warnings")
    assert len(set(warnings)) == len(warnings) <= 51
    assert warnings[0] in said
    write_log(tmp_path / "log.csv", [("L1", 10, 75)])
    update(road)
    assert remembered(road, "warnings") == []


def test_the_file_alone_opens_as_its_faces(pit, road):
    for site in (pit, road):
        assert opened(site).fields().lookupField("site_key") >= 0
