"""A site's GeoPackage through GDAL: its memory, what was changed in its faces, and replacing its tables in one step."""

from __future__ import annotations

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.site import PLACE_FIELDS
from ...core.site.worked_out import only_follows
from ..layers.source_records import MEMORY_TABLE
from .row_sql import as_sql_text, list_steps_to_replace_rows, quoted

FACES = "faces"
# The field of the faces that has their keys
KEY_FIELD = "site_key"
# The faces as the last update wrote them. Whatever differs from it, the user has done.
_BUILT_TABLE = "qslope_built"
_STYLES_TABLE = "layer_styles"


class RowChange(NamedTuple):
    """A row of the faces that is not as it was written, by its feature id."""

    fid: int
    fields: tuple[str, ...] = ()  # whose cells differ, but for those that only follow from others
    is_reshaped: bool = False
    is_new: bool = False
    is_deleted: bool = False
    # The changed row as text, to tell whether it has changed once more
    content: str = ""

    @property
    def is_edit(self) -> bool:
        """Whether the user has done it. Otherwise only results and flags differ."""
        return bool(self.fields) or self.is_reshaped or self.is_new or self.is_deleted


class BuiltRow(NamedTuple):
    """A row as the last update wrote it."""

    key: str
    wkb: bytes | None
    cells: dict[str, Any]  # its PLACE_FIELDS
    is_whole: bool  # no other row has its key


