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

PROJECT, DATA = "faces.qgs", "faces.gpkg"
# Where QField puts new photos
PHOTOS = "DCIM"


def write_package(
    new: output.NewLayer, folder: Path, title: str, homes: Iterable[Path], warn: Callable[[str], None]
) -> Path:
    """`homes` are the folders that a relative photo path may start from. Gives the project's path."""
    with files.drafting_folder(folder) as draft:
        (draft / PHOTOS).mkdir()
        photos = _Photos(draft, list(homes), warn)
        features = photos.gathered(new.features, new.fields.indexOf(names_in(new.fields)["photo"]))
        output.to_file(replace(new, features=features), draft / DATA, warn)
        write_project(
            draft / PROJECT, title, [storage.open_layer(f"{draft / DATA}|layername={Path(DATA).stem}", title)]
        )
    return folder / PROJECT


class _Photos:
    def __init__(self, folder: Path, homes: list[Path], warn: Callable[[str], None]) -> None:
        self._folder, self._homes, self._warn = folder, homes, warn
        self._copied: dict[Path, str] = {}
        self._taken: set[str] = set()

    def gathered(self, batches: Iterable[list[QgsFeature]], index: int) -> Iterator[list[QgsFeature]]:
        for features in batches:
            for feature in features:
                if isinstance(feature[index], str) and feature[index].strip():
                    feature[index] = self._copy(feature[index])
            yield features

    def _copy(self, typed: str) -> str:
        source = find_photo(typed, self._homes)
        if source is None:
            self._warn(
                tr("The photo “{path}” was not found, or is no picture. Its path is kept as it was.").format(path=typed)
            )
            return typed
        if source not in self._copied:
            # Two cameras both have an IMG_0001.
            self._copied[source] = f"{PHOTOS}/{naming.free_name(source.stem, self._taken)}{source.suffix}"
            shutil.copyfile(source, self._folder / self._copied[source])
        return self._copied[source]
