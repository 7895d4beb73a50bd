"""Reading attributes so that NULL arrives as None, and never as 0.

PyQGIS sets a flag that all threads share while it wraps a NULL. Up to Python 3.11 the garbage collector can run at that
moment and let another thread go on, which then reads every NULL as 0. So the collector rests while we read.
"""

from __future__ import annotations

import gc
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import NULL, QgsFeature, QgsVectorLayer

from ..core.base.errors import QslopeError
from ..core.base.words import tr

# How long to wait for NULL to read as NULL again
_MAX_WAIT_S = 30
# A feature that is known to hold a NULL
_PROBE = QgsFeature()
_PROBE.setAttributes([NULL])
_LOCK = threading.RLock()
# For each reader at work, whether the collector was on when the first of them began
_readers: list[bool] = []


@contextmanager
def keeping_nulls() -> Iterator[None]:
    """Rest the garbage collector while the block reads attributes. The last reader to finish turns it on again."""
    with _LOCK:
        collector_was_on = _readers[0] if _readers else gc.isenabled()
        _readers.append(collector_was_on)
        gc.disable()
    try:
        _wait_until_null_is_null()
        yield
    finally:
        with _LOCK:
            collector_was_on = _readers.pop()
            if collector_was_on and not _readers:
                gc.enable()


def as_none(values: Iterable[Any]) -> list[Any]:
    """Return `values` with None for NULL, which is a QVariant on Qt 5. Read them within `keeping_nulls`."""
    null_type = type(NULL)
    cells = list(values)
    if null_type not in set(map(type, cells)):
        return cells
    return [None if type(cell) is null_type else cell for cell in cells]


def read_attributes(feature: QgsFeature) -> list[Any]:
    """Return the feature's attributes, with None for NULL."""
    with keeping_nulls():
        return as_none(feature.attributes())


def distinct_values(layer: QgsVectorLayer, field: str, most: int = -1) -> list[Any]:
    """Return up to `most` of the different values in a field, or with -1 all of them. NULL comes as None."""
    with keeping_nulls():
        return as_none(layer.uniqueValues(layer.fields().indexOf(field), most))


def _wait_until_null_is_null() -> None:
    """Wait for a collection that began earlier, and may still hold the flag."""
    deadline = time.monotonic() + _MAX_WAIT_S
    while as_none(_PROBE.attributes()) != [None]:
        if time.monotonic() > deadline:
            raise QslopeError(tr("QGIS is reading empty values as 0. Restart it."))
        time.sleep(0.001)
