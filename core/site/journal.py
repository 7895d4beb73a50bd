"""The journal of a site: what the user did to its faces, in order. Replaying it on the sources' faces loses nothing.

An edit finds its face by key. Where a new survey has given the faces new keys, it finds them by their place, cuts them
where its own face ended, and is written anew for them. So it follows a wall that moves a little with each survey.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base.flag_text import as_flag_text, split_flags
from .conflicts import bears_on_verdict, makes_doubtful, worse_value
from .faces import SAME_PLACE_M, Cells, SiteFace, part_in_place

# The keys of faces that were drawn or reshaped by hand begin with this.
BY_HAND = "hand:"
# Two cuts along one line differ by less than this.
_HAIR_M = 1e-3
# A loose part smaller than a cell of a fine survey is no face.
_CRUMB_M2 = 0.25
# During a replay, a piece carries its conflicts among its cells, by their fields. No column can have this name.
_CONFLICTS = ""


class Action(Enum):
    """What the user did."""

    TYPE = "type"  # on one face, or on a piece of one
    TYPE_ON_ALL = "all"  # a design basis, which also holds for the faces to come
    DRAW = "draw"
    RESHAPE = "reshape"
    DELETE = "delete"


@dataclass(frozen=True)
class Edit:
    """One entry of the journal."""

    action: Action
    # The face or piece as it was before, with its PLACE_FIELDS. For DRAW, the new face with all its cells.
    place: SiteFace
    # Whether that was all there was of its key
    is_whole: bool = True
    # The values typed. None empties a cell.
    cells: Cells = field(default_factory=dict)
    # What the source gave for those cells at the time. It is None until the edit is first replayed.
    replaced: Cells | None = None
    # For RESHAPE: the new shape, under a key of its own
    reshaped: SiteFace | None = None
    # The fields in which the user has since chosen the source's value over the typed one
    given_up: tuple[str, ...] = ()
    # For field work that nobody has settled: the site's value and the field's, by their field. `cells` has the worse.
    contested: Cells = field(default_factory=dict)


class Conflict(NamedTuple):
    """A value that both the site and its source, or the site and field work, have changed."""

    face_id: str
    field: str
    typed: Any
    logged: Any
    holds: Any
    edit: int  # its place in the replayed journal
    is_from_field: bool = False


@dataclass
class Replay:
    """The faces with all that was typed, and the journal as it applies to them."""

    faces: list[SiteFace] = field(default_factory=list)
    journal: list[Edit] = field(default_factory=list)
    # The edits that have no place any more. They stay in the journal, in case it comes back.
    unplaced: list[Edit] = field(default_factory=list)
    conflicts: list[Conflict] = field(default_factory=list)


def replay_journal(source_faces: Sequence[SiteFace], journal: Iterable[Edit], metres_per_unit: float) -> Replay:
    """Return `source_faces` as the journal's edits leave them. `metres_per_unit` is that of the site's CRS."""
    replayer = _Replayer(source_faces, metres_per_unit)
    for edit in journal:
        replayer.apply(edit)
    return replayer.finish()


def settle_edit(edit: Edit, conflict: Conflict, *, keeps_typed: bool) -> Edit:
    """Return the edit of a conflict so that the typed value holds, or else whatever the source gives from now on."""
    if conflict.is_from_field:
        contested = {name: values for name, values in edit.contested.items() if name != conflict.field}
        chosen = conflict.typed if keeps_typed else conflict.logged
        return replace(edit, cells={**edit.cells, conflict.field: chosen}, contested=contested)
    if keeps_typed:
        return replace(edit, replaced={**(edit.replaced or {}), conflict.field: conflict.logged})
    cells = {name: cell for name, cell in edit.cells.items() if name != conflict.field}
    return replace(edit, cells=cells, given_up=(*edit.given_up, conflict.field))


class _Replayer:
    def __init__(self, source_faces: Sequence[SiteFace], metres_per_unit: float) -> None:
        self._metres_per_unit = metres_per_unit
        self._source_faces = source_faces
        self._tree = shapely.STRtree([face.shape for face in source_faces])
        self._source_shapes = {face.key: face.shape for face in source_faces}
        self._pieces = {face.key: [face] for face in source_faces}
        self._logged = {face.key: face.cells for face in source_faces}
        self._replay = Replay()

    def apply(self, edit: Edit) -> None:
        if edit.action is Action.DRAW:
            self._pieces[edit.place.key] = [edit.place]
            self._replay.journal.append(edit)
        elif edit.action is Action.TYPE_ON_ALL:
            for pieces in self._pieces.values():
                pieces[:] = [_with_cells(piece, edit.cells) for piece in pieces]
            self._replay.journal.append(edit)
        elif edit.place.key in self._pieces and not self._is_on_moved_piece(edit):
            self._apply_by_key(edit)
        else:
            self._apply_by_place(edit)

    def finish(self) -> Replay:
        conflicts: dict[tuple[int, str], Conflict] = {}
        for pieces in self._pieces.values():
            for piece in pieces:
                own_conflicts = piece.cells.get(_CONFLICTS, {})
                conflicts.update({(each.edit, name): each for name, each in own_conflicts.items()})
                flags = split_flags(piece.cells.get("s_flags"))
                if any(map(makes_doubtful, own_conflicts)):
                    flags.append("conflict")
                self._replay.faces.append(_with_cells(piece, {"s_flags": as_flag_text(flags), _CONFLICTS: None}))
        self._replay.conflicts = list(conflicts.values())
        return self._replay

    def _apply_by_key(self, edit: Edit) -> None:
        inside: list[SiteFace] = []
        outside: list[SiteFace] = []
        for piece in self._pieces[edit.place.key]:
            if edit.is_whole or piece.shape is None:
                inside.append(piece)
                continue
            within, rest = _cut(piece, self._with_hair(edit.place.shape))
            if within.shape is not None and (crumbs := self._crumbs_of(rest)):
                within, rest = _cut(piece, self._with_hair(shapely.union_all([within.shape, *crumbs])))
            inside += self._without_hairs(within)
            outside += self._without_hairs(rest)
        if inside:
            self._change_pieces(edit, inside, outside)
        else:
            self._set_aside(edit)

    def _is_on_moved_piece(self, edit: Edit) -> bool:
        """Return whether an edit is of a piece of a row that has kept its key, and has moved to a new survey's toe."""
        whole = self._source_shapes.get(edit.place.key)
        if edit.is_whole or whole is None or edit.place.shape is None or shapely.get_dimensions(whole) != 1:
            return False
        return not whole.buffer(2 * _HAIR_M / self._metres_per_unit, quad_segs=2).covers(edit.place.shape)

    def _apply_by_place(self, edit: Edit) -> None:
        """Pass an edit to the faces that now stand where its own did."""
        rewritten = []
        for key in self._keys_near(edit.place):
            # To delete a face that was found says nothing of a row that is logged there later, nor the reverse.
            if edit.action is Action.DELETE and key.partition(":")[0] != edit.place.key.partition(":")[0]:
                continue
            for piece in self._pieces[key]:
                if place := part_in_place(edit.place, piece, self._metres_per_unit):
                    is_whole = place.shape is piece.shape and len(self._pieces[key]) == 1
                    rewritten.append(replace(edit, place=place, is_whole=is_whole))
        if not rewritten:
            self._set_aside(edit)
        for number, each in enumerate(rewritten):
            # One reshaped face stands for all that are found there.
            is_covered = edit.action is Action.RESHAPE and number > 0
            self._apply_by_key(Edit(Action.DELETE, each.place, each.is_whole) if is_covered else each)

    def _keys_near(self, place: SiteFace) -> list[str]:
        if place.shape is None or place.key.startswith(BY_HAND):
            return []
        around = place.shape.envelope.buffer(SAME_PLACE_M / self._metres_per_unit, quad_segs=1)
        return [self._source_faces[row].key for row in sorted(self._tree.query(around).tolist())]

    def _with_hair(self, shape: shapely.Geometry) -> shapely.Geometry:
        return shapely.buffer(shape, _HAIR_M / self._metres_per_unit, quad_segs=1)

    def _crumbs_of(self, piece: SiteFace) -> list[shapely.Geometry]:
        """Return the corners of a ragged outline that a cut has parted from the rest of the piece."""
        parts = shapely.get_parts(piece.shape)
        if len(parts) < 2:
            return []
        return [part for part in parts if 0 < part.area < _CRUMB_M2 / self._metres_per_unit**2]

    def _without_hairs(self, piece: SiteFace) -> list[SiteFace]:
        """Return the piece, unless it is only what is left between two cuts along one line."""
        shape = piece.shape
        if shape is None or shape.is_empty:
            return []
        thickness = shape.area / shape.length if shapely.get_dimensions(shape) == 2 else shape.length
        return [piece] if thickness > 2 * _HAIR_M / self._metres_per_unit else []

    def _change_pieces(self, edit: Edit, inside: list[SiteFace], outside: list[SiteFace]) -> None:
        key = edit.place.key
        if edit.action is Action.TYPE:
            if edit.replaced is None:
                edit = replace(edit, replaced={name: self._logged.get(key, {}).get(name) for name in edit.cells})
            outside = [*(self._type_on(piece, edit) for piece in inside), *outside]
        elif edit.reshaped:
            new_key = edit.reshaped.key
            self._pieces[new_key] = [SiteFace(new_key, edit.reshaped.shape, inside[0].cells)]
            self._logged[new_key] = self._logged.get(key, {})
        self._pieces[key] = outside
        self._replay.journal.append(edit)

    def _type_on(self, piece: SiteFace, edit: Edit) -> SiteFace:
        source_cells = self._logged.get(piece.key, {})
        cells = {**{name: source_cells.get(name) for name in edit.given_up}, **edit.cells}
        # A later edit of the same cell settles an earlier conflict.
        conflicts = {name: each for name, each in piece.cells.get(_CONFLICTS, {}).items() if name not in cells}
        face_id = str(piece.cells.get("face_id", ""))
        place = len(self._replay.journal)
        for name, typed in edit.cells.items():
            logged = source_cells.get(name)
            # A face that is found anew has a new name, which is no change by anyone.
            if name != "face_id" and logged not in ((edit.replaced or {}).get(name), typed):
                cells[name] = worse_value(piece.cells, name, typed, logged) if bears_on_verdict(name) else typed
                conflicts[name] = Conflict(face_id, name, typed, logged, cells[name], place)
            elif name in edit.contested:
                in_site, in_field = edit.contested[name]
                conflicts[name] = Conflict(face_id, name, in_site, in_field, typed, place, is_from_field=True)
        return _with_cells(piece, {**cells, _CONFLICTS: conflicts})

    def _set_aside(self, edit: Edit) -> None:
        self._replay.journal.append(edit)
        # Nothing is lost where a deleted face is gone anyway.
        if edit.cells or edit.reshaped:
            self._replay.unplaced.append(edit)


