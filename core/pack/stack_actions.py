"""What is to be done about wall stacks. Neighbouring stacks are sections of one wall, so they share a row."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Indices
from ..base.cell_values import as_text
from ..base.flag_text import split_flags
from ..base.words import format_degrees, format_significant, tr
from ..fields.face_table import FaceTable
from ..method import classes
from ..pit.sectors import name_sectors
from ..report.advice import advise_reader
from ..report.notices import explain_stack_doubt
from ..report.totals import rows_worst_first
from ..verdict.findings import Findings, Standing
from .action_row import ActionRow, Option
from .assessment import PackAssessment
from .berms import format_metres, run_per_rise
from .places import describe_wall, list_names
from .remedies import Measures

_MAX_NAMES = 3
_MAX_AREAS_NAMED = 8
_DOUBTS_TO_ANALYSE = ("high_slope", "mixed", "overall_steep")
# A measure raises β by the same on all benches only where these are the same.
_ALIKE_FOR_MEASURES = ("drained", "reinforced", "fault_zone", "line_slope", "fos", "jwice")


def list_stack_actions(assessment: PackAssessment, sector_deg: float) -> list[ActionRow]:
    """Return an action for the too-steep stacks of each domain and sector, and one for those in doubt or unrated."""
    if assessment.walls is None or not len(assessment.walls.stacks.lines):
        return []
    stacks = assessment.walls.stacks.assessed
    members = assessment.walls.stacks.members
    order = rows_worst_first(stacks)
    sectors = name_sectors(stacks["m_dip_dir"], sector_deg)
    walls: dict[tuple[str | None, str | None], list[int]] = {}
    for row in order[stacks.verdict[order] == classes.EXCEEDS].tolist():
        walls.setdefault((as_text(stacks["domain"][row]), sectors[row]), []).append(row)

    actions = []
    measures = Measures(stacks)
    for (_, sector), stack_rows in walls.items():
        rows = np.array(stack_rows)
        face_rows = np.concatenate([members[row] for row in rows])
        options = [Option(tr("Too steep"), _name_stacks(stacks, rows, _name_areas_of(assessment, face_rows)))]
        margin = np.nan
        if any("bench_stale" in split_flags(flags) for flags in stacks["z_flags"][rows]):
            options.append(Option(tr("Assess again"), tr("No work is sized on stale results.")))
        else:
            margin = stacks.margin[rows[0]]
            options.append(Option(tr("Flatten the wall"), _describe_flattening(stacks, rows)))
            if all(_are_alike(assessment.faces, members[row]) for row in rows):
                options += measures.describe(rows)
        place = describe_wall(stacks, rows, sector)
        actions.append(ActionRow(tr("Wall stacks"), place, stacks.shown_class[rows[0]], margin, options))

    open_rows = order[stacks.verdict[order] != classes.WITHIN]
    if len(open_rows):
        actions += _plan_doubts(stacks, open_rows)
    return actions


def _name_areas_of(assessment: PackAssessment, face_rows: Indices) -> str:
    """Return the names of the zones or stretches that have any of these faces."""
    is_wanted = np.zeros(len(assessment.faces), bool)
    is_wanted[face_rows] = True
    return list_names((area.name for area in assessment.areas if is_wanted[area.rows].any()), _MAX_AREAS_NAMED)


def _name_stacks(stacks: FaceTable, rows: Indices, areas: str) -> str:
    words = tr("Steeper than β from toe to toe: {names}, in {areas}.")
    if not areas:
        words = tr("Steeper than β from toe to toe: {names}.")
    return words.format(names=list_names(stacks.names[rows], _MAX_NAMES), areas=areas)


def _describe_flattening(stacks: FaceTable, rows: Indices) -> str:
    """Return the option of flattening the worst run of each stack to its β, for the stack that takes most land."""
    if stacks.beta[rows].min() <= 0:
        return tr("No angle would do, for β is 0°.")
    setbacks = stacks.height[rows] * (run_per_rise(stacks.beta[rows]) - run_per_rise(stacks.angle[rows]))
    row = rows[setbacks.argmax()]
    words = tr(
        "Flatten the inter-ramp angle to β with wider berms. At {name}, from {angle} to {beta}, the crest moves back "
        "about {setback} m, and {volume} m³ go for each metre of wall (estimate). Laying back single benches does not "
        "do this."
    )
    return words.format(
        name=stacks.names[row],
        angle=format_degrees(stacks.angle[row]),
        beta=format_degrees(stacks.beta[row]),
        setback=format_metres(setbacks.max()),
        volume=format_significant(stacks.height[row] * setbacks.max() / 2, 2),
    )


def _are_alike(faces: FaceTable, rows: Indices) -> bool:
    """Return whether the weakest of these benches would still be the weakest with drainage or reinforcement."""
    return all(len(set(np.nan_to_num(faces[name][rows]).tolist())) == 1 for name in _ALIKE_FOR_MEASURES)


def _plan_doubts(stacks: FaceTable, rows: Indices) -> list[ActionRow]:
    """Return the one action for the open doubts of all these stacks, if they have any."""
    findings = Findings(stacks)
    names_by_code: dict[str, list[str]] = {}
    for row in rows.tolist():
        for code, standing in findings.standings(row).items():
            if standing is Standing.DOUBT:
                names_by_code.setdefault(code, []).append(stacks.names[row])
    if not names_by_code:
        return []
    options = []
    for code, names in names_by_code.items():
        stacks_named = tr("This applies to {names}.").format(names=list_names(names, _MAX_NAMES))
        lead = tr("Analyse") if code in _DOUBTS_TO_ANALYSE else tr("Look into")
        options.append(Option(lead, f"{advise_reader(explain_stack_doubt(code), [code])} {stacks_named}"))
    return [ActionRow(tr("Wall stacks"), tr("See the schedule of stacks"), classes.DOUBTFUL.code, np.nan, options)]
