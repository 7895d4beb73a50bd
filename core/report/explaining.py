"""One face's verdict, worked: its ratings in words, the equation, the degrees that each part adds, and what if."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.flag_text import split_flags
from ..base.words import format_degrees, format_number, format_significant, tr
from ..display.tables import TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method import lines, tables
from ..method.calculation import calculate, calculate_working, round_to_tenths
from ..method.inputs import RATINGS, SET_B, SRFS, UNREADABLE, Rating
from .rating_words import describe_logged_rating
from .staleness import mark_stale, stale_fields
from .what_if import WhatIf

# Significant figures in the worked equation
_RATING_FIGURES = 5
_Q_FIGURES = 4


class FaceExplanation:
    """The working behind the verdict of the face in `row`."""

    def __init__(self, faces: FaceTable, row: int) -> None:
        # The calculation takes columns, so these have one row.
        self._inputs = {name: faces[name][row : row + 1] for name in CALCULATED_FROM}
        self._working = calculate_working(self._inputs, 1)
        columns = {**self._inputs, **calculate(self._inputs, 1)}
        # The face's inputs and results, by field
        self._cells = {name: column[0] for name, column in columns.items()}
        self._height = float(faces.height[row])
        self._what_if = WhatIf(faces, row)
        self._stale_fields = stale_fields(faces, row)
        self.has_beta = bool(np.isfinite(self._cells["qs_beta"]))
        self._is_wedge = any(self._is_logged(name) for name in SET_B)
        self._srf_from_strength = float(self._working.srf_from_strength[0])

        # Each rating as it enters Q: the middle of its range, or 1 where it is not logged
        self._central = {}
        for name, logged in self._working.logged.items():
            self._central[name] = float(np.nan_to_num((logged.low[0] + logged.high[0]) / 2, nan=1))
        self._central["rqd"] = max(self._central["rqd"], tables.RQD_FLOOR)

    @property
    def governing_line(self) -> lines.DesignLine:
        """The line that gives the face its β."""
        for line in lines.PUBLISHED:
            if line.rule == self._cells["qs_rule"]:
                return line
        return lines.site_line(self._cells["line_slope"], self._cells["line_base"])

    def ratings_table(self) -> TextTable:
        """Return each rating's value and what it means. Set B is there only for a wedge."""
        columns = [
            TableColumn(tr("Rating"), 30),
            TableColumn(tr("Value"), 22, is_numeric=True),
            TableColumn(tr("Description"), 118),
        ]
        rows = []
        for name, rating in RATINGS.items():
            if self._is_wedge or name not in SET_B:
                value, description = self._describe_rating(rating)
                rows.append([tr(rating.label), mark_stale(value, is_stale=self._is_stale(rating)), description])
        return TextTable(columns, rows)

    def worked_equation(self) -> list[str]:
        """Return the lines that lead to Q, β and the margin, so that anyone can check them on a calculator."""
        if not self.has_beta:
            return []
        q = format_significant(self._cells["qs_q"], _Q_FIGURES)
        symbols, numbers = self._format_q_formula()
        steps = [f"Q = {symbols}", f"Q = {numbers} = {q}", self._format_beta_step(q)]
        if np.isfinite(self._cells["qs_margin"]):
            beta = format_degrees(self._cells["qs_beta"])
            angle = mark_stale(format_degrees(self._cells["qs_angle"]), is_stale="qs_angle" in self._stale_fields)
            margin = format_degrees(self._cells["qs_margin"], signed=True)
            steps.append(f"{tr('Margin')} = {beta} − {angle} = {margin}")
        return steps

    def beta_terms(self) -> dict[str, float]:
        """Return, by label, the degrees that add up to β before it is rounded. The first is the line's base."""
        central = self._central
        srf_label = f"{tr('Governing SRF')}, {tr(RATINGS[self._governing_srf_name()].label)}"
        factors_of_q = {
            tr("Block size, RQD/Jn"): central["rqd"] / central["jn"],
            tr("Joint friction, Jr/Ja"): central["jr_a"] / central["ja_a"] * central["jr_b"] / central["ja_b"],
            tr("Orientation, O"): central["o_a"] * central["o_b"],
            tr("Environment, Jwice"): central["jwice"] * self._working.measures[0],
            srf_label: 1 / self._cells["qs_srf"],
        }
        line = self.governing_line
        terms = {tr("The line at Q = 1"): line.base}
        for label, factor in factors_of_q.items():
            terms[label] = line.slope * float(np.log10(factor))

        on_line = self._angle_on_line()
        within_limits = float(np.clip(on_line, 0, 90))
        if within_limits != on_line:
            terms[tr("Limit of 0 to 90°")] = within_limits - on_line
        factored = within_limits / np.nan_to_num(self._cells["fos"], nan=1)
        if factored != within_limits:
            terms[tr("Factor on β")] = factored - within_limits
        return terms

    def beta_terms_table(self) -> TextTable:
        """Return the `terms` to a tenth of a degree, as a sum that gives β exactly."""
        beta = self._cells["qs_beta"]
        terms = {label: float(round_to_tenths(np.array(degrees))) for label, degrees in self.beta_terms().items()}
        remainder = round(beta - sum(terms.values()), 1)
        if remainder:
            terms[tr("Rounding")] = remainder
        rows = []
        for place, (label, degrees) in enumerate(terms.items()):
            rows.append([label, format_degrees(degrees, signed=place > 0)])
        rows.append(["β", format_degrees(beta)])
        return TextTable([TableColumn(tr("Why"), 4), TableColumn("", 1, is_numeric=True)], rows, has_total_row=True)

    def what_if_table(self) -> TextTable:
        """Return β and the margin with drainage, reinforcement or both, as far as the face lacks them."""
        return self._what_if.measures_table()

    def greatest_height(self) -> float | None:
        """Return the greatest height in metres at which the margin is 0 or more.

        It is 0 where there is no such height, and infinite where SRFb sets no limit. It is None where the face has
        no margin, or where SRFb does not follow from the height.
        """
        if np.isnan(self._srf_from_strength) or np.isnan(self._cells["qs_margin"]):
            return None
        return self._what_if.greatest_height()

    def height_in_words(self) -> str:
        """Return the `greatest_height` as a sentence or two, or empty text where it is None."""
        height = self.greatest_height()
        return "" if height is None else self._what_if.describe_height(height)

    def _is_stale(self, rating: Rating) -> bool:
        """Return whether a rating was inherited from a domain, or follows from a height, that may have changed."""
        sources = [rating.name, rating.cls]
        if rating.name == "srf_b" and np.isfinite(self._srf_from_strength):
            sources += ["ucs", "unit_wt", "m_height" if np.isnan(self._cells["height"]) else "height"]
        return any(name in self._stale_fields for name in sources)

    def _is_logged(self, name: str) -> bool:
        return not self._working.logged[name].empty[0]

    def _angle_on_line(self) -> Any:
        """Return the governing line's angle at the face's Q, in degrees, before any limit, factor or rounding."""
        line = self.governing_line
        return line.slope * np.log10(self._cells["qs_q"]) + line.base

    def _governing_srf_name(self) -> str:
        srfs = {name: self._central[name] for name in SRFS if self._is_logged(name)}
        if not np.isnan(self._srf_from_strength):
            srfs["srf_b"] = self._srf_from_strength
        return max(srfs, key=lambda name: srfs[name])

    def _format_q_formula(self) -> tuple[str, str]:
        """Return the right side of equation 1 in symbols, and with the face's numbers."""
        shown = {name: format_significant(value, _RATING_FIGURES) for name, value in self._central.items()}
        symbols = ["RQD/Jn", "(Jr/Ja × O)A"]
        numbers = [f"{shown['rqd']}/{shown['jn']}", f"({shown['jr_a']}/{shown['ja_a']} × {shown['o_a']})"]
        if self._is_wedge:
            symbols.append("(Jr/Ja × O)B")
            numbers.append(f"({shown['jr_b']}/{shown['ja_b']} × {shown['o_b']})")
        symbols.append("Jwice")
        numbers.append(shown["jwice"])
        for switch, factor in (("drained", tables.DRAINED_FACTOR), ("reinforced", tables.REINFORCED_FACTOR)):
            if self._cells[switch] == 1:
                symbols.append(str(factor))
                numbers.append(str(factor))
        srf = format_significant(self._cells["qs_srf"], _RATING_FIGURES)
        return f"{' × '.join(symbols)} / SRF", f"{' × '.join(numbers)} / {srf}"

    def _format_beta_step(self, q: str) -> str:
        """Return the step from Q to β, with the name of the line."""
        line = self.governing_line
        on_line = self._angle_on_line()
        formula = f"{format_number(line.slope)} × log {q} + {format_number(line.base)}"
        step = f"β = {formula} = {format_degrees(round_to_tenths(on_line))}"
        if not 0 <= on_line <= 90:
            step += tr(", held at {limit}°").format(limit=format_number(np.clip(on_line, 0, 90)))
        if self._cells["fos"] > 1:
            step += f"; / {format_number(self._cells['fos'])} = {format_degrees(self._cells['qs_beta'])}"
        return f"{step} ({tr(line.label)})"

    def _describe_rating(self, rating: Rating) -> tuple[str, str]:
        """Return a rating's value as text, and what it means."""
        logged = self._working.logged[rating.name]
        if logged.half[0]:
            return self._format_as_typed(rating), tr("Only the far end of a range")
        if logged.invalid[0] or f"invalid:{rating.name}" in split_flags(self._cells["qs_flags"]):
            return self._format_as_typed(rating), tr("Invalid")
        if rating.name == "srf_b" and np.isfinite(self._srf_from_strength):
            return format_significant(self._srf_from_strength), self._describe_strength()
        if logged.empty[0] and rating.name in ("o_a", "o_b"):
            return "–", tr("Not logged, so taken as 1")
        if logged.empty[0]:
            return "–", tr("Not logged")
        return describe_logged_rating(rating, float(logged.low[0]), float(logged.high[0]), self._cells[rating.cls])

    def _format_as_typed(self, rating: Rating) -> str:
        """Return the ends of a faulty rating, or "?" where there is no number to show."""
        ends = (self._cells[rating.name], self._cells[rating.to])
        typed = [end for end in ends if not np.isnan(end)]
        if not typed or UNREADABLE in typed:
            return "?"
        return "–".join(map(format_number, typed))

    def _describe_strength(self) -> str:
        """Return the working for the ratio that gives SRFb."""
        ucs_mpa = self._cells["ucs"]
        unit_weight = np.nan_to_num(self._cells["unit_wt"], nan=tables.DEFAULT_UNIT_WEIGHT)
        ucs_kpa = 1000 * ucs_mpa
        return tr("From strength: σc/σ1 = {ucs} MPa / ({weight} kN/m³ × {height} m) = {ratio}").format(
            ucs=format_number(ucs_mpa),
            weight=format_number(unit_weight),
            height=format_number(self._height),
            ratio=format_significant(ucs_kpa / unit_weight / self._height),
        )
