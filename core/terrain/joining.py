"""Joining the chains of a rough bench into one long face.

Where a ledge comes and goes, some sections take in the whole bench and others half of it. Their chains then run side by
side for a little, or stop at a gully, though the bench goes on.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..base.nearby import PointFinder
from .chains import SectionChain, SectionExtents, pairs_on_one_bench
from .sections import Sections

# A face goes on across a gap of up to this many spacings. A longer one could hide a whole stretch.
_MAX_GAP_SPACINGS = 5
# The two ways along a chain
_FORWARDS = 1
_BACKWARDS = -1


def join_chains(sections: Sections, chains: list[SectionChain], spacing: float) -> list[SectionChain]:
    """Return the chains with each carried on by those that continue it, the longest first.

    spacing: the usual distance between sections, in metres.
    Where two run side by side, the part that is not taken stays a chain of its own.
    """
    rings = [chain for chain in chains if chain.closed]
    open_chains = sorted((chain.rows.tolist() for chain in chains if not chain.closed), key=len, reverse=True)
    if len(open_chains) < 2:
        return chains
    next_rows = _find_next_rows(sections, open_chains, spacing)
    owner = {row: rows for rows in open_chains for row in rows}
    joined = []
    for rows in open_chains:
        for row in rows:
            del owner[row]
        for way in (_FORWARDS, _BACKWARDS):
            while rows and (more := _take_continuation(next_rows[rows[-1], way], owner, way)):
                rows += more
            rows.reverse()
        if rows:
            joined.append(SectionChain(np.array(rows), closed=False))
    return rings + joined


def _find_next_rows(sections: Sections, chains: list[list[int]], spacing: float) -> dict[tuple[int, int], list[int]]:
    """Return, by the row at a chain's end and the way on from it, the rows there on one bench, nearest first."""
    members = np.concatenate(chains)
    extents = SectionExtents.of(sections)
    gap = _MAX_GAP_SPACINGS * spacing
    finder = PointFinder(extents.middle[members], gap)
    next_rows = defaultdict(list)
    for way, place in ((_FORWARDS, -1), (_BACKWARDS, 0)):
        ends = np.array([rows[place] for rows in chains])
        end, member = finder.find_in_squares(extents.middle[ends], gap)
        pairs = pairs_on_one_bench(extents, ends[end], members[member], gap)
        ahead = np.flatnonzero(way * pairs.along > spacing / 2)
        for pair in ahead[np.argsort((abs(pairs.along) + pairs.across)[ahead], kind="stable")].tolist():
            next_rows[int(pairs.first[pair]), way].append(int(pairs.second[pair]))
    return next_rows


def _take_continuation(candidates: list[int], owner: dict[int, list[int]], way: int) -> list[int]:
    """Take the longest continuation from one of the rows `candidates` out of its chain, and return its rows.

    owner: the chain of each row that is still free.
    """
    best: list[int] = []
    for row in filter(owner.__contains__, candidates):
        onwards = owner[row][owner[row].index(row) :: way]
        # A chain that mostly lies behind is another face, such as the upper half of a double bench.
        if len(onwards) > max(len(best), len(owner[row]) / 2):
            best = onwards
    if best:
        chain = owner[best[0]]
        chain[:] = chain[: -len(best)] if way == _FORWARDS else chain[len(best) :]
        for row in best:
            del owner[row]
    return best
