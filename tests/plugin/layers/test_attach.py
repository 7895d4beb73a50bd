import gc

import pytest
from cases import PUBLISHED, UNIT, assert_published, numbers
from layers import Log, behind_its_back, change, column, fingerprints, memory, opened, rows, run, saved
from qgis.core import QgsProcessingException, QgsVectorLayerUtils
from sheets import HEADER, ROW

from qslope.core import QslopeError
from qslope.core.fields import schema
from qslope.forms import basis
from qslope.plugin.gui.attach import AttachDialog
from qslope.plugin.layers import matching, results
from qslope.plugin.layers.attach import attach
from qslope.plugin.layers.basis import apply_basis

pytestmark = pytest.mark.usefixtures("plugin")
FORMATS = (".gpkg", ".shp", ".geojson")
OWN = {
    "Name": "007",
    "RQD (%)": "80-100",
    "Jn": 9,
    "Jr1": "3,0",
    "Ja set A": 3,
    "Jw": "0.5",
    "SRF": 5,
    "Batter": "1H:1V",
}


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("shape", ["LineString", "MultiLineStringZ", "PolygonM", "MultiPolygon"])
def test_a_file_reopens_with_results_form_and_style(tmp_path, suffix, shape):
    path = tmp_path / f"faces{suffix}"
    layer = saved(memory(list(map(numbers, PUBLISHED)), shape), path)
    outlines = [each.geometry().asWkt() for each in layer.getFeatures()]
    run("attach", INPUT=layer)
    assert_published(rows(layer))
    again = opened(path)
    assert [each.geometry().asWkt() for each in again.getFeatures()] == outlines
    assert_published(rows(again))
    assert not results.check_layer(again).stale
    change(again, angle=40)
    assert (rows(again)[0]["qs_class"], again.renderer().type()) == ("reserve", "RuleRenderer")
    again.rollBack()


@pytest.mark.parametrize("suffix", FORMATS)
def test_repeating_changes_nothing(tmp_path, suffix):
    path = tmp_path / f"faces{suffix}"
    run("attach", INPUT=saved(memory([UNIT]), path))
    layer = opened(path)
    before = rows(layer)
    report = attach(layer)
    assert (report.added, report.changed, report.warnings, rows(layer)) == (0, 0, [], before)


def test_a_path_is_attached_like_a_layer(tmp_path):
    saved(memory([UNIT]), tmp_path / "faces.gpkg")
    run("attach", INPUT=tmp_path / "faces.gpkg")
    assert not results.lacks_form(opened(tmp_path / "faces.gpkg"))


def test_fields_are_adopted_in_any_case():
    layer = memory([{name.upper(): value for name, value in UNIT.items()}], types={"RQD": "integer"})
    run("attach", INPUT=layer)
    assert len(layer.fields()) == len(schema.FIELDS)
    change(layer, JN=0.9)
    assert column(layer, "qs_beta") == [85]


def shown_columns(layer):
    return [each.name for each in layer.attributeTableConfig().columns() if not each.hidden]


