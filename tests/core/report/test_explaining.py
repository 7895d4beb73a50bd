import re

import numpy as np
import pytest
from cases import UNIT, seeded_faces

from qslope.core.fields.face_table import FaceTable
from qslope.core.fields.schema import CALCULATED_FROM
from qslope.core.method.calculation import calculate
from qslope.core.report.explaining import FaceExplanation


def columns(faces):
    return {
        name: np.array([face.get(name) for face in faces], object if name.endswith("_cls") else float)
        for name in CALCULATED_FROM
    }


def explained(**face):
    return FaceExplanation(FaceTable.from_fields(columns([{**UNIT, **face}])), 0)


def number(text):
    return float(text.replace("−", "-").rstrip("°"))


def test_each_factor_of_ten_is_twenty_degrees():
    # RQD/Jn is 10, Jr/Ja 1, O 1, Jwice 0.1 and SRFc 10.
    terms = explained(jwice=0.1, srf_c=10).beta_terms()
    assert list(terms.values()) == pytest.approx([65, 20, 0, 0, -20, -20])
    assert list(terms)[-1] == "Governing SRF, SRFc"


def test_the_terms_and_the_printed_equation_give_the_result():
    faces = columns(list(seeded_faces(600, 4)))
    table = FaceTable.from_fields(faces)
    results, rated = calculate(faces, 600), 0
    for row in range(600):
        face = FaceExplanation(table, row)
        assert len(face.ratings_table().rows) in (9, 12)
        if face.has_beta:
            rated += 1
            assert sum(face.beta_terms().values()) == pytest.approx(results["qs_beta"][row], abs=0.0501)
            *shown, beta = (number(cells[1]) for cells in face.beta_terms_table().rows)
            assert round(sum(shown), 1) == beta == results["qs_beta"][row]
            arithmetic = face.worked_equation()[1].split(" = ")[1]
            assert re.fullmatch(r"[0-9. ×/()]+", arithmetic)
            assert eval(arithmetic.replace("×", "*")) == pytest.approx(results["qs_q"][row], rel=3e-4)
    assert rated > 100


def test_what_if():
    wanted = [round(65 + 20 * np.log10(factor), 1) for factor in (1.5, 1.3, 1.95)]
    assert [number(cells[1]) for cells in explained().what_if_table().rows] == wanted
    assert [cells[0] for cells in explained(drained=1).what_if_table().rows] == ["With reinforcement"]
    assert explained(jwice=1.5).what_if_table().rows[0] == ["With drainage: Jwice would pass its limit", "–", "–"]


@pytest.mark.parametrize(
    ("face", "height"),
    [
        # β rounds to 59.0° from 58.95°, which allows an SRF of 5 × 10^(6.05/20), at a σc/σ1 just under 5.
        ({"angle": 59, "ucs": 13}, 13_000 / 26 / (5 - (5 * 10 ** (6.05 / 20) - 10) / 2)),
        ({"angle": 66, "ucs": 13}, 0),
        ({"angle": 40, "ucs": 13}, np.inf),
        ({"angle": 59, "ucs": 13, "srf_b": 2}, None),
        ({"angle": 59}, None),
    ],
)
def test_the_greatest_height(face, height):
    found = explained(height=10, **face).greatest_height()
    assert found == (height if height in (None, np.inf) else np.floor(height * 10) / 10)
