"""Which of the domains that overlap governs a face, and which weaker one only touches it.

A face is taken apart into *patches*: bands of level, each at one dip direction. In each patch the domains of the
highest priority contend. The worst contender of any patch governs the whole face.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers, Texts
from ..base.cell_values import as_text, normalise_text
from ..base.listener import Listener
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method.calculation import calculate
from .extents import Arc, FaceExtent, Span
from .limits import NAME_HEADERS, read_limits
from .trials import NO_BETA, NO_DOMAIN, Trial

# A survey's levels never meet a design's exactly. A toe or a crest may pass a limit by this much and count for nothing.
_SURVEY_TOLERANCE_M = 0.25
# Up to this much may still be a rough berm, so the domain beyond does not rate the face, but is recorded if weaker.
_ROUGH_BERM_M = 0.5
# A domain has no height of its own. This one serves to rank domains whose SRFb comes from strength.
_USUAL_HEIGHT_M = 15.0


class DomainChoice(NamedTuple):
    """The domain that governs a face, or a piece of one."""

    domain: int  # its row, or NO_DOMAIN
    flags: tuple[str, ...]  # codes of `d_flags`
    weaker: int = NO_DOMAIN  # the weakest domain that touches without governing, if it is weaker


OUTSIDE_ALL_DOMAINS = DomainChoice(NO_DOMAIN, ("no_domain",))


class FaceCase(NamedTuple):
    """What the choice of a domain needs to know of one face."""

    extent: FaceExtent
    trials: Mapping[int, Trial]  # by the row of each domain that it meets in plan, and NO_DOMAIN for its own ratings
    angle: float  # degrees, or NaN

    @property
    def rates_itself(self) -> bool:
        """Whether the face has a β without any domain."""
        return self.trials[NO_DOMAIN].beta != NO_BETA


class Domains:
    """The rows of a layer of domains, with their names, their limits and their own β in degrees."""

    def __init__(self, table: FaceTable, listener: Listener) -> None:
        self.table = table
        self.limits = read_limits(table, listener)
        self.names = _read_names(table)
        self.beta = _beta_at_usual_height(table)
        self.has_sector = np.isfinite(self.limits.dir_from)
        self._has_any_sector = bool(self.has_sector.any())
        self._has_levels = np.isfinite(self.limits.z_min) | np.isfinite(self.limits.z_max)
        self._has_any_limit = self._has_any_sector or bool(self._has_levels.any())
        self._priority = np.nan_to_num(self.limits.priority)
        self._choices: dict[Hashable, DomainChoice] = {}

    def choose_governing(self, candidates: Sequence[int], face: FaceCase) -> DomainChoice:
        """Return the domain that governs a face which, in plan, lies in all of the `candidates`."""
        if self._has_any_limit:
            return self._choose(candidates, face)
        # Without limits only the trials count, and most faces share theirs with many others.
        key = tuple((row, face.trials[row]) for row in (NO_DOMAIN, *map(int, candidates)))
        if key not in self._choices:
            self._choices[key] = self._choose(candidates, face)
        return self._choices[key]

    def _choose(self, candidates: Sequence[int], face: FaceCase) -> DomainChoice:
        extent = face.extent
        rows, undecided = self._sort_out(np.array(candidates, int), extent)
        patches = self._contenders(rows, extent.levels, extent.directions, _ROUGH_BERM_M)
        winners = {self._worst_of(contenders, face) for contenders in patches if contenders}
        domain = self._worst_of(list(winners), face)
        trial = face.trials[domain]

        if flags := _flags_of_undecided(undecided, face, trial):
            # Nothing is guessed. But a face that is too steep for a domain in which it surely lies must show it.
            is_settled = face.rates_itself or NO_BETA < trial.beta < face.angle
            return DomainChoice(domain if is_settled else NO_DOMAIN, tuple(flags))

        if domain == NO_DOMAIN:
            flags.append("no_domain")
        elif len(winners) > 1:
            flags.append("levels")
        if face.trials[NO_DOMAIN].is_weaker_than(trial) and not all(self._possible_patches(rows, face, _ROUGH_BERM_M)):
            flags.append("part_height")
        weakest, touches_unrated = self._find_weaker(rows, face, trial)
        if touches_unrated:
            flags.append("by_unrated")
        return DomainChoice(domain, tuple(flags), weakest)

    def _find_weaker(self, rows: Indices, face: FaceCase, governing: Trial) -> tuple[int, bool]:
        """Return the weakest rated domain that touches a face and is weaker, and whether an unrated one touches it."""
        touching = sorted(set().union(*self._possible_patches(rows, face, _SURVEY_TOLERANCE_M)))
        weaker = [row for row in touching if face.trials[row].is_weaker_than(governing)]
        rated = [row for row in weaker if face.trials[row].beta != NO_BETA]
        weakest = min(rated, key=lambda row: face.trials[row].worst_beta, default=NO_DOMAIN)
        return weakest, len(rated) < len(weaker)

    def _possible_patches(self, rows: Indices, face: FaceCase, slack: float) -> list[list[int]]:
        """Return what `_contenders` does, for all the levels and directions that the face may have."""
        extent = face.extent
        return self._contenders(rows, extent.possible_levels or extent.levels, extent.possible_directions, slack)

    def _sort_out(self, rows: Indices, extent: FaceExtent) -> tuple[Indices, dict[str, Indices]]:
        """Return the domains that can be compared with the face, and by their flag those that it has no data for."""
        holds_everywhere = ~self.has_sector[rows] & ~self._has_levels[rows]
        rows = rows[self._priority[rows] >= self._priority[rows[holds_everywhere]].max(initial=-np.inf)]
        undecided: dict[str, Indices] = {}
        if not self._has_any_limit:
            return rows, undecided
        if extent.directions:
            directions = self._telling_directions(rows, extent.possible_directions)
            rows = rows[np.any([self._sector_holds(rows, direction) for direction in directions], axis=0)]
        else:
            undecided["which_sector"] = rows[self.has_sector[rows]]
            rows = rows[~self.has_sector[rows]]
        if extent.possible_levels is None:
            undecided["which_level"] = rows[self._has_levels[rows]]
        if extent.levels is None:
            rows = rows[~self._has_levels[rows]]
        return rows, undecided

    def _contenders(self, rows: Indices, levels: Span | None, arcs: Sequence[Arc], slack: float) -> list[list[int]]:
        """Return, for each patch of a face, those of the domains that hold there and have the highest priority.

        slack: the metres at the toe and at the crest that are left out.
        """
        if not self._has_any_limit:
            # `_sort_out` has left only the highest priority.
            return [rows.tolist()]
        patches = []
        for direction in self._telling_directions(rows, arcs):
            in_sector = rows[self._sector_holds(rows, direction)]
            for level in self._telling_levels(in_sector, levels, slack):
                is_outside = (level < self.limits.z_min[in_sector]) | (level > self.limits.z_max[in_sector])
                priorities = self._priority[in_sector[~is_outside]]
                patches.append(in_sector[~is_outside][priorities == priorities.max(initial=-np.inf)].tolist())
        return patches

    def _telling_levels(self, rows: Indices, levels: Span | None, slack: float) -> list[float]:
        """Return a level in each of the bands into which the limits of these domains cut a face."""
        if levels is None or not self._has_levels[rows].any():
            return [np.nan]
        slack = min(slack, (levels.high - levels.low) / 4)
        low = levels.low + slack
        high = levels.high - slack
        z_min = self.limits.z_min[rows]
        z_max = self.limits.z_max[rows]
        limits = np.concatenate([z_min, z_max])
        edges = np.array([low, *np.unique(limits[(limits > low) & (limits < high)]), high])
        # A seam that lies wholly in the face counts, however near the toe or the crest.
        is_seam = (z_min >= levels.low) & (z_max <= levels.high)
        return [*(edges[1:] + edges[:-1]) / 2, *(z_min + z_max)[is_seam] / 2]

    def _telling_directions(self, rows: Indices, arcs: Sequence[Arc]) -> list[float]:
        """Return each limit of these domains' sectors that a face turns through, and a direction between each two."""
        if not arcs or not self.has_sector[rows].any():
            return [np.nan]
        limits = np.concatenate([self.limits.dir_from[rows], self.limits.dir_to[rows]])
        directions = []
        for start, width in arcs:
            turns = (limits - start) % 360
            is_passed = turns < width
            edges = np.array([0, *np.unique(turns[is_passed]), width])
            directions += [*limits[is_passed], *(start + (edges[1:] + edges[:-1]) / 2)]
        return directions

    def _sector_holds(self, rows: Indices, dip_dir: float) -> Mask:
        """Return which of these domains hold for a face with this dip direction. One without a sector does.

        A sector runs clockwise from `dir_from` to `dir_to`, both included. It may pass through north.
        """
        if not self._has_any_sector:
            return np.ones(len(rows), bool)
        start = self.limits.dir_from[rows]
        span = self.limits.dir_to[rows] - start
        width = np.where(span == 360, 360, span % 360)
        is_outside = (dip_dir - start) % 360 > width
        return ~is_outside

    def _worst_of(self, rows: Sequence[int], face: FaceCase) -> int:
        """Return the domain that gives the face the lowest β; of equals, the one whose own is lowest."""

        def rank(row: int) -> tuple[Trial, float, int]:
            return face.trials[row], NO_BETA if np.isnan(self.beta[row]) else self.beta[row], row

        return min(rows, key=rank, default=NO_DOMAIN)


