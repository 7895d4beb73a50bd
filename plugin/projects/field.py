"""One folder to take to QField or Mergin Maps: a GeoPackage, a project and the photos."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from qgis.core import QgsFeature

from ...core.base import files, naming
from ...core.base.words import tr
from ...forms.fields import names_in
from ..layers import output, storage
from ..layers.photos import find_photo
from .project import write_project

_PROJECT_FILE = "faces.qgs"
_DATA_FILE = "faces.gpkg"
# Where QField puts new photos
_PHOTO_FOLDER = "DCIM"


def write_field_package(
    new: output.NewLayer, folder: Path, title: str, homes: Iterable[Path], warn: Callable[[str], None]
) -> Path:
    """Write the faces, their photos and a project into a new or empty folder, and return the project's path.

    homes: the folders that a relative photo path may start from.
    """
    with files.drafting_folder(folder) as draft:
        (draft / _PHOTO_FOLDER).mkdir()
        copier = _PhotoCopier(draft, list(homes), warn)
        photo_field = new.fields.indexOf(names_in(new.fields)["photo"])
        features = copier.copy_and_relink(new.features, photo_field)
        data_path = draft / _DATA_FILE
        output.to_file(replace(new, features=features), data_path, warn)
        source = f"{data_path}|layername={data_path.stem}"
        write_project(draft / _PROJECT_FILE, title, [storage.open_layer(source, title)])
    return folder / _PROJECT_FILE


class _PhotoCopier:
    """Copies the faces' photos into the package, each only once."""

    def __init__(self, folder: Path, homes: list[Path], warn: Callable[[str], None]) -> None:
        self._folder = folder
        self._homes = homes
        self._warn = warn
        self._paths_in_package: dict[Path, str] = {}
        self._taken_names: set[str] = set()

    def copy_and_relink(self, batches: Iterable[list[QgsFeature]], photo_field: int) -> Iterator[list[QgsFeature]]:
        """Yield the batches with each photo copied, and its path changed to that of the copy."""
        for features in batches:
            for feature in features:
                typed_path = feature[photo_field]
                if isinstance(typed_path, str) and typed_path.strip():
                    feature[photo_field] = self._copy_photo(typed_path)
            yield features

    def _copy_photo(self, typed_path: str) -> str:
        """Return the path of the copy within the package, or `typed_path` where there is no such photo."""
        original = find_photo(typed_path, self._homes)
        if original is None:
            words = tr("The photo “{path}” was not found, or is no picture. Its path is kept as it was.")
            self._warn(words.format(path=typed_path))
            return typed_path
        if original not in self._paths_in_package:
            # Two cameras both have an IMG_0001.
            name = naming.free_name(original.stem, self._taken_names)
            self._paths_in_package[original] = f"{_PHOTO_FOLDER}/{name}{original.suffix}"
            shutil.copyfile(original, self._folder / self._paths_in_package[original])
        return self._paths_in_package[original]
