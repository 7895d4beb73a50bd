"""A site's own line from its outcomes.

The model is logit P(unwanted) = c₀ + c₁ · angle + c₂ · log Q, so each probability is a straight line on the chart.
It is fitted with Firth's penalty, which removes most of the overconfidence that small samples give.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.words import format_degrees, format_number, format_significant, tr
from ..method import lines
from .outcomes import Outcomes

FEWEST, FEWEST_OF_EACH = 20, 5
NARROWEST = 3  # the ratio of Q between its 90th and its 10th percentile
POF_SPAN = (0.1, 90.0)  # percent
LEVEL = 95  # percent, of the intervals
_DRAWS, _SEED = 1000, 2017
_AT_ONCE = 500_000  # outcomes


class SiteLine(NamedTuple):
    line: lines.DesignLine
    pof: float
    log_q: tuple[float, float]  # the span of the data
    draws: Numbers  # rows of slope and base

    @property
    def intervals(self) -> Numbers:
        """The ends of the slope's, and of the base's."""
        return _ends(self.draws).T

    def band(self) -> tuple[Numbers, Numbers, Numbers]:
        """Q over the span of the data, and the ends of the interval of β there."""
        log_q = np.linspace(*self.log_q, 40)
        low, high = _ends(self.draws[:, :1] * log_q + self.draws[:, 1:]).clip(0, 90)
        return 10**log_q, low, high

    def in_words(self) -> list[str]:
        words = tr("At a probability of failure of {pof}%, β = {slope} log Q + {base}, for Q from {low} to {high}.")
        low, high = (format_significant(10**each, 2) for each in self.log_q)
        line = {"slope": format_number(self.line.slope), "base": format_number(self.line.base)}
        said = [words.format(pof=format_number(self.pof), low=low, high=high, **line)]
        if len(self.draws):
            words = tr("{0}% intervals: slope {1} to {2}, base {3} to {4}°.")
            said.append(words.format(LEVEL, *(format_number(round(each, 1)) for each in self.intervals.ravel())))
        return said


def fit_line(seen: Outcomes, pof: float, progress: Callable[[float], None] | None = None) -> SiteLine:
    """`pof` is in percent. Intervals take time, and come only with a `progress`. It raises the reason for no line."""
    _check(seen)
    # Sorted, so that the order of the faces does not change the draws
    order = np.lexsort((seen.unwanted, seen.angle, seen.log_q))
    given, unwanted = np.column_stack([seen.angle, seen.log_q])[order], seen.unwanted[order]
    middle, spread = given.mean(0), given.std(0)
    design = np.column_stack([np.ones(len(given)), (given - middle) / spread])
    if _separated(design, unwanted):
        raise QslopeError(
            tr(
                "A straight line separates the outcomes perfectly. They show neither where in the gap the limit lies "
                "nor how sharp it is, so no probability can be put on a line. Add faces near the limit."
            )
        )
    fitted = _firth(design, unwanted[None], np.zeros(3))[0]
    chances = _chances(design @ fitted)
    error = np.sqrt(np.linalg.inv((design.T * chances * (1 - chances)) @ design)[1, 1])
    if fitted[1] < 2 * error:
        raise QslopeError(tr("The outcomes do not show that steeper faces fail more often."))

    def as_lines(found: Numbers) -> Numbers:
        # A draw in which the angle does no harm has no line; it counts as one far away.
        per_degree = np.maximum(found[:, 1], 1e-6) / spread[0]
        slope = -found[:, 2] / spread[1] / per_degree
        at_middle = middle[0] + (np.log(pof / (100 - pof)) - found[:, 0]) / per_degree
        return np.column_stack([slope, at_middle - slope * middle[1]])

    slope, base = as_lines(fitted[None])[0].round(1).tolist()
    if not (slope > 0 and 0 <= base <= 90):
        words = tr("The fit has a slope of {slope} and a base of {base}°, which is no usable line.")
        raise QslopeError(words.format(slope=format_number(slope), base=format_number(base)))
    draws = as_lines(_redrawn(design, fitted, progress)) if progress else np.zeros((0, 2))
    return SiteLine(lines.site_line(slope, base), pof, (float(seen.log_q.min()), float(seen.log_q.max())), draws)


def steeper_than_standard(slope: float, base: float) -> str:
    """A warning that says where a site line allows more than the standard one; empty if it nowhere does."""
    log_q = np.linspace(-3, 3, 6001)
    own, usual = (np.clip(each[0] * log_q + each[1], 0, 90) for each in ((slope, base), lines.STANDARD[1:3]))
    steeper = log_q[own > usual + 0.05]
    if not len(steeper):
        return ""
    words = tr("The site line is steeper than the standard one for Q from {low} to {high}, by up to {most}.")
    return words.format(
        low=format_significant(10 ** steeper[0], 2),
        high=format_significant(10 ** steeper[-1], 2),
        most=format_degrees(max(own - usual)),
    )


def _check(seen: Outcomes) -> None:
    count, unwanted = len(seen.angle), int(seen.unwanted.sum())
    if count < FEWEST:
        words = tr("There are too few faces with an outcome: {count}. A fit needs {fewest}.")
        raise QslopeError(words.format(count=count, fewest=FEWEST))
    if min(unwanted, count - unwanted) < FEWEST_OF_EACH:
        words = tr("The faces are {stable} stable and {unwanted} unwanted. A fit needs {fewest} of each outcome.")
        raise QslopeError(words.format(stable=count - unwanted, unwanted=unwanted, fewest=FEWEST_OF_EACH))
    low, high = 10 ** np.percentile(seen.log_q, [10, 90])
    if high < NARROWEST * low:
        words = tr("The span of Q is too narrow: most faces lie from {low} to {high}. A fit needs a ratio of {ratio}.")
        raise QslopeError(
            words.format(low=format_significant(low, 2), high=format_significant(high, 2), ratio=NARROWEST)
        )
    if (seen.angle - np.polyval(np.polyfit(seen.log_q, seen.angle, 1), seen.log_q)).std() < 1:
        raise QslopeError(tr("Faces of the same Q hardly differ in angle, so the effect of the angle can't be seen."))


def _chances(logits: Numbers) -> Numbers:
    return 1 / (1 + np.exp(-np.clip(logits, -300, 300)))


def _separated(design: Numbers, unwanted: Numbers) -> bool:
    """Plain maximum likelihood then has no maximum, and Newton's method never settles."""
    found = np.zeros(3)
    for _ in range(25):
        chances = _chances(design @ found)
        information = (design.T * chances * (1 - chances)) @ design + 1e-12 * np.eye(3)
        step = np.linalg.solve(information, design.T @ (unwanted - chances))
        found += step
        if abs(step).max() < 1e-6:
            return bool(((design @ found > 0) == unwanted).all())
    return True


