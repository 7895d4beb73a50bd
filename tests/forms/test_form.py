"""The form as a user sees it and works it, and as QField and Mergin Maps would build it."""

import re
import shutil

import pytest
import release
from layers import memory, opened, rows, run
from live import evaluated, label_texts
from qgis.core import QgsAttributeEditorContainer, QgsExpression, QgsVectorLayerUtils
from qgis.gui import QgsAttributeEditorContext, QgsAttributeForm, QgsAttributeTableView, QgsEditorWidgetWrapper, QgsGui
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QFont, QTextDocumentFragment, QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QLabel, QLineEdit, QScrollArea, QTabWidget, QWidget

from qslope.core.fields import schema
from qslope.forms.domains import holds_domains
from qslope.plugin.gui.entry_guard import guard_table_cell
from qslope.plugin.gui.tidy_forms import tidy_form

pytestmark = pytest.mark.usefixtures("plugin")

# Q = 75/9 × 1.5/2 × 0.75 × 0.7/2.5 = 1.3125, and β = 65 + 20 log Q = 67.4°
FAIR = {"rqd": 75, "jn": 9, "jr_a": 1.5, "ja_a": 2, "o_a": 0.75, "jwice": 0.7, "srf_a": 2.5}
CARDS = [
    ({}, "Unrated Q – β – angle – margin – ▲ Missing: angle, RQD, Jn, Jr, Ja, O, Jwice, an SRF."),
    ({**FAIR, "angle": 62}, "Within β · Reserve Q 1.31 β 67.4° angle 62.0° margin +5.4° Standard line, PoF 1%"),
    ({**FAIR, "angle": 69}, "Exceeds β · Marginal Q 1.31 β 67.4° angle 69.0° margin −1.6°"),
    ({**FAIR, "angle": 66, "m_angle": 71}, "Doubtful Q 1.31 β 67.4° angle 66.0° margin +1.4° ▲ The survey gives 71°,"),
    ({**FAIR, "angle": 62, "rqd": 150}, "Invalid Q – β – angle 62.0° margin – ▲ RQD is 150, but must be 0 to 100."),
    ({**FAIR, "angle": 62, "drained": 1, "jn_to": 12}, "Standard line, PoF 1% · drained · ranges"),
    (
        {**FAIR, "angle": 40, "height": 60, "observed": "failed"},
        "advised. ▲ The face is recorded as “Failed”, though … see Details",
    ),
    ({**FAIR, "angle": 62, "observed": "<i>slid</i>"}, "recorded as “<i>slid</i>”"),
]


def attached(faces, shape="LineString"):
    layer = memory(faces, shape)
    run("attach", INPUT=layer)
    return layer


def as_read(rich_text):
    return " ".join(re.sub("[\ufdd0\ufdd1]", " ", QTextDocumentFragment.fromHtml(rich_text).toPlainText()).split())


def fields_in(element):
    if not isinstance(element, QgsAttributeEditorContainer):
        return [element.name()]
    return [field for child in element.children() for field in fields_in(child)]


@pytest.fixture
def open_form():
    """Opens the form of a new face, 600 px wide."""
    if not QgsGui.editorWidgetRegistry().factories():
        QgsGui.editorWidgetRegistry().initEditors()
    font_before = QApplication.font()
    QApplication.setFont(QFont("DejaVu Sans", 9))
    forms = []

    def open_on(layer):
        layer.startEditing()
        form = QgsAttributeForm(layer, QgsVectorLayerUtils.createFeature(layer))
        forms.append((form, layer))
        form.setMode(QgsAttributeEditorContext.Mode.AddFeatureMode)
        form.resize(600, 700)
        form.show()
        form.activateWindow()
        QApplication.processEvents()
        return form

    yield open_on
    for form, layer in forms:
        sip.delete(form)
        layer.rollBack()
    QApplication.setFont(font_before)


def editors(form):
    return {each.field().name(): each for each in form.findChildren(QgsEditorWidgetWrapper)}


def test_the_card_gives_the_result_in_words_and_always_in_as_many_lines():
    cards = label_texts(attached([face for face, _ in CARDS]), "face_id")
    for card, (_, wanted) in zip(cards, CARDS):
        assert wanted in as_read(card)
        assert not re.search(r"NULL|\w[_:]\w|\.\d{4}", as_read(card))
    assert len({(card.count("<br>"), card.count("<tr>")) for card in cards}) == 1


