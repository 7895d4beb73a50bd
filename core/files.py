"""Writing files so that a name never holds a half-written one."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import QslopeError
from .words import later, tr

_OPEN_ELSEWHERE = later("it is open in QGIS or another program. Close it, or choose another name")
# What an older shapefile of the same name may leave behind, and a new one would then misread
_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qpj", ".qml")


def same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except (OSError, ValueError):
        # One is missing, or is no path at all, like the source of a temporary layer.
        return False


def refuse_overwriting(output: Path, *inputs: Path) -> None:
    if any(same_file(output, each) for each in inputs):
        raise QslopeError(tr("The output “{path}” is also an input. Choose another name.").format(path=output))


def cannot_write(path: object, cause: object) -> QslopeError:
    words = tr("“{path}” could not be written, and is unchanged: {cause}")
    return QslopeError(words.format(path=path, cause=getattr(cause, "strerror", None) or cause))


@contextmanager
def draft_folder(beside: Path) -> Iterator[Path]:
    """A hidden folder on the same disk as `beside`, so that moving out of it is a rename."""
    try:
        # Not mkdtemp: on Windows, what is moved out of its folder can be opened by this user alone.
        folder = beside.parent / f".qslope-{uuid.uuid4().hex[:8]}"
        folder.mkdir()
    except OSError as error:
        raise cannot_write(beside, error) from error
    try:
        yield folder
    except OSError as error:
        raise cannot_write(beside, error) from error
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def drafted(path: Path) -> Iterator[Path]:
    """A place to write `path` and its companion files. They take their names if all goes well."""
    check_replaceable(path)
    with draft_folder(path) as folder:
        yield folder / path.name
        check_replaceable(path)
        if path.suffix.lower() == ".shp":
            # The .shp goes first and comes last: no moment has a shapefile of mixed parts.
            for suffix in (path.suffix, *_SHAPEFILE_PARTS):
                path.with_suffix(suffix).unlink(missing_ok=True)
        for part in sorted(folder.iterdir(), key=lambda each: each.name == path.name):
            try:
                move_into_place(part, path.parent / part.name)
            except PermissionError as error:
                # Windows does not replace a file that a viewer or a spreadsheet has open.
                raise cannot_write(path, tr(_OPEN_ELSEWHERE)) from error


@contextmanager
def drafted_folder(path: Path) -> Iterator[Path]:
    """The same for a folder, which must be new or empty."""
    if path.exists() and (not path.is_dir() or any(path.iterdir())):
        raise QslopeError(tr("“{path}” is not an empty folder. Choose a new one.").format(path=path))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from error
    with draft_folder(path) as folder:
        (folder / path.name).mkdir()
        yield folder / path.name
        if path.exists():
            path.rmdir()
        (folder / path.name).rename(path)


def move_into_place(draft: Path, path: Path) -> None:
    with draft.open("r+b") as written:
        os.fsync(written.fileno())
    if path.exists():
        shutil.copymode(path, draft)
    draft.replace(path)


def read_only(path: Path) -> bool:
    """Whether the file is marked so. An administrator could write it anyway, but was asked not to."""
    return path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def check_replaceable(path: Path) -> None:
    if path.is_dir():
        raise cannot_write(path, tr("it is a folder"))
    if read_only(path):
        raise cannot_write(path, tr("it is read-only"))
    # SQLite would apply the old file's log to the new file.
    if any(Path(f"{path}{log}").exists() for log in ("-wal", "-journal")):
        raise cannot_write(path, tr(_OPEN_ELSEWHERE))
