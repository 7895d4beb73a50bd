"""Reading a large layer without its empty fields.

A usual face fills a quarter of the schema, and PyQGIS takes ten times as long over a NULL as over a number.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from typing import NamedTuple

from qgis.core import QgsFeature, QgsFeatureRequest, QgsFeedback, QgsFields, QgsVectorLayer

from ...core.fields import schema
from ...forms import nulls
from ...forms.syntax import field_ref
from .batches import Batch, read_batches
from .stray import StrayCells

_FEWEST = 2000  # faces, below which the search is not worth its time
_AT_A_LOOK = 20


class RowSource(NamedTuple):
    """A layer, a snapshot of one or an algorithm's source."""

    get: Callable[[QgsFeatureRequest], Iterator[QgsFeature]]
    held: QgsFields
    total: int

    @classmethod
    def of(cls, layer: QgsVectorLayer) -> RowSource:
        return cls(StrayCells(layer).as_stored(layer.getFeatures), layer.fields(), layer.featureCount())

    def batches(self, feedback: QgsFeedback | None, *, shapes: bool = True, progress: bool = True) -> Iterator[Batch]:
        request, empty = QgsFeatureRequest() if shapes else without_geometry(), self._empty()
        filled = [place for place in range(self.held.count()) if place not in empty]
        if empty:
            request.setSubsetOfAttributes(filled)
        return read_batches(self.get(request), self.held, feedback, self.total * progress, filled if empty else None)

    def _empty(self) -> set[int]:
        """The source itself searches, which a database does at once."""
        empty = {place: own for place, own in enumerate(self.held.names()) if own.lower() in schema.FIELDS}
        sought = len(empty)
        while empty and self.total >= _FEWEST:
            # No limit on the request: a selection would apply it before its own test.
            search = without_geometry().setFilterExpression(
                " OR ".join(f"{field_ref(each)} IS NOT NULL" for each in empty.values())
            )
            rows = [nulls.read_attributes(each) for each in itertools.islice(self.get(search), _AT_A_LOOK)]
            if not rows:
                # A search that has never found a thing may have failed, as it does under a filter with ORDER BY.
                return set(empty) if len(empty) < sought else set()
            still = {place: own for place, own in empty.items() if all(row[place] is None for row in rows)}
            empty = still if len(still) < len(empty) else {}
        return set()


def without_geometry() -> QgsFeatureRequest:
    return QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