class SiteFile:
    """An open site. Close it, or use `open_site`. Any failure of GDAL's is raised as QslopeError."""

    def __init__(self, path: Path, *, writing: bool = False) -> None:
        from osgeo import gdal

        self.path = path
        # What GDAL has reported, and is yet to be raised
        self._causes: list[str] = []
        if writing and files.is_read_only(path):
            raise files.write_error(path, tr("it is read-only"))
        with self._checked(tr("“{path}” can't be opened as a site: {cause}")):
            # After a kill, SQLite must first undo the half-made change, which a reader may not.
            is_half_written = Path(f"{path}-journal").exists() and not files.is_read_only(path)
            mode = gdal.OF_UPDATE if writing or is_half_written else gdal.OF_READONLY
            self._dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR | mode, ["GPKG"])

    def close(self) -> None:
        """Close the file."""
        self._dataset = None

    def tables(self) -> list[str]:
        """Return the names of its layers."""
        return [self._dataset.GetLayer(place).GetName() for place in range(self._dataset.GetLayerCount())]

    def columns(self, table: str) -> list[str]:
        """Return the names of a table's columns, with those of its key and its geometry."""
        return [row["name"] for row in self._select(f"PRAGMA table_info({quoted(table)})")]

    def recall(self, key: str, default: Any = None) -> Any:
        """Return what the site's memory holds under `key`, which is one of our own words."""
        rows = self._select(f"SELECT value FROM {MEMORY_TABLE} WHERE key = '{key}'")  # nosec B608
        return json.loads(rows[0]["value"]) if rows else default

    def read_cells(self, table: str, names: Iterable[str]) -> dict[int, dict[str, Any]]:
        """Return those of these columns that a table has, for each row by its feature id."""
        fid, _ = self._key_and_shape_columns(table)
        present = self.columns(table)
        columns = [f"{quoted(fid)} + 0 AS id", *(quoted(name) for name in names if name in present)]
        return {row.pop("id"): row for row in self._select(f"SELECT {', '.join(columns)} FROM {quoted(table)}")}  # nosec B608

    def read_shapes(self, table: str) -> dict[int, bytes | None]:
        """Return the WKB of each row of a table, by its feature id."""
        fid, shape = self._key_and_shape_columns(table)
        rows = self._select(f"SELECT {quoted(fid)} + 0 AS id, hex({quoted(shape)}) AS blob FROM {quoted(table)}")  # nosec B608
        return {row["id"]: _wkb_in_blob(row["blob"]) for row in rows}

    def digest(self, table: str) -> str:
        """Return a checksum of every cell of a table, exactly as it is stored."""
        cells = " || ',' || ".join(f"quote({quoted(name)})" for name in self.columns(table))
        rows = self._select(f"SELECT hex({cells}) AS cells FROM {quoted(table)} ORDER BY 1")  # nosec B608
        return hashlib.sha256(" ".join(row["cells"] for row in rows).encode()).hexdigest()

    def refuse_if_damaged(self) -> None:
        """Refuse a file of which SQLite can't read every page."""
        if [list(row.values()) for row in self._select("PRAGMA quick_check")] != [["ok"]]:
            raise QslopeError(tr("“{path}” can't be opened as a layer.").format(path=self.path))

    def changed_at(self, table: str) -> str:
        """Return when a table, whose name is one of our own words, was last written to, as ISO text."""
        rows = self._select(f"SELECT last_change || '' AS time FROM gpkg_contents WHERE table_name = '{table}'")  # nosec B608
        return str(rows[0]["time"] or "") if rows else ""

    def copy_to(self, path: Path) -> None:
        """Write the site, as it is at one moment, to a new file."""
        self._execute(f"VACUUM INTO {as_sql_text(path)}")

    def has_row(self, table: str, condition: str) -> bool:
        """Return whether any row of a table meets a condition, which is SQL of our own."""
        return bool(self._select(f"SELECT 1 FROM {quoted(table)} WHERE {condition} LIMIT 1"))  # nosec B608

    def set_in_rows(self, table: str, assignments: str, condition: str) -> None:
        """Change the rows of a table that meet a condition. Both are SQL of our own."""
        self._execute(f"UPDATE {quoted(table)} SET {assignments} WHERE {condition}")  # nosec B608

    def remember(self, values: Mapping[str, Any]) -> None:
        """Put these values, as JSON, into the site's memory."""
        from osgeo import ogr

        with self._checked():
            table = self._dataset.GetLayerByName(MEMORY_TABLE)
            if table is None:
                table = self._dataset.CreateLayer(MEMORY_TABLE, geom_type=ogr.wkbNone)
                for name in ("key", "value"):
                    table.CreateField(ogr.FieldDefn(name, ogr.OFTString))
            for key, value in values.items():
                self._execute(f"DELETE FROM {MEMORY_TABLE} WHERE key = '{key}'")  # nosec B608
                row = ogr.Feature(table.GetLayerDefn())
                row["key"] = key
                row["value"] = json.dumps(value, separators=(",", ":"))
                self._add_row(table, row)

    def changed_rows(self) -> list[RowChange]:
        """Return the rows of the faces that differ from what was written."""
        fid, shape = self._key_and_shape_columns(FACES)
        built = self.columns(_BUILT_TABLE)
        names = [name for name in self.columns(FACES) if name != fid]
        tests = [f"now.{quoted(name)} IS NOT {f'built.{quoted(name)}' if name in built else 'NULL'}" for name in names]
        # SQLite's quote() gives any value exactly, a geometry too.
        differences = " || ".join(
            f"CASE WHEN {test} THEN '{place}=' || hex(quote(now.{quoted(name)})) || ',' ELSE '' END"
            for place, (name, test) in enumerate(zip(names, tests))
        )
        rows = self._select(
            f"SELECT now.{quoted(fid)} + 0 AS id, built.{quoted(fid)} IS NULL AS is_new, {differences} AS content "  # nosec B608
            f"FROM {FACES} AS now LEFT JOIN {_BUILT_TABLE} AS built USING ({quoted(fid)}) "
            f"WHERE is_new OR {' OR '.join(tests)}"
        )
        changes = []
        for row in rows:
            entries = {names[int(each.partition("=")[0])]: each for each in (row["content"] or "").split(",") if each}
            typed = {name: entry for name, entry in entries.items() if not only_follows(name)}
            fields = tuple(name for name in typed if name != shape)
            content = ",".join(typed.values())
            changes.append(RowChange(row["id"], fields, shape in typed, bool(row["is_new"]), content=content))
        gone = self._select(
            f"SELECT {quoted(fid)} + 0 AS id FROM {_BUILT_TABLE} EXCEPT SELECT {quoted(fid)} FROM {FACES}"  # nosec B608
        )
        return changes + [RowChange(row["id"], is_deleted=True) for row in gone]

    def built_rows(self, fids: Iterable[int]) -> dict[int, BuiltRow]:
        """Return these rows of the faces as they were written, by their feature ids."""
        fid, shape = self._key_and_shape_columns(FACES)
        rows = self._select(
            f"SELECT {quoted(fid)} + 0 AS id, {KEY_FIELD}, hex({quoted(shape)}) AS blob, {', '.join(PLACE_FIELDS)}, "  # nosec B608
            f"{KEY_FIELD} IN (SELECT {KEY_FIELD} FROM {_BUILT_TABLE} GROUP BY 1 HAVING count(*) = 1) AS is_whole "
            f"FROM {_BUILT_TABLE} WHERE {quoted(fid)} IN ({','.join(str(int(each)) for each in fids)})"
        )
        built = {}
        for row in rows:
            cells = {name: row[name] for name in PLACE_FIELDS}
            built[row["id"]] = BuiltRow(row[KEY_FIELD], _wkb_in_blob(row["blob"]), cells, bool(row["is_whole"]))
        return built

    def note_faces_as_built(self) -> None:
        """Take the faces as they are now for what was written."""
        fid, _ = self._key_and_shape_columns(FACES)
        self._execute(f"DROP TABLE IF EXISTS main.{_BUILT_TABLE}")
        self._execute(f"CREATE TABLE {_BUILT_TABLE} AS SELECT * FROM {FACES}")  # nosec B608
        self._execute(f"CREATE UNIQUE INDEX {_BUILT_TABLE}_fid ON {_BUILT_TABLE} ({quoted(fid)})")

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Make the block's changes all together or not at all, also if the program is killed. No one else can write."""
        with self._checked():
            self._dataset.StartTransaction()
        try:
            # The first write takes the lock.
            self._execute(f"UPDATE {MEMORY_TABLE} SET key = key WHERE key = 'revision'")  # nosec B608
            yield
            with self._checked():
                self._dataset.CommitTransaction()
        except BaseException:
            # After a full disk SQLite has rolled back by itself, and GDAL would still write its counts and extents.
            with suppress(QslopeError), self._checked():
                self._dataset.ExecuteSQL("PRAGMA query_only = 1")
                self._dataset.RollbackTransaction()
            with suppress(QslopeError), self._checked():
                self.close()
            raise

    def empty_table(self, table: str) -> None:
        """Delete a table's rows. The table stays, as a project may have it open."""
        self._execute(f"DELETE FROM {quoted(table)}")  # nosec B608

    def take_tables(self, draft: SiteFile, tables: Iterable[str]) -> list[str]:
        """Replace these tables' rows by the draft's, and return those that took a new style, for new columns."""
        self._execute(f"ATTACH {as_sql_text(draft.path)} AS draft")
        return [table for table in tables if self._take_table(draft, table)]

    def _take_table(self, draft: SiteFile, table: str) -> bool:
        with self._checked():
            new = draft._dataset.GetLayerByName(table)
            old = self._dataset.GetLayerByName(table)
            is_restyled = old is None or not _has_same_geometry(old, new)
            if is_restyled:
                # Not CopyLayer, which would begin a transaction of its own.
                old = self._dataset.CreateLayer(table, new.GetSpatialRef(), new.GetGeomType(), ["OVERWRITE=YES"])
            for column in new.schema:
                if old.GetLayerDefn().GetFieldIndex(column.GetName()) < 0:
                    self._stop_after_failure()
                    old.CreateField(column)
                    is_restyled = True
            self._stop_after_failure()
            # GDAL makes a new table only when it has to.
            old.SyncToDisk()
            self._replace_rows(table, old, new)
            if is_restyled:
                self._take_style(draft, table)
        return is_restyled

    def _replace_rows(self, table: str, old: Any, new: Any) -> None:
        """A face keeps its feature id, so that an edit that was begun meanwhile still finds it."""
        (row,) = self._select(f"SELECT srs_id + 0 AS id FROM gpkg_contents WHERE table_name = '{table}'")  # nosec B608
        identity = (KEY_FIELD, "part") if table == FACES else ()
        for statement in list_steps_to_replace_rows(old, new, row["id"] or 0, identity):
            self._execute(statement)

    def _take_style(self, draft: SiteFile, table: str) -> None:
        """Make the draft's style the table's default. An earlier one stays, under another name."""
        from osgeo import ogr

        rows = [row for row in draft._dataset.GetLayerByName(_STYLES_TABLE) or () if row["f_table_name"] == table]
        styles = self._dataset.GetLayerByName(_STYLES_TABLE)
        if not rows or styles is None:
            return
        self._execute(
            f"UPDATE {_STYLES_TABLE} SET useAsDefault = 0, styleName = styleName || ' ' || id "  # nosec B608
            f"WHERE f_table_name = '{table}' AND useAsDefault"
        )
        for row in rows:
            copy = ogr.Feature(styles.GetLayerDefn())
            copy.SetFrom(row)
            self._add_row(styles, copy)

    def _key_and_shape_columns(self, table: str) -> tuple[str, str]:
        layer = self._dataset.GetLayerByName(table)
        if layer is None:
            raise QslopeError(tr("“{path}” has lost its table “{table}”.").format(path=self.path, table=table))
        return layer.GetFIDColumn(), layer.GetGeometryColumn()

    def _add_row(self, table: Any, row: Any) -> None:
        table.CreateFeature(row)
        self._stop_after_failure()

    def _stop_after_failure(self) -> None:
        """A full disk ends the transaction, so any further change would be written by itself."""
        if self._causes:
            raise RuntimeError(self._causes[0])

    def _execute(self, statement: str) -> None:
        self._select(statement)

    def _select(self, statement: str) -> list[dict[str, Any]]:
        with self._checked():
            self._stop_after_failure()
            result = self._dataset.ExecuteSQL(statement)
            if result is None:
                return []
            try:
                # A row's own `items` looks up each name anew.
                names = [column.GetName() for column in result.schema]
                return [{name: row.GetField(place) for place, name in enumerate(names)} for row in result]
            finally:
                self._dataset.ReleaseResultSet(result)

    @contextmanager
    def _checked(self, message: str = "") -> Iterator[None]:
        """Raise the first error of GDAL's in the block. GDAL itself raises or not, as other plugins have set it."""
        from osgeo import gdal

        causes = self._causes
        gdal.PushErrorHandler(lambda level, _, text: causes.append(text) if level >= gdal.CE_Failure else None)
        try:
            yield
        except RuntimeError as error:
            causes.append(str(error))
        except AttributeError:
            # GDAL gave None for what it could not make.
            if not causes:
                raise
        finally:
            gdal.PopErrorHandler()
        if causes:
            cause = causes[0]
            causes.clear()
            message = message or tr("The site “{path}” is left as it was: {cause}")
            raise QslopeError(message.format(path=self.path, cause=cause[-200:]))


