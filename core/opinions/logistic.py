"""Logistic regression with three coefficients, for the site line.

Throughout, `predictors` has a row for each face: 1, its angle and its log Q, the last two scaled to a mean of 0 and a
standard deviation of 1. `unwanted` says which faces failed or are quasi-stable.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..base.array_types import Mask, Numbers

_BOOTSTRAP_DRAWS = 1000
# Fixed, so that the same faces always give the same intervals
_BOOTSTRAP_SEED = 2017
# Draws × faces that are fitted together
_OUTCOMES_PER_BATCH = 500_000

# Newton's method has settled when no coefficient moves by more than the tolerance.
_PLAIN_MAX_STEPS = 25
_PLAIN_TOLERANCE = 1e-6
_FIRTH_MAX_STEPS = 100
_FIRTH_TOLERANCE = 1e-5
# These are added along the diagonal of the information matrix, so that it can always be inverted.
_PLAIN_RIDGE = 1e-12
_FIRTH_RIDGE = 1e-9
# This keeps the exponential from overflowing.
_MAX_LOGIT = 300


def is_separated(predictors: Numbers, unwanted: Mask) -> bool:
    """Say whether a straight line separates the outcomes perfectly.

    Plain maximum likelihood then has no maximum, and Newton's method never settles.
    """
    coefficients = np.zeros(3)
    for _ in range(_PLAIN_MAX_STEPS):
        chances = _to_probabilities(predictors @ coefficients)
        information = _information_matrix(predictors, chances) + _PLAIN_RIDGE * np.eye(3)
        step = np.linalg.solve(information, predictors.T @ (unwanted - chances))
        coefficients += step
        if abs(step).max() < _PLAIN_TOLERANCE:
            predicted_unwanted = predictors @ coefficients > 0
            return bool((predicted_unwanted == unwanted).all())
    return True


def fit_coefficients(predictors: Numbers, unwanted: Mask) -> Numbers:
    """Return the three coefficients that fit the outcomes best, with Firth's penalty."""
    return _fit_samples(predictors, unwanted[None], np.zeros(3))[0]


def standard_errors(predictors: Numbers, coefficients: Numbers) -> Numbers:
    """Return the standard error of each fitted coefficient."""
    chances = _to_probabilities(predictors @ coefficients)
    covariance = np.linalg.inv(_information_matrix(predictors, chances))
    return np.sqrt(covariance.diagonal())


def bootstrap_coefficients(predictors: Numbers, fitted: Numbers, progress: Callable[[float], None]) -> Numbers:
    """Return a row of coefficients for each of many sets of outcomes, drawn at random from the `fitted` model.

    This is a parametric bootstrap. Resampling the faces would leave out the few that overlap, and look too certain.
    """
    random = np.random.RandomState(_BOOTSTRAP_SEED)
    chances = _to_probabilities(predictors @ fitted)
    face_count = len(predictors)
    draws_per_batch = max(_OUTCOMES_PER_BATCH // face_count, 1)
    batches = []
    for done in range(0, _BOOTSTRAP_DRAWS, draws_per_batch):
        progress(done / _BOOTSTRAP_DRAWS)
        draw_count = min(draws_per_batch, _BOOTSTRAP_DRAWS - done)
        unwanted = random.random_sample((draw_count, face_count)) < chances
        batches.append(_fit_samples(predictors, unwanted, fitted))
    return np.concatenate(batches)


def _fit_samples(predictors: Numbers, unwanted: Mask, start: Numbers) -> Numbers:
    """Return a row of coefficients for each row of outcomes in `unwanted`, by Newton's method with Firth's penalty."""
    # For each face, the 3 × 3 products of its predictors, as one row
    products = (predictors[:, :, None] * predictors[:, None]).reshape(-1, 9)
    coefficients = np.tile(start, (len(unwanted), 1))
    unsettled = np.arange(len(unwanted))
    for _ in range(_FIRTH_MAX_STEPS):
        chances = _to_probabilities(coefficients[unsettled] @ predictors.T)
        weights = chances * (1 - chances)
        information = (weights @ products).reshape(-1, 3, 3) + _FIRTH_RIDGE * np.eye(3)
        covariance = np.linalg.inv(information)
        leverages = weights * (covariance.reshape(-1, 9) @ products.T)
        # The term with the leverages is Firth's.
        scores = (unwanted[unsettled] - chances + leverages * (0.5 - chances)) @ predictors
        steps = np.einsum("nij,nj->ni", covariance, scores)
        step_sizes = abs(steps).max(axis=1)
        # No coefficient moves by more than 1 at a time.
        coefficients[unsettled] += steps / np.maximum(step_sizes, 1)[:, None]
        unsettled = unsettled[step_sizes > _FIRTH_TOLERANCE]
        if not len(unsettled):
            break
    return coefficients


def _to_probabilities(logits: Numbers) -> Numbers:
    return 1 / (1 + np.exp(-np.clip(logits, -_MAX_LOGIT, _MAX_LOGIT)))


def _information_matrix(predictors: Numbers, chances: Numbers) -> Numbers:
    return (predictors.T * chances * (1 - chances)) @ predictors
