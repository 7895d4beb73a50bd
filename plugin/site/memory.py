"""What a site remembers of how it was made."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from .file import SiteFile
from .sources import ROLES, SiteSource, decode_sources, encode_sources, relative_path

# Of the site's memory. A later release reads every earlier version.
SITE_VERSION = 1
FIELD_EDITS = "field_edits"


@dataclass
class SiteMemory:
    """The small part of the memory, which every update reads. The faces and the journal are under keys of their own."""

    # Counts the updates, so that one can tell whether another got in before it
    revision: int = 0
    # By their roles
    sources: dict[str, SiteSource] = field(default_factory=dict)
    # By the names of the site's parameters, with the title block
    settings: dict[str, Any] = field(default_factory=dict)
    # Of the site's own tables of domains, joints and alignment: as the last update used them, and as they were imported
    used_checksums: dict[str, str] = field(default_factory=dict)
    imported_checksums: dict[str, str] = field(default_factory=dict)
    # As they were imported, without their notes and photos
    imported_values: dict[str, str] = field(default_factory=dict)
    # The roles of the sources that have changed while their edited copies hold, until the user decides
    disputed_roles: frozenset[str] = frozenset()
    # The choices that the next update is to apply, by the place of their conflict: whether the typed value holds
    settled: dict[int, bool] = field(default_factory=dict)
    # How many edits have come back from the field, and wait under FIELD_EDITS for the next update
    field_edit_count: int = 0
    # Whether the last update had to do without the survey, and so may have left faces unmeasured or not laid back
    lacked_survey: bool = False

    @classmethod
    def read(cls, site: SiteFile, original: Path | None = None) -> SiteMemory:
        """Return a site's memory. One that a newer release wrote is refused.

        original: the site's own path, if `site` is a copy of it.
        """
        path = original or site.path
        if site.recall("version", 0) > SITE_VERSION:
            words = tr("“{path}” was made by a newer Q-slope. Update Q-slope to work on it.")
            raise QslopeError(words.format(path=path))
        return cls(
            revision=site.recall("revision", 0),
            sources=decode_sources(site.recall("sources", {}), path.parent),
            settings=site.recall("settings", {}),
            used_checksums=site.recall("used_checksums", {}),
            imported_checksums=site.recall("imported_checksums", {}),
            imported_values=site.recall("imported_values", {}),
            disputed_roles=frozenset(site.recall("disputed_roles", [])),
            settled=dict(site.recall("settled", [])),
            field_edit_count=len(site.recall(FIELD_EDITS, [])),
            lacked_survey=site.recall("lacked_survey", False),
        )

    def describe_disputes(self) -> list[str]:
        """Return a sentence for each source that has changed while its edited copy holds, with what to do."""
        words = tr(
            "{role}: “{name}” has changed, but so has the site's copy. No face is within β until you decide: "
            "give the source again to use it, or remove it to keep the copy."
        )
        return [
            words.format(role=tr(ROLES[role]), name=self.sources[role].name) for role in sorted(self.disputed_roles)
        ]

    def as_values(self, folder: Path) -> dict[str, Any]:
        """Return what to store in a site that lies in `folder`."""
        return {
            "version": SITE_VERSION,
            "revision": self.revision,
            "sources": encode_sources(self.sources, folder),
            "settings": self.settings,
            "used_checksums": self.used_checksums,
            "imported_checksums": self.imported_checksums,
            "imported_values": self.imported_values,
            "disputed_roles": sorted(self.disputed_roles),
            "settled": sorted(self.settled.items()),
            "lacked_survey": self.lacked_survey,
        }


def follow_moved_sources(site: SiteFile, old: Mapping[str, SiteSource], new: Mapping[str, SiteSource]) -> None:
    """Point the records of the tools' runs to the sources that were given again from another place."""
    folder = site.path.parent
    moves = {}
    for role, source in new.items():
        if role in old and old[role].checksum == source.checksum and old[role].path not in ("", source.path):
            moves[relative_path(old[role].path, folder)] = relative_path(source.path, folder)
    if not moves:
        return
    for key in ("records", "found", "measured"):
        stored = site.recall(key)
        for records in (stored if key == "records" else stored["records"]).values():
            for record in records:
                record["path"] = moves.get(record["path"], record["path"])
        site.remember({key: stored})
