"""The sources of a site: what each is for, where it lies, and whether it has changed."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from qgis.core import QgsFeatureRequest, QgsMapLayer, QgsVectorLayer

from ...core.base.errors import QslopeError
from ...core.base.words import tr, tr_noop
from ...core.surveys.formats import files_of_survey
from ..layers import storage
from ..layers.source_checksums import checksum_features, checksum_files
from ..layers.source_records import file_and_table
from ..surveys.opening import cloud_or_mesh_file

# What each source is called, by its parameter
ROLES = {
    "SURVEY": tr_noop("Survey"),
    "DESIGN": tr_noop("Design"),
    "FACES": tr_noop("Drawn faces"),
    "LOG": tr_noop("Logging sheet"),
    "ALIGNMENT": tr_noop("Alignment"),
    "DOMAINS": tr_noop("Domains"),
    "JOINTS": tr_noop("Joints"),
}
# The settings that say how a survey or a design is read
READING_SETTINGS = ("Z_UNIT", "XY_UNIT", "LAYERS", "UP_AXIS", "ALL_POINTS")
# A file of these kinds is opened as a layer. Any other goes to the importer for its role.
_LAYER_SUFFIXES = (".gpkg", ".shp", ".geojson", ".json", ".fgb", ".sqlite", ".tab", ".gml", ".kml")
_ALWAYS_LAYERS = ("FACES", "DOMAINS")
_LANDXML_SUFFIXES = (".xml", ".landxml", ".ifc")


@dataclass(frozen=True)
class SiteSource:
    """One source. One that is in no file, such as a scratch layer, is read once and can't be checked again."""

    name: str
    path: str = ""  # absolute
    is_layer: bool = False
    table: str = ""
    subset: str = ""  # the layer's filter
    checksum: str = ""
    # A file's size and time when its checksum was taken. While they stay the same, a large survey isn't read again.
    size_and_time: str = ""
    # A copy of a layer that is in no file, or that has unsaved edits
    copy: QgsVectorLayer | None = None

    @classmethod
    def from_path(cls, role: str, text: str) -> SiteSource:
        """Return the source at a path, which may name a table as QGIS does: `site.gpkg|layername=domains`."""
        file, _, table = text.partition("|layername=")
        path = Path(file.partition("|")[0]).resolve()
        if not (path.is_file() or (role == "SURVEY" and path.is_dir())):
            raise QslopeError(tr("{role}: there is no file “{path}”.").format(role=tr(ROLES[role]), path=path))
        suffix = path.suffix.lower()
        is_layer = role in _ALWAYS_LAYERS or (role != "SURVEY" and suffix in _LAYER_SUFFIXES)
        is_layer = is_layer or (role == "ALIGNMENT" and suffix not in _LANDXML_SUFFIXES)
        return cls(path.name, str(path), is_layer, table.partition("|")[0])

    @classmethod
    def from_layer(cls, role: str, layer: QgsMapLayer) -> SiteSource:
        """Return the source that a layer is. Call it on the main thread."""
        path, table = file_and_table(layer)
        if cloud_or_mesh := cloud_or_mesh_file(layer):
            path = str(cloud_or_mesh.resolve())
        if isinstance(layer, QgsVectorLayer) == (role == "SURVEY") or (role == "SURVEY" and not path):
            words = tr("“{layer}” can't serve as “{role}”.")
            raise QslopeError(words.format(layer=layer.name(), role=tr(ROLES[role])))
        if role == "SURVEY":
            return cls(Path(path).name, path)
        is_as_in_its_file = path and layer.providerType() == "ogr" and not layer.isModified()
        if is_as_in_its_file and layer.crs() == layer.dataProvider().crs():
            return cls(layer.name(), path, True, table, layer.subsetString())
        copy = layer.materialize(QgsFeatureRequest())
        # Without this, a local grid becomes WGS 84.
        copy.setCrs(layer.crs())
        return cls(layer.name(), is_layer=True, copy=copy)

    @property
    def is_missing(self) -> bool:
        """Whether its file is gone."""
        return bool(self.path) and not Path(self.path).exists()

    @property
    def can_be_read(self) -> bool:
        """Whether it is there to be read now."""
        return self.copy is not None or (bool(self.path) and not self.is_missing)

    def open_layer(self) -> QgsVectorLayer:
        """Return a source that `is_layer`, opened."""
        if self.copy is not None:
            return self.copy
        layer = storage.open_layer(f"{self.path}|layername={self.table}" if self.table else self.path, self.name)
        layer.setSubsetString(self.subset)
        return layer

    def as_it_is_now(self) -> SiteSource:
        """Return the source with a fresh checksum. One that can't be read stays as it was."""
        if not self.can_be_read:
            return self
        if self.is_layer:
            layer = self.open_layer()
            return replace(self, checksum=checksum_features(layer.getFeatures(), layer.fields(), with_record=True))
        statuses = [file.stat() for file in files_of_survey(Path(self.path))]
        size_and_time = " ".join(f"{status.st_size} {status.st_mtime_ns}" for status in statuses)
        # A virtual raster stays the same while its tiles change.
        if size_and_time == self.size_and_time and not self.path.lower().endswith(".vrt"):
            return self
        return replace(self, checksum=checksum_files(Path(self.path)), size_and_time=size_and_time)


def encode_sources(sources: Mapping[str, SiteSource], folder: Path) -> dict[str, Any]:
    """Return the sources as a site in `folder` stores them, with paths that start from there."""
    stored = {}
    for role, source in sources.items():
        stored[role] = asdict(replace(source, copy=None, path=relative_path(source.path, folder)))
        del stored[role]["copy"]
    return stored


def decode_sources(stored: Mapping[str, Any], folder: Path) -> dict[str, SiteSource]:
    """Return the sources of a site that lies in `folder`."""
    sources = {}
    for role, fields in stored.items():
        path = os.path.normpath(folder.resolve() / fields["path"]) if fields["path"] else ""
        sources[role] = SiteSource(**{**fields, "path": path})
    return sources


def relative_path(path: str, folder: Path) -> str:
    """Return a path as it starts from `folder`, where it can. An empty one stays empty."""
    try:
        return Path(os.path.relpath(path, folder.resolve())).as_posix() if path else ""
    except ValueError:
        # On Windows, it is on another drive.
        return path
