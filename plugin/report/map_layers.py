"""The layers of a pack's maps: its own, with the results as printed, and the project's behind them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsLineString,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip

from ...core.base import grouping
from ...core.base.flag_text import as_flag_text
from ...core.base.words import tr
from ...core.corridor.alignment import Alignment, format_chainage
from ...core.fields.face_table import FaceTable
from ...core.fields.schema import Kind
from ...forms import printed
from ..layers import output, storage
from ..layers.batches import to_attributes
from ..layers.tool_output import plain_layer
from ..terrain import shapes
from ..terrain.units import Frame
from .maps import Grid

_MOST_TICKS = 20_000


class MapLayers:
    """With `kept_in`, the pack's own layers are written to that GeoPackage, for layouts that stay in the project."""

    def __init__(
        self, frame: Frame, transforms: QgsCoordinateTransformContext, kept_in: Path | None, warn: Callable[[str], None]
    ) -> None:
        self._frame, self._transforms, self._kept_in, self._warn = frame, transforms, kept_in, warn
        self.own: dict[str, QgsVectorLayer] = {}
        self.behind = list[QgsMapLayer]()
        self.on_earth = frame.usable_crs.isValid()
        self.grid = _grid(frame, transforms)
        # What the pack's own layers are in. Those of a local grid must not be transformed.
        self.crs = self.grid.crs if self.on_earth else QgsCoordinateReferenceSystem()

    def transform_from(self, source: Frame) -> shapes.Move:
        return shapes.transform_between(
            source, Frame(self._frame.name, self.crs, np.zeros(2)), self._transforms, self._warn
        )

    def take_background(self, project: QgsProject, left_out: set[str]) -> None:
        """Layers with results of their own stay out: these may be stale, and would pass for the pack's."""
        root = project.layerTreeRoot()
        shown = {each.id() for each in root.checkedLayers()} - left_out
        for layer in (each for each in root.layerOrder() if each.id() in shown and each.isValid()):
            names = layer.fields().names() if isinstance(layer, QgsVectorLayer) else []
            # Nothing with a CRS has a known place on a local grid.
            if "qs_class" not in map(str.lower, names) and (self.on_earth or not layer.crs().isValid()):
                self.behind.append(layer)

    def add_faces(self, faces: FaceTable, geometries: list[QgsGeometry], shape: Any, *, located: bool) -> None:
        rated = np.isfinite(faces.margin)
        flags = [as_flag_text(faces.flag_codes(row)) if own else None for row, own in enumerate(rated)]
        figures = (to_attributes(faces[name]) for name in ("qs_angle", "qs_beta"))
        sides = [str(each) if each else None for each in faces.field_or_empty("side")]
        columns = (
            range(len(flags)),
            faces.names,
            faces.margin_class,
            *figures,
            flags,
            to_attributes(faces.dip_direction),
        )
        rows = list(zip(geometries, map(list, zip(*columns, sides))))
        looks = {"faces": printed.style_printed_faces, **({"located": printed.style_located_face} if located else {})}
        for table, look in looks.items():
            self.add(table, tr("Faces as printed"), plain_layer(printed.FIELDS, shape, self.crs, rows, look))

    def add_alignments(self, alignments: list[Alignment]) -> None:
        """They are in the maps' CRS."""
        length, kinds = sum(each.distances[-1, 1] for each in alignments), QgsWkbTypes.Type
        step = float(10 ** np.ceil(np.log10(max(length / _MOST_TICKS, 10))))
        lines = [row for each in alignments for row in _lines(each)]
        ticks = [row for each in alignments for row in _ticks(each, step)]
        road = plain_layer({"name": Kind.TEXT}, kinds.LineString, self.crs, lines, printed.style_road)
        self.add("alignment", tr("Alignment"), road)
        self.add("ticks", tr("Chainage"), plain_layer(printed.TICKS, kinds.Point, self.crs, ticks, printed.style_ticks))

    def add(self, table: str, title: str, new: output.NewLayer) -> None:
        if self._kept_in:
            output.to_geopackage_table(new, self._kept_in, table, self._warn)
            self.own[table] = storage.open_layer(f"{self._kept_in}|layername={table}", title)
        else:
            self.own[table] = output.to_memory(new, title)
            self.own[table].dataProvider().createSpatialIndex()

    def layers_to_draw(self, table: str) -> list[QgsMapLayer]:
        return [*(self.own[each] for each in (table, "ticks", "alignment") if each in self.own), *self.behind]

    def keep(self, project: QgsProject, title: str) -> None:
        """In a hidden group, so that they are not taken for the live faces."""
        group = project.layerTreeRoot().addGroup(title)
        for layer in self.own.values():
            layer.setReadOnly(True)
            group.addLayer(project.addMapLayer(layer, False))
        group.setItemVisibilityChecked(False)
        group.setExpanded(False)

    def discard(self) -> None:
        while self.own:
            sip.delete(self.own.popitem()[1])
        if self._kept_in:
            # Windows may still hold it, and that must not hide why the pack failed.
            with suppress(OSError):
                self._kept_in.unlink()


def _grid(frame: Frame, transforms: QgsCoordinateTransformContext) -> Grid:
    """The layer's own grid, or UTM where that has no one scale."""
    unit = frame.grid_unit()
    if not frame.usable_crs.isValid():
        # A map must have a CRS, or it takes the project's. Any in metres will do, as nothing is transformed to it.
        return Grid(QgsCoordinateReferenceSystem("EPSG:3857"), unit or 1)
    if unit:
        return Grid(frame.crs, unit)
    degrees = Frame(frame.name, QgsCoordinateReferenceSystem("EPSG:4326"), np.zeros(2))
    place = shapes.transform_between(frame, degrees, transforms, lambda _: None)(
        shapes.point_geometry(frame.place)
    ).vertexAt(0)
    zone = int((np.nan_to_num(place.x()) + 180) // 6) % 60 + 1
    return Grid(QgsCoordinateReferenceSystem(f"EPSG:{(32700 if place.y() < 0 else 32600) + zone}"), 1)


def _lines(alignment: Alignment) -> Iterator[tuple[QgsGeometry, list[Any]]]:
    gaps = np.flatnonzero(np.hypot(*(alignment.ends[1:, 0] - alignment.ends[:-1, 1]).T) > 0.5) + 1
    for ends in np.split(alignment.ends, gaps):
        yield QgsGeometry(QgsLineString(*np.vstack([ends[:, 0], ends[-1:, 1]]).T.tolist())), [alignment.name]


def _ticks(alignment: Alignment, step: float) -> Iterator[tuple[QgsGeometry, list[Any]]]:
    first, last = (np.ceil(alignment.chainages / step - 1e-9)).astype(int).T
    piece, place = grouping.number_rows(last - first)
    chainages, (start, end) = (first[piece] + place) * step, alignment.chainages[piece].T
    along = np.diff(alignment.ends[piece], axis=1)[:, 0]
    points = alignment.ends[piece, 0] + along * ((chainages - start) / (end - start))[:, None]
    for point, chainage, heading in zip(points, chainages.tolist(), np.degrees(np.arctan2(*along.T)).tolist()):
        yield (
            shapes.point_geometry(point),
            [format_chainage(chainage, alignment.unit), chainage, alignment.unit, heading],
        )
