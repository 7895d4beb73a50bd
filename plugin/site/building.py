"""Working out a site's tables from its sources and from what was typed. Nothing here writes a file."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsVectorLayer, QgsWkbTypes

from ...core.base.cell_values import as_text
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.pit.wall_memo import WallMemo
from ...core.report.field_titles import field_title
from ...core.site import changes
from ...core.site.encoding import decode_edit, encode_edit
from ...core.site.faces import SiteFace, with_site_flag
from ...core.site.journal import Conflict, Edit, Replay, replay_journal, settle_edit
from ...core.site.naming import carry_names, carry_zone_names
from ...forms import nulls
from ...forms.stamps import remembering_marks
from ..crs import crs_as_text, crs_from_text
from ..layers import storage
from ..layers.output import PLAIN_MEMORY
from ..layers.source_records import SourceRecords, encode_records, parse_records
from ..terrain import shapes
from ..terrain.units import layer_frame
from . import rows, tables
from .deriving import Derivation, Measurements
from .file import SiteFile
from .found import FOUND, SourceFaces, find_faces, read_logged, sign_faces
from .memory import SiteMemory
from .sources import READING_SETTINGS, SiteSource
from .state import COPIED_TABLES, SiteState, checksum_of, open_table
from .tools import ToolRunner
from .typed import TypedSinceUpdate

_IMPORTERS = {"ALIGNMENT": "importalignment", "JOINTS": "importjoints"}
_IMPORT_SETTINGS = {"ALIGNMENT": ("CRS",), "JOINTS": ("CRS", "CONVENTION", "JOINT_COLUMNS", "JOINT_SHEET")}
# Tables that follow from the faces. One that no longer applies is emptied.
DERIVED_TABLES = ("zones", "stacks", "stretches", "layback", "unplaced")
_MEASURING_SETTINGS = (*READING_SETTINGS, "SEARCH")


@dataclass
class BuiltSite:
    """What is to be written."""

    # The tables that are new or have changed, by their names
    layers: dict[str, QgsVectorLayer] = field(default_factory=dict)
    # For the site's memory, by their keys
    values: dict[str, Any] = field(default_factory=dict)
    changes: list[changes.Change] = field(default_factory=list)


class SiteBuilder:
    """One build or update.

    memory: with the sources and settings that are to hold. The builder brings its checksums up to date.
    earlier: the site as it stands, with its open private copy. It is None for a new site.
    """

    def __init__(
        self, path: Path, memory: SiteMemory, earlier: tuple[SiteState, SiteFile] | None, tools: ToolRunner
    ) -> None:
        self._path = path
        self._memory = memory
        self._state = earlier[0] if earlier else None
        self._copy = earlier[1] if earlier else None
        self._tools = tools
        self._warn = tools.listener.warn
        self._built = BuiltSite()
        # Every table that the tools read, whether it is new or the site's own
        self._tables: dict[str, QgsVectorLayer] = {}

    @remembering_marks()
    def build(self, typed: TypedSinceUpdate, given_roles: list[str]) -> BuiltSite:
        """Return the site's new tables and memory. `given_roles` are those of the sources that were just given."""
        for role, table in COPIED_TABLES.items():
            self._take_copied_table(role, table, is_given=role in given_roles)
            if table in self._tables:
                self._memory.used_checksums[table] = checksum_of(self._tables[table])
                if table != "domains" and not self._tables[table].featureCount():
                    del self._tables[table]
        found, replay = self._replay_on_source_faces(typed)
        if "domains" not in self._tables:
            self._put("domains", tables.empty_domains(found.crs))
            self._memory.used_checksums["domains"] = checksum_of(self._tables["domains"])

        derivation = Derivation(found, typed.own_kinds, self._tools)
        measured = self._doubt_if_disputed(self._measure(derivation, replay))
        # Every read rests the garbage collector. Waking it between them would take a tenth of an update.
        with nulls.keeping_nulls():
            faces = derivation.rate(measured, self._tables)
        survey = self._memory.sources.get("SURVEY")
        if "alignment" in self._tables and survey and survey.can_be_read:
            faces, layback = derivation.lay_back(faces, survey)
            self._put("layback", layback)
        self._put("faces", faces)
        with nulls.keeping_nulls():
            self._derive_from_faces(derivation, faces)
        if replay.unplaced:
            self._put("unplaced", tables.unplaced_layer(replay.unplaced, found, {**typed.own_kinds, **found.own_kinds}))
        self._report_journal(replay)
        self._note_changes(faces)
        self._built.values["records"] = encode_records(self._as_site_records(derivation.records))
        return self._built

    def _recall(self, key: str, default: Any) -> Any:
        return self._copy.recall(key, default) if self._copy else default

    def _stored_table(self, table: str) -> QgsVectorLayer:
        """Return a table that the site has already, as a layer in memory."""
        with storage.closing(open_table(self._copy.path if self._copy else self._path, table)) as layer:
            return tables.copy_to_memory(layer)

    def _put(self, table: str, layer: QgsVectorLayer) -> None:
        self._tables[table] = layer
        self._built.layers[table] = layer

    def _take_copied_table(self, role: str, table: str, *, is_given: bool) -> None:
        """Import a source that is new or has changed. Otherwise the site's own table holds, as the user has left it."""
        state = self._state
        source = self._memory.sources.get(role)
        if state is None or table not in state.checksums:
            if source and source.can_be_read:
                self._import(role, table, self._read_source(role, source))
            return
        own = self._tables[table] = self._stored_table(table)
        is_edited = state.differs_from_import(table) and own.featureCount() > 0
        is_disputed = role in state.memory.disputed_roles
        # Notes and photos don't count here.
        has_own_values = is_disputed or state.checksums[table] != state.memory.imported_values.get(table)
        has_own_values = has_own_values and own.featureCount() > 0
        if source is None and role in state.sources:
            self._memory.disputed_roles -= {role}
            if has_own_values:
                words = tr("“{table}” was edited in the site, and stays in force. Delete its rows to do without it.")
                self._warn(words.format(table=table))
                return
            new = tables.copy_to_memory(own, with_rows=False)
        elif source and source.can_be_read and (is_given or self._has_changed(role, state)):
            new = self._read_source(role, source)
            if has_own_values and not is_given:
                self._compare_with_source(role, table, new, state)
                return
        else:
            return
        if is_edited:
            kept_as = f"{table}_{self._memory.revision}"
            self._built.layers[kept_as] = own
            self._warn(
                tr("“{table}” had been edited in the site, and is kept as “{copy}”.").format(table=table, copy=kept_as)
            )
        self._import(role, table, new)

    def _compare_with_source(self, role: str, table: str, in_source: QgsVectorLayer, state: SiteState) -> None:
        """Note whether a source that has changed disputes the site's edited copy, which holds either way."""
        values = checksum_of(in_source)
        if values == state.checksums[table]:
            # The same change was made in both.
            self._memory.imported_values[table] = values
        if values == self._memory.imported_values.get(table) and not self._has_new_import_settings(role, state):
            self._memory.disputed_roles -= {role}
        else:
            self._memory.disputed_roles |= {role}

    def _has_changed(self, role: str, state: SiteState) -> bool:
        return role in state.changed_roles or self._has_new_import_settings(role, state)

    def _has_new_import_settings(self, role: str, state: SiteState) -> bool:
        names = _IMPORT_SETTINGS.get(role, ())
        return any(self._memory.settings.get(name) != state.memory.settings.get(name) for name in names)

    def _read_source(self, role: str, source: SiteSource) -> QgsVectorLayer:
        if role == "DOMAINS":
            return self._tools.make("assess", INPUT=source.open_layer(), quiet=True, COLUMNS="", MATCH=False)
        return source.open_layer() if source.is_layer else self._tools.make(_IMPORTERS[role], FILE=source.path)

    def _import(self, role: str, table: str, layer: QgsVectorLayer) -> None:
        self._put(table, layer)
        self._memory.imported_checksums[table] = checksum_of(layer, with_record=True)
        self._memory.imported_values[table] = checksum_of(layer)
        self._memory.disputed_roles -= {role}

    def _read_journal(self) -> list[Edit]:
        """Return the stored journal, with the conflicts settled as the user has chosen."""
        journal = list(map(decode_edit, self._recall("journal", [])))
        conflicts = [Conflict(**each) for each in self._recall("conflicts", [])]
        for place, keeps_typed in self._state.memory.settled.items() if self._state else ():
            conflict = conflicts[place]
            journal[conflict.edit] = settle_edit(journal[conflict.edit], conflict, keeps_typed=keeps_typed)
        return journal

    def _replay_on_source_faces(self, typed: TypedSinceUpdate) -> tuple[SourceFaces, Replay]:
        journal = [*self._read_journal(), *typed.edits]
        earlier = SourceFaces.decode(self._recall("found", None))
        found = self._source_faces(earlier)
        metres_per_unit = _metres_per_unit(found)
        if earlier is not None and found is not earlier:
            if typed.edits:
                # The new edits must first learn what they replaced in the faces on which they were made.
                journal = replay_journal(earlier.faces, journal, metres_per_unit).journal
            found = self._with_names_kept(earlier, found, metres_per_unit)
        if found is not earlier:
            self._built.values["found"] = replace(found, records=self._as_site_records(found.records)).encode()
        replay = replay_journal(found.faces, journal, metres_per_unit)
        self._built.values["journal"] = list(map(encode_edit, replay.journal))
        return found, replay

    def _source_faces(self, earlier: SourceFaces | None) -> SourceFaces:
        sources = self._memory.sources
        earlier_rows = SourceFaces.decode(self._recall("logged", None))
        logged = read_logged(sources, earlier_rows, self._tools)
        if logged is not earlier_rows:
            self._built.values["logged"] = replace(logged, records={}).encode() if logged else None
        alignment = self._tables.get("alignment")
        signature = sign_faces(sources, logged, checksum_of(alignment) if alignment else "", self._tools)
        lacks_ground = any(not sources[role].can_be_read for role in ("SURVEY", "DESIGN") if role in sources)
        # The cuttings along a road can be named and cut up again without the survey.
        if earlier and (earlier.signature == signature or (lacks_ground and not logged and not earlier.road_memory)):
            return earlier

        found = find_faces(signature, sources, logged, alignment, self._tools, earlier)
        if not found.crs.isValid():
            found = replace(found, crs=crs_from_text(self._tools.settings.get("CRS", "")))
        if earlier and (
            crs_as_text(found.crs) != crs_as_text(earlier.crs) or _is_of_lines(found) != _is_of_lines(earlier)
        ):
            raise QslopeError(tr("The new faces have another CRS or kind of shape than the site's. Make a new site."))
        return replace(found, wkb_type=earlier.wkb_type) if earlier else found

    def _with_names_kept(self, earlier: SourceFaces, found: SourceFaces, metres_per_unit: float) -> SourceFaces:
        """Give each face that was found anew the name of the one whose place it takes."""
        old, new = ([face for face in each.faces if face.key.startswith(FOUND)] for each in (earlier, found))
        retired = self._recall("retired_names", [])
        names = dict(zip((face.key for face in new), carry_names(old, new, "face_id", retired, metres_per_unit)))
        self._built.values["retired_names"] = sorted(
            {*retired, *(face.cells["face_id"] for face in old)} - {*names.values()}
        )
        faces = []
        for face in found.faces:
            faces.append(face._replace(cells={**face.cells, "face_id": names[face.key]}) if face.key in names else face)
        return replace(found, faces=faces)

    def _measure(self, derivation: Derivation, replay: Replay) -> list[SiteFace]:
        survey = self._memory.sources.get("SURVEY")
        self._memory.lacked_survey = survey is not None and not survey.can_be_read
        settings = [self._tools.settings.get(name) for name in _MEASURING_SETTINGS]
        known = Measurements(json.dumps([survey.checksum if survey else "", settings]))
        stored = self._recall("measured", None)
        if stored and (stored["signature"] == known.signature or (survey and not survey.can_be_read)):
            known = Measurements(stored["signature"], stored["cells"], parse_records(stored["records"]))
        faces = derivation.measure(replay.faces, survey, known)
        records = encode_records(self._as_site_records(known.records))
        self._built.values["measured"] = {
            "signature": known.signature,
            "cells": known.cells_by_shape,
            "records": records,
        }
        return faces

    def _doubt_if_disputed(self, faces: list[SiteFace]) -> list[SiteFace]:
        """A source that the site's copy overrides may be the weaker of the two, for any face."""
        for sentence in self._memory.describe_disputes():
            self._warn(sentence)
        return [with_site_flag(face, "disputed") for face in faces] if self._memory.disputed_roles else faces

    def _derive_from_faces(self, derivation: Derivation, faces: QgsVectorLayer) -> None:
        survey = self._memory.sources.get("SURVEY")
        if self._tables["domains"].featureCount() and faces.featureCount():
            memo = WallMemo.decode(self._recall("wall_memo", None))
            walls = derivation.run("zonewalls", INPUT=faces, WALLS=PLAIN_MEMORY, MEMO=memo)
            self._built.values["wall_memo"] = memo.encode()
            self._put("zones", self._with_zone_names_kept(walls["OUTPUT"]))
            self._put("stacks", walls["WALLS"])
        if "alignment" in self._tables and faces.featureCount():
            # Only a road needs these modules, which are slow to import.
            from .stretches import list_stretches

            self._put("stretches", list_stretches(faces, self._tables["alignment"], self._tools))
        lacks_survey = survey is not None and not survey.can_be_read
        if "alignment" in self._tables and lacks_survey and self._state and "layback" in self._state.tables:
            # It stays, marked as stale.
            self._tables["layback"] = self._stored_table("layback")
            stored = parse_records(self._recall("records", {}))
            derivation.records.update({run: each for run, each in stored.items() if run.startswith("layback:")})
        self._built.values["emptied"] = [table for table in DERIVED_TABLES if table not in self._tables]

    def _with_zone_names_kept(self, zones: QgsVectorLayer) -> QgsVectorLayer:
        if not self._copy or "zones" not in self._copy.tables():
            return zones
        old = self._copy.read_shapes("zones")
        old_cells = self._copy.read_cells("zones", ["zone"])
        new = rows.read_faces(zones)
        old_names = [old_cells[fid].get("zone") or None for fid in old]
        retired = self._recall("retired_zone_names", [])
        old_outlines = shapes.as_shapely(map(shapes.from_wkb, old.values()))
        outlines = np.array([zone.shape for zone in new.values()], dtype=object)
        names = carry_zone_names(old_outlines, old_names, outlines, retired)
        self._built.values["retired_zone_names"] = sorted({*retired, *filter(None, old_names)} - {*names})
        place = zones.fields().lookupField("zone")
        rows.change_cells(zones, {fid: {place: name} for fid, name in zip(new, names)})
        return zones

    def _report_journal(self, replay: Replay) -> None:
        if replay.unplaced:
            words = tr("Places where something was typed and no face stands now: {count}. See “{table}”.")
            count = self._tables["unplaced"].featureCount()
            self._warn(words.format(count=count, table=tr("Typed, but without a place")))
        for conflict in replay.conflicts:
            words = tr("Face {name}: {field} is {typed} in the site, and is now {logged} in its source. {holds} holds.")
            if conflict.is_from_field:
                words = tr("Face {name}: {field} was {typed} in the site, and {logged} in the field. {holds} holds.")
            values = {name: f"“{as_text(getattr(conflict, name)) or ''}”" for name in ("typed", "logged", "holds")}
            self._warn(words.format(name=conflict.face_id, field=field_title(conflict.field), **values))
        self._built.values["conflicts"] = [conflict._asdict() for conflict in replay.conflicts]

    def _note_changes(self, faces: QgsVectorLayer) -> None:
        now = {}
        for fid, cells in rows.read_cells(faces, changes.STATE_FIELDS).items():
            now[changes.face_name(cells) or f"#{fid}"] = changes.state_of(cells)
        before = {name: changes.FaceState(*state) for name, state in self._recall("states", {}).items()}
        self._built.changes = changes.find_changes(before, now) if self._state else []
        self._built.values.update(states=now, changes=self._built.changes)

    def _as_site_records(self, records: SourceRecords) -> SourceRecords:
        """Return the records with the site's own tables in place of layers in memory, and with relative paths."""
        tables_by_id: Mapping[str, str] = {layer.id(): table for table, layer in self._tables.items()}
        rewritten: SourceRecords = {}
        for run, run_records in records.items():
            rewritten[run] = []
            for record in run_records:
                if record.layer_id in tables_by_id:
                    table = tables_by_id[record.layer_id]
                    record = record._replace(name=table, path=self._path.name, table=table)
                rewritten[run].append(record._replace(layer_id="").relative_to(self._path.parent))
        return rewritten


def _metres_per_unit(found: SourceFaces) -> float:
    """Return the metres in a map unit at the site. In degrees, it is the mean of the two directions."""
    sample = replace(found, faces=[face for face in found.faces if face.shape is not None][:20])
    if not sample.faces:
        return 1.0
    return float(np.hypot(*layer_frame(sample.as_plain_layer()).ground().matrix).mean())


def _is_of_lines(found: SourceFaces) -> bool:
    return bool(QgsWkbTypes.geometryType(found.wkb_type) == QgsWkbTypes.GeometryType.LineGeometry)
