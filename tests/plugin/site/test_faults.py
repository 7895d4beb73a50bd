"""A site outlives whatever happens during its update."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from checkout import ROOT
from layers import Log, column, run
from qgis.core import QgsProcessingException
from sites import at, faces_of, make, select, survey, table, type_on, update

from qslope.plugin.layers import results
from qslope.plugin.site.state import read_state


def everything_in(site):
    assert select(site, "PRAGMA integrity_check") == [("ok",)]
    names = ("faces", "domains", "zones", "stacks", "qslope_site", "qslope_built", "layer_styles")
    return {name: select(site, f"SELECT * FROM {name}") for name in names}


def start_update(fault, site, **sources):
    parameters = json.dumps({"SITE": site, **sources}, default=str)
    command = [sys.executable, ROOT / "tests" / "child.py", fault, "updatesite", parameters]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(ROOT / "scripts"), *sys.path])}
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def while_it_runs(action):
    """A log that does this once, when the update has applied the domains."""

    class Interrupting(Log):
        def pushInfo(self, message):
            if message == "Zone the walls…":
                action()

    return Interrupting()


@pytest.mark.parametrize(("fault", "log"), [("full", "journal"), ("kill", "journal"), ("kill", "wal")])
def test_a_full_disk_or_a_kill_while_the_site_is_written(pit, tmp_path, fault, log):
    (tmp_path / "joints.csv").write_text("dip,dip direction\n50,180\n52,178\n")
    type_on(pit, at(pit, 0, 100)["fid"], notes="Not yet in the journal")
    before = everything_in(pit)
    select(pit, f"PRAGMA journal_mode = {'WAL' if log == 'wal' else 'DELETE'}")
    # With a journal, the site is written in part before it fails to grow.
    size = 200_000 if log == "wal" else Path(pit).stat().st_size
    child = start_update(f"{fault}:{size}", pit, JOINTS=tmp_path / "joints.csv")
    said, _ = child.communicate()
    assert child.returncode == (1 if fault == "full" else -signal.SIGXFSZ), said
    if fault == "full":
        assert "is left as it was" in said
    else:
        assert Path(f"{pit}-{log}").stat().st_size

    assert read_state(Path(pit)).describe_changes() == ["Faces edited: 1."]
    assert everything_in(pit) == before
    update(pit)
    assert at(pit, 0, 100)["notes"] == "Not yet in the journal"


def test_a_cancelled_build_leaves_no_file(made_pit, tmp_path):
    log = while_it_runs(lambda: log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        make(tmp_path / "pit.gpkg", log, SURVEY=made_pit / "dem.tif", DOMAINS=made_pit / "domains.gpkg")
    assert not list(tmp_path.iterdir())


def test_of_two_updates_at_once_the_later_writes_nothing(pit):
    type_on(pit, 1, "domains", ja_a=20)
    written = {}

    def overtake():
        update(pit, SECTOR=90)
        written.update(everything_in(pit))

    with pytest.raises(QgsProcessingException, match="was changed during this update"):
        run("updatesite", while_it_runs(overtake), SITE=pit)
    assert everything_in(pit) == written
    assert read_state(Path(pit)).is_up_to_date


def test_what_is_saved_during_an_update_is_neither_lost_nor_taken_for_used(pit, tmp_path):
    fid = at(pit, 0, 100)["fid"]
    with pytest.raises(QgsProcessingException, match="was changed during this update"):
        run("updatesite", while_it_runs(lambda: type_on(pit, fid, notes="Meanwhile")), SITE=pit, SECTOR=90)
    run("updatesite", while_it_runs(lambda: type_on(pit, 1, "domains", ja_a=20)), SITE=pit)
    assert read_state(Path(pit)).describe_changes() == ["The table “domains” was edited."]
    meanwhile = while_it_runs(lambda: type_on(pit, 1, "domains", notes="Meanwhile"))
    with pytest.raises(QgsProcessingException, match="was changed during this update"):
        run("updatesite", meanwhile, SITE=pit, DOMAINS=tmp_path / "domains.gpkg")
    assert at(pit, 0, 100)["notes"] == column(table(pit, "domains"), "notes")[0] == "Meanwhile"


def test_a_site_that_is_moved_away_from_its_sources_can_be_pointed_to_them(pit, tmp_path, tmp_path_factory):
    alone = shutil.move(pit, tmp_path_factory.mktemp("elsewhere"))
    before = faces_of(alone)
    assert "dem.tif” is missing" in update(alone)
    assert "is up to date" in update(alone, SURVEY=tmp_path / "dem.tif", DOMAINS=tmp_path / "domains.gpkg")
    assert faces_of(alone) == before
    assert "missing" not in update(alone)
    survey(tmp_path / "dem.tif", (80, 80, 80))
    assert results.check_layer(table(alone)).stale_subjects == {"measuring": 9}
    assert read_state(Path(alone)).changed_roles == ["SURVEY"]
