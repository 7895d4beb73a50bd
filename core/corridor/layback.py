"""Laying faces back to β from their toes: the new crest, its setback, and the ground to remove.

For each face:

1. Find its toe, in the DEM or from the face's own levels (`toe_finding.py`).
2. Read the ground on sections behind the toe, and raise a face at β until it comes out (`cuts.py`).
3. Where SRFb comes from strength, work β out again for the new height, until the two agree.
4. Measure the setback, the volume, and the crest beyond the boundary.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base.array_types import Column, Mask, Numbers, Objects, Texts
from ..base.listener import Progress
from ..fields.face_table import FaceTable
from ..fields.tool_flags import flag_column
from ..method.calculation import calculate
from ..method.flags import HIGH_SLOPE_M
from ..method.judged import judged_dip_direction, typed_else_measured
from ..terrain.combining import FaceMeasures
from ..terrain.dem import Dem
from ..terrain.measuring import FoundSections, find_sections
from .cuts import Cut, GroundProfiles, draw_crests, draw_ground_to_remove
from .toe import Toe
from .toe_finding import find_toes

FIGURES = ("lb_beta", "lb_height", "lb_setback", "lb_reach", "lb_volume", "lb_outside")

# The inputs of the calculation for one face: each is an array of one value.
_FaceInputs = Mapping[str, Column]

# A face that is measured with one of these flags may have its toe in the wrong place.
_FLAGS_THAT_DOUBT_THE_TOE = ("narrow", "no_data", "no_edge", "partial", "two_faces", "far", "larger")
# The flags of a planned face that lacks only its angle, and the height from which its SRFb follows
_FLAGS_OF_FACE_WITHOUT_HEIGHT = "missing:srf_a,missing:angle"
_VERTICAL_DEG = 90.0
# A smaller setback is none: the figures are given to the centimetre.
_MIN_SETBACK_M = 0.01
# β is never worked out for a lower face, so that one which cuts no ground still has a possible height.
_MIN_HEIGHT_M = 0.1
_MAX_ROUNDS_OF_BETA = 200
# A face that could not be laid back stays on the map with its flag, drawn this much wider to each side.
_PLACEHOLDER_HALF_WIDTH_M = 0.5


class LaybackSettings(NamedTuple):
    """What the user chooses for a layback."""

    limit: float  # how far behind the toe to look for the ground, in metres
    search: float  # how far from a drawn line to look for its face, in metres
    boundary: Any = None  # polygons to stay within, or lines not to cross, in the DEM's CRS
    z_unit: float = 1.0  # the metres in one unit of the faces' Z


class LaidBackFaces(NamedTuple):
    """The result of a layback, with a row for each face. Shapes are in the DEM's CRS."""

    ground: Objects  # polygons of the ground to remove
    crests: Objects  # lines, or None for a face that does not meet the ground
    columns: dict[str, Column]  # the `lb_` fields


class _FaceLayback(NamedTuple):
    """One face laid back, with a cut for each of its toes and those of the `FIGURES` that can be given."""

    cuts: list[Cut]
    figures: dict[str, float]
    flags: list[str]


def needs_layback(faces: FaceTable) -> Mask:
    """Return which faces are too steep, or have ratings but no angle yet.

    A planned face may get its SRFb, and so its β, only once its height is known.
    """
    waits_for_height = np.array([flags == _FLAGS_OF_FACE_WITHOUT_HEIGHT for flags in faces["qs_flags"]], bool)
    is_planned = np.isnan(faces.angle) & (np.isfinite(faces.beta) | waits_for_height)
    return (faces.margin < 0) | is_planned


