"""Where field work goes: a plain layer, or a site."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsGeometry, QgsVectorLayer

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fieldwork.changes import FieldChange
from ...core.fieldwork.site_edits import edits_from_changes
from ...core.site.encoding import encode_edit
from ...forms import fields
from ..layers import results, sessions, storage
from ..site.file import FACES, open_site
from ..site.membership import find_site_table
from ..site.memory import FIELD_EDITS, SiteMemory
from ..site.state import open_table, read_state
from ..site.typed import warn_of_worked_out
from .layer_edits import LayerEditor
from .receipts import ReceiptFile, WriteReceiptsOnSave
from .record import Row, read_rows

Receipts = list[dict[str, Any]]
Warn = Callable[[str], None]


class LayerTarget:
    """A plain layer, which takes field work as one undo step."""

    is_site = False

    def __init__(self, layer: QgsVectorLayer) -> None:
        if results.holds_zones(layer.fields()) or not layer.isSpatial():
            raise QslopeError(tr("“{layer}” is no layer of faces. Choose the faces.").format(layer=layer.name()))
        results.require_attached(layer)
        fields.refuse_unfit(layer)
        sessions.refuse_unsaved(layer)
        if layer.subsetString():
            words = tr("“{layer}” is filtered, so some faces would not be found. Clear the filter first.")
            raise QslopeError(words.format(layer=layer.name()))
        self.layer = layer

    def read_rows(self) -> list[Row]:
        """Return the faces as they are now."""
        return read_rows(self.layer)

    def read_receipts(self, package_id: str) -> Receipts:
        """Return the receipts of a package's earlier returns."""
        return ReceiptFile(self.layer, package_id).read()

    def write(
        self,
        changes: Sequence[FieldChange],
        geometries: Mapping[int, QgsGeometry],
        package_id: str,
        receipts: Receipts,
        warn: Warn,
    ) -> None:
        """Put the changes into the edit buffer. The receipts are written when it is saved."""
        layer = self.layer
        file = ReceiptFile(layer, package_id)
        if not changes:
            file.write(receipts)
            return
        sessions.refuse_writing_under_others(layer)
        was_editing = layer.isEditable()
        try:
            with results.undo_step(layer, tr("Bring field work back")):
                LayerEditor(layer, geometries, warn).make(changes)
                layer.undoStack().push(WriteReceiptsOnSave(layer, file, receipts))
        except QslopeError:
            if not was_editing:
                layer.rollBack()
            raise
        layer.triggerRepaint()


class SiteTarget:
    """A site, whose next update takes the field work into its journal."""

    is_site = True

    def __init__(self, layer: QgsVectorLayer, path: Path) -> None:
        self.layer = layer
        self.path = path
        self._state = read_state(path)

    def read_rows(self) -> list[Row]:
        """Return the faces as they are saved, whatever the layer's filter hides."""
        with storage.closing(open_table(self.path, FACES)) as faces:
            return read_rows(faces)

    def read_receipts(self, package_id: str) -> Receipts:
        """Return the receipts of a package's earlier returns."""
        with open_site(self.path) as site:
            return list(site.recall("field_receipts", {}).get(package_id, []))

    def write(self, changes: Sequence[FieldChange], _: object, package_id: str, receipts: Receipts, warn: Warn) -> None:
        """Store the changes and the receipts. The site is then not up to date."""
        self._state.refuse_unless_up_to_date()
        edits = edits_from_changes(changes, partial(warn_of_worked_out, warn))
        with open_site(self.path, writing=True) as site, site.transaction():
            memory = SiteMemory.read(site)
            if memory.revision != self._state.memory.revision or memory.field_edit_count or site.changed_rows():
                raise QslopeError(tr("The site was changed meanwhile, and nothing was brought back. Try again."))
            all_receipts = {**site.recall("field_receipts", {}), package_id: receipts}
            site.remember({FIELD_EDITS: list(map(encode_edit, edits)), "field_receipts": all_receipts})


def open_target(layer: QgsVectorLayer) -> LayerTarget | SiteTarget:
    """Return the site whose faces `layer` shows, or else the layer. Refuse one that can't take field work."""
    found = find_site_table(layer)
    if found is None:
        return LayerTarget(layer)
    if found.table != FACES:
        raise QslopeError(tr("“{layer}” is no layer of faces. Choose the faces.").format(layer=layer.name()))
    return SiteTarget(layer, found.path)
