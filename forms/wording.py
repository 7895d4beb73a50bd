"""What the form calls the inputs. Its rows are narrow, so these names are shorter than the schema's."""

from __future__ import annotations

from ..core.base.words import format_range, tr, tr_noop
from ..core.fields import schema, tool_fields
from ..core.method import tables
from ..core.method.inputs import INPUTS, RATINGS

# What each rating describes. It labels the list of its classes.
_SUBJECTS = {
    "rqd": tr_noop("Rock quality"),
    "jn": tr_noop("Joint sets"),
    "jr_a": tr_noop("Roughness"),
    "ja_a": tr_noop("Alteration"),
    "o_a": tr_noop("Orientation"),
    "jr_b": tr_noop("Roughness, B"),
    "ja_b": tr_noop("Alteration, B"),
    "o_b": tr_noop("Orientation, B"),
    "jwice": tr_noop("Environment"),
    "srf_a": tr_noop("Condition"),
    "srf_b": tr_noop("Stress"),
    "srf_c": tr_noop("Major fault"),
}
# Set A is the only set of most faces, so its symbols go without a letter.
_SYMBOLS = {"jr_a": "Jr", "ja_a": "Ja", "o_a": "O", "jr_b": "Jr B", "ja_b": "Ja B", "o_b": "O B"}
_IN_A_SENTENCE = {
    "angle": tr_noop("angle"),
    "line_slope": tr_noop("slope of the site line"),
    "line_base": tr_noop("base of the site line"),
}
_OF_A_DOMAIN = {
    "z_min": tr_noop("From level (m)"),
    "z_max": tr_noop("To level (m)"),
    "priority": tr_noop("Priority"),
    "dir_from": tr_noop("Facing from (°)"),
    "dir_to": tr_noop("Clockwise to (°)"),
}
# For the lists of classes, by the words of the tables. On QGIS 3.22 a list is as wide as its longest entry.
_SHORTER_WORDS = {
    "Massive, hardly any joints": tr_noop("Massive, few joints"),
    "1 set and random joints": tr_noop("1 set + random"),
    "2 sets and random joints": tr_noop("2 sets + random"),
    "3 sets and random joints": tr_noop("3 sets + random"),
    "4 sets or more, heavily jointed": tr_noop("4+ sets, heavily jointed"),
    "Undulating, slickensided": tr_noop("Undulating, slickensides"),
    "Planar, slickensided": tr_noop("Planar, slickensides"),
    "Clay keeps the walls apart": tr_noop("No wall contact: clay"),
    "Sand or crushed rock keeps the walls apart": tr_noop("No wall contact: sand, gravel"),
    "Walls touch: healed, hard filling": tr_noop("Healed, hard filling"),
    "Walls touch: fresh or only stained": tr_noop("Fresh or only stained"),
    "Walls touch: slightly altered, no clay": tr_noop("Slightly altered, no clay"),
    "Walls touch: silty or sandy clay coat": tr_noop("Coat: silty or sandy clay"),
    "Walls touch: soft or slippery coat": tr_noop("Coat: soft or slippery"),
    "Thin filling: sandy, no clay": tr_noop("Thin fill: sandy, no clay"),
    "Thin filling: stiff clay": tr_noop("Thin fill: stiff clay"),
    "Thin filling: softening clay": tr_noop("Thin fill: softening clay"),
    "Thin filling: swelling clay": tr_noop("Thin fill: swelling clay"),
    "Thick filling: crushed rock and clay": tr_noop("Thick fill: crushed, clay"),
    "Thick filling: silty or sandy, little clay": tr_noop("Thick fill: silty or sandy"),
    "Thick filling: continuous clay": tr_noop("Thick fill: clay"),
    "Tropical storms": tr_noop("Tropical"),
    "Ice wedging": tr_noop("Ice"),
    "Slightly loosened by exposure or excavation": tr_noop("Slightly loosened"),
    "Loose blocks, cracks, weathering or blast damage": tr_noop("Loose blocks, blast damage"),
    "As B, and weathers strongly": tr_noop("As B, weathers strongly"),
    "Far eroded and loosened by water or ice": tr_noop("Far eroded by water or ice"),
    "Residual slope, shedding much material": tr_noop("Residual, shedding much"),
    "Moderate stress, σc/σ1 50–200": tr_noop("Moderate, σc/σ1 50–200"),
    "High stress, σc/σ1 10–50": tr_noop("High, σc/σ1 10–50"),
    "Intact rock fails locally, σc/σ1 5–10": tr_noop("Local failure, σc/σ1 5–10"),
    "Crushing or yield, σc/σ1 2.5–5": tr_noop("Crushing, σc/σ1 2.5–5"),
    "Plastic flow, σc/σ1 1–2.5": tr_noop("Flow, σc/σ1 1–2.5"),
    "Little or no clay": tr_noop("Little clay"),
    "Clay and crushed rock over 1 m": tr_noop("Gouge 1 m"),
    "Clay and crushed rock over 3 m": tr_noop("Gouge 3 m"),
}
_SECOND_PARTS = {
    "stable structure, competent rock": tr_noop("stable, competent"),
    "stable structure, incompetent rock": tr_noop("stable, incompet."),
    "unstable structure, competent rock": tr_noop("unstable, competent"),
    "unstable structure, incompetent rock": tr_noop("unstable, incompet."),
    "Favourable": tr_noop("favourable"),
    "Unfavourable": tr_noop("unfavourable"),
    "Very unfavourable": tr_noop("very unfav."),
    "Fails without support": tr_noop("failing"),
}


def class_label(row: tables.RatingClass) -> str:
    """Return a row of a rating's table as its letter (if it has one), a short description and its values."""
    if row is tables.NOT_APPLICABLE:
        return row.description
    first, *others = row.words
    parts = [_SHORTER_WORDS.get(first, first), *(_SECOND_PARTS[words] for words in others)]
    label = f"{', '.join(map(tr, parts))} [{format_range(row.low, row.high)}]"
    letter = row.code.partition("_")[0]
    return f"{letter} · {label}" if letter.isupper() else label


def tool_field_label(name: str) -> str:
    """Return the label of a field that a tool adds, or that limits a domain."""
    return tr(_OF_A_DOMAIN[name]) if name in _OF_A_DOMAIN else tool_fields.FIELDS[name].title


def short_name(name: str) -> str:
    """Return what an input is called within a sentence: for a rating, its symbol."""
    return _SYMBOLS.get(name) or tr(_IN_A_SENTENCE.get(name, INPUTS[name].label))


def field_labels() -> dict[str, str]:
    """Return the label of each field of the schema."""
    labels = {name: field.title for name, field in schema.FIELDS.items()}
    for name, rating in RATINGS.items():
        labels[rating.cls] = tr(_SUBJECTS[name])
        labels[name] = short_name(name)
        labels[rating.to] = tr("{label}, to").format(label=short_name(name))
    return labels
