"""Which field stands where on the form of a face and on that of a domain."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from qgis.core import QgsVectorLayer

from ..core.base.words import tr
from ..core.fields import crosscheck_fields, schema, tool_fields, tool_flags
from ..core.method.inputs import DESIGN_BASIS, QUANTITIES, RATINGS, SET_B, Switch, Topic, inputs_about
from ..core.sheets.columns import AS_TYPED
from . import compat, domains
from .syntax import Names
from .widgets import HIDDEN_FIELDS


class Shown(Enum):
    """When a group is in view."""

    ALWAYS = "always"
    WITHOUT_CARD = "where the card can't be shown, and when searching"
    NEVER = "not while the card is: its results have widgets only because a form recalculates no others"


class Group(NamedTuple):
    """Some fields, under the names that they have in the layer. A single column without a title has no frame."""

    fields: Sequence[str]
    title: str = ""
    columns: int = 1
    shown: Shown = Shown.ALWAYS
    labels_on_top: bool = False


class Tab(NamedTuple):
    """A tab begins with its `head`: a field of full width, whose label on top may also carry the result."""

    title: str
    head: str
    groups: Sequence[Group]


SHAPE = inputs_about(Topic.FACE)
USUAL_RATINGS = tuple(name for name in RATINGS if name not in SET_B)
_MEASURES = tuple(name for name in inputs_about(Topic.ROCK) if isinstance(QUANTITIES[name], Switch))
_STRENGTH = tuple(name for name in inputs_about(Topic.ROCK) if name not in _MEASURES)
_PLAIN_RESULTS = ("qs_verdict", "qs_beta", "qs_margin")
_PLACE = ("part", "domain", "own_domain", "align", "ch_from", "ch_to", "ch_unit", "side")
# These hold codes or a tool's working. The form has them in words, and a face keeps them although they have no widget.
_NOT_ON_FORM = (
    *HIDDEN_FIELDS, *tool_flags.FLAGS, *tool_fields.MEASURED_RANGES, "ch_facing", "inherited", "inh_check", "inh_own",
)  # fmt: skip


def face_tabs(layer: QgsVectorLayer, names: Names) -> list[Tab]:
    """Return the tabs for faces. The first holds all that a usual face needs, in the order of the formula."""
    plain_results = Group(_own(names, _PLAIN_RESULTS), tr("Result"), shown=Shown.WITHOUT_CARD)
    # RQD is mostly typed, so its number is in view even where the others' are not.
    first_numbers = SHAPE if compat.HAS_NARROW_WIDGETS else (*SHAPE, "rqd")
    shape = Group(_own(names, first_numbers), columns=len(SHAPE), labels_on_top=True)
    first_groups = [plain_results, *_with_ratings(names, shape, Group([names["photo"]]))]
    measured = Group(_own(names, [name for name in schema.MEASURED if name not in _NOT_ON_FORM]), tr("Measured"))
    return _with_later_tabs(layer, names, Tab(tr("Face"), names["face_id"], first_groups), measured)


def domain_tabs(layer: QgsVectorLayer, names: Names) -> list[Tab]:
    """Return the tabs for domains. The first holds the name, the limits and the usual ratings."""
    name_field = domains.name_field(layer)
    plain_result = Group([names["qs_beta"]], tr("Result"), shown=Shown.WITHOUT_CARD)
    limits = Group(domains.limit_fields(layer), tr("Limits, if it has any"), 2)
    first_groups = [plain_result, *_with_ratings(names, limits, Group([]))]
    # A domain passes none of these on, but a height lets its UCS give SRFb, and a wrong value must be within reach.
    of_a_face = _own(names, ["face_id", *SHAPE, *inputs_about(Topic.MEASURED), "photo"])
    typical_face = Group([field for field in of_a_face if field != name_field], tr("A typical face"))
    return _with_later_tabs(layer, names, Tab(tr("Domain"), name_field, first_groups), typical_face)


def _with_ratings(names: Names, before: Group, after: Group) -> list[Group]:
    """Return the groups of the first tab: the usual ratings, between two others."""
    if compat.HAS_NARROW_WIDGETS:
        return [before, _ratings_group(names, USUAL_RATINGS, tr("Ratings: pick a class, or type a number")), after]
    # The lists come first, and their labels repeat any numbers.
    lists = Group(_own(names, [RATINGS[name].cls for name in USUAL_RATINGS]))
    numbers = [field for field in _own(names, USUAL_RATINGS) if field not in before.fields]
    return [before, lists, after, Group(numbers, tr("Numbers, in place of a class or within it"), 2)]


def _with_later_tabs(layer: QgsVectorLayer, names: Names, first: Tab, last_group: Group) -> list[Tab]:
    """Return all the tabs, with each result and each of the user's own fields on one of them."""
    more = [
        _ratings_group(names, SET_B, tr("Wedge: the second joint set, B")),
        Group(_own(names, _MEASURES), tr("Measures that raise Jwice"), 2, labels_on_top=True),
        Group(_own(names, _STRENGTH), tr("Strength, for an SRFb that is not logged"), 2, labels_on_top=True),
        Group(_own(names, [rating.to for rating in RATINGS.values()]), tr("Ranges: the other end of a number"), 3),
    ]
    basis_head, *rest_of_basis = _own(names, DESIGN_BASIS)
    has_crosschecks = any(name in names for name in crosscheck_fields.RESULTS)
    crosschecks = _own(names, crosscheck_fields.INPUTS) if has_crosschecks else []
    basis = [Group(rest_of_basis), Group(crosschecks, tr("Cross-checks"))]
    record = [Group(_own(names, ["mapped_by", "mapped_on", "notes"]))]
    details = [Group([names["waived_why"]]), last_group]
    tabs = [
        first,
        Tab(tr("More"), names["lithology"], more),
        Tab(tr("Basis"), basis_head, basis),
        Tab(tr("Record"), names["observed"], record),
        Tab(tr("Details"), names["waived"], details),
    ]

    def add_group(groups: list[Group], group: Group) -> None:
        placed = {field for tab in tabs for each in tab.groups for field in (tab.head, *each.fields)}
        groups.append(group._replace(fields=[field for field in group.fields if field not in placed]))

    add_group(details, Group(_own(names, [*schema.RESULTS, *crosscheck_fields.RESULTS]), shown=Shown.NEVER))
    from_tools = _own(names, [name for name in tool_fields.FIELDS if name not in (*_NOT_ON_FORM, *_PLACE)])
    from_tools += [field for field in layer.fields().names() if field == AS_TYPED]
    add_group(details, Group(from_tools, tr("From the tools")))
    add_group(record, Group(_users_fields(layer, names), tr("Your own fields")))
    add_group(record, Group(_own(names, _PLACE), tr("Place")))
    return tabs if compat.HAS_NARROW_WIDGETS else [_for_wide_widgets(tab) for tab in tabs]


