"""The example project."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsFillSymbol, QgsLineSymbol, QgsVectorLayer

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr, tr_noop
from ...core.example import published, road, synthetic
from ...core.example.synthetic import Record
from .. import libraries
from .example_folder import ExampleFolder
from .project import write_project

_PROJECT_FILE = "example.qgz"
_CUTTINGS_TITLE = tr_noop("Road cuttings (synthetic)")
_WALLS_TITLE = tr_noop("Pit walls (synthetic)")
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


class _SiteLayers(NamedTuple):
    """The layers to show, and those to have at hand. The first is drawn on top."""

    shown: list[QgsVectorLayer]
    hidden: list[QgsVectorLayer]


def write_example(folder: Path, warn: Callable[[str], None] = lambda _: None) -> Path:
    """Write the example into a new or empty folder, and return the project's path."""
    with files.drafting_folder(folder) as draft, closing(ExampleFolder(draft)) as site:
        try:
            libraries.require_shapely()
        except QslopeError as error:
            warn(tr("The example has typed angles only. {cause}").format(cause=error))
            shown, hidden = _write_typed_faces(site)
        else:
            shown, hidden = _write_surveyed_faces(site)
        road_layer = _write_road(site)
        cases = site.write_faces("published", tr("Published cases (schematic places)"), _place_published_cases())
        _label_with_names(cases)
        layers = [*shown, *hidden, cases, road_layer, site.open_hillshade()]
        write_project(draft / _PROJECT_FILE, tr("Q-slope example"), layers, hidden)
    return folder / _PROJECT_FILE


def _write_typed_faces(site: ExampleFolder) -> _SiteLayers:
    """Write the corridor and the pit with typed angles, which needs no shapely."""
    corridor = site.write_faces("corridor", tr(_CUTTINGS_TITLE), synthetic.make_corridor_faces())
    pit = site.write_faces("pit", tr(_WALLS_TITLE), synthetic.make_pit_faces())
    return _SiteLayers(shown=[corridor, pit], hidden=[])


def _write_surveyed_faces(site: ExampleFolder) -> _SiteLayers:
    """Let the tools make the corridor and the pit, from files like a user's."""
    corridor = _write_corridor(site)
    pit = _write_pit(site)
    return _SiteLayers(corridor.shown + pit.shown, corridor.hidden + pit.hidden)


def _write_corridor(site: ExampleFolder) -> _SiteLayers:
    """Place a logging sheet along an alignment, measure its faces, and lay them back."""
    landxml = site.folder / "road.xml"
    landxml.write_text(road.road_as_landxml(synthetic.ORIGIN, synthetic.EPSG), encoding="utf-8")
    alignment = site.run_into_table("importalignment", "alignment", tr("Alignment (synthetic)"), FILE=str(landxml))

    sheet = site.write_sheet("log.csv", [_as_log_row(face) for face in synthetic.make_corridor_faces()])
    logged = site.run_into_memory("importtable", FILE=sheet)
    placed = site.run_into_memory("facesfromchainage", INPUT=logged, ALIGNMENT=alignment, OFFSET=synthetic.TOE_OFFSET_M)
    faces = site.run_into_table("measurefaces", "corridor", tr(_CUTTINGS_TITLE), INPUT=placed, DEM=site.dem)

    reserve = _write_reserve(site)
    layback = site.run_into_table(
        "layback",
        "layback",
        tr("Ground to remove (synthetic)"),
        INPUT=faces,
        DEM=site.dem,
        BOUNDARY=reserve,
        CREST=site.table_source("crests"),
    )
    crests = site.open_table("crests", tr("New crests (synthetic)"))
    return _SiteLayers(shown=[alignment, faces], hidden=[crests, reserve, layback])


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


def _write_reserve(site: ExampleFolder) -> QgsVectorLayer:
    along = np.linspace(_ROAD_START_M, _ROAD_END_M, 52)
    left_fence = road.points_beside_road(along, _RESERVE_LEFT_M)
    right_fence = road.points_beside_road(along[::-1], -_RESERVE_RIGHT_M)
    outline = synthetic.as_wkt(np.vstack([left_fence, right_fence]), ring=True)
    layer = site.write_plain_layer("reserve", tr("Road reserve (synthetic)"), [{"wkt": outline}])
    layer.renderer().setSymbol(QgsFillSymbol.createSimple({"style": "no", "outline_color": "#2c7a4b"}))
    return layer


def _write_pit(site: ExampleFolder) -> _SiteLayers:
    """Detect the pit's faces, rate them by domain, test them against the joints, and zone the walls."""
    domains = site.write_faces("domains", tr("Domains (synthetic)"), synthetic.make_domains())
    sheet = site.write_sheet("joints.csv", synthetic.make_joints())
    joints = site.run_into_table("importjoints", "joints", tr("Joints (synthetic)"), FILE=sheet, CRS=site.crs)
    detected = site.run_into_memory("detectfaces", DEM=site.dem, AREA=domains, LENGTH=60)
    rated = site.run_into_memory("applydomains", INPUT=detected, DOMAINS=domains)
    faces = site.run_into_table("kinematics", "pit", tr(_WALLS_TITLE), INPUT=rated, JOINTS=joints, DISTANCE=200)
    zones = site.run_into_table(
        "zonewalls", "zones", tr("Wall zones (synthetic)"), INPUT=faces, SECTOR=90, WALLS=site.table_source("stacks")
    )
    stacks = site.open_table("stacks", tr("Wall stacks (synthetic)"))
    return _SiteLayers(shown=[faces], hidden=[joints, domains, stacks, zones])


def _write_road(site: ExampleFolder) -> QgsVectorLayer:
    centre_line = synthetic.as_wkt(road.points_beside_road(np.linspace(_ROAD_START_M, _ROAD_END_M, 103)))
    layer = site.write_plain_layer("road", tr("Road (synthetic)"), [{"wkt": centre_line}])
    paved = {"line_color": "#9a9a9a", "line_width": "11", "line_width_unit": "MapUnit", "capstyle": "flat"}
    layer.renderer().setSymbol(QgsLineSymbol.createSimple(paved))
    return layer


def _place_published_cases() -> list[Record]:
    """Return the published cases as lines 100 m long, in two columns beside the pit: the papers give no coordinates."""
    cases = []
    for number, case in enumerate(published.CASES):
        column, row = divmod(number, 7)
        x, y = 880.0 + column * 130, 440 - row * 62
        cases.append({**case, "wkt": synthetic.as_wkt(np.array([(x, y), (x + 100, y)]))})
    return cases


def _label_with_names(layer: QgsVectorLayer) -> None:
    """Put each face's name above its usual label."""
    labels = layer.labeling().settings()
    labels.fieldName = f"face_id||'\\n'||{labels.fieldName}"
    layer.labeling().setSettings(labels)
