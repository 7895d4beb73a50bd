"""What a reader is asked for, what it gives back, and how much that may be."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..base import grouping
from ..base.array_types import Indices, Numbers
from ..base.errors import QslopeError
from ..base.words import format_whole, tr

# A point takes up to 28 bytes while faces are measured, and a triangle about 200 while it is read.
MAX_POINTS = 100_000_000
MAX_TRIANGLES = 10_000_000
# A survey reaches no further from its middle, and its levels lie between these.
MAX_REACH_M = 200_000
LOWEST_LEVEL_M, HIGHEST_LEVEL_M = -9000, 9000
# No coordinate is larger, even in millimetres.
_MAX_COORDINATE = 1e11
# This many points tell where the others lie.
_SAMPLE_SIZE = 1000
_MAX_NAMES_IN_MESSAGE = 30
# As the list of layers, it takes them all.
ALL_LAYERS = "*"


class SurveyChoices(NamedTuple):
    """What the user has said of a file."""

    layers: str = ""  # the names of a drawing's layers or of LandXML surfaces, with commas between
    up_axis: str = ""  # "Z" or "Y". Empty text takes Z, and asks where Y seems to be up.
    all_points: bool = False  # whether to take other points than those of the ground class


class StatedFrame(NamedTuple):
    """What a file says of its coordinates."""

    crs: str = ""  # as EPSG:code, EPSG:code+code or WKT
    plan_unit: float | None = None  # in metres
    level_unit: float | None = None


class PointChunk(NamedTuple):
    """Points as small offsets from a place among them, which halves their memory."""

    origin: Numbers  # x, y and z
    offsets: Numbers  # [axis, point], in 32 bits

    @classmethod
    def from_points(cls, points: Numbers) -> PointChunk:
        """Return the chunk for rows of x, y and z. There must be at least one."""
        origin = np.median(points[:: len(points) // _SAMPLE_SIZE + 1], axis=0)
        return cls(origin, np.ascontiguousarray((points - origin).T, np.float32))


@dataclass
class PointCloud:
    """Points in the file's own coordinates."""

    chunks: list[PointChunk] = field(default_factory=list)
    frame: StatedFrame = field(default_factory=StatedFrame)

    @property
    def point_count(self) -> int:
        """The number of points."""
        return sum(chunk.offsets.shape[1] for chunk in self.chunks)

    def sample(self, step: int) -> Numbers:
        """Return one point in every `step` as rows of x, y and z."""
        return np.concatenate([chunk.offsets[:, ::step].T + chunk.origin for chunk in self.chunks])

    def add(self, points: Numbers, name: str) -> None:
        """Add rows of x, y and z from the file `name`. A row with NaN is a ray that met nothing, and is left out."""
        if not np.isfinite(points).all():
            points = points[np.isfinite(points).all(1)]
        if len(points):
            refuse_wild_coordinates(points, name)
            refuse_too_many_points(self.point_count + len(points), name)
            self.chunks.append(PointChunk.from_points(points))


class TriangleMesh(NamedTuple):
    """Triangles in the file's own coordinates."""

    vertices: Numbers  # rows of x, y and z
    triangles: Indices  # three rows of `vertices` for each
    frame: StatedFrame = StatedFrame()


def make_mesh(vertices: Numbers, triangles: Indices, name: str) -> TriangleMesh:
    """Return the mesh of the file `name`, and refuse one whose triangles don't fit its vertices."""
    if not len(triangles):
        raise QslopeError(tr("“{name}” holds no triangles.").format(name=name))
    refuse_too_many_triangles(len(triangles), name)
    if triangles.min() < 0 or triangles.max() >= len(vertices):
        raise damaged_error(name, tr("a triangle names a point that is not there"))
    refuse_wild_coordinates(vertices, name)
    return TriangleMesh(vertices, triangles)


def mesh_of_corners(corners: Numbers, name: str) -> TriangleMesh:
    """Return the mesh in which each three rows of x, y and z are a triangle."""
    return make_mesh(corners, np.arange(len(corners) // 3 * 3).reshape(-1, 3), name)


def split_into_triangles(corners: Indices, corner_counts: Indices) -> Indices:
    """Return the triangles of convex polygons, each as a fan. `corners` has those of one polygon after another."""
    polygon, place = grouping.number_rows(np.maximum(corner_counts - 2, 0))
    first = (np.cumsum(corner_counts) - corner_counts)[polygon]
    return corners[np.column_stack([first, first + place + 1, first + place + 2])]


def choose_layers(present: Collection[str], chosen: str, name: str) -> list[str]:
    """Return those of the layers `present` in the file `name` that the user has `chosen`. Of several, ask which."""
    listed = ", ".join(list(present)[:_MAX_NAMES_IN_MESSAGE])
    wanted = chosen.strip().lower()
    if wanted == ALL_LAYERS or not present or (not wanted and len(present) == 1):
        return list(present)
    if not wanted:
        words = tr("“{name}” has several layers: {layers}. Which hold the ground? Set “Layers” to them, or * for all.")
        raise QslopeError(words.format(name=name, layers=listed))
    known = {layer.lower() for layer in present}
    # One name may have a comma in it.
    names = [wanted] if wanted in known else [each.strip() for each in wanted.split(",") if each.strip()]
    for each in names or [wanted]:
        if each not in known:
            words = tr("“{name}” has no layer “{layer}” with levels. It has {layers}.")
            raise QslopeError(words.format(name=name, layer=each, layers=listed))
    return [layer for layer in present if layer.lower() in names]


def refuse_wild_coordinates(points: Numbers, name: str) -> None:
    """Raise QslopeError if a number is NaN, or too large for a coordinate."""
    if points.size and not (points.min() > -_MAX_COORDINATE and points.max() < _MAX_COORDINATE):
        raise damaged_error(name, tr("it holds numbers that are no coordinates"))


def refuse_too_many_points(count: int, name: str) -> None:
    """Raise QslopeError if the survey `name` has more than MAX_POINTS."""
    if count > MAX_POINTS:
        words = tr("“{name}” has more than {limit} points. Thin it, or take a part.")
        raise QslopeError(words.format(name=name, limit=format_whole(MAX_POINTS)))


def refuse_too_many_triangles(count: int, name: str) -> None:
    """Raise QslopeError if the survey `name` has more than MAX_TRIANGLES."""
    if count > MAX_TRIANGLES:
        words = tr("“{name}” has more than {limit} triangles. Simplify it, or take a part.")
        raise QslopeError(words.format(name=name, limit=format_whole(MAX_TRIANGLES)))


def too_wide_error(name: str) -> QslopeError:
    """Return the error for a survey that no ground can be."""
    words = tr(
        "“{name}” reaches over more than {limit} km, or has levels that no ground has. Check its units, its up axis "
        "and the order of its columns."
    )
    return QslopeError(words.format(name=name, limit=2 * MAX_REACH_M // 1000))


def damaged_error(name: str, cause: str) -> QslopeError:
    """Return the error for a file that makes no sense."""
    return QslopeError(tr("“{name}” is damaged: {cause}. Export it again.").format(name=name, cause=cause))


def cut_short_error(name: str) -> QslopeError:
    """Return the error for a file that ends too soon."""
    return QslopeError(tr("“{name}” has been cut short. Copy or export it again.").format(name=name))


@contextmanager
def refusing_unreadable(path: Path) -> Iterator[None]:
    """Turn the system's failure to read `path` into a QslopeError."""
    try:
        yield
    except OSError as error:
        words = tr("{place} can't be read: {cause}.")
        raise QslopeError(words.format(place=f"“{path.name}”", cause=error.strerror)) from error
