import random

import numpy as np
import pandas
import pdfs
import pytest
import shapely
from cases import UNIT, seeded_faces
from layers import behind_its_back, change, column, memory, opened, rows, run, saved
from live import evaluated
from packs import only
from qgis.core import QgsFeature

from qslope.core import assess
from qslope.core.fields.tool_flags import CROSSCHECK
from qslope.core.method.inputs import RATINGS
from qslope.plugin.layers import results
from qslope.plugin.layers.basis import apply_basis
from qslope.plugin.layers.batches import Batch

pytestmark = pytest.mark.usefixtures("plugin")

ROCK = {"gsi": 0, "ucs": 5, "rock_group": 1, "excavation": "normal_blasting", "water_pct": 0}
# Table 3 of Jovanovski et al.
PETKA = {"angle": 65, "height": 14, "top_angle": 5, "plane_dip": 40, "cohesion": 60, "friction": 38, "unit_wt": 26.5}
# Good rock, with a β of 75.9°. By hand: W = 9954, c·A = 2615 and, with the water at the crest, U = 3848 kN/m.
BEDDED = {"rqd": 75, "ja_a": 2, "jwice": 0.7, "srf_a": 2.5, "angle": 60, "height": 30}
BEDDED.update(plane_dip=35, cohesion=50, friction=35)


def live_column(layer, name):
    return evaluated(layer, layer.defaultValueDefinition(layer.fields().indexOf(name)).expression())


def checked(faces):
    return run("crosscheck", INPUT=memory([{**UNIT, **each} for each in faces]), OUTPUT="memory:")["OUTPUT"]


def test_table_4_of_the_paper():
    """It does not print the other ratings. They are 9 in each row, as for group 3. Its 0.3g has the rating of 0.25g."""
    units = ({"gsi": 15, "ucs": 4}, {"gsi": 25, "ucs": 12.5}, {"gsi": 40, "ucs": 32.5})
    faces = [{**ROCK, "rock_group": 3, **unit, "kh": kh} for unit in units for kh in (None, 0.15, 0.2, 0.25)]
    assert column(checked(faces), "x_ssr") == [24, 13, 9, 5, 41, 30, 26, 22, 67, 56, 52, 48]


@pytest.mark.parametrize(
    ("name", "ratings"),
    [
        ("ucs", {10: 0, 10.1: 7, 25: 7, 50: 18, 100: 28, 150: 37, 151: 43, 260: 43, 0: None, None: None}),
        ("water_pct", {0.1: -1, 20: -3, 40: -6, 60: -14, 79: -14, 80: -18, 100: -18, 101: None, None: None}),
        ("kh", {0: 0, 0.01: -11, 0.16: -15, 0.3: -22, 0.31: -26, 0.35: -26, 0.36: None, -0.1: None}),
        ("rock_group", {2: 4, 4: 17, 5: 20, 6: 25, 2.5: None, 7: None, None: None}),
        ("excavation", {"waste_dump": -11, "Poor blasting ": -4, "smooth_blasting": 6, "presplitting": 10}),
        ("excavation", {"natural": 24, "ripped": None, None: None}),
        ("gsi", {"40": 40, "35-45": None, "": None}),
    ],
)
def test_borders_take_the_less_favourable_rating(name, ratings):
    found = checked([{**ROCK, name: value} for value in ratings])
    assert column(found, "x_ssr") == list(ratings.values())
    assert column(found, "x_flags") == ["ssr_input" if each is None else None for each in ratings.values()]


def by_forces(angle, height, top_angle, plane_dip, cohesion, friction, unit_wt, kh, water_pct=0):
    """From the drawn block, with its forces as vectors."""
    face, top, plane = np.tan(np.radians([angle, top_angle, plane_dip]))
    end = np.linalg.solve([[-plane, 1], [-top, 1]], [0, height - top * height / face])
    weight, up = unit_wt * shapely.Polygon([(0, 0), (height / face, height), end]).area, end / np.hypot(*end)
    # The water's pressure is summed along the plane: it is the head to the nearer of the toe and the water table.
    table = min(height * water_pct / 100, end[1])
    levels = (np.arange(1000) + 0.5) / 1000 * table
    uplift = (9.81 * np.minimum(levels, table - levels)).mean() * table / up[1] * np.array([-up[1], up[0]])
    forces = [weight * np.array([-kh, -1 + way * kh / 2]) + uplift for way in (1, -1)]
    grip = [
        cohesion * np.hypot(*end) + max(each @ [up[1], -up[0]], 0) * np.tan(np.radians(friction)) for each in forces
    ]
    return min(held / -(each @ up) for held, each in zip(grip, forces))