def lay_back(
    dem: Dem, shapes: Objects, inputs: Mapping[str, Column], settings: LaybackSettings, progress: Progress
) -> LaidBackFaces:
    """Return the faces laid back to β.

    shapes: the faces as lines or polygons, in the DEM's CRS.
    inputs: those of the calculation, with `m_toe_z`, `m_dip_dir` and `ch_facing`.
    """
    count = len(shapes)
    in_plan = _to_plan_with_levels(shapes, dem, settings.z_unit)
    boundary = None
    if settings.boundary is not None:
        boundary = shapely.transform(settings.boundary, dem.ground.to_plan)
        shapely.prepare(boundary)

    ground = np.full(count, None, dtype=object)
    crests = np.full(count, None, dtype=object)
    figures = {name: np.full(count, np.nan) for name in FIGURES}
    flags = [["no_toe"] for _ in range(count)]
    for batch in find_sections(dem, shapely.force_2d(shapes), settings.search, lambda _: None, inputs.get("ch_facing")):
        for place, row in enumerate(batch.rows.tolist()):
            progress(row / count)
            face = {name: values[row : row + 1] for name, values in inputs.items()}
            toes, flags[row] = _find_toes_of_face(dem, in_plan[row], face, batch, place)
            if not toes:
                continue
            profiles = [GroundProfiles(dem, toe, settings.limit) for toe in toes]
            layback = _lay_back_face(profiles, face, boundary)
            flags[row] += layback.flags
            for name, value in layback.figures.items():
                figures[name][row] = value
            ground[row] = draw_ground_to_remove(layback.cuts)
            if "lb_volume" in layback.figures:
                crests[row] = draw_crests(layback.cuts)

    _draw_placeholders(ground, in_plan)
    return LaidBackFaces(
        ground=shapely.transform(ground, dem.ground.to_map),
        crests=shapely.transform(crests, dem.ground.to_map),
        columns={**figures, "lb_flags": _as_flag_column(flags)},
    )


def _find_toes_of_face(
    dem: Dem, shape: Any, face: _FaceInputs, batch: FoundSections, place: int
) -> tuple[list[Toe], list[str]]:
    """Return the toes of the face at `place` in a batch, and its flags so far."""
    first, last = np.searchsorted(batch.face, [place, place + 1])
    sections = batch.sections.take(slice(first, last))
    dip_direction = float(judged_dip_direction(_read_input(face, "dip_dir"), _read_input(face, "m_dip_dir")))
    toes, flags = find_toes(dem, shape, sections, batch.spacing, _read_input(face, "m_toe_z"), dip_direction)
    if toes and toes[0].is_dug and _is_toe_in_doubt(batch.measures, place):
        flags.append("check_toe")
    return toes, flags


def _lay_back_face(profiles: Sequence[GroundProfiles], face: _FaceInputs, boundary: Any) -> _FaceLayback:
    """Lay one face back from its toes. It has only its β unless it meets the ground on every section."""
    results = calculate(face, 1)
    angle = float(results["qs_angle"][0])
    first_beta = float(results["qs_beta"][0])
    first_cuts = [_cut_before_layback(behind_toe, angle) for behind_toe in profiles]
    old_crests = [_distances_to_old_crest(cut, angle) for cut in first_cuts]

    beta, cuts = _settle_beta(first_cuts, face, first_beta)
    if np.isnan(beta):
        return _FaceLayback(cuts, {}, ["no_beta"])

    flags = []
    figures = {"lb_beta": beta}
    if beta < first_beta:
        flags.append("higher")
    if boundary is not None:
        figures["lb_outside"] = round(sum(cut.crest_length_outside(boundary) for cut in cuts), 1)
        if figures["lb_outside"] > 0:
            flags.append("outside")

    failures = _flag_failures(cuts)
    if failures:
        return _FaceLayback(cuts, {"lb_beta": beta}, flags + failures)

    setback = max(cut.setback_from(old_crest) for cut, old_crest in zip(cuts, old_crests))
    if setback < _MIN_SETBACK_M:
        flags.append("not_steeper")
    figures["lb_setback"] = round(max(setback, 0), 2)
    figures.update(_measure_cuts(cuts))
    if figures["lb_height"] > HIGH_SLOPE_M:
        flags.append("high_cut")
    return _FaceLayback(cuts, figures, flags)


def _cut_before_layback(profiles: GroundProfiles, angle: float) -> Cut:
    """Return a planned face cut at its own angle, in degrees. Any other face starts as a vertical cut."""
    if not profiles.toe.is_dug and np.isfinite(angle):
        return Cut(profiles, angle)
    return Cut(profiles, _VERTICAL_DEG)


