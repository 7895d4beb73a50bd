"""Adding batches of features to a provider, a file writer or an exporter."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from qgis.core import QgsFeature, QgsVectorFileWriter

from ...core.base import files
from .batches import BATCH_SIZE


def add_features(sink: Any, batches: Iterable[list[QgsFeature]], name_in_errors: object) -> int:
    """Add the features to a provider, a file writer or an exporter, and return their number."""
    count = sum(_add_batch(sink, features, name_in_errors) for features in batches)
    _flush(sink, name_in_errors)
    return count


def add_features_overlapping(
    writer: QgsVectorFileWriter, batches: Iterable[list[QgsFeature]], name_in_errors: object
) -> int:
    """Do as `add_features`, but write each full batch on a second thread while the next is made.

    Nothing else may use the writer's file meanwhile. Small layers start no thread, and none outlives the call.
    """
    count = 0
    writing: Future[int] | None = None
    with ThreadPoolExecutor(max_workers=1) as second_thread:
        for features in batches:
            if writing:
                count += writing.result()
                writing = None
            if len(features) >= BATCH_SIZE:
                writing = second_thread.submit(_add_batch, writer, features, name_in_errors)
            else:
                count += _add_batch(writer, features, name_in_errors)
        if writing:
            count += writing.result()
    _flush(writer, name_in_errors)
    return count


def _add_batch(sink: Any, features: list[QgsFeature], name_in_errors: object) -> int:
    """Add the features, and return their number."""
    succeeded = sink.addFeatures(features)
    if isinstance(succeeded, tuple):
        # A provider gives the features back as well.
        succeeded = succeeded[0]
    if not succeeded:
        raise files.write_error(name_in_errors, sink.lastError())
    return len(features)


def _flush(sink: Any, name_in_errors: object) -> None:
    if not sink.flushBuffer():
        raise files.write_error(name_in_errors, sink.lastError())
