"""The worked cases of the papers, with the ratings that their authors calculated with."""

from __future__ import annotations

from typing import Any

_2017 = "Bar & Barton (2017), Rock Mech Rock Eng 50:3307–3322, doi:10.1007/s00603-017-1305-0, section {}"
_2020 = "Bar & Barton (2020), on Q-slope and ice wedging, case {}"
_SEISMIC = "Jovanovski, Janevski & Peshevski, Application of Q-slope classification in seismic-prone regions, {}"
_HEIGHT = "Komurlu (2022), Case studies on Q-slope method use for slope stability analyses, doi:10.2478/sgem-2022-0010"

_COLUMNS = ("rqd", "jn", "jr_a", "ja_a", "o_a", "jwice", "srf_a", "srf_b", "srf_c", "height", "angle", "observed")
NIL = None


def _case(name: str, source: str, values: tuple[Any, ...], **more: Any) -> dict[str, Any]:
    return {"face_id": name, "source": source, **dict(zip(_COLUMNS, values)), **more}


_PETKA = (82, 9, 1.5, 2, 0.5, 0.7, 2.5, NIL, NIL, 14, 65)
CASES = (
    _case("quartzite-planar", _2017.format(4.1), (90, 12, 1, 3, 0.25, 0.8, 2.5, 1, 1, 12, 55, "failed"), rqd_to=100),
    _case(
        "sandstone-wedge",
        _2017.format(4.2),
        (55, 9, 1, 4, 0.5, 1, 2.5, 2.5, NIL, 30, 65, "failed"),
        jr_b=3,
        ja_b=4,
        o_b=0.9,
    ),
    _case("limestone-70m", _2017.format(4.3), (90, 9, 3, 3, 1, 0.9, NIL, 3, 1, 70, 70, "stable"), rqd_to=100),
    _case("phyllite-5m", _2017.format(4.4), (10, 6, 2, 3, 1, 0.6, NIL, 7, NIL, 5, 35)),
    _case("phyllite-20m", _2017.format(4.4), (10, 6, 2, 3, 1, 0.6, NIL, 16, NIL, 20, 35)),
    _case("ice-quarry", _2020.format(1), (100, 3, 3, 3, 0.5, 0.9, NIL, NIL, 1, NIL, 90, "failed")),
    _case(
        "ice-ski-road",
        _2020.format(2),
        (25, 9, 1, 2, 1, 0.5, 5, 2, NIL, 15, 65, "quasi"),
        rqd_to=50,
        jr_b=4,
        ja_b=1.5,
        o_b=1,
    ),
    _case(
        "ice-mine",
        _2020.format(3),
        (50, 6, 1.5, 2, 1, 0.9, NIL, 2, NIL, 20, 85),
        rqd_to=60,
        jr_a_to=3,
        ja_a_to=3,
        drained=1,
    ),
    _case("sveta-petka", _SEISMIC.format("equation 3"), (*_PETKA, "failed")),
    _case("sveta-petka-seismic", _SEISMIC.format("equations 3 and 4"), _PETKA, kh=0.2),
    _case("kovanlik", _HEIGHT, (70, 12, 2, 2, NIL, 0.6, 0, 6, 2, 225, 49, "failed")),
    _case("gure", _HEIGHT, (65, 15, 1, 3, NIL, 0.6, 0, 4.6, 3, 20, 75, "stable")),
    _case("gulyali", _HEIGHT, (90, 6, 3.5, 1, NIL, 0.7, NIL, 3, NIL, 78, 70, "stable")),
    _case("piraziz", _HEIGHT, (64, 12, 1.25, 1.5, NIL, 0.6, NIL, 1.25, NIL, 11, 80, "stable")),
)
