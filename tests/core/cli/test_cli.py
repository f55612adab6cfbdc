import errno
import io
import json
import os
import shlex
import subprocess
import sys

import pytest

from headloss.cli import main

FLAGS = ["--flow", "0.25 m3/s", "--diameter", "500 mm", "--c", "130", "--length", "1000 m"]
CASE = {
    "kind": "pipe",
    "title": "Mühle",
    "flow": "0.25 m³/s",
    "diameter": "500 mm",
    "c": 130,
    "length": "1000 m",
}
JSON = json.dumps(CASE, indent=1, ensure_ascii=False)
TOML = "\n".join(f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in CASE.items())


def test_output_is_for_people(capsys):
    assert main(["pipe", *FLAGS, "--working"]) == 0
    output = capsys.readouterr().out
    assert "Head loss: 2.916 m = 28.55 kPa" in output
    assert "than Darcy-Weisbach here" in output
    assert "V = 0.849 × C × R^0.63 × S^0.54" in output


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--flow", "-5gpm"], "--flow: “Flow” cannot be negative"),
        (["--head-loss", "3"], "--head-loss: “3” needs a unit"),
        (["--flow", "5 gpm"], "need-more: Give two more of"),
        (["--flow", "5", "gpm"], "in quotes"),
        (["--lenght", "5 m"], "Did you mean “--length”"),
        (["--c", "100", "--c", "120"], "--c is given twice"),
    ],
)
def test_trouble_exits_2_with_its_message(capsys, arguments, message):
    with pytest.raises(SystemExit) as end:
        sys.exit(main(["pipe", *arguments]))
    output = capsys.readouterr()
    assert (end.value.code, output.out) == (2, "")
    assert message in output.err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("text", [JSON, TOML], ids=["json", "toml"])
def test_run_reads_files_as_windows_saves_them(tmp_path, capsys, text, encoding):
    file = tmp_path / "case.txt"
    file.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert main(["run", str(file), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["head_loss"] == pytest.approx(2.916255)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (JSON.replace('"500 mm",', '"500 mm"').encode(), "line 6"),
        (TOML.replace('"500 mm"', "500 mm").encode(), "line 4"),
        (TOML.replace('"500 mm"', "“500 mm”").encode(), "straight quotes"),
        (b'{"kind": "pipe", "c": 100, "c": 120}', "“c” is given twice"),
        (b"", "empty"),
        (b"[1]", "must be a single set of named fields"),
        (b"[" * 100_000, "nested too deeply"),
        (b" " * 2_000_001, "2 MB"),
        (b"PK\x03\x04\x00\x81", "not a text file"),
        (b'{"kind": "network", "format": 2}', "newer version of headloss"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_explained(tmp_path, capsys, content, message):
    (tmp_path / "case.json").write_bytes(content)
    assert main(["run", str(tmp_path / "case.json")]) == 2
    assert message in capsys.readouterr().err


def test_a_missing_file_is_explained(tmp_path, capsys):
    assert main(["run", str(tmp_path / "absent.json")]) == 2
    assert "No such file" in capsys.readouterr().err


def test_a_title_cannot_control_the_terminal(capsys):
    main(["pipe", *FLAGS, "--title", "a\x1b[2Jb"])
    assert capsys.readouterr().out.startswith("a [2Jb\n")


@pytest.mark.parametrize("command", ["pipe", "convert"])
def test_the_examples_in_the_help_run(capsys, command):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    lines = capsys.readouterr().out.partition("examples:")[2].replace("\\\n", "").splitlines()
    examples = [shlex.split(line)[1:] for line in lines if line.strip().startswith("headloss ")]
    assert len(examples) >= 2
    assert [main(example) for example in examples] == [0] * len(examples)


def test_a_narrow_encoding_spells_symbols_out():
    command = [sys.executable, "-m", "headloss", "pipe", *FLAGS, "--working"]
    done = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": "ascii"}, capture_output=True, check=True
    )
    assert b"Re = V * D / nu" in done.stdout


def test_a_windows_pipe_gets_utf_8_and_export_its_own_bytes(tmp_path, monkeypatch):
    pipe = {
        "label": "Łódź",
        "length": "9 m",
        "diameter": "50 mm",
        "c": 120,
        "emitter": {"k": "80 L/min/√bar"},
    }
    line = {"kind": "pipeline", "flow": "0 L/s", "inlet": {"pressure": "?"}, "outlet": {"pressure": "1 bar"}}
    (case := tmp_path / "case.json").write_text(json.dumps(line | {"sections": [pipe]}))
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)

    def redirected(*arguments):
        monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(held := io.BytesIO(), "cp1252", newline="\r\n"))
        assert main([*arguments, str(case)]) == 0
        return held.getvalue()

    assert all(each in redirected("run", "--working").decode() for each in ("Łódź", "√bar"))
    redirected("export", "-o", str(tmp_path / "line.inp"))
    assert redirected("export") == (tmp_path / "line.inp").read_bytes()


@pytest.mark.parametrize(("number", "status"), [(errno.EINVAL, 0), (errno.EPIPE, 0), (errno.ENOSPC, 2)])
def test_output_that_cannot_be_written_gives_no_traceback(monkeypatch, number, status):
    class Closed(io.StringIO):
        def write(self, text):
            raise OSError(number, os.strerror(number))

    monkeypatch.setattr(sys, "stdout", Closed())
    assert main(["pipe", *FLAGS]) == status
