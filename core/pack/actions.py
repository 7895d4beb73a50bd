"""What is to be done: a row for each zone, stretch, face or wall that is not within β, with its options."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices
from ..base.words import format_whole, tr
from ..method import classes
from ..pit.sectors import name_sectors
from ..report.advice import advise_reader
from ..report.notices import explain_doubt
from ..report.staleness import find_stale_figures
from ..verdict.findings import Findings, Standing, explain_code, label_missing
from .action_row import ActionRow, Option
from .assessment import Area, PackAssessment
from .berms import CatchCriterion
from .places import describe_area, describe_stretch, find_open_areas, has_several_roads, list_names, shorten_name
from .remedies import Laybacks, Measures
from .stack_actions import list_stack_actions

_MAX_NAMES = 3
_MAX_GAPS_LISTED = 6
# The doubts that a better survey, or a look on site, would close
_SURVEY_DOUBTS = ("could_exceed", "no_data", "narrow", "sparse", "open_edge", "no_edge", "partial")


class ActionList(NamedTuple):
    """The actions, worst first, and the sentences that say how to read them."""

    actions: list[ActionRow]
    remarks: list[str]  # to go above them
    notes: list[str]  # to go beneath


def list_actions(assessment: PackAssessment, sector_deg: float, catch: CatchCriterion) -> ActionList:
    """Return an action for all that is not within β or was never logged. `sector_deg` is the width of a sector."""
    planner = _ActionPlanner(assessment, sector_deg, catch)
    actions = [planner.plan(area) for area in find_open_areas(assessment)]
    actions += list_stack_actions(assessment, sector_deg)
    actions.sort(key=lambda action: (-classes.severity_rank(action.shown_class), np.nan_to_num(action.margin)))
    if assessment.gaps:
        actions.append(_plan_gaps(assessment))
    return ActionList(actions, planner.describe_laybacks(), planner.explain_volumes())


class _ActionPlanner:
    """Finds the options for the faces of an area."""

    def __init__(self, assessment: PackAssessment, sector_deg: float, catch: CatchCriterion) -> None:
        faces = assessment.faces
        self._assessment = assessment
        self._faces = faces
        self._sectors = name_sectors(faces.dip_direction, sector_deg)
        self._findings = Findings(faces)
        self._laybacks = Laybacks(assessment, catch)
        self._measures = Measures(faces)
        self._is_stale = find_stale_figures(faces)["qs_margin"]
        self._exceeds = faces.verdict == classes.EXCEEDS
        self._is_open = assessment.faces_in_walls.verdict != classes.WITHIN

    def plan(self, area: Area) -> ActionRow:
        """Return the area's action."""
        rows = area.rows[self._is_open[area.rows]]
        # The worst faces are named first.
        rows = rows[np.argsort(self._faces.margin[rows], kind="stable")]
        options = [*self._list_works(rows[self._exceeds[rows]], area), *self._list_inquiries(rows, area)]
        place = describe_area(self._assessment, area, self._sectors)
        if area.stretch:
            place += f", {format_whole(area.stretch.whole_metres)} m\n{self._name_faces(area.rows)}"
        margins = self._faces.margin[area.rows]
        # A face without a margin may be the worst, unless another is too steep in any case.
        worst_margin = np.nanmin(margins) if self._exceeds[rows].any() else margins.min()
        if self._is_stale[rows].any():
            worst_margin = np.nan
        return ActionRow(area.name, place, area.shown_class, worst_margin, options)

    def describe_laybacks(self) -> list[str]:
        """Return what the options are, and the volume of all the laybacks."""
        rows = np.flatnonzero(self._exceeds)
        if not len(rows):
            return []
        total = tr("To lay back every face that exceeds β, keeping its toe: {volume}.")
        if self._is_stale[rows].any():
            total = tr("There is no total volume, since some results are stale.")
        return [
            tr("Laying back, draining and reinforcing are alternatives from the calculation, and not a design."),
            total.format(volume=self._laybacks.describe_volume(rows)),
        ]

    def explain_volumes(self) -> list[str]:
        """Return what the volumes of the laybacks mean."""
        notes = []
        if self._assessment.strips and self._exceeds.any():
            notes.append(tr("A volume is that of whole faces, also where one reaches beyond its stretch."))
        if self._laybacks.is_estimate[self._exceeds].any():
            notes.append(
                tr(
                    "An estimate is ½ H² (cot β − cot angle) × length, for level ground behind the crest. Rising "
                    "ground takes more, and a berm above loses what the crest moves back."
                )
            )
        return notes

    def _list_works(self, rows: Indices, area: Area) -> list[Option]:
        """Return the options for the faces that exceed β."""
        if not len(rows):
            return []
        works = []
        if area.stretch is None and len(area.rows) > 1:
            words = tr("{count} of {total} faces: {names}.")
            details = words.format(count=len(rows), total=len(area.rows), names=self._name_faces(rows))
            works.append(Option(tr("Too steep"), details))
        if self._is_stale[rows].any():
            return [*works, Option(tr("Assess again"), tr("No work is sized on stale results."))]
        return [*works, self._laybacks.describe(rows), *self._measures.describe(rows)]

    def _list_inquiries(self, rows: Indices, area: Area) -> list[Option]:
        """Return what must be logged, surveyed or looked into, each with its faces unless it is all of them."""
        rows_by_inquiry: dict[Option, list[int]] = {}
        for row in rows.tolist():
            for inquiry in dict.fromkeys(self._list_inquiries_of_face(row)):
                rows_by_inquiry.setdefault(inquiry, []).append(row)
        inquiries = []
        for (lead, details), own_rows in rows_by_inquiry.items():
            names = self._name_faces(own_rows)
            is_of_all = len(own_rows) == len(area.rows) and (area.stretch or area.name == names)
            faces_named = "" if is_of_all else tr("This applies to {names}.").format(names=names)
            inquiries.append(Option(lead, f"{details} {faces_named}".strip()))
        return inquiries

    def _list_inquiries_of_face(self, row: int) -> Iterator[Option]:
        standings = self._findings.standings(row)
        missing = [code.partition(":")[2] for code in standings if code.startswith("missing:")]
        if "angle" in missing:
            yield Option(tr("Survey again"), tr("The angle is not known. It may also be measured on site."))
        if self._faces.is_unlogged[row]:
            yield Option(tr("Log the rock"), tr("The survey shows a cutting that nobody has logged."))
        elif ratings := [name for name in missing if name != "angle"]:
            labels = ", ".join(map(label_missing, ratings))
            yield Option(tr("Log the rock"), tr("The log lacks {ratings}.").format(ratings=labels))
        for code, standing in standings.items():
            if code.startswith("invalid:"):
                yield Option(tr("Correct the log"), explain_code(code))
            elif standing is Standing.DOUBT and code in _SURVEY_DOUBTS:
                if "angle" not in missing:
                    yield Option(tr("Survey again"), tr("The face may be steeper or higher than the survey shows."))
            elif standing is Standing.DOUBT:
                yield Option(tr("Look into"), advise_reader(explain_doubt(code), [code]))
        if self._assessment.is_doubted_by_stack[row]:
            yield Option(tr("Flatten the wall"), tr("The bench is within β, but its stack is too steep."))

    def _name_faces(self, rows: Indices | list[int]) -> str:
        return list_names(map(shorten_name, self._faces.names[rows]), _MAX_NAMES)


def _plan_gaps(assessment: PackAssessment) -> ActionRow:
    """Return the one action for all the roadside that has no face."""
    with_road = has_several_roads(assessment)
    places = list_names((describe_stretch(gap, with_road=with_road) for gap in assessment.gaps), _MAX_GAPS_LISTED)
    length = format_whole(sum(gap.whole_metres for gap in assessment.gaps))
    option = tr("Log any rock face at these chainages, which the schedule of stretches lists: {places}.")
    place = tr("{length} m of roadside").format(length=length)
    return ActionRow(tr("Not logged"), place, "", np.nan, [Option(tr("Log the rock"), option.format(places=places))])
