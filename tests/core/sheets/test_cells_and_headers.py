import datetime
import math
import random

import pytest

from qslope.core.method.inputs import INPUTS
from qslope.core.sheets import cells, doubts, headers, places


@pytest.mark.parametrize(
    ("name", "cell", "wanted"),
    [
        *(("rqd", text, (25, 50, None)) for text in ("25-50", "25 to 50", "25 – 50 %", "25%-50%")),
        ("rqd", "80%", (80, None, None)),
        ("rqd", "<10", (0, 10, None)),
        ("rqd", " c ", (None, None, "C")),
        ("jr_a", "1,5", (1.5, None, None)),
        ("o_a", "Very unfavorable", (None, None, "very_unfavourable")),
        *(("jr_b", text, (None, None, None)) for text in ("N/A", "-", "–", "")),
        ("srf_c", "N/A", (0, None, None)),
        ("drained", "Yes", (1, None, None)),
        ("drained", "no", (0, None, None)),
        ("angle", "65°", (65, None, None)),
        *(
            ("angle", text, (math.degrees(math.atan(2)), None, None))
            for text in ("0.5H:1V", "2V:1H", "1h : 2v", "0,5:1 (H:V)")
        ),
        ("angle", "4V:1H", (math.degrees(math.atan(4)), None, None)),
        ("height", "100 ft", (30.48, None, None)),
    ],
)
def test_cells(name, cell, wanted):
    assert [None if each != each else each for each in cells.read_cell(cell, INPUTS[name])[:3]] == pytest.approx(
        list(wanted)
    )


@pytest.mark.parametrize(
    ("name", "cell", "cause"),
    [
        ("angle", "1:2", "which side is horizontal"),
        ("angle", "1H:2H", "which side is horizontal"),
        ("angle", "65%", "degrees or a gradient"),
        ("angle", "60-70", "one value is needed"),
        ("angle", datetime.time(1, 2), "date or time"),
        ("ja_a", datetime.date(2026, 3, 2), "date or time"),
        ("ja_a", "02-Mar", "date or time"),
        ("ucs", "1,250", "1.25 or 1250"),
        ("jn", True, "yes or no"),
        ("srf_c", "#REF!", "not a number"),
        ("drained", "partly", "neither yes nor no"),
    ],
)
def test_ambiguous_cells_are_named(name, cell, cause):
    with pytest.raises(cells.CellError, match=cause):
        cells.read_cell(cell, INPUTS[name])


@pytest.mark.parametrize(
    ("field", "spellings"),
    [
        ("rqd", "RQD (%)|rqd|RQD%|R.Q.D.|Rock quality designation"),
        ("rqd_to", "RQD max|rqd_to"),
        ("jr_a", "J_r set A|Jr1|JR|Jr (A)|Jr_A|Jᵣ|Joint roughness number"),
        ("ja_a", "Ja|J_a|Ja set A|Ja1"),
        ("ja_b", "Ja set B|Ja2|Ja_B|JaB"),
        ("o_a", "O-factor|O factor A|Ofactor|O"),
        ("jwice", "Jw|Jwice|J_wice|JW"),
        ("srf", "SRF|SRFslope|SRF_slope|SRF max"),
        ("srf_c", "SRFc|SRF (c)|SRF_C"),
        ("angle", "Slope angle (°)|Batter|BATTER ANGLE|Face angle [deg]"),
        ("line_base", "line_base (°)"),
        (None, "Friction angle|β|Q-slope|Jr/Ja|RQD/Jn|Dip|Recommended angle|Berm height|Slope angle (β)"),
    ],
)
def test_headers(field, spellings):
    found = {header: getattr(headers.match_header(header), "field", None) for header in spellings.split("|")}
    assert found == dict.fromkeys(found, field)


def any_text(seed):
    dice = random.Random(seed)
    pieces = [
        *"0123456789" * 3,
        *" .,:;-–%°()[]/_'\"<>~=+\n\0",
        *"hHvVeEaAbB",
        "²",
        "½",
        "٣",
        "İ",
        "ß",
        "\ud800",
        "1e99",
    ]
    pieces += ["to", "in", "jr", "rqd", "srf", "set", "angle", "ft", "n/a", "mar", "x", "max", "9" * 400]
    for _ in range(4000):
        yield "".join(
            dice.choice(pieces) if dice.random() < 0.97 else chr(dice.randrange(0x2FFF))
            for _ in range(dice.randrange(8))
        )


def test_any_text_in_a_cell_is_a_value_or_a_named_error():
    outcomes = set()
    for text in any_text(1):
        for name, unit in (
            ("rqd", ""),
            ("srf_c", ""),
            ("angle", "h:v"),
            ("angle", ""),
            ("drained", ""),
            ("ucs", "psi"),
        ):
            try:
                reading = cells.read_cell(text, INPUTS[name], unit)
            except cells.CellError as error:
                outcomes.add(str(error)[:5])
            else:
                outcomes.add("value")
                assert reading.code is None or INPUTS[name].row(reading.code)
                assert not math.isinf(reading.number)
    assert {"value", "it is"} <= outcomes
    assert "" not in outcomes


def test_any_text_in_a_header_is_a_field_or_none():
    texts = list(any_text(2))
    assert {None} < {getattr(headers.match_header(text), "field", None) for text in texts} <= {None, *headers.TARGETS}
    assert {None} < {places.coordinate_role(text) for text in texts}


def test_an_unmatched_column_of_o_factors_in_words_is_doubtful():
    assert doubts.may_lower_beta("O-factor by eye", ["rqd"], ["Very unfavourable"])
    assert not doubts.may_lower_beta("O-factor by eye", ["rqd"], ["see the sketch"])
