import random
import re

import pandas
import pytest
from cases import PUBLISHED, UNIT, assert_published, numbers, seeded_faces
from layers import change, column, memory, rows, run
from live import assert_equal, label_texts, live
from qgis.core import QgsExpression

from qslope.core import assess
from qslope.core.base.flag_text import LONGEST_FLAG_TEXT
from qslope.core.fields import schema
from qslope.core.method import flags
from qslope.core.verdict.judging import VERDICT_FLAGS

pytestmark = pytest.mark.usefixtures("plugin")


def shuffled(seed):
    names = list(schema.FIELDS)
    random.Random(seed).shuffle(names)
    types = {name: "string(254)" for name, field in schema.FIELDS.items() if field.kind is schema.Kind.TEXT}
    return {"names": names, "types": types}


def test_published_cases():
    layer = memory(list(map(numbers, PUBLISHED)))
    run("attach", INPUT=layer)
    assert_published(live(layer).assign(face_id=column(layer, "face_id")).to_dict("records"))


@pytest.mark.parametrize("seed", range(3))
def test_expressions_equal_the_core(seed):
    faces = list(seeded_faces(500, seed))
    layer = memory(faces, **shuffled(seed))
    run("attach", INPUT=layer)
    wanted = assess(pandas.DataFrame(faces))
    assert set(wanted["qs_class"]) == {"reserve", "adequate", "marginal", "steep", "critical", "unrated", "invalid"}
    assert_equal(live(layer), wanted, faces)


def test_expressions_equal_the_core_where_numbers_are_text():
    faces = [
        {name: value if value is None else str(value) for name, value in face.items()} for face in seeded_faces(200, 9)
    ]
    layer = memory(faces)
    run("attach", INPUT=layer)
    assert_equal(live(layer), assess(pandas.DataFrame(faces)), faces)


def test_odd_codes_and_numbers_on_a_limit_count_as_in_the_core():
    codes = ("F\xa0", "\tf\n", " ", "F;", "~", "F~9~;", ".", "#;F=9", "FF", "9")
    faces = [{**UNIT, "jn": number, "jn_cls": code} for code in codes for number in (None, 9)]
    faces += [{**UNIT, "jn_cls": "F", "jn": 9 + 2e-15}, {**UNIT, "srf_c": -0.0}, {**UNIT, "srf_b": 0, "srf_b_to": 2}]
    # With this stress of 1 MPa, the UCS is the ratio that gives SRFb.
    stressed = {**UNIT, "srf_a": None, "height": 40, "unit_wt": 25}
    faces += [{**stressed, "ucs": ucs} for ucs in (1e-9, 1, 2.5, 7, 199.99, 200, 200.01, 3000)]
    faces += [{**UNIT, "line_slope": 1e-9, "line_base": 50}, {**UNIT, "fos": 4, "angle": 16.3}]
    faces += [{**UNIT, "rqd_to": 100, "angle": angle} for angle in (65, 65.00000000000001, 65.9, 65.91)]
    layer = memory(faces)
    run("attach", INPUT=layer)
    assert_equal(live(layer), assess(pandas.DataFrame(faces)), faces)


@pytest.mark.parametrize("seed", range(2))
def test_edits_leave_no_result_behind_in_any_column_order(seed):
    layer = memory([UNIT], **shuffled(seed))
    run("attach", INPUT=layer)
    for edit in ({"jn": 0.9}, {"rqd": None}, {"rqd_cls": "B"}, {"angle": 91}, {"angle": 75}, {"kh": 0.3}):
        change(layer, **edit)
        stored = pandas.DataFrame(rows(layer), dtype=object)
        assert_equal(stored, assess(stored), [edit])


def test_the_flags_of_a_face_with_a_beta_need_no_cutting():
    codes = {code for code in (*flags.ORDER, *VERDICT_FLAGS) if not code.startswith(("invalid:", "missing:"))}
    assert len(",".join(codes)) <= LONGEST_FLAG_TEXT


def test_results_read_only_inputs_and_built_in_functions():
    layer = memory([UNIT])
    run("attach", INPUT=layer)
    built_in = {each.name() for each in QgsExpression.Functions()} & set(QgsExpression.BuiltinFunctions())
    for name in schema.RESULTS:
        expression = QgsExpression(layer.defaultValueDefinition(layer.fields().indexOf(name)).expression())
        assert expression.referencedColumns() <= {
            *schema.CALCULATED_FROM,
            "observed",
            "waived",
            "waived_why",
            "m_flags",
        }
        assert expression.referencedFunctions() <= built_in


@pytest.mark.parametrize(
    ("changes", "sentence"),
    [
        ({}, "Reserve: margin 5° or more"),
        ({"jn": None, "srf_a": None}, "Missing: Jn, an SRF."),
        ({"rqd_cls": "C"}, "RQD is 90, outside the class picked (50–75)"),
        ({"jn": 25}, "Jn is 25, but must be 0.5 to 20."),
        ({"jn_cls": "<b>"}, "Jn has no class “&lt;b&gt;”."),
        ({"srf_c": -9999}, "SRFc could not be read"),
        ({"jwice": 1.5, "drained": 1}, "above 1.95 after the factors"),
        ({"height": 60}, "higher than 50 m"),
        ({"ucs": 200}, "UCS is not used"),
        ({"ucs": 5}, "SRFb from UCS needs the height. At 50 m"),
    ],
)
def test_the_form_explains_in_sentences(changes, sentence):
    layer = memory([{**UNIT, **changes}])
    run("attach", INPUT=layer)
    assert sentence in label_texts(layer, "waived")[0].replace("<br>" + "&nbsp;" * 4, " ")


def test_the_map_tip_sums_up_and_keeps_text_as_text():
    layer = memory([{**UNIT, "face_id": "<img src=x>[% 1+1 %]"}])
    run("attach", INPUT=layer)
    context = layer.createExpressionContext()
    context.setFeature(next(layer.getFeatures()))
    tip = QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)
    assert "&lt;img src=x&gt;[% 1+1 %]" in tip
    assert re.findall("<b>([0-9.°]+)</b>", tip) == ["60.0°", "65.0°", "5.0°", "1.00"]
