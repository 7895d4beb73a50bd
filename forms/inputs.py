"""A layer's inputs as QGIS expressions: their values, and what is wrong with them."""

from __future__ import annotations

from collections import defaultdict

from qgis.core import QgsVectorLayer

from ..core.fields.schema import CALCULATED_FROM, FIELDS, Kind
from ..core.method import flags, tables
from ..core.method.inputs import ALWAYS_NEEDED, JWICE_LIMIT, QUANTITIES, RATINGS, SET_B, SRFS, Quantity, Rating
from . import fields
from .syntax import field_ref, json_literal, to_number, to_switch, when

# Places in a rating's range.
_LOW_END = 0
_MIDDLE = 0.5
_HIGH_END = 1


def accepts_expression(quantity: Quantity, value: str) -> str:
    """Return the test of whether `quantity` accepts `value`. It is NULL where the value is empty."""
    if quantity.choices:
        return f"({value} IN ({','.join(map(str, quantity.choices))}))"
    above = ">" if quantity.above else ">="
    return f"({value}{above}{quantity.low} AND {value}<={quantity.high})"


class InputExpressions:
    """Expressions over the input fields of one layer. `inputs[name]` is the one that reads an input, unchecked.

    A rating has three fields: its number (`jn`), the far end of its range (`jn_to`) and its class (`jn_cls`).
    """

    def __init__(self, layer: QgsVectorLayer) -> None:
        names = fields.names_in(layer.fields())
        self._values = {}
        for name in CALCULATED_FROM:
            kind = FIELDS[name].kind
            value = field_ref(names[name])
            if kind is not Kind.TEXT and fields.may_hold_text(layer, names[name]):
                value = to_switch(value) if kind is Kind.SWITCH else to_number(value)
            self._values[name] = value
        # Only a wall stack has this.
        wall_field = fields.tool_names_in(layer.fields()).get("wall_ht")
        self._wall_heights = [to_number(field_ref(wall_field))] if wall_field else []

    def __getitem__(self, name: str) -> str:
        return self._values[name]

    def value_if_valid(self, name: str) -> str:
        """Return the expression for an input that is no rating. It is NULL where the value is impossible."""
        return when(accepts_expression(QUANTITIES[name], self[name]), self[name])

    def typed_else_measured(self, name: str) -> str:
        """Return the expression for the `angle` (degrees) or `height` (metres) that counts. NULL if impossible."""
        return when(f"{self[name]} IS NULL", self.value_if_valid(f"m_{name}"), self.value_if_valid(name))

    def is_high(self) -> str:
        """Return the test of whether the typed height, the measured one or the whole wall's is that of a high slope."""
        heights = [self.value_if_valid("height"), self.value_if_valid("m_height"), *self._wall_heights]
        return f"max({','.join(heights)})>{flags.HIGH_SLOPE_M}"

    def is_empty(self, name: str) -> str:
        """Return the test of whether all three fields of a rating are empty."""
        rating = RATINGS[name]
        return f"(coalesce({self[name]},{self[rating.to]},trim({self[rating.cls]}),'')='')"

    def has_wedge(self) -> str:
        """Return the test of whether any rating of joint set B is logged."""
        numbers = ",".join(self[field] for name in SET_B for field in (name, RATINGS[name].to))
        codes = ",".join(self[RATINGS[name].cls] for name in SET_B)
        return f"(coalesce({numbers},trim(concat({codes})),'')<>'')"

    def rating_at(self, name: str, share: float, if_empty: str = "1") -> str:
        """Return the expression for a valid rating at its low end (0), its middle (0.5) or its high end (1).

        Typed numbers come before the class. An empty rating is 1, which leaves Q-slope as it is.
        """
        rating = RATINGS[name]
        near, far = self[name], self[rating.to]
        # QGIS's min and max skip a NULL. A sum does not, so the middle falls back on the single number.
        typed = {
            _LOW_END: f"min({near},{far})",
            _MIDDLE: f"({near}+{far})/2,{near}",
            _HIGH_END: f"max({near},{far})",
        }
        values = {row.code.lower(): row.low * (1 - share) + row.high * share for row in rating.rows}
        return f"coalesce({typed[share]},{_look_up_number(f'lower(trim({self[rating.cls]}))', values)},{if_empty})"

    def jwice_factor(self) -> str:
        """Return the expression for the factor on Jwice for drainage and reinforcement."""
        drained = when(f"{self['drained']}=1", tables.DRAINED_FACTOR, 1)
        reinforced = when(f"{self['reinforced']}=1", tables.REINFORCED_FACTOR, 1)
        return f"({drained}*{reinforced})"

    def has_beta(self) -> str:
        """Return the test of whether no input is invalid or missing. Where one is, it is false or NULL.

        Every result holds this, so it is shorter than all of `invalid_tests` and `missing_tests` together.
        """
        faults = [*self._quantity_faults(), self._is_over_factored(), *self.missing_tests().values()]
        ratings_fit = " AND ".join(self._fits(rating) for rating in RATINGS.values())
        return when(" OR ".join(faults), "false", ratings_fit)

    def is_invalid(self) -> str:
        """Return the test of whether any input is invalid. Where none is, it is false or NULL."""
        faults = [*self._quantity_faults(), f"({self._is_over_factored()} AND {self['jwice']} IS NOT NULL)"]
        ratings_fit = " AND ".join(self._fits(rating) for rating in RATINGS.values())
        return when(ratings_fit, " OR ".join(faults), "true")

    def invalid_tests(self) -> dict[str, str]:
        """Return the test for each `invalid:` flag, by the flag's code."""
        tests = {name: when(self._fits(rating), "false", "true") for name, rating in RATINGS.items()}
        for name, quantity in QUANTITIES.items():
            tests[name] = f"NOT {accepts_expression(quantity, self[name])}"
        tests["jwice"] += f" OR ({self._is_over_factored()} AND {self['jwice']} IS NOT NULL)"
        return {f"invalid:{name}": test for name, test in tests.items()}

    def missing_tests(self) -> dict[str, str]:
        """Return the test for each `missing:` flag that leaves a face without β, by the flag's code.

        A test means something only where its input is valid.
        """
        tests = {name: self._is_half_a_range(name) for name in RATINGS}
        for name in ALWAYS_NEEDED:
            is_unclassed = f"coalesce(trim({self[RATINGS[name].cls]}),'')=''"
            tests[name] = f"({self[name]} IS NULL AND ({self[RATINGS[name].to]} IS NOT NULL OR {is_unclassed}))"
        for name in ("jr_b", "ja_b"):
            tests[name] += f" OR ({self.is_empty(name)} AND {self.has_wedge()})"
        tests["srf_a"] += f" OR {self._has_no_srf()}"
        # A site line needs both of its numbers.
        for name, other in (("line_slope", "line_base"), ("line_base", "line_slope")):
            tests[name] = f"({self[name]} IS NULL AND {accepts_expression(QUANTITIES[other], self[other])})"
        return {f"missing:{name}": test for name, test in tests.items()}

    def _quantity_faults(self) -> list[str]:
        """Return tests of which one holds if an input that is no rating is impossible. Those with a limit share one."""
        faults = []
        sharing: dict[str, list[str]] = defaultdict(list)
        for name, quantity in QUANTITIES.items():
            if quantity.choices:
                faults.append(f"NOT {accepts_expression(quantity, self[name])}")
                continue
            below = "<=" if quantity.above else "<"
            sharing[f"min({{}}){below}{quantity.low}"].append(self[name])
            sharing[f"max({{}})>{quantity.high}"].append(self[name])
        return faults + [test.format(",".join(values)) for test, values in sharing.items()]

    def _is_over_factored(self) -> str:
        """Return the test of whether a typed Jwice is too high with its factors. That of a class never is."""
        return f"max({self['jwice']},{self[RATINGS['jwice'].to]})*{self.jwice_factor()}>{JWICE_LIMIT}"

    def _has_no_srf(self) -> str:
        """Return the test of whether no SRF is logged, and SRFb can't be had from strength either."""
        none_logged = " AND ".join(map(self._is_empty_or_not_applicable, SRFS))
        has_ucs_and_height = f"{self.value_if_valid('ucs')}+{self.typed_else_measured('height')} IS NOT NULL"
        from_strength = f"{self.is_empty('srf_b')} AND {has_ucs_and_height}"
        return f"({none_logged} AND NOT ({from_strength}))"

    def _is_half_a_range(self, name: str) -> str:
        """Return the test of whether a rating has the far end of a range without the near one."""
        return f"({self[name]} IS NULL AND {self[RATINGS[name].to]} IS NOT NULL)"

    def _is_empty_or_not_applicable(self, name: str) -> str:
        """Return the test of whether an SRF is empty, or logged as not applicable by a 0 or by that class."""
        near, far = self[name], self[RATINGS[name].to]
        has_no_value = when(f"{near}=0", f"coalesce({far},0)=0", f"coalesce({near},{far}) IS NULL")
        return f"{has_no_value} AND {self._class_key(RATINGS[name])} IN ('','{tables.NOT_APPLICABLE.code.lower()}')"

    def _class_key(self, rating: Rating) -> str:
        """Return the expression for the code of the logged class in lower case. It is empty text where none is."""
        return f"lower(trim(coalesce({self[rating.cls]},'')))"

    def _fits(self, rating: Rating) -> str:
        """Return the test of whether a rating's numbers lie within its class, or without one within its table.

        It is NULL for an unknown class.
        """
        ends = f"{self[rating.name]},{self[rating.to]}"
        lows = {"": 0 if rating.may_not_apply else rating.low, **{row.code.lower(): row.low for row in rating.rows}}
        highs = {"": rating.high, **{row.code.lower(): row.high for row in rating.rows}}
        key = self._class_key(rating)
        # With 99 and 0, a rating without numbers passes.
        test = f"min({ends},99)>={_look_up_number(key, lows)} AND max({ends},0)<={_look_up_number(key, highs)}"
        if rating.may_not_apply:
            test += f" AND (min({ends},99)>={rating.low} OR max({ends})=0)"
        return f"({test})"


def _look_up_number(key: str, numbers: dict[str, float]) -> str:
    """Return the expression for the number under `key`. It is NULL where there is none."""
    return f"{json_literal({code: int(number) if number % 1 == 0 else number for code, number in numbers.items()})}[{key}]"
