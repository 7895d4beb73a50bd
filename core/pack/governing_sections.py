"""The section that governs each zone or stretch that is not within β."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Numbers
from ..base.cell_values import as_text
from ..base.errors import QslopeError
from ..base.words import format_degrees, tr
from ..corridor.alignment import format_chainage
from ..display import sections
from ..display.sections import Role, SectionDrawing, Stroke
from ..fields.face_table import FaceTable
from ..method import classes
from ..report.face_section import MIN_DRAWN_BETA_DEG, describe_face_section, read_current_section
from ..report.staleness import find_stale_figures, mark_stale
from .assessment import Area, PackAssessment, Walls
from .places import find_open_areas

# A sketch has level ground for this share of its height, before the toe and behind all that is drawn.
_LEVEL_GROUND_SHARE = 0.3
# A face without a height is sketched this high, and to no scale.
_NOMINAL_HEIGHT_M = 10.0
# A trace that went further would cross the next bench, and could be taken for that one's.
_TRACE_BEYOND_FACE_M = 4.0


class SectionPlace(NamedTuple):
    """Where the section of a zone or a stretch is cut."""

    area: Area
    face: int  # the row of its worst face
    stack: int | None  # the row of the stack that governs in place of that face


class GoverningSection(NamedTuple):
    """What is printed of a section."""

    subject: str  # what is cut, and where
    figures: str
    drawing: SectionDrawing | None  # None if the face has no angle
    notes: list[str]
    is_to_scale: bool = True


def find_section_places(assessment: PackAssessment) -> list[SectionPlace]:
    """Return a place for each area that has an action, in the same order: worst first.

    A face that is in no zone or stretch has one only if it has an angle.
    """
    faces = assessment.faces_in_walls
    ranks = np.array([classes.severity_rank(code) for code in faces.shown_class], int)
    margins = np.nan_to_num(faces.margin, nan=np.inf)
    stack_of_face = _find_steep_stacks(assessment)
    names = {area.name for area in assessment.areas}
    places = []
    for area in find_open_areas(assessment):
        rows = area.rows
        # Among faces without a margin, the steepest is the worst.
        face = int(rows[np.lexsort((-np.nan_to_num(faces.angle[rows]), margins[rows], -ranks[rows]))[0]])
        stacks = [stack_of_face[row] for row in rows.tolist() if row in stack_of_face]
        if stacks and faces.shown_class[face] == classes.DOUBTFUL.code:
            places.append(SectionPlace(area, face, min(stacks)[1]))
        elif area.name in names or np.isfinite(faces.angle[face]):
            places.append(SectionPlace(area, face, None))
    return places


def find_trace(faces: FaceTable, place: SectionPlace) -> Numbers | None:
    """Return the two ends, in the layer's CRS, of a section through one face. None for a stack or a sketch."""
    if place.stack is not None:
        return None
    try:
        trace, marks, ground = read_current_section(faces.take(np.array([place.face])), 0)
    except QslopeError:
        return None
    ends = np.array([marks.toe[0] - _TRACE_BEYOND_FACE_M, marks.crest[0] + _TRACE_BEYOND_FACE_M])
    return trace[0] + (ends / ground[-1, 0])[:, None] * (trace[1] - trace[0])


def describe_section(assessment: PackAssessment, place: SectionPlace) -> GoverningSection:
    """Return the drawing of a section, with its words."""
    where = _describe_place(place.area, as_text(assessment.faces.field_or_empty("domain")[place.face]))
    if place.stack is not None and assessment.walls:
        return _describe_stack(assessment.walls, place.stack, where)
    face = assessment.faces.take(np.array([place.face]))
    subject = " · ".join([tr("Face {name}").format(name=face.names[0]), *where])
    figures = _describe_figures(face, 0, tr("Angle {angle}, β {beta}, margin {margin}"))
    if find_trace(assessment.faces, place) is not None:
        return _describe_surveyed_face(face, subject, figures)
    if find_stale_figures(face)["qs_angle"][0]:
        return GoverningSection(subject, figures, None, [tr("No section: the face has changed since it was measured.")])
    if not 0 < face.angle[0] <= 90:
        return GoverningSection(subject, figures, None, [tr("No section: the face has no angle.")])
    return _sketch_face(face, subject, figures)


def _describe_place(area: Area, domain: str | None) -> list[str]:
    words = [domain] if domain else []
    if stretch := area.stretch:
        template = tr("{start} to {end}, left") if stretch.side == "L" else tr("{start} to {end}, right")
        start, end = (format_chainage(chainage, stretch.ch_unit) for chainage in (stretch.ch_from, stretch.ch_to))
        words = [template.format(start=start, end=end), stretch.align, *words]
    return words


def _describe_figures(table: FaceTable, row: int, template: str) -> str:
    if np.isnan(table.margin[row]):
        template = _choose_words_without_margin(table.angle[row], table.beta[row])
    figures = template.format(
        angle=format_degrees(table.angle[row]),
        beta=format_degrees(table.beta[row]),
        margin=format_degrees(table.margin[row], signed=True),
    )
    return mark_stale(figures, is_stale=bool(find_stale_figures(table.take(np.array([row])))["qs_margin"][0]))


