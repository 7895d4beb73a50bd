"""The example project."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from pathlib import Path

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

PROJECT = "example.qgz"
_CUTTINGS, _WALLS = tr_noop("Road cuttings (synthetic)"), tr_noop("Pit walls (synthetic)")


def write_example(folder: Path, warn: Callable[[str], None] = lambda _: None) -> Path:
    """Write the example into a new or empty folder, and give the project's path."""
    with files.drafting_folder(folder) as draft, closing(ExampleFolder(draft)) as site:
        try:
            libraries.require_shapely()
        except QslopeError as error:
            warn(tr("The example has typed angles only. {cause}").format(cause=error))
            shown, hidden = _typed(site), list[QgsVectorLayer]()
        else:
            shown, hidden = _surveyed(site)
        cases = site.faces("published", tr("Published cases (schematic places)"), _published())
        _name_cases(cases)
        write_project(
            draft / PROJECT, tr("Q-slope example"), [*shown[:-1], *hidden, cases, shown[-1], site.hillshade()], hidden
        )
    return folder / PROJECT


def _typed(site: ExampleFolder) -> list[QgsVectorLayer]:
    return [
        site.faces("corridor", tr(_CUTTINGS), synthetic.make_corridor_faces()),
        site.faces("pit", tr(_WALLS), synthetic.make_pit_faces()),
        _road(site),
    ]


def _surveyed(site: ExampleFolder) -> tuple[list[QgsVectorLayer], list[QgsVectorLayer]]:
    """The layers to show, and those to have at hand. The tools make them, from files like a user's."""
    corridor, pit = _corridor(site), _pit(site)
    return [corridor[0], corridor[1], pit[0], _road(site)], [*corridor[2:], *pit[1:]]


def _corridor(site: ExampleFolder) -> list[QgsVectorLayer]:
    (site.folder / "road.xml").write_text(road.road_as_landxml(synthetic.ORIGIN, synthetic.EPSG), encoding="utf-8")
    alignment = site.made(
        "importalignment", "alignment", tr("Alignment (synthetic)"), FILE=str(site.folder / "road.xml")
    )
    rows = site.run(
        "importtable",
        FILE=site.sheet("log.csv", list(map(_as_logged, synthetic.make_corridor_faces()))),
        OUTPUT="memory:",
    )
    drawn = site.run(
        "facesfromchainage", INPUT=rows["OUTPUT"], ALIGNMENT=alignment, OFFSET=synthetic.TOE_OFFSET, OUTPUT="memory:"
    )
    faces = site.made("measurefaces", "corridor", tr(_CUTTINGS), INPUT=drawn["OUTPUT"], DEM=site.dem)
    along = np.linspace(-30, 990, 52)
    fence = synthetic.as_wkt(
        np.vstack([road.points_beside_road(along, 30), road.points_beside_road(along[::-1], -24)]), ring=True
    )
    reserve = site.plain("reserve", tr("Road reserve (synthetic)"), [{"wkt": fence}])
    reserve.renderer().setSymbol(QgsFillSymbol.createSimple({"style": "no", "outline_color": "#2c7a4b"}))
    inputs = {"INPUT": faces, "DEM": site.dem, "BOUNDARY": reserve, "CREST": site.source("crests")}
    layback = site.made("layback", "layback", tr("Ground to remove (synthetic)"), **inputs)
    return [alignment, faces, site.opened("crests", tr("New crests (synthetic)")), reserve, layback]


def _as_logged(face: Record) -> Record:
    """A row of the logging sheet: no coordinates, and no angle."""
    span = "–".join(f"{face[name] // 1000}+{face[name] % 1000:03d}" for name in ("ch_from", "ch_to"))
    headers = {"RQD (%)": "rqd", "Jn": "jn_cls", "Jr": "jr_a_cls", "Ja": "ja_a_cls", "O-factor": "o_a_cls"}
    headers.update({"Jwice": "jwice_cls", "SRFa": "srf_a_cls", "Lithology": "lithology", "Notes": "notes"})
    return {
        "Face": face["face_id"],
        "Chainage": span,
        "Side": f"{face['side']}HS",
        **{each: face[name] for each, name in headers.items()},
    }


def _pit(site: ExampleFolder) -> list[QgsVectorLayer]:
    domains = site.faces("domains", tr("Domains (synthetic)"), synthetic.make_domains())
    joints = site.made(
        "importjoints",
        "joints",
        tr("Joints (synthetic)"),
        FILE=site.sheet("joints.csv", synthetic.make_joints()),
        CRS=site.crs,
    )
    found = site.run("detectfaces", DEM=site.dem, AREA=domains, LENGTH=60, OUTPUT="memory:")
    rated = site.run("applydomains", INPUT=found["OUTPUT"], DOMAINS=domains, OUTPUT="memory:")
    faces = site.made("kinematics", "pit", tr(_WALLS), INPUT=rated["OUTPUT"], JOINTS=joints, DISTANCE=200)
    zones = site.made(
        "zonewalls", "zones", tr("Wall zones (synthetic)"), INPUT=faces, SECTOR=90, WALLS=site.source("stacks")
    )
    return [faces, joints, domains, site.opened("stacks", tr("Wall stacks (synthetic)")), zones]


def _published() -> list[Record]:
    """The papers give no coordinates, so the cases stand in two columns beside the pit."""
    starts = (np.array([880.0 + place // 7 * 130, 440 - place % 7 * 62]) for place in range(len(published.CASES)))
    return [
        {**case, "wkt": synthetic.as_wkt(np.array([start, start + np.array([100, 0])]))}
        for case, start in zip(published.CASES, starts)
    ]


def _name_cases(layer: QgsVectorLayer) -> None:
    labels = layer.labeling().settings()
    labels.fieldName = f"face_id||'\\n'||{labels.fieldName}"
    layer.labeling().setSettings(labels)


def _road(site: ExampleFolder) -> QgsVectorLayer:
    layer = site.plain(
        "road", tr("Road (synthetic)"), [{"wkt": synthetic.as_wkt(road.points_beside_road(np.linspace(-30, 990, 103)))}]
    )
    paved = {"line_color": "#9a9a9a", "line_width": "11", "line_width_unit": "MapUnit", "capstyle": "flat"}
    layer.renderer().setSymbol(QgsLineSymbol.createSimple(paved))
    return layer
