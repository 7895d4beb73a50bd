"""Stale results on paper and in exports: left out, or marked where the margin rests on them."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..base.array_types import Column, Mask, Texts
from ..base.flag_text import as_flag_text, split_flags
from ..base.words import tr
from ..fields.face_table import FaceTable
from ..fields.schema import MEASURED
from ..method.inputs import RATINGS
from ..verdict.stamps import SUBJECTS

# No margin is computed from these subjects' results, so they can go. Measurements and inherited ratings have to stay.
LEFT_OUT_SUBJECTS = tuple(SUBJECTS[code] for code in ("joints", "walls", "chainage", "layback"))


def without_stale_results(faces: FaceTable) -> FaceTable:
    """Return the faces with the fields of each stale result emptied. No verdict changes.

    The result's flags go with it. Its `stale:` flag stands for them, and says which tool to run.
    """
    for subject in LEFT_OUT_SUBJECTS:
        is_stale = faces.is_stale(subject.code)
        if is_stale.any():
            fields = {name: _empty_rows(faces[name], is_stale) for name in subject.result_fields if name in faces}
            fields["qs_flags"] = _without_flags(faces["qs_flags"], subject.doubts, is_stale)
            faces = faces.with_fields(fields)
    return faces


def stale_fields(faces: FaceTable, row: int) -> list[str]:
    """Return the fields of a face that hold a stale value and are shown all the same, so need a mark."""
    if "qs_flags" not in faces:
        return []
    flags = split_flags(faces["qs_flags"][row])
    names: list[str] = []
    # A wall stack is measured when the walls are zoned, and so is its worst run.
    if SUBJECTS["walls"].stale_flag in flags and "overall" in faces:
        names += [*MEASURED, "angle", "height", "qs_angle"]
    elif SUBJECTS["measuring"].stale_flag in flags:
        names += [*MEASURED, "m_steepest", "m_could_be"]
        if np.isnan(faces["angle"][row]):
            names.append("qs_angle")
    if SUBJECTS["domains"].stale_flag in flags:
        names += ["domain", "inherited", "d_weaker", "d_beta"]
        if "inherited" in faces:
            names += _inherited_fields(faces["inherited"][row])
    return [name for name in names if name in faces and _has_value(faces[name][row])]


def find_stale_figures(faces: FaceTable) -> dict[str, Mask]:
    """Return on which faces `qs_angle`, `qs_beta` and `qs_margin` each rest on a stale measurement or domain."""
    has_stale_survey = faces.is_stale("measuring")
    has_stale_angle = has_stale_survey & np.isnan(faces["angle"])
    # The height enters β through SRFb from strength.
    has_stale_srf = has_stale_survey & np.isnan(faces["height"]) & np.isfinite(faces["ucs"])
    has_stale_beta = faces.is_stale("domains") | has_stale_srf
    return {"qs_angle": has_stale_angle, "qs_beta": has_stale_beta, "qs_margin": has_stale_angle | has_stale_beta}


def without_stale_figures(faces: FaceTable) -> FaceTable:
    """Return the faces, with NaN for each of the figures that `find_stale_figures` finds."""
    figures = {name: _empty_rows(faces[name], is_stale) for name, is_stale in find_stale_figures(faces).items()}
    return faces.with_fields(figures)


def mark_stale(text: str, *, is_stale: bool = True) -> str:
    """Return a value's text, with the mark of a stale value if it is one."""
    if is_stale and text:
        return tr("{value} (stale)").format(value=text)
    return text


def with_fresh_chainages(faces: FaceTable, chainages: Mapping[str, Column]) -> FaceTable:
    """Return the faces with chainage fields that were just worked out, and so without the flag of stale ones."""
    stale_flags = (SUBJECTS["chainage"].stale_flag,)
    flags = _without_flags(faces["qs_flags"], stale_flags, faces.is_stale("chainage"))
    return faces.with_fields({**chainages, "qs_flags": flags})


def _inherited_fields(inherited: object) -> list[str]:
    """Return the fields of the groups that a cell of `inherited` lists."""
    names: list[str] = []
    for group in split_flags(inherited):
        if group in RATINGS:
            names += [group, RATINGS[group].to, RATINGS[group].cls]
        elif group == "site_line":
            names += ["line_slope", "line_base"]
        else:
            names.append(group)
    return names


def _has_value(cell: object) -> bool:
    # Only NaN differs from itself.
    return cell is not None and cell == cell


def _empty_rows(cells: Column, rows: Mask) -> Column:
    emptied = cells.copy()
    emptied[rows] = None if cells.dtype == object else np.nan
    return emptied


def _without_flags(texts: Texts, codes: tuple[str, ...], rows: Mask) -> Texts:
    shortened = texts.copy()
    for row in np.flatnonzero(rows).tolist():
        shortened[row] = as_flag_text(code for code in split_flags(texts[row]) if code not in codes)
    return shortened