def _with_cells(face: SiteFace, changes: Cells) -> SiteFace:
    cells = {**face.cells, **changes}
    return face._replace(cells={name: value for name, value in cells.items() if value is not None})


def _cut(piece: SiteFace, region: shapely.Geometry) -> tuple[SiteFace, SiteFace]:
    """Return the piece inside `region`, and outside it. One that is not cut keeps its very shape."""
    nothing = piece._replace(shape=None)
    shape = shapely.make_valid(piece.shape)
    if shapely.covers(region, shape):
        return piece, nothing
    if not shapely.intersects(region, shape):
        return nothing, piece
    dimension = shapely.get_dimensions(piece.shape)
    inside, outside = shapely.intersection(shape, region), shapely.difference(shape, region)
    return piece._replace(shape=_parts_of(inside, dimension)), piece._replace(shape=_parts_of(outside, dimension))


def _parts_of(shape: shapely.Geometry, dimension: int) -> shapely.Geometry | None:
    """Return the lines or the polygons among what a cut gave."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    parts = parts[(shapely.get_dimensions(parts) == dimension) & ~shapely.is_empty(parts)]
    if not len(parts):
        return None
    return (
        shapely.multipolygons(parts)
        if dimension == 2
        else shapely.line_merge(shapely.multilinestrings(np.array(parts)))
    )
