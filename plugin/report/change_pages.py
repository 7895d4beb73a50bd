"""The changes since the revision that a pack supersedes."""

from __future__ import annotations

from ...core.base.words import tr
from ...core.pack.change_tables import changes_table, counts_table
from ...core.site.changes import find_changes, with_stack_doubts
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
    before = with_stack_doubts(last.states, last.doubted_by_stack)
    now = with_stack_doubts(site.states, contents.assessment.names_doubted_by_stack)
    tables = [counts_table(before, now, last.revision), changes_table(find_changes(before, now))]
    return pages_of_tables(heading, [], tables)
