"""Finding the fields that no face of a large layer fills, so that they need not be read.

A usual face fills a quarter of the schema, and PyQGIS takes ten times as long over a NULL as over a number.
"""

from __future__ import annotations

import itertools
import json
from collections.abc import Collection
from typing import Any
from weakref import WeakKeyDictionary

from qgis.core import QgsFeatureRequest, QgsFields, QgsVectorLayer

from ...core.fields import schema
from ...forms import nulls
from ...forms.syntax import field_ref
from .batches import KnownCells
from .stray import GetFeatures

# With fewer faces, the search for empty fields is not worth its time.
_MIN_FACES_TO_SEARCH = 2000
_FACES_PER_SEARCH = 20
# A property of the layer's object, which is neither saved nor copied
_NOTED_KEY = "qslopeEmptyFields"
_known_cells: WeakKeyDictionary[QgsVectorLayer, KnownCells] = WeakKeyDictionary()


def note_empty_fields(layer: QgsVectorLayer, names: Collection[str]) -> None:
    """Spare the search on a layer that only passes between a site's tools. See `forget_empty_fields`."""
    layer.setProperty(_NOTED_KEY, json.dumps(sorted(names)))
    _known_cells[layer] = {}


def forget_empty_fields(layer: QgsVectorLayer, places: Collection[int]) -> None:
    """Call it after writing to these fields of a layer whose empty ones were noted. It forgets `known_cells` too."""
    names = layer.fields().names()
    note_empty_fields(layer, [names[place] for place in noted_empty_fields(layer).difference(places)])


def noted_empty_fields(layer: QgsVectorLayer) -> frozenset[int]:
    """Return the places of the fields that were noted as empty."""
    names = json.loads(layer.property(_NOTED_KEY) or "[]")
    return frozenset(place for place, name in enumerate(layer.fields().names()) if name in names)


def known_cells(layer: QgsVectorLayer) -> KnownCells | None:
    """Return what has been read so far of a layer that only passes between a site's tools. None for any other layer."""
    return _known_cells.get(layer)


def find_empty_fields(get_features: GetFeatures, layer_fields: QgsFields, feature_count: int) -> set[int]:
    """Return the places of the schema's fields that no face fills. Where that is in doubt, return none.

    Each search finds faces that fill some of the fields still taken for empty, until one finds no more.
    """
    if feature_count < _MIN_FACES_TO_SEARCH:
        return set()
    names = layer_fields.names()
    schema_places = [place for place, name in enumerate(names) if name.lower() in schema.FIELDS]
    maybe_empty = schema_places
    while maybe_empty:
        rows = _first_rows_filling(get_features, [names[place] for place in maybe_empty])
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


def _first_rows_filling(get_features: GetFeatures, names: list[str]) -> list[list[Any]]:
    """Return a few rows that fill any of these fields. The source searches, which a database does at once."""
    any_is_filled = " OR ".join(f"{field_ref(name)} IS NOT NULL" for name in names)
    # No limit on the request: a selection would apply it before its own test.
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setFilterExpression(any_is_filled)
    return [nulls.read_attributes(feature) for feature in itertools.islice(get_features(request), _FACES_PER_SEARCH)]
