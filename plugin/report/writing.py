"""Writing an approval pack from start to end. Importing this needs matplotlib."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsWkbTypes

from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.report.basis import describe_lenient_basis, fingerprint_faces
from ..layers import review
from ..terrain.units import unit_name
from . import text_pages
from .canvas import Page
from .contents import PackContents
from .map_layers import MapLayers
from .plan_pages import plan_pages
from .printing import MAX_PAGES_IN_LAYOUT, PackPrinter
from .request import PackRequest
from .schedule_pages import schedule_pages
from .sheet_pages import choose_faces_for_sheets, sheet_pages
from .title_block import TitleBlock, remember_entry

# The most characters of these that the basis prints
_MAX_LAYER_NAME = 150
_MAX_BACKGROUND_NAMES = 200


class WrittenPack(NamedTuple):
    """What is known of a pack once it is written."""

    page_count: int
    fingerprint: str


def write_pack(request: PackRequest, listener: Listener, warnings: Sequence[str]) -> WrittenPack:
    """Write the PDF. Then have the project remember the title block, and keep the layouts if that was chosen.

    warnings: the list to which `listener.warn` adds. The summary prints all that are in it once the pages are chosen.
    """
    options = request.options
    project = request.project
    faces = request.faces.table
    inputs_fingerprint = fingerprint_faces(faces, review.bounding_boxes(faces.geometries))
    title_block = TitleBlock(options.title_entries, options.logo, datetime.date.today().isoformat(), inputs_fingerprint)
    keep_layouts = options.keep_layouts and project is not None
    geopackage = _free_geopackage_path(options.path) if keep_layouts else None

    layers = MapLayers(
        request.faces.frame, request.transforms, geopackage, listener.warn, describe_lenient_basis(faces)
    )
    try:
        sections = _make_sections(request, layers, title_block, listener, warnings)
        printer = PackPrinter(sections, title_block, options.paper, project or QgsProject.instance())
        printer.write_pdf(options.path, listener.progress)
    except BaseException:
        layers.delete_own()
        raise

    if keep_layouts:
        layers.add_to_project(project, options.path.stem)
        printer.add_layouts_to_project(options.path.stem)
        if any(len(pages) > MAX_PAGES_IN_LAYOUT for pages in sections.values()):
            words = tr("A layout in the project has only its first {count} pages.")
            listener.warn(words.format(count=MAX_PAGES_IN_LAYOUT))
    else:
        layers.delete_own()
    # A site remembers its own.
    if project is not None and request.site is None:
        for name, text in options.title_entries.items():
            remember_entry(project, name, text)
    return WrittenPack(len(printer.pages), inputs_fingerprint)


def _make_sections(
    request: PackRequest, layers: MapLayers, title_block: TitleBlock, listener: Listener, warnings: Sequence[str]
) -> dict[str, list[Page]]:
    """Return all the pages in order, under the titles of their sections."""
    source = request.faces
    contents = PackContents(request, layers, listener)
    gets_sheet = choose_faces_for_sheets(source, request.options.sheets)
    plans = plan_pages(contents, with_locator=bool(gets_sheet.any()))
    if source.layer is not None and source.layer.isModified():
        listener.warn(tr("This pack includes edits that were not saved."))
    sheets = sheet_pages(contents, gets_sheet)

    return {
        tr("Summary"): text_pages.summary_pages(contents.notices, source.frame.name, source.size_title, warnings),
        tr("Maps"): plans,
        tr("Schedule"): schedule_pages(contents.assessment, contents.notices),
        tr("Face sheets"): sheets,
        # The progress bar is for the printing. Until then, a report of 0 only lets the user cancel.
        tr("Outcomes"): text_pages.outcome_pages(contents.faces, lambda _: listener.progress(0)),
        tr("Basis"): text_pages.basis_pages(contents.faces, _describe_run(request, layers, title_block)),
    }


def _describe_run(request: PackRequest, layers: MapLayers, title_block: TitleBlock) -> dict[str, str]:
    """Return the facts for the basis, each under its title. One that does not apply is empty."""
    frame = request.faces.frame
    layer_crs = ""
    maps_crs = ""
    if layers.on_earth:
        layer_crs = _describe_crs(frame.crs)
        if layers.crs != frame.crs:
            maps_crs = _describe_crs(layers.crs)
    elif request.faces.shape != QgsWkbTypes.Type.NoGeometry:
        layer_crs = tr("None: a local grid, taken in {unit}").format(unit=unit_name(layers.grid.metres_per_unit))
    return {
        tr("Layer"): frame.name[:_MAX_LAYER_NAME],
        tr("CRS"): layer_crs,
        tr("CRS of the maps"): maps_crs,
        tr("Background"): ", ".join(layer.name() for layer in layers.background)[:_MAX_BACKGROUND_NAMES],
        tr("Language"): tr("English"),
        tr("Face sheets"): tr(request.options.sheets.value),
        tr("Date"): title_block.date,
        tr("Fingerprint"): title_block.fingerprint,
    }


def _describe_crs(crs: QgsCoordinateReferenceSystem) -> str:
    return " ".join(filter(None, (crs.authid(), crs.description()))) or crs.toProj()


def _free_geopackage_path(pdf_path: Path) -> Path:
    """Return the path of a new GeoPackage beside the PDF. Earlier layouts still draw from theirs."""
    number = 1
    while True:
        path = pdf_path.with_name(f"{pdf_path.stem}-layers-{number}.gpkg")
        if not path.exists():
            return path
        number += 1
