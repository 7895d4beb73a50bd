"""The record that closes a pack: its sources, lines and waivers, and then the method with its limits."""

from __future__ import annotations

import configparser
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.base.words import tr
from ...core.display.tables import TableColumn, TextTable
from ...core.pack.sources import sources_table
from ...core.report import basis
from ...core.report.waiver_table import waivers_table
from ..terrain.units import unit_name
from .canvas import Canvas, Page
from .contents import PackContents
from .flowing import pages_of_tables
from .layer_sources import list_layer_sources
from .paper import BODY, Box
from .table_fitting import table_height
from .title_block import TitleBlock

_LEFT_COLUMN = BODY._replace(width=134)
_RIGHT_COLUMN = BODY._replace(x=150, width=137)
_GAP_MM = 3
# With the longest facts and the longest language
_METHOD_HEIGHT_MM = 112
# The most characters of these that are printed
_MAX_LAYER_NAME = 150
_MAX_BACKGROUND_NAMES = 200


def record_pages(contents: PackContents, title_block: TitleBlock) -> list[Page]:
    """Return the sources, the lines in use and the waivers, and then the method, on their page if there is room."""
    request = contents.request
    sources = request.site.list_sources(contents.listener) if request.site else list_layer_sources(request)
    waivers = waivers_table(contents.faces, contents.notices.findings)
    if not waivers.rows:
        waivers = TextTable([TableColumn(tr("Waivers"))], [[tr("No doubt has been waived.")]])
    tables = [sources_table(sources), basis.lines_table(contents.faces), waivers]
    facts = _facts_table(contents, title_block)
    tables_bottom = BODY.y + sum(table_height(table, BODY.width) + _GAP_MM for table in tables)
    pages = pages_of_tables(tr("Record"), [], tables)
    if tables_bottom + _METHOD_HEIGHT_MM > BODY.bottom:
        return [*pages, Page(tr("Record"), partial(_draw_method, facts, BODY.y))]

    def draw_both(canvas: Canvas) -> None:
        pages[0].draw(canvas)
        _draw_method(facts, tables_bottom, canvas)

    return [Page(tr("Record"), draw_both)]


def _draw_method(facts: TextTable, top: float, canvas: Canvas) -> None:
    """Draw the method and its limits from `top` down, and beside them the facts of this pack and the references."""
    method = (
        "Q = RQD/Jn × (Jr/Ja × O)A × (Jr/Ja × O)B × Jwice / max(SRFa, SRFb, SRFc)",
        tr("Set B counts only for a wedge. A range counts at its midpoint, and its ends give the range of β."),
        tr("β is the lowest line that applies, held within 0 to 90°, and divided by any factor on β."),
        tr("The margin is β minus the excavated angle. Both are rounded to 0.1°. Logarithms are to base 10."),
        tr("All results were computed from the inputs on the date of this pack."),
    )
    about_fingerprint = tr(
        "The fingerprint covers each face's name, place, outcome, waivers and every input of its results. "
        "“Check a fingerprint” tells whether a layer still has these inputs."
    )
    y = _draw_bullet_list(canvas, _LEFT_COLUMN.below(top), tr("Method"), method)
    _draw_bullet_list(canvas, _LEFT_COLUMN.below(y), tr("Limits"), [tr(limit) for limit in basis.LIMITS])
    y = canvas.draw_table(_RIGHT_COLUMN.below(top), facts)
    y = canvas.draw_text(_RIGHT_COLUMN._replace(y=y + 2, height=12), about_fingerprint)
    _draw_bullet_list(canvas, _RIGHT_COLUMN.below(y + 4), tr("References"), basis.SOURCES)


def _facts_table(contents: PackContents, title_block: TitleBlock) -> TextTable:
    request, layers = contents.request, contents.layers
    frame = request.faces.frame
    layer_crs = ""
    maps_crs = ""
    if layers.on_earth:
        layer_crs = _describe_crs(frame.crs)
        if layers.crs != frame.crs:
            maps_crs = _describe_crs(layers.crs)
    elif request.faces.shape != QgsWkbTypes.Type.NoGeometry:
        layer_crs = tr("None: a local grid, taken in {unit}").format(unit=unit_name(layers.grid.metres_per_unit))
    facts = {
        tr("Site") if request.site else tr("Layer"): request.subject[:_MAX_LAYER_NAME],
        tr("CRS"): layer_crs,
        tr("CRS of the maps"): maps_crs,
        tr("Background"): ", ".join(layer.name() for layer in layers.background)[:_MAX_BACKGROUND_NAMES],
        tr("Language"): tr("English"),
        tr("Face sheets"): tr(request.options.sheets.value),
        tr("Date"): title_block.date,
        tr("Fingerprint"): title_block.fingerprint,
        tr("Plugin version"): _describe_versions(),
    }
    rows = [[title, text] for title, text in facts.items() if text]
    return TextTable([TableColumn(tr("This pack"), 3), TableColumn("", 8)], rows)


def _describe_crs(crs: QgsCoordinateReferenceSystem) -> str:
    return " ".join(filter(None, (crs.authid(), crs.description()))) or crs.toProj()


def _describe_versions() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).parents[2] / "metadata.txt", encoding="utf-8")
    qgis_version = Qgis.version().partition("-")[0]
    return f"Q-slope {metadata['general']['version']}, QGIS {qgis_version}"


def _draw_bullet_list(canvas: Canvas, box: Box, title: str, points: Sequence[str]) -> float:
    """Draw a title and its points from the top of `box`. Return the y at which the next thing may start."""
    y = canvas.draw_text(box, title, 9, bold=True)
    for point in points:
        canvas.draw_label(Box(box.x, y + 1, 3, 4), "•", 8)
        y = canvas.draw_text(Box(box.x + 3, y + 1, box.width - 3, 14), point, 8)
    return y + 5