def test_the_factor_of_safety():
    dice = random.Random(2)
    limits = {"angle": (56, 89), "height": (3, 90), "top_angle": (-20, 19), "plane_dip": (20, 55), "kh": (0, 0.9)}
    limits.update(cohesion=(0, 200), friction=(0, 50), unit_wt=(18, 30))
    faces = [{name: dice.uniform(*ends) for name, ends in limits.items()} for _ in range(200)]
    faces += [{**PETKA, "kh": kh} for kh in (0, 0.1, 0.2, 0.3)]
    found = column(checked(faces), "x_fs")
    assert found == pytest.approx([by_forces(**face) for face in faces])
    assert found[-4] > found[-3] > found[-2] > found[-1]
    # tan φ / tan ψp with no cohesion, and Culmann's critical height 4c/γ of a vertical face in clay
    clay = {"angle": 90, "plane_dip": 45, "friction": 0, "cohesion": 65, "height": 10, "unit_wt": None}
    closed = [{**PETKA, "cohesion": 0}, {**PETKA, **clay}]
    assert column(checked(closed), "x_fs") == pytest.approx([np.tan(np.radians(38)) / np.tan(np.radians(40)), 1])


def test_the_water_table_lowers_the_factor():
    found = column(checked([{**BEDDED, "water_pct": level} for level in (None, 0, 50, 100)]), "x_fs")
    assert found == pytest.approx([1.46, 1.46, 1.34, 0.99], abs=0.005)


def test_the_water_is_that_on_the_drawn_block_and_a_rising_top_earns_nothing():
    dice = random.Random(3)
    limits = {"angle": (56, 89), "height": (3, 90), "top_angle": (-30, 19), "plane_dip": (20, 55), "kh": (0, 0.3)}
    limits.update(cohesion=(0, 200), friction=(0, 50), unit_wt=(18, 30), water_pct=(0, 100))
    faces = [{name: dice.uniform(*ends) for name, ends in limits.items()} for _ in range(100)]
    wanted = [by_forces(**{**face, "top_angle": min(face["top_angle"], 0)}) for face in faces]
    layer = checked(faces)
    assert column(layer, "x_fs") == pytest.approx(wanted)
    assert live_column(layer, "x_fs") == pytest.approx(wanted)


DRY = {"water_pct": 0}
FLAGS_AND_VERDICTS = [
    (DRY, True, None, "within"),
    ({"water_pct": 100}, True, "fs_low", "doubtful"),
    ({"water_pct": 100, "waived": "fs_low", "waived_why": "Bolted"}, True, "fs_low", "within"),
    ({"water_pct": 100, "waived": "fs_low"}, True, "fs_low", "doubtful"),
    ({"water_pct": 100, "angle": 80}, True, None, "exceeds"),
    ({"water_pct": 101}, False, "fs_unknown,fs_input", "doubtful"),
    ({"cohesion": 0}, True, "fs_low,fs_dry", "doubtful"),
    # With no water table
    ({"jwice_cls": "wet_stable_competent"}, True, "fs_wet,fs_dry", "doubtful"),
    ({"jwice_cls": "tropical_stable_competent", "jwice": None}, True, "fs_wet,fs_dry", "doubtful"),
    ({"jwice_cls": "desert_stable_incompetent"}, True, "fs_dry", "within"),
    ({"jwice_cls": "wet_stable_competent", "drained": 1}, True, "fs_dry", "within"),
    ({}, True, "fs_wet,fs_dry", "doubtful"),
    ({"jwice": 0.8}, True, "fs_dry", "within"),
    ({"cohesion": 100}, True, "fs_dry", "within"),
    # With a survey
    ({**DRY, "plane_dip": 62, "cohesion": 0}, False, None, "within"),
    ({**DRY, "plane_dip": 62, "cohesion": 0, "m_angle": 64}, True, "fs_low", "doubtful"),
    ({**DRY, "height": 5, "cohesion": 8}, True, None, "within"),
    ({**DRY, "height": 5, "cohesion": 8, "m_height": 45}, True, "fs_low", "doubtful"),
    ({**DRY, "height": None, "m_height": 14}, True, None, "within"),
    # With no factor
    ({**DRY, "top_angle": 35}, False, "fs_unknown,fs_open", "doubtful"),
    ({**DRY, "top_angle": 35, "friction": 40}, False, "fs_open", "within"),
    ({"top_angle": 35, "friction": 40}, False, "fs_unknown,fs_open", "doubtful"),
    ({**DRY, "cohesion": None}, False, "fs_unknown,fs_input", "doubtful"),
    ({**DRY, "height": None, "friction": 40}, False, "fs_input", "within"),
    ({**DRY, "friction": None}, False, "fs_unknown,fs_input", "doubtful"),
    ({**DRY, "friction": None, "plane_dip": 20}, False, "fs_input", "within"),
    ({**DRY, "plane_dip": None}, False, "fs_input", "within"),
    ({**DRY, "plane_dip": 135}, False, "fs_unknown,fs_input", "doubtful"),
    ({**DRY, "kh": -1}, False, "fs_input", "none"),
]


