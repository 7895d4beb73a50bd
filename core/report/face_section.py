"""The drawing of the section that a face keeps, with the figures of its verdict."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers
from ..base.cell_values import as_numbers
from ..base.errors import QslopeError
from ..base.words import format_degrees, tr
from ..display import sections
from ..display.sections import Role, SectionDrawing, Stroke
from ..fields.face_table import FaceTable
from ..terrain.chords import HIGH_PART_M
from ..terrain.stored_section import SectionMarks, StoredSection, decode_section
from ..verdict.findings import explain_code
from ..verdict.stamps import SUBJECTS

_MEASURING = SUBJECTS["measuring"]
# A toe that is further than this from the fitted line belongs to a lower bench, or to flatter rock.
_TOE_ON_LINE_M = 1.0
# Under a β of 0° nothing would stand, and the line would never rise.
MIN_DRAWN_BETA_DEG = 10.0


def read_current_section(faces: FaceTable, row: int) -> StoredSection:
    """Return a face's governing section. Raise QslopeError, which says why, if it has none that is current."""
    if faces.is_stale(_MEASURING.code)[row]:
        raise QslopeError(explain_code(_MEASURING.stale_flag))
    section = decode_section(faces.field_or_empty("m_section")[row])
    # Without its stamp, nothing tells whether the face is still the one that was measured.
    if section is None or not faces.field_or_empty(_MEASURING.stamp_field)[row]:
        raise QslopeError(tr("This face has no section. It gets one when it is measured on a survey."))
    return section


def describe_face_section(faces: FaceTable, row: int) -> SectionDrawing:
    """Return the drawing of a face's governing section. Raise QslopeError if it has none that is current."""
    _, marks, ground = read_current_section(faces, row)
    angle = faces["m_angle"][row]
    strokes = [Stroke(Role.GROUND, ground)]
    notes = []

    fit = np.array([marks.fit_foot, marks.fit_head])
    if angle > 0:
        # The line is the face's angle itself, so that the reader can judge that very figure.
        fit = sections.line_at_angle(fit.mean(axis=0), angle, *fit[:, 1])
        key = tr("Measured {angle}").format(angle=format_degrees(angle))
    else:
        key = tr("Too narrow to measure")
    label = tr("{height} high").format(height=sections.format_metres(marks.crest[1] - marks.toe[1]))
    strokes += sections.bench_strokes(marks.toe, fit, marks.crest, label, key)
    if np.isfinite(marks.next_toe).all():
        strokes.append(sections.berm_stroke(marks.crest, marks.next_toe[0], marks.next_toe[0] - marks.crest[0]))

    (steepest,) = as_numbers([faces.field_or_empty("m_steepest")[row]])
    if steepest > 0 and np.isfinite(marks.part_middle).all():
        levels = marks.part_middle[1] + np.array([-HIGH_PART_M, HIGH_PART_M]) / 2
        key = tr("Steepest 8 m {angle}").format(angle=format_degrees(steepest))
        strokes.append(Stroke(Role.STEEP_PART, sections.line_at_angle(marks.part_middle, steepest, *levels), key=key))
    if faces["angle"][row] > 0:
        notes.append(tr("The typed angle, {angle}, is the one judged.").format(angle=format_degrees(faces.angle[row])))

    beta = faces.beta[row]
    if faces.is_stale("domains")[row]:
        notes.append(tr("β is stale, and is not drawn."))
    elif beta >= MIN_DRAWN_BETA_DEG:
        strokes.append(sections.beta_stroke(_foot_of_beta_line(marks, fit), beta, marks.crest[1]))
        if faces.margin[row] < 0:
            layback = sections.layback_strokes(ground, marks.toe, marks.crest, beta)
            strokes += layback
            if layback and layback[-1].line[:, 0].max() >= ground[np.isfinite(ground[:, 1]), 0].max():
                notes.append(tr("The layback goes on beyond this section."))
    return SectionDrawing(faces.names[row], strokes, notes)


def _foot_of_beta_line(marks: SectionMarks, fit: Numbers) -> Numbers:
    """Return the toe, or else the foot of the fitted line: two angles are compared best from one point."""
    foot, head = fit
    run_per_rise = (head[0] - foot[0]) / max(head[1] - foot[1], 1e-3)
    on_line = foot[0] + (marks.toe[1] - foot[1]) * run_per_rise
    return marks.toe if abs(on_line - marks.toe[0]) <= _TOE_ON_LINE_M else foot