def _choose_words_without_margin(angle: float, beta: float) -> str:
    if np.isnan(angle):
        return (
            tr("No verdict: neither angle nor β is known")
            if np.isnan(beta)
            else tr("β {beta}, but the angle is not known")
        )
    return tr("Angle {angle}, but β is not known") if np.isnan(beta) else tr("Angle {angle}, β {beta}, but no verdict")


def _describe_surveyed_face(face: FaceTable, subject: str, figures: str) -> GoverningSection:
    """Return the stored section of a table of one face."""
    drawing = describe_face_section(face, 0)
    strokes, notes = list(drawing.strokes), list(drawing.notes)
    if not face["m_angle"][0] > 0:
        # A line would be read as the face's angle.
        strokes = [stroke for stroke in strokes if stroke.role is not Role.FIT]
        notes.insert(0, tr("The face is too narrow for the survey to give its angle."))
    at_beta = [stroke.line for stroke in strokes if stroke.role is Role.BETA]
    if at_beta and face.margin[0] < 0:
        # Where a steep part governs, β is drawn from its foot, and the layback from the toe may miss that part.
        strokes += sections.layback_strokes(strokes[0].line, at_beta[0][0], at_beta[0][1], face.beta[0])
        if not any(stroke.role is Role.LAYBACK for stroke in strokes):
            notes.append(tr("No layback shows: the ground as drawn is flatter than the angle that is judged."))
    return GoverningSection(subject, figures, drawing._replace(strokes=strokes), notes)


def _sketch_face(face: FaceTable, subject: str, figures: str) -> GoverningSection:
    """Return a plane face between level ground, from the angle and the height of a table of one face."""
    angle, beta = face.angle[0], face.beta[0]
    has_height = bool(face.height[0] > 0) and not (face.is_stale("measuring")[0] and np.isnan(face["height"][0]))
    height = face.height[0] if has_height else _NOMINAL_HEIGHT_M
    has_beta = beta >= MIN_DRAWN_BETA_DEG and not find_stale_figures(face)["qs_beta"][0]
    toe = np.zeros(2)
    crest = sections.line_at_angle(toe, angle, 0, height)[1]
    reach = height / np.tan(np.radians(min(angle, beta) if has_beta else angle))
    spare = _LEVEL_GROUND_SHARE * height
    ground = np.array([[-spare, 0], toe, crest, [reach + spare, height]])
    strokes = [Stroke(Role.GROUND, ground), Stroke(Role.FIT, np.array([toe, crest]))]
    if has_beta:
        strokes.append(sections.beta_stroke(toe, beta, height))
        if beta < angle:
            strokes.append(Stroke(Role.LAYBACK, np.array([toe, crest, [reach, height], toe])))
    if not has_height:
        note = tr("A sketch from the angle alone, to no scale: the face has no height.")
    elif np.isfinite(face["angle"][0]):
        note = tr("A sketch from the typed angle and the height. The ground is taken as level.")
    else:
        note = tr("A sketch from the measured angle and the height. The ground is taken as level.")
    return GoverningSection(subject, figures, SectionDrawing("", strokes), [note], has_height)


def _find_steep_stacks(assessment: PackAssessment) -> dict[int, tuple[float, int]]:
    """Return, by the row of each face in a stack that exceeds β, the margin and the row of the worst such stack."""
    if assessment.walls is None or not len(assessment.walls.stacks.lines):
        return {}
    stacks = assessment.walls.stacks
    worst = {}
    for row in np.argsort(-stacks.assessed.margin, kind="stable").tolist():
        if stacks.assessed.verdict[row] == classes.EXCEEDS:
            worst.update(dict.fromkeys(stacks.members[row].tolist(), (stacks.assessed.margin[row], row)))
    return worst


def _describe_stack(walls: Walls, stack: int, where: list[str]) -> GoverningSection:
    """Return a stack from the toes and crests by which it was judged, with the angle and the β of its worst run."""
    table = walls.stacks.assessed
    corners = walls.stacks.profiles[stack].toes_and_crests()
    run: Indices = np.array(table["worst_run"][stack].split("–"), int) - 1
    first_toe, last_toe = corners[run, 0]
    top = corners[run[1], 1]
    spare = np.array([_LEVEL_GROUND_SHARE * np.ptp(corners[0, :, 1]), 0])
    at_beta = sections.beta_stroke(first_toe, max(table.beta[stack], MIN_DRAWN_BETA_DEG), top[1])
    end = np.array([max(corners[-1, 1, 0], at_beta.line[1, 0]), corners[-1, 1, 1]])
    ground = np.vstack([corners[0, 0] - spare, corners.reshape(-1, 2), end + spare])
    strokes = [
        Stroke(Role.GROUND, ground),
        Stroke(Role.OUTLINE, corners.reshape(-1, 2)),
        Stroke(Role.INTER_RAMP, np.array([first_toe, last_toe])),
    ]
    if table.beta[stack] >= MIN_DRAWN_BETA_DEG:
        strokes.append(at_beta)
    subject = " · ".join([tr("Stack {name}").format(name=table.names[stack]), *where])
    figures = _describe_figures(table, stack, tr("Inter-ramp angle {angle}, β {beta}, margin {margin}"))
    note = tr("The stack governs. It is drawn from the toes and crests of its benches.")
    return GoverningSection(subject, figures, SectionDrawing("", strokes), [note])
