"""The words of logging sheets in Portuguese, Turkish, Indonesian, Italian and French.

The English and Spanish ones are in `header_names.py` and `rating_headers.py`. All are patterns for text in lower
case and without accents. To add a language, add an entry to LANGUAGES.
"""

from __future__ import annotations

from typing import NamedTuple


class SheetLanguage(NamedTuple):
    """One language's words."""

    # For each field that is no rating, a whole header without its unit, spaces and punctuation
    headers: dict[str, str]
    # For each English word of a rating's header, the words that mean it
    rating_words: dict[str, str]
    # For each English word of a cell, likewise
    cell_words: dict[str, str]
    # The face itself. As a header it is the face's name, or with a unit of angle its angle.
    face: str
    # A header that is the face's gradient if its unit is percent
    gradient: str
    # Words of a header that tell of a joint, of friction, and of a recommended angle
    joint: str
    friction: str
    recommended: str
    # The start of each month's name, from January
    months: str


_DO_TALUDE = "(?:d[oae])?(?:talude|bancada|face|corte|encosta)"
_DEL_VERSANTE = "(?:del(?:la)?|di)?(?:versante|scarpata|pendio|parete|fronte|gradone)"
_DU_TALUS = "(?:du|de|dela)?(?:talus|versant|front|gradin|paroi|deblai|pente)"