def test_flags_and_verdicts():
    layer = checked([{**BEDDED, **more} for more, *_ in FLAGS_AND_VERDICTS])
    for face, (more, *wanted) in zip(rows(layer), FLAGS_AND_VERDICTS):
        assert [face["x_fs"] is not None, face["x_flags"], face["qs_verdict"]] == wanted, more
    for name in ("x_flags", "qs_verdict"):
        assert live_column(layer, name) == column(layer, name)


def test_a_worse_survey_or_more_water_never_raises_the_factor():
    dice = random.Random(4)
    limits = {"angle": (56, 75), "height": (3, 40), "plane_dip": (20, 55), "top_angle": (-20, 19)}
    limits.update(cohesion=(0, 30), friction=(20, 50), water_pct=(0, 90))
    faces = pandas.DataFrame([{name: dice.uniform(*ends) for name, ends in limits.items()} for _ in range(500)])
    faces["x_fs"] = None
    for worse in ({"m_angle": faces.angle + 8}, {"m_height": faces.height + 8}, {"water_pct": faces.water_pct + 8}):
        fall = assess(faces)["x_fs"] - assess(faces.assign(**worse))["x_fs"]
        assert (fall.min() >= -1e-12, fall.max() > 0.05) == (True, True), list(worse)


@pytest.mark.parametrize("as_text", [False, True])
def test_the_layers_expressions_equal_the_core(as_text):
    dice = random.Random(5)
    usual = {**ROCK, **PETKA, "gsi": 40, "angle": 60}
    others = [None, -1, 0, 1, 2.5, 6, 20, 40, 65, 80, 100, 101]
    wetness = [{"jwice": None, "jwice_cls": row.code.title()} for row in RATINGS["jwice"].rows]
    survey = [{"m_angle": angle, "m_height": height} for angle in (None, 50, 64, 95) for height in (None, 9, 30, -1)]

    def cell(name):
        choices = ["Natural", " ", "x", None] if name == "excavation" else others + ["x", " "] * as_text
        likely = {"cohesion": (3, 25, 60), "water_pct": (None, None, 0, 70), "top_angle": (None, -15, 5, 45)}
        value = dice.choice(likely.get(name, [usual[name]]) if dice.random() < 0.92 else choices)
        return str(value) if as_text and value is not None else value

    faces = [{**face, **{name: cell(name) for name in usual}} for face in [*seeded_faces(50, 1), *[UNIT] * 250]]
    for face in faces[50:]:
        face.update(rqd=100, jn=2, drained=dice.choice((None, None, 0, 1)))
        for choices in (wetness, survey):
            face.update(dice.choice(choices) if dice.random() < 0.4 else {})
        if dice.random() < 0.3:
            face.update(waived=",".join(dice.sample(list(CROSSCHECK), 3)), waived_why=dice.choice(("Bolted", "", "x")))
    layer = run("crosscheck", INPUT=memory(faces), OUTPUT="memory:")["OUTPUT"]
    assert set(",".join(filter(None, column(layer, "x_flags"))).split(",")) == set(CROSSCHECK)
    doubted = [face for face in rows(layer) if (face["x_flags"] or "").startswith(("fs_low", "fs_wet", "fs_unknown"))]
    assert {face["qs_verdict"] for face in doubted} == {"doubtful", "within"}
    for name in ("x_ssr", "x_fs", "x_flags", "qs_verdict"):
        for face, live, stored in zip(faces, live_column(layer, name), column(layer, name)):
            assert live == pytest.approx(stored), (name, face)


