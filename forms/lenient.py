"""Saying that a design basis is lenient: one that allows a steeper face than the standard line does."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from qgis.core import QgsFeatureRequest, QgsRuleBasedRenderer, QgsVectorLayer

from ..core.base.cell_values import as_number
from ..core.base.words import tr
from ..core.method import lines
from ..core.opinions.site_line import steeper_than_standard
from . import nulls
from .equation import TIE_DEG
from .fields import missing_fields, names_in
from .syntax import Names, field_ref, to_number, when

# The description by which these rules are known among a style's others, in any language
_RULE_MARK = "qslope:basis"


def lenient_tests(names: Names) -> dict[str, str]:
    """Return, by the code of each line that can be lenient, the test of whether a face has it in its design basis."""
    pof, slope, base, q = (to_number(field_ref(names[name])) for name in ("pof", "line_slope", "line_base", "qs_q"))
    tests = {}
    for percent, line in lines.POF_LINES.items():
        if percent > lines.DEFAULT_POF:
            tests[line.rule] = f"{field_ref(names['pof'])} IS NOT NULL AND {pof}={percent}"
    # The two lines may cross, so they are compared at the face's own Q-slope.
    gain = f"({slope}-{lines.STANDARD.slope})*log10({q})+{base}-{lines.STANDARD.base}"
    has_site_line = f"{field_ref(names['line_base'])} IS NOT NULL"
    tests[lines.SITE_RULE] = when(has_site_line, when(f"{q}>0", f"{gain}>{TIE_DEG}"))
    return tests


def describe_lenient(rule: str) -> str:
    """Return the words for one of the codes of `lenient_tests`."""
    line = tr("site line above the standard one") if rule == lines.SITE_RULE else tr(lines.RULE_LABELS[rule])
    return tr("Lenient design basis: {line}").format(line=line)


def find_lenient_rules(layer: QgsVectorLayer, defaults: Mapping[str, float | None]) -> list[str]:
    """Return the codes of the lenient lines that any face has, or that a new face would take from `defaults`."""
    if missing_fields(layer.fields()):
        return []
    for_new_faces = [line.rule for percent, line in lines.POF_LINES.items() if percent == defaults.get("pof")]
    slope = defaults.get("line_slope")
    base = defaults.get("line_base")
    if slope is not None and base is not None and steeper_than_standard(slope, base):
        for_new_faces.append(lines.SITE_RULE)
    names = names_in(layer.fields())
    possible = _possible_rules(layer, names)
    found = []
    for rule, test in lenient_tests(names).items():
        if rule in for_new_faces or (rule in possible and any_face_passes(layer, test)):
            found.append(rule)
    return found


def rules_in_legend(layer: QgsVectorLayer) -> list[str]:
    """Return the codes of the lenient lines that the layer's legend states."""
    renderer = layer.renderer()
    if not isinstance(renderer, QgsRuleBasedRenderer):
        return []
    marks = [row.description().partition(" ") for row in renderer.rootRule().children()]
    return [rule for mark, _, rule in marks if mark == _RULE_MARK]


def set_rules_in_legend(layer: QgsVectorLayer, rules: Collection[str]) -> None:
    """End the legend with a row of text for each of these lenient lines. A style without rules is left alone."""
    if not isinstance(layer.renderer(), QgsRuleBasedRenderer) or set(rules) == set(rules_in_legend(layer)):
        return
    renderer = layer.renderer().clone()
    root = renderer.rootRule()
    for place, row in reversed(list(enumerate(root.children()))):
        if row.description().startswith(_RULE_MARK):
            # Taken, not removed: Python would not learn that the rule is gone.
            root.takeChildAt(place)
    for rule in rules:
        # It has no symbol and matches no face, so it costs no time and takes no face from an ELSE rule.
        root.appendChild(QgsRuleBasedRenderer.Rule(None, 0, 0, "false", describe_lenient(rule), f"{_RULE_MARK} {rule}"))
    # A clone, for the reason given in `style.set_style`
    layer.setRenderer(renderer.clone())


def _possible_rules(layer: QgsVectorLayer, names: Names) -> list[str]:
    """Return the lines that are worth a search. Distinct values come quickly, but include overwritten ones."""
    percents = set(map(as_number, nulls.distinct_values(layer, names["pof"])))
    rules = [line.rule for percent, line in lines.POF_LINES.items() if percent in percents]
    if any(base is not None for base in nulls.distinct_values(layer, names["line_base"])):
        rules.append(lines.SITE_RULE)
    return rules


def any_face_passes(layer: QgsVectorLayer, test: str) -> bool:
    """Return whether the expression `test` is true of any face."""
    request = QgsFeatureRequest().setFilterExpression(test).setLimit(1)
    request.setFlags(QgsFeatureRequest.Flag.NoGeometry).setNoAttributes()
    return bool(list(layer.getFeatures(request)))