@contextmanager
def open_site(path: Path, *, writing: bool = False) -> Iterator[SiteFile]:
    """Open a site for the block, and refuse any other file."""
    site = SiteFile(path, writing=writing)
    try:
        if MEMORY_TABLE not in site.tables():
            raise QslopeError(tr("“{path}” is no site. Make one with “New site”.").format(path=path))
        yield site
    finally:
        site.close()


@contextmanager
def private_copy(path: Path) -> Iterator[Path]:
    """Give the path of a copy of a site, for the block to read.

    QGIS reads a GeoPackage without locking it, and silently loses rows if the user starts or saves an edit meanwhile.
    """
    folder = Path(tempfile.mkdtemp(prefix="qslope-"))
    try:
        with open_site(path) as site:
            site.copy_to(folder / "site.gpkg")
        yield folder / "site.gpkg"
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _has_same_geometry(old: Any, new: Any) -> bool:
    return bool(old.GetGeomType() == new.GetGeomType())


def _wkb_in_blob(hexadecimal: str | None) -> bytes | None:
    """Return the WKB in a GeoPackage's geometry. Bits 1 to 3 of its fourth byte say how long its envelope is."""
    if not hexadecimal:
        return None
    blob = bytes.fromhex(hexadecimal)
    envelope_bytes = (0, 32, 48, 48, 64)[blob[3] >> 1 & 7]
    return blob[8 + envelope_bytes :]
