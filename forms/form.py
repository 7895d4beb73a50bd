"""The form of a face or a domain, from stock parts only.

QField builds only the containers at a form's root, and Mergin Maps drops all tabs if the root holds anything else. So
the root holds tabs alone, and every result has a widget in one of them.
"""

from __future__ import annotations

from qgis.core import (
    QgsAttributeEditorContainer,
    QgsAttributeEditorField,
    QgsEditFormConfig,
    QgsExpression,
    QgsOptionalExpression,
    QgsVectorLayer,
)

from ..core.fields import crosscheck_fields, schema
from ..core.method.inputs import RATINGS
from . import card, compat, labels, sources
from .summary import details_expression
from .syntax import Names, field_ref
from .tabs import Group, Shown, Tab, domain_tabs, face_tabs

# The shares of a row's width
_LIST_WIDTH = 3
_BOX_WIDTH = 1


def set_form(layer: QgsVectorLayer, names: Names, *, of_domains: bool) -> None:
    """Give the layer the Q-slope form. `names` has the layer's own name for each of our fields."""
    tabs = domain_tabs(layer, names) if of_domains else face_tabs(layer, names)
    config = layer.editFormConfig()
    config.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    config.clearTabs()
    for tab in tabs:
        _add_tab(layer, names, config.invisibleRootContainer(), tab)

    computed_labels = _computed_labels(layer, names, tabs, of_domains=of_domains)
    on_top = {tab.head for tab in tabs}
    on_top.update(field for tab in tabs for group in tab.groups if group.labels_on_top for field in group.fields)
    read_only = {names.get(name) for name in (*schema.RESULTS, *crosscheck_fields.RESULTS)}
    # Every field of ours is set, so that nothing of an earlier form stays.
    for field in {*names.values(), *on_top}:
        place = layer.fields().indexOf(field)
        config.setLabelOnTop(place, field in on_top)
        if field in read_only:
            config.setReadOnly(place, True)
        labels.set_label(config, field, computed_labels.get(field), layer.fields().count())
    layer.setEditFormConfig(config)


def _add_tab(layer: QgsVectorLayer, names: Names, root: QgsAttributeEditorContainer, tab: Tab) -> None:
    page = compat.new_container(tab.title, root, "Tab")
    _add_field(layer, page, tab.head)
    for group in tab.groups:
        if group.columns == 1 and not group.title and group.shown is Shown.ALWAYS:
            for field in group.fields:
                _add_field(layer, page, field)
        elif group.fields:
            _add_group(layer, names, page, group)
    root.addChildElement(page)


def _add_group(layer: QgsVectorLayer, names: Names, page: QgsAttributeEditorContainer, group: Group) -> None:
    container = compat.new_container(group.title, page, "GroupBox" if group.title or group.columns == 1 else "Row")
    container.setColumnCount(group.columns)
    container.setShowLabel(bool(group.title))
    if group.shown is not Shown.ALWAYS:
        is_searched = "@form_mode='SearchMode'" if group.shown is Shown.WITHOUT_CARD else "false"
        # QGIS looks at this again only when a field in it changes, so it names one that every face has a value in.
        test = f"{field_ref(names['qs_class'])} IS NULL AND false OR {is_searched}"
        test = labels.while_labels_show(test, layer.fields().count())
        container.setVisibilityExpression(QgsOptionalExpression(QgsExpression(test)))
    class_lists = {names[rating.cls] for rating in RATINGS.values()}
    for field in group.fields:
        element = _add_field(layer, container, field)
        if compat.HAS_NARROW_WIDGETS:
            element.setHorizontalStretch(_LIST_WIDTH if field in class_lists else _BOX_WIDTH)
    page.addChildElement(container)


def _add_field(layer: QgsVectorLayer, container: QgsAttributeEditorContainer, field: str) -> QgsAttributeEditorField:
    element = QgsAttributeEditorField(field, layer.fields().indexOf(field), container)
    container.addChildElement(element)
    return element


def _computed_labels(layer: QgsVectorLayer, names: Names, tabs: list[Tab], *, of_domains: bool) -> dict[str, str]:
    """Return the expression for each field whose label is computed, by its name in the layer.

    A computed label is the one stock part that shows live, coloured text on every QGIS from 3.22, and in both apps.
    """
    first, more, basis, _, last = tabs
    headline = card.headline_expression(names, of_domains=of_domains)
    above_heads = {
        first.head: card.card_expression(layer, names, of_domains=of_domains),
        more.head: headline,
        basis.head: headline,
        last.head: details_expression(layer, names, of_domains=of_domains),
    }
    computed = {}
    for field, rich_text in above_heads.items():
        computed[field] = card.above_label(rich_text, layer.attributeDisplayName(layer.fields().indexOf(field)))
    computed.update(sources.labels_with_sources(layer, names))
    return computed
