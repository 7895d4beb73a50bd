"""Opening and closing a layer's source, and keeping its style with it."""

from __future__ import annotations

import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsProviderRegistry, QgsVectorLayer
from qgis.PyQt import sip

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...forms import compat, fields
from .formats import SHAPEFILE

# The name under which a database holds the style
STYLE_NAME = "Q-slope"
# A small number for each worker thread, by its identifier
_THREAD_NUMBERS: dict[int, int] = {}
_MOST_THREADS = 32


def source_path(layer: QgsVectorLayer) -> Path | None:
    """Return the file behind a layer, if it has one."""
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    if path and Path(path).is_file():
        return Path(path)
    return None


def is_shapefile(layer: QgsVectorLayer) -> bool:
    """Return whether the layer is stored as a shapefile."""
    return bool(layer.storageType() == SHAPEFILE)


def open_layer(source: str, name: str = "", provider: str = "ogr", *, styled: bool = True) -> QgsVectorLayer:
    """Return the layer at `source`, with its stored style if `styled`. Refuse one that can't be opened."""
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=styled)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(_spelt_for_this_thread(source) if provider == "ogr" else source, name, provider, options)
    if not layer.isValid():
        raise QslopeError(tr("“{path}” can't be opened as a layer.").format(path=name or source))
    return layer


def _spelt_for_this_thread(source: str) -> str:
    """Return the source of a GeoPackage under a path that no other running thread uses, such as `data/./pit.gpkg`.

    QGIS shares one open file among all the layers with its path, and two threads that open it can lock each other out.
    """
    path, bar, rest = source.partition("|")
    if threading.current_thread() is threading.main_thread() or not path.lower().endswith(".gpkg"):
        return source
    number = _THREAD_NUMBERS.setdefault(threading.get_ident(), len(_THREAD_NUMBERS) % _MOST_THREADS + 1)
    file = Path(path).absolute()
    return f"{file.parent}/{'./' * number}{file.name}{bar}{rest}"


@contextmanager
def closing(layer: QgsVectorLayer) -> Iterator[QgsVectorLayer]:
    """Close the layer when the block ends. Left to Python, it stays open while an error's traceback refers to it."""
    try:
        yield layer
    finally:
        if not sip.isdeleted(layer):
            sip.delete(layer)


def close_readers(layer: QgsVectorLayer) -> None:
    """Close the connections through which its features were read. QGIS may keep those open after the layer has gone."""
    layer.dataProvider().reloadData()


def read_only_error(layer: QgsVectorLayer) -> QslopeError:
    """Return the error to raise for a layer that can't be changed."""
    message = tr("“{layer}” is read-only, so nothing was changed. “Assess faces” writes a copy that you can edit.")
    return QslopeError(message.format(layer=layer.name()))


def save_style(layer: QgsVectorLayer) -> str | None:
    """Store form and style as the source's default. Where that fails, return what the user should do."""
    if layer.providerType() == "memory":
        return None
    provider = layer.dataProvider()
    path = source_path(layer)
    if compat.stores_styles(provider):
        error = _save_style_in_database(layer)
        # A GeoPackage that QGIS had open for reading can't be read any further, and its layers would go blank.
        provider.reloadData()
    elif path:
        error = _save_style_as_file(layer, path.with_suffix(".qml"))
    else:
        error = tr("this kind of source holds no styles")
    if not error:
        return None
    message = tr("Form and style could not be stored with “{layer}” ({cause}). Save the project to keep them.")
    return message.format(layer=layer.name(), cause=error.strip())


def _save_style_in_database(layer: QgsVectorLayer) -> str:
    """Return the error, or empty text if the style was stored."""
    # The layer's own styles are listed first. Their count is negative after an error.
    own_count, style_ids, style_names, _, _ = layer.listStylesInDatabase()
    own_styles = list(zip(style_ids, style_names))[: max(own_count, 0)]
    # QGIS 3.22 asks in a dialog before it overwrites a style, so the old one goes first.
    for style_id, name in own_styles:
        if name == STYLE_NAME:
            deleted, error = layer.deleteStyleFromDatabase(style_id)
            if not deleted or _database_has_style(layer, style_id):
                return str(error or tr("the stored style can't be replaced"))
    return compat.save_style_to_database(layer, STYLE_NAME)


def _database_has_style(layer: QgsVectorLayer, style_id: str) -> bool:
    _, style_ids, _, _, _ = layer.listStylesInDatabase()
    return style_id in style_ids


def _save_style_as_file(layer: QgsVectorLayer, path: Path) -> str:
    """Return the error, or empty text if the style was stored. A style of the user's own is kept under a new name."""
    try:
        is_users_own = path.exists() and fields.VERSION_KEY.encode() not in path.read_bytes()
        if is_users_own:
            shutil.copyfile(path, path.with_suffix(".before-qslope.qml"))
        with files.drafting(path) as draft:
            message, saved = layer.saveNamedStyle(str(draft))
            is_whole = saved and draft.read_bytes().rstrip().endswith(b"</qgis>")
            if not is_whole:
                raise files.write_error(path, message)
    except (QslopeError, OSError) as error:
        return str(error)
    return ""
