"""The example project."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import numpy as np
from qgis.core import QgsLineSymbol, QgsVectorLayer

from ...core import files
from ...core.errors import QslopeError
from ...core.example import published, synthetic
from ...core.example.synthetic import Record
from ...core.words import later, tr
from .. import libraries
from .project import write_project
from .site import Site

PROJECT = "example.qgz"
_CUTTINGS, _WALLS = later("Road cuttings (synthetic)"), later("Pit walls (synthetic)")


def write_example(folder: Path, warn: Callable[[str], None] = lambda _: None) -> Path:
    """Write the example into a new or empty folder, and give the project's path."""
    with files.drafted_folder(folder) as draft:
        site = Site(draft)
        try:
            libraries.shapely()
        except QslopeError as error:
            warn(tr("The example has typed angles only. {cause}").format(cause=error))
            shown, hidden = _typed(site), list[QgsVectorLayer]()
        else:
            shown, hidden = _surveyed(site)
        cases = site.faces("published", tr("Published cases (schematic places)"), _published())
        _name_cases(cases)
        write_project(draft / PROJECT, tr("Q-slope example"), [cases, *hidden, *shown, site.hillshade()], hidden)
    return folder / PROJECT


def _typed(site: Site) -> list[QgsVectorLayer]:
    return [
        site.faces("corridor", tr(_CUTTINGS), synthetic.corridor()),
        site.faces("pit", tr(_WALLS), synthetic.pit()),
        _road(site),
    ]


def _surveyed(site: Site) -> tuple[list[QgsVectorLayer], list[QgsVectorLayer]]:
    """The layers to show, and those to have at hand. The tools make them, as a user would."""
    shown = []
    for table, title, records in (("corridor", _CUTTINGS, synthetic.corridor()), ("pit", _WALLS, synthetic.pit())):
        drawn = site.in_memory([{**each, "angle": None, "height": None} for each in records])
        shown.append(site.made("measurefaces", table, tr(title), INPUT=drawn, DEM=site.dem))
    detected = site.made(
        "detectfaces", "detected", tr("Faces detected in the DEM (synthetic)"), DEM=site.dem, LENGTH=60
    )
    return [*shown, _road(site)], [detected]


def _published() -> list[Record]:
    """The papers give no coordinates, so the cases stand in two columns beside the pit."""
    starts = (np.array([880.0 + place // 7 * 130, 440 - place % 7 * 62]) for place in range(len(published.CASES)))
    return [
        {**case, "wkt": synthetic.wkt(np.array([start, start + np.array([100, 0])]))}
        for case, start in zip(published.CASES, starts)
    ]


def _name_cases(layer: QgsVectorLayer) -> None:
    labels = layer.labeling().settings()
    labels.fieldName = f"face_id||'\\n'||{labels.fieldName}"
    layer.labeling().setSettings(labels)


def _road(site: Site) -> QgsVectorLayer:
    layer = site.plain(
        "road", tr("Road (synthetic)"), [{"wkt": synthetic.wkt(synthetic.road(np.linspace(-30, 990, 103)))}]
    )
    paved = {"line_color": "#9a9a9a", "line_width": "11", "line_width_unit": "MapUnit", "capstyle": "flat"}
    layer.renderer().setSymbol(QgsLineSymbol.createSimple(paved))
    return layer
