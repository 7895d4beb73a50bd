"""A layer's inputs as QGIS expressions: their values, and what is wrong with them."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core.fields.schema import CALCULATED_FROM, FIELDS, Kind
from ..core.method import flags, tables
from ..core.method.inputs import ALWAYS_NEEDED, JWICE_LIMIT, QUANTITIES, RATINGS, SET_B, SRFS, Quantity, Rating
from . import fields
from .syntax import field_ref, is_filled, json_literal, to_number, to_switch, when

# Places in a rating's range. The ends are whole numbers: as 0.0 and 1.0 they would change the text that layers store.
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
        return f"({self[name]} IS NULL AND {self[rating.to]} IS NULL AND NOT {is_filled(self[rating.cls])})"

    def has_wedge(self) -> str:
        """Return the test of whether any rating of joint set B is logged."""
        return f"NOT ({' AND '.join(map(self.is_empty, SET_B))})"

    def rating_at(self, name: str, share: float) -> str:
        """Return the expression for a valid rating at its low end (0), its middle (0.5) or its high end (1).

        Typed numbers come before the class. An empty rating is 1, which leaves Q-slope as it is.
        """
        rating = RATINGS[name]
        near, far = self[name], self[rating.to]
        # QGIS's min and max skip a NULL. A sum does not, so the middle falls back on the single number.
        typed = {
            _LOW_END: f"min({near},{far})",
            _MIDDLE: f"{near}/2+{far}/2,{near}",
            _HIGH_END: f"max({near},{far})",
        }
        return f"coalesce({typed[share]},{self._class_value_at(rating, share)},1)"

    def jwice_factor(self) -> str:
        """Return the expression for the factor on Jwice for drainage and reinforcement."""
        drained = when(f"{self['drained']}=1", tables.DRAINED_FACTOR, 1)
        reinforced = when(f"{self['reinforced']}=1", tables.REINFORCED_FACTOR, 1)
        return f"({drained}*{reinforced})"

    def invalid_tests(self) -> dict[str, str]:
        """Return the test for each `invalid:` flag, by the flag's code."""
        tests = {name: self._is_impossible(rating) for name, rating in RATINGS.items()}
        for name, quantity in QUANTITIES.items():
            tests[name] = f"NOT {accepts_expression(quantity, self[name])}"
        over_factored = f"{self.rating_at('jwice', _HIGH_END)}*{self.jwice_factor()}>{JWICE_LIMIT}"
        tests["jwice"] += f" OR ({over_factored} AND NOT {self._is_half_a_range('jwice')})"
        return {f"invalid:{name}": test for name, test in tests.items()}

    def missing_tests(self) -> dict[str, str]:
        """Return the test for each `missing:` flag that leaves a face without β, by the flag's code.

        A test means something only where its input is valid.
        """
        tests = {name: self._is_half_a_range(name) for name in RATINGS}
        for name in ALWAYS_NEEDED:
            tests[name] += f" OR {self.is_empty(name)}"
        for name in ("jr_b", "ja_b"):
            tests[name] += f" OR ({self.is_empty(name)} AND {self.has_wedge()})"
        tests["srf_a"] += f" OR {self._has_no_srf()}"
        # A site line needs both of its numbers.
        for name, other in (("line_slope", "line_base"), ("line_base", "line_slope")):
            tests[name] = f"({self[name]} IS NULL AND {self.value_if_valid(other)} IS NOT NULL)"
        return {f"missing:{name}": test for name, test in tests.items()}

    def has_no_beta(self) -> str:
        """Return the test of whether an input is invalid or missing. Where none is, it may be NULL and not false."""
        return " OR ".join([*self.invalid_tests().values(), *self.missing_tests().values()])

    def _has_no_srf(self) -> str:
        """Return the test of whether no SRF is logged, and SRFb can't be had from strength either."""
        none_logged = " AND ".join(f"({self.is_empty(name)} OR {self._is_not_applicable(name)})" for name in SRFS)
        has_ucs_and_height = f"{self.value_if_valid('ucs')}+{self.typed_else_measured('height')} IS NOT NULL"
        from_strength = f"{self.is_empty('srf_b')} AND {has_ucs_and_height}"
        return f"({none_logged} AND NOT ({from_strength}))"

    def _is_half_a_range(self, name: str) -> str:
        """Return the test of whether a rating has the far end of a range without the near one."""
        return f"({self[name]} IS NULL AND {self[RATINGS[name].to]} IS NOT NULL)"

    def _is_not_applicable(self, name: str) -> str:
        """Return the test of whether an SRF is logged as not applicable, by a 0 or by that class."""
        rating = RATINGS[name]
        near, far = self[name], self[rating.to]
        code = self[rating.cls]
        class_says_so = f"{code}~'(?i)^ *{tables.NOT_APPLICABLE.code} *$'"
        by_zero = f"({near}=0 AND coalesce({far},0)=0 AND ({class_says_so} OR NOT {is_filled(code)}))"
        by_class_alone = f"({class_says_so} AND {near} IS NULL AND {far} IS NULL)"
        return f"({by_zero} OR {by_class_alone})"

    def _class_value_at(self, rating: Rating, share: float) -> str:
        """Return the expression for the value at `share` of the logged class's range. NULL for an unknown class."""
        values = {row.code.lower(): row.low * (1 - share) + row.high * share for row in rating.rows}
        return f"{json_literal(values)}[lower(trim({self[rating.cls]}))]"

    def _is_impossible(self, rating: Rating) -> str:
        """Return the test of whether a rating lies beyond its table or outside its class, or has an unknown class."""
        ends = f"{self[rating.name]},{self[rating.to]}"
        beyond_table = f"(min({ends})<{rating.low} OR max({ends})>{rating.high})"
        if rating.may_not_apply:
            beyond_table += f" AND (min({ends})<>0 OR max({ends})<>0)"
        class_low = self._class_value_at(rating, _LOW_END)
        class_high = self._class_value_at(rating, _HIGH_END)
        # With ±1e9 a class without numbers passes. An unknown class makes both comparisons NULL, and so fails.
        within_class = f"min({ends},1e9)>={class_low} AND max({ends},-1e9)<={class_high}"
        at_odds_with_class = when(is_filled(self[rating.cls]), when(within_class, 0, 1))
        return f"({beyond_table}) OR {at_odds_with_class}"
