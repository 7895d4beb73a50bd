"""A source and the site's copy of it have both changed."""

from pathlib import Path

from layers import column
from rocks import FAIR, GOOD
from sites import EVERYWHERE, at, domain_file, table, type_on, update

from qslope.core.site.steps import NextAction, next_step
from qslope.plugin.site.review import review_site


def change_source(site, **values):
    path = Path(site).with_name("domains.gpkg")
    path.unlink()
    return domain_file(path, [EVERYWHERE], [{"domain": "Granite", **GOOD, **values}])


def values_of(site, field, name="faces"):
    return set(column(table(site, name), field))


def test_no_face_is_within_until_the_source_is_given_again(pit):
    type_on(pit, 1, "domains", rqd=90)
    source = change_source(pit, **FAIR)
    assert "so has the site's copy" in update(pit)
    type_on(pit, at(pit, 0, 100)["fid"], waived="disputed", waived_why="In a hurry")
    update(pit)
    assert values_of(pit, "rqd") == {90}
    for name in ("faces", "zones", "stacks"):
        assert values_of(pit, "qs_verdict", name) == {"doubtful"}
    step = next_step(review_site(Path(pit)).steps)
    assert step.action is NextAction.SOURCES
    assert "“domains.gpkg” has changed" in step.sentence

    assert "is kept as “domains_4”" in update(pit, DOMAINS=source)
    assert (values_of(pit, "qs_beta"), values_of(pit, "rqd", "domains_4")) == ({67.4}, {90})
    assert values_of(pit, "s_flags") == {None}


def test_removing_the_source_keeps_the_edited_copy_in_force(pit):
    type_on(pit, 1, "domains", rqd=90)
    change_source(pit, **FAIR)
    update(pit)
    assert "stays in force" in update(pit, REMOVE="DOMAINS")
    assert (values_of(pit, "rqd"), values_of(pit, "qs_verdict")) == ({90}, {"within"})
    assert next_step(review_site(Path(pit)).steps).action is NextAction.PACK


def test_notes_on_either_side_dispute_nothing(pit):
    type_on(pit, 1, "domains", notes="Seen in May")
    change_source(pit, rqd=80)
    assert "is kept as “domains_2”" in update(pit)
    assert (values_of(pit, "rqd"), values_of(pit, "notes", "domains_2")) == ({80}, {"Seen in May"})

    type_on(pit, column(table(pit, "domains"), "fid")[0], "domains", rqd=90)
    change_source(pit, rqd=80, notes="Seen in June")
    update(pit)
    assert (values_of(pit, "rqd"), values_of(pit, "qs_verdict")) == ({90}, {"within"})
