"""Reading a large layer without its empty fields."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from qgis.core import QgsFeature, QgsFeatureRequest, QgsFeedback, QgsFields, QgsProject, QgsVectorLayer

from ...core.verdict.stamps import STAMP_FIELDS
from .batches import Batch, KnownCells, read_batches
from .empty_fields import find_empty_fields
from .sources import SourceCheck
from .stray import StrayCells


class RowSource(NamedTuple):
    """A layer, a snapshot of one or an algorithm's source."""

    # Gives the features that a request asks for
    get_features: Callable[[QgsFeatureRequest], Iterator[QgsFeature]]
    # Their fields
    fields: QgsFields
    # Their number
    feature_count: int
    # The places of fields that are known to be empty. With none, they are searched for.
    empty_places: frozenset[int] = frozenset()
    # Of a layer that can't change: the cells that were read earlier
    known: KnownCells | None = None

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
        empty_places = self.empty_places or find_empty_fields(self.get_features, self.fields, self.feature_count)
        filled_places = None
        if empty_places:
            filled_places = [place for place in range(self.fields.count()) if place not in empty_places]
            request.setSubsetOfAttributes(filled_places)
        total = self.feature_count if progress else 0
        return read_batches(self.get_features(request), self.fields, feedback, total, filled_places, self.known)


def has_stamps(layer_fields: QgsFields) -> bool:
    """Return whether a tool has stamped these faces, so that their results depend on their shapes too."""
    return any(layer_fields.lookupField(name) >= 0 for name in STAMP_FIELDS)


def request_for_results(layer_fields: QgsFields) -> QgsFeatureRequest:
    """Return a request for all that the results of faces with these fields follow from."""
    return QgsFeatureRequest() if has_stamps(layer_fields) else without_geometry()


def without_geometry() -> QgsFeatureRequest:
    """Return a request for attributes alone."""
    return QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