def test_a_usual_face_is_logged_by_keyboard_on_one_tab_while_nothing_moves(open_form):
    layer = attached([{"angle": 50}])
    form = open_form(layer)
    keys = {
        "face_id": "F1", "angle": "62", "rqd": "75", "jn_cls": "F", "jr_a_cls": "E", "ja_a_cls": "C",
        "o_a_cls": "U", "jwice_cls": "W", "srf_a_cls": "A",
    }  # fmt: skip
    tabs = form.findChild(QTabWidget)
    widgets = {name: editor.widget() for name, editor in editors(form).items()}

    def places():
        return [(each.mapTo(form, QPoint()), each.size()) for each in (tabs, *map(widgets.get, [*keys, "photo"]))]

    places_at_first = places()
    form.setFocus(Qt.FocusReason.TabFocusReason)
    typed = []
    for _ in range(3 * len(keys)):
        name = next((name for name, widget in widgets.items() if widget.hasFocus()), None)
        if name in keys:
            QTest.keyClicks(widgets[name], keys[name])
            typed.append(name)
        QApplication.processEvents()
        assert (tabs.currentIndex(), places()) == (0, places_at_first)
        if len(typed) == len(keys):
            break
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
    assert typed == list(keys)
    in_view = " ".join(as_read(each.text()) for each in form.findChildren(QLabel) if each.isVisible())
    assert "Within β · Reserve Q 1.31 β 67.4° angle 62.0° margin +5.4°" in in_view
    assert form.save()
    stored = rows(layer)[0]
    assert [stored[name] for name in schema.RESULTS] == [
        1.3125, 2.5, 67.4, 67.4, 67.4, "pof1", 62, 5.4, "reserve", "<=1%", None, "within",
    ]  # fmt: skip


def test_every_tab_fits_600_px_and_with_the_plugin_450_without_a_null_in_a_number_box(open_form):
    form = open_form(attached([{"owner": "A", "inherited": "rqd", "m_stamp": "x", "x_fs": 1.0, "gsi": 40}]))
    tabs = form.findChild(QTabWidget)

    def tabs_that_scroll_sideways():
        too_wide = []
        for place in range(tabs.count()):
            tabs.setCurrentIndex(place)
            QTest.qWait(20)
            if overflow := tabs.currentWidget().findChild(QScrollArea).horizontalScrollBar().maximum():
                too_wide.append((tabs.tabText(place), overflow))
        return too_wide

    assert (tabs.count(), tabs_that_scroll_sideways()) == (5, [])
    assert not form.findChild(QWidget, "qs_beta").isVisible()
    tidy_form(form)
    form.resize(450, 700)
    assert tabs_that_scroll_sideways() == []
    box = form.findChild(QWidget, "rqd").findChild(QLineEdit)
    assert (box.text(), editors(form)["rqd"].widget().placeholderText()) == ("", "")


def test_a_wrong_value_is_marked_where_it_was_typed_and_leaves_no_result_behind(open_form):
    layer = attached([{**FAIR, "angle": 50}])
    form = open_form(layer)
    # As QGIS does when it reuses the last values for a new face
    form.setFeature(next(layer.getFeatures()))
    boxes = editors(form)
    for name, value, wanted in [("rqd", 80, []), ("rqd_cls", "C", ["rqd"]), ("angle", 95, ["angle", "rqd"])]:
        boxes[name].setValues(value, [])
        passed = QgsEditorWidgetWrapper.ConstraintResult.ConstraintResultPass
        assert sorted(field for field, box in boxes.items() if box.constraintResult() != passed) == wanted
    assert form.save()
    stored = {name: value for name, value in rows(layer)[0].items() if name in schema.RESULTS and value is not None}
    assert stored == {"qs_class": "invalid", "qs_flags": "invalid:rqd,invalid:angle", "qs_verdict": "none"}


