"""The preview in the real QGIS desktop."""

import json
from pathlib import Path

import desktop
import pytest
from sheets import log_of, write

SETS = [
    ["Face", "From", "To", "Side", "Slope angle", "RQD", "Jn", "Set", "Jr", "Ja", "O-factor", "Jwice", "SRF"],
    ["W1", 10, 30, "L", 60, 60, 9, "J1", 3, 1, 0.5, 0.7, 5],
    [*[""] * 7, "J2", 2, 1, "", "", ""],
    [*[""] * 7, "J3", 1, 4, "", "", ""],
    ["P1", 30, 50, "L", 50, 60, 9, "J1", 1.5, 2, 0.5, 0.7, 5],
]
ROAD = {
    "type": "FeatureCollection",
    "crs": {"type": "name", "properties": {"name": "EPSG:32633"}},
    "features": [
        {
            "type": "Feature",
            "properties": {"name": "A1"},
            "geometry": {"type": "LineString", "coordinates": [[500000, 5000000], [500100, 5000000]]},
        }
    ],
}


@pytest.fixture(scope="module")
def seen(tmp_path_factory, built_zip):
    folder = tmp_path_factory.mktemp("preview")
    (folder / "road.geojson").write_text(json.dumps(ROAD))
    faces = [{"Dip (°)": dip, "Q-slope": 0.35, "Slope angle": 55} for dip in (75, 50)]
    poles = [["ID", "Trend", "Plunge", "Quantity"], [1, 0, 40, 12], [2, 110, 60, 1], [3, 250, 10, 3]]
    return desktop.run(
        Path(__file__).parent / "preview_walk.py",
        folder,
        zip=built_zip,
        result=write(folder / "result.csv", log_of(*faces)),
        poles=write(folder / "poles.csv", poles),
        sets=write(folder / "sets.xlsx", SETS),
        road=folder / "road.geojson",
    )


def test_the_sheets_own_result_is_told_from_the_angle(seen):
    assert "in question" in seen["result refused"]
    assert (seen["result"], seen["margins"]) == (["0.35", "55.9°", "75.0°", "−19.1°", "Critical"], [-19.1, 5.9])


def test_poles_become_planes(seen):
    assert seen["poles"] == ["50.0°", "180.0°", "12", "no"]


def test_a_site_is_made_once_its_sheet_is_settled(seen):
    assert "in question" in seen["site refused"]
    assert (seen["sets"][1], seen["site"]) == ("46.3°", [46.3, 55.9])
