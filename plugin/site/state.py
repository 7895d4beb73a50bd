"""Whether a site is up to date, and if not, what has changed."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from qgis.core import QgsFeature, QgsVectorLayer

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.method.inputs import UNREADABLE
from ..layers import storage
from ..layers.source_checksums import checksum_features
from ..layers.stray import StrayCells
from .file import RowChange, open_site, private_copy
from .memory import SiteMemory
from .sources import ROLES, SiteSource

# The site's own copies of sources, which the user may edit, by the source's role
COPIED_TABLES = {"ALIGNMENT": "alignment", "DOMAINS": "domains", "JOINTS": "joints"}


@dataclass
class SiteState:
    """A site as it is now, beside what its last update knew."""

    path: Path
    memory: SiteMemory
    # The names of the columns of each table. An alignment or joints without rows count as none.
    tables: dict[str, list[str]]
    changed_rows: list[RowChange]
    # The sources with fresh checksums, by their roles
    sources: dict[str, SiteSource]
    # Those of COPIED_TABLES, by their names
    checksums: dict[str, str]
    # The same with their notes and photos, on which no result rests
    whole_checksums: dict[str, str]
    # And of their rows as stored, which tells whether they were written to while an update ran
    digests: dict[str, str]

    @property
    def edited_rows(self) -> list[RowChange]:
        """The rows of the faces that the user has changed."""
        return [change for change in self.changed_rows if change.is_edit]

    @property
    def changed_roles(self) -> list[str]:
        """The roles of the sources whose content has changed."""
        return [role for role, source in self.sources.items() if source.checksum != self.memory.sources[role].checksum]

    @property
    def edited_tables(self) -> list[str]:
        """Those of COPIED_TABLES that were edited since the last update."""
        return [name for name, checksum in self.checksums.items() if checksum != self.memory.used_checksums.get(name)]

    @property
    def has_survey_back(self) -> bool:
        """Whether the survey, which the last update had to do without, is there again."""
        return self.memory.lacked_survey and "SURVEY" in self.sources and self.sources["SURVEY"].can_be_read

    @property
    def is_up_to_date(self) -> bool:
        """Whether an update has nothing to do."""
        has_changed = self.changed_rows or self.changed_roles or self.edited_tables or self.memory.settled
        return not (has_changed or self.has_survey_back or self.memory.field_edit_count)

    def differs_from_import(self, table: str) -> bool:
        """Return whether one of COPIED_TABLES is in the site, and is not as its source gave it."""
        return table in self.checksums and self.whole_checksums[table] != self.memory.imported_checksums.get(table)

    def describe_as_outdated(self) -> str:
        """Return why a site that is not up to date is not, and what to do."""
        words = tr("The site “{name}” is not up to date. {changes} Update the site first.")
        return words.format(name=self.path.name, changes=" ".join(self.describe_changes()))

    def refuse_unless_up_to_date(self) -> None:
        """Refuse to hand on results that an update would change."""
        if not self.is_up_to_date:
            raise QslopeError(self.describe_as_outdated())

    def describe_changes(self) -> list[str]:
        """Return a sentence for each thing that an update would take in."""
        sentences = []
        for role in self.changed_roles:
            sentences.append(
                tr("{role}: “{name}” has changed.").format(role=tr(ROLES[role]), name=self.sources[role].name)
            )
        sentences += [tr("The table “{table}” was edited.").format(table=table) for table in self.edited_tables]
        if self.edited_rows:
            sentences.append(tr("Faces edited: {count}.").format(count=len(self.edited_rows)))
        if self.has_survey_back:
            sentences.append(tr("The last update had to do without “{name}”.").format(name=self.sources["SURVEY"].name))
        if self.memory.settled:
            sentences.append(tr("Values settled: {count}.").format(count=len(self.memory.settled)))
        if self.memory.field_edit_count:
            sentences.append(tr("Field work was brought back."))
        if self.changed_rows and not sentences:
            sentences.append(tr("Its results were marked as stale, or changed, after its last update."))
        return sentences


def read_state(path: Path) -> SiteState:
    """Return the state of the site at `path`, as it is saved. Any thread will do."""
    with private_copy(path) as copy:
        return read_state_from_copy(path, copy)


def read_state_from_copy(path: Path, copy: Path) -> SiteState:
    """Return the state of the site at `path`, as its `private_copy` has it."""
    with open_site(copy) as site:
        memory = SiteMemory.read(site, path)
        tables = {table: site.columns(table) for table in site.tables()}
        changed_rows = site.changed_rows()
        copied_tables = [table for table in COPIED_TABLES.values() if table in tables]
        digests = {table: site.digest(table) for table in copied_tables}
        for table in copied_tables:
            if table != "domains" and not site.has_row(table, "1"):
                del tables[table]
    checksums = {}
    whole_checksums = {}
    for table in copied_tables:
        with storage.closing(open_table(copy, table)) as layer:
            checksums[table] = checksum_of(layer)
            whole_checksums[table] = checksum_of(layer, with_record=True)
    sources = {role: _checked_again(source) for role, source in memory.sources.items()}
    return SiteState(path, memory, tables, changed_rows, sources, checksums, whole_checksums, digests)


def _checked_again(source: SiteSource) -> SiteSource:
    """A source that can no longer be opened has changed too. The update then says what is wrong with it."""
    try:
        return source.as_it_is_now()
    except (QslopeError, OSError):
        return replace(source, checksum="unreadable", size_and_time="")


def describe_missing(sources: dict[str, SiteSource]) -> list[str]:
    """Return a sentence for each source whose file is gone."""
    words = tr("{role}: “{path}” is missing. What came from it stays as it was. Give it again to update from it.")
    return [words.format(role=tr(ROLES[role]), path=each.path) for role, each in sources.items() if each.is_missing]


def open_table(path: Path, table: str, *, styled: bool = False) -> QgsVectorLayer:
    """Return one of a site's tables as a layer."""
    return storage.open_layer(f"{path}|layername={table}", table, styled=styled)


def read_features(layer: QgsVectorLayer) -> list[QgsFeature]:
    """Return a table's rows. Text that SQL put among numbers comes as an impossible number, and not as 0."""
    stray = StrayCells(layer)
    features = list(layer.getFeatures())
    for feature in features:
        for cell in stray.find_all().get(feature.id(), ()):
            feature.setAttribute(cell.place, UNREADABLE if str(cell.stored).strip() else None)
    return features


def checksum_of(layer: QgsVectorLayer, *, with_record: bool = False) -> str:
    """Return the checksum of all that a result can follow from in a table, and if asked, of its notes and photos."""
    return checksum_features(read_features(layer), layer.fields(), with_record=with_record)
