"""Bringing the photos of a returned package to the office, without overwriting any."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path, PurePosixPath

from ...core.base import files, naming
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ..layers.photos import find_photo, is_picture
from .record import PHOTO_FOLDER, checksum_file

# Beside the layer or the site
OFFICE_FOLDER = "photos"


class PhotoPlan:
    """Gives each photo of a package the path that it has, or is to have, in the office.

    sent: as in `SentRecord.photos`.
    folder: where new photos go. None for a layer that has no file, in a project that has none.
    home: where the office's relative paths start.
    """

    def __init__(
        self, package: Path, sent: Mapping[str, Mapping[str, str]], folder: Path | None, home: Path | None
    ) -> None:
        self._package = package.resolve()
        self._sent = sent
        self._folder = folder
        self._home = home
        self._office_paths = {each["checksum"]: each["path"] for each in sent.values()}
        self._files_by_name = {each.name.lower(): each for each in folder.glob("*")} if folder else {}
        self._taken_names = set[str]()
        # The file in the package and its place in the office, by the path that the face gets
        self._copies: dict[str, tuple[Path, Path]] = {}
        self._used: set[Path] = set()

    def know(self, typed: str, homes: Iterable[Path]) -> None:
        """Take note of a photo that the office has, so that a copy of it in the package counts as the same."""
        if found := find_photo(typed, homes):
            self._office_paths.setdefault(checksum_file(found), typed)

    def path_as_sent(self, typed: str) -> str:
        """Return the path that the office had for a photo that went into the package."""
        return self._sent[typed]["path"] if typed in self._sent else typed

    def path_in_office(self, typed: str) -> str | None:
        """Return the path for a face that has `typed` in the package. None where the package has no such picture."""
        found = self._find_in_package(typed)
        if found is None:
            return self._sent[typed]["path"] if typed in self._sent else None
        self._used.add(found)
        checksum = checksum_file(found)
        if typed in self._sent and self._sent[typed]["checksum"] == checksum:
            return self._sent[typed]["path"]
        if checksum not in self._office_paths:
            place = self._choose_place(found, checksum)
            self._office_paths[checksum] = self._as_typed(place)
            self._copies[self._office_paths[checksum]] = (found, place)
        return self._office_paths[checksum]

    def list_unused(self) -> list[str]:
        """Return the names of the pictures taken in the field that no face names."""
        pictures = sorted(filter(is_picture, (self._package / PHOTO_FOLDER).glob("*")))
        new = [each for each in pictures if f"{PHOTO_FOLDER}/{each.name}" not in self._sent]
        return [each.name for each in new if each.resolve() not in self._used]

    def copy(self, paths: Iterable[object]) -> None:
        """Copy the photos that have these paths in the office, unless they are there."""
        for original, place in [self._copies[path] for path in paths if path in self._copies]:
            if place.exists():
                continue
            try:
                place.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise files.write_error(place, error) from error
            with files.drafting(place) as draft:
                shutil.copyfile(original, draft)

    def _find_in_package(self, typed: str) -> Path | None:
        """A path that leaves the package may be the tablet's own for it. It never leads to a file of this computer."""
        name = PurePosixPath(typed.strip().replace("\\", "/")).name
        for path in (typed, f"{PHOTO_FOLDER}/{name}", name):
            found = find_photo(path, [self._package])
            if found and self._package in found.parents:
                return found
        return None

    def _choose_place(self, original: Path, checksum: str) -> Path:
        """Return the file that is this photo already, or else a name that no file has."""
        if self._folder is None:
            raise QslopeError(tr("The layer has no folder for its photos. Save the project first."))
        while True:
            name = naming.free_name(original.stem, self._taken_names) + original.suffix
            existing = self._files_by_name.get(name.lower())
            if existing is None:
                return self._folder / name
            if existing.is_file() and checksum_file(existing) == checksum:
                return existing

    def _as_typed(self, place: Path) -> str:
        try:
            return Path(os.path.relpath(place, self._home) if self._home else place).as_posix()
        except ValueError:
            # On another drive
            return place.as_posix()