def _for_wide_widgets(tab: Tab) -> Tab:
    """Return the tab with at most two numbers or one list in a row, and with labels on top where they are long."""
    groups = []
    for group in tab.groups:
        has_lists = any(field.lower().endswith(("_cls", *_MEASURES)) for field in group.fields)
        columns = 1 if has_lists else min(group.columns, 2)
        groups.append(group._replace(columns=columns, labels_on_top=group.labels_on_top or bool(group.title)))
    return tab._replace(groups=groups)


def _own(names: Names, wanted: Sequence[str]) -> list[str]:
    """Return the layer's own names for those of the `wanted` fields that it has."""
    return [names[name] for name in wanted if name in names]


def _ratings_group(names: Names, ratings: Sequence[str], title: str = "") -> Group:
    """Return a row for each rating: the list of its classes, and then its number."""
    return Group(_own(names, [field for name in ratings for field in (RATINGS[name].cls, name)]), title, 2)


def _users_fields(layer: QgsVectorLayer, names: Names) -> list[str]:
    """Return the fields that are none of ours, except a key that the database fills."""
    keys = [index for index in layer.primaryKeyAttributes() if layer.dataProvider().defaultValueClause(index)]
    ours = set(names.values())
    return [field for index, field in enumerate(layer.fields().names()) if field not in ours and index not in keys]
