"""What a site gives to its approval pack, and what it records of each pack that was issued."""

from __future__ import annotations

import datetime
import os
import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from qgis.core import QgsGeometry, QgsProject

from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.report.basis import fingerprint_faces
from ...core.site.changes import FaceState, describe_change, find_changes
from ...core.site.revisions import IssuedPack, decode_packs, find_namesake, find_superseded, next_revision, with_pack
from ..layers import review, sessions, storage
from ..report import entries
from ..report.paper import PAPER_SIZES_MM
from ..report.request import PackRequest, PackSite, WrittenPack
from .file import FACES, open_site
from .membership import RESULT_TABLES, find_site_table, layers_in_file
from .memory import SiteMemory
from .pack_ground import with_ground
from .source_list import list_sources
from .sources import relative_path
from .state import SiteState, open_table

_MAX_CHANGES_LOGGED = 100


def pack_parameters(state: SiteState) -> dict[str, Any]:
    """Return the parameters of `qslope:report` that a site supplies: what was typed before, and its own settings."""
    settings = state.memory.settings
    parameters: dict[str, Any] = {name: settings.get(name, "") for name in entries.TEXTS}
    for name in entries.PATHS:
        if parameters[name]:
            parameters[name] = os.path.normpath(state.path.parent / parameters[name])
    parameters.update({name: settings.get(name, default) for name, default in entries.NUMBERS.items()})
    parameters.update({name: settings[name] for name in ("START", "SECTOR") if name in settings})
    return parameters


def suggest_pack(state: SiteState, last_pack: IssuedPack | None) -> dict[str, Any]:
    """Return the parameters for a site's next pack, with the revision that is due and a file beside the site."""
    revision = last_pack.revision if last_pack else ""
    if last_pack is None or last_pack.update != state.memory.revision:
        revision = next_revision(revision)
    name = "-".join(filter(None, (state.path.stem, re.sub(r"\W+", "-", revision))))
    parameters = {**pack_parameters(state), "REVISION": revision, "OUTPUT": str(state.path.with_name(f"{name}.pdf"))}
    parameters["TITLE"] = parameters["TITLE"] or state.path.stem
    parameters["PAPER"] = state.memory.settings.get("PAPER", 0)
    return parameters


class SitePack:
    """One pack of a site that is up to date."""

    def __init__(self, state: SiteState, project: QgsProject | None) -> None:
        self._state = state
        self._project = project
        with open_site(state.path) as site:
            self._earlier_packs = decode_packs(site.recall("issues", []))
            self._states = {name: FaceState(*each) for name, each in site.recall("states", {}).items()}
            self._face_count = len(site.read_cells(FACES, ()))
        self._zones: list[tuple[str, QgsGeometry]] = []
        if "zones" in state.tables:
            with storage.closing(open_table(state.path, "zones")) as layer:
                self._zones = [(zone["zone"], zone.geometry()) for zone in layer.getFeatures()]

    def fill_in(self, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """Return the pack's parameters, with the site's in place of those that were not given."""
        given = {name: each for name, each in parameters.items() if each is not None}
        if given.get("TITLE") == "":
            # The site's dialog always has a title. The Toolbox's opens blank, which must not wipe what the site keeps.
            blanks = {**dict.fromkeys(entries.TEXTS, ""), **entries.NUMBERS}
            # Without a revision, the pack is a draft.
            del blanks["REVISION"]
            given = {name: each for name, each in given.items() if name not in blanks or (each or "") != blanks[name]}
        filled = {**pack_parameters(self._state), **given}
        if "alignment" in self._state.tables and not filled.get("ALIGNMENT"):
            filled["ALIGNMENT"] = f"{self._state.path}|layername=alignment"
            filled["START"] = self._state.memory.settings.get("START", "")
        return filled

    def add_to(self, request: PackRequest, warn: Callable[[str], None]) -> PackRequest:
        """Return the request with what the site adds. Warn if its revision was issued before with other inputs."""
        faces = request.faces.table
        fingerprint = fingerprint_faces(faces, review.bounding_boxes(faces.geometries))
        revision = request.options.title_entries["REVISION"]
        namesake = find_namesake(self._earlier_packs, revision, fingerprint)
        if namesake and self._is_whole(request):
            words = tr("Revision {revision} was issued on {date} from other inputs. Give this pack a new revision.")
            warn(words.format(revision=namesake.revision, date=namesake.date))
        layers = layers_in_file(self._project, self._state.path)
        site = PackSite(
            zones=self._zones,
            widest_berm_m=self._state.memory.settings.get("MAX_BERM"),
            result_layer_ids=[
                layer.id() for table, layer in layers if table in (*RESULT_TABLES, "alignment", "domains")
            ],
            name=self._state.path.stem,
            list_sources=partial(list_sources, self._state),
            states=self._states,
            # A pack of some of the faces supersedes none.
            last_revision=find_superseded(self._earlier_packs, revision) if self._is_whole(request) else None,
        )
        return request._replace(site=with_ground(site, self._state, request.faces.frame.usable_crs))

    def record(
        self, request: PackRequest, written: WrittenPack, edits: Iterable[sessions.OpenEdit], listener: Listener
    ) -> None:
        """Have the site remember the pack and its title block, and say what has changed since the last one."""
        if not self._is_whole(request):
            listener.info(tr("This pack is not of all the site's faces, so the site does not record it."))
            return
        try:
            sessions.refuse_writing_under(edits, sessions.Place(str(self._state.path)))
            pack = self._write_record(request, written)
        except QslopeError as error:
            listener.warn(tr("The pack is written, but the site could not record it. {cause}").format(cause=error))
            return
        if self._earlier_packs:
            last = self._earlier_packs[-1]
            changes = find_changes(last.states, pack.states)
            words = tr("Faces whose verdict or class has changed since the pack “{file}”: {count}.")
            listener.info(words.format(file=last.file, count=len(changes)))
            for change in changes[:_MAX_CHANGES_LOGGED]:
                listener.info(describe_change(change))

    def _is_whole(self, request: PackRequest) -> bool:
        found = find_site_table(request.faces.layer)
        return found is not None and found.table == FACES and len(request.faces.table) == self._face_count

    def _write_record(self, request: PackRequest, written: WrittenPack) -> IssuedPack:
        options = request.options
        kept = {**options.kept_entries, "PAPER": list(PAPER_SIZES_MM).index(options.paper)}
        kept.update(
            {name: relative_path(options.title_entries[name], self._state.path.parent) for name in entries.PATHS}
        )
        with open_site(self._state.path, writing=True) as site, site.transaction():
            memory = SiteMemory.read(site)
            if memory.revision != self._state.memory.revision:
                raise QslopeError(tr("It was updated while the pack was printed."))
            pack = IssuedPack(
                revision=options.title_entries["REVISION"],
                date=datetime.date.today().isoformat(),
                fingerprint=written.fingerprint,
                file=options.path.name,
                update=memory.revision,
                states=self._states,
                doubted_by_stack=written.doubted_by_stack,
            )
            packs = with_pack(decode_packs(site.recall("issues", [])), pack)
            site.remember({"issues": [each._asdict() for each in packs], "settings": {**memory.settings, **kept}})
        return pack
