"""The example project."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import numpy as np
from qgis.core import QgsFillSymbol, QgsLineSymbol, QgsMapLayer, QgsVectorLayer

from ...core.base import files
from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.example import pit_ground, pit_logs, published, road, road_ground, road_logs, synthetic
from ...core.example.synthetic import Record
from .. import libraries
from ..surveys.shading import open_hillshade
from .example_folder import ExampleFolder
from .project import write_project

_PROJECT_FILE = "example.qgz"
# The ends of the road, in metres along it
_ROAD_START_M, _ROAD_END_M = -30, 990
# The road reserve reaches this far from the centre line.
_RESERVE_LEFT_M, _RESERVE_RIGHT_M = 30, 24
# The logging sheet's headers, and the field that each column is filled from
_LOG_COLUMNS = {
    "RQD (%)": "rqd",
    "Jn": "jn_cls",
    "Jr": "jr_a_cls",
    "Ja": "ja_a_cls",
    "O-factor": "o_a_cls",
    "Jwice": "jwice_cls",
    "SRFa": "srf_a_cls",
    "Lithology": "lithology",
    "Notes": "notes",
}


def write_example(folder: Path, warn: Callable[[str], None] = lambda _: None) -> Path:
    """Write the example into a new or empty folder, and return the project's path."""
    with files.drafting_folder(folder) as draft, closing(ExampleFolder(draft)) as example:
        pit = pit_ground.make_pit_surveys()
        road_survey = example.write_survey("road-survey.tif", road_ground.make_road_survey(), road_ground.GRID)
        pit_survey = example.write_survey("pit-may.tif", pit.may, pit_ground.GRID)
        example.write_survey("pit-june.tif", pit.june, pit_ground.GRID)
        sites: dict[str, Path] = {}
        try:
            libraries.require_shapely()
        except QslopeError as error:
            warn(tr("The example has typed angles only. {cause}").format(cause=error))
            layers = _write_typed_faces(example, pit.may)
            layers += [open_hillshade(survey, tr("DEM (synthetic)")) for survey in (road_survey, pit_survey)]
        else:
            sites[tr("Synthetic road")] = _make_road_site(example, road_survey)
            sites[tr("Synthetic pit")] = _make_pit_site(example, pit_survey, pit.may)
            layers = []
        cases = example.write_faces("published", tr("Published cases (schematic places)"), _place_published_cases())
        _label_with_names(cases)
        reserve = _write_reserve(example)
        layers = [cases, reserve, _write_road(example), *layers]
        write_project(draft / _PROJECT_FILE, tr("Q-slope example"), layers, [reserve], sites)
    return folder / _PROJECT_FILE


def _write_typed_faces(example: ExampleFolder, pit_levels: Numbers) -> list[QgsMapLayer]:
    """Write the corridor and the pit with typed angles, which needs no shapely."""
    return [
        example.write_faces("corridor", tr("Road cuttings (synthetic)"), road_logs.make_corridor_faces()),
        example.write_faces("pit", tr("Pit walls (synthetic)"), pit_logs.make_pit_faces(pit_levels)),
    ]


def _make_road_site(example: ExampleFolder, survey: str) -> Path:
    """Make the road from an alignment, a logging sheet and a survey."""
    landxml = example.folder / "road.xml"
    landxml.write_text(road.road_as_landxml(synthetic.ORIGIN, synthetic.EPSG), encoding="utf-8")
    sheet = example.write_sheet("log.csv", [_as_log_row(face) for face in road_logs.make_corridor_faces()])
    title_block = {"TITLE": tr("Road cuttings (synthetic)"), "DRAWING": "EX-001"}
    return example.make_site("road.gpkg", ALIGNMENT=str(landxml), LOG=sheet, SURVEY=survey, **title_block)


def _make_pit_site(example: ExampleFolder, survey: str, levels: Numbers) -> Path:
    """Make the pit from a survey, domains and joints."""
    domains = example.write_faces("domains", tr("Domains"), pit_logs.make_domains())
    return example.make_site(
        "pit.gpkg",
        SURVEY=survey,
        DOMAINS=domains.source(),
        JOINTS=example.write_sheet("joints.csv", pit_logs.make_joints(levels)),
        CRS=example.crs,
        DISTANCE=50,
        TITLE=tr("Pit walls (synthetic)"),
        DRAWING="EX-002",
    )


def _as_log_row(face: Record) -> Record:
    """Return a face as a row of the logging sheet: no coordinates, and no angle."""
    row = {
        "Face": face["face_id"],
        "Chainage": f"{_chainage_text(face['ch_from'])}–{_chainage_text(face['ch_to'])}",
        "Side": f"{face['side']}HS",
    }
    for header, field in _LOG_COLUMNS.items():
        row[header] = face[field]
    return row


def _chainage_text(metres: int) -> str:
    return f"{metres // 1000}+{metres % 1000:03d}"


def _write_reserve(example: ExampleFolder) -> QgsVectorLayer:
    along = np.linspace(_ROAD_START_M, _ROAD_END_M, 52)
    left_fence = road.points_beside_road(along, _RESERVE_LEFT_M)
    right_fence = road.points_beside_road(along[::-1], -_RESERVE_RIGHT_M)
    outline = synthetic.as_wkt(np.vstack([left_fence, right_fence]), ring=True)
    layer = example.write_plain_layer("reserve", tr("Road reserve (synthetic)"), [{"wkt": outline}])
    layer.renderer().setSymbol(QgsFillSymbol.createSimple({"style": "no", "outline_color": "#2c7a4b"}))
    return layer


def _write_road(example: ExampleFolder) -> QgsVectorLayer:
    centre_line = synthetic.as_wkt(road.points_beside_road(np.linspace(_ROAD_START_M, _ROAD_END_M, 103)))
    layer = example.write_plain_layer("road", tr("Road (synthetic)"), [{"wkt": centre_line}])
    paved = {"line_color": "#9a9a9a", "line_width": "11", "line_width_unit": "MapUnit", "capstyle": "flat"}
    layer.renderer().setSymbol(QgsLineSymbol.createSimple(paved))
    return layer


def _place_published_cases() -> list[Record]:
    """Return the published cases as lines 100 m long, in two columns beside the pit: the papers give no coordinates."""
    cases = []
    for number, case in enumerate(published.CASES):
        column, row = divmod(number, 7)
        x, y = 760.0 + column * 130, 430 - row * 56
        cases.append({**case, "wkt": synthetic.as_wkt(np.array([(x, y), (x + 100, y)]))})
    return cases


def _label_with_names(layer: QgsVectorLayer) -> None:
    """Put each face's name above its usual label."""
    labels = layer.labeling().settings()
    labels.fieldName = f"face_id||'\\n'||{labels.fieldName}"
    layer.labeling().setSettings(labels)
