"""Reading the folder that has come back from the field. Nothing in it is changed."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsVectorLayer

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fieldwork import SENT_ID
from ...forms import fields
from ..layers import storage
from ..site.file import SiteFile
from ..terrain.units import LayerFrame, layer_frame
from .record import DATA_FILE, FACES_TABLE, RECORD_TABLE, Row, SentRecord, parse_record, read_rows

# This byte of an SQLite file is 2 while its changes go to a log beside it.
_JOURNAL_MODE_BYTE = 18


class ReturnedPackage(NamedTuple):
    """A package as it has come back."""

    folder: Path
    rows: list[Row]
    frame: LayerFrame
    geometry_type: object
    # When it was last written to, as ISO text
    saved_at: str
    # None where an earlier release made the package
    record: SentRecord | None


def read_returned(chosen: Path, warn: Callable[[str], None]) -> ReturnedPackage:
    """Return the package in the folder `chosen`, in its only subfolder that has one, or of which it is a file."""
    path = _find_data_file(chosen)
    scratch = Path(tempfile.mkdtemp(prefix="qslope-"))
    try:
        return _read_copy(_copy_with_logs(path, scratch, warn), path)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _read_copy(copy: Path, path: Path) -> ReturnedPackage:
    try:
        saved_at, record_text = _read_record(copy)
        layer = storage.open_layer(f"{copy}|layername={FACES_TABLE}", path.parent.name, styled=False)
    except QslopeError as error:
        words = tr("“{path}” is damaged, or is no field package. Copy the folder from the tablet again.")
        raise QslopeError(words.format(path=path)) from error
    with storage.closing(layer):
        record = None if record_text is None else parse_record(record_text, path.parent)
        _refuse_other_layer(layer, record, path)
        rows = read_rows(layer)
        frame = layer_frame(layer)
        storage.close_readers(layer)
        return ReturnedPackage(path.parent, rows, frame, layer.geometryType(), saved_at, record)


def _find_data_file(chosen: Path) -> Path:
    folder = chosen.parent if chosen.is_file() else chosen
    if chosen.is_file() and chosen.suffix.lower() == ".gpkg":
        return chosen
    found = [folder / DATA_FILE] if (folder / DATA_FILE).is_file() else sorted(folder.glob(f"*/{DATA_FILE}"))
    if len(found) > 1:
        raise QslopeError(tr("“{path}” holds several packages. Choose one of them.").format(path=folder))
    if not found:
        words = tr("“{path}” has no {file}. Choose the folder that “Package for the field” made, as it came back.")
        raise QslopeError(words.format(path=folder, file=DATA_FILE))
    return found[0]


def _copy_with_logs(path: Path, scratch: Path, warn: Callable[[str], None]) -> Path:
    """An app that was not closed leaves its last edits in a log beside the file. Opening both would change them."""
    copy = scratch / DATA_FILE
    try:
        for log in ("", "-wal", "-journal"):
            if Path(f"{path}{log}").exists():
                shutil.copyfile(f"{path}{log}", f"{copy}{log}")
        with copy.open("rb") as opened:
            header = opened.read(_JOURNAL_MODE_BYTE + 1)
    except OSError as error:
        raise QslopeError(tr("“{name}” can't be read: {cause}").format(name=path, cause=error.strerror)) from error
    if header[_JOURNAL_MODE_BYTE:] == b"\x02" and not Path(f"{copy}-wal").exists():
        words = tr("If the tablet has a file {name}-wal, its last edits are in that. Copy it too, and run this again.")
        warn(words.format(name=path.name))
    return copy


def _read_record(copy: Path) -> tuple[str, str | None]:
    """Return when the faces were last written to, and the text of the record if there is one."""
    file = SiteFile(copy, writing=True)
    try:
        # QGIS passes over a page that it can't read, and the faces on it would count as deleted.
        file.refuse_if_damaged()
        records = file.read_cells(RECORD_TABLE, ["record"]) if RECORD_TABLE in file.tables() else None
        text = None if records is None else "".join(cells.get("record") or "" for cells in records.values())
        return file.changed_at(FACES_TABLE), text
    finally:
        file.close()


def _refuse_other_layer(layer: QgsVectorLayer, record: SentRecord | None, path: Path) -> None:
    if not fields.has_all(layer.fields(), ("rqd", "qs_beta")):
        raise QslopeError(tr("“{path}” holds no Q-slope faces, so it is no field package.").format(path=path))
    if record and not fields.has_all(layer.fields(), [SENT_ID]):
        words = tr("“{path}” has lost its field {field}, which says which face is which. Nothing was changed.")
        raise QslopeError(words.format(path=path, field=SENT_ID))
