"""Geotechnical domains, and which of those that overlap governs a face."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers, Texts
from ..base.cell_values import as_text, normalise_text
from ..base.listener import Listener
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method.calculation import calculate
from . import inheritance
from .limits import read_limits

# In place of a domain's row
NO_DOMAIN = -1
# In place of a β. It ranks as the worst, because such a domain leaves the face unrated.
NO_BETA = -1

# The columns that may name a domain, the best first
_NAME_HEADERS = ("domain", "dominio", "name", "nombre", "station", "estacion", "face_id")
# Up to this share of a face's height is ignored, because a survey's levels never meet a design's exactly.
_GRAZING_SHARE = 0.05
# With more than this share of its height in no domain, a face has none.
_MAX_UNCOVERED_SHARE = 0.5
# A domain has no height of its own. This one serves to rank domains whose SRFb comes from strength.
_USUAL_HEIGHT_M = 15.0
# Shares of the height need a height to divide by.
_MIN_HEIGHT_M = 1e-6


class DomainChoice(NamedTuple):
    """The domain that governs a face, or a piece of one."""

    domain: int  # its row, or NO_DOMAIN
    flag: str  # a code of `d_flags`, or empty


OUTSIDE_ALL_DOMAINS = DomainChoice(NO_DOMAIN, "no_domain")


class Domains:
    """The rows of a layer of domains, with their names, their limits and their own β in degrees."""

    def __init__(self, table: FaceTable, listener: Listener) -> None:
        self.table = table
        self.limits = read_limits(table, listener)
        self.names = _read_names(table)
        self.beta = _beta_at_usual_height(table)

        limits = self.limits
        has_limits = np.isfinite(limits.z_min) | np.isfinite(limits.z_max) | np.isfinite(limits.dir_from)
        priority = np.nan_to_num(limits.priority)
        # The least wins: the highest priority, and then a domain with limits.
        self._precedence = list(zip((-priority).tolist(), (~has_limits).tolist()))

    def betas_of_faces(self, faces: FaceTable, face_rows: Indices, domain_rows: Indices) -> Numbers:
        """Return the β in degrees that each face would get in the domain paired with it, or else NO_BETA."""
        inputs = inheritance.inherit_from_domains(faces, face_rows, self.table, domain_rows)
        beta = inheritance.assess_with_inherited(faces, face_rows, inputs)["qs_beta"]
        return np.nan_to_num(beta, nan=NO_BETA)

    def choose_governing(
        self, candidates: Sequence[int], betas: Mapping[int, float], toe: float, crest: float, dip_dir: float
    ) -> DomainChoice:
        """Return the domain that governs a face which, in plan, lies in all of the `candidates`.

        betas: the β in degrees that each candidate would give this face.
        toe, crest: the face's levels in metres, or NaN.
        dip_dir: its dip direction in degrees, or NaN.
        """
        rows = np.array(candidates, int)
        if np.isnan(dip_dir) and np.isfinite(self.limits.dir_from[rows]).any():
            return DomainChoice(NO_DOMAIN, "which_sector")
        rows = rows[self._sector_holds(rows, dip_dir)]
        levels = np.concatenate([self.limits.z_min[rows], self.limits.z_max[rows]])
        if np.isnan(toe + crest) and np.isfinite(levels).any():
            return DomainChoice(NO_DOMAIN, "which_level")

        shares = self._shares_of_height(rows, levels, betas, toe, crest)
        uncovered_share = shares.pop(NO_DOMAIN, 0)
        spanned = [row for row, share in shares.items() if share > _GRAZING_SHARE]
        if uncovered_share > _MAX_UNCOVERED_SHARE or not spanned:
            return OUTSIDE_ALL_DOMAINS

        worst = min(spanned, key=lambda row: self._rank_by_beta(row, betas))
        if uncovered_share > _GRAZING_SHARE:
            return DomainChoice(worst, "part_height")
        if len(spanned) > 1:
            return DomainChoice(worst, "levels")
        return DomainChoice(worst, "")

    def _sector_holds(self, rows: Indices, dip_dir: float) -> Mask:
        """Return which of these domains hold for a face with this dip direction. One without a sector does.

        A sector runs clockwise from `dir_from` to `dir_to`, both included. It may pass through north.
        """
        start = self.limits.dir_from[rows]
        span = self.limits.dir_to[rows] - start
        width = np.where(span == 360, 360, span % 360)
        is_outside = (dip_dir - start) % 360 > width
        return ~is_outside

    def _shares_of_height(
        self, rows: Indices, levels: Numbers, betas: Mapping[int, float], toe: float, crest: float
    ) -> dict[int, float]:
        """Return the share of a face's height that each domain wins. `levels` are the limits of those domains."""
        if np.isfinite(toe + crest):
            crest = max(crest, toe + _MIN_HEIGHT_M)
        else:
            # No domain here has limits of level, so any levels will do.
            toe, crest = 0, 1
        # The limits cut the face into bands, each with one winner.
        band_edges = np.unique([toe, crest, *levels[(levels > toe) & (levels < crest)]])
        band_middles = (band_edges[1:] + band_edges[:-1]) / 2
        band_shares = np.diff(band_edges) / (crest - toe)

        shares: dict[int, float] = {}
        for level, share in zip(band_middles, band_shares):
            is_outside = (level < self.limits.z_min[rows]) | (level > self.limits.z_max[rows])
            winner = min(
                rows[~is_outside].tolist(),
                key=lambda row: (self._precedence[row], self._rank_by_beta(row, betas)),
                default=NO_DOMAIN,
            )
            shares[winner] = shares.get(winner, 0) + share
        return shares

    def _rank_by_beta(self, row: int, betas: Mapping[int, float]) -> tuple[float, float]:
        """Return a key that puts the worst domain first: by the β that it gives the face, and then by its own."""
        own_beta = NO_BETA if np.isnan(self.beta[row]) else self.beta[row]
        return betas[row], own_beta


def _read_names(table: FaceTable) -> Texts:
    """Return each domain's name, from the best column in which it has one."""
    columns = []
    for wanted in _NAME_HEADERS:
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
