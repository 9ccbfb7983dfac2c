import errno
import os
import signal
import subprocess
import sys
import threading

import pytest

from c3tools.cli.framework import Option, Tool
from c3tools.errors import DataError

OPTIONS = [
    Option("source", "input", "In."),
    Option("size", "integer", "Size.", default=5, minimum=0),
    Option("share", "number", "Shares.", named="required"),
    Option("extra", "output", "More."),
    Option("output", "output", "Out.", required=True),
]


def main(run, *arguments):
    return Tool("c3-test", "Test.", "c3-test", OPTIONS, run).main(list(map(str, arguments)))


def copy(job):
    job.args.output.write_bytes(job.args.source.path.read_bytes())


@pytest.mark.parametrize(
    ("error", "code", "message"),
    [
        (DataError("bad", path="f", line=3, remedy="Mend it"), 1, "f, line 3: bad. Mend it."),
        (OSError(errno.ENOSPC, "No space left on device"), 1, "Free some space"),
        (KeyboardInterrupt(), 130, "Interrupted"),
        (MemoryError(), 137, "Out of memory"),
    ],
)
def test_a_failure_keeps_earlier_results_and_leaves_nothing(tmp_path, capsys, error, code, message):
    def fail(job):
        job.args.output.write_text("half")
        job.args.extra.write_text("half")
        raise error

    (tmp_path / "old").write_text("whole")
    assert main(fail, "-o", tmp_path / "old", "--extra", tmp_path / "new/extra") == code
    assert [path.name for path in tmp_path.iterdir()] == ["old"]
    assert (tmp_path / "old").read_text() == "whole"
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_a_killed_tool_leaves_no_half_output(tmp_path, number):
    script = f"""
import os, sys
from c3tools.cli.framework import Option, Tool
def run(job):
    job.args.output.write_text("half")
    os.kill(os.getpid(), {int(number)})
sys.exit(Tool("t", "", "t", [Option("output", "output", "")], run).main())
"""
    (tmp_path / "old").write_text("whole")
    assert subprocess.run([sys.executable, "-c", script, "-o", tmp_path / "old"]).returncode
    assert (tmp_path / "old").read_text() == "whole"
    assert len(list(tmp_path.iterdir())) == 1 or number == signal.SIGKILL


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_an_input_is_never_overwritten(write, tmp_path, link):
    source = write("mine")
    link(source, tmp_path / "alias")
    assert main(copy, "--source", source, "-o", tmp_path / "alias") == 2
    assert source.read_text() == "mine"


@pytest.mark.parametrize(
    "arguments",
    [
        ["--size", "-1"],
        ["--size", "2.5"],
        ["--size", "1", "--size", "2"],
        ["--share", "a"],
        ["--share", "a=nan"],
        ["--share", "a=1", "--share", "a=2"],
        ["--unknown"],
    ],
)
def test_bad_usage_exits_2(tmp_path, capsys, arguments):
    assert main(copy, "-o", tmp_path / "out", *arguments) == 2
    assert arguments[0] in capsys.readouterr().err


def test_two_outputs_cannot_be_one_file(tmp_path):
    assert main(copy, "-o", tmp_path / "out", "--extra", tmp_path / "out") == 2


def test_a_missing_input_is_bad_data(tmp_path, capsys):
    assert main(copy, "--source", tmp_path / "absent", "-o", tmp_path / "out") == 1
    assert "absent: no such file" in capsys.readouterr().err


def test_a_pipe_can_be_an_input(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    writer = threading.Thread(target=(tmp_path / "pipe").write_text, args=["piped"])
    writer.start()

    def read_twice(job):
        job.record({})
        copy(job)

    assert main(read_twice, "--source", tmp_path / "pipe", "-o", tmp_path / "out") == 0
    writer.join()
    assert (tmp_path / "out").read_text() == "piped"


def test_the_record_holds_parameters_and_checksums(write, tmp_path):
    records = []
    arguments = "--source", write("abc"), "--share", "a=1,b=2", "-o", tmp_path / "out"
    assert main(lambda job: records.append(job.record({})), *arguments) == 0
    assert records[0]["parameters"] == {"size": 5, "share": {"a": 1, "b": 2}}
    assert records[0]["inputs"]["source"][0]["sha256"].startswith("ba7816bf8f01cfea")
