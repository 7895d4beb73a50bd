import pytest
from sheets import log_of, saved_log

from qslope.core.command import main


def test_the_preview_prints_how_a_sheet_is_read_and_writes_nothing(tmp_path, capsys):
    path = saved_log(tmp_path, log_of({"OF": 0.5}, without="O-factor"))
    assert main(["assess", str(path), str(tmp_path / "out.csv"), "--preview"]) == 1
    assert "Answer in --columns with “OF=o_a”" in capsys.readouterr().out

    assert main(["assess", str(path), "--preview", "--columns", "OF=o_a"]) == 0
    headers, fields, row = (line.split() for line in capsys.readouterr().out.splitlines()[:3])
    assert (headers[:2], fields[2:4], fields[-2]) == (["Face", "RQD"], ["face_id", "rqd"], "o_a")
    assert row[-5:] == ["0.35", "55.9°", "60.0°", "−4.1°", "Steep"]
    assert list(tmp_path.iterdir()) == [path]


def test_an_option_may_stand_between_the_two_files(tmp_path, capsys):
    path = saved_log(tmp_path, log_of({"RQD": 850}))
    assert main(["assess", str(path), "--columns", "Face=", str(tmp_path / "out.csv")]) == 0
    assert "Row 2: RQD is 850" in capsys.readouterr().err
    with pytest.raises(SystemExit):
        main(["assess", str(path)])
