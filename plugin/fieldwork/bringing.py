"""Bringing a returned package back: first the list of changes, and then writing them."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsProject, QgsVectorLayer

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fieldwork import OFFICE_ROW, PACKAGE_ROW, SENT_ID, wording
from ...core.fieldwork.changes import ChangeKind, FieldChange
from ...core.fieldwork.comparing import NOTES, differing_groups
from ...core.fieldwork.linking import Office
from ...core.fieldwork.merging import plan_merge
from ...core.fieldwork.returns import Receipt, Trip
from ...core.fieldwork.site_edits import is_asked_by_site
from ...core.site.faces import SiteFace
from ...forms import basis
from ..layers import storage
from ..layers.photos import photo_folders
from ..layers.plain_cells import cell_name
from ..site.file import KEY_FIELD
from ..terrain import shapes
from ..terrain.units import layer_frame
from .photos import OFFICE_FOLDER, PhotoPlan
from .record import DATA_FILE, Row, SentRecord, origin_of, stored_places
from .returned import read_returned
from .targets import open_target

# A layer that the package was not made from must have this share of its faces, to count as a copy of that one.
_MIN_SHARE_FOUND = 0.5


class FieldWork:
    """What the package in `folder` would change in `layer`. Set the `choice` of any conflict, and `bring_back`.

    photo_folder: where new photos go, if not beside the layer.
    """

    def __init__(
        self, layer: QgsVectorLayer, folder: Path, project: QgsProject | None, photo_folder: Path | None = None
    ) -> None:
        self.warnings: list[str] = []
        self._package = read_returned(folder, self.warnings.append)
        self._record = self._package.record or SentRecord(package_id="")
        self._refuse_unlike(layer)
        self.target = open_target(layer)
        office_rows = self.target.read_rows()
        self._photos = self._plan_photos(project, photo_folder, office_rows)

        frame = layer_frame(layer) if office_rows else self._package.frame._replace(crs=layer.crs())
        context = project.transformContext() if project else QgsCoordinateTransformContext()
        self._transform = shapes.transform_between(self._package.frame, frame, context, self.warnings.append)
        self._geometries = {row.fid: self._to_office(row.geometry) for row in self._package.rows}
        unsent = set(self._record.unsent)
        office = Office(
            _as_faces([row._replace(cells={**row.cells, OFFICE_ROW: row.fid}) for row in office_rows]),
            metres_per_unit=float(np.hypot(*frame.ground().matrix).mean()),
            is_site=self.target.is_site,
            is_origin=self._record.origin == origin_of(layer),
            unsent_rows=frozenset(row.fid for row in office_rows if unsent and row.mark in unsent),
            basis=basis.read_defaults(layer),
        )
        self._receipts = self.target.read_receipts(self._record.package_id) if self._package.record else []
        self._merge = plan_merge(self._read_trip(), office)
        self._check_origin(office)
        self._left_open = self._set_aside_without_fields()
        self._warn_of_the_rest()

    @property
    def changes(self) -> list[FieldChange]:
        """The changes, face by face."""
        return self._merge.changes

    def bring_back(self) -> list[str]:
        """Copy the photos and make the changes. Return the warnings that this gave."""
        warnings: list[str] = []
        # Two notes are joined, and need no answer.
        undecided = [change for change in self.changes if change.is_open and change.group != NOTES]
        still_open = [change for change in undecided if not (self.target.is_site and is_asked_by_site(change))]
        receipt = self._merge.receipt_without([*self._left_open, *still_open]).encode()
        is_news = receipt not in self._receipts[-1:] and bool(receipt["faces"] or receipt["deleted"])
        if self.changes or (is_news and self._package.record):
            # Of a photo that gives way to the office's too: the folder may be thrown away after this.
            self._photos.copy(change.face.cells.get("photo") for change in self.changes)
            receipts = [*self._receipts, receipt] if is_news and self._package.record else self._receipts
            self.target.write(self.changes, self._geometries, self._record.package_id, receipts, warnings.append)
        return warnings

    def _refuse_unlike(self, layer: QgsVectorLayer) -> None:
        path = storage.source_path(layer)
        if path and files.is_same_file(path, self._package.folder / DATA_FILE):
            words = tr("“{layer}” is in the folder that you chose. Choose the office's faces, and the tablet's folder.")
            raise QslopeError(words.format(layer=layer.name()))
        if layer.geometryType() != self._package.geometry_type:
            raise self._wrong_layer(layer)

    def _wrong_layer(self, layer: QgsVectorLayer) -> QslopeError:
        words = tr("“{layer}” does not have the faces of this package. Nothing was changed.").format(layer=layer.name())
        if self._record.origin_name:
            words += " " + tr("The package was made from “{layer}”.").format(layer=self._record.origin_name)
        return QslopeError(words)

    def _check_origin(self, office: Office) -> None:
        if office.is_origin:
            return
        share = self._merge.share_found
        if self._package.record:
            if share is not None and share < _MIN_SHARE_FOUND:
                raise self._wrong_layer(self.target.layer)
            words = tr("The package was made from “{layer}” in another place. Check that this is the same layer.")
            self.warnings.append(words.format(layer=self._record.origin_name))
        elif share == 0 and office.faces:
            # Without a record, its new faces can't be told from another layer's.
            raise self._wrong_layer(self.target.layer)
        else:
            words = tr(
                "An older Q-slope made this package, with no record of what was sent. "
                "So every difference is a conflict, and no face is deleted."
            )
            self.warnings.append(words)

    def _plan_photos(self, project: QgsProject | None, folder: Path | None, office_rows: Sequence[Row]) -> PhotoPlan:
        homes = photo_folders(project, self.target.layer)
        beside = homes[-1] / OFFICE_FOLDER if homes else None
        # The form looks for a photo from the project's folder.
        photos = PhotoPlan(self._package.folder, self._record.photos, folder or beside, homes[0] if homes else None)
        if not self._package.record:
            for typed in {str(row.cells["photo"]) for row in office_rows if "photo" in row.cells}:
                photos.know(typed, homes)
        return photos

    def _to_office(self, geometry: QgsGeometry) -> QgsGeometry:
        transformed = self._transform(geometry)
        if transformed.isNull() and not geometry.isNull():
            raise self._wrong_layer(self.target.layer)
        return transformed

    def _read_trip(self) -> Trip:
        sent_rows = []
        for stored in self._record.faces.values():
            cells = dict(stored["cells"])
            if "photo" in cells:
                cells["photo"] = self._photos.path_as_sent(cells["photo"])
            sent_rows.append(Row(0, self._to_office(shapes.from_wkb(bytes.fromhex(stored["shape"]))), cells))
        sent = dict(zip(self._record.faces, _as_faces(sent_rows)))
        rows = []
        for row in self._package.rows:
            cells = {**row.cells, PACKAGE_ROW: row.fid}
            rows.append(Row(row.fid, self._geometries[row.fid], cells))
        faces = [self._with_office_photo(face, sent.get(face.cells.get(SENT_ID, ""))) for face in _as_faces(rows)]
        receipts = list(map(Receipt.decode, self._receipts))
        package = self._package
        return Trip(sent if package.record else None, faces, package.saved_at, self._record.basis, receipts)

    def _with_office_photo(self, face: SiteFace, sent: SiteFace | None) -> SiteFace:
        """A photo that the folder lacks counts as not taken yet, so that a later run brings it."""
        typed = face.cells.get("photo")
        was_lost_before = sent and typed == sent.cells.get("photo") and typed not in self._record.photos
        if typed is None or was_lost_before:
            return face
        path = self._photos.path_in_office(str(typed))
        if path is None:
            path = sent.cells.get("photo") if sent else None
            words = tr("Face {name}: the photo “{path}” is not in the folder. Put it there, and run this again.")
            self.warnings.append(words.format(name=wording.name_face(face), path=typed))
        cells = {**face.cells, "photo": path}
        return face._replace(cells={name: cell for name, cell in cells.items() if cell is not None})

    def _set_aside_without_fields(self) -> list[FieldChange]:
        """Take the values that the layer has no field for off the list, and warn of them. The layer gains no field."""
        layer = self.target.layer
        present = {cell_name(layer.fields()[place].name()) for place in stored_places(layer)}
        lacking = set()
        set_aside = []
        for change in list(self.changes):
            if change.kind is ChangeKind.VALUE and change.group[0] not in present:
                lacking.add(change.group[0])
                set_aside.append(change)
                self.changes.remove(change)
            elif change.kind in (ChangeKind.NEW, ChangeKind.ORPHANED):
                lacking.update(group[0] for group in differing_groups(change.face.cells, {}) if group[0] not in present)
        if lacking:
            words = tr("“{layer}” lacks these fields, so what was typed in them stays in the package: {names}.")
            self.warnings.append(words.format(layer=layer.name(), names=", ".join(sorted(lacking))))
        return set_aside

    def _warn_of_the_rest(self) -> None:
        self.warnings += wording.describe_left_out(self._merge)
        if unused := self._photos.list_unused():
            words = tr("No face names these photos, so they stay in the package: {names}.")
            self.warnings.append(words.format(names=wording.list_names(unused)))


def _as_faces(rows: Sequence[Row]) -> list[SiteFace]:
    outlines = shapes.as_shapely((row.geometry for row in rows), keep_z=True)
    return [SiteFace(row.cells.get(KEY_FIELD, ""), outline, row.cells) for row, outline in zip(rows, outlines)]
