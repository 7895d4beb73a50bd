"""Keeping a CRS's definition alive.

QGIS caches every CRS, and its PROJ object belongs to the thread that first made it. When that thread ends, as an idle
worker does after half a minute, QGIS destroys the object of each cached CRS that the thread owns. The CRS still calls
itself valid, but is written as nothing and transforms nothing, and the cache hands it out for the rest of the run.
"""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import QCoreApplication, QThread

from ..core.base.errors import QslopeError
from ..core.base.words import tr


def forget_cached() -> None:
    """Empty QGIS's cache, which may hold a CRS that another tool's thread has taken with it."""
    QgsCoordinateReferenceSystem.invalidateCache()


def detach_from_worker_thread() -> None:
    """Let each CRS that this thread made outlive it. Call it when an algorithm ends.

    Making ours on the main thread would not be enough: QGIS makes more whenever it opens a layer or a transform.
    """
    if QThread.currentThread() != QCoreApplication.instance().thread():
        forget_cached()


def restore_definition(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """Return `crs`, made anew from its code if it has lost its definition."""
    if not crs.isValid() or _has_definition(crs):
        return crs
    forget_cached()
    restored = QgsCoordinateReferenceSystem(crs.authid())
    if not _has_definition(restored):
        words = tr("QGIS has lost the definition of the CRS “{crs}”. Set the layer's CRS again, or restart QGIS.")
        raise QslopeError(words.format(crs=crs.description()))
    return restored


def _has_definition(crs: QgsCoordinateReferenceSystem) -> bool:
    # Not the preferred variant, of which QGIS keeps a copy.
    return bool(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019_SIMPLIFIED))


def crs_as_text(crs: QgsCoordinateReferenceSystem) -> str:
    """Return a CRS as text that means the same on any computer. It is empty for none."""
    if not crs.isValid():
        return ""
    is_of_this_profile = crs.authid().startswith("USER:") or not crs.authid()
    return (
        f"WKT:{crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)}"
        if is_of_this_profile
        else crs.authid()
    )


def crs_from_text(text: str) -> QgsCoordinateReferenceSystem:
    """Return the CRS that `crs_as_text` was given."""
    return QgsCoordinateReferenceSystem(text) if text else QgsCoordinateReferenceSystem()
