"""The actions, and the design table."""

from __future__ import annotations

from ...core.base.words import tr
from ...core.pack.action_table import actions_table
from ...core.pack.actions import list_actions
from ...core.pack.design import list_design_rows
from ...core.pack.design_table import design_table, explain_design_table
from .canvas import Page
from .contents import PackContents
from .flowing import pages_of_tables
from .table_fitting import wrap_in_column


def action_pages(contents: PackContents) -> list[Page]:
    """Return the pages of what is not within β, with its options. Without any, there are none."""
    options = contents.request.options
    found = list_actions(contents.assessment, options.sector_deg, options.catch)
    if not found.actions:
        return []
    return pages_of_tables(tr("Actions"), found.remarks, [actions_table(found.actions, wrap_in_column)], found.notes)


def design_pages(contents: PackContents) -> list[Page]:
    """Return the pages of the design table. Without faces, there are none."""
    options = contents.request.options
    rows = list_design_rows(contents.assessment, options.sector_deg, options.catch)
    if not rows:
        return []
    table = design_table(rows, of_stretches=bool(contents.assessment.stretches))
    return pages_of_tables(tr("Design table"), [], [table], explain_design_table(options.catch))
