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

_PATIENCE = 30  # seconds
_PROBE = QgsFeature()
_PROBE.setAttributes([NULL])
_LOCK = threading.RLock()
# For each reader at work, whether the collector was on when the first of them began
_readers: list[bool] = []


@contextmanager
def keeping_nulls() -> Iterator[None]:
    with _LOCK:
        _readers.append(_readers[0] if _readers else gc.isenabled())
        gc.disable()
    try:
        # A collection that began earlier may still hold the flag.
        end = time.monotonic() + _PATIENCE
        while as_none(_PROBE.attributes()) != [None]:
            if time.monotonic() > end:
                raise QslopeError(tr("QGIS is reading empty values as 0. Restart it."))
            time.sleep(0.001)
        yield
    finally:
        with _LOCK:
            if _readers.pop() and not _readers:
                gc.enable()


def as_none(values: Iterable[Any]) -> list[Any]:
    """`values` were read within `kept`. NULL is a QVariant on Qt 5."""
    null, listed = type(NULL), list(values)
    return [None if type(value) is null else value for value in listed] if null in set(map(type, listed)) else listed


def read_attributes(feature: QgsFeature) -> list[Any]:
    with keeping_nulls():
        return as_none(feature.attributes())


def distinct_values(layer: QgsVectorLayer, field: str, most: int = -1) -> list[Any]:
    with keeping_nulls():
        return as_none(layer.uniqueValues(layer.fields().indexOf(field), most))
