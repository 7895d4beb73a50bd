"""One folder to take to QField or Mergin Maps: a GeoPackage, a project and the photos."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsFeature, QgsVectorLayer

from ...core.base import files, naming
from ...core.base.words import tr
from ...forms.fields import names_in
from ..fieldwork import record
from ..fieldwork.record import DATA_FILE, FACES_TABLE, PHOTO_FOLDER
from ..layers import output, storage
from ..layers.photos import find_photo
from ..site.map_group import put_on_local_grid
from ..site.state import SiteState
from ..terrain.units import layer_frame
from .backdrop import write_backdrop
from .project import write_project

_PROJECT_FILE = "faces.qgs"


class Origin(NamedTuple):
    """Where the faces of a package come from."""

    title: str
    layer: QgsVectorLayer | None
    site: SiteState | None
    # The folders that a relative photo path may start from
    photo_homes: list[Path]


def write_field_package(new: output.NewLayer, folder: Path, origin: Origin, warn: Callable[[str], None]) -> Path:
    """Write the faces, their photos and a project into a new or empty folder, and return the project's path."""
    with files.drafting_folder(folder) as draft:
        (draft / PHOTO_FOLDER).mkdir()
        copier = _PhotoCopier(draft, origin.photo_homes, warn)
        photo_field = new.fields.indexOf(names_in(new.fields)["photo"])
        batches = list(copier.copy_and_relink(new.features, photo_field))
        office_fids = [feature.id() for features in batches for feature in features]
        output.to_file(replace(new, features=batches), draft / DATA_FILE, warn)
        sent = record.begin_record(origin.layer, set(office_fids))
        record.write_record(draft / DATA_FILE, replace(sent, photos=copier.copied), office_fids)
        _write_map(draft, origin, warn)
    return folder / _PROJECT_FILE


def _write_map(folder: Path, origin: Origin, warn: Callable[[str], None]) -> None:
    with storage.closing(storage.open_layer(f"{folder / DATA_FILE}|layername={FACES_TABLE}", origin.title)) as faces:
        backdrop = write_backdrop(origin.site, faces, folder, warn) if origin.site else []
        if not layer_frame(faces).usable_crs.isValid():
            for layer in (faces, *backdrop):
                if isinstance(layer, QgsVectorLayer):
                    put_on_local_grid(layer)
        storage.close_readers(faces)
        write_project(folder / _PROJECT_FILE, origin.title, [faces], backdrop=backdrop)


class _PhotoCopier:
    """Copies the faces' photos into the package, each only once."""

    def __init__(self, folder: Path, homes: list[Path], warn: Callable[[str], None]) -> None:
        self._folder = folder
        self._homes = homes
        self._warn = warn
        # As in `SentRecord.photos`
        self.copied: dict[str, dict[str, str]] = {}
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
            path = self._paths_in_package[original] = f"{PHOTO_FOLDER}/{name}{original.suffix}"
            shutil.copyfile(original, self._folder / path)
            self.copied[path] = {"path": typed_path, "checksum": record.checksum_file(original)}
        return self._paths_in_package[original]
