"""The other readings of a face's data, and the margin that each would give.

`forms/verdict.py` says the same in QGIS expressions; change the two together.
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..base.array_types import Column, Numbers
from ..method import calculation, flags
from ..method.calculation import CENTRAL, round_to_tenths
from ..method.checking import CheckedInputs
from ..method.inputs import RATINGS
from ..method.ratings import srf_b_from_strength

# The fields of tools that hold another reading: the O-factors that the joints suggest, a weaker domain's β, the
# steeper angles of a survey, and a logging sheet's own figures
TOOL_READINGS = ("k_o_a", "k_o_b", "d_beta", "m_steepest", "m_could_be", "sheet_q", "sheet_beta")
# A face whose height is unknown is tried at the greatest that raises no doubt of its own.
TRIAL_HEIGHT_M = flags.HIGH_SLOPE_M


def other_margins(
    inputs: CheckedInputs, results: Mapping[str, Column], tool_readings: Mapping[str, Numbers]
) -> dict[str, Numbers]:
    """Return, by the code of its doubt, the margin in degrees under each other reading.

    results: what `calculate` gave for these inputs.
    tool_readings: a column for each of TOOL_READINGS.
    Where a face has no such reading, the margin is its own, or NaN.
    """
    q = results["qs_q"]

    def margin_with(other_q: Numbers, angle: Numbers = inputs.angle) -> Numbers:
        beta, _ = calculation.beta_and_rule(other_q, inputs)
        return round_to_tenths(beta - angle)

    values = inputs.quantities
    steeper_angle = np.fmax(values["angle"], values["m_angle"])
    greater_height = np.fmax(values["height"], values["m_height"])
    trial_height = np.where(np.isnan(inputs.height), TRIAL_HEIGHT_M, np.nan)
    by_sheet = round_to_tenths(tool_readings["sheet_beta"] - inputs.angle)
    has_sheet_q = tool_readings["sheet_q"] > 0
    if has_sheet_q.any():
        by_sheet = np.fmin(by_sheet, margin_with(np.where(has_sheet_q, tool_readings["sheet_q"], np.nan)))
    return {
        "survey_worse": margin_with(_q_at_height(inputs, results, greater_height), steeper_angle),
        "steep_part": margin_with(q, tool_readings["m_steepest"]),
        "could_exceed": margin_with(q, np.where(np.isnan(values["angle"]), tool_readings["m_could_be"], np.nan)),
        "straddles": round_to_tenths(results["qs_beta_lo"] - inputs.angle),
        "o_assumed": margin_with(q * _factor_for_worst_o(inputs)),
        "no_height": margin_with(_q_at_height(inputs, results, trial_height)),
        "o_joints": margin_with(q * _factor_for_suggested_o(inputs, tool_readings)),
        "weaker_domain": round_to_tenths(tool_readings["d_beta"] - inputs.angle),
        "sheet_lower": by_sheet,
    }


def _q_at_height(inputs: CheckedInputs, results: Mapping[str, Column], height: Numbers) -> Numbers:
    """Return Q-slope at a greater height, in metres. It falls only where SRFb comes from strength."""
    from_strength = srf_b_from_strength(inputs.quantities["ucs"], inputs.quantities["unit_wt"], height)
    srf = np.fmax(results["qs_srf"], np.where(inputs.ratings["srf_b"].empty, from_strength, np.nan))
    return np.asarray(results["qs_q"] * (results["qs_srf"] / srf))


def _factor_for_worst_o(inputs: CheckedInputs) -> Numbers:
    """Return the factor on Q-slope if each O-factor that was taken as 1 were at its worst."""
    for_set_a = np.where(inputs.ratings["o_a"].empty, RATINGS["o_a"].low, 1)
    # A second set without its O-factor may be no wedge at all, and a rough one would then have raised Q.
    without_set_b = calculation.rating_at(inputs, "ja_b", CENTRAL) / calculation.rating_at(inputs, "jr_b", CENTRAL)
    lacks_o_b = inputs.is_wedge & inputs.ratings["o_b"].empty
    for_set_b = np.where(lacks_o_b, np.minimum(RATINGS["o_b"].low, without_set_b), 1)
    return np.asarray(for_set_a * for_set_b)


def _factor_for_suggested_o(inputs: CheckedInputs, tool_readings: Mapping[str, Numbers]) -> Numbers:
    """Return the factor on Q-slope if the suggested O-factors were accepted, which only ever lowers them."""
    factors = []
    for name in ("o_a", "o_b"):
        suggested = tool_readings[f"k_{name}"]
        suggested = np.where(suggested > 0, suggested, np.nan)
        factors.append(np.fmin(suggested / calculation.rating_at(inputs, name, CENTRAL), 1))
    for_set_a, for_set_b = factors
    return np.asarray(for_set_a * np.where(inputs.is_wedge, for_set_b, 1))
