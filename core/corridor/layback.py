"""Laying faces back to β from their toes: the new crest, its setback, and the ground to remove."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from ..fields.face_table import FaceTable
from ..fields.tool_flags import flag_column
from ..method.calculation import calculate
from ..method.judged import judged_dip_direction, typed_else_measured
from ..terrain.combining import STRETCH
from ..terrain.dem import Dem
from ..terrain.measuring import find_sections
from .toes import Toe, find_dug_toes, find_planned_toes

FIGURES = ("lb_beta", "lb_height", "lb_setback", "lb_reach", "lb_volume", "lb_outside")
_DOUBTFUL = ("narrow", "no_data", "no_edge", "partial", "two_faces", "far", "larger")
_SAME_TOE = 2.0  # m between a face's own toe level and the DEM's


class LaybackSettings(NamedTuple):
    limit: float  # m from the toe
    search: float
    boundary: Any = None  # polygons to stay within, or lines not to cross, in the DEM's CRS
    z_unit: float = 1.0


class LaidBackFaces(NamedTuple):
    ground: Any  # polygons in the DEM's CRS
    crests: Any  # lines, or None
    columns: dict[str, Numbers]


def needs_layback(faces: FaceTable) -> Numbers:
    """Too steep, or with ratings but no angle yet. A planned face may get its SRFb only once its height is known."""
    planned = np.array([each in ("missing:srf_a,missing:angle",) for each in faces["qs_flags"]], bool)
    return (faces.margin < 0) | (np.isnan(faces.angle) & (np.isfinite(faces.beta) | planned))


def lay_back(
    dem: Dem, shapes: Any, inputs: Mapping[str, Numbers], settings: LaybackSettings, progress: Callable[[float], None]
) -> LaidBackFaces:
    """`shapes` are in the DEM's CRS. `inputs` are those of the calculation, with `m_toe_z` and `m_dip_dir`."""
    count = len(shapes)

    def to_plan(points: Numbers) -> Numbers:
        return np.column_stack([dem.ground.to_plan(points[:, :2]), points[:, 2:] * settings.z_unit])

    in_plan = shapely.transform(shapely.force_3d(shapes), to_plan, include_z=True)
    boundary = None if settings.boundary is None else shapely.transform(settings.boundary, dem.ground.to_plan)
    shapely.prepare(boundary)
    ground, crests, flags = np.full(count, None, dtype=object), np.full(count, None, dtype=object), [["no_toe"]] * count
    figures = {name: np.full(count, np.nan) for name in FIGURES}
    for rows, sections, face, measures, spacing in find_sections(
        dem, shapely.force_2d(shapes), settings.search, lambda _: None
    ):
        for place, row in enumerate(rows.tolist()):
            progress(row / count)
            own = {name: values[row : row + 1] for name, values in inputs.items()}
            found = sections.take(slice(*np.searchsorted(face, [place, place + 1])))
            toes, flags[row] = _toes(dem, in_plan[row], found, own, spacing)
            if (
                toes
                and np.isfinite(toes[0].crest[0])
                and any(measures.raised[code][place] for code in _DOUBTFUL if code in measures.raised)
            ):
                flags[row].append("check_toe")
            if toes:
                cuts = [_Cut(dem, toe, settings.limit) for toe in toes]
                values = _lay_back(cuts, own, boundary, flags[row])
                for name, value in values.items():
                    figures[name][row] = value
                ground[row], crests[row] = _drawn(cuts, whole="lb_volume" in values)
    # A face that could not be laid back stays on the map, with its flag.
    lost = shapely.is_missing(ground) | shapely.is_empty(ground)
    ground[lost] = shapely.buffer(shapely.force_2d(in_plan[lost]), 0.5, cap_style="flat")
    raised = {code: np.array([code in each for each in flags], bool) for codes in flags for code in codes}
    columns = {**figures, "lb_flags": flag_column("lb_flags", raised, count)}
    return LaidBackFaces(
        shapely.transform(ground, dem.ground.to_map), shapely.transform(crests, dem.ground.to_map), columns
    )


