"""One face's verdict, worked: its ratings in words, the equation, the degrees that each part adds, and what if."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.flag_text import split_flags
from ..base.words import format_degrees, format_number, format_range, format_significant, tr, tr_noop
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method import flags, lines, tables
from ..method.calculation import calculate, calculate_working, round_to_tenths
from ..method.inputs import RATINGS, SET_B, SRFS, UNREADABLE, Rating

_TALLEST = 1000  # m
_MEASURES = (
    (tr_noop("With drainage"), ("drained",)),
    (tr_noop("With reinforcement"), ("reinforced",)),
    (tr_noop("With both"), ("drained", "reinforced")),
)


class FaceExplanation:
    def __init__(self, faces: FaceTable, row: int) -> None:
        self._inputs = {name: faces[name][row : row + 1] for name in CALCULATED_FROM}
        self._face = {name: values[0] for name, values in {**self._inputs, **calculate(self._inputs, 1)}.items()}
        self._height = float(faces.height[row])
        self._working = calculate_working(self._inputs, 1)
        self.has_beta = bool(np.isfinite(self._face["qs_beta"]))
        logged = self._working.logged
        self._wedge = not all(logged[name].empty[0] for name in SET_B)
        self._at = {name: float(np.nan_to_num((each.low + each.high)[0] / 2, nan=1)) for name, each in logged.items()}
        self._at["rqd"] = max(self._at["rqd"], tables.RQD_FLOOR)
        self._strength = float(self._working.srf_from_strength[0])

    @property
    def line(self) -> lines.DesignLine:
        """The one that governs."""
        site = lines.site_line(self._face["line_slope"], self._face["line_base"])
        return next((each for each in lines.PUBLISHED if each.rule == self._face["qs_rule"]), site)

    def ratings(self) -> TextTable:
        shown = [each for name, each in RATINGS.items() if self._wedge or name not in SET_B]
        columns = [
            TableColumn(tr("Rating"), 30),
            TableColumn(tr("Value"), 22, True),
            TableColumn(tr("Description"), 118),
        ]
        return TextTable(columns, [[tr(each.label), *self._described(each)] for each in shown])

    def equation(self) -> list[str]:
        """With its numbers, so that anyone can check it on a calculator."""
        if not self.has_beta:
            return []
        at, face, line = {name: format_significant(value, 5) for name, value in self._at.items()}, self._face, self.line
        sets = "ab" if self._wedge else "a"
        measures = [f"{tables.DRAINED_FACTOR}"] * int(face["drained"] == 1)
        measures += [f"{tables.REINFORCED_FACTOR}"] * int(face["reinforced"] == 1)
        symbols = " × ".join(["RQD/Jn", *(f"(Jr/Ja × O){each.upper()}" for each in sets), "Jwice", *measures])
        joints = ("({}/{} × {})".format(*(at[f"{name}_{each}"] for name in ("jr", "ja", "o"))) for each in sets)
        numbers = " × ".join([f"{at['rqd']}/{at['jn']}", *joints, at["jwice"], *measures])
        q, on_line = format_significant(face["qs_q"], 4), self._on_line()
        formula = f"{format_number(line.slope)} × log {q} + {format_number(line.base)}"
        beta = f"β = {formula} = {format_degrees(round_to_tenths(on_line))}"
        if not 0 <= on_line <= 90:
            beta += tr(", held at {limit}°").format(limit=format_number(np.clip(on_line, 0, 90)))
        if face["fos"] > 1:
            beta += f"; / {format_number(face['fos'])} = {format_degrees(face['qs_beta'])}"
        found = [f"Q = {symbols} / SRF", f"Q = {numbers} / {format_significant(face['qs_srf'], 5)} = {q}"]
        found.append(f"{beta} ({tr(line.label)})")
        if np.isfinite(face["qs_margin"]):
            difference = f"{format_degrees(face['qs_beta'])} − {format_degrees(face['qs_angle'])}"
            found.append(f"{tr('Margin')} = {difference} = {format_degrees(face['qs_margin'], signed=True)}")
        return found

    def terms(self) -> dict[str, float]:
        """Degrees that add up to β before it is rounded. The first is the line's base."""
        at, line = self._at, self.line
        srfs = {**{name: at[name] for name in SRFS if not self._working.logged[name].empty[0]}}
        srfs.update({} if np.isnan(self._strength) else {"srf_b": self._strength})
        factors = {
            tr("Block size, RQD/Jn"): at["rqd"] / at["jn"],
            tr("Joint friction, Jr/Ja"): at["jr_a"] / at["ja_a"] * at["jr_b"] / at["ja_b"],
            tr("Orientation, O"): at["o_a"] * at["o_b"],
            tr("Environment, Jwice"): at["jwice"] * self._working.measures[0],
            f"{tr('Governing SRF')}, {tr(RATINGS[max(srfs, key=srfs.__getitem__)].label)}": 1 / self._face["qs_srf"],
        }
        on_line, divisor = self._on_line(), np.nan_to_num(self._face["fos"], nan=1)
        held = float(np.clip(on_line, 0, 90))
        others = {tr("Limit of 0 to 90°"): held - on_line, tr("Factor on β"): held / divisor - held}
        return {
            tr("The line at Q = 1"): line.base,
            **{label: line.slope * float(np.log10(factor)) for label, factor in factors.items()},
            **{label: value for label, value in others.items() if value},
        }

    def why(self) -> TextTable:
        terms = {label: float(round_to_tenths(np.array(value))) for label, value in self.terms().items()}
        if rest := round(self._face["qs_beta"] - sum(terms.values()), 1):
            terms[tr("Rounding")] = rest
        rows = [[label, format_degrees(value, signed=place > 0)] for place, (label, value) in enumerate(terms.items())]
        rows.append(["β", format_degrees(self._face["qs_beta"])])
        return TextTable([TableColumn(tr("Why"), 4), TableColumn("", 1, True)], rows, totalled=True)

    def what_if(self) -> TextTable:
        rows = list[list[Cell]]()
        for label, switches in _MEASURES:
            if all(self._face[name] != 1 for name in switches):
                found = calculate({**self._inputs, **{name: np.ones(1) for name in switches}}, 1)
                beta, margin, verdict = (found[name][0] for name in ("qs_beta", "qs_margin", "qs_class"))
                shown = Chip(verdict, format_degrees(margin, signed=True)) if np.isfinite(margin) else "–"
                label = tr(label) if np.isfinite(beta) else f"{tr(label)}: {tr('Jwice would pass its limit')}"
                rows.append([label, format_degrees(beta), shown])
        return TextTable(
            [TableColumn(tr("What if"), 44), TableColumn("β", 14, True), TableColumn(tr("Margin"), 16, True)], rows
        )

    def greatest_height(self) -> float | None:
        """In metres, with a margin of 0 or more. None where SRFb does not follow from the height."""
        if np.isnan(self._strength + self._face["qs_margin"]):
            return None
        low, high = 0, 10 * _TALLEST + 1
        while high - low > 1:
            tried = np.unique(np.linspace(low + 1, high - 1, 100).astype(int))
            inputs = {name: values.repeat(len(tried)) for name, values in self._inputs.items()}
            stands = calculate({**inputs, "height": tried / 10}, len(tried))["qs_margin"] >= 0
            low, high = tried[stands].max(initial=low), tried[~stands].min(initial=high)
        return low / 10 if low < 10 * _TALLEST else np.inf

    def height_in_words(self) -> str:
        height = self.greatest_height()
        if height is None:
            return ""
        if not height:
            return tr("No height gives a margin of 0° at this angle.")
        words = tr("The greatest height at this angle is {height} m, by SRFb.")
        said = tr("SRFb sets no limit to the height at this angle.") if np.isinf(height) else words
        advice = tr("Above {high} m a rigorous analysis is advised.") * bool(height > flags.HIGH_SLOPE)
        return f"{said} {advice}".format(height=format_number(height), high=format_number(flags.HIGH_SLOPE)).strip()

    def _on_line(self) -> Any:
        return self.line.slope * np.log10(self._face["qs_q"]) + self.line.base

    def _described(self, rating: Rating) -> tuple[str, str]:
        face, logged = self._face, self._working.logged[rating.name]
        typed = [face[name] for name in (rating.name, rating.to) if not np.isnan(face[name])]
        if f"invalid:{rating.name}" in split_flags(face["qs_flags"]) or logged.invalid[0] or logged.half[0]:
            shown = "?" if UNREADABLE in typed or not typed else "–".join(map(format_number, typed))
            return shown, tr("Only the far end of a range") if logged.half[0] else tr("Invalid")
        if rating.name == "srf_b" and np.isfinite(self._strength):
            weight = np.nan_to_num(face["unit_wt"], nan=tables.DEFAULT_UNIT_WEIGHT)
            height = self._height
            words = tr("From strength: σc/σ1 = {ucs} MPa / ({weight} kN/m³ × {height} m) = {ratio}")
            given = {"ucs": face["ucs"], "weight": weight, "height": height}
            ratio = format_significant(1000 * face["ucs"] / weight / height)
            return format_significant(self._strength), words.format(
                ratio=ratio, **{name: format_number(given[name]) for name in given}
            )
        if logged.empty[0]:
            return "–", tr("Not logged, so taken as 1") if rating.name in ("o_a", "o_b") else tr("Not logged")
        low, high = float(logged.low[0]), float(logged.high[0])
        picked = rating.row(face[rating.cls] or "")
        words = _named(picked) if picked else _by_value(rating, (low + high) / 2)
        if rating.name == "rqd" and (low + high) / 2 < tables.RQD_FLOOR:
            words += tr("; counts as {floor}").format(floor=format_number(tables.RQD_FLOOR))
        return format_range(low, high) if high or rating.name == "rqd" else "–", words


def _named(row: tables.RatingClass) -> str:
    letter = row.code.partition("_")[0]
    return f"{letter} · {row.description}" if letter.isupper() and row is not tables.NOT_APPLICABLE else row.description


def _by_value(rating: Rating, value: float) -> str:
    """A typed number says less than a picked row, so the words claim no more than that it fits."""
    fitting = [row for row in rating.rows if row.low <= value <= row.high]
    if len(fitting) > 2:
        return tr("Typed. It is the value of {count} rows of the table").format(count=len(fitting))
    if fitting:
        return tr("; or ").join(map(_named, fitting))
    below = max((row for row in rating.rows if 0 < row.high < value), key=lambda row: row.high, default=None)
    above = min((row for row in rating.rows if row.low > value), key=lambda row: row.low, default=None)
    if below and above:
        return tr("Between “{lower}” and “{upper}”").format(lower=below.description, upper=above.description)
    return tr("Typed, beyond the rows of the table")
