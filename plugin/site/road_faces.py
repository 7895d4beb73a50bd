"""The faces of a road that has a survey: logged rows at their toes, and the cuttings that nobody logged."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain

import numpy as np
import shapely
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer, QgsWkbTypes

from ...core.base.flag_text import as_flag_text, split_flags
from ...core.base.listener import Listener
from ...core.base.naming import free_name
from ...core.base.words import format_whole, tr
from ...core.corridor.alignment import AlignmentNetwork, format_chainage
from ...core.corridor.logged_faces import LoggedRows, read_offsets
from ...core.corridor.placing import LoggedChainages, place_faces
from ...core.corridor.row_toes import find_row_toe
from ...core.corridor.stations import LEFT, RIGHT
from ...core.corridor.unlogged import CuttingPart, describe_part, draw_part, find_unlogged_parts, is_above
from ...core.sheets import chainages
from ...core.site.encoding import as_hex
from ...core.site.faces import SiteFace
from ...core.terrain.detection_limits import IN_A_SURVEY, DetectionLimits
from ...core.verdict.stamps import SUBJECTS, checksum_text
from ..crs import crs_from_text
from ..terrain.units import LayerFrame, layer_frame
from .road_ground import RoadGround
from .source_faces import FOUND, SourceFaces
from .sources import SiteSource
from .tools import ToolRunner

# Among logged faces, an unlogged cutting is one item to go and log. It is cut only into parts near this length.
_UNLOGGED_LENGTH_M = 200.0
# The polygon around a bare part of a line reaches this far from it, which is more than any line was simplified by.
_AROUND_LINE_M = 0.25


def find_road_faces(
    signature: str,
    logged: SourceFaces | None,
    alignment: QgsVectorLayer,
    survey: SiteSource,
    earlier: SourceFaces | None,
    tools: ToolRunner,
) -> SourceFaces:
    """Return the `logged` faces, with rows moved to their toes, and a measured face for each unlogged cutting."""
    ground = RoadGround(alignment, survey, earlier.road_memory if earlier else {}, tools)
    limits = DetectionLimits(
        length=tools.settings.get("LENGTH", _UNLOGGED_LENGTH_M if logged else IN_A_SURVEY.length),
        min_angle=tools.settings.get("MIN_ANGLE", IN_A_SURVEY.min_angle),
        min_height=tools.settings.get("MIN_HEIGHT", IN_A_SURVEY.min_height),
    )
    if logged:
        found = logged
    elif earlier:
        found = SourceFaces(signature, [], earlier.wkb_type, earlier.crs)
    else:
        found = SourceFaces(signature, [], QgsWkbTypes.Type.MultiLineString, ground.frame.usable_crs)
    if not found.crs.isValid():
        found = replace(found, crs=_crs_in_place_of_none(ground, earlier, tools))
    is_drawn = any(face.shape is not None for face in found.faces)
    frame = layer_frame(found.as_plain_layer()) if is_drawn else LayerFrame("", found.crs, np.zeros(2))

    if found.placed_keys and "OFFSET" not in tools.settings:
        found = _with_rows_at_toes(found, ground, frame, limits, tools)
    outlines = {face.key: outline for face in found.faces if (outline := found.shape_to_measure(face))}
    covered = dict(zip(outlines, ground.find_covered(list(outlines.values()), frame)))
    covered = _on_own_sides(covered, found, ground)
    found = _with_rows_off_cuttings_flagged(found, covered)
    parts = _find_unlogged(list(chain(*covered.values())), found, ground, frame, limits)
    unlogged = _draw_unlogged(parts, found, ground, frame, tools)
    unlogged = _measured(unlogged, survey, earlier if ground.is_as_before else None, tools)
    return replace(
        found,
        # What was made without the survey is made again by the next update.
        signature=signature if survey.can_be_read else "",
        faces=[*found.faces, *unlogged.faces],
        records={**found.records, **unlogged.records},
        placed_keys=found.placed_keys | {face.key for face in unlogged.faces},
        road_memory=ground.memory(),
    )


def _crs_in_place_of_none(
    ground: RoadGround, earlier: SourceFaces | None, tools: ToolRunner
) -> QgsCoordinateReferenceSystem:
    if "CRS" in tools.settings:
        return crs_from_text(tools.settings["CRS"])
    return earlier.crs if earlier else ground.survey_crs()


def _with_rows_at_toes(
    found: SourceFaces, ground: RoadGround, frame: LayerFrame, limits: DetectionLimits, tools: ToolRunner
) -> SourceFaces:
    """Move each row that has no offset of its own to its toe. One with no cutting stays, and is not to be measured."""
    faces = list(found.faces)
    bare_ground = {}
    ground_flags = {}
    for row, near, far in _find_rows_without_offset(found, ground.roadside.network):
        face = faces[row]
        side = LEFT if face.cells["side"] == "L" else RIGHT
        toe = find_row_toe(ground.roadside, ground.survey, side, near, far, limits)
        if toe.flags:
            ground_flags[face.key] = toe.flags
        if toe.line is None:
            tools.listener.warn(_describe_row_without_toe(face, row, has_gaps="no_slope" not in toe.flags))
            around_all = shapely.buffer(shapely.envelope(face.shape), shapely.length(face.shape), quad_segs=1)
            bare_ground[face.key] = as_hex(around_all)
            continue
        bare = shapely.union_all(shapely.buffer(toe.bare, _AROUND_LINE_M, cap_style="square"))
        line, bare = ground.road.to_map([toe.line, bare], frame)
        # A loop at the usual offset says nothing of the toe.
        flags = as_flag_text(code for code in split_flags(face.cells.get("ch_flags")) if code != "tight")
        cells = {name: cell for name, cell in {**face.cells, "ch_flags": flags}.items() if cell is not None}
        faces[row] = SiteFace(face.key, shapely.multilinestrings([line]), cells)
        if bare is not None:
            bare_ground[face.key] = as_hex(bare)
    return replace(found, faces=faces, bare_ground=bare_ground, ground_flags=ground_flags)


def _describe_row_without_toe(face: SiteFace, row: int, *, has_gaps: bool) -> str:
    if has_gaps:
        words = tr("Face {name} is not measured: the survey has gaps on side {side} from {start} to {end}.")
    else:
        words = tr(
            "Face {name} is not measured: the survey shows no cutting on side {side} from {start} to {end}. "
            "Check its side and chainages, and which way the alignment runs."
        )
    start, end = (format_chainage(face.cells[name], face.cells["ch_unit"]) for name in ("ch_from", "ch_to"))
    return words.format(name=face.cells.get("face_id", row + 1), side=face.cells["side"], start=start, end=end)


def _on_own_sides(
    covered: Mapping[str, list[CuttingPart]], found: SourceFaces, ground: RoadGround
) -> dict[str, list[CuttingPart]]:
    """Return what each face covers, less the cuttings across the road from a row: those are not above its fill."""
    own_parts = dict(covered)
    for face in found.faces:
        if face.key in found.placed_keys and face.key in covered:
            side = LEFT if face.cells.get("side") == "L" else RIGHT
            own_parts[face.key] = [
                part for part in covered[face.key] if ground.survey.cuttings[part.cutting].side == side
            ]
    return own_parts


def _with_rows_off_cuttings_flagged(found: SourceFaces, covered: Mapping[str, list[CuttingPart]]) -> SourceFaces:
    """Flag each row that is measured on no cutting. Its offset was typed, and may have put it on a fill."""
    ground_flags = dict(found.ground_flags)
    for key, parts in covered.items():
        if key in found.placed_keys and not parts:
            ground_flags[key] = [*ground_flags.get(key, ()), "not_cut"]
    return replace(found, ground_flags=ground_flags)


def _find_rows_without_offset(found: SourceFaces, network: AlignmentNetwork) -> list[tuple[int, float, float]]:
    """Return each drawn row that has no offset of its own, with the metres along the network to its start and end."""
    drawn = [row for row, face in enumerate(found.faces) if face.shape is not None]

    def column(name: str, kind: type = object) -> np.ndarray:
        return np.array([found.faces[row].cells.get(name) for row in drawn], kind)

    own = {name: column(name).tolist() for name in found.own_kinds if chainages.chainage_role(name)}
    own.update({name: column(name).tolist() for name in ("ch_from", "ch_to", "side")})
    sheet = LoggedRows(own, chainages.find_chainage_columns(own, expected=True), [None] * len(drawn), str)
    offsets = read_offsets(sheet, np.nan, network.alignments[0].unit, Listener())
    logged = LoggedChainages(
        column("align"),
        column("ch_from", float),
        column("ch_to", float),
        column("ch_unit"),
        column("side"),
        np.ones(len(drawn)),
    )
    distances = place_faces(network, logged).distances
    is_chosen = np.isnan(offsets) & np.isfinite(distances[:, 0])
    return [(row, near, far) for row, (near, far), chosen in zip(drawn, distances.tolist(), is_chosen) if chosen]


def _is_of_lines(found: SourceFaces) -> bool:
    return bool(QgsWkbTypes.geometryType(found.wkb_type) == QgsWkbTypes.GeometryType.LineGeometry)


def _find_unlogged(
    covered: list[CuttingPart], found: SourceFaces, ground: RoadGround, frame: LayerFrame, limits: DetectionLimits
) -> list[CuttingPart]:
    """Return the parts of cuttings that need a face. A line takes the whole cut, so the benches above it need none."""
    roadside, cuttings = ground.roadside, ground.survey.cuttings
    parts = find_unlogged_parts(roadside, cuttings, covered, limits)
    if not parts or not _is_of_lines(found):
        return parts
    lines = ground.road.to_map(
        [draw_part(roadside, cuttings[part.cutting], part, as_line=True) for part in parts], frame
    )
    drawn = [(part, line) for part, line in zip(parts, lines) if line is not None]
    above = []
    for (part, _), taken_in in zip(drawn, ground.find_covered([line for _, line in drawn], frame)):
        above += [other for other in taken_in if is_above(other, part, cuttings)]
    return find_unlogged_parts(roadside, cuttings, covered + above, limits)


def _draw_unlogged(
    parts: list[CuttingPart], found: SourceFaces, ground: RoadGround, frame: LayerFrame, tools: ToolRunner
) -> SourceFaces:
    """Return these parts of cuttings as faces, with the kind of shape of `found`."""
    roadside, cuttings = ground.roadside, ground.survey.cuttings
    as_line = _is_of_lines(found)
    drawn = [draw_part(roadside, cuttings[part.cutting], part, as_line=as_line) for part in parts]

    taken = {str(face.cells.get("face_id")).lower() for face in found.faces}
    faces = []
    for part, shape in zip(parts, ground.road.to_map(drawn, frame)):
        cells = describe_part(roadside.network, cuttings[part.cutting], part)
        cells.update(face_id=free_name(cells["face_id"], taken), s_flags="unlogged")
        # While a face keeps its shape, it keeps its key.
        faces.append(SiteFace(FOUND + checksum_text(as_hex(shape) if shape else cells["face_id"]), shape, cells))
    if parts:
        words = tr(
            "Cuttings beside the road that nobody logged: {count}, with {length} m. "
            "They are on the map, with names that begin with U."
        )
        length = sum(part.far - part.near for part in parts)
        tools.listener.warn(words.format(count=len(parts), length=format_whole(length)))
    elif not found.faces:
        tools.listener.warn(tr("The survey shows no cutting beside the road."))
    return SourceFaces(found.signature, faces, found.wkb_type, found.crs)


def _measured(unlogged: SourceFaces, survey: SiteSource, earlier: SourceFaces | None, tools: ToolRunner) -> SourceFaces:
    """Return the faces with their measurements. Those of `earlier`, from the same survey, are not taken again."""
    known = {face.key: face.cells for face in earlier.faces if "m_stamp" in face.cells} if earlier else {}
    records = {run: each for run, each in earlier.records.items() if run.startswith("measuring:")} if earlier else {}
    new = [face for face in unlogged.faces if face.key not in known]
    if new and survey.can_be_read:
        layer = tools.make("measurefaces", INPUT=replace(unlogged, faces=new).as_plain_layer(), SURVEY=survey.path)
        measured = SourceFaces.from_layer("", layer)
        known.update((face.key, result.cells) for face, result in zip(new, measured.faces))
        records = measured.records
    names = (*SUBJECTS["measuring"].result_fields, "m_stamp")
    faces = []
    for face in unlogged.faces:
        results = {name: cell for name, cell in known.get(face.key, {}).items() if name in names}
        faces.append(face._replace(cells={**face.cells, **results}))
    return replace(unlogged, faces=faces, records=records)
