"""The sections of a pack: the governing one of each zone or stretch that is not within β, several to a page."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Optional

import numpy as np

from ...core.base.array_types import Numbers
from ...core.base.cell_values import as_numbers
from ...core.base.words import format_whole, tr
from ...core.display.sections import Role
from ...core.display.sketch import CENTRE, GREY, RIGHT, Sketch, Type, box_rings
from ...core.joints import kinematics
from ...core.joints.kinematics import Slope
from ...core.method import classes
from ...core.pack import section_sketch
from ...core.pack.governing_sections import GoverningSection, SectionPlace, describe_section
from ..layers.joints import joints_of_faces
from . import lettering
from .canvas import Canvas, Page
from .contents import PackContents
from .paper import BODY

# For the row of a face: its slope, and the dips and dip directions of its joints. None if it has no test.
_FindJoints = Callable[[int], Optional[tuple[Slope, Numbers, Numbers]]]

_ROWS = 2
_COLUMNS = 3
_COLUMNS_WITH_JOINTS = 2
_GAP_MM = 4.0
_KEY_HEIGHT_MM = 8.0
_STEREONET_WIDTH_MM = 42.0
_CAPTION_HEIGHT_MM = 12.0
_FIGURES = Type(7, bold=True)
_NOTE = Type(6, GREY)
_NOTE_LINE_MM = 2.6
_MAX_NOTE_LINES = 5


def section_pages(contents: PackContents) -> list[Page]:
    """Return the pages of sections, worst first."""
    places = contents.section_places
    find_joints = _prepare_joints(contents) if places else None
    columns = _COLUMNS_WITH_JOINTS if find_joints else _COLUMNS
    per_page = _ROWS * columns
    return [
        Page(tr("Sections"), partial(_draw_page, contents, places[first : first + per_page], columns, find_joints))
        for first in range(0, len(places), per_page)
    ]


def _prepare_joints(contents: PackContents) -> _FindJoints | None:
    """Return what gives a face's joints as the site tested them, or None if the site has no joints."""
    site, faces = contents.site, contents.faces
    if site is None or site.joints is None:
        return None
    planes, frame, friction_deg, lateral_deg, reach_m = site.joints
    frames = (contents.request.faces.frame, frame)
    joints_of_row = joints_of_faces(faces, planes, frames, reach_m, contents.request.transforms, lambda _: None)
    frictions = as_numbers(faces.field_or_empty("k_friction"))

    def find_joints(row: int) -> tuple[Slope, Numbers, Numbers] | None:
        (slope,) = kinematics.slopes_of_faces(faces.take(np.array([row])), friction_deg, lateral_deg)
        joints = joints_of_row(row)
        if np.isnan(frictions[row]) or not len(joints):
            return None
        return slope, planes.dip[joints], planes.dip_dir[joints]

    return find_joints


def _draw_page(
    contents: PackContents,
    places: Sequence[SectionPlace],
    columns: int,
    find_joints: _FindJoints | None,
    canvas: Canvas,
) -> None:
    sketch = Sketch(BODY.size, lettering.text_width)
    pitch = np.array([(BODY.width + _GAP_MM - 0.2) / columns, (BODY.height - _KEY_HEIGHT_MM) / _ROWS])
    roles: set[Role] = set()
    for number, place in enumerate(places):
        corner = pitch * [number % columns, number // columns]
        box = np.concatenate([corner, corner + pitch - [_GAP_MM, _GAP_MM / 2]])
        if find_joints:
            nets = np.array([box[2] - _STEREONET_WIDTH_MM, *box[1:]])
            box[2] = nets[0] - 1
            _draw_stereonets(sketch, find_joints(place.face), nets)
        section = describe_section(contents.assessment, place)
        if place.stack is None and place.area.shown_class == classes.DOUBTFUL.code:
            section.notes.extend(contents.notices.doubts(place.face)[:1])
        if place.stack is not None and find_joints:
            section.notes.append(tr("The stereonets are of face {name}.").format(name=contents.faces.names[place.face]))
        scale = _draw_section(sketch, section, box, canvas)
        _draw_caption(sketch, place, section, box, scale)
        if section.drawing:
            roles.update(stroke.role for stroke in section.drawing.strokes)
    section_sketch.draw_section_key(sketch, BODY.height - _KEY_HEIGHT_MM + 2, roles)
    remarks = [section_sketch.describe_stereonets() if find_joints else "", contents.layers.legend_remark]
    canvas.draw_sketch(BODY, sketch)
    canvas.draw_text(BODY.below(BODY.bottom - 4), " ".join(filter(None, remarks)), 6.5)


def _draw_caption(sketch: Sketch, place: SectionPlace, section: GoverningSection, box: Numbers, scale: str) -> None:
    """Write the name, the class and the scale on a band of its colour, and beneath it what is cut and its figures."""
    left, top, right, _ = box
    shown = classes.SHOWN[place.area.shown_class]
    style = Type(8, classes.text_colour(shown), bold=True)
    sketch.areas(box_rings(np.array([left, top, right, top + 4.4])), shown.colour)
    name = sketch.shorten(place.area.name, (right - left) / 3, style)
    sketch.text(left + 1.2, top + 2.2, f"{name} · {tr(shown.label)}", style)
    sketch.text(right - 1.2, top + 2.2, scale, Type(7, style.colour), RIGHT)
    sketch.text(left, top + 6.6, sketch.shorten(section.subject, right - left, Type(7)), Type(7))
    sketch.text(left, top + 9.8, section.figures, sketch.shrink(section.figures, right - left, _FIGURES))


def _draw_section(sketch: Sketch, section: GoverningSection, box: Numbers, canvas: Canvas) -> str:
    """Draw the section below its caption, with its notes at the foot. Return its scale in words."""
    left, top, right, bottom = box
    notes = lettering.wrap_lines(" ".join(section.notes), right - left, _NOTE.size)
    notes = lettering.truncate_lines(notes, _MAX_NOTE_LINES)
    if section.drawing is None:
        for number, line in enumerate(notes):
            sketch.text(left, top + _CAPTION_HEIGHT_MM + 2 + number * _NOTE_LINE_MM, line, _NOTE)
        return ""
    notes_top = bottom - len(notes) * _NOTE_LINE_MM
    for number, line in enumerate(notes):
        sketch.text(left, notes_top + (number + 0.5) * _NOTE_LINE_MM, line, _NOTE)
    plot = np.array([left, top + _CAPTION_HEIGHT_MM, right, notes_top])
    scale = section_sketch.draw_section_sketch(
        sketch, section.drawing, plot, canvas.zoom if section.is_to_scale else None
    )
    ratio = tr("1:{scale} on {paper}").format(scale=format_whole(scale), paper=canvas.paper)
    return ratio if section.is_to_scale else tr("Not to scale")


def _draw_stereonets(sketch: Sketch, joints: tuple[Slope, Numbers, Numbers] | None, box: Numbers) -> None:
    if joints:
        section_sketch.draw_stereonet_sketch(sketch, *joints, box)
    else:
        words = tr("No joints were tested here.")
        sketch.text(box[::2].mean(), box[1::2].mean(), words, sketch.shrink(words, box[2] - box[0], _NOTE), CENTRE)
