"""Reading a large layer without its empty fields.

A usual face fills a quarter of the schema, and PyQGIS takes ten times as long over a NULL as over a number.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from qgis.core import QgsFeature, QgsFeatureRequest, QgsFeedback, QgsFields, QgsProject, QgsVectorLayer

from ...core.fields import schema
from ...core.verdict.stamps import STAMP_FIELDS
from ...forms import nulls
from ...forms.syntax import field_ref
from .batches import Batch, read_batches
from .sources import SourceCheck
from .stray import StrayCells

# With fewer faces, the search for empty fields is not worth its time.
_MIN_FACES_TO_SEARCH = 2000
_FACES_PER_SEARCH = 20


class RowSource(NamedTuple):
    """A layer, a snapshot of one or an algorithm's source."""

    # Gives the features that a request asks for
    get_features: Callable[[QgsFeatureRequest], Iterator[QgsFeature]]
    # Their fields
    fields: QgsFields
    # Their number
    feature_count: int

    @classmethod
    def from_layer(cls, layer: QgsVectorLayer) -> RowSource:
        """Return the rows of a layer, with its stray cells as they are stored and its sources checked."""
        sources = SourceCheck(layer, QgsProject.instance())
        get_features = sources.with_stale_listed(StrayCells(layer).as_stored(layer.getFeatures))
        return cls(get_features, layer.fields(), layer.featureCount())

    def batches(self, feedback: QgsFeedback | None, *, shapes: bool = True, progress: bool = True) -> Iterator[Batch]:
        """Return all the rows in batches: moving the progress bar if `progress`.

        Without `shapes`, they have geometries only where their results depend on them.
        """
        request = QgsFeatureRequest() if shapes else request_for_results(self.fields)
        empty_places = self._find_empty_fields()
        filled_places = None
        if empty_places:
            filled_places = [place for place in range(self.fields.count()) if place not in empty_places]
            request.setSubsetOfAttributes(filled_places)
        total = self.feature_count if progress else 0
        return read_batches(self.get_features(request), self.fields, feedback, total, filled_places)

    def _find_empty_fields(self) -> set[int]:
        """Return the places of the schema's fields that no face fills. Where that is in doubt, return none.

        Each search finds faces that fill some of the fields still taken for empty, until one finds no more.
        """
        if self.feature_count < _MIN_FACES_TO_SEARCH:
            return set()
        schema_places = [place for place, name in enumerate(self.fields.names()) if name.lower() in schema.FIELDS]
        maybe_empty = schema_places
        while maybe_empty:
            rows = self._first_rows_filling(maybe_empty)
            if not rows:
                # A search that has never found a thing may have failed, as it does under a filter with ORDER BY.
                search_has_worked = len(maybe_empty) < len(schema_places)
                return set(maybe_empty) if search_has_worked else set()
            still_empty = [place for place in maybe_empty if all(row[place] is None for row in rows)]
            if still_empty == maybe_empty:
                # The source found values where we read none, so searching again would never end.
                break
            maybe_empty = still_empty
        return set()

    def _first_rows_filling(self, places: list[int]) -> list[list[Any]]:
        """Return a few rows that fill any of these fields. The source searches, which a database does at once."""
        names = self.fields.names()
        any_is_filled = " OR ".join(f"{field_ref(names[place])} IS NOT NULL" for place in places)
        # No limit on the request: a selection would apply it before its own test.
        features = self.get_features(without_geometry().setFilterExpression(any_is_filled))
        return [nulls.read_attributes(feature) for feature in itertools.islice(features, _FACES_PER_SEARCH)]


def has_stamps(layer_fields: QgsFields) -> bool:
    """Return whether a tool has stamped these faces, so that their results depend on their shapes too."""
    return any(layer_fields.lookupField(name) >= 0 for name in STAMP_FIELDS)


def request_for_results(layer_fields: QgsFields) -> QgsFeatureRequest:
    """Return a request for all that the results of faces with these fields follow from."""
    return QgsFeatureRequest() if has_stamps(layer_fields) else without_geometry()


def without_geometry() -> QgsFeatureRequest:
    """Return a request for attributes alone."""
    return QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
