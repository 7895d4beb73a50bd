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
from ...core.report.staleness import stale_fields
from ...forms import printed
from ..layers import output, storage
from ..layers.batches import to_attributes
from ..layers.tool_output import plain_layer
from ..terrain import shapes
from ..terrain.units import LayerFrame
from .ground_layers import GroundLayers
from .maps import LEGEND_REMARK_PROPERTY, MapGrid
from .request import PackSurvey

# A feature's geometry, and its attributes
_Row = tuple[QgsGeometry, list[Any]]

# Chainage ticks are a power of ten apart, in the unit of the chainage: 10, or more if there would be too many.
_MIN_TICK_SPACING = 10
_MAX_TICKS = 20_000
# An alignment is drawn with a break where two of its pieces are further apart than this, in map units.
_MAX_BRIDGED_GAP = 0.5

_UTM_ZONE_WIDTH_DEG = 6
# The EPSG code of a UTM zone on WGS 84 is its number plus one of these.
_UTM_NORTH_EPSG = 32600
_UTM_SOUTH_EPSG = 32700


class MapLayers:
    """The layers that a pack's maps draw, and the CRS in which they do.

    frame: where the faces lie.
    geopackage: the file for the pack's own layers, if layouts stay in the project. With None they are in memory.
    legend_remark: a line that goes beneath the legend of every map.
    """

    def __init__(
        self,
        frame: LayerFrame,
        transforms: QgsCoordinateTransformContext,
        geopackage: Path | None,
        warn: Callable[[str], None],
        legend_remark: str,
    ) -> None:
        self.legend_remark = legend_remark
        self._frame = frame
        self._transforms = transforms
        self._geopackage = geopackage
        self._warn = warn
        # By the name of their table: "faces", "located", "zones", "alignment" and "ticks"
        self.own: dict[str, QgsVectorLayer] = {}
        self.ground = GroundLayers()
        self.on_earth = frame.usable_crs.isValid()
        self.grid = _choose_grid(frame, transforms)
        # What the pack's own layers are in. Those of a local grid must not be transformed.
        self.crs = self.grid.crs if self.on_earth else QgsCoordinateReferenceSystem()

    def transform_from(self, source: LayerFrame) -> shapes.GeometryTransform:
        """Return the function that takes a geometry from `source` to the maps' CRS."""
        target = LayerFrame(self._frame.name, self.crs, np.zeros(2))
        return shapes.transform_between(source, target, self._transforms, self._warn)

    def transform_to(self, target: LayerFrame) -> shapes.GeometryTransform:
        """Return the function that takes a geometry from the maps' CRS to `target`, and gives no warnings."""
        source = LayerFrame(self._frame.name, self.crs, np.zeros(2))
        return shapes.transform_between(source, target, self._transforms, lambda _: None)

    @property
    def background(self) -> list[QgsMapLayer]:
        """The layers behind the pack's own."""
        return self.ground.background

    def take_background(self, project: QgsProject | None, left_out_ids: set[str], survey: PackSurvey | None) -> None:
        """Put behind the pack's own layers the site's survey, and the project's visible ones that are not left out."""
        visible = []
        if project is not None:
            root = project.layerTreeRoot()
            visible_ids = {layer.id() for layer in root.checkedLayers()} - left_out_ids
            for layer in root.layerOrder():
                if layer.id() in visible_ids and layer.isValid() and self._suits_background(layer):
                    visible.append(layer)
        self.ground = GroundLayers(visible, survey)

    def add_faces(
        self, faces: FaceTable, geometries: list[QgsGeometry], shape: QgsWkbTypes.Type, *, with_locator: bool
    ) -> None:
        """Add the layer of faces, and `with_locator` a second one for the maps on their sheets.

        geometries: in the maps' CRS.
        """
        rows = _face_rows(faces, geometries)
        styles = {"faces": printed.style_printed_faces}
        if with_locator:
            styles["located"] = printed.style_located_face
        for table, style in styles.items():
            self.add_layer(
                table, tr("Faces as printed"), plain_layer(printed.FACE_FIELDS, shape, self.crs, rows, style)
            )

    def add_alignments(self, alignments: list[Alignment]) -> None:
        """Add a layer of centre lines and one of chainage ticks. The alignments are in the maps' CRS."""
        total_length = sum(alignment.distances[-1, 1] for alignment in alignments)
        tick_spacing = float(10 ** np.ceil(np.log10(max(total_length / _MAX_TICKS, _MIN_TICK_SPACING))))
        line_rows: list[_Row] = []
        tick_rows: list[_Row] = []
        for alignment in alignments:
            line_rows += _centre_line_rows(alignment)
            tick_rows += _tick_rows(alignment, tick_spacing)
        lines = plain_layer({"name": Kind.TEXT}, QgsWkbTypes.Type.LineString, self.crs, line_rows, printed.style_road)
        self.add_layer("alignment", tr("Alignment"), lines)
        ticks = plain_layer(printed.TICK_FIELDS, QgsWkbTypes.Type.Point, self.crs, tick_rows, printed.style_ticks)
        self.add_layer("ticks", tr("Chainage"), ticks)

    def add_layer(self, table: str, title: str, new: output.NewLayer) -> None:
        """Store a layer as one of the pack's own."""
        if self._geopackage:
            output.to_geopackage_table(new, self._geopackage, table, self._warn)
            self.own[table] = storage.open_layer(f"{self._geopackage}|layername={table}", title)
        else:
            self.own[table] = output.to_memory(new, title)
            self.own[table].dataProvider().createSpatialIndex()
        self.own[table].setCustomProperty(LEGEND_REMARK_PROPERTY, self.legend_remark)

    def layers_to_draw(self, table: str, *, with_background: bool = True) -> list[QgsMapLayer]:
        """Return the layers of a map from the top down: the one named, any alignment, and the background."""
        own = [self.own[name] for name in (table, "ticks", "alignment") if name in self.own]
        return [*own, *self.background] if with_background else own

    def add_to_project(self, project: QgsProject, group_title: str) -> None:
        """Add the pack's own layers in a hidden group, so that they are not taken for the live faces."""
        group = project.layerTreeRoot().addGroup(group_title)
        for layer in self.own.values():
            layer.setReadOnly(True)
            group.addLayer(project.addMapLayer(layer, False))
        for layer in self.ground.made:
            group.addLayer(project.addMapLayer(layer, False))
        group.setItemVisibilityChecked(False)
        group.setExpanded(False)

    def delete_own(self) -> None:
        """Delete the pack's own layers, and their GeoPackage."""
        while self.own:
            _, layer = self.own.popitem()
            sip.delete(layer)
        while self.ground.made:
            sip.delete(self.ground.made.pop())
        if self._geopackage:
            # Windows may still hold it, and that must not hide why the pack failed.
            with suppress(OSError):
                self._geopackage.unlink()

    def _suits_background(self, layer: QgsMapLayer) -> bool:
        # A layer's own results may be stale, and would pass for the pack's.
        if isinstance(layer, QgsVectorLayer) and "qs_class" in map(str.lower, layer.fields().names()):
            return False
        # Nothing with a CRS has a known place on a local grid.
        return self.on_earth or not layer.crs().isValid()


