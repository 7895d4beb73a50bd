import datetime
import math
from xml.etree import ElementTree

import numpy as np
import pytest
from cases import PUBLISHED, assert_published
from checkout import ROOT
from sheets import CLEAN, Read, text_of, turned, write

from qslope.core import QslopeError
from qslope.core.base import words
from qslope.core.base.listener import Listener
from qslope.core.domains.governing import Domains
from qslope.core.domains.limits import LIMIT_HEADERS
from qslope.core.fields import schema, tool_fields
from qslope.core.fields.face_table import FaceTable
from qslope.core.joints.joint_files import read_joints
from qslope.core.method.inputs import INPUTS
from qslope.core.sheets import cells, chainages, headers, places, records
from qslope.core.sheets.dates import as_date

HEADER, ROW = "RQD;Jn;Jr;Ja;Jwice;SRFa", "90;9;3;3;0,5;5"  # β 65°


def in_spanish():
    def number(name, empty=""):
        return lambda case: " a ".join(filter(None, (case[name], case.get(f"{name}_to")))).replace(".", ",") or empty

    outcomes = {"stable": "Estable", "quasi": "Cuasi estable", "failed": "Colapsado", "": ""}
    columns = {
        "Talud": lambda case: case["face_id"],
        "RQD mín (%)": lambda case: case["rqd"],
        "RQD máx (%)": lambda case: case["rqd_to"],
        "Jn": number("jn"),
        "Jr familia A": number("jr_a"),
        "Ja familia A": number("ja_a"),
        "Factor de orientación": number("o_a", "s/d"),
        "Jr (familia 2)": number("jr_b", "no aplica"),
        "Ja (familia 2)": number("ja_b", "n/a"),
        "Factor O (familia 2)": number("o_b"),
        "Jwice": number("jwice"),
        "¿Drenado?": lambda case: "Sí" if case["drained"] else "No",
        **{f"SRF{part}": number(f"srf_{part}", "s/d") for part in "abc"},
        "Coeficiente sísmico": number("kh"),
        "Altura (m)": number("height"),
        "Ángulo del talud (º)": number("angle"),
        "Estado observado": lambda case: outcomes[case["observed"]],
    }
    return [list(columns), *([cell(case) for cell in columns.values()] for case in PUBLISHED)]


SPANISH = in_spanish()
LAYOUTS = {
    "plain": SPANISH,
    "upper case": [[header.upper() for header in SPANISH[0]], *SPANISH[1:]],
    "title, units and remarks": [
        ["Levantamiento geomecánico"],
        [],
        SPANISH[0],
        ["Unidad", *[""] * 15, "metros", "grados", ""],
        *SPANISH[1:],
        ["Promedio", "70", "80", "9"],
        ["Nota: por revisar"],
    ],
    "turned": turned(SPANISH),
}


def read(tmp_path, header, row, **options):
    return Read(tmp_path / "taludes.csv", f"{header};{HEADER}\n{row};{ROW}", **options)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_published_cases_as_a_spanish_sheet(tmp_path, layout):
    found = Read(tmp_path / "taludes.csv", text_of(LAYOUTS[layout], ";", "\r\n").encode("cp1252"))
    clean = Read(write(tmp_path / "clean.csv", CLEAN))
    assert_published(found.rows)
    for name in (*schema.RESULTS, "observed"):
        assert found[name] == clean[name], name
    assert not [line for line in found.log if "Carried along" in line]


