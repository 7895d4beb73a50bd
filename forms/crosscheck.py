"""The cross-checks on a form. Their expressions mirror `core/opinions/crosscheck.py`; a test holds the two equal."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core.fields.crosscheck_fields import FOR_SLIDING, FOR_SSR, INPUTS, NUMBERS, RESULTS
from ..core.method import tables
from ..core.method.inputs import QUANTITIES
from ..core.opinions import sliding, ssr
from ..core.opinions.crosscheck import MOST_KH
from . import fields
from .inputs import InputExpressions, accepts_expression
from .results import result_expressions
from .syntax import case, field_ref, is_filled, json_literal, to_number, when


def own_names(layer: QgsVectorLayer) -> dict[str, str]:
    """The name that each field of the cross-checks has in the layer; nothing unless it has them all."""
    held = {own.strip().lower(): own for own in layer.fields().names()}
    return {name: held[name] for name in (*INPUTS, *RESULTS)} if {*INPUTS, *RESULTS} <= {*held} else {}


def crosscheck_expressions(layer: QgsVectorLayer) -> dict[str, str]:
    given, names = InputExpressions(layer), own_names(layer)
    typed = {name: field_ref(names[name]) for name in INPUTS}
    for name in NUMBERS:
        if fields.guesses_field_types(layer) or not layer.fields().field(names[name]).isNumeric():
            typed[name] = to_number(typed[name])
    typed.update(ucs=given["ucs"], kh=f"coalesce({given['kh']},0)")
    typed["unit_wt"] = f"coalesce({given['unit_wt']},{tables.DEFAULT_UNIT_WEIGHT})"
    known = {**QUANTITIES, **NUMBERS}
    at = {name: when(accepts_expression(known[name], value), value) for name, value in typed.items() if name in known}
    angle, dip, top = given.judged("angle"), at["plane_dip"], at["top_angle"]

    rating = _ssr(at, typed["excavation"])
    factor = _factor(at, angle, given.judged("height"))
    possible = f"{dip}<{angle} AND {at['kh']}<={MOST_KH} AND ({typed['top_angle']} IS NULL OR {top} IS NOT NULL)"
    known_factor = f"coalesce({possible} AND {factor} IS NOT NULL,false)"
    endless = f"({known_factor} AND coalesce({top}>={dip},false))"
    shown = when(f"{known_factor} AND NOT {endless}", factor)

    def begun(some: tuple[str, ...]) -> str:
        tests = (f"{typed[name]} IS NOT NULL" if name in NUMBERS else is_filled(typed[name]) for name in some)
        return f"({' OR '.join(tests)})"

    raised = {
        "fs_low": when(f"{shown}<{sliding.REFERENCE}", f"{result_expressions(layer)['qs_margin']}>=0"),
        "fs_open": endless,
        "fs_input": f"{begun(FOR_SLIDING)} AND NOT {known_factor} AND NOT coalesce({dip}>={angle},false)",
        "ssr_input": f"{begun(FOR_SSR)} AND ({rating}) IS NULL",
    }
    listed = ",".join(when(test, f"',{code}'") for code, test in raised.items())
    return {"x_ssr": rating, "x_fs": shown, "x_flags": f"regexp_matches(concat({listed}),'^,(.+)')[0]"}


def _ssr(at: dict[str, str], excavation: str) -> str:
    dug = json_literal({code: rating for code, (_, rating) in ssr.EXCAVATIONS.items()})
    parts = (
        at["gsi"],
        case((f"{at['ucs']}<={most}", rating) for most, rating in ssr.BY_UCS),
        case((f"{at['rock_group']}={group}", rating) for group, rating in ssr.BY_GROUP.items()),
        f"{dug}[replace(lower(trim({excavation})),' ','_')]",
        case([(f"{at['water_pct']}=0", 0), *((f"{at['water_pct']}<{top}", rating) for top, rating in ssr.BY_WATER)]),
        case((f"{at['kh']}<={most}", rating) for most, rating in ssr.BY_KH),
    )
    return "+".join(parts)


def _factor(at: dict[str, str], angle: str, height: str) -> str:
    plane, kh = f"radians({at['plane_dip']})", at["kh"]
    held = f"2*{at['cohesion']}*sin(radians({angle}))/({at['unit_wt']}*{height}*sin(radians({angle})-{plane}))"
    factors = []
    for gravity in (f"(1+{sliding.VERTICAL}*{kh})", f"(1-{sliding.VERTICAL}*{kh})"):
        pressing = f"max({gravity}*cos({plane})-{kh}*sin({plane}),0)"
        driving = f"({gravity}*sin({plane})+{kh}*cos({plane}))"
        factors.append(f"({held}+{pressing}*tan(radians({at['friction']})))/{driving}")
    return f"min({','.join(factors)})"
