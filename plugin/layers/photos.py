"""Finding the picture that a face's `photo` names."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from . import storage

# Only these are taken: a layer from elsewhere must not be able to pass on any file of this computer.
_PICTURES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".heic", ".heif", ".webp", ".bmp", ".gif")


def photo_folders(project: QgsProject | None, layer: QgsVectorLayer | None) -> list[Path]:
    """The folders that a relative path may start from."""
    found = [Path(project.homePath())] if project and project.homePath() else []
    path = None if layer is None else storage.source_path(layer)
    return [*found, path.parent] if path else found


def find_photo(typed: str, folders: Iterable[Path]) -> Path | None:
    text = typed.strip().replace("\\", "/")
    path = Path(QUrl(text).toLocalFile() if text.startswith("file:") else text)
    places = [path] if path.is_absolute() else [home / path for home in folders]
    found = next((each.resolve() for each in places if _is_file(each)), None)
    return found if found and found.suffix.lower() in _PICTURES else None


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False
