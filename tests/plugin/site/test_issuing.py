"""Packs and exports of a site."""

from pathlib import Path

import pdfs
import pytest
from layers import Log, column, run
from packs import only
from qgis.core import QgsProcessingException, QgsProject
from sites import survey, table, type_on, update

from qslope.core.site.revisions import next_revision
from qslope.core.site.steps import next_step
from qslope.plugin.site.issuing import suggest_pack
from qslope.plugin.site.review import review_site


def issue(site, name, **title_block):
    log = Log()
    made = run(
        "report",
        log,
        INPUT=f"{site}|layername=faces",
        OUTPUT=Path(site).with_name(name),
        **only("Schedules"),
        **title_block,
    )
    return made, log.text


@pytest.mark.parametrize(("tool", "name"), [("report", "pack.pdf"), ("export", "faces.csv")])
@pytest.mark.parametrize("change", ["domain", "survey", "unsaved"])
def test_what_is_out_of_date_is_not_handed_on(pit, tmp_path, tool, name, change):
    if change == "domain":
        type_on(pit, 1, "domains", ja_a=8)
    elif change == "survey":
        survey(tmp_path / "dem.tif", angles=(65, 80, 65))
    else:
        domains = QgsProject.instance().addMapLayer(table(pit, "domains"))
        domains.startEditing()
        domains.changeAttributeValue(1, domains.fields().indexOf("ja_a"), 8)
    cause = {"domain": "“domains” was edited", "survey": "“dem.tif” has changed", "unsaved": "unsaved edits"}[change]
    with pytest.raises(QgsProcessingException, match=cause):
        run(tool, INPUT=f"{pit}|layername=faces", OUTPUT=tmp_path / name)
    assert not (tmp_path / name).exists()


def test_a_pack_is_recorded_and_the_next_is_compared_with_it(pit):
    first, _ = issue(pit, "a.pdf", REVISION="A", CLIENT="Quarry Ltd")
    review = review_site(Path(pit))
    assert (review.last_pack.revision, review.last_pack.fingerprint) == ("A", first["FINGERPRINT"])
    assert next_step(review.steps).sentence.endswith("is current.")
    assert suggest_pack(review.state, review.last_pack)["REVISION"] == "A"

    type_on(pit, 1, "domains", ja_a=8)
    update(pit)
    review = review_site(Path(pit))
    assert len(review.changes_since_pack) == table(pit).featureCount()
    assert suggest_pack(review.state, review.last_pack)["REVISION"] == "B"

    second, said = issue(pit, "b.pdf")
    assert second["FINGERPRINT"] != first["FINGERPRINT"]
    assert "Revision A was issued on" in said
    assert "Reserve → Marginal. β went from 75.9° to 63.8°." in said
    text = "".join(pdfs.pages(second["OUTPUT"]))
    assert "Quarry Ltd" in text
    assert all(name in text for name in column(table(pit, "zones"), "zone"))


def test_a_roads_pack_finds_the_alignment_itself(road):
    made, _ = issue(road, "road.pdf")
    assert "Schedule of stretches" in "".join(pdfs.pages(made["OUTPUT"]))


@pytest.mark.parametrize(("last", "following"), [("", "A"), ("C", "D"), ("P09", "P10"), ("Z", ""), ("Final", "")])
def test_the_next_revision(last, following):
    assert next_revision(last) == following
