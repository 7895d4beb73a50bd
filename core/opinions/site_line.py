"""A site's own line from its outcomes.

The model is logit P(unwanted) = c₀ + c₁ · angle + c₂ · log Q, so each probability is a straight line on the chart.
It is fitted with Firth's penalty, which removes most of the overconfidence that small samples give.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..base.array_types import Mask, Numbers
from ..base.errors import QslopeError
from ..base.words import format_degrees, format_number, format_significant, tr
from ..method import lines
from . import logistic
from .outcomes import Outcomes

# The probabilities of failure that a line may be fitted for, in percent
POF_RANGE_PERCENT = (0.1, 90.0)
CONFIDENCE_PERCENT = 95  # of the intervals

# No line is fitted to less than this.
_MIN_FACES = 20
_MIN_FACES_PER_OUTCOME = 5
# Q at its 90th percentile over Q at its 10th
_MIN_Q_RATIO = 3
# The standard deviation of the angles about their trend with log Q. Without one, the angle's effect can't be seen.
_MIN_ANGLE_SCATTER_DEG = 1
# The angle's coefficient must lie this far above 0, as a clear sign that steeper faces fail more often.
_MIN_STANDARD_ERRORS = 2
# A draw in which the angle does no harm has no line. With this as its coefficient, it counts as one far away.
_MIN_ANGLE_COEFFICIENT = 1e-6

# A site line is compared with the standard one for Q from 0.001 to 1000.
_COMPARED_LOG_Q = np.linspace(-3, 3, 6001)
# A smaller difference would be shown as 0.0°.
_MIN_DIFFERENCE_DEG = 0.05


class SiteLine(NamedTuple):
    """A line that was fitted to a site's outcomes."""

    line: lines.DesignLine
    pof: float  # the probability of failure on the line, in percent
    log_q_span: tuple[float, float]  # of the data
    draws: Numbers  # a row of slope and base for each draw of the bootstrap

    @property
    def has_intervals(self) -> bool:
        """Whether the bootstrap was run."""
        return len(self.draws) > 0

    @property
    def intervals(self) -> Numbers:
        """The low and the high end of the slope's interval in one row, and those of the base's in a second."""
        return _confidence_limits(self.draws).T

    def confidence_band(self) -> tuple[Numbers, Numbers, Numbers]:
        """Return Q over the span of the data, and the low and high ends of the interval of β there, in degrees."""
        log_q = np.linspace(*self.log_q_span, 40)
        slopes, bases = self.draws[:, :1], self.draws[:, 1:]
        low, high = _confidence_limits(slopes * log_q + bases).clip(0, 90)
        return 10**log_q, low, high

    def in_words(self) -> list[str]:
        """Return a sentence that gives the line, and another for its intervals if it has them."""
        lowest_log_q, highest_log_q = self.log_q_span
        words = tr("At a probability of failure of {pof}%, β = {slope} log Q + {base}, for Q from {low} to {high}.")
        sentences = [
            words.format(
                pof=format_number(self.pof),
                slope=format_number(self.line.slope),
                base=format_number(self.line.base),
                low=format_significant(10**lowest_log_q, 2),
                high=format_significant(10**highest_log_q, 2),
            )
        ]
        if self.has_intervals:
            ends = [format_number(round(end, 1)) for end in self.intervals.ravel()]
            words = tr("{0}% intervals: slope {1} to {2}, base {3} to {4}°.")
            sentences.append(words.format(CONFIDENCE_PERCENT, *ends))
        return sentences


def fit_line(outcomes: Outcomes, pof: float, progress: Callable[[float], None] | None = None) -> SiteLine:
    """Return the line on which the probability of failure is `pof` percent, or raise why there is none.

    Intervals take time, and come only with a `progress`.
    """
    _check_enough_data(outcomes)
    # Sorted, so that the order of the faces does not change the draws
    order = np.lexsort((outcomes.unwanted, outcomes.angle, outcomes.log_q))
    angle_and_log_q = np.column_stack([outcomes.angle, outcomes.log_q])[order]
    means = angle_and_log_q.mean(axis=0)
    deviations = angle_and_log_q.std(axis=0)
    predictors = np.column_stack([np.ones(len(order)), (angle_and_log_q - means) / deviations])
    coefficients = _fit_or_refuse(predictors, outcomes.unwanted[order])

    slope, base = _to_slopes_and_bases(coefficients[None], means, deviations, pof)[0].round(1).tolist()
    if not (slope > 0 and 0 <= base <= 90):
        words = tr("The fit has a slope of {slope} and a base of {base}°, which is no usable line.")
        raise QslopeError(words.format(slope=format_number(slope), base=format_number(base)))
    draws = np.zeros((0, 2))
    if progress:
        drawn_coefficients = logistic.bootstrap_coefficients(predictors, coefficients, progress)
        draws = _to_slopes_and_bases(drawn_coefficients, means, deviations, pof)
    log_q_span = (float(outcomes.log_q.min()), float(outcomes.log_q.max()))
    return SiteLine(lines.site_line(slope, base), pof, log_q_span, draws)


