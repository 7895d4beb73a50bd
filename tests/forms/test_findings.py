"""The form and the map tip word a face's flags as the core does."""

import html
import random
import re
from collections import Counter

import pandas
import pytest
from cases import UNIT, seeded_faces
from layers import behind_its_back, memory, run
from live import label_texts
from qgis.core import QgsExpression

from qslope.core import assess
from qslope.core.fields.tool_flags import FLAGS
from qslope.core.verdict.findings import READING_SENTENCES, Findings, Standing
from qslope.core.verdict.kinds import DOUBTS
from qslope.plugin.layers.assessed import Assessment
from qslope.plugin.layers.batches import read_batches

pytestmark = pytest.mark.usefixtures("plugin")

# β = 65 + 20 log(75/9 × 1.5/2 × 0.75 × 0.7/2.5) = 67.4°
FAIR = {"rqd": 75, "jn": 9, "jr_a": 1.5, "ja_a": 2, "o_a": 0.75, "jwice": 0.7, "srf_a": 2.5}
BULLETS = {Standing.DOUBT: "▲", Standing.WAIVED: "△", Standing.NOTE: "·"}
EVIDENCE = {
    "observed": ("stable", " Fallado ", "quasi", "slid <b> in 2019"),
    "m_angle": (61.25, 71.35, 88),
    "m_height": (45.25, 80),
    "k_o_a": (0.25, 0.5),
    "k_o_b": (0.5,),
    "d_beta": (40, 62.5),
    "sheet_q": (0, 0.05, 0.4),
    "sheet_beta": (40, 62.5),
    "m_steepest": (55, 82.5),
    "m_could_be": (90,),
    "ch_facing": (0, 180),
    "m_dip_dir": (10, 170),
    "d_weaker": (" Fault <b> & 'seam' ",),
    "m_stamp": ("x",),
    "lb_stamp": ("x",),
}


def attached(faces):
    layer = memory(faces)
    run("attach", INPUT=layer)
    return layer


def on_form(layer):
    return [text.rpartition("<p")[0] for text in label_texts(layer, "waived")]


def on_map_tip(layer):
    context = layer.createExpressionContext()
    context.setFeature(next(layer.getFeatures()))
    return QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)


def lines_of(rich_text):
    """The lines as they are read, with those that were broken joined again."""
    lines = re.sub("<br>(&nbsp;)+", " ", rich_text).split("<br>")
    return [html.unescape(re.sub("<[^>]+>", "", line)).replace("\xa0", " ").strip() for line in lines]


def faces_with_every_reading(seed):
    dice = random.Random(seed)
    faces = list(seeded_faces(400, seed))
    for face, beta in zip(faces, assess(pandas.DataFrame(faces))["qs_beta"]):
        if beta > 15:
            face["angle"] = round(beta - dice.choice((-1, -0.04, 0, 0.05, 1, 4, 12)), 2)
        face.update({name: dice.choice(values) for name, values in EVIDENCE.items() if dice.random() < 0.2})
        for field in ("m_flags", "d_flags", "z_flags", "k_flags", "ch_flags"):
            if dice.random() < 0.15:
                face[field] = ",".join(dice.sample(list(FLAGS[field]), 2))
        if dice.random() < 0.4:
            face["waived"] = dice.choice((",", "; ")).join(dice.sample(list(DOUBTS), 12)).title()
            face["waived_why"] = dice.choice((" See <GT-12> ", "Analysed", " ", "NULL "))
    measured = {**FAIR, "m_angle": 60, "m_could_be": 72.5, "m_dip_dir": 0, "ch_facing": 180}
    faces += [measured, {**measured, "angle": 60}]
    weak = {**FAIR, "angle": 60, "ucs": 3}
    return [*faces, weak, {**weak, "height": 5, "m_height": 45.25}, {**weak, "height": 5, "m_height": 9, "m_angle": 80}]


@pytest.mark.parametrize("seed", range(2))
def test_the_forms_sentences_are_the_cores(seed):
    layer = attached(faces_with_every_reading(seed))
    findings = Findings(Assessment(layer.fields()).table(read_batches(layer.getFeatures(), layer.fields()), print))
    seen = Counter()
    for row, text in enumerate(on_form(layer)):
        wanted = []
        faults = [each for each in findings[row] if each.standing is Standing.FAULT]
        for code, standing, sentence in findings[row][len(faults) :]:
            can_waive = standing is Standing.DOUBT and DOUBTS[code].can_be_waived
            wanted.append(
                f"{BULLETS[standing]} {sentence}"
                + (f" To waive it, type {code} below, and a reason." if can_waive else "")
            )
            seen[code, standing] += 1
        found = [line for line in lines_of(text) if line[0] in BULLETS.values() and "UCS is not used" not in line]
        # The form puts all that is missing into one sentence.
        assert found[max(len(found) - len(wanted), 0) if faults else 0 :] == wanted
    assert all(seen[code, Standing.DOUBT] for code in (*READING_SENTENCES, "stale:measuring"))
    assert {standing for _, standing in seen} == set(BULLETS)


def test_a_doubt_gives_the_other_figure_and_the_remedy():
    layer = attached([{**FAIR, "angle": 66, "m_angle": 71, "m_flags": "varies"}])
    for text in (on_form(layer)[0], on_map_tip(layer)):
        assert "Doubtful" in text
        assert "Adequate" not in text
        assert lines_of(text)[-2].startswith(
            "▲ The survey gives 71°, a margin of −3.6°. Check the face, and correct or clear what was typed."
        )
        assert lines_of(text)[-1].startswith("· The angle varies")


def test_a_reason_stays_text_and_does_not_widen_the_form():
    reason = "<img src=x> [% 1+1 %] {code} " + "word " * 40
    layer = attached([{**UNIT, "observed": "failed", "waived": "observed", "waived_why": reason}])
    assert "Waived: &lt;img src=x&gt; [% 1+1 %] {code} word" in on_map_tip(layer)
    assert max(len(" ".join(lines_of(line))) for line in on_form(layer)[0].split("<br>")) < 66


def test_a_positive_class_without_a_verdict_is_not_computed():
    layer = attached([UNIT])
    behind_its_back(layer, qs_verdict=None)
    assert lines_of(on_form(layer)[0])[0].startswith("Not computed")


def test_a_tools_fields_count_in_any_letter_case():
    layer = attached([{**UNIT, "D_Beta": 55, "D_WEAKER": "Fault", "Z_Flags": "mixed"}])
    text = on_form(layer)[0]
    assert "The weaker domain “Fault” touches the face, and gives a margin of −5.0°." in " ".join(lines_of(text))
    assert "<b>mixed</b>" in text


@pytest.mark.parametrize(
    ("basis", "is_lenient"),
    [
        ({"pof": 15}, True),
        ({"pof": 1}, False),
        ({"kh": 0.2}, False),
        ({"line_slope": 20, "line_base": 66}, True),
        ({"line_slope": 20, "line_base": 65}, False),
        # At Q = 0.1 this line gives 50°, and the standard one 45°.
        ({"line_slope": 10, "line_base": 60, "rqd": 18, "srf_a": 5}, True),
        ({"line_slope": 10, "line_base": 60}, False),
    ],
)
def test_a_face_says_that_its_basis_is_lenient(basis, is_lenient):
    layer = attached([{**UNIT, **basis}])
    assert ["Lenient design basis" in text for text in (on_form(layer)[0], on_map_tip(layer))] == [is_lenient] * 2
