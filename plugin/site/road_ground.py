"""The survey along a site's road: its cuttings, and which of them each face is measured on."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer

from ...core.base.array_types import Numbers, Objects
from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.corridor.cuttings import RoadSurvey, survey_road
from ...core.corridor.stations import Roadside
from ...core.corridor.unlogged import CuttingPart, find_covered_parts
from ...core.site.encoding import as_hex
from ...core.terrain.dem import Dem
from ...core.verdict.stamps import checksum_text
from ..corridor.alignments import read_network
from ..layers.batches import check_cancelled
from ..surveys.opening import Survey
from ..terrain import shapes
from ..terrain.units import LayerFrame, layer_frame
from .sources import READING_SETTINGS, SiteSource
from .state import checksum_of
from .survey import open_site_survey, site_units
from .tools import ToolRunner

# The settings on which the cuttings, and the faces' measurements, depend
_SETTINGS = ("START", "MAX_OFFSET", "SEARCH", *READING_SETTINGS)
# As for the tools that have these parameters, in metres
_USUAL_MAX_OFFSET_M = 100
_USUAL_SEARCH_M = 15


class SiteRoad:
    """A site's alignments. The tools that place its faces say what is amiss with them."""

    def __init__(self, alignment: QgsVectorLayer, tools: ToolRunner) -> None:
        start = tools.settings.get("START", "")
        self.network = read_network(alignment.getFeatures(), alignment.fields(), alignment.crs(), "", start, Listener())
        self.roadside = Roadside(self.network)
        self.frame = layer_frame(alignment)
        self._tools = tools

    def to_map(self, in_plan: Sequence[shapely.Geometry], frame: LayerFrame) -> Objects:
        """Return shapes in the network's plan coordinates as shapes in the CRS of `frame`."""
        on_map = shapes.to_map(np.array(in_plan, dtype=object), self.network.ground)
        return _moved(on_map, self.frame, frame, self._tools)


class RoadGround:
    """Reads the survey only for what `remembered`, an earlier `memory()`, does not hold."""

    def __init__(
        self, alignment: QgsVectorLayer, source: SiteSource, remembered: Mapping[str, Any], tools: ToolRunner
    ) -> None:
        self._source = source
        self._tools = tools
        self.road = SiteRoad(alignment, tools)
        self.frame = self.road.frame
        self.roadside = self.road.roadside
        settings = [tools.settings.get(name) for name in _SETTINGS]
        self._signature = checksum_text(json.dumps([source.checksum, checksum_of(alignment), settings]))
        self.is_as_before = remembered.get("signature") == self._signature
        self.survey = RoadSurvey.decode(remembered["survey"]) if self.is_as_before else self._search()
        # The parts of cuttings that each shape is measured on, by its checksum
        self._covered: dict[str, list[Any]] = dict(remembered["covered"]) if self.is_as_before else {}
        self._asked_for: set[str] = set()

    def memory(self) -> dict[str, Any]:
        """Return what was read, as JSON's types."""
        covered = {name: parts for name, parts in self._covered.items() if name in self._asked_for}
        return {"signature": self._signature, "survey": self.survey.encode(), "covered": covered}

    def survey_crs(self) -> QgsCoordinateReferenceSystem:
        """Return the survey's CRS, which is invalid on a local grid."""
        return self._opened.frame.usable_crs

    def find_covered(self, faces: Sequence[shapely.Geometry], frame: LayerFrame) -> list[list[CuttingPart]]:
        """Return the parts of cuttings on which each face in `frame` is measured. A new one needs the survey."""
        names = [checksum_text(as_hex(face)) for face in faces]
        self._asked_for.update(names)
        new = {name: face for name, face in zip(names, faces) if name not in self._covered}
        if new and self._source.can_be_read:
            on_dem = _moved(list(new.values()), frame, self._opened.frame, self._tools)
            search = self._tools.settings.get("SEARCH", _USUAL_SEARCH_M)
            found = find_covered_parts(self.roadside, self.survey.cuttings, self._dem, self._to_dem, on_dem, search)
            self._covered.update(zip(new, found))
        return [[CuttingPart(*part) for part in self._covered.get(name, ())] for name in names]

    def _search(self) -> RoadSurvey:
        if not self._source.can_be_read:
            words = tr("The alignment or a setting has changed, so the survey is needed. Give “{name}” again.")
            raise QslopeError(words.format(name=self._source.name))
        self._tools.listener.info(tr("Finding the cuttings along the road…"))
        max_offset = self._tools.settings.get("MAX_OFFSET", _USUAL_MAX_OFFSET_M)
        feedback = self._tools.feedback
        survey = survey_road(self.roadside, self._dem, self._to_dem, max_offset, lambda _: check_cancelled(feedback))
        unseen = survey.count_unseen_metres()
        if unseen:
            words = tr("The survey has gaps on or beside {length} m of the road. Cuttings there may be missed.")
            self._tools.listener.warn(words.format(length=round(unseen)))
        return survey

    @cached_property
    def _opened(self) -> Survey:
        return open_site_survey(self._source, self._tools)

    @cached_property
    def _dem(self) -> Dem:
        near = shapes.middle_of(_moved([shapely.Point(self.frame.place)], self.frame, self._opened.frame, self._tools))
        return self._opened.open_dem(site_units(self._tools), lambda _: None, near, self.frame.usable_crs)

    @cached_property
    def _to_survey(self) -> shapes.GeometryTransform:
        return shapes.transform_between(self.frame, self._opened.frame, self._tools.transforms, lambda _: None)

    def _to_dem(self, points: Numbers) -> Numbers:
        on_map = self.roadside.network.ground.to_map(points)
        return self._dem.ground.to_plan(shapes.transform_points(on_map, self._to_survey))


def _moved(outlines: Any, source: LayerFrame, target: LayerFrame, tools: ToolRunner) -> Objects:
    move = shapes.transform_between(source, target, tools.transforms, lambda _: None)
    return shapes.as_shapely(move(shapes.from_wkb(wkb)) for wkb in shapes.as_wkb(np.array(outlines, dtype=object)))