LANGUAGES = {
    "pt": SheetLanguage(
        headers={
            "face_id": f"(?:nome|identificacao|codigo|numero|id)(?:{_DO_TALUDE})?",
            "angle": f"(?:angulo(?:deinclinacao)?|inclinacao)(?:{_DO_TALUDE})?|mergulho{_DO_TALUDE}",
            "height": f"altura{_DO_TALUDE}",
            "dip_dir": f"(?:direcao|direccao|rumo|azimute)(?:d[oe])?mergulho(?:{_DO_TALUDE})?",
            "ucs": "resistenciaa?compressao(?:simples|uniaxial)",
            "fault_zone": "(?:em)?zonadefalhas?",
            "reinforced": "reforcado",
            "observed": "estabilidade(?:observada)?|comportamento(?:observado)?",
            "lithology": "tipoderocha",
            "mapped_on": "data(?:d[oe](?:mapeamento|levantamento))?",
            "notes": "observacoes|observacao",
        },
        rating_words={
            "jr": "(?:indice|numero) de rugosidade",
            "ja": "(?:indice|numero) de alteracao",
            "ofactor": "fator ?o|fa[c]?tor (?:de )?orientacao",
            "srf": "fator de reducao (?:d[ae] |das )?(?:resistencia|tensao|tensoes)",
            "joint": "descontinuidades?",
            "of": "d[ao]",
            "value": "fator|talude",
        },
        cell_words={
            "yes": "sim",
            "no": "nao",
            "stable": "estavel",
            "quasi": "quase[- ]?estavel",
            "failed": "instavel|rompido|rompeu|ruptura",
            "very unfavorable": "muito desfavoravel",
            "unfavorable": "desfavoravel",
            "favorable": "favoravel",
            "very favorable": "muito favoravel",
            "wedge": "cunha",
            "planar": "tombamento",
        },
        face="talude",
        gradient="declividade|declive",
        joint="descontinuidades?|fraturas?",
        friction="atrito",
        recommended="recomendad[oa]|admissivel|estavel",
        months="jan fev mar abr mai jun jul ago set out nov dez",
    ),
    "tr": SheetLanguage(
        headers={
            "face_id": "(?:sev|yamac|lokasyon|istasyon)(?:no|adi|kodu|numarasi)",
            "angle": "(?:mevcut)?(?:sev|yamac|basamak)(?:acisi|egimi|egimacisi)|egimacisi",
            "height": "(?:sev|yamac|basamak)yuksekligi|yukseklik",
            "dip_dir": "(?:sev|yamac)?egimyonu",
            "ucs": "tekeksenli(?:basinc|basma|sikisma)dayanimi|teb[d]|tesd",
            "unit_wt": "birimhacimagirli(?:k|gi)",
            "fault_zone": "fayzonu",
            "observed": "(?:gozlenen)?(?:duraylilik|stabilite)(?:durumu)?",
            "lithology": "litoloji|kaya[c]?(?:turu|tipi)",
            "mapped_on": "tarih",
            "notes": "notlar|aciklama(?:lar)?",
        },
        rating_words={
            "jn": "(?:eklem|sureksizlik) (?:takimi?|seti?) sayisi",
            "jr": "(?:eklem )?puruzluluk sayisi",
            "ja": "(?:eklem )?(?:alterasyon|ayrisma|bozunma) sayisi",
            "ofactor": "o ?faktoru?|yonelim faktoru",
            "srf": "(?:gerilme|dayanim) (?:azaltma|indirgeme) faktoru",
            "set": "takimi?|seti",
            "joint": "eklem|sureksizlik",
            "value": "degeri?|sev",
        },
        cell_words={
            "yes": "evet",
            "no": "hayir",
            "stable": "durayli|stabil",
            "quasi": "yari[- ]?(?:durayli|stabil)",
            "failed": "duraysiz|yenilmis|gocmus",
            "very unfavorable": "cok elverissiz",
            "unfavorable": "elverissiz",
            "favorable": "elverisli",
            "very favorable": "cok elverisli",
            "wedge": "kama",
            "planar": "duzlemsel|devrilme",
        },
        face="sev|yamac",
        gradient="egim",
        joint="eklem|sureksizlik",
        friction="surtunme",
        recommended="onerilen|guvenli|durayli",
        months="oca sub mar nis may haz tem agu eyl eki kas ara",
    ),
    "id": SheetLanguage(
        headers={
            "face_id": "(?:no|nomor|nama|kode|id)lereng",
            "angle": "(?:sudut(?:kemiringan)?|kemiringan)(?:lereng|jenjang)(?:aktual)?",
            "height": "(?:tinggi|ketinggian)(?:lereng|jenjang)|tinggi",
            "dip_dir": "arah(?:kemiringan(?:lereng)?|lereng)",
            "ucs": "kuattekan(?:uniaksial|bebas|batuan)?",
            "unit_wt": "(?:berat|bobot)isi",
            "fault_zone": "zona(?:sesar|patahan)",
            "observed": "(?:kestabilan|stabilitas)(?:lereng)?",
            "lithology": "litologi|jenisbatuan",
            "mapped_on": "tanggal",
            "notes": "catatan|keterangan",
        },
        rating_words={
            "jr": "(?:angka|nilai) kekasaran(?: kekar)?",
            "ja": "(?:angka|nilai) alterasi(?: kekar)?",
            "ofactor": "faktor ?o|faktor orientasi",
            "srf": "faktor reduksi (?:tegangan|kekuatan)",
            "joint": "kekar|diskontinuitas",
            "value": "nilai|lereng",
        },
        cell_words={
            "yes": "ya",
            "no": "tidak",
            "stable": "stabil",
            "failed": "longsor|runtuh|tidak stabil",
            "very unfavorable": "sangat tidak menguntungkan",
            "unfavorable": "tidak menguntungkan",
            "favorable": "menguntungkan",
            "very favorable": "sangat menguntungkan",
            "wedge": "baji",
            "planar": "bidang|guling",
        },
        face="lereng",
        gradient="kemiringan",
        joint="kekar|diskontinuitas",
        friction="geser|gesek",
        recommended="rekomendasi|aman|stabil",
        months="jan feb mar apr mei jun jul agu sep okt nov des",
    ),
    "it": SheetLanguage(
        headers={
            "face_id": f"(?:nome|codice|sigla|id){_DEL_VERSANTE}|codice|sigla",
            "angle": f"(?:angolo|inclinazione)(?:{_DEL_VERSANTE})?",
            "height": f"altezza(?:{_DEL_VERSANTE})?",
            "dip_dir": f"(?:direzionedi)?immersione(?:{_DEL_VERSANTE})?",
            "ucs": "resistenza(?:a|alla)compressione(?:monoassiale|uniassiale|semplice)?",
            "unit_wt": "peso(?:divolume|specifico)",
            "fault_zone": "zonadifaglia",
            "observed": "stabilita(?:osservata)?",
            "mapped_on": "data(?:del|di)?rilievo",
            "notes": "osservazioni|commenti",
        },
        rating_words={
            "jr": "(?:indice|numero) di (?:rugosita|scabrezza)",
            "ja": "(?:indice|numero) di alterazione",
            "ofactor": "fattore ?o|fattore (?:di )?orienta(?:mento|zione)",
            "srf": "fattore di riduzione (?:degli sforzi|della resistenza)",
            "set": "famiglia",
            "joint": "giunt[oi]|discontinuita",
            "of": "della",
            "value": "valore",
        },
        cell_words={
            "stable": "stabile",
            "quasi": "quasi[- ]?stabile",
            "failed": "instabile|franat[oa]|crollat[oa]",
            "very unfavorable": "molto sfavorevole",
            "unfavorable": "sfavorevole",
            "favorable": "favorevole",
            "very favorable": "molto favorevole",
            "wedge": "cuneo",
            "planar": "planare|ribaltamento",
        },
        face="versante|scarpata|pendio|fronte",
        gradient=f"pendenza(?:{_DEL_VERSANTE})?",
        joint="giunt[oi]|discontinuita|famiglia",
        friction="attrito",
        recommended="consigliat[oa]|raccomandat[oa]|ammissibile|stabile",
        months="gen feb mar apr mag giu lug ago set ott nov dic",
    ),
    "fr": SheetLanguage(
        headers={
            "face_id": f"(?:nom|numero|code|no){_DU_TALUS}|nom|identifiant",
            "angle": f"(?:angle|pendage|pente){_DU_TALUS}|inclinaison(?:{_DU_TALUS})?",
            "height": f"hauteur(?:{_DU_TALUS})?",
            "dip_dir": f"(?:direction|azimut)d[eu]pendage(?:{_DU_TALUS})?",
            "ucs": "resistance(?:ala|en)compression(?:simple|uniaxiale)?",
            "unit_wt": "poidsvolumique",
            "fault_zone": "zonedefailles?",
            "observed": "stabiliteobservee|comportement(?:observe)?",
            "lithology": "lithologie|typederoche",
            "mapped_on": "dated[eu](?:leve|releve)",
            "notes": "remarques?|commentaires?",
        },
        rating_words={
            "jr": "indice de rugosite",
            "ja": "indice d alteration",
            "ofactor": "facteur ?o|facteur d orientation",
            "srf": "facteur de reduction (?:des contraintes|de (?:la )?resistance)",
            "set": "famille",
            "joint": "discontinuites?",
            "of": "du",
            "value": "valeur|talus",
        },
        cell_words={
            "yes": "oui",
            "no": "non",
            "failed": "instable|rompu|effondre",
            "very unfavorable": "tres defavorable",
            "unfavorable": "defavorable",
            "very favorable": "tres favorable",
            "wedge": "diedre|coin",
            "planar": "plan|basculement",
        },
        face="talus|versant",
        gradient="pente",
        joint="discontinuites?|famille",
        friction="frottement",
        recommended="recommandee?|admissible",
        months="jan fev mar avr mai juin juil aou sep oct nov dec",
    ),
}


def in_any_language(part: str) -> str:
    """Return the pattern for one of a language's plain parts, such as "joint", in all of them."""
    return "|".join(getattr(language, part) for language in LANGUAGES.values())


def cell_word_pattern(english: str) -> str:
    """Return the pattern for a word of a cell, in all the languages that have one of their own."""
    return "|".join(each.cell_words[english] for each in LANGUAGES.values() if english in each.cell_words)
