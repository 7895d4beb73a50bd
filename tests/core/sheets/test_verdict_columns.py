"""The columns of a sheet that bear on the verdict: outcomes, waivers, flags and stamps."""

from xml.etree import ElementTree

import pytest
from checkout import ROOT
from sheets import HEADER, ROW, Read

from qslope.core import QslopeError
from qslope.core.fields import schema, tool_fields
from qslope.core.sheets.exported import EXPORTED_FIELDS


def read(tmp_path, headers, *rows, **options):
    lines = [f"{HEADER},{headers}", *(f"{ROW},{row}" for row in rows)]
    return Read(tmp_path / "log.csv", "\n".join(lines), **options)


@pytest.mark.parametrize(
    ("header", "troubled", "sound"),
    [
        ("observed", "failed", "stable"),
        ("Outcome", "Slid in 2019", ""),
        ("Slope stability", "Unstable", "Stable"),
        ("Observed performance", "Quasi-stable", "-"),
        ("Status", "COLLAPSED", "Standing"),
        ("Failed?", "Yes", "No"),
        ("Failure (Y/N)", "1", "0"),
        ("Stable?", "no", "yes"),
        ("Estado del talud", "Inestable", "Estable"),
        ("Comportamiento", "Fallado", "Estable"),
        ("¿Fallado?", "Sí", "No"),
        ("Verdict", "failed", "stable"),
    ],
)
def test_an_outcome_is_read_under_its_usual_headers(tmp_path, header, troubled, sound):
    assert read(tmp_path, header, troubled, sound)["qs_verdict"] == ["doubtful", "within"]


@pytest.mark.parametrize(("header", "cell"), [("Status", "Draft"), ("Failure", "planar"), ("Estructura", "falla")])
def test_a_column_about_something_else_is_only_carried_along(tmp_path, header, cell):
    faces = read(tmp_path, header, cell)
    assert (faces["qs_verdict"], faces[header]) == (["within"], [cell])


def test_the_worst_of_two_outcomes_counts_and_both_are_kept(tmp_path):
    faces = read(tmp_path, "Stability,Outcome", "stable,failed", "quasi,", ",stable")
    assert (faces["observed"], faces["Stability"]) == (["failed", "quasi", "stable"], ["stable", "quasi", None])


def test_the_user_may_leave_an_outcome_out(tmp_path):
    assert read(tmp_path, "Outcome", "failed", columns="Outcome=")["qs_verdict"] == ["within"]


@pytest.mark.parametrize(
    "headers", ["waived,waived_why", "Doubts waived,Reason for the waiver", "Dudas dispensadas,Motivo de la dispensa"]
)
def test_waivers_are_read(tmp_path, headers):
    faces = read(tmp_path, f"height,{headers}", "60,high_slope,Report 12", "60,high_slope,")
    assert faces["qs_verdict"] == ["within", "doubtful"]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("D_FLAGS", "which_level"),
        ("Domain flags", "which_level"),
        ("Alertas de pared", "mixed"),
        ("Measuring flags", "no_edge"),
        ("Stamp of the measuring", "x"),
        ('"Suggested O-factor, set A"', "0.25"),
        ("β in that weaker domain (°)", "43.1"),
        ("qs_flags", "stale:domains"),
        ("Alertas", '"beta_range,stale:joints"'),
    ],
)
def test_what_a_tool_found_survives_an_export(tmp_path, header, cell):
    assert read(tmp_path, header, cell, "")["qs_verdict"] == ["doubtful", "within"]


def test_a_measured_angle_beside_its_flags_is_not_taken_as_typed(tmp_path):
    text = f"{HEADER.replace('angle', 'Measured angle (°)')},Measuring flags\n{ROW},narrow"
    faces = Read(tmp_path / "log.csv", text)
    assert (faces["m_angle"], faces["qs_verdict"]) == ([60], ["doubtful"])


@pytest.mark.parametrize(
    "titles",
    [
        "Dip of the sliding plane (°),Cohesion (kPa),Friction angle (°),Cross-check flags",
        "Buzamiento del plano de rotura (°),Cohesión (kPa),Ángulo de fricción (°),Alertas de contraste",
    ],
)
def test_a_sliding_plane_is_checked_again_under_its_titles(tmp_path, titles):
    # Without cohesion, FS is tan φ / tan 30°: 1.0 and 1.45.
    faces = read(tmp_path, f"water_pct,height,{titles}", "0,10,30,0,30,", "0,10,30,0,40,fs_low")
    assert faces["qs_verdict"] == ["doubtful", "within"]


def test_two_columns_of_the_same_flags_are_refused(tmp_path):
    with pytest.raises(QslopeError, match="both look like d_flags"):
        read(tmp_path, "d_flags,Domain flags", ",which_level")


@pytest.mark.parametrize("header", ["qs_verdict", "QS_VERDICT", "Verdict", "Veredicto"])
def test_an_old_verdict_is_replaced(tmp_path, header):
    faces = read(tmp_path, f"height,{header}", "60,within", "10,exceeds")
    assert faces["qs_verdict"] == ["doubtful", "within"]
    assert [name for name in faces.faces.columns if "verdict" in name.lower() or name == header] == ["qs_verdict"]


@pytest.mark.parametrize("name", [*EXPORTED_FIELDS, "waived", "waived_why", "observed"])
def test_each_field_is_known_by_its_titles(tmp_path, name):
    label = {**schema.FIELDS, **tool_fields.FIELDS}[name].label
    messages = ElementTree.parse(ROOT / "i18n" / "qslope_es.ts").iter("message")
    translations = [each.findtext("translation") for each in messages if each.findtext("source") == label]
    for title in (label, *translations):
        assert name in read(tmp_path, f'"{title}"', "1").faces.columns, title
