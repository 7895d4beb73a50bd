"""A site's sources, as the record of its pack lists them."""

from __future__ import annotations

from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import format_significant, tr
from ...core.pack.sources import SourceEntry, date_of_file
from ..terrain.raster import Raster
from .file import open_site
from .sources import ROLES, SiteSource
from .state import COPIED_TABLES, SiteState
from .survey import chosen_units, given_survey


def list_sources(state: SiteState, listener: Listener) -> list[SourceEntry]:
    """Return each source of a site that is up to date, and what was drawn in the site itself."""
    with open_site(state.path) as site:
        filled_tables = [table for table in state.checksums if site.has_row(table, "1")]
    entries = []
    for role, title in ROLES.items():
        table = COPIED_TABLES.get(role, "")
        if source := state.sources.get(role):
            resolution = _describe_resolution(source, state, listener) if role == "SURVEY" else ""
            remark = _remark_on(source, is_edited=state.differs_from_import(table))
            entries.append(
                SourceEntry(tr(title), source.name, date_of_file(source.path), resolution, source.checksum, remark)
            )
        elif table in filled_tables:
            remark = tr("Kept in the site alone.")
            entries.append(SourceEntry(tr(title), state.path.name, signature=state.checksums[table], remark=remark))
    return entries


def _remark_on(source: SiteSource, *, is_edited: bool) -> str:
    remarks = []
    if source.is_missing:
        remarks.append(tr("Its file is missing, and could not be checked."))
    elif not source.path:
        remarks.append(tr("It was read once, and is in no file."))
    if source.subset:
        remarks.append(tr("Only a part of it was taken, by a filter."))
    if is_edited:
        remarks.append(tr("The site's copy has been edited since."))
    return " ".join(remarks)


def _describe_resolution(source: SiteSource, state: SiteState, listener: Listener) -> str:
    if not source.can_be_read:
        return ""
    settings = state.memory.settings
    try:
        survey = given_survey(source, settings).open(listener)
        cell_m = survey.open_dem(chosen_units(settings), lambda _: None).cell_size
    except QslopeError:
        return ""
    words = tr("DEM, read in cells of {size} m")
    if not isinstance(survey, Raster):
        words = tr("Cloud or mesh, read in cells of {size} m")
    return words.format(size=format_significant(cell_m, 2))