@pytest.mark.parametrize(
    ("field", "spellings"),
    [
        ("face_id", "Talud|Código|CODIGO DEL TALUD|Nombre|N°|Talud N.º|ID talud"),
        ("angle", "Ángulo del talud (°)|angulo_talud|Inclinación|Ángulo de cara de banco|Buzamiento del talud"),
        ("angle", "Talud (°)|Talud (H:V)|Pendiente (grados)|Inclinación en grados|Ángulo excavado|Talud Buzamiento"),
        ("height", "Altura (m)|ALTURA DEL TALUD|Altura de banco (H)|Altura en metros"),
        ("dip_dir", "Dirección de buzamiento|Dir. buz. (°)|direccion de manteo del talud"),
        ("rqd", "RQD mín|RQD mínimo (%)|RQD promedio"),
        ("rqd_to", "RQD máx.|RQD MAXIMO|RQD hasta"),
        ("jn", "Índice de diaclasado|Jn (número de familias)"),
        ("jr_a", "Jr familia A|Jr (fam. 1)|Índice de rugosidad (Jr)"),
        ("jr_b", "Jr (familia 2)|Jr_fam2|Familia B Jr|Jr 2ª familia"),
        ("o_a", "Factor O|Factor de orientación|factor_o|FactorO|Factor O familia A|Familia A O|Orientación, O"),
        ("o_b", "Factor O (familia 2)|Factor de orientación B|O familia B"),
        ("srf", "SRF máximo|SRF del talud|Factor de reducción de esfuerzos (SRF)"),
        ("srf_a", "SRFa, estado|SRF condición física"),
        ("srf_b", "SRFb, tensión|SRF esfuerzos"),
        ("ucs", "RCS|Resistencia a compresión simple (MPa)|Resistencia a la compresión uniaxial|RCS roca intacta"),
        ("unit_wt", "Peso específico|Peso unitario (kN/m³)|Peso específico (ton/m3)"),
        ("drained", "Drenado|¿Drenado? (sí/no)|Drenaje (S/N)"),
        ("reinforced", "Reforzado|Con refuerzo"),
        ("kh", "Coeficiente sísmico|Coef. sismico horizontal (kh)"),
        ("fault_zone", "Zona de falla"),
        ("observed", "Estado observado|Estabilidad"),
        ("lithology", "Litología|Tipo de roca"),
        ("mapped_on", "Fecha|Fecha de levantamiento"),
        ("notes", "Observaciones|Notas"),
        ("photo", "Foto|Fotografía"),
        (None, "Buzamiento|Manteo (°)|Dirección|Rumbo|Orientación|Pendiente|Pendiente (%)|Talud (m)"),
        (None, "Ángulo de fricción|Ángulo recomendado|Ángulo del talud (β)|Altura de berma|Factor de seguridad"),
        (None, "Número de familias|Rugosidad|Familia o sistema|Clase o código|Probabilidad de falla"),
    ],
)
def test_headers(field, spellings):
    found = {header: getattr(headers.match_header(header), "field", None) for header in spellings.split("|")}
    assert found == dict.fromkeys(found, field)


@pytest.fixture
def titles():
    """Each field's title in the Spanish catalogue."""
    messages = ElementTree.parse(ROOT / "i18n" / "qslope_es.ts").iter("message")
    spanish = {each.findtext("source"): each.findtext("translation") for each in messages}
    words.use_translator(lambda text: spanish.get(text) or text)
    found = {name: field.title for name, field in {**schema.FIELDS, **tool_fields.FIELDS}.items()}
    words.use_translator(None)
    return found


def test_a_field_is_known_by_its_spanish_title(titles):
    found = {name: getattr(headers.match_header(title), "field", None) for name, title in titles.items()}
    logged = [name for name in schema.FIELDS if name not in (*schema.RESULTS, *schema.MEASURED)]
    # In a sheet, "measured" means measured in the field.
    wanted = {**{name: name for name in logged}, "m_angle": "angle", "m_height": "height"}
    assert {name: field for name, field in found.items() if field} == wanted
    assert tuple(chainages.chainage_role(titles[name]) for name in chainages.FIELDS) == chainages.FIELDS
    assert chainages.chainage_role(titles["qs_margin"]) is None


