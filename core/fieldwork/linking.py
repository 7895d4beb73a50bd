"""Finding, among the office's faces as they are now, each face that went to the field.

The office's layer has no field for that. Its row numbers change when a shapefile is packed or a site is updated, and
names may be empty, doubled or changed. So a face is known by its shape, name and row together, and last by its place.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely

from ..base.cell_values import as_text
from ..site.faces import SAME_PLACE_M, SiteFace, part_in_place
from . import OFFICE_ROW
from .comparing import differing_groups, lies_within, same_shape


@dataclass
class Office:
    """The faces that field work is merged into. Each has its OFFICE_ROW among its cells."""

    faces: Sequence[SiteFace]
    metres_per_unit: float = 1.0
    is_site: bool = False
    # Whether the package was made from this very layer, and not from a copy of it
    is_origin: bool = True
    # The rows that were there already, and were left out of the package
    unsent_rows: frozenset[int] = frozenset()
    # The design basis that a new face takes
    basis: Mapping[str, float | None] = field(default_factory=dict)


class Link(NamedTuple):
    """A face of the office that is, or stands in the place of, one in the field."""

    # In a site, its shape is only the part that stands there.
    face: SiteFace
    is_whole: bool = True
    # False where it may cover other rock too, so that nothing is changed unasked
    is_sure: bool = True
    # In a site, whether no other face has its key
    has_key_alone: bool = True


def name_of(face: SiteFace) -> str:
    """Return a face's `face_id`, or empty text."""
    return as_text(face.cells.get("face_id")) or ""


class Linker:
    """Links faces to the office's. One that is linked as a whole is not given away again."""

    def __init__(self, office: Office) -> None:
        self._office = office
        self._faces = [face for face in office.faces if face.cells[OFFICE_ROW] not in office.unsent_rows]
        self._tree = shapely.STRtree([face.shape for face in self._faces])
        self._by_name = defaultdict(list)
        self._by_key = defaultdict(list)
        for face in self._faces:
            self._by_name[name_of(face)].append(face)
            self._by_key[face.key].append(face)
        self._key_counts = Counter(face.key for face in office.faces)
        self._taken_rows: set[int] = set()

    def link(self, sought: Mapping[str, Sequence[SiteFace]]) -> dict[str, list[Link]]:
        """Return the links of the faces that can be found, by their ids. Each is sought as any of its versions."""
        links = self.link_by_shape(sought)
        self._link_where(self._find_by_key if self._office.is_site else self._find_moved, sought, links)
        by_place = {}
        for face_id, versions in sought.items():
            if face_id not in links and (found := next(filter(None, map(self._link_by_place, versions)), None)):
                by_place[face_id] = found
        if self._office.is_site:
            return {**links, **by_place}

        # Faces that were merged in the office
        claims = Counter(link.face.cells[OFFICE_ROW] for found in by_place.values() for link in found)
        for face_id, found in by_place.items():
            links[face_id] = [
                link._replace(is_sure=link.is_sure and claims[link.face.cells[OFFICE_ROW]] == 1) for link in found
            ]
        return links

    def link_by_shape(self, sought: Mapping[str, Sequence[SiteFace]]) -> dict[str, list[Link]]:
        """Return the links of the faces whose very shape the office has."""
        twins = {}
        for face_id, versions in sought.items():
            twins[face_id] = [(version, face) for version in versions for face in self._faces_with_shape_of(version)]
        links: dict[str, list[Link]] = {}
        # The surest sign first, for faces that lie on each other
        for is_same in (_has_same_name_and_cells, _has_same_name, _has_same_row_and_a_shape, _has_a_shape):
            for face_id, pairs in twins.items():
                if face_id not in links:
                    fitting = [pair for pair in pairs if self._is_free(pair[1]) and is_same(*pair)]
                    fitting.sort(key=lambda pair: not _has_same_row(*pair))
                    if fitting:
                        links[face_id] = [self._take(fitting[0][1])]
        return links

    def _link_where(
        self,
        find: Callable[[SiteFace], SiteFace | None],
        sought: Mapping[str, Sequence[SiteFace]],
        links: dict[str, list[Link]],
    ) -> None:
        for face_id, versions in sought.items():
            found = None if face_id in links else next(filter(None, map(find, versions)), None)
            if found and self._is_free(found):
                links[face_id] = [self._take(found)]

    def _find_by_key(self, sent: SiteFace) -> SiteFace | None:
        """Return the site's face that is still the whole of the same row of its source."""
        found = self._by_key.get(sent.key, ()) if sent.key and "part" not in sent.cells else ()
        return found[0] if len(found) == 1 and "part" not in found[0].cells and self._office.is_origin else None

    def _find_moved(self, sent: SiteFace) -> SiteFace | None:
        """Return the face that was moved right away from its place. One that is still there may have been split."""
        found = self._by_name.get(name_of(sent), ()) if name_of(sent) and self._office.is_origin else ()
        if len(found) == 1 and _has_same_row(sent, found[0]) and not self._link_by_place(sent):
            return found[0]
        return None

    def _link_by_place(self, sent: SiteFace) -> list[Link]:
        metres_per_unit = self._office.metres_per_unit
        links = []
        for face in filter(self._is_free, self._faces_near(sent)):
            is_piece = lies_within(face.shape, sent.shape, metres_per_unit)
            part = face if is_piece else part_in_place(sent, face, metres_per_unit)
            if part is None:
                continue
            if self._office.is_site:
                link = self._whole(face._replace(shape=part.shape))
                links.append(link._replace(is_whole=part.shape is face.shape))
            else:
                is_named_alike = name_of(sent) and _has_same_name(sent, face)
                links.append(Link(face, is_sure=bool(is_piece or is_named_alike or _has_same_row(sent, face))))
        return [link for link in links if link.is_sure] or links

    def _faces_near(self, sent: SiteFace) -> list[SiteFace]:
        if sent.shape is None:
            return []
        around = sent.shape.envelope.buffer(SAME_PLACE_M / self._office.metres_per_unit, quad_segs=1)
        return [self._faces[place] for place in sorted(self._tree.query(around).tolist())]

    def _faces_with_shape_of(self, sent: SiteFace) -> list[SiteFace]:
        near = self._by_name.get(name_of(sent), []) if sent.shape is None else self._faces_near(sent)
        return [face for face in near if same_shape(sent.shape, face.shape, self._office.metres_per_unit)]

    def _is_free(self, face: SiteFace) -> bool:
        return face.cells[OFFICE_ROW] not in self._taken_rows

    def _take(self, face: SiteFace) -> Link:
        self._taken_rows.add(face.cells[OFFICE_ROW])
        return self._whole(face)

    def _whole(self, face: SiteFace) -> Link:
        return Link(face, has_key_alone=self._key_counts[face.key] == 1)


def _has_same_name(sent: SiteFace, face: SiteFace) -> bool:
    return name_of(sent) == name_of(face)


def _has_same_row(sent: SiteFace, face: SiteFace) -> bool:
    return bool(sent.cells.get(OFFICE_ROW) == face.cells[OFFICE_ROW])


def _has_same_name_and_cells(sent: SiteFace, face: SiteFace) -> bool:
    return _has_same_name(sent, face) and not differing_groups(sent.cells, face.cells)


def _has_same_row_and_a_shape(sent: SiteFace, face: SiteFace) -> bool:
    return _has_same_row(sent, face) and _has_a_shape(sent, face)


def _has_a_shape(sent: SiteFace, _: SiteFace) -> bool:
    return sent.shape is not None