def _toes(dem: Dem, shape: Any, found: Any, face: Mapping[str, Numbers], spacing: float) -> tuple[list[Toe], list[str]]:
    toe_z, typed, measured = (float(face.get(name, [np.nan])[0]) for name in ("m_toe_z", "dip_dir", "m_dip_dir"))
    own = shapely.get_coordinates(shape, include_z=True)[:, 2]
    lowest = np.nanmin(own) if np.nan_to_num(own).any() else toe_z
    # Where the DEM shows a face that reaches down to the given toe, it has been dug.
    if not len(found.toe_z) or found.toe_z.min() - lowest > _SAME_TOE:
        planned = find_planned_toes(dem, shape, toe_z, float(judged_dip_direction(typed, measured)))
        if planned is None:
            return [], ["no_direction"]
        if planned:
            # The DEM shows a face too, with its toe elsewhere. One of the two may be wrong.
            return planned, ["check_toe"] * bool(len(found.toe_z))
    toes = find_dug_toes(found, shapely.force_2d(shape), spacing) if len(found.toe_z) else []
    used = sum(len(each.points) for each in toes)
    broken = len(toes) > shapely.get_num_geometries(shape) or used < len(found.toe_z) / 4
    return toes, ["no_toe"] if not toes else ["check_toe"] if broken else []


class _Cut:
    """The ground behind a toe. `meet` sets where a face at some angle comes out of it."""

    def __init__(self, dem: Dem, toe: Toe, limit: float) -> None:
        self.toe, self._one = toe, np.zeros(len(toe.points), int)
        # Metres of ground in a metre of plan, into the face and along it
        stretch = dem.ground.stretches(toe.points.mean(0)[None])[0]
        self._into, self._area = vectors.length(toe.inwards @ stretch.T), abs(np.linalg.det(stretch))
        self._x = np.arange(0, limit / self._into.mean() + dem.step, dem.step)
        cells, way = dem.to_cells(toe.points), dem.in_cells(toe.inwards)
        self._rise = dem.levels(*(cells.T[..., None] + way.T[..., None] * self._x)) - toe.levels[:, None]
        self._start = np.nan_to_num(toe.crest).clip(0)
        self.meet(90)

    def meet(self, angle: float) -> None:
        gradient = np.tan(np.radians(min(angle, 89.9))) * self._into
        self._depth = self._rise - gradient[:, None] * self._x
        out = ~(self._depth > 0) & (self._x >= self._start[:, None])
        rows, first = np.arange(len(out)), np.where(out.any(1), out.argmax(1), len(self._x) - 1)
        above, below = self._depth[rows, np.maximum(first - 1, 0)], self._depth[rows, first]
        self.open, self.blind = ~out.any(1), np.isnan(below)
        share = np.where((above > 0) & (below <= 0), below / np.minimum(below - above, -1e-9), above <= 0)
        self.distance = np.maximum(self._x[first] - share * self._x[1], self._start)
        self.height = self.most(np.fmin(self.distance * gradient, np.fmax(*self._rise[rows, [first, first - 1]])))

    def most(self, values: Numbers) -> float:
        return float(grouping.running_median(values, self._one, STRETCH).max())

    def metres(self, distances: Numbers) -> float:
        return self.most(distances * self._into)

    @property
    def crest(self) -> Numbers:
        return self.toe.points + self.toe.inwards * self.distance[:, None]

    def volume(self) -> float:
        """Sections fan out behind a concave face and close up behind a nose, so their spacing is taken at each step."""
        depth = np.where(self._x < self.distance[:, None], np.fmax(self._depth, 0), 0)
        depth[:, 0] /= 2
        ahead = -vectors.turn_left(vectors.unit_vectors(self.toe.inwards[1:] + self.toe.inwards[:-1]))
        base, fan = (vectors.dot(np.diff(each, axis=0), ahead) for each in (self.toe.points, self.toe.inwards))
        widths = np.maximum(base[:, None] + fan[:, None] * self._x, 0)
        return float(((depth[1:] + depth[:-1]) / 2 * widths).sum() * self._x[1] * self._area)

    def outside(self, boundary: Any) -> float:
        """The length of crest that lies beyond the boundary."""
        crest = shapely.linestrings(self.crest)
        if shapely.get_dimensions(boundary) == 2:
            return 0 if boundary.contains(crest) else float(shapely.difference(crest, boundary).length)
        crossed = shapely.intersects(boundary, shapely.linestrings(np.stack([self.toe.points, self.crest], 1)))
        length = float(vectors.length(np.diff(self.crest, axis=0)) @ (crossed[1:] | crossed[:-1]))
        return max(length, float(boundary.intersects(crest)))


