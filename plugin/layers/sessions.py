"""Edit sessions, and what must not be done while one is open.

In a project with transaction groups several layers share one session: rolling back any of them discards the edits of
all, and the database stays locked until the session ends.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsDataSourceUri, QgsProject, QgsProviderRegistry, QgsVectorLayer

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...forms import compat


class Place(NamedTuple):
    """Where a layer is stored."""

    database: str  # the path of a file, or the name of a PostGIS database
    table: str = ""  # empty for the whole file

    def in_same_database(self, other: Place) -> bool:
        """Return whether both are in one file or database, however its path is spelt."""
        return self.database == other.database or files.is_same_file(Path(self.database), Path(other.database))

    def overlaps(self, other: Place) -> bool:
        """Return whether both are the same table, or one is the whole file of the other."""
        if not self.in_same_database(other):
            return False
        return not self.table or not other.table or self.table.lower() == other.table.lower()


class OpenEdit(NamedTuple):
    """A layer in edit mode, as any thread may know it."""

    name: str
    place: Place
    unsaved: bool
    in_transaction: bool

    def stands_in_the_way_of(self, target: Place) -> bool:
        """Return whether writing `target` would lose these edits, or wait on their transaction."""
        if self.in_transaction and Path(target.database).is_file():
            # SQLite locks the whole file.
            return self.place.in_same_database(target)
        return (self.unsaved or self.in_transaction) and self.place.overlaps(target)


def postgis_place(source: str) -> Place:
    """Return the place of the PostGIS table that `source` names."""
    uri = QgsDataSourceUri(source)
    return Place(f"postgres:{uri.database() or uri.service()}", f"{uri.schema() or 'public'}.{uri.table()}")


def place_of(layer: QgsVectorLayer) -> Place:
    """Return where the layer is stored. One without a file or a PostGIS table is a place of its own."""
    if layer.providerType() == "postgres":
        return postgis_place(layer.source())
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return Place(parts.get("path") or layer.id(), parts.get("layerName") or "")


def open_edits(project: QgsProject | None) -> list[OpenEdit]:
    """Return the project's layers that are in edit mode. Call it on the main thread."""
    return [_describe(layer) for layer in _layers_in_edit_mode(project)]


def refuse_writing_under(edits: Iterable[OpenEdit], target: Place) -> None:
    """Refuse to write `target` where that would lose a layer's edits, or wait for ever on its transaction."""
    for edit in sorted(edits, key=lambda each: not each.unsaved):
        if edit.stands_in_the_way_of(target):
            words = tr("“{layer}” is being edited in the same place, so nothing was written. Leave edit mode first.")
            raise QslopeError(words.format(layer=edit.name))


def refuse_writing_under_others(layer: QgsVectorLayer) -> None:
    """Refuse to change the source of `layer` while a transaction that it is not part of holds that source."""
    sharing = _layers_sharing_session(layer)
    others = [each for each in _layers_in_edit_mode(layer.project() or QgsProject.instance()) if each not in sharing]
    refuse_writing_under((edit for edit in map(_describe, others) if edit.in_transaction), place_of(layer))


def refuse_unsaved(layer: QgsVectorLayer) -> None:
    """Refuse where ending the edit session of `layer` would discard anything."""
    if layer.isModified():
        raise QslopeError(tr("“{layer}” has unsaved edits. Save or discard them first.").format(layer=layer.name()))
    for other in _layers_sharing_session(layer):
        if other.isModified():
            words = tr("“{other}” has unsaved edits, in one session with “{layer}”. Save or discard them first.")
            raise QslopeError(words.format(other=other.name(), layer=layer.name()))
    transaction = layer.dataProvider().transaction()
    if transaction and transaction.savePoints():
        # They may have come through SQL, or through a layer that has since been removed.
        words = tr("The transaction of “{layer}” may hold unsaved edits. Leave edit mode first.")
        raise QslopeError(words.format(layer=layer.name()))


@contextmanager
def edit_mode_paused(layer: QgsVectorLayer) -> Iterator[None]:
    """Leave edit mode, where nothing is unsaved, and return to it afterwards."""
    refuse_unsaved(layer)
    was_editing = layer.isEditable()
    if was_editing:
        layer.rollBack()
    try:
        yield
    finally:
        if was_editing:
            layer.startEditing()


def _describe(layer: QgsVectorLayer) -> OpenEdit:
    return OpenEdit(layer.name(), place_of(layer), layer.isModified(), layer.dataProvider().transaction() is not None)


def _layers_in_edit_mode(project: QgsProject | None) -> list[QgsVectorLayer]:
    if project is None:
        return []
    return [each for each in project.mapLayers().values() if isinstance(each, QgsVectorLayer) and each.isEditable()]


def _layers_sharing_session(layer: QgsVectorLayer) -> list[QgsVectorLayer]:
    """Return `layer`, and the layers that are saved and rolled back with it."""
    project = layer.project()
    if not layer.isEditable() or project is None:
        return [layer]
    edited = _layers_in_edit_mode(project)
    if compat.buffers_edits_together(project):
        return edited
    transaction = layer.dataProvider().transaction()
    if transaction is None:
        return [layer]
    return [each for each in edited if each.dataProvider().transaction() is transaction]