@pytest.mark.parametrize(
    "header",
    [
        *("Aceleración sísmica", "Sismo de diseño", "coef_sism", "RCS saturada", "Resistencia a compresión"),
        *("Resistencia (kg/cm2)", "Factor O de la cuña", "Factor de orientación crítico", "Valor O familia B"),
        *("SRF falla", "SRF mayor", "Factor de reducción", "Jr cuña"),
    ],
)
@pytest.mark.parametrize("cell", ["0,5", "1 a 2"])
def test_a_column_that_may_lower_beta_is_not_passed_over(tmp_path, header, cell):
    with pytest.raises(QslopeError, match="may hold an input that lowers β"):
        read(tmp_path, header, cell)
    assert read(tmp_path, header, cell, columns=f"{header}=")["qs_beta"] == [65]


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Talud", "1H:3V"), ("Talud", "1:3"), ("Pendiente (%)", "6"), ("Pendiente", "65"), ("Buzamiento", "65")],
)
def test_what_may_not_be_the_angle_is_only_carried_along(tmp_path, header, cell):
    found = read(tmp_path, f"{header};Código", f"{cell};T1")
    assert (found["face_id"], found["qs_angle"], found["qs_margin"]) == (["T1"], [None], [None])
    assert f"Carried along, but not read: “{header}”." in found.log


def test_a_batter_is_read_where_the_header_or_the_user_says_so(tmp_path):
    assert read(tmp_path, "Talud (H:V)", "1:3")["qs_margin"] == [-6.6]
    assert read(tmp_path, "Talud", "1H:3V", columns="Talud=angle")["qs_margin"] == [-6.6]
    assert read(tmp_path, "Inclinación", "0,5")["qs_class"] == ["invalid"]
    assert read(tmp_path, "Inclinación (%)", "65")["qs_verdict"] == ["doubtful"]


@pytest.mark.parametrize(
    ("name", "cell", "wanted"),
    [
        *(("rqd", text, (25, 50, None)) for text in ("25 a 50", "de 25 a 50 %", "25% al 50%")),
        ("rqd", "aprox. 60", (60, None, None)),
        ("rqd", "Muy mala", (None, None, "A")),
        ("jr_a", "1,5 a 3", (1.5, 3, None)),
        ("o_a", "Favorable", (None, None, "favourable")),
        ("o_a", "Muy favorable", (None, None, "very_favourable")),
        ("o_b", "MUY DESFAVORABLE", (None, None, "very_unfavourable")),
        *(("srf_b", text, (None, None, None)) for text in ("s/d", "S/D", "sin datos")),
        *(("srf_b", text, (0, None, None)) for text in ("n/a", "No aplica")),
        ("jr_b", "no aplica", (None, None, None)),
        *(("drained", text, (1, None, None)) for text in ("Sí", "SI", "s", "VERDADERO")),
        *(("drained", text, (0, None, None)) for text in ("No", "FALSO")),
        ("angle", "65 grados", (65, None, None)),
        ("angle", "1H/3V", (math.degrees(math.atan(3)), None, None)),
        ("height", "100 pies", (30.48, None, None)),
        ("ucs", "500 kp/cm2", (49.03325, None, None)),
        ("dip_dir", "SO", (225, None, None)),
    ],
)
def test_cells(name, cell, wanted):
    assert [None if each != each else each for each in cells.read_cell(cell, INPUTS[name])[:3]] == pytest.approx(
        list(wanted)
    )


@pytest.mark.parametrize(
    ("name", "cell", "cause"),
    [
        ("angle", "60 a 70", "one value is needed"),
        ("angle", "1/3", "which side is horizontal"),
        ("ja_a", "02-abr", "date or time"),
        ("jn", "buena", "one class"),
        ("drained", "parcial", "neither yes nor no"),
    ],
)
def test_ambiguous_cells_are_named(name, cell, cause):
    with pytest.raises(cells.CellError, match=cause):
        cells.read_cell(cell, INPUTS[name])


def test_outcomes_and_dates():
    outcomes = ("Estable", "cuasi-estable", "Inestable", "FALLADO", "colapsado", "no estable")
    wanted = ["stable", "quasi", "failed", "failed", "failed", "no estable"]
    assert [records.record_text("observed", each) for each in outcomes] == wanted
    dates = ("3 de enero de 2026", "3-abr-2026", "3 Agosto 2026", "3 de setiembre del 2026", "3/dic/2026")
    assert list(map(as_date, dates)) == [datetime.date(2026, month, 3) for month in (1, 4, 8, 9, 12)]