def _lay_back(cuts: list[_Cut], face: dict[str, Numbers], boundary: Any, flags: list[str]) -> dict[str, float]:
    """The figures that can be given. It adds to `flags`."""
    results = calculate(face, 1)
    before = []
    for cut in cuts:
        # A planned face sets back from where its own angle would come out, or else from its toe.
        if np.isnan(cut.toe.crest[0]) and np.isfinite(results["qs_angle"][0]):
            cut.meet(results["qs_angle"][0])
        before.append(np.where(np.isnan(cut.toe.crest), cut.distance * np.isfinite(results["qs_angle"]), cut.toe.crest))
    beta = _settle(cuts, face, float(results["qs_beta"][0]))
    if np.isnan(beta):
        flags.append("no_beta")
        return {}
    flags += ["higher"] * bool(beta < results["qs_beta"][0])
    figures = {"lb_beta": beta}
    if boundary is not None:
        figures["lb_outside"] = round(sum(cut.outside(boundary) for cut in cuts), 1)
        flags += ["outside"] * (figures["lb_outside"] > 0)
    failures = [
        code
        for code, part in (("no_daylight", "open"), ("no_ground", "blind"))
        if any(getattr(cut, part).any() for cut in cuts)
    ]
    if failures:
        flags += failures
        return {"lb_beta": beta}
    setback = max(cut.metres(cut.distance - old) for cut, old in zip(cuts, before))
    flags += ["not_steeper"] * (setback < 0.01)
    return {
        **figures,
        "lb_height": round(max(cut.height for cut in cuts), 2),
        "lb_setback": round(max(setback, 0), 2),
        "lb_reach": round(max(cut.metres(cut.distance) for cut in cuts), 2),
        "lb_volume": round(sum(cut.volume() for cut in cuts), 1),
    }


def _settle(cuts: list[_Cut], face: dict[str, Numbers], beta: float) -> float:
    """A flatter face in a hillside is higher, and where SRFb comes from strength a higher face must be flatter."""
    typed, measured = (face.get(name, np.array([np.nan])) for name in ("height", "m_height"))
    height = typed_else_measured(typed, measured)
    for _ in range(200):
        for cut in cuts if np.isfinite(beta) else ():
            cut.meet(beta)
        if np.isnan(face.get("ucs", [np.nan])[0]):
            break
        height = np.fmax(height, max(0.1, *(cut.height for cut in cuts)))
        lower = float(calculate({**face, "height": height}, 1)["qs_beta"][0])
        if np.isnan(lower) or lower >= beta:
            break
        beta = lower
    return beta


def _drawn(cuts: list[_Cut], *, whole: bool) -> tuple[Any, Any]:
    """The ground in plan, and the crest where it was found. Quad by quad, since sections may cross behind a nose."""
    quads = []
    for cut in cuts:
        toe, crest = cut.toe.points, cut.toe.points + cut.toe.inwards * np.maximum(cut.distance, 0.2)[:, None]
        outline = shapely.polygons(np.concatenate([toe, crest[::-1]]))
        pieces = np.stack([toe[:-1], toe[1:], crest[1:], crest[:-1]], 1)
        quads += [outline] if outline.is_valid else list(shapely.convex_hull(shapely.multipoints(pieces)))
    crests = shapely.multilinestrings([shapely.linestrings(cut.crest) for cut in cuts]) if whole else None
    return shapely.simplify(shapely.buffer(shapely.union_all(quads), 0), 0.05), crests
