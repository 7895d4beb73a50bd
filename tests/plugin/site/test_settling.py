"""Settling what both a site and its source have changed, and removing a source."""

from pathlib import Path

import pytest
from layers import column
from qgis.core import QgsProcessingException
from sites import by_name, faces_of, remembered, table, type_on, update, write_log

from qslope.core import QslopeError
from qslope.plugin.site.settling import settle_conflicts
from qslope.plugin.site.state import read_state


def standing(site):
    return [(face["rqd"], face["qs_verdict"]) for _, face in sorted(by_name(site).items())]


def test_the_chosen_value_holds_without_doubt(road, tmp_path):
    site = Path(road)
    for face in faces_of(road):
        type_on(road, face["fid"], rqd=50)
    update(road)
    type_on(road, by_name(road)["L1"]["fid"], rqd=90)
    type_on(road, by_name(road)["L2"]["fid"], rqd=55, notes="Mine")
    write_log(tmp_path / "log.csv", [("L1", 10, 60), ("L2", 30, 80)])
    update(road)
    assert standing(road) == [(60, "doubtful"), (55, "doubtful")]

    choices = {place: each["face_id"] == "L1" for place, each in enumerate(remembered(road, "conflicts"))}
    with pytest.raises(QslopeError, match="Choose again"):
        settle_conflicts(site, choices, revision=1)
    settle_conflicts(site, choices)
    assert read_state(site).describe_changes() == ["Values settled: 2."]
    update(road)
    assert standing(road) == [(90, "within"), (80, "within")]
    assert (remembered(road, "conflicts"), by_name(road)["L2"]["notes"]) == ([], "Mine")
    assert read_state(site).is_up_to_date
    with pytest.raises(QslopeError, match="Choose again"):
        settle_conflicts(site, choices)

    write_log(tmp_path / "log.csv", [("L1", 10, 65), ("L2", 30, 85)])
    update(road)
    assert standing(road) == [(65, "doubtful"), (85, "within")]


def test_a_removed_source_takes_its_results_with_it(pit, tmp_path):
    (tmp_path / "joints.csv").write_text("dip,dip direction\n50,180\n52,178\n")
    update(pit, JOINTS=tmp_path / "joints.csv")
    update(pit, REMOVE="joints")
    assert {(face["k_planar"], face["qs_verdict"]) for face in faces_of(pit)} == {(None, "within")}
    assert "is up to date" in update(pit)

    type_on(pit, 1, "domains", notes="Mapped in May")
    assert "is kept as “domains_4”" in update(pit, REMOVE="DOMAINS")
    assert column(table(pit, "domains_4"), "notes") == ["Mapped in May"]
    assert (set(column(table(pit), "qs_verdict")), faces_of(pit, "zones")) == ({"none"}, [])
    assert list(read_state(Path(pit)).sources) == ["SURVEY"]
    for roles, words in (("SURVEY", "A site needs faces"), ("LOG, SURVEY", "no source “LOG”")):
        with pytest.raises(QgsProcessingException, match=words):
            update(pit, REMOVE=roles)
