"""Taking a site's results off the safe side of the map, from when a source changes until the site is updated."""

from __future__ import annotations

from ...core.method import classes
from .file import FACES, SiteFile, open_site
from .state import SiteState

_WITHIN_TO_DOUBTFUL = f"CASE WHEN {{0}} = '{classes.WITHIN}' THEN '{classes.DOUBTFUL.code}' ELSE {{0}} END"


def _with_code(column: str, code: str) -> str:
    """Return the SQL that adds a code to a column of flags."""
    return f"{column} = coalesce(nullif({column}, '') || ',', '') || '{code}'"


def _lacks_code(column: str, code: str) -> str:
    return f"coalesce({column}, '') NOT LIKE '%{code}%'"


_VERDICT = f"qs_verdict = {_WITHIN_TO_DOUBTFUL.format('qs_verdict')}"
# For each table: what to set, and in which rows
_MARKS = {
    FACES: (f"{_VERDICT}, {_with_code('s_flags', 'outdated')}", _lacks_code("s_flags", "outdated")),
    "stacks": (
        f"{_VERDICT}, {_with_code('qs_stale', 'walls')}, {_with_code('qs_flags', 'stale:walls')}",
        _lacks_code("qs_stale", "walls"),
    ),
    "zones": (f"{_VERDICT}, {_with_code('qs_stale', 'walls')}", _lacks_code("qs_stale", "walls")),
    "stretches": (
        f"verdict = '{classes.DOUBTFUL.code}', class = '{classes.DOUBTFUL.code}'",
        f"verdict = '{classes.WITHIN}'",
    ),
    "layback": (
        f"{_VERDICT}, {_with_code('qs_stale', 'layback')}, {_with_code('qs_flags', 'stale:layback')}",
        _lacks_code("qs_stale", "layback"),
    ),
}


def mark_outdated(state: SiteState) -> bool:
    """Turn doubtful whatever a site that is not up to date shows as within β. Return whether anything was written.

    It is written into the file, so that it also holds for someone without the plugin. The next update clears it.
    """
    if state.is_up_to_date:
        return False
    with open_site(state.path) as site:
        tables = [name for name, (_, rows) in _MARKS.items() if name in state.tables and site.has_row(name, rows)]
    if not tables:
        return False
    with open_site(state.path, writing=True) as site, site.transaction():
        # An update has got in first.
        if site.recall("revision") != state.memory.revision:
            return False
        for table in tables:
            mark_table(site, table)
    return True


def mark_table(site: SiteFile, table: str) -> None:
    """Mark every row of one of a site's tables of results as stale."""
    site.set_in_rows(table, *_MARKS[table])