def _choose_grid(frame: LayerFrame, transforms: QgsCoordinateTransformContext) -> MapGrid:
    """Return the layer's own grid, or UTM where that has no one scale."""
    metres_per_unit = frame.metres_per_grid_unit()
    if not frame.usable_crs.isValid():
        # A map must have a CRS, or it takes the project's. Any in metres will do, as nothing is transformed to it.
        return MapGrid(QgsCoordinateReferenceSystem("EPSG:3857"), metres_per_unit or 1)
    if metres_per_unit:
        return MapGrid(frame.crs, metres_per_unit)
    return MapGrid(_find_utm_zone(frame, transforms), 1)


def _find_utm_zone(frame: LayerFrame, transforms: QgsCoordinateTransformContext) -> QgsCoordinateReferenceSystem:
    globe = LayerFrame(frame.name, QgsCoordinateReferenceSystem("EPSG:4326"), np.zeros(2))
    to_degrees = shapes.transform_between(frame, globe, transforms, lambda _: None)
    place = to_degrees(shapes.point_geometry(frame.place)).vertexAt(0)
    longitude, latitude = np.nan_to_num(place.x()), place.y()
    zone = int((longitude + 180) // _UTM_ZONE_WIDTH_DEG) % 60 + 1
    hemisphere = _UTM_SOUTH_EPSG if latitude < 0 else _UTM_NORTH_EPSG
    return QgsCoordinateReferenceSystem(f"EPSG:{hemisphere + zone}")


def _face_rows(faces: FaceTable, geometries: list[QgsGeometry]) -> list[_Row]:
    """Return a row for each face, with the attributes of `printed.FACE_FIELDS`. Only a rated face has its flags."""
    is_rated = np.isfinite(faces.margin)
    flags = [as_flag_text(faces.flag_codes(row)) if rated else None for row, rated in enumerate(is_rated)]
    sides = [str(side) if side else None for side in faces.field_or_empty("side")]
    remarks = [tr("stale angle") if "qs_angle" in stale_fields(faces, row) else None for row in range(len(faces))]
    attributes = zip(
        range(len(faces)),
        faces.names,
        faces.shown_class,
        faces.verdict,
        to_attributes(faces.angle),
        to_attributes(faces.beta),
        flags,
        to_attributes(faces.dip_direction),
        sides,
        remarks,
    )
    return [(geometry, list(cells)) for geometry, cells in zip(geometries, attributes)]


def _centre_line_rows(alignment: Alignment) -> Iterator[_Row]:
    """Yield a line for each unbroken length of the alignment."""
    starts, ends = alignment.ends[:, 0], alignment.ends[:, 1]
    gaps = np.hypot(*(starts[1:] - ends[:-1]).T)
    for pieces in np.split(alignment.ends, np.flatnonzero(gaps > _MAX_BRIDGED_GAP) + 1):
        # The start of every piece, and the end of the last
        x, y = np.vstack([pieces[:, 0], pieces[-1:, 1]]).T.tolist()
        yield QgsGeometry(QgsLineString(x, y)), [alignment.name]


def _tick_rows(alignment: Alignment, spacing: float) -> Iterator[_Row]:
    """Yield a point at each multiple of `spacing` in the chainage, with the attributes of `printed.TICKS`."""
    # Counted in spacings from chainage 0, each piece has the ticks from its first up to, but without, its stop.
    first_tick, stop_tick = np.ceil(alignment.chainages / spacing - 1e-9).astype(int).T
    piece, tick_in_piece = grouping.number_rows(stop_tick - first_tick)
    chainages = (first_tick[piece] + tick_in_piece) * spacing
    start_chainage, end_chainage = alignment.chainages[piece].T
    share_of_piece = (chainages - start_chainage) / (end_chainage - start_chainage)
    starts = alignment.ends[piece, 0]
    directions = alignment.ends[piece, 1] - starts
    points = starts + directions * share_of_piece[:, None]
    headings = np.degrees(np.arctan2(directions[:, 0], directions[:, 1]))
    for point, chainage, heading in zip(points, chainages.tolist(), headings.tolist()):
        label = format_chainage(chainage, alignment.unit)
        yield shapes.point_geometry(point), [label, chainage, alignment.unit, heading]
