"""Our own readers, given damaged files. Each gives a result, or a refusal in words."""

import random
import re
import zipfile

import pytest
from sheets import log_of, text_of, write

from qslope.core import QslopeError
from qslope.core.base.listener import Listener
from qslope.core.corridor.landxml import read_landxml
from qslope.core.joints.joint_preview import JointPreviewer
from qslope.core.sheets.faces import read_faces
from qslope.core.sheets.preview import SheetPreviewer

SEED = 1
ROUNDS = 100
ODD_VALUES = (
    *("", "0", "-1", "1", "2", "1e999", "nan", "-inf", "1e-320", "99999999999", "x", "A0", "ZZZZ9", "1.5/1", "70/135"),
    *("¼", "β", "Jr3", "Set", "Q", "Trend", "Quantity", "true", "collapse", "s", "=…", "(Jr/Ja)o", "Date", "5/5/55"),
)
ROWS = log_of(
    {"Set": "A", "Q-slope": 0.35, "Dip": 40, "Dip direction": 135, "From": "1+200", "X": 5000, "Y": 7000},
    {"Set": "B", "Q-slope": 0.1, "Dip": 50, "Dip direction": 10, "From": "1+200", "X": 5000, "Y": 7000, "Face": "F1"},
    {"Set": "A", "Q-slope": "", "Dip": 60, "Dip direction": 200, "From": "1+300", "X": 5100, "Y": 7000},
)
LANDXML = """<?xml version="1.0"?><LandXML version="1.2"><Units><Metric linearUnit="meter"/></Units><Alignments>
<Alignment name="A1" length="307.08" staStart="100"><CoordGeom>
<Line length="100"><Start>0 0</Start><End>0 100</End></Line>
<Curve rot="ccw" radius="100" length="157.08"><Start>0 100</Start><Center>100 100</Center><End>100 200</End></Curve>
<Spiral rot="ccw" spiType="clothoid" length="50" radiusStart="INF" radiusEnd="500">
<Start>100 200</Start><PI>133.338 200</PI><End>149.988 199.167</End></Spiral></CoordGeom>
<StaEquation staBack="150" staAhead="200" staInternal="150"/>
<Profile><ProfAlign name="P"><PVI>100 10</PVI><ParaCurve length="40">250 14</ParaCurve><PVI>407 12</PVI></ProfAlign>
</Profile></Alignment></Alignments></LandXML>"""


def damage_text(text, dice):
    """Change, drop or repeat a few words and numbers, or whole lines and tags."""
    for _ in range(dice.randint(1, 4)):
        pattern = dice.choice((r'(?<=")[^"<>=]*(?=")|(?<=>)[^<>]+|[^,\n<>]+(?=[,\n])', r"[-\w.]+", r"<[^<>]+/>|.+\n"))
        pieces = list(re.finditer(pattern, text))
        if pieces:
            piece = dice.choice(pieces)
            new = dice.choice((*dice.sample(ODD_VALUES, 3), piece[0] * 2, dice.choice(pieces)[0], ""))
            text = text[: piece.start()] + new + text[piece.end() :]
    return text


def damage_bytes(content, dice):
    start = dice.randrange(len(content))
    end = dice.choice((start + 1, start + 20, len(content)))
    return content[:start] + dice.randbytes(dice.randrange(4)) + content[end:]


def damage_archive(source, target, dice):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        parts = [name for name in old.namelist() if re.search("sheet1|content.xml|styles|workbook|Strings", name)]
        damaged = dice.choice([*parts, *(name for name in parts if re.search("sheet1|content", name))] * 2)
        for name in parts:
            new.writestr(name, damage_text(old.read(name).decode(), dice) if name == damaged else old.read(name))


def gives_a_result(read, path):
    try:
        return bool(len(read(path)))
    except QslopeError as error:
        refusal = str(error)
    assert len(refusal.split()) > 3
    return False


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".ods"])
def test_damaged_sheets(tmp_path, suffix):
    dice = random.Random(SEED)
    source = write(tmp_path / f"source{suffix}", ROWS)
    path = tmp_path / f"damaged{suffix}"
    outcomes = set()
    for _ in range(ROUNDS):
        if dice.random() < 0.15:
            path.write_bytes(damage_bytes(source.read_bytes(), dice))
        elif suffix == ".csv":
            path.write_text(damage_text(text_of(ROWS), dice), encoding="utf-8")
        else:
            damage_archive(source, path, dice)
        outcomes.add(gives_a_result(lambda path: read_faces(path, Listener()), path))
        if suffix == ".csv":
            for preview in (SheetPreviewer(path).preview(), JointPreviewer(path).preview()):
                assert preview.tables or preview.error
    assert outcomes == {True, False}


def test_damaged_landxml(tmp_path):
    dice = random.Random(SEED)
    path = tmp_path / "road.xml"
    outcomes = set()
    for _ in range(2 * ROUNDS):
        is_of_bytes = dice.random() < 0.15
        path.write_bytes(damage_bytes(LANDXML.encode(), dice) if is_of_bytes else damage_text(LANDXML, dice).encode())
        outcomes.add(gives_a_result(lambda path: read_landxml(path, Listener()), path))
    assert outcomes == {True, False}
