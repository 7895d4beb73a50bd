"""What the parts of a pack are drawn from: its request, its maps' layers, and one assessment of its faces."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.base.array_types import Mask, Numbers
from ...core.base.cell_values import as_text
from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.pack.assessment import PackAssessment, Walls
from ...core.pack.governing_sections import SectionPlace, find_section_places
from ...core.pack.plan_frame import MapView
from ...core.report.notices import Notices
from ...core.report.staleness import with_fresh_chainages, without_stale_results
from .. import libraries
from ..layers import review
from ..terrain import shapes
from .map_layers import MapLayers
from .request import PackRequest, PackRoads

if TYPE_CHECKING:
    from ...core.corridor.alignment import Alignment

# A stray face, such as one at 0, 0, would shrink all the others to a dot. It is over 20 km from the middle of the
# faces, and over 20 times as far as the nearest nine in ten of them reach.
_MIN_STRAY_DISTANCE_M = 20_000
_MIN_STRAY_RATIO = 20
_SHARE_OF_USUAL_FACES = 0.9
_MIN_FACES_TO_FIND_STRAYS = 3


class PackContents:
    """The faces of a pack, assessed once for all its parts, and their places on the maps. Making it may warn."""

    def __init__(self, request: PackRequest, layers: MapLayers, listener: Listener) -> None:
        self.request = request
        self.layers = layers
        self.listener = listener
        to_maps = layers.transform_from(request.faces.frame)
        faces = without_stale_results(request.faces.table)
        # These are in the maps' CRS. An extent is west, south, east and north.
        self.geometries = list(map(to_maps, faces.geometries))
        self.extents = review.bounding_boxes(self.geometries)
        self.whole_view = self._find_whole_view(faces)
        self.roads: list[Alignment] = []
        self.site = request.site
        if self.site:
            self.site = self.site._replace(zones=[(name, to_maps(outline)) for name, outline in self.site.zones])

        self.assessment = self._assess_road(faces, request.roads) if request.roads else self._assess_alone(faces)
        self.faces = self.assessment.faces
        self.notices = Notices(self.assessment.faces_in_walls)

    @cached_property
    def section_places(self) -> list[SectionPlace]:
        """Where the sections are cut, which the plans mark."""
        return find_section_places(self.assessment)

    def _assess_road(self, faces: FaceTable, roads: PackRoads) -> PackAssessment:
        """Return the assessment along the alignments, with chainages found afresh."""
        from .face_chainages import find_chainages

        network = roads.read_network()
        frame = self.request.faces.frame
        to_network = shapes.transform_between(frame, roads.frame, self.request.transforms, self.listener.warn)
        if stale_count := faces.is_stale("chainage").sum():
            words = tr(
                "Faces whose stored chainages are stale: {count}. This pack places them where they are drawn. "
                "Run “Add chainage and side” again."
            )
            self.listener.warn(words.format(count=stale_count))
        faces = with_fresh_chainages(faces, find_chainages(faces, network, to_network))
        to_maps = self.layers.transform_from(roads.frame)
        for alignment in network.alignments:
            points = shapes.transform_points(alignment.ends.reshape(-1, 2), to_maps)
            self.roads.append(alignment._replace(ends=points.reshape(-1, 2, 2)))
        return self._assess_strips(faces, self.roads)

    def _assess_alone(self, faces: FaceTable) -> PackAssessment:
        """Return the assessment by the faces' own chainages, or else by zones if they are a pit's.

        If that fails, there is a warning, and the pack goes on without them.
        """
        try:
            if any(map(as_text, faces.field_or_empty("ch_from"))):
                libraries.require_shapely()
                from ..corridor.faces import require_chainage_columns

                columns = require_chainage_columns(faces, self.request.faces.frame.name)
                return self._assess_strips(faces.with_fields(columns), [])
            if self.whole_view and self._looks_like_pit(faces):
                return self._assess_zones(faces, self.whole_view)
        except QslopeError as error:
            self.listener.warn(tr("There is no strip chart or zoning plan. {cause}").format(cause=error))
        return PackAssessment(faces, self._find_stacked_walls(faces))

    def _assess_strips(self, faces: FaceTable, roads: Sequence[Alignment]) -> PackAssessment:
        from .assessing import place_on_strips

        return place_on_strips(faces, self._find_stacked_walls(faces), roads, self.listener)

    def _assess_zones(self, faces: FaceTable, view: MapView) -> PackAssessment:
        libraries.require_shapely()
        from .assessing import find_zones

        walls = self._assess_walls(faces, view)
        zones = find_zones(faces, walls, self.request.options.sector_deg, self.listener, self.site)
        return PackAssessment(faces, walls, zones)

    def _find_stacked_walls(self, faces: FaceTable) -> Walls | None:
        """Return the walls, if faces may stand one above another, as in a benched road cut."""
        are_points = self._geometry_type == QgsWkbTypes.GeometryType.PointGeometry
        if not self.whole_view or are_points or not faces.may_have_stacks:
            return None
        try:
            libraries.require_shapely()
        except QslopeError as error:
            self.listener.warn(tr("The benches were not assessed as walls. {cause}").format(cause=error))
            return None
        return self._assess_walls(faces, self.whole_view)

    def _assess_walls(self, faces: FaceTable, view: MapView) -> Walls:
        from ...core.terrain.ground import Ground
        from .assessing import assess_walls

        frame = self.request.faces.frame
        if self.layers.on_earth and self.layers.crs != frame.crs:
            ground = Ground(np.median(view.points, axis=0), self.layers.grid.metres_per_unit)
        else:
            # The same as the tools take. With another origin, a section that grazes a face can come out otherwise.
            ground = frame.ground()
        return assess_walls(faces, self.geometries, ground, self.listener, self.site)

    @property
    def _geometry_type(self) -> QgsWkbTypes.GeometryType:
        return QgsWkbTypes.geometryType(self.request.faces.shape)

    def _find_whole_view(self, faces: FaceTable) -> MapView | None:
        """Return the view of all the faces but strays, and warn of those left out. None if no face is drawn."""
        is_drawn = np.isfinite(self.extents).all(axis=1)
        if not is_drawn.any():
            return None
        if not is_drawn.all():
            words = tr("Faces that are not drawn, and so are on no map: {count}.")
            self.listener.warn(words.format(count=(~is_drawn).sum()))
        is_stray = _find_strays(self.extents * self.layers.grid.metres_per_unit)
        if is_stray.any():
            words = tr("Faces far from all the others, and so outside the overview: {count}, such as {name}.")
            self.listener.warn(words.format(count=is_stray.sum(), name=faces.names[is_stray][0]))
        return MapView(self.extents[is_drawn & ~is_stray].reshape(-1, 2))

    def _looks_like_pit(self, faces: FaceTable) -> bool:
        """Return whether the faces are polygons or have domains, and some face has a dip direction."""
        are_polygons = self._geometry_type == QgsWkbTypes.GeometryType.PolygonGeometry
        are_stacks = "worst_run" in faces
        if are_stacks or (not are_polygons and "domain" not in faces):
            return False
        return bool(np.isfinite(faces.dip_direction).any())


def _find_strays(extents_m: Numbers) -> Mask:
    """Return which faces lie far from all the others."""
    is_drawn = np.isfinite(extents_m).all(axis=1)
    drawn_count = is_drawn.sum()
    if drawn_count < _MIN_FACES_TO_FIND_STRAYS:
        return np.zeros(len(extents_m), bool)
    distances = abs(extents_m - np.median(extents_m[is_drawn], axis=0)).max(axis=1)
    usual_reach = np.sort(distances[is_drawn])[int(_SHARE_OF_USUAL_FACES * (drawn_count - 1))]
    return distances > max(_MIN_STRAY_RATIO * usual_reach, _MIN_STRAY_DISTANCE_M)
