"""Which pages an approval pack has, and in what order."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ...core.base.cell_values import as_text
from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.report import schedule
from .. import libraries
from ..layers import photos, review
from ..terrain import shapes
from ..terrain.units import Frame
from . import face_sheet
from .canvas import BODY, Canvas, Page, is_picture, split_table, table_pages
from .map_layers import MapLayers
from .maps import View, draw_legend, draw_map

if TYPE_CHECKING:
    from ...core.corridor.alignment import Network

_FAR = 20_000  # m
_OVERVIEW = BODY._replace(height=151)


class Pack:
    """The pages between the summary and the basis. Add them in order; each step may warn."""

    def __init__(self, faces: FaceTable, frame: Frame, layers: MapLayers, listener: Listener) -> None:
        self.faces, self._frame, self.layers, self._listener = faces, frame, layers, listener
        self.maps, self._schedules, self.sheets = list[Page](), list[Page](), list[Page]()
        self._geometries = list(map(layers.transform_from(frame), faces.geometries))
        self._boxes = review.bounding_boxes(self._geometries)
        drawn, strays = np.isfinite(self._boxes).all(1), _strays(self._boxes * layers.grid.unit)
        for words, rows in (
            (tr("Faces that are not drawn, and so are on no map: {count}."), ~drawn & drawn.any()),
            (tr("Faces far from all the others, and so outside the overview: {count}, such as {name}."), strays),
        ):
            if rows.any():
                listener.warn(words.format(count=rows.sum(), name=faces.names[rows][0]))
        self._view = View(self._boxes[drawn & ~strays].reshape(-1, 2)) if drawn.any() else None

    @property
    def schedules(self) -> list[Page]:
        return [
            *table_pages(tr("Schedule of faces"), split_table(schedule.faces_table(self.faces), BODY)),
            *self._schedules,
        ]

    def add_corridor(self, network: Network, frame: Frame, transforms: Any, length: float) -> None:
        """`frame` is the alignments'."""
        from . import corridor_pages

        to_roads = shapes.transform_between(self._frame, frame, transforms, self._listener.warn)
        self.faces = self.faces.with_fields(corridor_pages.find_chainages(self.faces, network, to_roads))
        move = self.layers.transform_from(frame)
        roads = [
            each._replace(ends=shapes.transform_points(each.ends.reshape(-1, 2), move).reshape(-1, 2, 2))
            for each in network.alignments
        ]
        self.layers.add_alignments(roads)
        self._add_strips(roads, length)

    def add_by_kind(self, length: float, sector: float, *, polygons: bool) -> None:
        """With no alignment: strip charts where the faces have chainages, or else a zoning plan if they are a pit's."""
        along = any(map(as_text, self.faces.field_or_empty("ch_from")))
        zoned = self._view and (polygons or "domain" in self.faces) and np.isfinite(self.faces.dip_direction).any()
        if not along and not zoned:
            return
        try:
            libraries.require_shapely()
            from ..corridor.faces import chainage_columns
            from .pit_pages import zoning_pages

            if along:
                self.faces = self.faces.with_fields(chainage_columns(self.faces, self._frame.name))
                self._add_strips([], max(length, 2000))
            elif self._view:
                plan, zones = zoning_pages(
                    self.faces, self._geometries, self.layers, self._view, sector, self._listener
                )
                self.maps += plan
                self._schedules += zones
        except QslopeError as error:
            self._listener.warn(tr("There is no strip chart or zoning plan. {cause}").format(cause=error))

    def add_faces(self, shape: Any, sheeted: Any, homes: Iterable[Path]) -> None:
        """The overview, and a sheet for each face that `sheeted` is true for."""
        layers, view = self.layers, self._view
        if view or "alignment" in layers.own:
            layers.add_faces(self.faces, self._geometries, shape, located=bool(sheeted.any()))

        def overview(view: View, canvas: Canvas) -> None:
            draw_map(canvas, _OVERVIEW, layers.grid, view, layers.layers_to_draw("faces"))
            draw_legend(canvas, BODY.below(_OVERVIEW.y + _OVERVIEW.height), layers.own["faces"])

        if view:
            self.maps.insert(0, Page(tr("Overview"), partial(overview, view)))
        order = schedule.schedule_order(self.faces)
        for row in order[sheeted[order]].tolist():
            typed = as_text(self.faces["photo"][row])
            photo = photos.find_photo(typed, homes) if typed else None
            photo = photo if photo and is_picture(photo) else None
            if typed and not photo:
                missing = tr("The photo “{path}” was not found, or is no picture.").format(path=typed)
                self._listener.warn(f"{self.faces.label(row)}: {missing}")
            draw = partial(face_sheet.draw_sheet, self.faces, row, layers if view else None, self._boxes[row], photo)
            self.sheets.append(Page(face_sheet.sheet_heading(self.faces, row), draw))

    def _add_strips(self, roads: list[Any], length: float) -> None:
        from . import corridor_pages

        strips = corridor_pages.strips_of(self.faces, roads, self._listener.warn)
        middles = self._boxes.reshape(-1, 2, 2).mean(1)
        self.maps += corridor_pages.road_sheets(self.faces, strips, length, self.layers if roads else None, middles)
        if strips:
            table = corridor_pages.stretch_table(self.faces, strips)
            self._schedules += table_pages(tr("Schedule of stretches"), split_table(table, BODY))


def _strays(boxes: Any) -> Any:
    """The few faces, such as one at 0, 0, that would shrink all the others to a dot. `boxes` are in metres."""
    drawn = np.isfinite(boxes).all(1)
    if drawn.sum() < 3:
        return np.zeros(len(boxes), bool)
    distances = abs(boxes - np.median(boxes[drawn], axis=0)).max(1)
    return distances > max(20 * np.sort(distances[drawn])[int(0.9 * (drawn.sum() - 1))], _FAR)