def _firth(design: Numbers, unwanted: Numbers, start: Numbers) -> Numbers:
    """The coefficients for each row of outcomes."""
    products = (design[:, :, None] * design[:, None]).reshape(-1, 9)
    found, open_rows = np.tile(start, (len(unwanted), 1)), np.arange(len(unwanted))
    for _ in range(100):
        chances = _chances(found[open_rows] @ design.T)
        weights = chances * (1 - chances)
        inverse = np.linalg.inv((weights @ products).reshape(-1, 3, 3) + 1e-9 * np.eye(3))
        leverages = weights * (inverse.reshape(-1, 9) @ products.T)
        scores = (unwanted[open_rows] - chances + leverages * (0.5 - chances)) @ design
        steps = np.einsum("nij,nj->ni", inverse, scores)
        sizes = abs(steps).max(1)
        found[open_rows] += steps / np.maximum(sizes, 1)[:, None]
        open_rows = open_rows[sizes > 1e-5]
        if not len(open_rows):
            break
    return found


def _redrawn(design: Numbers, fitted: Numbers, progress: Callable[[float], None]) -> Numbers:
    """A parametric bootstrap. Resampling the faces would leave out the few that overlap, and look too certain."""
    dice, chances, found = np.random.RandomState(_SEED), _chances(design @ fitted), []
    at_once = max(_AT_ONCE // len(design), 1)
    for done in range(0, _DRAWS, at_once):
        progress(done / _DRAWS)
        found.append(_firth(design, dice.random_sample((min(at_once, _DRAWS - done), len(design))) < chances, fitted))
    return np.concatenate(found)


def _ends(draws: Numbers) -> Numbers:
    return np.percentile(draws, [50 - LEVEL / 2, 50 + LEVEL / 2], axis=0)
