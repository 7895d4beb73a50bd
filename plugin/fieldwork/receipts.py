"""Where the receipts of a layer's returns are kept. A site has its own in its memory."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsVectorLayer

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...forms import compat
from ..layers import sessions, storage
from .record import origin_of


class ReceiptFile:
    """The receipts of one package for one layer: in a file beside it, or for a database in the user's profile."""

    def __init__(self, layer: QgsVectorLayer, package_id: str) -> None:
        path = storage.source_path(layer)
        if path:
            self._path = path.with_name(f"{path.name}.fieldwork.json")
            self._key = f"{(sessions.place_of(layer).table or path.stem).lower()} {package_id}"
        else:
            self._path = Path(QgsApplication.qgisSettingsDirPath(), "qslope", "fieldwork", f"{origin_of(layer)}.json")
            self._key = package_id

    def read(self) -> list[dict[str, Any]]:
        """Return the receipts as they are stored, oldest first."""
        return list(self._read_all().get(self._key, []))

    def write(self, receipts: list[dict[str, Any]]) -> None:
        """Replace the receipts."""
        text = json.dumps({**self._read_all(), self._key: receipts}, separators=(",", ":"))
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise files.write_error(self._path, error) from error
        with files.drafting(self._path) as draft:
            draft.write_text(text, encoding="utf-8")

    def _read_all(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self._path.read_text(encoding="utf-8-sig"))) if self._path.exists() else {}
        except (OSError, ValueError, TypeError) as error:
            words = tr("“{path}”, the record of earlier field work, can't be read. Restore it, or delete it.")
            raise QslopeError(words.format(path=self._path)) from error


class WriteReceiptsOnSave(compat.UndoCommand):
    """Writes the receipts when the layer's edits are saved, unless the step that it is part of was undone."""

    def __init__(self, layer: QgsVectorLayer, file: ReceiptFile, receipts: list[dict[str, Any]]) -> None:
        super().__init__()
        self._layer = layer
        self._file = file
        self._receipts = receipts
        self._is_done = False
        # Unlike bound methods, these also keep Python's half of the command alive for as long as it can be undone.
        self._on_commit = lambda: self._end_session(saved=True)
        self._on_rollback = lambda: self._end_session(saved=False)
        layer.afterCommitChanges.connect(self._on_commit)
        layer.afterRollBack.connect(self._on_rollback)

    def redo(self) -> None:
        self._is_done = True

    def undo(self) -> None:
        self._is_done = False

    def _end_session(self, *, saved: bool) -> None:
        self._layer.afterCommitChanges.disconnect(self._on_commit)
        self._layer.afterRollBack.disconnect(self._on_rollback)
        if saved and self._is_done:
            try:
                self._file.write(self._receipts)
            except QslopeError as error:
                self._layer.raiseError.emit(str(error))