def _flags_of_undecided(undecided: Mapping[str, Indices], face: FaceCase, governing: Trial) -> list[str]:
    """Return the flags of the domains that may or may not hold, unless the face's own ratings make that no matter."""
    flags = []
    for code, rows in undecided.items():
        could_be_worse = any(face.trials[row].is_weaker_than(governing) for row in rows)
        if len(rows) and (could_be_worse or not face.rates_itself):
            flags.append(code)
    return flags


def _read_names(table: FaceTable) -> Texts:
    """Return each domain's name, from the best column in which it has one."""
    columns = []
    for wanted in NAME_HEADERS:
        for header, cells in table.fields.items():
            if normalise_text(header) in (wanted, f"{wanted}_2"):
                columns.append(cells)
    # Every row has a name here, if only its feature's id.
    columns.append(table.names)

    names = []
    for cells in zip(*columns):
        texts = [as_text(cell) for cell in cells]
        names.append(next(text for text in texts if text))
    return np.array(names, dtype=object)


def _beta_at_usual_height(table: FaceTable) -> Numbers:
    """Return each domain's β in degrees, whatever angle and height were logged for it."""
    inputs = {name: table[name] for name in CALCULATED_FROM if "angle" not in name and "height" not in name}
    inputs["height"] = np.full(len(table), _USUAL_HEIGHT_M)
    return calculate(inputs, len(table))["qs_beta"]
