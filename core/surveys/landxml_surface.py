"""The surfaces of a LandXML file: points (`P`) as northing, easting and level, and faces (`F`) that name them."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_FOOT
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from ..corridor import landxml
from ..corridor.landxml_file import LandXmlTreeBuilder, parse_landxml
from . import contents
from .contents import StatedFrame, TriangleMesh, damaged_error
from .lines import parse_columns

_MAX_FILE_BYTES = 1_000_000_000
# In the flags of a face, this bit says that it lies outside the surface's boundary or in a hole.
_INVISIBLE = ("1", "3", "5", "7", "true")


@dataclass
class _SurfaceTexts:
    """A surface as it is written."""

    point_ids: list[str] = field(default_factory=list)
    points: list[str] = field(default_factory=list)
    faces: list[str] = field(default_factory=list)


class _SurfaceBuilder(LandXmlTreeBuilder):
    """Gathers the surfaces, which the tree leaves out."""

    WANTED_TAGS = ("Units", "CoordinateSystem")

    def __init__(self, place: str) -> None:
        super().__init__(place)
        self.surfaces: dict[str, _SurfaceTexts] = {}
        self._taken_names: set[str] = set()
        self._surface = _SurfaceTexts()
        # The list whose last text is being read
        self._texts: list[str] | None = None

    def open_element(self, tag: str, attributes: dict[str, str], line: int) -> None:
        super().open_element(tag, attributes, line)
        tag = tag.rpartition(":")[2]
        self._texts = None
        if tag == "Surface":
            name = attributes.get("name", "").strip() or str(len(self.surfaces) + 1)
            self._surface = self.surfaces[free_name(name, self._taken_names)] = _SurfaceTexts()
        elif tag == "P":
            self._surface.point_ids.append(attributes.get("id", "").strip())
            self._texts = self._surface.points
        elif tag == "F" and attributes.get("i", "").strip() not in _INVISIBLE:
            self._texts = self._surface.faces
        if self._texts is not None:
            self._texts.append("")

    def close_element(self, tag: str) -> None:
        super().close_element(tag)
        self._texts = None

    def add_text(self, text: str) -> None:
        if self._texts is not None:
            self._texts[-1] += text.replace("\n", " ")


def read_landxml_surface(path: Path, layers: str, listener: Listener) -> TriangleMesh:
    """Return the surface of a file, or those of the names `layers`. Any unit but feet is converted to metres."""
    name = path.name
    builder = _SurfaceBuilder(f"“{name}”")
    parse_landxml(path, builder, _MAX_FILE_BYTES, listener.progress)
    surfaces = {title: surface for title, surface in builder.surfaces.items() if surface.faces}
    if not surfaces:
        raise QslopeError(tr("“{name}” holds no surface of triangles.").format(name=name))
    chosen = contents.choose_layers(surfaces, layers, name)
    corners = np.concatenate([_corners_of(surfaces[title], name) for title in chosen])

    plan_unit = landxml.read_linear_unit(builder.root, path, listener)
    level_unit = landxml.read_level_unit(builder.root, plan_unit)
    kept_units = [METRES_PER_FOOT if landxml.is_foot(unit) else 1.0 for unit in (plan_unit, level_unit)]
    factors = [1 if landxml.is_foot(unit) else unit for unit in (plan_unit, plan_unit, level_unit)]
    mesh = contents.mesh_of_corners(corners * factors, name)
    return mesh._replace(frame=StatedFrame(landxml.read_crs(builder.root), *kept_units))


def _corners_of(surface: _SurfaceTexts, name: str) -> Numbers:
    """Return x, y and z of the three corners of each triangle."""
    contents.refuse_too_many_triangles(len(surface.faces), name)
    points = parse_columns(surface.points, (1, 0, 2))
    if points is None or len(points) != len(surface.points):
        raise damaged_error(name, tr("a vertex lacks its X, Y or Z"))
    contents.refuse_wild_coordinates(points, name)
    row_of_id = {point_id: row for row, point_id in enumerate(surface.point_ids)}
    corner_counts = np.array([len(face.split()) for face in surface.faces])
    corners = np.array([row_of_id.get(point_id, -1) for face in surface.faces for point_id in face.split()], int)
    if (corners < 0).any() or (corner_counts < 3).any():
        raise damaged_error(name, tr("a triangle names a point that is not there"))
    return points[contents.split_into_triangles(corners, corner_counts).ravel()]
