import random

import pytest

from qslope.core.sheets import chainages


def read(cell, header="Chainage"):
    causes, columns = [], {header: [cell]}
    found = chainages.read_chainage_columns(
        columns, {"ch_from": header}, lambda row, header, cause: causes.append(cause)
    )
    return causes[0] if causes else tuple(found[name][0] for name in ("ch_from", "ch_to", "ch_unit"))


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("12+350", (12350, None, "m")),
        ("km 17+900", (17900, None, "m")),
        ("K17 + 900,5", (17900.5, None, "m")),
        ("17+900–18+200", (17900, 18200, "m")),
        ("Km 17+900 to km 18+200", (17900, 18200, "m")),
        ("km 17.9-18.2", (17900, 18200, "m")),
        ("Ch 1250", (1250, None, None)),
        ("CH1250 - CH1300", (1250, 1300, None)),
        ("Ch. 1 250 m", (1250, None, "m")),
        (1250.5, (1250.5, None, None)),
        ("-0+153.1", (-153.1, None, "m")),
        ("Sta 123+45.67", (12345.67, None, "ft")),
        ("", (None, None, None)),
    ],
)
def test_chainages_as_people_write_them(cell, expected):
    assert read(cell) == expected


@pytest.mark.parametrize("cell", ["12+5", "12+3500", "1,250", "km 12+35", "17+900-950", "12+350-124+00", "1.2.3", "x"])
def test_a_doubtful_chainage_is_not_guessed(cell):
    assert isinstance(read(cell), str)


def test_depths_and_station_numbers_are_not_chainages():
    assert not chainages.find_chainage_columns({"From": [0.0], "To": [1.5], "Station": ["7"]})


def test_any_text_gives_a_chainage_or_a_cause():
    dice, parts = random.Random(1), ["km", "ch", " ", "+", "-", "–", ".", ",", "1", "23", "050", "to", "ft", "m", "٣"]
    for _ in range(5000):
        found = read("".join(dice.choices(parts, k=dice.randint(1, 8))))
        assert isinstance(found, str) or len(found) == 3


@pytest.mark.parametrize("typed", ["1,250.5", "1.250,5", "1 250,5", "1 250.5"])
def test_thousands_that_are_beyond_doubt(typed):
    assert chainages.read_chainage(typed) == (1250.5, None)
