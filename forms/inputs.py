"""A layer's inputs as QGIS expressions."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core.fields.schema import CALCULATED_FROM, FIELDS, Kind
from ..core.method import flags, tables
from ..core.method.inputs import QUANTITIES, RATINGS, SET_B, Quantity
from . import fields
from .syntax import field_ref, look_up_number, to_number, to_switch, when

# Places in a rating's range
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
            # QGIS parses a name twice as fast without quotes, and none of ours is a keyword.
            value = name if names[name] == name else field_ref(names[name])
            if kind is not Kind.TEXT and fields.may_hold_text(layer, names[name]):
                value = to_switch(value) if kind is Kind.SWITCH else to_number(value)
            self._values[name] = value
        # Only a wall stack has this.
        wall_field = fields.tool_names_in(layer.fields()).get("wall_ht")
        self._wall_heights = [to_number(field_ref(wall_field))] if wall_field else []

    def __getitem__(self, name: str) -> str:
        return self._values[name]

    def cells(self, name: str) -> tuple[str, str, str]:
        """Return the expressions for a rating's number, far end and class."""
        rating = RATINGS[name]
        return self[name], self[rating.to], self[rating.cls]

    def value_if_valid(self, name: str) -> str:
        """Return the expression for an input that is no rating. It is NULL where the value is impossible."""
        return when(accepts_expression(QUANTITIES[name], self[name]), self[name])

    def typed_else_measured(self, name: str) -> str:
        """Return the expression for the `angle` (degrees) or `height` (metres) that counts. NULL if impossible."""
        return when(f"{self[name]} IS NULL", self.value_if_valid(f"m_{name}"), self.value_if_valid(name))

    def judged(self, name: str) -> str:
        """Return the same as `typed_else_measured` for a face whose inputs are all valid. It is shorter."""
        return f"coalesce({self[name]},{self[f'm_{name}']})"

    def is_high(self) -> str:
        """Return the test of whether the typed height, the measured one or the whole wall's is that of a high slope."""
        heights = [self.value_if_valid("height"), self.value_if_valid("m_height"), *self._wall_heights]
        return f"max({','.join(heights)})>{flags.HIGH_SLOPE_M}"

    def is_empty(self, name: str) -> str:
        """Return the test of whether all three fields of a rating are empty."""
        near, far, code = self.cells(name)
        return f"(coalesce({near},{far},trim({code}),'')='')"

    def has_wedge(self) -> str:
        """Return the test of whether any rating of joint set B is logged."""
        numbers = ",".join(self[field] for name in SET_B for field in (name, RATINGS[name].to))
        codes = ",".join(self[RATINGS[name].cls] for name in SET_B)
        return f"(coalesce({numbers},trim(concat({codes})),'')<>'')"

    def rating_at(self, name: str, share: float, if_empty: str = "1") -> str:
        """Return the expression for a valid rating at its low end (0), its middle (0.5) or its high end (1).

        Typed numbers come before the class. An empty rating is 1, which leaves Q-slope as it is.
        """
        near, far, code = self.cells(name)
        # QGIS's min and max skip a NULL. A sum does not, so the middle falls back on the single number.
        typed = {
            _LOW_END: f"min({near},{far})",
            _MIDDLE: f"({near}+{far})/2,{near}",
            _HIGH_END: f"max({near},{far})",
        }
        values = {row.code: row.low * (1 - share) + row.high * share for row in RATINGS[name].rows}
        return f"coalesce({typed[share]},{look_up_number(code, values)},{if_empty})"

    def jwice_factor(self) -> str:
        """Return the expression for the factor on Jwice for drainage and reinforcement."""
        drained = when(f"{self['drained']}=1", tables.DRAINED_FACTOR, 1)
        reinforced = when(f"{self['reinforced']}=1", tables.REINFORCED_FACTOR, 1)
        return f"({drained}*{reinforced})"