def test_the_table_shows_the_main_results_and_the_users_own_columns():
    layer = memory([{"owner": "A", "RQD": 60, "zone": "North"}])
    run("attach", INPUT=layer)
    main = ["face_id", "qs_verdict", "qs_class", "qs_margin", "qs_angle", "qs_beta", "qs_q", "height"]
    assert shown_columns(layer) == [*main, "owner", "RQD", "zone", "notes"]
    assert shown_columns(run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"]) == [*main, "owner", "zone", "notes"]

    config = layer.attributeTableConfig()
    config.setColumnHidden([each.name for each in config.columns()].index("jn"), False)
    layer.setAttributeTableConfig(config)
    run("attach", INPUT=layer)
    assert "jn" in shown_columns(layer)


@pytest.mark.parametrize(
    ("faces", "column"),
    [
        ([{"id": 1, "Name": "A"}, {"id": 2, "Name": "B"}], "Name"),
        ([{"owner": "X", "tramo": "A"}, {"owner": "X", "tramo": "B"}], "tramo"),
        ([{"owner": "X", "Lithology ": "Tuff"}, {"owner": "X", "Lithology ": "Shale"}], ""),
        ([{"face_id": "F1", "Name": "A"}, {"face_id": "F2", "Name": "B"}], ""),
    ],
)
def test_the_column_that_names_the_faces_is_offered(faces, column):
    assert list(AttachDialog(memory(faces)).matches()) == ([column] if column else [])


def test_a_name_column_fills_only_the_names_that_are_missing():
    layer = memory([{"face_id": "F1", "code": 11}, {"face_id": None, "code": 12}])
    with pytest.raises(QgsProcessingException, match="has no column “cod”"):
        run("attach", INPUT=layer, NAME="cod")
    run("attach", INPUT=layer, NAME="code")
    assert column(layer, "face_id") == ["F1", "12"]


@pytest.mark.parametrize(
    ("face", "shape", "message"),
    [
        ({"rqd": "good"}, "LineString", "“rqd” .* must be a number.* Rename"),
        ({"qs_class": 1.0}, "LineString", "“qs_class” .* must be text"),
        (UNIT, "Point", "no lines or polygons.* “Assess faces” rates points"),
    ],
)
def test_a_refusal_names_the_way_forward_and_changes_nothing(tmp_path, face, shape, message):
    layer = saved(memory([face], shape), tmp_path / "faces.shp")
    before = fingerprints(tmp_path)
    with pytest.raises(QgsProcessingException, match=message):
        run("attach", INPUT=layer)
    assert (fingerprints(tmp_path), layer.renderer().type()) == (before, "singleSymbol")


@pytest.mark.parametrize("suffix", FORMATS)
def test_recompute_writes_only_what_changed(tmp_path, suffix):
    layer = saved(memory([UNIT, UNIT]), tmp_path / f"faces{suffix}")
    run("attach", INPUT=layer)
    before = fingerprints(tmp_path)
    assert not results.recompute(layer).stale
    assert fingerprints(tmp_path) == before
    behind_its_back(layer, angle=62)
    assert list(results.recompute(layer).stale.values()) == [{"qs_angle": 62, "qs_margin": 3, "qs_class": "adequate"}]
    assert column(opened(layer.source()), "qs_class") == ["adequate", "reserve"]


@pytest.mark.parametrize("suffix", FORMATS)
def test_faces_that_a_filter_hides_are_computed_too(tmp_path, suffix):
    layer = saved(memory([UNIT, {**UNIT, "angle": 80}]), tmp_path / f"faces{suffix}")
    layer.setSubsetString("angle < 70")
    run("attach", INPUT=layer)
    assert column(layer, "qs_class") == ["reserve"]
    assert column(opened(tmp_path / f"faces{suffix}"), "qs_class") == ["reserve", "critical"]


def test_a_new_face_inherits_the_design_basis():
    layer = memory([{**UNIT, "kh": 0.2}])
    run("attach", INPUT=layer)
    values = {layer.fields().indexOf(name): value for name, value in UNIT.items()}
    assert QgsVectorLayerUtils.createFeature(layer, attributes=values)["qs_beta"] == 57


def test_design_basis_is_one_undo_step_and_is_stored_on_saving(tmp_path):
    layer = saved(memory([UNIT, UNIT]), tmp_path / "faces.gpkg")
    run("attach", INPUT=layer)
    layer.selectByIds([2])
    assert apply_basis(layer, {"kh": 0.2}, selected=True) == 1
    assert (column(layer, "qs_beta"), basis.read_defaults(layer)["kh"]) == ([65, 57], 0.2)
    layer.undoStack().undo()
    assert (column(layer, "qs_beta"), basis.read_defaults(layer)["kh"]) == ([65, 65], None)
    apply_basis(layer, {"pof": 50})
    assert column(opened(layer.source()), "qs_beta") == [65, 65]
    assert layer.commitChanges()
    again = opened(layer.source())
    assert (column(again, "qs_beta"), basis.read_defaults(again)["pof"]) == ([73.5, 73.5], 50)


def test_discarded_edits_take_the_design_basis_with_them():
    layer = memory([UNIT])
    run("attach", INPUT=layer)
    apply_basis(layer, {"pof": 50})
    layer.rollBack()
    assert basis.read_defaults(layer)["pof"] is None


def test_a_whole_number_field_does_not_swallow_kh():
    layer = memory([{**UNIT, "kh": 0}], types={"kh": "integer"})
    run("attach", INPUT=layer)
    with pytest.raises(QslopeError, match=r"would round 0\.15"):
        apply_basis(layer, {"kh": 0.15})


@pytest.mark.parametrize("suffix", FORMATS)
def test_own_columns_are_copied_and_left_as_they_are(tmp_path, suffix):
    layer = saved(memory([OWN, {**OWN, "Batter": "1:2"}]), tmp_path / f"faces{suffix}")
    before, log = rows(layer), Log()
    run("attach", log, INPUT=layer, MATCH=True)
    after = rows(opened(layer.source()))
    assert [{name: row[name] for name in before[0]} for row in after] == before
    assert [(row["face_id"], row["qs_margin"], row["qs_class"]) for row in after] == [
        ("007", 20, "reserve"),
        ("007", None, "invalid"),
    ]
    assert after[1]["as_typed"] == "Batter: 1:2"
    assert "column “Batter”: “1:2” can't be read" in log.text


def test_unread_lookalikes_are_named():
    log = Log()
    run("attach", log, INPUT=memory([{**UNIT, "SRF c": 8, "SRF fault": 12}]))
    assert "“SRF c” looks like SRFc but is not read" in log.text
    assert "“SRF fault” may hold an input that lowers β" in log.text


def test_an_own_column_that_changes_later_is_reported_and_offered_again():
    layer = memory([OWN])
    run("attach", INPUT=layer, MATCH=True)
    assert not matching.needs_asking(layer)
    behind_its_back(layer, Batter="80°")
    assert "“Batter” now says “80°”" in results.recompute(layer).disagreeing[1]
    attach(layer, AttachDialog(layer).matches())
    assert (column(layer, "qs_class"), results.recompute(layer).disagreeing) == (["critical"], {})


def test_the_dialog_lets_the_user_correct_the_matching():
    layer = memory([{**OWN, "Dip": 70, "RQD mean": 20}])
    dialog = AttachDialog(layer)
    dialog.accept()
    assert "both look like rqd" in dialog.fault.text()
    for own, name in {"RQD mean": "", "Batter": "", "Dip": "angle"}.items():
        dialog.choices[own].setCurrentIndex(dialog.choices[own].findData(name))
    attach(layer, dialog.matches())
    assert column(layer, "qs_margin") == [-5]


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_text_column_with_a_fields_name_is_renamed_on_request(tmp_path, suffix):
    layer = saved(memory([{**UNIT, "rqd": "80-100"}]), tmp_path / f"faces{suffix}")
    dialog = AttachDialog(layer)
    attach(layer, dialog.matches(), renames=dialog.renames)
    face = rows(opened(layer.source()))[0]
    assert (face["rqd_old"], face["rqd_to"], face["qs_beta"]) == ("80-100", 100, 65)


@pytest.mark.parametrize("job", ["attach", "recompute", "add a table"])
def test_the_layers_of_a_geopackage_can_still_be_read_after_a_write(tmp_path, job):
    sources = [f"{tmp_path}/site.gpkg|layername={name}" for name in "ab"]
    for source in sources:
        run("assess", INPUT=memory([UNIT]), OUTPUT=source)
    behind_its_back(opened(sources[0]), rqd=9)
    gc.collect()
    layers = list(map(opened, sources))
    assert [len(rows(each)) for each in layers] == [1, 1]
    if job == "add a table":
        run("assess", INPUT=layers[0], OUTPUT=f"{tmp_path}/site.gpkg|layername=c")
    else:
        (attach if job == "attach" else results.recompute)(layers[0])
    assert [len(rows(each)) for each in layers] == [1, 1]


@pytest.mark.parametrize("job", ["attach", "assess"])
@pytest.mark.parametrize("recorded", [{}, {"observed": ""}, {"observed": "stable"}])
def test_a_failure_in_a_matched_column_makes_the_face_doubtful(job, recorded):
    layer = memory([{**UNIT, **recorded, "Outcome": outcome} for outcome in ("Collapsed", "Stable")])
    output = run(job, INPUT=layer, MATCH=True, OUTPUT="memory:")["OUTPUT"]
    faces = rows(layer if job == "attach" else output)
    assert [(face["observed"], face["qs_verdict"]) for face in faces] == [
        ("failed", "doubtful"),
        ("stable", "within"),
    ]


@pytest.mark.parametrize("job", ["attach", "assess"])
@pytest.mark.parametrize(("header", "cell"), [("Outcome", "failed"), ("Status", "Unstable"), ("Failed?", "yes")])
def test_a_failure_in_a_column_that_is_not_read_is_named(job, header, cell):
    layer = memory([{**UNIT, header: cell}])
    log = Log()
    run(job, log, INPUT=layer, OUTPUT="memory:")
    assert f"“{header}=observed”" in log.text
    assert matching.needs_asking(layer)
    attach(layer, AttachDialog(layer).matches())
    assert (column(layer, "qs_verdict"), matching.needs_asking(layer)) == (["doubtful"], False)


def test_matched_waivers_count_at_once():
    layer = memory([{**UNIT, "height": 60, "Doubts waived": "high_slope", "Waiver reason": "Report 12"}])
    run("attach", INPUT=layer, MATCH=True)
    assert (column(layer, "qs_verdict"), results.check_layer(layer).stale) == (["within"], {})


def test_inputs_that_are_added_behind_the_results_are_warned_of():
    assert "pasted or split face needs Recompute" in attach(memory([{**UNIT, "qs_verdict": "within"}])).warnings[0]


def test_an_imported_face_is_checked_against_its_stamp(tmp_path):
    # The marks of a line from (0, 0) to (3, 4), and the checksum of no measured fields
    stamp = "s1 1.5 2 21.094 d41d8cd98f -"
    faces = [f'{ROW},{stamp},"LINESTRING (0 0, {end})"' for end in ("3 4", "6 8")]
    (tmp_path / "log.csv").write_text("\n".join([f"{HEADER},Stamp of the measuring,WKT", *faces]))
    layer = run("importtable", FILE=tmp_path / "log.csv", OUTPUT="memory:")["OUTPUT"]
    assert (column(layer, "qs_verdict"), results.check_layer(layer).stale) == (["within", "doubtful"], {})
