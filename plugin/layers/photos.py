"""Finding the picture that a face's `photo` names."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from . import storage

# Only these are taken: a layer from elsewhere must not be able to pass on any file of this computer.
_PICTURE_SUFFIXES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".heic", ".heif", ".webp", ".bmp", ".gif")


def photo_folders(project: QgsProject | None, layer: QgsVectorLayer | None) -> list[Path]:
    """Return the folders that a relative path may start from: the project's, and then the layer's."""
    folders = []
    if project and project.homePath():
        folders.append(Path(project.homePath()))
    layer_path = None if layer is None else storage.source_path(layer)
    if layer_path:
        folders.append(layer_path.parent)
    return folders


def find_photo(typed: str, folders: Iterable[Path]) -> Path | None:
    """Return the first file that a typed path or `file:` URL leads to. None if there is none, or it is no picture."""
    text = typed.strip().replace("\\", "/")
    if text.startswith("file:"):
        text = QUrl(text).toLocalFile()
    path = Path(text)
    candidates = [path] if path.is_absolute() else [folder / path for folder in folders]
    for candidate in candidates:
        if _is_file(candidate):
            # What counts is the file that a link leads to, not the link's name.
            target = candidate.resolve()
            return target if is_picture(target) else None
    return None


def is_picture(path: Path) -> bool:
    """Return whether a file has the extension of a picture."""
    return path.suffix.lower() in _PICTURE_SUFFIXES


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False
