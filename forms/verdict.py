"""The verdict as QGIS expressions. They mirror `core/verdict`, and a property test holds the two equal."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core.fields import schema, tool_fields, tool_flags
from ..core.fields.observed import UNTROUBLED_PATTERN
from ..core.method import classes, flags
from ..core.method.calculation import CENTRAL, TEN, WORST
from ..core.method.inputs import RATINGS
from ..core.verdict.kinds import DOUBTS
from ..core.verdict.readings import TRIAL_HEIGHT_M
from ..core.verdict.stamps import SUBJECTS
from ..core.verdict.waivers import BETWEEN_CODES, EMPTY_BOX
from . import crosscheck, fields
from .equation import margin_is_negative, q_slope, rating_at
from .inputs import InputExpressions
from .stamps import is_stale_expression, lists_code
from .syntax import any_of, case, field_ref, string_literal, to_number, when


class VerdictExpressions:
    """Expressions over the inputs of one layer, and over what the tools wrote on it.

    But for `stale_tests`, they mean something only for a face that has a β.
    """

    def __init__(self, layer: QgsVectorLayer, inputs: InputExpressions) -> None:
        self._layer = layer
        self._inputs = inputs
        self._values = _read_fields(layer, inputs)
        self._q = q_slope(inputs, CENTRAL)
        self._angle = inputs.judged("angle")
        # The test of whether the margin is 0° or more
        self.has_margin = f"{self._angle} IS NOT NULL AND NOT {self._fails_with(self._q)}"
        # The test of each `stale:` flag that the layer can have
        self.stale_tests = {
            subject.stale_flag: is_stale_expression(subject, self._values, has_shapes=layer.isSpatial())
            for subject in SUBJECTS.values()
            if subject.stamp_field in self._values
        }

    def of_rated_face(self) -> str:
        """Return the expression for the verdict of a face that has a margin."""
        doubts = {**self._own_doubt_tests(), **self._tool_doubt_tests()}
        open_doubts = [f"(({test}) AND NOT {self.is_waived(code)})" for code, test in doubts.items()]
        open_doubts += [test for code, test in self.stale_tests.items() if code in DOUBTS]
        branches = [
            (self._fails_with(self._q), string_literal(classes.EXCEEDS)),
            (any_of(open_doubts), string_literal(classes.DOUBTFUL.code)),
        ]
        return case(branches, string_literal(classes.WITHIN))

    def doubt_flag_tests(self) -> dict[str, str]:
        """Return the tests of those flags that only a face with a margin of 0° or more gets."""
        return {code: test for code, test in self._own_doubt_tests().items() if code in flags.DOUBT_WARNINGS}

    def is_waived(self, code: str) -> str:
        """Return the test of whether a doubt is waived, with a reason. It is never NULL."""
        if not DOUBTS[code].can_be_waived:
            return "false"
        is_listed = f"{self._values['waived']}~'(?i)(^|{BETWEEN_CODES}){code}({BETWEEN_CODES}|$)'"
        return f"coalesce({gives_reason(self._values['waived_why'])} AND {is_listed},false)"

    def _fails_with(self, q: str, angle: str = "") -> str:
        return margin_is_negative(self._inputs, q, angle or self._angle)

    def _own_doubt_tests(self) -> dict[str, str]:
        """The twin of `readings.other_margins` and its neighbours. Each begins with a quick test, to save time."""
        inputs = self._inputs
        observed = f"trim({self._values['observed']})"
        tests = {
            "high_slope": inputs.is_high(),
            "observed": f"{observed}<>'' AND NOT {observed}~{string_literal(UNTROUBLED_PATTERN)}",
            "survey_worse": self._fails_by_survey(),
            "straddles": self._fails_with(q_slope(inputs, WORST)),
            "o_assumed": self._fails_with_worst_o(),
            "no_height": self._fails_at_trial_height(),
        }
        is_untyped = f"{inputs['angle']} IS NULL"
        if steepest := self._values.get("m_steepest"):
            tests["steep_part"] = when(f"{steepest} IS NOT NULL", self._fails_with(self._q, steepest))
        if could_be := self._values.get("m_could_be"):
            tests["could_exceed"] = when(
                f"{could_be} IS NOT NULL AND {is_untyped}", self._fails_with(self._q, could_be)
            )
        if "ch_facing" in self._values and "m_dip_dir" in self._values:
            turn = f"radians({self._values['m_dip_dir']}-{self._values['ch_facing']})"
            tests["fill"] = f"cos({turn})<{tool_flags.FILL_COSINE} AND {is_untyped}"
        if "k_o_a" in self._values or "k_o_b" in self._values:
            tests["o_joints"] = self._fails_with(f"{self._q}*{factor_for_suggested_o(inputs, self._values)}")
        if "d_beta" in self._values:
            tests["weaker_domain"] = f"round(({self._values['d_beta']}-{self._angle})*{TEN})<0"
        if "sheet_q" in self._values or "sheet_beta" in self._values:
            tests["sheet_lower"] = self._fails_by_sheet()
        return tests

    def _fails_by_sheet(self) -> str:
        q = self._values.get("sheet_q", "NULL")
        beta = self._values.get("sheet_beta", "NULL")
        fails_by_q = when(f"{q}>0", self._fails_with(q), "false")
        return f"(coalesce(round(({beta}-{self._angle})*{TEN})<0,false) OR {fails_by_q})"

    def _fails_by_survey(self) -> str:
        angle, m_angle, height, m_height = (self._inputs[name] for name in ("angle", "m_angle", "height", "m_height"))
        q = q_slope(self._inputs, CENTRAL, f"max({height},{m_height})")
        is_worse = f"{m_angle}>{angle} OR {m_height}>{height}"
        if "worst_run" in self._values:
            is_worse = f"coalesce(trim({self._values['worst_run']}),'')='' AND ({is_worse})"
        return when(is_worse, self._fails_with(q, f"max({angle},{m_angle})"))

    def _fails_with_worst_o(self) -> str:
        factor = factor_for_worst_o(self._inputs)
        return when(f"{factor}<1", self._fails_with(f"{self._q}*{factor}"))

    def _fails_at_trial_height(self) -> str:
        inputs = self._inputs
        lacks_height = f"{inputs['ucs']} IS NOT NULL AND {inputs['height']} IS NULL AND {inputs['m_height']} IS NULL"
        return when(lacks_height, self._fails_with(q_slope(inputs, CENTRAL, str(TRIAL_HEIGHT_M))))

    def _tool_doubt_tests(self) -> dict[str, str]:
        tests = {}
        for field in filter(self._values.__contains__, tool_flags.FLAGS):
            for code in filter(DOUBTS.__contains__, tool_flags.FLAGS[field]):
                tests[code] = when(f"{self._values[field]} IS NOT NULL", lists_code(self._values[field], code))
                if settled_by := DOUBTS[code].settled_by:
                    tests[code] += f" AND ({' OR '.join(f'{self._inputs[name]} IS NULL' for name in settled_by)})"
        # Where `x_flags` is computed on every edit, no other result may read it.
        if crosscheck.crosscheck_names_in(self._layer):
            tests.update(crosscheck.crosscheck_doubt_tests(self._layer, self._inputs))
        return tests


def gives_reason(cell: str) -> str:
    """Return the twin of `waivers.reason_given`, as a test. It is NULL where the cell is."""
    return f"trim({cell}) NOT IN ('','{EMPTY_BOX}')"


def factor_for_worst_o(inputs: InputExpressions) -> str:
    """Return the factor on Q-slope if each O-factor that was taken as 1 were at its worst."""
    for_set_a = when(inputs.is_empty("o_a"), RATINGS["o_a"].low, 1)
    without_set_b = f"{rating_at(inputs, 'ja_b', CENTRAL)}/{rating_at(inputs, 'jr_b', CENTRAL)}"
    for_set_b = when(
        f"{inputs.is_empty('o_b')} AND {inputs.has_wedge()}", f"min({RATINGS['o_b'].low},{without_set_b})", 1
    )
    return f"({for_set_a}*{for_set_b})"


def factor_for_suggested_o(inputs: InputExpressions, values: dict[str, str]) -> str:
    """Return the factor on Q-slope if the suggested O-factors among `values` were accepted."""
    factors = []
    for name in ("o_a", "o_b"):
        suggested = values.get(f"k_{name}", "NULL")
        factors.append(when(f"{suggested}>0", f"min({suggested}/{rating_at(inputs, name, CENTRAL)},1)", 1))
    for_set_a, for_set_b = factors
    return f"({for_set_a}*{when(inputs.has_wedge(), for_set_b, 1)})"


def _read_fields(layer: QgsVectorLayer, inputs: InputExpressions) -> dict[str, str]:
    """Return the expression that reads each field of the schema or of a tool that the layer has."""
    known_fields = {**schema.FIELDS, **tool_fields.FIELDS}
    values = {}
    for name, own_name in {**fields.names_in(layer.fields()), **fields.tool_names_in(layer.fields())}.items():
        if name in schema.CALCULATED_FROM:
            values[name] = inputs[name]
        elif known_fields[name].kind is schema.Kind.NUMBER and fields.may_hold_text(layer, own_name):
            values[name] = to_number(field_ref(own_name))
        else:
            values[name] = field_ref(own_name)
    return values
