import json
import os
import re
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from cases import UNIT
from checkout import ROOT
from layers import Log, behind_its_back, change, column, fingerprints, memory, opened, rows, run, saved
from qgis.core import QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsProject
from sheets import HEADER, ROW

from qslope.core import QslopeError
from qslope.core.command import main
from qslope.forms.fields import VERSION_KEY
from qslope.plugin.layers import results, storage
from qslope.plugin.layers.basis import apply_basis
from qslope.plugin.layers.columnar import stored_batches

pytestmark = pytest.mark.usefixtures("plugin")
FORMATS = (".gpkg", ".shp", ".geojson")


def in_a_process(fault, algorithm, **parameters):
    command = [
        sys.executable,
        ROOT / "tests" / "child.py",
        fault,
        algorithm,
        json.dumps(parameters, default=str),
    ]
    return subprocess.run(
        command,
        capture_output=True,
        text=True,
        timeout=120,
        check=False,
        env={**os.environ, "PYTHONPATH": os.pathsep.join([str(ROOT / "scripts"), *sys.path])},
    )


def on_disk(path, count=1):
    saved(memory([UNIT] * count), path)
    return path


def test_unsaved_edits_are_neither_saved_nor_dropped(tmp_path):
    path = on_disk(tmp_path / "faces.gpkg", 2)
    layer = opened(path)
    change(layer, angle=80)
    with pytest.raises(QgsProcessingException, match="unsaved edits"):
        run("attach", INPUT=layer)
    assert column(run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"], "qs_class") == ["critical", "reserve"]
    assert (column(layer, "angle"), column(opened(path), "angle")) == ([80, 60], [60, 60])
    layer.rollBack()


def test_recompute_during_edits_is_one_undo_step_and_saves_nothing(tmp_path):
    layer = opened(on_disk(tmp_path / "faces.gpkg", 2))
    run("attach", INPUT=layer)
    behind_its_back(layer, angle=80)
    change(layer, 2, notes="unsaved")
    results.recompute(layer)
    assert (column(layer, "qs_class")[0], rows(opened(layer.source()))[1]["notes"]) == ("critical", None)
    layer.undoStack().undo()
    assert (column(layer, "qs_class")[0], column(layer, "notes")[1]) == ("reserve", "unsaved")
    layer.rollBack()


@pytest.mark.parametrize("algorithm", ["attach", "assess", "importtable", "fieldpackage"])
def test_cancelling_leaves_everything_as_it_was(tmp_path, algorithm):
    (tmp_path / "log.csv").write_text(HEADER + f"\n{ROW}" * 6000)
    source, old = on_disk(tmp_path / "faces.shp", 6000), on_disk(tmp_path / "old.gpkg")
    before, log = fingerprints(tmp_path), Log()
    log.progressChanged.connect(lambda percent: percent > 60 and log.cancel())
    output = tmp_path / "trip" if algorithm == "fieldpackage" else old
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run(algorithm, log, INPUT=source, FILE=tmp_path / "log.csv", OUTPUT=output)
    assert (fingerprints(tmp_path), len(list(tmp_path.iterdir()))) == (before, len(before))


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_read_only_file_is_left_alone(tmp_path, suffix):
    path = on_disk(tmp_path / f"faces{suffix}")
    for part in tmp_path.iterdir():
        part.chmod(0o444)
    before = fingerprints(tmp_path)
    with pytest.raises(QgsProcessingException, match=r"read-only.*Assess faces"):
        run("attach", INPUT=path)
    with pytest.raises(QgsProcessingException, match="read-only"):
        run("assess", INPUT=memory([UNIT]), OUTPUT=path)
    assert fingerprints(tmp_path) == before


def test_a_locked_file_is_left_alone(tmp_path):
    path = on_disk(tmp_path / "faces.gpkg")
    before = rows(opened(path))
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("PRAGMA journal_mode=WAL")
        other.execute("BEGIN IMMEDIATE")
        attached = in_a_process("none", "attach", INPUT=path)
        replaced = in_a_process("none", "assess", INPUT=on_disk(tmp_path / "other.shp"), OUTPUT=path)
    assert (attached.returncode, replaced.returncode) == (1, 1)
    assert "could not be written" in attached.stdout
    assert "open in QGIS or another program" in replaced.stdout
    assert rows(opened(path)) == before


@pytest.mark.parametrize("fault", ["full", "killed"])
@pytest.mark.parametrize("suffix", [*FORMATS, ".csv"])
def test_a_failed_write_leaves_the_old_output(tmp_path, fault, suffix):
    source, old = on_disk(tmp_path / "faces.gpkg", 4000), on_disk(tmp_path / f"out{suffix}")
    before = fingerprints(tmp_path)
    child = in_a_process(f"{fault}:300000", "assess", INPUT=source, OUTPUT=old)
    assert child.returncode == (1 if fault == "full" else -signal.SIGXFSZ), child.stdout
    assert fault == "killed" or "could not be written" in child.stdout
    assert before.items() <= fingerprints(tmp_path).items()


@pytest.mark.parametrize("fault", ["full", "killed"])
@pytest.mark.parametrize("suffix", FORMATS)
def test_a_failed_attach_leaves_the_input_whole(tmp_path, fault, suffix):
    path = on_disk(tmp_path / f"faces{suffix}", 3000)
    before = rows(opened(path))
    size = max(part.stat().st_size for part in tmp_path.iterdir()) + 50_000
    child = in_a_process(f"{fault}:{size}", "attach", INPUT=path)
    assert child.returncode == (1 if fault == "full" else -signal.SIGXFSZ), child.stdout
    after = rows(opened(path))
    assert [{name: row[name] for name in before[0]} for row in after] == before
    assert len({row.get("qs_class") for row in after}) == 1
    run("attach", INPUT=path)
    assert set(column(opened(path), "qs_class")) == {"reserve"}


@pytest.mark.parametrize("suffix", [".csv", ".gpkg", ".xlsx", ".shp", ".geojson"])
def test_the_command_on_a_full_disk(tmp_path, suffix):
    source = on_disk(tmp_path / "faces.gpkg", 4000)
    script = (
        "import checkout, resource, sys; checkout.register(); from qslope.core.command import main; "
        "resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000)); sys.exit(main())"
    )
    command = [sys.executable, "-c", script, "assess", source, tmp_path / f"out{suffix}"]
    child = subprocess.run(command, cwd=ROOT / "scripts", capture_output=True, text=True, check=False)
    assert (child.returncode, list(tmp_path.iterdir())) == (1, [source])
    assert "could not be written" in child.stderr


@pytest.mark.parametrize("suffix", FORMATS)
def test_an_output_that_is_the_input_is_refused(tmp_path, suffix):
    path = on_disk(tmp_path / f"faces{suffix}")
    (tmp_path / "link").symlink_to(tmp_path)
    before = fingerprints(tmp_path)
    for output in (path, tmp_path / "link" / path.name):
        with pytest.raises(QgsProcessingException, match="also an input"):
            run("assess", INPUT=path, OUTPUT=output)
    assert fingerprints(tmp_path) == before


def test_the_other_layers_of_a_geopackage_are_kept(tmp_path):
    path = tmp_path / "site.gpkg"
    saved(memory([UNIT]), path, "faces")
    saved(memory([{"name": "A1"}]), path, "roads")
    with pytest.raises(QgsProcessingException, match="several layers"):
        run("assess", INPUT=memory([UNIT]), OUTPUT=path)
    made = run("assess", INPUT=f"{path}|layername=faces", OUTPUT=f"ogr:dbname='{path}' table=\"rated\" (geom)")
    assert (column(opened(made["OUTPUT"]), "qs_beta"), column(opened(f"{path}|layername=roads"), "name")) == (
        [65],
        ["A1"],
    )


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_newer_schema_is_refused(tmp_path, suffix, capsys):
    path = on_disk(tmp_path / f"faces{suffix}")
    layer = opened(path)
    run("attach", INPUT=layer)
    layer.setCustomProperty(VERSION_KEY, 3)
    assert storage.save_style(layer) is None
    for algorithm in ("attach", "assess"):
        with pytest.raises(QgsProcessingException, match="newer Q-slope"):
            run(algorithm, INPUT=path, OUTPUT="memory:")
    for job in (results.recompute, lambda layer: apply_basis(layer, {"kh": 0.2})):
        with pytest.raises(QslopeError, match="newer Q-slope"):
            job(opened(path))
    assert main(["assess", str(path), str(tmp_path / "out.csv")]) == 1
    assert "newer Q-slope" in capsys.readouterr().err


def test_a_users_own_style_is_kept(tmp_path):
    layer = opened(on_disk(tmp_path / "faces.shp"))
    layer.saveDefaultStyle()
    own = (tmp_path / "faces.qml").read_bytes()
    run("attach", INPUT=layer)
    assert (tmp_path / "faces.before-qslope.qml").read_bytes() == own
    layer.styleManager().setCurrentStyle("Before Q-slope")
    assert layer.renderer().type() == "singleSymbol"


def test_attach_needs_neither_shapely_nor_pandas(tmp_path):
    path = on_disk(tmp_path / "faces.gpkg")
    assert in_a_process("bare", "attach", INPUT=path).returncode == 0
    layer = opened(path)
    assert (column(layer, "qs_beta"), layer.renderer().type()) == ([65], "RuleRenderer")


def test_without_shapely_the_example_is_smaller_and_a_terrain_tool_names_the_install_step(tmp_path):
    example = in_a_process("bare", "example", OUTPUT=tmp_path / "example")
    assert (example.returncode, "typed angles only" in example.stdout) == (0, True)
    refused = in_a_process("bare", "detectfaces", DEM=tmp_path / "example" / "pit-may.tif", OUTPUT="memory:")
    assert (refused.returncode, bool(re.search("run: .* install .*shapely>=2", refused.stdout))) == (1, True)


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson"])
def test_a_large_layer_loses_no_value_that_only_one_face_has(tmp_path, suffix):
    """Its empty fields are not read, so they had better be empty."""
    faces = [*[UNIT] * 2100, {**UNIT, "srf_c": 10}, {**UNIT, "notes": "last"}]
    layer = opened(
        run("assess", INPUT=memory(faces, names=[*UNIT, "srf_c", "kh", "notes"]), OUTPUT=tmp_path / f"a{suffix}")[
            "OUTPUT"
        ]
    )
    change(layer, sorted(layer.allFeatureIds())[-1], kh=0.2)
    QgsProject.instance().addMapLayer(layer)
    layer.selectByIds(sorted(layer.allFeatureIds())[50:])
    chosen = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    found = run("assess", INPUT=chosen, OUTPUT="memory:")["OUTPUT"]
    last = [(each["qs_beta"], each["notes"] or None) for each in found.getFeatures("qs_beta < 65")]
    assert (sorted(last), found.featureCount()) == ([(57, "last"), (59, None)], 2052)
    layer.rollBack()


def test_the_quick_look_at_a_geopackage_misses_no_change(tmp_path):
    layer = opened(run("assess", INPUT=memory([UNIT] * 3), OUTPUT=tmp_path / "faces.gpkg")["OUTPUT"])
    layer.dataProvider().deleteFeatures([2])
    (batch,) = stored_batches(layer, None)
    assert batch.columns == {name: column(layer, name) for name in layer.fields().names()}
    changes = {"kh": 0.2, "jn_cls": "H", "drained": 1, "rqd": None, "qs_class": "é", "qs_flags": "x", "qs_q": None}
    for name, value in changes.items():
        before = rows(layer)[0][name]
        assert not results.check_layer(layer).stale
        behind_its_back(layer, **{name: value})
        assert list(results.check_layer(layer).stale) == [1], name
        behind_its_back(layer, **{name: before})
