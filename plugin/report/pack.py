"""The pages between a pack's summary and its basis: maps, schedules and face sheets."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsWkbTypes

from ...core.base.array_types import Mask, Numbers, Texts
from ...core.base.cell_values import as_text
from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.report import schedule
from ...core.report.notices import Notices
from ...core.report.staleness import with_fresh_chainages
from .. import libraries
from ..layers import photos, review
from ..terrain import shapes
from ..terrain.units import LayerFrame
from . import face_sheet
from .canvas import Canvas, Page, table_pages
from .map_layers import MapLayers
from .maps import MapView, draw_legend, draw_map
from .paper import BODY
from .pictures import is_picture
from .request import PackSite

if TYPE_CHECKING:
    from ...core.corridor.alignment import Alignment, AlignmentNetwork

# A stray face, such as one at 0, 0, would shrink all the others to a dot. It is over 20 km from the middle of the
# faces, and over 20 times as far as the nearest nine in ten of them reach.
_MIN_STRAY_DISTANCE_M = 20_000
_MIN_STRAY_RATIO = 20
_SHARE_OF_USUAL_FACES = 0.9
_MIN_FACES_TO_FIND_STRAYS = 3
# A sheet that has a strip chart and no map takes this much road, or more if the user asks.
_ROAD_PER_CHART_ONLY_SHEET_M = 2000

_OVERVIEW_BOX = BODY._replace(height=151)


class _StackedFaces(NamedTuple):
    """What the wall stacks add to a pack that has no zoning plan."""

    verdicts: Texts  # of the faces, as stretches show them
    pages: list[Page]


class PackPages:
    """The maps, schedules and face sheets of a pack. Each step may warn.

    Call `add_corridor` or `add_without_alignment` first, then `add_overview`, and then `add_face_sheets`.
    The `faces` are to be `without_stale_results`.
    """

    def __init__(
        self,
        faces: FaceTable,
        frame: LayerFrame,
        shape: QgsWkbTypes.Type,
        layers: MapLayers,
        listener: Listener,
        site: PackSite | None,
    ) -> None:
        # They gain the chainages that are found for the strip charts.
        self.faces = faces
        self.maps: list[Page] = []
        self.face_sheets: list[Page] = []
        self._further_schedules: list[Page] = []
        self._frame = frame
        self._shape = shape
        self._layers = layers
        self._listener = listener
        # In the maps' CRS. An extent is west, south, east and north.
        self._geometries = list(map(layers.transform_from(frame), faces.geometries))
        self._extents = review.bounding_boxes(self._geometries)
        self._whole_view = self._find_whole_view()
        self._site = site
        if site:
            to_maps = layers.transform_from(frame)
            self._site = site._replace(zones=[(name, to_maps(outline)) for name, outline in site.zones])

    def schedule_pages(self, notices: Notices) -> list[Page]:
        """Return the schedule of faces, and then any of stretches, zones and wall stacks."""
        return table_pages(tr("Schedule of faces"), schedule.faces_table(notices)) + self._further_schedules

    def add_corridor(
        self,
        network: AlignmentNetwork,
        road_frame: LayerFrame,
        transforms: QgsCoordinateTransformContext,
        road_per_sheet_m: float,
    ) -> None:
        """Add the sheets along the alignments, and the schedule of stretches."""
        from .face_chainages import find_chainages

        to_network = shapes.transform_between(self._frame, road_frame, transforms, self._listener.warn)
        if stale_count := self.faces.is_stale("chainage").sum():
            words = tr(
                "Faces whose stored chainages are stale: {count}. This pack places them where they are drawn. "
                "Run “Add chainage and side” again."
            )
            self._listener.warn(words.format(count=stale_count))
        self.faces = with_fresh_chainages(self.faces, find_chainages(self.faces, network, to_network))
        to_maps = self._layers.transform_from(road_frame)
        roads = []
        for alignment in network.alignments:
            points = shapes.transform_points(alignment.ends.reshape(-1, 2), to_maps)
            roads.append(alignment._replace(ends=points.reshape(-1, 2, 2)))
        self._layers.add_alignments(roads)
        self._add_road_sheets(roads, road_per_sheet_m)

    def add_without_alignment(self, road_per_sheet_m: float, sector_deg: float) -> None:
        """Add strip charts if the faces have chainages, or else a zoning plan if they are a pit's.

        If that fails, there is a warning, and the pack goes on without them.
        """
        try:
            if any(map(as_text, self.faces.field_or_empty("ch_from"))):
                self._add_strip_charts(road_per_sheet_m)
                return
            if self._whole_view and self._looks_like_pit():
                self._add_zoning_plan(self._whole_view, sector_deg)
                return
        except QslopeError as error:
            self._listener.warn(tr("There is no strip chart or zoning plan. {cause}").format(cause=error))
        self._further_schedules += self._wall_stacks.pages

    def add_overview(self, *, with_locator: bool) -> None:
        """Add the faces to the maps' layers, and put the map of them all before the other maps.

        with_locator: whether there will be face sheets, whose maps need a layer of their own.
        """
        if self._whole_view or "alignment" in self._layers.own:
            self._layers.add_faces(self.faces, self._geometries, self._shape, with_locator=with_locator)
        if self._whole_view:
            self.maps.insert(0, Page(tr("Overview"), partial(_draw_overview, self._layers, self._whole_view)))

    def add_face_sheets(self, notices: Notices, gets_sheet: Mask, photo_folders: Sequence[Path]) -> None:
        """Add a sheet for each face that gets one, in the order of the schedule."""
        layers = self._layers if self._whole_view else None
        order = schedule.schedule_order(self.faces)
        for row in order[gets_sheet[order]].tolist():
            photo_path = self._find_photo(row, photo_folders)
            draw = partial(face_sheet.draw_sheet, notices, row, layers, self._extents[row], photo_path)
            self.face_sheets.append(Page(face_sheet.sheet_heading(self.faces, row), draw))

    def _find_whole_view(self) -> MapView | None:
        """Return the view of all the faces but strays, and warn of those left out. None if no face is drawn."""
        is_drawn = np.isfinite(self._extents).all(axis=1)
        if not is_drawn.any():
            return None
        if not is_drawn.all():
            words = tr("Faces that are not drawn, and so are on no map: {count}.")
            self._listener.warn(words.format(count=(~is_drawn).sum()))
        is_stray = _find_strays(self._extents * self._layers.grid.metres_per_unit)
        if is_stray.any():
            words = tr("Faces far from all the others, and so outside the overview: {count}, such as {name}.")
            self._listener.warn(words.format(count=is_stray.sum(), name=self.faces.names[is_stray][0]))
        return MapView(self._extents[is_drawn & ~is_stray].reshape(-1, 2))

    def _looks_like_pit(self) -> bool:
        """Return whether the faces are polygons or have domains, and some face has a dip direction."""
        are_polygons = QgsWkbTypes.geometryType(self._shape) == QgsWkbTypes.GeometryType.PolygonGeometry
        are_stacks = "worst_run" in self.faces
        if are_stacks or (not are_polygons and "domain" not in self.faces):
            return False
        return bool(np.isfinite(self.faces.dip_direction).any())

    def _add_strip_charts(self, road_per_sheet_m: float) -> None:
        libraries.require_shapely()
        from ..corridor.faces import require_chainage_columns

        self.faces = self.faces.with_fields(require_chainage_columns(self.faces, self._frame.name))
        self._add_road_sheets([], max(road_per_sheet_m, _ROAD_PER_CHART_ONLY_SHEET_M))

    def _add_zoning_plan(self, view: MapView, sector_deg: float) -> None:
        libraries.require_shapely()
        from .pit_pages import zoning_pages

        plan, schedules = zoning_pages(
            self.faces, self._geometries, self._layers, view, sector_deg, self._listener, self._site
        )
        self.maps.append(plan)
        self._further_schedules += schedules

    @cached_property
    def _wall_stacks(self) -> _StackedFaces:
        """The wall stacks, if any faces stand one above another, as in a benched road cut."""
        unstacked = _StackedFaces(self.faces.verdict, [])
        are_points = QgsWkbTypes.geometryType(self._shape) == QgsWkbTypes.GeometryType.PointGeometry
        if not self._whole_view or are_points or not self.faces.may_have_stacks:
            return unstacked
        try:
            libraries.require_shapely()
        except QslopeError as error:
            self._listener.warn(tr("The benches were not assessed as walls. {cause}").format(cause=error))
            return unstacked
        from .pit_pages import wall_stack_pages

        faces, pages = wall_stack_pages(
            self.faces, self._geometries, self._layers, self._whole_view, self._listener, self._site
        )
        return _StackedFaces(faces.verdict, pages)

    def _add_road_sheets(self, roads: list[Alignment], road_per_sheet_m: float) -> None:
        """Add the sheets, and the schedules of stretches and wall stacks. Without `roads`, the sheets have no maps."""
        from . import corridor_pages

        faces = self.faces.with_fields({"qs_verdict": self._wall_stacks.verdicts})
        strips = corridor_pages.place_on_strips(faces, roads, self._listener.warn)
        face_middles = self._extents.reshape(-1, 2, 2).mean(axis=1)
        layers = self._layers if roads else None
        self.maps += corridor_pages.road_sheets(faces, strips, road_per_sheet_m, layers, face_middles)
        if strips:
            table = corridor_pages.stretch_table(faces, strips)
            self._further_schedules += table_pages(tr("Schedule of stretches"), table)
        self._further_schedules += self._wall_stacks.pages

    def _find_photo(self, row: int, folders: Sequence[Path]) -> Path | None:
        """Return the file of a face's photo, and warn if it names one that can't be shown."""
        typed_path = as_text(self.faces["photo"][row])
        if not typed_path:
            return None
        path = photos.find_photo(typed_path, folders)
        if path and is_picture(path):
            return path
        self._listener.warn(f"{self.faces.label(row)}: {face_sheet.describe_missing_photo(typed_path)}")
        return None


def _draw_overview(layers: MapLayers, view: MapView, canvas: Canvas) -> None:
    draw_map(canvas, _OVERVIEW_BOX, layers.grid, view, layers.layers_to_draw("faces"))
    draw_legend(canvas, BODY.below(_OVERVIEW_BOX.bottom), layers.own["faces"])


def _find_strays(extents_m: Numbers) -> Mask:
    """Return which faces lie far from all the others."""
    is_drawn = np.isfinite(extents_m).all(axis=1)
    drawn_count = is_drawn.sum()
    if drawn_count < _MIN_FACES_TO_FIND_STRAYS:
        return np.zeros(len(extents_m), bool)
    distances = abs(extents_m - np.median(extents_m[is_drawn], axis=0)).max(axis=1)
    usual_reach = np.sort(distances[is_drawn])[int(_SHARE_OF_USUAL_FACES * (drawn_count - 1))]
    return distances > max(_MIN_STRAY_RATIO * usual_reach, _MIN_STRAY_DISTANCE_M)
