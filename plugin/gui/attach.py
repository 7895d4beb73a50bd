"""The dialog that says what Attach will add, and asks which of a layer's own columns become which fields."""

from __future__ import annotations

from collections import Counter

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from ...core.base.words import tr, tr_noop
from ...core.fields import schema
from ...core.method.inputs import DESIGN_BASIS, RATINGS
from ...core.sheets import headers
from ...forms import fields, nulls
from ..layers import matching, storage
from .common.dialog import Dialog, wrapping_label

# What the fields are for, in the order in which they are listed
_RATING_FIELDS = tr_noop("{count} for the ratings, each as a class, a number or a range")
_FACE_FIELDS = tr_noop("{count} for the face: its name, shape, strength, record and waivers")
_BASIS_FIELDS = tr_noop("{count} for the design basis")
_MEASURED_FIELDS = tr_noop("{count} for what a survey measures")
_RESULT_FIELDS = tr_noop("{count} for the results: Q-slope, β, margin and verdict")
_PURPOSES = (_RATING_FIELDS, _FACE_FIELDS, _BASIS_FIELDS, _MEASURED_FIELDS, _RESULT_FIELDS)


class AttachDialog(Dialog):
    """Says what will be added, and asks which own column names the faces and which hold inputs."""

    def __init__(self, layer: QgsVectorLayer, parent: QWidget | None = None) -> None:
        self.renames = matching.propose_renames(layer)
        super().__init__(tr("Attach Q-slope"), describe_additions(layer, self.renames), parent)
        self._layer = layer
        self.name_column = QComboBox()
        self.choices: dict[str, QComboBox] = {}
        self._offer_names()
        if matching.needs_asking(layer):
            self._offer_inputs()
        self.setMinimumWidth(760 if self.choices else 560)

    def check(self) -> None:
        """Refuse two columns for one field."""
        self.matches()

    def matches(self) -> dict[str, headers.Match]:
        """Return the field that the user chose for each column."""
        chosen = {column: choice.currentData() for column, choice in self.choices.items()}
        matches = headers.match_all(chosen, chosen)
        if column := self.name_column.currentData():
            return matching.with_name_column(self._layer, matches, column)
        return matches

    def _offer_names(self) -> None:
        columns = matching.own_columns(self._layer)
        if not columns or matching.has_names(self._layer):
            return
        self.name_column.addItem(tr("(none: number them)"), "")
        for column in columns:
            samples = _list_samples(self._layer, column)
            self.name_column.addItem(f"{column}  ({samples})" if samples else column, column)
        self.name_column.setCurrentIndex(self.name_column.findData(matching.propose_name_column(self._layer)))
        self.name_column.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.rows.addRow(tr("Column that names the faces"), self.name_column)

    def _offer_inputs(self) -> None:
        layer = self._layer
        proposed = {column: name for column, name in matching.fields_to_offer(layer).items() if name != "face_id"}
        columns = sorted(matching.own_columns(layer), key=lambda column: column not in proposed)
        table = QTableWidget(len(columns), 3)
        table.setHorizontalHeaderLabels([tr("Column"), tr("Some values"), tr("Read as")])
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().hide()
        table.setMinimumHeight(200)
        for row, column in enumerate(columns):
            for cell, text in enumerate((column, _list_samples(layer, column))):
                item = QTableWidgetItem(text)
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                table.setItem(row, cell, item)
            self.choices[column] = _field_chooser(proposed.get(column, ""))
            table.setCellWidget(row, 2, self.choices[column])
        message = tr("Which columns hold Q-slope inputs? Their values are copied once; the columns stay as they are.")
        self.rows.addRow(wrapping_label(message))
        self.rows.addRow(table)
        for column in matching.find_doubtful_columns(layer.fields(), {}):
            message = tr("“{column}” may hold an input that lowers β. If it does, choose its field.")
            self.rows.addRow(wrapping_label(message.format(column=column)))
        for column, new in self.renames.items():
            message = tr("“{column}” has the name of a Q-slope field but another type. OK renames it to “{new}”.")
            self.rows.addRow(wrapping_label(message.format(column=column, new=new)))


def describe_additions(layer: QgsVectorLayer, renames: dict[str, str]) -> str:
    """Return what attaching would add to a layer, once the columns in `renames` have made way."""
    own_names = {name: own for name, own in fields.names_in(layer.fields()).items() if own not in renames}
    missing = [name for name in schema.FIELDS if name not in own_names]
    if not missing:
        return tr("“{layer}” has all the Q-slope fields.").format(layer=layer.name())
    path = storage.source_path(layer)
    opening = tr("Fields to be added to “{layer}”: {count}. Undo does not remove them.")
    lines = [opening.format(layer=path.name if path else layer.name(), count=len(missing))]
    counts = Counter(map(_purpose_of, missing))
    lines += [f"    •  {tr(purpose).format(count=counts[purpose])}" for purpose in _PURPOSES if counts[purpose]]
    lines.append("")
    if own_names and not fields.schema_version(layer):
        lines.append(tr("These columns are used as they are: {columns}.").format(columns=", ".join(own_names.values())))
    lines.append(
        tr(
            "The layer also gets the Q-slope form and map style. "
            "Its attribute table will show the main results and your own columns."
        )
    )
    return "\n".join(lines)


def _purpose_of(name: str) -> str:
    if name.removesuffix("_to").removesuffix("_cls") in RATINGS:
        return _RATING_FIELDS
    if name in DESIGN_BASIS:
        return _BASIS_FIELDS
    if name in schema.MEASURED:
        return _MEASURED_FIELDS
    return _RESULT_FIELDS if name in schema.RESULTS else _FACE_FIELDS


def _list_samples(layer: QgsVectorLayer, column: str) -> str:
    values = nulls.distinct_values(layer, column, 4)
    return "; ".join(sorted(str(value)[:20] for value in values if value is not None))


def _field_chooser(current: str) -> QComboBox:
    choice = QComboBox()
    choice.addItem(tr("(not read)"), "")
    for name in matching.TARGETS:
        if name != "face_id":
            choice.addItem(schema.FIELDS[name].title if name in schema.FIELDS else tr("SRF, overall"), name)
    choice.setCurrentIndex(choice.findData(current))
    return choice
