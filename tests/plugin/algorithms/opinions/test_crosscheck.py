import random

import numpy as np
import pdfs
import pytest
import shapely
from cases import UNIT, seeded_faces
from layers import behind_its_back, change, column, memory, opened, rows, run, saved
from qgis.core import NULL, QgsExpression, QgsExpressionContext, QgsExpressionContextUtils

from qslope.plugin.layers import results
from qslope.plugin.layers.basis import apply_basis

pytestmark = pytest.mark.usefixtures("plugin")

ROCK = {"gsi": 0, "ucs": 5, "rock_group": 1, "excavation": "normal_blasting", "water_pct": 0}
# Table 3 of Jovanovski et al.
PETKA = {"angle": 65, "height": 14, "top_angle": 5, "plane_dip": 40, "cohesion": 60, "friction": 38, "unit_wt": 26.5}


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


def by_forces(angle, height, top_angle, plane_dip, cohesion, friction, unit_wt, kh):
    """From the drawn block, with its forces as vectors."""
    face, top, plane = np.tan(np.radians([angle, top_angle, plane_dip]))
    end = np.linalg.solve([[-plane, 1], [-top, 1]], [0, height - top * height / face])
    weight, up = unit_wt * shapely.Polygon([(0, 0), (height / face, height), end]).area, end / np.hypot(*end)
    forces = [weight * np.array([-kh, -1 + way * kh / 2]) for way in (1, -1)]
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


@pytest.mark.parametrize(
    ("more", "has_factor", "flag"),
    [
        ({}, True, None),
        ({"cohesion": 0}, True, "fs_low"),
        ({"cohesion": 0, "angle": 66}, True, None),
        ({"plane_dip": 65}, False, None),
        ({"top_angle": 40}, False, "fs_open"),
        ({"cohesion": None}, False, "fs_input"),
        ({"height": None}, False, "fs_input"),
        ({"kh": -1}, False, "fs_input"),
        ({"height": None, "m_height": 14, "top_angle": None}, True, None),
    ],
)
def test_flags(more, has_factor, flag):
    (face,) = rows(checked([{**PETKA, **more}]))
    assert (face["x_fs"] is not None, face["x_flags"]) == (has_factor, flag)


@pytest.mark.parametrize("as_text", [False, True])
def test_the_layers_expressions_equal_the_core(as_text):
    dice = random.Random(5)
    usual = {**ROCK, **PETKA, "gsi": 40, "cohesion": 3}
    others = [None, -1, 0, 1, 2.5, 6, 20, 40, 65, 80, 100, 101]

    def cell(name):
        choices = ["Natural", " ", "x", None] if name == "excavation" else others + ["x", " "] * as_text
        value = usual[name] if dice.random() < 0.85 else dice.choice(choices)
        return str(value) if as_text and value is not None else value

    faces = [{**face, **{name: cell(name) for name in usual}} for face in [*seeded_faces(100, 1), *[UNIT] * 150]]
    layer = run("crosscheck", INPUT=memory(faces), OUTPUT="memory:")["OUTPUT"]
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    assert len(set(column(layer, "x_flags"))) > 6
    for name in ("x_ssr", "x_fs", "x_flags"):
        expression = QgsExpression(layer.defaultValueDefinition(layer.fields().indexOf(name)).expression())
        for feature, stored in zip(layer.getFeatures(), column(layer, name)):
            context.setFeature(feature)
            live = expression.evaluate(context)
            assert not expression.hasEvalError(), expression.evalErrorString()
            assert (None if live == NULL else live) == pytest.approx(stored), (name, faces[feature.id() - 1])


def test_they_follow_every_kind_of_change_and_never_move_beta(tmp_path):
    plain = saved(memory([{**UNIT, **PETKA, "GSI": 40}]), tmp_path / "plain.gpkg")
    layer = opened(run("crosscheck", INPUT=plain, OUTPUT=tmp_path / "faces.gpkg")["OUTPUT"])
    assert "Cross-checks" in [each.name() for each in layer.editFormConfig().tabs()]
    change(layer, ucs=200, rock_group=1, excavation="natural", water_pct=0, cohesion=0)
    assert [rows(layer)[0][name] for name in ("x_ssr", "x_flags", "qs_beta")] == [107, "fs_low", 65]
    apply_basis(layer, {"kh": 0.1})
    layer.commitChanges()
    assert (column(layer, "x_ssr"), results.check_layer(layer).stale) == ([96], {})
    behind_its_back(layer, GSI=10)
    text = "".join(pdfs.pages(run("report", INPUT=layer, SHEETS=1, OUTPUT=tmp_path / "pack.pdf")["OUTPUT"]))
    assert ("Slope Stability Rating: 66 (GSI: 10" in text, "is below 1.1" in text) == (True, True)
    results.recompute(layer)
    assert column(layer, "x_ssr") == [66]
    assert layer.fields().field("excavation").editorWidgetSetup().type() == "ValueMap"


def test_stored_results_are_never_taken_on_trust(tmp_path):
    layer = memory([{**UNIT, **PETKA, "cohesion": 0, "X_FS": 9.0}])
    text = "".join(pdfs.pages(run("report", INPUT=layer, SHEETS=1, OUTPUT=tmp_path / "pack.pdf")["OUTPUT"]))
    assert ("planar: 0.93 " in text, "is below 1.1" in text) == (True, True)
    assert column(run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"], "X_FS") == [pytest.approx(0.931, abs=1e-3)]
