"""A site in the real QGIS desktop."""

from pathlib import Path

import desktop
import pdfs
import pytest
import sites

from qslope.core.method.classes import CLASSES


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("site")


@pytest.fixture(scope="module")
def seen(folder, built_zip, qgis_app):
    sites.survey(folder / "may.tif")
    sites.survey(folder / "june.tif", angles=(65, 80, 65))
    script = Path(__file__).parent / "site_walk.py"
    return desktop.run(script, folder, zip=built_zip, survey=folder / "may.tif", second_survey=folder / "june.tif")


def test_the_dialog_takes_the_survey_and_says_what_it_will_make(seen):
    assert len(seen["toolbar"]) == 5
    assert "Faces, found and measured" in seen["plan"]
    assert "No ratings yet" in seen["plan"]
    assert (seen["made"]["verdicts"], seen["in view"]) == (["none"], True)


def test_the_guide_leads_from_the_survey_to_the_pack(seen, folder):
    assert seen["made"]["next"].startswith("Faces in no domain")
    assert "has unsaved edits" in seen["drawn"]["next"]
    assert (seen["rated"]["betas"], seen["rated"]["next"]) == ([75.9], "No pack has been issued.")
    assert seen["issued"]["next"].startswith("The pack “site-A.pdf”")
    assert seen["offer"] == ["Open the pack"]
    assert "Zoning plan" in "".join(pdfs.pages(folder / "site-A.pdf"))


def test_saving_a_weaker_domain_recolours_the_wall(seen):
    assert seen["rated"]["colour"] == CLASSES["reserve"].colour
    # Ja 8 makes Q 0.875, and the benches stand at 65°.
    assert (seen["weakened"]["betas"], seen["weakened"]["colour"]) == ([63.8], CLASSES["marginal"].colour)
    assert "Reserve → Marginal. β went from 75.9° to 63.8°." in seen["weakened"]["page"]
    assert seen["weakened"]["next"].startswith("The site was updated after the pack")


def test_a_replaced_survey_is_named_and_nothing_stays_on_the_safe_side(seen):
    assert "Survey: “may.tif” has changed." in seen["notice"][0]
    assert seen["outdated"]["verdicts"] == ["doubtful"]
    assert seen["outdated"]["colour"] != CLASSES["reserve"].colour
    assert seen["updated"]["verdicts"] == ["exceeds", "within"]


def test_it_opens_in_an_empty_project(seen):
    assert seen["reopened"]["verdicts"] == seen["updated"]["verdicts"]
    assert seen["tables"] == ["may", "site/domains", "site/faces", "site/stacks", "site/zones"]


def test_help_opens_the_manual(seen):
    assert seen["help"].startswith("The Q-slope manual")


def test_what_is_typed_in_the_panel_outlasts_an_update(seen):
    assert seen["typed"] == [[True, 61.5]]
