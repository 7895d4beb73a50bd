"""The parameters by which the user shapes a pack. Only those that change from one pack to the next are in view."""

from __future__ import annotations

import datetime
from pathlib import Path

from qgis.core import (
    NULL,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
    QgsProject,
)

from ....core.base import files
from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ....core.fields.face_table import FaceTable
from ....core.pack.conclusions import ConclusionsStamp, find_stale_stamp, read_review_date
from ....core.pack.parts import OPTIONAL_PARTS, Part
from ...report import entries
from ...report.paper import PAPER_SIZES_MM
from ...report.pictures import EmbeddedPicture, read_picture
from ...report.request import PackOptions, SheetChoice
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.log import Log

_PAPERS = list(PAPER_SIZES_MM)
_SHEET_CHOICES = list(SheetChoice)


def add_parameters(tool: Algorithm) -> None:
    """Add the parameters, with what the project remembers as their defaults."""
    _add_texts(tool)
    _add_looks(tool)
    _add_numbers(tool)


def _add_texts(tool: Algorithm) -> None:
    def add_text(name: str, title: str, help_text: str, *, advanced: bool = False) -> None:
        is_long = name == "CONCLUSIONS"
        tool.add(QgsProcessingParameterString(name, title, _recall(name), is_long, True), help_text, advanced=advanced)

    for name, caption in entries.CAPTIONS.items():
        add_text(name, tr(caption), tr("For the title block."), advanced=name == "DRAWING")
    add_text("CONCLUSIONS", tr("Your conclusions"), tr("Printed as you type them, after the findings."))
    add_text("NEXT_REVIEW", tr("Next review (year-month-day)"), tr("Such as 2030-06-30."))
    tool.add(
        QgsProcessingParameterBoolean("CONFIRM", tr("The conclusions still hold"), False),
        tr("Once results change, the same conclusions are marked as written for earlier ones, unless you tick this."),
        advanced=True,
    )
    for name, role in entries.SIGNERS.items():
        add_text(name, tr(role), tr("Name and qualifications, for the cover and the title block."), advanced=True)


def _add_looks(tool: Algorithm) -> None:
    template = QgsProcessingParameterFile(
        "TEMPLATE", tr("Your own title block"), extension="qpt", defaultValue=_recall("TEMPLATE"), optional=True
    )
    part_titles = [tr(part.value) for part in OPTIONAL_PARTS]
    sheet_choices = [tr(choice.value) for choice in _SHEET_CHOICES]
    for parameter, help_text in (
        (
            QgsProcessingParameterFile("LOGO", tr("Logo"), defaultValue=_recall("LOGO"), optional=True),
            tr("SVG, PNG or JPEG."),
        ),
        (template, tr("A layout template (.qpt). It gives the paper too, and the pack fills the room that it leaves.")),
        (
            QgsProcessingParameterEnum("PAPER", tr("Paper"), list(map(tr, _PAPERS)), False, 0),
            tr("0: A4. 1: A3. 2: Letter. 3: Tabloid."),
        ),
        (
            QgsProcessingParameterEnum("LEAVE_OUT", tr("Parts to leave out"), part_titles, True, optional=True),
            " ".join(f"{number}: {title}." for number, title in enumerate(part_titles)),
        ),
        (
            QgsProcessingParameterEnum("SHEETS", tr("A sheet for"), sheet_choices, False, 0),
            tr("0: too steep or doubtful. 1: all. 2: the selected. 3: none. The schedule always has every face."),
        ),
        (
            QgsProcessingParameterBoolean("KEEP", tr("Leave the layouts in the project"), False),
            tr("To edit and print again. Their layers go into a GeoPackage beside the PDF."),
        ),
    ):
        tool.add(parameter, help_text, advanced=True)


def _add_numbers(tool: Algorithm) -> None:
    for name, title, most in (
        ("CATCH_FACTOR", tr("Catch width for each metre of bench height (m)"), 2),
        ("CATCH_BASE", tr("Catch width at no height (m)"), 50),
    ):
        parameter = number_parameter(name, title, entries.recall_number(QgsProject.instance(), name), 0, most)
        parameter.setMetadata({"widget_wrapper": {"decimals": 2}})
        tool.add(parameter, tr("A narrower berm is reported, and changes no verdict."), advanced=True)
    tool.add(number_parameter("LENGTH", tr("Road per sheet (m)"), 500, 50, 100_000), tr("At most."), advanced=True)
    tool.add(
        number_parameter("SECTOR", tr("Width of a sector (°)"), 45, 5, 360), tr("For a pit's zones."), advanced=True
    )


