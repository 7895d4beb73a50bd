"""A site as the panel shows it: its steps, and what has changed."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from ...core.site.changes import Change, FaceState, face_name, find_changes
from ...core.site.revisions import IssuedPack, decode_packs
from ...core.site.steps import STEP_FIELDS, SiteFacts, Step, list_steps
from .file import FACES, open_site
from .state import SiteState, describe_missing, read_state


class SiteReview(NamedTuple):
    """A site as it is saved."""

    state: SiteState
    steps: list[Step]
    missing_sources: list[str]  # a sentence for each
    # What its last update changed, and warned of
    changes: list[Change]
    warnings: list[str]
    conflicts: list[dict[str, Any]]
    last_pack: IssuedPack | None
    changes_since_pack: list[Change]
    ids_by_name: dict[str, int]  # of the faces
    filled_tables: list[str]


def review_site(path: Path) -> SiteReview:
    """Read the site at `path`, and compare it with its sources. Any thread will do."""
    state = read_state(path)
    with open_site(path) as site:
        faces = site.read_cells(FACES, ("face_id", "part", *STEP_FIELDS))
        unplaced_count = len(site.read_cells("unplaced", ())) if "unplaced" in state.tables else 0
        stacks = site.read_cells("stacks", ("qs_verdict",)) if "stacks" in state.tables else {}
        filled_tables = [table for table in state.tables if site.has_row(table, "1")]
        packs = decode_packs(site.recall("issues", []))
        states = {name: FaceState(*each) for name, each in site.recall("states", {}).items()}
        changes = [Change(name, _as_state(old), _as_state(new)) for name, old, new in site.recall("changes", [])]
        conflicts = site.recall("conflicts", [])
        warnings = site.recall("warnings", [])

    last_pack = packs[-1] if packs else None
    facts = SiteFacts(
        faces=faces,
        stack_verdicts=[stack["qs_verdict"] for stack in stacks.values()],
        source_names=[source.name for source in state.sources.values()],
        missing_sources=describe_missing(state.sources),
        pending_changes=state.describe_changes(),
        is_logged="LOG" in state.sources or "FACES" in state.sources,
        conflict_count=len(conflicts),
        unplaced_count=unplaced_count,
        update=state.memory.revision,
        last_pack=last_pack,
    )
    return SiteReview(
        state=state,
        steps=list_steps(facts),
        missing_sources=describe_missing(state.sources),
        changes=changes,
        warnings=warnings,
        conflicts=conflicts,
        last_pack=last_pack,
        changes_since_pack=find_changes(last_pack.states, states) if last_pack else [],
        ids_by_name={face_name(cells) or f"#{fid}": fid for fid, cells in faces.items()},
        filled_tables=filled_tables,
    )


def _as_state(stored: list[Any] | None) -> FaceState | None:
    return FaceState(*stored) if stored else None