def _distances_to_old_crest(cut: Cut, angle: float) -> Numbers:
    """Return where the setback starts on each section, in plan metres behind the toe.

    A dug face sets back from its crest. A planned one does so from where its own angle would come out, or else from
    its toe.
    """
    dug_crest = cut.toe.crest_distances
    planned_crest = cut.crest_distances if np.isfinite(angle) else 0.0
    return np.where(np.isnan(dug_crest), planned_crest, dug_crest)


def _settle_beta(cuts: list[Cut], face: _FaceInputs, beta: float) -> tuple[float, list[Cut]]:
    """Return the β that holds for the height of the new face, in degrees, and the cuts at that angle.

    A flatter face in a hillside is higher, and where SRFb comes from strength a higher face must be flatter.
    A face that starts without β takes its first height from `cuts`, which stay as they are if it never gets one.
    """
    empty = np.array([np.nan])
    height = typed_else_measured(face.get("height", empty), face.get("m_height", empty))
    has_strength = not np.isnan(_read_input(face, "ucs"))
    for _ in range(_MAX_ROUNDS_OF_BETA):
        if np.isfinite(beta):
            cuts = [Cut(cut.profiles, beta) for cut in cuts]
        if not has_strength:
            break
        cut_heights = [cut.height for cut in cuts]
        height = np.fmax(height, max(_MIN_HEIGHT_M, *cut_heights))
        next_beta = float(calculate({**face, "height": height}, 1)["qs_beta"][0])
        if np.isnan(next_beta) or next_beta >= beta:
            break
        beta = next_beta
    return beta, cuts


def _flag_failures(cuts: Sequence[Cut]) -> list[str]:
    """Return the flags that say why the new face does not meet the ground everywhere."""
    flags = []
    if any(cut.stays_underground for cut in cuts):
        flags.append("no_daylight")
    if any(cut.runs_off_dem for cut in cuts):
        flags.append("no_ground")
    return flags


def _measure_cuts(cuts: Sequence[Cut]) -> dict[str, float]:
    """Return the height and the reach of a face's cuts in metres, and their volume in m³."""
    return {
        "lb_height": round(max(cut.height for cut in cuts), 2),
        "lb_reach": round(max(cut.reach() for cut in cuts), 2),
        "lb_volume": round(sum(cut.volume() for cut in cuts), 1),
    }


def _read_input(face: _FaceInputs, name: str) -> float:
    """Return one number of a face, or NaN where it has no such field."""
    if name not in face:
        return np.nan
    return float(face[name][0])


def _is_toe_in_doubt(measures: FaceMeasures, place: int) -> bool:
    return any(measures.raised[code][place] for code in _FLAGS_THAT_DOUBT_THE_TOE if code in measures.raised)


def _to_plan_with_levels(shapes: Objects, dem: Dem, z_unit: float) -> Objects:
    """Return the shapes in plan coordinates, with Z in metres. A shape without Z gets 0."""

    def to_plan(points: Numbers) -> Numbers:
        return np.column_stack([dem.ground.to_plan(points[:, :2]), points[:, 2:] * z_unit])

    return shapely.transform(shapely.force_3d(shapes), to_plan, include_z=True)


def _draw_placeholders(ground: Objects, faces: Objects) -> None:
    """Put its own outline into `ground` for each face that could not be laid back."""
    missing = shapely.is_missing(ground) | shapely.is_empty(ground)
    ground[missing] = shapely.buffer(shapely.force_2d(faces[missing]), _PLACEHOLDER_HALF_WIDTH_M, cap_style="flat")


def _as_flag_column(flags: Sequence[Sequence[str]]) -> Texts:
    """Return `lb_flags`, from the codes of each face."""
    raised: dict[str, Mask] = {}
    for row, codes in enumerate(flags):
        for code in codes:
            if code not in raised:
                raised[code] = np.zeros(len(flags), bool)
            raised[code][row] = True
    return flag_column("lb_flags", raised, len(flags))
