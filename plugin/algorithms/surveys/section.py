"""qslope:section"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterPoint,
)

from ....core.base import files
from ....core.base.array_types import Numbers
from ....core.base.errors import QslopeError
from ....core.base.words import format_degrees, tr, tr_noop
from ....core.display.sections import SectionDrawing, format_metres
from ....core.report.dxf import generate_section_dxf
from ....core.terrain.detection_limits import IN_A_SURVEY
from ... import libraries
from ...surveys.opening import Survey
from ...terrain import shapes
from ...terrain.units import LayerFrame
from ..common import pictures, survey_input, terrain_inputs
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.log import Log
from ..common.source import FaceSource

if TYPE_CHECKING:
    from ....core.terrain.line_section import LineSection

# The picture has the shape of the ground, and fits an A4 page on its side.
_MIN_WIDTH_MM, _MAX_WIDTH_MM = 150, 277
_MIN_HEIGHT_MM, _MAX_HEIGHT_MM = 90, 190
_ROOM_FOR_TEXT_MM = 45


class Section(Algorithm):
    """Draws the section along a line, with its benches, berms and inter-ramp angles."""

    ID = "section"
    TITLE = tr_noop("Section")
    HELP = tr_noop(
        "Draws the ground along a line to scale, with the angle and height of each bench, the width of each berm and "
        "the inter-ramp angle. Pick two points on the map, or give a line. The figures are those of this one section, "
        "so on rough rock they differ from those of a whole face."
    )

    def initAlgorithm(self, config: object = None) -> None:
        survey_input.add_survey_parameters(self)
        self.add(QgsProcessingParameterPoint("FROM", tr("From"), optional=True), tr("The left end of the section."))
        self.add(QgsProcessingParameterPoint("TO", tr("To"), optional=True), tr("Its right end."))
        lines = [QgsProcessing.SourceType.TypeVectorLine]
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Or a line"), lines, optional=True),
            tr("A layer with one line, or with one selected. It may bend."),
        )
        self.add(
            number_parameter("BETA", tr("β (°)"), None, 10, 90),
            tr("To draw a line at this angle from each toe."),
        )
        terrain_inputs.add_unit_parameters(self)
        kinds = tr("SVG files (*.svg);;PNG files (*.png);;DXF files (*.dxf)")
        self.add(
            QgsProcessingParameterFileDestination("OUTPUT", tr("Section"), kinds),
            tr("SVG, PNG or DXF. In a DXF, x is the distance and y the level, in metres."),
        )
        self.addOutput(QgsProcessingOutputNumber("BENCHES", tr("Benches")))
        self.addOutput(QgsProcessingOutputNumber("INTER_RAMP", tr("Steepest inter-ramp angle (°)")))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of the survey, and of the line or its two ends."""
        given = [name for name in ("INPUT", "FROM", "TO") if parameters.get(name) not in (None, "")]
        if given not in (["INPUT"], ["FROM", "TO"]):
            raise QslopeError(tr("Give either both ends of the section or a line, and leave the other empty."))
        self._survey = survey_input.required_survey(self, parameters, context)
        self._source = FaceSource(self, parameters, context) if "INPUT" in given else None
        if self._source is None:
            # The survey's CRS is not known until it is read.
            crs = self.parameterAsPointCrs(parameters, "FROM", context)
            ends = [self.parameterAsPoint(parameters, name, context, crs) for name in given]
            self._ends = QgsGeometry.fromPolylineXY(ends)
            self._ends_frame = LayerFrame(tr("Section"), crs, np.array([ends[0].x(), ends[0].y()]))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Cut the section, log its figures and write its drawing."""
        libraries.require_shapely()
        from ....core.terrain.line_section import cut_along_line, describe_line_section

        path = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context))
        if path.suffix.lower() not in (".svg", ".png", ".dxf"):
            raise QslopeError(tr("“{path}” must end in .svg, .png or .dxf.").format(path=path))
        survey = survey_input.open_survey(self._survey, log)
        line, frame = self._read_line(survey, context, log)
        units = terrain_inputs.chosen_units(self, parameters, context)
        dem = survey.open_dem(units, log.info, line.mean(axis=0), frame.usable_crs)
        section = cut_along_line(dem, line, IN_A_SURVEY)

        has_beta = parameters.get("BETA") not in (None, "")
        beta = self.parameterAsDouble(parameters, "BETA", context) if has_beta else np.nan
        start, end = (f"{x:.8g}, {y:.8g}" for x, y in line[[0, -1]].tolist())
        title = tr("{survey}, from {start} to {end}").format(survey=survey.name, start=start, end=end)
        drawing = describe_line_section(section, title, beta)
        figures = _log_figures(section, log)
        for note in drawing.notes:
            log.warn(note)
        _write_drawing(drawing, path)
        return {"OUTPUT": str(path), **figures}

    def _read_line(self, survey: Survey, context: QgsProcessingContext, log: Log) -> tuple[Numbers, LayerFrame]:
        """Return the line as rows of x and y in the survey's CRS, and where it was drawn."""
        if self._source is None:
            move = shapes.transform_between(self._ends_frame, survey.frame, context.transformContext(), lambda _: None)
            ends = [(vertex.x(), vertex.y()) for vertex in move(self._ends).vertices()]
            if not ends:
                raise QslopeError(tr("The survey has no data along the line. Check the CRS of both."))
            return np.array(ends), survey.frame
        frame = self._source.frame()
        move = shapes.transform_between(frame, survey.frame, context.transformContext(), log.warn)
        lines = shapes.lines_of(shapes.as_shapely(map(move, self._source.sample())))
        if len(lines) != 1:
            words = tr("“{layer}” must hold one line. Select one, and tick “Selected features only”.")
            raise QslopeError(words.format(layer=self._source.name))
        return lines[0][:, :2], frame


def _log_figures(section: LineSection, log: Log) -> Parameters:
    """Log each bench and stack, and return the tool's numbers."""
    from ....core.terrain.line_section import find_inter_ramp

    inter_ramp_angles = []
    for stack in section.stacks:
        for bench in stack:
            words = tr("Bench at {distance}: {figures}.")
            log.info(words.format(distance=format_metres(bench.toe[0]), figures=bench.describe()))
        if len(stack) > 1:
            angle, _ = find_inter_ramp(stack)
            inter_ramp_angles.append(round(angle, 1))
            log.info(
                tr("Inter-ramp angle of these {count}: {angle}.").format(count=len(stack), angle=format_degrees(angle))
            )
    return {"BENCHES": sum(map(len, section.stacks)), "INTER_RAMP": max(inter_ramp_angles, default=None)}


def _write_drawing(drawing: SectionDrawing, path: Path) -> None:
    if path.suffix.lower() == ".dxf":
        with files.drafting(path) as draft, draft.open("w", encoding="cp1252") as file:
            file.writelines(generate_section_dxf(drawing))
        return
    libraries.require_matplotlib()
    from ....core.display.section_chart import draw_section

    ground = drawing.strokes[0].line
    length, relief = np.nanmax(ground, axis=0) - np.nanmin(ground, axis=0)
    height = np.clip(_MAX_WIDTH_MM * relief / length + _ROOM_FOR_TEXT_MM, _MIN_HEIGHT_MM, _MAX_HEIGHT_MM)
    width = np.clip(height * length / max(relief, 1), _MIN_WIDTH_MM, _MAX_WIDTH_MM)
    pictures.write_picture(draw_section(drawing, (float(width), float(height))), path)
