"""Giving a layer of schema version 1 the new form and style, without losing what the user made of the old ones."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis.core import QgsField, QgsVectorLayer

from ...core.base import naming
from ...core.base.words import tr
from ...core.fields import schema
from ...forms import compat, fields
from ...forms.domains import holds_domains
from ...forms.face_layer import apply_form_and_style
from ...forms.labels import rebuilding_forms_once
from ...forms.zones import style_stacks
from . import storage

# No result depends on how these are entered, so a user's list of rock types, say, may stay.
_FREE_RECORDS = ("face_id", "lithology", "mapped_by", "mapped_on", "notes", "photo")
# What the old style is stored as, in a database and beside a file
_BACKUP_NAME = "Q-slope before upgrade"
_BACKUP_SUFFIX = ".before-upgrade.qml"


class _Look(NamedTuple):
    """How a layer is drawn and labelled, apart from its form."""

    renderer: Any
    labeling: Any
    labels_enabled: bool
    map_tip: str

    @classmethod
    def of_layer(cls, layer: QgsVectorLayer) -> _Look:
        """Return a copy of the layer's present look."""
        labeling = layer.labeling().clone() if layer.labeling() else None
        return cls(layer.renderer().clone(), labeling, layer.labelsEnabled(), layer.mapTipTemplate())

    def apply(self, layer: QgsVectorLayer) -> None:
        """Give the layer this look."""
        layer.setRenderer(self.renderer.clone())
        layer.setLabeling(self.labeling.clone() if self.labeling else None)
        layer.setLabelsEnabled(self.labels_enabled)
        layer.setMapTipTemplate(self.map_tip)


def apply_style_of_its_kind(layer: QgsVectorLayer) -> None:
    """Give the layer the form, and the style of faces, of domains or of wall stacks."""
    apply_form_and_style(layer)
    if fields.has_all(layer.fields(), ("benches", "overall", "berm_min", "faces")):
        style_stacks(layer)


def upgrade_styles(layer: QgsVectorLayer) -> list[str]:
    """Give the layer the new form and style, and keep its old look as a named style. Return what to tell the user.

    Each named style has a form of its own, which is upgraded too: an old one would leave the verdict behind on an edit.
    """
    problems = _store_backup(layer)
    _upgrade_other_styles(layer)
    old_look = _Look.of_layer(layer)
    _apply_keeping_own_settings(layer)
    new_look = _Look.of_layer(layer)
    old_look.apply(layer)
    # Domains are not drawn by their verdict, so their look is as good as it was.
    if holds_domains(layer):
        return problems

    manager = layer.styleManager()
    name = naming.free_name(tr("Before the upgrade"), {name.lower() for name in manager.styles()})
    manager.addStyleFromLayer(name)
    new_look.apply(layer)
    message = tr("The old look is kept as the style “{name}”. Like any older style, it does not show doubtful faces.")
    return [*problems, message.format(name=name)]


def _upgrade_other_styles(layer: QgsVectorLayer) -> None:
    """Give each other named style that has a Q-slope form the new one. Its look stays."""
    manager = layer.styleManager()
    current_name = manager.currentStyle()
    for name in manager.styles():
        if name != current_name and fields.VERSION_KEY in manager.style(name).xmlData():
            manager.setCurrentStyle(name)
            look = _Look.of_layer(layer)
            _apply_keeping_own_settings(layer)
            look.apply(layer)
    manager.setCurrentStyle(current_name)


def _apply_keeping_own_settings(layer: QgsVectorLayer) -> None:
    """Apply the new form and style, but keep the aliases, the display name and the widgets of the free records."""
    old_fields = layer.fields()
    display_expression = layer.displayExpression()
    apply_style_of_its_kind(layer)
    with rebuilding_forms_once(layer):
        for place, old_field in enumerate(old_fields):
            if _has_own_alias(old_field):
                layer.setFieldAlias(place, old_field.alias())
            if old_field.name().lower() in _FREE_RECORDS and old_field.editorWidgetSetup().type():
                layer.setEditorWidgetSetup(place, old_field.editorWidgetSetup())
    layer.setDisplayExpression(display_expression)


def _has_own_alias(field: QgsField) -> bool:
    """Return whether the user has labelled a field. Version 1 gave each its title in the schema."""
    ours = schema.FIELDS.get(field.name().lower())
    given = (ours.title, ours.pattern.format(label=ours.label)) if ours else ()
    return field.alias() not in ("", *given)


def _store_backup(layer: QgsVectorLayer) -> list[str]:
    """Store the whole old style with the source, whose default is about to be replaced. Return any warning."""
    path = storage.source_path(layer)
    error = ""
    if compat.stores_styles(layer.dataProvider()):
        taken_names = {name.lower() for name in layer.listStylesInDatabase()[2]}
        error = compat.save_style_to_database(layer, naming.free_name(_BACKUP_NAME, taken_names))
    elif path and not path.with_suffix(_BACKUP_SUFFIX).exists():
        message, saved = layer.saveNamedStyle(str(path.with_suffix(_BACKUP_SUFFIX)))
        error = "" if saved else message
    if not error:
        return []
    template = tr("The old style could not be stored with “{layer}” ({cause}). Save the project to keep its look.")
    return [template.format(layer=layer.name(), cause=error.strip())]