def read_options(tool: Algorithm, parameters: Parameters, context: QgsProcessingContext, log: Log) -> PackOptions:
    """Return what the user chose. An entry that was not given is the one that the project remembers."""

    def read_text(name: str) -> str:
        if parameters.get(name) is None:
            return entries.recall_entry(context.project(), name)
        if parameters[name] == NULL:
            # A box that was cleared. Processing would give the default, which is what the project remembers.
            return ""
        return str(tool.parameterAsString(parameters, name, context)).replace("\r\n", "\n").strip()

    def read_number(name: str) -> float:
        if parameters.get(name) is None:
            return entries.recall_number(context.project(), name)
        return float(tool.parameterAsDouble(parameters, name, context))

    path = Path(tool.parameterAsFileOutput(parameters, "OUTPUT", context))
    if path.suffix.lower() != ".pdf":
        raise QslopeError(tr("“{path}” must end in one of {extensions}.").format(path=path, extensions=".pdf"))
    files.check_replaceable(path)
    texts = {name: read_text(name) for name in entries.TEXTS}
    next_review = read_review_date(texts["NEXT_REVIEW"])
    if next_review and next_review < datetime.date.today().isoformat():
        log.warn(tr("The date of the next review, {date}, has passed.").format(date=next_review))
    return PackOptions(
        path=path,
        title_entries=texts,
        logo=_read_logo(texts["LOGO"]),
        paper=_PAPERS[tool.parameterAsEnum(parameters, "PAPER", context)],
        sheets=_SHEET_CHOICES[tool.parameterAsEnum(parameters, "SHEETS", context)],
        road_per_sheet_m=tool.parameterAsDouble(parameters, "LENGTH", context),
        sector_deg=tool.parameterAsDouble(parameters, "SECTOR", context),
        keep_layouts=tool.parameterAsBoolean(parameters, "KEEP", context),
        conclusions=texts["CONCLUSIONS"],
        next_review=next_review,
        catch_factor=read_number("CATCH_FACTOR"),
        catch_base_m=read_number("CATCH_BASE"),
        left_out=_read_left_out(tool, parameters, context),
    )


def _read_left_out(tool: Algorithm, parameters: Parameters, context: QgsProcessingContext) -> set[Part]:
    # Processing reads no choice as the first.
    if parameters.get("LEAVE_OUT") in (None, "", []):
        return set()
    return {OPTIONAL_PARTS[number] for number in tool.parameterAsEnums(parameters, "LEAVE_OUT", context)}


def stamp_conclusions(
    tool: Algorithm,
    options: PackOptions,
    faces: FaceTable,
    parameters: Parameters,
    context: QgsProcessingContext,
    log: Log,
) -> PackOptions:
    """Return the options with the stamp of their conclusions, and a caveat if these were written for other results."""
    if not options.conclusions:
        return options
    today = datetime.date.today().isoformat()
    stamp = ConclusionsStamp.of(options.conclusions, faces, today, options.title_entries["REVISION"])
    stored_stamps = [entries.recall_entry(context.project(), entries.CONCLUSIONS_STAMP)]
    if tool.site:
        stored_stamps.insert(0, tool.site.memory.settings.get(entries.CONCLUSIONS_STAMP, ""))
    stale = find_stale_stamp(stamp, stored_stamps)
    if stale is None or tool.parameterAsBoolean(parameters, "CONFIRM", context):
        return options._replace(conclusions_stamp=stamp.as_text())
    log.warn(tr("The conclusions were written for other results, and are marked so."))
    # Not a warning, which the pack would print
    log.info(tr("Rewrite them, or tick “The conclusions still hold” under Advanced Parameters."))
    return options._replace(conclusions_stamp=stale.as_text(), conclusions_caveat=stale.describe_as_stale())


def _recall(name: str) -> str | None:
    return entries.recall_entry(QgsProject.instance(), name) or None


def _read_logo(path: str) -> EmbeddedPicture | None:
    if not path:
        return None
    logo = read_picture(Path(path))
    if logo is None:
        raise QslopeError(tr("The logo “{path}” was not found, or is no picture.").format(path=path))
    return logo
