"""A layer's inputs as QGIS expressions: their values, and what is wrong with them."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core.fields.schema import CALCULATED_FROM, FIELDS, Kind
from ..core.method import tables
from ..core.method.inputs import ALWAYS_NEEDED, JWICE_LIMIT, QUANTITIES, RATINGS, SET_B, SRFS, Quantity, Rating
from . import fields
from .syntax import field_ref, is_filled, json_literal, to_number, to_switch, when


def accepts_expression(quantity: Quantity, value: str) -> str:
    """Whether `value` is one that `quantity` accepts; NULL where it is empty."""
    if quantity.choices:
        return f"({value} IN ({','.join(map(str, quantity.choices))}))"
    return f"({value}{'>' if quantity.above else '>='}{quantity.low} AND {value}<={quantity.high})"


class InputExpressions:
    """Expressions over the input fields of one layer."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        names = fields.names_in(layer.fields())
        self._values = {}
        for name in CALCULATED_FROM:
            kind, value = FIELDS[name].kind, field_ref(names[name])
            if kind is not Kind.TEXT and (
                fields.guesses_field_types(layer) or not layer.fields().field(names[name]).isNumeric()
            ):
                value = to_switch(value) if kind is Kind.SWITCH else to_number(value)
            self._values[name] = value

    def __getitem__(self, name: str) -> str:
        return self._values[name]

    def valid(self, name: str) -> str:
        """The value, or NULL where it is impossible."""
        return when(accepts_expression(QUANTITIES[name], self[name]), self[name])

    def judged(self, name: str) -> str:
        """The typed angle or height, or else the measured one."""
        return when(f"{self[name]} IS NULL", self.valid(f"m_{name}"), self.valid(name))

    def empty(self, name: str) -> str:
        rating = RATINGS[name]
        return f"({self[name]} IS NULL AND {self[rating.to]} IS NULL AND NOT {is_filled(self[rating.cls])})"

    def wedge(self) -> str:
        return f"NOT ({' AND '.join(map(self.empty, SET_B))})"

    def at(self, name: str, share: float) -> str:
        """A valid rating at its low end (0), its middle (0.5) or its high end (1); 1 if empty."""
        near, far = self[name], self[RATINGS[name].to]
        typed = {0: f"min({near},{far})", 0.5: f"{near}/2+{far}/2,{near}", 1: f"max({near},{far})"}[share]
        return f"coalesce({typed},{self._in_class(RATINGS[name], share)},1)"

    def measures(self) -> str:
        """The factor on Jwice for drainage and reinforcement."""
        drained = when(f"{self['drained']}=1", tables.DRAINED_FACTOR, 1)
        return f"({drained}*{when(self['reinforced'] + '=1', tables.REINFORCED_FACTOR, 1)})"

    def invalid(self) -> dict[str, str]:
        """The test for each `invalid:` flag."""
        tests = {name: self._impossible(rating) for name, rating in RATINGS.items()}
        tests.update({name: f"NOT {accepts_expression(each, self[name])}" for name, each in QUANTITIES.items()})
        over = f"{self.at('jwice', 1)}*{self.measures()}>{JWICE_LIMIT}"
        tests["jwice"] += f" OR ({over} AND NOT {self._half('jwice')})"
        return {f"invalid:{name}": test for name, test in tests.items()}

    def missing(self) -> dict[str, str]:
        """The test for each `missing:` flag that leaves a face without β, where that input is valid."""
        tests = {name: self._half(name) for name in RATINGS}
        for name in ALWAYS_NEEDED:
            tests[name] += f" OR {self.empty(name)}"
        for name in ("jr_b", "ja_b"):
            tests[name] += f" OR ({self.empty(name)} AND {self.wedge()})"
        no_srf = " AND ".join(f"({self.empty(name)} OR {self._not_applicable(name)})" for name in SRFS)
        strength = f"{self.empty('srf_b')} AND {self.valid('ucs')}+{self.judged('height')} IS NOT NULL"
        tests["srf_a"] += f" OR ({no_srf} AND NOT ({strength}))"
        for name, other in (("line_slope", "line_base"), ("line_base", "line_slope")):
            tests[name] = f"({self[name]} IS NULL AND {self.valid(other)} IS NOT NULL)"
        return {f"missing:{name}": test for name, test in tests.items()}

    def _half(self, name: str) -> str:
        return f"({self[name]} IS NULL AND {self[RATINGS[name].to]} IS NOT NULL)"

    def _not_applicable(self, name: str) -> str:
        rating = RATINGS[name]
        near, far, code = self[name], self[rating.to], self[rating.cls]
        picked = f"{code}~'(?i)^ *{tables.NOT_APPLICABLE.code} *$'"
        zero = f"({near}=0 AND coalesce({far},0)=0 AND ({picked} OR NOT {is_filled(code)}))"
        return f"({zero} OR ({picked} AND {near} IS NULL AND {far} IS NULL))"

    def _in_class(self, rating: Rating, share: float) -> str:
        values = {row.code.lower(): row.low * (1 - share) + row.high * share for row in rating.rows}
        return f"{json_literal(values)}[lower(trim({self[rating.cls]}))]"

    def _impossible(self, rating: Rating) -> str:
        ends = f"{self[rating.name]},{self[rating.to]}"
        beyond = f"(min({ends})<{rating.low} OR max({ends})>{rating.high})"
        if rating.may_not_apply:
            beyond += f" AND (min({ends})<>0 OR max({ends})<>0)"
        # An unknown class makes both comparisons NULL.
        within = f"min({ends},1e9)>={self._in_class(rating, 0)} AND max({ends},-1e9)<={self._in_class(rating, 1)}"
        return f"({beyond}) OR {when(is_filled(self[rating.cls]), when(within, 0, 1))}"