def test_a_spreadsheets_error_is_no_comment(tmp_path):
    assert read(tmp_path, "Altura", "#¡VALOR!")["qs_class"] == ["invalid"]


@pytest.mark.parametrize(
    ("header", "row", "wkt"),
    [
        ("Talud;N°;Este (m);Norte (m);Cota", "T1;1;500,5;700;90", "Point Z (500.5 700.0 90.0)"),
        ("X inicial;Y inicial;X final;Y final", "1;2;3;4", "LineString (1.0 2.0, 3.0 4.0)"),
        ("Coordenada Este;Coordenada Norte;Longitud", "1;2;30", "Point (1.0 2.0)"),
        ("Longitud (m);Longitud;Latitud", "30;-70,5;-33,5", "Point (-70.5 -33.5)"),
    ],
)
def test_places(tmp_path, header, row, wkt):
    assert read(tmp_path, header, row).faces.places.wkt == [wkt]
    assert places.coordinate_role("Oeste") is None


@pytest.mark.parametrize(
    ("header", "row", "side"),
    [
        ("Progresiva de inicio;Progresiva final;Lado;Margen (°)", "1+200;1+300;D;5", "R"),
        ("P.K.;Margen", "P.K. 1,2 a 1,3;Izda.", "L"),
        ("Cadenamiento;Lado", "1+200 al 1+300;Ambos lados", "both"),
        ("Progresiva", "1200 a 1300", None),
    ],
)
def test_chainages(tmp_path, header, row, side):
    found = read(tmp_path, header, row)
    assert (found["ch_from"], found["ch_to"], found["side"]) == ([1200], [1300], [side])


def joints(tmp_path, text):
    (tmp_path / "juntas.csv").write_bytes(text.encode("cp1252"))
    found = read_joints(tmp_path / "juntas.csv", None, Listener(print, print)).columns
    return [*found["dip"], *found["dip_dir"]]


@pytest.mark.parametrize(
    "text",
    [
        "Nº;Este;Norte;Buzamiento (º);Dirección de buzamiento (º)\n1;500;700;60;225",
        "Manteo;Dir. manteo\n60;225",
        "Rumbo;Buzamiento\nN45O;60SO",
        "Rumbo mano izquierda;Manteo\n315;60",
        "Dirección;Buzamiento;Sentido de buzamiento\n135;60;SO",
    ],
)
def test_joints(tmp_path, text):
    assert joints(tmp_path, text) == [60, 225]


def test_a_bare_direction_may_be_a_strike(tmp_path):
    with pytest.raises(QslopeError, match="strike or a dip direction"):
        joints(tmp_path, "Dirección;Buzamiento\n135;60")


def domain(own):
    columns = {name: np.array([None if name.endswith("_cls") else np.nan]) for name in schema.CALCULATED_FROM}
    columns.update({name: np.array([cell], object) for name, cell in {"face_id": None, **own}.items()})
    warnings = []
    return Domains(FaceTable.from_fields(columns, np.array([1])), Listener(print, warnings.append)), warnings


def test_domains(titles):
    written = ("Dominio", "Cota mínima", "COTA MÁXIMA (msnm)", "Dirección de buzamiento desde", "Azimut hasta")
    for names in (written, [titles[name] for name in ("domain", *LIMIT_HEADERS)]):
        found, warnings = domain(dict(zip(names, ("Granito", 100, 200, 30, 90, 1))))
        z_min, z_max, dir_from, dir_to, _ = found.limits
        assert [*found.names, *z_min, *z_max, *dir_from, *dir_to] == ["Granito", 100, 200, 30, 90]
        assert not warnings


@pytest.mark.parametrize("header", ["Cota mínima (pies)", "Profundidad máxima", "Dirección desde", "Cota de techo"])
def test_an_unread_limit_of_a_domain_is_named(header):
    found, warnings = domain({header: 100})
    assert np.isnan([found.limits.z_min, found.limits.z_max, found.limits.dir_from]).all()
    assert [each for each in warnings if header in each]
