"""Writing files so that a name never holds a half-written one."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import QslopeError
from .words import tr, tr_noop

_OPEN_ELSEWHERE = tr_noop("it is open in QGIS or another program. Close it, or choose another name")
# By a format's extension: what an older file of the same name may leave behind, and a new one would then misread
_COMPANIONS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qpj", ".qml"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
    ".gml": (".xsd", ".gfs"),
}


def is_same_file(first: Path, second: Path) -> bool:
    """Return whether two paths lead to one file, through links too."""
    try:
        return first.samefile(second)
    except (OSError, ValueError):
        # One is missing, or is no path at all, like the source of a temporary layer.
        return False


def refuse_overwriting(output: Path, *inputs: Path) -> None:
    """Refuse an output that is one of the inputs, or would replace a part of one."""
    for part in (output, *_existing_parts(output)):
        if any(is_same_file(part, each) for each in inputs):
            raise QslopeError(tr("The output “{path}” is also an input. Choose another name.").format(path=part))


def write_error(path: object, cause: object) -> QslopeError:
    """Return the refusal to write `path`. `cause` is a phrase or an OSError."""
    message = tr("“{path}” could not be written, and is unchanged: {cause}")
    return QslopeError(message.format(path=path, cause=getattr(cause, "strerror", None) or cause))


def part_is_open(path: Path, part: Path) -> QslopeError:
    """Return the refusal to write `path` because `part`, one of its files, is open."""
    message = tr("“{file}” is open in QGIS or another program. Close it, or choose another name")
    return write_error(path, message.format(file=part.name))


@contextmanager
def draft_folder(beside: Path) -> Iterator[Path]:
    """Give a hidden folder on the same disk as `beside`, so that moving out of it is a rename."""
    try:
        # Not mkdtemp: on Windows, what is moved out of its folder can be opened by this user alone.
        folder = beside.parent / f".qslope-{uuid.uuid4().hex[:8]}"
        folder.mkdir()
    except OSError as error:
        raise write_error(beside, error) from error
    try:
        yield folder
    except OSError as error:
        raise write_error(beside, error) from error
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def drafting(path: Path) -> Iterator[Path]:
    """Give a place to write `path` and its companion files. They take their names together, or not at all.

    Close them before the block ends, after an error too: Windows neither moves nor removes an open file.
    """
    check_replaceable(path)
    with draft_folder(path) as folder:
        # GDAL gives a shapefile's parts small extensions, whatever it was asked for.
        draft = folder / f"{path.stem}{path.suffix.lower()}"
        yield draft
        check_replaceable(path)
        moves = {part: path.parent / part.name for part in sorted(folder.iterdir()) if part != draft}
        if draft.exists():
            moves[draft] = path
        # Only now is it known which companions the new file has.
        old_parts = _existing_parts(path, [part.suffix for part in moves])
        if list(moves.values()) == [path] and old_parts in ([], [path]):
            _replace_one_file(draft, path)
        elif moves:
            _replace_parts(path, old_parts, moves)


@contextmanager
def drafting_folder(path: Path) -> Iterator[Path]:
    """Give a place to fill the folder `path`, which must be new or empty. It takes its name if all goes well."""
    if path.exists() and (not path.is_dir() or any(path.iterdir())):
        raise QslopeError(tr("“{path}” is not an empty folder. Choose a new one.").format(path=path))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise write_error(path, error) from error
    with draft_folder(path) as folder:
        (folder / path.name).mkdir()
        yield folder / path.name
        if path.exists():
            path.rmdir()
        (folder / path.name).rename(path)


def move_into_place(draft: Path, path: Path) -> None:
    """Give a finished draft the name `path`, in one step."""
    _prepare_to_replace(draft, path)
    draft.replace(path)


def is_read_only(path: Path) -> bool:
    """Return whether the file is marked so. An administrator could write it anyway, but was asked not to."""
    return path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def check_replaceable(path: Path) -> None:
    """Refuse a `path` that is a folder, is read-only, or is an SQLite file in use."""
    if path.is_dir():
        raise write_error(path, tr("it is a folder"))
    if is_read_only(path):
        raise write_error(path, tr("it is read-only"))
    # SQLite would apply the old file's log to the new file.
    if any(Path(f"{path}{log}").exists() for log in ("-wal", "-journal")):
        raise write_error(path, tr(_OPEN_ELSEWHERE))


def _prepare_to_replace(draft: Path, path: Path) -> None:
    """Put the draft safely on disk, with the permissions of the file that it replaces."""
    with draft.open("r+b") as written:
        os.fsync(written.fileno())
    if path.exists():
        shutil.copymode(path, draft)


def _existing_parts(path: Path, more_suffixes: Iterable[str] = ()) -> list[Path]:
    """Return the files that make up `path`, the main one first. Their extensions may be in any case."""
    main = path.suffix.lower()
    suffixes = {main, *_COMPANIONS.get(main, ()), *map(str.lower, more_suffixes)}
    if len(suffixes) == 1 or not path.parent.is_dir():
        return [path] if path.exists() else []
    parts = []
    for each in sorted(path.parent.iterdir()):
        named_alike = each.stem.lower() == path.stem.lower() and each.suffix.lower() in suffixes
        # The disk decides whether "Faces" is the same name as "faces".
        if named_alike and is_same_file(each, path.with_suffix(each.suffix)):
            parts.append(each)
    return sorted(parts, key=lambda part: part.suffix.lower() != main)


def _replace_one_file(draft: Path, path: Path) -> None:
    try:
        move_into_place(draft, path)
    except PermissionError as error:
        # Windows does not replace a file that a viewer or a spreadsheet has open.
        raise write_error(path, tr(_OPEN_ELSEWHERE)) from error


def _replace_parts(path: Path, old_parts: list[Path], new_parts: Mapping[Path, Path]) -> None:
    """Move the old parts aside and the new ones in. If any move fails, undo the others.

    new_parts: the place of each draft. The main file is the first old part and the last new one, so it is
    never there beside mixed parts.
    """
    for part in old_parts:
        check_replaceable(part)
    for draft, place in new_parts.items():
        _prepare_to_replace(draft, place)
    # Not in the draft folder, which is removed whatever happens.
    aside = path.parent / f"qslope-old-{uuid.uuid4().hex[:8]}"
    aside.mkdir()
    moves = [(part, aside / part.name) for part in old_parts] + list(new_parts.items())
    done = []
    try:
        for source, target in moves:
            try:
                source.replace(target)
            except PermissionError as error:
                raise part_is_open(path, source) from error
            done.append((source, target))
    except BaseException:
        _undo_moves(path, done, aside)
        raise
    shutil.rmtree(aside, ignore_errors=True)


def _undo_moves(path: Path, done: list[tuple[Path, Path]], aside: Path) -> None:
    """Move the files back, the last first. It stops at a failure, so the main file returns only to its own parts."""
    try:
        for source, target in reversed(done):
            target.replace(source)
    except OSError as error:
        message = tr("“{path}” could not be written, and some of its old files could not be put back from “{folder}”.")
        raise QslopeError(message.format(path=path, folder=aside)) from error
    with suppress(OSError):
        aside.rmdir()
