"""What the form calls the inputs. Its rows are narrow, so these names are shorter than the schema's."""

from __future__ import annotations

from ..core.base.words import tr, tr_noop
from ..core.fields import schema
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