@pytest.mark.parametrize("own_results", [{}, {"x_fs": 9.0}, {"X_Flags": "fs_dry"}])
def test_the_verdict_needs_only_some_of_the_fields(own_results):
    faces = [{**UNIT, **BEDDED, "water_pct": level, **own_results} for level in (100, 0)]
    framed = assess(pandas.DataFrame(faces)).rename(columns=str.lower)
    assert (list(framed["qs_verdict"]), framed["x_flags"][0]) == (["doubtful", "within"], "fs_low")
    layer = memory(faces)
    run("attach", INPUT=layer)
    assert column(layer, "qs_verdict") == ["doubtful", "within"]
    layer.commitChanges()
    change(layer, 2, water_pct=100)
    assert (column(layer, "qs_verdict"), results.check_layer(layer).stale) == (["doubtful", "doubtful"], {})
    layer.rollBack()


def test_a_layer_of_version_1_keeps_the_dry_factor_of_its_own_expressions():
    batch = Batch([QgsFeature()], {name: [value] for name, value in BEDDED.items()})
    batch.columns.update(water_pct=[100], x_fs=[None], x_flags=[None])
    inputs = {name: np.array([value], float) for name, value in {**UNIT, **BEDDED, "m_angle": 70}.items()}
    stored = batch.results_to_store(inputs)
    assert (stored["x_fs"][0], stored["x_flags"][0]) == (pytest.approx(1.46, abs=0.005), "ssr_input")


def test_they_follow_every_kind_of_change_and_never_move_beta(tmp_path):
    plain = saved(memory([{**UNIT, **PETKA, "GSI": 40}]), tmp_path / "plain.gpkg")
    layer = opened(run("crosscheck", INPUT=plain, OUTPUT=tmp_path / "faces.gpkg")["OUTPUT"])
    assert "Cross-checks" in [each.name() for each in layer.editFormConfig().tabs()[2].children()]
    change(layer, ucs=200, rock_group=1, excavation="natural", water_pct=0, cohesion=0)
    assert [rows(layer)[0][name] for name in ("x_ssr", "x_flags", "qs_beta")] == [107, "fs_low", 65]
    assert column(layer, "qs_verdict") == ["doubtful"]
    apply_basis(layer, {"kh": 0.1})
    layer.commitChanges()
    assert (column(layer, "x_ssr"), results.check_layer(layer).stale) == ([96], {})
    behind_its_back(layer, GSI=10)
    text = "".join(
        pdfs.pages(run("report", INPUT=layer, SHEETS=1, OUTPUT=tmp_path / "pack.pdf", **only("Face sheets"))["OUTPUT"])
    )
    assert ("Slope Stability Rating: 66 (GSI: 10" in text, "is below 1.1" in text) == (True, True)
    results.recompute(layer)
    assert column(layer, "x_ssr") == [66]
    assert layer.fields().field("excavation").editorWidgetSetup().type() == "ValueMap"


def test_stored_results_are_never_taken_on_trust(tmp_path):
    layer = memory([{**UNIT, **PETKA, "cohesion": 0, "X_FS": 9.0}])
    text = "".join(
        pdfs.pages(run("report", INPUT=layer, SHEETS=1, OUTPUT=tmp_path / "pack.pdf", **only("Face sheets"))["OUTPUT"])
    )
    assert ("planar: 0.93 " in text, "is below 1.1" in text) == (True, True)
    assert column(run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"], "X_FS") == [pytest.approx(0.931, abs=1e-3)]