def test_with_the_plugin_a_comma_the_wheel_or_the_word_null_stores_nothing_that_was_not_meant(open_form):
    form = open_form(attached([]))
    tidy_form(form)
    for name, keys in {"jr_a": "0,5", "jwice": "0.1", "waived": "observed", "waived_why": "Bolted, twice"}.items():
        QTest.keyClicks(form.findChild(QLineEdit, name), keys)
    downwards = (QPoint(), QPoint(0, -120), Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    wheel = QWheelEvent(QPointF(), QPointF(), *downwards, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(form.findChild(QComboBox, "jn_cls"), wheel)
    face = {editor.field().name(): editor.value() for editor in form.findChildren(QgsEditorWidgetWrapper)}
    assert [face[name] for name in ("jr_a", "jwice", "waived", "waived_why")] == [0.5, 0.1, "observed", "Bolted, twice"]
    assert not face["jn_cls"]


def test_with_the_plugin_a_comma_in_the_attribute_table_is_a_decimal_mark_too(open_form):
    layer = attached([FAIR])
    layer.startEditing()
    table = QgsAttributeTableView()
    editor = QgsGui.editorWidgetRegistry().create(layer, layer.fields().indexOf("jr_a"), None, table.viewport())
    guard_table_cell(editor.widget())
    editor.widget().selectAll()
    QTest.keyClicks(editor.widget(), "0,5")
    assert editor.value() == 0.5
    sip.delete(table)
    layer.rollBack()


def test_measured_and_inherited_values_say_so():
    face = {**FAIR, "m_angle": 61.25, "m_stamp": None, "inherited": "jn,jr_a", "domain": "Granite <2>", "d_stamp": None}
    layer = attached([face, {**face, "d_stamp": "changed", "m_stamp": "changed"}])
    assert list(map(as_read, label_texts(layer, "angle"))) == ["Angle (°) measured 61.3°", "Angle (°) stale: 61.3°"]
    fresh, changed = map(as_read, label_texts(layer, "face_id"))
    assert "◆ from the domain “Granite <2>”" in fresh
    assert "Changed since it took “Granite <2>”" in changed
    config = layer.editFormConfig()
    labelled = [name for name in layer.fields().names() if config.dataDefinedFieldProperties(name).count()]
    marked = [name for name in labelled if name != "face_id" and "◆" in label_texts(layer, name)[0]]
    assert [name.removesuffix("_cls") for name in marked] == ["jn", "jr_a"]


def test_a_domain_has_a_form_of_its_own_and_is_not_unrated():
    domains = [{**FAIR, "Dominio": "Granite", "Cota min": 100}, {**FAIR, "Dominio": "Schist", "jn": None}]
    layer = attached(domains, "Polygon")
    complete, incomplete = map(as_read, label_texts(layer, "Dominio"))
    assert complete.startswith("Rated domain Q 1.31 β 67.4° lowest 67.4° highest 67.4° Standard line")
    assert "▲ Missing: Jn." in incomplete
    first_tab = fields_in(layer.editFormConfig().tabs()[0])
    assert first_tab[:4] == ["Dominio", "qs_beta", "Cota min", "rqd_cls"]
    assert "angle" not in first_tab
    assert "Unrated" not in evaluated(layer, "represent_value(qs_class)")[0] + label_texts(layer, "waived")[0]


@pytest.mark.parametrize(
    ("faces", "shape"),
    [
        ([{"domain": "Granite", "angle": 60}], "Polygon"),
        ([{"domain": "Granite"}, {"domain": "Granite"}], "Polygon"),
        ([{"domain": "Granite", "inherited": "rqd"}], "Polygon"),
        ([{"domain": "Granite"}], "LineString"),
        ([{"domain": "Granite", "z_min": 100, "z_max": 110, "angle": 60}], "Polygon"),
    ],
)
def test_faces_that_name_a_domain_are_no_domains(faces, shape):
    assert not holds_domains(memory(faces, shape))


def test_a_layer_that_is_called_after_its_domain_is_of_faces_before_they_have_angles():
    layer = memory([FAIR], "Polygon")
    for name, is_of_domains in {"Domain 3 faces": False, "taludes_dominio_2": False, "Surface domains": True}.items():
        layer.setName(name)
        assert holds_domains(layer) == is_of_domains


@pytest.mark.parametrize("extra", [{"owner": "A", "x_fs": 1.0, "x_flags": "", "gsi": 40}, {"domain": "Granite"}])
def test_the_field_apps_would_build_and_recalculate_every_result(extra):
    layer = attached([{**FAIR, **extra}], "Polygon")
    tabs = layer.editFormConfig().tabs()
    # Mergin Maps drops all tabs if the root holds anything else, and QField builds only the root's containers.
    assert all(isinstance(tab, QgsAttributeEditorContainer) and not tab.isGroupBox() for tab in tabs)
    built = [field for tab in tabs for field in fields_in(tab)]
    assert len(built) == len(set(built))
    assert set(extra) <= set(built)
    # QField recalculates only what it built, and only for a field that the expression names. Mergin Maps takes the
    # results in no fixed order, so none may read another.
    defaults = {field.name(): field.defaultValueDefinition() for field in layer.fields()}
    computed = {name: each.expression() for name, each in defaults.items() if each.applyOnUpdate()}
    assert set(schema.RESULTS) <= set(computed) <= set(built)
    for expression in computed.values():
        assert QgsExpression(expression).referencedColumns() <= set(defaults) - set(computed)
    # Both show the card as the first label, in Qt's styled text. That knows no tables, and Mergin Maps shows ten lines.
    card = label_texts(layer, built[0])[0]
    assert layer.editorWidgetSetup(layer.fields().indexOf(built[0])).type() != "Hidden"
    lines = [as_read(line) for line in re.split("<br>|</?p[^>]*>", re.sub("</?t[^>]*>", "", card))]
    assert [line for line in lines if line][1].startswith("Q 1.31 β 67.4°")
    assert card.count("<br>") + card.count("<p") + 1 <= 10


def test_an_upgrade_replaces_the_released_form_and_keeps_the_users_fields_on_it(tmp_path):
    shutil.unpack_archive(release.FOLDER / "schema-1.tar.xz", tmp_path)
    layer = opened(tmp_path / "example.gpkg|layername=published")
    run("attach", INPUT=layer)
    config = layer.editFormConfig()
    assert [tab.name() for tab in config.tabs()] == ["Face", "More", "Basis", "Record", "Details"]
    assert "source" in fields_in(config.tabs()[3])
    assert layer.fields().field("jn_cls").alias() == "Joint sets"
    assert not any(config.dataDefinedFieldProperties(name).count() for name in ("qs_q", "qs_flags", "jn"))