def steeper_than_standard(slope: float, base: float) -> str:
    """Return a warning that says where a site line allows more than the standard one, or empty text if nowhere."""
    site_beta = np.clip(slope * _COMPARED_LOG_Q + base, 0, 90)
    standard_beta = np.clip(lines.STANDARD.slope * _COMPARED_LOG_Q + lines.STANDARD.base, 0, 90)
    steeper_log_q = _COMPARED_LOG_Q[site_beta > standard_beta + _MIN_DIFFERENCE_DEG]
    if not len(steeper_log_q):
        return ""
    words = tr("The site line is steeper than the standard one for Q from {low} to {high}, by up to {most}.")
    return words.format(
        low=format_significant(10 ** steeper_log_q[0], 2),
        high=format_significant(10 ** steeper_log_q[-1], 2),
        most=format_degrees(max(site_beta - standard_beta)),
    )


def _check_enough_data(outcomes: Outcomes) -> None:
    """Refuse faces that are too few, or too much alike."""
    count = len(outcomes.angle)
    if count < _MIN_FACES:
        words = tr("There are too few faces with an outcome: {count}. A fit needs {fewest}.")
        raise QslopeError(words.format(count=count, fewest=_MIN_FACES))

    unwanted = int(outcomes.unwanted.sum())
    stable = count - unwanted
    if min(unwanted, stable) < _MIN_FACES_PER_OUTCOME:
        words = tr("The faces are {stable} stable and {unwanted} unwanted. A fit needs {fewest} of each outcome.")
        raise QslopeError(words.format(stable=stable, unwanted=unwanted, fewest=_MIN_FACES_PER_OUTCOME))

    low, high = 10 ** np.percentile(outcomes.log_q, [10, 90])
    if high < _MIN_Q_RATIO * low:
        words = tr("The span of Q is too narrow: most faces lie from {low} to {high}. A fit needs a ratio of {ratio}.")
        raise QslopeError(
            words.format(low=format_significant(low, 2), high=format_significant(high, 2), ratio=_MIN_Q_RATIO)
        )

    trend = np.polyval(np.polyfit(outcomes.log_q, outcomes.angle, 1), outcomes.log_q)
    if (outcomes.angle - trend).std() < _MIN_ANGLE_SCATTER_DEG:
        raise QslopeError(tr("Faces of the same Q hardly differ in angle, so the effect of the angle can't be seen."))


def _fit_or_refuse(predictors: Numbers, unwanted: Mask) -> Numbers:
    """Return c₀, c₁ and c₂ for the scaled `predictors`, unless the outcomes can't support a probability."""
    if logistic.is_separated(predictors, unwanted):
        raise QslopeError(
            tr(
                "A straight line separates the outcomes perfectly. They show neither where in the gap the limit lies "
                "nor how sharp it is, so no probability can be put on a line. Add faces near the limit."
            )
        )
    coefficients = logistic.fit_coefficients(predictors, unwanted)
    angle_coefficient = coefficients[1]
    angle_error = logistic.standard_errors(predictors, coefficients)[1]
    if angle_coefficient < _MIN_STANDARD_ERRORS * angle_error:
        raise QslopeError(tr("The outcomes do not show that steeper faces fail more often."))
    return coefficients


def _to_slopes_and_bases(coefficients: Numbers, means: Numbers, deviations: Numbers, pof: float) -> Numbers:
    """Return, for each row of `coefficients`, the slope and the base of the line where the PoF is `pof` percent.

    means, deviations: those of the angle and of log Q, with which the predictors were scaled.
    """
    intercept, angle_coefficient, log_q_coefficient = coefficients.T
    mean_angle, mean_log_q = means
    angle_deviation, log_q_deviation = deviations
    logit_per_degree = np.maximum(angle_coefficient, _MIN_ANGLE_COEFFICIENT) / angle_deviation
    slope = -log_q_coefficient / log_q_deviation / logit_per_degree
    logit_on_line = np.log(pof / (100 - pof))
    beta_at_mean_log_q = mean_angle + (logit_on_line - intercept) / logit_per_degree
    return np.column_stack([slope, beta_at_mean_log_q - slope * mean_log_q])


def _confidence_limits(draws: Numbers) -> Numbers:
    """Return a row of low ends and a row of high ends, for the columns of `draws`."""
    return np.percentile(draws, [50 - CONFIDENCE_PERCENT / 2, 50 + CONFIDENCE_PERCENT / 2], axis=0)
