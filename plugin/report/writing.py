"""Writing an approval pack from start to end. Importing this needs matplotlib."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Sequence
from pathlib import Path

from qgis.core import QgsProject

from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.pack.parts import Part
from ...core.report.basis import describe_lenient_basis, fingerprint_faces
from ..layers import review
from .action_pages import action_pages, design_pages
from .canvas import Page
from .change_pages import change_pages
from .contents import PackContents
from .cover import cover_page
from .elevation_pages import elevation_pages
from .entries import remember_entry
from .findings_pages import findings_pages, warning_pages
from .map_layers import MapLayers
from .outcome_pages import outcome_pages
from .paper import Paper
from .plan_pages import plan_pages
from .printing import MAX_PAGES_IN_LAYOUT, PackPrinter
from .record_pages import record_pages
from .request import PackRequest, WrittenPack
from .schedule_pages import schedule_pages
from .section_pages import section_pages
from .sheet_pages import choose_faces_for_sheets, sheet_pages
from .template import Template
from .title_block import TitleBlock


def write_pack(request: PackRequest, listener: Listener, warnings: Sequence[str]) -> WrittenPack:
    """Write the PDF. Then have the project remember what was typed, and keep the layouts if that was chosen.

    warnings: the list to which `listener.warn` adds. The pack prints all that are in it once the pages are chosen.
    """
    options = request.options
    project = request.project
    faces = request.faces.table
    inputs_fingerprint = fingerprint_faces(faces, review.bounding_boxes(faces.geometries))
    layout_project = project or QgsProject.instance()
    template_path = options.title_entries["TEMPLATE"]
    template = Template(Path(template_path), layout_project, listener.warn) if template_path else None
    today = datetime.date.today().isoformat()
    title_block = TitleBlock(options.title_entries, options.logo, today, inputs_fingerprint, template)
    keep_layouts = options.keep_layouts and project is not None
    geopackage = _free_geopackage_path(options.path) if keep_layouts else None

    layers = MapLayers(
        request.faces.frame, request.transforms, geopackage, listener.warn, describe_lenient_basis(faces)
    )
    try:
        paper = template.paper if template else Paper.named(options.paper)
        contents = PackContents(request, layers, listener)
        parts = _make_parts(contents, title_block, paper, warnings)
        cover = cover_page(request, today, parts)
        sections = {cover.heading: [cover], **{tr(part.value): pages for part, pages in parts.items()}}
        printer = PackPrinter(sections, title_block, paper, layout_project)
        printer.write_pdf(options.path, listener)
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
        for name, value in options.kept_entries.items():
            remember_entry(project, name, value)
    return WrittenPack(len(printer.pages), inputs_fingerprint, contents.assessment.names_doubted_by_stack)


def _make_parts(
    contents: PackContents, title_block: TitleBlock, paper: Paper, warnings: Sequence[str]
) -> dict[Part, list[Page]]:
    """Return the pages of each part that is wanted and has any, in their order."""
    request, listener = contents.request, contents.listener
    source = request.faces
    left_out = request.options.left_out
    if source.layer is not None and source.layer.isModified():
        listener.warn(tr("This pack includes edits that were not saved."))
    gets_sheet = choose_faces_for_sheets(contents)
    # The face sheets' maps draw from the plans' layers, so these are made in any case.
    plans = plan_pages(contents, with_locator=bool(gets_sheet.any()))

    # The warnings are made last, since the other parts may add to them.
    makers: dict[Part, Callable[[], list[Page]]] = {
        Part.FINDINGS: lambda: findings_pages(contents),
        Part.ACTIONS: lambda: action_pages(contents),
        Part.CHANGES: lambda: change_pages(contents),
        Part.PLANS: lambda: plans,
        Part.ELEVATIONS: lambda: elevation_pages(contents, paper.zoom),
        Part.DESIGN_TABLE: lambda: design_pages(contents),
        Part.SECTIONS: lambda: section_pages(contents),
        Part.SCHEDULES: lambda: schedule_pages(contents.assessment, contents.notices),
        Part.FACE_SHEETS: lambda: sheet_pages(contents, gets_sheet),
        # The progress bar is for the printing. Until then, a report of 0 only lets the user cancel.
        Part.OUTCOMES: lambda: outcome_pages(contents.faces, lambda _: listener.progress(0)),
        Part.RECORD: lambda: record_pages(contents, title_block),
        Part.WARNINGS: lambda: warning_pages(contents, warnings),
    }
    pages = {part: make_pages() for part, make_pages in makers.items() if part not in left_out}
    return {part: pages[part] for part in Part if pages.get(part)}


def _free_geopackage_path(pdf_path: Path) -> Path:
    """Return the path of a new GeoPackage beside the PDF. Earlier layouts still draw from theirs."""
    number = 1
    while True:
        path = pdf_path.with_name(f"{pdf_path.stem}-layers-{number}.gpkg")
        if not path.exists():
            return path
        number += 1
