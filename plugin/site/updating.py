"""Making a site, and bringing one up to date. Either writes everything or nothing."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.site.changes import Change
from ...core.site.plan import check_sources
from ..layers import output
from ..layers.batches import check_cancelled
from . import tables
from .building import BuiltSite, SiteBuilder
from .file import FACES, SiteFile, open_site, private_copy
from .memory import FIELD_EDITS, SiteMemory, follow_moved_sources
from .outdating import mark_table
from .sources import ROLES, SiteSource
from .state import SiteState, describe_missing, read_state_from_copy
from .survey import write_site_shading
from .tools import ToolRunner
from .typed import TypedSinceUpdate, read_basis, read_typed

# Of each pair, a site has only one. A new one takes the other's place.
_EITHER_OR = (("SURVEY", "DESIGN"), ("FACES", "LOG"))


def make_site(path: Path, sources: Mapping[str, SiteSource], tools: ToolRunner) -> None:
    """Write a new site at `path`, from the sources and with the settings of `tools`."""
    check_sources(sources)
    if path.suffix.lower() != ".gpkg":
        raise QslopeError(tr("A site is a GeoPackage. Give “{path}” the extension .gpkg.").format(path=path))
    if path.exists() and path.stat().st_size:
        words = tr("“{path}” exists already, and may hold what was typed. Choose a new name, or update that site.")
        raise QslopeError(words.format(path=path))
    fresh_sources = {role: source.as_it_is_now() for role, source in sources.items()}
    memory = SiteMemory(revision=1, sources=fresh_sources, settings=dict(tools.settings))
    builder = SiteBuilder(path, memory, None, tools)
    built = builder.build(TypedSinceUpdate([], {}), list(sources))

    with files.drafting(path) as draft:
        _write_tables(built, draft, None, {}, tools)
        site = SiteFile(draft, writing=True)
        try:
            site.remember({**built.values, **memory.as_values(path.parent), "warnings": tools.take_warnings()})
            site.note_faces_as_built()
        finally:
            site.close()
    write_site_shading(path, memory, tools)


def update_site(
    path: Path, given: Mapping[str, SiteSource], tools: ToolRunner, removed: Collection[str] = ()
) -> list[Change] | None:
    """Bring a site up to date, and return the faces that have changed; None if there was nothing to do.

    given: sources that replace the site's own. The settings of `tools` do likewise.
    removed: the roles of sources that the site is to do without.
    """
    with private_copy(path) as copy:
        return _update_from_copy(read_state_from_copy(path, copy), copy, given, tools, removed)


def _update_from_copy(
    state: SiteState, copy: Path, given: Mapping[str, SiteSource], tools: ToolRunner, removed: Collection[str]
) -> list[Change] | None:
    path = state.path
    memory = _with_replacements(state, given, removed, tools.settings)
    for sentence in describe_missing(memory.sources):
        tools.listener.warn(sentence)
    given_roles = [role for role in given if _is_news(role, memory.sources[role], state)]
    if state.is_up_to_date and not given_roles and not removed and memory.settings == state.memory.settings:
        if memory.sources != state.memory.sources and not files.is_read_only(path):
            # A source has only another path or date. With the same revision, the last pack stays current.
            _write(state, BuiltSite(), replace(state.memory, sources=memory.sources), None)
        tools.settings = memory.settings
        write_site_shading(path, memory, tools)
        return None

    # The state tells of missing sources for as long as they are missing, so the memory need not.
    tools.take_warnings()
    for sentence in state.describe_changes():
        tools.listener.info(sentence)
    tools.settings = memory.settings
    typed = read_typed(state, copy, tools.listener.warn)
    with open_site(copy) as site:
        built = SiteBuilder(path, memory, (state, site), tools).build(typed, given_roles)
    # Only its rows go to the site. So it needn't lie beside the site, where a killed update would leave it.
    with files.draft_folder(copy) as folder:
        _write_tables(built, folder / path.name, copy, state.tables, tools)
        built.values["warnings"] = tools.take_warnings()
        built.values[FIELD_EDITS] = []
        _write(state, built, memory, folder / path.name)
    write_site_shading(path, memory, tools)
    return built.changes


def _with_replacements(
    state: SiteState, given: Mapping[str, SiteSource], removed: Collection[str], settings: Mapping[str, Any]
) -> SiteMemory:
    for role in removed:
        if role not in state.sources:
            words = tr("The site has no source “{role}” to remove. Its sources are {roles}.")
            raise QslopeError(words.format(role=role, roles=", ".join(state.sources)))
        if role in given:
            raise QslopeError(tr("{role}: give it or remove it, and not both.").format(role=tr(ROLES[role])))
    sources = {role: source for role, source in state.sources.items() if role not in removed}
    for pair in _EITHER_OR:
        if any(role in given for role in pair):
            sources = {role: source for role, source in sources.items() if role not in pair}
    for role, source in given.items():
        is_same_file = role in state.sources and source.path and source.path == state.sources[role].path
        sources[role] = state.sources[role] if is_same_file and not source.is_layer else source.as_it_is_now()
    check_sources(sources)
    return replace(
        state.memory,
        revision=state.memory.revision + 1,
        sources=sources,
        settings={**state.memory.settings, **settings},
        used_checksums=dict(state.memory.used_checksums),
        imported_checksums=dict(state.memory.imported_checksums),
        imported_values=dict(state.memory.imported_values),
        settled={},
    )


def _is_news(role: str, source: SiteSource, state: SiteState) -> bool:
    """Return whether a source that was given holds anything that the site has not taken in."""
    earlier = state.memory.sources.get(role)
    if earlier is None or earlier.checksum != source.checksum or (role == "SURVEY" and state.memory.lacked_survey):
        return True
    # Giving it again replaces the site's own copy, where that was edited.
    return state.differs_from_import(role.lower()) or role in state.memory.disputed_roles


def _write_tables(
    built: BuiltSite, draft: Path, copy: Path | None, old_columns: Mapping[str, list[str]], tools: ToolRunner
) -> None:
    """Write the new tables to the draft. `copy` is the private copy of the site, or None for a new one."""
    # A path without the name of a table opens the first.
    for table, layer in sorted(built.layers.items(), key=lambda item: item[0] != FACES):
        check_cancelled(tools.feedback)
        new = tables.as_new_layer(table, layer)
        # A table that has all these columns keeps its style, with whatever the user has made of it.
        new.is_styled = table == "joints" or not set(new.fields.names()) <= set(old_columns.get(table, ()))
        if copy and table == FACES and new.is_styled:
            new.basis = read_basis(copy)
        output.add_to_draft(new, draft, table, tools.listener.warn)
    check_cancelled(tools.feedback)


def _has_changed_since(state: SiteState, site: SiteFile, new_tables: Collection[str]) -> bool:
    """Return whether writing these tables would lose anything that was done to the site since `state` was read."""
    now, then = SiteMemory.read(site), state.memory
    # A pack changes the title block among the settings.
    if (now.revision, now.settled, now.settings) != (then.revision, then.settled, then.settings):
        return True
    if now.field_edit_count != then.field_edit_count:
        return True
    if any(site.digest(table) != digest for table, digest in state.digests.items() if table in new_tables):
        return True
    return [change for change in site.changed_rows() if change.is_edit] != state.edited_rows


def _write(state: SiteState, built: BuiltSite, memory: SiteMemory, draft_path: Path | None) -> None:
    """Take the draft's tables and the new memory into the site, unless the site has changed since it was read."""
    draft = SiteFile(draft_path) if draft_path else None
    try:
        with open_site(state.path, writing=True) as site, site.transaction():
            if _has_changed_since(state, site, built.layers):
                words = tr("“{path}” was changed during this update, which wrote nothing. Update it again.")
                raise QslopeError(words.format(path=state.path))
            values = dict(built.values)
            for table in values.pop("emptied", ()):
                if table in state.tables and table not in built.layers:
                    site.empty_table(table)
            if draft:
                values["restyled"] = site.take_tables(draft, built.layers)
                site.note_faces_as_built()
                if "layback" in state.tables and "layback" not in built.layers:
                    # Without the survey, it could not follow the faces.
                    mark_table(site, "layback")
            site.remember({**values, **memory.as_values(state.path.parent)})
            follow_moved_sources(site, state.memory.sources, memory.sources)
    finally:
        if draft:
            draft.close()
