"""The changes since the revision that a pack supersedes."""

from __future__ import annotations

from ...core.base.words import tr
from ...core.pack.change_tables import changes_table, counts_table
from ...core.site.changes import find_changes
from .canvas import Page
from .contents import PackContents
from .flowing import pages_of_tables


def change_pages(contents: PackContents) -> list[Page]:
    """Return the counts before and now, and each change with its reasons. A first revision has no such page."""
    site = contents.site
    if site is None or site.last_revision is None:
        return []
    last = site.last_revision
    heading = tr("Changes since revision {revision} of {date}").format(revision=last.revision, date=last.date)
    changes = find_changes(last.states, site.states)
    return pages_of_tables(heading, [], [counts_table(last.states, site.states, last.revision), changes_table(changes)])
